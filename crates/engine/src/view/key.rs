//! What the marks on a run's picture mean.
//!
//! The key lists all that the run ever shows in this arrangement, and not just what one step does.
//! So it keeps its height, and the picture above it stands still.

use std::collections::BTreeSet;

use dpop_solver::{MarkMeaning, Snapshot, Stage, StepKind, Topology};
use dpop_tutor::GraphMark;

use super::framing::{Arrangement, Framing};
use super::run::RunView;
use crate::paint::Sample;
use crate::recording::Recording;
use crate::wire::Score;

/// One mark, and what it means.
#[derive(Clone, Debug, PartialEq)]
pub struct KeyEntry {
    /// What it looks like.
    pub look: KeyLook,
    /// A few words.
    pub meaning: &'static str,
}

/// What a mark looks like.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum KeyLook {
    /// A small picture.
    Sample(Sample),
    /// What stands for a message of this stage.
    Sign(&'static str, Stage),
    /// A few letters in a box.
    Label {
        /// An example.
        words: &'static str,
        /// Whether the box is filled.
        is_strong: bool,
    },
}

impl KeyEntry {
    fn sample(sample: Sample, meaning: &'static str) -> Self {
        Self { look: KeyLook::Sample(sample), meaning }
    }

    fn label(words: &'static str, is_strong: bool, meaning: &'static str) -> Self {
        Self { look: KeyLook::Label { words, is_strong }, meaning }
    }
}

impl RunView {
    /// The key to the picture in which the user tries values that come to `score`.
    pub fn key_trying(&self, score: &Score) -> Vec<KeyEntry> {
        let mut key = vec![KeyEntry::sample(Sample::Clash, "clash")];
        if score.terms.iter().any(|term| term.stake.is_some()) {
            key.push(KeyEntry::sample(Sample::WeighedEdge, "only a framed number counts"));
        }
        if !self.recording.hard.is_empty() {
            key.push(KeyEntry::sample(Sample::HardEdge, "hard constraint"));
        }
        key
    }

    /// The key to the picture just after `step`. If that `is_compact`, it has signs for messages.
    pub fn key(&self, step: usize, framing: Framing, is_compact: bool) -> Vec<KeyEntry> {
        let recording = &self.recording;
        let algorithm = recording.descriptor();
        let is_tree_complete = step >= self.tree_complete;
        let is_in_line = self.arrangement(framing, is_tree_complete) == Arrangement::Line;
        let mut key = Vec::new();
        if algorithm.topology == Topology::FactorGraph {
            key.push(KeyEntry::sample(Sample::Binary, "factor"));
            if recording.factors.iter().any(|factor| factor.is_hard) {
                key.push(KeyEntry::sample(Sample::HardHub, "hard factor"));
            }
            key.push(KeyEntry::sample(Sample::Vector, "vector"));
        } else if is_in_line {
            key.push(KeyEntry::sample(Sample::LineOfAgents, "order of the search"));
        } else if algorithm.topology.has_tree() && step > 0 {
            key.push(KeyEntry::sample(Sample::TreeEdge, "tree edge"));
            key.push(KeyEntry::sample(Sample::BackEdge, "back edge"));
            if is_compact {
                key.extend(signs(is_tree_complete, algorithm.sends_programs()));
            }
        }
        let marks = self.marks_shown.get_or_init(|| MarksShown::of(recording));
        // A vector has an arrowhead of its own.
        if algorithm.topology != Topology::FactorGraph {
            let kinds = if is_in_line { &marks.sent } else { &marks.sent_off_the_tree };
            key.extend(
                kinds
                    .iter()
                    .map(|&kind| KeyEntry::sample(Sample::Flight(kind), algorithm.messages[kind])),
            );
        }
        if algorithm.has_rounds() {
            key.push(KeyEntry::sample(Sample::Clash, "clash"));
        }
        // A factor shows a hard constraint itself, but an agent's own is marked on its rim too.
        let mut hard = recording.hard.iter();
        if hard.any(|(a, b)| a == b || recording.factors.is_empty()) {
            key.push(KeyEntry::sample(Sample::HardEdge, "hard constraint"));
        }
        key.extend(algorithm.marks.iter().filter_map(|&meaning| marks.entry(meaning)));
        key
    }
}

/// What stands for a message along a tree edge where there is no room for its words.
fn signs(is_tree_complete: bool, has_programs: bool) -> Vec<KeyEntry> {
    if !is_tree_complete {
        return vec![KeyEntry { look: KeyLook::Sign("T", Stage::Arrange), meaning: "token" }];
    }
    let mut signs = vec![KeyEntry { look: KeyLook::Sign("↑", Stage::Work), meaning: "message" }];
    if has_programs {
        signs.push(KeyEntry { look: KeyLook::Sign(":-", Stage::Work), meaning: "program" });
    }
    signs
}

/// The marks that some step of a run leaves on the graph.
#[derive(Default)]
pub(super) struct MarksShown {
    /// The kinds of message that the algorithm's own steps send.
    sent: BTreeSet<usize>,
    /// Those of them that are sent to an agent that is neither parent nor child.
    sent_off_the_tree: BTreeSet<usize>,
    has_badge: bool,
    has_strong_badge: bool,
    has_link: bool,
    has_cut: bool,
}

impl MarksShown {
    fn of(recording: &Recording) -> Self {
        let mut shown = Self::default();
        let end = Snapshot::of(&recording.steps, recording.agents.len());
        let messages = recording.descriptor().messages;
        for step in &recording.steps {
            if let StepKind::Operation { message: Some(message), agent, to, .. } = &step.kind
                && let Some(kind) = messages.iter().position(|kind| kind == message)
            {
                let state = &end.agents[agent.0];
                shown.sent.insert(kind);
                if to
                    .iter()
                    .any(|other| state.parent != Some(*other) && !state.children.contains(other))
                {
                    shown.sent_off_the_tree.insert(kind);
                }
            }
        }
        for mark in recording.captions.iter().flatten().flat_map(|caption| &caption.marks) {
            match mark {
                GraphMark::Badge(words, false) => shown.has_badge |= !words.is_empty(),
                GraphMark::Badge(words, true) => shown.has_strong_badge |= !words.is_empty(),
                GraphMark::Link(_) => shown.has_link = true,
                GraphMark::Cut(_) => shown.has_cut = true,
                _ => {}
            }
        }
        shown
    }

    /// `None` if the run has no such mark.
    fn entry(&self, meaning: MarkMeaning) -> Option<KeyEntry> {
        match meaning {
            MarkMeaning::Badge(words, meaning) if self.has_badge => {
                Some(KeyEntry::label(words, false, meaning))
            }
            MarkMeaning::StrongBadge(words, meaning) if self.has_strong_badge => {
                Some(KeyEntry::label(words, true, meaning))
            }
            MarkMeaning::Link(meaning) if self.has_link => {
                Some(KeyEntry::sample(Sample::Link, meaning))
            }
            MarkMeaning::Cut(meaning) if self.has_cut => {
                Some(KeyEntry::sample(Sample::Cut, meaning))
            }
            _ => None,
        }
    }
}

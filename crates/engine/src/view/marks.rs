//! What the steps so far have left on the graph.

use std::collections::BTreeSet;

use dpop_model::{AgentId, VarId};
use dpop_solver::StepKind;
use dpop_tutor::GraphMark;

use crate::recording::Recording;

/// The marks that hold just after one step.
pub(super) struct Marks<'a> {
    /// By variable.
    pub values: Vec<Option<&'a str>>,
    /// By agent.
    pub notes: Vec<Option<&'a str>>,
    /// By agent, with whether it stands out.
    pub badges: Vec<Option<(&'a str, bool)>>,
    pub links: BTreeSet<(AgentId, AgentId)>,
    pub cuts: BTreeSet<VarId>,
    /// The lower id comes first.
    pub clashes: BTreeSet<(AgentId, AgentId)>,
}

impl<'a> Marks<'a> {
    pub(super) fn after(recording: &'a Recording, step: usize) -> Self {
        let Recording { steps, captions, agents, variables, .. } = recording;
        let mut marks = Self {
            values: vec![None; variables.len()],
            notes: vec![None; agents.len()],
            badges: vec![None; agents.len()],
            links: BTreeSet::new(),
            cuts: BTreeSet::new(),
            clashes: BTreeSet::new(),
        };
        // The end of a round says all that lasts beyond it, and the next round starts clean.
        let last_round =
            steps[..step].iter().rposition(|step| matches!(step.kind, StepKind::Round { .. }));
        for index in last_round.unwrap_or(0)..=step {
            if let StepKind::Skipped { .. } = steps[index].kind {
                marks.forget();
            }
            if let Some(caption) = &captions[index] {
                for mark in &caption.marks {
                    marks.add(mark, steps[index].actor());
                }
            }
        }
        marks
    }

    /// What changes all the time is not known after a gap in the trace.
    fn forget(&mut self) {
        self.values.fill(None);
        self.notes.fill(None);
        self.badges.fill(None);
        self.clashes.clear();
    }

    fn add(&mut self, mark: &'a GraphMark, actor: Option<AgentId>) {
        match (mark, actor) {
            (GraphMark::Holds(values), _) => self.hold(values, actor),
            // Empty words take a note or a badge away.
            (GraphMark::Note(words), Some(agent)) => {
                self.notes[agent.0] = if words.is_empty() { None } else { Some(words) };
            }
            (GraphMark::Badge(words, stands_out), Some(agent)) => {
                self.badges[agent.0] =
                    if words.is_empty() { None } else { Some((words, *stands_out)) };
            }
            (GraphMark::Link(other), Some(agent)) => {
                self.links.insert((agent, *other));
            }
            (GraphMark::Cut(variable), _) => {
                self.cuts.insert(*variable);
            }
            (GraphMark::Clashes(pairs), _) => self.clashes = pairs.iter().copied().collect(),
            // These need an agent to stand at.
            (GraphMark::Note(_) | GraphMark::Badge(..) | GraphMark::Link(_), None) => {}
            // A vector is shown only in its own step.
            (GraphMark::Vector(..), _) => {}
        }
    }

    fn hold(&mut self, values: &'a [(VarId, String)], actor: Option<AgentId>) {
        for (variable, value) in values {
            let before = self.values[variable.0].replace(value);
            // Whether the new value clashes is known only at the end of the round.
            if before != Some(value)
                && let Some(agent) = actor
            {
                self.clashes.retain(|&(a, b)| a != agent && b != agent);
            }
        }
    }
}

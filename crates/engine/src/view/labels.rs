//! Each agent at one step, with the words beside it.

use dpop_layout::{CAPTION, Placement, Point, fit_lines};
use dpop_model::{AgentId, VarId};
use dpop_solver::{Snapshot, Stage, Step, StepKind, row_noun};
use dpop_tutor::{Caption, count, describe_status, group_digits};

use super::framing::Arrangement;
use super::marks::Marks;
use super::run::RunView;
use super::scene::{Badge, SceneNode};

/// The size of the type in captions and messages.
pub(crate) const TYPE_SIZE: f64 = 14.0;
/// How far a badge reaches into the room above its agent.
const BADGE: f64 = 14.0;
/// How much wider bold type is.
const BOLD: f64 = 1.12;
/// The most agents that a token lists by name.
const MAX_LISTED: usize = 12;

/// All that the words of a step depend on. Where there are several wordings, the longest comes first.
pub(super) struct Labels<'a> {
    pub run: &'a RunView,
    pub placement: &'a Placement,
    pub arrangement: Arrangement,
    pub now: &'a Snapshot,
    pub marks: &'a Marks<'a>,
    pub step: &'a Step,
    pub caption: Option<&'a Caption>,
    pub is_roomy: bool,
}

impl Labels<'_> {
    pub(super) fn node(&self, id: AgentId) -> SceneNode {
        let recording = &self.run.recording;
        let name = self.run.name(id);
        let shown = self.shown(id);
        let content = self.content(id, &shown);
        let findings = self.findings(id);
        let status = self.status(id);
        let owned = &recording.agents[id.0].variables;
        let is_cut = owned.iter().any(|variable| self.marks.cuts.contains(variable));

        let fullest = content.first().map_or(String::new(), |lines| lines.join(" "));
        let finding = findings.first().map_or("", String::as_str);
        let cut = if is_cut { "has a cut variable" } else { "" };
        let mut parts = vec![name.as_str(), fullest.trim_end(), finding, cut, &status];
        parts.retain(|part| !part.is_empty());
        let summary = parts.join(". ");

        let has_tree = recording.descriptor().topology.has_tree();
        let visited = !has_tree || self.now.agents[id.0].root.is_some();
        let has_caption = self.is_roomy && visited;
        let badge = self.marks.badges[id.0];
        SceneNode {
            id,
            point: self.placement.points[id.0],
            caption: self.caption_place(id),
            finding: if has_caption { caption_lines(&findings, BOLD) } else { Vec::new() },
            status: if has_caption { caption_lines(&[status], 1.0) } else { Vec::new() },
            summary,
            name,
            content,
            colour: self.colour(id, &shown),
            is_hard: recording.hard.contains(&(id, id)),
            badge: badge.map(|(words, stands_out)| Badge { words: words.to_owned(), stands_out }),
            is_cut,
            visited,
            acting: if self.step.actor() == Some(id) { self.stage() } else { None },
            failed: self.has_failed(id),
        }
    }

    /// A caption above its agent makes way for a badge.
    fn caption_place(&self, id: AgentId) -> Point {
        let place = self.placement.captions[id.0];
        let is_in_the_way = place.y < 0.0 && self.marks.badges[id.0].is_some();
        if is_in_the_way { place - Point::new(0.0, BADGE) } else { place }
    }

    /// Whichever of two agents is a child of the other.
    pub(super) fn child_among(&self, a: AgentId, b: AgentId) -> Option<AgentId> {
        if self.now.agents[a.0].parent == Some(b) {
            Some(a)
        } else if self.now.agents[b.0].parent == Some(a) {
            Some(b)
        } else {
            None
        }
    }

    pub(super) fn stage(&self) -> Option<Stage> {
        self.run.recording.descriptor().stage(self.step)
    }

    pub(super) fn row_noun(&self) -> &'static str {
        row_noun(self.run.recording.algorithm)
    }

    fn has_failed(&self, id: AgentId) -> bool {
        self.step.kind == StepKind::End && self.run.recording.culprit == Some(id)
    }

    /// Wordings of the latest thing that an agent has found out.
    pub(super) fn findings(&self, id: AgentId) -> Vec<String> {
        let state = &self.now.agents[id.0];
        // In a roomy drawing a single value is in the circle, and the caption says something else.
        if let Some((values, _)) = &state.chosen
            && (values.len() > 1 || (!values.is_empty() && !self.is_roomy))
        {
            let how_many = format!("{} chosen", count(values.len(), "value"));
            return vec![self.assignments(values), how_many];
        }
        if let Some(note) = self.marks.notes[id.0] {
            return vec![note.to_owned()];
        }
        if state.root == Some(id) {
            return vec!["root".to_owned()];
        }
        if let Some(separator) = &state.separator {
            return vec![
                format!("separator {{{}}}", self.run.variable_names(separator).join(", ")),
                format!("separator of {}", count(separator.len(), "variable")),
            ];
        }
        let holds_token = self.step.actor() == Some(id)
            && self.step.kind.message().is_none()
            && self.step.kind.builds_tree();
        if holds_token { self.token("visited:") } else { Vec::new() }
    }

    /// What an agent is doing.
    pub(super) fn status(&self, id: AgentId) -> String {
        if let Some(deed) = self.deed(id) {
            return deed;
        }
        if self.has_failed(id) {
            return self.failure(id).to_owned();
        }
        let recording = &self.run.recording;
        // In rounds, all agents do the same, and their notes say more.
        if recording.descriptor().has_rounds() {
            return String::new();
        }
        let status = self.now.status(id, &recording.agents[id.0].neighbours, recording.algorithm);
        describe_status(&status, |other: AgentId| self.run.name(other))
    }

    /// What an agent does in this very step, where its state would not tell.
    fn deed(&self, id: AgentId) -> Option<String> {
        Some(match self.step.kind {
            StepKind::Operation { agent, .. } if agent == id => {
                self.caption.map_or(String::new(), |caption| caption.doing.clone())
            }
            StepKind::Util { child, parent, .. } | StepKind::Program { child, parent, .. }
                if child == id =>
            {
                format!("sending UTIL to {}", self.run.name(parent))
            }
            StepKind::Defer { agent, .. } if agent == id => "giving up its table".to_owned(),
            StepKind::Value { parent, child, .. } if parent == id => {
                format!("sending VALUE to {}", self.run.name(child))
            }
            StepKind::TokenDown { parent: from, child: to }
            | StepKind::TokenUp { child: from, parent: to }
                if from == id =>
            {
                format!("sending the token to {}", self.run.name(to))
            }
            _ => return None,
        })
    }

    fn failure(&self, id: AgentId) -> &'static str {
        let state = &self.now.agents[id.0];
        if state.rows == Some(0) {
            "✕ the first empty table"
        } else if state.chosen.is_some() {
            "✕ found no solution"
        } else {
            "✕ stopped at the limit"
        }
    }

    /// Such as `x1 = 0, x2 = 1`.
    pub(super) fn assignments(&self, values: &[(VarId, String)]) -> String {
        let names = &self.run.recording.variables;
        let pairs: Vec<_> =
            values.iter().map(|(id, value)| format!("{} = {value}", names[id.0])).collect();
        pairs.join(", ")
    }

    /// The visited list after `title`, with ever more of its start left out.
    pub(super) fn token(&self, title: &str) -> Vec<String> {
        let visited = self.now.token(&self.step.kind).unwrap_or_default();
        let mut wordings = Vec::new();
        for skipped in visited.len().saturating_sub(MAX_LISTED)..visited.len() {
            let mut names: Vec<_> =
                visited[skipped..].iter().map(|&id| self.run.name(id)).collect();
            if skipped > 0 {
                names.insert(0, format!("{} more", group_digits(skipped)));
            }
            wordings.push(format!("{title} {}", names.join(", ")));
        }
        wordings
    }
}

/// The first of `wordings` that fits a caption, in type that is `weight` times as wide as usual.
fn caption_lines(wordings: &[String], weight: f64) -> Vec<String> {
    // `fit_lines` measures bold type.
    fit_lines(wordings, CAPTION.x / TYPE_SIZE * BOLD / weight)
}

//! The words in and beside each agent, and on each message, at one step.

use dpop_model::{AgentId, VarId};
use dpop_solver::{AgentState, Snapshot, Stage, Step, StepKind};
use dpop_tutor::{Caption, count, describe_status, group_digits, row_noun};

use super::colour::Colour;
use super::marks::Marks;
use super::run::RunView;
use super::scene::SceneNode;
use dpop_layout::{CAPTION, Curve, MAX_ROUTED, Placement, Point, fit_lines};

/// The size of the type in captions and messages. `canvas.css` has the same.
pub(super) const TYPE_SIZE: f64 = 14.0;
/// How far a badge reaches into the room above its agent.
const BADGE: f64 = 14.0;
/// How much wider bold type is.
const BOLD: f64 = 1.12;

/// Where there are several wordings, the longest comes first.
pub(super) struct Labels<'a> {
    pub run: &'a RunView,
    pub placement: &'a Placement,
    pub now: &'a Snapshot,
    pub marks: &'a Marks<'a>,
    pub step: &'a Step,
    pub caption: Option<&'a Caption>,
    pub is_roomy: bool,
}

impl Labels<'_> {
    pub(super) fn node(&self, id: AgentId) -> SceneNode {
        let name = self.run.name(id);
        let content = self.content(id);
        let findings = self.findings(id);
        let status = self.status(id);
        let has_tree = self.run.recording.descriptor().topology.has_tree();
        let visited = !has_tree || self.now.agents[id.0].root.is_some();
        let lines = |wordings: &[String], weight: f64| {
            if self.is_roomy && visited {
                fit_lines(wordings, CAPTION.x / TYPE_SIZE * BOLD / weight)
            } else {
                Vec::new()
            }
        };
        let fullest = content.first().map(|lines| lines.join(" "));
        let owned = &self.run.recording.agents[id.0].variables;
        let is_cut = owned.iter().any(|variable| self.marks.cuts.contains(variable));
        let cut = is_cut.then(|| "has a cut variable".to_owned());
        let parts = [Some(&name), fullest.as_ref(), findings.first(), cut.as_ref(), Some(&status)];
        let parts: Vec<&str> = parts
            .into_iter()
            .flatten()
            .map(String::as_str)
            .filter(|part| !part.is_empty())
            .collect();
        SceneNode {
            id,
            point: self.placement.points[id.0],
            caption: self.caption_place(id),
            finding: lines(&findings, BOLD),
            summary: parts.join(". "),
            status: lines(&[status], 1.0),
            name,
            content,
            colour: self.colour(id),
            is_hard: self.run.recording.hard.contains(&(id, id)),
            badge: self.marks.badges[id.0].map(|(text, stands_out)| (text.to_owned(), stands_out)),
            is_cut,
            visited,
            acting: self.role().filter(|_| self.step.actor() == Some(id)),
            failed: self.has_failed(id),
        }
    }

    /// One above its agent makes way for a badge.
    fn caption_place(&self, id: AgentId) -> Point {
        let place = self.placement.captions[id.0];
        let is_in_the_way = place.y < 0.0 && self.marks.badges[id.0].is_some();
        place - Point::new(0.0, if is_in_the_way { BADGE } else { 0.0 })
    }

    pub(super) fn flight(&self, from: AgentId, to: AgentId) -> Option<[String; 2]> {
        let agents = &self.now.agents;
        let points = &self.placement.points;
        let is_tree_edge = agents[from.0].parent == Some(to) || agents[to.0].parent == Some(from);
        let obstacles = &points[..points.len().min(MAX_ROUTED)];
        (!is_tree_edge && from != to)
            .then(|| Curve::around(points[from.0], points[to.0], obstacles).arrow())
    }

    fn role(&self) -> Option<Stage> {
        self.run.recording.descriptor().stage(self.step)
    }

    fn noun(&self) -> &'static str {
        row_noun(self.run.recording.algorithm)
    }

    fn has_failed(&self, id: AgentId) -> bool {
        self.step.kind == StepKind::End && self.run.recording.culprit == Some(id)
    }

    /// The values that it has chosen, or holds for now. In a search, those that the step is about are only tried.
    fn values(&self, id: AgentId) -> (Vec<&str>, bool) {
        if let Some((chosen, _)) = &self.now.agents[id.0].chosen {
            return (chosen.iter().map(|(_, value)| value.as_str()).collect(), false);
        }
        let owned = &self.run.recording.agents[id.0].variables;
        if let Some(held) = owned.iter().map(|variable| self.marks.values[variable.0]).collect() {
            return (held, false);
        }
        let all = self.caption.iter().flat_map(|caption| &caption.values);
        (all.filter(|(id, _)| owned.contains(id)).map(|(_, value)| value.as_str()).collect(), true)
    }

    fn colour(&self, id: AgentId) -> Option<Colour> {
        let recording = &self.run.recording;
        let (&[variable], &[value]) =
            (&recording.agents[id.0].variables[..], &self.values(id).0[..])
        else {
            return None;
        };
        Colour::of(value, &recording.domains[variable.0])
    }

    fn content(&self, id: AgentId) -> Vec<Vec<String>> {
        let outline = &self.run.recording.agents[id.0];
        let state = &self.now.agents[id.0];
        let (values, is_tried) = self.values(id);
        let doubt = if is_tried { "?" } else { "" };
        let rows = state.sent_rows.or(state.rows).map(|rows| match rows {
            ..10_000 => count(rows, self.noun()),
            _ => group_digits(rows),
        });
        let rows = rows.or(state.has_deferred.then(|| "rules".to_owned()));
        let &[only] = &outline.variables[..] else {
            let (first, second) = values.split_at(values.len().div_ceil(2));
            return match rows {
                _ if self.is_roomy => vec![vec![count(outline.variables.len(), "var")]],
                _ if !values.is_empty() => vec![
                    vec![values.join(",") + doubt],
                    vec![first.join(",") + ",", second.join(",") + doubt],
                    vec![if is_tried { "tried" } else { "chosen" }.to_owned()],
                ],
                rows => Vec::from_iter(rows.map(|rows| vec![rows])),
            };
        };
        // If both do not fit, the value matters more than its variable. The inspector has that.
        let name =
            Some(&self.run.recording.variables[only.0]).filter(|name| **name != outline.name);
        let value = values.first().map(|value| format!("{value}{doubt}"));
        match (name.cloned(), value.or(self.is_roomy.then(|| "?".to_owned())), rows) {
            (Some(name), Some(value), _) => {
                vec![
                    vec![format!("{name} = {value}")],
                    vec![name + " =", value.clone()],
                    vec![value],
                ]
            }
            (None, Some(value), _) if value.starts_with(char::is_alphabetic) => vec![vec![value]],
            (None, Some(value), _) => vec![vec![format!("= {value}")], vec![value]],
            (Some(name), None, Some(rows)) => vec![vec![name.clone(), rows], vec![name]],
            (name, None, rows) => Vec::from_iter(name.or(rows).map(|text| vec![text])),
        }
    }

    pub(super) fn findings(&self, id: AgentId) -> Vec<String> {
        let state = &self.now.agents[id.0];
        let holds_token = self.step.actor() == Some(id)
            && self.step.kind.message().is_none()
            && self.step.kind.builds_tree();
        match (&state.chosen, &state.separator) {
            (Some((values, _)), _)
                if values.len() > 1 || (!values.is_empty() && !self.is_roomy) =>
            {
                vec![self.assignments(values), format!("{} chosen", count(values.len(), "value"))]
            }
            _ if let Some(note) = self.marks.notes[id.0] => vec![note.to_owned()],
            _ if state.root == Some(id) => vec!["root".to_owned()],
            (_, Some(separator)) => vec![
                format!("separator {{{}}}", self.run.variable_names(separator).join(", ")),
                format!("separator of {}", count(separator.len(), "variable")),
            ],
            _ if holds_token => self.token("visited:"),
            _ => Vec::new(),
        }
    }

    pub(super) fn status(&self, id: AgentId) -> String {
        let name = |other: AgentId| self.run.name(other);
        match self.step.kind {
            StepKind::Operation { agent, .. } if agent == id => {
                self.caption.map_or(String::new(), |caption| caption.doing.clone())
            }
            StepKind::Util { child, parent, .. } | StepKind::Program { child, parent, .. }
                if child == id =>
            {
                format!("sending UTIL to {}", name(parent))
            }
            StepKind::Defer { agent, .. } if agent == id => "giving up its table".to_owned(),
            StepKind::Value { parent, child, .. } if parent == id => {
                format!("sending VALUE to {}", name(child))
            }
            StepKind::TokenDown { parent: from, child: to }
            | StepKind::TokenUp { child: from, parent: to }
                if from == id =>
            {
                format!("sending the token to {}", name(to))
            }
            _ if self.has_failed(id) && self.now.agents[id.0].rows == Some(0) => {
                "✕ the first empty table".to_owned()
            }
            _ if self.has_failed(id) && self.now.agents[id.0].chosen.is_some() => {
                "✕ found no solution".to_owned()
            }
            _ if self.has_failed(id) => "✕ stopped at the limit".to_owned(),
            // In rounds, all agents do the same, and their notes say more.
            _ if self.run.recording.descriptor().has_rounds() => String::new(),
            _ => describe_status(
                &self.now.status(
                    id,
                    &self.run.recording.agents[id.0].neighbours,
                    self.run.recording.algorithm,
                ),
                name,
            ),
        }
    }

    fn assignments(&self, values: &[(VarId, String)]) -> String {
        let pair = |(id, value): &(VarId, String)| {
            format!("{} = {value}", self.run.recording.variables[id.0])
        };
        values.iter().map(pair).collect::<Vec<_>>().join(", ")
    }

    /// The visited list after `title`, with ever more of its start left out.
    fn token(&self, title: &str) -> Vec<String> {
        let visited = self.now.token(&self.step.kind).unwrap_or_default();
        let wording = |skipped: usize| {
            let names: Vec<String> =
                visited[skipped..].iter().map(|&one| self.run.name(one)).collect();
            let start = if skipped > 0 {
                format!("{} more, ", group_digits(skipped))
            } else {
                String::new()
            };
            format!("{title} {start}{}", names.join(", "))
        };
        (visited.len().saturating_sub(12)..visited.len()).map(wording).collect()
    }

    /// The latest message between `child` and its parent. The token is only ever in one place.
    pub(super) fn message(
        &self,
        child: &AgentState,
        is_sent_now: bool,
    ) -> Option<(Stage, Vec<String>)> {
        Some(match (&child.received, child.sent_rows) {
            _ if let Some(caption) = self.caption.filter(|_| is_sent_now) => {
                (self.role()?, caption.message.clone())
            }
            (Some(values), _) if values.is_empty() => {
                (Stage::Decide, vec!["↓ VALUE · none".to_owned()])
            }
            (Some(values), _) => {
                let contents = [self.assignments(values), count(values.len(), "value")];
                (Stage::Decide, contents.map(|content| format!("↓ VALUE · {content}")).into())
            }
            _ if let Some(size) = child.sent_program => (
                Stage::Work,
                vec![
                    format!("↑ UTIL · program of {}", count(size, "value")),
                    "↑ UTIL · program".to_owned(),
                ],
            ),
            (_, Some(rows)) => {
                (Stage::Work, vec![format!("↑ UTIL · {}", count(rows, self.noun()))])
            }
            _ => (Stage::Arrange, is_sent_now.then(|| self.token("token ·"))?),
        })
    }
}

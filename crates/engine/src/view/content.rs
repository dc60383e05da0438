//! What an agent's circle holds at one step: its values, or the size of its table.

use dpop_model::{AgentId, VarId};
use dpop_solver::StepKind;
use dpop_tutor::{count, group_digits};

use super::colour::Colour;
use super::labels::Labels;

/// The values that an agent shows.
pub(super) struct Shown<'a> {
    values: Vec<&'a str>,
    /// Whether a search only tries them.
    is_tried: bool,
}

impl Shown<'_> {
    /// What follows the last value.
    fn doubt(&self) -> &'static str {
        if self.is_tried { "?" } else { "" }
    }
}

impl Labels<'_> {
    /// The values that an agent has chosen, or else holds for now, or else tries in this step.
    pub(super) fn shown(&self, id: AgentId) -> Shown<'_> {
        if let Some((chosen, _)) = &self.now.agents[id.0].chosen {
            let values = chosen.iter().map(|(_, value)| value.as_str()).collect();
            return Shown { values, is_tried: false };
        }
        let owned = &self.run.recording.agents[id.0].variables;
        let held: Option<Vec<&str>> = owned.iter().map(|id| self.marks.values[id.0]).collect();
        if let Some(values) = held {
            return Shown { values, is_tried: false };
        }
        let tried = self.caption.iter().flat_map(|caption| &caption.values);
        let own = tried.filter(|(variable, _)| owned.contains(variable));
        Shown { values: own.map(|(_, value)| value.as_str()).collect(), is_tried: true }
    }

    pub(super) fn colour(&self, id: AgentId, shown: &Shown) -> Option<Colour> {
        let recording = &self.run.recording;
        let [variable] = recording.agents[id.0].variables[..] else { return None };
        let [value] = shown.values[..] else { return None };
        Colour::of(value, &recording.domains[variable.0])
    }

    /// Wordings of the lines in an agent's circle.
    pub(super) fn content(&self, id: AgentId, shown: &Shown) -> Vec<Vec<String>> {
        match self.run.recording.agents[id.0].variables[..] {
            [only] => self.content_for_one(id, only, shown),
            ref several if self.is_roomy => vec![vec![count(several.len(), "var")]],
            _ if shown.values.is_empty() => single_line(self.table_size(id)),
            // Before the run nothing has been chosen, and values that do not fit are left out.
            _ if self.step.kind == StepKind::Start => listed(shown, Vec::new()),
            _ => listed(shown, vec![if shown.is_tried { "tried" } else { "chosen" }.to_owned()]),
        }
    }

    fn content_for_one(&self, id: AgentId, variable: VarId, shown: &Shown) -> Vec<Vec<String>> {
        let recording = &self.run.recording;
        // A variable that has its agent's name is not named again.
        let name = &recording.variables[variable.0];
        let name = if *name == recording.agents[id.0].name { None } else { Some(name.clone()) };
        let value = match shown.values.first() {
            Some(value) => Some(format!("{value}{}", shown.doubt())),
            None if self.is_roomy => Some("?".to_owned()),
            None => None,
        };
        let nouns = &recording.problem.value_nouns;
        match (name, value) {
            (None, Some(value)) if !nouns.is_empty() && !shown.values.is_empty() => {
                // Each value takes the room of the longest, so that all agents have the same wording.
                let lengths =
                    recording.domains[variable.0].iter().map(|other| other.chars().count());
                let room = lengths.max().unwrap_or(0);
                let named = nouns.iter().map(|noun| vec![format!("{noun} {value:room$}")]);
                named.chain([vec![value.clone()]]).collect()
            }
            // If both do not fit, the value matters more than its variable. The inspector has that.
            (Some(name), Some(value)) => vec![
                vec![format!("{name} = {value}")],
                vec![name + " =", value.clone()],
                vec![value],
            ],
            (None, Some(value)) if value.starts_with(char::is_alphabetic) => vec![vec![value]],
            (None, Some(value)) => vec![vec![format!("= {value}")], vec![value]],
            (Some(name), None) => match self.table_size(id) {
                Some(size) => vec![vec![name.clone(), size], vec![name]],
                None => vec![vec![name]],
            },
            (None, None) => single_line(self.table_size(id)),
        }
    }

    /// What an agent has made for its parent, such as `4 rows`.
    fn table_size(&self, id: AgentId) -> Option<String> {
        let state = &self.now.agents[id.0];
        match state.sent_rows.or(state.rows) {
            Some(rows @ ..10_000) => Some(count(rows, self.row_noun())),
            Some(rows) => Some(group_digits(rows)),
            None if state.has_deferred => Some("rules".to_owned()),
            None => None,
        }
    }
}

/// One wording of one line, or none.
fn single_line(line: Option<String>) -> Vec<Vec<String>> {
    line.map_or(Vec::new(), |line| vec![vec![line]])
}

/// Several values in one line, in two, or else `in_short`.
fn listed(shown: &Shown, in_short: Vec<String>) -> Vec<Vec<String>> {
    let values = &shown.values;
    let (first, second) = values.split_at(values.len().div_ceil(2));
    vec![
        vec![values.join(",") + shown.doubt()],
        vec![first.join(",") + ",", second.join(",") + shown.doubt()],
        in_short,
    ]
}

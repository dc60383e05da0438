//! The answer that the learner is putting together.

use dpop_model::AgentId;
use dpop_tutor::practice::{Answer, Form, Sheet};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Draft {
    /// The picked items, or for each variable the position of its value.
    pub picks: Vec<usize>,
    pub texts: Vec<String>,
}

pub(crate) enum Edit {
    Toggle(usize),
    /// On an agent in the graph.
    Click(AgentId),
    /// A variable, and the position of its value.
    Choose(usize, usize),
    Type(usize, String),
}

/// The position of a variable whose value is not picked yet.
const UNPICKED: usize = usize::MAX;

impl Draft {
    /// The right answer if that is known, or else the one that was last checked, or an empty one.
    pub(super) fn of(sheet: &Sheet) -> Self {
        let solved =
            sheet.checked.clone().filter(|(_, verdict)| verdict.is_ok() || sheet.shown.is_none());
        let draft = match solved.map(|(answer, _)| answer).or(sheet.shown.clone()) {
            Some(Answer::Picks(picks)) => Self { picks, ..Self::default() },
            Some(Answer::Texts(texts)) => Self { texts, ..Self::default() },
            None => Self::default(),
        };
        draft.fitted(&sheet.prompt.form)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.picks.iter().all(|&pick| pick == UNPICKED) && self.texts.iter().all(String::is_empty)
    }

    /// With a place for each thing that `form` asks for.
    pub(super) fn fitted(mut self, form: &Form) -> Self {
        match form {
            Form::Rows(table) => self.texts.resize(table.rows.len(), String::new()),
            Form::Fact => self.texts.resize(1, String::new()),
            Form::Values(variables) => self.picks.resize(variables.len(), UNPICKED),
            Form::PickOne(_) | Form::PickAny(_) => {}
        }
        self
    }

    pub(super) fn answer(&self, form: &Form) -> Answer {
        match form {
            Form::Rows(_) | Form::Fact => Answer::Texts(self.texts.clone()),
            _ => Answer::Picks(self.picks.clone()),
        }
    }

    pub(super) fn edit(&mut self, edit: Edit, form: &Form) {
        match (edit, form) {
            (Edit::Toggle(id), _) => self.toggle(&[id], form),
            (Edit::Click(agent), Form::PickOne(items) | Form::PickAny(items)) => {
                let its = items.iter().filter(|item| item.agent == Some(agent));
                self.toggle(&its.map(|item| item.id).collect::<Vec<_>>(), form);
            }
            (Edit::Choose(at, position), _) if at < self.picks.len() => self.picks[at] = position,
            (Edit::Type(at, text), _) if at < self.texts.len() => self.texts[at] = text,
            _ => {}
        }
    }

    /// Picks these items, or drops them if they are all picked.
    fn toggle(&mut self, ids: &[usize], form: &Form) {
        let drops =
            matches!(form, Form::PickAny(_)) && ids.iter().all(|id| self.picks.contains(id));
        self.picks
            .retain(|id| !ids.contains(id) && (ids.is_empty() || matches!(form, Form::PickAny(_))));
        self.picks.extend(ids.iter().filter(|_| !drops));
    }

    /// The agents that stand for the picked items.
    pub(super) fn agents(&self, form: &Form) -> Vec<AgentId> {
        let (Form::PickOne(items) | Form::PickAny(items)) = form else { return Vec::new() };
        items
            .iter()
            .filter(|item| self.picks.contains(&item.id))
            .filter_map(|item| item.agent)
            .collect()
    }
}

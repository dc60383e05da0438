//! The answer that the learner is putting together.

use dpop_model::AgentId;
use dpop_tutor::practice::{Answer, Form, Item, Sheet};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Draft {
    /// The picked items, or for each variable the position of its value.
    pub picks: Vec<usize>,
    /// What is typed in each box.
    pub texts: Vec<String>,
    /// Whether the learner has chosen to pick none of the items. Without that, no pick is no answer.
    #[serde(default)]
    pub is_none: bool,
}

pub(crate) enum Edit {
    /// Picks or drops the item with this id.
    Toggle(usize),
    /// Picks or drops all the items that this agent stands for on the graph.
    Click(AgentId),
    /// Chooses to pick no item, or takes that back.
    ToggleNone,
    /// Gives a variable a value. Both are named by their positions in the form.
    Choose {
        variable: usize,
        value: usize,
    },
    Type {
        row: usize,
        text: String,
    },
}

/// The position of a value that is not picked yet.
const UNPICKED: usize = usize::MAX;

impl Draft {
    /// The right answer if that is known, or else the one that was last checked, or an empty one.
    pub(super) fn of(sheet: &Sheet) -> Self {
        let answer = match (&sheet.checked, &sheet.shown) {
            (Some((right, Ok(_))), _) => Some(right),
            (_, Some(shown)) => Some(shown),
            (Some((wrong, Err(_))), None) => Some(wrong),
            (None, None) => None,
        };
        let draft = match answer.cloned() {
            Some(Answer::Picks(picks)) => Self::picking(picks, Vec::new(), sheet),
            Some(Answer::Worked(picks, number)) => Self::picking(picks, vec![number], sheet),
            Some(Answer::Texts(texts)) => Self { texts, ..Self::default() },
            None => Self::default(),
        };
        draft.fitted(sheet)
    }

    fn picking(picks: Vec<usize>, texts: Vec<String>, sheet: &Sheet) -> Self {
        let is_none = picks.is_empty() && matches!(sheet.prompt.form, Form::PickAny(_));
        Self { picks, texts, is_none }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.picks.iter().all(|&pick| pick == UNPICKED) && !self.has_text() && !self.is_none
    }

    pub(super) fn has_text(&self) -> bool {
        self.texts.iter().any(|text| !text.is_empty())
    }

    /// This draft, with a place for each thing that `sheet` asks for.
    pub(super) fn fitted(mut self, sheet: &Sheet) -> Self {
        if sheet.number_box.is_some() {
            self.texts.resize(1, String::new());
        }
        match &sheet.prompt.form {
            Form::Rows(table) => self.texts.resize(table.rows.len(), String::new()),
            Form::Fact => self.texts.resize(1, String::new()),
            Form::Values(variables) => self.picks.resize(variables.len(), UNPICKED),
            Form::PickOne(_) | Form::PickAny(_) => {}
        }
        self
    }

    pub(super) fn answer(&self, sheet: &Sheet) -> Answer {
        // The order in which the items were picked does not make another answer.
        let mut picks = self.picks.clone();
        match &sheet.prompt.form {
            Form::Rows(_) | Form::Fact => return Answer::Texts(self.texts.clone()),
            // An empty list of picks would be marked. No texts are only unfinished.
            Form::PickAny(_) if picks.is_empty() && !self.is_none => {
                return Answer::Texts(Vec::new());
            }
            Form::PickAny(_) => picks.sort_unstable(),
            Form::PickOne(_) | Form::Values(_) => {}
        }
        match sheet.number_box {
            Some(_) => Answer::Worked(picks, self.texts[0].clone()),
            None => Answer::Picks(picks),
        }
    }

    /// An edit that does not fit `form` is ignored.
    pub(super) fn edit(&mut self, edit: Edit, form: &Form) {
        match edit {
            Edit::Toggle(id) => self.toggle(&[id], form),
            Edit::Click(agent) => {
                let of_agent = items(form).iter().filter(|item| item.agent == Some(agent));
                let ids: Vec<usize> = of_agent.map(|item| item.id).collect();
                if !ids.is_empty() {
                    self.toggle(&ids, form);
                }
            }
            Edit::ToggleNone => {
                self.is_none = !self.is_none;
                self.picks.clear();
            }
            Edit::Choose { variable, value } => {
                if let Some(pick) = self.picks.get_mut(variable) {
                    *pick = value;
                }
            }
            Edit::Type { row, text } => {
                if let Some(typed) = self.texts.get_mut(row) {
                    *typed = text;
                }
            }
        }
    }

    /// Picks these items. Where any number may be picked, it drops them if they are all picked.
    fn toggle(&mut self, ids: &[usize], form: &Form) {
        self.is_none = false;
        if !matches!(form, Form::PickAny(_)) {
            self.picks = ids.to_vec();
            return;
        }
        let were_all_picked = ids.iter().all(|id| self.picks.contains(id));
        self.picks.retain(|id| !ids.contains(id));
        if !were_all_picked {
            self.picks.extend(ids);
        }
    }

    /// The agents that stand for the picked items.
    pub(super) fn agents(&self, form: &Form) -> Vec<AgentId> {
        let picked = items(form).iter().filter(|item| self.picks.contains(&item.id));
        picked.filter_map(|item| item.agent).collect()
    }
}

/// What `form` offers to pick from.
fn items(form: &Form) -> &[Item] {
    match form {
        Form::PickOne(items) | Form::PickAny(items) => items,
        Form::Rows(_) | Form::Fact | Form::Values(_) => &[],
    }
}

//! A formula with gaps for its names, so that it can be written for other variables, or for the same
//! ones under new names. All else stays as it was typed.

use dpop_model::{ConstraintId, Instance, VarId};

use super::Vocabulary;
use super::names::quoted;
use crate::formula::Item;
use crate::pydcop::python::Meaning;

/// A formula for any constraint with a certain number of variables.
pub struct Template {
    parts: Vec<Part>,
    arity: usize,
    /// The names that the formula loops over. They would hide a variable of the same name.
    locals: Vec<String>,
}

enum Part {
    Text(String),
    /// The variable of a column. It was `typed` so while it was `shown` so.
    Variable {
        column: usize,
        typed: String,
        shown: String,
    },
    /// A value that was `typed` without quotes.
    Value {
        typed: String,
        value: String,
    },
}

impl Template {
    /// The template of a constraint's formula, if it has one.
    pub fn of(instance: &Instance, id: ConstraintId) -> Option<Self> {
        let text = instance[id].formula.as_ref()?;
        Self::new(text, &instance[id].scope, &Vocabulary::new(instance)).ok()
    }

    /// How many variables it is for.
    pub fn arity(&self) -> usize {
        self.arity
    }

    /// The formula for these variables, of which there must be [`Template::arity`].
    pub fn text_for(&self, instance: &Instance, scope: &[VarId]) -> String {
        self.spell(scope, &Vocabulary::new(instance))
    }

    /// `text` must name no variable outside `scope`.
    pub(super) fn new(
        text: &str,
        scope: &[VarId],
        vocabulary: &Vocabulary,
    ) -> Result<Self, String> {
        let parsed = vocabulary.parse(text, scope)?;
        let mut parts = Vec::new();
        let mut done = 0;
        for mention in parsed.mentions {
            parts.push(Part::Text(text[done..mention.range.start].to_owned()));
            done = mention.range.end;
            let typed = text[mention.range].to_owned();
            parts.push(match mention.meaning {
                Meaning::Variable(id) => {
                    let shown = vocabulary.shown(id).to_owned();
                    let column = scope.iter().position(|&other| other == id);
                    let column = column.ok_or_else(|| format!("`{shown}` is not in the scope"))?;
                    Part::Variable { column, typed, shown }
                }
                Meaning::Constant(Item::Text(value)) => {
                    Part::Value { typed, value: value.to_string() }
                }
                Meaning::Constant(_) => Part::Text(typed),
            });
        }
        parts.push(Part::Text(text[done..].to_owned()));
        Ok(Self { parts, arity: scope.len(), locals: parsed.formula.locals })
    }

    pub(super) fn spell(&self, scope: &[VarId], vocabulary: &Vocabulary) -> String {
        let mut text = String::new();
        for part in &self.parts {
            let piece = self.spell_part(part, scope, vocabulary);
            // In "`a b`if", the backtick was all that parted two words.
            if text.ends_with(is_in_word) && piece.starts_with(is_in_word) {
                text.push(' ');
            }
            text.push_str(&piece);
        }
        text
    }

    fn spell_part(&self, part: &Part, scope: &[VarId], vocabulary: &Vocabulary) -> String {
        match part {
            Part::Text(text) => text.clone(),
            Part::Variable { column, typed, shown } => {
                let id = scope[*column];
                if vocabulary.shown(id) == shown && vocabulary.names(typed, id, &self.locals) {
                    typed.clone()
                } else {
                    vocabulary.spelling(id, &self.locals)
                }
            }
            // The value needs quotes once no domain has it, or a variable has its name.
            Part::Value { typed, value } => match vocabulary.meaning(typed, &self.locals) {
                Some(Meaning::Constant(Item::Text(found))) if *found == **value => typed.clone(),
                _ => quoted(value, '"'),
            },
        }
    }
}

fn is_in_word(letter: char) -> bool {
    unicode_ident::is_xid_continue(letter)
}

//! What the names in a typed formula stand for, and how a variable is written in one.

use dpop_model::{Instance, VarId};
use rustc_hash::FxHashMap;

use crate::formula::Item;
use crate::pydcop::python::{Meaning, Remark, Typed, is_keyword, normalized, parse_typed};

/// The names of an instance's variables and values.
pub(crate) struct Vocabulary {
    meanings: FxHashMap<String, Meaning>,
    /// Each variable's name, as it is shown.
    shown: Vec<String>,
}

impl Vocabulary {
    /// Of several things with one name, a variable that is shown so comes first, and a value last.
    pub(crate) fn new(instance: &Instance) -> Self {
        let shown: Vec<String> =
            instance.variables.iter().map(|one| one.name.to_string()).collect();
        let mut meanings = FxHashMap::default();
        for id in instance.variable_ids() {
            meanings.insert(shown[id.0].clone(), Meaning::Variable(id));
        }
        for id in instance.variable_ids() {
            for alias in [normalized(&shown[id.0]), instance[id].name.term.plain()] {
                meanings.entry(alias).or_insert(Meaning::Variable(id));
            }
        }
        let domains = instance.variables.iter().map(|variable| &variable.domain);
        for domain in domains.filter(|domain| domain.as_interval().is_none()) {
            for value in domain.values().filter(|value| value.as_int().is_none()) {
                let text = value.plain();
                let item = Item::Text(text.as_str().into());
                meanings.entry(normalized(&text)).or_insert(Meaning::Constant(item));
            }
        }
        Self { meanings, shown }
    }

    /// Reads a formula whose first columns are `columns`. An `Err` names the cause and the place.
    pub(super) fn parse(&self, text: &str, columns: &[VarId]) -> Result<Typed, String> {
        parse_typed(text, &|name| self.meanings.get(name).cloned(), columns).map_err(|remark| {
            let Remark { range, words } = remark;
            let position = text[..range.start].chars().count() + 1;
            format!("at character {position}, {words}")
        })
    }

    pub(super) fn shown(&self, id: VarId) -> &str {
        &self.shown[id.0]
    }

    /// What `spelling` stands for, if it is just one name in a formula that loops over `locals`.
    pub(super) fn meaning(&self, spelling: &str, locals: &[String]) -> Option<Meaning> {
        if is_keyword(spelling) || locals.contains(&normalized(spelling)) {
            return None;
        }
        let mention = self.parse(spelling, &[]).ok()?.mentions.pop()?;
        if mention.range == (0..spelling.len()) { Some(mention.meaning) } else { None }
    }

    /// Whether `spelling` names this variable, in a formula that loops over `locals`.
    pub(super) fn names(&self, spelling: &str, id: VarId, locals: &[String]) -> bool {
        matches!(self.meaning(spelling, locals), Some(Meaning::Variable(found)) if found == id)
    }

    /// A variable's name, in backticks if it would otherwise be read as something else.
    pub(super) fn spelling(&self, id: VarId, locals: &[String]) -> String {
        let name = self.shown(id);
        if self.names(name, id, locals) { name.to_owned() } else { quoted(name, '`') }
    }
}

/// `text` between two of these quotes.
pub(super) fn quoted(text: &str, quote: char) -> String {
    let text = text.replace('\\', "\\\\").replace('\n', "\\n");
    format!("{quote}{}{quote}", text.replace(quote, &format!("\\{quote}")))
}

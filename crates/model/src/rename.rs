//! Renaming. The rules follow, so the problem stays the same.

use dpop_asp::Value;
use dpop_asp::ast::{Atom, Rule, Term};

use crate::vocabulary::is_declaration;
use crate::{AgentId, ConstraintId, EditError, Instance, Name, Utilities, VarId};

impl Instance {
    /// Shows an agent as `text`, and gives it a term like that.
    ///
    /// # Errors
    /// If the name is empty, or taken.
    pub fn rename_agent(&mut self, id: AgentId, text: &str) -> Result<(), EditError> {
        let new = self.new_name(&self[id].name, text, true)?;
        self.agents[id.0].name = new.clone();
        self.share_label(&new);
        Ok(())
    }

    /// Shows a variable as `text`. Its term changes too, unless rules depend on what it is.
    ///
    /// # Errors
    /// If the name is empty, or taken.
    pub fn rename_variable(&mut self, id: VarId, text: &str) -> Result<(), EditError> {
        let old = self[id].name.clone();
        let new = self.new_name(&old, text, !self.rules_look_at_names())?;
        self.variables[id.0].name = new.clone();
        // A variable without an owner was given an agent of the same name.
        self.agents.iter_mut().filter(|agent| agent.name == old).for_each(|a| a.name = new.clone());
        self.share_label(&new);
        for atom in self.atoms_mut() {
            if let ("value", [Term::Value(name), _]) = (&*atom.name, &mut atom.arguments[..])
                && *name == old.term
            {
                *name = new.term.clone();
            }
        }
        Ok(())
    }

    /// Shows a constraint as `text`. Its predicate changes too, unless rules depend on its name.
    ///
    /// # Errors
    /// If the name is empty, or taken.
    pub fn rename_constraint(&mut self, id: ConstraintId, text: &str) -> Result<(), EditError> {
        let new = self.new_name(&self[id].name, text, !self.rules_look_at_names())?;
        let old = self[id].signature();
        self.constraints[id.0].name = new.clone();
        self.share_label(&new);
        let name = self[id].signature().name;
        for atom in self.atoms_mut() {
            if atom.signatures().any(|signature| signature == old) {
                atom.name = name.clone();
            }
        }
        Ok(())
    }

    fn new_name(&self, old: &Name, text: &str, new_term: bool) -> Result<Name, EditError> {
        let text = text.trim();
        if text.is_empty() {
            return Err(EditError::EmptyName);
        }
        if self.names().any(|other| other.term != old.term && other.to_string() == text) {
            return Err(EditError::NameTaken(text.to_owned()));
        }
        if text == old.term.plain() {
            return Ok(old.term.clone().into());
        }
        let term = if new_term && text != old.to_string() {
            Value::constant(&self.namer().identifier(text))
        } else {
            old.term.clone()
        };
        Ok(Name { label: (term.plain() != text).then(|| text.to_owned()), term })
    }

    /// A label belongs to a term, so all that have the term have the label.
    fn share_label(&mut self, new: &Name) {
        let names = (self.agents.iter_mut().map(|agent| &mut agent.name))
            .chain(self.variables.iter_mut().map(|variable| &mut variable.name))
            .chain(self.constraints.iter_mut().map(|constraint| &mut constraint.name));
        names.filter(|name| name.term == new.term).for_each(|name| *name = new.clone());
    }

    /// Whether a rule can get hold of a name as a value, as `value(X,V), cost(X,C)` does. Which
    /// constants then mean that name cannot be told.
    fn rules_look_at_names(&self) -> bool {
        self.rules().flat_map(Rule::reads).any(|atom| match (&*atom.name, &atom.arguments[..]) {
            ("value", [Term::Value(_), _]) => !atom.alternatives.is_empty(),
            _ => atom.signatures().any(|signature| is_declaration(&signature)),
        })
    }

    pub(crate) fn atoms_mut(&mut self) -> impl Iterator<Item = &mut Atom> {
        let own = self.constraints.iter_mut().flat_map(|c| match &mut c.utilities {
            Utilities::Rules(rules) => &mut rules[..],
            Utilities::Table(_) => &mut [],
        });
        own.chain(&mut self.helpers).flat_map(Rule::atoms_mut)
    }
}

//! Renaming. The rules follow, so the problem stays the same.

use dpop_asp::Value;
use dpop_asp::ast::{Atom, Rule, Term};

use crate::vocabulary::is_declaration;
use crate::{AgentId, Constraint, ConstraintId, EditError, Instance, Name, VarId};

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
        for agent in &mut self.agents {
            if agent.name == old {
                agent.name = new.clone();
            }
        }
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

    /// The name that shows as `text`. It keeps the old term unless that `may_change`.
    fn new_name(&self, old: &Name, text: &str, may_change: bool) -> Result<Name, EditError> {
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
        let term = if may_change && text != old.to_string() {
            Value::constant(&self.namer().identifier(text))
        } else {
            old.term.clone()
        };
        Ok(Name::shown_as(term, text))
    }

    /// A label belongs to a term, so all that have the term have the label.
    fn share_label(&mut self, new: &Name) {
        let agents = self.agents.iter_mut().map(|agent| &mut agent.name);
        let variables = self.variables.iter_mut().map(|variable| &mut variable.name);
        let constraints = self.constraints.iter_mut().map(|constraint| &mut constraint.name);
        for name in agents.chain(variables).chain(constraints) {
            if name.term == new.term {
                *name = new.clone();
            }
        }
    }

    /// Whether a rule can get hold of a name as a value, as `value(X,V), cost(X,C)` does. Which
    /// constants then mean that name cannot be told.
    fn rules_look_at_names(&self) -> bool {
        self.rules().flat_map(Rule::reads).any(may_read_names)
    }

    /// The atoms of all constraints' rules, and of the helpers.
    pub(crate) fn atoms_mut(&mut self) -> impl Iterator<Item = &mut Atom> {
        let of_constraints = self.constraints.iter_mut().flat_map(Constraint::rules_mut);
        of_constraints.chain(&mut self.helpers).flat_map(Rule::atoms_mut)
    }
}

/// Whether `atom` reads a declaration in any other way than `value(x,V)`, which renaming rewrites.
fn may_read_names(atom: &Atom) -> bool {
    match (&*atom.name, &atom.arguments[..]) {
        ("value", [Term::Value(_), _]) => !atom.alternatives.is_empty(),
        _ => atom.signatures().any(|signature| is_declaration(&signature)),
    }
}

//! What can be done in Draw, with the user's text still unread.

mod apply;

use dpop_formats::{Field, Sheet};
use dpop_layout::Point;
use dpop_model::{AgentId, ConstraintId, Instance, Objective, Preset, Succession, VarId};

use super::fields;
pub(super) use apply::{Outcome, constraint_on};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Selection {
    #[default]
    Nothing,
    Agent(AgentId),
    Constraint(ConstraintId),
}

impl Selection {
    pub(super) fn exists_in(self, instance: &Instance) -> bool {
        match self {
            Self::Nothing => true,
            Self::Agent(id) => id.0 < instance.agents.len(),
            Self::Constraint(id) => id.0 < instance.constraints.len(),
        }
    }

    /// The same thing after an edit, or nothing if it is gone.
    pub(super) fn carried(self, edit: &Succession) -> Self {
        let found = match self {
            Self::Nothing => None,
            Self::Agent(id) => edit.agent(id).map(Self::Agent),
            Self::Constraint(id) => edit.constraint(id).map(Self::Constraint),
        };
        found.unwrap_or_default()
    }
}

/// Something that has a name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Named {
    Agent(AgentId),
    Variable(VarId),
    Constraint(ConstraintId),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Edit {
    AddAgent(Point),
    MoveAgent(AgentId, Point),
    /// Moves every agent.
    Place(Vec<Point>),
    Rename(Named, String),
    AddVariable(AgentId),
    RemoveVariable(VarId),
    SetDomains(Vec<VarId>, String),
    /// Adds a constraint between two agents, or selects the one that they have. If either has several
    /// variables, the user is asked which.
    Connect(AgentId, AgentId),
    AddConstraint(Vec<VarId>),
    /// Adds a constraint on the variables that a formula names.
    AddFormula(String),
    /// Adds a constraint on these variables, with the formula that was last typed for as many.
    RepeatFormula(Vec<VarId>, String),
    /// An empty text removes the formulas, and leaves what they gave.
    SetFormula(Vec<ConstraintId>, String),
    /// Text for the cell at a row and a column of the constraint's grid.
    SetUtility(ConstraintId, (usize, usize), String),
    Paste(ConstraintId, (usize, usize), String),
    Fill(ConstraintId, Preset),
    /// Turns rules into a table.
    Expand(ConstraintId),
    /// With the decimal places of the unit in which they count.
    SetRules(ConstraintId, String, u32),
    Remove(Selection),
    SetObjective(Objective),
    SetTitle(String),
    /// All of these, as one step to undo.
    Each(Vec<Edit>),
}

impl Edit {
    /// Whether all that it names is there. That may be gone by the time a gesture ends.
    pub(super) fn fits(&self, instance: &Instance) -> bool {
        let has = |field: Field| fields::exists(&field, instance);
        match *self {
            Self::AddAgent(_)
            | Self::AddFormula(_)
            | Self::Place(_)
            | Self::SetObjective(_)
            | Self::SetTitle(_) => true,
            Self::MoveAgent(id, _) | Self::AddVariable(id) | Self::Rename(Named::Agent(id), _) => {
                has(Field::Agent(id))
            }
            Self::Connect(a, b) => has(Field::Agent(a)) && has(Field::Agent(b)),
            Self::RemoveVariable(id) | Self::Rename(Named::Variable(id), _) => {
                has(Field::Variable(id))
            }
            Self::SetDomains(ref ids, _)
            | Self::AddConstraint(ref ids)
            | Self::RepeatFormula(ref ids, _) => has(Field::Domain(ids.clone())),
            Self::SetUtility(id, cell, _) | Self::Paste(id, cell, _) => has(Field::Cell(id, cell)),
            Self::Fill(id, _)
            | Self::Expand(id)
            | Self::SetRules(id, ..)
            | Self::Rename(Named::Constraint(id), _) => has(Field::Constraint(id)),
            Self::SetFormula(ref ids, _) => has(Field::Formula(ids.clone())),
            Self::Remove(selection) => selection.exists_in(instance),
            Self::Each(ref all) => all.iter().all(|edit| edit.fits(instance)),
        }
    }

    /// Whether it gives a box a new text, which then takes the place of whatever was typed there.
    pub(super) fn overwrites(&self, field: &Field, instance: &Instance) -> bool {
        match (self, field) {
            (Self::SetTitle(_), Field::Title) => true,
            (Self::Rename(Named::Agent(id), _), Field::Agent(other)) => id == other,
            (Self::Rename(Named::Variable(id), _), Field::Variable(other)) => id == other,
            (Self::Rename(Named::Constraint(id), _), Field::Constraint(other)) => id == other,
            (Self::SetDomains(ids, _), Field::Domain(others)) => {
                others.iter().any(|other| ids.contains(other))
            }
            (Self::SetUtility(id, cell, _), Field::Cell(..)) => *field == Field::Cell(*id, *cell),
            (Self::Paste(id, corner, text), Field::Cell(other, cell)) if id == other => {
                let sheet = Sheet::new(instance, *id);
                let changes = sheet.read(text, *corner).unwrap_or_default();
                changes.iter().any(|(values, _)| *values == sheet.combination(*cell))
            }
            (Self::Fill(id, _), Field::Cell(other, _)) => id == other,
            (
                Self::SetRules(id, ..) | Self::Expand(id),
                Field::Rule(other) | Field::Cell(other, _),
            ) => id == other,
            (Self::AddFormula(_), Field::NewFormula) => true,
            (Self::SetFormula(ids, _), Field::Formula(others)) => {
                others.iter().any(|other| ids.contains(other))
            }
            (Self::SetFormula(ids, text), Field::Rule(other) | Field::Cell(other, _)) => {
                ids.contains(other) && !text.trim().is_empty()
            }
            (Self::Each(all), _) => all.iter().any(|edit| edit.overwrites(field, instance)),
            _ => false,
        }
    }
}

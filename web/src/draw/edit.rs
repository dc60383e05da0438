//! What can be done in Draw, with the user's text still unread.

use dpop_asp::{Budget, Clock, Error};
use dpop_engine::set_rules;
use dpop_formats::{Field, Sheet};
use dpop_layout::Point;
use dpop_model::{
    AgentId, ConstraintId, Domain, EditError, Instance, Objective, Preset, Succession, VarId,
};

use super::fields;

/// Evaluating rules for an edit happens on the page's own thread.
const EXPANSION_MEMORY: u64 = 64 << 20;
const EXPANSION_SECONDS: f64 = 1.0;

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
    /// Adds a constraint between two agents, or selects the one that they have.
    Connect(AgentId, AgentId),
    AddConstraint(Vec<VarId>),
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
            Self::AddAgent(_) | Self::Place(_) | Self::SetObjective(_) | Self::SetTitle(_) => true,
            Self::MoveAgent(id, _) | Self::AddVariable(id) | Self::Rename(Named::Agent(id), _) => {
                has(Field::Agent(id))
            }
            Self::Connect(a, b) => has(Field::Agent(a)) && has(Field::Agent(b)),
            Self::RemoveVariable(id) | Self::Rename(Named::Variable(id), _) => {
                has(Field::Variable(id))
            }
            Self::SetDomains(ref ids, _) | Self::AddConstraint(ref ids) => {
                has(Field::Domain(ids.clone()))
            }
            Self::SetUtility(id, at, _) | Self::Paste(id, at, _) => has(Field::Cell(id, at)),
            Self::Fill(id, _)
            | Self::Expand(id)
            | Self::SetRules(id, ..)
            | Self::Rename(Named::Constraint(id), _) => has(Field::Constraint(id)),
            Self::Remove(selection) => selection.exists_in(instance),
            Self::Each(ref all) => all.iter().all(|one| one.fits(instance)),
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
            (Self::SetUtility(id, at, _), Field::Cell(..)) => *field == Field::Cell(*id, *at),
            (Self::Paste(id, at, text), Field::Cell(other, cell)) if id == other => {
                let sheet = Sheet::new(instance, *id);
                let changes = sheet.read(text, *at).unwrap_or_default();
                changes.iter().any(|(values, _)| *values == sheet.combination(*cell))
            }
            (Self::Fill(id, _), Field::Cell(other, _)) => id == other,
            (
                Self::SetRules(id, ..) | Self::Expand(id),
                Field::Rule(other) | Field::Cell(other, _),
            ) => id == other,
            (Self::Each(all), _) => all.iter().any(|one| one.overwrites(field, instance)),
            _ => false,
        }
    }

    /// The instance after the edit, and what should then be selected if that changes. An `Err` is
    /// what to tell the user.
    pub(super) fn applied_to(
        &self,
        before: &Instance,
        clock: &Clock,
    ) -> Result<(Instance, Option<Selection>), String> {
        let mut after = before.clone();
        let selection = self.clone().apply(&mut after, clock)?;
        after.shed_decimals(before);
        after.check_readers(before).map_err(|error| sentence(&error.to_string()))?;
        if !matches!(self, Self::MoveAgent(..) | Self::Place(_) | Self::SetTitle(_)) {
            let budget = Budget::new(EXPANSION_MEMORY, Some((EXPANSION_SECONDS, clock.clone())));
            // If this takes too long, the solver's own reading of the text will tell.
            if let Err(error @ Error::Invalid(_)) = after.check_facts_count(&budget) {
                return Err(format!("After that, {}.", error.message()));
            }
        }
        Ok((after, selection))
    }

    fn apply(self, instance: &mut Instance, clock: &Clock) -> Result<Option<Selection>, String> {
        let refused = |error: EditError| sentence(&error.to_string());
        match self {
            Self::AddAgent(point) => {
                return Ok(Some(Selection::Agent(instance.add_agent(point.rounded()))));
            }
            Self::MoveAgent(agent, point) => {
                instance.agents[agent.0].position = Some(point.rounded());
                return Ok(Some(Selection::Agent(agent)));
            }
            Self::Place(points) => {
                let agents = instance.agents.iter_mut().zip(points);
                agents.for_each(|(agent, point)| agent.position = Some(point.rounded()));
            }
            Self::Rename(named, text) => match named {
                Named::Agent(id) => instance.rename_agent(id, &text),
                Named::Variable(id) => instance.rename_variable(id, &text),
                Named::Constraint(id) => instance.rename_constraint(id, &text),
            }
            .map_err(refused)?,
            Self::AddVariable(agent) => drop(instance.add_variable(agent)),
            Self::RemoveVariable(variable) => instance.remove_variable(variable),
            Self::SetDomains(variables, text) => {
                for id in variables {
                    let changed =
                        Domain::parse(&text).and_then(|domain| instance.set_domain(id, domain));
                    changed
                        .map_err(|error| format!("Domain of {}: {error}.", instance[id].name))?;
                }
            }
            Self::Connect(a, b) => match unconstrained_pair(instance, a, b)? {
                Ok(pair) => return Self::AddConstraint(pair.into()).apply(instance, clock),
                Err(existing) => return Ok(Some(Selection::Constraint(existing))),
            },
            Self::AddConstraint(scope) => {
                return Ok(Some(Selection::Constraint(
                    instance.add_constraint(scope).map_err(refused)?,
                )));
            }
            Self::SetUtility(id, at, text) => {
                let sheet = Sheet::new(instance, id);
                let utility = sheet
                    .read_cell(&text)
                    .map_err(|error| format!("{}: {error}.", instance[id].name))?;
                instance.set_utility(id, sheet.combination(at), utility).map_err(refused)?;
            }
            Self::Paste(id, at, text) => {
                let changes = Sheet::new(instance, id)
                    .read(&text, at)
                    .map_err(|error| format!("Nothing was pasted. {}", sentence(&error)))?;
                instance.set_utilities(id, changes).map_err(refused)?;
            }
            Self::Fill(id, preset) => instance.fill(id, preset).map_err(refused)?,
            Self::Expand(id) => {
                let budget =
                    Budget::new(EXPANSION_MEMORY, Some((EXPANSION_SECONDS, clock.clone())));
                instance.expand(id, &budget).map_err(refused)?;
            }
            Self::SetRules(id, text, places) => {
                *instance =
                    set_rules(instance, id, &text, places, clock).map_err(|fault| fault.text)?
            }
            Self::Remove(selection) => {
                match selection {
                    Selection::Agent(agent) => instance.remove_agent(agent),
                    Selection::Constraint(constraint) => {
                        drop(instance.constraints.remove(constraint.0))
                    }
                    Selection::Nothing => {}
                }
                return Ok(Some(Selection::Nothing));
            }
            Self::Each(all) => {
                all.into_iter().try_for_each(|one| one.apply(instance, clock).map(drop))?
            }
            Self::SetObjective(objective) => instance.set_objective(objective),
            Self::SetTitle(title) => {
                instance.title = Some(title).filter(|title| !title.trim().is_empty())
            }
        }
        Ok(None)
    }
}

fn sentence(message: &str) -> String {
    let mut letters = message.chars();
    format!(
        "{}{}.",
        letters.next().map_or(String::new(), |first| first.to_uppercase().collect()),
        letters.as_str()
    )
}

/// The first pair of the agents' variables that has no constraint yet, or else one that they have.
fn unconstrained_pair(
    instance: &Instance,
    a: AgentId,
    b: AgentId,
) -> Result<Result<[VarId; 2], ConstraintId>, String> {
    let owned = instance.variables_by_owner();
    let pairs =
        || owned[a.min(b).0].iter().flat_map(|&x| owned[a.max(b).0].iter().map(move |&y| [x, y]));
    let existing = |[x, y]: [VarId; 2]| {
        instance
            .constraint_ids()
            .find(|&id| instance[id].scope == [x, y] || instance[id].scope == [y, x])
    };
    match (pairs().find(|&pair| existing(pair).is_none()), pairs().find_map(existing)) {
        (Some(pair), _) => Ok(Ok(pair)),
        (None, Some(constraint)) => Ok(Err(constraint)),
        (None, None) => {
            Err("Both agents need a variable before they can share a constraint.".to_owned())
        }
    }
}

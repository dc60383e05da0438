//! What can be done in Draw, with the user's text still unread.

use dpop_asp::{Budget, Clock};
use dpop_engine::set_rules;
use dpop_formats::Sheet;
use dpop_layout::Point;
use dpop_model::{AgentId, ConstraintId, Domain, EditError, Instance, Objective, Preset, VarId};
use dpop_tutor::count;

/// Turning rules into a table happens on the page's own thread.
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

    /// The same thing in another version: the one of that name, or else the one in its place.
    pub(super) fn carried(self, old: &Instance, new: &Instance) -> Self {
        let found = match self {
            Self::Nothing => None,
            Self::Agent(id) => (new.agent_ids().find(|&other| new[other].name == old[id].name))
                .or(Some(id).filter(|_| new.agents.len() == old.agents.len()))
                .map(Self::Agent),
            Self::Constraint(id) => {
                (new.constraint_ids().find(|&other| new[other].name == old[id].name))
                    .or(Some(id).filter(|_| new.constraints.len() == old.constraints.len()))
                    .map(Self::Constraint)
            }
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
    SetDomain(VarId, String),
    /// Adds a constraint between two agents, or selects the one that they have.
    Connect(AgentId, AgentId),
    AddConstraint(Vec<VarId>),
    /// Text for the cell at a row and a column of the constraint's grid.
    SetUtility(ConstraintId, (usize, usize), String),
    Paste(ConstraintId, (usize, usize), String),
    Fill(ConstraintId, Preset),
    /// Turns rules into a table.
    Expand(ConstraintId),
    SetRules(ConstraintId, String),
    Remove(Selection),
    SetObjective(Objective),
    SetTitle(String),
    /// All of these, as one step to undo.
    Each(Vec<Edit>),
}

impl Edit {
    /// What a gesture on the canvas names. That may be gone by the time the gesture ends.
    pub(super) fn subjects(&self) -> Vec<Selection> {
        match *self {
            Self::MoveAgent(agent, _) => vec![Selection::Agent(agent)],
            Self::Connect(a, b) => vec![Selection::Agent(a), Selection::Agent(b)],
            Self::Remove(selection) => vec![selection],
            Self::Each(ref all) => all.iter().flat_map(Self::subjects).collect(),
            _ => Vec::new(),
        }
    }

    /// A warning, if the edit dropped numbers that somebody had entered.
    pub(super) fn losses(&self, before: &Instance, after: &Instance) -> Option<String> {
        if let Self::Each(all) = self {
            return all.iter().find_map(|one| one.losses(before, after));
        }
        let Self::SetDomain(variable, _) = self else { return None };
        let entered = |instance: &Instance| {
            let tables =
                instance.constraint_ids().filter(|&id| instance[id].scope.contains(variable));
            tables
                .filter_map(|id| instance.cells(id))
                .flat_map(|cells| cells.into_values())
                .filter(|&n| n != 0)
                .count()
        };
        let (lost, name) = (entered(before).saturating_sub(entered(after)), &after[*variable].name);
        (lost > 0).then(|| {
            format!(
                "This dropped {} for values that {name} no longer has. Undo restores everything.",
                count(lost, "number")
            )
        })
    }

    /// Returns what should be selected afterwards, if that changes, or what to tell the user.
    pub(super) fn apply(
        self,
        instance: &mut Instance,
        clock: &Clock,
    ) -> Result<Option<Selection>, String> {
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
            // A second click may come before the first has been drawn.
            Self::RemoveVariable(variable) if variable.0 >= instance.variables.len() => {}
            Self::RemoveVariable(variable) => instance.remove_variable(variable),
            Self::SetDomain(variable, text) => {
                let changed =
                    Domain::parse(&text).and_then(|domain| instance.set_domain(variable, domain));
                changed
                    .map_err(|error| format!("Domain of {}: {error}.", instance[variable].name))?;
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
            Self::SetRules(id, text) => {
                *instance = set_rules(instance, id, &text).map_err(|fault| fault.text)?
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

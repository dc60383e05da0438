//! What can be done in Draw, with the user's text still unread.

use std::mem::Discriminant;

use dpop_asp::ast::{Head, Statement};
use dpop_asp::{Diagnostic, Sources, Value};
use dpop_formats::{read_text, write_lp};
use dpop_model::{AgentId, ConstraintId, Decimal, Domain, Instance, Objective, Utilities, VarId};
use dpop_tutor::count;

use crate::geometry::Point;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Selection {
    #[default]
    Nothing,
    Agent(AgentId),
    Constraint(ConstraintId),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Edit {
    AddAgent(Point),
    MoveAgent(AgentId, Point),
    AddVariable(AgentId),
    RemoveVariable(VarId),
    SetDomain(VarId, String),
    /// Adds a constraint between two agents, or selects the one that they have.
    Connect(AgentId, AgentId),
    AddConstraint(Vec<VarId>),
    SetUtility(ConstraintId, Vec<Value>, String),
    SetRules(ConstraintId, String),
    Remove(Selection),
    SetObjective(Objective),
    SetTitle(String),
}

/// What there is to say about an edit.
pub(crate) struct Remark {
    pub text: String,
    pub is_refusal: bool,
    pub(super) kind: Discriminant<Edit>,
}

impl Edit {
    /// A warning, if the edit dropped numbers that somebody had entered.
    pub(super) fn losses(&self, before: &Instance, after: &Instance) -> Option<String> {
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
    pub(super) fn apply(self, instance: &mut Instance) -> Result<Option<Selection>, String> {
        let refused = |error: dpop_model::EditError| sentence(&error.to_string());
        match self {
            Self::AddAgent(point) => {
                return Ok(Some(Selection::Agent(instance.add_agent(point.rounded()))));
            }
            Self::MoveAgent(agent, point) => {
                instance.agents[agent.0].position = Some(point.rounded());
                return Ok(Some(Selection::Agent(agent)));
            }
            Self::AddVariable(agent) => drop(instance.add_variable(agent)),
            Self::RemoveVariable(variable) => instance.remove_variable(variable),
            Self::SetDomain(variable, text) => {
                let changed =
                    Domain::parse(&text).and_then(|domain| instance.set_domain(variable, domain));
                changed
                    .map_err(|error| format!("Domain of {}: {error}.", instance[variable].name))?;
            }
            Self::Connect(a, b) => return connect(instance, a, b),
            Self::AddConstraint(scope) => {
                return Ok(Some(Selection::Constraint(
                    instance.add_constraint(scope).map_err(refused)?,
                )));
            }
            Self::SetUtility(constraint, values, text) => {
                let utility = parse_utility(&text, instance.objective);
                let utility =
                    utility.map_err(|error| format!("{}: {error}", instance[constraint].name))?;
                instance.set_utility(constraint, values, utility).map_err(refused)?;
            }
            Self::SetRules(constraint, text) => set_rules(instance, constraint, text)?,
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

/// Constrains the first pair of the agents' variables that has no constraint yet.
fn connect(instance: &mut Instance, a: AgentId, b: AgentId) -> Result<Option<Selection>, String> {
    let owned = instance.variables_by_owner();
    let pairs =
        || owned[a.min(b).0].iter().flat_map(|&x| owned[a.max(b).0].iter().map(move |&y| [x, y]));
    let existing = |[x, y]: [VarId; 2]| {
        instance
            .constraint_ids()
            .find(|&id| instance[id].scope == [x, y] || instance[id].scope == [y, x])
    };
    match (pairs().find(|&pair| existing(pair).is_none()), pairs().find_map(existing)) {
        (Some(pair), _) => Edit::AddConstraint(pair.into()).apply(instance),
        (None, Some(constraint)) => Ok(Some(Selection::Constraint(constraint))),
        (None, None) => {
            Err("Both agents need a variable before they can share a constraint.".to_owned())
        }
    }
}

/// `None` forbids: an empty cell, a cross, or the infinity that is the worst possible.
fn parse_utility(text: &str, objective: Objective) -> Result<Option<Decimal>, String> {
    let plain =
        text.trim().to_lowercase().replace('−', "-").replace("infinity", "inf").replace('∞', "inf");
    let infinities: &[&str] = match objective {
        Objective::Max => &["-inf", "#inf"],
        Objective::Min => &["inf", "+inf", "#sup"],
    };
    if ["", "x", "×", "forbidden"].iter().chain(infinities).any(|word| *word == plain) {
        return Ok(None);
    }
    let advice = "To forbid the combination, leave its cell empty.";
    Decimal::parse(&plain)
        .map(Some)
        .ok_or_else(|| format!("“{}” is not a number such as 12 or -0.5. {advice}", text.trim()))
}

fn set_rules(
    instance: &mut Instance,
    constraint: ConstraintId,
    text: String,
) -> Result<(), String> {
    let signature = instance[constraint].signature();
    let mut sources = Sources::default();
    let file = sources.add("the rules", text);
    let program =
        dpop_asp::parse(sources.text(file), file).map_err(|errors| sources.render(&errors))?;
    dpop_asp::check(&program).map_err(|error| sources.render(&error.diagnostics()))?;
    let mut rules = Vec::new();
    for statement in program.statements {
        let foreign = |span| {
            sources.render(&[Diagnostic::error(
                format!("each rule here must define `{signature}`"),
                span,
            )])
        };
        match statement {
            Statement::Rule(rule) => match &rule.head {
                Head::Atom(atom) if atom.signatures().all(|head| head == signature) => {
                    rules.push(rule)
                }
                _ => return Err(foreign(rule.span)),
            },
            _ => return Err(foreign(dpop_asp::Span::NONE)),
        }
    }
    instance.constraints[constraint.0].utilities = Utilities::Rules(rules);
    // Reading the whole instance again checks the rules in their setting, and makes facts a table.
    *instance = read_text("the instance", &write_lp(instance))?.instance;
    Ok(())
}

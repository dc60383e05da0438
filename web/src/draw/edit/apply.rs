//! Carries an edit out, or says why it is refused.

use dpop_asp::{Budget, Clock, Error};
use dpop_engine::set_rules;
use dpop_formats::{Sheet, add_formula, follow_formulas, set_formula};
use dpop_model::{AgentId, ConstraintId, Domain, EditError, Instance, VarId};

use super::{Edit, Named, Selection};
use crate::draw::pairs;

/// Evaluating rules for an edit happens on the page's own thread.
const EXPANSION_MEMORY: u64 = 64 << 20;
const EXPANSION_SECONDS: f64 = 1.0;

/// What has come of an edit.
pub(in crate::draw) struct Outcome {
    pub after: Instance,
    /// What should be selected, if that changes.
    pub selection: Option<Selection>,
    /// What the user should know of a formula, in sentences.
    pub findings: Vec<String>,
}

impl Edit {
    /// An `Err` is what to tell the user.
    pub(in crate::draw) fn applied_to(
        &self,
        before: &Instance,
        clock: &Clock,
    ) -> Result<Outcome, String> {
        let mut after = before.clone();
        let mut findings = Vec::new();
        let selection = self.clone().apply(&mut after, &mut findings, clock)?;
        follow_formulas(before, &mut after, &budget(clock)).map_err(|cause| sentence(&cause))?;
        after.check_readers(before).map_err(|error| sentence(&error.to_string()))?;
        let keeps_meaning =
            matches!(self, Self::MoveAgent(..) | Self::Place(_) | Self::SetTitle(_));
        // If the check takes too long, the solver's own reading of the text will tell.
        if !keeps_meaning
            && let Err(error @ Error::Invalid(_)) = after.check_facts_count(&budget(clock))
        {
            return Err(format!("After that, {}.", error.message()));
        }
        Ok(Outcome { after, selection, findings })
    }

    /// Returns what should be selected, if that changes. An `Err` may leave `instance` half changed.
    fn apply(
        self,
        instance: &mut Instance,
        findings: &mut Vec<String>,
        clock: &Clock,
    ) -> Result<Option<Selection>, String> {
        let mut selection = None;
        match self {
            Self::AddAgent(point) => {
                let agent = instance.add_agent(point.rounded());
                selection = Some(Selection::Agent(agent));
            }
            Self::MoveAgent(agent, point) => {
                instance.agents[agent.0].position = Some(point.rounded());
                selection = Some(Selection::Agent(agent));
            }
            Self::Place(points) => {
                for (agent, point) in instance.agents.iter_mut().zip(points) {
                    agent.position = Some(point.rounded());
                }
            }
            Self::Rename(named, text) => {
                let renamed = match named {
                    Named::Agent(id) => instance.rename_agent(id, &text),
                    Named::Variable(id) => instance.rename_variable(id, &text),
                    Named::Constraint(id) => instance.rename_constraint(id, &text),
                };
                renamed.map_err(refusal)?;
            }
            Self::AddVariable(agent) => {
                instance.add_variable(agent);
            }
            Self::RemoveVariable(variable) => instance.remove_variable(variable),
            Self::SetDomains(variables, text) => {
                for id in variables {
                    let changed =
                        Domain::parse(&text).and_then(|domain| instance.set_domain(id, domain));
                    changed
                        .map_err(|error| format!("Domain of {}: {error}.", instance[id].name))?;
                }
            }
            Self::Connect(a, b) => {
                let constraint = connect(instance, a, b)?;
                selection = Some(Selection::Constraint(constraint));
            }
            Self::AddConstraint(scope) => {
                let constraint = instance.add_constraint(scope).map_err(refusal)?;
                selection = Some(Selection::Constraint(constraint));
            }
            // The selection stays, so that the next formula can be typed into the same box.
            Self::AddFormula(text) if text.trim().is_empty() => {}
            Self::AddFormula(text) => {
                let added = add_formula(instance, &text, &[], &budget(clock));
                findings.extend(added.map_err(|cause| sentence(&cause))?);
            }
            Self::RepeatFormula(scope, text) => {
                selection = Some(Selection::Constraint(ConstraintId(instance.constraints.len())));
                let added = add_formula(instance, &text, &scope, &budget(clock));
                findings.extend(added.map_err(|cause| sentence(&cause))?);
            }
            Self::SetFormula(ids, text) => {
                let given = set_formula(instance, &ids, &text, &budget(clock));
                findings.extend(given.map_err(|cause| sentence(&cause))?);
            }
            Self::SetUtility(id, cell, text) => {
                let sheet = Sheet::new(instance, id);
                let utility = sheet
                    .read_cell(&text)
                    .map_err(|error| format!("{}: {error}.", instance[id].name))?;
                instance.set_utility(id, sheet.combination(cell), utility).map_err(refusal)?;
            }
            Self::Paste(id, corner, text) => {
                let changes = Sheet::new(instance, id)
                    .read(&text, corner)
                    .map_err(|error| format!("Nothing was pasted. {}", sentence(&error)))?;
                instance.set_utilities(id, changes).map_err(refusal)?;
            }
            Self::Fill(id, preset) => instance.fill(id, preset).map_err(refusal)?,
            Self::Expand(id) => instance.expand(id, &budget(clock)).map_err(refusal)?,
            Self::SetRules(id, text, places) => {
                *instance =
                    set_rules(instance, id, &text, places, clock).map_err(|fault| fault.text)?;
            }
            Self::Remove(thing) => {
                match thing {
                    Selection::Agent(agent) => instance.remove_agent(agent),
                    Selection::Constraint(constraint) => {
                        instance.constraints.remove(constraint.0);
                    }
                    Selection::Nothing => {}
                }
                selection = Some(Selection::Nothing);
            }
            Self::Each(all) => {
                for edit in all {
                    edit.apply(instance, findings, clock)?;
                }
            }
            Self::SetObjective(objective) => instance.set_objective(objective),
            Self::SetTitle(title) => {
                instance.title = if title.trim().is_empty() { None } else { Some(title) };
            }
        }
        Ok(selection)
    }
}

/// Adds a constraint between two agents with one variable each, or returns the one that they have.
fn connect(instance: &mut Instance, a: AgentId, b: AgentId) -> Result<ConstraintId, String> {
    let Some([x, y]) = pairs::only_pair(instance, a, b) else {
        return Err("Both agents need a variable before they can share a constraint.".to_owned());
    };
    match constraint_on(instance, x, y) {
        Some(existing) => Ok(existing),
        None => instance.add_constraint(vec![x, y]).map_err(refusal),
    }
}

/// The first constraint on just these two variables.
pub(in crate::draw) fn constraint_on(
    instance: &Instance,
    x: VarId,
    y: VarId,
) -> Option<ConstraintId> {
    instance
        .constraint_ids()
        .find(|&id| instance[id].scope == [x, y] || instance[id].scope == [y, x])
}

fn budget(clock: &Clock) -> Budget {
    Budget::new(EXPANSION_MEMORY, Some((EXPANSION_SECONDS, clock.clone())))
}

fn refusal(error: EditError) -> String {
    sentence(&error.to_string())
}

/// `message`, with a capital letter and a full stop.
fn sentence(message: &str) -> String {
    let mut letters = message.chars();
    let capital = letters.next().map_or(String::new(), |first| first.to_uppercase().collect());
    format!("{capital}{}.", letters.as_str())
}

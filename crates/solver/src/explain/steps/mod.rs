//! Explains the steps that algorithms share. These need no [`Reason`](super::Reason): what there
//! is to say follows from the step, the steps before it, and the agents' notebooks.

mod programs;
mod rounds;
mod tree;
mod util;
mod value;

use dpop_model::{AgentId, VarId};

use super::{Explanation, Phrase, agree, best_adjective, phrase};
use crate::descriptor::Family;
use crate::run::Run;
use crate::snapshot::Snapshot;
use crate::trace::StepKind;

/// Goes through a run from its start, and explains each step. It carries the agents' state along,
/// because replaying the trace for each step would take quadratic time.
pub(crate) struct Explainer<'a> {
    run: &'a Run,
    /// The neighbours of each agent.
    neighbours: Vec<Vec<AgentId>>,
    /// The position of the next step.
    position: usize,
    /// The state just after the step that is being explained.
    now: Snapshot,
}

impl Iterator for Explainer<'_> {
    type Item = Explanation;

    fn next(&mut self) -> Option<Explanation> {
        let step = &self.run.steps().get(self.position)?.kind;
        self.now.advance(step);
        let explanation = self.explain(step);
        self.position += 1;
        explanation
    }
}

impl<'a> Explainer<'a> {
    pub(crate) fn new(run: &'a Run) -> Self {
        let instance = &run.instance;
        Self {
            run,
            neighbours: instance.agent_ids().map(|agent| run.graph.neighbours(agent)).collect(),
            position: 0,
            now: Snapshot::of(&[], instance.agents.len()),
        }
    }

    /// `None` for the end, in which nothing happens.
    fn explain(&self, step: &StepKind) -> Option<Explanation> {
        let explanation = match *step {
            StepKind::Start => self.start(),
            StepKind::RootAppointed { agent } => self.root(agent),
            StepKind::TokenDown { parent, child } => self.token_down(parent, child),
            StepKind::BackEdges { agent, ref pseudo_parents } => {
                tree::back_edges(agent, pseudo_parents)
            }
            StepKind::TokenUp { child, parent } => self.token_up(child, parent),
            StepKind::Separator { agent, ref variables } => self.separator(agent, variables),
            StepKind::Join { agent } => self.join(agent),
            StepKind::Project { agent, rows } => self.project(agent, rows),
            StepKind::Util { child, parent, rows, size } => self.util(child, parent, rows, size),
            StepKind::Defer { agent, max_rows, is_too_much_work } => {
                self.defer(agent, max_rows, is_too_much_work)
            }
            StepKind::Program { child, parent, size } => self.program(child, parent, size),
            StepKind::Operation { .. } => {
                self.run.explain(self.position).expect("every operation is noted with a reason")
            }
            StepKind::Round { round } => rounds::round(self.run, round),
            StepKind::Skipped { steps, messages, .. } => gap(steps, messages),
            StepKind::Choose { agent, ref values, ties } => self.choose(agent, values, ties),
            StepKind::Value { parent, child, ref values } => self.value(parent, child, values),
            StepKind::End => return None,
        };
        Some(explanation)
    }

    fn start(&self) -> Explanation {
        let instance = &self.run.instance;
        let descriptor = self.run.descriptor();
        let only_satisfies =
            descriptor.family == Family::Satisfaction || crate::has_only_hard_constraints(instance);
        let aim = if only_satisfies {
            phrase!("values that no constraint forbids")
        } else {
            phrase!(
                "the {best} total {noun}",
                best = best_adjective(instance),
                noun = instance.objective.noun()
            )
        };
        let agents = instance.agents.len();
        let headline = phrase!(
            "{agents} {seek} {aim}.",
            agents = Phrase::Count(agents as u64, "agent"),
            seek = agree(agents, "seeks", "seek"),
            aim
        );
        let detail = phrase!(
            "The problem has {variables} and {constraints}. {knowledge}",
            variables = Phrase::Count(instance.variables.len() as u64, "variable"),
            constraints = Phrase::Count(instance.constraints.len() as u64, "constraint"),
            knowledge = descriptor.knowledge
        );
        Explanation::new(headline, detail)
    }

    fn own_variables(&self, agent: AgentId) -> Vec<VarId> {
        self.run.notebook(agent).module().own_variables()
    }

    /// Empty until the agent has worked it out.
    fn separator_of(&self, agent: AgentId) -> &[VarId] {
        self.now.agents[agent.0].separator.as_deref().unwrap_or_default()
    }
}

fn gap(steps: u64, messages: u64) -> Explanation {
    Explanation::new(
        phrase!("The trace leaves out {steps} here.", steps = Phrase::Count(steps, "step")),
        phrase!(
            "The search is too long to keep whole. Those steps did take place, and their \
             {messages} are in all counts.",
            messages = Phrase::Count(messages, "message")
        ),
    )
}

/// Such as `x1, x2 and x3`.
fn variable_list(variables: &[VarId]) -> Phrase {
    Phrase::List(variables.iter().copied().map(Phrase::Variable).collect())
}

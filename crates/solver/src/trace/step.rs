//! A run as a list of small steps. Tables are not in them.

use std::borrow::Cow;

use dpop_model::{AgentId, Instance, VarId};
use serde::{Deserialize, Serialize};

/// One thing that happened, and where that stands in the algorithm.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Step {
    /// What happened.
    pub kind: StepKind,
    /// Its position among the algorithm's phases. `None` for the start and the end.
    pub phase: Option<usize>,
    /// The number of its line of pseudocode, counted from 1 through all phases.
    pub line: Option<usize>,
    /// Its round, counted from 1, if the algorithm has rounds.
    pub round: Option<u64>,
}

/// What happens in a step.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[expect(missing_docs, reason = "each variant's line explains its fields")]
pub enum StepKind {
    /// Nothing has happened yet. Always first.
    Start,
    /// `agent` is the root of its component, and starts the search.
    RootAppointed { agent: AgentId },
    /// `parent` passes the token to an unvisited neighbour, which so becomes its `child`.
    TokenDown { parent: AgentId, child: AgentId },
    /// `agent` finds neighbours other than its parent on the visited list.
    BackEdges { agent: AgentId, pseudo_parents: Vec<AgentId> },
    /// `child` has no unvisited neighbour left, and returns the token.
    TokenUp { child: AgentId, parent: AgentId },
    /// `agent` has its children's tables, and works out the columns of its own.
    Separator { agent: AgentId, variables: Vec<VarId> },
    /// `agent` adds up its constraints and its children's tables.
    Join { agent: AgentId },
    /// `agent` keeps the best sum for each combination of its separator, which leaves `rows`.
    Project { agent: AgentId, rows: usize },
    /// `child` sends its table to its `parent`: so many `rows`, of `size` values in all. A matrix
    /// has a row for every combination, forbidden or not.
    Util { child: AgentId, parent: AgentId, rows: usize, size: u64 },
    /// `agent` gives up its table: that has over `max_rows` rows, or else it `is_too_much_work`.
    Defer { agent: AgentId, max_rows: u64, is_too_much_work: bool },
    /// In place of its table, `child` sends its `parent` a program of `size` values.
    Program { child: AgentId, parent: AgentId, size: u64 },
    /// A step that only this algorithm has: `agent` does the operation `name` for the `number`-th
    /// time, and sends `message` to each of `to`, who then owe it a `reply`.
    /// [`Run::explain`](crate::Run::explain) has the rest.
    Operation {
        name: Cow<'static, str>,
        message: Option<Cow<'static, str>>,
        reply: Option<Cow<'static, str>>,
        agent: AgentId,
        to: Vec<AgentId>,
        number: usize,
    },
    /// An observer notes the total after this `round`, or at the start if that is 0.
    Round { round: usize },
    /// The `number`-th gap in the trace: `steps` of the search, which sent `messages`.
    Skipped { number: usize, steps: u64, messages: u64 },
    /// `agent` takes `values`, the first of `ties` equally good choices. No choice has 0 ties.
    Choose { agent: AgentId, values: Vec<(VarId, String)>, ties: usize },
    /// `parent` tells `child` the `values` of its separator; none if there is no solution.
    Value { parent: AgentId, child: AgentId, values: Vec<(VarId, String)> },
    /// The run has its ending. Always last.
    End,
}

impl Step {
    /// The agent that acts.
    pub fn actor(&self) -> Option<AgentId> {
        self.kind.actor()
    }

    /// The agents that it sends a message to.
    pub fn receivers(&self) -> &[AgentId] {
        self.kind.receivers()
    }

    /// What happens, in words that stay the same if the trace gains other steps, such as
    /// `util a2`. No two steps of a run have the same key. Links store it.
    pub fn key(&self, instance: &Instance) -> String {
        self.kind.key(instance)
    }
}

impl StepKind {
    /// The sender and the first receiver, if it is a message.
    pub fn message(&self) -> Option<(AgentId, AgentId)> {
        self.actor().zip(self.receivers().first().copied())
    }

    /// How many messages are sent in it.
    pub fn messages(&self) -> u64 {
        match self {
            Self::Skipped { messages, .. } => *messages,
            _ => self.receivers().len() as u64,
        }
    }

    /// Whether it is part of the depth-first search that makes the pseudo-tree.
    pub fn builds_tree(&self) -> bool {
        use StepKind::{BackEdges, RootAppointed, TokenDown, TokenUp};
        matches!(self, RootAppointed { .. } | TokenDown { .. } | BackEdges { .. } | TokenUp { .. })
    }

    /// Whether the ending or a measure is read from it, so that even a run without a trace keeps it.
    pub(crate) fn is_result(&self) -> bool {
        use StepKind::{End, Program, Project, RootAppointed, Start, Util};
        matches!(
            self,
            Start | RootAppointed { .. } | Project { .. } | Util { .. } | Program { .. } | End
        )
    }

    /// The memory of its lists.
    pub(crate) fn bytes(&self) -> usize {
        match self {
            Self::BackEdges { pseudo_parents: agents, .. } | Self::Operation { to: agents, .. } => {
                size_of_val(&agents[..])
            }
            Self::Separator { variables, .. } => size_of_val(&variables[..]),
            Self::Choose { values, .. } | Self::Value { values, .. } => {
                size_of_val(&values[..])
                    + values.iter().map(|(_, text)| text.capacity()).sum::<usize>()
            }
            _ => 0,
        }
    }

    pub(crate) fn actor(&self) -> Option<AgentId> {
        match *self {
            Self::TokenDown { parent, .. } | Self::Value { parent, .. } => Some(parent),
            _ => self.filed_under(),
        }
    }

    fn receivers(&self) -> &[AgentId] {
        match self {
            Self::TokenDown { child: to, .. }
            | Self::Value { child: to, .. }
            | Self::TokenUp { parent: to, .. }
            | Self::Program { parent: to, .. }
            | Self::Util { parent: to, .. } => std::slice::from_ref(to),
            Self::Operation { to, .. } => to,
            Self::Start
            | Self::RootAppointed { .. }
            | Self::BackEdges { .. }
            | Self::Separator { .. }
            | Self::Join { .. }
            | Self::Project { .. }
            | Self::Defer { .. }
            | Self::Round { .. }
            | Self::Skipped { .. }
            | Self::Choose { .. }
            | Self::End => &[],
        }
    }

    pub(crate) fn key(&self, instance: &Instance) -> String {
        let (name, agent) = self.identity();
        let key = match agent {
            Some(agent) => format!("{name} {}", instance[agent].name.term),
            None => name.to_owned(),
        };
        // Only these can happen more than once under the same name and agent.
        match self {
            Self::Operation { number, .. }
            | Self::Skipped { number, .. }
            | Self::Round { round: number } => {
                format!("{key} {number}")
            }
            _ => key,
        }
    }

    /// Its name, and the agent in its key.
    pub(crate) fn identity(&self) -> (&str, Option<AgentId>) {
        (self.name(), self.filed_under())
    }

    /// Its word in a key and in the pseudocode. Links store it, so it never changes.
    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Start => "start",
            Self::RootAppointed { .. } => "root",
            Self::TokenDown { .. } => "visit",
            Self::BackEdges { .. } => "back-edges",
            Self::TokenUp { .. } => "return",
            Self::Separator { .. } => "separator",
            Self::Join { .. } => "join",
            Self::Project { .. } => "project",
            Self::Defer { .. } => "defer",
            Self::Util { .. } | Self::Program { .. } => "util",
            Self::Operation { name, .. } => name,
            Self::Round { .. } => "round",
            Self::Skipped { .. } => "gap",
            Self::Choose { .. } => "choose",
            Self::Value { .. } => "value",
            Self::End => "end",
        }
    }

    /// The agent in its key. A message along the tree is filed under the child, because an agent
    /// has just one edge upwards.
    fn filed_under(&self) -> Option<AgentId> {
        match *self {
            Self::RootAppointed { agent }
            | Self::BackEdges { agent, .. }
            | Self::Separator { agent, .. }
            | Self::Join { agent }
            | Self::Project { agent, .. }
            | Self::Defer { agent, .. }
            | Self::Operation { agent, .. }
            | Self::Choose { agent, .. } => Some(agent),
            Self::TokenDown { child, .. }
            | Self::TokenUp { child, .. }
            | Self::Util { child, .. }
            | Self::Program { child, .. }
            | Self::Value { child, .. } => Some(child),
            Self::Start | Self::Round { .. } | Self::Skipped { .. } | Self::End => None,
        }
    }
}

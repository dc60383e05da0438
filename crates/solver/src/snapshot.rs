//! How things stand after some prefix of the trace. It depends on those steps alone, so going
//! back is as exact as going forward.

use std::borrow::Cow;

use dpop_model::{AgentId, Algorithm, VarId};

use crate::algorithms::descriptor;
use crate::trace::{Step, StepKind};

/// The state of a run at one step.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Snapshot {
    /// Indexed by agent.
    pub agents: Vec<AgentState>,
    /// Messages sent so far.
    pub messages: u64,
    /// The agents that a token has been sent to, in that order.
    reached: Vec<AgentId>,
}

/// What has happened to one agent so far.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct AgentState {
    /// The root of its tree, once the token has reached it.
    pub root: Option<AgentId>,
    /// `None` for a root, and for an agent not yet reached.
    pub parent: Option<AgentId>,
    /// In the order visited.
    pub children: Vec<AgentId>,
    /// From the root downwards.
    pub pseudo_parents: Vec<AgentId>,
    /// The columns of its table.
    pub separator: Option<Vec<VarId>>,
    /// Whether it has joined its tables.
    pub joined: bool,
    /// The rows of its table.
    pub rows: Option<usize>,
    /// The rows of its UTIL message, once that has gone to its parent.
    pub sent_rows: Option<usize>,
    /// Whether it has given up its table.
    pub has_deferred: bool,
    /// The values in the program that it has sent its parent instead.
    pub sent_program: Option<u64>,
    /// The VALUE message from its parent.
    pub received: Option<Vec<(VarId, String)>>,
    /// Its own values, and the number of equally good choices: 0 if it has none.
    pub chosen: Option<(Vec<(VarId, String)>, usize)>,
    /// Whether it has handed the token back to its parent.
    returned_token: bool,
    /// The kind of message that it has been asked for, and has not sent yet.
    owes: Option<Cow<'static, str>>,
}

/// What an agent is doing, or waiting for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AgentStatus {
    /// The token has not reached it.
    Unvisited,
    /// It has the token.
    HoldingToken,
    /// This child has still to return the token.
    WaitingForToken(AgentId),
    /// These children have still to send their tables.
    WaitingForUtil(Vec<AgentId>),
    /// It has all that it needs for its table, but has not begun.
    ReadyForUtil,
    /// It is working on its table.
    Computing,
    /// These children have still to answer it with this kind of message.
    WaitingForReply(Cow<'static, str>, Vec<AgentId>),
    /// It has been asked for this kind of message.
    Asked(Cow<'static, str>),
    /// It takes part in a search, and waits for whatever message comes next.
    Listening,
    /// Its parent has still to decide.
    WaitingForValue(AgentId),
    /// It has all that it needs to choose.
    ReadyToChoose,
    /// It has chosen, or found that it cannot.
    Done,
}

impl AgentState {
    /// Whether its UTIL message has gone to its parent, in either form.
    pub fn has_sent_util(&self) -> bool {
        self.sent_rows.is_some() || self.sent_program.is_some()
    }

    /// What it is doing when all its children have sent their tables, and no VALUE has come.
    fn status_with_all_tables(&self) -> AgentStatus {
        if self.separator.is_none() {
            return AgentStatus::ReadyForUtil;
        }
        match self.parent {
            Some(parent) if self.has_sent_util() => AgentStatus::WaitingForValue(parent),
            None if self.rows.is_some() => AgentStatus::ReadyToChoose,
            Some(_) | None => AgentStatus::Computing,
        }
    }
}

impl Snapshot {
    /// The state of `agents` agents after `steps`.
    pub fn of(steps: &[Step], agents: usize) -> Self {
        let mut snapshot = Self { agents: vec![AgentState::default(); agents], ..Self::default() };
        for step in steps {
            snapshot.advance(&step.kind);
        }
        snapshot
    }

    /// Moves on by one step.
    pub fn advance(&mut self, step: &StepKind) {
        self.messages += step.messages();
        if let StepKind::RootAppointed { agent } | StepKind::TokenDown { child: agent, .. } = step {
            self.reached.push(*agent);
        }
        let agents = &mut self.agents;
        match step {
            StepKind::Start | StepKind::Round { .. } | StepKind::End => {}
            StepKind::RootAppointed { agent } => agents[agent.0].root = Some(*agent),
            StepKind::TokenDown { parent, child } => {
                agents[parent.0].children.push(*child);
                agents[child.0].parent = Some(*parent);
                agents[child.0].root = agents[parent.0].root;
            }
            StepKind::BackEdges { agent, pseudo_parents } => {
                agents[agent.0].pseudo_parents.clone_from(pseudo_parents)
            }
            StepKind::TokenUp { child, .. } => agents[child.0].returned_token = true,
            StepKind::Separator { agent, variables } => {
                agents[agent.0].separator = Some(variables.clone())
            }
            StepKind::Join { agent } => agents[agent.0].joined = true,
            StepKind::Project { agent, rows } => agents[agent.0].rows = Some(*rows),
            StepKind::Util { child, rows, .. } => agents[child.0].sent_rows = Some(*rows),
            StepKind::Defer { agent, .. } => agents[agent.0].has_deferred = true,
            StepKind::Program { child, size, .. } => agents[child.0].sent_program = Some(*size),
            StepKind::Operation { message, reply, agent, to, .. } => {
                // Sending the kind of message that it was asked for settles the debt.
                if agents[agent.0].owes == *message {
                    agents[agent.0].owes = None;
                }
                if reply.is_some() {
                    for asked in to {
                        agents[asked.0].owes.clone_from(reply);
                    }
                }
            }
            StepKind::Skipped { .. } => {
                // Nothing is known of who is waiting after a gap.
                for state in agents {
                    state.owes = None;
                }
            }
            StepKind::Choose { agent, values, ties } => {
                agents[agent.0].chosen = Some((values.clone(), *ties))
            }
            StepKind::Value { child, values, .. } => {
                agents[child.0].received = Some(values.clone())
            }
        }
    }

    /// The token's list of visited agents, if `step`, the last step so far, is about a token.
    pub fn token(&self, step: &StepKind) -> Option<Vec<AgentId>> {
        if !step.builds_tree() {
            return None;
        }
        let holder = step.actor()?;
        let root = self.agents[holder.0].root;
        let mut visited = self.reached.clone();
        visited.retain(|agent| self.agents[agent.0].root == root);
        // An agent adds itself when the token arrives.
        if let StepKind::TokenDown { .. } = step {
            visited.pop();
        }
        Some(visited)
    }

    /// What `agent` is doing. `neighbours` tells whether a root's search is over.
    pub fn status(
        &self,
        agent: AgentId,
        neighbours: &[AgentId],
        algorithm: Algorithm,
    ) -> AgentStatus {
        let state = &self.agents[agent.0];
        let descriptor = descriptor(algorithm);
        if descriptor.topology.has_tree()
            && let Some(status) = self.status_in_tree_search(state, neighbours)
        {
            return status;
        }
        if state.chosen.is_some() {
            return AgentStatus::Done;
        }
        if state.received.is_some() {
            return AgentStatus::ReadyToChoose;
        }

        // The children that it still has to hear from.
        let sends_tables = descriptor.sends_whole_tables();
        let mut silent = state.children.clone();
        if sends_tables {
            silent.retain(|child| !self.agents[child.0].has_sent_util());
        } else {
            silent.retain(|child| self.agents[child.0].owes.is_some());
        }
        if let Some(first) = silent.first()
            && let Some(reply) = &self.agents[first.0].owes
        {
            AgentStatus::WaitingForReply(reply.clone(), silent)
        } else if let Some(reply) = &state.owes {
            AgentStatus::Asked(reply.clone())
        } else if !sends_tables {
            AgentStatus::Listening
        } else if !silent.is_empty() {
            AgentStatus::WaitingForUtil(silent)
        } else {
            state.status_with_all_tables()
        }
    }

    /// `None` once the agent's part in the depth-first search is over.
    fn status_in_tree_search(
        &self,
        state: &AgentState,
        neighbours: &[AgentId],
    ) -> Option<AgentStatus> {
        if state.root.is_none() {
            return Some(AgentStatus::Unvisited);
        }
        if let Some(&child) = state.children.last()
            && !self.agents[child.0].returned_token
        {
            return Some(AgentStatus::WaitingForToken(child));
        }
        // A root never returns the token. It has finished when all its neighbours are reached.
        let holds_token = match state.parent {
            Some(_) => !state.returned_token,
            None => neighbours.iter().any(|neighbour| self.agents[neighbour.0].root.is_none()),
        };
        if holds_token { Some(AgentStatus::HoldingToken) } else { None }
    }
}

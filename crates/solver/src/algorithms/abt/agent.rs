//! What an ABT agent does on each message.

use std::collections::BTreeSet;
use std::rc::Rc;

use dpop_model::{AgentId, ConstraintId, Module};

use super::reason::{Turn, Why};
use super::store::{Nogood, Objection, Origin, Store};
use crate::algorithms::common::local::{Local, Positions};
use crate::runtime::{Agent, AgentError};

#[derive(Clone)]
enum Message {
    /// These are my values. Can you live with them?
    Ok(Positions),
    /// These values, yours among them, cannot all hold.
    Nogood(Nogood),
    /// Tell me your values from now on.
    AddLink,
    /// There is no solution.
    Stop,
}

struct Search<'a> {
    agent: &'a Agent,
    local: Rc<Local>,
    store: Store,
    /// The choice that it has announced. `None` while it has to find another.
    choice: Option<usize>,
    /// The higher agents that tell it their values.
    higher: BTreeSet<AgentId>,
    /// The lower agents that it tells its own.
    lower: BTreeSet<AgentId>,
    has_stopped: bool,
}

/// An agent's whole life.
pub(super) async fn start(agent: Agent) -> Result<(), AgentError> {
    let Agent { board, module, briefing, .. } = &agent;
    board.begin(&super::SEARCH).await;
    let local = Local::new(&agent, &constraints_to_check(module))?;
    // An agent that was declared earlier has a smaller number, and a higher priority.
    let (higher, lower) = briefing.neighbours.iter().partition(|&&other| other < board.me);
    let store = Store::new(local.choices);
    let mut search =
        Search { agent: &agent, local, store, choice: None, higher, lower, has_stopped: false };

    let mut room = agent.budget.charge(0)?;
    search.check_view()?;
    while !search.has_stopped {
        room.grow_to(search.store.bytes() as u64)?;
        board.give_way().await;
        let messages = board.receive_until_silence().await;
        if messages.is_empty() {
            // Nobody objects to anything, so the values that the agents hold are a solution.
            break;
        }
        for (sender, message) in messages {
            search.read(sender, message);
        }
        search.check_view()?;
    }

    board.begin(&super::END).await;
    let choice = if search.has_stopped { None } else { search.choice };
    agent.take(&search.local, choice).await;
    Ok(())
}

/// The constraints in which the agent is the lowest, and so hears the values of all the others.
fn constraints_to_check(module: &Module) -> Vec<ConstraintId> {
    let mut checked = Vec::new();
    for (&id, constraint) in &module.constraints {
        if constraint.scope.iter().all(|variable| module.variables[variable].owner <= module.agent)
        {
            checked.push(id);
        }
    }
    checked
}

impl Search<'_> {
    fn read(&mut self, sender: AgentId, message: Message) {
        if self.has_stopped {
            return;
        }
        match message {
            Message::Ok(values) => self.store.enter(sender, values),
            Message::Nogood(nogood) => self.consider(sender, nogood),
            Message::AddLink => {
                self.lower.insert(sender);
                self.repeat(sender, None);
            }
            Message::Stop => self.stop(Some(sender)),
        }
    }

    /// Gives up its choice if the nogood still speaks against it.
    fn consider(&mut self, sender: AgentId, mut nogood: Nogood) {
        let blamed = nogood.remove(&self.agent.board.me);
        let Some(choice) = self.choice else { return };
        if blamed != Some(self.local.values(choice)) {
            // It has moved since, and its OK? is on the way.
            return;
        }
        if !self.store.agrees_with(&nogood) {
            // The choice stands. But the sender has forgotten it, and must be told again.
            self.repeat(sender, Some(nogood));
            return;
        }

        // The nogood holds only while the agents in it keep their values, so it must hear from all.
        let mut strangers = Vec::new();
        for (&other, values) in &nogood {
            self.store.view.insert(other, values.clone());
            let is_new = self.higher.insert(other);
            if is_new {
                strangers.push(other);
            }
        }
        let values = Rc::new(nogood);
        self.store.objections[choice] =
            Some(Objection { values: values.clone(), origin: Origin::Message(sender) });
        if !strangers.is_empty() {
            self.tell(&strangers, &Message::AddLink, Why::Linked { sender, nogood: values });
        }
        self.choice = None;
    }

    /// The paper's `check_agent_view`: keeps its choice if it can, and otherwise finds another, or
    /// makes a higher agent move.
    fn check_view(&mut self) -> Result<(), AgentError> {
        while !self.has_stopped {
            let held = self.choice;
            self.choice = self.find_free_choice()?;
            let Some(choice) = self.choice else {
                self.backtrack();
                continue;
            };
            if held != Some(choice) {
                let lower: Vec<AgentId> = self.lower.iter().copied().collect();
                self.tell(&lower, &Message::Ok(self.local.values(choice)), Why::Chosen);
            }
            break;
        }
        Ok(())
    }

    /// The choice that it holds if nothing rules that out, and otherwise the first that is free.
    fn find_free_choice(&mut self) -> Result<Option<usize>, AgentError> {
        let mut checks = 0;
        let mut candidates = self.choice.into_iter().chain(0..self.local.choices);
        let free = candidates.find(|&choice| self.store.is_free(choice, &self.local, &mut checks));
        self.agent.budget.work(self.local.choices * self.store.view.len())?;
        self.agent.check(checks)?;
        Ok(free)
    }

    /// Every choice is ruled out, so the values behind all the objections cannot hold together.
    fn backtrack(&mut self) {
        let nogood = self.store.resolve();
        // Blaming the lowest agent in it leaves the higher ones in peace until they have to move.
        let Some(&culprit) = nogood.keys().next_back() else {
            self.agent.notebook.verdict.get_or_init(|| None);
            self.stop(None);
            return;
        };
        self.tell(&[culprit], &Message::Nogood(nogood), Why::Stuck);
        // It expects the culprit to move, which frees at least one of its own choices.
        self.store.forget(culprit);
    }

    /// Tells one agent its values again. If it has none, it is about to tell everyone new ones.
    fn repeat(&self, to: AgentId, outdated: Option<Nogood>) {
        if let Some(choice) = self.choice {
            self.tell(&[to], &Message::Ok(self.local.values(choice)), Why::Repeated { outdated });
        }
    }

    /// No agent knows all the others, so each passes STOP on to its neighbours. There is no `sender`
    /// if the agent has found out for itself.
    fn stop(&mut self, sender: Option<AgentId>) {
        self.has_stopped = true;
        let neighbours = self.agent.briefing.neighbours.iter().copied();
        let others: Vec<AgentId> = neighbours.filter(|&other| Some(other) != sender).collect();
        self.tell(&others, &Message::Stop, Why::Stopped { sender });
    }

    fn tell(&self, to: &[AgentId], message: &Message, why: Why) {
        let operation = why.operation();
        let reason = || Turn { store: self.store.clone(), choice: self.choice, why };
        self.agent.board.tell(operation, to, message, reason);
    }
}

//! One ABT agent.

use std::collections::BTreeSet;
use std::rc::Rc;

use dpop_model::AgentId;

use super::reason::{ADD_LINK, BACKTRACK, OK, REPEAT, STOP, Turn};
use super::store::{Nogood, Objection, Origin, Store};
use crate::algorithms::common::local::{Local, Positions};
use crate::runtime::{Agent, AgentError};
use crate::trace::Operation;

#[derive(Clone)]
enum Message {
    Ok(Positions),
    Nogood(Nogood),
    AddLink,
    Stop,
}

struct Search<'a> {
    agent: &'a Agent,
    local: Rc<Local>,
    store: Store,
    /// `None` until it has a value that it has announced.
    choice: Option<usize>,
    /// The higher agents that tell it their values, and the lower ones that it tells.
    higher: BTreeSet<AgentId>,
    lower: BTreeSet<AgentId>,
    has_stopped: bool,
}

pub(super) async fn start(agent: Agent) -> Result<(), AgentError> {
    let Agent { board, module, briefing, .. } = &agent;
    board.begin(&super::SEARCH).await;
    // The lowest agent in a constraint checks it.
    let is_lowest = |id: &_| {
        module.constraints[id].scope.iter().all(|id| module.variables[id].owner <= board.me)
    };
    let local = Local::new(&agent, module.constraints.keys().copied().filter(is_lowest))?;
    let (higher, lower) = briefing.neighbours.iter().partition(|&&other| other < board.me);
    let store = Store { view: Nogood::new(), objections: vec![None; local.choices] };
    let mut search =
        Search { agent: &agent, local, store, choice: None, higher, lower, has_stopped: false };
    search.check()?;
    while !search.has_stopped {
        board.give_way().await;
        let messages = board.receive_until_silence().await;
        if messages.is_empty() {
            break;
        }
        messages.into_iter().for_each(|(sender, message)| search.read(sender, message));
        search.check()?;
    }
    board.begin(&super::END).await;
    agent.take(&search.local, search.choice.filter(|_| !search.has_stopped)).await;
    Ok(())
}

impl Search<'_> {
    fn read(&mut self, sender: AgentId, message: Message) {
        match message {
            _ if self.has_stopped => {}
            Message::Ok(values) => self.store.update(sender, Some(values)),
            Message::Nogood(nogood) => self.consider(sender, nogood),
            Message::AddLink => {
                self.lower.insert(sender);
                self.repeat(sender, None);
            }
            Message::Stop => self.stop(Some(sender)),
        }
    }

    fn consider(&mut self, sender: AgentId, mut nogood: Nogood) {
        let own = nogood.remove(&self.agent.board.me);
        let Some(choice) = self.choice.filter(|&choice| Some(self.local.values(choice)) == own)
        else {
            return;
        };
        if !self.store.agrees_with(&nogood) {
            // The sender has forgotten this agent's value.
            return self.repeat(sender, Some(nogood));
        }
        let strangers: Vec<AgentId> =
            nogood.keys().copied().filter(|&other| self.higher.insert(other)).collect();
        self.store.view.extend(nogood.clone());
        self.store.objections[choice] =
            Some(Objection { values: Rc::new(nogood.clone()), origin: Origin::Message(sender) });
        if !strangers.is_empty() {
            self.tell(&ADD_LINK, &strangers, &Message::AddLink, Some(sender), Some(nogood));
        }
        self.choice = None;
    }

    /// Keeps its value if it can, and otherwise finds another, or makes a higher agent move.
    fn check(&mut self) -> Result<(), AgentError> {
        while !self.has_stopped {
            let store = &mut self.store;
            let local = &self.local;
            let mut checks = 0;
            let mut is_free = |choice: &usize| store.is_free(*choice, local, &mut checks);
            let kept = self.choice.filter(&mut is_free);
            let free = kept.or_else(|| (0..local.choices).find(is_free));
            self.agent.check(checks)?;
            self.choice = free;
            if let Some(choice) = free {
                if kept.is_none() {
                    self.tell(
                        &OK,
                        &Vec::from_iter(self.lower.clone()),
                        &Message::Ok(self.local.values(choice)),
                        None,
                        None,
                    );
                }
                break;
            }
            let nogood = self.store.resolve();
            match nogood.last_key_value() {
                Some((&culprit, _)) => {
                    self.tell(
                        &BACKTRACK,
                        &[culprit],
                        &Message::Nogood(nogood.clone()),
                        None,
                        Some(nogood.clone()),
                    );
                    self.store.update(culprit, None);
                }
                None => self.stop(None),
            }
        }
        Ok(())
    }

    /// Without a value, it will soon tell everyone a new one.
    fn repeat(&self, to: AgentId, outdated: Option<Nogood>) {
        if let Some(choice) = self.choice {
            self.tell(&REPEAT, &[to], &Message::Ok(self.local.values(choice)), None, outdated);
        }
    }

    /// No agent knows all the others, so each passes STOP on to its neighbours.
    fn stop(&mut self, sender: Option<AgentId>) {
        self.has_stopped = true;
        if sender.is_none() {
            self.agent.notebook.verdict.get_or_init(|| None);
        }
        let others =
            self.agent.briefing.neighbours.iter().copied().filter(|&other| Some(other) != sender);
        self.tell(&STOP, &others.collect::<Vec<_>>(), &Message::Stop, sender, None);
    }

    fn tell(
        &self,
        operation: &Operation,
        to: &[AgentId],
        message: &Message,
        cause: Option<AgentId>,
        nogood: Option<Nogood>,
    ) {
        self.agent.board.tell(operation, to, message, || Turn {
            store: self.store.clone(),
            choice: self.choice,
            cause,
            nogood,
        });
    }
}

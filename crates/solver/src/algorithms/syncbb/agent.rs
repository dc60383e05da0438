//! What a SyncBB agent does on each message.

use std::rc::Rc;

use dpop_asp::Limit;
use dpop_model::AgentId;

use super::path::Path;
use super::reason::{BACK, FINISH, FORWARD, Finish, PRUNE, SOLUTION, Turn, remark};
use super::settings::Settings;
use crate::algorithms::common::line::line_up;
use crate::algorithms::common::losses::{INFINITE, Loss, Losses, finite};
use crate::algorithms::common::partial::take_best;
use crate::algorithms::common::pseudo_tree::generate_tree;
use crate::algorithms::common::share::Share;
use crate::runtime::{Agent, AgentError};
use crate::trace::Operation;

/// An agent's whole life.
pub(super) async fn start(agent: Agent, settings: Settings) -> Result<(), AgentError> {
    let place = generate_tree(&agent).await;
    agent.board.begin(&super::SEARCH).await;
    let order = line_up(&agent, &place, remark(settings)).await;
    // Each constraint is counted once, by the last agent in it. Costs that are never negative are
    // left as they are, and any others are counted from their constraint's best entry.
    let counted = Share::new(&agent.module, &place, &[]).constraints;
    let losses = agent.notebook.keep(Losses::new(&agent, &order, counted, |best| best.max(0))?);
    let rank = order.ranks[&agent.board.me];
    let mut search = Search {
        agent: &agent,
        settings,
        losses: &losses,
        previous: rank.checked_sub(1).map(|before| order.agents[before]),
        next: order.agents.get(rank + 1).copied(),
        received: Rc::default(),
        choices: Vec::new(),
        tried: 0,
        bound: INFINITE,
        best: None,
    };
    let searched = search.run().await;
    let best = search.best.as_ref().map(|best| (&best.assigned[..], best.utility));
    take_best(&agent, &place, &super::END, searched, best).await
}

enum Message {
    /// Add your values to these, and stay below this bound.
    Forward(Rc<Path>, Loss),
    /// Nothing better comes of your values. This is the best solution so far.
    Back(Option<Rc<Path>>),
    /// The search is over, and this is the best solution.
    End(Option<Rc<Path>>),
}

struct Search<'a> {
    agent: &'a Agent,
    settings: Settings,
    losses: &'a Losses,
    /// Its neighbours in the line, with whom it need not share a constraint.
    previous: Option<AgentId>,
    next: Option<AgentId>,
    /// What it was last asked to extend; its choices under that; and how many it has tried.
    received: Rc<Path>,
    choices: Vec<(Loss, usize)>,
    tried: usize,
    bound: Loss,
    /// The values that agents hold when the search ends are not the solution, so it is kept.
    best: Option<Rc<Path>>,
}

impl Search<'_> {
    /// Takes part in the search until it is over.
    async fn run(&mut self) -> Result<(), Limit> {
        let mut message = match self.previous {
            None => Message::Forward(Rc::default(), INFINITE),
            Some(_) => self.agent.board.receive().await.1,
        };
        loop {
            match message {
                Message::Forward(path, bound) => {
                    self.agent.budget.work(self.losses.effort() + path.assigned.len())?;
                    self.agent.board.count_checks(self.losses.checks(&path.assigned));
                    self.choices = self.settings.in_order(self.losses.under(&path.assigned));
                    self.received = path;
                    self.tried = 0;
                    self.bound = bound;
                }
                Message::Back(best) => {
                    self.bound = best.as_ref().map_or(INFINITE, |best| best.loss);
                    self.best = best;
                }
                Message::End(best) => {
                    self.best = best;
                    break;
                }
            }
            if !self.advance()? {
                let Some(previous) = self.previous else { break };
                self.agent.board.send(previous, Message::Back(self.best.clone()));
                self.note(&BACK, &[previous], None);
            }
            message = self.agent.board.receive().await.1;
        }
        self.finish();
        Ok(())
    }

    /// Goes through its untried choices until it can send one forward, and tells whether it has.
    fn advance(&mut self) -> Result<bool, Limit> {
        while let Some(&(loss, choice)) = self.choices.get(self.tried) {
            self.agent.budget.work(16)?;
            self.tried += 1;
            if self.received.loss.saturating_add(loss) >= self.bound {
                self.note(&PRUNE, &[], Some(choice));
                continue;
            }
            let path = self.received.extended(self.losses.assign(&self.received.assigned, choice));
            if let Some(next) = self.next {
                self.agent.board.send(next, Message::Forward(path, self.bound));
                self.note(&FORWARD, &[next], Some(choice));
                return Ok(true);
            }
            self.note(&SOLUTION, &[], Some(choice));
            self.bound = path.loss;
            self.best = Some(path);
        }
        Ok(false)
    }

    /// Sends END down the line.
    fn finish(&self) {
        let board = &self.agent.board;
        let is_first = self.previous.is_none();
        if let Some(next) = self.next {
            board.send(next, Message::End(self.best.clone()));
        }
        if is_first || self.next.is_some() {
            let reason = || Finish { settings: self.settings, best: self.best.clone(), is_first };
            board.note(&FINISH, self.next.as_slice(), reason);
        }
    }

    fn note(&self, operation: &Operation, to: &[AgentId], choice: Option<usize>) {
        self.agent.board.note(operation, to, || Turn {
            settings: self.settings,
            received: self.received.clone(),
            choice,
            bound: finite(self.bound),
        });
    }
}

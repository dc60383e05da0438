//! What a SyncBB agent does on each message.

use std::rc::Rc;

use dpop_asp::Limit;
use dpop_model::AgentId;

use super::reason::{BACK, FINISH, FORWARD, Finish, PRUNE, SOLUTION, Turn, remark};
use super::settings::Settings;
use crate::algorithms::common::line::line_up;
use crate::algorithms::common::losses::{INFINITE, Loss, Losses, Rated, finite};
use crate::algorithms::common::partial::{Partial, note_best, take_best};
use crate::algorithms::common::pseudo_tree::generate_tree;
use crate::algorithms::common::share::related_constraints;
use crate::runtime::{Agent, AgentError};
use crate::trace::Operation;

enum Message {
    /// Add your values to this path, and stay below the bound.
    Forward { path: Rc<Partial>, bound: Loss },
    /// Nothing better comes of your values than the best solution so far.
    Back { best: Option<Rc<Partial>> },
    /// The search is over.
    End { best: Option<Rc<Partial>> },
}

struct Search<'a> {
    agent: &'a Agent,
    settings: Settings,
    losses: &'a Losses,
    /// The agent before it in line, with whom it need not share a constraint.
    previous: Option<AgentId>,
    next: Option<AgentId>,
    /// The path that it was last asked to extend.
    received: Rc<Partial>,
    /// Its choices under that path, in the order in which it tries them.
    choices: Vec<Rated>,
    /// How many of those choices it has tried.
    tried: usize,
    /// The loss of the best solution so far.
    bound: Loss,
    /// The values that agents hold when the search ends are not the solution, so it is kept.
    best: Option<Rc<Partial>>,
}

/// An agent's whole life.
pub(super) async fn start(agent: Agent, settings: Settings) -> Result<(), AgentError> {
    let place = generate_tree(&agent).await;
    agent.board.begin(&super::SEARCH).await;
    let order = line_up(&agent, &place, remark(settings)).await;
    let rank = order.ranks[&agent.board.me];

    // Each constraint is counted once, by the last agent in it. Costs that are never negative are
    // left as they are, and any others are counted from their constraint's best entry.
    let counted = related_constraints(&agent.module, &place);
    let losses = agent.notebook.keep(Losses::new(&agent, &order, counted, |best| best.max(0))?);

    let mut search = Search {
        agent: &agent,
        settings,
        losses: &losses,
        previous: order.agents[..rank].last().copied(),
        next: order.agents.get(rank + 1).copied(),
        received: Rc::default(),
        choices: Vec::new(),
        tried: 0,
        bound: INFINITE,
        best: None,
    };
    search.run().await?;
    take_best(&agent, &place, &super::END, search.best.as_deref()).await;
    Ok(())
}

impl Search<'_> {
    /// Takes part in the search until it is over.
    async fn run(&mut self) -> Result<(), Limit> {
        let mut message = if self.previous.is_none() {
            // The first agent starts as if it had been sent the empty path.
            Message::Forward { path: Rc::default(), bound: INFINITE }
        } else {
            self.receive().await
        };
        loop {
            match message {
                Message::Forward { path, bound } => {
                    self.start_over(path)?;
                    self.bound = bound;
                }
                Message::Back { best } => {
                    self.bound = best.as_ref().map_or(INFINITE, |best| best.loss);
                    self.set_best(best);
                }
                Message::End { best } => {
                    self.set_best(best);
                    break;
                }
            }
            let has_sent_forward = self.advance()?;
            if !has_sent_forward {
                // When the first agent is out of values, every path has been tried or ruled out.
                let Some(previous) = self.previous else { break };
                self.agent.board.send(previous, Message::Back { best: self.best.clone() });
                self.note(&BACK, &[previous], None);
            }
            message = self.receive().await;
        }
        self.finish();
        Ok(())
    }

    /// Works out what each choice would add to a new `path`, and makes them all untried.
    fn start_over(&mut self, path: Rc<Partial>) -> Result<(), Limit> {
        self.agent.budget.work(self.losses.effort() + path.parts.len())?;
        self.agent.board.count_checks(self.losses.checks(&path));
        self.choices = self.settings.in_order(self.losses.rate(&path));
        self.tried = 0;
        self.received = path;
        Ok(())
    }

    /// Goes through its untried choices until it can send one forward, and tells whether it has.
    fn advance(&mut self) -> Result<bool, Limit> {
        while let Some(&Rated { loss, choice }) = self.choices.get(self.tried) {
            self.agent.budget.work(16)?;
            self.tried += 1;
            if self.received.loss.saturating_add(loss) >= self.bound {
                self.note(&PRUNE, &[], Some(choice));
                continue;
            }
            let path = Rc::new(self.losses.extend(&self.received, choice, &self.agent.budget)?);
            if let Some(next) = self.next {
                self.agent.board.send(next, Message::Forward { path, bound: self.bound });
                self.note(&FORWARD, &[next], Some(choice));
                return Ok(true);
            }
            // It is last in line, so the path is a solution, and a better one than any before.
            self.note(&SOLUTION, &[], Some(choice));
            self.bound = path.loss;
            self.set_best(Some(path));
        }
        Ok(false)
    }

    /// Sends END down the line.
    fn finish(&self) {
        let board = &self.agent.board;
        if let Some(next) = self.next {
            board.send(next, Message::End { best: self.best.clone() });
        }
        // The last of several agents only reads END, which is no step.
        let is_first = self.previous.is_none();
        if is_first || self.next.is_some() {
            let reason = || Finish { settings: self.settings, best: self.best.clone(), is_first };
            board.note(&FINISH, self.next.as_slice(), reason);
        }
    }

    async fn receive(&self) -> Message {
        let (_sender, message) = self.agent.board.receive().await;
        message
    }

    fn note(&self, operation: &Operation, to: &[AgentId], choice: Option<usize>) {
        self.agent.board.note(operation, to, || Turn {
            settings: self.settings,
            received: self.received.clone(),
            choice,
            bound: finite(self.bound),
        });
    }

    fn set_best(&mut self, best: Option<Rc<Partial>>) {
        note_best(self.agent, best.as_ref());
        self.best = best;
    }
}

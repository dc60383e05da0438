//! What an AFB agent does on each message.

use std::rc::Rc;

use dpop_asp::{Limit, MemoryReservation};
use dpop_model::AgentId;

use super::reason::{
    BACKTRACK, BOUND, DISCARD, ESTIMATE, EXTEND, Finished, PRUNE, SOLUTION, TERMINATE, Turn, Why,
};
use super::stamp;
use crate::algorithms::common::line::line_up;
use crate::algorithms::common::losses::{INFINITE, Loss, Losses, Rated, finite};
use crate::algorithms::common::partial::{Partial, note_best, take_best};
use crate::algorithms::common::pseudo_tree::generate_tree;
use crate::runtime::{Agent, AgentError};

const REMARK: &str = "AFB counts each constraint by its loss: how far it falls short of its own best entry. The least loss is the optimum.";

#[derive(Clone)]
enum Message {
    /// CPA: add your values to this.
    Extend(Rc<Partial>),
    /// CPA, on its way back: nothing good comes of this, which ends in your values.
    Backtrack(Rc<Partial>),
    /// FB_CPA: what is the least that you would lose under this?
    Bound(Rc<Partial>),
    /// FB_ESTIMATE: under this, I lose at least so much.
    Estimate(Rc<Partial>, Loss),
    /// NEW_SOLUTION: a complete assignment, better than any before.
    Solution(Rc<Partial>),
    /// TERMINATE, with the best solution.
    Terminate(Option<Rc<Partial>>),
}

/// The least that a later agent has said it will lose.
#[derive(Clone, Copy)]
pub(super) struct Estimate {
    pub sender: AgentId,
    pub loss: Loss,
}

struct Search<'a> {
    agent: &'a Agent,
    /// The agents before it in line.
    earlier: &'a [AgentId],
    /// The agents after it in line.
    later: &'a [AgentId],
    losses: &'a Losses,
    /// The best solution that it knows of, whose loss is the bound.
    best: Option<Rc<Partial>>,
    /// The CPA with the latest time stamp that it has seen.
    latest: Rc<Partial>,
    /// The CPA that it was last asked to extend.
    received: Rc<Partial>,
    /// Its allowed choices under `received`, the best first.
    choices: Vec<Rated>,
    /// How many of those choices it has tried.
    tried: usize,
    /// The CPA that it has passed on, unless it has backtracked since.
    current: Option<Rc<Partial>>,
    /// The estimates that have come for `current`.
    estimates: Vec<Estimate>,
    /// The loss of `current` plus those estimates. No solution that goes on from it loses less.
    forward_bound: Loss,
    /// How many choices it has made in the whole run: its part of the time stamp.
    count: u64,
    is_over: bool,
    /// The memory of its estimates.
    room: MemoryReservation,
}

/// An agent's whole life.
pub(super) async fn start(agent: Agent) -> Result<(), AgentError> {
    let place = generate_tree(&agent).await;
    agent.board.begin(&super::SEARCH).await;
    let order = line_up(&agent, &place, REMARK).await;
    let rank = order.ranks[&agent.board.me];

    // To look ahead, it needs all its constraints, even those that a later agent completes.
    let constraints = agent.module.constraints.keys().copied();
    let losses = agent.notebook.keep(Losses::new(&agent, &order, constraints, |best| best)?);

    let mut search = Search {
        agent: &agent,
        earlier: &order.agents[..rank],
        later: &order.agents[rank + 1..],
        losses: &losses,
        best: None,
        latest: Rc::default(),
        received: Rc::default(),
        choices: Vec::new(),
        tried: 0,
        current: None,
        estimates: Vec::new(),
        forward_bound: 0,
        count: 0,
        is_over: false,
        room: agent.budget.charge(0)?,
    };
    search.run().await?;
    take_best(&agent, &place, &super::END, search.best.as_deref()).await;
    Ok(())
}

impl Search<'_> {
    /// Takes part in the search until it is over.
    async fn run(&mut self) -> Result<(), Limit> {
        if self.earlier.is_empty() {
            self.extend(Rc::default())?;
        }
        while !self.is_over {
            // One message a turn, as if all agents were equally fast.
            self.agent.board.pause().await;
            let (sender, message) = self.agent.board.receive().await;
            self.agent.budget.work(16 + self.earlier.len())?;
            match message {
                Message::Extend(cpa) | Message::Bound(cpa) if self.is_replaced(&cpa) => {
                    self.discard(sender, cpa);
                }
                Message::Backtrack(cpa) | Message::Estimate(cpa, _) if !self.stands_by(&cpa) => {
                    self.discard(sender, cpa);
                }
                Message::Extend(cpa) => self.extend(cpa)?,
                Message::Bound(cpa) => self.estimate(sender, cpa)?,
                Message::Backtrack(_) => self.assign()?,
                Message::Estimate(cpa, loss) => self.weigh(cpa, Estimate { sender, loss })?,
                Message::Solution(solution) => {
                    if solution.loss < self.bound() {
                        self.set_best(Some(solution));
                    }
                }
                Message::Terminate(best) => {
                    self.set_best(best);
                    self.is_over = true;
                }
            }
        }
        Ok(())
    }

    /// Starts on a new CPA, with all its allowed choices untried.
    fn extend(&mut self, cpa: Rc<Partial>) -> Result<(), Limit> {
        self.look_at(&cpa)?;
        self.choices = self.losses.rate(&cpa);
        self.choices.retain(|rated| rated.loss != INFINITE);
        self.choices.sort_unstable();
        self.tried = 0;
        self.received = cpa;
        self.assign()
    }

    /// The paper's `assign_CPA`: takes the next choice that may still beat the bound, or backtracks.
    fn assign(&mut self) -> Result<(), Limit> {
        // The best come first, so after one choice that reaches the bound, all do.
        while let Some(&Rated { loss: outlook, choice }) = self.choices.get(self.tried)
            && self.received.loss + outlook < self.bound()
        {
            self.tried += 1;
            self.count += 1;
            let mut cpa = self.losses.extend(&self.received, choice, &self.agent.budget)?;
            cpa.stamp = stamp::after(&self.received, self.count);
            let cpa = Rc::new(cpa);
            self.latest = cpa.clone();

            let reason = || self.turn(cpa.clone(), Why::Chosen { outlook });
            if let Some(&next) = self.later.first() {
                self.agent.board.tell(&EXTEND, &[next], &Message::Extend(cpa.clone()), reason);
                self.agent.board.tell(&BOUND, self.later, &Message::Bound(cpa.clone()), reason);
                self.estimates.clear();
                self.forward_bound = cpa.loss;
                self.current = Some(cpa);
                return Ok(());
            }
            // It is last in line, so the CPA is a solution.
            self.agent.board.tell(&SOLUTION, self.earlier, &Message::Solution(cpa.clone()), reason);
            self.set_best(Some(cpa));
        }
        self.backtrack();
        Ok(())
    }

    /// Returns the CPA to the agent before it. The first agent ends the search instead.
    fn backtrack(&mut self) {
        self.current = None;
        if let Some(&previous) = self.earlier.last() {
            let reason = || self.turn(self.received.clone(), Why::Stuck { tried: self.tried });
            self.agent.board.tell(
                &BACKTRACK,
                &[previous],
                &Message::Backtrack(self.received.clone()),
                reason,
            );
        } else {
            self.is_over = true;
            let reason = || Finished { best: self.best.clone() };
            self.agent.board.tell(
                &TERMINATE,
                self.later,
                &Message::Terminate(self.best.clone()),
                reason,
            );
        }
    }

    /// Answers FB_CPA with the least that any of its choices loses.
    fn estimate(&mut self, asker: AgentId, cpa: Rc<Partial>) -> Result<(), Limit> {
        self.look_at(&cpa)?;
        let least = self.losses.under(&cpa).into_iter().min().unwrap_or(INFINITE);
        let message = Message::Estimate(cpa.clone(), least);
        let reason = || self.turn(cpa, Why::Estimated { estimate: finite(least) });
        self.agent.board.tell(&ESTIMATE, &[asker], &message, reason);
        Ok(())
    }

    /// Adds an estimate to the others, and gives up its values if that makes them hopeless.
    fn weigh(&mut self, cpa: Rc<Partial>, estimate: Estimate) -> Result<(), Limit> {
        self.estimates.push(estimate);
        self.room.grow_to((self.estimates.capacity() * size_of::<Estimate>()) as u64)?;
        self.forward_bound = self.forward_bound.saturating_add(estimate.loss);
        if self.forward_bound < self.bound() {
            return Ok(());
        }
        let reason = || self.turn(cpa, Why::Hopeless { estimates: self.estimates.clone() });
        self.agent.board.note(&PRUNE, &[], reason);
        self.assign()
    }

    fn bound(&self) -> Loss {
        self.best.as_ref().map_or(INFINITE, |best| best.loss)
    }

    /// Whether the agent has seen that one of the choices in `cpa` was given up.
    fn is_replaced(&self, cpa: &Partial) -> bool {
        stamp::is_older(cpa, &self.latest)
    }

    /// Whether `cpa` is the one that the agent has passed on, and still counts.
    fn stands_by(&self, cpa: &Partial) -> bool {
        let is_current = self.current.as_ref().is_some_and(|current| current.stamp == cpa.stamp);
        is_current && !self.is_replaced(cpa)
    }

    /// Remembers the time stamp of an earlier agent's `cpa`, and counts the work of rating every
    /// choice under it.
    fn look_at(&mut self, cpa: &Rc<Partial>) -> Result<(), Limit> {
        if cpa.stamp > self.latest.stamp {
            self.latest = cpa.clone();
        }
        self.agent.budget.work(self.losses.effort())?;
        self.agent.board.count_checks(self.losses.checks(cpa));
        Ok(())
    }

    fn discard(&self, sender: AgentId, cpa: Rc<Partial>) {
        self.agent.board.note(&DISCARD, &[], || {
            let newer = if self.is_replaced(&cpa) { Some(self.latest.clone()) } else { None };
            self.turn(cpa, Why::Stale { sender, newer })
        });
    }

    fn turn(&self, cpa: Rc<Partial>, why: Why) -> Turn {
        Turn { cpa, bound: finite(self.bound()), why }
    }

    fn set_best(&mut self, best: Option<Rc<Partial>>) {
        note_best(self.agent, best.as_ref());
        self.best = best;
    }
}

//! What an AFB agent does on each message.

use std::rc::Rc;

use dpop_asp::{Limit, MemoryReservation};
use dpop_model::AgentId;

use super::cpa::Cpa;
use super::reason::{
    AfbReason, BACKTRACK, BOUND, DISCARD, ESTIMATE, EXTEND, PRUNE, SOLUTION, TERMINATE,
};
use crate::algorithms::common::line::line_up;
use crate::algorithms::common::losses::{INFINITE, Loss, Losses, finite};
use crate::algorithms::common::partial::take_best;
use crate::algorithms::common::pseudo_tree::generate_tree;
use crate::runtime::{Agent, AgentError};
use crate::trace::Operation;

/// What a message takes while it waits to be read.
const ENVELOPE_BYTES: u64 = 112;

const REMARK: &str = "AFB counts each constraint by its loss: how far it falls short of its own best entry. The least loss is the optimum.";

/// An agent's whole life.
pub(super) async fn start(agent: Agent) -> Result<(), AgentError> {
    let place = generate_tree(&agent).await;
    agent.board.begin(&super::SEARCH).await;
    let order = line_up(&agent, &place, REMARK).await;
    let all = agent.module.constraints.keys().copied();
    let losses = agent.notebook.keep(Losses::new(&agent, &order, all, |best| best)?);
    let mut search = Search::new(&agent, &order.agents, order.ranks[&agent.board.me], &losses);
    let searched = search.run().await;
    let best = search.best.as_ref().map(|best| (&best.assigned[..], best.utility));
    take_best(&agent, &place, &super::END, searched, best).await
}

#[derive(Clone)]
enum Message {
    /// CPA: add your values to this.
    Extend(Rc<Cpa>),
    /// CPA, on its way back: nothing good comes of this, which ends in your values.
    Backtrack(Rc<Cpa>),
    /// FB_CPA: what is the least that you would lose under this?
    Bound(Rc<Cpa>),
    /// FB_ESTIMATE: the answer.
    Estimate(Rc<Cpa>, Loss),
    /// NEW_SOLUTION: a complete assignment, better than any before.
    Solution(Rc<Cpa>),
    /// TERMINATE, with the best solution.
    Terminate(Option<Rc<Cpa>>),
}

/// Messages count against the memory limit, because a long line of agents piles up millions.
struct Envelope(
    Message,
    #[expect(dead_code, reason = "it is kept until it is dropped")] MemoryReservation,
);

struct Search<'a> {
    agent: &'a Agent,
    order: &'a [AgentId],
    rank: usize,
    losses: &'a Losses,
    /// The best solution that it knows of. Its loss is the bound.
    best: Option<Rc<Cpa>>,
    /// The partial assignment with the latest time stamp that it has seen.
    latest: Rc<Cpa>,
    /// The one that it was last asked to extend; its allowed choices under that, best first; and
    /// how many of those it has tried.
    received: Rc<Cpa>,
    choices: Vec<(Loss, usize)>,
    tried: usize,
    /// What it made of that, unless it has backtracked; the estimates for it; and all their losses.
    current: Option<Rc<Cpa>>,
    estimates: Vec<(AgentId, Loss)>,
    certain_loss: Loss,
    /// Its part of the time stamp.
    count: u64,
    is_over: bool,
}

impl<'a> Search<'a> {
    fn new(agent: &'a Agent, order: &'a [AgentId], rank: usize, losses: &'a Losses) -> Self {
        let (best, latest, received, choices, tried) = Default::default();
        let (current, estimates, certain_loss, count, is_over) = Default::default();
        Self {
            agent,
            order,
            rank,
            losses,
            best,
            latest,
            received,
            choices,
            tried,
            current,
            estimates,
            certain_loss,
            count,
            is_over,
        }
    }

    /// Takes part in the search until it is over.
    async fn run(&mut self) -> Result<(), Limit> {
        if self.rank == 0 {
            self.extend(Rc::default())?;
        }
        while !self.is_over {
            // One message a turn, as if all agents were equally fast.
            self.agent.board.pause().await;
            let (sender, Envelope(message, _)) = self.agent.board.receive().await;
            self.agent.budget.work(16 + self.rank)?;
            match message {
                Message::Solution(solution) if solution.loss < self.bound() => {
                    self.best = Some(solution)
                }
                Message::Terminate(best) => (self.best, self.is_over) = (best, true),
                Message::Extend(cpa) if self.is_news(sender, &cpa) => self.extend(cpa)?,
                Message::Bound(cpa) if self.is_news(sender, &cpa) => self.estimate(sender, cpa)?,
                Message::Backtrack(cpa) if self.is_mine(sender, &cpa) => self.assign()?,
                Message::Estimate(cpa, loss) if self.is_mine(sender, &cpa) => {
                    self.weigh(cpa, sender, loss)?
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn bound(&self) -> Loss {
        self.best.as_ref().map_or(INFINITE, |best| best.loss)
    }

    /// Whether `cpa` is not known to have been replaced.
    fn is_news(&mut self, sender: AgentId, cpa: &Rc<Cpa>) -> bool {
        if cpa.is_older_than(&self.latest) {
            return self.discard(sender, cpa);
        }
        if cpa.stamp > self.latest.stamp {
            self.latest = cpa.clone();
        }
        true
    }

    /// Whether `cpa` ends in the values that the agent still stands by.
    fn is_mine(&mut self, sender: AgentId, cpa: &Rc<Cpa>) -> bool {
        let is_current = self.current.as_ref().is_some_and(|current| current.stamp == cpa.stamp);
        if is_current { self.is_news(sender, cpa) } else { self.discard(sender, cpa) }
    }

    fn discard(&self, sender: AgentId, cpa: &Rc<Cpa>) -> bool {
        self.agent.board.note(&DISCARD, &[], || {
            let newer = cpa.is_older_than(&self.latest).then(|| self.latest.clone());
            AfbReason::Stale { sender, cpa: cpa.clone(), newer, bound: finite(self.bound()) }
        });
        false
    }

    fn extend(&mut self, cpa: Rc<Cpa>) -> Result<(), Limit> {
        self.agent.budget.work(self.losses.effort())?;
        self.agent.board.count_checks(self.losses.checks(&cpa.assigned));
        self.choices = self.losses.under(&cpa.assigned).into_iter().zip(0..).collect();
        self.choices.retain(|&(loss, _)| loss != INFINITE);
        self.choices.sort_unstable();
        self.received = cpa;
        self.tried = 0;
        self.assign()
    }

    /// AFB's `assign_CPA`: takes the next choice that may still beat the bound.
    fn assign(&mut self) -> Result<(), Limit> {
        let earlier = &self.order[..self.rank];
        let later = &self.order[self.rank + 1..];
        while let Some(&(outlook, choice)) = self.choices.get(self.tried)
            && self.received.loss + outlook < self.bound()
        {
            self.tried += 1;
            self.count += 1;
            let (assigned, utility) = self.losses.assign(&self.received.assigned, choice);
            let cpa = Rc::new(self.received.extended(assigned, self.count, utility));
            let bound = finite(self.bound());
            let reason = || AfbReason::Chosen { cpa: cpa.clone(), outlook, bound };
            self.latest = cpa.clone();
            if later.is_empty() {
                self.send(&SOLUTION, earlier, &Message::Solution(cpa.clone()), reason)?;
                self.best = Some(cpa);
                continue;
            }
            self.send(&EXTEND, &later[..1], &Message::Extend(cpa.clone()), reason)?;
            self.send(&BOUND, later, &Message::Bound(cpa.clone()), reason)?;
            self.estimates.clear();
            self.certain_loss = cpa.loss;
            self.current = Some(cpa);
            return Ok(());
        }
        self.current = None;
        self.is_over = earlier.is_empty();
        let cpa = self.received.clone();
        let tried = self.tried;
        let bound = finite(self.bound());
        match self.rank.checked_sub(1) {
            Some(previous) => {
                let message = Message::Backtrack(cpa.clone());
                self.send(&BACKTRACK, &earlier[previous..], &message, || AfbReason::Stuck {
                    cpa,
                    tried,
                    bound,
                })
            }
            None => {
                let message = Message::Terminate(self.best.clone());
                self.send(&TERMINATE, later, &message, || AfbReason::Finished(self.best.clone()))
            }
        }
    }

    fn estimate(&self, asker: AgentId, cpa: Rc<Cpa>) -> Result<(), Limit> {
        self.agent.budget.work(self.losses.effort())?;
        self.agent.board.count_checks(self.losses.checks(&cpa.assigned));
        let least = self.losses.under(&cpa.assigned).into_iter().fold(INFINITE, Loss::min);
        let message = Message::Estimate(cpa.clone(), least);
        self.send(&ESTIMATE, &[asker], &message, || AfbReason::Estimated {
            cpa,
            estimate: finite(least),
            bound: finite(self.bound()),
        })
    }

    /// Adds an estimate to the others, and gives up its values if they are hopeless now.
    fn weigh(&mut self, cpa: Rc<Cpa>, sender: AgentId, loss: Loss) -> Result<(), Limit> {
        self.estimates.push((sender, loss));
        self.certain_loss = self.certain_loss.saturating_add(loss);
        if self.certain_loss < self.bound() {
            return Ok(());
        }
        self.agent.board.note(&PRUNE, &[], || AfbReason::Hopeless {
            cpa,
            estimates: self.estimates.iter().map(|&(agent, loss)| (agent, finite(loss))).collect(),
            bound: finite(self.bound()),
        });
        self.assign()
    }

    fn send(
        &self,
        operation: &Operation,
        to: &[AgentId],
        message: &Message,
        reason: impl FnOnce() -> AfbReason,
    ) -> Result<(), Limit> {
        let Agent { board, budget, .. } = self.agent;
        let charges: Vec<MemoryReservation> =
            to.iter().map(|_| budget.charge(ENVELOPE_BYTES)).collect::<Result<_, _>>()?;
        to.iter()
            .zip(charges)
            .for_each(|(&other, charge)| board.send(other, Envelope(message.clone(), charge)));
        board.note(operation, to, reason);
        Ok(())
    }
}

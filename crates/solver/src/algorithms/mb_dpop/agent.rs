//! One MB-DPOP agent.

use std::rc::Rc;

use dpop_model::AgentId;

use super::best_rounds::BestRounds;
use super::label::{Label, Labels, Role, exchange_labels};
use super::reason::{
    CONTEXT, Computed, Finished, KEEP, LAST_CONTEXT, LAST_SLICE, Round, SLICE, Sent, TABLE,
};
use super::slice::Slice;
use crate::algorithms::common::gain::{FORBIDDEN, axes_of, given_positions};
use crate::algorithms::common::join::Best;
use crate::algorithms::common::local::Positions;
use crate::algorithms::common::matrix::Matrix;
use crate::algorithms::common::message::Message;
use crate::algorithms::common::pseudo_tree::{Place, generate_tree};
use crate::algorithms::common::share::Share;
use crate::runtime::{Agent, AgentError};
use crate::table::{ValueMessage, ids};

/// The steps of work that a round is charged besides its sums, so that a run of many tiny rounds
/// still looks at the clock.
const WORK_PER_ROUND: usize = 100;

/// What an agent inside a cluster gets from its parent.
#[derive(Clone)]
enum Down {
    Context(Round),
    Value(ValueMessage),
}

/// The UTIL message of an agent inside a cluster: the slice of its table for one round.
#[derive(Clone)]
struct Bounded(Rc<Matrix>);

/// The UTIL message of any other agent, which is DPOP's.
type Whole = Rc<Message<Matrix>>;

/// Where one term of an agent's join comes from.
enum Term {
    /// A constraint, or the table of a child outside the cluster. It serves in all rounds.
    Fixed(Rc<Matrix>),
    /// A child inside the cluster, which sends a new slice in each round.
    EachRound,
}

/// An agent that knows its role.
struct Worker<'a> {
    agent: &'a Agent,
    place: &'a Place,
    share: &'a Share,
    label: Rc<Label>,
    /// Its children inside the cluster.
    inside: Vec<AgentId>,
    /// One for each of [`Share::sources`].
    terms: Vec<Term>,
}

/// An agent's whole life. No table that it sends has more than `k` variables.
pub(super) async fn start(agent: Agent, k: usize) -> Result<(), AgentError> {
    let place = generate_tree(&agent).await;
    let labels = exchange_labels(&agent, &place, k).await?;
    let worker = Worker::new(&agent, &place, &labels).await?;
    let best = match labels.own.role {
        Role::Plain => worker.run_plain().await?,
        Role::Inside => worker.run_inside().await?,
        Role::ClusterRoot => worker.run_cluster().await?,
    };

    agent.choose(best.about(&labels.share.own), best.ties).await;
    for (&child, label) in place.children.iter().zip(&labels.children) {
        let values = best.about(&label.separator);
        if label.role == Role::Inside {
            agent.send_value_as(child, values, Down::Value).await;
        } else {
            agent.send_value(child, values).await;
        }
    }
    Ok(())
}

impl<'a> Worker<'a> {
    /// Begins the UTIL phase, with the tables of those children that send just one.
    async fn new(
        agent: &'a Agent,
        place: &'a Place,
        labels: &'a Labels,
    ) -> Result<Self, AgentError> {
        let Agent { board, module, budget, .. } = agent;
        let share = &labels.share;
        board.begin(&super::UTIL).await;

        let mut inside = Vec::new();
        let mut outside = Vec::new();
        for (&child, label) in place.children.iter().zip(&labels.children) {
            if label.role == Role::Inside {
                inside.push(child);
            } else {
                outside.push(child);
            }
        }
        let mut received = board.receive_from_each::<Whole>(&outside).await.into_iter();

        let columns = [&share.separator[..], &share.own].concat();
        let mut terms = Vec::new();
        for id in &share.constraints {
            let constraint = &module.constraints[id];
            let axes = axes_of(constraint, &columns);
            let table = Matrix::of_constraint(constraint, &axes, module.objective, budget)?;
            terms.push(Term::Fixed(Rc::new(table)));
        }
        for label in &labels.children {
            if label.role == Role::Inside {
                terms.push(Term::EachRound);
            } else {
                let message = received.next().expect("each child outside has sent a table");
                terms.push(Term::Fixed(message.table.clone()));
            }
        }
        Ok(Self { agent, place, share, label: labels.own.clone(), inside, terms })
    }

    /// Outside all clusters, an agent does what it does under DPOP.
    async fn run_plain(&self) -> Result<Best, AgentError> {
        let nothing_cut = Round { cut: Positions::default(), number: None };
        let (slice, table) = self.run_round(&nothing_cut).await?;
        let message = self.message(table);
        self.agent.store(message.clone()).await;
        self.agent.send_table(self.place, message.clone(), message.table.weight()).await;

        let decided = self.agent.wait_for_values(self.place).await;
        self.best_choice(&slice, decided)
    }

    /// Inside a cluster, an agent answers each CONTEXT with a slice, until VALUE comes.
    async fn run_inside(&self) -> Result<Best, AgentError> {
        let Agent { board, notebook, .. } = self.agent;
        let mut last_slice = None;
        let decided = loop {
            let (parent, message) = board.receive::<Down>().await;
            let round = match message {
                Down::Context(round) => round,
                Down::Value(decided) => break decided,
            };
            let (slice, table) = self.run_round(&round).await?;
            let weight = table.weight();
            board.weigh(weight.rows, weight.size);
            let operation = if round.number.is_some() { &SLICE } else { &LAST_SLICE };
            let reason = || Computed { slice: slice.clone(), table: table.clone(), improved: 0 };
            board.tell(operation, &[parent], &Bounded(table.clone()), reason);
            last_slice = Some(slice);
        };

        board.begin(&super::VALUE).await;
        let decided = notebook.tables.received.get_or_init(|| Some(decided)).as_ref();
        // If there is a solution, the last round was the best one, run again.
        let slice = last_slice.expect("a cluster has at least one round");
        self.best_choice(&slice, decided)
    }

    /// A cluster root leads the rounds, and sends up the best of them as one table.
    async fn run_cluster(&self) -> Result<Best, AgentError> {
        let Agent { board, budget, notebook, .. } = self.agent;
        let mut best = BestRounds::new(&self.share.separator, budget)?;
        for number in 0..self.label.rounds() {
            let round = Round { cut: self.label.values_in(number), number: Some(number) };
            let (slice, table) = self.run_round(&round).await?;
            let improved = best.keep(number, &round.cut, &table);
            board.note(&KEEP, &[], || Computed { slice, table, improved });
        }

        let totals = Rc::new(best.totals);
        let rounds = Rc::new(best.rounds);
        let message = self.message(totals.clone());
        notebook.tables.table.get_or_init(|| message.clone());
        board.note(&TABLE, &[], || Finished {
            label: self.label.clone(),
            table: totals.clone(),
            rounds: rounds.clone(),
        });
        self.agent.send_table(self.place, message, totals.weight()).await;

        let decided = self.agent.wait_for_values(self.place).await;
        let Some(given) = given_positions(decided, &self.share.separator) else {
            return Ok(Best::NONE);
        };
        let cell = totals.cell_of(&given);
        if totals.cells[cell] == FORBIDDEN {
            return Ok(Best::NONE);
        }
        // The agents below have kept only the last round, so the best one must be the last.
        let again = Round { cut: self.label.values_in(rounds[cell]), number: None };
        let (slice, _) = self.run_round(&again).await?;
        self.best_choice(&slice, decided)
    }

    /// Passes the cut variables' values down, and joins the answers with its own tables. Gives
    /// that join and its projection.
    async fn run_round(&self, round: &Round) -> Result<(Rc<Slice>, Rc<Matrix>), AgentError> {
        let Agent { board, budget, .. } = self.agent;
        if !self.inside.is_empty() {
            let operation = if round.number.is_some() { &CONTEXT } else { &LAST_CONTEXT };
            let reason = || Sent { round: round.clone(), label: self.label.clone() };
            board.tell(operation, &self.inside, &Down::Context(round.clone()), reason);
        }
        let mut answers = board.receive_from_each::<Bounded>(&self.inside).await.into_iter();
        let mut tables = Vec::with_capacity(self.terms.len());
        for term in &self.terms {
            tables.push(match term {
                Term::Fixed(table) => table.clone(),
                Term::EachRound => answers.next().expect("each child inside has answered").0,
            });
        }
        let slice = Slice::new(self.share, round.cut.clone(), tables, budget)?;
        budget.work(WORK_PER_ROUND)?;
        let table = slice.join.project(budget)?;
        board.count_checks(slice.join.checks(self.share.constraints.len()));
        Ok((Rc::new(slice), table))
    }

    /// Its best values in `slice`, for those that its parent has `decided`.
    fn best_choice(
        &self,
        slice: &Slice,
        decided: Option<&ValueMessage>,
    ) -> Result<Best, AgentError> {
        let separator = &self.share.separator;
        let Some(positions) = given_positions(decided, separator) else { return Ok(Best::NONE) };
        let given: Vec<_> = ids(separator).into_iter().zip(positions).collect();
        slice.best_choice(&given, &self.agent.budget)
    }

    fn message(&self, table: Rc<Matrix>) -> Whole {
        Message::new(&self.share.separator, self.agent.module.objective, table)
    }
}

//! One MB-DPOP agent.

use std::rc::Rc;

use dpop_model::{AgentId, VarId};

use super::label::{Label, Role, label};
use super::reason::{
    CONTEXT, Computed, Finished, KEEP, LAST_CONTEXT, LAST_SLICE, Round, SLICE, Sent, TABLE,
};
use super::slice::{Slice, axes, position_in};
use crate::algorithms::common::cells::{combination, reserve_cells};
use crate::algorithms::common::form::{Form, Message};
use crate::algorithms::common::gain::{FORBIDDEN, axes_of, positions_in};
use crate::algorithms::common::local::Positions;
use crate::algorithms::common::matrix::Matrix;
use crate::algorithms::common::pseudo_tree::{Place, generate_tree};
use crate::algorithms::common::share::Share;
use crate::runtime::{Agent, AgentError};
use crate::table::{Dimension, ValueMessage, ids};

/// What an agent inside a cluster gets from its parent.
#[derive(Clone)]
enum Down {
    Context(Round),
    Value(ValueMessage),
}

struct Worker<'a> {
    agent: &'a Agent,
    place: &'a Place,
    share: Share,
    label: Rc<Label>,
    /// Its children inside the cluster.
    inside: Vec<AgentId>,
    /// For each source, the table that serves in all rounds, unless it is such a child.
    tables: Vec<Option<Rc<Matrix>>>,
}

pub(super) async fn start(agent: Agent, k: usize) -> Result<(), AgentError> {
    let place = generate_tree(&agent).await;
    let (share, label, below) = label(&agent, &place, k).await;
    let worker = Worker::new(&agent, &place, share, label, &below).await?;
    let (slice, decided) = match worker.label.role {
        Role::Plain => worker.run_plain().await?,
        Role::Inside => worker.run_inside().await?,
        Role::ClusterRoot => worker.run_cluster().await?,
    };

    let best = match slice.zip(worker.given(decided)) {
        Some((slice, given)) => slice.choose(&given, &agent.budget)?,
        None => None,
    };
    let about = |columns: &[Dimension]| {
        let positions = best.as_ref().map(|(values, _)| {
            columns.iter().filter_map(|column| position_in(values, column.id)).collect::<Vec<_>>()
        });
        ValueMessage::of(columns, positions.as_deref())
    };
    agent.choose(about(&worker.share.own), best.as_ref().map_or(0, |best| best.1)).await;
    for (&child, label) in place.children.iter().zip(&below) {
        match label.role {
            Role::Inside => agent.send_value_as(child, about(&label.separator), Down::Value).await,
            _ => agent.send_value(child, about(&label.separator)).await,
        }
    }
    Ok(())
}

/// The tables to choose by, unless there is no solution, and the VALUE message from the parent.
type Outcome<'a> = Result<(Option<Rc<Slice>>, Option<&'a ValueMessage>), AgentError>;

impl<'a> Worker<'a> {
    /// Begins the UTIL phase, with the tables of those children that send just one.
    async fn new(
        agent: &'a Agent,
        place: &'a Place,
        share: Share,
        label: Rc<Label>,
        below: &[Rc<Label>],
    ) -> Result<Self, AgentError> {
        let Agent { board, module, budget, .. } = agent;
        board.begin(&super::UTIL).await;
        let with_role = |is_inside: bool| {
            place
                .children
                .iter()
                .zip(below)
                .filter(|(_, label)| (label.role == Role::Inside) == is_inside)
                .map(|(&child, _)| child)
                .collect::<Vec<_>>()
        };
        let mut received =
            board.receive_from_each::<Rc<Matrix>>(&with_role(false)).await.into_iter();
        let columns = [&share.separator[..], &share.own].concat();
        let mut tables = Vec::new();
        for constraint in share.constraints.iter().map(|id| &module.constraints[id]) {
            tables.push(Some(Rc::new(Matrix::of_constraint(
                constraint,
                &axes_of(constraint, &columns),
                module.objective,
                budget,
            )?)));
        }
        tables.extend(
            below
                .iter()
                .map(|label| if label.role == Role::Inside { None } else { received.next() }),
        );
        Ok(Self { agent, place, share, label, inside: with_role(true), tables })
    }

    async fn run_plain(&self) -> Outcome<'a> {
        let (slice, table) = self.round(&(Positions::default(), None)).await?;
        let message = self.message(table);
        self.agent.store(message.clone()).await;
        self.send_up(message).await;
        Ok((Some(slice), self.agent.wait_for_values(self.place).await))
    }

    async fn run_inside(&self) -> Outcome<'a> {
        let Agent { board, notebook, .. } = self.agent;
        let mut last = None;
        loop {
            match board.receive().await {
                (parent, Down::Context(round)) => {
                    let (slice, table) = self.round(&round).await?;
                    board.weigh(table.cells.len(), table.cells.len() as u64);
                    let reason =
                        || Computed { slice: slice.clone(), table: table.clone(), improved: 0 };
                    board.tell(
                        if round.1.is_some() { &SLICE } else { &LAST_SLICE },
                        &[parent],
                        &Bounded(table.clone()),
                        reason,
                    );
                    last = Some(slice);
                }
                (_, Down::Value(message)) => {
                    board.begin(&super::VALUE).await;
                    return Ok((
                        last,
                        notebook.tables.received.get_or_init(|| Some(message)).as_ref(),
                    ));
                }
            }
        }
    }

    async fn run_cluster(&self) -> Outcome<'a> {
        let agent @ Agent { board, budget, .. } = self.agent;
        let separator = &self.share.separator;
        let mut best = Matrix::new(&axes(separator), budget)?;
        let _room = reserve_cells([best.cells.len()], budget)?;
        let mut best_round = vec![0; best.cells.len()];
        for round in 0..self.label.rounds() {
            let (slice, table) = self.round(&(self.label.values_in(round), Some(round))).await?;
            let mut improved = 0;
            // A cut variable in the separator leaves this round only the rows that agree with it.
            for cell in (0..table.cells.len()).filter(|&cell| table.cells[cell] != FORBIDDEN) {
                let values: Vec<_> = table
                    .variables
                    .iter()
                    .copied()
                    .zip(combination(&table.sizes, cell))
                    .chain(slice.context.iter().copied())
                    .collect();
                let row: Vec<usize> =
                    separator.iter().filter_map(|column| position_in(&values, column.id)).collect();
                if table.cells[cell] > best.cells[best.cell_of(&row)] {
                    best_round[best.cell_of(&row)] = round;
                    improved += 1;
                    best.set(&row, table.cells[cell]);
                }
            }
            board.note(&KEEP, &[], || Computed { slice, table, improved });
        }
        let best = Rc::new(best);
        let best_round = Rc::new(best_round);
        let message = self.message(best.clone());
        agent.notebook.tables.table.get_or_init(|| message.clone());
        board.note(&TABLE, &[], || Finished {
            label: self.label.clone(),
            table: best.clone(),
            rounds: best_round.clone(),
        });
        self.send_up(message).await;

        let decided = agent.wait_for_values(self.place).await;
        let row = self
            .given(decided)
            .map(|given| best.cell_of(&given.iter().map(|pair| pair.1).collect::<Vec<_>>()));
        let Some(row) = row.filter(|&row| best.cells[row] != FORBIDDEN) else {
            return Ok((None, decided));
        };
        Ok((Some(self.round(&(self.label.values_in(best_round[row]), None)).await?.0), decided))
    }

    /// Passes the cut variables' values down, and joins the answers with its own tables.
    async fn round(&self, round: &Round) -> Result<(Rc<Slice>, Rc<Matrix>), AgentError> {
        let Agent { board, budget, .. } = self.agent;
        if !self.inside.is_empty() {
            let reason = || Sent { round: round.clone(), label: self.label.clone() };
            board.tell(
                if round.1.is_some() { &CONTEXT } else { &LAST_CONTEXT },
                &self.inside,
                &Down::Context(round.clone()),
                reason,
            );
        }
        let mut answers = board.receive_from_each::<Bounded>(&self.inside).await.into_iter();
        let tables = self
            .tables
            .iter()
            .filter_map(|table| table.clone().or_else(|| Some(answers.next()?.0)))
            .collect();
        let slice = Slice::new(&self.share, round.0.clone(), tables, budget)?;
        budget.work(100)?;
        let join = slice.join(budget);
        let constraints = self.share.constraints.len();
        let table = Matrix::project(&join)?;
        board.count_checks(Matrix::checks(&join, constraints).unwrap_or(0));
        Ok((Rc::new(slice), Rc::new(table)))
    }

    /// The values of its separator, unless there is no solution.
    fn given(&self, decided: Option<&ValueMessage>) -> Option<Vec<(VarId, usize)>> {
        let positions = decided
            .map_or(Some(Vec::new()), |message| positions_in(message, &self.share.separator))?;
        Some(ids(&self.share.separator).into_iter().zip(positions).collect())
    }

    fn message(&self, table: Rc<Matrix>) -> Rc<Message<Matrix>> {
        Rc::new(Message {
            columns: self.share.separator.clone(),
            objective: self.agent.module.objective,
            table,
        })
    }

    async fn send_up(&self, message: Rc<Message<Matrix>>) {
        let weight = message.table.weight();
        self.agent
            .send_table_as(self.place, message, weight, |message| message.table.clone())
            .await;
    }
}

/// The slice of a table for one round.
#[derive(Clone)]
struct Bounded(Rc<Matrix>);

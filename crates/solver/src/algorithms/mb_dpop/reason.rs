//! The steps of a cluster, and the words for them.

use std::rc::Rc;

use dpop_model::AgentId;

use super::label::{Label, Role};
use super::slice::{Slice, position_in};
use crate::algorithms::common::cells::combination;
use crate::algorithms::common::gain::{FORBIDDEN, Gain, add};
use crate::algorithms::common::local::Positions;
use crate::algorithms::common::local_work::{MAX_ROWS, assignment, given, more_rows};
use crate::algorithms::common::matrix::Matrix;
use crate::explain::{Block, BlockRow, Context, Explanation, Mark, Phrase, Reason, phrase};
use crate::table::Source;
use crate::trace::Operation;

pub(super) const CONTEXT: Operation = Operation::sending("context", "CONTEXT");
pub(super) const SLICE: Operation = Operation::sending("slice", "UTIL");
pub(super) const KEEP: Operation = Operation::local("keep");
pub(super) const TABLE: Operation = Operation::local("table").milestone();
pub(super) const LAST_CONTEXT: Operation =
    Operation::sending("last-context", "CONTEXT").milestone();
pub(super) const LAST_SLICE: Operation = Operation::sending("last-slice", "UTIL").milestone();

const MAX_CELLS: usize = 300;

/// The values of the cut variables, and the number of their round. The repeated one has none.
pub(super) type Round = (Positions, Option<u64>);

/// A CONTEXT message.
pub(super) struct Sent {
    pub round: Round,
    pub label: Rc<Label>,
}

impl Reason for Sent {
    fn explain(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let values = context.values(&*self.round.0);
        let cut = assignment(values.clone());
        let is_root = self.label.role == Role::ClusterRoot;
        let count = self.round.1.map(|round| {
            phrase!(
                "round {this} of {all}",
                this = Phrase::number(round + 1),
                all = Phrase::number(self.label.rounds())
            )
        });
        let detail = match &count {
            _ if !is_root => phrase!("It passes {cut} on down the cluster.", cut),
            Some(count) => phrase!("In {count}, the cluster holds {cut} fixed.", count, cut),
            None => phrase!(
                "The best round had {cut}. The agents below have kept only the last one, so that is run again.",
                cut
            ),
        };
        let mut words =
            Explanation::new(phrase!("{agent} sends CONTEXT to {to}.", agent, to), detail)
                .carrying(cut)
                .about(values);
        words.standing = is_root.then(|| count.unwrap_or("the best round again".into()));
        words
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        vec![Block::heading("The cut variables"), Block::values(context.values(&*self.round.0))]
    }
}

/// An agent has joined and projected one round's tables.
pub(super) struct Computed {
    pub slice: Rc<Slice>,
    pub table: Rc<Matrix>,
    /// At a cluster root, for how many rows that is the best so far.
    pub improved: usize,
}

impl Reason for Computed {
    fn explain(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let values = context.values(&*self.slice.context);
        let cut = assignment(values.clone());
        let cells = Phrase::Count(self.table.cells.len() as u64, "cell");
        let words = match to {
            [] => Explanation::new(
                phrase!("{agent} joins the slices for {cut}.", agent, cut),
                phrase!("Of the {cells} that this gives, it keeps {better}, since no earlier round did as well there.", cells, better = Phrase::number(self.improved)),
            )
            .doing("keeping the best"),
            _ => Explanation::new(
                phrase!("{agent} sends {to} the slice of its table for {cut}.", agent, to, cut),
                phrase!("It joins and projects as in DPOP, with the cut variables held fixed. That leaves {cells}.", cells),
            )
            .carrying(cells),
        };
        words.about(values)
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let (Slice { columns, terms, context: cut, .. }, sources) =
            (&*self.slice, context.notebook().tables.sources.get().cloned().unwrap_or_default());
        let sizes: Vec<usize> = columns.iter().map(|column| column.domain.size()).collect();
        let count = sizes.iter().fold(1, |count: usize, &size| count.saturating_mul(size));
        let row = |row: usize| {
            let positions: Vec<_> =
                columns.iter().map(|column| column.id).zip(combination(&sizes, row)).collect();
            let at = |table: &Matrix| table.at(|id| position_in(&positions, id).unwrap_or(0));
            let values = context.values(positions.iter().chain(&**cut));
            let term = |(table, source): (&Rc<Matrix>, &Source)| match *source {
                Source::Constraint(id) => {
                    Phrase::Entry(context.cell(at(table)).into(), id, values.clone())
                }
                Source::Child(_) => context.cell(at(table)),
            };
            let sum: Gain = terms.iter().map(|table| at(table)).fold(0, add);
            let is_best = sum != FORBIDDEN && sum == at(&self.table);
            let cells = values[..columns.len()]
                .iter()
                .map(|(_, value)| Phrase::Value(value.clone()))
                .chain(terms.iter().zip(&sources).map(term));
            BlockRow::new(cells.chain([context.cell(sum), Phrase::from("best").only_if(is_best)]))
                .marked(is_best.then_some(Mark::Notable))
        };
        let name = |source: &Source| match *source {
            Source::Constraint(id) => Phrase::Constraint(id),
            Source::Child(child) => phrase!("from {child}", child),
        };
        let names = columns
            .iter()
            .map(|column| Phrase::Variable(column.id))
            .chain(sources.iter().map(name))
            .chain(["sum".into(), "".into()]);
        let title = Block::heading(phrase!(
            "{agent}'s join{given}",
            agent = context.agent,
            given = given(context.values(&**cut))
        ));
        [title, Block::Table(names.collect(), (0..count.min(MAX_ROWS)).map(row).collect())]
            .into_iter()
            .chain(more_rows(count, "row"))
            .collect()
    }

    fn decides(&self, context: &Context, agent: AgentId) -> bool {
        context.agent == agent && context.is(&LAST_SLICE)
    }
}

/// A cluster root's table, and the round that each cell is from.
pub(super) struct Finished {
    pub label: Rc<Label>,
    pub table: Rc<Matrix>,
    pub rounds: Rc<Vec<u64>>,
}

impl Reason for Finished {
    fn explain(&self, context: &Context) -> Explanation {
        let agent = context.agent;
        let rounds = Phrase::Count(self.label.rounds(), "round");
        let detail = match self.table.variables[..] {
            [] if self.table.cells[0] == FORBIDDEN => "No round had an allowed assignment.".into(),
            [] => phrase!(
                "The best of them gave {total}, which is the optimum of its tree.",
                total = context.cell(self.table.cells[0])
            ),
            _ => Phrase::from(
                "It is the very table that DPOP has here. For each cell, it also remembers the round that gave it.",
            ),
        };
        Explanation::new(phrase!("After {rounds}, {agent} has its table.", rounds, agent), detail)
            .doing("ending its rounds")
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let Matrix { variables, sizes, cells, .. } = &*self.table;
        let row = |cell: usize| {
            let values = context.values(
                &variables.iter().copied().zip(combination(sizes, cell)).collect::<Vec<_>>(),
            );
            let round = assignment(context.values(&*self.label.values_in(self.rounds[cell])))
                .only_if(cells[cell] != FORBIDDEN);
            BlockRow::new(
                values
                    .into_iter()
                    .map(|(_, value)| Phrase::Value(value))
                    .chain([context.cell(cells[cell]), round]),
            )
        };
        let names = variables
            .iter()
            .copied()
            .map(Phrase::Variable)
            .chain([context.goal().0.into(), "from the round with".into()]);
        let table =
            Block::Table(names.collect(), (0..cells.len().min(MAX_CELLS)).map(row).collect());
        let more = (cells.len() > MAX_CELLS).then(|| more_rows(cells.len(), "cell")).flatten();
        [Block::heading(phrase!("{agent}'s table", agent = context.agent)), table]
            .into_iter()
            .chain(more)
            .collect()
    }

    fn decides(&self, context: &Context, agent: AgentId) -> bool {
        context.agent == agent
    }
}

//! The steps of a cluster, and the words for them.

use std::rc::Rc;

use dpop_model::AgentId;

use super::label::{Label, Role};
use super::slice::Slice;
use crate::algorithms::common::cells::combination;
use crate::algorithms::common::gain::{FORBIDDEN, Gain, add, position_of};
use crate::algorithms::common::local::Positions;
use crate::algorithms::common::local_work::{MAX_ROWS, assignment, given, more_rows};
use crate::algorithms::common::matrix::Matrix;
use crate::explain::{Block, BlockRow, Context, Explanation, Mark, Phrase, Reason, phrase};
use crate::table::{Source, ids};
use crate::trace::Operation;

pub(super) const CONTEXT: Operation = Operation::sending("context", "CONTEXT");
pub(super) const SLICE: Operation = Operation::sending("slice", "UTIL");
pub(super) const KEEP: Operation = Operation::local("keep");
pub(super) const TABLE: Operation = Operation::local("table").milestone();
pub(super) const LAST_CONTEXT: Operation =
    Operation::sending("last-context", "CONTEXT").milestone();
pub(super) const LAST_SLICE: Operation = Operation::sending("last-slice", "UTIL").milestone();

/// The most cells of a cluster root's table that are shown.
const MAX_CELLS: usize = 300;

/// What a CONTEXT message says.
#[derive(Clone)]
pub(super) struct Round {
    /// The values of the cut variables.
    pub cut: Positions,
    /// Counted from 0. The best round has no number when it is repeated.
    pub number: Option<u64>,
}

/// An agent has sent a CONTEXT message.
pub(super) struct Sent {
    pub round: Round,
    pub label: Rc<Label>,
}

impl Reason for Sent {
    fn explain(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let values = context.values(&*self.round.cut);
        let cut = assignment(values.clone());
        let is_root = self.label.role == Role::ClusterRoot;
        let count = self.round.number.map(|round| {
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
        if is_root {
            words.standing = Some(count.unwrap_or("the best round again".into()));
        }
        words
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        vec![Block::heading("The cut variables"), Block::values(context.values(&*self.round.cut))]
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
    fn bytes(&self) -> usize {
        let terms = self.slice.join.terms.iter().chain([&self.table]);
        let cells: usize = terms.map(|table| size_of_val(&table.cells[..])).sum();
        cells + size_of_val(&self.slice.join.columns[..]) + size_of_val(&*self.slice.cut)
    }

    fn explain(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let values = context.values(&*self.slice.cut);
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
        let columns = &self.slice.join.columns;
        let sources = context.notebook().tables.sources.get().cloned().unwrap_or_default();
        let mut names: Vec<Phrase> = ids(columns).into_iter().map(Phrase::Variable).collect();
        for source in &sources {
            names.push(match *source {
                Source::Constraint(id) => Phrase::Constraint(id),
                Source::Child(child) => phrase!("from {child}", child),
            });
        }
        names.extend(["sum".into(), "".into()]);

        let sizes: Vec<usize> = columns.iter().map(|column| column.domain.size()).collect();
        let count = sizes.iter().copied().fold(1, usize::saturating_mul);
        let rows = (0..count.min(MAX_ROWS))
            .map(|row| self.join_row(combination(&sizes, row), &sources, context))
            .collect();

        let title = phrase!(
            "{agent}'s join{given}",
            agent = context.agent,
            given = given(context.values(&*self.slice.cut))
        );
        let mut blocks = vec![Block::heading(title), Block::Table(names, rows)];
        blocks.extend(more_rows(count, "row"));
        blocks
    }

    fn decides(&self, context: &Context, agent: AgentId) -> bool {
        context.agent == agent && context.is(&LAST_SLICE)
    }
}

impl Computed {
    /// The row of the join with these `positions`: its values, its terms and their sum.
    fn join_row(&self, positions: Vec<usize>, sources: &[Source], context: &Context) -> BlockRow {
        let Slice { join, cut } = &*self.slice;
        let row: Vec<_> = ids(&join.columns).into_iter().zip(positions).collect();
        let gain_in = |table: &Matrix| table.at(|id| position_of(&row, id).unwrap_or(0));
        // A constraint's entry is named by all its variables, of which some may be cut.
        let values = context.values(row.iter().chain(&**cut));

        let mut cells: Vec<Phrase> =
            values[..row.len()].iter().map(|(_, value)| Phrase::Value(value.clone())).collect();
        for (table, source) in join.terms.iter().zip(sources) {
            let term = context.cell(gain_in(table));
            cells.push(match *source {
                Source::Constraint(id) => Phrase::Entry(term.into(), id, values.clone()),
                Source::Child(_) => term,
            });
        }
        let sum: Gain = join.terms.iter().map(|table| gain_in(table)).fold(0, add);
        let is_best = sum != FORBIDDEN && sum == gain_in(&self.table);
        cells.push(context.cell(sum));
        cells.push(Phrase::from("best").only_if(is_best));
        BlockRow::new(cells).marked(if is_best { Some(Mark::Notable) } else { None })
    }
}

/// A cluster root has been through all its rounds.
pub(super) struct Finished {
    pub label: Rc<Label>,
    pub table: Rc<Matrix>,
    /// The round that each cell is from.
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
        let Matrix { variables, cells, .. } = &*self.table;
        let mut names: Vec<Phrase> = variables.iter().copied().map(Phrase::Variable).collect();
        names.extend([context.instance.objective.noun().into(), "from the round with".into()]);
        let rows = (0..cells.len().min(MAX_CELLS)).map(|cell| self.row(cell, context)).collect();
        let title = phrase!("{agent}'s table", agent = context.agent);
        let mut blocks = vec![Block::heading(title), Block::Table(names, rows)];
        if cells.len() > MAX_CELLS {
            blocks.extend(more_rows(cells.len(), "cell"));
        }
        blocks
    }

    fn decides(&self, context: &Context, agent: AgentId) -> bool {
        context.agent == agent
    }
}

impl Finished {
    /// A cell's values, its total, and the cut variables' values that gave it.
    fn row(&self, cell: usize, context: &Context) -> BlockRow {
        let gain = self.table.cells[cell];
        let positions: Vec<_> = self.table.values_in(cell).collect();
        let values = context.values(&positions);
        let cut = context.values(&*self.label.values_in(self.rounds[cell]));
        let mut phrases: Vec<_> =
            values.into_iter().map(|(_, value)| Phrase::Value(value)).collect();
        phrases.push(context.cell(gain));
        phrases.push(assignment(cut).only_if(gain != FORBIDDEN));
        BlockRow::new(phrases)
    }
}

//! The tables that the inspector shows of a Max-Sum node.

use std::rc::Rc;

use dpop_asp::Budget;
use dpop_model::{Objective, VarId, format_utility};

use super::nodes::{Edge, Factor, Variable};
use super::number::{Number, Vector, best, damp};
use super::table::Table;
use crate::algorithms::common::local_work::{MAX_ROWS, assignment, more_rows, rows_to_show};
use crate::explain::{Block, BlockRow, Context, Mark, Phrase, phrase};

/// A number as a utility or a cost, in the instance's stored units. `None` is forbidden.
pub(super) fn oriented(context: &Context, number: Number) -> Option<f64> {
    if number.is_forbidden() {
        return None;
    }
    let sign = if context.instance.objective == Objective::Max { 1.0 } else { -1.0 };
    // Adding 0 turns −0 into 0.
    Some(sign * number.gain + 0.0)
}

/// A number in the user's units, rounded to two more places than the instance has.
pub(super) fn describe(context: &Context, number: Number) -> Phrase {
    let Some(number) = oriented(context, number) else { return "✕".into() };
    let hundredths = (number * 100.0).round() as i128;
    Phrase::number(format_utility(hundredths, context.instance.decimals + 2))
}

/// What goes along each of the `edges` when the `new` vectors have been damped.
pub(super) fn damped(edges: &[Edge], new: &[Vec<Number>], damping: f64) -> Vec<Vector> {
    edges.iter().zip(new).map(|(edge, new)| damp(new, &edge.sent, damping).collect()).collect()
}

/// What a variable has received, and the Q that it makes of that for each factor.
pub(super) fn variable_work(context: &Context, variable: &Variable, damping: f64) -> Vec<Block> {
    let edges = &variable.edges;
    let new = variable.messages();
    let sent = damped(edges, &new, damping);

    let mut table = VectorTable::of_received(context, variable, 0);
    for (place, edge) in edges.iter().enumerate() {
        let name = phrase!("to {factor}", factor = Phrase::Constraint(edge.factor));
        // The mark of a total sets the first of these off from the vectors above.
        let mark = if place == 0 { Mark::Total } else { Mark::Notable };
        table.push(name, &sent[place], Some(mark));
    }
    let title = phrase!("The vectors at {variable}", variable = Phrase::Variable(variable.id));
    let mut blocks = vec![Block::heading(title), table.finish()];
    for (edge, new) in edges.iter().zip(&new).take(MAX_ROWS) {
        blocks.extend(damping_work(context, edge, Phrase::Constraint(edge.factor), new, damping));
    }
    blocks
}

/// What a variable has received, and the sum of all that.
pub(super) fn belief_work(context: &Context, variable: &Variable) -> Vec<Block> {
    let belief = variable.belief();
    let mut table = VectorTable::of_received(context, variable, best(&belief));
    table.push("belief".into(), &belief, Some(Mark::Total));
    let title = phrase!("The belief of {variable}", variable = Phrase::Variable(variable.id));
    let mut blocks = vec![Block::heading(title), table.finish()];
    blocks.extend(more_rows(belief.len(), "value"));
    blocks
}

/// Where the numbers come from in the R that a factor sends to each variable.
pub(super) fn factor_work(
    context: &Context,
    factor: &Factor,
    damping: f64,
    round: u64,
) -> Vec<Block> {
    let new = factor.messages();
    let sent = damped(&factor.edges, &new, damping);
    let mut blocks = Vec::new();
    for (to, sent) in sent.iter().enumerate() {
        let damped = if damping > 0.0 { Some(&**sent) } else { None };
        blocks.extend(best_cells_table(context, factor, to, damped, round));
    }
    for (edge, new) in factor.edges.iter().zip(&new) {
        blocks.extend(damping_work(context, edge, Phrase::Variable(edge.variable), new, damping));
    }
    blocks
}

/// How a `new` vector for the node `to` is mixed with the last one. Nothing without damping.
fn damping_work(
    context: &Context,
    edge: &Edge,
    to: Phrase,
    new: &[Number],
    damping: f64,
) -> Vec<Block> {
    if damping == 0.0 {
        return Vec::new();
    }
    let mixed: Vec<Number> = damp(new, &edge.sent, damping).collect();
    let mut table = VectorTable::new(context, edge.variable, 0);
    table.push("new".into(), new, None);
    table.push("last".into(), &edge.sent, None);
    table.push("sent".into(), &mixed, Some(Mark::Total));
    let share = Phrase::number(damping);
    let title = phrase!("Damping keeps {share} of the last vector to {to}", share, to);
    vec![Block::heading(title), table.finish()]
}

/// A table with a column for each value of one variable, and a row for each vector.
struct VectorTable<'a> {
    context: &'a Context<'a>,
    variable: VarId,
    /// The positions of the values that there is room for.
    shown: Vec<usize>,
    rows: Vec<BlockRow>,
}

impl<'a> VectorTable<'a> {
    /// The value at the position `wanted` is shown however many there are.
    fn new(context: &'a Context, variable: VarId, wanted: usize) -> Self {
        let shown = rows_to_show(context.instance[variable].domain.size(), &[wanted]);
        Self { context, variable, shown, rows: Vec::new() }
    }

    /// A table that begins with the vectors from the variable's factors.
    fn of_received(context: &'a Context, variable: &Variable, wanted: usize) -> Self {
        let mut table = Self::new(context, variable.id, wanted);
        for edge in &variable.edges {
            let name = phrase!("from {factor}", factor = Phrase::Constraint(edge.factor));
            table.push(name, &edge.received, None);
        }
        table
    }

    fn push(&mut self, name: Phrase, vector: &[Number], mark: Option<Mark>) {
        let mut cells = vec![name];
        cells.extend(self.shown.iter().map(|&position| describe(self.context, vector[position])));
        self.rows.push(BlockRow::new(cells).marked(mark));
    }

    fn finish(self) -> Block {
        let domain = &self.context.instance[self.variable].domain;
        let mut columns = vec![Phrase::Variable(self.variable)];
        columns.extend(self.shown.iter().map(|&position| Phrase::Value(domain.value(position))));
        Block::Table(columns, self.rows)
    }
}

/// The cell that one number of an R comes from.
#[derive(Clone)]
struct BestCell {
    /// The position of each variable's value.
    positions: Vec<usize>,
    total: Number,
}

/// The best cell for each value of the variable on the edge `to`.
fn best_cells(factor: &Factor, to: usize) -> Vec<BestCell> {
    // A value with no allowed cell is shown with the first values of the others.
    let mut best = Vec::new();
    for position in 0..factor.edges[to].sent.len() {
        let mut positions = vec![0; factor.edges.len()];
        positions[to] = position;
        best.push(BestCell { positions, total: Number::FORBIDDEN });
    }
    factor.table.for_each_cell(|positions, gain| {
        let total = factor.total(gain, positions, to);
        if total.beats(best[positions[to]].total) {
            best[positions[to]] = BestCell { positions: positions.to_vec(), total };
        }
    });
    best
}

/// For each value of the variable on the edge `to`: the best cell, what is added to it, and the
/// sum. With damping, a last column has the vector that was sent.
fn best_cells_table(
    context: &Context,
    factor: &Factor,
    to: usize,
    damped: Option<&[Number]>,
    round: u64,
) -> Vec<Block> {
    let Factor { edges, constraints, .. } = factor;
    let variable = Phrase::Variable(edges[to].variable);
    let others: Vec<usize> = (0..edges.len()).filter(|&other| other != to).collect();

    let mut columns = vec![variable.clone()];
    if !others.is_empty() {
        columns.push("best with".into());
    }
    columns.extend(constraints.iter().copied().map(Phrase::Constraint));
    for &other in &others {
        columns.push(phrase!("from {other}", other = Phrase::Variable(edges[other].variable)));
    }
    columns.push("sum".into());
    if damped.is_some() {
        columns.push("damped".into());
    }

    let parts = parts_of(context, factor);
    let mut rows = Vec::new();
    for BestCell { positions, total } in best_cells(factor, to).iter().take(MAX_ROWS) {
        let pairs: Vec<_> = edges.iter().map(|edge| edge.variable).zip(positions.clone()).collect();
        let values = context.values(&pairs);
        let (_, own_value) = &values[to];
        let mut cells = vec![Phrase::Value(own_value.clone())];
        if !others.is_empty() {
            cells.push(assignment(others.iter().map(|&other| values[other].clone()).collect()));
        }
        for (&id, part) in constraints.iter().zip(&parts) {
            let entry = part.at(positions);
            cells.push(Phrase::Entry(context.cell(entry).into(), id, values.clone()));
        }
        for &other in &others {
            cells.push(describe(context, edges[other].received[positions[other]]));
        }
        cells.push(describe(context, *total));
        if let Some(damped) = damped {
            cells.push(describe(context, damped[positions[to]]));
        }
        rows.push(BlockRow::new(cells));
    }

    let basis = phrase!(", by those of round {before}", before = Phrase::number(round - 1));
    let basis = basis.only_if(round > 1 && !others.is_empty());
    let name = joined(constraints.iter().copied().map(Phrase::Constraint), " + ");
    let title = phrase!("The vector from {name} to {variable}{basis}", name, variable, basis);
    let mut blocks = vec![Block::heading(title), Block::Table(columns, rows)];
    blocks.extend(more_rows(edges[to].sent.len(), "value"));
    blocks
}

/// The table of each of the factor's constraints. The factor itself has kept only their sum.
fn parts_of(context: &Context, factor: &Factor) -> Vec<Rc<Table>> {
    if factor.constraints.len() == 1 {
        return vec![factor.table.clone()];
    }
    let mut parts = Vec::new();
    for &id in factor.constraints.iter() {
        let part = Table::new(context.notebook().module(), &[id], &Budget::unlimited());
        let Ok(part) = part else { unreachable!("no limit can be reached") };
        parts.push(Rc::new(part));
    }
    parts
}

/// The `parts`, with the `separator` between each two.
pub(super) fn joined(parts: impl Iterator<Item = Phrase>, separator: &'static str) -> Phrase {
    let mut sequence = Vec::new();
    for part in parts {
        if !sequence.is_empty() {
            sequence.push(separator.into());
        }
        sequence.push(part);
    }
    Phrase::Sequence(sequence)
}

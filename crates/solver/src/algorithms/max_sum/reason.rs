//! Max-Sum's steps, and the words for them. Each keeps its node as it was, and computes the rest
//! again.

use dpop_model::{Objective, VarId};

use super::nodes::{Edge, Factor, Variable};
use super::number::{Number, Vector, best, damp};
use crate::algorithms::common::cells::combination;
use crate::algorithms::common::local_work::{MAX_ROWS, assignment, more_rows, rows_to_show};
use crate::explain::{
    Block, BlockRow, Context, Decision, Explanation, Mark, Marking, Phrase, Reason, phrase,
};
use crate::trace::Operation;

pub(super) const FROM_VARIABLE: Operation = Operation::sending("variable", "Q");
pub(super) const FROM_FACTOR: Operation = Operation::sending("factor", "R");
pub(super) const BELIEVE: Operation = Operation::local("believe");

/// A vector in a sentence or on the graph has at most so many numbers.
const MAX_NUMBERS: usize = 4;

/// In the instance's direction, and its stored units.
fn oriented(context: &Context, number: Number) -> Option<f64> {
    let sign = if context.instance.objective == Objective::Max { 1.0 } else { -1.0 };
    // Adding 0 turns −0 into 0.
    (!number.is_forbidden()).then_some(sign * number.gain + 0.0)
}

/// It is rounded to two more places than the instance has.
fn describe(context: &Context, number: Number) -> Phrase {
    let places = context.instance.decimals + 2;
    oriented(context, number).map_or("✕".into(), |number| {
        Phrase::number(dpop_model::format_utility((number * 100.0).round() as i128, places))
    })
}

/// Such as `(0, 0.2)`.
fn describe_vector(context: &Context, numbers: &[Number]) -> Phrase {
    let shown = numbers
        .iter()
        .take(MAX_NUMBERS)
        .flat_map(|&number| [", ".into(), describe(context, number)])
        .skip(1);
    phrase!(
        "({numbers}{more})",
        numbers = Phrase::Sequence(shown.collect()),
        more = Phrase::from(", …").only_if(numbers.len() > MAX_NUMBERS)
    )
}

fn sent(edges: &[Edge], new: &[Vec<Number>], damping: f64) -> Vec<Vector> {
    edges.iter().zip(new).map(|(edge, new)| damp(new, &edge.sent, damping).collect()).collect()
}

fn on_edges(
    context: &Context,
    edges: &[Edge],
    vectors: &[Vector],
    is_for_variable: bool,
) -> Vec<Marking> {
    let marking = |(edge, vector): (&Edge, &Vector)| {
        Marking::Vector(
            edge.variable,
            edge.factor,
            describe_vector(context, vector),
            is_for_variable,
        )
    };
    edges.iter().zip(vectors).map(marking).collect()
}

/// A column for each value of `variable`, and a row for each named vector. `wanted` is always
/// shown.
fn vectors_table(
    context: &Context,
    variable: VarId,
    rows: &[(Phrase, &[Number], Option<Mark>)],
    wanted: usize,
) -> Block {
    let domain = &context.instance[variable].domain;
    let shown = rows_to_show(domain.size(), &[wanted]);
    let columns = [Phrase::Variable(variable)]
        .into_iter()
        .chain(shown.iter().map(|&at| Phrase::Value(domain.value(at))));
    let row = |(name, numbers, mark): &(Phrase, &[Number], Option<Mark>)| {
        BlockRow::new(
            [name.clone()]
                .into_iter()
                .chain(shown.iter().map(|&at| describe(context, numbers[at]))),
        )
        .marked(*mark)
    };
    Block::Table(columns.collect(), rows.iter().map(row).collect())
}

/// How a new vector is mixed with the last one. Nothing without damping.
fn damping_work(
    context: &Context,
    (edge, to): (&Edge, Phrase),
    new: &[Number],
    damping: f64,
) -> Vec<Block> {
    let mixed: Vector = damp(new, &edge.sent, damping).collect();
    let rows = [
        ("new".into(), new, None),
        ("last".into(), &edge.sent[..], None),
        ("sent".into(), &mixed[..], Some(Mark::Total)),
    ];
    let title = phrase!(
        "Damping keeps {share} of the last vector to {to}",
        share = Phrase::number(damping),
        to
    );
    [Block::heading(title), vectors_table(context, edge.variable, &rows, 0)]
        .into_iter()
        .filter(|_| damping > 0.0)
        .collect::<Vec<_>>()
}

fn received_rows(variable: &Variable) -> Vec<(Phrase, &[Number], Option<Mark>)> {
    variable
        .edges
        .iter()
        .map(|edge| {
            (
                phrase!("from {factor}", factor = Phrase::Constraint(edge.factor)),
                &edge.received[..],
                None,
            )
        })
        .collect()
}

pub(super) struct FromVariable {
    pub before: Variable,
    pub damping: f64,
}

impl Reason for FromVariable {
    fn explain(&self, context: &Context) -> Explanation {
        let Variable { id, edges, .. } = &self.before;
        let factors =
            Phrase::List(edges.iter().map(|edge| Phrase::Constraint(edge.factor)).collect());
        let detail = match edges.len() {
            1 => {
                "It has no other factor, so it has nothing to report, and the vector is all zeros."
                    .into()
            }
            _ => phrase!(
                "Each gets the sum of the last vectors from the others, shifted so that the {best} is 0{damped}.",
                best = context.goal().1,
                damped = Phrase::from(", and then damped").only_if(self.damping > 0.0)
            ),
        };
        Explanation::new(
            phrase!("{variable} sends Q to {factors}.", variable = Phrase::Variable(*id), factors),
            detail,
        )
        .doing("sending Q to its factors")
        .marking(on_edges(
            context,
            edges,
            &sent(edges, &self.before.messages(), self.damping),
            false,
        ))
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let Variable { id, edges, .. } = &self.before;
        let new = self.before.messages();
        let (sent, factor) =
            (sent(edges, &new, self.damping), |edge: &Edge| Phrase::Constraint(edge.factor));
        let mut rows = received_rows(&self.before);
        let marks = [Mark::Total].into_iter().chain(std::iter::repeat(Mark::Notable));
        let outgoing = edges.iter().zip(&sent).zip(marks);
        rows.extend(outgoing.map(|((edge, vector), mark)| {
            (phrase!("to {factor}", factor = factor(edge)), &vector[..], Some(mark))
        }));
        let title =
            Block::heading(phrase!("The vectors at {variable}", variable = Phrase::Variable(*id)));
        let damping =
            edges.iter().zip(&new).take(MAX_ROWS).flat_map(|(edge, new)| {
                damping_work(context, (edge, factor(edge)), new, self.damping)
            });
        [title, vectors_table(context, *id, &rows, 0)].into_iter().chain(damping).collect()
    }
}

pub(super) struct FromFactor {
    pub before: Factor,
    pub damping: f64,
}

impl FromFactor {
    /// For each value of the variable on the edge `to`, the best cell and what is added to it.
    fn best_cells(&self, context: &Context, to: usize, sent: &[Number]) -> Vec<Block> {
        let factor @ Factor { table, edges, constraints } = &self.before;
        let variable = self.before.edges[to].variable;
        let mut best: Vec<Option<(Number, Vec<usize>)>> = vec![None; table.sizes[to]];
        for cell in 0..table.cells.len() {
            let positions = combination(&table.sizes, cell);
            let total = factor.total(cell, &positions, to);
            let value = positions[to];
            if best[value].as_ref().is_none_or(|(known, _)| total.beats(*known)) {
                best[value] = Some((total, positions));
            }
        }
        let others = || (0..edges.len()).filter(|&at| at != to);
        let row = |(value, (total, positions)): (usize, &(Number, Vec<usize>))| {
            let values = context.values(
                &table.variables.iter().copied().zip(positions.iter().copied()).collect::<Vec<_>>(),
            );
            let entry = Phrase::Entry(
                context.cell(table.cells[table.cell_of(positions)]).into(),
                constraints[0],
                values.clone(),
            );
            let with = (edges.len() > 1)
                .then(|| assignment(others().map(|at| values[at].clone()).collect()));
            let heard = others().map(|at| describe(context, edges[at].received[positions[at]]));
            let cells = [Phrase::Value(values[to].1.clone())]
                .into_iter()
                .chain(with)
                .chain([entry])
                .chain(heard);
            BlockRow::new(
                cells
                    .chain([describe(context, *total)])
                    .chain((self.damping > 0.0).then(|| describe(context, sent[value]))),
            )
        };
        let names =
            constraints.iter().flat_map(|&id| [" + ".into(), Phrase::Constraint(id)]).skip(1);
        let columns = [Phrase::Variable(variable)]
            .into_iter()
            .chain((edges.len() > 1).then(|| "best with".into()));
        let heard = others()
            .map(|at| phrase!("from {other}", other = Phrase::Variable(edges[at].variable)));
        let columns =
            columns.chain([Phrase::Sequence(names.collect())]).chain(heard).chain(["sum".into()]);
        let table = Block::Table(
            columns.chain((self.damping > 0.0).then(|| "damped".into())).collect(),
            best.iter().flatten().enumerate().take(MAX_ROWS).map(row).collect(),
        );
        let title = Block::heading(phrase!(
            "The vector to {variable}",
            variable = Phrase::Variable(variable)
        ));
        [title, table].into_iter().chain(more_rows(best.len(), "value")).collect()
    }
}

impl Reason for FromFactor {
    fn explain(&self, context: &Context) -> Explanation {
        let Factor { constraints, edges, .. } = &self.before;
        let factor = Phrase::Constraint(constraints[0]);
        let sent = sent(edges, &self.before.messages(), self.damping);
        let variables =
            Phrase::List(edges.iter().map(|edge| Phrase::Variable(edge.variable)).collect());
        let how = match edges.len() {
            1 => "its own entry".into(),
            _ => phrase!(
                "the {best} sum of an entry and what the others last sent",
                best = context.goal().1
            ),
        };
        let detail = phrase!(
            "{first} gets {vector}: for each value, {how}{damped}.",
            first = Phrase::Variable(edges[0].variable),
            vector = describe_vector(context, &sent[0]),
            how,
            damped = Phrase::from(", damped").only_if(self.damping > 0.0)
        );
        Explanation::new(
            phrase!("The factor {factor} sends R to {variables}.", factor, variables),
            detail,
        )
        .doing(phrase!("running {factor}", factor))
        .marking(on_edges(context, edges, &sent, true))
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let edges = &self.before.edges;
        let new = self.before.messages();
        let sent = sent(edges, &new, self.damping);
        let cells = (0..edges.len()).flat_map(|to| self.best_cells(context, to, &sent[to]));
        let damping = edges.iter().zip(&new).flat_map(|(edge, new)| {
            damping_work(context, (edge, Phrase::Variable(edge.variable)), new, self.damping)
        });
        cells.chain(damping).collect()
    }

    fn decision(&self, context: &Context) -> Option<Decision> {
        let Factor { constraints, edges, .. } = &self.before;
        let numbers =
            |vector: &Vector| vector.iter().map(|&number| oriented(context, number)).collect();
        Some(Decision::Vectors {
            constraints: constraints.to_vec(),
            received: edges.iter().map(|edge| (edge.variable, numbers(&edge.received))).collect(),
            sent: sent(edges, &self.before.messages(), self.damping).iter().map(numbers).collect(),
        })
    }
}

pub(super) struct Believed(pub Variable);

impl Reason for Believed {
    fn explain(&self, context: &Context) -> Explanation {
        let belief = self.0.belief();
        let variable = Phrase::Variable(self.0.id);
        let taken = best(&belief);
        let vector = describe_vector(context, &belief);
        let own = context.values(&[(self.0.id, taken)]);
        let remark = match belief.iter().filter(|other| other.gain == belief[taken].gain).count() {
            _ if belief[taken].is_forbidden() => {
                "Every value is forbidden, so there is no solution.".into()
            }
            _ if belief.iter().any(|other| other.gain > belief[taken].gain) => {
                "The tiny seeded likings that break ties have tipped the balance.".into()
            }
            1 => phrase!("The {best} wins.", best = context.goal().1),
            _ => "Several values tie, and a tiny seeded liking decides.".into(),
        };
        Explanation::new(
            phrase!(
                "{variable}'s belief is {vector}, so it takes {value}.",
                variable,
                vector,
                value = Phrase::Value(own[0].1.clone())
            ),
            phrase!("That is the sum of the vectors from all its factors. {remark}", remark),
        )
        .doing("taking a value")
        .marking([Marking::Holds(own), Marking::Note(phrase!("belief {vector}", vector))])
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let belief = self.0.belief();
        let mut rows = received_rows(&self.0);
        rows.push(("belief".into(), &belief, Some(Mark::Total)));
        let title = Block::heading(phrase!(
            "The belief of {variable}",
            variable = Phrase::Variable(self.0.id)
        ));
        [title, vectors_table(context, self.0.id, &rows, best(&belief))]
            .into_iter()
            .chain(more_rows(belief.len(), "value"))
            .collect()
    }
}

//! Max-Sum's steps, and the words for them. Each keeps its node as it was, and computes the rest
//! again.

use super::nodes::{Direction, Edge, Factor, Variable, edge_bytes};
use super::number::{Number, Vector, best};
use super::work::{belief_work, damped, describe, factor_work, joined, oriented, variable_work};
use crate::explain::{Block, Context, Decision, Explanation, Marking, Phrase, Reason, phrase};
use crate::trace::Operation;

pub(super) const FROM_VARIABLE: Operation = Operation::sending("variable", "Q");
pub(super) const FROM_FACTOR: Operation = Operation::sending("factor", "R");
pub(super) const BELIEVE: Operation = Operation::local("believe");

/// A vector in a sentence or on the graph has at most so many numbers.
const MAX_NUMBERS: usize = 4;

/// A variable has sent Q to its factors.
pub(super) struct FromVariable {
    pub before: Variable,
    pub damping: f64,
    /// Counted from 1.
    pub round: u64,
}

impl Reason for FromVariable {
    fn bytes(&self) -> usize {
        edge_bytes(&self.before.edges)
    }

    fn explain(&self, context: &Context) -> Explanation {
        let edges = &self.before.edges;
        let variable = Phrase::Variable(self.before.id);
        let factors =
            Phrase::List(edges.iter().map(|edge| Phrase::Constraint(edge.factor)).collect());
        let detail = if edges.len() == 1 {
            "It has no other factor, so it has nothing to report, and the vector is all zeros."
                .into()
        } else {
            phrase!(
                "Each gets the sum of {vectors}, shifted so that the {best} is 0{damped}.",
                vectors = others_vectors(self.round),
                best = context.best_word(),
                damped = Phrase::from(", and then damped").only_if(self.damping > 0.0)
            )
        };
        let sent = damped(edges, &self.before.messages(), self.damping);
        Explanation::new(phrase!("{variable} sends Q to {factors}.", variable, factors), detail)
            .doing("sending Q to its factors")
            .marking(on_edges(context, edges, &sent, Direction::ToFactor))
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        variable_work(context, &self.before, self.damping)
    }
}

/// A factor has sent R to its variables.
pub(super) struct FromFactor {
    pub before: Factor,
    pub damping: f64,
    /// Counted from 1.
    pub round: u64,
}

impl FromFactor {
    fn sent(&self) -> Vec<Vector> {
        damped(&self.before.edges, &self.before.messages(), self.damping)
    }
}

impl Reason for FromFactor {
    fn bytes(&self) -> usize {
        edge_bytes(&self.before.edges)
    }

    fn explain(&self, context: &Context) -> Explanation {
        let Factor { constraints, edges, .. } = &self.before;
        let factor = joined(constraints.iter().copied().map(Phrase::Constraint), " + ");
        let variables =
            Phrase::List(edges.iter().map(|edge| Phrase::Variable(edge.variable)).collect());
        let headline = phrase!("The factor {factor} sends R to {variables}.", factor, variables);

        let sent = self.sent();
        let how = if edges.len() == 1 {
            "its own entry".into()
        } else {
            let best = context.best_word();
            phrase!(
                "the {best} sum of an entry and {vectors}",
                best,
                vectors = others_vectors(self.round)
            )
        };
        let detail = phrase!(
            "{first} gets {vector}: for each value, {how}{damped}.",
            first = Phrase::Variable(edges[0].variable),
            vector = describe_vector(context, &sent[0]),
            how,
            damped = Phrase::from(", damped").only_if(self.damping > 0.0)
        );
        Explanation::new(headline, detail)
            .doing(phrase!("running {factor}", factor))
            .marking(on_edges(context, edges, &sent, Direction::ToVariable))
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        factor_work(context, &self.before, self.damping, self.round)
    }

    fn decision(&self, context: &Context) -> Option<Decision> {
        let mut received = Vec::new();
        for edge in &self.before.edges {
            received.push((edge.variable, oriented_vector(context, &edge.received)));
        }
        let sent = self.sent().iter().map(|vector| oriented_vector(context, vector)).collect();
        Some(Decision::Vectors { constraints: self.before.constraints.to_vec(), received, sent })
    }
}

/// A variable has added up its vectors, and taken a value.
pub(super) struct Believed {
    pub variable: Variable,
}

impl Reason for Believed {
    fn bytes(&self) -> usize {
        edge_bytes(&self.variable.edges)
    }

    fn explain(&self, context: &Context) -> Explanation {
        let id = self.variable.id;
        let belief = self.variable.belief();
        let taken = best(&belief);
        let value = context.instance[id].domain.value(taken);
        let vector = describe_vector(context, &belief);
        let headline = phrase!(
            "{variable}'s belief is {vector}, so it takes {value}.",
            variable = Phrase::Variable(id),
            vector,
            value = Phrase::Value(value.clone())
        );
        let remark = why_taken(context, &belief, belief[taken]);
        let detail =
            phrase!("That is the sum of the vectors from all its factors. {remark}", remark);
        // A caption has room for only a few numbers.
        let note = Marking::Note(if belief.len() > 2 {
            phrase!("best belief {number}", number = describe(context, belief[taken]))
        } else {
            phrase!("belief {vector}", vector)
        });
        Explanation::new(headline, detail)
            .doing("taking a value")
            .marking([Marking::Holds(vec![(id, value)]), note])
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        belief_work(context, &self.variable)
    }
}

/// The vectors that a node goes by in this `round`. Those of the round itself arrive only at its end.
fn others_vectors(round: u64) -> Phrase {
    if round == 1 {
        return "the zeros that the others start with".into();
    }
    phrase!("what the others sent in round {before}", before = Phrase::number(round - 1))
}

/// Likings are never shown, so the words have to say when they have decided.
fn why_taken(context: &Context, belief: &[Number], taken: Number) -> Phrase {
    let equals = belief.iter().filter(|other| other.gain == taken.gain).count();
    if taken.is_forbidden() {
        "Every value is forbidden, so there is no solution.".into()
    } else if belief.iter().any(|other| other.gain > taken.gain) {
        "The tiny seeded likings that break ties have tipped the balance.".into()
    } else if equals == 1 {
        phrase!("The {best} wins.", best = context.best_word())
    } else {
        "Several values tie, and a tiny seeded liking decides.".into()
    }
}

fn oriented_vector(context: &Context, vector: &[Number]) -> Vec<Option<f64>> {
    vector.iter().map(|&number| oriented(context, number)).collect()
}

/// A vector in words, such as `(0, 0.2)`. A long one is cut, but never loses its best number.
fn describe_vector(context: &Context, vector: &[Number]) -> Phrase {
    let best = best(vector);
    let first = if best < MAX_NUMBERS { MAX_NUMBERS } else { MAX_NUMBERS - 1 };
    let mut parts = Vec::new();
    for (position, &number) in vector.iter().enumerate() {
        let follows_a_number = position == first || position == best + 1;
        if position < first || position == best {
            parts.push(describe(context, number));
        } else if follows_a_number {
            parts.push("…".into());
        }
    }
    phrase!("({numbers})", numbers = joined(parts.into_iter(), ", "))
}

/// Writes each vector on its edge of the graph.
fn on_edges(
    context: &Context,
    edges: &[Edge],
    vectors: &[Vector],
    direction: Direction,
) -> Vec<Marking> {
    let is_for_variable = direction == Direction::ToVariable;
    let mut markings = Vec::new();
    for (edge, vector) in edges.iter().zip(vectors) {
        let numbers = describe_vector(context, vector);
        markings.push(Marking::Vector(edge.variable, edge.factor, numbers, is_for_variable));
    }
    markings
}

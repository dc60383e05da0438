//! Learns a clause from a conflict.
//!
//! The conflict's latest literal is replaced by its reason, again and again, until just one literal of
//! the current level is left: the *first unique implication point*. The clause then forces the
//! opposite of that literal, at a level where the search had not yet seen that it must.

use super::assignment::{Conflict, Reason};
use super::literal::Literal;
use super::order::Order;
use super::propagator::Propagator;

pub(super) struct Learned {
    /// The forced literal, then one of the highest level among the rest, then the others.
    pub literals: Vec<Literal>,
    /// The level from which on the first literal is forced.
    pub backjump_level: usize,
    /// How many different levels its literals have.
    pub levels: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Unseen,
    /// It is in the clause, or follows from literals that are.
    Implied,
    NotImplied,
}

/// How far back the reasons of a literal are followed, to see whether the clause can do without it.
const MAX_DEPTH: usize = 30;

pub(super) struct Analysis {
    /// By variable.
    marks: Vec<Mark>,
    /// The variables that have a mark.
    marked: Vec<usize>,
    /// The reasons in hand, one after another.
    reasons: Vec<Literal>,
}

impl Analysis {
    pub(super) fn new(variables: usize) -> Self {
        Self { marks: vec![Mark::Unseen; variables], marked: Vec::new(), reasons: Vec::new() }
    }

    /// `conflict` must have a literal of the current level.
    pub(super) fn learn(
        &mut self,
        conflict: Conflict,
        propagator: &mut Propagator,
        order: &mut Order,
    ) -> Learned {
        let mut literals = self.resolve(conflict, propagator, order);
        let assignment = &propagator.assignment;
        let mut levels: Vec<_> =
            literals.iter().map(|&literal| assignment.level_of(literal)).collect();
        levels.sort_unstable();
        levels.dedup();
        let forced = literals[0];
        // A shorter clause prunes more, and a literal that follows from the others adds nothing.
        literals.retain(|&literal| {
            literal == forced || !self.is_implied(literal, &levels, 0, propagator)
        });
        for variable in self.marked.drain(..) {
            self.marks[variable] = Mark::Unseen;
        }

        // The first two literals are watched, so the second must be the first that backtracking frees.
        let level_at = |&position: &usize| assignment.level_of(literals[position]);
        if let Some(highest) = (1..literals.len()).max_by_key(level_at) {
            literals.swap(1, highest);
        }
        let backjump_level = literals.get(1).map_or(0, |&second| assignment.level_of(second));
        Learned { literals, backjump_level, levels: levels.len() as u32 }
    }

    /// The clause at the first unique implication point, with that first.
    fn resolve(
        &mut self,
        mut reason: Vec<Literal>,
        propagator: &mut Propagator,
        order: &mut Order,
    ) -> Vec<Literal> {
        let mut clause = Vec::new();
        // Marked literals of the current level are only counted, and found again on the trail.
        let mut unresolved = 0;
        let mut position = propagator.assignment.trail().len();
        loop {
            let assignment = &propagator.assignment;
            for literal in reason.drain(..) {
                let level = assignment.level_of(literal);
                if level > 0 && self.marks[literal.variable()] == Mark::Unseen {
                    self.mark(literal, Mark::Implied);
                    order.bump(literal.variable());
                    if level == assignment.level() {
                        unresolved += 1;
                    } else {
                        clause.push(literal);
                    }
                }
            }
            position -= 1;
            while self.marks[assignment.trail()[position].variable()] == Mark::Unseen {
                position -= 1;
            }
            let latest = assignment.trail()[position];
            unresolved -= 1;
            if unresolved == 0 {
                clause.insert(0, !latest);
                return clause;
            }
            if let Reason::Clause(number) = assignment.reason_of(latest) {
                propagator.clauses.note_use(number);
            }
            propagator.explain(latest, &mut reason);
        }
    }

    /// Whether the value of `literal` follows from the other literals of the clause, which have `levels`.
    fn is_implied(
        &mut self,
        literal: Literal,
        levels: &[usize],
        depth: usize,
        propagator: &Propagator,
    ) -> bool {
        let assignment = &propagator.assignment;
        let level = assignment.level_of(literal);
        let mark = self.marks[literal.variable()];
        if level == 0 {
            return true;
        }
        // At depth 0 it is the clause's own literal, whose mark says only that it is in the clause.
        if depth > 0 && mark != Mark::Unseen {
            return mark == Mark::Implied;
        }
        // A literal of a level that the clause lacks goes back to a guess that the clause lacks too.
        if depth == MAX_DEPTH
            || assignment.reason_of(literal) == Reason::None
            || levels.binary_search(&level).is_err()
        {
            return false;
        }
        let start = self.reasons.len();
        propagator.explain(literal, &mut self.reasons);
        let is_implied = (start..self.reasons.len())
            .all(|next| self.is_implied(self.reasons[next], levels, depth + 1, propagator));
        self.reasons.truncate(start);
        if depth > 0 {
            self.mark(literal, if is_implied { Mark::Implied } else { Mark::NotImplied });
        }
        is_implied
    }

    fn mark(&mut self, literal: Literal, mark: Mark) {
        self.marks[literal.variable()] = mark;
        self.marked.push(literal.variable());
    }
}

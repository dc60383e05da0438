//! Facts that need no evaluation. Most statements are such, so they become rows at once.

use super::Predicates;
use crate::Value;
use crate::ast::{Atom, Term};

/// A longer interval is left to the grounder, which charges its rows to the budget.
const SHORT_INTERVAL: u64 = 64;

/// The facts of one predicate that were written one by one.
#[derive(Clone, Default)]
pub(crate) struct Facts {
    /// Their arguments, row after row.
    cells: Vec<Value>,
    count: usize,
}

impl Facts {
    pub(crate) fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub(crate) fn rows(&self, arity: usize) -> impl Iterator<Item = &[Value]> {
        (0..self.count).map(move |row| &self.cells[row * arity..][..arity])
    }

    /// Adds a row. `interval` is what an interval among the `arguments` stands for.
    fn push(&mut self, arguments: &[Term], interval: i64) {
        for argument in arguments {
            self.cells.push(match argument {
                Term::Value(value) => value.clone(),
                other => other.value().unwrap_or(Value::Int(interval)),
            });
        }
        self.count += 1;
    }
}

/// Stores a fact such as `p(a,1)` or `p(a,0..5)`. False if `atom` is more than that.
pub(super) fn add_if_plain(atom: &Atom, predicates: &mut Predicates) -> bool {
    let is_single = |term: &Term| matches!(term, Term::Value(_)) || term.value().is_some();
    let mut others = atom.arguments.iter().filter(|term| !is_single(term));
    let numbers = match others.next() {
        None => Some(0..=0),
        Some(term) => short_interval(term),
    };
    let Some(numbers) = numbers else { return false };
    if others.next().is_some() || !atom.alternatives.is_empty() {
        return false;
    }
    let id = predicates.id(&atom.name, atom.arguments.len());
    for number in numbers {
        predicates[id].facts.push(&atom.arguments, number);
    }
    true
}

fn short_interval(term: &Term) -> Option<std::ops::RangeInclusive<i64>> {
    let Term::Interval(ends) = term else { return None };
    let low = ends[0].value()?.as_int()?;
    let high = ends[1].value()?.as_int()?;
    if low <= high && high.abs_diff(low) < SHORT_INTERVAL { Some(low..=high) } else { None }
}

/// The row of an atom that has no variable, pool or interval.
pub(crate) fn plain_row(atom: &Atom) -> Option<Vec<Value>> {
    if !atom.alternatives.is_empty() {
        return None;
    }
    atom.arguments.iter().map(Term::value).collect()
}

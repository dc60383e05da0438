//! Finds the few rows that can join with a round's new atoms, without a pass over all others. In
//!
//! ```text
//! x(T+1,X+V) :- x(T,X), v(T,V).
//! ```
//!
//! a new `x(7,3)` can only meet rows of `v` that have 7 in their first column, and an index on that
//! column has them. The values that are found there lead on to further atoms, also through equations.
//! Rows too many do no harm, because the join still decides.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::ast::Comparison;
use crate::compile::{Argument, Clause, Expr, Pattern, PredicateId, Test, Var};
use crate::relation::Dictionary;
use crate::{Budget, Limit, MemoryReservation, Relation, Value};

/// So few rows are read whole.
const FEW_ROWS: usize = 32;
/// Picking rows out pays only if it leaves at most one in so many.
const LEAST_GAIN: usize = 8;
/// What an index takes for a row that has a value of its own.
const ENTRY_BYTES: u64 = 96;

/// All rows of a predicate.
#[derive(Clone, Copy)]
pub(super) enum Source<'a> {
    Stored(&'a Relation),
    /// Rows are only ever added at its end.
    Growing(&'a IndexSet<Vec<Value>, FxBuildHasher>),
}

impl<'a> Source<'a> {
    fn len(self) -> usize {
        match self {
            Self::Stored(relation) => relation.len(),
            Self::Growing(rows) => rows.len(),
        }
    }

    fn value(self, row: usize, column: usize) -> &'a Value {
        match self {
            Self::Stored(relation) => relation.value(row, column),
            Self::Growing(rows) => &rows[row][column],
        }
    }
}

/// The rows that have each value in one column.
#[derive(Default)]
struct ColumnIndex {
    rows: FxHashMap<Value, Vec<u32>>,
    /// How many rows of the predicate it knows.
    length: usize,
}

/// By variable: a list that has all the values that it can take, if one is known.
type Candidates = Vec<Option<Dictionary>>;

/// The indexes that have been needed so far.
pub(super) struct Partners {
    indexes: FxHashMap<(PredicateId, usize), ColumnIndex>,
    budget: Budget,
    charge: MemoryReservation,
}

impl Partners {
    pub(super) fn new(budget: &Budget) -> Result<Self, Limit> {
        Ok(Self {
            indexes: FxHashMap::default(),
            budget: budget.clone(),
            charge: budget.charge(0)?,
        })
    }

    /// For each atom of `clause`, the rows that it needs if the one at `start` reads only `new`.
    /// `None` stands for all rows of its source.
    pub(super) fn find(
        &mut self,
        clause: &Clause,
        sources: &[Source],
        start: usize,
        new: &Relation,
    ) -> Result<Vec<Option<Relation>>, Limit> {
        let atoms = &clause.body.atoms;
        let mut found = vec![None; atoms.len()];
        found[start] = Some(new.clone());
        let is_large = |source: &Source| source.len() > FEW_ROWS.max(LEAST_GAIN * new.len());
        let mut pending: Vec<usize> =
            (0..atoms.len()).filter(|&atom| atom != start && is_large(&sources[atom])).collect();
        if pending.is_empty() {
            return Ok(found);
        }

        let mut candidates = vec![None; clause.variables];
        note_candidates(&atoms[start], new, &mut candidates);
        for (atom, source) in atoms.iter().zip(sources) {
            if let Source::Stored(relation) = source
                && !is_large(source)
            {
                note_candidates(atom, relation, &mut candidates);
            }
        }
        loop {
            let before = pending.len();
            for condition in &clause.body.conditions {
                follow_test(&condition.test, &mut candidates);
            }
            for atom in std::mem::take(&mut pending) {
                found[atom] = self.pick_rows(&atoms[atom], sources[atom], &candidates)?;
                match &found[atom] {
                    Some(rows) => note_candidates(&atoms[atom], rows, &mut candidates),
                    None => pending.push(atom),
                }
            }
            if pending.is_empty() || pending.len() == before {
                return Ok(found);
            }
        }
    }

    /// The rows that the most telling column of `atom` leaves. `None` if each leaves too many.
    fn pick_rows(
        &mut self,
        atom: &Pattern,
        source: Source,
        candidates: &Candidates,
    ) -> Result<Option<Relation>, Limit> {
        let mut most = source.len() / LEAST_GAIN;
        let mut fewest: Option<Vec<u32>> = None;
        for (column, argument) in atom.arguments.iter().enumerate() {
            let values = match argument {
                Argument::Value(value) => std::slice::from_ref(value),
                Argument::Variable(variable) => match &candidates[*variable] {
                    Some(values) if values.len() <= most => values,
                    _ => continue,
                },
            };
            self.budget.work(values.len())?;
            let index = self.index(atom.predicate, column, source)?;
            let lists = values.iter().filter_map(|value| index.rows.get(value));
            let count: usize = lists.clone().map(Vec::len).sum();
            if count <= most {
                most = count;
                fewest = Some(lists.flatten().copied().collect());
            }
        }
        let Some(rows) = fewest else { return Ok(None) };
        let cell = |row: usize, column: usize| source.value(rows[row] as usize, column);
        Relation::from_cells(atom.arguments.len(), rows.len(), cell, &self.budget).map(Some)
    }

    /// The index of a column, with the rows that have come since it was last asked for.
    fn index(
        &mut self,
        id: PredicateId,
        column: usize,
        source: Source,
    ) -> Result<&ColumnIndex, Limit> {
        let index = self.indexes.entry((id, column)).or_default();
        let added = source.len() - index.length;
        self.charge.grow(added as u64 * ENTRY_BYTES)?;
        for row in index.length..source.len() {
            self.budget.work(1)?;
            index.rows.entry(source.value(row, column).clone()).or_default().push(row as u32);
        }
        index.length = source.len();
        Ok(index)
    }
}

/// The variables of `atom` can only have the values that they have in `rows`.
fn note_candidates(atom: &Pattern, rows: &Relation, candidates: &mut Candidates) {
    for (column, argument) in atom.arguments.iter().enumerate() {
        let Some(variable) = argument.variable() else { continue };
        let values = rows.dictionary(column);
        if candidates[variable].as_ref().is_none_or(|known| values.len() < known.len()) {
            candidates[variable] = Some(values.clone());
        }
    }
}

/// Finds the candidates of a variable that an equation computes from those of others.
fn follow_test(test: &Test, candidates: &mut Candidates) {
    match test {
        Test::Compare(left, Comparison::Equal, right) => {
            let mut unknown = test.variables();
            unknown.retain(|&variable| candidates[variable].is_none());
            let [variable] = unknown[..] else { return };
            let solved = left.solve_for(variable, right.clone());
            let Some(expr) = solved.or_else(|| right.solve_for(variable, left.clone())) else {
                return;
            };
            candidates[variable] = results(&expr, candidates);
        }
        Test::Compound { whole, parts, .. } => {
            let Some(wholes) = candidates[*whole].clone() else { return };
            for (position, part) in parts.iter().enumerate() {
                if let Some(variable) = part.variable() {
                    candidates[variable].get_or_insert_with(|| parts_at(position, &wholes));
                }
            }
        }
        Test::Compare(..) | Test::Within { .. } => {}
    }
}

/// What `expr` can come to. `None` if more than one of its variables has a choice, or it overflows.
fn results(expr: &Expr, candidates: &Candidates) -> Option<Dictionary> {
    let of = |variable: Var| candidates[variable].as_deref().unwrap_or_default();
    let mut varying = expr.variables();
    if varying.iter().any(|&variable| of(variable).is_empty()) {
        return None;
    }
    varying.retain(|&variable| of(variable).len() > 1);
    varying.dedup();
    let count = match varying[..] {
        [] => 1,
        [only] => of(only).len(),
        _ => return None,
    };
    let mut results = Vec::new();
    for position in 0..count {
        let value_of = |variable: Var| of(variable).get(position).unwrap_or(&of(variable)[0]);
        results.extend(expr.evaluate(&value_of).ok()?);
    }
    Some(distinct(results))
}

/// What the function terms among `wholes` have at this position.
fn parts_at(position: usize, wholes: &[Value]) -> Dictionary {
    let mut parts = Vec::new();
    for whole in wholes {
        if let Value::Function(function) = whole {
            parts.extend(function.arguments().get(position).cloned());
        }
    }
    distinct(parts)
}

fn distinct(mut values: Vec<Value>) -> Dictionary {
    values.sort_unstable();
    values.dedup();
    values.into()
}

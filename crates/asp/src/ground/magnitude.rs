//! How large a program's numbers can get, for those who will run it where integers are narrower.
//!
//! Sizes are carried through each rule's arithmetic, with no join. That says nothing of recursion or
//! of a sum's number of terms, so such predicates, and those that they read, are derived.

use super::Grounder;
use crate::ast::{Comparison, Fold, Operator};
use crate::compile::{Argument, Body, Expr, PredicateId, Stratum, Test};
use crate::{Budget, Error, Program, Relation, Value};

/// No integer that an evaluation of `program` meets is further from 0 than this.
///
/// # Errors
/// Those of [`ground`](crate::ground).
pub fn largest_integer(program: &Program, budget: &Budget) -> Result<u64, Error> {
    let mut grounder = Grounder::new(program, budget)?;
    let strata = std::mem::take(&mut grounder.compiled.strata);
    let is_derived = grounder.must_derive(&strata);
    let mut sizes = Sizes { columns: vec![Vec::new(); is_derived.len()], ..Sizes::default() };
    for stratum in &strata {
        let is_derived = is_derived[stratum.predicates[0].0];
        match (is_derived, stratum.recursive) {
            (true, true) => grounder.derive_recursively(stratum)?,
            (true, false) => grounder.derive_once(stratum.predicates[0], &stratum.clauses)?,
            (false, _) => {
                let facts = grounder.facts(stratum.predicates[0])?;
                grounder.store(stratum.predicates[0], facts.clone(), facts);
            }
        }
        stratum
            .predicates
            .iter()
            .for_each(|&id| sizes.see(id, &grounder.database.extent(id).possible));
        for clause in stratum.clauses.iter().map(|&at| &grounder.compiled.clauses[at]) {
            sizes.variables = vec![None; clause.variables];
            sizes.follow(&clause.body);
            let Some(head) = &clause.head else { continue };
            for (column, argument) in head.arguments.iter().enumerate() {
                let size = sizes.of_argument(argument).filter(|_| !is_derived).unwrap_or(0);
                sizes.columns[head.predicate.0][column] =
                    size.max(sizes.columns[head.predicate.0][column]);
            }
        }
    }
    Ok(sizes.largest)
}

impl Grounder {
    /// By predicate.
    fn must_derive(&self, strata: &[Stratum]) -> Vec<bool> {
        let mut is_derived = vec![false; self.database.extents.len()];
        for stratum in strata.iter().rev() {
            let bodies = || stratum.clauses.iter().map(|&at| &self.compiled.clauses[at].body);
            let mut aggregates = bodies().flat_map(|body| &body.aggregates);
            let adds =
                aggregates.any(|aggregate| matches!(aggregate.fold, Fold::Sum | Fold::Count));
            if adds || stratum.recursive || is_derived[stratum.predicates[0].0] {
                let read = bodies().flat_map(Body::patterns).map(|pattern| pattern.predicate);
                read.chain(stratum.predicates.iter().copied())
                    .for_each(|id| is_derived[id.0] = true);
            }
        }
        is_derived
    }
}

/// A size is a bound on the absolute value of all integers in a term.
#[derive(Default)]
struct Sizes {
    /// By predicate.
    columns: Vec<Vec<u64>>,
    /// Those of the clause in hand, as far as they are known.
    variables: Vec<Option<u64>>,
    largest: u64,
}

impl Sizes {
    fn see(&mut self, id: PredicateId, relation: &Relation) {
        let column = |at| relation.column_values(at).iter().map(size).max().unwrap_or(0);
        self.columns[id.0] = (0..relation.arity()).map(column).collect();
        self.largest = self.columns[id.0].iter().copied().fold(self.largest, u64::max);
    }

    fn limit(&mut self, variable: Option<usize>, size: Option<u64>) {
        if let Some((variable, size)) = variable.zip(size) {
            self.variables[variable] =
                Some(self.variables[variable].map_or(size, |old| old.min(size)));
        }
    }

    fn follow(&mut self, body: &Body) {
        for atom in &body.atoms {
            for (column, argument) in atom.arguments.iter().enumerate() {
                self.limit(argument.variable(), Some(self.columns[atom.predicate.0][column]));
            }
        }
        let known = |sizes: &Self| sizes.variables.iter().flatten().count();
        let mut before = None;
        while before.replace(known(self)) != Some(known(self)) {
            body.conditions.iter().for_each(|condition| self.follow_test(&condition.test));
            for aggregate in &body.aggregates {
                let outer = self.variables.clone();
                let mut largest = 0;
                for element in &aggregate.elements {
                    self.follow(&element.body);
                    let weight = element.tuple.first().and_then(|first| self.of_argument(first));
                    largest = largest.max(weight.unwrap_or(0));
                    self.variables.clone_from(&outer);
                }
                if aggregate.inputs.iter().all(|&input| outer[input].is_some()) {
                    self.limit(aggregate.assigns, Some(largest));
                }
            }
        }
    }

    fn follow_test(&mut self, test: &Test) {
        match test {
            Test::Compare(left, comparison, right) => {
                for (side, other) in [(left, right), (right, left)] {
                    self.of(side);
                    let unknown =
                        side.variables().into_iter().find(|&one| self.variables[one].is_none());
                    let solved = unknown.and_then(|one| side.solve_for(one, other.clone()));
                    let size = solved
                        .filter(|_| *comparison == Comparison::Equal)
                        .and_then(|it| self.of(&it));
                    self.limit(unknown, size);
                }
            }
            Test::Within { variable, low, high } => {
                let ends = self.of(low).zip(self.of(high));
                self.limit(Some(*variable), ends.map(|(low, high)| low.max(high)));
            }
            Test::Compound { whole, parts, .. } => {
                let sizes: Option<Vec<u64>> =
                    parts.iter().map(|part| self.of_argument(part)).collect();
                self.limit(Some(*whole), sizes.map(|sizes| sizes.into_iter().max().unwrap_or(0)));
                parts.iter().for_each(|part| self.limit(part.variable(), self.variables[*whole]));
            }
        }
    }

    fn of_argument(&mut self, argument: &Argument) -> Option<u64> {
        self.of(&argument.clone().into())
    }

    /// `None` while the size of one of its variables is not known.
    fn of(&mut self, expr: &Expr) -> Option<u64> {
        let operands: Vec<u64> =
            expr.operands().into_iter().map(|one| self.of(one)).collect::<Option<_>>()?;
        let size = match (expr, &operands[..]) {
            (Expr::Value(value), _) => size(value),
            (Expr::Variable(variable), _) => self.variables[*variable]?,
            (Expr::Binary(Operator::Multiply, _), &[left, right]) => left.saturating_mul(right),
            (Expr::Binary(Operator::Power, _), &[base, power]) => {
                base.saturating_pow(power.min(64) as u32).max(1)
            }
            (Expr::Binary(Operator::Remainder, _), &[left, right]) => left.min(right),
            (Expr::Binary(Operator::Divide, sides), &[left, right]) => {
                if matches!(sides[1], Expr::Value(_)) { left / right.max(1) } else { left }
            }
            _ => operands.into_iter().fold(0, u64::saturating_add),
        };
        self.largest = self.largest.max(size);
        Some(size)
    }
}

fn size(value: &Value) -> u64 {
    match value {
        Value::Function(function) => function.arguments().iter().map(size).max().unwrap_or(0),
        _ => value.as_int().map_or(0, i64::unsigned_abs),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_follow_arithmetic_recursion_and_aggregates() {
        let cases = [
            ("p(f(-7)).", 7),
            ("p(3000000000,A) :- A = 0..1.", 3_000_000_000),
            ("v(0..9). p(A*B*1000/100) :- v(A), v(B).", 81_000),
            ("v(0..9). p(A) :- v(A), A**3 > 5.", 729),
            ("v(1). v(2*A) :- v(A), A < 100.", 256),
            ("v(1..100). p(S) :- S = #sum{A : v(A)}.", 5050),
            ("v(1..9). p(M+M) :- M = #max{A*A : v(A)}.", 162),
        ];
        for (text, largest) in cases {
            let program = crate::parse(text, 0).unwrap();
            assert_eq!(largest_integer(&program, &Budget::unlimited()), Ok(largest), "{text}");
        }
    }
}

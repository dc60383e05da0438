//! How large a program's numbers can get, for those who will run it where integers are narrower.
//!
//! Sizes are carried through each rule's arithmetic, with no join. That says nothing of recursion or
//! of a sum's number of terms, so such predicates, and those that they read, are derived.

use super::Grounder;
use crate::ast::{Comparison, Fold, Operator};
use crate::compile::{Aggregate, Argument, Body, Clause, Expr, PredicateId, Stratum, Test};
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
    let given = grounder.compiled.given.clone();
    grounder.store_given()?;
    for id in given {
        sizes.see(id, &grounder.database.extent(id).possible);
    }
    for stratum in &strata {
        let first = stratum.predicates[0];
        let is_derived = is_derived[first.0];
        if stratum.recursive {
            grounder.derive_recursively(stratum)?;
        } else if is_derived {
            grounder.derive_once(first, &stratum.clauses)?;
        } else {
            let facts = grounder.facts(first)?;
            grounder.store(first, facts.clone(), facts);
        }
        for &id in &stratum.predicates {
            sizes.see(id, &grounder.database.extent(id).possible);
        }
        for &clause in &stratum.clauses {
            sizes.follow_clause(&grounder.compiled.clauses[clause], is_derived);
        }
    }
    Ok(sizes.largest)
}

impl Grounder<'_> {
    /// By predicate: whether its sizes can be found only by deriving it.
    fn must_derive(&self, strata: &[Stratum]) -> Vec<bool> {
        let mut is_derived = vec![false; self.database.extents.len()];
        for stratum in strata.iter().rev() {
            let bodies = || stratum.clauses.iter().map(|&index| &self.compiled.clauses[index].body);
            let mut aggregates = bodies().flat_map(|body| &body.aggregates);
            let adds =
                aggregates.any(|aggregate| matches!(aggregate.fold, Fold::Sum | Fold::Count));
            if adds || stratum.recursive || is_derived[stratum.predicates[0].0] {
                let read = bodies().flat_map(Body::patterns).map(|pattern| pattern.predicate);
                for id in read.chain(stratum.predicates.iter().copied()) {
                    is_derived[id.0] = true;
                }
            }
        }
        is_derived
    }
}

/// A size is a bound on the absolute value of all integers in a term.
#[derive(Default)]
struct Sizes {
    /// By predicate, the size of each column.
    columns: Vec<Vec<u64>>,
    /// The size of each variable of the clause in hand, as far as it is known.
    variables: Vec<Option<u64>>,
    largest: u64,
}

impl Sizes {
    /// Takes the sizes of a predicate's columns from its rows.
    fn see(&mut self, id: PredicateId, relation: &Relation) {
        let column = |index| relation.column_values(index).iter().map(size).max().unwrap_or(0);
        self.columns[id.0] = (0..relation.arity()).map(column).collect();
        self.largest = self.columns[id.0].iter().copied().fold(self.largest, u64::max);
    }

    /// Carries sizes through a clause, and into its head unless that `is_derived` and so is known.
    fn follow_clause(&mut self, clause: &Clause, is_derived: bool) {
        self.variables = vec![None; clause.variables];
        self.follow(&clause.body);
        let Some(head) = &clause.head else { return };
        for (column, argument) in head.arguments.iter().enumerate() {
            let size = self.of_argument(argument).unwrap_or(0);
            if !is_derived {
                let known = &mut self.columns[head.predicate.0][column];
                *known = size.max(*known);
            }
        }
    }

    /// Notes that a variable is no larger than `size`.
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
        // Each size that is found may give others, so this goes on until a pass finds none.
        loop {
            let known_before = self.count_known();
            for condition in &body.conditions {
                self.follow_test(&condition.test);
            }
            for aggregate in &body.aggregates {
                self.follow_aggregate(aggregate);
            }
            if self.count_known() == known_before {
                return;
            }
        }
    }

    fn count_known(&self) -> usize {
        self.variables.iter().flatten().count()
    }

    /// An extremum is no larger than its largest weight. A sum's own predicate is derived anyway.
    fn follow_aggregate(&mut self, aggregate: &Aggregate) {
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

    /// If `side` has a variable of unknown size, finds that from `side = other`.
    fn follow_equation(&mut self, side: &Expr, other: &Expr) {
        let mut variables = side.variables().into_iter();
        let Some(unknown) = variables.find(|&variable| self.variables[variable].is_none()) else {
            return;
        };
        let Some(solved) = side.solve_for(unknown, other.clone()) else { return };
        let size = self.of(&solved);
        self.limit(Some(unknown), size);
    }

    fn follow_test(&mut self, test: &Test) {
        match test {
            Test::Compare(left, comparison, right) => {
                for (side, other) in [(left, right), (right, left)] {
                    // Even a number that is only compared has to be computed.
                    self.of(side);
                    if *comparison == Comparison::Equal {
                        self.follow_equation(side, other);
                    }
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
                for part in parts {
                    self.limit(part.variable(), self.variables[*whole]);
                }
            }
        }
    }

    fn of_argument(&mut self, argument: &Argument) -> Option<u64> {
        self.of(&argument.clone().into())
    }

    /// The size of `expr`, which counts towards the largest. `None` while that of one of its
    /// variables is not known.
    fn of(&mut self, expr: &Expr) -> Option<u64> {
        let operands: Vec<u64> =
            expr.operands().into_iter().map(|operand| self.of(operand)).collect::<Option<_>>()?;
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

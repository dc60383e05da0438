//! Evaluates an aggregate for one binding of its rule's variables. Each element is a join of its own.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::{Bindings, Database, Join, Query};
use crate::ast::{Comparison, Fold, Negation};
use crate::budget::MemoryReservation;
use crate::compile::{Aggregate, Argument, Pattern, Var};
use crate::error::Stop;
use crate::{Budget, Value};

/// Roughly what a tuple or a number costs in the sets below.
const ENTRY_BYTES: u64 = 96;

pub(crate) struct Aggregator {
    negated: bool,
    fold: Fold,
    guards: Vec<(Comparison, Argument)>,
    elements: Vec<PlannedElement>,
    /// Every value that the aggregate can have: just one, unless it reads open atoms.
    values: Vec<Value>,
    /// The inputs that `values` was computed for.
    inputs: Vec<Var>,
    computed_for: Option<Vec<Value>>,
    origin: usize,
    ignored_a_tuple: bool,
    budget: Budget,
}

struct PlannedElement {
    tuple: Vec<Argument>,
    join: Join,
    /// Whether its condition reads no open atom.
    certain: bool,
}

impl Aggregator {
    pub(crate) fn plan(
        aggregate: &Aggregate,
        variables: usize,
        database: &Database,
    ) -> Result<Self, Stop> {
        let mut elements = Vec::new();
        for element in &aggregate.elements {
            let body = &element.body;
            let open: Vec<&Pattern> =
                body.literals().filter(|pattern| database.extent(pattern.predicate).open).collect();
            let mut wanted: Vec<Var> =
                element.tuple.iter().filter_map(Argument::variable).collect();
            wanted.extend(open.iter().flat_map(|pattern| pattern.variables()));
            let query = Query { given: &aggregate.inputs, ..Query::new(body, variables, &wanted) };
            let tuple = element.tuple.clone();
            let join = query.plan(database)?;
            elements.push(PlannedElement { tuple, join, certain: open.is_empty() });
        }
        Ok(Self {
            negated: aggregate.negation == Negation::Not,
            fold: aggregate.fold,
            guards: aggregate.guards.clone(),
            elements,
            values: Vec::new(),
            inputs: aggregate.inputs.clone(),
            computed_for: None,
            origin: aggregate.origin,
            ignored_a_tuple: false,
            budget: database.budget.clone(),
        })
    }

    /// Calls `found` with the element's position, its tuple and its bindings, for each instance.
    pub(crate) fn for_each_tuple(
        &mut self,
        outer: &Bindings,
        mut found: impl FnMut(usize, Vec<Value>, &Bindings) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        for (position, PlannedElement { tuple, join, .. }) in self.elements.iter_mut().enumerate() {
            join.run(Some(outer), |inner| {
                let tuple = inner.resolve_all(tuple);
                if weight_of(self.fold, &tuple).is_some() {
                    return found(position, tuple, inner);
                }
                self.ignored_a_tuple = true;
                Ok(())
            })?;
        }
        Ok(())
    }

    pub(super) fn evaluate(&mut self, outer: &Bindings) -> Result<(), Stop> {
        let inputs = Some(self.inputs.iter().map(|&input| outer.get(input).clone()).collect());
        if inputs == self.computed_for {
            return Ok(());
        }
        let certain: Vec<bool> = self.elements.iter().map(|element| element.certain).collect();
        let mut charge = self.budget.charge(0)?;
        // A tuple counts once however often it is found, and is certain if any instance is.
        let mut tuples: FxHashMap<Vec<Value>, bool> = FxHashMap::default();
        self.for_each_tuple(outer, |position, tuple, _| {
            let before = tuples.len();
            *tuples.entry(tuple).or_default() |= certain[position];
            Ok(charge.grow(ENTRY_BYTES * (tuples.len() - before) as u64)?)
        })?;
        let sure = weights(self.fold, &tuples, true);
        let optional = weights(self.fold, &tuples, false);
        self.values = match self.fold {
            Fold::Max => {
                let floor = sure.max().unwrap_or(Value::Inf);
                distinct(optional.filter(|weight| *weight > floor).chain([floor.clone()]))
            }
            Fold::Min => {
                let ceiling = sure.min().unwrap_or(Value::Sup);
                distinct(optional.filter(|weight| *weight < ceiling).chain([ceiling.clone()]))
            }
            Fold::Count | Fold::Sum => self.sums(sure, optional, &mut charge)?,
        };
        self.computed_for = inputs;
        Ok(())
    }

    /// The sum of `certain` and any subset of `optional`.
    fn sums(
        &self,
        certain: impl Iterator<Item = Value>,
        optional: impl Iterator<Item = Value>,
        charge: &mut MemoryReservation,
    ) -> Result<Vec<Value>, Stop> {
        let number = |weight: Value| i128::from(weight.as_int().unwrap_or(0));
        let mut sums = BTreeSet::new();
        sums.insert(certain.map(number).sum::<i128>());
        for weight in optional.map(number) {
            let before = sums.len();
            self.budget.work(before)?;
            sums.extend(sums.iter().map(|sum| sum + weight).collect::<Vec<_>>());
            charge.grow(ENTRY_BYTES * (sums.len() - before) as u64)?;
        }
        sums.into_iter()
            .map(|sum| i64::try_from(sum).map(Value::Int).or(Err(Stop::Overflow)))
            .collect()
    }

    pub(super) fn values(&self) -> &[Value] {
        &self.values
    }

    /// Whether the literal holds if the aggregate has this value.
    pub(super) fn accepts(&self, value: &Value, bindings: &Bindings) -> bool {
        let holds = |(comparison, bound): &(Comparison, Argument)| {
            comparison.accepts(value.cmp(bindings.resolve(bound)))
        };
        self.guards.iter().all(holds) != self.negated
    }

    pub(crate) fn undefined(&self) -> Vec<usize> {
        let inner = self.elements.iter().flat_map(|element| element.join.undefined());
        let mut statements: Vec<usize> = inner.collect();
        if self.ignored_a_tuple {
            statements.push(self.origin);
        }
        statements
    }
}

/// What a tuple contributes. `None` if it has no suitable first term, and so is ignored.
pub(crate) fn weight_of(fold: Fold, tuple: &[Value]) -> Option<Value> {
    match fold {
        Fold::Count => Some(Value::Int(1)),
        Fold::Sum => tuple.first()?.as_int().map(Value::Int),
        Fold::Min | Fold::Max => tuple.first().cloned(),
    }
}

/// The weights of the tuples that are certain, or of those that are not.
fn weights(
    fold: Fold,
    tuples: &FxHashMap<Vec<Value>, bool>,
    certain: bool,
) -> impl Iterator<Item = Value> {
    let chosen = tuples.iter().filter(move |(_, is_certain)| **is_certain == certain);
    chosen.filter_map(move |(tuple, _)| weight_of(fold, tuple))
}

fn distinct(values: impl Iterator<Item = Value>) -> Vec<Value> {
    let mut values: Vec<Value> = values.collect();
    values.sort_unstable();
    values.dedup();
    values
}

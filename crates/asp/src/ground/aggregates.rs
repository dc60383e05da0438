//! Writes an aggregate over open atoms as gates.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::restrictions::Restriction;
use super::writer::Writer;
use crate::ast::{Comparison, Fold, Negation};
use crate::budget::MemoryReservation;
use crate::compile::{Aggregate, AggregateKind, Element};
use crate::error::Stop;
use crate::join::{Aggregator, Bindings, Database, weight_of};
use crate::search::{Circuit, Signal};
use crate::{Limit, Value};

/// Roughly what an entry of the maps below costs.
const ENTRY_BYTES: u64 = 128;

pub(super) struct OpenAggregate<'a> {
    aggregate: &'a Aggregate,
    aggregator: Aggregator,
    /// The signal that was written for each binding of the inputs and bounds.
    written: FxHashMap<Vec<Value>, Signal>,
    charge: MemoryReservation,
}

/// A conditional literal, for one binding of the variables of its condition.
#[derive(Default)]
struct Instance {
    /// The ways in which the condition can hold.
    conditions: Vec<Signal>,
    /// The literals that those ways read.
    read: Vec<Signal>,
    /// The ways in which the literal can hold.
    alternatives: Vec<Signal>,
}

impl<'a> OpenAggregate<'a> {
    pub(super) fn plan(
        aggregate: &'a Aggregate,
        variables: usize,
        database: &Database,
    ) -> Result<Self, Stop> {
        let aggregator = Aggregator::plan(aggregate, variables, database)?;
        Ok(Self {
            aggregate,
            aggregator,
            written: FxHashMap::default(),
            charge: database.budget.charge(0)?,
        })
    }

    pub(super) fn undefined(&self) -> Vec<usize> {
        self.aggregator.undefined()
    }

    /// The signal of the aggregate under these bindings, with its negation.
    pub(super) fn signal(
        &mut self,
        writer: &mut Writer,
        bindings: &Bindings,
    ) -> Result<Signal, Stop> {
        let variables = self.aggregate.needs().chain(self.aggregate.assigns);
        let key: Vec<_> = variables.map(|variable| bindings.get(variable).clone()).collect();
        if let Some(&signal) = self.written.get(&key) {
            return Ok(signal);
        }
        let signal = match self.aggregate.kind {
            AggregateKind::Conditional => self.conditional(writer, bindings)?,
            AggregateKind::Aggregate | AggregateKind::Disjunction => {
                self.bounded(writer, bindings)?
            }
        };
        let signal = match self.aggregate.negation {
            Negation::None => signal,
            Negation::Not => !signal,
            Negation::NotNot => !!signal,
        };
        self.charge.grow(ENTRY_BYTES)?;
        self.written.insert(key, signal);
        Ok(signal)
    }

    /// For each instance of the condition: it fails, or the literal holds.
    fn conditional(&mut self, writer: &mut Writer, bindings: &Bindings) -> Result<Signal, Stop> {
        let mut instances: BTreeMap<Vec<Value>, Instance> = BTreeMap::new();
        let mut charge = writer.database.budget.charge(0)?;
        self.aggregator.for_each_tuple(bindings, |element, mut tuple, inner| {
            charge.grow(ENTRY_BYTES)?;
            let Element { body, literal, .. } = &self.aggregate.elements[element];
            let instance = instances.entry(tuple.split_off(1)).or_default();
            let signals = writer.open_literals(literal.as_ref().unwrap_or(body), inner);
            if literal.is_some() {
                instance.alternatives.push(writer.circuit.all(signals)?);
            } else {
                instance.read.extend(&signals);
                instance.conditions.push(writer.circuit.all(signals)?);
            }
            Ok(())
        })?;
        let mut implications = Vec::new();
        for Instance { conditions, read, mut alternatives } in instances.into_values() {
            alternatives.push(!writer.circuit.any(conditions)?);
            let implication = writer.circuit.any(alternatives)?;
            if self.aggregate.is_recursive && !read.is_empty() {
                writer.restrictions.push(Restriction::Conditional(
                    implication,
                    read,
                    self.aggregate.span,
                ));
            }
            implications.push(implication);
        }
        Ok(writer.circuit.all(implications)?)
    }

    /// The signal for "the aggregate meets all its bounds".
    fn bounded(&mut self, writer: &mut Writer, bindings: &Bindings) -> Result<Signal, Stop> {
        let Aggregate { fold, guards, is_recursive, negation, span, .. } = self.aggregate;
        let weighted = self.weighted_tuples(writer, bindings)?;
        let circuit = &mut writer.circuit;
        let mut bounds = Vec::new();
        for (comparison, bound) in guards {
            let bound = bindings.resolve(bound);
            bounds.push(meets(circuit, *fold, &weighted, *comparison, bound)?);
        }
        let mut signal = circuit.all(bounds)?;
        if *is_recursive && *negation == Negation::None {
            // With `!=` or a negative weight, one more true tuple can make the aggregate false.
            let has_gap = guards.iter().any(|(comparison, _)| *comparison == Comparison::NotEqual);
            let lowers = |weight: &Value| *fold == Fold::Sum && *weight < Value::Int(0);
            let doubtful = weighted.iter().filter(|(_, weight)| has_gap || lowers(weight));
            let doubtful: Vec<_> = doubtful.map(|(signal, _)| *signal).collect();
            if !doubtful.is_empty() {
                signal = circuit.relying_on(signal, &doubtful)?;
                writer.restrictions.push(Restriction::Aggregate(signal, doubtful, *span));
            }
        }
        Ok(signal)
    }

    /// A tuple counts once, if any of the conditions that yield it holds.
    fn weighted_tuples(
        &mut self,
        writer: &mut Writer,
        bindings: &Bindings,
    ) -> Result<Vec<(Signal, Value)>, Stop> {
        let Aggregate { kind, fold, elements, span, .. } = self.aggregate;
        let mut reasons: BTreeMap<Vec<Value>, Vec<Signal>> = BTreeMap::new();
        let mut disjuncts = Vec::new();
        let mut charge = writer.database.budget.charge(0)?;
        self.aggregator.for_each_tuple(bindings, |element, tuple, inner| {
            charge.grow(ENTRY_BYTES)?;
            let signals = writer.open_literals(&elements[element].body, inner);
            if *kind == AggregateKind::Disjunction
                && let Some(literal) = &elements[element].literal
                && let [atom] = writer.open_literals(literal, inner)[..]
            {
                disjuncts.push(atom);
                let condition: Vec<_> = signals.iter().copied().skip(1).collect();
                if !condition.is_empty() {
                    writer.restrictions.push(Restriction::Conditional(atom, condition, *span));
                }
            }
            reasons.entry(tuple).or_default().push(writer.circuit.all(signals)?);
            Ok(())
        })?;
        if disjuncts.len() > 1 {
            writer.restrictions.push(Restriction::Disjunction(disjuncts, *span));
        }
        let mut weighted = Vec::new();
        for (tuple, reasons) in reasons {
            let signal = writer.circuit.any(reasons)?;
            if let Some(weight) = weight_of(*fold, &tuple) {
                weighted.push((signal, weight));
            }
        }
        Ok(weighted)
    }
}

/// The signal for "the aggregate compares so with `bound`".
fn meets(
    circuit: &mut Circuit,
    fold: Fold,
    weighted: &[(Signal, Value)],
    comparison: Comparison,
    bound: &Value,
) -> Result<Signal, Limit> {
    if !matches!(comparison, Comparison::Equal | Comparison::NotEqual) {
        return compare(circuit, fold, weighted, comparison, bound);
    }
    let at_least = compare(circuit, fold, weighted, Comparison::GreaterOrEqual, bound)?;
    let at_most = compare(circuit, fold, weighted, Comparison::LessOrEqual, bound)?;
    let equal = circuit.all(vec![at_least, at_most])?;
    Ok(if comparison == Comparison::Equal { equal } else { !equal })
}

/// The signal for "the aggregate is less than `bound`", or for any comparison but `=` and `!=`.
///
/// More tuples move an aggregate one way: down for `#min`, and up for the others. Getting past a bound
/// in that direction needs the tuples as premises. Staying short of it is `not` that.
fn compare(
    circuit: &mut Circuit,
    fold: Fold,
    weighted: &[(Signal, Value)],
    comparison: Comparison,
    bound: &Value,
) -> Result<Signal, Limit> {
    let is_upward = matches!(comparison, Comparison::Greater | Comparison::GreaterOrEqual);
    if is_upward == (fold == Fold::Min) {
        return Ok(!compare(circuit, fold, weighted, comparison.opposite(), bound)?);
    }
    let passes = |value: &Value| comparison.accepts(value.cmp(bound));
    match (fold, bound.as_int()) {
        // The extremum of no tuples passes already, and further tuples only help.
        (Fold::Max, _) if passes(&Value::Inf) => Ok(circuit.constant(true)),
        (Fold::Min, _) if passes(&Value::Sup) => Ok(circuit.constant(true)),
        (Fold::Max | Fold::Min, _) => {
            let passing = weighted.iter().filter(|(_, weight)| passes(weight));
            circuit.any(passing.map(|(signal, _)| *signal).collect())
        }
        // All integers compare alike with a bound that is no integer.
        (Fold::Count | Fold::Sum, None) => Ok(circuit.constant(passes(&Value::Int(0)))),
        (Fold::Count | Fold::Sum, Some(bound)) => {
            let least = i128::from(bound) + i128::from(comparison == Comparison::Greater);
            let inputs =
                weighted.iter().filter_map(|(signal, weight)| Some((*signal, weight.as_int()?)));
            circuit.at_least(least, inputs)
        }
    }
}

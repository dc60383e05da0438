//! Turns atoms, terms and formulas into the functions of a network.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Abort;
use super::formula::{Formula, variables_of};
use super::function::{Form, Function, Rows};
use super::network::Network;
use super::store::Cost;
use crate::compile::Expr;
use crate::join::Selection;
use crate::{Relation, Value};

/// The most combinations of the variables in one term.
const MAX_TERM_ROWS: f64 = 4_000_000.0;

pub(super) struct Tabulator {
    pub network: Network,
    /// Many atoms often read the same relation in the same way.
    known: FxHashMap<Reading, Function>,
}

/// All that the function of an atom depends on. Relations and domains are known by their addresses.
#[derive(PartialEq, Eq, Hash)]
struct Reading {
    relation: usize,
    rows: Range<usize>,
    /// The column and the domain of each variable.
    keys: Vec<(usize, usize)>,
    weights: Vec<Weight>,
}

/// A column of an atom that holds one of the network's variables.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    variable: usize,
    column: usize,
}

/// A column of an atom that is a term of the sum.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Weight {
    column: usize,
    factor: i64,
}

impl Tabulator {
    pub(super) fn new(network: Network) -> Self {
        Self { network, known: FxHashMap::default() }
    }

    fn sizes(&self, scope: &[usize]) -> Vec<usize> {
        scope.iter().map(|&variable| self.network.domains[variable].len()).collect()
    }

    fn combinations(&self, scope: &[usize]) -> f64 {
        self.sizes(scope).into_iter().map(|size| size as f64).product()
    }

    /// `numbers` has those of the clause's variables that are the network's, and `factors` those that
    /// are terms of the sum.
    pub(super) fn add_atom(
        &mut self,
        atom: &Selection,
        numbers: &[Option<usize>],
        factors: &[Option<i64>],
    ) -> Result<(), Abort> {
        let mut keys = Vec::new();
        let mut weights = Vec::new();
        for &(column, variable) in &atom.columns {
            if let Some(number) = numbers[variable] {
                keys.push(Key { variable: number, column });
            }
            if let Some(factor) = factors[variable] {
                weights.push(Weight { column, factor });
            }
        }
        keys.sort_unstable();
        let scope: Vec<usize> = keys.iter().map(|key| key.variable).collect();
        let domain = |number: usize| Rc::as_ptr(&self.network.domains[number]).addr();
        let reading = atom.rows.as_range().map(|rows| Reading {
            relation: atom.relation.address(),
            rows,
            keys: keys.iter().map(|key| (key.column, domain(key.variable))).collect(),
            weights: weights.clone(),
        });
        if let Some(function) = reading.as_ref().and_then(|reading| self.known.get(reading)) {
            return self.network.add(&scope, function.clone());
        }
        let function = Function::new(&self.sizes(&scope), self.rows_of(atom, &keys, &weights)?)?;
        // Cells can be shared, whereas rows would have to be copied.
        if let Some(reading) = reading
            && let Form::Cells(_) = function.form
        {
            self.known.insert(reading, function.clone());
        }
        self.network.add(&scope, function)
    }

    fn rows_of(&self, atom: &Selection, keys: &[Key], weights: &[Weight]) -> Result<Rows, Abort> {
        let relation = &atom.relation;
        let count = atom.rows.len();
        self.network.budget.work(count * (1 + keys.len()))?;
        let _room = self.network.budget.charge(count as u64 * (8 + 4 * keys.len() as u64))?;
        // For each key: its column, and where the value of each code stands in its variable's domain.
        let mut columns = Vec::with_capacity(keys.len());
        for key in keys {
            let domain = &self.network.domains[key.variable];
            columns.push((key.column, positions(relation.dictionary(key.column), domain)));
        }
        let mut values = Vec::with_capacity(count * keys.len());
        let mut costs = Vec::with_capacity(count);
        'rows: for row in atom.rows.iter() {
            for (column, positions) in &columns {
                let Some(position) = positions[relation.code(row, *column) as usize] else {
                    // The value is not in the domain, so what was written of this row is taken back.
                    values.truncate(costs.len() * keys.len());
                    continue 'rows;
                };
                values.push(position);
            }
            costs.push(cost_of(relation, row, weights).ok_or(Abort::Unsuited)?);
        }
        Ok(Rows { values, costs })
    }

    pub(super) fn add_term(&mut self, factor: i64, term: &Expr) -> Result<(), Abort> {
        let scope = variables_of([term]);
        if self.combinations(&scope) > MAX_TERM_ROWS {
            return Err(Abort::Unsuited);
        }
        self.add_computed(&scope, |bound| {
            let cost = term.integer(&|v| &bound[v])?.and_then(|number| number.checked_mul(factor));
            cost.map(Some).ok_or(Abort::Unsuited)
        })
    }

    pub(super) fn add_formula(&mut self, formula: &Formula) -> Result<(), Abort> {
        self.add_computed(&formula.variables(), |bound| {
            let holds = formula.holds(&|v| &bound[v])?;
            Ok(if holds { Some(0) } else { None })
        })
    }

    /// `scope` may be in any order.
    pub(super) fn add_rows(&mut self, scope: &[usize], rows: Rows) -> Result<(), Abort> {
        let mut columns: Vec<usize> = (0..scope.len()).collect();
        columns.sort_by_key(|&column| scope[column]);
        let mut values = Vec::with_capacity(rows.values.len());
        for row in rows.values.chunks_exact(scope.len()) {
            values.extend(columns.iter().map(|&column| row[column]));
        }
        let scope: Vec<usize> = columns.iter().map(|&column| scope[column]).collect();
        let function = Function::new(&self.sizes(&scope), Rows { values, costs: rows.costs })?;
        self.network.add(&scope, function)
    }

    /// Adds the function that `cost` computes from the variables' values. `None` forbids them.
    fn add_computed(
        &mut self,
        scope: &[usize],
        cost: impl Fn(&[Value]) -> Result<Option<Cost>, Abort>,
    ) -> Result<(), Abort> {
        let Network { domains, budget, .. } = &self.network;
        let _room =
            budget.charge(self.combinations(scope) as u64 * (8 + 4 * scope.len() as u64))?;
        let mut bound = vec![Value::Inf; scope.last().map_or(0, |last| last + 1)];
        let mut digits = vec![0; scope.len()];
        let mut rows = Rows::default();
        loop {
            budget.work(1 + scope.len())?;
            for (&variable, &digit) in scope.iter().zip(&digits) {
                bound[variable] = domains[variable][digit as usize].clone();
            }
            if let Some(cost) = cost(&bound)? {
                rows.values.extend(&digits);
                rows.costs.push(cost);
            }
            // Like an odometer: the last digit that can go up does, and those after it start again.
            let has_more =
                |&column: &usize| digits[column] as usize + 1 < domains[scope[column]].len();
            let Some(column) = (0..scope.len()).rfind(has_more) else { break };
            digits[column] += 1;
            digits[column + 1..].fill(0);
        }
        self.network.add(scope, Function::new(&self.sizes(scope), rows)?)
    }
}

/// What a row adds to the sum. `None` if that is no integer, or does not fit.
#[inline]
fn cost_of(relation: &Relation, row: usize, weights: &[Weight]) -> Option<Cost> {
    let mut cost: Cost = 0;
    for weight in weights {
        let number = relation.value(row, weight.column).as_int()?;
        cost = cost.checked_add(number.checked_mul(weight.factor)?)?;
    }
    Some(cost)
}

/// Where each of `values` stands in `domain`. Both are sorted.
fn positions(values: &[Value], domain: &[Value]) -> Vec<Option<u32>> {
    let mut positions = Vec::with_capacity(values.len());
    let mut next = 0;
    for value in values {
        while next < domain.len() && domain[next] < *value {
            next += 1;
        }
        positions.push(if domain.get(next) == Some(value) { Some(next as u32) } else { None });
    }
    positions
}

//! Turns atoms, terms and formulas into the functions of a network.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Abort;
use super::formula::{Formula, variables_of};
use super::function::{Form, Function, Rows};
use super::network::Network;
use super::store::Cost;
use crate::Value;
use crate::compile::Expr;
use crate::join::Selection;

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
    /// The column and the domain of each variable, and the column and the factor of each cost.
    keys: Vec<(usize, usize)>,
    weights: Vec<(usize, i64)>,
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
        let mut keys: Vec<_> =
            atom.columns.iter().filter_map(|&(column, v)| Some((numbers[v]?, column))).collect();
        keys.sort_unstable();
        let weights: Vec<_> =
            atom.columns.iter().filter_map(|&(column, v)| Some((column, factors[v]?))).collect();
        let scope: Vec<usize> = keys.iter().map(|key| key.0).collect();
        let domain = |number: usize| Rc::as_ptr(&self.network.domains[number]).addr();
        let reading = atom.rows.as_range().map(|rows| Reading {
            relation: atom.relation.address(),
            rows,
            keys: keys.iter().map(|&(number, column)| (column, domain(number))).collect(),
            weights: weights.clone(),
        });
        if let Some(function) = reading.as_ref().and_then(|reading| self.known.get(reading)) {
            return self.network.add(&scope, function.clone());
        }
        let function = Function::new(&self.sizes(&scope), self.rows_of(atom, &keys, &weights)?)?;
        if let (Some(reading), Form::Cells(_)) = (reading, &function.form) {
            self.known.insert(reading, function.clone());
        }
        self.network.add(&scope, function)
    }

    fn rows_of(
        &self,
        atom: &Selection,
        keys: &[(usize, usize)],
        weights: &[(usize, i64)],
    ) -> Result<Rows, Abort> {
        let relation = &atom.relation;
        let count = atom.rows.len();
        self.network.budget.work(count * (1 + keys.len()))?;
        let _room = self.network.budget.charge(count as u64 * (8 + 4 * keys.len() as u64))?;
        let place = |&(number, column): &(usize, usize)| {
            (column, positions(relation.dictionary(column), &self.network.domains[number]))
        };
        let keys: Vec<_> = keys.iter().map(place).collect();
        let mut values = Vec::with_capacity(count * keys.len());
        let mut costs = Vec::with_capacity(count);
        'rows: for row in atom.rows.iter() {
            for (column, positions) in &keys {
                let Some(position) = positions[relation.code(row, *column) as usize] else {
                    values.truncate(costs.len() * keys.len());
                    continue 'rows;
                };
                values.push(position);
            }
            let cost = weights.iter().try_fold(0, |cost: Cost, &(column, factor)| {
                cost.checked_add(relation.value(row, column).as_int()?.checked_mul(factor)?)
            });
            costs.push(cost.ok_or(Abort::Unsuited)?);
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
            Ok(formula.holds(&|v| &bound[v])?.then_some(0))
        })
    }

    /// `scope` may be in any order.
    pub(super) fn add_rows(
        &mut self,
        scope: &[usize],
        Rows { values, costs }: Rows,
    ) -> Result<(), Abort> {
        let mut columns: Vec<usize> = (0..scope.len()).collect();
        columns.sort_by_key(|&column| scope[column]);
        let values = values
            .chunks_exact(scope.len())
            .flat_map(|row| columns.iter().map(|&column| row[column]))
            .collect();
        let scope: Vec<usize> = columns.iter().map(|&column| scope[column]).collect();
        self.network.add(&scope, Function::new(&self.sizes(&scope), Rows { values, costs })?)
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
        let mut at = vec![0; scope.len()];
        let mut rows = Rows::default();
        loop {
            budget.work(1 + scope.len())?;
            scope.iter().zip(&at).for_each(|(&v, &at)| bound[v] = domains[v][at as usize].clone());
            if let Some(cost) = cost(&bound)? {
                rows.values.extend(&at);
                rows.costs.push(cost);
            }
            let has_more = |&column: &usize| at[column] as usize + 1 < domains[scope[column]].len();
            let Some(column) = (0..scope.len()).rfind(has_more) else { break };
            at[column] += 1;
            at[column + 1..].fill(0);
        }
        self.network.add(scope, Function::new(&self.sizes(scope), rows)?)
    }
}

/// Where each of `values` stands in `domain`. Both are sorted.
fn positions(values: &[Value], domain: &[Value]) -> Vec<Option<u32>> {
    let mut next = 0;
    let position = |value: &Value| {
        next += domain[next..].iter().take_while(|other| *other < value).count();
        (domain.get(next) == Some(value)).then_some(next as u32)
    };
    values.iter().map(position).collect()
}

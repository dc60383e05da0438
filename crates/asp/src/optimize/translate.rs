//! Makes a network of a body's atoms, terms and formulas.
//!
//! In `f(V,X,Y), U = V + …`, nothing but the sum reads `V`, so it is the cost of `f`'s rows and
//! needs no search. The network's variables are those that link two things, or that the head wants.

use super::Abort;
use super::chain::chain;
use super::formula::variables_of;
use super::network::Network;
use super::sum::Sum;
use super::tabulate::Tabulator;
use super::variables::{domains, order};
use crate::compile::{Expr, Var};
use crate::join::Selection;
use crate::{Budget, Value};

/// A formula is listed as rows if it has at most so many combinations.
const MAX_FORMULA_ROWS: f64 = 65_536.0;

/// A network, and its number for each variable that it has.
pub(super) type Translated = (Network, Vec<Option<usize>>);

/// Costs are the terms times `sign`. `None` if plainly nothing satisfies the body.
pub(super) fn translate(
    atoms: &[Selection],
    sum: Sum,
    wanted: &[Var],
    (variables, sign): (usize, i64),
    budget: &Budget,
) -> Result<Option<Translated>, Abort> {
    // This comes first, because it may keep the body from a term that is no integer.
    for formula in sum.formulas.iter().filter(|formula| formula.variables().is_empty()) {
        if !formula.holds(&|_| &Value::Inf)? {
            return Ok(None);
        }
    }
    let mut domains = domains(atoms, &searched(atoms, &sum, wanted, variables));
    let Sum { terms, formulas, intervals } = sum;
    intervals.into_iter().for_each(|(variable, values)| domains[variable] = Some(values));
    if domains.iter().flatten().any(|domain| domain.is_empty()) {
        return Ok(None);
    }
    let mut listed = Vec::new();
    let mut checked = Vec::new();
    let mut links = Vec::new();
    for formula in formulas {
        let sizes =
            formula.variables().into_iter().filter_map(|variable| domains[variable].as_ref());
        if sizes.map(|domain| domain.len() as f64).product::<f64>() <= MAX_FORMULA_ROWS {
            listed.push(formula);
        } else {
            chain(&formula, &mut domains, budget)?
                .map_or_else(|| checked.push(formula), |chain| links.extend(chain));
        }
    }

    let is_searched = |variable: &Var| domains[*variable].is_some();
    let scopes = (atoms
        .iter()
        .map(|atom| atom.columns.iter().map(|column| column.1).filter(is_searched).collect()))
    .chain(terms.iter().map(|(_, term)| variables_of([term])))
    .chain(listed.iter().chain(&checked).map(|formula| formula.variables()))
    .chain(links.iter().map(|(scope, _)| scope.clone()));
    let order = order(
        (0..domains.len()).filter(is_searched).collect(),
        &scopes.collect::<Vec<_>>(),
        domains.len(),
    );
    let mut numbers = vec![None; domains.len()];
    order.iter().enumerate().for_each(|(number, &variable)| numbers[variable] = Some(number));
    let number =
        |variable: Var| numbers[variable].expect("all that a formula or term reads is searched");

    let network = Network::new(
        order.iter().filter_map(|&variable| domains[variable].take()).collect(),
        budget,
    )?;
    let mut tabulator = Tabulator::new(network);
    let mut factors = vec![None; variables];
    for (factor, mut term) in terms {
        let factor = factor.checked_mul(sign).ok_or(Abort::Unsuited)?;
        if let Expr::Variable(variable) = term
            && numbers[variable].is_none()
        {
            factors[variable] =
                Some(factor.checked_add(factors[variable].unwrap_or(0)).ok_or(Abort::Unsuited)?);
        } else {
            term.rename(&number);
            tabulator.add_term(factor, &term)?;
        }
    }
    listed.iter_mut().chain(&mut checked).for_each(|formula| formula.rename(&number));
    listed.iter().try_for_each(|formula| tabulator.add_formula(formula))?;
    checked.into_iter().for_each(|formula| tabulator.network.add_check(formula));
    for (scope, rows) in links {
        tabulator.add_rows(&scope.into_iter().map(number).collect::<Vec<_>>(), rows)?;
    }
    atoms.iter().try_for_each(|atom| tabulator.add_atom(atom, &numbers, &factors))?;
    tabulator.network.finish();
    Ok(Some((tabulator.network, numbers)))
}

/// By variable: whether the network has it.
fn searched(atoms: &[Selection], sum: &Sum, wanted: &[Var], variables: usize) -> Vec<bool> {
    let mut is_searched = vec![false; variables];
    let mut is_in_atom = vec![false; variables];
    for &(_, variable) in atoms.iter().flat_map(|atom| &atom.columns) {
        is_searched[variable] |= std::mem::replace(&mut is_in_atom[variable], true);
    }
    let computed =
        sum.terms.iter().map(|(_, term)| term).filter(|term| !matches!(term, Expr::Variable(_)));
    (variables_of(computed).into_iter())
        .chain(sum.formulas.iter().flat_map(|formula| formula.variables()))
        .chain(wanted.iter().copied())
        .for_each(|variable| is_searched[variable] = true);
    is_searched
}

//! Makes a network of a body's atoms, terms and formulas.
//!
//! In `f(V,X,Y), U = V + …`, nothing but the sum reads `V`, so it is the cost of `f`'s rows and
//! needs no search. The network's variables are those that link two things, or that the head wants.

use super::Abort;
use super::chain::{Link, chain};
use super::formula::{Formula, variables_of};
use super::network::Network;
use super::sum::Sum;
use super::tabulate::Tabulator;
use super::variables::{domains, order};
use crate::compile::{Expr, Var};
use crate::join::Selection;
use crate::relation::Dictionary;
use crate::{Budget, Value};

/// A formula is listed as rows if it has at most so many combinations.
const MAX_FORMULA_ROWS: f64 = 65_536.0;

pub(super) struct Translated {
    pub network: Network,
    /// By variable of the clause: its number in the network, if it is there.
    pub numbers: Vec<Option<usize>>,
}

/// The formulas of a body, by the form that they take in the network.
#[derive(Default)]
struct Constraints {
    /// Those with few enough combinations to be listed.
    listed: Vec<Formula>,
    /// The small functions that long comparisons of sums are taken apart into.
    links: Vec<Link>,
    /// The rest, which are evaluated during the search.
    checked: Vec<Formula>,
}

/// Costs are the terms times `sign`. `None` if plainly nothing satisfies the body.
pub(super) fn translate(
    atoms: &[Selection],
    sum: Sum,
    wanted: &[Var],
    variables: usize,
    sign: i64,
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
    for (variable, values) in intervals {
        domains[variable] = Some(values);
    }
    if domains.iter().flatten().any(|domain| domain.is_empty()) {
        return Ok(None);
    }
    let constraints = Constraints::new(formulas, &mut domains, budget)?;

    let scopes = scopes(atoms, &terms, &constraints, &domains);
    let searched = (0..domains.len()).filter(|&variable| domains[variable].is_some()).collect();
    let order = order(searched, &scopes, domains.len());
    let mut numbers = vec![None; domains.len()];
    for (number, &variable) in order.iter().enumerate() {
        numbers[variable] = Some(number);
    }
    let number =
        |variable: Var| numbers[variable].expect("all that a formula or term reads is searched");

    let domains = order.iter().filter_map(|&variable| domains[variable].take()).collect();
    let mut tabulator = Tabulator::new(Network::new(domains, budget)?);
    let mut factors = vec![None; variables];
    for (factor, mut term) in terms {
        let factor = factor.checked_mul(sign).ok_or(Abort::Unsuited)?;
        if let Expr::Variable(variable) = term
            && numbers[variable].is_none()
        {
            // It is a column of one atom, and becomes part of the cost of that atom's rows.
            let earlier = factors[variable].unwrap_or(0);
            factors[variable] = Some(factor.checked_add(earlier).ok_or(Abort::Unsuited)?);
        } else {
            term.rename(&number);
            tabulator.add_term(factor, &term)?;
        }
    }
    constraints.add_to(&mut tabulator, &number)?;
    for atom in atoms {
        tabulator.add_atom(atom, &numbers, &factors)?;
    }
    tabulator.network.finish();
    Ok(Some(Translated { network: tabulator.network, numbers }))
}

impl Constraints {
    /// The running totals of any links are new variables, which are added to `domains`.
    fn new(
        formulas: Vec<Formula>,
        domains: &mut Vec<Option<Dictionary>>,
        budget: &Budget,
    ) -> Result<Self, Abort> {
        let mut constraints = Self::default();
        for formula in formulas {
            let scope =
                formula.variables().into_iter().filter_map(|variable| domains[variable].as_ref());
            let combinations: f64 = scope.map(|domain| domain.len() as f64).product();
            if combinations <= MAX_FORMULA_ROWS {
                constraints.listed.push(formula);
            } else if let Some(links) = chain(&formula, domains, budget)? {
                constraints.links.extend(links);
            } else {
                constraints.checked.push(formula);
            }
        }
        Ok(constraints)
    }

    /// `number` gives the network's number for a variable of the clause.
    fn add_to(
        self,
        tabulator: &mut Tabulator,
        number: &impl Fn(Var) -> usize,
    ) -> Result<(), Abort> {
        for mut formula in self.listed {
            formula.rename(number);
            tabulator.add_formula(&formula)?;
        }
        for mut formula in self.checked {
            formula.rename(number);
            tabulator.network.add_check(formula);
        }
        for link in self.links {
            let scope: Vec<usize> = link.scope.into_iter().map(number).collect();
            tabulator.add_rows(&scope, link.rows)?;
        }
        Ok(())
    }
}

/// The variables of each function that the network will have.
fn scopes(
    atoms: &[Selection],
    terms: &[(i64, Expr)],
    constraints: &Constraints,
    domains: &[Option<Dictionary>],
) -> Vec<Vec<Var>> {
    let mut scopes = Vec::new();
    for atom in atoms {
        scopes.push(atom.variables().filter(|&variable| domains[variable].is_some()).collect());
    }
    scopes.extend(terms.iter().map(|(_, term)| variables_of([term])));
    scopes.extend(constraints.listed.iter().map(Formula::variables));
    scopes.extend(constraints.checked.iter().map(Formula::variables));
    scopes.extend(constraints.links.iter().map(|link| link.scope.clone()));
    scopes
}

/// By variable: whether the network has it.
fn searched(atoms: &[Selection], sum: &Sum, wanted: &[Var], variables: usize) -> Vec<bool> {
    let mut is_searched = vec![false; variables];
    let mut is_in_atom = vec![false; variables];
    for variable in atoms.iter().flat_map(Selection::variables) {
        if is_in_atom[variable] {
            is_searched[variable] = true;
        }
        is_in_atom[variable] = true;
    }
    // A term that is just a variable can be read off its atom's rows. Any other must be computed.
    let terms = sum.terms.iter().map(|(_, term)| term);
    let mut needed = variables_of(terms.filter(|term| !matches!(term, Expr::Variable(_))));
    needed.extend(sum.formulas.iter().flat_map(Formula::variables));
    needed.extend(wanted);
    for variable in needed {
        is_searched[variable] = true;
    }
    is_searched
}

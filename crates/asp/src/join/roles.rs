//! Decides how each variable of an atom gets its value.
//!
//! In `f(V,X,Y), g(W,Y,Z)` only `Y` links atoms. It is a *key*: the join searches for its values
//! among the candidates that all its atoms share. The others belong to their atom's *tail*, and
//! are read off the rows that remain once the keys are bound.

use std::rc::Rc;

use super::Query;
use super::select::{Selected, Selection};
use crate::ast::Comparison;
use crate::compile::{Expr, Pattern, Test, Var};
use crate::relation::Dictionary;

/// An atom with more rows than this is searched where it lies, and not copied into a trie.
pub(super) const LARGE: usize = 4096;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// In no atom that is still to be joined: fixed, given or computed.
    Outside,
    Key,
    Tail,
    /// In one atom, and used nowhere else.
    Ignored,
}

pub(super) struct Roles {
    pub of: Vec<Role>,
    /// The candidates of each key or tail variable.
    pub candidates: Vec<Option<Dictionary>>,
    /// The atoms that each variable occurs in.
    pub atoms: Vec<Vec<usize>>,
    /// The largest atom, if it is large. Its keys are bound in the order in which it is stored.
    pub driver: Option<usize>,
}

/// `None` if some key has no candidate.
pub(super) fn assign(query: Query, selected: &Selected) -> Option<Roles> {
    let mut atoms = vec![Vec::new(); query.variables];
    for (index, atom) in selected.atoms.iter().enumerate() {
        atom.columns.iter().for_each(|&(_, variable)| atoms[variable].push(index));
    }
    let mut of: Vec<Role> = (atoms.iter())
        .map(|atoms| match atoms.len() {
            0 => Role::Outside,
            1 => Role::Ignored,
            _ => Role::Key,
        })
        .collect();
    let mut promote = |variable: Var, role: Role| {
        if of[variable] == Role::Ignored {
            of[variable] = role;
        }
    };
    query.given.iter().for_each(|&variable| promote(variable, Role::Key));
    // An atom that shares nothing would be a cross product, unless an equation leads into it.
    let isolated = |atom: &Selection| atom.columns.iter().all(|&(_, v)| atoms[v].len() == 1);
    for condition in &selected.conditions {
        if links_atoms(&condition.test, query, selected, &atoms) {
            for variable in condition.test.variables() {
                if atoms[variable].first().is_some_and(|&atom| isolated(&selected.atoms[atom])) {
                    promote(variable, Role::Key);
                }
            }
        }
    }
    let body = query.body;
    (query.wanted.iter().copied())
        .chain(selected.conditions.iter().flat_map(|condition| condition.test.variables()))
        .chain(body.negated.iter().flat_map(Pattern::variables))
        .chain(
            body.aggregates.iter().flat_map(|aggregate| aggregate.needs().chain(aggregate.assigns)),
        )
        .for_each(|variable| promote(variable, Role::Tail));

    let size = |&index: &usize| selected.atoms[index].rows.len();
    let driver = (0..selected.atoms.len()).max_by_key(size).filter(|index| size(index) > LARGE);
    if let Some(columns) = driver.map(|driver| &selected.atoms[driver].columns) {
        let keys = columns.iter().rposition(|&(_, v)| of[v] == Role::Key).unwrap_or(0);
        columns[..keys].iter().for_each(|&(_, variable)| of[variable] = Role::Key);
    }

    let candidates: Vec<_> = (0..query.variables)
        .map(|variable| {
            let sources = atoms[variable].iter().map(|&atom| &selected.atoms[atom]);
            match of[variable] {
                Role::Key => shared_values(variable, sources),
                Role::Tail => sources.map(|atom| atom.dictionary_of(variable).clone()).next(),
                Role::Outside | Role::Ignored => None,
            }
        })
        .collect();
    let feasible = candidates.iter().flatten().all(|values| !values.is_empty());
    feasible.then_some(Roles { of, candidates, atoms, driver })
}

/// Whether `test` could compute one atom's variable from the others, and does not just name a result.
fn links_atoms(test: &Test, query: Query, selected: &Selected, atoms: &[Vec<usize>]) -> bool {
    let is_result =
        |v: Var| atoms[v].is_empty() && selected.fixed[v].is_none() && !query.given.contains(&v);
    match test {
        Test::Compare(left, Comparison::Equal, right) => {
            ![left, right].iter().any(|side| matches!(side, Expr::Variable(v) if is_result(*v)))
        }
        Test::Compare(..) | Test::Within { .. } => false,
        Test::Compound { whole, .. } => !is_result(*whole),
    }
}

/// The values that every one of `sources` might give `variable`.
fn shared_values<'a>(
    variable: Var,
    sources: impl Iterator<Item = &'a Selection> + Clone,
) -> Option<Dictionary> {
    let dictionary = |atom: &'a Selection| atom.dictionary_of(variable);
    let smallest =
        sources.clone().min_by_key(|atom| atom.rows.len().min(dictionary(atom).len()))?;
    let all = dictionary(smallest);
    if sources.clone().count() == 1 && smallest.rows.len() == smallest.relation.len() {
        return Some(all.clone());
    }
    let mut codes: Vec<u32> = match smallest.rows.len() {
        ..=LARGE => {
            let column = smallest.column_of(variable);
            smallest.rows.iter().map(|row| smallest.relation.code(row, column)).collect()
        }
        _ => (0..all.len() as u32).collect(),
    };
    codes.sort_unstable();
    codes.dedup();
    for other in sources.map(dictionary).filter(|other| !Rc::ptr_eq(other, all)) {
        codes.retain(|&code| other.binary_search(&all[code as usize]).is_ok());
    }
    Some(if codes.len() == all.len() {
        all.clone()
    } else {
        codes.iter().map(|&code| all[code as usize].clone()).collect()
    })
}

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
        for variable in atom.variables() {
            atoms[variable].push(index);
        }
    }
    let mut of = roles_by_use(query, selected, &atoms);

    let size = |&index: &usize| selected.atoms[index].rows.len();
    let driver = (0..selected.atoms.len()).max_by_key(size).filter(|index| size(index) > LARGE);
    if let Some(driver) = driver {
        // It can be searched as it is stored only if all columns before its last key are keys.
        let columns = &selected.atoms[driver].columns;
        let last_key = columns.iter().rposition(|&(_, v)| of[v] == Role::Key).unwrap_or(0);
        for &(_, variable) in &columns[..last_key] {
            of[variable] = Role::Key;
        }
    }

    let mut candidates = Vec::with_capacity(query.variables);
    for variable in 0..query.variables {
        let mut sources = atoms[variable].iter().map(|&atom| &selected.atoms[atom]);
        let values = match of[variable] {
            Role::Key => shared_values(variable, sources),
            Role::Tail => sources.next().map(|atom| atom.dictionary_of(variable).clone()),
            Role::Outside | Role::Ignored => None,
        };
        if values.as_ref().is_some_and(|values| values.is_empty()) {
            return None;
        }
        candidates.push(values);
    }
    Some(Roles { of, candidates, atoms, driver })
}

/// Each variable's role, going by the `atoms` that it occurs in and by what else reads it.
fn roles_by_use(query: Query, selected: &Selected, atoms: &[Vec<usize>]) -> Vec<Role> {
    let mut roles = Vec::with_capacity(atoms.len());
    for occurrences in atoms {
        roles.push(match occurrences.len() {
            0 => Role::Outside,
            1 => Role::Ignored,
            _ => Role::Key,
        });
    }
    promote(&mut roles, query.given.iter().copied(), Role::Key);

    // An atom that shares nothing would be a cross product, unless an equation leads into it.
    let is_isolated = |&atom: &usize| selected.atoms[atom].variables().all(|v| atoms[v].len() == 1);
    for condition in &selected.conditions {
        if links_atoms(&condition.test, query, selected, atoms) {
            let mut variables = condition.test.variables();
            variables.retain(|&variable| atoms[variable].first().is_some_and(is_isolated));
            promote(&mut roles, variables, Role::Key);
        }
    }

    // Any other variable of an atom is read off its rows, if something needs the value.
    promote(&mut roles, query.wanted.iter().copied(), Role::Tail);
    for condition in &selected.conditions {
        promote(&mut roles, condition.test.variables(), Role::Tail);
    }
    promote(&mut roles, query.body.negated.iter().flat_map(Pattern::variables), Role::Tail);
    for aggregate in &query.body.aggregates {
        promote(&mut roles, aggregate.needs().chain(aggregate.assigns), Role::Tail);
    }
    roles
}

/// Gives `role` to those of `variables` that would otherwise be ignored.
fn promote(roles: &mut [Role], variables: impl IntoIterator<Item = Var>, role: Role) {
    for variable in variables {
        if roles[variable] == Role::Ignored {
            roles[variable] = role;
        }
    }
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
    let mut codes: Vec<u32> = if smallest.rows.len() <= LARGE {
        let column = smallest.column_of(variable);
        smallest.rows.iter().map(|row| smallest.relation.code(row, column)).collect()
    } else {
        // A few candidates too many cost less than a pass over all these rows.
        (0..all.len() as u32).collect()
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

//! The domains of a network's variables, and their order.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use crate::compile::Var;
use crate::join::Selection;
use crate::relation::Dictionary;

const FEW_VALUES: usize = 64;

/// For each variable that `is_searched`, the values that it has in its smallest atom. If some atom of
/// several variables has few values for it, it gets all those, which lets equal atoms share their cells.
pub(super) fn domains(atoms: &[Selection], is_searched: &[bool]) -> Vec<Option<Dictionary>> {
    let mut smallest: Vec<Option<(&Selection, usize)>> = vec![None; is_searched.len()];
    let mut few: Vec<Option<&Dictionary>> = vec![None; is_searched.len()];
    for atom in atoms {
        for &(column, variable) in
            atom.columns.iter().filter(|&&(_, variable)| is_searched[variable])
        {
            let values = atom.relation.dictionary(column);
            if atom.columns.len() > 1
                && values.len() <= few[variable].map_or(FEW_VALUES, |known| known.len())
            {
                few[variable] = Some(values);
            }
            if smallest[variable].is_none_or(|(other, _)| atom.rows.len() < other.rows.len()) {
                smallest[variable] = Some((atom, column));
            }
        }
    }
    let in_rows = |(Selection { relation, rows, .. }, column): (&Selection, usize)| {
        let mut codes: Vec<u32> = rows.iter().map(|row| relation.code(row, column)).collect();
        codes.sort_unstable();
        codes.dedup();
        codes.into_iter().map(|code| relation.dictionary(column)[code as usize].clone()).collect()
    };
    // Equal domains are one, so that they can be told by their address.
    let mut distinct = FxHashSet::<Dictionary>::default();
    let mut share = |domain: Dictionary| {
        distinct.insert(domain.clone());
        distinct.get(&domain).cloned()
    };
    few.into_iter()
        .zip(smallest)
        .map(|(few, smallest)| share(few.cloned().or_else(|| smallest.map(in_rows))?))
        .collect()
}

/// Next is always the variable that shares the most functions with those before it.
pub(super) fn order(searched: Vec<Var>, scopes: &[Vec<Var>], variables: usize) -> Vec<Var> {
    let mut functions = vec![Vec::new(); variables];
    for scope in scopes.iter().filter(|scope| scope.len() > 1) {
        scope.iter().for_each(|&variable| functions[variable].push(scope));
    }
    let rank =
        |variable: Var, shared: usize| (shared, functions[variable].len(), Reverse(variable));
    let mut waiting: BinaryHeap<_> = searched.iter().map(|&variable| rank(variable, 0)).collect();
    let mut order = Vec::new();
    let mut shared = vec![Some(0); variables];
    while let Some((.., Reverse(variable))) = waiting.pop() {
        if shared[variable].take().is_none() {
            continue;
        }
        order.push(variable);
        for &other in functions[variable].iter().copied().flatten() {
            if let Some(count) = &mut shared[other] {
                *count += 1;
                waiting.push(rank(other, *count));
            }
        }
    }
    order
}

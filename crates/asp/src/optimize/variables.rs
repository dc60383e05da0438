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
        for &(column, variable) in &atom.columns {
            if !is_searched[variable] {
                continue;
            }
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
    // Equal domains are one, so that they can be told by their address.
    let mut distinct = FxHashSet::<Dictionary>::default();
    let mut domains = Vec::with_capacity(is_searched.len());
    for (few, smallest) in few.into_iter().zip(smallest) {
        let domain = match (few, smallest) {
            (Some(values), _) => values.clone(),
            (None, Some((atom, column))) => values_in(atom, column),
            (None, None) => {
                domains.push(None);
                continue;
            }
        };
        distinct.insert(domain.clone());
        domains.push(distinct.get(&domain).cloned());
    }
    domains
}

/// The values that the selected rows have in `column`.
fn values_in(atom: &Selection, column: usize) -> Dictionary {
    let relation = &atom.relation;
    let mut codes: Vec<u32> = atom.rows.iter().map(|row| relation.code(row, column)).collect();
    codes.sort_unstable();
    codes.dedup();
    codes.into_iter().map(|code| relation.dictionary(column)[code as usize].clone()).collect()
}

/// Next is always the variable that shares the most functions with those before it.
pub(super) fn order(searched: Vec<Var>, scopes: &[Vec<Var>], variables: usize) -> Vec<Var> {
    let mut functions = vec![Vec::new(); variables];
    for scope in scopes.iter().filter(|scope| scope.len() > 1) {
        for &variable in scope {
            functions[variable].push(scope);
        }
    }
    let rank =
        |variable: Var, shared: usize| (shared, functions[variable].len(), Reverse(variable));
    let mut waiting: BinaryHeap<_> = searched.iter().map(|&variable| rank(variable, 0)).collect();
    let mut order = Vec::new();
    // `None` once a variable has its place. The heap may still hold its earlier, lower ranks.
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

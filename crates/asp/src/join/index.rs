//! An atom's rows, arranged so that binding its keys in order narrows them down.
//!
//! The rows are sorted by the keys, so those that match the keys bound so far are one range. A
//! small atom whose keys have at most 64 candidates also gets a trie. Each trie node holds the
//! next key's possible values as the bits of one word, and one `&` intersects two such sets.

use std::ops::Range;

use super::Bindings;
use super::roles::LARGE;
use super::select::{RowSet, Selection};
use crate::compile::Var;
use crate::relation::first_row_where;
use crate::{Budget, Limit, Relation, Value};

/// A key column. Its variable's candidates are some of the column's values, with codes of their own.
struct Key {
    column: usize,
    /// The column's code for each candidate; `None` if the codes are the same.
    codes: Option<Vec<u32>>,
}

impl Key {
    fn new(selection: &Selection, variable: Var, candidates: &[Value]) -> Self {
        let relation = &selection.relation;
        let column = selection.column_of(variable);
        if candidates.len() == relation.column_values(column).len() {
            return Self { column, codes: None };
        }
        let codes = candidates.iter().filter_map(|value| relation.code_of(column, value));
        Self { column, codes: Some(codes.collect()) }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    /// Bit `c` is set if the next key can have the candidate `c`.
    pub children: u64,
    first_child: u32,
    /// The rows below this node.
    start: u32,
    end: u32,
}

pub(super) struct Index {
    relation: Relation,
    rows: RowSet,
    keys: Vec<Key>,
    pub tail: Vec<(usize, Var)>,
    /// Whether the tail is all of the atom, so that no two rows have the same.
    pub is_all_tail: bool,
    /// Empty if there is no trie.
    nodes: Vec<Node>,
    /// Where the join stands after binding none, one, … all of the keys.
    path: Vec<Node>,
}

impl Index {
    pub(super) fn new(
        selection: Selection,
        keys: &[Var],
        tail: Vec<(usize, Var)>,
        bindings: &Bindings,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let candidates = |key: Var| bindings.dictionary(key).map_or(&[][..], |values| values);
        let is_sorted = selection.columns.iter().zip(keys).all(|((_, stored), key)| stored == key);
        let fits_trie =
            selection.rows.len() <= LARGE && keys.iter().all(|&key| candidates(key).len() <= 64);
        let keys: Vec<Key> =
            keys.iter().map(|&key| Key::new(&selection, key, candidates(key))).collect();
        let is_all_tail = tail.len() == selection.columns.len();
        let Selection { relation, rows, .. } = selection;
        let root = Node { end: rows.len() as u32, ..Node::default() };
        let path = vec![root; keys.len() + 1];
        let mut index = Self { relation, rows, keys, tail, is_all_tail, nodes: Vec::new(), path };
        if !is_sorted {
            index.sort(budget)?;
        }
        if fits_trie {
            budget.work(index.rows.len())?;
            index.build_trie();
        }
        Ok(index)
    }

    fn sort(&mut self, budget: &Budget) -> Result<(), Limit> {
        let relation = &self.relation;
        let _scratch = budget.charge(self.rows.len() as u64 * 16)?;
        budget.work(self.rows.len())?;
        // As many leading keys as fit are packed into one word, so most comparisons need no more.
        let mut free = u64::BITS;
        let mut packed = Vec::new();
        for key in &self.keys {
            let bits = relation.column_values(key.column).len().ilog2() + 1;
            let Some(left) = free.checked_sub(bits) else { break };
            free = left;
            packed.push((key.column, left));
        }
        let rest = &self.keys[packed.len()..];
        let mut rows: Vec<(u64, u32)> =
            self.rows.iter().map(|row| (pack(relation, row, &packed), row as u32)).collect();
        rows.sort_unstable_by(|(prefix, row), (other_prefix, other_row)| {
            let by_rest = || codes(relation, *row, rest).cmp(codes(relation, *other_row, rest));
            prefix.cmp(other_prefix).then_with(by_rest)
        });
        self.rows = RowSet::listed(rows.iter().map(|&(_, row)| row).collect(), budget)?;
        Ok(())
    }

    /// Builds the trie level by level, so that the children of a node lie side by side.
    fn build_trie(&mut self) {
        let mut nodes = Vec::with_capacity(1 + self.keys.len() + self.rows.len());
        nodes.push(self.path[0]);
        let mut level = 0..1;
        for depth in 0..self.keys.len() {
            for parent in level.clone() {
                nodes[parent].first_child = nodes.len() as u32;
                let Node { mut start, end, .. } = nodes[parent];
                while start < end {
                    let (candidate, next) = self.run_at(depth, start, end);
                    if let Some(candidate) = candidate {
                        nodes[parent].children |= 1 << candidate;
                        nodes.push(Node { start, end: next, ..Node::default() });
                    }
                    start = next;
                }
            }
            level = level.end..nodes.len();
        }
        self.path[0] = nodes[0];
        self.nodes = nodes;
    }

    pub(super) fn has_trie(&self) -> bool {
        !self.nodes.is_empty()
    }

    pub(super) fn len(&self) -> usize {
        self.rows.len()
    }

    /// The candidates that the first key can have.
    pub(super) fn root_mask(&self) -> u64 {
        self.path[0].children
    }

    /// Steps down the trie, and returns the candidates that the next key can have.
    #[inline]
    pub(super) fn descend(&mut self, depth: usize, candidate: u32) -> Option<u64> {
        let Node { children, first_child, .. } = self.path[depth];
        let bit = 1 << candidate;
        if children & bit == 0 {
            return None;
        }
        // Only the children that exist are stored, so the lower bits count those before this one.
        let earlier = (children & (bit - 1)).count_ones();
        let child = self.nodes[(first_child + earlier) as usize];
        self.path[depth + 1] = child;
        Some(child.children)
    }

    #[inline]
    pub(super) fn code(&self, position: usize, column: usize) -> u32 {
        self.relation.code(self.rows.get(position), column)
    }

    /// The candidate at `start`, if that value is one, and where its run of rows ends.
    #[inline]
    fn run_at(&self, depth: usize, start: u32, end: u32) -> (Option<u32>, u32) {
        let start = start as usize;
        let end = end as usize;
        let key = &self.keys[depth];
        let code = self.code(start, key.column);
        let past = |position: usize| self.code(position, key.column) != code;
        // Runs are mostly short, so the search for the end starts near and doubles its stride.
        let mut stride = 1;
        while start + stride < end && !past(start + stride) {
            stride *= 2;
        }
        let next = first_row_where(start + stride / 2 + 1..end.min(start + stride), past);
        let candidate = match &key.codes {
            None => Some(code),
            Some(codes) => codes.binary_search(&code).ok().map(|candidate| candidate as u32),
        };
        (candidate, next as u32)
    }

    /// Narrows to the next candidate's rows, at or after `from`. Returns it and where to go on.
    #[inline]
    pub(super) fn scan(&mut self, depth: usize, from: Option<u32>) -> Option<(u32, Option<u32>)> {
        let Node { start, end, .. } = self.path[depth];
        let mut start = from.unwrap_or(start);
        while start < end {
            let (candidate, next) = self.run_at(depth, start, end);
            if let Some(candidate) = candidate {
                self.path[depth + 1] = Node { start, end: next, ..Node::default() };
                let more = if next < end { Some(next) } else { None };
                return Some((candidate, more));
            }
            start = next;
        }
        None
    }

    /// Narrows to the rows of `candidate`. False if there are none.
    pub(super) fn seek(&mut self, depth: usize, candidate: u32) -> bool {
        let Node { start, end, .. } = self.path[depth];
        let Key { column, codes } = &self.keys[depth];
        let code = codes.as_ref().map_or(candidate, |codes| codes[candidate as usize]);
        let rows = start as usize..end as usize;
        let start = first_row_where(rows.clone(), |position| self.code(position, *column) >= code);
        if start == rows.end || self.code(start, *column) != code {
            return false;
        }
        let (_, end) = self.run_at(depth, start as u32, end);
        self.path[depth + 1] = Node { start: start as u32, end, ..Node::default() };
        true
    }

    /// The positions of the rows that match all keys.
    #[inline]
    pub(super) fn matching(&self) -> Range<usize> {
        let Node { start, end, .. } = self.path[self.keys.len()];
        start as usize..end as usize
    }
}

/// Some codes of a row in one word. Each of `fields` is a column, and how far its code is shifted.
fn pack(relation: &Relation, row: usize, fields: &[(usize, u32)]) -> u64 {
    fields.iter().map(|&(column, shift)| u64::from(relation.code(row, column)) << shift).sum()
}

fn codes(relation: &Relation, row: u32, keys: &[Key]) -> impl Iterator<Item = u32> {
    keys.iter().map(move |key| relation.code(row as usize, key.column))
}

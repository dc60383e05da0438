//! Values as single words, for a column whose dictionary is not known yet.
//!
//! An integer of up to 63 bits is stored in the word itself, with the top bit set, so that such
//! words compare as their integers do. For any other value the word is a position in a list.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Dictionary;
use crate::budget::MemoryReservation;
use crate::{Budget, Limit, Value};

/// What a value costs in a hash table.
pub(super) const HASHED_BYTES: u64 = 64;
/// So few cells are sorted sooner than a hash table is made.
const FEW_ROWS: u64 = 256;
const INLINE: u64 = 1 << 63;
const BIAS: i64 = 1 << 62;

#[derive(Default)]
pub(super) struct Cells {
    others: IndexSet<Value, FxBuildHasher>,
    /// The position in `others` of the latest value. The next row often has the same.
    latest: usize,
    /// What the values in `others` hold on the heap.
    pub bytes: u64,
}

/// The dictionary code of each cell of a column.
pub(super) enum CellCodes {
    /// For integers that lie close together: indexed by the distance from the lowest.
    Dense {
        lowest: u64,
        codes: Vec<u32>,
    },
    /// For a few cells: each with its code, sorted by cell.
    Sorted(Vec<(u64, u32)>),
    Hashed(FxHashMap<u64, u32>),
}

impl CellCodes {
    #[inline]
    pub(super) fn get(&self, cell: u64) -> u32 {
        match self {
            Self::Dense { lowest, codes } => codes[(cell - lowest) as usize],
            Self::Sorted(codes) => codes[codes.partition_point(|&(other, _)| other < cell)].1,
            Self::Hashed(codes) => codes[&cell],
        }
    }
}

impl Cells {
    #[inline]
    pub(super) fn encode(
        &mut self,
        value: &Value,
        charge: &mut MemoryReservation,
    ) -> Result<u64, Limit> {
        match value {
            Value::Int(number) if (-BIAS..BIAS).contains(number) => {
                Ok(INLINE | (number + BIAS) as u64)
            }
            _ => self.intern(value, charge),
        }
    }

    fn intern(&mut self, value: &Value, charge: &mut MemoryReservation) -> Result<u64, Limit> {
        if self.others.get_index(self.latest) == Some(value) {
            return Ok(self.latest as u64);
        }
        let (index, new) = self.others.insert_full(value.clone());
        self.latest = index;
        if new {
            charge.grow(HASHED_BYTES + value.heap_bytes())?;
            self.bytes += value.heap_bytes();
        }
        Ok(index as u64)
    }

    fn decode(&self, cell: u64) -> Value {
        if cell & INLINE == 0 {
            self.others[cell as usize].clone()
        } else {
            Value::Int((cell ^ INLINE) as i64 - BIAS)
        }
    }

    #[inline]
    pub(super) fn is_greater(&self, a: u64, b: u64) -> bool {
        let are_both_inline = a & b & INLINE != 0;
        if are_both_inline { a > b } else { self.decode(a) > self.decode(b) }
    }

    /// Whether sorting the cells has sorted their values too.
    pub(super) fn are_in_order(&self) -> bool {
        self.others.is_empty()
    }

    /// Makes the dictionary of a column.
    pub(super) fn close(
        &self,
        column: impl Iterator<Item = u64> + Clone,
        budget: &Budget,
    ) -> Result<(Dictionary, CellCodes), Limit> {
        let mut rows = 0;
        let mut lowest = u64::MAX;
        let mut highest = 0;
        for cell in column.clone() {
            rows += 1;
            lowest = lowest.min(cell);
            highest = highest.max(cell);
        }
        // Inline cells are above all others, so the lowest tells whether all are inline.
        if lowest & INLINE != 0 && rows > 0 && highest - lowest < rows {
            self.close_dense(column, lowest, highest, budget)
        } else if rows <= FEW_ROWS {
            Ok(self.close_sorted(column))
        } else {
            self.close_hashed(column, budget)
        }
    }

    /// Makes the dictionary of a column of integers that lie close together, without sorting.
    fn close_dense(
        &self,
        column: impl Iterator<Item = u64>,
        lowest: u64,
        highest: u64,
        budget: &Budget,
    ) -> Result<(Dictionary, CellCodes), Limit> {
        let _table = budget.charge((highest - lowest + 1) * (4 + 2 * 16))?;
        // The table first marks the integers that occur, and then each mark gives way to a code.
        let mut codes = vec![0; (highest - lowest) as usize + 1];
        for cell in column {
            codes[(cell - lowest) as usize] = 1;
        }
        let mut values = Vec::new();
        for (code, cell) in codes.iter_mut().zip(lowest..=highest) {
            if *code == 1 {
                *code = values.len() as u32;
                values.push(self.decode(cell));
            }
        }
        Ok((values.into(), CellCodes::Dense { lowest, codes }))
    }

    /// Makes the dictionary of a column of a few rows.
    fn close_sorted(&self, column: impl Iterator<Item = u64>) -> (Dictionary, CellCodes) {
        let mut codes: Vec<(u64, u32)> = column.map(|cell| (cell, 0)).collect();
        codes.sort_unstable_by_key(|&(cell, _)| cell);
        codes.dedup();
        let mut values: Vec<(Value, usize)> =
            codes.iter().map(|&(cell, _)| self.decode(cell)).zip(0..).collect();
        values.sort_unstable();
        for (code, &(_, position)) in values.iter().enumerate() {
            codes[position].1 = code as u32;
        }
        let dictionary = values.into_iter().map(|(value, _)| value).collect();
        (dictionary, CellCodes::Sorted(codes))
    }

    /// Makes the dictionary of any column, by sorting its distinct values.
    fn close_hashed(
        &self,
        column: impl Iterator<Item = u64>,
        budget: &Budget,
    ) -> Result<(Dictionary, CellCodes), Limit> {
        let mut table = budget.charge(0)?;
        let mut codes = FxHashMap::default();
        for cell in column {
            if codes.insert(cell, 0).is_none() {
                table.grow(HASHED_BYTES)?;
            }
        }
        let mut values: Vec<(Value, u64)> =
            codes.keys().map(|&cell| (self.decode(cell), cell)).collect();
        values.sort_unstable();
        for (code, (_, cell)) in values.iter().enumerate() {
            codes.insert(*cell, code as u32);
        }
        let dictionary = values.into_iter().map(|(value, _)| value).collect();
        Ok((dictionary, CellCodes::Hashed(codes)))
    }
}

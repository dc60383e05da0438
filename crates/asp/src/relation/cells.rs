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
const INLINE: u64 = 1 << 63;
const BIAS: i64 = 1 << 62;

#[derive(Default)]
pub(super) struct Cells {
    others: IndexSet<Value, FxBuildHasher>,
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
    Hashed(FxHashMap<u64, u32>),
}

impl CellCodes {
    #[inline]
    pub(super) fn get(&self, cell: u64) -> u32 {
        match self {
            Self::Dense { lowest, codes } => codes[(cell - lowest) as usize],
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
        let (index, new) = self.others.insert_full(value.clone());
        if new {
            charge.grow(HASHED_BYTES + value.heap_bytes())?;
            self.bytes += value.heap_bytes();
        }
        Ok(index as u64)
    }

    fn decode(&self, cell: u64) -> Value {
        match cell & INLINE {
            0 => self.others[cell as usize].clone(),
            _ => Value::Int((cell ^ INLINE) as i64 - BIAS),
        }
    }

    #[inline]
    pub(super) fn is_greater(&self, a: u64, b: u64) -> bool {
        if a & b & INLINE != 0 { a > b } else { self.decode(a) > self.decode(b) }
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
        let measure =
            |(rows, low, high): (u64, u64, u64), cell| (rows + 1, low.min(cell), high.max(cell));
        let (rows, lowest, highest) = column.clone().fold((0, u64::MAX, 0), measure);
        if lowest & INLINE != 0 && rows > 0 && highest - lowest < rows {
            let _table = budget.charge((highest - lowest + 1) * (4 + 2 * 16))?;
            let mut codes = vec![0; (highest - lowest) as usize + 1];
            column.for_each(|cell| codes[(cell - lowest) as usize] = 1);
            let mut values = Vec::new();
            for (code, cell) in
                codes.iter_mut().zip(lowest..=highest).filter(|(used, _)| **used == 1)
            {
                *code = values.len() as u32;
                values.push(self.decode(cell));
            }
            return Ok((values.into(), CellCodes::Dense { lowest, codes }));
        }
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
        codes.extend(values.iter().zip(0..).map(|((_, cell), code)| (*cell, code)));
        Ok((values.into_iter().map(|(value, _)| value).collect(), CellCodes::Hashed(codes)))
    }
}

//! Gathers rows in any order, with repeats, into a [`Relation`].
//!
//! A column whose dictionary is known beforehand is packed at once. Any other column is *open*:
//! it takes a whole word (a *cell*) until the end, when its dictionary is made. Whenever the
//! buffer fills, it is sorted and repeats are dropped, so memory follows the size of the result
//! and not the number of rows pushed.

use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::layout::{Layout, bits_for, sort_rows};
use super::{Dictionary, KeepBest, Relation, Rows};
use crate::ast::Fold;
use crate::budget::Charge;
use crate::{Budget, Limit, Value};

/// Sorting pays off only once the buffer has this many words.
const FIRST_COMPACTION: usize = 1 << 20;
/// What a value costs in a dictionary, and in the hash tables used while one is made.
const DICTIONARY_BYTES: u64 = 16;
const HASHED_BYTES: u64 = 64;

pub(crate) struct Collector {
    /// Indexed by column; `None` for an open column.
    columns: Vec<Option<Dictionary>>,
    keep: Option<KeepBest>,
    layout: Layout,
    cells: Cells,
    words: Vec<u64>,
    /// How many words the buffer may hold, and has been charged for.
    room: usize,
    charge: Charge,
    budget: Budget,
}

impl Collector {
    pub(crate) fn new(
        columns: Vec<Option<Dictionary>>,
        keep: Option<KeepBest>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        let best = keep.map(|keep| keep.column);
        let order = (0..columns.len()).filter(|&column| Some(column) != best).chain(best).collect();
        Self::ordered(columns, order, keep, budget)
    }

    pub(super) fn ordered(
        mut columns: Vec<Option<Dictionary>>,
        order: Vec<usize>,
        keep: Option<KeepBest>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        if let Some(keep) = keep {
            // The compared column is last and open, so it is exactly the last word of a row.
            columns[keep.column] = None;
        }
        let bits =
            |column: usize| columns[column].as_ref().map_or(64, |known| bits_for(known.len()));
        let layout = Layout::new(order, bits);
        let (cells, charge, budget) = (Cells::default(), budget.charge(0)?, budget.clone());
        Ok(Self { columns, keep, layout, cells, words: Vec::new(), room: 0, charge, budget })
    }

    /// Rows held so far; some may be repeats.
    pub(crate) fn len(&self) -> usize {
        self.words.len() / self.layout.width
    }

    /// Adds a row. `code` is asked for the columns with a dictionary, and `value` for the others.
    #[inline]
    pub(crate) fn push<'a>(
        &mut self,
        code: impl Fn(usize) -> u32,
        value: impl Fn(usize) -> &'a Value,
    ) -> Result<(), Limit> {
        let width = self.layout.width;
        if self.words.len() + width > self.room {
            self.make_room()?;
        }
        let start = self.words.len();
        self.words.resize(start + width, 0);
        let row = &mut self.words[start..];
        for (column, (field, known)) in self.layout.fields.iter().zip(&self.columns).enumerate() {
            let bits = match known {
                Some(_) => u64::from(code(column)),
                None => self.cells.encode(value(column), &mut self.charge)?,
            };
            field.write(row, bits);
        }
        if start > 0 && self.absorb(start - width, start) {
            self.words.truncate(start);
        }
        Ok(())
    }

    /// Merges the row at word `new` into the row at word `old`, if only one of them may stay.
    #[inline]
    fn absorb(&mut self, old: usize, new: usize) -> bool {
        let key = self.layout.width - usize::from(self.keep.is_some());
        if (0..key).any(|word| self.words[old + word] != self.words[new + word]) {
            return false;
        }
        if let Some(keep) = self.keep {
            let greater = self.cells.is_greater(self.words[new + key], self.words[old + key]);
            if greater == (keep.fold == Fold::Max) {
                self.words[old + key] = self.words[new + key];
            }
        }
        true
    }

    fn compact(&mut self) -> Result<(), Limit> {
        let width = self.layout.width;
        self.budget.work(self.words.len())?;
        sort_rows(&mut self.words, width);
        let mut kept = 0;
        for row in (0..self.words.len()).step_by(width) {
            if kept == 0 || !self.absorb(kept - width, row) {
                (0..width).for_each(|word| self.words[kept + word] = self.words[row + word]);
                kept += width;
            }
        }
        self.words.truncate(kept);
        Ok(())
    }

    #[cold]
    fn make_room(&mut self) -> Result<(), Limit> {
        let affordable = usize::try_from(self.budget.available() / 8).unwrap_or(usize::MAX);
        if self.room >= FIRST_COMPACTION || affordable < self.room {
            self.compact()?;
        }
        let (used, width) = (self.words.len(), self.layout.width);
        let most = (u32::MAX as usize).saturating_mul(width);
        let wanted = used.saturating_mul(2).max(16 * width).min(most);
        // A little is left over for the dictionaries.
        let extra = wanted.saturating_sub(self.room).min(affordable - affordable / 16);
        // A buffer that stays nearly full would be sorted again and again for a few rows.
        let too_tight = self.room + extra < used + used / 8 + width;
        if too_tight || self.words.try_reserve_exact(self.room + extra - used).is_err() {
            return Err(self.budget.out_of_memory());
        }
        self.room += extra;
        self.charge.grow(extra as u64 * 8)
    }

    pub(crate) fn finish(mut self) -> Result<Relation, Limit> {
        self.compact()?;
        self.words.shrink_to_fit();
        self.charge.shrink((self.room - self.words.len()) as u64 * 8);
        let mut dictionaries = Vec::new();
        let mut codes = Vec::new();
        let mut bytes = self.cells.bytes;
        for column in 0..self.columns.len() {
            let (dictionary, code_of_cell) = match self.columns[column].clone() {
                Some(known) => (known, None),
                None => self.close_column(column).map(|(made, codes)| (made, Some(codes)))?,
            };
            bytes += code_of_cell.as_ref().map_or(0, |made| made.len() as u64 * DICTIONARY_BYTES);
            dictionaries.push(dictionary);
            codes.push(code_of_cell);
        }
        let bits = |column: usize| bits_for(dictionaries[column].len());
        let layout = Layout::new(self.layout.order.clone(), bits);
        if codes.iter().any(Option::is_some) {
            self.repack(&layout, &codes);
        }
        let Self { words, charge, budget, .. } = self;
        drop(charge);
        let _charge = budget.charge(bytes + words.len() as u64 * 8)?;
        Ok(Relation(Rc::new(Rows { dictionaries, layout, words, _charge })))
    }

    /// Makes the dictionary of an open column, and the code of each of its cells.
    fn close_column(&mut self, column: usize) -> Result<(Dictionary, FxHashMap<u64, u32>), Limit> {
        let field = self.layout.fields[column];
        let mut codes = FxHashMap::default();
        for row in self.words.chunks_exact(self.layout.width) {
            if codes.insert(field.read(row), 0).is_none() {
                self.charge.grow(HASHED_BYTES)?;
            }
        }
        let mut values: Vec<(Value, u64)> =
            codes.keys().map(|&cell| (self.cells.decode(cell), cell)).collect();
        values.sort_unstable();
        codes.extend(values.iter().zip(0..).map(|((_, cell), code)| (*cell, code)));
        Ok((values.into_iter().map(|(value, _)| value).collect(), codes))
    }

    /// Rewrites every row in place in the final layout, which is never wider.
    fn repack(&mut self, layout: &Layout, codes: &[Option<FxHashMap<u64, u32>>]) {
        let rows = self.len();
        let mut packed = vec![0; layout.width];
        for row in 0..rows {
            let old = &self.words[row * self.layout.width..];
            packed.fill(0);
            for ((from, to), codes) in self.layout.fields.iter().zip(&layout.fields).zip(codes) {
                let bits = from.read(old);
                to.write(&mut packed, codes.as_ref().map_or(bits, |codes| codes[&bits].into()));
            }
            self.words[row * layout.width..][..layout.width].copy_from_slice(&packed);
        }
        self.words.truncate(rows * layout.width);
        self.words.shrink_to_fit();
        if !self.cells.others.is_empty() {
            sort_rows(&mut self.words, layout.width);
        }
    }
}

/// Values as single words. Integers of up to 63 bits are stored in the word itself, in their
/// order, with the top bit set. For any other value the word is its position in `others`.
#[derive(Default)]
struct Cells {
    others: IndexSet<Value, FxBuildHasher>,
    /// What the values in `others` hold on the heap.
    bytes: u64,
}

const INLINE: u64 = 1 << 63;
const BIAS: i64 = 1 << 62;

impl Cells {
    #[inline]
    fn encode(&mut self, value: &Value, charge: &mut Charge) -> Result<u64, Limit> {
        match value {
            Value::Int(number) if (-BIAS..BIAS).contains(number) => {
                Ok(INLINE | (number + BIAS) as u64)
            }
            _ => self.intern(value, charge),
        }
    }

    fn intern(&mut self, value: &Value, charge: &mut Charge) -> Result<u64, Limit> {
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
    fn is_greater(&self, a: u64, b: u64) -> bool {
        if a & b & INLINE != 0 { a > b } else { self.decode(a) > self.decode(b) }
    }
}

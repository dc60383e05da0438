//! Gathers rows in any order, with repeats, into a [`Relation`].
//!
//! A column whose dictionary is known beforehand is packed at once. Any other column is *open*:
//! it takes a whole word (a *cell*) until the end, when its dictionary is made. Whenever the
//! buffer fills, it is sorted and repeats are dropped, so memory follows the size of the result
//! and not the number of rows pushed.

use std::rc::Rc;

use super::cells::{CellCodes, Cells, HASHED_BYTES};
use super::layout::{Layout, bits_for, sort_rows};
use super::{Dictionary, KeepBest, Relation, Rows};
use crate::budget::MemoryReservation;
use crate::fold::Fold;
use crate::{Budget, Limit, Value};

/// Sorting pays off only once the buffer has this many words.
const FIRST_COMPACTION: usize = 1 << 20;
/// What a value costs in a dictionary.
const DICTIONARY_BYTES: u64 = 16;

pub(crate) struct Collector {
    /// Indexed by column; `None` for an open column.
    columns: Vec<Option<Dictionary>>,
    keep: Option<KeepBest>,
    layout: Layout,
    cells: Cells,
    words: Vec<u64>,
    /// How many words the buffer may hold, and has been charged for.
    room: usize,
    /// More distinct rows than this are a [`Limit::Rows`].
    pub most_rows: usize,
    charge: MemoryReservation,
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
        let cells = Cells::default();
        let charge = budget.charge(0)?;
        let budget = budget.clone();
        Ok(Self {
            columns,
            keep,
            layout,
            cells,
            words: Vec::new(),
            room: 0,
            most_rows: usize::MAX,
            charge,
            budget,
        })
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
        let mut word = 0;
        for &column in &self.layout.order {
            let field = self.layout.fields[column];
            if start + field.word > self.words.len() {
                // This field lies in the next word, so the one in hand is complete.
                self.words.push(word);
                word = 0;
            }
            let bits = match self.columns[column] {
                Some(_) => u64::from(code(column)),
                None => self.cells.encode(value(column), &mut self.charge)?,
            };
            word |= field.place(bits);
        }
        self.words.push(word);
        // A join often finds repeats one after another, and those need not wait for a sort.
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

    /// Sorts the buffer, and merges the rows of which only one may stay.
    fn compact(&mut self) -> Result<(), Limit> {
        let width = self.layout.width;
        self.budget.work(self.words.len())?;
        sort_rows(&mut self.words, width, width - usize::from(self.keep.is_some()));
        let mut kept = 0;
        for row in (0..self.words.len()).step_by(width) {
            if kept == 0 || !self.absorb(kept - width, row) {
                for word in 0..width {
                    self.words[kept + word] = self.words[row + word];
                }
                kept += width;
            }
        }
        self.words.truncate(kept);
        if self.len() > self.most_rows { Err(Limit::Rows(self.most_rows)) } else { Ok(()) }
    }

    #[cold]
    fn make_room(&mut self) -> Result<(), Limit> {
        let affordable = usize::try_from(self.budget.available() / 8).unwrap_or(usize::MAX);
        if self.room >= FIRST_COMPACTION || affordable < self.room || self.len() > self.most_rows {
            self.compact()?;
            self.check_dictionary_will_fit()?;
        }
        let used = self.words.len();
        let width = self.layout.width;
        let most = (u32::MAX as usize).saturating_mul(width);
        let wanted = used.saturating_mul(2).max(16 * width).min(most);
        // A little is left over for the dictionaries.
        let extra = wanted.saturating_sub(self.room).min(affordable - affordable / 16);
        // A buffer that stays nearly full would be sorted again and again for a few rows.
        if self.room + extra < used + used / 8 + width {
            return Err(self.budget.out_of_memory());
        }
        let reserved = self.words.try_reserve_exact(self.room + extra - used);
        reserved.map_err(|_| self.budget.allocation_failed())?;
        self.room += extra;
        self.charge.grow(extra as u64 * 8)
    }

    /// Stops an enormous interval early: its dictionary would take many times what its rows do.
    fn check_dictionary_will_fit(&self) -> Result<(), Limit> {
        let Some(&first) = self.layout.order.first() else { return Ok(()) };
        if self.columns[first].is_some() {
            return Ok(());
        }
        // The rows are sorted by this column, so each change between neighbours is a new value.
        let cells = self.cells_of(first);
        let distinct = cells.clone().zip(cells.skip(1)).filter(|(a, b)| a != b).count();
        let _trial = self.budget.charge(distinct as u64 * HASHED_BYTES)?;
        Ok(())
    }

    pub(crate) fn finish(mut self) -> Result<Relation, Limit> {
        self.compact()?;
        self.words.shrink_to_fit();
        self.charge.shrink((self.room - self.words.len()) as u64 * 8);
        let mut dictionaries = Vec::with_capacity(self.columns.len());
        let mut codes = Vec::with_capacity(self.columns.len());
        let mut bytes = self.cells.bytes;
        for column in 0..self.columns.len() {
            if let Some(known) = &self.columns[column] {
                dictionaries.push(known.clone());
                codes.push(None);
            } else {
                let (made, cell_codes) = self.cells.close(self.cells_of(column), &self.budget)?;
                bytes += made.len() as u64 * DICTIONARY_BYTES;
                dictionaries.push(made);
                codes.push(Some(cell_codes));
            }
        }
        let bits = |column: usize| bits_for(dictionaries[column].len());
        let layout = Layout::new(self.layout.order.clone(), bits);
        if codes.iter().any(Option::is_some) {
            self.repack(&layout, &codes);
        }
        let Self { words, charge, budget, .. } = self;
        // The buffer becomes the relation, so its charge is returned before the relation's is made.
        drop(charge);
        let _charge = budget.charge(bytes + words.len() as u64 * 8)?;
        Ok(Relation(Rc::new(Rows { dictionaries, layout, words, _charge })))
    }

    /// The cells of an open column.
    fn cells_of(&self, column: usize) -> impl Iterator<Item = u64> + Clone {
        let field = self.layout.fields[column];
        self.words.chunks_exact(self.layout.width).map(move |row| field.read(row))
    }

    /// Rewrites every row in place in the final layout, which is never wider.
    fn repack(&mut self, layout: &Layout, codes: &[Option<CellCodes>]) {
        let rows = self.len();
        // Most fields stay where they are, and those are copied a word at a time.
        let mut staying = vec![0; layout.width];
        let mut moving = Vec::with_capacity(codes.len());
        for ((&from, &to), codes) in self.layout.fields.iter().zip(&layout.fields).zip(codes) {
            match codes {
                None if from == to => staying[to.word] |= to.place(to.mask),
                _ => moving.push((from, to, codes)),
            }
        }
        let mut packed = vec![0; layout.width];
        for row in 0..rows {
            let old = &self.words[row * self.layout.width..];
            for (from, to, codes) in &moving {
                let bits = from.read(old);
                let code = match codes {
                    Some(codes) => u64::from(codes.get(bits)),
                    None => bits,
                };
                packed[to.word] |= to.place(code);
            }
            for word in 0..layout.width {
                let kept = self.words[row * self.layout.width + word] & staying[word];
                self.words[row * layout.width + word] = kept | packed[word];
                packed[word] = 0;
            }
        }
        self.words.truncate(rows * layout.width);
        self.words.shrink_to_fit();
        if !self.cells.are_in_order() {
            sort_rows(&mut self.words, layout.width, layout.width);
        }
    }
}

//! Where each column's bits lie in a packed row.
//!
//! The first column of the sort order takes the highest bits of the first word, and so on.
//! Comparing two rows word by word therefore compares them column by column.

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Field {
    pub word: usize,
    shift: u32,
    pub mask: u64,
}

impl Field {
    #[inline]
    pub(super) fn read(self, row: &[u64]) -> u64 {
        (row[self.word] >> self.shift) & self.mask
    }

    /// `bits` at their position in the field's word.
    #[inline]
    pub(super) fn place(self, bits: u64) -> u64 {
        bits << self.shift
    }
}

pub(super) struct Layout {
    /// Indexed by column.
    pub fields: Vec<Field>,
    /// The columns, most significant first.
    pub order: Vec<usize>,
    /// Words in a row: at least one.
    pub width: usize,
}

impl Layout {
    pub(super) fn new(order: Vec<usize>, bits: impl Fn(usize) -> u32) -> Self {
        let mut fields = vec![Field::default(); order.len()];
        let mut word = 0;
        let mut free = u64::BITS;
        for &column in &order {
            let bits = bits(column);
            // A field never straddles two words, so one shift and one mask read it.
            if bits > free {
                word += 1;
                free = u64::BITS;
            }
            free -= bits;
            fields[column] = Field { word, shift: free, mask: u64::MAX >> (u64::BITS - bits) };
        }
        Self { fields, order, width: word + 1 }
    }
}

/// The bits needed to tell `count` codes apart: at least one.
pub(super) fn bits_for(count: usize) -> u32 {
    (count.max(2) - 1).ilog2() + 1
}

/// Sorts rows of `width` words. Narrow rows are moved directly; wide ones through an index.
/// Rows that agree in their first `compared` words may end up in any order.
pub(super) fn sort_rows(words: &mut [u64], width: usize, compared: usize) {
    if compared == 0 {
        return;
    }
    match width {
        2 if compared == 1 => words.as_chunks_mut::<2>().0.sort_unstable_by_key(|row| row[0]),
        1 => words.sort_unstable(),
        2 => {
            // One comparison of two numbers is quicker than two of their halves.
            let (rows, _) = words.as_chunks_mut::<2>();
            rows.sort_unstable_by_key(|&[high, low]| u128::from(high) << 64 | u128::from(low));
        }
        3 => words.as_chunks_mut::<3>().0.sort_unstable(),
        4 => words.as_chunks_mut::<4>().0.sort_unstable(),
        _ => sort_wide_rows(words, width),
    }
}

fn sort_wide_rows(words: &mut [u64], width: usize) {
    let mut source: Vec<u32> = (0..(words.len() / width) as u32).collect();
    source.sort_unstable_by_key(|&row| &words[row as usize * width..][..width]);
    // Follows each cycle of the permutation, so that no second copy of the rows is needed.
    for start in 0..source.len() {
        let mut row = start;
        loop {
            let from = source[row] as usize;
            // A row that is its own source is in place, so no cycle is followed twice.
            source[row] = row as u32;
            if from == start || from == row {
                break;
            }
            for word in 0..width {
                words.swap(row * width + word, from * width + word);
            }
            row = from;
        }
    }
}

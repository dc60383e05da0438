//! Seeded random choices, which are the same on every platform.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// It draws only raw words from ChaCha. That stream is fixed for good, where the library's ways of
/// sampling may change between its versions.
pub struct SeededRng(ChaCha8Rng);

impl SeededRng {
    /// The same seed gives the same choices everywhere.
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    /// A number from 0 up to `bound`, which it is not.
    pub fn below(&mut self, bound: usize) -> usize {
        // The upper half of the product scales a 64-bit word down to the bound.
        ((u128::from(self.0.next_u64()) * bound as u128) >> 64) as usize
    }

    /// So many of `items`, or all if there are fewer, in their order.
    pub fn pick<T>(&mut self, mut items: Vec<T>, mut wanted: usize) -> Vec<T> {
        let mut left = items.len();
        items.retain(|_| {
            // Each item has the chance `wanted / left`, which makes all selections equally likely.
            let is_picked = self.below(left) < wanted;
            left -= 1;
            if is_picked {
                wanted -= 1;
            }
            is_picked
        });
        items
    }

    /// True with this probability.
    pub fn chance(&mut self, probability: f64) -> bool {
        f64::from(self.0.next_u32()) < probability * 2f64.powi(32)
    }
}

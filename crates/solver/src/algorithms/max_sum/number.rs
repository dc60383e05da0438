//! The numbers in Max-Sum's vectors. They are gains, so more is better, and damping makes them fractions.

use std::ops::Add;
use std::rc::Rc;

use crate::algorithms::common::gain::{FORBIDDEN, Gain};

/// With several optima, variables could choose parts of different ones, even on a tree. So each value has
/// a seeded liking, too small to outweigh a unit of gain. It is kept apart, so that it is never shown.
#[derive(Clone, Copy, Default)]
pub(super) struct Number {
    pub gain: f64,
    pub liking: f64,
}

/// A number for each value of a variable.
pub(super) type Vector = Rc<[Number]>;

impl Number {
    pub(super) const FORBIDDEN: Self = Self { gain: f64::NEG_INFINITY, liking: 0.0 };

    pub(super) fn of(cell: Gain) -> Self {
        if cell == FORBIDDEN { Self::FORBIDDEN } else { Self { gain: cell as f64, liking: 0.0 } }
    }

    pub(super) fn is_forbidden(self) -> bool {
        self.gain == f64::NEG_INFINITY
    }

    /// Whether gain plus liking is higher. The gains are subtracted first, because a tiny liking would
    /// be rounded away if it were added to a large gain.
    #[inline]
    pub(super) fn beats(self, other: Self) -> bool {
        self.gain - other.gain > other.liking - self.liking
    }

    /// The better of two numbers, and `self` on a tie. It has no branch, which the processor could
    /// not predict.
    #[inline]
    pub(super) fn max(self, other: Self) -> Self {
        std::hint::select_unpredictable(other.beats(self), other, self)
    }

    /// How far apart two numbers are. Two that are forbidden are the same.
    pub(super) fn distance(self, other: Self) -> f64 {
        if self.is_forbidden() && other.is_forbidden() {
            return 0.0;
        }
        (self.gain - other.gain).abs() + (self.liking - other.liking).abs()
    }

    fn times(self, factor: f64) -> Self {
        Self { gain: self.gain * factor, liking: self.liking * factor }
    }
}

impl Add for Number {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { gain: self.gain + other.gain, liking: self.liking + other.liking }
    }
}

/// The position of the best number, and of several such the first.
pub(super) fn best(numbers: &[Number]) -> usize {
    let mut best = 0;
    for (position, number) in numbers.iter().enumerate() {
        if number.beats(numbers[best]) {
            best = position;
        }
    }
    best
}

/// Adds two vectors, value by value.
pub(super) fn add_to(sums: &mut [Number], vector: &[Number]) {
    for (sum, &number) in sums.iter_mut().zip(vector) {
        *sum = *sum + number;
    }
}

/// Adds the same number to all of `sums`.
pub(super) fn add_to_each(sums: &mut [Number], number: Number) {
    for sum in sums {
        *sum = *sum + number;
    }
}

/// Shifts a vector so that its best number is 0, which changes no choice. Otherwise numbers would
/// grow for ever round a cycle.
pub(super) fn normalize(numbers: &mut [Number]) {
    let most = numbers[best(numbers)];
    if !most.is_forbidden() {
        add_to_each(numbers, most.times(-1.0));
    }
}

/// Mixes a `new` vector with the `last` one, whose share is `damping`.
pub(super) fn damp(new: &[Number], last: &[Number], damping: f64) -> impl Iterator<Item = Number> {
    new.iter().zip(last).map(move |(&new, &last)| mix(new, last, damping))
}

fn mix(new: Number, last: Number, damping: f64) -> Number {
    // What is forbidden is so for certain. Besides, 0 times ∞ is not a number.
    if new.is_forbidden() || last.is_forbidden() {
        Number::FORBIDDEN
    } else {
        last.times(damping) + new.times(1.0 - damping)
    }
}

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

    #[inline]
    pub(super) fn beats(self, other: Self) -> bool {
        self.gain - other.gain > other.liking - self.liking
    }

    /// The first, unless the other beats it.
    #[inline]
    pub(super) fn max(self, other: Self) -> Self {
        std::hint::select_unpredictable(other.beats(self), other, self)
    }

    pub(super) fn times(self, factor: f64) -> Self {
        Self { gain: self.gain * factor, liking: self.liking * factor }
    }
}

impl Add for Number {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { gain: self.gain + other.gain, liking: self.liking + other.liking }
    }
}

/// The position of the first of the best.
pub(super) fn best(numbers: &[Number]) -> usize {
    (0..numbers.len()).fold(0, |best, at| if numbers[at].beats(numbers[best]) { at } else { best })
}

pub(super) fn add_to(these: &mut [Number], those: &[Number]) {
    these.iter_mut().zip(those).for_each(|(this, &that)| *this = *this + that);
}

/// Makes the best number 0. Otherwise numbers would grow for ever round a cycle.
pub(super) fn normalized(mut numbers: Vec<Number>) -> Vec<Number> {
    let most = numbers[best(&numbers)];
    if !most.is_forbidden() {
        numbers.iter_mut().for_each(|number| *number = *number + most.times(-1.0));
    }
    numbers
}

/// What is forbidden is so for certain, and is not mixed with anything.
pub(super) fn damp(new: &[Number], last: &[Number], damping: f64) -> impl Iterator<Item = Number> {
    let mix = move |(&new, &last): (&Number, &Number)| {
        if new.is_forbidden() || last.is_forbidden() {
            Number::FORBIDDEN
        } else {
            last.times(damping) + new.times(1.0 - damping)
        }
    };
    new.iter().zip(last).map(mix)
}

//! What changes during the search, and is put back when it backtracks: the values that each
//! variable has left, the cost of each, and the lower bound.
//!
//! All of it is one list of numbers, and each change goes on a *trail*, so one loop undoes anything.
//! A lost value is swapped behind those that are left. Restoring a domain's size brings it back.

use std::collections::{BinaryHeap, VecDeque};

pub(super) type Cost = i64;

/// The cost of what is not allowed. It can be added to itself.
pub(super) const FORBIDDEN: Cost = 1 << 61;
/// All allowed costs together stay below this.
pub(super) const MAX_TOTAL: Cost = 1 << 56;

/// The place of the lower bound among the numbers. The size of each domain follows it.
const BOUND: usize = 0;

pub(super) struct Store {
    numbers: Vec<Cost>,
    /// The place and the old value of each number that was changed.
    trail: Vec<(usize, Cost)>,
    /// Where each variable's entries start, in `values` and in `numbers`, which has their costs.
    starts: Vec<usize>,
    /// Each variable's values. Those that it has left come first.
    values: Vec<u32>,
    /// A solution must cost less than this.
    pub limit: Cost,
    /// The variables that have lost values, and those whose values have gained costs.
    pub shrunk: Queue,
    pub raised: LastFirst,
    /// Work that the budget has not been told of yet.
    pub steps: usize,
}

impl Store {
    pub(super) fn new(sizes: &[usize]) -> Self {
        let mut numbers: Vec<Cost> = vec![0];
        numbers.extend(sizes.iter().map(|&size| size as Cost));
        // `values` starts with as much padding, so that one start serves both lists.
        let mut starts = Vec::new();
        let mut values = vec![0; numbers.len()];
        for &size in sizes {
            starts.push(values.len());
            values.extend(0..size as u32);
        }
        numbers.resize(values.len(), 0);
        let shrunk = Queue::full(sizes.len());
        let raised = LastFirst::new(sizes.len());
        Self { numbers, trail: Vec::new(), starts, values, limit: 0, shrunk, raised, steps: 0 }
    }

    /// Adds `count` numbers that start as `value`, and returns the place of the first.
    pub(super) fn allocate(&mut self, count: usize, value: Cost) -> usize {
        let first = self.numbers.len();
        self.numbers.resize(first + count, value);
        first
    }

    #[inline]
    pub(super) fn get(&self, place: usize) -> Cost {
        self.numbers[place]
    }

    /// The numbers from `place` on.
    #[inline]
    pub(super) fn from(&self, place: usize) -> &[Cost] {
        &self.numbers[place..]
    }

    #[inline]
    pub(super) fn set(&mut self, place: usize, number: Cost) {
        let old = std::mem::replace(&mut self.numbers[place], number);
        self.trail.push((place, old));
    }

    #[inline]
    pub(super) fn add(&mut self, place: usize, amount: Cost) {
        self.set(place, self.numbers[place] + amount);
    }

    /// A point to [`Store::undo`] to.
    pub(super) fn mark(&self) -> usize {
        self.trail.len()
    }

    pub(super) fn undo(&mut self, mark: usize) {
        for (place, number) in self.trail.drain(mark..).rev() {
            self.numbers[place] = number;
        }
    }

    /// What every solution from here costs at least.
    #[inline]
    pub(super) fn bound(&self) -> Cost {
        self.numbers[BOUND]
    }

    pub(super) fn set_bound(&mut self, bound: Cost) {
        self.set(BOUND, bound);
    }

    /// A further cost of this much or more leads to no solution.
    #[inline]
    pub(super) fn slack(&self) -> Cost {
        self.limit - self.bound()
    }

    #[inline]
    pub(super) fn size(&self, variable: usize) -> usize {
        self.numbers[1 + variable] as usize
    }

    #[inline]
    pub(super) fn domain(&self, variable: usize) -> &[u32] {
        &self.values[self.starts[variable]..][..self.size(variable)]
    }

    /// The cost of each value of a variable. One that it has lost is `FORBIDDEN`.
    #[inline]
    pub(super) fn costs(&self, variable: usize) -> &[Cost] {
        &self.numbers[self.starts[variable]..]
    }

    /// [`Store::update`] must follow, unless the cost went down.
    #[inline]
    pub(super) fn add_cost(&mut self, variable: usize, value: u32, amount: Cost) {
        let place = self.starts[variable] + value as usize;
        self.set(place, FORBIDDEN.min(self.numbers[place] + amount));
    }

    pub(super) fn forbid(&mut self, variable: usize, value: u32) {
        self.set(self.starts[variable] + value as usize, FORBIDDEN);
    }

    pub(super) fn assign(&mut self, variable: usize, value: u32) {
        for position in 0..self.size(variable) {
            let other = self.domain(variable)[position];
            if other != value {
                self.forbid(variable, other);
            }
        }
    }

    /// Moves the cost of a variable's cheapest value into the bound, and drops the values that
    /// cost too much. False if none is left.
    pub(super) fn update(&mut self, variable: usize) -> bool {
        let start = self.starts[variable];
        let before = self.size(variable);
        let mut least = FORBIDDEN;
        let mut most = 0;
        for &value in self.domain(variable) {
            let cost = self.numbers[start + value as usize];
            least = least.min(cost);
            most = most.max(cost);
        }
        let slack = self.slack();
        let mut size = before;
        self.steps += size;
        if least >= slack {
            return false;
        }
        if least == 0 && most < slack {
            return true;
        }
        // Going backwards, a dropped value is swapped only with one that has been dealt with.
        for position in (0..size).rev() {
            let place = start + self.values[start + position] as usize;
            if self.numbers[place] >= slack {
                self.set(place, FORBIDDEN);
                size -= 1;
                self.values.swap(start + position, start + size);
            } else if least > 0 {
                self.add(place, -least);
            }
        }
        if least > 0 {
            self.add(BOUND, least);
        }
        if size < before {
            self.set(1 + variable, size as Cost);
            self.shrunk.push(variable);
        }
        true
    }

    /// Like `update`, after some of the variable's values gained costs.
    pub(super) fn raise(&mut self, variable: usize) -> bool {
        self.raised.push(variable);
        self.update(variable)
    }
}

/// Numbers that wait their turn, each at most once.
pub(super) struct Queue {
    waiting: VecDeque<usize>,
    is_waiting: Vec<bool>,
}

impl Queue {
    /// All numbers below `count` are waiting.
    pub(super) fn full(count: usize) -> Self {
        Self { waiting: (0..count).collect(), is_waiting: vec![true; count] }
    }

    #[inline]
    pub(super) fn push(&mut self, item: usize) {
        if !self.is_waiting[item] {
            self.is_waiting[item] = true;
            self.waiting.push_back(item);
        }
    }

    pub(super) fn pop(&mut self) -> Option<usize> {
        let item = self.waiting.pop_front()?;
        self.is_waiting[item] = false;
        Some(item)
    }

    pub(super) fn clear(&mut self) {
        while self.pop().is_some() {}
    }
}

/// Like a [`Queue`], but the greatest goes first.
pub(super) struct LastFirst {
    waiting: BinaryHeap<usize>,
    is_waiting: Vec<bool>,
}

impl LastFirst {
    fn new(count: usize) -> Self {
        Self { waiting: BinaryHeap::new(), is_waiting: vec![false; count] }
    }

    #[inline]
    pub(super) fn push(&mut self, item: usize) {
        if !self.is_waiting[item] {
            self.is_waiting[item] = true;
            self.waiting.push(item);
        }
    }

    pub(super) fn pop(&mut self) -> Option<usize> {
        let item = self.waiting.pop()?;
        self.is_waiting[item] = false;
        Some(item)
    }

    pub(super) fn clear(&mut self) {
        for item in self.waiting.drain() {
            self.is_waiting[item] = false;
        }
    }
}

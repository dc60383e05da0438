//! Prefixes of combinations, the most promising first. Each prefix is a shorter one and one more
//! value, so together they are a tree, whose leaves are in the queue.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use dpop_asp::{Budget, Limit, MemoryReservation};

use crate::algorithms::common::gain::{FORBIDDEN, Gain};

/// What a prefix takes in both lists, with the room that they keep free for growing.
const PREFIX_BYTES: u64 = 120;

/// Of equal bounds the known one is the better, because taking it needs no more ASKs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rating {
    /// The most that a prefix can lead to.
    pub bound: Gain,
    /// Whether each child has sent a GOOD that begins like this.
    pub is_known: bool,
}

/// Stands in for a rating that is not worked out yet. It beats any true one, so it is put right first.
const UNRATED: Rating = Rating { bound: Gain::MAX, is_known: false };

/// A prefix in the queue. Of equal ratings the longest goes first, and then the oldest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Waiting {
    pub rating: Rating,
    pub length: usize,
    prefix: Reverse<usize>,
}

impl Waiting {
    fn new(prefix: usize, length: usize, rating: Rating) -> Self {
        Self { rating, length, prefix: Reverse(prefix) }
    }

    /// The number of the prefix, by which [`Queue::values`] finds it.
    pub(super) fn prefix(self) -> usize {
        self.prefix.0
    }
}

/// A node of the tree: the prefix with the number `shorter`, and one more `value`.
struct Prefix {
    shorter: usize,
    value: usize,
    /// Whether it was known when it was last rated.
    was_known: bool,
    /// The prefixes that have replaced it, once it has left the queue.
    longer: Option<Range<usize>>,
}

/// A heap that keeps a newcomer apart while it is the best. Mostly it is taken out again at once,
/// and so never has to travel through the whole heap.
struct Heap {
    top: Option<Waiting>,
    rest: BinaryHeap<Waiting>,
}

impl Heap {
    fn peek(&self) -> Option<Waiting> {
        self.top.or_else(|| self.rest.peek().copied())
    }

    fn pop(&mut self) -> Option<Waiting> {
        self.top.take().or_else(|| self.rest.pop())
    }

    fn push(&mut self, new: Waiting) {
        let is_best = self.peek().is_none_or(|best| new > best);
        if !is_best {
            self.rest.push(new);
        } else if let Some(former) = self.top.replace(new) {
            self.rest.push(former);
        }
    }
}

pub(super) struct Queue {
    /// Every prefix that was ever made, by its number. The first is the empty one.
    prefixes: Vec<Prefix>,
    heap: Heap,
    budget: Budget,
    charge: MemoryReservation,
}

impl Queue {
    pub(super) fn new(budget: &Budget) -> Result<Self, Limit> {
        Ok(Self {
            prefixes: vec![Prefix { shorter: 0, value: 0, was_known: false, longer: None }],
            heap: Heap { top: Some(Waiting::new(0, 0, UNRATED)), rest: BinaryHeap::new() },
            budget: budget.clone(),
            charge: budget.charge(0)?,
        })
    }

    /// The values of a prefix that has `length` of them.
    pub(super) fn values(&self, mut prefix: usize, length: usize) -> Vec<usize> {
        let mut values = vec![0; length];
        for value in values.iter_mut().rev() {
            *value = self.prefixes[prefix].value;
            prefix = self.prefixes[prefix].shorter;
        }
        values
    }

    pub(super) fn front(&mut self) -> Option<Waiting> {
        // A prefix that was recalled is in the heap twice, and counts only once.
        while self.prefixes[self.heap.peek()?.prefix()].longer.is_some() {
            self.heap.pop();
        }
        self.heap.peek()
    }

    /// Gives the front a new rating, and with it a new place. A forbidden prefix leaves the queue.
    pub(super) fn rate_front(&mut self, rating: Rating) {
        let Some(front) = self.heap.pop() else { return };
        let prefix = &mut self.prefixes[front.prefix()];
        prefix.was_known = rating.is_known;
        if rating.bound == FORBIDDEN {
            prefix.longer = Some(0..0);
        } else {
            self.heap.push(Waiting { rating, ..front });
        }
    }

    /// Takes the front out of the queue for good.
    pub(super) fn drop_front(&mut self) -> Result<(), Limit> {
        self.replace_front([])
    }

    /// Replaces the front by a longer prefix for each value that is allowed. `ratings` is by value.
    pub(super) fn replace_front(
        &mut self,
        ratings: impl IntoIterator<Item = Rating>,
    ) -> Result<(), Limit> {
        let Some(front) = self.heap.pop() else { return Ok(()) };
        let shorter = front.prefix();
        let first = self.prefixes.len();
        for (value, rating) in ratings.into_iter().enumerate() {
            if rating.bound == FORBIDDEN {
                continue;
            }
            self.charge.grow(PREFIX_BYTES)?;
            self.heap.push(Waiting::new(self.prefixes.len(), front.length + 1, rating));
            self.prefixes.push(Prefix { shorter, value, was_known: rating.is_known, longer: None });
        }
        self.prefixes[shorter].longer = Some(first..self.prefixes.len());
        Ok(())
    }

    /// Has those prefixes rated anew that were not known and agree with `wanted`, which has a value
    /// for some of the columns.
    pub(super) fn recall(&mut self, wanted: &[Option<usize>]) -> Result<(), Limit> {
        // A walk down the tree from the empty prefix, with the number and length of each to visit.
        let mut pending = vec![(0, 0)];
        while let Some((number, length)) = pending.pop() {
            self.budget.work(8)?;
            let prefix = &self.prefixes[number];
            if let Some(longer) = prefix.longer.clone() {
                for next in longer {
                    if wanted[length].is_none_or(|value| value == self.prefixes[next].value) {
                        pending.push((next, length + 1));
                    }
                }
            } else if !prefix.was_known {
                self.charge.grow(PREFIX_BYTES / 2)?;
                self.heap.push(Waiting::new(number, length, UNRATED));
            }
        }
        Ok(())
    }
}

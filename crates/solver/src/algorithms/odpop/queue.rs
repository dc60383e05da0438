//! Starts of combinations, the most promising first. Each start is a shorter one and one more
//! value, so together they are a tree, whose leaves are in the queue.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use dpop_asp::{Budget, Limit, MemoryReservation};

use crate::algorithms::common::gain::{FORBIDDEN, Gain};

/// What a start takes in both lists, with the room that they keep free for growing.
const START_BYTES: u64 = 120;

/// Of equal bounds the known one is the better, because taking it needs no more ASKs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rating {
    /// The most that a start can lead to.
    pub bound: Gain,
    /// Whether each child has sent a GOOD that starts like this.
    pub is_known: bool,
}

/// It is better than any true rating, and so is put right first.
const UNRATED: Rating = Rating { bound: Gain::MAX, is_known: false };

/// A start in the queue. Of equal ratings the longest goes first, and then the oldest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Waiting {
    pub rating: Rating,
    pub length: usize,
    pub start: Reverse<usize>,
}

struct Start {
    shorter: usize,
    value: usize,
    was_known: bool,
    /// The starts that have replaced it, once it has left the queue.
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
        self.rest.extend(if Some(new) > self.peek() { self.top.replace(new) } else { Some(new) });
    }
}

pub(super) struct Queue {
    /// The first is the empty one.
    starts: Vec<Start>,
    heap: Heap,
    budget: Budget,
    charge: MemoryReservation,
}

impl Queue {
    pub(super) fn new(budget: &Budget) -> Result<Self, Limit> {
        Ok(Self {
            starts: vec![Start { shorter: 0, value: 0, was_known: false, longer: None }],
            heap: Heap {
                top: Some(Waiting { rating: UNRATED, length: 0, start: Reverse(0) }),
                rest: BinaryHeap::new(),
            },
            budget: budget.clone(),
            charge: budget.charge(0)?,
        })
    }

    pub(super) fn values(&self, mut start: usize, length: usize) -> Vec<usize> {
        let mut values = vec![0; length];
        for value in values.iter_mut().rev() {
            *value = self.starts[start].value;
            start = self.starts[start].shorter;
        }
        values
    }

    pub(super) fn front(&mut self) -> Option<Waiting> {
        // A start that was recalled is in the heap twice, and counts only once.
        while self.starts[self.heap.peek()?.start.0].longer.is_some() {
            self.heap.pop();
        }
        self.heap.peek()
    }

    pub(super) fn rate_front(&mut self, rating: Rating) {
        let Some(front) = self.heap.pop() else { return };
        let start = &mut self.starts[front.start.0];
        start.was_known = rating.is_known;
        start.longer = (rating.bound == FORBIDDEN).then_some(0..0);
        if rating.bound != FORBIDDEN {
            self.heap.push(Waiting { rating, ..front });
        }
    }

    /// Replaces the front by a longer start for each value that is allowed. `ratings` is by value.
    pub(super) fn replace_front(
        &mut self,
        ratings: impl IntoIterator<Item = Rating>,
    ) -> Result<(), Limit> {
        let Some(Waiting { length, start: Reverse(shorter), .. }) = self.heap.pop() else {
            return Ok(());
        };
        let first = self.starts.len();
        for (value, rating) in
            ratings.into_iter().enumerate().filter(|(_, rating)| rating.bound != FORBIDDEN)
        {
            self.charge.grow(START_BYTES)?;
            self.heap.push(Waiting {
                rating,
                length: length + 1,
                start: Reverse(self.starts.len()),
            });
            self.starts.push(Start { shorter, value, was_known: rating.is_known, longer: None });
        }
        self.starts[shorter].longer = Some(first..self.starts.len());
        Ok(())
    }

    /// Has those starts rated anew that were not known and agree with `wanted`, which has a value
    /// for some of the columns.
    pub(super) fn recall(&mut self, wanted: &[Option<usize>]) -> Result<(), Limit> {
        let mut pending = vec![(0, 0)];
        while let Some((start, length)) = pending.pop() {
            self.budget.work(8)?;
            match &self.starts[start].longer {
                Some(longer) => {
                    let agrees = |&at: &usize| {
                        wanted[length].is_none_or(|value| value == self.starts[at].value)
                    };
                    pending.extend(longer.clone().filter(agrees).map(|at| (at, length + 1)));
                }
                None if self.starts[start].was_known => {}
                None => {
                    self.charge.grow(START_BYTES / 2)?;
                    self.heap.push(Waiting { rating: UNRATED, length, start: Reverse(start) });
                }
            }
        }
        Ok(())
    }
}

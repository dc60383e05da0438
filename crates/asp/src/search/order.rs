//! Picks the next guess: the variable that was most *active* in recent conflicts (VSIDS). It gets the
//! value that satisfies more of the clauses learned so far, or else the one that it had last.

use super::assignment::Assignment;
use super::literal::Literal;

/// Each conflict counts for this share of the one after it.
const DECAY: f64 = 0.95;
/// All activities are scaled down before they could overflow.
const MAX_ACTIVITY: f64 = 1e100;

pub(super) struct Order {
    activity: Vec<f64>,
    increment: f64,
    /// By variable: how much more often it was learned positive than negative.
    balance: Vec<i64>,
    /// By variable: its last value.
    phase: Vec<bool>,
    /// A binary heap with the most active first. It has every variable that is without a value.
    heap: Vec<u32>,
    /// By variable: its position in the heap.
    positions: Vec<Option<u32>>,
}

impl Order {
    /// The first `atoms` variables start out true, which soon settles a choice of a few among many.
    pub(super) fn new(variables: usize, atoms: usize) -> Self {
        Self {
            activity: vec![0.0; variables],
            increment: 1.0,
            balance: vec![0; variables],
            phase: (0..variables).map(|variable| variable < atoms).collect(),
            heap: (0..variables as u32).collect(),
            positions: (0..variables as u32).map(Some).collect(),
        }
    }

    /// `None` if every variable has a value.
    pub(super) fn pick(&mut self, assignment: &Assignment) -> Option<Literal> {
        if assignment.trail().len() == self.phase.len() {
            return None;
        }
        loop {
            let variable = self.pop()?;
            let balance = self.balance[variable];
            let is_positive = if balance == 0 { self.phase[variable] } else { balance > 0 };
            let literal = Literal::new(variable, is_positive);
            // A variable stays in the heap when propagation gives it a value, and is skipped here.
            if assignment.value(literal).is_none() {
                return Some(literal);
            }
        }
    }

    /// Takes `literal` for the last value of its variable, which may be picked again.
    pub(super) fn offer(&mut self, literal: Literal) {
        let variable = literal.variable();
        self.phase[variable] = literal.is_positive();
        if self.positions[variable].is_none() {
            self.heap.push(variable as u32);
            self.sift_up(self.heap.len() - 1);
        }
    }

    /// Counts that `variable` took part in the current conflict.
    pub(super) fn bump(&mut self, variable: usize) {
        self.activity[variable] += self.increment;
        if let Some(position) = self.positions[variable] {
            self.sift_up(position as usize);
        }
    }

    pub(super) fn end_conflict(&mut self, learned: &[Literal]) {
        for literal in learned {
            self.balance[literal.variable()] += if literal.is_positive() { 1 } else { -1 };
        }
        // Raising the increment does the same as lowering every activity.
        self.increment /= DECAY;
        if self.increment > MAX_ACTIVITY {
            for activity in &mut self.activity {
                *activity /= MAX_ACTIVITY;
            }
            self.increment /= MAX_ACTIVITY;
        }
    }

    /// Of equally active variables the earlier comes first, so atoms come before gates.
    fn precedes(&self, a: u32, b: u32) -> bool {
        (self.activity[a as usize], b) > (self.activity[b as usize], a)
    }

    fn put(&mut self, position: usize, variable: u32) {
        self.heap[position] = variable;
        self.positions[variable as usize] = Some(position as u32);
    }

    fn sift_up(&mut self, mut position: usize) {
        let variable = self.heap[position];
        while position > 0 {
            let parent = (position - 1) / 2;
            if !self.precedes(variable, self.heap[parent]) {
                break;
            }
            self.put(position, self.heap[parent]);
            position = parent;
        }
        self.put(position, variable);
    }

    fn pop(&mut self) -> Option<usize> {
        let last = self.heap.pop()?;
        let first = self.heap.first().copied().unwrap_or(last) as usize;
        // The gap at the top sinks until the heap's last entry fits into it.
        let mut position = 0;
        while let Some(&left) = self.heap.get(2 * position + 1) {
            let is_right =
                self.heap.get(2 * position + 2).is_some_and(|&right| self.precedes(right, left));
            let child = 2 * position + 1 + usize::from(is_right);
            if self.precedes(last, self.heap[child]) {
                break;
            }
            self.put(position, self.heap[child]);
            position = child;
        }
        if !self.heap.is_empty() {
            self.put(position, last);
        }
        self.positions[first] = None;
        Some(first)
    }
}

//! The literals that hold so far, in the order in which they came to, and why.
//!
//! Each guess opens a new *level*, which also takes all that follows from it. What holds at level 0
//! needs no guess.

use super::literal::Literal;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reason {
    /// It was guessed, or holds whatever else does.
    None,
    /// The other literal of a clause of two is false.
    Pair(Literal),
    /// All other literals of this clause are false.
    Clause(u32),
    /// The sum cannot do without its term at this position.
    Sum { sum: u32, term: u32 },
    /// Its negation is a member of this unfounded set.
    UnfoundedSet(u32),
}

/// A clause whose literals are all false.
pub(super) type Conflict = Vec<Literal>;

#[derive(Clone, Copy)]
struct Entry {
    level: u32,
    position: u32,
    reason: Reason,
}

pub(super) struct Assignment {
    /// By literal.
    values: Vec<Option<bool>>,
    /// By variable.
    entries: Vec<Entry>,
    trail: Vec<Literal>,
    /// The position in the trail of each guess.
    guesses: Vec<usize>,
}

impl Assignment {
    pub(super) fn new(variables: usize) -> Self {
        let entries = vec![Entry { level: 0, position: 0, reason: Reason::None }; variables];
        Self { values: vec![None; 2 * variables], entries, trail: Vec::new(), guesses: Vec::new() }
    }

    pub(super) fn value(&self, literal: Literal) -> Option<bool> {
        self.values[literal.index()]
    }

    pub(super) fn is_true(&self, literal: Literal) -> bool {
        self.value(literal) == Some(true)
    }

    pub(super) fn is_false(&self, literal: Literal) -> bool {
        self.value(literal) == Some(false)
    }

    pub(super) fn trail(&self) -> &[Literal] {
        &self.trail
    }

    pub(super) fn level(&self) -> usize {
        self.guesses.len()
    }

    pub(super) fn level_of(&self, literal: Literal) -> usize {
        self.entries[literal.variable()].level as usize
    }

    pub(super) fn position_of(&self, literal: Literal) -> usize {
        self.entries[literal.variable()].position as usize
    }

    pub(super) fn reason_of(&self, literal: Literal) -> Reason {
        self.entries[literal.variable()].reason
    }

    /// The literals of all levels above `level`. The first is a guess.
    pub(super) fn above(&self, level: usize) -> &[Literal] {
        match self.guesses.get(level) {
            Some(&start) => &self.trail[start..],
            None => &[],
        }
    }

    /// `literal` must have no value yet.
    pub(super) fn assign(&mut self, literal: Literal, reason: Reason) {
        let level = self.guesses.len() as u32;
        let position = self.trail.len() as u32;
        self.entries[literal.variable()] = Entry { level, position, reason };
        self.values[literal.index()] = Some(true);
        self.values[(!literal).index()] = Some(false);
        self.trail.push(literal);
    }

    pub(super) fn guess(&mut self, literal: Literal) {
        self.guesses.push(self.trail.len());
        self.assign(literal, Reason::None);
    }

    pub(super) fn backtrack(&mut self, level: usize) {
        let kept = self.trail.len() - self.above(level).len();
        for literal in self.trail.drain(kept..) {
            self.values[literal.index()] = None;
            self.values[(!literal).index()] = None;
        }
        self.guesses.truncate(level);
    }
}

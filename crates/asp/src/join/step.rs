//! The instructions that a planned join consists of.
//!
//! A step fails or passes, and some can pass several times with different values. Each step
//! writes only to places of its own, so backtracking has nothing to undo.

use std::rc::Rc;

use crate::Relation;
use crate::ast::Comparison;
use crate::compile::{Argument, Expr, Var};

/// One key column of one atom's index.
#[derive(Clone, Copy)]
pub(super) struct Level {
    pub atom: usize,
    pub depth: usize,
    pub variable: Var,
}

/// Two masks of one key: its candidates before an atom has had its say, and after.
#[derive(Clone, Copy)]
pub(super) struct Narrow {
    pub from: usize,
    pub to: usize,
}

pub(super) enum Outcome {
    Fail,
    Pass,
    /// Passes, and can be resumed from this state for another value.
    PassWithMore(u64),
}

impl Outcome {
    /// Passes, to be resumed from `state` if the step has more values.
    #[inline]
    pub(super) fn pass(has_more: bool, state: u64) -> Self {
        if has_more { Self::PassWithMore(state) } else { Self::Pass }
    }
}

impl From<bool> for Outcome {
    #[inline]
    fn from(passes: bool) -> Self {
        if passes { Self::Pass } else { Self::Fail }
    }
}

pub(super) enum Step {
    /// Binds a key to each candidate that is left in a mask.
    Choose {
        variable: Var,
        mask: usize,
    },
    /// Follows a key's value down a trie. If the atom has another key, the values that it still
    /// allows there narrow that key's candidates: `masks[to] = masks[from] & allowed`.
    Descend {
        level: Level,
        narrow: Option<Narrow>,
    },
    /// Binds a key to each value that it has in an atom's current rows.
    Scan(Level),
    /// Narrows an atom's current rows to those with a key's value.
    Seek(Level),
    /// Binds an atom's tail from each of its current rows.
    Read {
        atom: usize,
    },
    /// Binds a variable to each integer of an interval, or checks that it is one of them.
    Interval {
        variable: Var,
        low: Expr,
        high: Expr,
        binds: bool,
        origin: usize,
    },
    /// `origin` is `None` for an equation that we rearranged, whose failure is just a mismatch.
    Assign {
        variable: Var,
        expr: Expr,
        origin: Option<usize>,
    },
    Compare {
        left: Expr,
        comparison: Comparison,
        right: Expr,
        origin: usize,
    },
    /// Makes a function term from its parts.
    Build {
        whole: Var,
        name: Rc<str>,
        parts: Vec<Argument>,
    },
    /// Takes a function term apart. Each part is bound if flagged, and compared if not.
    Unpack {
        whole: Var,
        name: Rc<str>,
        parts: Vec<(Argument, bool)>,
    },
    /// Passes if the relation lacks this row.
    Absent {
        relation: Relation,
        arguments: Vec<Argument>,
    },
    /// Checks an aggregate's bounds, after binding a variable to its value if asked to.
    Aggregate {
        index: usize,
        binds: Option<Var>,
    },
    /// Fails if the memo with this number shows that nothing new lies ahead.
    Remember(usize),
}

impl Step {
    /// Whether it may pass many times, so that the steps after it run more often than it does.
    pub(super) fn branches(&self) -> bool {
        matches!(self, Self::Choose { .. } | Self::Scan(_) | Self::Interval { binds: true, .. })
    }
}

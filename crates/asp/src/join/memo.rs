//! Keeps the join from searching the same remainder twice.
//!
//! In `row(U) :- f(V,A), g(W,B), h(Z,C), A + B = C, U = V + W + Z.`, once `A` and `B` are bound, the
//! rest of the join depends only on their sum. That sum is the *context*. If it has been seen
//! before, going on would find the same rows again. If only the best `U` is wanted, the running
//! total `V + W` is left out of the context, and the join goes on only with a better one.

use rustc_hash::FxHashMap;

use super::Bindings;
use crate::ast::Fold;
use crate::budget::MemoryReservation;
use crate::compile::Var;
use crate::{Budget, Limit};

/// A context of more variables rarely repeats.
pub(super) const MAX_CONTEXT: usize = 4;
/// Beyond this many contexts, new ones are searched but not remembered.
const MAX_ENTRIES: usize = 1 << 18;
const ENTRY_BYTES: u64 = 96;

pub(super) struct Memo {
    context: Vec<Var>,
    total: Option<(Var, Fold)>,
    /// The best total with which each context has been searched.
    seen: FxHashMap<[i64; MAX_CONTEXT], i64>,
    charge: MemoryReservation,
}

impl Memo {
    pub(super) fn new(
        context: Vec<Var>,
        total: Option<(Var, Fold)>,
        budget: &Budget,
    ) -> Result<Self, Limit> {
        Ok(Self { context, total, seen: FxHashMap::default(), charge: budget.charge(0)? })
    }

    pub(super) fn clear(&mut self) {
        self.charge.shrink(self.seen.len() as u64 * ENTRY_BYTES);
        self.seen.clear();
    }

    /// Whether going on from here could find anything that is not already outdone.
    pub(super) fn is_promising(&mut self, bindings: &Bindings) -> bool {
        let mut key = [0; MAX_CONTEXT];
        for (part, &variable) in key.iter_mut().zip(&self.context) {
            *part = match (bindings.dictionary(variable), bindings.get(variable).as_int()) {
                (Some(_), _) => bindings.code(variable).into(),
                (None, Some(number)) => number,
                (None, None) => return true,
            };
        }
        // Flipping the bits reverses the order, so that greater is better under `#min` too.
        let merit = match self.total.map(|(total, fold)| (bindings.get(total).as_int(), fold)) {
            None => 0,
            Some((Some(total), Fold::Max)) => total,
            Some((Some(total), _)) => !total,
            Some((None, _)) => return true,
        };
        if let Some(best) = self.seen.get_mut(&key) {
            let is_better = merit > *best;
            *best = merit.max(*best);
            return is_better;
        }
        if self.seen.len() < MAX_ENTRIES && self.charge.grow(ENTRY_BYTES).is_ok() {
            self.seen.insert(key, merit);
        }
        true
    }
}

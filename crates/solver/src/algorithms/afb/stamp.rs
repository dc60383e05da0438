//! Time stamps, which tell an old CPA from a new one although the agents share no clock.
//!
//! Each agent counts the choices that it has made in the whole run. A CPA's stamp has the count at
//! which each of its agents made the choice that is in it.

use crate::algorithms::common::partial::Partial;
use crate::explain::Phrase;

/// A longer time stamp is shown by its end.
const MAX_SHOWN: usize = 8;

/// The stamp of the CPA that an agent makes of `received` with its `count`-th choice.
pub(super) fn after(received: &Partial, count: u64) -> Vec<u64> {
    [received.stamp.as_slice(), &[count]].concat()
}

/// Whether one of the choices in `cpa` has been replaced by the time of `other`. At the first agent
/// where two stamps differ, the higher count is the later one.
pub(super) fn is_older(cpa: &Partial, other: &Partial) -> bool {
    // A CPA is not out of date just because another goes on from it.
    let shared = cpa.stamp.len().min(other.stamp.len());
    cpa.stamp[..shared] < other.stamp[..shared]
}

/// The stamp of a CPA in words, such as `(1, 2, 5)`.
pub(super) fn describe(cpa: &Partial) -> Phrase {
    let hidden = cpa.stamp.len().saturating_sub(MAX_SHOWN);
    let counts: Vec<String> = cpa.stamp[hidden..].iter().map(u64::to_string).collect();
    let ellipsis = if hidden > 0 { "…, " } else { "" };
    Phrase::Words(format!("({ellipsis}{})", counts.join(", ")).into())
}

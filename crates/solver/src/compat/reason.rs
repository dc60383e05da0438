//! What is behind a step of ODPOP or AFB, in the one enum that 0.1.0 had for both.

use std::any::Any;
use std::rc::Rc;

use dpop_model::AgentId;

use crate::algorithms::OrderReason;
use crate::algorithms::afb::{AfbReason, Cpa};
use crate::algorithms::odpop::{Candidate, CandidateTerm, OdpopReason};

/// A combination that an ODPOP agent weighs up.
#[deprecated(note = "use `Candidate`")]
pub type Prospect = Candidate;

/// One number in its sum.
#[deprecated(note = "use `CandidateTerm`")]
pub type ProspectTerm = CandidateTerm;

/// Why an agent did what it did. A `bound` is the loss of the best solution that it knows of, and
/// any loss that is `None` is infinite.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "each variant's line explains its fields")]
#[deprecated(note = "use `Run::explain` and `Run::work`")]
pub enum Reason {
    /// It asks because this combination may be its best, but some of its terms are only bounds.
    /// There is none before the children's first GOODs.
    Doubt(Option<Candidate>),
    /// This combination is its best that is left, as it is no worse than `rival`, the most
    /// promising of the others.
    Proof { best: Candidate, rival: Option<Candidate> },
    /// It has no allowed combination left.
    Exhausted,
    /// The agents, in the order in which they choose.
    Order(Rc<[AgentId]>),
    /// It has just added its values to `cpa`, as they lose at least `outlook`, which leaves hope.
    Chosen { cpa: Rc<Cpa>, outlook: i64, bound: Option<i64> },
    /// Under `cpa`, its own constraints lose at least `estimate`.
    Estimated { cpa: Rc<Cpa>, estimate: Option<i64> },
    /// The loss of `cpa` and these `estimates` together reach the bound.
    Hopeless { cpa: Rc<Cpa>, estimates: Vec<(AgentId, Option<i64>)>, bound: Option<i64> },
    /// It has `tried` so many choices under `cpa`, and none of the others stays below the bound.
    Stuck { cpa: Rc<Cpa>, tried: usize, bound: Option<i64> },
    /// A message from `sender` was about `cpa`, but it has seen `newer`, or has itself backtracked.
    Stale { sender: AgentId, cpa: Rc<Cpa>, newer: Option<Rc<Cpa>> },
    /// The search is over, and this is the best solution.
    Finished(Option<Rc<Cpa>>),
}

impl Reason {
    pub(crate) fn of(reason: &dyn Any) -> Option<Self> {
        if let Some(OrderReason { agents, .. }) = reason.downcast_ref() {
            return Some(Self::Order(agents.clone()));
        }
        if let Some(reason) = reason.downcast_ref::<OdpopReason>() {
            return Some(match reason.clone() {
                OdpopReason::Doubt(candidate) => Self::Doubt(candidate),
                OdpopReason::Proof { best, rival } => Self::Proof { best, rival },
                OdpopReason::Exhausted => Self::Exhausted,
            });
        }
        Some(match reason.downcast_ref::<AfbReason>()?.clone() {
            AfbReason::Chosen { cpa, outlook, bound } => Self::Chosen { cpa, outlook, bound },
            AfbReason::Estimated { cpa, estimate, .. } => Self::Estimated { cpa, estimate },
            AfbReason::Hopeless { cpa, estimates, bound } => {
                Self::Hopeless { cpa, estimates, bound }
            }
            AfbReason::Stuck { cpa, tried, bound } => Self::Stuck { cpa, tried, bound },
            AfbReason::Stale { sender, cpa, newer, .. } => Self::Stale { sender, cpa, newer },
            AfbReason::Finished(best) => Self::Finished(best),
        })
    }
}

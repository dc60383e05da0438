//! The methods of a run that only programs written against 0.1.0 use.
#![expect(deprecated)]

use dpop_model::{AgentId, Algorithm};

use super::Run;
use crate::algorithms::Losses;
use crate::compat::{Cpa, LossTable, Reason};

impl Run {
    /// Whether the algorithm is another than ASP-DPOP.
    #[deprecated(note = "ask `Run::descriptor` what the algorithm has")]
    pub fn is_baseline(&self) -> bool {
        self.options.algorithm != Algorithm::AspDpop
    }

    /// What is behind the [`Event::Search`](crate::Event::Search) at this position.
    #[deprecated(note = "use `Run::explain` and `Run::work`")]
    pub fn reason(&self, position: usize) -> Option<&Reason> {
        let convert = || {
            let reasons = self.reasons.iter();
            reasons.filter_map(|(&at, reason)| Some((at, Reason::of(&**reason)?))).collect()
        };
        self.released_reasons.get_or_init(convert).get(&position)
    }

    /// The `most` best choices of an AFB agent under the part of `cpa` that comes before it.
    #[deprecated(note = "use `Run::work`")]
    pub fn losses(&self, agent: AgentId, cpa: &Cpa, most: usize) -> Option<LossTable> {
        Some(self.notebook(agent).kept::<Losses>()?.best_table(&cpa.assigned, most))
    }
}

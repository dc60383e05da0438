//! Brings an instance into the form that an algorithm needs.

use dpop_asp::{Budget, Diagnostic};
use dpop_model::{Encoding, Instance, Options, Utilities};

use crate::algorithms::{check_range, wide_rules};
use crate::descriptor::{Descriptor, Family};
use crate::runtime::AgentError;
use crate::trace::{During, Ending};

pub(super) struct Prepared {
    pub instance: Instance,
    /// Undefined operations in the rules that were expanded.
    pub warnings: Vec<Diagnostic>,
    /// The limit that was reached meanwhile. The agents then never start.
    pub stopped: Option<Ending>,
}

/// Expands rules into tables, unless the agents can evaluate rules and the options let them. In a
/// local search, they can evaluate a wide rule for the values at hand.
pub(super) fn prepare(
    descriptor: &Descriptor,
    instance: Instance,
    options: &Options,
    budget: &Budget,
) -> Result<Prepared, Vec<Diagnostic>> {
    let keeps_rules = options.encoding == Encoding::Rules;
    let has_rules = instance
        .constraints
        .iter()
        .any(|constraint| matches!(constraint.utilities, Utilities::Rules(_)));
    let mut prepared = Prepared { instance, warnings: Vec::new(), stopped: None };
    if has_rules && !(keeps_rules && descriptor.has_programs()) {
        let mut kept = Vec::new();
        if keeps_rules && descriptor.family == Family::LocalSearch {
            kept = wide_rules(&prepared.instance);
        }
        match prepared.instance.with_tables_except(&kept, budget) {
            Ok((expanded, warnings)) => {
                prepared.instance = expanded;
                prepared.warnings = warnings;
            }
            Err(error) => {
                prepared.stopped = Some(AgentError::from(error).ending(During::Expanding, None)?);
                return Ok(prepared);
            }
        }
    }
    // The evaluator checks each sum for overflow. The other algorithms rely on this one check.
    if !descriptor.has_programs() {
        check_range(descriptor.algorithm, &prepared.instance).map_err(|error| vec![error])?;
    }
    Ok(prepared)
}

//! The numbers that ADOPT adds up. Its bounds need costs that are never negative, so each cell counts
//! as its *loss*: how far it falls short of its constraint's ideal.

use dpop_asp::Value;
use dpop_model::{Instance, Utilities};

use crate::algorithms::common::gain::{FORBIDDEN, Gain, oriented};
use crate::algorithms::common::term::Term;

/// A loss. Many forbidden cells together may pass 64 bits.
pub(super) type Cost = i128;
pub(super) const INFINITE: Cost = Cost::MAX;

/// The gain that a constraint's losses are counted from. Costs that are never negative stay as they
/// are.
pub(super) fn ideal(term: &Term) -> Gain {
    term.best().max(0)
}

/// The cost of one of the term's cells. A forbidden one costs the [`penalty`].
pub(super) fn loss(term: &Term, cell: Gain, penalty: Cost) -> Cost {
    if cell == FORBIDDEN { penalty } else { Cost::from(ideal(term) - cell) }
}

/// What a forbidden cell costs: more than any allowed assignment. It has to be finite, because a
/// threshold of ∞ could not be shared out.
pub(super) fn penalty(instance: &Instance) -> Cost {
    let mut worst_total = 0;
    for constraint in &instance.constraints {
        let Utilities::Table(table) = &constraint.utilities else {
            unreachable!("rules are expanded before the agents start")
        };
        let numbers = table.column_values(0).iter().filter_map(Value::as_int);
        let gains = numbers.map(|number| oriented(instance.objective, number));
        let ideal = gains.clone().fold(0, Gain::max);
        let worst = gains.min().unwrap_or(0);
        worst_total += Cost::from(ideal) - Cost::from(worst);
    }
    worst_total + 1
}

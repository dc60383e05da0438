//! Single words that depend on the algorithm, the objective or a number.

use dpop_model::{Algorithm, Instance, Objective};

use crate::algorithms::descriptor;
use crate::descriptor::TableForm;

/// Picks the form of a word that agrees with `number`.
pub fn agree<'a>(number: usize, singular: &'a str, plural: &'a str) -> &'a str {
    if number == 1 { singular } else { plural }
}

/// What the best total is called: `highest` or `lowest`.
pub fn best_adjective(instance: &Instance) -> &'static str {
    match instance.objective {
        Objective::Max => "highest",
        Objective::Min => "lowest",
    }
}

/// The number that a matrix has for a forbidden combination.
pub fn infinity_sign(instance: &Instance) -> &'static str {
    match instance.objective {
        Objective::Max => "−∞",
        Objective::Min => "∞",
    }
}

/// What one combination is called in the tables of `algorithm`.
pub fn row_noun(algorithm: Algorithm) -> &'static str {
    match descriptor(algorithm).tables {
        Some(TableForm::Matrix | TableForm::BoundedMatrix) => "cell",
        Some(TableForm::Diagram) => "path",
        Some(TableForm::Facts | TableForm::FactsOrRules | TableForm::RowByRow(_)) | None => "row",
    }
}

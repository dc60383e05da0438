//! The paper's point on one instance: whether ASP-DPOP's rows or DPOP's cells are less to send, and why.

use std::cmp::Ordering;

use dpop_model::Algorithm;

use crate::{Measurement, count, group_digits};

/// One sentence. `None` unless `runs`, which are on one instance, have both, and one has finished.
pub fn explain_winner(runs: &[Measurement]) -> Option<String> {
    let asp = run_of(runs, Algorithm::AspDpop)?;
    let dpop = run_of(runs, Algorithm::Dpop)?;
    if asp.is_solved() && dpop.is_solved() {
        Some(compare_sizes(asp, dpop))
    } else if asp.is_solved() {
        Some(format!(
            "ASP-DPOP beats DPOP here, whose run ended “{}”: it sends {}, and {}.",
            dpop.result,
            count(asp.metrics.util_rows, "row"),
            pruning(asp)
        ))
    } else if dpop.is_solved() {
        Some(format!(
            "DPOP beats ASP-DPOP here: it sends {}, and ASP-DPOP's run ended “{}”.",
            count(dpop.metrics.util_size_total, "cell"),
            asp.result
        ))
    } else {
        None
    }
}

/// The first solved run of `algorithm`, or else its first run.
fn run_of(runs: &[Measurement], algorithm: Algorithm) -> Option<&Measurement> {
    let its_runs = runs.iter().filter(|run| run.trial.contender.algorithm() == algorithm);
    its_runs.min_by_key(|run| !run.is_solved())
}

fn compare_sizes(asp: &Measurement, dpop: &Measurement) -> String {
    let asp_size = asp.metrics.util_size_total;
    let dpop_size = dpop.metrics.util_size_total;
    if asp_size == 0 && dpop_size == 0 {
        return "ASP-DPOP and DPOP tie here, as neither sends a row or a cell.".to_owned();
    }
    let rows = count(asp.metrics.util_rows, "row");
    let values = count(asp_size, "value");
    let cells = count(dpop_size, "cell");
    let cause = if asp.combinations == dpop.combinations {
        pruning(asp)
    } else {
        format!("{}, and {}", other_tree(asp, dpop), pruning(asp))
    };
    // Fewer rows can still be the larger message.
    let conjunction = if asp.metrics.util_rows < dpop_size { "but" } else { "and" };
    let price = format!("{conjunction} a row also counts its separator's values");
    match asp_size.cmp(&dpop_size) {
        Ordering::Less => {
            format!("ASP-DPOP beats DPOP here, with {rows} ({values}) against {cells}: {cause}.")
        }
        Ordering::Equal => format!(
            "ASP-DPOP and DPOP tie here, with {rows} ({values}) against {cells}: {cause}, {price}."
        ),
        Ordering::Greater => format!(
            "DPOP beats ASP-DPOP here, with {cells} against {rows} ({values}): {cause}, {price}."
        ),
    }
}

fn pruning(asp: &Measurement) -> String {
    let pruned = asp.combinations.saturating_sub(asp.metrics.util_rows);
    if pruned == 0 {
        "no message loses a row to pruning".to_owned()
    } else if asp.combinations >= u64::from(u32::MAX) {
        // From here on the count depends on the platform's word size.
        "hard constraints prune all other rows of the messages".to_owned()
    } else {
        format!(
            "hard constraints prune {} of the messages' {}",
            group_digits(pruned),
            count(asp.combinations, "row")
        )
    }
}

fn other_tree(asp: &Measurement, dpop: &Measurement) -> String {
    let size = if asp.combinations < dpop.combinations { "smaller" } else { "larger" };
    if asp.agents == dpop.agents {
        format!("ASP-DPOP's tree has {size} tables")
    } else {
        format!(
            "ASP-DPOP's tree of {} has {size} tables than DPOP's of {}",
            count(asp.agents, "agent"),
            group_digits(dpop.agents)
        )
    }
}

//! The paper's point on one instance: whether ASP-DPOP's rows or DPOP's cells are less to send, and why.

use std::cmp::Ordering;

use dpop_model::Algorithm;

use crate::{Measurement, count, group_digits};

/// One sentence. `None` unless `runs`, which are on one instance, have both, and one has finished.
pub fn explain_winner(runs: &[Measurement]) -> Option<String> {
    let of = |algorithm: Algorithm| {
        let all = runs.iter().filter(move |run| run.trial.contender.algorithm() == algorithm);
        all.min_by_key(|run| !run.is_solved())
    };
    let asp = of(Algorithm::AspDpop)?;
    let dpop = of(Algorithm::Dpop)?;
    let [ours, theirs] = [asp, dpop].map(|run| run.metrics.util_size_total);
    let rows = count(asp.metrics.util_rows, "row");
    let cells = count(theirs, "cell");
    let values = count(ours, "value");
    let pruning = pruning(asp);
    Some(match (asp.is_solved(), dpop.is_solved()) {
        (false, false) => return None,
        (true, false) => format!(
            "ASP-DPOP beats DPOP here, whose run ended “{}”: it sends {rows}, and {pruning}.",
            dpop.result
        ),
        (false, true) => format!(
            "DPOP beats ASP-DPOP here: it sends {cells}, and ASP-DPOP's run ended “{}”.",
            asp.result
        ),
        _ if ours == 0 && theirs == 0 => {
            "ASP-DPOP and DPOP tie here, as neither sends a row or a cell.".to_owned()
        }
        _ => {
            let cause = if asp.combinations == dpop.combinations {
                pruning
            } else {
                format!("{}, and {pruning}", other_tree(asp, dpop))
            };
            let turn = if asp.metrics.util_rows < theirs { "but" } else { "and" };
            let price = format!("{turn} a row also counts its separator's values");
            match ours.cmp(&theirs) {
                Ordering::Less => format!(
                    "ASP-DPOP beats DPOP here, with {rows} ({values}) against {cells}: {cause}."
                ),
                Ordering::Equal => format!(
                    "ASP-DPOP and DPOP tie here, with {rows} ({values}) against {cells}: {cause}, {price}."
                ),
                Ordering::Greater => format!(
                    "DPOP beats ASP-DPOP here, with {cells} against {rows} ({values}): {cause}, {price}."
                ),
            }
        }
    })
}

fn pruning(asp: &Measurement) -> String {
    match asp.combinations.saturating_sub(asp.metrics.util_rows) {
        0 => "no message loses a row to pruning".to_owned(),
        _ if asp.combinations >= u64::from(u32::MAX) => {
            "hard constraints prune all other rows of the messages".to_owned()
        }
        pruned => format!(
            "hard constraints prune {} of the messages' {}",
            group_digits(pruned),
            count(asp.combinations, "row")
        ),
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

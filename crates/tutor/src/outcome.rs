//! Words for the end of a run.

use dpop_model::{Agents, Encoding};
use dpop_solver::{Outcome, Run};

use crate::Narration;
use crate::words::{self, count};

/// The result, or why there is none and what to try.
pub fn describe_outcome(run: &Run) -> Narration {
    let instance = &run.instance;
    match &run.outcome {
        Outcome::Optimal { utility, assignment } => {
            let (best, total) = words::goal(instance);
            let values: Vec<_> = instance
                .variable_ids()
                .zip(assignment)
                .map(|(id, value)| (id, value.plain()))
                .collect();
            let reached = if values.is_empty() {
                "There is no variable".to_owned()
            } else {
                format!("It is reached with {}", words::values(instance, &values))
            };
            let messages = run.metrics.messages;
            Narration::new(
                format!("The {best} total {total} is {}.", instance.format_utility(*utility)),
                format!(
                    "{reached}. Messages sent: {} tree, {} UTIL and {} VALUE.",
                    messages.tree, messages.util, messages.value
                ),
            )
        }
        Outcome::Infeasible { agent } => Narration::new(
            "The problem has no solution.",
            format!(
                "{0}'s table was the first to come out empty: the constraints of {0} and the \
                 agents below it already forbid every combination.",
                instance[*agent].name
            ),
        ),
        Outcome::Limit { limit, agent, rows } => {
            let work = match agent {
                Some(agent) => instance[*agent].name.to_string(),
                None => "Expanding the rules into facts".to_owned(),
            };
            let size = if *rows > 0 {
                format!("The table in hand had {} by then. ", count(*rows, "row"))
            } else {
                String::new()
            };
            let shared = run.options.agents == Agents::Owners
                && instance.variables_by_owner().iter().any(|owned| owned.len() > 1);
            let mut advice = vec!["another root or heuristic"];
            advice.extend(shared.then_some("one agent per variable"));
            advice
                .extend((run.options.encoding == Encoding::Facts).then_some("the rules encoding"));
            Narration::new(
                format!("{work} reached {limit}."),
                format!("{size}Try {}, or a higher limit.", advice.join(", ")),
            )
        }
    }
}

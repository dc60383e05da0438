//! Words for a run as a whole: its result, or why there is none and what to try.

use dpop_asp::Value;
use dpop_model::AgentId;
use dpop_solver::{Ending, Family, Run, best_adjective, has_only_hard_constraints};

use crate::Narration;
use crate::no_answer::{describe_stop, describe_unknown};
use crate::words::{self, group_digits};

/// The result, or why there is none and what to try.
pub fn describe_outcome(run: &Run) -> Narration {
    let instance = &run.instance;
    let best = best_adjective(instance);
    let noun = instance.objective.noun();
    if let Some((_, assignment)) = run.ending().solution()
        && has_only_hard_constraints(instance)
    {
        return Narration::new(
            "Solved: no constraint is broken.",
            describe_solution(run, assignment),
        );
    }
    match run.ending() {
        Ending::Optimal { utility, assignment } => Narration::new(
            format!("The {best} total {noun} is {}.", instance.format_utility(*utility)),
            describe_solution(run, assignment),
        ),
        Ending::Feasible { utility, assignment } => Narration::new(
            format!(
                "The agents reach a total {noun} of {}, which may not be the {best}.",
                instance.format_utility(*utility)
            ),
            describe_solution(run, assignment),
        ),
        Ending::Infeasible { agent } => {
            Narration::new("The problem has no solution.", describe_proof(run, *agent))
        }
        Ending::Limit { limit, .. } => describe_stop(run, limit),
        Ending::Unknown => describe_unknown(run),
    }
}

/// The solution's values, where they come from, and the messages that it took.
fn describe_solution(run: &Run, values: &[Value]) -> String {
    let instance = &run.instance;
    let reached = if values.is_empty() {
        "There is no variable".to_owned()
    } else {
        let assignment: Vec<_> = instance.variable_ids().zip(values.iter().cloned()).collect();
        format!("It is reached with {}", words::assignment(instance, &assignment))
    };
    let origin = match run.history().best() {
        // Any solution is as good as another.
        None if has_only_hard_constraints(instance) => String::new(),
        Some(0) => " No round did better than the start.".to_owned(),
        Some(round) => format!(" That is the best seen, first after round {round}."),
        None if run.descriptor().family == Family::Satisfaction => format!(
            " {} only satisfies the hard constraints, and ignores every {}.",
            run.options.algorithm.title(),
            instance.objective.noun()
        ),
        None => String::new(),
    };
    let tree = if run.is_narrowed() {
        " The tree is the narrow one, since the default one's tables cannot fit."
    } else {
        ""
    };
    format!("{reached}.{origin}{tree} Messages sent: {}.", describe_messages(run))
}

/// How `agent` found that there is no solution.
fn describe_proof(run: &Run, agent: AgentId) -> String {
    let name = &run.instance[agent].name;
    if is_search(run) {
        return format!("The search that {name} leads has ruled out every combination.");
    }
    let has_filters = !run.notebook(agent).tables.filters().is_empty();
    let and_filters = if has_filters { "and those inside its separator " } else { "" };
    format!(
        "{name}'s table was the first to come out empty: the constraints of {name} and the agents \
         below it {and_filters}already forbid every combination."
    )
}

pub(crate) fn is_search(run: &Run) -> bool {
    !run.descriptor().sends_whole_tables()
}

/// The kinds of message that the run's algorithm has, each with its count.
pub fn message_counts(run: &Run) -> Vec<(&'static str, u64)> {
    run.descriptor().messages.iter().map(|&kind| (kind, run.metrics.messages.of(kind))).collect()
}

/// Such as `4 tree, 2 UTIL and 2 VALUE`. Unlike [`words::list`], it leaves none out.
fn describe_messages(run: &Run) -> String {
    let mut counts = Vec::new();
    for (kind, count) in message_counts(run) {
        counts.push(format!("{} {kind}", group_digits(count)));
    }
    words::join_with_and(counts)
}

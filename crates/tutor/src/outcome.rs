//! Words for the end of a run.

use dpop_asp::{Limit, format_bytes};
use dpop_model::{AgentId, Agents, Encoding};
use dpop_solver::{Ending, Family, Run, StepKind};

use crate::Narration;
use crate::words::{self, count, group_digits};

/// The result, or why there is none and what to try.
pub fn describe_outcome(run: &Run) -> Narration {
    let instance = &run.instance;
    let searches = !run.descriptor().sends_whole_tables();
    match run.ending() {
        Ending::Optimal { utility, assignment } | Ending::Feasible { utility, assignment } => {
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
            let utility = instance.format_utility(*utility);
            let origin = match run.history().best() {
                Some(0) => " No round did better than the start.".to_owned(),
                Some(round) => format!(" That is the best seen, first after round {round}."),
                None if run.descriptor().family == Family::Satisfaction => format!(
                    " {} only satisfies the hard constraints, and ignores every {total}.",
                    run.options.algorithm.title()
                ),
                None => String::new(),
            };
            Narration::new(
                match run.ending() {
                    Ending::Optimal { .. } => format!("The {best} total {total} is {utility}."),
                    _ => format!(
                        "The agents reach a total {total} of {utility}, which may not be the {best}."
                    ),
                },
                format!("{reached}.{origin} Messages sent: {}.", describe_messages(run)),
            )
        }
        Ending::Infeasible { agent } if searches => Narration::new(
            "The problem has no solution.",
            format!(
                "The search that {} leads has ruled out every combination.",
                instance[*agent].name
            ),
        ),
        Ending::Infeasible { agent } => Narration::new(
            "The problem has no solution.",
            format!(
                "{0}'s table was the first to come out empty: the constraints of {0} and the \
                 agents below it {1}already forbid every combination.",
                instance[*agent].name,
                if run.notebook(*agent).tables.filters().is_empty() {
                    ""
                } else {
                    "and those inside its separator "
                },
            ),
        ),
        Ending::Limit { limit, agent, .. } => {
            let Narration { headline, detail } = describe_limit(run).unwrap_or_default();
            let advice = advice(run, *agent).join(", ");
            let advice = match limit {
                Limit::Allocation(_) => format!(
                    "The browser or the system refused more before the memory limit was reached, \
                     so a higher limit will not help. Try {advice}, or a device with more memory."
                ),
                Limit::Interrupted => format!("If it takes too long, try {advice}."),
                _ => format!("Try {advice}, or a higher limit."),
            };
            Narration::new(headline, detail + &advice)
        }
        _ => Narration::new(
            "The agents have found no allowed assignment.",
            format!(
                "That does not prove that there is none. Messages sent: {}.",
                describe_messages(run)
            ),
        ),
    }
}

/// Who reached which limit, and how far they had got. `None` if the run reached none.
pub(crate) fn describe_limit(run: &Run) -> Option<Narration> {
    let &Ending::Limit { ref limit, agent, rows, refused } = run.ending() else { return None };
    let searches = !run.descriptor().sends_whole_tables();
    let work = match agent {
        Some(_) if searches && refused.is_none() => "The search".to_owned(),
        Some(agent) => run.instance[agent].name.to_string(),
        None => "Expanding the rules into facts".to_owned(),
    };
    let size = match refused {
        Some(cells) => {
            format!("It needed room for {}, and made none of them. ", describe_cells(cells))
        }
        None if rows > 0 => format!("The table in hand had {} by then. ", count(rows, "row")),
        None if searches => describe_stopped_search(run, agent),
        None => String::new(),
    };
    let end = if *limit == Limit::Interrupted {
        "was interrupted".to_owned()
    } else {
        format!("reached {limit}")
    };
    Some(Narration::new(format!("{work} {end}."), size))
}

/// How far a search had got when `agent` reached a limit.
fn describe_stopped_search(run: &Run, agent: Option<AgentId>) -> String {
    let sent = format!("The agents had sent {}. ", count(run.metrics.messages.total(), "message"));
    let known = agent.and_then(|agent| Some((agent, run.notebook(agent).search.best_known()?)));
    let Some((agent, utility)) = known else { return sent };
    let roots =
        run.steps().iter().filter(|step| matches!(step.kind, StepKind::RootAppointed { .. }));
    format!(
        "{sent}The best solution{} that {} knew of has a total {} of {}, and may not be optimal. ",
        if roots.count() > 1 { " for its part of the graph" } else { "" },
        run.instance[agent].name,
        run.instance.objective.noun(),
        run.instance.format_utility(utility),
    )
}

/// What may get past the limit that `agent` reached.
fn advice(run: &Run, agent: Option<AgentId>) -> Vec<&'static str> {
    // Expanding comes before any tree, and only ASP-DPOP can do without it.
    if agent.is_none() {
        return vec!["ASP-DPOP with the rules encoding"];
    }
    let shared = run.options.agents == Agents::Owners
        && run.instance.variables_by_owner().iter().any(|owned| owned.len() > 1);
    let expands = run.options.encoding == Encoding::Facts && run.descriptor().has_programs();
    let descriptor = run.descriptor();
    let mut advice = Vec::from_iter(
        (descriptor.tables.is_some() && !descriptor.sends_programs())
            .then_some("programs as messages"),
    );
    advice.extend(descriptor.sends_programs().then_some("another max-rows"));
    advice.extend(["another root or heuristic", "another algorithm"]);
    advice.extend(shared.then_some("one agent per variable"));
    advice.extend(expands.then_some("the rules encoding"));
    advice
}

/// The kinds of message that the run's algorithm has, each with its count.
pub fn message_counts(run: &Run) -> Vec<(&'static str, u64)> {
    run.descriptor().messages.iter().map(|&kind| (kind, run.metrics.messages.of(kind))).collect()
}

/// Such as `4 tree, 2 UTIL and 2 VALUE`.
fn describe_messages(run: &Run) -> String {
    let mut counts: Vec<String> = message_counts(run)
        .iter()
        .map(|(kind, count)| format!("{} {kind}", group_digits(count)))
        .collect();
    let last = counts.pop().unwrap_or_default();
    if counts.is_empty() { last } else { format!("{} and {last}", counts.join(", ")) }
}

/// Such as `60,466,176 cells (461.3 MB)`.
fn describe_cells(cells: f64) -> String {
    let bytes =
        if cells < 1e15 { format!(" ({})", format_bytes(cells as u64 * 8)) } else { String::new() };
    words::large_count(cells, "cell") + &bytes
}

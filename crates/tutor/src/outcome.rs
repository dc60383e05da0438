//! Words for a run as a whole: its result, or why there is none and what to try.

use dpop_asp::{Limit, Value, format_bytes};
use dpop_model::{AgentId, Agents, Encoding};
use dpop_solver::{Ending, Family, Run, StepKind, best_adjective};

use crate::Narration;
use crate::words::{self, count, group_digits, large_count};

/// The result, or why there is none and what to try.
pub fn describe_outcome(run: &Run) -> Narration {
    let instance = &run.instance;
    let best = best_adjective(instance);
    let noun = instance.objective.noun();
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
        Ending::Limit { limit, agent, .. } => {
            let mut stop = describe_limit(run).unwrap_or_default();
            stop.details.push(advise(run, limit, *agent));
            Narration::new(stop.headline, stop.details.join(" "))
        }
        Ending::Unknown => Narration::new(
            "The agents have found no allowed assignment.",
            format!(
                "That does not prove that there is none. Messages sent: {}.",
                describe_messages(run)
            ),
        ),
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
        Some(0) => " No round did better than the start.".to_owned(),
        Some(round) => format!(" That is the best seen, first after round {round}."),
        None if run.descriptor().family == Family::Satisfaction => format!(
            " {} only satisfies the hard constraints, and ignores every {}.",
            run.options.algorithm.title(),
            instance.objective.noun()
        ),
        None => String::new(),
    };
    format!("{reached}.{origin} Messages sent: {}.", describe_messages(run))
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

fn is_search(run: &Run) -> bool {
    !run.descriptor().sends_whole_tables()
}

/// The words for a run that has reached a limit.
#[derive(Default)]
pub(crate) struct Stop {
    /// Who reached which limit.
    pub headline: String,
    /// Sentences on how far they had got. There may be none.
    pub details: Vec<String>,
}

/// `None` if the run reached no limit.
pub(crate) fn describe_limit(run: &Run) -> Option<Stop> {
    let &Ending::Limit { ref limit, agent, rows, refused } = run.ending() else { return None };
    let subject = match agent {
        Some(_) if is_search(run) && refused.is_none() => "The search".to_owned(),
        Some(agent) => run.instance[agent].name.to_string(),
        None => "Expanding the rules into facts".to_owned(),
    };
    let headline = if *limit == Limit::Interrupted {
        format!("{subject} was interrupted.")
    } else {
        format!("{subject} reached {limit}.")
    };
    let mut details = Vec::new();
    if let Some(cells) = refused {
        let cells = describe_cells(cells);
        details.push(format!("It needed room for {cells}, and made none of them."));
    } else if rows > 0 {
        details.push(format!("The table in hand had {} by then.", count(rows, "row")));
    } else if is_search(run) {
        let messages = count(run.metrics.messages.total(), "message");
        details.push(format!("The agents had sent {messages}."));
        details.extend(agent.and_then(|agent| describe_best_known(run, agent)));
    }
    Some(Stop { headline, details })
}

/// The best solution that `agent` knew of when its search was stopped, if it knew of any.
fn describe_best_known(run: &Run, agent: AgentId) -> Option<String> {
    let utility = run.notebook(agent).search.best_known()?;
    let roots =
        run.steps().iter().filter(|step| matches!(step.kind, StepKind::RootAppointed { .. }));
    let extent = if roots.count() > 1 { " for its part of the graph" } else { "" };
    Some(format!(
        "The best solution{extent} that {} knew of has a total {} of {}, and may not be \
         optimal.",
        run.instance[agent].name,
        run.instance.objective.noun(),
        run.instance.format_utility(utility),
    ))
}

/// What to do about the `limit` that `agent` reached.
fn advise(run: &Run, limit: &Limit, agent: Option<AgentId>) -> String {
    let remedies = remedies(run, agent).join(", ");
    match limit {
        Limit::Allocation(_) => format!(
            "The browser or the system refused more before the memory limit was reached, so a \
             higher limit will not help. Try {remedies}, or a device with more memory."
        ),
        Limit::Interrupted => format!("If it takes too long, try {remedies}."),
        _ => format!("Try {remedies}, or a higher limit."),
    }
}

/// The changes of options that may get past the limit that `agent` reached.
fn remedies(run: &Run, agent: Option<AgentId>) -> Vec<&'static str> {
    // Expanding comes before any tree, and only ASP-DPOP can do without it.
    if agent.is_none() {
        return vec!["ASP-DPOP with the rules encoding"];
    }
    let descriptor = run.descriptor();
    let mut remedies = Vec::new();
    if descriptor.sends_programs() {
        remedies.push("another max-rows");
    } else if descriptor.tables.is_some() {
        remedies.push("programs as messages");
    }
    remedies.push("another root or heuristic");
    remedies.push("another algorithm");
    if run.options.agents == Agents::Owners
        && run.instance.variables_by_owner().iter().any(|owned| owned.len() > 1)
    {
        remedies.push("one agent per variable");
    }
    if run.options.encoding == Encoding::Facts && descriptor.has_programs() {
        remedies.push("the rules encoding");
    }
    remedies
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

/// Such as `60,466,176 cells (461.3 MB)`.
fn describe_cells(cells: f64) -> String {
    let number = large_count(cells, "cell");
    if cells < words::ASTRONOMICAL {
        format!("{number} ({})", format_bytes(cells as u64 * 8))
    } else {
        number
    }
}

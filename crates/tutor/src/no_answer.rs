//! Words for a run without an answer: how far it got, what it saw, and what to try.

use dpop_asp::{Limit, format_bytes};
use dpop_model::AgentId;
use dpop_solver::{During, Ending, Family, Run, StepKind, agree};

use crate::Narration;
use crate::advice::{list_remedies, remedies, still_since};
use crate::outcome::is_search;
use crate::width::describe_largest;
use crate::words::{self, count, large_count};

/// The rounds have ended, and every assignment that they had was forbidden.
pub(crate) fn describe_unknown(run: &Run) -> Narration {
    let mut sentences = vec!["That does not prove that there is none.".to_owned()];
    sentences.extend(describe_closest(run));
    let last = run.history().rounds().len().saturating_sub(1);
    if run.has_unsettled_vectors() {
        sentences.push(format!("The vectors had not settled after {}.", count(last, "round")));
    } else if run.descriptor().family == Family::LocalSearch {
        sentences.extend(
            still_since(run)
                .map(|round| format!("No value has changed since {}.", name_round(round))),
        );
    }
    sentences.push(format!("Try {}.", list_remedies(&remedies(run))));
    Narration::new("The agents have found no allowed assignment.", sentences.join(" "))
}

/// The forbidden assignment that breaks the fewest constraints, if no round had an allowed one.
fn describe_closest(run: &Run) -> Option<String> {
    let instance = &run.instance;
    let history = run.history();
    let round = history.closest_forbidden()?;
    let violated = history.violated(round, instance);
    Some(format!(
        "The best that they saw, {} {}, is {}. It breaks the hard {} {}.",
        if round == 0 { "at" } else { "after" },
        name_round(round),
        words::assignment(instance, &history.values(round, instance)),
        agree(violated.len(), "constraint", "constraints"),
        words::constraints(instance, &violated),
    ))
}

fn name_round(round: usize) -> String {
    if round == 0 { "the start".to_owned() } else { format!("round {round}") }
}

/// The run has reached this `limit`.
pub(crate) fn describe_stop(run: &Run, limit: &Limit) -> Narration {
    let mut stop = describe_limit(run).unwrap_or_default();
    stop.details.extend(describe_closest(run));
    let remedies = list_remedies(&remedies(run));
    match limit {
        Limit::Allocation(_) => stop.details.push(format!(
            "The browser or the system refused more before the memory limit was reached, so a \
             higher limit will not help. Try {remedies}, or a device with more memory."
        )),
        Limit::Interrupted if remedies.is_empty() => {}
        Limit::Interrupted => stop.details.push(format!("If it takes too long, try {remedies}.")),
        _ => stop.details.push(format!("Try {remedies}.")),
    }
    Narration::new(stop.headline, stop.details.join(" "))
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
    let &Ending::Limit { ref limit, during, agent, rows, refused } = run.ending() else {
        return None;
    };
    let subject = match (during, agent) {
        (During::Forecast, _) => return describe_forecast(run, limit),
        (During::Expanding, _) => "Expanding the rules into facts".to_owned(),
        (During::SettingUp, _) => {
            format!("Setting up {}", count(run.instance.agents.len(), "agent"))
        }
        (During::Work, Some(agent)) if !is_search(run) || refused.is_some() => {
            run.instance[agent].name.to_string()
        }
        (During::Work, _) => "The search".to_owned(),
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
    } else if rows > 0 && (during == During::Expanding || run.descriptor().tables.is_some()) {
        details.push(format!("The table in hand had {} by then.", count(rows, "row")));
    } else if is_search(run) && during == During::Work {
        let messages = count(run.metrics.messages.total(), "message");
        details.push(format!("The agents had sent {messages}."));
        details.extend(agent.and_then(|agent| describe_best_known(run, agent)));
    }
    Some(Stop { headline, details })
}

/// The run has ended with its tree, because the tables are certain not to fit.
fn describe_forecast(run: &Run, limit: &Limit) -> Option<Stop> {
    let forecast = run.forecast()?;
    let mut details = vec![describe_largest(&forecast.width), "So no table was begun.".to_owned()];
    if forecast.narrower.is_none() {
        details.push("No tree was found whose tables fit.".to_owned());
    }
    Some(Stop { headline: format!("The tables cannot fit in {limit}."), details })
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

/// Such as `60,466,176 cells (461.3 MB)`.
fn describe_cells(cells: f64) -> String {
    let number = large_count(cells, "cell");
    if cells < words::ASTRONOMICAL {
        format!("{number} ({})", format_bytes(cells as u64 * 8))
    } else {
        number
    }
}

//! What to try after a run without an answer. Each remedy is offered only where it can help.

use dpop_asp::Limit;
use dpop_model::{Agents, Encoding, Options};
use dpop_solver::{During, Ending, Family, Run, TableForm, descriptor};

/// Rows for each byte of the limit. A row takes at least 8 bytes, so these need 32 times the limit.
const FAR_TOO_MANY: f64 = 4.0;
/// A lower limit than this can be raised to it on any device.
const COMMON_MEMORY: u64 = 1 << 30;

/// A change of the options.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[expect(missing_docs, reason = "each variant's words explain it")]
pub enum Remedy {
    #[strum(to_string = "programs as messages")]
    Programs,
    #[strum(to_string = "another max-rows")]
    OtherMaxRows,
    #[strum(to_string = "another k")]
    OtherK,
    #[strum(to_string = "the narrow tree")]
    NarrowTree,
    #[strum(to_string = "another root or heuristic")]
    OtherTree,
    #[strum(to_string = "more rounds")]
    MoreRounds,
    #[strum(to_string = "fewer rounds")]
    FewerRounds,
    #[strum(to_string = "another seed")]
    OtherSeed,
    #[strum(to_string = "other starting values")]
    OtherStart,
    #[strum(to_string = "more damping")]
    MoreDamping,
    #[strum(to_string = "an exact algorithm")]
    ExactAlgorithm,
    #[strum(to_string = "a local search")]
    LocalSearch,
    #[strum(to_string = "another algorithm")]
    OtherAlgorithm,
    #[strum(to_string = "one agent per variable")]
    AgentPerVariable,
    #[strum(to_string = "the rules encoding")]
    RulesEncoding,
    #[strum(to_string = "ASP-DPOP with the rules encoding")]
    AspDpopWithRules,
    #[strum(to_string = "a higher limit")]
    HigherTimeLimit,
    #[strum(to_string = "a higher limit")]
    HigherMemoryLimit,
}

/// What may lead to an answer, the most promising first. There is none if the run has one.
pub fn remedies(run: &Run) -> Vec<Remedy> {
    let (limit, during, refused) = match run.ending() {
        Ending::Limit { limit, during, refused, .. } => (limit, during, refused),
        Ending::Unknown => return after_nothing_allowed(run),
        Ending::Optimal { .. } | Ending::Feasible { .. } | Ending::Infeasible { .. } => {
            return Vec::new();
        }
    };
    let mut remedies = match during {
        During::Expanding => instead_of_expanding(run),
        During::SettingUp => Vec::new(),
        During::Forecast => instead_of_tables(run),
        During::Work => remedies_for_effort(&run.options, run.instance.has_teams()),
    };
    // Fewer rounds are no help if one round alone is too much.
    if refused.is_some() || run.history().rounds().len() < 2 {
        remedies.retain(|&remedy| remedy != Remedy::FewerRounds);
    }
    match limit {
        Limit::Time(_) => remedies.push(Remedy::HigherTimeLimit),
        Limit::Memory(_) if during == &During::Forecast && is_far_too_wide(run) => {}
        Limit::Memory(_) => remedies.push(Remedy::HigherMemoryLimit),
        // No other limit can be raised.
        _ => {}
    }
    remedies
}

/// What may make a run with these options take less time or memory. It `has_teams` if some agent
/// owns several variables.
pub fn remedies_for_effort(options: &Options, has_teams: bool) -> Vec<Remedy> {
    let descriptor = descriptor(options.algorithm);
    let mut remedies = Vec::new();
    if descriptor.tables == Some(TableForm::BoundedMatrix) {
        remedies.push(Remedy::OtherK);
    }
    if descriptor.sends_programs() {
        remedies.push(Remedy::OtherMaxRows);
    } else if descriptor.tables.is_some() {
        remedies.push(Remedy::Programs);
    }
    if descriptor.topology.has_tree() {
        remedies.push(Remedy::OtherTree);
    }
    if descriptor.has_rounds() {
        remedies.push(Remedy::FewerRounds);
    }
    remedies.push(Remedy::OtherAlgorithm);
    if options.agents == Agents::Owners && has_teams {
        remedies.push(Remedy::AgentPerVariable);
    }
    if options.encoding == Encoding::Facts && descriptor.has_programs() {
        remedies.push(Remedy::RulesEncoding);
    }
    remedies
}

/// Expanding comes before any tree. Only ASP-DPOP and local search can do without it.
fn instead_of_expanding(run: &Run) -> Vec<Remedy> {
    let descriptor = run.descriptor();
    let is_local = descriptor.family == Family::LocalSearch;
    if run.options.encoding == Encoding::Facts && (is_local || descriptor.has_programs()) {
        vec![Remedy::RulesEncoding]
    } else if is_local {
        vec![Remedy::AspDpopWithRules]
    } else {
        vec![Remedy::AspDpopWithRules, Remedy::LocalSearch]
    }
}

/// The search for a narrower tree has been done, so another is offered only if it found one.
fn instead_of_tables(run: &Run) -> Vec<Remedy> {
    let mut remedies = Vec::new();
    if run.forecast().is_some_and(|forecast| forecast.narrower.is_some()) {
        remedies.push(Remedy::NarrowTree);
    }
    remedies.extend([Remedy::Programs, Remedy::LocalSearch]);
    remedies
}

/// Whether the largest table needs so many times the limit that no device is likely to have that.
fn is_far_too_wide(run: &Run) -> bool {
    run.forecast().is_some_and(|forecast| {
        forecast.width.rows > FAR_TOO_MANY * forecast.memory.max(COMMON_MEMORY) as f64
    })
}

fn after_nothing_allowed(run: &Run) -> Vec<Remedy> {
    let mut remedies = Vec::new();
    match run.descriptor().family {
        Family::BeliefPropagation if run.has_unsettled_vectors() => {
            remedies.extend([Remedy::MoreRounds, Remedy::MoreDamping]);
        }
        Family::BeliefPropagation => remedies.push(Remedy::OtherSeed),
        Family::LocalSearch => {
            if !has_stopped_moving(run) {
                remedies.push(Remedy::MoreRounds);
            }
            remedies.extend([Remedy::OtherSeed, Remedy::OtherStart]);
        }
        Family::Inference | Family::Search | Family::Satisfaction => {}
    }
    remedies.push(Remedy::ExactAlgorithm);
    remedies
}

/// The first round since which no value has changed, unless that is the last one.
pub(crate) fn still_since(run: &Run) -> Option<usize> {
    let history = run.history();
    let last_change = history.last_change(&run.instance);
    if last_change + 1 < history.rounds().len() { Some(last_change) } else { None }
}

/// By chance, agents may all stay for a round or two, and then move again.
fn has_stopped_moving(run: &Run) -> bool {
    still_since(run).is_some_and(|round| round < run.history().rounds().len() / 2)
}

/// Such as `more rounds, another seed, or an exact algorithm`.
pub fn list_remedies(remedies: &[Remedy]) -> String {
    let mut words: Vec<String> = remedies.iter().map(Remedy::to_string).collect();
    let last = words.pop().unwrap_or_default();
    match words.len() {
        0 => last,
        1 => format!("{} or {last}", words[0]),
        _ => format!("{}, or {last}", words.join(", ")),
    }
}

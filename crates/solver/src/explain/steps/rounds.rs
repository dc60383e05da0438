//! What an observer sees at the end of a round.

use dpop_model::{Instance, VarId};

use super::variable_list;
use crate::explain::{Explanation, Phrase, agree, phrase};
use crate::run::Run;

/// Round 0 is the start.
pub(super) fn round(run: &Run, round: usize) -> Explanation {
    let number = Phrase::number(round);
    let Some(outcome) = run.history().rounds().get(round) else {
        return Explanation::new(phrase!("Round {number} is over.", number), "");
    };
    let when =
        if round == 0 { phrase!("At the start") } else { phrase!("After round {number}", number) };
    let headline = if outcome.violations == 0 {
        phrase!(
            "{when}, the total {noun} is {total}.",
            when,
            noun = run.instance.objective.noun(),
            total = Phrase::Utility(outcome.sum)
        )
    } else {
        phrase!(
            "{when}, {constraints} {forbid} the assignment.",
            when,
            constraints = Phrase::Count(outcome.violations as u64, "constraint"),
            forbid = agree(outcome.violations, "forbids", "forbid")
        )
    };
    let detail = if round == 0 {
        phrase!("Only an observer knows that: each agent sees just its own constraints.")
    } else {
        moves(run, round)
    };
    Explanation::new(headline, detail)
}

/// Says which variables have changed in `round`.
fn moves(run: &Run, round: usize) -> Phrase {
    let instance = &run.instance;
    let before = run.history().values(round - 1, instance);
    let after = run.history().values(round, instance);
    let has_moved: Vec<bool> = before.iter().zip(&after).map(|(old, new)| old != new).collect();
    let moved: Vec<VarId> = instance.variable_ids().filter(|id| has_moved[id.0]).collect();
    if moved.is_empty() {
        return "No value has changed.".into();
    }
    let changes = phrase!(
        "{variables} {have} changed.",
        variables = variable_list(&moved),
        have = agree(moved.len(), "has", "have")
    );
    match simultaneous_movers(instance, &has_moved) {
        Some(movers) => phrase!(
            "{changes} {movers} share a constraint, and changed at once.",
            changes,
            movers = variable_list(&movers)
        ),
        None => changes,
    }
}

/// The moved variables of the first constraint in which several agents have moved. That is worth
/// telling, because such moves can undo each other's gains.
fn simultaneous_movers(instance: &Instance, has_moved: &[bool]) -> Option<Vec<VarId>> {
    for constraint in &instance.constraints {
        let mut movers = constraint.variables();
        movers.retain(|id| has_moved[id.0]);
        if movers.iter().any(|&id| instance[id].owner != instance[movers[0]].owner) {
            return Some(movers);
        }
    }
    None
}

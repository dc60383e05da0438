//! SyncBB: does an agent extend the path with this choice, or prune it?

use dpop_solver::{Decision, Run};

use super::forms::{Either, material};
use crate::practice::question::Task;
use crate::practice::sheet::{FORBIDDEN, Finding, Mistake};
use crate::words;

pub(super) fn bound(run: &Run, task: Task) -> Option<Either> {
    let Decision::Bound { so_far, terms, bound, noun, .. } = run.decision(task.after)? else {
        return None;
    };
    let instance = &run.instance;
    let explanation = run.explain(task.after)?;
    let mut own = explanation.values.clone();
    own.retain(|(id, _)| instance[*id].owner == task.agent);
    let added: Option<i64> = terms.iter().map(|(_, term)| *term).sum();
    // Before the first solution, there is little to decide.
    if own.is_empty() || (bound.is_none() && added.is_some()) {
        return None;
    }
    let sum = added.map(|added| so_far + added);
    let is_below =
        |number: Option<i64>| number.zip(bound).is_some_and(|(number, bound)| number < bound);
    let (mistake, slip) = match sum {
        None => (Mistake::Other, "A constraint forbids it, whatever the bound is.".to_owned()),
        _ if is_below(sum) => (
            Mistake::PrunedEarly,
            "It is still below the bound, so it may lead to a better solution.".to_owned(),
        ),
        _ if sum == bound => (
            Mistake::WrongTie,
            "It equals the bound, so at best it ties with a solution that is known.".to_owned(),
        ),
        _ if is_below(added) => (
            Mistake::ForgottenPath,
            format!("Its own constraints are below the bound, but the {noun} so far counts too."),
        ),
        _ => (Mistake::Other, "Its own constraints reach the bound already.".to_owned()),
    };
    let text =
        |number: Option<i64>| number.map_or(FORBIDDEN.to_owned(), |it| instance.format_utility(it));
    let mut rows = vec![vec!["the path so far".to_owned(), text(Some(so_far))]];
    rows.extend(terms.iter().map(|&(id, term)| vec![instance[id].name.to_string(), text(term)]));
    Some(Either {
        question: format!(
            "{} tries {}. Does it extend the path, or prune?",
            instance[task.agent].name,
            words::assignment(instance, &own)
        ),
        detail: match bound {
            Some(_) => {
                format!("The bound is {}: the {noun} of the best solution so far.", text(bound))
            }
            None => "There is no solution yet, and so no bound.".to_owned(),
        },
        material: material("What it counts".to_owned(), &["part", noun], rows),
        choices: ["Extend", "Prune"],
        is_first: is_below(sum),
        reason: crate::render(instance, &explanation.detail),
        slip: Finding::new(mistake, slip),
        hints: [
            format!("The {noun} of a path can only grow as more agents add to it."),
            "Add up all the rows. Extend only if the sum is below the bound.".to_owned(),
        ],
    })
}

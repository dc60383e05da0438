//! SyncBB: does an agent extend the path with this choice, or prune it?

use dpop_model::Instance;
use dpop_solver::{Decision, Run};

use super::forms::Either;
use crate::practice::question::Task;
use crate::practice::{FORBIDDEN, Finding, Material, Mistake};
use crate::{render, words};

/// `None` if there is nothing worth asking.
pub(super) fn bound(run: &Run, task: Task) -> Option<Either> {
    let Decision::Bound { so_far, terms, bound, noun } = run.decision(task.after)? else {
        return None;
    };
    let instance = &run.instance;
    let explanation = run.explain(task.after)?;
    let mut own = explanation.values;
    own.retain(|(id, _)| instance[*id].owner == task.agent);
    let added: Option<i64> = terms.iter().map(|(_, term)| *term).sum();
    // Before the first solution, there is little to decide.
    if own.is_empty() || (bound.is_none() && added.is_some()) {
        return None;
    }
    let sum = added.map(|added| so_far + added);

    let mut rows = vec![vec!["the path so far".to_owned(), instance.format_utility(so_far)]];
    for &(id, term) in &terms {
        rows.push(vec![instance[id].name.to_string(), describe_loss(instance, term)]);
    }
    let detail = match bound {
        Some(bound) => format!(
            "The bound is {}: the {noun} of the best solution so far.",
            instance.format_utility(bound)
        ),
        None => "There is no solution yet, and so no bound.".to_owned(),
    };
    Some(Either {
        question: format!(
            "{} tries {}. Does it extend the path, or prune?",
            instance[task.agent].name,
            words::assignment(instance, &own)
        ),
        detail,
        material: Material::new("What it counts", &["part", noun], rows),
        choices: ["Extend", "Prune"],
        is_first: is_below(sum, bound),
        reason: render(instance, &explanation.detail),
        slip: slip(added, sum, bound, noun),
        hints: [
            format!("The {noun} of a path can only grow as more agents add to it."),
            "Add up all the rows. Extend only if the sum is below the bound.".to_owned(),
        ],
    })
}

fn describe_loss(instance: &Instance, loss: Option<i64>) -> String {
    loss.map_or(FORBIDDEN.to_owned(), |loss| instance.format_utility(loss))
}

fn is_below(loss: Option<i64>, bound: Option<i64>) -> bool {
    matches!((loss, bound), (Some(loss), Some(bound)) if loss < bound)
}

/// What the wrong answer shows. The agent's constraints have `added` to the path, which makes `sum`.
fn slip(added: Option<i64>, sum: Option<i64>, bound: Option<i64>, noun: &str) -> Finding {
    if sum.is_none() {
        Finding::new(Mistake::Other, "A constraint forbids it, whatever the bound is.")
    } else if is_below(sum, bound) {
        let text = "It is still below the bound, so it may lead to a better solution.";
        Finding::new(Mistake::PrunedEarly, text)
    } else if sum == bound {
        let text = "It equals the bound, so at best it ties with a solution that is known.";
        Finding::new(Mistake::WrongTie, text)
    } else if is_below(added, bound) {
        let text =
            format!("Its own constraints are below the bound, but the {noun} so far counts too.");
        Finding::new(Mistake::ForgottenPath, text)
    } else {
        Finding::new(Mistake::Other, "Its own constraints reach the bound already.")
    }
}

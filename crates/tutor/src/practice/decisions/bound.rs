//! SyncBB: does an agent extend the path with this choice, or prune it?

use dpop_model::Instance;
use dpop_solver::{Decision, Run};

use super::forms::Either;
use crate::practice::blank::{Blank, Slip, Units};
use crate::practice::question::Task;
use crate::practice::working::Working;
use crate::practice::{FORBIDDEN, Finding, Material, Mistake, NumberBox};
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
        slip_despite_number: slip_in_comparing(sum, bound),
        working: working(instance, added, sum, noun),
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

/// The agent's constraints have `added` to the path, which makes `sum`.
fn working(instance: &Instance, added: Option<i64>, sum: Option<i64>, noun: &str) -> Working {
    let units = Units::of(instance);
    let label = format!("The {noun} of the path with this choice");
    let arithmetic = format!("{label} is {}.", describe_loss(instance, sum));
    let forgotten_path = Slip {
        gives: units.number(added),
        mistake: Mistake::ForgottenPath,
        text: "That is its own constraints alone. The path so far counts too.",
    };
    let blank = Blank { right: units.number(sum), arithmetic, slips: vec![forgotten_path] };
    Working { number_box: NumberBox { label, can_be_forbidden: true }, units, blank }
}

/// What the wrong choice shows. The agent's constraints have `added` to the path, which makes `sum`.
fn slip(added: Option<i64>, sum: Option<i64>, bound: Option<i64>, noun: &str) -> Finding {
    let in_comparing = slip_in_comparing(sum, bound);
    if is_below(sum, bound) || !is_below(added, bound) {
        return in_comparing;
    }
    let text =
        format!("Its own constraints are below the bound, but the {noun} so far counts too.");
    let mut explanations = vec![Finding::new(Mistake::ForgottenPath, text)];
    if sum == bound {
        explanations.push(in_comparing);
    }
    Finding::one_of("", explanations)
}

/// What the wrong choice shows if the learner has the right `sum`.
fn slip_in_comparing(sum: Option<i64>, bound: Option<i64>) -> Finding {
    if sum.is_none() {
        Finding::new(Mistake::Other, "A constraint forbids it, whatever the bound is.")
    } else if is_below(sum, bound) {
        let text = "It is still below the bound, so it may lead to a better solution.";
        Finding::new(Mistake::PrunedEarly, text)
    } else if sum == bound {
        let text = "It equals the bound, so at best it ties with a solution that is known.";
        Finding::new(Mistake::WrongTie, text)
    } else {
        Finding::new(Mistake::Other, "It is over the bound already.")
    }
}

//! Guesses how a learner arrived at a wrong number for a row, by making each usual mistake and
//! seeing whether it gives that number. The texts begin in lower case, as they follow a colon.

use dpop_model::Objective;
use dpop_solver::{Source, best_adjective};

use super::sums::{Choice, Counted, Sums};
use super::{Finding, Mistake};
use crate::describe_source;
use crate::words::count;

/// The likeliest way to have arrived at the wrong number `typed`. Several mistakes can give the
/// same number, so their order here decides which is named, and counted in homework.
pub(super) fn diagnose(sums: &Sums, typed: i128) -> Finding {
    forbidden_counted_as_zero(sums, typed)
        .or_else(|| forgotten_source(sums, typed))
        .or_else(|| forgotten_children(sums, typed))
        .or_else(|| no_allowed_choice(sums))
        .or_else(|| summed_choices(sums, typed))
        .or_else(|| locally_best(sums, typed))
        .unwrap_or_else(|| other_choice(sums, typed))
}

fn forbidden_counted_as_zero(sums: &Sums, typed: i128) -> Option<Finding> {
    // An allowed choice that gives the number is the simpler explanation.
    if !sums.giving(Some(typed)).is_empty() {
        return None;
    }
    let mut forbidden = sums.choices.iter().filter(|choice| !sums.is_allowed(choice));
    let choice = forbidden.find(|choice| sum_with_zeros(choice) == typed)?;
    let text = format!("{}. Such a choice is left out, and not counted as 0.", sums.worked(choice));
    Some(Finding::new(Mistake::Other, text))
}

fn sum_with_zeros(choice: &Choice) -> i128 {
    choice.terms.iter().map(|term| i128::from(term.unwrap_or(0))).sum()
}

fn forgotten_source(sums: &Sums, typed: i128) -> Option<Finding> {
    if sums.sources.len() < 2 {
        return None;
    }
    let situation = sums.situation;
    // The children's tables come last, and are the likeliest to be forgotten.
    let mut suspects = sums.sources.iter().copied().rev();
    let left_out =
        suspects.find(|&source| sums.best_sum(Counted::AllBut(source)) == Some(typed))?;
    let name = describe_source(situation.run, left_out);
    let formula = sums.formula(Counted::AllBut(left_out));
    if let Source::Constraint(id) = left_out
        && let Some(pseudo_parent) = situation.back_edge_of(id)
    {
        let text = format!(
            "it looks as if you forgot the back edge to {}. Without {name}, {formula}.",
            situation.name(pseudo_parent)
        );
        return Some(Finding::new(Mistake::ForgottenBackEdge, text));
    }
    let mistake = match left_out {
        Source::Child(_) => Mistake::ForgottenChild,
        Source::Constraint(_) => Mistake::Other,
    };
    Some(Finding::new(mistake, format!("it looks as if you forgot {name}. Without it, {formula}.")))
}

fn forgotten_children(sums: &Sums, typed: i128) -> Option<Finding> {
    let has_several_children = sums.situation.state().children.len() > 1;
    if !has_several_children || !sums.has_constraint() || sums.best_sum(Counted::Own) != Some(typed)
    {
        return None;
    }
    let formula = sums.formula(Counted::Own);
    let text = format!("it looks as if you forgot the children's tables. Without them, {formula}.");
    Some(Finding::new(Mistake::ForgottenChild, text))
}

fn no_allowed_choice(sums: &Sums) -> Option<Finding> {
    if sums.choices.iter().any(|choice| sums.is_allowed(choice)) {
        return None;
    }
    let example = sums.worked(&sums.choices[0]);
    let text = format!("look for an allowed choice first. For example, {example}.");
    Some(Finding::new(Mistake::Other, text))
}

fn summed_choices(sums: &Sums, typed: i128) -> Option<Finding> {
    let allowed: Vec<i128> = sums.allowed_sums(Counted::All).collect();
    if allowed.len() < 2 || allowed.iter().sum::<i128>() != typed {
        return None;
    }
    let text = format!(
        "you get {} by adding up what its {} give. {} makes only one of them, so keep the {}.",
        sums.number(typed),
        count(allowed.len(), "choice"),
        sums.situation.me,
        best_adjective(sums.situation.instance)
    );
    Some(Finding::new(Mistake::SummedChoices, text))
}

fn locally_best(sums: &Sums, typed: i128) -> Option<Finding> {
    let choice =
        sums.giving(Some(typed)).into_iter().find(|choice| sums.is_locally_best(choice))?;
    let text = format!(
        "{}. That choice is the best for {}'s own constraints alone. Add up first, and choose \
         afterwards.",
        sums.worked(choice),
        sums.situation.me
    );
    Some(Finding::new(Mistake::LocallyBest, text))
}

/// The number is the sum of a choice that is not the best, or of none.
fn other_choice(sums: &Sums, typed: i128) -> Finding {
    let Some(&choice) = sums.giving(Some(typed)).first() else {
        let text = format!(
            "no choice gives that. Each sum takes one number from {}, all for the same values.",
            sums.source_names()
        );
        return Finding::new(Mistake::Other, text);
    };
    let worked = sums.worked(choice);
    if sums.worst_sum() != Some(typed) {
        return Finding::new(Mistake::Other, format!("{worked}, but another choice does better."));
    }
    let instance = sums.situation.instance;
    let best = best_adjective(instance);
    let worst = if instance.objective == Objective::Max { "lowest" } else { "highest" };
    let text = format!("{worked}, which is the {worst} sum. This problem seeks the {best}.");
    Finding::new(Mistake::WrongDirection, text)
}

//! The usual mistakes in a row of a UTIL table. Each is made here, to see whether it gives what the
//! learner has typed. The texts begin in lower case, as they follow a colon.

use dpop_model::Objective;
use dpop_solver::{Source, best_adjective};

use super::diagnosis::Suspicion;
use super::sums::{Choice, Counted, Sums};
use super::{Finding, Mistake};
use crate::describe_source;
use crate::words::count;

/// The usual mistakes that give `typed`, of which `None` is forbidden.
pub(super) fn suspicions(sums: &Sums, typed: Option<i128>) -> Vec<Suspicion> {
    let mut findings = Vec::new();
    for &source in &sums.sources {
        findings.push(forgotten_source(sums, source, typed));
    }
    findings.push(forgotten_children(sums, typed));
    findings.push(forbidden_counted_as_zero(sums, typed));
    findings.push(summed_choices(sums, typed));
    findings.push(locally_best(sums, typed));
    findings.push(worst_choice(sums, typed));

    let mut suspicions = Vec::new();
    for (suspect, finding) in findings.into_iter().enumerate() {
        if let Some(finding) = finding {
            suspicions.push(Suspicion { suspect, finding });
        }
    }
    suspicions
}

/// What to say about a wrong row that no usual mistake explains.
pub(super) fn unexplained(sums: &Sums, typed: Option<i128>) -> Finding {
    let allowed = sums.choices.iter().find(|choice| sums.is_allowed(choice));
    let text = match (allowed, typed) {
        (None, _) => {
            let example = sums.worked(&sums.choices[0]);
            format!("look for an allowed choice first. For example, {example}.")
        }
        (Some(allowed), None) => {
            let values = sums.describe(&allowed.values);
            format!("a row is forbidden only if every choice is, and {values} is allowed.")
        }
        (Some(_), Some(_)) => match sums.giving(typed).first() {
            Some(choice) => format!("{}, but another choice does better.", sums.worked(choice)),
            None => format!(
                "no choice gives that. Each sum takes one number from {}, all for the same values.",
                sums.source_names()
            ),
        },
    };
    Finding::new(Mistake::Other, text)
}

fn forgotten_source(sums: &Sums, left_out: Source, typed: Option<i128>) -> Option<Finding> {
    if sums.sources.len() < 2 || sums.best_sum(Counted::AllBut(left_out)) != typed {
        return None;
    }
    let situation = sums.situation;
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
        Source::Constraint(_) => Mistake::ForgottenConstraint,
    };
    Some(Finding::new(mistake, format!("it looks as if you forgot {name}. Without it, {formula}.")))
}

fn forgotten_children(sums: &Sums, typed: Option<i128>) -> Option<Finding> {
    let has_several_children = sums.situation.state().children.len() > 1;
    if !has_several_children || !sums.has_constraint() || sums.best_sum(Counted::Own) != typed {
        return None;
    }
    let formula = sums.formula(Counted::Own);
    let text = format!("it looks as if you forgot the children's tables. Without them, {formula}.");
    Some(Finding::new(Mistake::ForgottenChild, text))
}

fn forbidden_counted_as_zero(sums: &Sums, typed: Option<i128>) -> Option<Finding> {
    let choice = match sums.situation.instance.objective {
        Objective::Max => sums.choices.iter().max_by_key(|choice| sum_with_zeros(choice))?,
        Objective::Min => sums.choices.iter().min_by_key(|choice| sum_with_zeros(choice))?,
    };
    if Some(sum_with_zeros(choice)) != typed {
        return None;
    }
    let text = format!("{}. Such a choice is left out, and not counted as 0.", sums.worked(choice));
    Some(Finding::new(Mistake::ForbiddenAsZero, text))
}

fn sum_with_zeros(choice: &Choice) -> i128 {
    choice.terms.iter().map(|term| i128::from(term.unwrap_or(0))).sum()
}

fn summed_choices(sums: &Sums, typed: Option<i128>) -> Option<Finding> {
    let allowed: Vec<i128> = sums.allowed_sums(Counted::All).collect();
    let total = allowed.iter().copied().reduce(|left, right| left + right);
    if total != typed {
        return None;
    }
    let text = format!(
        "you get {} by adding up what its {} give. {} makes only one of them, so keep the {}.",
        sums.total(total),
        count(allowed.len(), "choice"),
        sums.situation.me,
        best_adjective(sums.situation.instance)
    );
    Some(Finding::new(Mistake::SummedChoices, text))
}

fn locally_best(sums: &Sums, typed: Option<i128>) -> Option<Finding> {
    // Where every choice is forbidden, so is whichever the learner has taken.
    let is_taken = |choice: &&Choice| sums.best.is_none() || sums.is_locally_best(choice);
    let choice = sums.giving(typed).into_iter().find(is_taken)?;
    let text = format!(
        "{}. That choice is the best for {}'s own constraints alone. Add up first, and choose \
         afterwards.",
        sums.worked(choice),
        sums.situation.me
    );
    Some(Finding::new(Mistake::LocallyBest, text))
}

fn worst_choice(sums: &Sums, typed: Option<i128>) -> Option<Finding> {
    if sums.worst_sum() != typed {
        return None;
    }
    let worked = sums.worked(sums.giving(typed).first()?);
    let instance = sums.situation.instance;
    let best = best_adjective(instance);
    let worst = if instance.objective == Objective::Max { "lowest" } else { "highest" };
    let text = format!("{worked}, which is the {worst} sum. This problem seeks the {best}.");
    Some(Finding::new(Mistake::WrongDirection, text))
}

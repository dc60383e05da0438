//! A constraint that is typed as a formula over its variables' names, such as `abs(x - y) >= 2`.
//!
//! The constraint keeps the text, beside the rules or the table that the text gives. Only those are
//! solved, so each edit either makes them anew or removes the text. An `Err` is what to tell the
//! user, and may leave the instance half changed.

mod define;
mod follow;
mod names;
mod template;

use dpop_asp::Budget;
use dpop_model::vocabulary::FORMULA;
use dpop_model::{ConstraintId, Decimal, Instance, VarId};

use crate::formula::{Effort, Findings, Tabulation};
pub(crate) use define::Defined;
pub use follow::follow_formulas;
pub(crate) use names::Vocabulary;
pub use template::Template;

/// Adds a constraint on the variables that a formula names. Those in `order` come first, as they
/// stand there. Returns what its author should know, in sentences.
///
/// # Errors
/// If the formula names no variable, cannot be read, or fails for some combination.
pub fn add_formula(
    instance: &mut Instance,
    text: &str,
    order: &[VarId],
    budget: &Budget,
) -> Result<Vec<String>, String> {
    check_name_is_free(instance)?;
    let vocabulary = Vocabulary::new(instance);
    let scope = scope_for(&vocabulary.parse(text, &[])?.scope, order);
    if scope.is_empty() {
        return Err("the formula names no variable".to_owned());
    }
    let id = instance.add_empty_constraint(scope);
    give(instance, id, text, &vocabulary, &mut Effort::new(budget))
}

/// Gives a formula to some constraints, each of which is then on the variables that it names.
/// Returns what its author should know, in sentences.
///
/// For several constraints it is written over the variables of one, and each other one that has as
/// many gets it with its own. An empty text removes the formulas, and leaves what they gave.
///
/// # Errors
/// If the formula cannot be read, or fails for some combination.
pub fn set_formula(
    instance: &mut Instance,
    ids: &[ConstraintId],
    text: &str,
    budget: &Budget,
) -> Result<Vec<String>, String> {
    if text.trim().is_empty() {
        for id in ids {
            instance.constraints[id.0].formula = None;
        }
        return Ok(Vec::new());
    }
    check_name_is_free(instance)?;
    let vocabulary = Vocabulary::new(instance);
    let named = vocabulary.parse(text, &[])?.scope;
    let model = instance[model_among(instance, ids, &named)?].variables();
    // A variable that the model does not have is the same one for all.
    let shared: Vec<VarId> = named.into_iter().filter(|id| !model.contains(id)).collect();
    let template = Template::new(text, &[&model[..], &shared].concat(), &vocabulary)?;

    let mut effort = Effort::new(budget);
    let mut sentences = Vec::new();
    let mut skipped = Vec::new();
    for &id in ids {
        let name = instance[id].name.to_string();
        let own = instance[id].variables();
        if own.len() != model.len() {
            skipped.push(name);
            continue;
        }
        let text = template.spell(&[own, shared.clone()].concat(), &vocabulary);
        match rescope_and_give(instance, id, &text, &vocabulary, &mut effort) {
            Ok(more) => sentences.extend(more),
            Err(cause) if ids.len() > 1 => return Err(format!("in {name}: {cause}")),
            Err(cause) => return Err(cause),
        }
    }
    if !skipped.is_empty() {
        let skipped = skipped.join(", ");
        sentences.push(format!("Left unchanged, for having more or fewer variables: {skipped}."));
    }
    Ok(sentences)
}

/// The first constraint's formula, if all the others have it too, with their own variables.
pub fn shared_formula(instance: &Instance, ids: &[ConstraintId]) -> Option<String> {
    let (&first, others) = ids.split_first()?;
    let text = instance[first].formula.as_ref()?;
    if !others.is_empty() {
        let vocabulary = Vocabulary::new(instance);
        let template = Template::new(text, &instance[first].scope, &vocabulary).ok()?;
        for &other in others {
            let scope = &instance[other].scope;
            let formula = instance[other].formula.as_ref()?;
            if scope.len() != template.arity() || *formula != template.spell(scope, &vocabulary) {
                return None;
            }
        }
    }
    Some(text.clone())
}

/// The constraint that a formula with these `named` variables was written for.
fn model_among(
    instance: &Instance,
    ids: &[ConstraintId],
    named: &[VarId],
) -> Result<ConstraintId, String> {
    let missing =
        |id: ConstraintId| named.iter().filter(|one| !instance[id].scope.contains(one)).count();
    let closest = ids.iter().copied().min_by_key(|&id| (missing(id), instance[id].scope.len()));
    match closest {
        Some(id) if ids.len() == 1 || named.is_empty() || missing(id) < named.len() => Ok(id),
        _ => Err("write it over the variables of one of the selected constraints".to_owned()),
    }
}

/// The `named` variables, with those that are in `order` first. If there are none, all of `order`.
fn scope_for(named: &[VarId], order: &[VarId]) -> Vec<VarId> {
    let kept = order.iter().filter(|id| named.is_empty() || named.contains(id));
    let added = named.iter().filter(|id| !order.contains(id));
    kept.chain(added).copied().collect()
}

fn rescope_and_give(
    instance: &mut Instance,
    id: ConstraintId,
    text: &str,
    vocabulary: &Vocabulary,
    effort: &mut Effort,
) -> Result<Vec<String>, String> {
    let scope = scope_for(&vocabulary.parse(text, &[])?.scope, &instance[id].variables());
    let mut sentences = Vec::new();
    if scope != instance[id].scope {
        let names: Vec<String> = scope.iter().map(|&id| instance[id].name.to_string()).collect();
        sentences.push(format!("{} is now on {}.", instance[id].name, names.join(", ")));
        instance.set_scope(id, scope).map_err(|error| error.to_string())?;
    }
    sentences.extend(give(instance, id, text, vocabulary, effort)?);
    Ok(sentences)
}

/// Gives a constraint a formula over its scope. Returns what its author should know.
fn give(
    instance: &mut Instance,
    id: ConstraintId,
    text: &str,
    vocabulary: &Vocabulary,
    effort: &mut Effort,
) -> Result<Vec<String>, String> {
    let defined = Defined::new(instance, id, text, vocabulary, Tabulation::AsCheck, effort)?;
    defined.store(instance, effort.budget)?;

    let Findings { divides_by_zero, forbids_all, is_rounded } = defined.findings;
    // The lists of constraints show a formula in place of its name.
    let name = format!("`{text}`");
    let mut sentences = Vec::new();
    let domains = instance.domains(&instance[id].scope);
    // A comparison with a misspelt value would allow everything, or nothing.
    for string in vocabulary.parse(text, &[])?.strings {
        let mut named = domains.iter().filter(|domain| domain.as_interval().is_none());
        if !named.any(|domain| domain.values().any(|value| value.plain() == string)) {
            sentences.push(format!("No variable of {name} has the value `{string}`."));
        }
    }
    if forbids_all {
        sentences.push(format!("{name} forbids every combination."));
    }
    if divides_by_zero {
        sentences.push(format!("{name} forbids the combinations for which it divides by zero."));
    }
    if is_rounded {
        sentences.push(format!("{name} is rounded to {} decimal places.", Decimal::MAX_PLACES));
    }
    Ok(sentences)
}

/// A `formula` fact could not be told from the facts of a predicate that the file calls so.
fn check_name_is_free(instance: &Instance) -> Result<(), String> {
    let is_constraint =
        instance.constraints.iter().any(|one| one.name.term.as_constant() == Some(FORMULA));
    let mut atoms = instance.rules().flat_map(|rule| rule.atoms());
    if is_constraint || atoms.any(|atom| &*atom.name == FORMULA && atom.arguments.len() == 2) {
        return Err(format!("the text has a predicate of its own called `{FORMULA}`: rename that"));
    }
    Ok(())
}

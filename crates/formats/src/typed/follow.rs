//! Keeps formulas and their utilities together through an edit of the instance.

use dpop_asp::Budget;
use dpop_model::{ConstraintId, Instance, Succession};

use super::{Defined, Template, Vocabulary};
use crate::formula::{Effort, Tabulation};

/// Finishes an edit that has made `after` of `before`. Formulas get their variables' new names,
/// and are worked out anew for new domains. Decimal places that are no longer needed go.
///
/// # Errors
/// If a formula fails for its new domains.
pub fn follow_formulas(
    before: &Instance,
    after: &mut Instance,
    budget: &Budget,
) -> Result<(), String> {
    if after.constraints.iter().all(|constraint| constraint.formula.is_none()) {
        after.shed_decimals(before);
        return Ok(());
    }
    let vocabulary = Vocabulary::new(after);
    let mut effort = Effort::new(budget);
    let survivors = survivors(before, after);
    let old_vocabulary = Vocabulary::new(before);
    for &(old, new) in &survivors {
        let Some(text) = &before[old].formula else { continue };
        let template = Template::new(text, &before[old].scope, &old_vocabulary)?;
        after.constraints[new.0].formula = Some(template.spell(&after[new].scope, &vocabulary));
    }
    for (old, new) in survivors {
        if before.domains(&before[old].scope) != after.domains(&after[new].scope) {
            redefine(after, new, &vocabulary, Tabulation::AsCheck, &mut effort)?;
        }
    }

    let finest = after.decimals;
    after.shed_decimals(before);
    // A rule that was brought into another unit means the same, but may be spelt otherwise than
    // its formula spells it. The text would then be read back without the formula.
    if before.decimals != finest || after.decimals != finest {
        for id in after.constraint_ids() {
            if !after[id].rules().is_empty() {
                redefine(after, id, &vocabulary, Tabulation::IfNeeded, &mut effort)?;
            }
        }
    }
    Ok(())
}

/// The old and the new id of each constraint whose formula the edit has left alone.
fn survivors(before: &Instance, after: &Instance) -> Vec<(ConstraintId, ConstraintId)> {
    let edit = Succession::new(before, after);
    let mut survivors = Vec::new();
    for old in before.constraint_ids().filter(|&old| before[old].formula.is_some()) {
        if let Some(new) = edit.constraint(old)
            && after[new].formula == before[old].formula
            && after[new].scope.len() == before[old].scope.len()
        {
            survivors.push((old, new));
        }
    }
    survivors
}

/// Does nothing to a constraint without a formula.
fn redefine(
    instance: &mut Instance,
    id: ConstraintId,
    vocabulary: &Vocabulary,
    tabulation: Tabulation,
    effort: &mut Effort,
) -> Result<(), String> {
    let Some(text) = instance[id].formula.clone() else { return Ok(()) };
    Defined::new(instance, id, &text, vocabulary, tabulation, effort)
        .and_then(|defined| defined.store(instance, effort.budget))
        .map_err(|cause| {
            format!("the formula `{text}` of {} would fail: {cause}", instance[id].name)
        })
}

//! What an edit did to the problem besides what was asked, in sentences.

use dpop_asp::{Budget, Clock, Value};
use dpop_model::{ConstraintId, Domain, Instance, VarId};
use dpop_tutor::{count, list};

use super::edit::Edit;

/// Rules are looked into on the page's own thread, so only small ones, and briefly.
const MAX_COMBINATIONS: usize = 20_000;
const MEMORY: u64 = 16 << 20;
const SECONDS: f64 = 0.25;

pub(super) fn of_edit(
    edit: &Edit,
    before: &Instance,
    after: &Instance,
    clock: &Clock,
) -> Vec<String> {
    match *edit {
        Edit::SetDomains(ref variables, _) => of_domains(variables, before, after, clock),
        Edit::SetUtility(id, ..) | Edit::Paste(id, ..) => match before[id].pattern {
            Some(pattern) if after[id].pattern.is_none() => {
                vec![format!("{} is no longer {pattern}.", after[id].name)]
            }
            _ => Vec::new(),
        },
        _ => Vec::new(),
    }
}

fn of_domains(
    variables: &[VarId],
    before: &Instance,
    after: &Instance,
    clock: &Clock,
) -> Vec<String> {
    let is_touched =
        |&id: &ConstraintId| variables.iter().any(|variable| before[id].scope.contains(variable));
    // A formula is worked out anew, and so loses nothing.
    let without_formula = before.constraint_ids().filter(|&id| before[id].formula.is_none());
    let touched: Vec<ConstraintId> = without_formula.filter(is_touched).collect();
    let mut sentences = Vec::new();
    if let Some(sentence) = dropped_cells(&touched, before, after) {
        sentences.push(sentence);
    }
    for &id in variables {
        if let Some(value) = &before[id].initial_value
            && after[id].initial_value.is_none()
        {
            sentences.push(format!(
                "{} has lost its initial value, {}.",
                after[id].name,
                value.plain()
            ));
        }
    }
    let budget = Budget::new(MEMORY, Some((SECONDS, clock.clone())));
    let mut blind = Vec::new();
    for &id in &touched {
        if before[id].pattern.is_none()
            && let Some(pattern) = after[id].pattern
        {
            sentences
                .push(format!("{} had just the cells of {pattern}, and stays so.", after[id].name));
        }
        if forbids_all_that_is_new(id, before, after, &budget) == Some(true) {
            blind.push(after[id].name.to_string());
        }
    }
    if !blind.is_empty() {
        sentences
            .push(format!("The rules of {} allow no combination with a new value.", list(blind)));
    }
    sentences
}

/// The numbers and the forbidden cells that somebody had entered for values that are gone.
fn dropped_cells(tables: &[ConstraintId], before: &Instance, after: &Instance) -> Option<String> {
    let mut numbers = 0;
    let mut forbidden = 0;
    for &id in tables {
        let Some(cells) = before.cells(id) else { continue };
        let old = before.domains(&before[id].scope);
        let new = after.domains(&after[id].scope);
        for (values, &utility) in cells.iter() {
            // A table starts out with zeros, so those are nobody's work.
            if utility != 0 && !is_within(values, &new) {
                numbers += 1;
            }
        }
        let pattern = before.pattern(id);
        for values in Domain::combinations(old).take(MAX_COMBINATIONS) {
            let is_by_hand = !cells.contains_key(&values)
                && pattern.is_none_or(|pattern| pattern.allows(&values));
            if is_by_hand && !is_within(&values, &new) {
                forbidden += 1;
            }
        }
    }
    let mut parts = Vec::new();
    if numbers > 0 {
        parts.push(count(numbers, "number"));
    }
    if forbidden > 0 {
        parts.push(count(forbidden, "forbidden cell"));
    }
    if parts.is_empty() {
        return None;
    }
    Some(format!("This dropped {} for values that are gone.", list(parts)))
}

/// `None` for a table, if nothing is new, or if finding out would take too long.
fn forbids_all_that_is_new(
    id: ConstraintId,
    before: &Instance,
    after: &Instance,
    budget: &Budget,
) -> Option<bool> {
    let variables = after[id].variables();
    let old = before.domains(&variables);
    let new = after.domains(&variables);
    if after[id].rules().is_empty() || Domain::count_combinations(&new) > MAX_COMBINATIONS {
        return None;
    }
    budget.check_time().ok()?;
    let lookup = after.lookup(id, budget).ok()?;
    let mut has_new = false;
    for values in Domain::combinations(new).filter(|values| !is_within(values, &old)) {
        let assignment: Vec<_> = variables.iter().copied().zip(values).collect();
        if lookup.utility(&assignment, budget).ok()?.is_some() {
            return Some(false);
        }
        has_new = true;
    }
    if has_new { Some(true) } else { None }
}

fn is_within(values: &[Value], domains: &[Domain]) -> bool {
    values.iter().zip(domains).all(|(value, domain)| domain.position(value).is_some())
}

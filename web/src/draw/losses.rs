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
        Edit::SetUtility(id, ..) | Edit::Paste(id, ..) => {
            let lost = before[id].pattern.filter(|_| after[id].pattern.is_none());
            Vec::from_iter(
                lost.map(|pattern| format!("{} is no longer {pattern}.", after[id].name)),
            )
        }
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
        |&id: &ConstraintId| variables.iter().any(|one| before[id].scope.contains(one));
    let touched: Vec<ConstraintId> = before.constraint_ids().filter(is_touched).collect();
    let mut sentences = Vec::from_iter(dropped_cells(&touched, before, after));
    for &id in variables {
        if let (Some(value), None) = (&before[id].initial_value, &after[id].initial_value) {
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
        if let (None, Some(pattern)) = (before[id].pattern, after[id].pattern) {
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
        numbers +=
            cells.iter().filter(|&(values, &it)| it != 0 && !is_within(values, &new)).count();
        let pattern = before.pattern(id);
        for values in Domain::combinations(old).take(MAX_COMBINATIONS) {
            let is_by_hand =
                !cells.contains_key(&values) && pattern.is_none_or(|it| it.allows(&values));
            forbidden += usize::from(is_by_hand && !is_within(&values, &new));
        }
    }
    let kinds = [(numbers, "number"), (forbidden, "forbidden cell")];
    let parts: Vec<String> =
        kinds.into_iter().filter(|&(all, _)| all > 0).map(|(all, noun)| count(all, noun)).collect();
    (!parts.is_empty()).then(|| format!("This dropped {} for values that are gone.", list(parts)))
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
    has_new.then_some(true)
}

fn is_within(values: &[Value], domains: &[Domain]) -> bool {
    values.iter().zip(domains).all(|(value, domain)| domain.position(value).is_some())
}

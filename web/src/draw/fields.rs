//! What each of Draw's boxes stands for in an instance.

use dpop_engine::{rule_places, rule_text};
use dpop_formats::{Field, Sheet, shared_formula};
use dpop_model::{ConstraintId, Instance, Succession, VarId};
use dpop_tutor::list;

use super::edit::{Edit, Named, Selection};

/// A stored draft may name any box, so each is checked before it is used.
pub(super) fn exists(field: &Field, instance: &Instance) -> bool {
    let has_variable = |id: &VarId| id.0 < instance.variables.len();
    let has_constraint = |id: &ConstraintId| id.0 < instance.constraints.len();
    match field {
        Field::Title | Field::NewFormula => true,
        Field::Formula(ids) => !ids.is_empty() && ids.iter().all(has_constraint),
        Field::Agent(id) => id.0 < instance.agents.len(),
        Field::Variable(id) => has_variable(id),
        Field::Domain(ids) => !ids.is_empty() && ids.iter().all(has_variable),
        Field::Constraint(id) | Field::Rule(id) => has_constraint(id),
        Field::Cell(id, (row, column)) => {
            if !has_constraint(id) || !instance[*id].rules().is_empty() {
                return false;
            }
            let (rows, columns) = Sheet::new(instance, *id).size();
            *row < rows && *column < columns
        }
    }
}

/// The text of what is in force.
pub(super) fn value(field: &Field, instance: &Instance) -> String {
    match *field {
        Field::Title => instance.title.clone().unwrap_or_default(),
        Field::Agent(id) => instance[id].name.to_string(),
        Field::Variable(id) => instance[id].name.to_string(),
        Field::Constraint(id) => instance[id].name.to_string(),
        Field::Domain(ref ids) => {
            let first = &instance[ids[0]].domain;
            let is_shared = ids.iter().all(|&id| instance[id].domain == *first);
            if is_shared { first.to_string() } else { String::new() }
        }
        Field::Cell(id, cell) => {
            let values = Sheet::new(instance, id).combination(cell);
            let utility = instance.cells(id).and_then(|cells| cells.get(&values).copied());
            utility.map_or(String::new(), |utility| instance.format_utility(utility))
        }
        Field::Rule(id) => rule_text(instance, id),
        Field::Formula(ref ids) => shared_formula(instance, ids).unwrap_or_default(),
        Field::NewFormula => String::new(),
    }
}

/// The edit that puts `text` in force.
pub(super) fn edit(field: &Field, text: String, instance: &Instance) -> Edit {
    match *field {
        Field::Title => Edit::SetTitle(text),
        Field::Agent(id) => Edit::Rename(Named::Agent(id), text),
        Field::Variable(id) => Edit::Rename(Named::Variable(id), text),
        Field::Constraint(id) => Edit::Rename(Named::Constraint(id), text),
        Field::Domain(ref ids) => Edit::SetDomains(ids.clone(), text),
        Field::Cell(id, cell) => Edit::SetUtility(id, cell, text),
        Field::Rule(id) => Edit::SetRules(id, text, rule_places(instance, id)),
        Field::Formula(ref ids) => Edit::SetFormula(ids.clone(), text),
        Field::NewFormula => Edit::AddFormula(text),
    }
}

/// Such as "the domain of x1".
pub(super) fn describe(field: &Field, instance: &Instance) -> String {
    match *field {
        Field::Title => "the title".to_owned(),
        Field::Agent(_) | Field::Variable(_) | Field::Constraint(_) => {
            format!("the name of {}", value(field, instance))
        }
        Field::Domain(ref ids) if ids.len() > 3 => format!("the domain of {} variables", ids.len()),
        Field::Domain(ref ids) => {
            format!("the domain of {}", list(ids.iter().map(|&id| instance[id].name.to_string())))
        }
        Field::Cell(id, cell) => {
            format!("the cell {} of {}", cell_label(instance, id, cell), instance[id].name)
        }
        Field::Rule(id) => format!("the rule of {}", instance[id].name),
        Field::Formula(ref ids) => match ids[..] {
            [only] => format!("the formula of {}", instance[only].name),
            _ => format!("the formula of {} constraints", ids.len()),
        },
        Field::NewFormula => "the new constraint's formula".to_owned(),
    }
}

/// Such as "x1 = 0, x2 = 1".
pub(super) fn cell_label(instance: &Instance, id: ConstraintId, cell: (usize, usize)) -> String {
    let values = Sheet::new(instance, id).combination(cell);
    let mut equations = Vec::new();
    for (&variable, value) in instance[id].scope.iter().zip(values) {
        equations.push(format!("{} = {}", instance[variable].name, value.plain()));
    }
    equations.join(", ")
}

/// What must be selected for the box to be on screen.
pub(super) fn home(field: &Field, instance: &Instance) -> Vec<Selection> {
    match *field {
        Field::Title | Field::NewFormula => vec![Selection::Nothing],
        Field::Formula(ref ids) => ids.iter().copied().map(Selection::Constraint).collect(),
        Field::Agent(id) => vec![Selection::Agent(id)],
        Field::Variable(id) => vec![Selection::Agent(instance[id].owner)],
        Field::Domain(ref ids) => {
            ids.iter().map(|&id| Selection::Agent(instance[id].owner)).collect()
        }
        Field::Constraint(id) | Field::Cell(id, _) | Field::Rule(id) => {
            vec![Selection::Constraint(id)]
        }
    }
}

/// The same box after an edit. `None` if it is gone.
pub(super) fn carried(field: &Field, edit: &Succession) -> Option<Field> {
    let field = match *field {
        Field::Title => Field::Title,
        Field::Agent(id) => Field::Agent(edit.agent(id)?),
        Field::Variable(id) => Field::Variable(edit.variable(id)?),
        Field::Constraint(id) => Field::Constraint(edit.constraint(id)?),
        Field::Domain(ref ids) => {
            Field::Domain(ids.iter().filter_map(|&id| edit.variable(id)).collect())
        }
        Field::Cell(old, cell) => {
            // A cell is followed by its values, because a new domain moves the rows and columns.
            let values = Sheet::new(edit.old, old).combination(cell);
            let new = edit.constraint(old)?;
            Field::Cell(new, Sheet::new(edit.new, new).place(&values)?)
        }
        Field::Rule(id) => Field::Rule(edit.constraint(id)?),
        Field::Formula(ref ids) => {
            Field::Formula(ids.iter().filter_map(|&id| edit.constraint(id)).collect())
        }
        Field::NewFormula => Field::NewFormula,
    };
    if exists(&field, edit.new) { Some(field) } else { None }
}

/// Whether the box was given another value in some other way, such as in the text. That mends what
/// was refused there. A rule or a formula changes with each rename, so what was typed for it stays.
pub(super) fn has_new_value(field: &Field, edit: &Succession) -> bool {
    !matches!(field, Field::Rule(_) | Field::Formula(_))
        && carried(field, edit).is_some_and(|new| value(&new, edit.new) != value(field, edit.old))
}

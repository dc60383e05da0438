//! What an edit is called when it is undone, as in "Undid the removal of a2."

use dpop_formats::Field;
use dpop_model::Instance;

use super::edit::{Edit, Named};
use super::{fields, panel};

/// `instance` is the one before the edit.
pub(super) fn of_edit(edit: &Edit, instance: &Instance) -> String {
    let change = |field: Field| format!("the change to {}", fields::describe(&field, instance));
    match *edit {
        Edit::AddAgent(_) => "the new agent".to_owned(),
        Edit::MoveAgent(id, _) => format!("the move of {}", instance[id].name),
        Edit::Place(_) => "the tidying up".to_owned(),
        Edit::Rename(Named::Agent(id), _) => change(Field::Agent(id)),
        Edit::Rename(Named::Variable(id), _) => change(Field::Variable(id)),
        Edit::Rename(Named::Constraint(id), _) => change(Field::Constraint(id)),
        Edit::AddVariable(id) => format!("the new variable of {}", instance[id].name),
        Edit::RemoveVariable(id) => format!("the removal of {}", instance[id].name),
        Edit::SetDomains(ref ids, _) => change(Field::Domain(ids.clone())),
        Edit::Connect(..)
        | Edit::AddConstraint(_)
        | Edit::AddFormula(_)
        | Edit::RepeatFormula(..) => "the new constraint".to_owned(),
        Edit::SetUtility(id, cell, _) => change(Field::Cell(id, cell)),
        Edit::Paste(id, ..) => format!("the paste into {}", instance[id].name),
        Edit::Fill(id, _) => format!("the filling of {}", instance[id].name),
        Edit::Expand(id) => format!("the turning of {} into a table", instance[id].name),
        Edit::SetRules(id, ..) => change(Field::Rule(id)),
        Edit::SetFormula(ref ids, _) => change(Field::Formula(ids.clone())),
        Edit::Remove(thing) => format!("the removal of {}", panel::name(instance, thing)),
        Edit::SetObjective(_) => "the change to the objective".to_owned(),
        Edit::SetTitle(_) => change(Field::Title),
        Edit::Each(ref all) => match &all[..] {
            [only] => of_edit(only, instance),
            [Edit::Remove(_), ..] => "the removal of the selection".to_owned(),
            [Edit::MoveAgent(..), ..] => "the move of the selection".to_owned(),
            _ => "the filling of the selection".to_owned(),
        },
    }
}

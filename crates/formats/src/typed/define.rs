//! The utilities that a formula gives one constraint.

use dpop_asp::{Budget, Value};
use dpop_model::{ConstraintId, Domain, Instance, Utilities};

use super::Vocabulary;
use crate::formula::{Column, Definition, Effort, Findings, Item, Tabulation};

/// A formula that has been worked out over a constraint's scope, and is not yet in the instance.
pub(crate) struct Defined {
    id: ConstraintId,
    text: String,
    /// For each column, what its values are to the formula. Integers need no list.
    items: Vec<Option<Vec<Item>>>,
    definition: Definition,
    pub(super) findings: Findings,
}

impl Defined {
    pub(crate) fn new(
        instance: &Instance,
        id: ConstraintId,
        text: &str,
        vocabulary: &Vocabulary,
        tabulation: Tabulation,
        effort: &mut Effort,
    ) -> Result<Self, String> {
        let scope = &instance[id].scope;
        if instance[id].variables() != *scope {
            return Err("a variable stands twice in the scope".to_owned());
        }
        let typed = vocabulary.parse(text, scope)?;
        if let Some(&outsider) = typed.scope.get(scope.len()) {
            return Err(format!("`{}` is not in the scope", instance[outsider].name));
        }
        let items: Vec<_> = scope.iter().map(|&id| items_of(&instance[id].domain)).collect();
        let columns = columns(instance, id, &items);
        let (definition, findings) = typed.formula.define_typed(&columns, tabulation, effort)?;
        Ok(Self { id, text: text.to_owned(), items, definition, findings })
    }

    /// The decimal places that its numbers need.
    pub(crate) fn places(&self) -> u32 {
        self.definition.places()
    }

    /// Makes it the constraint's formula. The instance gains decimals if it needs them.
    pub(crate) fn store(&self, instance: &mut Instance, budget: &Budget) -> Result<(), String> {
        instance.widen_decimals(self.places()).map_err(|error| error.to_string())?;
        let utilities = self.utilities(instance, budget)?;
        let constraint = &mut instance.constraints[self.id.0];
        constraint.utilities = utilities;
        constraint.pattern = None;
        constraint.formula = Some(self.text.clone());
        Ok(())
    }

    /// Whether the constraint has just the rules or the rows that the formula gives.
    pub(crate) fn is_in(&self, instance: &Instance, budget: &Budget) -> Result<bool, String> {
        if self.places() > instance.decimals || instance[self.id].pattern.is_some() {
            return Ok(false);
        }
        Ok(match (&self.utilities(instance, budget)?, &instance[self.id].utilities) {
            (Utilities::Rules(ours), Utilities::Rules(theirs)) => {
                ours.iter().map(ToString::to_string).eq(theirs.iter().map(ToString::to_string))
            }
            (Utilities::Table(ours), Utilities::Table(theirs)) => ours.rows().eq(theirs.rows()),
            _ => false,
        })
    }

    fn utilities(&self, instance: &Instance, budget: &Budget) -> Result<Utilities, String> {
        let columns = columns(instance, self.id, &self.items);
        self.definition.utilities(&instance[self.id].name, &columns, instance.decimals, budget)
    }
}

fn columns<'a>(
    instance: &'a Instance,
    id: ConstraintId,
    items: &'a [Option<Vec<Item>>],
) -> Vec<Column<'a>> {
    let scope = instance[id].scope.iter().zip(items);
    scope.map(|(&variable, items)| Column::new(&instance[variable], items.as_deref())).collect()
}

/// `None` if all values are integers. Any other value is the string that it is shown as.
fn items_of(domain: &Domain) -> Option<Vec<Item>> {
    if domain.as_interval().is_some() || domain.values().all(|value| value.as_int().is_some()) {
        return None;
    }
    let item = |value: Value| match value.as_int() {
        Some(number) => Item::Int(number),
        None => Item::Text(value.plain().into()),
    };
    Some(domain.values().map(item).collect())
}

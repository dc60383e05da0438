//! The values with which a local search begins.

use dpop_asp::{Diagnostic, Span};
use dpop_model::{Instance, Options, VarId, Variable, split_names};

use crate::descriptor::Descriptor;
use crate::parameter::{Allowed, Parameter};

pub(crate) const START: Parameter = Parameter {
    name: "start",
    about: "The values to begin with: the instance's initial ones, random, first, or a list such as x1=0,x2=1. A variable without one starts at random.",
    allowed: Allowed::StartValues,
    default: "initial",
};

/// For each variable, the position of its value, unless that is left to chance.
pub(crate) fn start_values(
    instance: &Instance,
    options: &Options,
) -> Result<Vec<Option<usize>>, Diagnostic> {
    let count = instance.variables.len();
    let text = START.value(&options.parameters);
    match text {
        "random" => return Ok(vec![None; count]),
        "first" => return Ok(vec![Some(0); count]),
        _ => {}
    }
    let mut positions: Vec<_> = instance.variables.iter().map(Variable::initial_position).collect();
    for (id, position) in listed(instance, text)? {
        positions[id.0] = Some(position);
    }
    Ok(positions)
}

/// Whether a value of the parameter names variables or their values, and so belongs to one instance.
pub(crate) fn is_list(text: &str) -> bool {
    !["initial", "random", "first"].contains(&text)
}

/// The variables that `text` lists, each with the position of its value.
pub(crate) fn listed(instance: &Instance, text: &str) -> Result<Vec<(VarId, usize)>, Diagnostic> {
    let count = instance.variables.len();
    let mut listed = Vec::new();
    if !is_list(text) {
        return Ok(listed);
    }
    let items = split_names(text);
    for (index, item) in items.iter().enumerate() {
        let (id, typed) = match item.split_once('=') {
            Some((name, value)) => (variable_called(name.trim(), instance)?, value.trim()),
            // Bare values go to the variables in their order.
            None if items.len() == count => (VarId(index), &**item),
            None => {
                return Err(refusal(&format!(
                    "`{item}` has no variable, and there is not one value for each of the {count}"
                )));
            }
        };
        listed.push((id, position_of(typed, &instance[id])?));
    }
    Ok(listed)
}

fn variable_called(name: &str, instance: &Instance) -> Result<VarId, Diagnostic> {
    let id = instance.variable_ids().find(|&id| instance[id].name.is_called(name));
    id.ok_or_else(|| refusal(&format!("`{name}` is not a variable")))
}

/// The position of a value in its domain. A string may be typed with or without its quotes.
fn position_of(typed: &str, variable: &Variable) -> Result<usize, Diagnostic> {
    let mut values = variable.domain.values();
    let position = values.position(|value| value.plain() == typed || value.to_string() == typed);
    position.ok_or_else(|| refusal(&format!("`{typed}` is not a value of {}", variable.name)))
}

fn refusal(cause: &str) -> Diagnostic {
    Diagnostic::error(format!("in the parameter `start`, {cause}"), Span::NONE)
        .help(format!("it must be {}", START.allowed))
}

/// Checks the starting values, if the algorithm has any.
pub(crate) fn check(
    descriptor: &Descriptor,
    instance: &Instance,
    options: &Options,
) -> Result<(), Diagnostic> {
    if descriptor.has_start() {
        start_values(instance, options)?;
    }
    Ok(())
}

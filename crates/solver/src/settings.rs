//! A setting lives as long as what it names: an agent, a variable, or a parameter of the algorithm.

use dpop_model::{Algorithm, Instance, Options, Parameters, Succession, VarId};

use crate::algorithms::descriptor;
use crate::start_values::{START, is_list, listed};

/// A longer list of starting values leaves out the names of its variables.
const MAX_NAMED: usize = 16;

/// Changes the algorithm. The tree stays, and so does each parameter that the new one has too.
pub fn change_algorithm(options: &mut Options, algorithm: Algorithm) {
    let earlier = options.parameters.clone();
    options.keeping_tree(|options| options.set_algorithm(algorithm));
    take_parameters(options, &earlier);
}

/// Takes from `offered` each parameter that the algorithm has, unless it is set already.
pub fn take_parameters(options: &mut Options, offered: &Parameters) {
    for parameter in descriptor(options.algorithm).parameters {
        if let Some(value) = offered.get(parameter.name)
            && parameter.allowed.contains(value)
        {
            options.parameters.entry(parameter.name.to_owned()).or_insert_with(|| value.clone());
        }
    }
}

/// Drops the root, the order and a list of starting values, which mean nothing in another instance.
pub fn forget_names(options: &mut Options) {
    options.root = None;
    options.order.clear();
    forget_start(&mut options.parameters);
}

/// Drops a list of starting values.
pub fn forget_start(parameters: &mut Parameters) {
    parameters.retain(|name, value| name != START.name || !is_list(value));
}

/// Has the root, the order and the starting values follow an edit. Returns what it had to drop, in words.
pub fn carry_options(options: &mut Options, edit: &Succession) -> Vec<String> {
    let mut dropped = Vec::new();
    if let Some(root) = options.root.take() {
        options.root = carry_pick(&root, edit);
        if options.root.is_none() {
            dropped.push(format!("the root {root}"));
        }
    }
    for name in std::mem::take(&mut options.order) {
        match carry_pick(&name, edit) {
            Some(new) => options.order.push(new),
            None => dropped.push(format!("the place of {name} in the order")),
        }
    }
    dropped.extend(carry_start(&mut options.parameters, edit));
    dropped
}

/// Has a list of starting values follow an edit. Returns what it had to drop, in words.
pub fn carry_start(parameters: &mut Parameters, edit: &Succession) -> Vec<String> {
    let text = START.value(parameters);
    // A list that was wrong already stays as it was typed, to be mended.
    let Ok(before) = listed(edit.old, text) else { return Vec::new() };
    let mut kept = Vec::new();
    let mut dropped = Vec::new();
    for (id, position) in before {
        let value = edit.old[id].domain.value(position);
        if let Some(successor) = edit.variable(id)
            && let Some(position) = edit.new[successor].domain.position(&value)
        {
            kept.push((successor, position));
        } else {
            dropped.push(format!("the start {} = {}", edit.old[id].name, value.plain()));
        }
    }
    // The user's own spelling stays, as long as it still means these values.
    if !listed(edit.new, text).is_ok_and(|same| same == kept) {
        START.set(parameters, &write_start(edit.new, &kept));
    }
    dropped
}

/// Has a local search begin with the values that [`start_text`] has written.
pub fn set_start(options: &mut Options, text: &str) {
    START.set(&mut options.parameters, text);
}

/// The text of the parameter `start` that gives each variable the value at its place in `positions`.
pub fn start_text(instance: &Instance, positions: &[usize]) -> String {
    let values: Vec<_> = instance.variable_ids().zip(positions.iter().copied()).collect();
    let bare: Vec<_> =
        values.iter().map(|&(id, at)| instance[id].domain.value(at).to_string()).collect();
    // Names help a reader, but a long list is shorter without them, and is read back faster.
    let can_be_bare = !bare.iter().any(|value| value.contains('='));
    if values.len() > MAX_NAMED && can_be_bare {
        bare.join(",")
    } else {
        write_start(instance, &values)
    }
}

/// These values, as the text of the parameter `start`.
fn write_start(instance: &Instance, values: &[(VarId, usize)]) -> String {
    let mut pairs = Vec::new();
    for &(id, position) in values {
        let variable = &instance[id];
        let shown = variable.name.to_string();
        // A term can always be read back, and a label only if nothing in it parts the list.
        let is_plain = !shown.contains([',', '=', '"', '(', ')']);
        let name = if is_plain { shown } else { variable.name.term.to_string() };
        pairs.push(format!("{name}={}", variable.domain.value(position)));
    }
    if pairs.is_empty() { START.default.to_owned() } else { pairs.join(",") }
}

/// A pick is the name of an agent, or of a variable that stands for one.
fn carry_pick(name: &str, edit: &Succession) -> Option<String> {
    if let Some(agent) = edit.old.find_agent(name) {
        return Some(edit.new[edit.agent(agent)?].name.to_string());
    }
    let variable = edit.old.variable_ids().find(|&id| edit.old[id].name.is_called(name))?;
    Some(edit.new[edit.variable(variable)?].name.to_string())
}

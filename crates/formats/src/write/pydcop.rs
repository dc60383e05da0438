//! Writes pyDCOP's YAML, with an `extensional` constraint for each table. The release 0.1.1 of
//! pyDCOP is stricter than its manual: a domain needs a `type`, and the agents must be a map.

use dpop_asp::Value;
use dpop_model::{Domain, Instance, Name, Objective, VarId, Variable};
use rustc_hash::FxHashSet;

use super::{Listing, Written, spell};

pub(super) fn write(instance: &Instance, out: &mut Written) {
    out.line(format!("name: {}", quoted(instance.title.as_deref().unwrap_or_default())));
    if let Some(note) = &instance.note {
        out.line(format!("description: {}", quoted(note)));
    }
    out.line(format!("objective: {}\n", instance.objective));
    let domains: Vec<Domain> =
        instance.variables.iter().map(|variable| written_domain(variable, out)).collect();
    write_domains(&domains, out);
    write_variables(instance, &domains, out);
    write_constraints(instance, &domains, out);
    write_agents(instance, out);
}

/// The variable's domain, or if pyDCOP would mix up its values, as many numbers.
fn written_domain(variable: &Variable, out: &mut Written) -> Domain {
    let name = &variable.name;
    let mut domain = variable.domain.clone();
    if !is_spellable(&domain) {
        out.warn(format!(
            "pyDCOP cannot tell the values of `{name}` apart, so they are numbered from 0"
        ));
        domain = Domain::interval(0, domain.size() as i64 - 1).unwrap_or(domain);
    }
    if domain.as_interval().is_none() && domain.values().any(|value| needs_quotes(&value.plain())) {
        out.warn(format!(
            "values of `{name}` need quotes in a tuple, which pyDCOP 0.1.1 does not read; rename them for it"
        ));
    }
    domain
}

fn write_domains(domains: &[Domain], out: &mut Written) {
    out.line(map("domains", domains.len()));
    for (index, domain) in domains.iter().enumerate() {
        let values = match domain.as_interval() {
            // pyDCOP fails on a list of one number.
            Some((low, high)) if high == low || high - low > 20 => format!("{low} .. {high}"),
            _ => domain.values().map(item).collect::<Vec<_>>().join(", "),
        };
        out.line(format!("  d{index}:\n    type: values\n    values: [{values}]"));
    }
}

fn write_variables(instance: &Instance, domains: &[Domain], out: &mut Written) {
    out.line(map("\nvariables", instance.variables.len()));
    for (index, variable) in instance.variables.iter().enumerate() {
        out.line(format!("{}\n    domain: d{index}", key(&variable.name, "  ")));
        if let Some(initial) = &variable.initial_value
            && let Some(position) = variable.domain.position(initial)
        {
            out.line(format!("    initial_value: {}", item(domains[index].value(position))));
        }
    }
}

fn write_constraints(instance: &Instance, domains: &[Domain], out: &mut Written) {
    out.line(map("\nconstraints", instance.constraints.len()));
    let forbidden = if instance.objective == Objective::Max { "-.inf" } else { ".inf" };
    for constraint in &instance.constraints {
        let Listing { scope, tuples } = Listing::new(instance, constraint);
        out.line(key(&constraint.name, "  "));
        out.line("    type: extensional");
        out.line(format!("    variables: {}", variable_list(instance, &scope)));
        out.line(format!("    default: {forbidden}"));
        out.line(map("    values", tuples.len()));
        let value = |column: usize, position: usize| domains[scope[column].0].value(position);
        for (cost, alike) in tuples {
            let spelt = spell(&alike, |column, position| word(&value(column, position).plain()));
            out.line(format!("      {}: {}", instance.format_utility(cost), quoted(&spelt)));
        }
    }
}

fn write_agents(instance: &Instance, out: &mut Written) {
    out.line(map("\nagents", instance.agents.len()));
    for agent in &instance.agents {
        out.line(key(&agent.name, "  ") + " {}");
    }
    out.line(map("\ndistribution_hints:\n  must_host", instance.agents.len()));
    for (agent, owned) in instance.agents.iter().zip(instance.variables_by_owner()) {
        out.line(format!("{} {}", key(&agent.name, "    "), variable_list(instance, &owned)));
    }
}

fn variable_list(instance: &Instance, ids: &[VarId]) -> String {
    let names: Vec<String> = ids.iter().map(|&id| quoted(&instance[id].name.to_string())).collect();
    format!("[{}]", names.join(", "))
}

/// A value as a scalar of its own.
fn item(value: Value) -> String {
    match value.as_int() {
        Some(number) => number.to_string(),
        None => quoted(&value.plain()),
    }
}

/// The first line of a map with so many entries.
fn map(name: &str, entries: usize) -> String {
    if entries == 0 { format!("{name}: {{}}") } else { format!("{name}:") }
}

/// Whether no two values look alike, and no lone one looks like a range.
fn is_spellable(domain: &Domain) -> bool {
    let mut seen = FxHashSet::default();
    let is_range = domain.size() == 1 && domain.value(0).plain().contains("..");
    domain.as_interval().is_some()
        || (!is_range && domain.values().all(|value| seen.insert(value.plain())))
}

fn needs_quotes(text: &str) -> bool {
    text.is_empty()
        || text.contains(|letter: char| letter.is_whitespace() || "|'\"".contains(letter))
}

/// A value inside a tuple.
fn word(text: &str) -> String {
    if needs_quotes(text) {
        format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
    } else {
        text.to_owned()
    }
}

/// A key and its colon. YAML wants a long key announced.
fn key(name: &Name, indent: &str) -> String {
    match quoted(&name.to_string()) {
        long if long.len() > 1000 => format!("{indent}? {long}\n{indent}:"),
        short => format!("{indent}{short}:"),
    }
}

/// Quotes keep `no` from becoming a boolean, and `1e3` a number.
fn quoted(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        if letter == '"' || letter == '\\' {
            escaped.extend(['\\', letter]);
        } else if letter.is_control() || "\u{2028}\u{2029}\u{feff}\u{fffe}\u{ffff}".contains(letter)
        {
            escaped += &format!("\\u{:04x}", u32::from(letter));
        } else {
            escaped.push(letter);
        }
    }
    format!("\"{escaped}\"")
}

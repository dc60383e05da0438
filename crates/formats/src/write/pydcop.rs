//! Writes pyDCOP's YAML, with an `extensional` constraint for each table.

use dpop_asp::Value;
use dpop_model::{Domain, Instance, Name, Objective};
use rustc_hash::FxHashSet;

use super::{Written, spell, tuples_by_cost};

pub(super) fn write(instance: &Instance, out: &mut Written) {
    let name = |name: &Name| quoted(&name.to_string());
    out.line(format!("name: {}", quoted(instance.title.as_deref().unwrap_or_default())));
    instance.note.iter().for_each(|note| out.line(format!("description: {}", quoted(note))));
    out.line(format!("objective: {}\n\ndomains:", instance.objective));
    let mut domains = Vec::new();
    for (at, variable) in instance.variables.iter().enumerate() {
        let mut domain = variable.domain.clone();
        if !is_spellable(&domain) {
            out.warn(format!(
                "pyDCOP cannot tell the values of `{}` apart, so they are numbered from 0",
                variable.name
            ));
            domain = Domain::interval(0, domain.size() as i64 - 1).unwrap_or(domain);
        }
        let item = |value: Value| {
            value.as_int().map_or_else(|| quoted(&value.plain()), |number| number.to_string())
        };
        let values = match domain.as_interval() {
            Some((low, high)) if high - low > 20 => format!("{low} .. {high}"),
            _ => domain.values().map(item).collect::<Vec<_>>().join(", "),
        };
        out.line(format!("  d{at}:\n    values: [{values}]"));
        domains.push(domain);
    }
    out.line("\nvariables:");
    for (at, variable) in instance.variables.iter().enumerate() {
        out.line(format!("{}\n    domain: d{at}", key(&variable.name, "  ")));
    }
    out.line(format!("\nconstraints:{}", if instance.constraints.is_empty() { " {}" } else { "" }));
    let forbidden = if instance.objective == Objective::Max { "-.inf" } else { ".inf" };
    for constraint in &instance.constraints {
        let scope: Vec<String> =
            constraint.scope.iter().map(|&id| name(&instance[id].name)).collect();
        let groups = tuples_by_cost(instance, constraint);
        out.line(format!(
            "{}\n    type: extensional\n    variables: [{}]\n    default: {forbidden}",
            key(&constraint.name, "  "),
            scope.join(", ")
        ));
        out.line(format!("    values:{}", if groups.is_empty() { " {}" } else { "" }));
        for (cost, tuples) in groups {
            let word = |column: usize, at: usize| {
                word(&domains[constraint.scope[column].0].value(at).plain())
            };
            out.line(format!("      {cost}: {}", quoted(&spell(&tuples, word))));
        }
    }
    let agents: Vec<String> = instance.agents.iter().map(|agent| name(&agent.name)).collect();
    out.line(format!("\nagents: [{}]\n\ndistribution_hints:\n  must_host:", agents.join(", ")));
    for (agent, owned) in instance.agents.iter().zip(instance.variables_by_owner()) {
        let owned: Vec<String> = owned.into_iter().map(|id| name(&instance[id].name)).collect();
        out.line(format!("{} [{}]", key(&agent.name, "    "), owned.join(", ")));
    }
}

/// Whether no two values look alike, and no lone one looks like a range.
fn is_spellable(domain: &Domain) -> bool {
    let mut seen = FxHashSet::default();
    let is_range = domain.size() == 1 && domain.value(0).plain().contains("..");
    domain.as_interval().is_some()
        || (!is_range && domain.values().all(|value| seen.insert(value.plain())))
}

/// A value inside a tuple.
fn word(text: &str) -> String {
    match text.is_empty()
        || text.contains(|letter: char| letter.is_whitespace() || "|'\"".contains(letter))
    {
        true => format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")),
        false => text.to_owned(),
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
    let letter = |letter: char| match letter {
        '"' | '\\' => format!("\\{letter}"),
        _ if letter.is_control() || "\u{2028}\u{2029}\u{feff}\u{fffe}\u{ffff}".contains(letter) => {
            format!("\\u{:04x}", u32::from(letter))
        }
        _ => letter.to_string(),
    };
    format!("\"{}\"", text.chars().map(letter).collect::<String>())
}

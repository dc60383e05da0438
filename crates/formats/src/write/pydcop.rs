//! Writes pyDCOP's YAML, with an `extensional` constraint for each table. The release 0.1.1 of
//! pyDCOP is stricter than its manual: a domain needs a `type`, and the agents must be a map.

use dpop_asp::Value;
use dpop_model::{Domain, Instance, Name, Objective};
use rustc_hash::FxHashSet;

use super::{Listing, Written, spell};

pub(super) fn write(instance: &Instance, out: &mut Written) {
    let name = |name: &Name| quoted(&name.to_string());
    out.line(format!("name: {}", quoted(instance.title.as_deref().unwrap_or_default())));
    instance.note.iter().for_each(|note| out.line(format!("description: {}", quoted(note))));
    out.line(format!("objective: {}\n", instance.objective));
    out.line(map("domains", &instance.variables));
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
        if domain.as_interval().is_none() && domain.values().any(|one| needs_quotes(&one.plain())) {
            out.warn(format!(
                "values of `{}` need quotes in a tuple, which pyDCOP 0.1.1 does not read; rename them for it",
                variable.name
            ));
        }
        let values = match domain.as_interval() {
            // pyDCOP fails on a list of one number.
            Some((low, high)) if high == low || high - low > 20 => format!("{low} .. {high}"),
            _ => domain.values().map(item).collect::<Vec<_>>().join(", "),
        };
        out.line(format!("  d{at}:\n    type: values\n    values: [{values}]"));
        domains.push(domain);
    }
    out.line(map("\nvariables", &instance.variables));
    for (at, variable) in instance.variables.iter().enumerate() {
        out.line(format!("{}\n    domain: d{at}", key(&variable.name, "  ")));
        let initial = variable.initial_value.as_ref();
        if let Some(position) = initial.and_then(|value| variable.domain.position(value)) {
            out.line(format!("    initial_value: {}", item(domains[at].value(position))));
        }
    }
    out.line(map("\nconstraints", &instance.constraints));
    let forbidden = if instance.objective == Objective::Max { "-.inf" } else { ".inf" };
    for constraint in &instance.constraints {
        let Listing { scope, tuples } = Listing::new(instance, constraint);
        let names: Vec<String> = scope.iter().map(|&id| name(&instance[id].name)).collect();
        let groups = Vec::from_iter(tuples);
        out.line(format!(
            "{}\n    type: extensional\n    variables: [{}]\n    default: {forbidden}",
            key(&constraint.name, "  "),
            names.join(", ")
        ));
        out.line(map("    values", &groups));
        for (cost, tuples) in groups {
            let word = |column: usize, at: usize| word(&domains[scope[column].0].value(at).plain());
            let cost = instance.format_utility(cost);
            out.line(format!("      {cost}: {}", quoted(&spell(&tuples, word))));
        }
    }
    out.line(map("\nagents", &instance.agents));
    instance.agents.iter().for_each(|agent| out.line(key(&agent.name, "  ") + " {}"));
    out.line(map("\ndistribution_hints:\n  must_host", &instance.agents));
    for (agent, owned) in instance.agents.iter().zip(instance.variables_by_owner()) {
        let owned: Vec<String> = owned.into_iter().map(|id| name(&instance[id].name)).collect();
        out.line(format!("{} [{}]", key(&agent.name, "    "), owned.join(", ")));
    }
}

/// A value as a scalar of its own.
fn item(value: Value) -> String {
    value.as_int().map_or_else(|| quoted(&value.plain()), |number| number.to_string())
}

/// The first line of a map with these entries.
fn map<T>(name: &str, entries: &[T]) -> String {
    format!("{name}:{}", if entries.is_empty() { " {}" } else { "" })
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
    let letter = |letter: char| match letter {
        '"' | '\\' => format!("\\{letter}"),
        _ if letter.is_control() || "\u{2028}\u{2029}\u{feff}\u{fffe}\u{ffff}".contains(letter) => {
            format!("\\u{:04x}", u32::from(letter))
        }
        _ => letter.to_string(),
    };
    format!("\"{}\"", text.chars().map(letter).collect::<String>())
}

//! Writes the constraint graph for Graphviz. A constraint between two agents is an edge, and any
//! other is a box with a line to each of its agents.

use dpop_model::Instance;

use super::Written;

pub(super) fn write(instance: &Instance) -> Written {
    let mut out = Written::default();
    out.warn("DOT holds only the graph, without domains or utilities, and cannot be read back");
    out.line("graph {");
    if let Some(title) = &instance.title {
        out.line(format!("  label={};", quoted(title)));
    }
    let agents = instance.agents.iter().zip(instance.variables_by_owner());
    for (index, (agent, owned)) in agents.enumerate() {
        let variables: Vec<String> =
            owned.into_iter().map(|id| instance[id].name.to_string()).collect();
        let label = quoted(&format!("{}\n{}", agent.name, variables.join(", ")));
        // Graphviz counts upwards.
        let place = match agent.position {
            Some((x, y)) => format!(", pos=\"{x},{}\"", -i64::from(y)),
            None => String::new(),
        };
        out.line(format!("  a{index} [label={label}{place}];"));
    }
    for id in instance.constraint_ids() {
        let label = quoted(&instance[id].name.to_string());
        match &instance.owners(id)[..] {
            [a, b] => out.line(format!("  a{} -- a{} [label={label}];", a.0, b.0)),
            owners => {
                out.line(format!("  c{} [label={label}, shape=box];", id.0));
                for agent in owners {
                    out.line(format!("  c{} -- a{};", id.0, agent.0));
                }
            }
        }
    }
    out.line("}");
    out
}

/// Graphviz reads entities and backslashes even inside quotes.
fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!("\"{}\"", escaped.replace('\n', "\\n"))
}

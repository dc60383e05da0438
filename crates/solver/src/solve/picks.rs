//! The agents that a user has picked for the tree, by name.

use dpop_asp::{Diagnostic, Span};
use dpop_model::{AgentId, Agents, Instance, Options};

/// How many agents the help of an error names.
const LISTED_AGENTS: usize = 8;

/// The instance with the agents that `options` ask for, and among those, the root and then the order.
pub(super) fn agents_and_picks(
    given: &Instance,
    options: &Options,
) -> Result<(Instance, Vec<AgentId>), Vec<Diagnostic>> {
    let running = match options.agents {
        Agents::Owners => given.clone(),
        Agents::Variables => given.with_agent_per_variable(),
    };
    let mut picks = Vec::new();
    if let Some(name) = &options.root {
        let Some(agents) = find(given, &running, name) else {
            return Err(not_an_agent(&running, format!("the root `{name}` is not an agent")));
        };
        picks.extend(agents.first());
    }
    for name in &options.order {
        let Some(agents) = find(given, &running, name) else {
            return Err(not_an_agent(&running, format!("`{name}` in the order is not an agent")));
        };
        picks.extend(agents);
    }
    Ok((running, picks))
}

/// The running agent of that name. Failing that, those that run the variables of an owner of that
/// name, or the variable of that name.
fn find(given: &Instance, running: &Instance, name: &str) -> Option<Vec<AgentId>> {
    if let Some(agent) = running.find_agent(name) {
        return Some(vec![agent]);
    }
    if let Some(owner) = given.find_agent(name) {
        let owned = given.variable_ids().filter(|&id| given[id].owner == owner);
        return Some(owned.map(|id| running[id].owner).collect());
    }
    let variable = given.variable_ids().find(|&id| given[id].name.is_called(name))?;
    Some(vec![running[variable].owner])
}

fn not_an_agent(instance: &Instance, error: String) -> Vec<Diagnostic> {
    let names: Vec<String> =
        instance.agents.iter().take(LISTED_AGENTS).map(|agent| agent.name.to_string()).collect();
    let more = if instance.agents.len() > names.len() { ", …" } else { "" };
    let help = format!("the agents are {}{more}", names.join(", "));
    vec![Diagnostic::error(error, Span::NONE).help(help)]
}

//! The tables that a learner gets to work with.

use dpop_asp::Value;
use dpop_model::{AgentId, Domain, VarId};
use dpop_solver::Source;

use super::question::Situation;
use super::sums::Sums;
use super::{FORBIDDEN, Material};
use crate::describe_source;

/// Of a table with more rows, only those that matter are shown.
const MAX_WHOLE: usize = 16;

/// The neighbours of each of `agents`, for those who cannot see the graph.
pub(super) fn neighbourhoods(situation: &Situation, agents: &[AgentId]) -> Material {
    let mut rows = Vec::new();
    for &agent in agents {
        let neighbours = situation.run.graph.neighbours(agent);
        let names: Vec<String> = neighbours.iter().map(|&other| situation.name(other)).collect();
        let visited = if situation.is_visited(agent) { "yes" } else { "no" };
        rows.push(vec![situation.name(agent), names.join(", "), visited.to_owned()]);
    }
    Material::new("The graph, as a list", &["agent", "its neighbours", "visited"], rows)
}

/// The scope of each constraint that the agent knows, and the columns of its children's tables.
pub(super) fn scopes(situation: &Situation) -> Material {
    let run = situation.run;
    let constraints = situation.known_constraints().into_iter().map(Source::Constraint);
    let children = situation.state().children.iter().copied().map(Source::Child);
    let mut rows = Vec::new();
    for source in constraints.chain(children) {
        let variables = run.variables_of(source);
        let names: Vec<String> = variables.iter().map(|&id| with_owner(situation, id)).collect();
        rows.push(vec![describe_source(run, source), names.join(", ")]);
    }
    Material::new(format!("What {} has", situation.me), &["table", "its variables"], rows)
}

/// Such as `x1 of a1`, unless the agent is named after the variable.
fn with_owner(situation: &Situation, id: VarId) -> String {
    let variable = &situation.instance[id];
    let name = variable.name.to_string();
    let owner = situation.name(variable.owner);
    if name == owner { name } else { format!("{name} of {owner}") }
}

/// The agent's constraints and its children's tables, with at least the rows that `needed` reads.
pub(super) fn source_tables(situation: &Situation, needed: &[Sums]) -> Vec<Material> {
    let sources = situation.run.sources(situation.agent);
    sources.into_iter().map(|source| source_table(situation, source, needed)).collect()
}

fn source_table(situation: &Situation, source: Source, needed: &[Sums]) -> Material {
    let run = situation.run;
    let variables = run.variables_of(source);
    let domains = run.instance.domains(&variables);
    let is_whole = Domain::count_combinations(&domains) <= MAX_WHOLE;
    let mut combinations: Vec<Vec<Value>> = if is_whole {
        Domain::combinations(domains.clone()).collect()
    } else {
        combinations_read(&variables, needed)
    };
    combinations.sort_by_cached_key(|values| {
        let positions = domains.iter().zip(values).map(|(domain, value)| domain.position(value));
        positions.collect::<Vec<_>>()
    });
    combinations.dedup();

    let hides_forbidden = combinations.len() > MAX_WHOLE;
    let mut rows = Vec::new();
    for values in combinations {
        let mut cells: Vec<String> = values.iter().map(Value::plain).collect();
        let assignment: Vec<_> = variables.iter().copied().zip(values).collect();
        // A number that is too much work to find out has no row.
        let Some(term) = run.utility_of(source, &assignment) else { continue };
        match term {
            Some(utility) => cells.push(run.instance.format_utility(utility)),
            None if hides_forbidden => continue,
            None => cells.push(FORBIDDEN.to_owned()),
        }
        rows.push(cells);
    }
    let extent = if is_whole {
        ""
    } else if hides_forbidden {
        ", where it matters here and is not forbidden"
    } else {
        ", where it matters here"
    };
    let title = format!("{}{extent}", describe_source(run, source));
    Material { title, columns: columns(situation, &variables), rows }
}

/// The values that `variables` have in each choice of each of `needed`.
fn combinations_read(variables: &[VarId], needed: &[Sums]) -> Vec<Vec<Value>> {
    let mut combinations = Vec::new();
    for sums in needed {
        for choice in &sums.choices {
            let assignment = [&sums.given[..], &choice.values].concat();
            let mut values = Vec::new();
            for variable in variables {
                if let Some((_, value)) = assignment.iter().find(|(id, _)| id == variable) {
                    values.push(value.clone());
                }
            }
            combinations.push(values);
        }
    }
    combinations
}

/// The names of `variables`, and then that of the number.
pub(super) fn columns(situation: &Situation, variables: &[VarId]) -> Vec<String> {
    let instance = situation.instance;
    let mut names: Vec<String> =
        variables.iter().map(|&id| instance[id].name.to_string()).collect();
    names.push(instance.objective.noun().to_owned());
    names
}

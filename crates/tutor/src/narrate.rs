//! A sentence or two for each step.

use dpop_model::{AgentId, Domain, Heuristic, VarId};
use dpop_solver::{Event, Run, Snapshot};
use serde::{Deserialize, Serialize};

use crate::describe_outcome;
use crate::why::describe_source;
use crate::words::{self, agree, count, group_digits, list};

/// What happens in a step, and why.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Narration {
    /// One short sentence.
    pub headline: String,
    /// The reason or the consequence.
    pub detail: String,
}

impl Narration {
    pub(crate) fn new(headline: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { headline: headline.into(), detail: detail.into() }
    }
}

/// The narration of each event of `run`.
pub fn narrate(run: &Run) -> impl Iterator<Item = Narration> {
    let neighbours = run.instance.agent_ids().map(|agent| run.graph.neighbours(agent)).collect();
    let mut narrator =
        Narrator { run, neighbours, now: Snapshot::after(&[], run.instance.agents.len()) };
    run.events.iter().map(move |event| {
        narrator.now.apply(event);
        narrator.event(event)
    })
}

struct Narrator<'a> {
    run: &'a Run,
    neighbours: Vec<Vec<AgentId>>,
    /// The state just after the event being told.
    now: Snapshot,
}

impl Narrator<'_> {
    fn event(&self, event: &Event) -> Narration {
        match event {
            Event::Start => self.start(),
            Event::RootAppointed { agent } => self.root(*agent),
            Event::TokenDown { parent, child } => self.token_down(*parent, *child),
            Event::BackEdges { agent, pseudo_parents } => self.back_edges(*agent, pseudo_parents),
            Event::TokenUp { child, parent } => self.token_up(*child, *parent),
            Event::Separator { agent, variables } => self.separator(*agent, variables),
            Event::Join { agent } => self.join(*agent),
            Event::Project { agent, rows } => self.project(*agent, *rows),
            Event::Util { child, parent, rows } => self.util(*child, *parent, *rows),
            Event::Choose { agent, values, ties } => self.choose(*agent, values, *ties),
            Event::Value { parent, child, values } => self.value(*parent, *child, values),
            Event::End => describe_outcome(self.run),
        }
    }

    fn name(&self, agent: AgentId) -> String {
        self.run.instance[agent].name.to_string()
    }

    fn variables(&self, variables: &[VarId]) -> String {
        words::variables(&self.run.instance, variables)
    }

    fn own(&self, agent: AgentId) -> Vec<VarId> {
        self.run.notebook(agent).module().own_variables()
    }

    fn separator_of(&self, agent: AgentId) -> &[VarId] {
        self.now.agents[agent.0].separator.as_deref().unwrap_or_default()
    }

    /// "each value of x1", or "each combination of x1 and x2".
    fn each(&self, variables: &[VarId]) -> String {
        format!(
            "each {} of {}",
            agree(variables.len(), "value", "combination"),
            self.variables(variables)
        )
    }

    fn start(&self) -> Narration {
        let instance = &self.run.instance;
        let (best, total) = words::goal(instance);
        let agents = instance.agents.len();
        Narration::new(
            format!(
                "{} {} the {best} total {total}.",
                count(agents, "agent"),
                agree(agents, "seeks", "seek")
            ),
            format!(
                "The problem has {} and {}. An agent knows only the constraints on its own \
                 variables, and talks only to its neighbours.",
                count(instance.variables.len(), "variable"),
                count(instance.constraints.len(), "constraint"),
            ),
        )
    }

    /// Why the heuristic prefers `chosen` to the `others`.
    fn preference(&self, chosen: AgentId, mut others: impl Iterator<Item = AgentId>) -> String {
        let degree = |agent: AgentId| self.neighbours[agent.0].len();
        let extreme = match self.run.options.heuristic {
            Heuristic::MaxDegree => "most",
            Heuristic::MinDegree => "fewest",
            Heuristic::Declared => return "was declared first".to_owned(),
        };
        match others.any(|other| degree(other) == degree(chosen)) {
            true => format!(
                "ties for the {extreme} neighbours ({}) and was declared first",
                degree(chosen)
            ),
            false => format!("has the {extreme} neighbours ({})", degree(chosen)),
        }
    }

    fn root(&self, agent: AgentId) -> Narration {
        let name = self.name(agent);
        if self.neighbours[agent.0].is_empty() {
            return Narration::new(
                format!("{name} is a tree by itself."),
                "It shares no constraint with another agent, so it needs no messages.",
            );
        }
        let component = self.run.graph.component(agent);
        let appointed =
            self.run.options.root.as_deref().and_then(|root| self.run.instance.find_agent(root));
        let reason = match appointed == Some(agent) {
            true => "was picked by hand".to_owned(),
            false => {
                self.preference(agent, component.iter().copied().filter(|&other| other != agent))
            }
        };
        let whole = component.len() == self.neighbours.len();
        Narration::new(
            format!(
                "{name} becomes the root{}.",
                if whole { "" } else { " of its part of the graph" }
            ),
            format!(
                "It {reason}. It starts a depth-first search with a token that lists the visited \
                 agents."
            ),
        )
    }

    fn token_down(&self, parent: AgentId, child: AgentId) -> Narration {
        let (from, to) = (self.name(parent), self.name(child));
        let unvisited = || {
            self.neighbours[parent.0]
                .iter()
                .copied()
                .filter(|other| self.now.agents[other.0].root.is_none())
        };
        let reason = match unvisited().next() {
            None => format!("{to} is its only unvisited neighbour"),
            Some(_) => {
                format!("Of its unvisited neighbours, {to} {}", self.preference(child, unvisited()))
            }
        };
        Narration::new(
            format!("{from} passes the token to {to}."),
            format!("{reason}. Their edge becomes a tree edge, with {from} as the parent."),
        )
    }

    fn back_edges(&self, agent: AgentId, pseudo_parents: &[AgentId]) -> Narration {
        let (name, them, n) = (
            self.name(agent),
            words::agents(&self.run.instance, pseudo_parents),
            pseudo_parents.len(),
        );
        Narration::new(
            format!("{name} finds {} to {them}.", agree(n, "a back edge", "back edges")),
            format!(
                "{them} {} already on the visited list, and not its parent. That makes {} of \
                 {name}.",
                agree(n, "is a neighbour that is", "are neighbours that are"),
                agree(n, "it a pseudo-parent", "them pseudo-parents"),
            ),
        )
    }

    fn token_up(&self, child: AgentId, parent: AgentId) -> Narration {
        let consequence = match self.now.agents[child.0].children.is_empty() {
            true => "it is a leaf",
            false => "the tree below it is complete",
        };
        Narration::new(
            format!("{} returns the token to {}.", self.name(child), self.name(parent)),
            format!("It has no unvisited neighbour left, so {consequence}."),
        )
    }

    fn separator(&self, agent: AgentId, variables: &[VarId]) -> Narration {
        let name = self.name(agent);
        if variables.is_empty() {
            return Narration::new(
                format!("{name} is a root, so its separator is empty."),
                "No agent is above it, and its table needs no column but the total.",
            );
        }
        let known = &self.run.notebook(agent).module().variables;
        let inherited: Vec<VarId> =
            variables.iter().copied().filter(|id| !known.contains_key(id)).collect();
        let mut detail = format!(
            "{} above {name} that {} a constraint with it or with an agent below it.",
            agree(variables.len(), "This is the only variable", "These are the variables"),
            agree(variables.len(), "shares", "share"),
        );
        if !inherited.is_empty() {
            detail +=
                &format!(" It knows of {} only from a child's table.", self.variables(&inherited));
        }
        Narration::new(format!("{name}'s separator is {}.", self.variables(variables)), detail)
    }

    fn join(&self, agent: AgentId) -> Narration {
        let name = self.name(agent);
        let sources = self.run.sources(agent);
        let names = list(sources.iter().map(|&source| describe_source(self.run, source)));
        let columns = [self.separator_of(agent), &self.own(agent)].concat();
        match sources.len() {
            0 => Narration::new(
                format!("{name} has nothing to join."),
                "It has no constraint and no child, so its total is 0.",
            ),
            1 => Narration::new(
                format!("{name} has only {names} to join."),
                format!("That gives a total for {} that is allowed.", self.each(&columns)),
            ),
            _ => Narration::new(
                format!("{name} joins {names}."),
                format!(
                    "For {}, it adds up their numbers. A combination that any of them lacks is \
                     left out.",
                    self.each(&columns)
                ),
            ),
        }
    }

    fn project(&self, agent: AgentId, rows: usize) -> Narration {
        let (name, instance, separator) =
            (self.name(agent), &self.run.instance, self.separator_of(agent));
        let (best, _) = words::goal(instance);
        if rows == 0 {
            return Narration::new(
                format!("{name}'s table is empty."),
                "Every combination is forbidden, here or further down, so the problem has no \
                 solution.",
            );
        }
        if let ([], Some(table)) = (separator, self.run.notebook(agent).table()) {
            return Narration::new(
                format!(
                    "{name} keeps the {best} total: {}.",
                    instance.format_utility(table.row(0).utility)
                ),
                "That is the optimum of its whole tree, although no agent has chosen a value yet.",
            );
        }
        let size = match Domain::count_combinations(&instance.domains(separator)) {
            all if all == rows => format!("That leaves {}.", count(rows, "row")),
            // Beyond this the count depends on the platform's word size, and says nothing anyway.
            all if all >= u32::MAX as usize => {
                format!("Hard constraints leave {} of many billions.", count(rows, "row"))
            }
            all => format!(
                "Hard constraints leave {} of {} rows.",
                group_digits(rows),
                group_digits(all)
            ),
        };
        Narration::new(
            format!("{name} projects out {}.", self.variables(&self.own(agent))),
            format!("For {}, it keeps only the {best} sum. {size}", self.each(separator)),
        )
    }

    fn util(&self, child: AgentId, parent: AgentId, rows: usize) -> Narration {
        let (from, to, own) = (self.name(child), self.name(parent), self.own(child));
        let detail = match rows {
            0 => format!(
                "It has no rows: whatever {to} and the agents above choose, {from} has no allowed \
                 answer."
            ),
            _ => format!(
                "For {}, it gives the best total that {from} and everyone below it can reach. \
                 {}{} {} gone from the table: {to} never needs {}.",
                self.each(self.separator_of(child)),
                if self.variables(&own) == from { "The variable " } else { "" },
                self.variables(&own),
                agree(own.len(), "is", "are"),
                agree(own.len(), "it", "them"),
            ),
        };
        Narration::new(format!("{from} sends its UTIL message to {to}."), detail)
    }

    fn choose(&self, agent: AgentId, values: &[(VarId, String)], ties: usize) -> Narration {
        let (name, instance, notebook) =
            (self.name(agent), &self.run.instance, self.run.notebook(agent));
        let given = self.now.agents[agent.0].received.as_deref();
        let separator: Vec<_> = notebook
            .received()
            .iter()
            .flat_map(|m| m.assignment())
            .map(|(_, value)| value.clone())
            .collect();
        let row = notebook
            .table()
            .filter(|_| ties > 0)
            .and_then(|table| Some(table.row(table.position_of(&separator)?)));
        let Some(row) = row else {
            return Narration::new(
                format!("{name} cannot choose."),
                "There is no solution, so its VALUE program has no answer set.",
            );
        };
        if values.is_empty() {
            return Narration::new(
                format!("{name} has nothing to choose."),
                "It owns no variable.",
            );
        }
        let total = instance.format_utility(row.utility);
        let mut detail = match given {
            Some(given) => format!(
                "Given {}, this reaches the {total} that its table promised.",
                words::values(instance, given)
            ),
            None => format!("This reaches its best total, {total}."),
        };
        if ties > 1 {
            detail += &format!(
                " {} choices tie; it takes the first in domain order.",
                group_digits(ties)
            );
        }
        Narration::new(format!("{name} chooses {}.", words::values(instance, values)), detail)
    }

    fn value(&self, parent: AgentId, child: AgentId, values: &[(VarId, String)]) -> Narration {
        let (from, to) = (self.name(parent), self.name(child));
        let detail = match values {
            [] => format!("It is empty, which tells {to} that there is no solution."),
            _ => format!(
                "It says {}: the whole of {to}'s separator, which picks one row of {to}'s table.",
                words::values(&self.run.instance, values)
            ),
        };
        Narration::new(format!("{from} sends a VALUE message to {to}."), detail)
    }
}

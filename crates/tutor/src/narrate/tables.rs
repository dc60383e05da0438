//! Words for the UTIL and VALUE phases.

use dpop_model::{AgentId, Domain, VarId};
use dpop_solver::{MoreTies, Source, TableForm};

use super::Narrator;
use crate::Narration;
use crate::why::describe_source;
use crate::words::{self, agree, count, group_digits, list, row_noun};

impl Narrator<'_> {
    fn row_noun(&self) -> &'static str {
        row_noun(self.run.options.algorithm)
    }

    pub(super) fn separator(&self, agent: AgentId, variables: &[VarId]) -> Narration {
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
            detail += &format!(
                " It knows of {} only from a child's {}.",
                self.variables(&inherited),
                self.run
                    .descriptor()
                    .row_message()
                    .unwrap_or(if self.run.involves_programs(agent) { "message" } else { "table" })
            );
        }
        let filters = self.run.notebook(agent).tables.filters();
        if !filters.is_empty() {
            let names =
                list(filters.iter().map(|&id| describe_source(self.run, Source::Constraint(id))));
            detail += &format!(
                " It will also prune with {names}: {} inside the separator, although not its own.",
                agree(filters.len(), "a hard constraint", "hard constraints")
            );
        }
        Narration::new(format!("{name}'s separator is {}.", self.variables(variables)), detail)
    }

    pub(super) fn join(&self, agent: AgentId) -> Narration {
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
                    "For {}, it adds up their numbers. {}",
                    self.each(&columns),
                    match self.form() {
                        Some(TableForm::Matrix | TableForm::BoundedMatrix) => format!(
                            "If one of them is {0}, so is the sum.",
                            words::infinity_sign(&self.run.instance)
                        ),
                        _ => "A combination that any of them lacks is left out.".to_owned(),
                    }
                ),
            ),
        }
    }

    pub(super) fn project(&self, agent: AgentId, rows: usize) -> Narration {
        let name = self.name(agent);
        let instance = &self.run.instance;
        let separator = self.separator_of(agent);
        let (best, _) = words::goal(instance);
        if rows == 0 {
            return Narration::new(
                format!("{name}'s table is empty."),
                "Every combination is forbidden, here or further down, so the problem has no \
                 solution.",
            );
        }
        if let ([], Some(table)) = (separator, self.run.notebook(agent).tables.table()) {
            return Narration::new(
                format!(
                    "{name} keeps the {best} total: {}.",
                    instance.format_utility(table.utility(0))
                ),
                "That is the optimum of its whole tree, although none of its agents has chosen a value yet.",
            );
        }
        let size = match Domain::count_combinations(&instance.domains(separator)) {
            all if all == rows => {
                format!("That leaves {}.", count(rows, self.row_noun()))
            }
            all if self.form().is_some_and(TableForm::is_matrix) => format!(
                "Hard constraints forbid {} of the {}, but the matrix keeps them all.",
                group_digits(all - rows),
                count(all, "cell")
            ),
            // Beyond this the count depends on the platform's word size, and says nothing anyway.
            all if all >= u32::MAX as usize => {
                format!("Hard constraints leave {} of many billions.", count(rows, self.row_noun()))
            }
            all => format!(
                "Hard constraints leave {} of {}.",
                group_digits(rows),
                count(all, self.row_noun())
            ),
        };
        Narration::new(
            format!("{name} projects out {}.", self.variables(&self.own(agent))),
            format!("For {}, it keeps only the {best} sum. {size}", self.each(separator)),
        )
    }

    pub(super) fn util(
        &self,
        child: AgentId,
        parent: AgentId,
        rows: usize,
        size: u64,
    ) -> Narration {
        let from = self.name(child);
        let to = self.name(parent);
        let own = self.own(child);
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
        let form = match self.form() {
            Some(TableForm::Matrix | TableForm::BoundedMatrix) => {
                format!("It is a matrix of {}. ", count(rows, "cell"))
            }
            Some(TableForm::Diagram) if rows > 0 => format!(
                "It is a decision diagram of {}, and a number for {}. ",
                count(size - rows as u64, "edge"),
                if rows == 1 {
                    "its one path".to_owned()
                } else {
                    format!("each of its {}", count(rows, "path"))
                },
            ),
            _ => String::new(),
        };
        Narration::new(format!("{from} sends its UTIL message to {to}."), form + &detail)
    }

    pub(super) fn choose(
        &self,
        agent: AgentId,
        values: &[(VarId, String)],
        ties: usize,
    ) -> Narration {
        let name = self.name(agent);
        let instance = &self.run.instance;
        let notebook = self.run.notebook(agent);
        let given = self.now.agents[agent.0].received.as_deref();
        let separator: Vec<_> = notebook
            .tables
            .received()
            .iter()
            .flat_map(|m| m.assignment())
            .map(|(_, value)| value.clone())
            .collect();
        if ties == 0 {
            return Narration::new(
                format!("{name} cannot choose."),
                match self.form() {
                    Some(TableForm::Facts | TableForm::FactsOrRules) => {
                        "There is no solution, so its VALUE program has no answer set."
                    }
                    _ => "There is no solution.",
                },
            );
        }
        if values.is_empty() {
            return Narration::new(
                format!("{name} has nothing to choose."),
                "It owns no variable.",
            );
        }
        let headline = format!("{name} chooses {}.", words::values(instance, values));
        let promised = notebook
            .tables
            .table()
            .and_then(|table| Some(table.utility(table.position_of(&separator)?)))
            .or(notebook.programs.total());
        let Some(total) = promised.map(|utility| instance.format_utility(utility)) else {
            return Narration::new(
                headline,
                match (self.run.descriptor().row_message(), given) {
                    _ if !self.run.descriptor().proves_optimality => {
                        "No message is left to answer, so no constraint forbids it.".to_owned()
                    }
                    (None, _) => "That is its part of the best solution.".to_owned(),
                    (Some(message), Some(given)) => format!(
                        "That is the choice behind its {message} for {}.",
                        words::values(instance, given)
                    ),
                    _ => "That is the choice that it has proven best.".to_owned(),
                },
            );
        };
        let mut detail = match given {
            Some(given) if notebook.tables.table().is_none() => format!(
                "It has no table, so it runs its rules for just {}. They reach {total}.",
                words::values(instance, given)
            ),
            Some(given) => format!(
                "Given {}, this reaches the {total} that its table promised.",
                words::values(instance, given)
            ),
            None => format!("This reaches its best total, {total}."),
        };
        if notebook.programs.more_ties() == Some(MoreTies::Unknown) {
            detail += &match ties {
                1 => " Others may tie, but looking for them is too much work.".to_owned(),
                _ => format!(
                    " At least {} choices tie; it takes the first of those.",
                    group_digits(ties)
                ),
            };
        } else if ties > 1 {
            detail += &format!(
                " {}{} choices tie; it takes the first in domain order.",
                if notebook.programs.more_ties().is_some() { "Over " } else { "" },
                group_digits(ties)
            );
        }
        Narration::new(headline, detail)
    }

    pub(super) fn value(
        &self,
        parent: AgentId,
        child: AgentId,
        values: &[(VarId, String)],
    ) -> Narration {
        let from = self.name(parent);
        let to = self.name(child);
        let detail = match values {
            [] => format!("It is empty, which tells {to} that there is no solution."),
            _ => format!(
                "It says {}: the whole of {to}'s separator, which picks one {}.",
                words::values(&self.run.instance, values),
                match self.form() {
                    Some(TableForm::RowByRow(message)) => format!("of {to}'s {message}s"),
                    _ if self.now.agents[child.0].sent_program.is_some() =>
                        format!("row of the table that {to}'s program defines"),
                    _ => format!("{} of {to}'s table", self.row_noun()),
                }
            ),
        };
        Narration::new(format!("{from} sends a VALUE message to {to}."), detail)
    }
}

//! What the inspector shows when no agent is acting: the problem at first, and the result at last.

use dpop_asp::Value;
use dpop_asp::ast::Statement;
use dpop_model::{AgentId, Agents, ConstraintId, Contender, VarId, format_utility};
use dpop_solver::{Descriptor, Ending, Source};
use dpop_tutor::{Cell, Measure, count, group_digits, row_noun};

use super::join::Marks;
use super::listing::listing;
use super::util::Util;
use super::{Inspector, grid, heading, note, row};
use crate::wire::{Grid, Query, Row, Section};

const INTRODUCTION: &str = "In a distributed constraint optimization problem (DCOP), agents seek the values that are best for all, and the distributed pseudo-tree optimization procedure (DPOP) finds them with messages.";

/// Without the capital that only starts a sentence.
fn lowered(sentence: &str) -> String {
    match sentence.split_at_checked(1) {
        Some((first, rest)) if rest.starts_with(char::is_lowercase) => first.to_lowercase() + rest,
        _ => sentence.to_owned(),
    }
}

impl Inspector {
    fn variable_row(&self, id: VarId, last: String) -> Row {
        let variable = &self.run.instance[id];
        row([variable.name.to_string(), self.name(variable.owner), last])
    }

    /// A constraint's name, some `numbers`, and its part of all variables' `values`. The first number leads to that cell.
    pub(super) fn term_row(&self, id: ConstraintId, numbers: &[String], values: &[Value]) -> Row {
        let instance = &self.run.instance;
        let at: Vec<_> =
            instance[id].variables().into_iter().map(|id| (id, values[id.0].clone())).collect();
        let pairs =
            at.iter().map(|(id, value)| format!("{} = {}", instance[*id].name, value.plain()));
        Row {
            cells: [
                &[instance[id].name.to_string()],
                numbers,
                &[pairs.collect::<Vec<_>>().join(", ")],
            ]
            .concat(),
            links: Vec::from_iter(
                Cell::new(&self.run, Source::Constraint(id), &at).map(|cell| (1, cell)),
            ),
            ..Row::default()
        }
    }

    pub(super) fn problem(&self, query: &Query) -> Vec<Section> {
        let instance = &self.run.instance;
        let Descriptor { algorithm, summary, .. } = self.run.descriptor();
        let mut sections = Vec::from_iter((query.step == 0).then(|| {
            note(format!(
                "{INTRODUCTION} Running now is {}: {}.",
                algorithm.title(),
                lowered(summary)
            ))
        }));
        sections.extend(instance.title.iter().map(heading));
        sections.extend(instance.note.iter().chain(&self.names).map(note));
        if self.names.is_some() && self.run.options.agents == Agents::Variables {
            sections.push(note(
                "In this run, each variable is an agent of its own, with the variable's name.",
            ));
        }
        let domain = |id: VarId| match &instance[id].domain {
            domain if domain.as_interval().is_none() && domain.size() > 8 => {
                count(domain.size(), "value")
            }
            domain => domain.to_string(),
        };
        let rows = instance.variable_ids().map(|id| self.variable_row(id, domain(id)));
        sections.push(grid(&["variable", "agent", "domain"], rows.collect()));
        sections.extend(self.constraints(&instance.constraint_ids().collect::<Vec<_>>(), query));
        if !instance.helpers.is_empty() {
            let helpers: Vec<_> =
                instance.helpers.iter().take(1000).cloned().map(Statement::Rule).collect();
            sections.extend([heading("Helper facts and rules"), listing(&helpers)]);
        }
        sections
    }

    pub(super) fn result(&self, query: &Query) -> Vec<Section> {
        let mut sections = self.followed_cell(query);
        if let Some((utility, values)) = self.run.ending().solution() {
            sections.extend_from_slice(&self.result.get((), || self.solution(utility, values)));
        } else {
            let words = dpop_tutor::describe_outcome(&self.run);
            sections.extend([heading(words.headline), note(words.detail)]);
        }
        if let &Ending::Infeasible { agent } = self.run.ending() {
            sections.extend(self.failure(agent, query));
        }
        let metrics = &self.run.metrics;
        let kinds = dpop_tutor::message_counts(&self.run).into_iter();
        let mut costs: Vec<_> =
            kinds.map(|(kind, sent)| (format!("{kind} messages"), sent)).collect();
        let algorithm = self.run.options.algorithm;
        if self.run.descriptor().tables.is_some() {
            let carrier = self.run.descriptor().row_message().unwrap_or("UTIL message");
            costs.extend([
                (format!("{}s in {carrier}s", row_noun(algorithm)), metrics.util_rows),
                ("values in the largest one".to_owned(), metrics.util_size_largest),
                ("induced width".to_owned(), metrics.induced_width as u64),
            ]);
        }
        if let Some(programs) =
            self.run.program_costs().filter(|_| self.run.descriptor().sends_programs())
        {
            let more = [
                ("UTIL messages that are programs", programs.programs),
                ("constraints disclosed", programs.disclosed_constraints),
                ("steps of the busiest agent", programs.busiest_work),
                ("steps of all agents", programs.total_work),
            ];
            costs.extend(more.map(|(name, number)| (name.to_owned(), number)));
        }
        if !Measure::of_concurrency(Contender::all().filter(|one| one.algorithm() == algorithm))
            .is_empty()
        {
            costs.push(("cycles".to_owned(), metrics.cycles));
            costs.extend(
                metrics.nccc.map(|checks| ("non-concurrent constraint checks".to_owned(), checks)),
            );
        }
        sections.push(heading("What it took"));
        let rows = costs.into_iter().map(|(name, number)| row([name, group_digits(number)]));
        sections.push(grid(&["measure", "count"], rows.collect()));
        sections
    }

    fn solution(&self, utility: i64, values: &[Value]) -> Vec<Section> {
        let instance = &self.run.instance;
        let noun = instance.objective.noun();
        let total = instance.format_utility(utility);
        let mut sections = Vec::new();
        if let Some(parts) = self.run.contributions().filter(|parts| !parts.is_empty()) {
            let mut so_far = 0;
            let part = |(id, utility): (ConstraintId, i64)| {
                so_far += i128::from(utility);
                let numbers =
                    [i128::from(utility), so_far].map(|it| format_utility(it, instance.decimals));
                self.term_row(id, &numbers, values)
            };
            sections.push(heading(format!("The total of {total}, constraint by constraint")));
            sections.push(grid(
                &["constraint", noun, "so far", "at"],
                parts.into_iter().map(part).collect(),
            ));
            if let Section::Grid(Grid { rows, .. }) = &mut sections[1] {
                let cells = ["total".to_owned(), total.clone(), String::new(), String::new()];
                rows.push(Row { strong: true, starts_group: true, ..row(cells) });
            }
        }
        sections.extend(self.run.descriptor().loss.map(note));
        let found = if matches!(self.run.ending(), Ending::Optimal { .. }) { "" } else { " found" };
        sections
            .push(heading(format!("The best assignment{found}, with a total {noun} of {total}")));
        let rows = instance
            .variable_ids()
            .zip(values)
            .map(|(id, value)| self.variable_row(id, value.plain()));
        sections.push(grid(&["variable", "agent", "value"], rows.collect()));
        sections
    }

    /// The join that left the first empty table.
    fn failure(&self, agent: AgentId, query: &Query) -> Vec<Section> {
        let Some(table) = self.run.notebook(agent).tables.table() else { return Vec::new() };
        let util = Util { inspector: self, agent, table };
        let marks = Marks { selected: &util.first_row(), projected: false, decided: None };
        let title = heading(format!("Where it failed: the join of {}", self.name(agent)));
        [vec![title], util.join_sections(&marks, query)].concat()
    }
}

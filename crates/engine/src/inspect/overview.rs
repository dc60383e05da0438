//! What the inspector shows when no agent is acting: the problem at first, and the result at last.

use dpop_asp::Value;
use dpop_asp::ast::Statement;
use dpop_model::{AgentId, Agents, ConstraintId, Contender, Domain, VarId, format_utility};
use dpop_solver::{Ending, Source, has_only_hard_constraints, row_noun};
use dpop_tutor::{Cell, Measure, count, group_digits};

use super::join::Marks;
use super::listing::listing;
use super::util::Util;
use super::{Inspector, grid, heading, note, row};
use crate::wire::{Query, Row, Section};

/// A longer list of values is shown as its length.
const MAX_LISTED_VALUES: usize = 8;
/// More helpers than this would not fit in a listing anyway.
const MAX_HELPERS: usize = 1000;

fn describe_domain(domain: &Domain) -> String {
    if domain.as_interval().is_none() && domain.size() > MAX_LISTED_VALUES {
        count(domain.size(), "value")
    } else {
        domain.to_string()
    }
}

fn measure_row(name: &str, number: u64) -> Row {
    row([name.to_owned(), group_digits(number)])
}

impl Inspector {
    fn variable_row(&self, id: VarId, last: String) -> Row {
        let variable = &self.run.instance[id];
        row([variable.name.to_string(), self.name(variable.owner), last])
    }

    /// A constraint's name, some `numbers`, and its part of all variables' `values`. The first number leads to that cell.
    pub(super) fn term_row(&self, id: ConstraintId, numbers: &[String], values: &[Value]) -> Row {
        let instance = &self.run.instance;
        let mut assignment = Vec::new();
        let mut pairs = Vec::new();
        for variable in instance[id].variables() {
            let value = &values[variable.0];
            pairs.push(format!("{} = {}", instance[variable].name, value.plain()));
            assignment.push((variable, value.clone()));
        }
        let mut cells = vec![instance[id].name.to_string()];
        cells.extend_from_slice(numbers);
        cells.push(pairs.join(", "));
        let mut row = Row { cells, ..Row::default() };
        if let Some(cell) = Cell::new(&self.run, Source::Constraint(id), &assignment) {
            row.links.push((1, cell));
        }
        row
    }

    pub(super) fn problem(&self, query: &Query) -> Vec<Section> {
        let instance = &self.run.instance;
        let mut sections = Vec::new();
        // At the first step, the page has the title and the note above the user's own values.
        if query.step > 0 {
            sections.extend(instance.title.iter().map(heading));
            sections.extend(instance.note.iter().map(note));
        }
        sections.push(heading("The variables"));
        sections.extend(self.names.iter().map(note));
        if self.names.is_some() && self.run.options.agents == Agents::Variables {
            sections.push(note(
                "In this run, each variable is an agent of its own, with the variable's name.",
            ));
        }
        let rows = instance
            .variable_ids()
            .map(|id| self.variable_row(id, describe_domain(&instance[id].domain)));
        sections.push(grid(&["variable", "agent", "domain"], rows.collect()));
        sections.extend(self.constraints(&instance.constraint_ids().collect::<Vec<_>>(), query));
        if !instance.helpers.is_empty() {
            let helpers: Vec<_> =
                instance.helpers.iter().take(MAX_HELPERS).cloned().map(Statement::Rule).collect();
            sections.extend([heading("Helper facts and rules"), listing(&helpers)]);
            sections.extend(self.remark_on_scale().map(note));
        }
        sections
    }

    pub(super) fn result(&self, query: &Query) -> Vec<Section> {
        let mut sections = self.followed_cell(query);
        if let Some((utility, values)) = self.run.ending().solution() {
            sections.extend_from_slice(&self.result.get((), || self.solution(utility, values)));
            sections.extend(self.chart(query.step));
        } else {
            sections.extend(self.chart(query.step));
            // The step's narration gives the reasons and the advice.
            sections.push(note(dpop_tutor::describe_outcome(&self.run).headline));
        }
        if let &Ending::Infeasible { agent } = self.run.ending() {
            sections.extend(self.failure(agent, query));
        }
        sections.push(heading("What it took"));
        sections.push(grid(&["measure", "count"], self.measure_rows()));
        sections
    }

    /// A row for each measure that the algorithm has.
    fn measure_rows(&self) -> Vec<Row> {
        let metrics = &self.run.metrics;
        let descriptor = self.run.descriptor();
        let algorithm = self.run.options.algorithm;
        let mut rows = Vec::new();
        for (kind, sent) in dpop_tutor::message_counts(&self.run) {
            rows.push(measure_row(&format!("{kind} messages"), sent));
        }
        if descriptor.tables.is_some() {
            let carrier = descriptor.row_message().unwrap_or("UTIL message");
            let name = format!("{}s in {carrier}s", row_noun(algorithm));
            rows.push(measure_row(&name, metrics.util_rows));
            rows.push(measure_row("values in the largest one", metrics.util_size_largest));
            rows.push(measure_row("induced width", metrics.induced_width as u64));
        }
        if descriptor.sends_programs()
            && let Some(costs) = self.run.program_costs()
        {
            rows.push(measure_row("UTIL messages that are programs", costs.programs));
            rows.push(measure_row("constraints disclosed", costs.disclosed_constraints));
            rows.push(measure_row("steps of the busiest agent", costs.busiest_work));
            rows.push(measure_row("steps of all agents", costs.total_work));
        }
        let contenders = Contender::all().filter(|contender| contender.algorithm() == algorithm);
        if !Measure::of_concurrency(contenders).is_empty() {
            rows.push(measure_row("cycles", metrics.cycles));
            if let Some(checks) = metrics.nccc {
                rows.push(measure_row("non-concurrent constraint checks", checks));
            }
        }
        rows
    }

    /// A row for each constraint's part of the `total`, and a last row for the total itself.
    fn contribution_rows(
        &self,
        parts: Vec<(ConstraintId, i64)>,
        total: &str,
        values: &[Value],
    ) -> Vec<Row> {
        let decimals = self.run.instance.decimals;
        let mut rows = Vec::new();
        // The total fits in 64 bits, but a sum on the way there need not.
        let mut so_far: i128 = 0;
        for (id, utility) in parts {
            so_far += i128::from(utility);
            let numbers = [format_utility(utility, decimals), format_utility(so_far, decimals)];
            rows.push(self.term_row(id, &numbers, values));
        }
        let cells = ["total".to_owned(), total.to_owned(), String::new(), String::new()];
        rows.push(Row { strong: true, starts_group: true, ..row(cells) });
        rows
    }

    /// The assignment, and then what its total is made of.
    fn solution(&self, utility: i64, values: &[Value]) -> Vec<Section> {
        let instance = &self.run.instance;
        let rows = instance
            .variable_ids()
            .zip(values)
            .map(|(id, value)| self.variable_row(id, value.plain()));
        let assignment = grid(&["variable", "agent", "value"], rows.collect());
        if has_only_hard_constraints(instance) {
            return vec![heading("A solution"), assignment];
        }

        let noun = instance.objective.noun();
        let total = instance.format_utility(utility);
        let found = if matches!(self.run.ending(), Ending::Optimal { .. }) { "" } else { " found" };
        let title = format!("The best assignment{found}, with a total {noun} of {total}");
        let mut sections = vec![heading(title), assignment];
        if let Some(parts) = self.run.contributions()
            && !parts.is_empty()
        {
            let rows = self.contribution_rows(parts, &total, values);
            sections.push(heading(format!("The total of {total}, constraint by constraint")));
            sections.push(grid(&["constraint", noun, "so far", "at"], rows));
        }
        sections.extend(self.run.descriptor().loss.map(note));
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

//! The inspector's main tab: what an agent is working on, with the newest part first.

use dpop_asp::Value;
use dpop_model::VarId;
use dpop_solver::{Source, StepKind, TableForm, ValueMessage};
use dpop_tutor::{describe_source, list};

use super::agent::AgentView;
use super::join::Marks;
use super::listing::listing;
use super::program::Program;
use super::util::Util;
use super::{grid, heading, note, row};
use crate::wire::{Positions, Section};

impl AgentView<'_> {
    pub(super) fn work(&self) -> Vec<Section> {
        let Self { inspector, query, agent, state, notebook, .. } = *self;
        if let Some(sections) = inspector.search_step(agent, state, self.steps) {
            [self.decisions(), sections, inspector.followed_cell(query)].concat()
        } else if state.has_deferred
            && let Some(message) = notebook.programs.program_message()
        {
            self.in_place_of_table(&Program { inspector, agent, message })
        } else if state.joined
            && let Some(table) = notebook.tables.table()
        {
            self.join_and_table(&Util { inspector, agent, table })
        } else if state.separator.is_some() {
            self.separator()
        } else {
            self.tree_phase()
        }
    }

    fn join_and_table(&self, util: &Util) -> Vec<Section> {
        let Self { inspector, query, state, .. } = *self;
        let selected = self.selected_row().unwrap_or_else(|| util.first_row());
        let marks =
            Marks { selected: &selected, projected: state.rows.is_some(), decided: self.decided() };

        let mut join = vec![heading(self.join_heading(marks.projected))];
        join.extend(util.join_sections(&marks, query));
        let mut table = Vec::new();
        if marks.projected {
            table.push(heading(self.table_heading()));
            table.extend(util.sections(&selected, query));
            table.push(util.why(&selected));
        }
        table.extend(inspector.followed_cell(query));

        let choices = if self.is_choosing() { util.choices(&marks) } else { Vec::new() };
        // The table is the news from when it is sent until the agent chooses from its join.
        if state.sent_rows.is_some() && state.chosen.is_none() {
            [choices, self.decisions(), table, join].concat()
        } else {
            [choices, self.decisions(), join, table].concat()
        }
    }

    fn join_heading(&self, is_projected: bool) -> String {
        let own = list(self.inspector.names(&self.notebook.module().own_variables()));
        let separator = list(self.inspector.names(self.separator_variables()));
        let add_up = format!("Join: add up what {} knows", self.name());
        if !is_projected || own.is_empty() {
            add_up
        } else if separator.is_empty() {
            format!("{add_up}, then keep the best {own}")
        } else {
            format!("{add_up}, then keep the best {own} for each {separator}")
        }
    }

    fn table_heading(&self) -> String {
        let form = if self.has_facts() {
            "as a table and as facts"
        } else if self.inspector.run.descriptor().tables == Some(TableForm::Diagram) {
            "as a decision diagram"
        } else {
            "as a matrix"
        };
        if self.state.sent_rows.is_some()
            && let Some(parent) = self.state.parent
        {
            format!("UTIL message to {}, {form}", self.inspector.name(parent))
        } else if self.has_facts() {
            format!("{}'s table, and the same as facts", self.name())
        } else {
            format!("{}'s table, {form}", self.name())
        }
    }

    fn in_place_of_table(&self, program: &Program) -> Vec<Section> {
        let row = match self.selected_row() {
            Some(selected) => {
                program.row(&selected, self.decided(), self.is_choosing(), self.query)
            }
            None => Default::default(),
        };
        let followed = self.inspector.followed_cell(self.query);
        let contents = program.contents(self.state);
        // A row that the user has asked for comes before all else.
        if self.query.focus.row.is_some() {
            return [row.derivation, followed, contents].concat();
        }
        let size =
            if self.state.sent_program.is_none() { program.table_size() } else { Vec::new() };
        [row.choices, self.decisions(), row.derivation, followed, size, contents].concat()
    }

    /// The row that the user has picked, or else the one that the agent's parent has.
    fn selected_row(&self) -> Option<Positions> {
        if let Some(row) = &self.query.focus.row {
            // A link may name any row.
            let domains = self.inspector.run.instance.domains(self.separator_variables());
            let mut columns = row.iter().zip(&domains);
            if row.len() == domains.len()
                && columns.all(|(&position, domain)| position < domain.size())
            {
                return Some(row.clone());
            }
        }
        let (variables, values): (Vec<_>, Vec<_>) = self.received()?.to_vec().into_iter().unzip();
        if values.is_empty() { None } else { Some(self.inspector.positions(&variables, &values)) }
    }

    /// The VALUE message from its parent, once that has come.
    fn received(&self) -> Option<&ValueMessage> {
        if self.state.received.is_some() { self.notebook.tables.received() } else { None }
    }

    /// Its own values, once it has chosen.
    fn chosen(&self) -> Option<&ValueMessage> {
        if self.state.chosen.is_some() { self.notebook.chosen() } else { None }
    }

    /// The values that it has received and chosen, once it has.
    fn decided(&self) -> Option<Vec<(VarId, Value)>> {
        let own = self.chosen()?.to_vec();
        let given = self.notebook.tables.received().map_or(Vec::new(), ValueMessage::to_vec);
        Some([given, own].concat())
    }

    fn is_choosing(&self) -> bool {
        matches!(self.step().kind, StepKind::Choose { agent, .. } if agent == self.agent)
    }

    fn separator_variables(&self) -> &[VarId] {
        self.state.separator.as_deref().unwrap_or_default()
    }

    fn tree_phase(&self) -> Vec<Section> {
        let mut sections = self.inspector.tree_phase(self.agent, self.now, self.step());
        let known: Vec<_> = self.notebook.module().constraints.keys().copied().collect();
        sections.extend(self.inspector.constraints(&known, self.query));
        if known.is_empty() {
            sections.push(note("It has no constraint."));
        }
        sections
    }

    /// Where each column of the coming table is from, and the constraints that go into it.
    fn separator(&self) -> Vec<Section> {
        let inspector = self.inspector;
        let sources = inspector.run.sources(self.agent);
        let mut sections = Vec::new();
        if !self.separator_variables().is_empty() {
            sections.push(heading("Its separator"));
            sections.push(self.origins(&sources));
        }
        sections.push(note(
            "A constraint is added up by the deepest of its agents, so that it counts exactly once.",
        ));
        let mut constraints = Vec::new();
        for source in sources {
            if let Source::Constraint(id) = source {
                constraints.push(id);
            }
        }
        sections.extend(inspector.constraints(&constraints, self.query));
        if !self.state.children.is_empty() {
            let message = match inspector.run.descriptor().row_message() {
                Some(kind) => format!("first {kind}"),
                None if inspector.run.involves_programs(self.agent) => "UTIL message".to_owned(),
                None => "UTIL table".to_owned(),
            };
            let children = inspector.agent_list(&self.state.children);
            sections.push(note(format!("It also has the {message} of {children}.")));
        }
        let filters = self.notebook.tables.filters();
        if !filters.is_empty() {
            sections.push(heading("Other agents' hard constraints inside its separator"));
            sections.push(note("They remove rows, and add nothing to those that stay."));
            sections.extend(inspector.constraints(filters, self.query));
        }
        sections
    }

    /// A row for each variable of the separator, with those of `sources` that have it.
    fn origins(&self, sources: &[Source]) -> Section {
        let run = &self.inspector.run;
        let mut rows = Vec::new();
        for &id in self.separator_variables() {
            let variable = &run.instance[id];
            let having = sources.iter().filter(|&&source| run.variables_of(source).contains(&id));
            let names = list(having.map(|&source| describe_source(run, source)));
            rows.push(row([variable.name.to_string(), self.inspector.name(variable.owner), names]));
        }
        grid(&["variable", "owner", "found in"], rows)
    }

    /// The values that the agent has just sent, those that it has chosen, and those received.
    fn decisions(&self) -> Vec<Section> {
        let inspector = self.inspector;
        let mut sections = Vec::new();
        if let StepKind::Value { child, .. } = self.step().kind
            && self.now.agents[child.0].parent == Some(self.agent)
        {
            sections.push(heading(format!("VALUE message to {}", inspector.name(child))));
            sections.push(self.values(inspector.run.notebook(child).tables.received()));
        }
        if self.state.chosen.is_some() {
            sections.push(heading(format!("{}'s choice", self.name())));
            sections.push(self.values(self.chosen()));
        }
        if self.state.received.is_some()
            && let Some(parent) = self.state.parent
        {
            sections.push(heading(format!("VALUE message from {}", inspector.name(parent))));
            sections.push(self.values(self.received()));
        }
        sections
    }

    /// `message` as `solution` facts if the agents work with those, and otherwise as a grid.
    fn values(&self, message: Option<&ValueMessage>) -> Section {
        if self.has_facts() {
            let facts = message.map_or(Vec::new(), ValueMessage::facts);
            return if facts.is_empty() { note("No facts.") } else { listing(&facts) };
        }
        let mut rows = Vec::new();
        for (id, value) in message.map_or(Vec::new(), ValueMessage::to_vec) {
            rows.push(row([self.inspector.run.instance[id].name.to_string(), value.plain()]));
        }
        if rows.is_empty() { note("No values.") } else { grid(&["variable", "value"], rows) }
    }
}

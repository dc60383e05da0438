//! What the inspector shows of one agent at one step.

use dpop_asp::Value;
use dpop_model::{AgentId, VarId};
use dpop_solver::{
    AgentState, Notebook, Snapshot, Source, Step, StepKind, TableForm, ValueMessage,
};
use dpop_tutor::{describe_source, list};

use super::join::Marks;
use super::listing::listing;
use super::program::Program;
use super::util::Util;
use super::{Inspector, grid, heading, note, row};
use crate::wire::{Positions, ProgramId, Query, Section, Tab};

impl Inspector {
    pub(super) fn agent(&self, agent: AgentId, query: &Query) -> Vec<Section> {
        let steps = &self.run.steps()[..=query.step.min(self.run.steps().len() - 1)];
        let now = Snapshot::of(steps, self.run.instance.agents.len());
        let notebook = self.run.notebook(agent);
        let state = &now.agents[agent.0];
        let view = View { inspector: self, query, agent, notebook, now: &now, state, steps };
        match query.tab {
            Tab::Program if self.run.descriptor().has_programs() => view.programs(),
            Tab::Table | Tab::Program | Tab::Constraints => view.work(),
            Tab::Knowledge => view.knowledge(),
            Tab::Messages => self.messages(agent, &now, steps),
        }
    }
}

struct View<'a> {
    inspector: &'a Inspector,
    query: &'a Query,
    agent: AgentId,
    notebook: &'a Notebook,
    now: &'a Snapshot,
    state: &'a AgentState,
    /// Up to and including the current step.
    steps: &'a [Step],
}

impl View<'_> {
    fn name(&self, agent: AgentId) -> String {
        self.inspector.name(agent)
    }

    fn has_facts(&self) -> bool {
        self.inspector.run.descriptor().has_programs()
    }

    /// The newest part of the agent's work comes first.
    fn work(&self) -> Vec<Section> {
        let Self { inspector, query, agent, state, .. } = *self;
        if let Some(sections) = inspector.search_step(agent, state, self.steps) {
            return [self.decisions(), sections, inspector.followed_cell(query)].concat();
        }
        if let Some(message) =
            self.notebook.programs.program_message().filter(|_| state.has_deferred)
        {
            return self.in_place_of_table(&Program { inspector, agent, message });
        }
        let Some(table) = self.notebook.tables.table().filter(|_| state.joined) else {
            return if state.separator.is_some() { self.separator() } else { self.tree_phase() };
        };
        let util = Util { inspector, agent, table };
        let selected = self.selected_row().unwrap_or_else(|| util.first_row());
        let decided = self.decided();
        let marks = Marks { selected: &selected, projected: state.rows.is_some(), decided };

        let join =
            [vec![heading(self.join_heading(marks.projected))], util.join_sections(&marks, query)]
                .concat();
        let mut result = Vec::new();
        if marks.projected {
            let form = match inspector.run.descriptor().tables {
                Some(TableForm::Facts | TableForm::FactsOrRules) => "as a table and as facts",
                Some(TableForm::Diagram) => "as a decision diagram",
                _ => "as a matrix",
            };
            result.push(heading(match state.parent {
                Some(parent) if state.sent_rows.is_some() => {
                    format!("UTIL message to {}, {form}", self.name(parent))
                }
                _ if !self.has_facts() => format!("{}'s table, {form}", self.name(agent)),
                _ => format!("{}'s table, and the same as facts", self.name(agent)),
            }));
            result.extend(util.sections(&selected, query));
            result.push(util.why(&selected));
        }
        result.extend(inspector.followed_cell(query));
        let join_first = state.sent_rows.is_none() || state.chosen.is_some();
        let choices = if self.is_choosing() { util.choices(&marks) } else { Vec::new() };
        [
            choices,
            self.decisions(),
            if join_first { [join, result] } else { [result, join] }.concat(),
        ]
        .concat()
    }

    fn in_place_of_table(&self, program: &Program) -> Vec<Section> {
        let [choices, row] = match self.selected_row() {
            Some(selected) => {
                program.row(&selected, self.decided(), self.is_choosing(), self.query)
            }
            None => Default::default(),
        };
        let size =
            if self.state.sent_program.is_none() { program.table_size() } else { Vec::new() };
        let followed = self.inspector.followed_cell(self.query);
        let contents = program.contents(self.state);
        match self.query.focus.row {
            Some(_) => [row, followed, contents].concat(),
            None => [choices, self.decisions(), row, followed, size, contents].concat(),
        }
    }

    /// The row that the user has picked, or else the one that its parent has.
    fn selected_row(&self) -> Option<Positions> {
        let received = self.notebook.tables.received().filter(|_| self.state.received.is_some());
        let (variables, values): (Vec<_>, Vec<_>) =
            received.iter().flat_map(|message| message.to_vec()).unzip();
        let picked = (!values.is_empty()).then(|| self.inspector.positions(&variables, &values));
        self.query.focus.row.clone().or(picked)
    }

    /// The values that it has received and chosen, once it has.
    fn decided(&self) -> Option<Vec<(VarId, Value)>> {
        let own = self.notebook.chosen().filter(|_| self.state.chosen.is_some())?;
        Some(
            self.notebook
                .tables
                .received()
                .into_iter()
                .chain([own])
                .flat_map(ValueMessage::to_vec)
                .collect(),
        )
    }

    fn is_choosing(&self) -> bool {
        matches!(self.steps[self.steps.len() - 1].kind, StepKind::Choose { agent, .. } if agent == self.agent)
    }

    fn tree_phase(&self) -> Vec<Section> {
        let mut sections =
            self.inspector.tree_phase(self.agent, self.now, &self.steps[self.steps.len() - 1]);
        let known: Vec<_> = self.notebook.module().constraints.keys().copied().collect();
        sections.extend(self.inspector.constraints(&known, self.query));
        sections.extend(known.is_empty().then(|| note("It has no constraint.")));
        sections
    }

    /// Where each column of the coming table is from, and the constraints that go into it.
    fn separator(&self) -> Vec<Section> {
        let run = &self.inspector.run;
        let mut sections = Vec::new();
        let sources = run.sources(self.agent);
        let origin = |&id: &VarId| {
            let having = sources.iter().filter(|&&source| run.variables_of(source).contains(&id));
            let names = list(having.map(|&source| describe_source(run, source)));
            row([run.instance[id].name.to_string(), self.name(run.instance[id].owner), names])
        };
        let rows: Vec<_> = self.state.separator.iter().flatten().map(origin).collect();
        if !rows.is_empty() {
            sections.push(heading("Its separator"));
            sections.push(grid(&["variable", "owner", "found in"], rows));
        }
        sections.push(note("A constraint is added up by the deepest of its agents, so that it counts exactly once."));
        let own =
            |source: &Source| if let Source::Constraint(id) = source { Some(*id) } else { None };
        sections.extend(
            self.inspector
                .constraints(&sources.iter().filter_map(own).collect::<Vec<_>>(), self.query),
        );
        if !self.state.children.is_empty() {
            let children = list(self.state.children.iter().map(|&child| self.name(child)));
            let form =
                if run.involves_programs(self.agent) { "UTIL message" } else { "UTIL table" };
            let received = run
                .descriptor()
                .row_message()
                .map_or(form.to_owned(), |kind| format!("first {kind}"));
            sections.push(note(format!("It also has the {received} of {children}.")));
        }
        if !self.notebook.tables.filters().is_empty() {
            sections.push(heading("Other agents' hard constraints inside its separator"));
            sections.push(note("They remove rows, and add nothing to those that stay."));
            sections.extend(self.inspector.constraints(self.notebook.tables.filters(), self.query));
        }
        sections
    }

    fn join_heading(&self, projected: bool) -> String {
        let own = list(self.inspector.names(&self.notebook.module().own_variables()));
        let start = format!("Join: add up what {} knows", self.name(self.agent));
        match list(self.inspector.names(self.state.separator.as_deref().unwrap_or_default())) {
            _ if !projected || own.is_empty() => start,
            separator if separator.is_empty() => format!("{start}, then keep the best {own}"),
            separator => format!("{start}, then keep the best {own} for each {separator}"),
        }
    }

    /// The `solution` facts that the agent has just sent, chosen and received.
    fn decisions(&self) -> Vec<Section> {
        let block = |title: String, message: Option<&ValueMessage>| match message
            .map(ValueMessage::facts)
        {
            _ if !self.has_facts() => {
                let values: Vec<_> = message.iter().flat_map(|all| all.assignment()).collect();
                let line = |(id, value): &(_, &Value)| {
                    row([self.inspector.names(&[*id]).concat(), value.plain()])
                };
                let table = grid(&["variable", "value"], values.iter().map(line).collect());
                [heading(title), if values.is_empty() { note("No values.") } else { table }]
            }
            Some(facts) if !facts.is_empty() => [heading(title), listing(&facts)],
            _ => [heading(title), note("No facts.")],
        };
        let mut sections = Vec::new();
        if let Some(&Step { kind: StepKind::Value { child, .. }, .. }) = self.steps.last()
            && self.now.agents[child.0].parent == Some(self.agent)
        {
            sections.extend(block(
                format!("VALUE message to {}", self.name(child)),
                self.inspector.run.notebook(child).tables.received(),
            ));
        }
        if self.state.chosen.is_some() {
            sections.extend(block(
                format!("{}'s choice", self.name(self.agent)),
                self.notebook.chosen(),
            ));
        }
        if let Some(parent) = self.state.parent.filter(|_| self.state.received.is_some()) {
            sections.extend(block(
                format!("VALUE message from {}", self.name(parent)),
                self.notebook.tables.received(),
            ));
        }
        sections
    }

    fn programs(&self) -> Vec<Section> {
        let notebook = self.notebook;
        let state = self.state;
        let programs = [
            (
                "The VALUE program",
                ProgramId::Value(self.agent),
                state.chosen.as_ref().and(notebook.programs.value_program()),
            ),
            (
                "The UTIL program",
                ProgramId::Util(self.agent),
                state.separator.as_ref().and(notebook.programs.util_program()),
            ),
        ];
        let mut sections = Vec::new();
        for (title, id, program) in programs {
            let parts = |program: &dpop_asp::Program| {
                [heading(title), Section::Program(id), listing(&program.statements)]
            };
            sections.extend(program.into_iter().flat_map(parts));
        }
        if sections.is_empty() {
            let name = self.name(self.agent);
            sections.push(note(format!(
                "{name} has no program yet. It generates one when it knows its separator."
            )));
        }
        sections
    }

    fn knowledge(&self) -> Vec<Section> {
        vec![
            heading("Its specification module"),
            note(format!(
                "This is all that {} knows at the start. The rest reaches it in messages.",
                self.name(self.agent)
            )),
            listing(&self.notebook.module().statements),
        ]
    }
}

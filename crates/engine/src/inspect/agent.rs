//! What the inspector shows of one agent at one step, tab by tab.

use dpop_asp::Program;
use dpop_model::AgentId;
use dpop_solver::{AgentState, Notebook, Snapshot, Step};

use super::listing::listing;
use super::{Inspector, heading, note};
use crate::wire::{ProgramId, Query, Section, Tab};

impl Inspector {
    pub(super) fn agent(&self, agent: AgentId, query: &Query) -> Vec<Section> {
        let steps = &self.run.steps()[..=query.step.min(self.run.steps().len() - 1)];
        let now = Snapshot::of(steps, self.run.instance.agents.len());
        let notebook = self.run.notebook(agent);
        let state = &now.agents[agent.0];
        let view = AgentView { inspector: self, query, agent, notebook, now: &now, state, steps };
        match query.tab {
            Tab::Program if view.has_facts() => view.programs(),
            Tab::Table | Tab::Program | Tab::Constraints => view.work(),
            Tab::Knowledge => view.knowledge(),
            Tab::Messages => self.messages(agent, &now, steps),
        }
    }
}

/// One agent at one step. Its `notebook` is as it stood at the end of the run, so its `state` must
/// say whether something there may be shown yet.
pub(super) struct AgentView<'a> {
    pub inspector: &'a Inspector,
    pub query: &'a Query,
    pub agent: AgentId,
    pub notebook: &'a Notebook,
    pub now: &'a Snapshot,
    pub state: &'a AgentState,
    /// Up to and including the current step.
    pub steps: &'a [Step],
}

impl AgentView<'_> {
    pub(super) fn name(&self) -> String {
        self.inspector.name(self.agent)
    }

    /// The current step.
    pub(super) fn step(&self) -> &Step {
        &self.steps[self.steps.len() - 1]
    }

    /// Whether the agents work with ASP, so that tables and values are facts.
    pub(super) fn has_facts(&self) -> bool {
        self.inspector.run.descriptor().has_programs()
    }

    fn programs(&self) -> Vec<Section> {
        let programs = &self.notebook.programs;
        let mut sections = Vec::new();
        if self.state.chosen.is_some()
            && let Some(program) = programs.value_program()
        {
            sections.extend(titled("The VALUE program", ProgramId::Value(self.agent), program));
        }
        if self.state.separator.is_some()
            && let Some(program) = programs.util_program()
        {
            sections.extend(titled("The UTIL program", ProgramId::Util(self.agent), program));
        }
        if sections.is_empty() {
            sections.push(note(format!(
                "{} has no program yet. It generates one when it knows its separator.",
                self.name()
            )));
        }
        sections
    }

    fn knowledge(&self) -> Vec<Section> {
        vec![
            heading("Its specification module"),
            note(format!(
                "This is all that {} knows at the start. The rest reaches it in messages.",
                self.name()
            )),
            listing(&self.inspector.run.instance.statements_of(self.notebook.module())),
        ]
    }
}

fn titled(title: &str, id: ProgramId, program: &Program) -> [Section; 3] {
    [heading(title), Section::Program(id), listing(&program.statements)]
}

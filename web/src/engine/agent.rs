//! What the inspector shows of one agent at one step. Nothing from a later step is shown.

use dpop_asp::Value;
use dpop_model::{AgentId, Instance};
use dpop_solver::{AgentState, Event, Notebook, Run, Snapshot, Source, UtilMessage, ValueMessage};
use dpop_tutor::{count, list};

use super::listing::listing;
use super::tables;
use crate::wire::{Query, Section, Tab};

const MAX_MESSAGES: usize = 200;

pub(super) fn inspect(run: &Run, agent: AgentId, query: Query) -> Vec<Section> {
    let events = &run.events[..=query.step.min(run.events.len() - 1)];
    let snapshot = Snapshot::after(events, run.instance.agents.len());
    let state = &snapshot.agents[agent.0];
    let view =
        View { run, instance: &run.instance, agent, notebook: run.notebook(agent), state, events };
    match query.tab {
        Tab::Table => view.work(&snapshot, query.row),
        Tab::Program => view.programs(),
        Tab::Knowledge => view.knowledge(),
        Tab::Messages => view.messages(),
    }
}

struct View<'a> {
    run: &'a Run,
    instance: &'a Instance,
    agent: AgentId,
    notebook: &'a Notebook,
    state: &'a AgentState,
    /// Up to and including the current step.
    events: &'a [Event],
}

impl View<'_> {
    fn name(&self, agent: AgentId) -> String {
        self.instance[agent].name.to_string()
    }

    /// The newest part of the agent's work comes first.
    fn work(&self, snapshot: &Snapshot, row: Option<usize>) -> Vec<Section> {
        let Some(table) = self.notebook.table().filter(|_| self.state.joined) else {
            return self.before_join();
        };
        let last = table.rows().saturating_sub(1);
        let selected = row.or_else(|| self.decided_row(table)).unwrap_or(0).min(last);
        let mut sections = self.decisions(snapshot);
        let projected = self.state.rows.is_some();
        let mut join = vec![Section::Heading(self.join_heading(table, projected))];
        join.extend(tables::join(self.run, self.agent, table, selected, projected));
        let mut result = Vec::new();
        if projected {
            result.push(Section::Heading(match self.state.parent {
                Some(parent) if self.state.sent_util => {
                    format!("UTIL message to {}, as a table and as facts", self.name(parent))
                }
                _ => format!("{}'s table, and the same as facts", self.name(self.agent)),
            }));
            result.push(tables::util_page(self.instance, table, selected));
            if self.instance.decimals > 0 {
                let factor = dpop_tutor::group_digits(10usize.pow(self.instance.decimals));
                result.push(Section::Note(format!(
                    "ASP has only integers, so the facts have each number times {factor}."
                )));
            }
            result.extend(dpop_tutor::why(self.run, self.agent, selected).map(Section::Why));
        }
        let join_first = !self.state.sent_util || (self.state.chosen.is_some() && row.is_none());
        sections.extend(if join_first { [join, result] } else { [result, join] }.concat());
        sections
    }

    fn before_join(&self) -> Vec<Section> {
        if self.state.separator.is_some() {
            let sources = self.run.sources(self.agent);
            let own = sources.iter().filter_map(|source| {
                if let Source::Constraint(id) = source { Some(*id) } else { None }
            });
            let mut sections = tables::constraints(self.instance, &own.collect::<Vec<_>>());
            let children = self.state.children.iter().map(|&child| self.name(child));
            sections.extend((!self.state.children.is_empty()).then(|| {
                Section::Note(format!("It also has the UTIL table of {}.", list(children)))
            }));
            let note = "A constraint is added up by the deepest of its agents, so that it counts \
                        exactly once.";
            sections.insert(0, Section::Note(note.to_owned()));
            return sections;
        }
        let mut sections = Vec::new();
        if let Some(visited) = self.visited() {
            sections.extend([
                Section::Heading("The token's list of visited agents".to_owned()),
                Section::Note(visited),
            ]);
        }
        let known: Vec<_> = self.notebook.module().constraints.keys().copied().collect();
        sections.extend(tables::constraints(self.instance, &known));
        sections
            .extend(known.is_empty().then(|| Section::Note("It has no constraint.".to_owned())));
        sections
    }

    /// The list as it is in this step, if the agent is acting in the search.
    fn visited(&self) -> Option<String> {
        const SHOWN: usize = 30;
        let (now, before) = self.events.split_last()?;
        (now.phase() == Some(dpop_solver::Phase::Tree) && now.actor() == Some(self.agent))
            .then_some(())?;
        let component = self
            .run
            .graph
            .component(self.agent)
            .into_iter()
            .collect::<std::collections::HashSet<_>>();
        // An agent adds itself when the token arrives, so the one that it is on its way to is missing.
        let earlier = if matches!(now, Event::TokenDown { .. }) { before } else { self.events };
        let visited: Vec<String> = (earlier.iter())
            .filter_map(|event| match *event {
                Event::RootAppointed { agent } | Event::TokenDown { child: agent, .. } => {
                    Some(agent)
                }
                _ => None,
            })
            .filter(|agent| component.contains(agent))
            .map(|agent| self.name(agent))
            .collect();
        let skipped = visited.len().saturating_sub(SHOWN);
        Some(format!("{}{}", if skipped > 0 { "… → " } else { "" }, visited[skipped..].join(" → ")))
    }

    /// The row that the parent's VALUE message picks.
    fn decided_row(&self, table: &UtilMessage) -> Option<usize> {
        let message = self.notebook.received().filter(|_| self.state.received.is_some())?;
        table.position_of(
            &message.assignment().map(|(_, value)| value.clone()).collect::<Vec<Value>>(),
        )
    }

    fn join_heading(&self, table: &UtilMessage, projected: bool) -> String {
        let own = list(tables::names(self.instance, &self.notebook.module().own_variables()));
        let start = format!("Join: add up what {} knows", self.name(self.agent));
        match list(tables::names(self.instance, &table.separator())) {
            _ if !projected || own.is_empty() => start,
            separator if separator.is_empty() => format!("{start}, then keep the best {own}"),
            separator => format!("{start}, then keep the best {own} for each {separator}"),
        }
    }

    /// The `solution` facts that the agent has just sent, chosen and received.
    fn decisions(&self, snapshot: &Snapshot) -> Vec<Section> {
        let block = |heading: String, message: Option<&ValueMessage>| match message
            .map(ValueMessage::facts)
        {
            Some(facts) if !facts.is_empty() => [Section::Heading(heading), listing(&facts)],
            _ => [Section::Heading(heading), Section::Note("No facts.".to_owned())],
        };
        let mut sections = Vec::new();
        if let Some(&Event::Value { child, .. }) = self.events.last()
            && snapshot.agents[child.0].parent == Some(self.agent)
        {
            sections.extend(block(
                format!("VALUE message to {}", self.name(child)),
                self.run.notebook(child).received(),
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
                self.notebook.received(),
            ));
        }
        sections
    }

    fn programs(&self) -> Vec<Section> {
        let programs = [
            (
                "The VALUE program",
                self.notebook.value_program().filter(|_| self.state.chosen.is_some()),
            ),
            (
                "The UTIL program",
                self.notebook.util_program().filter(|_| self.state.separator.is_some()),
            ),
        ];
        let mut sections = Vec::new();
        for (heading, program) in programs {
            sections.extend(
                program
                    .into_iter()
                    .flat_map(|p| [Section::Heading(heading.to_owned()), listing(&p.statements)]),
            );
        }
        if sections.is_empty() {
            let name = self.name(self.agent);
            sections.push(Section::Note(format!(
                "{name} has no program yet. It generates one when it knows its separator."
            )));
        }
        sections
    }

    fn knowledge(&self) -> Vec<Section> {
        vec![
            Section::Heading("Its specification module".to_owned()),
            Section::Note(format!(
                "This is all that {} knows at the start. The rest reaches it in messages.",
                self.name(self.agent)
            )),
            listing(&self.notebook.module().statements),
        ]
    }

    fn messages(&self) -> Vec<Section> {
        let line = |(step, event): (usize, &Event)| {
            let (from, to) =
                event.message().filter(|&(from, to)| self.agent == from || self.agent == to)?;
            let other = if from == self.agent {
                format!("to {}", self.name(to))
            } else {
                format!("from {}", self.name(from))
            };
            let text = match event {
                Event::Util { rows, .. } => format!("UTIL {other}: {}", count(*rows, "row")),
                Event::Value { values, .. } => {
                    format!("VALUE {other}: {}", count(values.len(), "value"))
                }
                _ => format!("Token {other}"),
            };
            Some((step, text))
        };
        let mut steps: Vec<_> = self.events.iter().enumerate().filter_map(line).collect();
        let earlier = steps.drain(..steps.len().saturating_sub(MAX_MESSAGES)).count();
        match (steps.is_empty(), earlier) {
            (true, _) => vec![Section::Note("It has sent and received nothing yet.".to_owned())],
            (_, 0) => vec![Section::Steps(steps)],
            _ => vec![
                Section::Note(format!("After {}:", count(earlier, "earlier message"))),
                Section::Steps(steps),
            ],
        }
    }
}

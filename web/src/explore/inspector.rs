//! The panel that looks inside one agent, or at the whole problem.

use dpop_engine::{Query, RunView, Subject, Tab};
use dpop_model::AgentId;
use dpop_solver::{Snapshot, StepKind, Topology};
use dpop_tutor::list;
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::cursor::Move;
use super::sections::Sections;
use super::state::State;
use super::toolbar;
use crate::widgets::{button, element, explained, on, renewed, toggle};

pub(super) fn view(state: &State, run: &RunView, query: &Query, dispatch: &Dispatch) -> Html {
    let agent = query.focus.agent;
    let snapshot = run.snapshot(query.step);
    let (title, subtitle) = match agent {
        Some(agent) => {
            (format!("Agent {}", run.name(agent)), relations(run, &snapshot, query.step, agent))
        }
        None if query.step == 0 => {
            ("The problem".to_owned(), "Press Next to begin, or choose an agent.".to_owned())
        }
        None if let StepKind::Round { round } = run.recording.steps[query.step].kind => (
            if round == 0 { "The start".to_owned() } else { format!("After round {round}") },
            "Choose an agent to see its part.".to_owned(),
        ),
        None if query.step + 1 < run.recording.steps.len() => {
            ("The problem".to_owned(), "The steps in this gap were not kept.".to_owned())
        }
        None => ("The result".to_owned(), "Choose an agent to see how it got there.".to_owned()),
    };
    let step = |movement: Move| on(dispatch, move || Action::Move(movement.clone()));
    let mut buttons = Vec::new();
    if let Some(agent) = agent {
        let name = run.name(agent);
        let is_pinned = state.cursor.pinned.is_some();
        let earlier = state
            .cursor
            .trail
            .last()
            .map(|focus| focus.agent.map_or("the result".to_owned(), |one| run.name(one)));
        let make_root = toolbar::set(state, dispatch, |all, name| all.root = Some(name))
            .reform(move |_| name.clone());
        buttons.push(match earlier {
            Some(earlier) => button(&format!("↑ Back to {earlier}"), step(Move::Return)),
            None if !run.recording.descriptor().topology.has_tree() => Html::default(),
            None if snapshot.agents[agent.0].root == Some(agent) => Html::default(),
            None => button("Make root", make_root),
        });
        buttons.push(toggle("Pin", is_pinned, step(Move::Pin(!is_pinned))));
    }
    // While the worker answers, the last content stays, but never under another agent's name.
    let shown = state.inspection.as_ref().filter(|(shown, _)| shown.focus.agent == agent);
    let key = shown.map_or(String::new(), |(shown, _)| {
        format!("{} {:?} {}", shown.step, agent.map(|id| id.0), shown.tab as u8)
    });
    let has_programs = run.recording.descriptor().has_programs();
    let mut tabs = vec![
        (Tab::Table, if has_programs { "Table and facts" } else { "Its work" }),
        (Tab::Program, "Program"),
        (Tab::Knowledge, "What it knows"),
        (Tab::Messages, "Messages"),
    ];
    tabs.retain(|&(tab, _)| has_programs || tab != Tab::Program);
    let current =
        if tabs.iter().any(|&(tab, _)| tab == query.tab) { query.tab } else { Tab::Table };
    let content = html! {
        <div
            {key}
            class="content"
            tabindex="0"
            aria-busy={shown.is_none_or(|(shown, _)| shown != query).to_string()}
        >
            if let Some((query, sections)) = shown {
                <Sections
                    query={query.clone()}
                    sections={sections.clone()}
                    subject={Subject::of(&run.recording.steps[query.step].kind)}
                    dispatch={dispatch.clone()}
                />
            }
        </div>
    };
    html! {
        <>
            <div class="title">
                { element("h2", "", title) }
                { element("div", "buttons small", Html::from_iter(buttons)) }
            </div>
            { element("p", if agent.is_some() { "subtitle" } else { "subtitle advice" }, explained(&subtitle)) }
            if agent.is_some() {
                <nav class="tabs" aria-label="Views of the agent">
                    { for tabs.into_iter().map(|(tab, label)| toggle(label, current == tab, step(Move::Tab(tab)))) }
                </nav>
            }
            { renewed(content) }
        </>
    }
}

/// Such as "owns x2 · parent a1 · child a3".
fn relations(run: &RunView, snapshot: &Snapshot, step: usize, agent: AgentId) -> String {
    let state = &snapshot.agents[agent.0];
    let owned = &run.recording.agents[agent.0].variables;
    // Agents in a line need the tree only to find their order.
    let has_tree = run.recording.descriptor().topology != Topology::Line
        || run.recording.steps[step].kind.builds_tree();
    let related = |one: &str, many: &str, agents: &[AgentId]| {
        let word = if agents.len() == 1 { one } else { many };
        (has_tree && !agents.is_empty())
            .then(|| format!("{word} {}", list(agents.iter().map(|&other| run.name(other)))))
    };
    let parts = [
        Some(if owned.is_empty() {
            "owns no variable".to_owned()
        } else {
            format!("owns {}", list(run.variable_names(owned)))
        }),
        (state.root == Some(agent)).then(|| "root".to_owned()),
        related("parent", "parents", state.parent.as_slice()),
        related("pseudo-parent", "pseudo-parents", &state.pseudo_parents),
        related("child", "children", &state.children),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

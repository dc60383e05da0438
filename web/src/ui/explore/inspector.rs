//! The panel that looks inside one agent, or at the whole problem.

use dpop_model::AgentId;
use dpop_solver::Snapshot;
use dpop_tutor::list;
use yew::prelude::*;

use super::sections;
use crate::state::{Action, Move, Stage, State};
use crate::ui::{Dispatch, on, renewed};
use crate::wire::Tab;

const TABS: [(Tab, &str); 4] = [
    (Tab::Table, "Table and facts"),
    (Tab::Program, "Program"),
    (Tab::Knowledge, "What it knows"),
    (Tab::Messages, "Messages"),
];

pub(super) fn view(state: &State, stage: &Stage, snapshot: &Snapshot, dispatch: &Dispatch) -> Html {
    let query = state.cursor.query(&stage.recording.events);
    let (title, subtitle) = match query.agent {
        Some(agent) => (format!("Agent {}", stage.name(agent)), relations(stage, snapshot, agent)),
        None if query.step == 0 => {
            ("The problem".to_owned(), "Press → or Next to begin, or choose an agent.".to_owned())
        }
        None => ("The result".to_owned(), "Choose an agent to see how it got there.".to_owned()),
    };
    let tab = |(tab, label): (Tab, &str)| {
        html! {
            <button
                aria-pressed={(query.tab == tab).to_string()}
                onclick={on(dispatch, move || Action::Move(Move::Tab(tab)))}
            >
                { label }
            </button>
        }
    };
    // While the worker answers, the last content stays, but never under another agent's name.
    let shown = state.inspection.as_ref().filter(|(shown, _)| shown.agent == query.agent);
    let is_current = shown.is_some_and(|(shown, _)| *shown == query);
    let key = shown.map_or(String::new(), |(shown, _)| {
        format!("{} {:?} {:?}", shown.step, shown.agent, shown.tab)
    });
    let content = shown
        .iter()
        .flat_map(|(_, all)| all.iter())
        .map(|section| sections::view(section, query.agent, dispatch));
    let content = html! {
        <div {key} class="content" tabindex="0" aria-busy={(!is_current).to_string()}>
            { for content }
        </div>
    };
    html! {
        <>
            <h2>{ title }</h2>
            <p class="subtitle">{ subtitle }</p>
            if query.agent.is_some() {
                <nav class="tabs" aria-label="Views of the agent">{ for TABS.map(tab) }</nav>
            }
            { renewed(content) }
        </>
    }
}

/// Such as "owns x2 · parent a1 · child a3".
fn relations(stage: &Stage, snapshot: &Snapshot, agent: AgentId) -> String {
    let (state, owned) = (&snapshot.agents[agent.0], &stage.recording.agents[agent.0].variables);
    let related = |one: &str, many: &str, agents: &[AgentId]| {
        let word = if agents.len() == 1 { one } else { many };
        (!agents.is_empty())
            .then(|| format!("{word} {}", list(agents.iter().map(|&other| stage.name(other)))))
    };
    let parts = [
        Some(if owned.is_empty() {
            "owns no variable".to_owned()
        } else {
            format!("owns {}", list(stage.variable_names(owned)))
        }),
        (state.root == Some(agent)).then(|| "root".to_owned()),
        related("parent", "parents", state.parent.as_slice()),
        related("pseudo-parent", "pseudo-parents", &state.pseudo_parents),
        related("child", "children", &state.children),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

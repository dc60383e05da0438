//! The panel that looks inside one agent, or at the whole problem.

use dpop_engine::{Query, RunView, Subject, Tab};
use dpop_model::AgentId;
use dpop_solver::{StepKind, Topology};
use dpop_tutor::list;
use yew::prelude::*;

use super::action::{Dispatch, on_move};
use super::cursor::Move;
use super::sections::Sections;
use super::state::State;
use super::{toolbar, trial_panel};
use crate::widgets::{button, element, explained, renewed, toggle};

pub(super) fn view(
    state: &State,
    run: &RunView,
    is_first_screen: bool,
    dispatch: &Dispatch,
) -> Html {
    let query = &state.cursor.query(&run.recording.steps);
    let agent = query.focus.agent;
    if state.is_trying() && query.tab != Tab::Constraints {
        return before_the_run(state, run, query, is_first_screen, dispatch);
    }
    let (title, subtitle) = match agent {
        Some(agent) => (format!("Agent {}", run.name(agent)), relations(run, query.step, agent)),
        None => {
            let (title, advice) = without_agent(run, query.step);
            (title, advice.to_owned())
        }
    };
    let is_pinned = state.cursor.pinned.is_some();
    html! {
        <>
            <div class="title">
                { element("h2", "", title) }
                <div class="buttons small">
                    if let Some(agent) = agent {
                        if query.step == 0 && !is_pinned && query.tab != Tab::Constraints {
                            { button("↑ Back to the problem", on_move(dispatch, Move::To(0))) }
                        }
                        { back_or_make_root(state, run, agent, dispatch) }
                        { toggle("Pin", is_pinned, on_move(dispatch, Move::Pin(!is_pinned))) }
                    }
                </div>
            </div>
            { element("p", if agent.is_some() { "subtitle" } else { "subtitle advice" }, explained(&subtitle)) }
            if agent.is_some() { { tabs(run, query.tab, dispatch) } }
            { renewed(content(state, run, query, dispatch)) }
        </>
    }
}

/// The user's own values, and below them the problem's tables, which a first visit does without.
fn before_the_run(
    state: &State,
    run: &RunView,
    query: &Query,
    is_first_screen: bool,
    dispatch: &Dispatch,
) -> Html {
    let shown = state.inspection.as_ref().filter(|(shown, _)| {
        shown.step == 0 && shown.focus.agent.is_none() && shown.tab != Tab::Constraints
    });
    let has_tables = state.run().is_some() && shown.is_some_and(|(shown, _)| shown == query);
    let is_scored = state.trial.unscored(&run.recording).is_none();
    let is_busy = !is_scored || !(has_tables || state.is_postponed());
    html! {
        <div class="content" tabindex="0" aria-busy={is_busy.to_string()}>
            if is_first_screen {
                { trial_panel::first_screen(state, run, dispatch) }
            } else {
                { trial_panel::view(state, run, dispatch) }
                if let Some((query, sections)) = shown {
                    <Sections query={query.clone()} sections={sections.clone()} subject={None} dispatch={dispatch.clone()} />
                }
            }
        </div>
    }
}

/// The title and the advice for a step in which no agent acts.
fn without_agent(run: &RunView, step: usize) -> (String, &'static str) {
    let steps = &run.recording.steps;
    if step == 0 {
        ("The problem".to_owned(), "Click an agent to change its value.")
    } else if let StepKind::Round { round } = steps[step].kind {
        let title =
            if round == 0 { "The start".to_owned() } else { format!("After round {round}") };
        (title, "Choose an agent to see its part.")
    } else if step + 1 < steps.len() {
        ("The problem".to_owned(), "The steps in this gap were not kept.")
    } else {
        ("The result".to_owned(), "Choose an agent to see how it got there.")
    }
}

/// The way back, if a number was followed to `agent`. Otherwise the offer to make it the root.
fn back_or_make_root(state: &State, run: &RunView, agent: AgentId, dispatch: &Dispatch) -> Html {
    if let Some(earlier) = state.cursor.trail.last() {
        let place = earlier.agent.map_or("the result".to_owned(), |other| run.name(other));
        return button(&format!("↑ Back to {place}"), on_move(dispatch, Move::Return));
    }
    let is_root = run.snapshot(state.cursor.step).agents[agent.0].root == Some(agent);
    if is_root || !run.recording.descriptor().topology.has_tree() {
        return Html::default();
    }
    let name = run.name(agent);
    let set_root = toolbar::set(state, dispatch, |options, name| options.root = Some(name));
    button("Make root", set_root.reform(move |_| name.clone()))
}

fn tabs(run: &RunView, wanted: Tab, dispatch: &Dispatch) -> Html {
    let mut tabs = if run.recording.descriptor().has_programs() {
        vec![(Tab::Table, "Table and facts"), (Tab::Program, "Program")]
    } else {
        vec![(Tab::Table, "Its work")]
    };
    tabs.push((Tab::Knowledge, "What it knows"));
    tabs.push((Tab::Messages, "Messages"));
    // The tab that was chosen under another algorithm may not exist under this one.
    let current = if tabs.iter().any(|&(tab, _)| tab == wanted) { wanted } else { Tab::Table };
    let buttons = tabs
        .into_iter()
        .map(|(tab, label)| toggle(label, tab == current, on_move(dispatch, Move::Tab(tab))));
    html! { <nav class="tabs" aria-label="Views of the agent">{ for buttons }</nav> }
}

fn content(state: &State, run: &RunView, query: &Query, dispatch: &Dispatch) -> Html {
    let agent = query.focus.agent;
    // While the worker answers, the last content stays, but never under another agent's name.
    let shown = state.inspection.as_ref().filter(|(shown, _)| shown.focus.agent == agent);
    let is_busy = shown.is_none_or(|(shown, _)| shown != query);
    // Another step, agent or tab starts afresh, scrolled to the top.
    let key = match shown {
        Some((shown, _)) => {
            format!("{} {:?} {}", shown.step, agent.map(|id| id.0), shown.tab as u8)
        }
        None => String::new(),
    };
    let is_result =
        |query: &Query| agent.is_none() && run.recording.steps[query.step].kind == StepKind::End;
    let has_result = is_result(query)
        && shown.is_some_and(|(shown, _)| is_result(shown) && shown.tab != Tab::Constraints);
    // A cell that a number has led to comes before all else.
    let has_lead = has_result && query.focus.cell.is_none();
    let has_board = has_lead && state.leads_with_board(run);
    html! {
        <div {key} class="content" tabindex="0" aria-busy={is_busy.to_string()}>
            if has_lead { { trial_panel::result(state, run, dispatch) } }
            if let Some((query, sections)) = shown {
                <Sections
                    query={query.clone()}
                    sections={sections.clone()}
                    subject={(!has_board).then(|| Subject::of(&run.recording.steps[query.step].kind))}
                    dispatch={dispatch.clone()}
                />
            }
        </div>
    }
}

/// Such as "owns x2 · parent a1 · child a3".
fn relations(run: &RunView, step: usize, agent: AgentId) -> String {
    let snapshot = run.snapshot(step);
    let state = &snapshot.agents[agent.0];
    let owned = &run.recording.agents[agent.0].variables;
    let mut parts = Vec::new();
    if owned.is_empty() {
        parts.push("owns no variable".to_owned());
    } else {
        parts.push(format!("owns {}", list(run.variable_names(owned))));
    }
    if state.root == Some(agent) {
        parts.push("root".to_owned());
    }
    // Agents in a line need the tree only to find their order.
    let is_in_line = run.recording.descriptor().topology == Topology::Line;
    if !is_in_line || run.recording.steps[step].kind.builds_tree() {
        parts.extend(related(run, "parent", "parents", state.parent.as_slice()));
        parts.extend(related(run, "pseudo-parent", "pseudo-parents", &state.pseudo_parents));
        parts.extend(related(run, "child", "children", &state.children));
    }
    parts.join(" · ")
}

fn related(run: &RunView, singular: &str, plural: &str, agents: &[AgentId]) -> Option<String> {
    let noun = match agents.len() {
        0 => return None,
        1 => singular,
        _ => plural,
    };
    Some(format!("{noun} {}", list(agents.iter().map(|&agent| run.name(agent)))))
}

//! Beside the graph before the run: the story, and what the user's own values come to.

use dpop_engine::{Grid, Row, RunView, Score};
use dpop_model::{AgentId, VarId};
use dpop_tutor::ScoreCard;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::action::{Action, Dispatch, on_move};
use super::board;
use super::cursor::Move;
use super::state::State;
use super::trial::Try;
use crate::browser::address;
use crate::widgets::form::fault;
use crate::widgets::{button, element, explained, on, plain_grid};

/// The most variables and constraints that are listed for one agent.
const MAX_LISTED: usize = 200;
/// A variable with more values gets a slider.
const MAX_CLICKED: usize = 10;

/// All that a first visit has beside the graph.
pub(super) fn first_screen(state: &State, run: &RunView, dispatch: &Dispatch) -> Html {
    let problem = &run.recording.problem;
    // Inside another page, there would be no way back from Draw or a lesson.
    let is_whole_page = !address::is_embedded();
    html! {
        <div class="subject story">
            <div class="telling">
                <h2>{ problem.title.clone().unwrap_or_default() }</h2>
                <p class="lead">
                    { problem.note.clone().unwrap_or_default() }
                    <strong>{ " Click a router" }</strong>
                    { " to change its channel." }
                </p>
            </div>
            { card(state, run) }
            <div class="telling">
                <p class="catch">
                    { "You see the whole picture. A router knows only its own lines, so the routers \
                       must find the best plan by sending messages." }
                </p>
                <div class="buttons">
                    // A click leaves the focus where it is, so that Space pauses.
                    <button class="primary" onmousedown={|event: MouseEvent| event.prevent_default()} onclick={on_move(dispatch, Move::Tour)}>
                        <span aria-hidden="true">{ "▶ " }</span>
                        { "Watch them solve it" }
                    </button>
                    if is_whole_page { { button("Draw your own", on(dispatch, || Action::DrawNew)) } }
                </div>
                if is_whole_page {
                    <p class="note">
                        { "New to this? " }
                        <button class="link" onclick={on(dispatch, || Action::FirstLesson)}>
                            { "Take the first lesson" }
                        </button>
                    </p>
                }
            </div>
        </div>
    }
}

/// What leads the panel at the first step of any other problem.
pub(super) fn view(state: &State, run: &RunView, dispatch: &Dispatch) -> Html {
    let problem = &run.recording.problem;
    let score = state.trial.score();
    let board =
        score.filter(|_| state.has_board_in_panel(run)).and_then(|score| run.board_trying(score));
    let noun = problem.value_nouns.first().map_or("value", String::as_str);
    let purpose =
        if run.recording.descriptor().has_start() { " The search starts from there." } else { "" };
    let has_teams = run.recording.agents.iter().any(|agent| agent.variables.len() > 1);
    let (click, effect) = if state.shows_board && problem.board.is_some() {
        ("Click a square", format!("set that {noun}"))
    } else if has_teams {
        ("Click an agent", format!("set its {noun}s"))
    } else {
        ("Click an agent", format!("change its {noun}"))
    };
    let handled = state.trial.handled.zip(score);
    html! {
        <>
            <div class="subject trial">
                <div class="telling">
                    <h2>{ problem.title.as_deref().unwrap_or("The problem") }</h2>
                    <p>
                        if let Some(note) = &problem.note { { explained(note) }{ " " } }
                        <strong>{ click }</strong>
                        { format!(" to {effect}.{purpose}") }
                    </p>
                </div>
                { card(state, run) }
                { fault(state.trial.failure()) }
            </div>
            if let Some((agent, score)) = handled { { sliders(state, run, agent, score, dispatch) } }
            if let Some(board) = &board { { board::still(board, dispatch) } }
            if let Some((agent, score)) = handled {
                { terms_of(run, agent, score) }
                if !state.is_postponed() { { look_inside(run, agent, dispatch) } }
            }
        </>
    }
}

/// The total, and whether it can be bettered.
fn card(state: &State, run: &RunView) -> Html {
    let Some(score) = state.trial.score() else { return Html::default() };
    let goal = &run.recording.problem.goal;
    let ScoreCard { number, label, mut hint, is_best } = goal.card(score.tally, score.is_stuck);
    if score.best != score.tally && state.trial.own_attempt().is_some() {
        hint = format!("{hint} {}", goal.describe_best(score.best));
    }
    let clashes = score.terms.iter().any(|term| term.clashes);
    let class = classes!("score", is_best.then_some("best"), clashes.then_some("clashing"));
    html! {
        <div {class} role="status">
            <b>{ number }</b>
            { " " }
            <p>{ label }{ " " }<span>{ hint.trim() }</span></p>
        </div>
    }
}

/// A slider for each variable of `agent`, unless a few clicks reach all its values.
fn sliders(
    state: &State,
    run: &RunView,
    agent: AgentId,
    score: &Score,
    dispatch: &Dispatch,
) -> Html {
    let owned = &run.recording.agents[agent.0].variables;
    if let [only] = owned[..]
        && run.recording.problem.sizes[only.0] <= MAX_CLICKED
    {
        return Html::default();
    }
    let all = owned
        .iter()
        .take(MAX_LISTED)
        .map(|&variable| slider(state, run, variable, score, dispatch));
    html! { <div class="handled">{ for all }</div> }
}

fn look_inside(run: &RunView, agent: AgentId, dispatch: &Dispatch) -> Html {
    let label = format!("Look inside {}", run.name(agent));
    element("div", "buttons small", button(&label, on_move(dispatch, Move::Inspect(agent))))
}

fn slider(
    state: &State,
    run: &RunView,
    variable: VarId,
    score: &Score,
    dispatch: &Dispatch,
) -> Html {
    let name = &run.recording.variables[variable.0];
    let value = &score.values[variable.0];
    let oninput = dispatch.reform(move |event: InputEvent| {
        let position = event.target_unchecked_into::<HtmlInputElement>().value_as_number();
        Action::Try(Try::Set(variable, position as usize))
    });
    html! {
        <label key={variable.0} class="bound">
            <span>{ name }</span>
            <input
                type="range"
                max={(run.recording.problem.sizes[variable.0] - 1).to_string()}
                value={state.trial.position(variable).to_string()}
                aria-label={format!("Value of {name}")}
                aria-valuetext={value.clone()}
                {oninput}
            />
            { element("span", "value", value.as_str()) }
        </label>
    }
}

/// What each constraint of `agent` gives. The graph has no room for all numbers of a large problem.
fn terms_of(run: &RunView, agent: AgentId, score: &Score) -> Html {
    let recording = &run.recording;
    let goal = &recording.problem.goal;
    let owned = &recording.agents[agent.0].variables;
    let own = score.terms.iter().filter(|term| term.variables.iter().any(|id| owned.contains(id)));
    let mut rows = Vec::new();
    for term in own.take(MAX_LISTED) {
        let values: Vec<_> = term
            .variables
            .iter()
            .map(|id| format!("{} = {}", recording.variables[id.0], score.values[id.0]))
            .collect();
        let number = term.utility.map_or("forbidden".to_owned(), |utility| goal.format(utility));
        let cells = vec![term.name.clone(), values.join(", "), number];
        rows.push(Row { cells, strong: term.clashes, ..Row::default() });
    }
    let columns = vec!["constraint".to_owned(), "at".to_owned(), goal.noun.clone()];
    html! {
        <div class="terms">
            <h3>{ format!("The constraints of {}", run.name(agent)) }</h3>
            { plain_grid(&Grid { columns, rows }, &Callback::noop()) }
        </div>
    }
}

/// What leads the panel at the end: how the user's best compares, and the solution on its board.
pub(super) fn result(state: &State, run: &RunView, dispatch: &Dispatch) -> Html {
    let step = state.cursor.step;
    let board = if state.leads_with_board(run) { run.board(step) } else { None };
    let best =
        state.trial.score().filter(|_| state.trial.own_attempt().is_some()).map(|score| score.best);
    html! {
        <div class={classes!(board.is_some().then_some("subject"))}>
            if let Some(best) = best {
                <p class="comparison">
                    { run.recording.problem.goal.compare(best) }
                    { " " }
                    <button class="link" onclick={on_move(dispatch, Move::To(0))}>{ "Try again" }</button>
                </p>
            }
            if let Some(board) = &board { { board::still(board, dispatch) } }
        </div>
    }
}

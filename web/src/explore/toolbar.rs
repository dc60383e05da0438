//! The choices above Explore's canvas.

use dpop_model::{Algorithm, Options};
use dpop_solver::{Allowed, Parameter, change_algorithm, descriptor};
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::bound::Bound;
use super::options_menu;
use super::state::State;
use crate::widgets::manual::{self, Topic};
use crate::widgets::{Choice, Menu, Number, by_family, checkbox, note, on, parameters, toggle};

const TIME_LIMITS: [(Option<u32>, &str); 4] =
    [(Some(10), "10 s"), (Some(60), "1 minute"), (Some(600), "10 minutes"), (None, "None")];

pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let algorithm = descriptor(state.options.algorithm);
    let bounds = algorithm.parameters.iter().filter(|it| it.allowed == Allowed::Bound);
    let has_board = state.run_on_screen().is_some_and(|run| run.recording.problem.board.is_some());
    html! {
        <div class="toolbar">
            { algorithm_menu(state, dispatch) }
            { options_menu::view(state, dispatch) }
            if has_board { { pictures(state.shows_board, dispatch) } }
            // Yew matches children from the last one. Without a list of their own, a new slider
            // would hand the state of the open menu to the one beside it.
            <>{ for bounds.map(|parameter| slider(state, parameter, dispatch)) }</>
        </div>
    }
}

fn pictures(shows_board: bool, dispatch: &Dispatch) -> Html {
    html! {
        <div class="modes leading" role="group" aria-label="Picture">
            { toggle("Graph", !shows_board, on(dispatch, || Action::ShowBoard(false))) }
            { toggle("Board", shows_board, on(dispatch, || Action::ShowBoard(true))) }
        </div>
    }
}

fn algorithm_menu(state: &State, dispatch: &Dispatch) -> Html {
    let options = &state.options;
    let all: Vec<_> = Algorithm::all().map(|algorithm| (algorithm, algorithm.title())).collect();
    let on_algorithm = set(state, dispatch, change_algorithm);
    let algorithms = Choice::new("Algorithm", &all, &options.algorithm, on_algorithm);
    let on_parameters = set(state, dispatch, |options, new| options.parameters = new);
    let on_pseudocode = on(dispatch, || Action::TogglePseudocode);
    let on_seconds = dispatch.reform(Action::SetSeconds);
    html! {
        <Menu label={format!("Algorithm: {}", options.algorithm.title())}>
            { algorithms.arranged(|radios| by_family(Algorithm::all().zip(radios))) }
            { note(&format!("{}: {}.", options.algorithm.title(), descriptor(options.algorithm).summary)) }
            { parameters(options.algorithm, &options.parameters, &on_parameters) }
            { seed(state, dispatch) }
            if !descriptor(options.algorithm).parameters.is_empty() { { manual::line(Topic::Parameters) } }
            { checkbox("Show the pseudocode", state.shows_pseudocode, &on_pseudocode) }
            { note("As in the paper, those without ASP start with one agent per variable. All but plain ASP-DPOP have a time limit.") }
            { Choice::new("Time limit", &TIME_LIMITS, &state.seconds, on_seconds).labelled_list() }
        </Menu>
    }
}

/// Where chance decides the result, the seed is a setting like any other.
fn seed(state: &State, dispatch: &Dispatch) -> Html {
    if !descriptor(state.options.algorithm).has_rounds() {
        return Html::default();
    }
    let value = state.options.seed.unwrap_or(0).to_string();
    let on_set = set(state, dispatch, |options, text: String| {
        // 0 is the default, which a link leaves out.
        options.seed = text.parse().ok().filter(|&seed| seed > 0);
    });
    html! { <Number name="seed" allowed={Allowed::Integers(0, i64::MAX)} {value} {on_set} /> }
}

/// The slider for a `parameter` that is a bound.
fn slider(state: &State, parameter: &'static Parameter, dispatch: &Dispatch) -> Html {
    let current = state.options.clone();
    let value = parameter.value(&current.parameters).to_owned();
    let on_set = dispatch.reform(move |value: String| {
        let mut options = current.clone();
        parameter.set(&mut options.parameters, &value);
        Action::SetOptions(options)
    });
    let costs = state.run().and_then(|run| run.recording.program_costs.as_ref());
    let effect = costs.map(|(_, words)| words.clone());
    html! { <Bound name={parameter.name} {value} {effect} {on_set} /> }
}

/// A handler that changes one of the options.
pub(super) fn set<T: 'static>(
    state: &State,
    dispatch: &Dispatch,
    change: fn(&mut Options, T),
) -> Callback<T> {
    let current = state.options.clone();
    dispatch.reform(move |value| {
        let mut options = current.clone();
        change(&mut options, value);
        Action::SetOptions(options)
    })
}

//! The choices above Explore's canvas.

use dpop_engine::Framing;
use dpop_formats::Layout;
use dpop_layout::{Density, shorten};
use dpop_model::{Agents, Algorithm, Encoding, Heuristic, Options, Schedule};
use dpop_solver::{Allowed, Forecast, Parameter, change_algorithm, descriptor};
use dpop_tutor::list;
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::bound::Bound;
use super::start;
use super::state::{DEFAULT_MEMORY, State};
use crate::widgets::{
    Choice, Menu, Number, button, by_family, checkbox, element, note, on, parameters,
};

/// A list of more agents than this is of no use for picking a root.
const MAX_ROOTS: usize = 200;

const TIME_LIMITS: [(Option<u32>, &str); 4] =
    [(Some(10), "10 s"), (Some(60), "1 minute"), (Some(600), "10 minutes"), (None, "None")];
const MEMORY_LIMITS: [(u64, &str); 4] = [
    (DEFAULT_MEMORY / 16, "64 MB"),
    (DEFAULT_MEMORY / 4, "256 MB"),
    (DEFAULT_MEMORY, "1 GB"),
    (DEFAULT_MEMORY * 2, "2 GB"),
];
const AGENTS: [(Agents, &str); 2] =
    [(Agents::Owners, "As declared"), (Agents::Variables, "One per variable")];
const ENCODINGS: [(Encoding, &str); 2] =
    [(Encoding::Rules, "Kept as rules"), (Encoding::Facts, "Expanded into facts")];
const HEURISTICS: [(Heuristic, &str); 4] = [
    (Heuristic::MaxDegree, "Most neighbours first"),
    (Heuristic::MinDegree, "Fewest neighbours first"),
    (Heuristic::Declared, "In declared order"),
    (Heuristic::Narrow, "Narrowest found"),
];
const LAYOUTS: [(Layout, &str); 3] =
    [(Layout::Automatic, "Automatic"), (Layout::Tree, "Tree"), (Layout::Drawn, "As drawn")];
const CAPTIONS: [(Option<Density>, &str); 3] =
    [(None, "Where they fit"), (Some(Density::Roomy), "Always"), (Some(Density::Compact), "Never")];

pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let algorithm = descriptor(state.options.algorithm);
    let bounds = algorithm.parameters.iter().filter(|it| it.allowed == Allowed::Bound);
    html! {
        <div class="toolbar">
            { algorithm_menu(state, dispatch) }
            { options_menu(state, dispatch) }
            if algorithm.topology.has_tree() { { tree_menu(state, dispatch) } }
            { layout_menu(state.framing, dispatch) }
            // Yew matches children from the last one. Without a list of their own, a new slider
            // would hand the state of the open menu to the one beside it.
            <>{ for bounds.map(|parameter| slider(state, parameter, dispatch)) }</>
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
            { parameters(options.algorithm, &options.parameters, &on_parameters) }
            { start::view(&state.start_values, options, &dispatch.reform(Action::SetOptions)) }
            { seed(state, dispatch) }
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

fn options_menu(state: &State, dispatch: &Dispatch) -> Html {
    let options = &state.options;
    // A link may have brought a schedule with a seed of its own, which must count as chosen.
    let overlapping = options.schedule.seed().map_or(Schedule::OVERLAPPING, Schedule::Overlapping);
    let schedules = [(Schedule::InOrder, "One after another"), (overlapping, "Overlapping")];
    let on_schedule = set(state, dispatch, |options, new| options.schedule = new);
    let on_encoding = set(state, dispatch, |options, new| options.encoding = new);
    let on_agents = set(state, dispatch, |options, new| options.agents = new);
    let on_memory = dispatch.reform(Action::SetMemory);
    html! {
        <Menu label="Options">
            { Choice::new("Phases", &schedules, &options.schedule, on_schedule).radios() }
            { Choice::new("Rules", &ENCODINGS, &options.encoding, on_encoding).radios() }
            { Choice::new("Agents", &AGENTS, &options.agents, on_agents).radios() }
            { Choice::new("Memory limit", &MEMORY_LIMITS, &state.memory, on_memory).labelled_list() }
        </Menu>
    }
}

fn tree_menu(state: &State, dispatch: &Dispatch) -> Html {
    let options = &state.options;
    let on_heuristic = set(state, dispatch, |options, new| options.heuristic = new);
    let heuristic = Choice::new("Heuristic", &HEURISTICS, &options.heuristic, on_heuristic);
    let is_narrowed = state.forecast.as_ref().is_some_and(Forecast::is_narrowed);
    let detail = match &options.root {
        Some(root) => format!("root {}", shorten(root, 16)),
        None if is_narrowed => "narrowed to fit".to_owned(),
        None if options.order.is_empty() => heuristic.current(),
        None => "picked by hand".to_owned(),
    };
    let on_forget = set(state, dispatch, |options, _: MouseEvent| options.order.clear());
    html! {
        <Menu label="Tree" {detail}>
            { heuristic.radios() }
            { root(state, dispatch).labelled_list() }
            if options.order.is_empty() {
                { note("To choose the whole tree, step through its search, and choose beside the graph whom the token visits.") }
            } else {
                { note(&format!("Picked by hand, before all others: {}.", list(options.order.clone()))) }
                { element("div", "buttons small", button("Forget that order", on_forget)) }
            }
        </Menu>
    }
}

fn root(state: &State, dispatch: &Dispatch) -> Choice {
    let options = &state.options;
    let mut names: Vec<&String> = state.agent_names.iter().take(MAX_ROOTS).collect();
    if let Some(root) = &options.root
        && !names.contains(&root)
    {
        names.push(root);
    }
    let automatic = if options.order.is_empty() { "By the heuristic" } else { "As picked below" };
    let mut roots = vec![(None, automatic)];
    roots.extend(names.into_iter().map(|name| (Some(name.clone()), name.as_str())));
    let on_root = set(state, dispatch, |options, new| options.root = new);
    Choice::new("Root", &roots, &options.root, on_root)
}

fn layout_menu(framing: Framing, dispatch: &Dispatch) -> Html {
    let on_framing = dispatch.reform(Action::SetFraming);
    let on_layout = on_framing.reform(move |layout| Framing { layout, ..framing });
    let on_density = on_framing.reform(move |density| Framing { density, ..framing });
    let layout = Choice::new("Layout", &LAYOUTS, &framing.layout, on_layout);
    let detail = layout.current();
    html! {
        <Menu label="Layout" {detail}>
            { layout.radios() }
            { Choice::new("Captions", &CAPTIONS, &framing.density, on_density).radios() }
        </Menu>
    }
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

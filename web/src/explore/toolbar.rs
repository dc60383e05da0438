//! The choices above Explore's canvas.

use dpop_engine::Framing;
use dpop_formats::Layout;
use dpop_layout::{Density, shorten};
use dpop_model::{Agents, Algorithm, Encoding, Heuristic, Options, Schedule};
use dpop_solver::{Allowed, change_algorithm, descriptor};
use dpop_tutor::list;
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::bound::Bound;
use super::state::{DEFAULT_MEMORY, State};
use crate::widgets::{
    Choice, Menu, Number, button, by_family, checkbox, element, note, on, parameters,
};

/// A list of more agents than this is of no use for picking a root.
const MAX_ROOTS: usize = 200;

pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let options = &state.options;
    let framing = state.framing;
    let heuristics = [
        (Heuristic::MaxDegree, "Most neighbours first"),
        (Heuristic::MinDegree, "Fewest neighbours first"),
        (Heuristic::Declared, "In declared order"),
    ];
    let heuristic = Choice::new(
        "Heuristic",
        &heuristics,
        &options.heuristic,
        set(state, dispatch, |all, new| all.heuristic = new),
    );
    let tree = match &options.root {
        Some(root) => format!("root {}", shorten(root, 16)),
        None if options.order.is_empty() => heuristic.current(),
        None => "picked by hand".to_owned(),
    };
    let forget = set(state, dispatch, |all, _: MouseEvent| all.order.clear());
    let layouts =
        [(Layout::Automatic, "Automatic"), (Layout::Tree, "Tree"), (Layout::Drawn, "As drawn")];
    let layout = Choice::new(
        "Layout",
        &layouts,
        &framing.layout,
        dispatch.reform(move |layout| Action::SetFraming(Framing::new(layout, framing.density))),
    );
    let densities = [
        (None, "Where they fit"),
        (Some(Density::Roomy), "Always"),
        (Some(Density::Compact), "Never"),
    ];
    let captions = Choice::new(
        "Captions",
        &densities,
        &framing.density,
        dispatch.reform(move |density| Action::SetFraming(Framing::new(framing.layout, density))),
    );
    html! {
        <div class="toolbar">
            <Menu label={format!("Algorithm: {}", options.algorithm.title())}>{ algorithm(state, dispatch) }</Menu>
            <Menu label="Options">{ settings(state, dispatch) }</Menu>
            if descriptor(options.algorithm).topology.has_tree() {
                <Menu label="Tree" detail={tree}>
                    { heuristic.radios() }
                    { root(state, dispatch).labelled_list() }
                    if options.order.is_empty() {
                        { note("To choose the whole tree, step through its search, and choose beside the graph whom the token visits.") }
                    } else {
                        { note(&format!("Picked by hand, before all others: {}.", list(options.order.clone()))) }
                        { element("div", "buttons small", button("Forget that order", forget)) }
                    }
                </Menu>
            }
            <Menu label="Layout" detail={layout.current()}>
                { layout.radios() }
                { captions.radios() }
            </Menu>
            { for bounds(state, dispatch) }
        </div>
    }
}

/// A slider for each of the algorithm's bounds.
fn bounds(state: &State, dispatch: &Dispatch) -> impl Iterator<Item = Html> {
    let all = descriptor(state.options.algorithm).parameters.iter();
    all.filter(|parameter| parameter.allowed == Allowed::Bound).map(|parameter| {
        let options = state.options.clone();
        let value = parameter.value(&state.options.parameters).to_owned();
        let on_set = dispatch.reform(move |value: String| {
            let mut options = options.clone();
            parameter.set(&mut options.parameters, &value);
            Action::SetOptions(options)
        });
        let effect =
            state.run().and_then(|run| Some(run.recording.program_costs.as_ref()?.1.clone()));
        html! { <Bound name={parameter.name} {value} {effect} {on_set} /> }
    })
}

fn algorithm(state: &State, dispatch: &Dispatch) -> Html {
    let all: Vec<_> = Algorithm::all().map(|one| (one, one.title())).collect();
    let limits =
        [(Some(10), "10 s"), (Some(60), "1 minute"), (Some(600), "10 minutes"), (None, "None")];
    Html::from_iter([
        Choice::new(
            "Algorithm",
            &all,
            &state.options.algorithm,
            set(state, dispatch, change_algorithm),
        )
        .arranged(|radios| by_family(Algorithm::all().zip(radios))),
        parameters(
            state.options.algorithm,
            &state.options.parameters,
            &set(state, dispatch, |all, new| all.parameters = new),
        ),
        super::start::view(
            &state.start_values,
            &state.options,
            &dispatch.reform(Action::SetOptions),
        ),
        seed(state, dispatch),
        checkbox(
            "Show the pseudocode",
            state.shows_pseudocode,
            &on(dispatch, || Action::TogglePseudocode),
        ),
        note(
            "As in the paper, those without ASP start with one agent per variable. All but plain ASP-DPOP have a time limit.",
        ),
        Choice::new("Time limit", &limits, &state.seconds, dispatch.reform(Action::SetSeconds))
            .labelled_list(),
    ])
}

/// Where chance decides the result, the seed is a setting like any other.
fn seed(state: &State, dispatch: &Dispatch) -> Html {
    if !descriptor(state.options.algorithm).has_rounds() {
        return Html::default();
    }
    let value = state.options.seed.unwrap_or(0).to_string();
    let on_set = set(state, dispatch, |all, new: String| {
        all.seed = new.parse().ok().filter(|&seed| seed > 0);
    });
    html! { <Number name="seed" allowed={Allowed::Integers(0, i64::MAX)} {value} {on_set} /> }
}

fn root(state: &State, dispatch: &Dispatch) -> Choice {
    let mut names: Vec<String> = state.agent_names.iter().take(MAX_ROOTS).cloned().collect();
    names.extend(state.options.root.clone().filter(|root| !names.contains(root)));
    let mut roots = vec![(
        None,
        if state.options.order.is_empty() { "By the heuristic" } else { "As picked below" },
    )];
    roots.extend(names.iter().map(|name| (Some(name.clone()), name.as_str())));
    Choice::new(
        "Root",
        &roots,
        &state.options.root,
        set(state, dispatch, |all, new| all.root = new),
    )
}

fn settings(state: &State, dispatch: &Dispatch) -> Html {
    let options = &state.options;
    let agents = [(Agents::Owners, "As declared"), (Agents::Variables, "One per variable")];
    let encodings = [(Encoding::Rules, "Kept as rules"), (Encoding::Facts, "Expanded into facts")];
    let overlapping = options.schedule.seed().map_or(Schedule::OVERLAPPING, Schedule::Overlapping);
    let schedules = [(Schedule::InOrder, "One after another"), (overlapping, "Overlapping")];
    let memories = [
        (DEFAULT_MEMORY / 16, "64 MB"),
        (DEFAULT_MEMORY / 4, "256 MB"),
        (DEFAULT_MEMORY, "1 GB"),
        (DEFAULT_MEMORY * 2, "2 GB"),
    ];
    Html::from_iter([
        Choice::new(
            "Phases",
            &schedules,
            &options.schedule,
            set(state, dispatch, |all, new| all.schedule = new),
        )
        .radios(),
        Choice::new(
            "Rules",
            &encodings,
            &options.encoding,
            set(state, dispatch, |all, new| all.encoding = new),
        )
        .radios(),
        Choice::new(
            "Agents",
            &agents,
            &options.agents,
            set(state, dispatch, |all, new| all.agents = new),
        )
        .radios(),
        Choice::new("Memory limit", &memories, &state.memory, dispatch.reform(Action::SetMemory))
            .labelled_list(),
    ])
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

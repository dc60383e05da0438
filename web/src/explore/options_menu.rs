//! The one menu for the tree, the layout and all else that is seldom changed.

use dpop_engine::Framing;
use dpop_formats::Layout;
use dpop_layout::{Density, shorten};
use dpop_model::{Agents, Encoding, Heuristic, Schedule};
use dpop_solver::{Forecast, descriptor};
use dpop_tutor::list;
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::state::{DEFAULT_MEMORY, State};
use super::toolbar::set;
use crate::widgets::{Choice, Menu, button, element, note};

/// A list of more agents than this is of no use for picking a root.
const MAX_ROOTS: usize = 200;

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
    let has_tree = descriptor(state.options.algorithm).topology.has_tree();
    let detail = if has_tree { unusual_tree(state) } else { None };
    html! {
        <Menu label="Options" {detail}>
            <div class="options">
                if has_tree { <div>{ tree_options(state, dispatch) }</div> }
                <div>{ layout_options(state.framing, dispatch) }</div>
                <div>{ run_options(state, dispatch) }</div>
            </div>
        </Menu>
    }
}

/// A few words on the tree, unless it is the usual one.
fn unusual_tree(state: &State) -> Option<String> {
    let options = &state.options;
    let words = match &options.root {
        Some(root) => format!("root {}", shorten(root, 16)),
        None if state.forecast.as_ref().is_some_and(Forecast::is_narrowed) => {
            "narrowed to fit".to_owned()
        }
        None if !options.order.is_empty() => "picked by hand".to_owned(),
        None if options.heuristic == Heuristic::default() => return None,
        None => HEURISTICS.iter().find(|(it, _)| *it == options.heuristic)?.1.to_lowercase(),
    };
    Some(words)
}

fn run_options(state: &State, dispatch: &Dispatch) -> Html {
    let options = &state.options;
    // A link may have brought a schedule with a seed of its own, which must count as chosen.
    let overlapping = options.schedule.seed().map_or(Schedule::OVERLAPPING, Schedule::Overlapping);
    let schedules = [(Schedule::InOrder, "One after another"), (overlapping, "Overlapping")];
    let on_schedule = set(state, dispatch, |options, new| options.schedule = new);
    let on_encoding = set(state, dispatch, |options, new| options.encoding = new);
    let on_agents = set(state, dispatch, |options, new| options.agents = new);
    let on_memory = dispatch.reform(Action::SetMemory);
    html! {
        <>
            { Choice::new("Phases", &schedules, &options.schedule, on_schedule).radios() }
            { Choice::new("Rules", &ENCODINGS, &options.encoding, on_encoding).radios() }
            { Choice::new("Agents", &AGENTS, &options.agents, on_agents).radios() }
            { Choice::new("Memory limit", &MEMORY_LIMITS, &state.memory, on_memory).labelled_list() }
        </>
    }
}

fn tree_options(state: &State, dispatch: &Dispatch) -> Html {
    let options = &state.options;
    let on_heuristic = set(state, dispatch, |options, new| options.heuristic = new);
    let heuristic = Choice::new("Tree", &HEURISTICS, &options.heuristic, on_heuristic);
    let on_forget = set(state, dispatch, |options, _: MouseEvent| options.order.clear());
    html! {
        <>
            { heuristic.radios() }
            { root(state, dispatch).labelled_list() }
            if options.order.is_empty() {
                { note("To choose the whole tree, step through its search, and choose beside the graph whom the token visits.") }
            } else {
                { note(&format!("Picked by hand, before all others: {}.", list(options.order.clone()))) }
                { element("div", "buttons small", button("Forget that order", on_forget)) }
            }
        </>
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

fn layout_options(framing: Framing, dispatch: &Dispatch) -> Html {
    let on_framing = dispatch.reform(Action::SetFraming);
    let on_layout = on_framing.reform(move |layout| Framing { layout, ..framing });
    let on_density = on_framing.reform(move |density| Framing { density, ..framing });
    let layout = Choice::new("Layout", &LAYOUTS, &framing.layout, on_layout);
    html! {
        <>
            { layout.radios() }
            { Choice::new("Captions", &CAPTIONS, &framing.density, on_density).radios() }
        </>
    }
}

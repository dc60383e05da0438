//! The choices above Explore's canvas.

use dpop_asp::format_bytes;
use dpop_model::{Agents, Encoding, Heuristic, Options};
use yew::prelude::*;

use crate::state::{Action, DEFAULT_MEMORY, Layout, State};
use crate::ui::Dispatch;
use crate::ui::widgets::{Menu, select, shorten};

/// A list of more agents than this is of no use for picking a root.
const MAX_ROOTS: usize = 500;

pub(super) fn view(state: &State, dispatch: &Dispatch) -> Html {
    let options = &state.options;
    let heuristics = choices([
        (Heuristic::MaxDegree, "Tree: most neighbours first"),
        (Heuristic::MinDegree, "Tree: fewest neighbours first"),
        (Heuristic::Declared, "Tree: in declared order"),
    ]);
    let layouts = choices([
        (Layout::Automatic, "Layout: automatic"),
        (Layout::Tree, "Layout: tree"),
        (Layout::Drawn, "Layout: as drawn"),
    ]);
    let tree = select(
        "Tree",
        heuristics,
        &options.heuristic,
        set(state, dispatch, |options, new| options.heuristic = new),
    );
    html! {
        <div class="toolbar">
            <Menu label="ASP-DPOP">{ settings(state, dispatch) }</Menu>
            { tree }
            { select("Layout", layouts, &state.layout, dispatch.reform(Action::SetLayout)) }
        </div>
    }
}

fn settings(state: &State, dispatch: &Dispatch) -> Html {
    let options = &state.options;
    let agents =
        choices([(Agents::Owners, "As declared"), (Agents::Variables, "One per variable")]);
    let encodings =
        choices([(Encoding::Rules, "Kept as rules"), (Encoding::Facts, "Expanded into facts")]);
    let schedules =
        choices([(None, "One after another"), (options.seed.or(Some(1)), "Overlapping")]);
    let memories = [DEFAULT_MEMORY / 16, DEFAULT_MEMORY / 4, DEFAULT_MEMORY, DEFAULT_MEMORY * 2]
        .map(|bytes| (bytes, format_bytes(bytes)));
    let mut names: Vec<String> = state
        .stage()
        .iter()
        .flat_map(|stage| &stage.recording.agents)
        .take(MAX_ROOTS)
        .map(|a| a.name.clone())
        .collect();
    names.extend(options.root.clone().filter(|root| !names.contains(root)));
    let mut roots = choices([(None, "Automatic")]);
    roots.extend(names.into_iter().map(|name| (Some(name.clone()), shorten(&name, 24))));
    [
        setting("Root", roots, &options.root, set(state, dispatch, |all, new| all.root = new)),
        setting(
            "Agents",
            agents,
            &options.agents,
            set(state, dispatch, |all, new| all.agents = new),
        ),
        setting(
            "Rules",
            encodings,
            &options.encoding,
            set(state, dispatch, |all, new| all.encoding = new),
        ),
        setting(
            "Phases",
            schedules,
            &options.seed,
            set(state, dispatch, |all, new| all.seed = new),
        ),
        setting("Memory limit", memories.into(), &state.memory, dispatch.reform(Action::SetMemory)),
    ]
    .into_iter()
    .collect()
}

fn setting<T: Clone + PartialEq + 'static>(
    label: &'static str,
    choices: Vec<(T, String)>,
    current: &T,
    on_choose: Callback<T>,
) -> Html {
    html! {
        <label class="setting">
            <span>{ label }</span>
            { select(label, choices, current, on_choose) }
        </label>
    }
}

fn choices<T, const N: usize>(pairs: [(T, &str); N]) -> Vec<(T, String)> {
    pairs.into_iter().map(|(value, text)| (value, text.to_owned())).collect()
}

/// A handler that changes one of the options.
fn set<T: 'static>(state: &State, dispatch: &Dispatch, change: fn(&mut Options, T)) -> Callback<T> {
    let current = state.options.clone();
    dispatch.reform(move |value| {
        let mut options = current.clone();
        change(&mut options, value);
        Action::SetOptions(options)
    })
}

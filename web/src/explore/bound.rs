//! A slider for a parameter that bounds something, such as the rows of a table.

use dpop_solver::Allowed;
use dpop_tutor::group_digits;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::widgets::{element, explained, note};

/// After these comes no bound at all. Any other number can be typed in the algorithm's menu.
const STOPS: [u64; 17] =
    [0, 1, 2, 3, 4, 6, 10, 20, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 1_000_000];

#[derive(Clone, Properties, PartialEq)]
pub(super) struct Props {
    pub name: &'static str,
    pub value: String,
    /// What the run with this value came to. Without it, that run is still awaited.
    pub effect: Option<String>,
    pub on_set: Callback<String>,
}

impl Props {
    fn set(&self, stop: usize) {
        let value = value_at(stop);
        if value != self.value {
            self.on_set.emit(value);
        }
    }
}

/// While it is dragged, a new run starts whenever the last is there.
#[component]
pub(super) fn Bound(props: &Props) -> Html {
    // The stop that it is being held at, which may be ahead of the value.
    let held = use_state(|| None::<usize>);
    let oninput = {
        let held = held.setter();
        let props = props.clone();
        move |event: InputEvent| {
            let stop = stop_of(&event);
            held.set(Some(stop));
            if props.effect.is_some() {
                props.set(stop);
            }
        }
    };
    let onchange = {
        let held = held.setter();
        let props = props.clone();
        move |event: Event| {
            let stop = stop_of(&event);
            held.set(None);
            props.set(stop);
        }
    };

    let shown = held.map_or(props.value.clone(), value_at);
    let number = shown.parse::<u64>().ok();
    let words = number.map_or(shown, group_digits);
    html! {
        <div class="bound">
            <span>{ explained(props.name) }</span>
            <input
                type="range"
                max={STOPS.len().to_string()}
                value={number.map_or(STOPS.len(), last_stop_up_to).to_string()}
                aria-label={props.name}
                aria-valuetext={words.clone()}
                {oninput}
                {onchange}
            />
            { element("span", "value", words) }
            { note(props.effect.as_deref().unwrap_or_default()) }
        </div>
    }
}

fn stop_of(event: &Event) -> usize {
    event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize
}

fn value_at(stop: usize) -> String {
    STOPS.get(stop).map_or(Allowed::NO_BOUND.to_owned(), u64::to_string)
}

fn last_stop_up_to(number: u64) -> usize {
    STOPS.partition_point(|&stop| stop <= number) - 1
}

//! A slider for a parameter that bounds something, such as the rows of a table.

use dpop_solver::Allowed;
use dpop_tutor::group_digits;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::widgets::{element, explained, note};

/// After these comes no bound at all. Any other number can be typed in the algorithm's menu.
const STOPS: [u64; 17] =
    [0, 1, 2, 3, 4, 6, 10, 20, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000, 1_000_000];

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub name: &'static str,
    pub value: String,
    /// What the run with this value came to. Without it, that run is still awaited.
    pub effect: Option<String>,
    pub on_set: Callback<String>,
}

/// While it is dragged, a new run starts whenever the last is there.
#[component]
pub(super) fn Bound(Props { name, value, effect, on_set }: &Props) -> Html {
    let dragged = use_state(|| None::<usize>);
    let at_stop =
        |stop: usize| STOPS.get(stop).map_or(Allowed::NO_BOUND.to_owned(), u64::to_string);
    let shown = dragged.map_or(value.clone(), at_stop);
    let number = shown.parse::<u64>().ok();
    let stop =
        number.map_or(STOPS.len(), |number| STOPS.partition_point(|&stop| stop <= number) - 1);
    let handler = |is_released: bool| {
        let dragged = dragged.setter();
        let on_set = on_set.clone();
        let value = value.clone();
        let is_ready = effect.is_some();
        move |event: &Event| {
            let stop = event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize;
            dragged.set((!is_released).then_some(stop));
            if (is_released || is_ready) && at_stop(stop) != value {
                on_set.emit(at_stop(stop));
            }
        }
    };
    let on_drag = handler(false);
    let on_release = handler(true);
    let words = number.map_or(shown.clone(), group_digits);
    html! {
        <div class="bound">
            <span>{ explained(name) }</span>
            <input
                type="range"
                max={STOPS.len().to_string()}
                value={stop.to_string()}
                aria-label={*name}
                aria-valuetext={words.clone()}
                oninput={move |event: InputEvent| on_drag(&event)}
                onchange={move |event: Event| on_release(&event)}
            />
            { element("span", "value", words) }
            { note(effect.as_deref().unwrap_or_default()) }
        </div>
    }
}

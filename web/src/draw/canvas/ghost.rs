//! What follows the pointer while an agent is dragged, and shows what letting go would do.

use dpop_engine::paint::hint;
use dpop_layout::{Curve, Point, RADIUS};
use yew::prelude::*;

use crate::widgets::{SmallestType, shape};

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    /// Where the agent stands.
    pub from: Point,
    /// Where it would land, or the agent that it would be connected with.
    pub to: Point,
    pub is_connecting: bool,
}

#[component]
pub(super) fn Ghost(&Props { from, to, is_connecting }: &Props) -> Html {
    let SmallestType(smallest) = use_context().unwrap_or_default();
    let words = if is_connecting { "add a constraint" } else { "move here" };
    html! {
        <g class={classes!("ghost", is_connecting.then_some("connecting"))}>
            <path d={Curve::new(from, to, 0.0).path()} />
            <g style={to.translate()}>
                <circle r={RADIUS.to_string()} />
                { shape(hint(words, smallest)) }
            </g>
        </g>
    }
}

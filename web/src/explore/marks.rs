//! What algorithms without tables add to the graph: badges, factors and vectors.

use dpop_engine::{SceneFactor, SceneVector};
use dpop_layout::{Point, RADIUS, text_width};
use yew::prelude::*;

use crate::widgets::SmallestType;

/// The type of a label grows from the first to the second, to stay legible. Beyond that it is left out.
const TYPES: (u32, u32) = (17, 32);

#[derive(Properties, PartialEq)]
struct LabelProps {
    class: Classes,
    text: String,
    middle: Point,
}

#[component]
fn Label(LabelProps { class, text, middle }: &LabelProps) -> Html {
    let SmallestType(smallest) = use_context().unwrap_or_default();
    if smallest > TYPES.1 {
        return Html::default();
    }
    let size = f64::from(smallest.max(TYPES.0));
    let width = (text_width(text) * size + 14.0).round();
    let height = size + 7.0;
    html! {
        <g class={classes!("mark", class.clone())} style={middle.translate()} aria-hidden="true">
            <rect
                x={(-width / 2.0).to_string()}
                y={(-height / 2.0).to_string()}
                width={width.to_string()}
                height={height.to_string()}
                rx="8"
            />
            <text style={format!("font-size: {size}px")}>{ text }</text>
        </g>
    }
}

/// On the top of an agent's rim.
pub(super) fn badge((text, stands_out): &(String, bool)) -> Html {
    let class = classes!("badge", stands_out.then_some("strong"));
    html! { <Label {class} text={text.clone()} middle={Point::new(0.0, -RADIUS - 6.0)} /> }
}

pub(super) fn factor(factor: &SceneFactor) -> Html {
    html! {
        <g class={classes!("factor", factor.is_hard.then_some("forbidding"), factor.is_sending.then_some("sending"))}>
            <title>{ &factor.name }</title>
            <path class={classes!("edge", factor.clashes.then_some("clash"))} d={factor.path.clone()} />
            <rect class="shape" x="-12" y="-12" width="24" height="24" style={factor.point.translate()} />
        </g>
    }
}

/// The name of the factor that sends.
pub(super) fn factor_name(factor: &SceneFactor) -> Option<Html> {
    let middle = factor.label?.middle();
    Some(html! { <Label class="factor-name" text={factor.name.clone()} {middle} /> })
}

pub(super) fn vector(vector: &SceneVector) -> Html {
    html! {
        <>
            <path class="vector-head" d={vector.arrow.clone()} />
            <Label class="vector strong" text={vector.text.clone()} middle={vector.room.middle()} />
        </>
    }
}

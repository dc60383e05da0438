//! A constraint on the canvas. Its shape tells how many variables it has.

use dpop_layout::{Hub, Point};
use dpop_model::{ConstraintId, Instance};
use yew::prelude::*;

use super::edit::Selection;
use crate::widgets::{SmallestType, element};

/// The room for a name allows for type of this size.
const MAX_TYPE: u32 = 15;
const UNARY: &str = "M-10 0a10 10 0 1 0 20 0a10 10 0 1 0-20 0";
const BINARY: &str = "M-9-9h18v18h-18z";
const WIDER: &str = "M0-16l16 16l-16 16l-16-16z";
/// Several constraints, as a pile.
const BUNDLE: &str = "M-9-10v-4h23v22h-4M-14-10h24v23h-24z";

pub(super) fn view(
    instance: &Instance,
    hub: &Hub,
    is_selected: &dyn Fn(Selection) -> bool,
    hard: &[ConstraintId],
) -> Html {
    let selected = hub.constraints.iter().find(|&&id| is_selected(Selection::Constraint(id)));
    let id = *selected.unwrap_or(&hub.constraints[0]);
    let name = instance[id].name.to_string();
    let variables = instance[id].variables().len();
    let (shape, number, label) = match (hub.constraints.len(), variables) {
        (1, 1) => (UNARY, None, name),
        (1, 2) => (BINARY, None, name),
        (1, _) => (WIDER, Some(variables), name),
        (all, _) => (BUNDLE, Some(all), format!("{name} and {} more", all - 1)),
    };
    html! {
        <g
            class={classes!("constraint", selected.map(|_| "selected"), hub.constraints.iter().any(|id| hard.contains(id)).then_some("forbidding"))}
            data-target={format!("constraint {}", id.0)}
        >
            <path class="reach" d={hub.lines.clone()} />
            <path class="line" d={hub.lines.clone()} />
            <g style={hub.point.translate()}>
                <title>{ &label }</title>
                <circle
                    class="reach"
                    r="17"
                    role="button"
                    tabindex="0"
                    aria-label={format!("Constraint {label}")}
                />
                <path class="shape" d={shape} />
                <Labels number={number.map(|number| (number, shape == BUNDLE))} name={hub.label.clone()} />
            </g>
        </g>
    }
}

#[derive(Properties, PartialEq)]
struct LabelsProps {
    /// What stands in the shape, and whether that is a pile.
    number: Option<(usize, bool)>,
    name: Option<(String, Point)>,
}

/// They grow a little as the view shrinks, and then are left out.
#[component]
fn Labels(LabelsProps { number, name }: &LabelsProps) -> Html {
    let SmallestType(smallest) = use_context().unwrap_or_default();
    if smallest > MAX_TYPE {
        return Html::default();
    }
    html! {
        <>
            if let Some((number, is_pile)) = number {
                <text class="number" aria-hidden="true" x={if *is_pile { "-2" } else { "0" }} y="1">{ *number }</text>
            }
            if let Some((text, offset)) = name {
                <text aria-hidden="true" class="caption" style={offset.translate()}>{ text }</text>
            }
        </>
    }
}

pub(super) fn legend(has_hard: bool) -> Html {
    let entry = |(shape, text): (&'static str, &str)| {
        let sample = html! {
            <svg viewBox="-18 -18 36 36" aria-hidden="true"><path class="shape" d={shape} /></svg>
        };
        element("span", "", Html::from_iter([sample, text.into()]))
    };
    [
        (UNARY, "1 variable"),
        (BINARY, "2 variables"),
        (WIDER, "3 or more"),
        (BUNDLE, "several constraints"),
    ]
    .map(entry)
    .into_iter()
    .chain(has_hard.then(|| element("span", "forbidding", entry((BINARY, "hard constraint")))))
    .collect::<Html>()
}

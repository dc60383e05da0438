//! Writes shapes as elements of the page. Their colours are CSS variables, which follow the theme.

use std::borrow::Cow;

use dpop_engine::paint::{Face, Form, Group, Item, Lettering, Pen, Sample, Shape, Still, Stroke};
use yew::prelude::*;

use super::target;

/// The small picture in a legend's entry.
pub(crate) fn sample(sample: Sample) -> Html {
    let shapes = sample.paint().into_iter().map(Item::Shape).collect();
    html! { <svg viewBox={Sample::VIEW_BOX} aria-hidden="true">{ items(shapes) }</svg> }
}

/// A small picture, which is at most as large as it was drawn.
pub(crate) fn still(Still { bounds, items: all }: Still) -> Html {
    let (x, y) = bounds.low.rounded();
    let (width, height) = bounds.size().rounded();
    html! {
        <svg class="still" style={format!("--height: {height}px")} viewBox={format!("{x} {y} {width} {height}")} width={width.to_string()} height={height.to_string()}>
            { items(all) }
        </svg>
    }
}

/// One shape by itself.
pub(crate) fn shape(shape: Shape) -> Html {
    keyed_shape(0, shape)
}

/// Without keys, Yew would match the items from the end. A mark that came or went would then make
/// other elements of those before it, and they would lose the focus and their motion.
pub(super) fn items(items: Vec<Item>) -> Html {
    let mut elements = Vec::with_capacity(items.len());
    for (key, item) in items.into_iter().enumerate() {
        elements.push(match item {
            Item::Shape(shape) => keyed_shape(key, shape),
            Item::Group(group) => keyed_group(key, group),
        });
    }
    elements.into_iter().collect()
}

fn keyed_group(key: usize, group: Group) -> Html {
    let style = match (group.place, group.arrives_from) {
        (Some(place), _) => Some(place.translate()),
        (None, Some(start)) => {
            let (x, y) = start.rounded();
            Some(format!("--x: {x}px; --y: {y}px"))
        }
        (None, None) => None,
    };
    html! {
        <g
            {key}
            class={class_list(group.class)}
            {style}
            data-target={group.target.map(target::attribute)}
            aria-hidden={group.is_unspoken.then_some("true")}
        >
            if let Some(title) = group.title { <title>{ title }</title> }
            { items(group.items) }
        </g>
    }
}

fn keyed_shape(key: usize, shape: Shape) -> Html {
    let class = class_list(shape.class);
    let style = shape.role.pen().map(style);
    match shape.form {
        Form::Path(path) => {
            let target = shape.target.map(target::attribute);
            html! { <path {key} {class} {style} d={path} data-target={target} /> }
        }
        Form::Circle { radius } => html! {
            <circle
                {key}
                {class}
                {style}
                r={radius.to_string()}
                role={shape.button.as_ref().and(Some("button"))}
                tabindex={shape.button.as_ref().and(Some("0"))}
                aria-label={shape.button}
            />
        },
        Form::Box { room, corner } => {
            let (x, y) = room.low.rounded();
            let (width, height) = room.size().rounded();
            html! {
                <rect
                    {key}
                    {class}
                    {style}
                    x={x.to_string()}
                    y={y.to_string()}
                    width={width.to_string()}
                    height={height.to_string()}
                    rx={corner.to_string()}
                />
            }
        }
        Form::Text { words, point, anchor, size } => {
            let (x, y) = point.rounded();
            html! {
                <text
                    {key}
                    {class}
                    style={format!("{}font-size:{size}px", style.unwrap_or_default())}
                    x={x.to_string()}
                    y={y.to_string()}
                    text-anchor={anchor.name()}
                    aria-hidden="true"
                >
                    { words }
                </text>
            }
        }
    }
}

fn class_list(class: Cow<'static, str>) -> Classes {
    match class {
        Cow::Borrowed(names) => names.into(),
        Cow::Owned(names) => names.into(),
    }
}

/// A pen as CSS declarations.
fn style(pen: Pen) -> String {
    let mut style = match pen.fill {
        Some(ink) => format!("fill:{ink};"),
        None => "fill:none;".to_owned(),
    };
    if pen.opacity < 1.0 {
        style += &format!("opacity:{};", pen.opacity);
    }
    if let Some(stroke) = pen.stroke {
        add_stroke(stroke, &mut style);
    }
    if let Some(lettering) = pen.lettering {
        add_lettering(lettering, &mut style);
    }
    style
}

fn add_stroke(stroke: Stroke, style: &mut String) {
    *style += &format!("stroke:{};stroke-width:{};", stroke.ink, stroke.width);
    if let Some(dashes) = stroke.dash_array() {
        *style += &format!("stroke-dasharray:{dashes};");
    }
    if stroke.has_round_ends {
        *style += "stroke-linecap:round;";
    }
    if stroke.has_round_corners {
        *style += "stroke-linejoin:round;";
    }
}

fn add_lettering(lettering: Lettering, style: &mut String) {
    if lettering.face == Face::Mono {
        *style += "font-family:var(--mono);";
    }
    if lettering.weight != Lettering::REGULAR {
        *style += &format!("font-weight:{};", lettering.weight);
    }
}

//! Messages in a scene: bubbles on the tree's edges, and arrows elsewhere.

use dpop_engine::{Flights, SceneMessage};
use dpop_layout::{Point, text_width};
use yew::prelude::*;

use super::colour::{kind_class, phase_class};
use crate::widgets::SmallestType;

pub(super) const LINE_HEIGHT: f64 = 19.0;
/// The largest type that fits a bubble with words, one with a single sign, and an arrow's label.
const WORDS_TYPE: u32 = 14;
const SIGN_TYPE: u32 = 27;
const LABEL_TYPE: u32 = 21;

/// Lines of text whose middle is at `point`.
pub(super) fn lines(texts: &[(&'static str, &String)], point: Point, anchor: &'static str) -> Html {
    let top = point.y - LINE_HEIGHT * (texts.len() as f64 - 1.0) / 2.0;
    let line = |(index, &(class, text)): (usize, &(&'static str, &String))| {
        let (x, y) = Point::new(point.x, top + LINE_HEIGHT * index as f64).rounded();
        html! {
            <text {class} text-anchor={anchor} x={x.to_string()} y={y.to_string()}>{ text }</text>
        }
    };
    texts.iter().enumerate().map(line).collect()
}

/// The edge of a second sheet of paper, behind a program's box.
fn sheets(size: Point) -> Html {
    let (x, y) = (size * -0.5).rounded();
    let (width, height) = size.rounded();
    html! { <path class="sheet" d={format!("M{} {y}v-4h{width}v{height}h-4", x + 4)} /> }
}

/// A rounded box with `texts` in it, or a square one. They are left out if they could not be read.
fn bubble(size: Point, texts: &[String], is_square: bool, is_legible: bool) -> Html {
    let (width, height) = size.rounded();
    let texts: Vec<_> = texts.iter().filter(|_| is_legible).map(|text| ("", text)).collect();
    html! {
        <>
            <rect
                x={(-width / 2).to_string()}
                y={(-height / 2).to_string()}
                width={width.to_string()}
                height={height.to_string()}
                rx={if is_square { "0" } else { "15" }}
            />
            { lines(&texts, Point::default(), "middle") }
        </>
    }
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub messages: Vec<SceneMessage>,
    pub flights: Option<Flights>,
    pub step: usize,
    pub is_compact: bool,
}

/// A message that is sent in this step is filled, and travels from its sender.
#[component]
pub(super) fn Bubbles(Props { messages, flights, step, is_compact }: &Props) -> Html {
    let SmallestType(smallest) = use_context().unwrap_or_default();
    let message = |SceneMessage {
                       edge, phase, is_program, lines: texts, point, sent_from, ..
                   }: &SceneMessage| {
        let widest = texts.iter().map(|text| text_width(text)).fold(0.0, f64::max);
        let size =
            Point::new((20.0 + 14.0 * widest).max(30.0), 10.0 + LINE_HEIGHT * texts.len() as f64);
        let start = sent_from
            .map(|sender| (sender - *point).rounded())
            .map(|(x, y)| format!("--x: {x}px; --y: {y}px"));
        html! {
            <g
                key={if start.is_some() { format!("{edge} at {step}") } else { edge.to_string() }}
                class={classes!("message", phase_class(*phase), is_program.then_some("program"), start.is_some().then_some("sent"))}
                style={point.translate()}
            >
                <g style={start}>
                    if *is_program { { sheets(size) } }
                    { bubble(size, texts, *is_program, smallest <= if *is_compact { SIGN_TYPE } else { WORDS_TYPE }) }
                </g>
            </g>
        }
    };
    let label = flights.as_ref().filter(|_| smallest <= LABEL_TYPE).and_then(|flights| {
        let (text, room) = flights.label.as_ref()?;
        Some(html! {
            <g class={classes!("message", "label", kind_class(flights.kind))} style={room.middle().translate()}>
                { bubble(room.size(), std::slice::from_ref(text), false, true) }
            </g>
        })
    });
    html! { <g aria-hidden="true"><g>{ for messages.iter().map(message) }</g>{ label }</g> }
}

pub(super) fn arrows(flights: &Flights) -> Html {
    let arrow = |[shaft, head]: &[String; 2]| {
        html! { <><path class="flight" d={shaft.clone()} /><path class="flight head" d={head.clone()} /></> }
    };
    html! { <g class={kind_class(flights.kind)}>{ for flights.arrows.iter().map(arrow) }</g> }
}

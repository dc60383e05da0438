//! The whole drawing in small, while the view shows only a part of it.

use std::fmt::Write;

use dpop_layout::{Bounds, Point};
use yew::prelude::*;

/// A dot for each of `agents`, a larger one for the `focus`, and a frame around the `view`. It
/// keeps out of the way of the focus.
pub(super) fn overview(agents: &[Point], focus: Option<Point>, all: Bounds, view: Bounds) -> Html {
    let (x, y) = all.low.rounded();
    let (width, height) = all.size().rounded();
    let (left, top) = all.nearest(view.low).rounded();
    let (right, bottom) = all.nearest(view.high).rounded();
    let is_left = focus.is_some_and(|focus| focus.x > view.middle().x + view.size().x / 8.0);
    html! {
        <svg
            class={classes!("overview", is_left.then_some("left"))}
            viewBox={format!("{x} {y} {width} {height}")}
            style={format!("--ratio: {:.2}", all.size().x / all.size().y.max(1.0))}
            aria-hidden="true"
        >
            <path class="view" d={format!("M{left} {top}H{right}V{bottom}H{left}z")} />
            <path class="dots" d={dots(agents)} />
            <path class="dots focus" d={dots(focus.as_slice())} />
        </svg>
    }
}

/// A path of lines without length, whose round ends show as dots.
fn dots(points: &[Point]) -> String {
    let mut path = String::new();
    for point in points {
        let (x, y) = point.rounded();
        // Writing to a string cannot fail.
        let _ = write!(path, "M{x} {y}h0");
    }
    path
}

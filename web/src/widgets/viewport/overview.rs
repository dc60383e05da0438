//! The whole drawing in small, while the view shows only a part of it.

use std::fmt::Write;

use dpop_layout::{Bounds, Point};
use yew::prelude::*;

/// A dot for each of `agents`, a larger one for the `focus`, and a frame around the `view`. It
/// keeps out of the way of the focus.
pub(super) fn overview(agents: &[Point], focus: Option<Point>, all: Bounds, view: Bounds) -> Html {
    let dots = |points: &[Point]| {
        points.iter().map(|point| point.rounded()).fold(String::new(), |mut path, (x, y)| {
            let _ = write!(path, "M{x} {y}h0");
            path
        })
    };
    let (left, top) = all.low.rounded();
    let (width, height) = all.size().rounded();
    let [(x0, y0), (x1, y1)] = [view.low, view.high].map(|corner| all.nearest(corner).rounded());
    let is_left = focus.is_some_and(|focus| focus.x > view.middle().x + view.size().x / 8.0);
    html! {
        <svg
            class={classes!("overview", is_left.then_some("left"))}
            viewBox={format!("{left} {top} {width} {height}")}
            style={format!("--ratio: {:.2}", all.size().x / all.size().y.max(1.0))}
            aria-hidden="true"
        >
            <path class="view" d={format!("M{x0} {y0}H{x1}V{y1}H{x0}z")} />
            <path class="dots" d={dots(agents)} />
            <path class="dots focus" d={dots(focus.as_slice())} />
        </svg>
    }
}

//! The whole drawing in small, while the view shows only a part of it.

use std::fmt::Write;

use dpop_layout::{Bounds, Camera, Point, RADIUS};
use yew::prelude::*;

use super::Props;

/// In pixels, at the usual size.
const GREATEST_HEIGHT: f64 = 72.0;
const LEAST_SIDE: f64 = 20.0;
const MARGIN: f64 = 4.0;
/// The most of the canvas that it takes, across and down.
const GREATEST_SHARE: Point = Point::new(0.22, 0.4);

/// Its place on a canvas of this `size`, in pixels. That is a corner without agents, or else one
/// without what is wanted. `None` if it would cover some of that wherever it stood.
fn place(props: &Props, camera: Camera, size: Point) -> Option<Bounds> {
    let all = props.bounds.size();
    let height = (GREATEST_HEIGHT * props.magnification).min(GREATEST_SHARE.y * size.y);
    let scale = (GREATEST_SHARE.x * size.x / all.x).min(height / all.y);
    let own = Point::new((all.x * scale).max(LEAST_SIDE), (all.y * scale).max(LEAST_SIDE));
    let reach = (size - own) * 0.5 - Point::new(MARGIN, MARGIN);
    // From the middle of the canvas, beginning with the top right.
    let corners =
        [Point::new(reach.x, -reach.y), reach * -1.0, reach, Point::new(-reach.x, reach.y)];
    let covered = |corner: Point| Bounds::at(camera.point_at(corner), own * (1.0 / camera.scale));
    let hidden_agents = |corner: &Point| {
        props.agents.iter().filter(|&&agent| covered(*corner).distance(agent) < RADIUS).count()
    };
    let free = corners
        .into_iter()
        .filter(|&corner| !props.wanted.iter().any(|area| area.overlaps(covered(corner))));
    free.min_by_key(hidden_agents).map(|corner| Bounds::at(size * 0.5 + corner, own))
}

/// A dot for each agent, a larger one for the focus, and a frame around what is in view.
pub(super) fn overview(props: &Props, camera: Camera, size: Point) -> Html {
    let Some(place) = place(props, camera, size) else { return Html::default() };
    let all = props.bounds;
    let view = camera.view(size);
    let (x, y) = all.low.rounded();
    let (width, height) = all.size().rounded();
    let (left, top) = all.nearest(view.low).rounded();
    let (right, bottom) = all.nearest(view.high).rounded();
    let style = format!(
        "left: {:.0}px; top: {:.0}px; width: {:.0}px; height: {:.0}px",
        place.low.x,
        place.low.y,
        place.size().x,
        place.size().y
    );
    html! {
        <svg
            class="overview"
            viewBox={format!("{x} {y} {width} {height}")}
            {style}
            aria-hidden="true"
        >
            <path class="view" d={format!("M{left} {top}H{right}V{bottom}H{left}z")} />
            <path class="dots" d={dots(&props.agents)} />
            <path class="dots focus" d={dots(props.focus().as_slice())} />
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

//! The graph on paper, large enough for its names to be read.

use dpop_formats::Layout;
use dpop_layout::{Density, Point};
use maud::{Markup, html};

use crate::export::figure::Figure;
use crate::view::{Framing, RunView, Scene, Screen};

/// A picture takes the first of these rooms that cuts the fewest names. The last is a whole page.
const ROOMS: [Point; 3] =
    [Point::new(640.0, 260.0), Point::new(640.0, 480.0), Point::new(640.0, 800.0)];
/// 9 points.
const LEAST_PIXELS: f64 = 12.0;

/// The agents and their edges just after `step`, with nobody at work.
pub(super) fn picture(view: &RunView, step: usize, layout: Layout, label: &str) -> Markup {
    let scene = at_rest(view, step, layout);
    // In a small room the names of factors would grow, and cover the agents.
    let rooms = if scene.factors.is_empty() { &ROOMS[..] } else { &ROOMS[1..] };
    let mut figures: Vec<(Figure, f64)> =
        rooms.iter().map(|&room| Figure::printed(&scene, room, LEAST_PIXELS)).collect();
    figures.retain(|(figure, _)| figure.has_names());
    match figures.iter().min_by_key(|(figure, _)| figure.count_cut_names()) {
        Some((figure, width)) => html! {
            figure.whole style={ "width: " (width.ceil()) "px" } { (figure.svg(label)) } "\n"
        },
        None => html! { p { (label) " is too large to be read on one page." } "\n" },
    }
}

fn at_rest(view: &RunView, step: usize, layout: Layout) -> Scene {
    // The room for captions serves for the names of factors.
    let density = if view.recording.factors.is_empty() { Density::Compact } else { Density::Roomy };
    let mut scene =
        view.scene(step, Framing::new(layout, Some(density)), Screen::new(ROOMS[2], 1.0));
    scene.turn_to(None);
    scene.messages.clear();
    for node in &mut scene.nodes {
        node.visited = true;
        node.finding.clear();
        node.status.clear();
    }
    scene.name_all_factors();
    scene
}

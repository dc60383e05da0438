//! The graph on paper, large enough for its names to be read.

use dpop_formats::Layout;
use dpop_layout::{Bounds, Density, Point, RADIUS, text_width};
use maud::{Markup, html};

use crate::export::figure::Figure;
use crate::view::{Framing, GREATEST_LABEL_TYPE, LabelRoom, Obstacle, RunView, Scene, Screen};

/// A picture takes the first of these rooms that cuts the fewest names. The last is a whole page.
const ROOMS: [Point; 3] =
    [Point::new(640.0, 260.0), Point::new(640.0, 480.0), Point::new(640.0, 800.0)];
/// 9 points.
const LEAST_PIXELS: f64 = 12.0;
/// How bad it is for a factor's name to cover all of an agent or a square.
const OVER_A_SHAPE: f64 = 50.0;
const SQUARE: Point = Point::new(28.0, 28.0);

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
    name_factors(&mut scene);
    scene
}

/// The page names only the factor that sends, but paper has no steps.
fn name_factors(scene: &mut Scene) {
    let squares: Vec<Point> = scene.factors.iter().map(|factor| factor.point).collect();
    let circle = Point::new(2.0, 2.0) * RADIUS;
    let mut shapes: Vec<Bounds> = squares.iter().map(|&point| Bounds::at(point, SQUARE)).collect();
    shapes.extend(scene.nodes.iter().map(|node| Bounds::at(node.point, circle)));
    let obstacles = shapes.into_iter().map(|room| Obstacle { room, harm: OVER_A_SHAPE }).collect();
    // The figure grows to hold whatever sticks out.
    let area = Bounds::at(scene.bounds.middle(), scene.bounds.size() * 4.0);
    let mut room = LabelRoom { area, obstacles };
    for factor in &mut scene.factors {
        let size = Point::new(text_width(&factor.name) + 1.0, 1.5) * f64::from(GREATEST_LABEL_TYPE);
        factor.label = Some(room.claim(factor.point, Point::new(0.0, 1.0), size, &squares));
    }
}

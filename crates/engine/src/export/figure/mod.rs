//! A picture that leaves the page: its shapes in one list, with their pens, and the writers of those.

mod extent;
mod file;
mod path;
mod svg;
mod tikz;

use dpop_layout::{Bounds, Camera, Point, least_type};

use crate::paint::{Form, Item, Pen, Picture, Shape};
use crate::view::{Scene, Screen};
pub use file::SvgFile;

/// The room around all that a figure shows.
const MARGIN: f64 = 12.0;

/// A picture that stands by itself.
pub(super) struct Figure {
    /// The part of the drawing that is shown.
    view: Bounds,
    /// From the bottom up.
    marks: Vec<Mark>,
}

/// A shape that has left its groups.
struct Mark {
    /// Where the origin of its form is in the drawing.
    origin: Point,
    form: Form,
    pen: Pen,
}

impl Mark {
    /// `None` for a shape that is not painted.
    fn of(shape: Shape, origin: Point) -> Option<Self> {
        Some(Self { origin, pen: shape.role.pen()?, form: shape.form })
    }
}

impl Figure {
    /// All of the scene.
    pub(crate) fn whole(scene: &Scene) -> Self {
        Self::of(scene, surroundings(scene), 0)
    }

    /// All of the scene if that can be read on `screen`, and otherwise the part that its step is about.
    pub(crate) fn legible(scene: &Scene, screen: Screen) -> Self {
        let mut view = surroundings(scene);
        let mut scale = screen.fit(scene.bounds);
        if scale < scene.legible_scale {
            let near = Camera::follow(&scene.wanted(), view, screen.size, scene.legible_scale);
            view = near.view(screen.size);
            scale = near.scale;
        }
        Self::of(scene, view, (least_type(screen.magnification) / scale) as u32)
    }

    /// No type is below the size `smallest`.
    fn of(scene: &Scene, view: Bounds, smallest: u32) -> Self {
        Self { view, marks: marks(&scene.picture_within(view), smallest) }
    }
}

/// The scene with all its labels, and a margin.
fn surroundings(scene: &Scene) -> Bounds {
    with_margin(scene.wanted().into_iter().fold(scene.bounds, Bounds::with))
}

fn with_margin(room: Bounds) -> Bounds {
    let margin = Point::new(MARGIN, MARGIN);
    Bounds { low: room.low - margin, high: room.high + margin }
}

fn marks(picture: &Picture, smallest: u32) -> Vec<Mark> {
    let mut marks = Vec::new();
    for part in picture.layers.iter().flatten() {
        flatten(part.paint(smallest), Point::default(), &mut marks);
    }
    marks
}

fn flatten(items: Vec<Item>, origin: Point, marks: &mut Vec<Mark>) {
    for item in items {
        match item {
            Item::Shape(shape) => marks.extend(Mark::of(shape, origin)),
            Item::Group(group) => {
                // The page puts a group at whole pixels, too.
                let place = Point::from(group.place.unwrap_or_default().rounded());
                flatten(group.items, origin + place, marks);
            }
        }
    }
}

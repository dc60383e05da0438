//! A picture that leaves the page: its shapes in one list, with their pens, and the writers of those.

mod extent;
mod file;
mod path;
mod svg;
mod tikz;

use dpop_layout::{Bounds, Camera, Point, least_type};

use crate::paint::{Emphasis, Form, Item, Pen, Picture, Role, Shape};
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
    role: Role,
    pen: Pen,
}

impl Mark {
    /// `None` for a shape that is not painted.
    fn of(shape: Shape, origin: Point) -> Option<Self> {
        Some(Self { origin, role: shape.role, pen: shape.role.pen()?, form: shape.form })
    }
}

impl Figure {
    /// All of the scene.
    pub(crate) fn whole(scene: &Scene) -> Self {
        Self { view: surroundings(scene), marks: marks(&scene.picture(Emphasis::default()), 0) }
    }

    /// All of the scene if that can be read on `screen`, and otherwise the part that its step is
    /// about. No type is below `least_pixels` there.
    pub(crate) fn legible(scene: &Scene, screen: Screen, least_pixels: f64) -> Self {
        let mut view = surroundings(scene);
        // The scene's own scale is for the least type of the page.
        let least_scale = scene.legible_scale * least_pixels / least_type(screen.magnification);
        if screen.fit(scene.bounds) < least_scale {
            let near = Camera::follow(&scene.wanted(), view, screen.size, least_scale);
            view = near.view(screen.size);
        }
        Self::of(scene, view, (least_pixels / scale_in(screen.size, view)).ceil() as u32)
    }

    /// All of the scene, and the width in pixels at which it fits `room` with no type below `least_pixels`.
    pub(crate) fn printed(scene: &Scene, room: Point, least_pixels: f64) -> (Self, f64) {
        let view = surroundings(scene);
        let scale = scale_in(room, view).min(1.0);
        (Self::of(scene, view, (least_pixels / scale).ceil() as u32), view.size().x * scale)
    }

    /// No type is below the size `smallest`.
    fn of(scene: &Scene, view: Bounds, smallest: u32) -> Self {
        let mut figure = Self { view, marks: Vec::new() };
        for part in scene.picture_within(view).layers.iter().flatten() {
            let mut marks = Vec::new();
            flatten(part.paint(smallest), Point::default(), &mut marks);
            figure.add_whole(marks);
        }
        figure
    }

    /// Adds the `marks` of one agent, label or edge. Only a line may run out of the view.
    fn add_whole(&mut self, mut marks: Vec<Mark>) {
        let view = self.view;
        let is_cut = |mark: &Mark| view.with(mark.extent()) != view;
        if marks.iter().any(|mark| matches!(mark.role, Role::Agent(..)) && is_cut(mark)) {
            return;
        }
        // Words go with their box.
        let cut_boxes: Vec<Bounds> = marks
            .iter()
            .filter(|mark| matches!(mark.form, Form::Box { .. }) && is_cut(mark))
            .map(Mark::extent)
            .collect();
        marks.retain(|mark| match mark.form {
            Form::Path(_) => true,
            Form::Circle { .. } | Form::Box { .. } => !is_cut(mark),
            Form::Text { .. } => {
                !is_cut(mark)
                    && cut_boxes.iter().all(|room| room.distance(mark.extent().middle()) > 0.0)
            }
        });
        self.marks.extend(marks);
    }

    /// How many agents it shows.
    pub(crate) fn count_agents(&self) -> usize {
        self.marks.iter().filter(|mark| matches!(mark.role, Role::Agent(..))).count()
    }

    /// How many names have lost letters.
    pub(crate) fn count_cut_names(&self) -> usize {
        let names = self.marks.iter().filter(|mark| matches!(mark.role, Role::Name(_)));
        names
            .filter(|mark| matches!(&mark.form, Form::Text { words, .. } if words.contains('…')))
            .count()
    }

    /// Whether it has as many names as agents. A name is left out if it could not be read.
    pub(crate) fn has_names(&self) -> bool {
        self.marks.iter().filter(|mark| matches!(mark.role, Role::Name(_))).count()
            >= self.count_agents()
    }
}

/// The pixels for each unit of the drawing, if `view` just fits `room`.
fn scale_in(room: Point, view: Bounds) -> f64 {
    (room.x / view.size().x).min(room.y / view.size().y)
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

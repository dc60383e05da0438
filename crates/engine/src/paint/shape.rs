//! What a picture is made of: shapes, and groups of them that move and answer together.

use std::borrow::Cow;
use std::rc::Rc;

use dpop_layout::{Bounds, Point};
use dpop_model::{AgentId, ConstraintId, VarId};
use dpop_solver::Stage;

use super::role::Role;

/// A shape or a group. Of a list of them, the last is on top.
#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// One shape.
    Shape(Shape),
    /// Several items.
    Group(Group),
}

/// One line, area or line of text.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    /// What it means.
    pub role: Role,
    /// Where it is, from the origin of its group.
    pub form: Form,
    /// The classes by which the page's styles give it motion and a cursor.
    pub class: Cow<'static, str>,
    /// If it is a circle that is a button, its name for those who cannot see it.
    pub button: Option<String>,
    /// If it is a path, what a click on it means.
    pub target: Option<Target>,
}

/// The geometry of a shape.
#[derive(Clone, Debug, PartialEq)]
pub enum Form {
    /// The `d` of an SVG path, with only the commands `M`, `L`, `C` and `z`.
    Path(Rc<str>),
    /// A circle around the origin.
    Circle {
        /// Its radius.
        radius: f64,
    },
    /// A rectangle.
    Box {
        /// Its place and size.
        room: Bounds,
        /// The radius of its corners.
        corner: f64,
    },
    /// A line of text.
    Text {
        /// What it says.
        words: String,
        /// Where its anchor is, halfway up the line.
        point: Point,
        /// Which part of it is at that point.
        anchor: Anchor,
        /// The size of its type.
        size: u32,
    },
}

/// A part of a line of text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Anchor {
    /// Its left end.
    Start,
    /// Its middle.
    Middle,
    /// Its right end.
    End,
}

impl Anchor {
    /// The value of SVG's `text-anchor`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Middle => "middle",
            Self::End => "end",
        }
    }
}

/// What a click or a key is aimed at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// An agent of a run.
    Agent(AgentId),
    /// An agent in Draw, which can be dragged.
    DrawnAgent(AgentId),
    /// A constraint in Draw.
    Constraint(ConstraintId),
    /// A variable on the board, and the position of a value for it.
    Square(VarId, usize),
}

/// Items that belong together. Only its place and its items show in a file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Group {
    /// Where its items' origin is, if not at that of the group around it.
    pub place: Option<Point>,
    /// What is in it.
    pub items: Vec<Item>,
    /// The classes by which the page's styles give it motion and a cursor.
    pub class: Cow<'static, str>,
    /// Where it sets out from when it appears. Such a group has no place of its own.
    pub arrives_from: Option<Point>,
    /// Its tooltip.
    pub title: Option<String>,
    /// What a click on it means.
    pub target: Option<Target>,
    /// Whether a screen reader skips it, because a button's name or the narration says the same.
    pub is_unspoken: bool,
}

impl Shape {
    pub(crate) fn new(role: Role, form: Form) -> Self {
        Self { role, form, class: Cow::Borrowed(""), button: None, target: None }
    }

    pub(crate) fn path(role: Role, path: impl Into<Rc<str>>) -> Self {
        Self::new(role, Form::Path(path.into()))
    }

    pub(crate) fn circle(role: Role, radius: f64) -> Self {
        Self::new(role, Form::Circle { radius })
    }

    /// A box of this `size` around the origin.
    pub(super) fn centred_box(role: Role, size: Point, corner: f64) -> Self {
        Self::new(role, Form::Box { room: Bounds::at(Point::default(), size), corner })
    }

    /// A line of text with its middle at `point`.
    pub(crate) fn text(role: Role, words: String, point: Point, size: u32) -> Self {
        Self::new(role, Form::Text { words, point, anchor: Anchor::Middle, size })
    }

    pub(super) fn class(self, class: impl Into<Cow<'static, str>>) -> Self {
        Self { class: class.into(), ..self }
    }
}

impl Group {
    pub(crate) fn of(items: Vec<Item>) -> Self {
        Self { items, ..Self::default() }
    }

    pub(super) fn unspoken(items: Vec<Item>) -> Self {
        Self { is_unspoken: true, ..Self::of(items) }
    }

    pub(crate) fn at(self, place: Point) -> Self {
        Self { place: Some(place), ..self }
    }

    pub(super) fn class(self, class: impl Into<Cow<'static, str>>) -> Self {
        Self { class: class.into(), ..self }
    }
}

impl From<Shape> for Item {
    fn from(shape: Shape) -> Self {
        Self::Shape(shape)
    }
}

impl From<Group> for Item {
    fn from(group: Group) -> Self {
        Self::Group(group)
    }
}

/// The class `base`, and each of the `others` that applies.
pub(super) fn classes(base: &'static str, others: &[(&str, bool)]) -> Cow<'static, str> {
    let mut all = Cow::Borrowed(base);
    for &(name, applies) in others {
        if applies {
            all.to_mut().push(' ');
            all.to_mut().push_str(name);
        }
    }
    all
}

/// The CSS class of whatever belongs to a stage of a run.
pub fn phase_class(stage: Stage) -> &'static str {
    match stage {
        Stage::Arrange => "phase-tree",
        Stage::Work => "phase-util",
        Stage::Decide => "phase-value",
    }
}

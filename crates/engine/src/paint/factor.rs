//! The squares of a factor graph, and the vectors that travel along its lines.

use dpop_layout::{Bounds, Point};

use super::label::Label;
use super::role::Role;
use super::shape::{Form, Group, Item, Shape, classes};
use crate::view::{SceneFactor, SceneVector};

const SQUARE: Point = Point::new(24.0, 24.0);

/// A factor's square, above its lines.
pub(super) fn square(factor: &SceneFactor) -> Group {
    let &SceneFactor { is_hard, is_sending, clashes, .. } = factor;
    let line_role = if clashes { Role::Clash } else { Role::Edge };
    let lines =
        Shape::path(line_role, factor.path.as_str()).class(classes("edge", &[("clash", clashes)]));
    let form = Form::Box { room: Bounds::at(factor.point, SQUARE), corner: 0.0 };
    let square = Shape::new(Role::Factor { is_hard, is_sending }, form).class("shape");

    let class = classes("factor", &[("forbidding", is_hard), ("sending", is_sending)]);
    let group = Group::of(vec![lines.into(), square.into()]).class(class);
    Group { title: Some(factor.name.clone()), ..group }
}

/// An arrowhead, and the numbers beside it.
pub(super) fn vector(vector: &SceneVector, smallest: u32) -> Vec<Item> {
    let head = Shape::path(Role::VectorHead, vector.arrow.as_str()).class("vector-head");
    let middle = vector.room.middle();
    let numbers = Label { words: &vector.text, middle, is_strong: true, class: "vector" };
    let mut items = vec![head.into()];
    items.extend(numbers.paint(smallest));
    items
}

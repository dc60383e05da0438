//! A few words by themselves: badges, names of factors, and Draw's hint.

use dpop_layout::{Point, RADIUS, text_width};

use super::role::Role;
use super::shape::{Group, Item, Shape, classes};
use crate::view::{Badge, NumberKind, SceneFactor, SceneNumber};

/// From one line of a caption or a message to the next.
pub(super) const LINE_HEIGHT: f64 = 19.0;
/// How much wider and higher a label's box is than its words.
const PADDING: Point = Point::new(14.0, 7.0);

/// From the middle of `count` lines to the one that has this `index`.
pub(super) fn line_offset(index: usize, count: usize) -> Point {
    let middle = (count as f64 - 1.0) / 2.0;
    Point::new(0.0, LINE_HEIGHT * (index as f64 - middle))
}

/// Words in a rounded box that grows with them.
pub(super) struct Label<'a> {
    pub words: &'a str,
    pub middle: Point,
    pub is_strong: bool,
    pub class: &'static str,
}

impl Label<'_> {
    /// Nothing, if the words could not be read.
    pub(super) fn paint(self, smallest: u32) -> Vec<Item> {
        let is_strong = self.is_strong;
        let role = Role::LabelWords { is_strong };
        let Some(size) = role.type_size(smallest) else { return Vec::new() };
        let extent = Point::new(text_width(self.words), 1.0) * f64::from(size);
        let items = vec![
            Shape::centred_box(Role::Label { is_strong }, extent + PADDING, 8.0).into(),
            Shape::text(role, self.words.to_owned(), Point::default(), size).into(),
        ];
        let class = classes("mark", &[(self.class, true), ("strong", is_strong)]);
        vec![Group::unspoken(items).at(self.middle).class(class).into()]
    }
}

/// What some constraints give the user's values. Nothing, if it could not be read.
pub(super) fn number(number: &SceneNumber, smallest: u32) -> Vec<Item> {
    let role = Role::NumberWords(number.kind);
    let Some(size) = role.type_size(smallest) else { return Vec::new() };
    let height = f64::from(size) + 10.0;
    let width = (text_width(&number.words) * f64::from(size) + 14.0).max(height);
    let items = vec![
        Shape::centred_box(Role::Number(number.kind), Point::new(width, height), height / 2.0)
            .into(),
        Shape::text(role, number.words.clone(), Point::default(), size).into(),
    ];
    let class = classes("mark score-number", &[("clash", number.kind == NumberKind::Clashes)]);
    vec![Group::unspoken(items).at(number.point).class(class).into()]
}

/// On the top of the rim of an agent at the origin.
pub(super) fn badge(badge: &Badge, smallest: u32) -> Vec<Item> {
    let middle = Point::new(0.0, -RADIUS - 6.0);
    Label { words: &badge.words, middle, is_strong: badge.stands_out, class: "badge" }
        .paint(smallest)
}

pub(super) fn factor_name(factor: &SceneFactor, smallest: u32) -> Vec<Item> {
    let Some(room) = factor.label else { return Vec::new() };
    Label { words: &factor.name, middle: room.middle(), is_strong: false, class: "factor-name" }
        .paint(smallest)
}

/// `words` above an agent that is being dragged to the origin, in type of at least the size `smallest`.
pub fn hint(words: &str, smallest: u32) -> Shape {
    let size = Role::Hint.type_size(smallest).unwrap_or(smallest);
    let above = Point::new(0.0, -RADIUS - 24.0);
    Shape::text(Role::Hint, words.to_owned(), above, size).class("caption")
}

//! Messages: bubbles on the tree's edges, and arrows elsewhere.

use dpop_layout::{Point, text_width};

use super::label::{LINE_HEIGHT, line_offset};
use super::role::Role;
use super::shape::{Group, Item, Shape, classes, phase_class};
use crate::view::{Flights, SceneMessage, TYPE_SIZE};

/// How much wider and higher a bubble is than its words.
const PADDING: Point = Point::new(20.0, 10.0);
/// The radius of a bubble's corners. One with a single sign is a circle.
const CORNER: f64 = 15.0;
/// How far the second sheet of a program lies above and to the right of the first.
const SHEET_SHIFT: i32 = 4;

/// The latest message along a tree edge.
#[derive(PartialEq)]
pub(super) struct Bubble {
    pub message: SceneMessage,
    /// The step that is shown, if the message is sent in it.
    pub sent_at: Option<usize>,
    /// Whether it has a single sign in place of words.
    pub is_sign: bool,
}

impl Bubble {
    /// A message that is sent is a new thing, even on an edge that had one, so that it travels.
    pub(super) fn key(&self) -> String {
        match self.sent_at {
            Some(step) => format!("{} at {step}", self.message.edge),
            None => self.message.edge.to_string(),
        }
    }

    pub(super) fn paint(&self, smallest: u32) -> Group {
        let &SceneMessage { phase: stage, is_program, point, sent_from, ref lines, .. } =
            &self.message;
        let is_sent = sent_from.is_some();
        let size = self.size();

        // A program is a pile of sheets, with square corners.
        let mut items = Vec::new();
        if is_program {
            let sheet = Shape::path(Role::SecondSheet(stage), second_sheet(size));
            items.push(sheet.class("sheet").into());
        }
        let corner = if is_program { 0.0 } else { CORNER };
        items.push(Shape::centred_box(Role::Bubble { stage, is_sent }, size, corner).into());

        let role = Role::BubbleWords { stage, is_sent, is_sign: self.is_sign };
        if let Some(type_size) = role.type_size(smallest) {
            for (index, words) in lines.iter().enumerate() {
                let middle = line_offset(index, lines.len());
                items.push(Shape::text(role, words.clone(), middle, type_size).into());
            }
        }

        // The inner group travels from the sender, while the outer one glides with its edge.
        let arrives_from = sent_from.map(|sender| sender - point);
        let traveller = Group { arrives_from, ..Group::of(items) };
        let class = classes(
            "message",
            &[(phase_class(stage), true), ("program", is_program), ("sent", is_sent)],
        );
        Group::unspoken(vec![traveller.into()]).at(point).class(class)
    }

    fn size(&self) -> Point {
        let lines = &self.message.lines;
        let widest = lines.iter().map(|line| text_width(line)).fold(0.0, f64::max);
        let size = Point::new(TYPE_SIZE * widest, LINE_HEIGHT * lines.len() as f64) + PADDING;
        Point::new(size.x.max(2.0 * CORNER), size.y)
    }
}

/// The path of what shows of a sheet behind a box of this `size`.
fn second_sheet(size: Point) -> String {
    let (box_left, box_top) = (size * -0.5).rounded();
    let (width, height) = size.rounded();
    let left = box_left + SHEET_SHIFT;
    let top = box_top - SHEET_SHIFT;
    let right = left + width;
    let bottom = top + height;
    let box_right = box_left + width;
    format!("M{left} {box_top}L{left} {top}L{right} {top}L{right} {bottom}L{box_right} {bottom}")
}

pub(super) fn arrows(flights: &Flights) -> Vec<Item> {
    let kind = flights.kind;
    let mut items = Vec::new();
    for [shaft, head] in &flights.arrows {
        items.push(Shape::path(Role::Flight(kind), shaft.as_str()).class("flight").into());
        items.push(Shape::path(Role::FlightHead(kind), head.as_str()).class("flight head").into());
    }
    vec![Group { arrives_from: Some(flights.origin), ..Group::of(items).class("flights") }.into()]
}

/// What the arrows say, if there is a place for that and it could be read.
pub(super) fn arrow_label(flights: &Flights, smallest: u32) -> Vec<Item> {
    let Some(label) = &flights.label else { return Vec::new() };
    let Some(size) = Role::FlightWords.type_size(smallest) else { return Vec::new() };
    let items = vec![
        Shape::centred_box(Role::FlightLabel(flights.kind), label.room.size(), CORNER).into(),
        Shape::text(Role::FlightWords, label.words.clone(), Point::default(), size).into(),
    ];
    vec![Group::unspoken(items).at(label.room.middle()).class("message label").into()]
}

//! A constraint in Draw. Its outline tells how many variables it has.

use std::rc::Rc;

use dpop_layout::Point;
use dpop_model::{ConstraintId, Instance};

use super::role::Role;
use super::shape::{Group, Item, Shape, Target, classes};

/// A circle.
pub(super) const UNARY: &str =
    "M-10 0C-10 5.5 -5.5 10 0 10C5.5 10 10 5.5 10 0C10 -5.5 5.5 -10 0 -10C-5.5 -10 -10 -5.5 -10 0z";
/// A square.
pub(super) const BINARY: &str = "M-9 -9L9 -9L9 9L-9 9z";
/// A diamond, with room for the number of variables.
pub(super) const WIDER: &str = "M0 -16L16 0L0 16L-16 0z";
/// A pile, with room for the number of constraints.
pub(super) const BUNDLE: &str = "M-9 -10L-9 -14L14 -14L14 8L10 8M-14 -10L10 -10L10 13L-14 13z";

/// How far from its middle a hub can be clicked.
const REACH: f64 = 17.0;

/// One constraint, or several on the same agents.
#[derive(PartialEq)]
pub(super) struct Hub {
    /// The constraint that is selected, or else the first.
    id: ConstraintId,
    /// Its name in full.
    title: String,
    point: Point,
    spokes: Rc<str>,
    outline: &'static str,
    /// What stands in the outline.
    number: Option<usize>,
    /// The name beside it, and the middle of that from the hub's.
    label: Option<(String, Point)>,
    is_hard: bool,
    is_selected: bool,
}

impl Hub {
    pub(super) fn new(
        instance: &Instance,
        place: &dpop_layout::Hub,
        hard: &[ConstraintId],
        selected: &[ConstraintId],
    ) -> Self {
        let constraints = &place.constraints;
        let chosen = constraints.iter().find(|id| selected.contains(id));
        let id = *chosen.unwrap_or(&constraints[0]);
        let mut title = instance[id].name.to_string();
        if constraints.len() > 1 {
            title = format!("{title} and {} more", constraints.len() - 1);
        }
        let (outline, number) = match (constraints.len(), instance[id].variables().len()) {
            (1, 1) => (UNARY, None),
            (1, 2) => (BINARY, None),
            (1, variables) => (WIDER, Some(variables)),
            (several, _) => (BUNDLE, Some(several)),
        };
        Self {
            id,
            title,
            point: place.point,
            spokes: place.lines.as_str().into(),
            outline,
            number,
            label: place.label.clone(),
            is_hard: constraints.iter().any(|id| hard.contains(id)),
            is_selected: chosen.is_some(),
        }
    }

    pub(super) fn has_words(&self) -> bool {
        self.number.is_some() || self.label.is_some()
    }

    pub(super) fn paint(&self, smallest: u32) -> Group {
        let &Self { is_hard, is_selected, .. } = self;
        let mut button = Shape::circle(Role::Handle, REACH).class("reach");
        button.button = Some(format!("Constraint {}", self.title));
        let outline = Shape::path(Role::Hub { is_hard, is_selected }, self.outline).class("shape");
        let mut mark = Group::of(vec![button.into(), outline.into()]).at(self.point);
        mark.title = Some(self.title.clone());
        mark.items.extend(self.words(smallest));

        let items = vec![
            Shape::path(Role::Handle, self.spokes.clone()).class("reach").into(),
            Shape::path(Role::Spokes { is_selected }, self.spokes.clone()).class("line").into(),
            mark.into(),
        ];
        let class = classes("constraint", &[("selected", is_selected), ("forbidding", is_hard)]);
        Group { target: Some(Target::Constraint(self.id)), ..Group::of(items).class(class) }
    }

    fn words(&self, smallest: u32) -> Vec<Item> {
        let mut items = Vec::new();
        let role = Role::HubNumber { is_selected: self.is_selected };
        if let Some(number) = self.number
            && let Some(size) = role.type_size(smallest)
        {
            // The top sheet of a pile lies to the left of the middle.
            let middle = Point::new(if self.outline == BUNDLE { -2.0 } else { 0.0 }, 1.0);
            items.push(Shape::text(role, number.to_string(), middle, size).class("number").into());
        }
        if let Some((name, middle)) = &self.label
            && let Some(size) = Role::HubName.type_size(smallest)
        {
            let name = Shape::text(Role::HubName, name.clone(), *middle, size);
            items.push(name.class("caption").into());
        }
        items
    }
}

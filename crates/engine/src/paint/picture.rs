//! A picture, as parts that are cheap to compare.
//!
//! A step changes few of a thousand agents. So a part holds what is to be shown, and its shapes are
//! made only on request: the page asks again only for a part that differs from the one before.

use std::rc::Rc;

use dpop_layout::Bounds;

use super::agent::{DrawnAgent, RunAgent};
use super::board::{Columns, PlacedPiece, Squares};
use super::edge::Edge;
use super::hub::Hub;
use super::message::Bubble;
use super::shape::{Item, Shape};
use super::{factor, label, message};
use crate::view::{Flights, SceneFactor, SceneNumber, SceneVector};

/// All that is painted of a run's step, or of an instance in Draw.
#[derive(Default)]
pub struct Picture {
    /// From the bottom up. All pictures of a run have the same layers, though some are empty.
    pub layers: Vec<Vec<Part>>,
}

/// A small picture that is shown whole, and is neither panned nor zoomed.
pub struct Still {
    /// The room that it takes.
    pub bounds: Bounds,
    /// From the bottom up.
    pub items: Vec<Item>,
}

/// One thing in a picture, such as an agent with its caption.
#[derive(Clone, PartialEq)]
pub struct Part(Rc<Thing>);

#[derive(PartialEq)]
pub(super) enum Thing {
    Edge(Edge),
    /// A link, or the line of agents.
    Line(Shape),
    Factor(SceneFactor),
    FactorName(SceneFactor),
    Vector(SceneVector),
    /// With the step that sends them.
    Arrows(Flights, usize),
    ArrowLabel(Flights),
    Bubble(Bubble),
    RunAgent(RunAgent),
    DrawnAgent(DrawnAgent),
    Hub(Hub),
    Number(SceneNumber),
    Columns(Columns),
    Squares(Squares),
    Piece(PlacedPiece),
}

impl From<Thing> for Part {
    fn from(thing: Thing) -> Self {
        Self(Rc::new(thing))
    }
}

impl Part {
    /// Its shapes, with no type below the size `smallest`.
    pub fn paint(&self, smallest: u32) -> Vec<Item> {
        match &*self.0 {
            Thing::Edge(edge) => edge.paint(),
            Thing::Line(shape) => vec![shape.clone().into()],
            Thing::Factor(factor) => vec![factor::square(factor).into()],
            Thing::FactorName(factor) => label::factor_name(factor, smallest),
            Thing::Vector(vector) => factor::vector(vector, smallest),
            Thing::Arrows(flights, _) => message::arrows(flights),
            Thing::ArrowLabel(flights) => message::arrow_label(flights, smallest),
            Thing::Bubble(bubble) => vec![bubble.paint(smallest).into()],
            Thing::RunAgent(agent) => vec![agent.paint(smallest).into()],
            Thing::DrawnAgent(agent) => vec![agent.paint(smallest).into()],
            Thing::Hub(hub) => vec![hub.paint(smallest).into()],
            Thing::Number(number) => label::number(number, smallest),
            Thing::Columns(columns) => columns.paint(smallest),
            Thing::Squares(squares) => vec![squares.paint(smallest).into()],
            Thing::Piece(piece) => piece.paint(),
        }
    }

    /// Whether it has words, and so must be painted again when the smallest type changes.
    pub fn has_words(&self) -> bool {
        match &*self.0 {
            Thing::Edge(_)
            | Thing::Line(_)
            | Thing::Factor(_)
            | Thing::Arrows(..)
            | Thing::Piece(_) => false,
            Thing::Hub(hub) => hub.has_words(),
            Thing::FactorName(_)
            | Thing::Vector(_)
            | Thing::ArrowLabel(_)
            | Thing::Bubble(_)
            | Thing::RunAgent(_)
            | Thing::Number(_)
            | Thing::Columns(_)
            | Thing::Squares(_)
            | Thing::DrawnAgent(_) => true,
        }
    }

    /// Parts with the same key are the same thing at different steps. Without a key, the position in
    /// the layer says that, as agents and edges keep their order.
    pub fn key(&self) -> Option<String> {
        match &*self.0 {
            Thing::Bubble(bubble) => Some(bubble.key()),
            // Each step's arrows are new things, so that they grow from their sender.
            Thing::Arrows(_, step) => Some(step.to_string()),
            _ => None,
        }
    }
}

//! A picture, as parts that are cheap to compare.
//!
//! A step changes few of a thousand agents. So a part holds what is to be shown, and its shapes are
//! made only on request: the page asks again only for a part that differs from the one before.

use std::rc::Rc;

use super::agent::{DrawnAgent, RunAgent};
use super::edge::Edge;
use super::hub::Hub;
use super::message::Bubble;
use super::shape::{Item, Shape};
use super::{factor, label, message};
use crate::view::{Flights, SceneFactor, SceneVector};

/// All that is painted of a run's step, or of an instance in Draw.
#[derive(Default)]
pub struct Picture {
    /// From the bottom up. All pictures of a run have the same layers, though some are empty.
    pub layers: Vec<Vec<Part>>,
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
    Arrows(Flights),
    ArrowLabel(Flights),
    Bubble(Bubble),
    RunAgent(RunAgent),
    DrawnAgent(DrawnAgent),
    Hub(Hub),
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
            Thing::Arrows(flights) => message::arrows(flights),
            Thing::ArrowLabel(flights) => message::arrow_label(flights, smallest),
            Thing::Bubble(bubble) => vec![bubble.paint(smallest).into()],
            Thing::RunAgent(agent) => vec![agent.paint(smallest).into()],
            Thing::DrawnAgent(agent) => vec![agent.paint(smallest).into()],
            Thing::Hub(hub) => vec![hub.paint(smallest).into()],
        }
    }

    /// Whether it has words, and so must be painted again when the smallest type changes.
    pub fn has_words(&self) -> bool {
        match &*self.0 {
            Thing::Edge(_) | Thing::Line(_) | Thing::Factor(_) | Thing::Arrows(_) => false,
            Thing::Hub(hub) => hub.has_words(),
            Thing::FactorName(_)
            | Thing::Vector(_)
            | Thing::ArrowLabel(_)
            | Thing::Bubble(_)
            | Thing::RunAgent(_)
            | Thing::DrawnAgent(_) => true,
        }
    }

    /// Parts with the same key are the same thing at different steps. Without a key, the position in
    /// the layer says that, as agents and edges keep their order.
    pub fn key(&self) -> Option<String> {
        if let Thing::Bubble(bubble) = &*self.0 { Some(bubble.key()) } else { None }
    }
}

//! The small pictures in a legend, painted with the pens of what they explain.

use super::hub::{BINARY, BUNDLE, UNARY, WIDER};
use super::role::Role;
use super::shape::Shape;

const ACROSS: &str = "M-18 0L18 0";
const ARROWHEAD: &str = "M-10 -10L12 0L-10 10z";
const CROSSBARS: &str = "M-4 -12L-4 12M4 -12L4 12";

/// Something that a legend explains.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sample {
    /// An edge between a parent and a child.
    TreeEdge,
    /// An edge to a pseudo-parent.
    BackEdge,
    /// An edge whose agents' values clash.
    Clash,
    /// An edge with something at stake, which does not count now.
    WeighedEdge,
    /// An edge with a hard constraint.
    HardEdge,
    /// A message of the kind that has this position among its algorithm's.
    Flight(usize),
    /// A line between agents that have paired up, or have come to know each other.
    Link,
    /// The path along agents that stand in a line.
    LineOfAgents,
    /// The ring around an agent whose variable is held fixed.
    Cut,
    /// The arrowhead of a vector.
    Vector,
    /// In Draw, a constraint on one variable.
    Unary,
    /// In Draw, a constraint on two variables. In a run, a factor.
    Binary,
    /// In Draw, a constraint on more variables.
    Wider,
    /// In Draw, several constraints on the same agents.
    Bundle,
    /// A hard constraint in Draw, or a factor that has one.
    HardHub,
}

impl Sample {
    /// The SVG `viewBox` that holds any sample.
    pub const VIEW_BOX: &str = "-18 -18 36 36";

    /// Its shapes, from the bottom up.
    pub fn paint(self) -> Vec<Shape> {
        match self {
            Self::TreeEdge => vec![Shape::path(Role::TreeEdgeSample, ACROSS)],
            Self::BackEdge => vec![Shape::path(Role::BackEdgeSample, ACROSS)],
            Self::Clash => vec![Shape::path(Role::ClashSample, ACROSS)],
            Self::WeighedEdge => {
                vec![Shape::path(Role::WeighedEdge { width: 8, clashes: false }, ACROSS)]
            }
            Self::HardEdge => vec![
                Shape::path(Role::Edge, ACROSS).class("edge"),
                Shape::path(Role::Hard, CROSSBARS).class("hard"),
            ],
            Self::Flight(kind) => {
                vec![Shape::path(Role::FlightSample(kind), ACROSS).class("flight")]
            }
            Self::Link => vec![Shape::path(Role::Link, ACROSS)],
            Self::LineOfAgents => vec![Shape::path(Role::LineOfAgents, ACROSS)],
            Self::Cut => vec![Shape::circle(Role::Cut, 14.0)],
            Self::Vector => vec![Shape::path(Role::VectorHead, ARROWHEAD)],
            Self::Unary => hub(UNARY, false),
            Self::Binary => hub(BINARY, false),
            Self::Wider => hub(WIDER, false),
            Self::Bundle => hub(BUNDLE, false),
            Self::HardHub => hub(BINARY, true),
        }
    }
}

fn hub(outline: &str, is_hard: bool) -> Vec<Shape> {
    vec![Shape::path(Role::Hub { is_hard, is_selected: false }, outline).class("shape")]
}

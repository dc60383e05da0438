//! An agent: its circle, which Explore and Draw share, and what a run puts around that.

use dpop_layout::{CAPTION, Point, RADIUS, fit_in_circle};
use dpop_model::AgentId;
use dpop_solver::Stage;

use super::label::{self, LINE_HEIGHT};
use super::role::{Glow, Rim, Role};
use super::shape::{Anchor, Form, Group, Item, Shape, Target, classes, phase_class};
use crate::view::{Colour, SceneNode};

const HALO_RADIUS: f64 = RADIUS + 10.0;
const CUT_RADIUS: f64 = RADIUS + 8.0;
/// Two strokes across the rim, at the top right.
const OWN_HARD_CONSTRAINT: &str = "M26 -31L37 -42M31 -26L42 -37";

/// An agent's circle with its words, around the origin.
struct Circle<'a> {
    name: &'a str,
    /// Wordings of the lines below the name, the fullest first.
    content: &'a [Vec<String>],
    /// Its name as a button.
    spoken: String,
    rim: Rim,
    glow: Option<Glow>,
    colour: Option<Colour>,
    /// Whether the type may grow to fill it, for a drawing that is seen from afar.
    is_far: bool,
    /// The largest type of its name, as long as that can be read.
    name_size: u32,
}

impl Circle<'_> {
    fn paint(self, smallest: u32) -> Group {
        // Without a glow the halo is still there, to show the focus.
        let halo_role = self.glow.map_or(Role::Handle, Role::Halo);
        let halo = Shape::circle(halo_role, HALO_RADIUS).class("halo");
        let mut body = Shape::circle(Role::Agent(self.rim, self.colour), RADIUS).class("body");
        body.button = Some(self.spoken);

        let mut lines = Vec::new();
        for line in fit_in_circle(self.name, self.content, smallest, self.is_far) {
            let point = Point::new(0.0, line.y.into());
            let shape = if line.is_name {
                let size = line.size.min(self.name_size.max(smallest));
                Shape::text(Role::Name(self.colour), line.text, point, size).class("name")
            } else {
                Shape::text(
                    Role::Content(self.colour),
                    line.text.trim_end().to_owned(),
                    point,
                    line.size,
                )
                .class("content")
            };
            lines.push(shape.into());
        }
        let items = vec![halo.into(), body.into(), Group::unspoken(lines).into()];
        Group { title: Some(self.name.to_owned()), ..Group::of(items) }
    }
}

/// An agent in Draw.
#[derive(PartialEq)]
pub(super) struct DrawnAgent {
    pub id: AgentId,
    pub name: String,
    /// The line below its name.
    pub content: Option<String>,
    pub point: Point,
    pub is_selected: bool,
    /// Whether the drawing is seen from afar.
    pub is_far: bool,
}

impl DrawnAgent {
    pub(super) fn paint(&self, smallest: u32) -> Group {
        let wordings: Vec<_> = self.content.iter().map(|line| vec![line.clone()]).collect();
        let circle = Circle {
            name: &self.name,
            content: &wordings,
            spoken: format!("Agent {}", self.name),
            rim: if self.is_selected { Rim::Selected } else { Rim::Plain },
            glow: self.is_selected.then_some(Glow::Selected),
            colour: None,
            is_far: self.is_far,
            name_size: u32::MAX,
        };
        let class = classes("agent", &[("selected", self.is_selected)]);
        let group = circle.paint(smallest).at(self.point).class(class);
        Group { target: Some(Target::DrawnAgent(self.id)), ..group }
    }
}

/// An agent at one step of a run.
#[derive(PartialEq)]
pub(super) struct RunAgent {
    pub node: SceneNode,
    /// Whether the inspector shows it, or a learner has picked it.
    pub is_selected: bool,
    /// In Practise, the stage that the question is about.
    pub question_stage: Option<Stage>,
    /// Whether the drawing is seen from afar, and has no captions.
    pub is_compact: bool,
    /// The largest type of its name.
    pub name_size: u32,
}

impl RunAgent {
    pub(super) fn paint(&self, smallest: u32) -> Group {
        let node = &self.node;
        let mut items = vec![self.circle(smallest).into()];
        if let Some(badge) = &node.badge {
            items.extend(label::badge(badge, smallest));
        }
        items.push(Group::unspoken(self.caption(smallest)).into());

        let class = classes(
            "agent",
            &[
                (node.acting.map_or("", phase_class), node.acting.is_some()),
                ("acting", node.acting.is_some()),
                ("selected", self.is_selected),
                ("unvisited", !node.visited),
                ("failed", node.failed),
            ],
        );
        let group = Group::of(items).at(node.point).class(class);
        Group { target: Some(Target::Agent(node.id)), ..group }
    }

    /// The circle, with the marks on its rim.
    fn circle(&self, smallest: u32) -> Group {
        let node = &self.node;
        let circle = Circle {
            name: &node.name,
            content: &node.content,
            spoken: node.summary.clone(),
            rim: self.rim(),
            glow: self.glow(),
            colour: node.colour,
            is_far: self.is_compact,
            name_size: self.name_size,
        };
        let mut group = circle.paint(smallest);
        if node.is_hard {
            group.items.push(Shape::path(Role::Hard, OWN_HARD_CONSTRAINT).class("hard").into());
        }
        if node.is_cut {
            group.items.push(Shape::circle(Role::Cut, CUT_RADIUS).class("cut").into());
        }
        group
    }

    /// The stage whose colour it has, if it acts. A question may be ahead of the latest step.
    fn acting_stage(&self) -> Option<Stage> {
        let stage = self.node.acting?;
        Some(self.question_stage.unwrap_or(stage))
    }

    fn rim(&self) -> Rim {
        if self.is_selected && self.question_stage.is_some() {
            Rim::Picked
        } else if self.node.failed {
            Rim::Failed
        } else if let Some(stage) = self.acting_stage() {
            Rim::Acting(stage)
        } else if self.node.visited {
            Rim::Plain
        } else {
            Rim::Unvisited
        }
    }

    fn glow(&self) -> Option<Glow> {
        if self.node.failed {
            Some(Glow::Failed)
        } else if let Some(stage) = self.acting_stage() {
            Some(if self.is_compact { Glow::ActingAfar(stage) } else { Glow::Involved(stage) })
        } else if self.is_selected {
            Some(self.question_stage.map_or(Glow::Inspected, Glow::Involved))
        } else {
            None
        }
    }

    fn caption(&self, smallest: u32) -> Vec<Item> {
        let node = &self.node;
        let count = node.finding.len() + node.status.len();

        // The text keeps to the side of its room that faces the agent.
        let side = Point::new(sign(node.caption.x), sign(node.caption.y));
        let spare_height = CAPTION.y - LINE_HEIGHT * count as f64;
        let middle = node.caption - Point::new(side.x * CAPTION.x, side.y * spare_height) * 0.5;
        let anchor = if side.x < 0.0 {
            Anchor::End
        } else if side.x > 0.0 {
            Anchor::Start
        } else {
            Anchor::Middle
        };

        let mut lines = Vec::new();
        for (index, words) in node.finding.iter().chain(&node.status).enumerate() {
            let is_finding = index < node.finding.len();
            let role = if is_finding { Role::Finding } else { Role::Status };
            if let Some(size) = role.type_size(smallest) {
                let point = middle + label::line_offset(index, count);
                let form = Form::Text { words: words.clone(), point, anchor, size };
                let class = if is_finding { "caption finding" } else { "caption" };
                lines.push(Shape::new(role, form).class(class).into());
            }
        }
        lines
    }
}

/// −1 or 1, or 0 for less than a pixel.
fn sign(offset: f64) -> f64 {
    if offset.abs() < 1.0 { 0.0 } else { offset.signum() }
}

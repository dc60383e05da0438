//! The messages of a scene: the latest on each tree edge, and arrows for those that take another way.

use dpop_layout::{Curve, MAX_ROUTED, MESSAGE, fit_lines, text_width};
use dpop_model::AgentId;
use dpop_solver::{AgentState, Stage, StepKind};
use dpop_tutor::count;

use super::framing::Arrangement;
use super::labels::{Labels, TYPE_SIZE};
use super::scene::{FlightLabel, Flights, SceneMessage};

/// Of a message to more agents than this, not all arrows are drawn.
pub(super) const MAX_FLIGHTS: usize = 40;
/// The largest type of a message's label below a line.
pub(crate) const GREATEST_FLIGHT_TYPE: u32 = 21;
/// The most letters of such a label.
const MAX_LABEL: usize = 18;

/// The messages on the tree's edges.
#[derive(Default)]
pub(super) struct Bubbles {
    pub messages: Vec<SceneMessage>,
    /// Wordings of the one that this step sends, with its sender and receiver, the longest first.
    pub wordings: Vec<String>,
}

/// What a message between a child and its parent says.
struct Said {
    stage: Stage,
    /// The longest first.
    wordings: Vec<String>,
}

impl Labels<'_> {
    pub(super) fn bubbles(&self) -> Bubbles {
        let mut bubbles = Bubbles::default();
        if self.arrangement == Arrangement::Line {
            return bubbles;
        }
        for (edge, &(a, b)) in self.run.recording.edges.iter().enumerate() {
            let Some(child) = self.child_among(a, b) else { continue };
            let sender = self.sender_among(a, b);
            // Agents that stand close together leave room only for this step's messages.
            if !self.is_roomy && sender.is_none() {
                continue;
            }
            let state = &self.now.agents[child.0];
            let Some(said) = self.latest(state, sender.is_some()) else { continue };
            if sender.is_some() {
                bubbles.wordings.extend(self.with_route(&said.wordings));
            }
            let is_program = said.stage == Stage::Work && state.sent_program.is_some();
            let lines = if self.is_roomy {
                fit_lines(&said.wordings, (MESSAGE.x - 20.0) / TYPE_SIZE)
            } else {
                vec![self.sign(said.stage, is_program, sender == Some(child)).to_owned()]
            };
            bubbles.messages.push(SceneMessage {
                edge,
                phase: said.stage,
                is_program,
                lines,
                point: self.placement.routes[edge].post,
                sent_from: sender.map(|sender| self.placement.points[sender.0]),
            });
        }
        bubbles
    }

    /// Whichever of two agents sends to the other in this step.
    fn sender_among(&self, a: AgentId, b: AgentId) -> Option<AgentId> {
        let actor = self.step.actor()?;
        let receivers = self.step.receivers();
        let sends =
            (actor == a && receivers.contains(&b)) || (actor == b && receivers.contains(&a));
        sends.then_some(actor)
    }

    /// Each of `wordings` after its sender and receiver. There are none for a message to several agents.
    fn with_route(&self, wordings: &[String]) -> Vec<String> {
        match self.step.kind.message() {
            Some((from, to)) if self.step.receivers().len() < 2 => {
                let route = format!("{} to {}", self.run.name(from), self.run.name(to));
                wordings.iter().map(|words| format!("{route}: {words}")).collect()
            }
            _ => Vec::new(),
        }
    }

    /// What stands for a message where there is no room for its words.
    fn sign(&self, stage: Stage, is_program: bool, goes_up: bool) -> &'static str {
        if is_program {
            return ":-";
        }
        if stage == Stage::Arrange {
            return "T";
        }
        let is_sideways = self.arrangement == Arrangement::Sideways;
        match (is_sideways, goes_up) {
            (false, true) => "↑",
            (false, false) => "↓",
            (true, true) => "←",
            (true, false) => "→",
        }
    }

    /// The latest message between `child` and its parent.
    fn latest(&self, child: &AgentState, is_sent_now: bool) -> Option<Said> {
        if is_sent_now && let Some(caption) = self.caption {
            return Some(Said { stage: self.stage()?, wordings: caption.message.clone() });
        }
        if let Some(values) = &child.received {
            let contents = if values.is_empty() {
                vec!["none".to_owned()]
            } else {
                vec![self.assignments(values), count(values.len(), "value")]
            };
            let wordings = contents.iter().map(|content| format!("↓ VALUE · {content}")).collect();
            return Some(Said { stage: Stage::Decide, wordings });
        }
        if let Some(size) = child.sent_program {
            let wordings = vec![
                format!("↑ UTIL · program of {}", count(size, "value")),
                "↑ UTIL · program".to_owned(),
            ];
            return Some(Said { stage: Stage::Work, wordings });
        }
        if let Some(rows) = child.sent_rows {
            let wordings = vec![format!("↑ UTIL · {}", count(rows, self.row_noun()))];
            return Some(Said { stage: Stage::Work, wordings });
        }
        // The token is only ever in one place, so it leaves nothing behind.
        if is_sent_now {
            return Some(Said { stage: Stage::Arrange, wordings: self.token("token ·") });
        }
        None
    }

    pub(super) fn flights(&self) -> Option<Flights> {
        let StepKind::Operation { message: Some(message), agent, to, .. } = &self.step.kind else {
            return None;
        };
        let points = &self.placement.points;
        let nearest =
            *to.iter().min_by_key(|other| points[other.0].distance(points[agent.0]) as u64)?;
        let arrows = to.iter().take(MAX_FLIGHTS).filter_map(|&other| self.arrow(*agent, other));
        Some(Flights {
            kind: self
                .run
                .recording
                .descriptor()
                .messages
                .iter()
                .position(|kind| kind == message)?,
            arrows: arrows.collect(),
            origin: points[agent.0],
            label: self.flight_label(*agent, nearest, &self.caption?.message),
        })
    }

    /// The paths of a shaft and a head. A message along a tree edge has a bubble, and no arrow.
    fn arrow(&self, from: AgentId, to: AgentId) -> Option<[String; 2]> {
        if self.arrangement == Arrangement::Line {
            return Some(self.placement.below(from, to).arrow());
        }
        if from == to || self.child_among(from, to).is_some() {
            return None;
        }
        let points = &self.placement.points;
        let obstacles = &points[..points.len().min(MAX_ROUTED)];
        Some(Curve::around(points[from.0], points[to.0], obstacles).arrow())
    }

    /// Only a line of agents has room for a label, below the arrow.
    fn flight_label(&self, from: AgentId, to: AgentId, wordings: &[String]) -> Option<FlightLabel> {
        if self.arrangement != Arrangement::Line {
            return None;
        }
        let words = wordings.iter().find(|words| words.chars().count() <= MAX_LABEL)?;
        let width = text_width(words) * f64::from(GREATEST_FLIGHT_TYPE) + 16.0;
        Some(FlightLabel {
            words: words.clone(),
            room: self.placement.label_below(from, to, width),
        })
    }
}

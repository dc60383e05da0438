//! Makes gestures out of what pointers do: a click, a drag, or a pinch with two fingers.

use dpop_engine::paint::Target;
use dpop_layout::{Camera, Point};
use dpop_model::AgentId;

/// A press that moves less than this many pixels is a click.
const DRAG_THRESHOLD: f64 = 6.0;

/// Its points are in the drawing's coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gesture {
    Click(Option<Target>, Point),
    /// A click on a target, with Shift, Ctrl or Meta held.
    AddingClick(Target),
    /// An agent in Draw was pressed at `from`, and the pointer is at `to`.
    Drag {
        agent: AgentId,
        from: Point,
        to: Point,
    },
    /// The end of a drag.
    Drop {
        agent: AgentId,
        from: Point,
        to: Point,
    },
    Cancel,
}

pub(super) enum Effect {
    Report(Gesture),
    Look(Camera),
}

/// Its points are from the middle of the canvas.
struct Finger {
    id: i32,
    start: Point,
    now: Point,
}

impl Finger {
    fn new(id: i32, point: Point) -> Self {
        Self { id, start: point, now: point }
    }
}

/// One or two pointers that are down.
pub(super) struct Press {
    fingers: Vec<Finger>,
    /// What the first of them came down on, for as long as it has been the only one.
    target: Option<Target>,
    /// The view when the fingers were at their starts.
    camera: Camera,
    has_moved: bool,
}

impl Press {
    pub(super) fn new(id: i32, point: Point, camera: Camera, target: Option<Target>) -> Self {
        Self { fingers: vec![Finger::new(id, point)], target, camera, has_moved: false }
    }

    pub(super) fn has(&self, id: i32) -> bool {
        self.fingers.iter().any(|finger| finger.id == id)
    }

    pub(super) fn is_over(&self) -> bool {
        self.fingers.is_empty()
    }

    /// A second finger ends whatever the first was doing.
    pub(super) fn join(&mut self, id: i32, point: Point, camera: Camera) {
        self.fingers.truncate(1);
        self.fingers.push(Finger::new(id, point));
        self.start_again(camera);
    }

    /// From here on, the fingers only move the view.
    fn start_again(&mut self, camera: Camera) {
        for finger in &mut self.fingers {
            finger.start = finger.now;
        }
        self.camera = camera;
        self.target = None;
        self.has_moved = true;
    }

    /// `None` while the press may still be a click.
    pub(super) fn move_to(&mut self, id: i32, point: Point) -> Option<Effect> {
        let finger = self.fingers.iter_mut().find(|finger| finger.id == id)?;
        finger.now = point;
        self.has_moved |= point.distance(finger.start) > DRAG_THRESHOLD;
        if !self.has_moved {
            return None;
        }
        // With one finger these are the same, so it pans and does not zoom.
        let first = self.fingers.first()?;
        let last = self.fingers.last()?;
        let from = (first.start + last.start) * 0.5;
        let to = (first.now + last.now) * 0.5;
        if let Some(Target::DrawnAgent(agent)) = self.target {
            let from = self.camera.point_at(from);
            let to = self.camera.point_at(to);
            return Some(Effect::Report(Gesture::Drag { agent, from, to }));
        }
        let spread =
            first.now.distance(last.now).max(1.0) / first.start.distance(last.start).max(1.0);
        Some(Effect::Look(self.camera.zoomed(spread, from).panned(from - to)))
    }

    /// `camera` is the one in force.
    pub(super) fn lift(&mut self, id: i32, point: Point, camera: Camera) -> Option<Effect> {
        let gesture = match self.move_to(id, point) {
            None => Some(Gesture::Click(self.target, camera.point_at(point))),
            Some(Effect::Report(Gesture::Drag { agent, from, to })) => {
                Some(Gesture::Drop { agent, from, to })
            }
            Some(_) => None,
        };
        self.fingers.retain(|finger| finger.id != id);
        self.start_again(camera);
        gesture.map(Effect::Report)
    }
}

//! Makes gestures out of what pointers do: a click, a drag, or a pinch with two fingers.

use dpop_layout::{Camera, Point};

/// A press that moves less than this many pixels is a click.
const DRAG_THRESHOLD: f64 = 6.0;

/// In the drawing's coordinates. A target is an element's `data-target`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Gesture {
    Click(Option<String>, Point),
    /// On a target, with Shift, Ctrl or Meta held.
    AddingClick(String),
    /// A `data-draggable` target, where it was pressed, and where the pointer is.
    Drag(String, Point, Point),
    Drop(String, Point, Point),
    Cancel,
}

pub(super) enum Effect {
    Report(Gesture),
    Look(Camera),
}

struct Finger {
    id: i32,
    /// From the middle of the canvas.
    start: Point,
    now: Point,
}

/// One or two pointers that are down.
pub(super) struct Press {
    fingers: Vec<Finger>,
    target: Option<String>,
    draggable: bool,
    /// As it was when the fingers were at their starts.
    camera: Camera,
    moved: bool,
}

impl Press {
    pub(super) fn new(
        id: i32,
        at: Point,
        camera: Camera,
        target: Option<String>,
        draggable: bool,
    ) -> Self {
        Self {
            fingers: vec![Finger { id, start: at, now: at }],
            target,
            draggable,
            camera,
            moved: false,
        }
    }

    pub(super) fn has(&self, id: i32) -> bool {
        self.fingers.iter().any(|finger| finger.id == id)
    }

    pub(super) fn is_over(&self) -> bool {
        self.fingers.is_empty()
    }

    /// A second finger ends whatever the first was doing.
    pub(super) fn join(&mut self, id: i32, at: Point, camera: Camera) {
        self.fingers.truncate(1);
        self.fingers.push(Finger { id, start: at, now: at });
        self.start_again(camera);
    }

    fn start_again(&mut self, camera: Camera) {
        self.fingers.iter_mut().for_each(|finger| finger.start = finger.now);
        self.camera = camera;
        self.draggable = false;
        self.moved = true;
    }

    pub(super) fn move_to(&mut self, id: i32, at: Point) -> Option<Effect> {
        let finger = self.fingers.iter_mut().find(|finger| finger.id == id)?;
        finger.now = at;
        self.moved |= at.distance(finger.start) > DRAG_THRESHOLD;
        let first = self.fingers.first()?;
        let last = self.fingers.last()?;
        let from = (first.start + last.start) * 0.5;
        let to = (first.now + last.now) * 0.5;
        self.moved.then(|| match self.target.clone().filter(|_| self.draggable) {
            Some(target) => Effect::Report(Gesture::Drag(
                target,
                self.camera.point_at(from),
                self.camera.point_at(to),
            )),
            None => {
                let spread = first.now.distance(last.now).max(1.0)
                    / first.start.distance(last.start).max(1.0);
                Effect::Look(self.camera.zoomed(spread, from).panned(from - to))
            }
        })
    }

    /// `camera` is the one in force.
    pub(super) fn lift(&mut self, id: i32, at: Point, camera: Camera) -> Option<Effect> {
        let effect = match self.move_to(id, at) {
            None => Some(Effect::Report(Gesture::Click(self.target.clone(), camera.point_at(at)))),
            Some(Effect::Report(Gesture::Drag(target, from, to))) => {
                Some(Effect::Report(Gesture::Drop(target, from, to)))
            }
            Some(_) => None,
        };
        self.fingers.retain(|finger| finger.id != id);
        self.start_again(camera);
        effect
    }
}

//! What pointers and keys do to the drawing. `several` is the selection, while it may hold many things.

use dpop_engine::paint::Target;
use dpop_layout::Point;
use dpop_model::AgentId;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::{Canvas, Drag};
use crate::browser;
use crate::draw::action::Action;
use crate::draw::edit::{Edit, Selection};
use crate::draw::several::removal;
use crate::widgets::{Gesture, target_of};

/// How far an arrow key moves an agent.
const NUDGE: f64 = 20.0;

fn selection_of(target: Target) -> Selection {
    match target {
        Target::Agent(id) | Target::DrawnAgent(id) => Selection::Agent(id),
        Target::Constraint(id) => Selection::Constraint(id),
        // Draw has no board.
        Target::Square(..) => Selection::Nothing,
    }
}

impl Canvas {
    pub(super) fn gesture(
        &mut self,
        gesture: Gesture,
        several: Option<&[Selection]>,
    ) -> Option<Action> {
        self.drag = None;
        self.connecting = None;
        match gesture {
            Gesture::AddingClick(target) => Some(Action::Toggle(selection_of(target))),
            Gesture::Click(target, point) => Some(match (target.map(selection_of), several) {
                (Some(thing), Some(_)) => Action::Toggle(thing),
                (Some(thing), None) => Action::Select(thing),
                (None, Some(_)) => Action::Select(Selection::Nothing),
                (None, None) => Action::Edit(Edit::AddAgent(point)),
            }),
            Gesture::Drag { agent, from, to } => {
                self.drag = self.dragged(agent, from, to);
                None
            }
            Gesture::Drop { agent, from, to } => {
                Some(Action::Edit(match self.dragged(agent, from, to)?.over {
                    Some(other) => Edit::Connect(agent, other),
                    None => self.movement(agent, to - from, several),
                }))
            }
            Gesture::Cancel => None,
        }
    }

    /// `None` if the agent has gone since it was pressed, as Undo can have it.
    fn dragged(&self, agent: AgentId, from: Point, to: Point) -> Option<Drag> {
        let point = *self.sketch.points.get(agent.0)? + to - from;
        Some(Drag { agent, point, over: self.sketch.agent_at(to, agent) })
    }

    /// Moves an agent, and if it is one of `several`, all of those.
    fn movement(&self, agent: AgentId, by: Point, several: Option<&[Selection]>) -> Edit {
        let points = &self.sketch.points;
        let Some(all) = several.filter(|all| all.contains(&Selection::Agent(agent))) else {
            return Edit::MoveAgent(agent, points[agent.0] + by);
        };
        let mut moves = Vec::new();
        for thing in all {
            if let Selection::Agent(id) = *thing {
                moves.push(Edit::MoveAgent(id, points[id.0] + by));
            }
        }
        Edit::Each(moves)
    }

    pub(super) fn key(
        &mut self,
        event: &KeyboardEvent,
        several: Option<&[Selection]>,
    ) -> Option<Action> {
        // The buttons below the drawing keep their keys.
        let svg = browser::closest(event, "svg")?;
        if !browser::is_plain(event) {
            return None;
        }
        let key = event.key();
        let focused = target_of(event).map_or(Selection::Nothing, selection_of);
        let action = match (key.as_str(), focused, self.connecting) {
            ("n" | "N", ..) => Some(Action::Edit(Edit::AddAgent(self.sketch.free_place()))),
            ("Escape", _, Some(_)) => {
                self.connecting = None;
                None
            }
            (_, Selection::Nothing, _) => return None,
            ("c" | "C" | "Enter", Selection::Agent(to), Some(from)) => {
                self.connecting = None;
                if from == to { None } else { Some(Action::Edit(Edit::Connect(from, to))) }
            }
            ("c" | "C", Selection::Agent(from), None) => {
                self.connecting = Some(from);
                None
            }
            (_, Selection::Agent(agent), _) if let Some(direction) = direction(&key) => {
                self.nudge(agent, direction, several)
            }
            ("Delete" | "Backspace", ..) => {
                // The focus would vanish with what it is on.
                let _ = svg.unchecked_into::<HtmlElement>().focus();
                Some(Action::Edit(several.map_or(Edit::Remove(focused), removal)))
            }
            ("Enter" | " ", ..) if event.shift_key() || several.is_some() => {
                Some(Action::Toggle(focused))
            }
            ("Enter" | " ", ..) => Some(Action::Select(focused)),
            _ => return None,
        };
        event.prevent_default();
        action
    }

    fn nudge(
        &self,
        agent: AgentId,
        direction: Point,
        several: Option<&[Selection]>,
    ) -> Option<Action> {
        if agent.0 >= self.sketch.points.len() {
            return None;
        }
        Some(Action::Edit(self.movement(agent, direction * NUDGE, several)))
    }
}

/// Where an arrow key points.
fn direction(key: &str) -> Option<Point> {
    match key {
        "ArrowLeft" => Some(Point::new(-1.0, 0.0)),
        "ArrowRight" => Some(Point::new(1.0, 0.0)),
        "ArrowUp" => Some(Point::new(0.0, -1.0)),
        "ArrowDown" => Some(Point::new(0.0, 1.0)),
        _ => None,
    }
}

//! What the wheel, the keys, the focus and the pointers do to a viewport.

use dpop_engine::paint::Target;
use dpop_layout::{Camera, Point};
use web_sys::Element;
use yew::prelude::*;

use super::touch::{Effect, Gesture, Press};
use super::{Props, Viewport, area};
use crate::browser;
use crate::widgets::target_of;

/// How far a key moves the view.
const PAN: f64 = 80.0;
/// The factors by which a key or a button changes the scale.
pub(super) const ZOOM_IN: f64 = 1.25;
pub(super) const ZOOM_OUT: f64 = 0.8;

impl Viewport {
    pub(super) fn wheel(&self, event: &WheelEvent, camera: Camera) -> Option<Camera> {
        // Inside another page, the wheel is for scrolling that page.
        if browser::address::is_embedded() {
            return None;
        }
        let factor = (-event.delta_y().clamp(-100.0, 100.0) / 600.0).exp();
        Some(camera.zoomed(factor, self.offset(event)))
    }

    pub(super) fn key(
        &self,
        event: &KeyboardEvent,
        camera: Camera,
        props: &Props,
    ) -> Option<Camera> {
        if !browser::is_plain(event) {
            return None;
        }
        // The arrow keys step in Explore, and move an agent in Draw. So letters pan too.
        let is_on_agent = matches!(target_of(event), Some(Target::DrawnAgent(_)));
        let has_arrows = !props.follows && !is_on_agent;
        let shift = match (event.key().as_str(), has_arrows) {
            ("+" | "=", _) => return Some(camera.zoomed(ZOOM_IN, Point::default())),
            ("-", _) => return Some(camera.zoomed(ZOOM_OUT, Point::default())),
            ("0", _) => return Some(self.fitting(props)),
            ("a", _) | ("ArrowLeft", true) => Point::new(-PAN, 0.0),
            ("d", _) | ("ArrowRight", true) => Point::new(PAN, 0.0),
            ("w", _) | ("ArrowUp", true) => Point::new(0.0, -PAN),
            ("s", _) | ("ArrowDown", true) => Point::new(0.0, PAN),
            _ => return None,
        };
        event.prevent_default();
        Some(camera.panned(shift))
    }

    /// A view of what the keyboard has just reached, if that is out of sight.
    pub(super) fn reveal(&self, event: &FocusEvent, camera: Camera) -> Option<Camera> {
        let middle = area(&browser::closest(event, "[role=button]")?).middle();
        let frame = self.frame();
        if frame.distance(middle) > 0.0 {
            Some(camera.panned(middle - frame.middle()))
        } else {
            None
        }
    }

    pub(super) fn pointer_down(&mut self, event: &PointerEvent, camera: Camera) -> Option<Effect> {
        if event.button() != 0 {
            return None;
        }
        let id = event.pointer_id();
        let offset = self.offset(event);
        if let Some(svg) = self.node.cast::<Element>() {
            // Without capture a drag would merely end at the canvas's edge.
            let _ = svg.set_pointer_capture(id);
        }
        if let Some(press) = &mut self.press
            && !event.is_primary()
        {
            press.join(id, offset, camera);
            return Some(Effect::Report(Gesture::Cancel));
        }
        self.press = Some(Press::new(id, offset, camera, target_of(event)));
        None
    }

    pub(super) fn pointer_moved(&mut self, event: &PointerEvent) -> Option<Effect> {
        // Finding the offset makes the browser lay out the page, which a hovering pointer can spare it.
        self.press.as_ref()?;
        let offset = self.offset(event);
        self.press.as_mut()?.move_to(event.pointer_id(), offset)
    }

    pub(super) fn pointer_up(&mut self, event: &PointerEvent, camera: Camera) -> Option<Effect> {
        let id = event.pointer_id();
        let offset = self.offset(event);
        let press = self.press.as_mut().filter(|press| press.has(id))?;
        let effect = press.lift(id, offset, camera);
        if press.is_over() {
            self.press = None;
        }
        let is_adding = event.shift_key() || event.ctrl_key() || event.meta_key();
        match effect {
            Some(Effect::Report(Gesture::Click(Some(target), _))) if is_adding => {
                Some(Effect::Report(Gesture::AddingClick(target)))
            }
            effect => effect,
        }
    }

    /// Where the pointer is, from the middle of the canvas.
    fn offset(&self, event: &MouseEvent) -> Point {
        Point::new(event.client_x().into(), event.client_y().into()) - self.frame().middle()
    }
}

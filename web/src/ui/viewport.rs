//! The canvas that Draw and Explore share: an SVG that can be panned and zoomed.

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::geometry::{Bounds, Camera, Point};

/// A press that moves less than this many pixels is a click.
const DRAG_THRESHOLD: f64 = 5.0;
/// If all of the drawing would be smaller than this, the view follows the action instead.
const READABLE_SCALE: f64 = 0.6;
const FOLLOWING_SCALE: f64 = 0.85;
/// How much of the drawing's width is kept in view then: enough for a caption on either side.
const FOLLOWING_WIDTH: f64 = 560.0;

/// What a pointer does, in the drawing's coordinates. A target is an element's `data-target`.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Gesture {
    Click(Option<String>, Point),
    /// A `data-draggable` target, where it was pressed, and where the pointer is.
    Drag(String, Point, Point),
    Drop(String, Point, Point),
    Cancel,
}

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub label: AttrValue,
    /// What to show until the user pans or zooms.
    pub bounds: Bounds,
    #[prop_or_default]
    pub focus: Option<Point>,
    /// Whether the view stays as it first was when `bounds` change, while `focus` is in it.
    #[prop_or_default]
    pub steady: bool,
    pub on_gesture: Callback<Gesture>,
    pub children: Html,
}

pub(super) enum Message {
    Resized,
    Down(PointerEvent),
    Moved(PointerEvent),
    Up(PointerEvent),
    Cancelled,
    Wheel(WheelEvent),
    Zoom(f64),
    Fit,
}

struct Press {
    pointer: i32,
    target: Option<String>,
    draggable: bool,
    offset: Point,
    camera: Camera,
    moved: bool,
}

pub(super) struct Viewport {
    node: NodeRef,
    size: Point,
    /// Set once the user has chosen a view.
    chosen: Option<Camera>,
    /// The bounds that the automatic view fits.
    bounds: Bounds,
    press: Option<Press>,
    observer: Option<(ResizeObserver, Closure<dyn Fn()>)>,
}

impl Component for Viewport {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        Self {
            node: NodeRef::default(),
            size: Point::default(),
            chosen: None,
            bounds: context.props().bounds,
            press: None,
            observer: None,
        }
    }

    fn changed(&mut self, context: &Context<Self>, before: &Props) -> bool {
        let Props { bounds, steady, focus, .. } = *context.props();
        let is_hidden = |point: Point| !self.camera(context).shows(point, self.size);
        if bounds != before.bounds && (!steady || focus.is_some_and(is_hidden)) {
            (self.bounds, self.chosen) = (bounds, None);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let (camera, report) = (self.camera(context), &context.props().on_gesture);
        match message {
            Message::Resized => self.size = self.frame().1,
            Message::Wheel(event) => {
                let factor = (-event.delta_y().clamp(-100.0, 100.0) / 600.0).exp();
                self.chosen = Some(camera.zoomed(factor, self.offset(&event)));
            }
            Message::Zoom(factor) => self.chosen = Some(camera.zoomed(factor, Point::default())),
            Message::Fit => self.chosen = Some(Camera::fit(context.props().bounds, self.size)),
            Message::Down(event) if event.button() == 0 && self.press.is_none() => {
                self.press(&event, camera)
            }
            Message::Down(_) => return false,
            Message::Moved(event) | Message::Up(event)
                if self.press.as_ref().is_none_or(|p| p.pointer != event.pointer_id()) =>
            {
                return false;
            }
            Message::Moved(event) => self.drag(&event, report, Gesture::Drag),
            Message::Up(event) => {
                self.drag(&event, report, Gesture::Drop);
                if let Some(Press { target, offset, moved: false, .. }) = self.press.take() {
                    report.emit(Gesture::Click(target, camera.point_at(offset)));
                }
            }
            Message::Cancelled => {
                self.press.take().iter().for_each(|_| report.emit(Gesture::Cancel))
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (link, props) = (context.link(), context.props());
        let size = self.size;
        let zoom = |factor: f64| link.callback(move |_| Message::Zoom(factor));
        let gliding = self.chosen.is_none() && !props.steady;
        html! {
            <>
                <svg
                    ref={self.node.clone()}
                    class="viewport"
                    role="group"
                    aria-label={props.label.clone()}
                    onwheel={link.callback(Message::Wheel)}
                    onpointerdown={link.callback(Message::Down)}
                    onpointermove={link.callback(Message::Moved)}
                    onpointerup={link.callback(Message::Up)}
                    onpointercancel={link.callback(|_| Message::Cancelled)}
                >
                    if size.x > 0.0 {
                        <g
                            class={classes!(gliding.then_some("gliding"))}
                            style={self.camera(context).style(size)}
                        >
                            { props.children.clone() }
                        </g>
                    }
                </svg>
                <div class="zoom">
                    <button aria-label="Zoom out" onclick={zoom(0.8)}>{ "−" }</button>
                    <button aria-label="Zoom in" onclick={zoom(1.25)}>{ "+" }</button>
                    <button onclick={link.callback(|_| Message::Fit)}>{ "Fit" }</button>
                </div>
            </>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        let Some(frame) = self.node.get().and_then(|svg| svg.parent_element()).filter(|_| first)
        else {
            return;
        };
        let link = context.link().clone();
        link.send_message(Message::Resized);
        let callback = Closure::<dyn Fn()>::new(move || link.send_message(Message::Resized));
        if let Ok(observer) = ResizeObserver::new(callback.as_ref().unchecked_ref()) {
            observer.observe(&frame);
            self.observer = Some((observer, callback));
        }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        self.observer.iter().for_each(|(observer, _)| observer.disconnect());
    }
}

impl Viewport {
    fn camera(&self, context: &Context<Self>) -> Camera {
        let whole = Camera::fit(self.bounds, self.size);
        let following = context
            .props()
            .focus
            .filter(|_| whole.scale < READABLE_SCALE && !context.props().steady);
        let scale = FOLLOWING_SCALE.min(self.size.x / FOLLOWING_WIDTH);
        self.chosen.or(following.map(|centre| Camera { centre, scale })).unwrap_or(whole)
    }

    /// The canvas's top left corner in the window, and its size.
    fn frame(&self) -> (Point, Point) {
        let rectangle = self.node.cast::<Element>().map(|svg| svg.get_bounding_client_rect());
        rectangle.map_or_else(Default::default, |r| {
            (Point::new(r.x(), r.y()), Point::new(r.width(), r.height()))
        })
    }

    /// Where the pointer is, from the middle of the canvas.
    fn offset(&self, event: &MouseEvent) -> Point {
        let (origin, size) = self.frame();
        Point::new(event.client_x().into(), event.client_y().into()) - origin - size * 0.5
    }

    fn press(&mut self, event: &PointerEvent, camera: Camera) {
        let element = event
            .target_dyn_into::<Element>()
            .and_then(|element| element.closest("[data-target]").ok().flatten());
        let target = element.as_ref().and_then(|element| element.get_attribute("data-target"));
        let draggable = element.is_some_and(|element| element.has_attribute("data-draggable"));
        // Without capture a drag would merely end at the canvas's edge.
        let _ = self.node.cast::<Element>().map(|svg| svg.set_pointer_capture(event.pointer_id()));
        self.press = Some(Press {
            pointer: event.pointer_id(),
            target,
            draggable,
            offset: self.offset(event),
            camera,
            moved: false,
        });
    }

    /// Reports the dragging of a target, or pans the view.
    fn drag(
        &mut self,
        event: &PointerEvent,
        report: &Callback<Gesture>,
        gesture: fn(String, Point, Point) -> Gesture,
    ) {
        let offset = self.offset(event);
        let Some(press) = &mut self.press else { return };
        press.moved |= offset.distance(press.offset) > DRAG_THRESHOLD;
        let (from, to) = (press.camera.point_at(press.offset), press.camera.point_at(offset));
        match press.target.clone().filter(|_| press.draggable) {
            _ if !press.moved => {}
            Some(target) => report.emit(gesture(target, from, to)),
            None => {
                self.chosen =
                    Some(Camera { centre: press.camera.centre + from - to, ..press.camera })
            }
        }
    }
}

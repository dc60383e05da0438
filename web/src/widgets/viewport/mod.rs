//! The canvas that Draw and Explore share: an SVG that can be panned and zoomed.

mod overview;
mod touch;

use dpop_layout::{Bounds, Camera, Point, least_type};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use super::button;
use crate::browser;
pub(crate) use touch::Gesture;
use touch::{Effect, Press};

/// How far a key moves the view.
const PAN: f64 = 80.0;

/// The smallest type that can be read at the present zoom, in pixels of the drawing. It is a context
/// for all that is drawn, and the styles have it as `--smallest`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct SmallestType(pub u32);

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub label: AttrValue,
    /// What to show until the user pans or zooms.
    pub bounds: Bounds,
    /// The middle of each agent. Panning keeps one of them in view.
    pub agents: Vec<Point>,
    /// How much larger than usual the drawing is shown, if there is room.
    pub magnification: f64,
    /// What is kept in view when it changes, the most needed first.
    pub wanted: Vec<Bounds>,
    /// If all of the drawing would be smaller than this scale, a part is shown at this scale.
    pub legible_scale: f64,
    /// Whether that part is always what is `wanted`. Otherwise the view stays as it is, also when
    /// `bounds` change, for as long as that is in it.
    pub follows: bool,
    pub on_gesture: Callback<Gesture>,
    #[prop_or_default]
    pub on_resize: Callback<Point>,
    pub legend: Html,
    pub children: Html,
}

impl Props {
    /// A view that stays still leaves room for what is added to the drawing.
    fn largest_scale(&self) -> f64 {
        self.magnification * if self.follows { 1.1 } else { 1.0 }
    }

    fn focus(&self) -> Option<Point> {
        self.wanted.first().map(|area| area.middle())
    }
}

pub(crate) enum Message {
    Resized,
    Down(PointerEvent),
    Moved(PointerEvent),
    Up(PointerEvent),
    Cancelled,
    Wheel(WheelEvent),
    Key(KeyboardEvent),
    Focused(FocusEvent),
    Zoom(f64),
    Fit,
}

pub(crate) struct Viewport {
    node: NodeRef,
    size: Point,
    /// Set once the user has chosen a view.
    chosen: Option<Camera>,
    /// The bounds that the automatic view fits, and its least scale.
    bounds: Bounds,
    legible_scale: f64,
    press: Option<Press>,
    observer: Option<(ResizeObserver, Closure<dyn Fn()>)>,
}

impl Component for Viewport {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let (node, size, chosen, press, observer) = Default::default();
        let Props { bounds, legible_scale, .. } = *context.props();
        Self { node, size, chosen, bounds, legible_scale, press, observer }
    }

    fn changed(&mut self, context: &Context<Self>, before: &Props) -> bool {
        let Props { bounds, follows, legible_scale, .. } = context.props();
        let camera = self.camera(context);
        let focus = context.props().focus();
        let hidden =
            focus.filter(|&point| focus != before.focus() && !camera.shows(point, self.size));
        // Without a focus, many things have changed at once.
        let is_lost = || {
            focus.is_none()
                && ![bounds.low, bounds.high]
                    .iter()
                    .all(|&corner| camera.shows(corner, self.size * 1.25))
        };
        if *bounds != before.bounds && (*follows || hidden.is_some() || is_lost()) {
            self.bounds = *bounds;
            self.legible_scale = *legible_scale;
            self.chosen = None;
        } else if *follows {
            self.legible_scale = *legible_scale;
        }
        let camera = self.camera(context);
        if let Some(centre) = hidden.filter(|&point| !camera.shows(point, self.size)) {
            self.chosen =
                self.chosen.or((!follows).then_some(camera)).map(|view| view.centred_on(centre));
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let camera = self.camera(context);
        let props = context.props();
        let effect = match message {
            Message::Resized => {
                self.size = self.frame().size();
                props.on_resize.emit(self.size);
                return true;
            }
            // Inside another page, the wheel is for scrolling that page.
            Message::Wheel(_) if browser::address::is_embedded() => None,
            Message::Wheel(event) => {
                let factor = (-event.delta_y().clamp(-100.0, 100.0) / 600.0).exp();
                Some(Effect::Look(camera.zoomed(factor, self.offset(&event))))
            }
            Message::Zoom(factor) => Some(Effect::Look(camera.zoomed(factor, Point::default()))),
            Message::Fit => {
                Some(Effect::Look(Camera::fit(props.bounds, self.size, props.largest_scale())))
            }
            Message::Key(event) => return self.key(context, &event),
            Message::Focused(event) => self.reveal(&event, camera).map(Effect::Look),
            Message::Down(event) => self.press(&event, camera),
            Message::Moved(event) => {
                let at = self.press.as_ref().map(|_| self.offset(&event));
                self.press
                    .as_mut()
                    .zip(at)
                    .and_then(|(press, at)| press.move_to(event.pointer_id(), at))
            }
            Message::Up(event) => {
                let id = event.pointer_id();
                let at = self.offset(&event);
                let effect = self
                    .press
                    .as_mut()
                    .filter(|press| press.has(id))
                    .and_then(|press| press.lift(id, at, camera));
                self.press.take_if(|press| press.is_over());
                let is_adding = event.shift_key() || event.ctrl_key() || event.meta_key();
                match effect {
                    Some(Effect::Report(Gesture::Click(Some(target), _))) if is_adding => {
                        Some(Effect::Report(Gesture::AddingClick(target)))
                    }
                    effect => effect,
                }
            }
            Message::Cancelled => self.press.take().map(|_| Effect::Report(Gesture::Cancel)),
        };
        match effect {
            Some(Effect::Look(camera)) => {
                let camera = camera.keeping_one_of(&props.agents, self.size);
                return self.chosen.replace(camera) != Some(camera);
            }
            Some(Effect::Report(gesture)) => props.on_gesture.emit(gesture),
            None => {}
        }
        false
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let props = context.props();
        let zoom = |label: &'static str, text: &'static str, factor: f64| {
            html! {
                <button aria-label={label} onclick={link.callback(move |_| Message::Zoom(factor))}>
                    { text }
                </button>
            }
        };
        let gliding = self.chosen.is_none() && props.follows;
        let camera = self.camera(context);
        let is_sized = self.size.x > 0.0;
        let smallest =
            SmallestType((least_type(props.magnification) / camera.scale - 1e-6).ceil() as u32);
        let view = camera.view(self.size);
        let is_partial =
            is_sized && props.agents.iter().any(|&agent| !camera.shows(agent, self.size));
        html! {
            <>
                <div class="frame" style={format!("--smallest: {}px", smallest.0)}>
                    <svg
                        ref={self.node.clone()}
                        class="viewport"
                        role="group"
                        tabindex="0"
                        aria-label={props.label.clone()}
                        onwheel={link.callback(Message::Wheel)}
                        onkeydown={link.callback(Message::Key)}
                        onfocusin={link.callback(Message::Focused)}
                        onpointerdown={link.callback(Message::Down)}
                        onpointermove={link.callback(Message::Moved)}
                        onpointerup={link.callback(Message::Up)}
                        onpointercancel={link.callback(|_| Message::Cancelled)}
                    >
                        if is_sized {
                            <g
                                class={classes!(gliding.then_some("gliding"))}
                                style={camera.style(self.size)}
                            >
                                <ContextProvider<SmallestType> context={smallest}>
                                    { props.children.clone() }
                                </ContextProvider<SmallestType>>
                            </g>
                        }
                    </svg>
                    if is_partial && (props.follows || camera.scale <= self.legible_scale) {
                        { overview::overview(&props.agents, props.focus(), props.bounds, view) }
                    }
                </div>
                <div class="footer">
                    <p class="legend">{ props.legend.clone() }</p>
                    <div class={classes!("zoom", (is_partial || self.chosen.is_some()).then_some("needed"))}>
                        { zoom("Zoom out", "−", 0.8) }
                        { zoom("Zoom in", "+", 1.25) }
                        { button("Fit", link.callback(|_| Message::Fit)) }
                    </div>
                </div>
            </>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        // On a phone a step can resize the canvas, and the observer would tell that a frame late.
        if !first && browser::is_phone() && self.frame().size() != self.size {
            context.link().send_message(Message::Resized);
        }
        let Some(frame) = self.node.get().and_then(|svg| svg.parent_element()).filter(|_| first)
        else {
            return;
        };
        let link = context.link().clone();
        link.send_message(Message::Resized);
        // A new size can change the layout again, which must not happen inside the observer's call.
        let callback = Closure::<dyn Fn()>::new(move || {
            let link = link.clone();
            gloo_timers::callback::Timeout::new(0, move || link.send_message(Message::Resized))
                .forget();
        });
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
        let props = context.props();
        let whole = Camera::fit(self.bounds, self.size, props.largest_scale());
        let near = (whole.scale < self.legible_scale).then(|| {
            let wanted = if props.follows { &props.wanted[..] } else { &[] };
            Camera::follow(wanted, self.bounds, self.size, self.legible_scale)
                .keeping_one_of(&props.agents, self.size)
        });
        self.chosen.or(near).unwrap_or(whole)
    }

    /// The canvas's place in the window.
    fn frame(&self) -> Bounds {
        self.node.cast::<Element>().as_ref().map(area).unwrap_or_default()
    }

    /// Where the pointer is, from the middle of the canvas.
    fn offset(&self, event: &MouseEvent) -> Point {
        Point::new(event.client_x().into(), event.client_y().into()) - self.frame().middle()
    }

    fn press(&mut self, event: &PointerEvent, camera: Camera) -> Option<Effect> {
        (event.button() == 0).then_some(())?;
        let id = event.pointer_id();
        let at = self.offset(event);
        let element = browser::closest(event, "[data-target]");
        // Without capture a drag would merely end at the canvas's edge.
        let _ = self.node.cast::<Element>().map(|svg| svg.set_pointer_capture(id));
        if let Some(press) = self.press.as_mut().filter(|_| !event.is_primary()) {
            press.join(id, at, camera);
            return Some(Effect::Report(Gesture::Cancel));
        }
        let target = element.as_ref().and_then(|element| element.get_attribute("data-target"));
        let draggable = element.is_some_and(|element| element.has_attribute("data-draggable"));
        self.press = Some(Press::new(id, at, camera, target, draggable));
        None
    }

    /// In Explore the arrow keys step, so letters pan too.
    fn key(&mut self, context: &Context<Self>, event: &KeyboardEvent) -> bool {
        if !crate::browser::is_plain(event) {
            return false;
        }
        let has_arrows =
            !context.props().follows && browser::closest(event, "[data-draggable]").is_none();
        let (x, y) = match (event.key().as_str(), has_arrows) {
            ("+" | "=", _) => return Component::update(self, context, Message::Zoom(1.25)),
            ("-", _) => return Component::update(self, context, Message::Zoom(0.8)),
            ("0", _) => return Component::update(self, context, Message::Fit),
            ("a", _) | ("ArrowLeft", true) => (-PAN, 0.0),
            ("d", _) | ("ArrowRight", true) => (PAN, 0.0),
            ("w", _) | ("ArrowUp", true) => (0.0, -PAN),
            ("s", _) | ("ArrowDown", true) => (0.0, PAN),
            _ => return false,
        };
        event.prevent_default();
        let panned = self.camera(context).panned(Point::new(x, y));
        self.chosen = Some(panned.keeping_one_of(&context.props().agents, self.size));
        true
    }

    /// A view of what the keyboard has just reached, if that is out of sight.
    fn reveal(&self, event: &FocusEvent, camera: Camera) -> Option<Camera> {
        let middle = area(&browser::closest(event, "[role=button]")?).middle();
        (self.frame().distance(middle) > 0.0).then(|| camera.panned(middle - self.frame().middle()))
    }
}

fn area(element: &Element) -> Bounds {
    let area = element.get_bounding_client_rect();
    Bounds::around([Point::new(area.left(), area.top()), Point::new(area.right(), area.bottom())])
}

//! The canvas that Draw and Explore share: an SVG that can be panned and zoomed.

mod input;
mod overview;
mod touch;

use dpop_layout::{Bounds, Camera, Point, least_type};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use super::button;
use crate::browser;
use input::{ZOOM_IN, ZOOM_OUT};
pub(crate) use touch::Gesture;
use touch::{Effect, Press};

/// The smallest type that can be read at the present zoom, in pixels of the drawing. It is a context
/// for all that is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct SmallestType(pub u32);

impl SmallestType {
    fn at(camera: Camera, magnification: f64) -> Self {
        // At a scale that was chosen for some size of type, a rounding error must not rule that out.
        Self((least_type(magnification) / camera.scale - 1e-6).ceil() as u32)
    }
}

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
    /// How far a small drawing is enlarged to fill the view, before `magnification`.
    #[prop_or(1.0)]
    pub largest_scale: f64,
    pub on_gesture: Callback<Gesture>,
    #[prop_or_default]
    pub on_resize: Callback<Point>,
    pub legend: Html,
    pub children: Html,
}

impl Props {
    fn largest_scale(&self) -> f64 {
        self.magnification * self.largest_scale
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
    /// The bounds that the automatic view fits.
    bounds: Bounds,
    /// The least scale of the automatic view.
    legible_scale: f64,
    press: Option<Press>,
    /// With its callback, which must live as long as it does.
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
            legible_scale: context.props().legible_scale,
            press: None,
            observer: None,
        }
    }

    fn changed(&mut self, context: &Context<Self>, before: &Props) -> bool {
        let props = context.props();
        let new_focus = if props.focus() == before.focus() { None } else { props.focus() };
        let hidden = new_focus.filter(|&point| !self.camera(props).shows(point, self.size));

        let starts_again = props.bounds != before.bounds
            && (props.follows || hidden.is_some() || self.has_lost_the_drawing(props));
        if starts_again {
            self.bounds = props.bounds;
            self.chosen = None;
        }
        if starts_again || props.follows {
            self.legible_scale = props.legible_scale;
        }

        // An automatic view that follows finds the focus by itself. Any other is moved there.
        let camera = self.camera(props);
        if let Some(focus) = hidden
            && !camera.shows(focus, self.size)
            && (self.chosen.is_some() || !props.follows)
        {
            self.chosen = Some(camera.centred_on(focus));
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        let camera = self.camera(props);
        let effect = match message {
            Message::Resized => {
                self.size = self.frame().size();
                props.on_resize.emit(self.size);
                return true;
            }
            Message::Zoom(factor) => Some(Effect::Look(camera.zoomed(factor, Point::default()))),
            Message::Fit => Some(Effect::Look(self.fitting(props))),
            Message::Wheel(event) => self.wheel(&event, camera).map(Effect::Look),
            Message::Key(event) => self.key(&event, camera, props).map(Effect::Look),
            Message::Focused(event) => self.reveal(&event, camera).map(Effect::Look),
            Message::Down(event) => self.pointer_down(&event, camera),
            Message::Moved(event) => self.pointer_moved(&event),
            Message::Up(event) => self.pointer_up(&event, camera),
            Message::Cancelled => self.press.take().and(Some(Effect::Report(Gesture::Cancel))),
        };
        match effect {
            Some(Effect::Look(camera)) => {
                let camera = camera.keeping_one_of(&props.agents, self.size);
                self.chosen.replace(camera) != Some(camera)
            }
            Some(Effect::Report(gesture)) => {
                props.on_gesture.emit(gesture);
                false
            }
            None => false,
        }
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let link = context.link();
        let props = context.props();
        let camera = self.camera(props);
        let is_gliding = self.chosen.is_none() && props.follows;
        let is_sized = self.size.x > 0.0;
        let view = camera.view(self.size);
        let is_whole = view.with(props.bounds) == view;
        let is_partial = is_sized
            && !is_whole
            && props.agents.iter().any(|&agent| !camera.shows(agent, self.size));
        let has_overview = is_partial && (props.follows || camera.scale <= self.legible_scale);
        let smallest = SmallestType::at(camera, props.magnification);
        html! {
            <>
                <div class="frame">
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
                                class={classes!(is_gliding.then_some("gliding"))}
                                style={camera.style(self.size)}
                            >
                                <ContextProvider<SmallestType> context={smallest}>
                                    { props.children.clone() }
                                </ContextProvider<SmallestType>>
                            </g>
                        }
                    </svg>
                    if has_overview {
                        { overview::overview(props, camera, self.size) }
                    }
                </div>
                <div class="footer">
                    <p class="legend">{ props.legend.clone() }</p>
                    <div class={classes!("zoom", (is_partial || self.chosen.is_some()).then_some("needed"))}>
                        <button aria-label="Zoom out" onclick={link.callback(|_| Message::Zoom(ZOOM_OUT))}>
                            { "−" }
                        </button>
                        <button aria-label="Zoom in" onclick={link.callback(|_| Message::Zoom(ZOOM_IN))}>
                            { "+" }
                        </button>
                        { button("Fit", link.callback(|_| Message::Fit)) }
                    </div>
                </div>
            </>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first: bool) {
        if first {
            self.observe_size(context);
        } else if browser::is_phone() && self.frame().size() != self.size {
            // On a phone a step can resize the canvas, and the observer would tell that a frame late.
            context.link().send_message(Message::Resized);
        }
    }

    fn destroy(&mut self, _: &Context<Self>) {
        if let Some((observer, _)) = &self.observer {
            observer.disconnect();
        }
    }
}

impl Viewport {
    /// The view that the user has chosen, or else the automatic one.
    fn camera(&self, props: &Props) -> Camera {
        if let Some(chosen) = self.chosen {
            return chosen;
        }
        let whole = Camera::fit(self.bounds, self.size, props.largest_scale());
        if whole.scale < self.legible_scale {
            let wanted = if props.follows { &props.wanted[..] } else { &[] };
            let near = Camera::follow(wanted, self.bounds, self.size, self.legible_scale);
            return near.keeping_one_of(&props.agents, self.size);
        }
        whole
    }

    /// A view of all of the drawing, however small that is.
    fn fitting(&self, props: &Props) -> Camera {
        Camera::fit(props.bounds, self.size, props.largest_scale())
    }

    /// Whether a change to many things at once, which has no focus, has left a corner well out of view.
    fn has_lost_the_drawing(&self, props: &Props) -> bool {
        let camera = self.camera(props);
        let generous = self.size * 1.25;
        let Bounds { low, high } = props.bounds;
        props.focus().is_none() && !(camera.shows(low, generous) && camera.shows(high, generous))
    }

    /// The canvas's place in the window.
    fn frame(&self) -> Bounds {
        self.node.cast::<Element>().as_ref().map(area).unwrap_or_default()
    }

    fn observe_size(&mut self, context: &Context<Self>) {
        let Some(frame) = self.node.get().and_then(|svg| svg.parent_element()) else { return };
        let link = context.link().clone();
        link.send_message(Message::Resized);
        // A new size can change the layout again, which must not happen inside the observer's call.
        let callback = Closure::<dyn Fn()>::new(move || {
            let link = link.clone();
            Timeout::new(0, move || link.send_message(Message::Resized)).forget();
        });
        if let Ok(observer) = ResizeObserver::new(callback.as_ref().unchecked_ref()) {
            observer.observe(&frame);
            self.observer = Some((observer, callback));
        }
    }
}

/// An element's place in the window.
fn area(element: &Element) -> Bounds {
    let area = element.get_bounding_client_rect();
    Bounds::around([Point::new(area.left(), area.top()), Point::new(area.right(), area.bottom())])
}

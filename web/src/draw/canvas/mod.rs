//! The drawing: the instance's picture, with what is being done to it on top.

mod ghost;
mod input;
mod legend;

use std::rc::Rc;

use dpop_asp::Clock;
use dpop_engine::hard_constraints;
use dpop_engine::paint::{Picture, Selected};
use dpop_layout::{Bounds, MAX_READ_AT_ONCE, Point, Sketch, least_type, type_in_circle};
use dpop_model::{AgentId, ConstraintId, Instance};
use yew::prelude::*;

use super::action::Dispatch;
use super::edit::Selection;
use crate::browser;
use crate::document::Document;
use crate::widgets::{Exhibit, Gesture, Painting, Viewport};
use ghost::Ghost;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub document: Rc<Document>,
    pub selection: Selection,
    /// While several things are being selected, those.
    pub several: Option<Vec<Selection>>,
    /// The agents that a constraint is about to join.
    pub to_connect: Option<[AgentId; 2]>,
    pub magnification: f64,
    /// Whether the text has an error, so that nothing can be drawn.
    pub is_waiting: bool,
    pub dispatch: Dispatch,
}

pub(super) enum Message {
    Gesture(Gesture),
    Key(KeyboardEvent),
}

/// An agent that is being dragged.
#[derive(Clone, Copy)]
struct Drag {
    agent: AgentId,
    /// Where it would land.
    point: Point,
    /// The other agent under the pointer.
    over: Option<AgentId>,
}

pub(super) struct Canvas {
    sketch: Sketch,
    hard: Vec<ConstraintId>,
    drag: Option<Drag>,
    /// The agent on which C was pressed, until it is pressed on another.
    connecting: Option<AgentId>,
}

impl Component for Canvas {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let instance = context.props().document.instance().cloned().unwrap_or_default();
        let hard = hard_constraints(&instance, &(Rc::new(browser::now) as Clock));
        Self { sketch: Sketch::new(&instance), hard, drag: None, connecting: None }
    }

    fn changed(&mut self, context: &Context<Self>, before: &Props) -> bool {
        if context.props().document != before.document {
            *self = Component::create(context);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let several = context.props().several.as_deref();
        let action = match message {
            Message::Gesture(gesture) => self.gesture(gesture, several),
            Message::Key(event) => self.key(&event, several),
        };
        if let Some(action) = action {
            context.props().dispatch.emit(action);
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        let link = context.link();
        let instance = props.document.instance().cloned().unwrap_or_default();
        let points = &self.sketch.points;
        let picture =
            Picture::of_sketch(&instance, &self.sketch, &self.hard, &self.selected(props));
        let wanted = match props.selection {
            Selection::Agent(id) => vec![Bounds::at(points[id.0], Point::default())],
            Selection::Constraint(_) | Selection::Nothing => Vec::new(),
        };
        html! {
            <div class="sheet" onkeydown={link.callback(Message::Key)}>
                <Viewport
                    label="The agents and their constraints"
                    bounds={self.sketch.bounds()}
                    magnification={props.magnification}
                    agents={points.clone()}
                    {wanted}
                    legible_scale={legible_scale(&instance, props.magnification)}
                    follows=false
                    legend={legend::view(!self.hard.is_empty())}
                    on_gesture={link.callback(Message::Gesture)}
                >
                    <Painting exhibit={Rc::new(Exhibit { picture, headline: String::new() })} />
                    if let Some(drag) = self.drag {
                        <Ghost
                            from={points[drag.agent.0]}
                            to={drag.over.map_or(drag.point, |over| points[over.0])}
                            is_connecting={drag.over.is_some()}
                        />
                    }
                </Viewport>
                <p
                    class={classes!("prompt", points.is_empty().then_some("invitation"))}
                    role="status"
                >
                    { self.prompt(&instance, props.is_waiting) }
                </p>
            </div>
        }
    }
}

impl Canvas {
    /// What is selected, and the agents that are about to be connected.
    fn selected(&self, props: &Props) -> Selected {
        let mut selected = Selected::default();
        for &thing in props.several.iter().flatten().chain([&props.selection]) {
            match thing {
                Selection::Agent(id) => selected.agents.push(id),
                Selection::Constraint(id) => selected.constraints.push(id),
                Selection::Nothing => {}
            }
        }
        selected.agents.extend(self.drag.and_then(|drag| drag.over));
        selected.agents.extend(self.connecting);
        selected.agents.extend(props.to_connect.iter().flatten());
        selected
    }

    fn prompt(&self, instance: &Instance, is_waiting: bool) -> String {
        if let Some(from) = self.connecting {
            let name = &instance[from].name;
            format!("Go to another agent and press C to connect it with {name}. Escape cancels.")
        } else if !self.sketch.points.is_empty() {
            String::new()
        } else if is_waiting {
            "The drawing appears once its text is mended.".to_owned()
        } else {
            format!("{} anywhere to add the first agent.", browser::click_or_tap())
        }
    }
}

/// The scale below which some name could not be read. Very many agents are all shown at any scale.
fn legible_scale(instance: &Instance, magnification: f64) -> f64 {
    if instance.agents.len() > MAX_READ_AT_ONCE {
        return 0.0;
    }
    let sizes = instance.agents.iter().map(|agent| type_in_circle(&agent.name.to_string(), &[]));
    sizes.min().map_or(0.0, |size| least_type(magnification) / f64::from(size))
}

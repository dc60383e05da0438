//! The drawing, and what pointers and keys do to it.

use std::rc::Rc;

use dpop_asp::Clock;
use dpop_engine::hard_constraints;
use dpop_layout::{Bounds, Curve, MAX_READ_AT_ONCE, Point, Sketch, least_type, type_in_circle};
use dpop_model::{AgentId, ConstraintId};
use dpop_tutor::count;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::action::{Action, Dispatch};
use super::edit::{Edit, Selection};
use super::hub;
use crate::browser;
use crate::document::Document;
use crate::widgets::{Gesture, SmallestType, Viewport, agent_circle};

/// With more agents than this, the drawing is seen from afar and names fill their circles.
const MAX_NEAR: usize = 9;
/// How far an arrow key moves an agent.
const NUDGE: f64 = 20.0;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub document: Rc<Document>,
    pub selection: Selection,
    /// While several things are being selected, those.
    pub several: Option<Vec<Selection>>,
    pub magnification: f64,
    /// Whether the text has an error, so that nothing can be drawn.
    pub is_waiting: bool,
    pub dispatch: Dispatch,
}

pub(super) enum Message {
    Gesture(Gesture),
    Key(KeyboardEvent),
}

/// An agent that is being dragged: where it would land, and on whom.
#[derive(Clone, Copy)]
struct Drag {
    agent: AgentId,
    point: Point,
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
        let action = match message {
            Message::Gesture(gesture) => self.gesture(gesture, context.props().several.as_deref()),
            Message::Key(event) => self.key(&event, context.props().several.as_deref()),
        };
        action.into_iter().for_each(|action| context.props().dispatch.emit(action));
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { document, selection, several, magnification, .. } = context.props();
        let link = context.link();
        let is_selected = |thing: Selection| {
            *selection == thing || several.iter().flatten().any(|&one| one == thing)
        };
        let instance = document.instance().cloned().unwrap_or_default();
        let points = &self.sketch.points;
        let owned = instance.variables_by_owner();
        let is_far = points.len() > MAX_NEAR;
        let agent = |id: AgentId| {
            let name = instance[id].name.to_string();
            let is_target = self.drag.is_some_and(|drag| drag.over == Some(id));
            let content = match owned[id.0][..] {
                [only] => Some(instance[only].name.to_string())
                    .filter(|variable| *variable != name)
                    .unwrap_or_default(),
                ref all => count(all.len(), "var"),
            };
            let selected =
                is_selected(Selection::Agent(id)) || is_target || self.connecting == Some(id);
            html! { <Agent {id} {name} {content} point={points[id.0]} {selected} {is_far} /> }
        };
        let names =
            instance.agents.iter().map(|agent| type_in_circle(&agent.name.to_string(), &[]));
        let smallest = (points.len() <= MAX_READ_AT_ONCE).then(|| names.min()).flatten();
        let legible_scale =
            smallest.map_or(0.0, |size| least_type(*magnification) / f64::from(size));
        let prompt = match self.connecting {
            Some(from) => format!(
                "Go to another agent and press C to connect it with {}. Escape cancels.",
                instance[from].name
            ),
            None if points.is_empty() && context.props().is_waiting => {
                "The drawing appears once its text is mended.".to_owned()
            }
            None if points.is_empty() => {
                format!("{} anywhere to add the first agent.", browser::click_or_tap())
            }
            None => String::new(),
        };
        html! {
            <div class="sheet" onkeydown={link.callback(Message::Key)}>
                <Viewport
                    label="The agents and their constraints"
                    bounds={self.sketch.bounds()}
                    magnification={*magnification}
                    agents={points.clone()}
                    wanted={if let Selection::Agent(id) = selection { vec![Bounds::at(points[id.0], Point::default())] } else { Vec::new() }}
                    {legible_scale}
                    follows=false
                    legend={hub::legend(!self.hard.is_empty())}
                    on_gesture={link.callback(Message::Gesture)}
                >
                    <g>
                        { for self.sketch.hubs.iter().map(|one| hub::view(&instance, one, &is_selected, &self.hard)) }
                    </g>
                    <g>{ for instance.agent_ids().map(agent) }</g>
                    { self.drag.map(|drag| self.ghost(drag)) }
                </Viewport>
                <p
                    class={classes!("prompt", points.is_empty().then_some("invitation"))}
                    role="status"
                >
                    { prompt }
                </p>
            </div>
        }
    }
}

fn thing(target: &str) -> Selection {
    match target.split_once(' ').map(|(kind, index)| (kind, index.parse())) {
        Some(("agent", Ok(index))) => Selection::Agent(AgentId(index)),
        Some(("constraint", Ok(index))) => Selection::Constraint(ConstraintId(index)),
        _ => Selection::Nothing,
    }
}

impl Canvas {
    fn gesture(&mut self, gesture: Gesture, several: Option<&[Selection]>) -> Option<Action> {
        let dragged = |target: &str, from: Point, to: Point| {
            let Selection::Agent(agent) = thing(target) else { return None };
            Some(Drag {
                agent,
                point: *self.sketch.points.get(agent.0)? + to - from,
                over: self.sketch.agent_at(to, agent),
            })
        };
        let (action, drag) = match gesture {
            Gesture::AddingClick(target) => (Some(Action::Toggle(thing(&target))), None),
            Gesture::Click(Some(target), _) if several.is_some() => {
                (Some(Action::Toggle(thing(&target))), None)
            }
            Gesture::Click(None, _) if several.is_some() => {
                (Some(Action::Select(Selection::Nothing)), None)
            }
            Gesture::Click(Some(target), _) => (Some(Action::Select(thing(&target))), None),
            Gesture::Click(None, point) => (Some(Action::Edit(Edit::AddAgent(point))), None),
            Gesture::Drag(target, from, to) => (None, dragged(&target, from, to)),
            Gesture::Drop(target, from, to) => {
                let edit = dragged(&target, from, to).map(|drag| match drag.over {
                    Some(other) => Edit::Connect(drag.agent, other),
                    None => self.movement(drag.agent, to - from, several),
                });
                (edit.map(Action::Edit), None)
            }
            Gesture::Cancel => (None, None),
        };
        self.drag = drag;
        self.connecting = None;
        action
    }

    /// Moves an agent, and if it is one of `several`, all of those.
    fn movement(&self, agent: AgentId, by: Point, several: Option<&[Selection]>) -> Edit {
        let moved = |agent: AgentId| Edit::MoveAgent(agent, self.sketch.points[agent.0] + by);
        let one = |thing: &Selection| {
            if let Selection::Agent(id) = *thing { Some(moved(id)) } else { None }
        };
        match several.filter(|all| all.contains(&Selection::Agent(agent))) {
            Some(all) => Edit::Each(all.iter().filter_map(one).collect()),
            None => moved(agent),
        }
    }

    fn key(&mut self, event: &KeyboardEvent, several: Option<&[Selection]>) -> Option<Action> {
        browser::closest(event, "svg").filter(|_| crate::browser::is_plain(event))?;
        let target = browser::closest(event, "[data-target]")
            .and_then(|element| element.get_attribute("data-target"));
        let focused = target.as_deref().map_or(Selection::Nothing, thing);
        let nudge = |agent: AgentId, x: f64, y: f64| {
            (agent.0 < self.sketch.points.len())
                .then(|| self.movement(agent, Point::new(x, y) * NUDGE, several))
        };
        let edit = match (event.key().as_str(), focused, self.connecting) {
            ("n" | "N", ..) => Some(Edit::AddAgent(self.sketch.free_place())),
            ("Escape", _, Some(_)) => self.connecting.take().and(None),
            (_, Selection::Nothing, _) => return None,
            ("c" | "C" | "Enter", Selection::Agent(to), Some(from)) => {
                self.connecting.take().filter(|_| from != to).map(|_| Edit::Connect(from, to))
            }
            ("c" | "C", Selection::Agent(from), None) => self.connecting.replace(from).and(None),
            ("ArrowLeft", Selection::Agent(agent), _) => nudge(agent, -1.0, 0.0),
            ("ArrowRight", Selection::Agent(agent), _) => nudge(agent, 1.0, 0.0),
            ("ArrowUp", Selection::Agent(agent), _) => nudge(agent, 0.0, -1.0),
            ("ArrowDown", Selection::Agent(agent), _) => nudge(agent, 0.0, 1.0),
            ("Delete" | "Backspace", ..) => {
                // The focus would vanish with what it is on.
                let _ = browser::closest(event, "svg")
                    .map(|svg| svg.unchecked_into::<HtmlElement>().focus());
                Some(several.map_or(Edit::Remove(focused), super::several::removal))
            }
            ("Enter" | " ", ..) => {
                event.prevent_default();
                let is_adding = event.shift_key() || several.is_some();
                return Some(if is_adding {
                    Action::Toggle(focused)
                } else {
                    Action::Select(focused)
                });
            }
            _ => return None,
        };
        event.prevent_default();
        edit.map(Action::Edit)
    }

    /// Shows what letting go would do.
    fn ghost(&self, drag: Drag) -> Html {
        let end = drag.over.map_or(drag.point, |over| self.sketch.points[over.0]);
        html! {
            <g class={classes!("ghost", drag.over.map(|_| "connecting"))}>
                <path d={Curve::new(self.sketch.points[drag.agent.0], end, 0.0).path()} />
                <g style={end.translate()}>
                    <circle r="42" />
                    <text class="caption" text-anchor="middle" y="-66">
                        { if drag.over.is_some() { "add a constraint" } else { "move here" } }
                    </text>
                </g>
            </g>
        }
    }
}

#[derive(Properties, PartialEq)]
struct AgentProps {
    id: AgentId,
    name: String,
    content: String,
    point: Point,
    selected: bool,
    is_far: bool,
}

#[component]
fn Agent(AgentProps { id, name, content, point, selected, is_far }: &AgentProps) -> Html {
    let content = Vec::from_iter((!content.is_empty()).then(|| vec![content.clone()]));
    let smallest = use_context::<SmallestType>().unwrap_or_default();
    html! {
        <g
            class={classes!("agent", selected.then_some("selected"))}
            style={point.translate()}
            data-target={format!("agent {}", id.0)}
            data-draggable=""
        >
            { agent_circle(format!("Agent {name}"), (name, &content), smallest, *is_far) }
        </g>
    }
}

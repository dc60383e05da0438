//! The drawing, and what clicking and dragging do to it.

use std::rc::Rc;

use dpop_model::{AgentId, ConstraintId, Instance};
use dpop_tutor::count;
use yew::prelude::*;

use crate::geometry::{Curve, Point, RADIUS};
use crate::state::{Action, Document, Edit, Selection, Sketch};
use crate::ui::Dispatch;
use crate::ui::maybe;
use crate::ui::viewport::{Gesture, Viewport};
use crate::ui::widgets::{agent_circle, shorten};

/// With more constraints than this, only the selected one shows its name.
const MAX_NAMED: usize = 9;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub document: Rc<Document>,
    pub selection: Selection,
    pub dispatch: Dispatch,
}

/// An agent that is being dragged: where it would land, and on whom.
#[derive(Clone, Copy, PartialEq)]
struct Drag {
    agent: AgentId,
    point: Point,
    over: Option<AgentId>,
}

#[component]
pub(super) fn Canvas(Props { document, selection, dispatch }: &Props) -> Html {
    let instance = document.instance().cloned().unwrap_or_default();
    let sketch = use_memo(document.clone(), |_| Sketch::new(&instance));
    let drag = use_state(|| None::<Drag>);
    let on_gesture = {
        let (sketch, drag) = (sketch.clone(), drag.clone());
        maybe(dispatch, move |gesture| {
            let (action, dragging) = interpret(gesture, &sketch);
            drag.set(dragging);
            action
        })
    };
    let focus = if let Selection::Agent(id) = selection { Some(sketch.points[id.0]) } else { None };
    let owned = instance.variables_by_owner();
    let agent = |id: AgentId| {
        let content = match owned[id.0][..] {
            [only] => instance[only].name.to_string(),
            ref all => count(all.len(), "var"),
        };
        let selected =
            *selection == Selection::Agent(id) || drag.is_some_and(|drag| drag.over == Some(id));
        html! {
            <g
                class={classes!("agent", selected.then_some("selected"))}
                style={sketch.points[id.0].translate()}
                data-target={format!("agent {}", id.0)}
                data-draggable=""
                role="button"
                tabindex="0"
                aria-label={format!("Agent {}", instance[id].name)}
                onkeydown={select_by_key(Selection::Agent(id), dispatch)}
            >
                { agent_circle(&instance[id].name.to_string(), &content) }
            </g>
        }
    };
    let constraints = instance
        .constraint_ids()
        .map(|id| constraint(&instance, &sketch, id, *selection, dispatch));
    html! {
        <>
            <Viewport
                label="The agents and their constraints"
                bounds={sketch.bounds()}
                {focus}
                steady=true
                {on_gesture}
            >
                <g>{ for constraints }</g>
                <g>{ for instance.agent_ids().map(agent) }</g>
                { drag.map(|drag| ghost(drag, &sketch)) }
            </Viewport>
            if instance.agents.is_empty() {
                <p class="invitation">{ "Click anywhere to add the first agent." }</p>
            }
        </>
    }
}

fn interpret(gesture: Gesture, sketch: &Sketch) -> (Option<Action>, Option<Drag>) {
    let selection =
        |target: &str| match target.split_once(' ').map(|(kind, index)| (kind, index.parse())) {
            Some(("agent", Ok(index))) => Selection::Agent(AgentId(index)),
            Some(("constraint", Ok(index))) => Selection::Constraint(ConstraintId(index)),
            _ => Selection::Nothing,
        };
    let dragged = |target: &str, from: Point, to: Point| {
        let Selection::Agent(agent) = selection(target) else { return None };
        Some(Drag {
            agent,
            point: *sketch.points.get(agent.0)? + to - from,
            over: sketch.agent_at(to, agent),
        })
    };
    match gesture {
        Gesture::Click(Some(target), _) => (Some(Action::Select(selection(&target))), None),
        Gesture::Click(None, point) => (Some(Action::Edit(Edit::AddAgent(point))), None),
        Gesture::Drag(target, from, to) => (None, dragged(&target, from, to)),
        Gesture::Drop(target, from, to) => {
            let edit = dragged(&target, from, to).map(|drag| match drag.over {
                Some(other) => Edit::Connect(drag.agent, other),
                None => Edit::MoveAgent(drag.agent, drag.point),
            });
            (edit.map(Action::Edit), None)
        }
        Gesture::Cancel => (None, None),
    }
}

fn select_by_key(selection: Selection, dispatch: &Dispatch) -> Callback<KeyboardEvent> {
    maybe(dispatch, move |event: KeyboardEvent| {
        matches!(event.key().as_str(), "Enter" | " ").then_some(Action::Select(selection))
    })
}

fn constraint(
    instance: &Instance,
    sketch: &Sketch,
    id: ConstraintId,
    selection: Selection,
    dispatch: &Dispatch,
) -> Html {
    let (hub, name, this) =
        (&sketch.hubs[id.0], instance[id].name.to_string(), Selection::Constraint(id));
    html! {
        <g
            class={classes!("constraint", (selection == this).then_some("selected"))}
            data-target={format!("constraint {}", id.0)}
        >
            <path class="reach" d={hub.lines.clone()} />
            <path class="line" d={hub.lines.clone()} />
            <g
                style={hub.point.translate()}
                role="button"
                tabindex="0"
                aria-label={format!("Constraint {name}")}
                onkeydown={select_by_key(this, dispatch)}
            >
                <circle class="reach" r="11" />
                <rect x="-9" y="-9" width="18" height="18" rx="4" />
                if selection == this || instance.constraints.len() <= MAX_NAMED {
                    <text class="caption" text-anchor="middle" y="26">{ shorten(&name, 20) }</text>
                }
            </g>
        </g>
    }
}

/// Shows what letting go would do.
fn ghost(drag: Drag, sketch: &Sketch) -> Html {
    let end = drag.over.map_or(drag.point, |over| sketch.points[over.0]);
    html! {
        <g class={classes!("ghost", drag.over.map(|_| "connecting"))}>
            <path d={Curve::new(sketch.points[drag.agent.0], end, 0.0).path()} />
            <g style={end.translate()}>
                <circle r={RADIUS.to_string()} />
                <text class="caption" text-anchor="middle" y={(RADIUS + 28.0).to_string()}>
                    { if drag.over.is_some() { "add a constraint" } else { "move here" } }
                </text>
            </g>
        </g>
    }
}

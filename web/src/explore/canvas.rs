//! Shows a step of a run in a view that can be panned and zoomed.

use std::rc::Rc;

use dpop_engine::paint::{Emphasis, Question, Target};
use dpop_engine::{Cost, Framing, RunView, Score, Screen};
use dpop_layout::Point;
use dpop_model::AgentId;
use web_sys::Element;
use yew::prelude::*;

use super::headline::Headline;
use super::legend::legend;
use crate::widgets::{Exhibit, Gesture, Painting, Viewport, activated, maybe};

/// More agents or edges than this would only stutter if they all glided at once.
const MAX_GLIDING: usize = 70;
/// The room that is assumed until the canvas has been measured.
const USUAL_ROOM: Point = Point::new(900.0, 700.0);

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub run: Rc<RunView>,
    pub step: usize,
    /// What the values that the user tries come to, if those are to be shown.
    #[prop_or_default]
    pub score: Option<Rc<Score>>,
    pub framing: Framing,
    pub magnification: f64,
    /// The agent that the inspector shows, or those that a learner has picked.
    pub selected: Vec<AgentId>,
    /// In Practise, what is being asked.
    #[prop_or_default]
    pub question: Option<Question>,
    pub earlier_cost: Option<Cost>,
    pub on_pick: Callback<AgentId>,
}

#[component]
pub(crate) fn Canvas(props: &Props) -> Html {
    let &Props { ref run, step, framing, magnification, question, ref on_pick, .. } = props;
    // The room for the drawing and the line above it together, so that showing one cannot hide it again.
    let room = use_state_eq(|| USUAL_ROOM);
    let headline_node = use_node_ref();
    let on_resize = use_callback((), {
        let room = room.setter();
        let headline = headline_node.clone();
        move |size: Point, ()| room.set(size + Point::new(0.0, height(&headline)))
    });

    let screen = Screen::new(*room, magnification);
    let mut scene = match &props.score {
        Some(score) => run.scene_trying(score, framing, screen),
        None => run.scene(step, framing, screen),
    };
    let key = match &props.score {
        Some(score) => run.key_trying(score),
        None => run.key(step, framing, scene.is_compact()),
    };
    if let Some(question) = question {
        scene.turn_to(question.agent);
        if let Some(agent) = question.agent.filter(|_| question.tries_another_value) {
            scene.clear(agent);
        }
    }
    let headline = Headline::of(&scene, room.x / magnification);
    let picture = scene.picture(Emphasis { selected: &props.selected, question });
    let exhibit = Rc::new(Exhibit { picture, headline: headline.for_a_file() });

    let is_trying = props.score.is_some();
    let has_tree = run.recording.descriptor().topology.has_tree() && !is_trying;
    let has_standing = run.recording.captions.iter().flatten().any(|it| it.standing.is_some());
    let is_in_line = scene.line.is_some();
    let glides = scene.nodes.len().max(scene.edges.len()) <= MAX_GLIDING;
    let class = classes!(
        scene.is_compact().then_some("compact"),
        glides.then_some("animated"),
        is_in_line.then_some("in-line"),
    );
    html! {
        <>
            <div class={classes!("headline", has_standing.then_some("tall"))} ref={headline_node}>
                { headline.view() }
            </div>
            <Viewport
                label={if has_tree { "The agents and their pseudo-tree" } else { "The agents and their constraints" }}
                bounds={scene.bounds}
                agents={scene.nodes.iter().map(|node| node.point).collect::<Vec<_>>()}
                {magnification}
                wanted={scene.wanted()}
                legible_scale={scene.legible_scale}
                follows=true
                largest_scale={if is_trying { 1.45 } else { 1.1 }}
                legend={legend(run, step, &key, props.earlier_cost)}
                on_gesture={maybe(on_pick, clicked_agent)}
                {on_resize}
            >
                <g {class} onkeydown={maybe(on_pick, move |event| entered_agent(&event, is_trying))}><Painting {exhibit} /></g>
            </Viewport>
        </>
    }
}

fn height(node: &NodeRef) -> f64 {
    node.cast::<Element>().map_or(0.0, |element| element.get_bounding_client_rect().height())
}

fn clicked_agent(gesture: Gesture) -> Option<AgentId> {
    if let Gesture::Click(Some(Target::Agent(agent)), _) = gesture { Some(agent) } else { None }
}

/// During the run, Space is left to play and pause.
fn entered_agent(event: &KeyboardEvent, is_trying: bool) -> Option<AgentId> {
    if event.key() == " " && !is_trying {
        return None;
    }
    if let Some(Target::Agent(agent)) = activated(event) { Some(agent) } else { None }
}

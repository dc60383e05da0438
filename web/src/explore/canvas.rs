//! Draws a scene in a view that can be panned and zoomed.

use std::rc::Rc;

use dpop_engine::{Cost, EdgeKind, Framing, RunView, Scene, SceneEdge, SceneNode, Screen};
use dpop_layout::{Point, text_width};
use dpop_model::AgentId;
use yew::prelude::*;

use super::agent::Agent;
use super::legend::legend;
use super::marks::{factor, factor_name, vector};
use super::message::{Bubbles, arrows};
use crate::widgets::{Gesture, Viewport, element, maybe};

/// More agents or edges than this would only stutter if they all glided at once.
const MAX_GLIDING: usize = 70;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub run: Rc<RunView>,
    pub step: usize,
    pub framing: Framing,
    pub magnification: f64,
    /// The agent that the inspector shows, or those that a learner has picked.
    pub selected: Vec<AgentId>,
    /// In Practise: the agent that the question is about, and whether its edges can be picked.
    #[prop_or_default]
    pub subject: Option<(Option<AgentId>, bool)>,
    pub earlier_cost: Option<Cost>,
    pub on_pick: Callback<AgentId>,
}

#[component]
pub(crate) fn Canvas(props: &Props) -> Html {
    let Props { run, step, framing, magnification, selected, subject, on_pick, .. } = props;
    // The room for the drawing and the line above it together, so that showing one cannot hide it again.
    let room = use_state_eq(|| None::<Point>);
    let headline = use_node_ref();
    let on_resize = use_callback((), {
        let room = room.setter();
        let headline = headline.clone();
        move |size: Point, ()| {
            let taken = headline
                .cast::<web_sys::Element>()
                .map_or(0.0, |it| it.get_bounding_client_rect().height());
            room.set(Some(size + Point::new(0.0, taken)));
        }
    });
    let room = room.unwrap_or(Point::new(900.0, 700.0));
    let mut scene = run.scene(*step, *framing, Screen::new(room, *magnification));
    if let Some((agent, _)) = *subject {
        scene.turn_to(agent);
    }
    let builds_tree = run.recording.steps[*step].kind.builds_tree();
    let edge = |edge: &SceneEdge| {
        let from = subject.and_then(|(agent, has_edges)| {
            agent.filter(|agent| has_edges && edge.ends.contains(agent))
        });
        let target = edge.ends.into_iter().find(|&end| from.is_some_and(|from| from != end));
        // While the tree is built, all its back edges are the subject, and none fades.
        let is_near = scene.named.first().map(|actor| edge.ends.contains(actor));
        let is_near = is_near.filter(|&is_near| is_near || !builds_tree);
        html! {
            <Edge edge={edge.clone()} {is_near} target={target.map(|end| (end, selected.contains(&end)))} />
        }
    };
    let Scene {
        nodes,
        edges,
        messages,
        flights,
        line,
        standing,
        bounds,
        links,
        factors,
        vectors,
        ..
    } = &scene;
    let on_gesture = maybe(on_pick, |gesture| match gesture {
        Gesture::Click(target, _) => Some(AgentId(target?.parse().ok()?)),
        _ => None,
    });
    let is_compact = scene.spotlight.is_some();
    let agent = |node: &SceneNode| {
        html! {
            <Agent
                node={node.clone()}
                inspected={selected.contains(&node.id)}
                {is_compact}
                on_pick={on_pick.clone()}
            />
        }
    };
    let has_tree = run.recording.descriptor().topology.has_tree();
    let is_large = nodes.len().max(edges.len()) > MAX_GLIDING;
    let has_standing = run.recording.captions.iter().flatten().any(|it| it.standing.is_some());
    let width = room.x / magnification;
    // Narration and lessons speak of above and below, however the tree lies.
    let upwards = scene.is_sideways.then_some(("upwards", "← up the tree"));
    let corner = standing.as_deref().map(|words| ("standing", words)).or(upwards);
    let beside = corner.map_or(0.0, |(_, words)| 14.0 * 1.12 * text_width(words) + 36.0);
    html! {
        <>
            <div class={classes!("headline", has_standing.then_some("tall"))} ref={headline}>
                { scene.spotlight.as_ref().map(|wordings| spotlight(wordings, width, beside)) }
                { corner.map(|(class, words)| element("p", class, words)) }
            </div>
            <Viewport
                label={if has_tree { "The agents and their pseudo-tree" } else { "The agents and their constraints" }}
                bounds={*bounds}
                agents={nodes.iter().map(|node| node.point).collect::<Vec<_>>()}
                magnification={*magnification}
                wanted={scene.wanted()}
                legible_scale={scene.legible_scale}
                follows=true
                legend={legend(run, *step, line.is_some() || !has_tree, props.earlier_cost)}
                {on_gesture}
                {on_resize}
            >
                <g
                    class={classes!(is_compact.then_some("compact"), (!is_large).then_some("animated"), line.is_some().then_some("in-line"))}
                >
                    <g>{ for edges.iter().filter(|_| factors.is_empty()).map(edge) }</g>
                    <g>{ for factors.iter().map(factor) }</g>
                    <g>{ for links.iter().map(|path| html! { <path class="link" d={path.clone()} /> }) }</g>
                    <g>{ line.clone().map(|path| html! { <path class="line-of-agents" d={path} /> }) }</g>
                    <g>{ flights.as_ref().map(arrows) }</g>
                    <g>{ for nodes.iter().map(agent) }</g>
                    <g>{ for vectors.iter().map(vector) }{ for factors.iter().filter_map(factor_name) }</g>
                    <Bubbles messages={messages.clone()} flights={flights.clone()} step={*step} {is_compact} />
                </g>
            </Viewport>
        </>
    }
}

/// The longest wording that fits in `width`, less what stands `beside` it. A narrow canvas gives it two lines.
fn spotlight(wordings: &[String], width: f64, beside: f64) -> Html {
    let is_narrow = width < 600.0;
    let room = (width - beside - 40.0) / 14.0 * if is_narrow { 1.7 } else { 1.0 };
    let text = wordings.iter().find(|text| text_width(text) <= room).or(wordings.last());
    html! {
        <p class={classes!("spotlight", is_narrow.then_some("narrow"))}>
            { for text.cloned() }
        </p>
    }
}

#[derive(Properties, PartialEq)]
struct EdgeProps {
    edge: SceneEdge,
    /// Whether it ends at the agent that acts. With `None`, it neither stands out nor fades.
    is_near: Option<bool>,
    /// The agent that a click on it picks, and whether that is picked.
    target: Option<(AgentId, bool)>,
}

#[component]
fn Edge(EdgeProps { edge, is_near, target }: &EdgeProps) -> Html {
    let class = match edge.kind {
        EdgeKind::Tree => "edge tree",
        EdgeKind::Back => "edge back",
        _ => "edge",
    };
    let nearness = is_near.map(|is_near| if is_near { "near" } else { "far" });
    html! {
        <>
            <path
                class={classes!(class, nearness, edge.clashes.then_some("clash"), target.is_some_and(|target| target.1).then_some("picked"))}
                d={edge.path.clone()}
            />
            if let Some(path) = &edge.crossbars {
                <path class="hard" d={path.clone()} />
            }
            if let Some((agent, _)) = target {
                <path class="reach" d={edge.path.clone()} data-target={agent.0.to_string()} />
            }
        </>
    }
}

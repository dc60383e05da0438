//! Draws a scene: edges, the messages on them, and agents with their captions.

use dpop_model::AgentId;
use dpop_tutor::count;
use yew::prelude::*;

use super::phase_class;
use crate::geometry::{RADIUS, Side};
use crate::state::{Action, EdgeKind, Move, Scene, SceneEdge, SceneNode};
use crate::ui::Dispatch;
use crate::ui::maybe;
use crate::ui::viewport::{Gesture, Viewport};
use crate::ui::widgets::{agent_circle, shorten};

pub(super) fn view(scene: &Scene, inspected: Option<AgentId>, dispatch: &Dispatch) -> Html {
    let on_gesture = maybe(dispatch, |gesture| match gesture {
        Gesture::Click(target, _) => {
            Some(Action::Move(Move::Inspect(AgentId(target?.parse().ok()?), None)))
        }
        _ => None,
    });
    let agent = |node: &SceneNode| {
        html! {
            <Agent
                node={node.clone()}
                inspected={inspected == Some(node.id)}
                dispatch={dispatch.clone()}
            />
        }
    };
    let width = scene
        .snapshot
        .agents
        .iter()
        .filter_map(|agent| agent.separator.as_ref())
        .map(Vec::len)
        .max();
    html! {
        <>
            <Viewport
                label="The agents and their pseudo-tree"
                bounds={scene.bounds}
                focus={scene.focus}
                {on_gesture}
            >
                <g>{ for scene.edges.iter().map(|edge| html! { <Edge edge={edge.clone()} /> }) }</g>
                <g>{ for scene.nodes.iter().map(agent) }</g>
                <g>
                    { for scene.edges.iter().enumerate().filter_map(|(index, edge)| message(index, edge)) }
                </g>
            </Viewport>
            <p class="legend">
                <span><i class="sample tree" />{ "tree edge" }</span>
                <span><i class="sample back" />{ "back edge" }</span>
                { for width.map(|width| html! { <span>{ format!("largest separator {width}") }</span> }) }
                <span>{ format!("{} so far", count(scene.snapshot.messages, "message")) }</span>
            </p>
        </>
    }
}

#[derive(Properties, PartialEq)]
struct EdgeProps {
    edge: SceneEdge,
}

#[component]
fn Edge(EdgeProps { edge }: &EdgeProps) -> Html {
    let kind = match edge.kind {
        EdgeKind::Unexplored => "unexplored",
        EdgeKind::Tree => "tree",
        EdgeKind::Back => "back",
    };
    html! { <path class={classes!("edge", kind)} d={edge.curve.path()} /> }
}

/// A message that is sent in this step is filled, and travels from its sender.
fn message(index: usize, edge: &SceneEdge) -> Option<Html> {
    let (phase, text) = edge.message.as_ref()?;
    let (middle, width) = (edge.curve.at(0.5), 30.0 + 7.6 * text.chars().count() as f64);
    let start = edge.sent_from.map(|sender| {
        format!("--x: {:.0}px; --y: {:.0}px", sender.x - middle.x, sender.y - middle.y)
    });
    Some(html! {
        <g
            key={format!("{index} {text}")}
            class={classes!("message", phase_class(*phase), start.is_some().then_some("sent"))}
            style={middle.translate()}
        >
            <g style={start}>
                <rect
                    x={(-width / 2.0).to_string()}
                    y="-15"
                    width={width.to_string()}
                    height="30"
                    rx="15"
                />
                <text y="5">{ text }</text>
            </g>
        </g>
    })
}

#[derive(Properties, PartialEq)]
struct AgentProps {
    node: SceneNode,
    inspected: bool,
    dispatch: Dispatch,
}

#[component]
fn Agent(AgentProps { node, inspected, dispatch }: &AgentProps) -> Html {
    let id = node.id;
    let onkeydown = maybe(dispatch, move |event: KeyboardEvent| {
        (event.key() == "Enter").then_some(Action::Move(Move::Inspect(id, None)))
    });
    let class = classes!(
        "agent",
        node.acting.map(phase_class),
        node.acting.map(|_| "acting"),
        inspected.then_some("selected"),
        (!node.visited).then_some("unvisited"),
        node.failed.then_some("failed"),
    );
    let lines: Vec<(&'static str, &String)> =
        [("finding", &node.finding), ("status", &node.status)]
            .into_iter()
            .filter(|(_, text)| !text.is_empty())
            .collect();
    let height = 19.0 * (lines.len() - 1) as f64;
    let (anchor, x, top) = match node.side {
        Side::Right => ("start", RADIUS + 18.0, 5.0 - height / 2.0),
        Side::Left => ("end", -RADIUS - 18.0, 5.0 - height / 2.0),
        Side::Above => ("middle", 0.0, -RADIUS - 18.0 - height),
        Side::Below => ("middle", 0.0, RADIUS + 28.0),
    };
    let line = |(index, (class, text)): (usize, (&'static str, &String))| {
        html! {
            <text
                class={classes!("caption", class)}
                text-anchor={anchor}
                x={x.to_string()}
                y={(top + 19.0 * index as f64).to_string()}
            >
                { shorten(text, 31) }
            </text>
        }
    };
    let summary = [&node.name, &node.content, &node.finding, &node.status]
        .map(String::as_str)
        .join(". ")
        .replace(". . ", ". ");
    html! {
        <g
            {class}
            style={node.point.translate()}
            data-target={id.0.to_string()}
            role="button"
            tabindex="0"
            aria-label={summary}
            {onkeydown}
        >
            { agent_circle(&node.name, &node.content) }
            { for lines.into_iter().enumerate().map(line) }
        </g>
    }
}

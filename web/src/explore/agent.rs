//! An agent in a scene: its circle, in the colour of its value, and its caption.

use dpop_engine::SceneNode;
use dpop_layout::{CAPTION, Point};
use dpop_model::AgentId;
use yew::prelude::*;

use super::colour::phase_class;
use super::marks::badge;
use super::message::{LINE_HEIGHT, lines};
use crate::widgets::{SmallestType, agent_circle, maybe};

/// `canvas.css` has the same.
const CAPTION_TYPE: u32 = 14;
/// Two strokes across the rim, at the top right.
const OWN_HARD_CONSTRAINT: &str = "M26-31l11-11M31-26l11-11";

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub node: SceneNode,
    pub inspected: bool,
    pub is_compact: bool,
    pub on_pick: Callback<AgentId>,
}

#[component]
pub(super) fn Agent(Props { node, inspected, is_compact, on_pick }: &Props) -> Html {
    let id = node.id;
    let smallest = use_context::<SmallestType>().unwrap_or_default();
    let onkeydown =
        maybe(on_pick, move |event: KeyboardEvent| (event.key() == "Enter").then_some(id));
    let class = classes!(
        "agent",
        node.acting.map(phase_class),
        node.acting.map(|_| "acting"),
        inspected.then_some("selected"),
        (!node.visited).then_some("unvisited"),
        node.failed.then_some("failed"),
    );
    let findings = node.finding.iter().map(|text| ("caption finding", text));
    let mut texts: Vec<_> =
        findings.chain(node.status.iter().map(|text| ("caption", text))).collect();
    texts.retain(|_| smallest.0 <= CAPTION_TYPE);
    let Point { x, y, .. } = node.caption_side();
    let slack = Point::new(x * CAPTION.x, y * (CAPTION.y - LINE_HEIGHT * texts.len() as f64)) * 0.5;
    let anchor = ["end", "middle", "start"][(x + 1.0) as usize];
    let colours =
        node.colour.map(|colour| format!("--fill: {}; --on-fill: {}", colour.fill, colour.ink));
    html! {
        <g {class} style={node.point.translate()} data-target={id.0.to_string()} {onkeydown}>
            <g style={colours}>
                { agent_circle(node.summary.clone(), (&node.name, &node.content), smallest, *is_compact) }
                if node.is_hard { <path class="hard" d={OWN_HARD_CONSTRAINT} /> }
                if node.is_cut { <circle class="cut" r="50" /> }
            </g>
            { node.badge.as_ref().map(badge) }
            <g aria-hidden="true">{ lines(&texts, node.caption - slack, anchor) }</g>
        </g>
    }
}

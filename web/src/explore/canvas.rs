//! Draws a scene: edges, the messages on them, and agents with their captions.

use std::rc::Rc;

use dpop_engine::{Cost, EdgeKind, Framing, RunView, Scene, SceneEdge, SceneMessage, SceneNode};
use dpop_layout::{CAPTION, Density, Point, text_width};
use dpop_model::AgentId;
use dpop_tutor::{count, group_digits, row_noun};
use yew::prelude::*;

use super::colour::phase_class;
use crate::widgets::{Gesture, Viewport, agent_circle, element, explained, maybe};

const LINE_HEIGHT: f64 = 19.0;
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
    // The room for the drawing and the spotlight together, so that showing one cannot hide it again.
    let (room, spotlight) = (use_state_eq(|| None::<Point>), use_node_ref());
    let on_resize = use_callback((), {
        let (room, spotlight) = (room.setter(), spotlight.clone());
        move |size: Point, ()| {
            let taken = spotlight
                .cast::<web_sys::Element>()
                .map_or(0.0, |it| it.get_bounding_client_rect().height());
            room.set(Some(size + Point::new(0.0, taken)));
        }
    });
    let room = room.unwrap_or(Point::new(900.0, 700.0));
    // On a projector, captions must be larger to be worth their room.
    let density = run.density(*framing, room * (1.0 / magnification));
    let mut scene = run.scene(*step, framing.layout, density);
    if let Some((agent, _)) = *subject {
        scene.turn_to(agent);
    }
    let edge = |edge: &SceneEdge| {
        let from = subject.and_then(|(agent, has_edges)| {
            agent.filter(|agent| has_edges && edge.ends.contains(agent))
        });
        let target = edge.ends.into_iter().find(|&end| from.is_some_and(|from| from != end));
        html! {
            <Edge edge={edge.clone()} target={target.map(|end| (end, selected.contains(&end)))} />
        }
    };
    let Scene { nodes, edges, messages, flights, bounds, focus, .. } = &scene;
    let on_gesture = maybe(on_pick, |gesture| match gesture {
        Gesture::Click(target, _) => Some(AgentId(target?.parse().ok()?)),
        _ => None,
    });
    let is_compact = density == Density::Compact;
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
    let following = if is_compact { (0.3, 0.6) } else { (0.55, 0.8) };
    let is_large = nodes.len().max(edges.len()) > MAX_GLIDING;
    html! {
        <>
            if let Some(wordings) = &scene.spotlight {
                { spotlight_view(wordings, room.x / magnification, spotlight) }
            }
            <Viewport
                label="The agents and their pseudo-tree"
                bounds={*bounds}
                magnification={1.1 * magnification}
                focus={*focus}
                following={Some(following)}
                legend={legend(props)}
                {on_gesture}
                {on_resize}
            >
                <g
                    class={classes!(is_compact.then_some("compact"), (!is_large).then_some("animated"))}
                >
                    <g>{ for edges.iter().map(edge) }</g>
                    <g class="phase-util">
                        { for flights.iter().map(|path| html! { <path class="flight" d={path.clone()} /> }) }
                    </g>
                    <g>{ for nodes.iter().map(agent) }</g>
                    <g aria-hidden="true">{ for messages.iter().map(|one| message(one, *step)) }</g>
                </g>
            </Viewport>
        </>
    }
}

/// The longest wording that fits in `width`. A narrow canvas gives it two lines.
fn spotlight_view(wordings: &[String], width: f64, node: NodeRef) -> Html {
    let is_narrow = width < 600.0;
    let room = (width - 40.0) / 14.0 * if is_narrow { 1.7 } else { 1.0 };
    let text = wordings.iter().find(|text| text_width(text) <= room).or(wordings.last());
    html! {
        <p class={classes!("spotlight", is_narrow.then_some("narrow"))} ref={node}>
            { for text.cloned() }
        </p>
    }
}

fn legend(Props { run, step, earlier_cost, .. }: &Props) -> Html {
    let measure = |of: fn(Cost) -> u64, words: &dyn Fn(u64) -> String| {
        let now = of(run.cost?);
        let before = earlier_cost.map(of).filter(|&before| before != now);
        let change =
            before.map(|before| element("strong", "", format!(" (was {})", group_digits(before))));
        Some(element(
            "span",
            "",
            Html::from_iter([explained(&words(now))].into_iter().chain(change)),
        ))
    };
    let noun = row_noun(run.recording.algorithm);
    let parts = [
        Some(element("span", "sample tree", explained("tree edge"))),
        Some(element("span", "sample back", explained("back edge"))),
        measure(|cost| cost.induced_width as u64, &|width| format!("induced width {width}")),
        measure(|cost| cost.largest, &|rows| format!("largest message {}", count(rows, noun))),
        measure(|cost| cost.total, &|rows| format!("{} in all", count(rows, noun))),
        Some(element(
            "span",
            "sent",
            format!("{} so far", count(run.snapshot(*step).messages, "message")),
        )),
    ];
    parts.into_iter().flatten().collect()
}

#[derive(Properties, PartialEq)]
struct EdgeProps {
    edge: SceneEdge,
    /// The agent that a click on it picks, and whether that is picked.
    target: Option<(AgentId, bool)>,
}

#[component]
fn Edge(EdgeProps { edge, target }: &EdgeProps) -> Html {
    let class = match edge.kind {
        EdgeKind::Tree => "edge tree",
        EdgeKind::Back => "edge back",
        _ => "edge",
    };
    html! {
        <>
            <path
                class={classes!(class, target.is_some_and(|target| target.1).then_some("picked"))}
                d={edge.path.clone()}
            />
            if let Some((agent, _)) = target {
                <path class="reach" d={edge.path.clone()} data-target={agent.0.to_string()} />
            }
        </>
    }
}

/// Lines of text whose middle is at `point`.
fn lines(texts: &[(&'static str, &String)], point: Point, anchor: &'static str) -> Html {
    let top = point.y - LINE_HEIGHT * (texts.len() as f64 - 1.0) / 2.0;
    let line = |(index, &(class, text)): (usize, &(&'static str, &String))| {
        let (x, y) = Point::new(point.x, top + LINE_HEIGHT * index as f64).rounded();
        html! {
            <text {class} text-anchor={anchor} x={x.to_string()} y={y.to_string()}>{ text }</text>
        }
    };
    texts.iter().enumerate().map(line).collect()
}

/// A message that is sent in this step is filled, and travels from its sender.
fn message(
    SceneMessage { edge, phase, lines: texts, point, sent_from, .. }: &SceneMessage,
    step: usize,
) -> Html {
    let widest = texts.iter().map(|text| text_width(text)).fold(0.0, f64::max);
    let (width, height) =
        Point::new((20.0 + 14.0 * widest).max(30.0), 10.0 + LINE_HEIGHT * texts.len() as f64)
            .rounded();
    let start = sent_from
        .map(|sender| (sender - *point).rounded())
        .map(|(x, y)| format!("--x: {x}px; --y: {y}px"));
    let texts: Vec<_> = texts.iter().map(|text| ("", text)).collect();
    html! {
        <g
            key={if start.is_some() { format!("{edge} at {step}") } else { edge.to_string() }}
            class={classes!("message", phase_class(*phase), start.is_some().then_some("sent"))}
            style={point.translate()}
        >
            <g style={start}>
                <rect
                    x={(-width / 2).to_string()}
                    y={(-height / 2).to_string()}
                    width={width.to_string()}
                    height={height.to_string()}
                    rx="15"
                />
                { lines(&texts, Point::default(), "middle") }
            </g>
        </g>
    }
}

#[derive(Properties, PartialEq)]
struct AgentProps {
    node: SceneNode,
    inspected: bool,
    is_compact: bool,
    on_pick: Callback<AgentId>,
}

#[component]
fn Agent(AgentProps { node, inspected, is_compact, on_pick }: &AgentProps) -> Html {
    let id = node.id;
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
    let texts: Vec<_> = findings.chain(node.status.iter().map(|text| ("caption", text))).collect();
    // The text keeps to the side of its room that is nearest to the agent.
    let side = |offset: f64| if offset.abs() < 1.0 { 0.0 } else { offset.signum() };
    let (x, y) = (side(node.caption.x), side(node.caption.y));
    let slack = Point::new(x * CAPTION.x, y * (CAPTION.y - LINE_HEIGHT * texts.len() as f64)) * 0.5;
    let anchor = ["end", "middle", "start"][(x + 1.0) as usize];
    html! {
        <g {class} style={node.point.translate()} data-target={id.0.to_string()} {onkeydown}>
            { agent_circle(node.summary.clone(), &node.name, &node.content, *is_compact) }
            <g aria-hidden="true">{ lines(&texts, node.caption - slack, anchor) }</g>
        </g>
    }
}

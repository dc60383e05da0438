//! The factor graph: a square for each factor, a line to each of its agents, and the vectors that
//! travel along those.

use std::collections::BTreeMap;

use dpop_layout::{Bounds, Placement, Point, RADIUS, text_width};
use dpop_model::AgentId;
use dpop_tutor::{Caption, GraphMark};

use super::framing::Sight;
use super::label_room::{LabelRoom, misleads};
use super::marks::Marks;
use super::scene::{SceneFactor, SceneVector};
use crate::recording::{FactorOutline, Recording};

/// From an agent's middle to a factor that it has to itself.
const OWN_FACTOR: f64 = RADIUS + 56.0;
/// From a factor's middle to where a vector's arrow is.
const SQUARE: f64 = 14.0;
/// The least and the greatest size of a label's type.
const TYPES: (f64, f64) = (17.0, 32.0);

/// How bad it is for a label to cover an agent, this step's factors and arrows, and another factor.
const AGENT: f64 = 6.0;
const ACTIVE: f64 = 4.0;
const OTHER_FACTOR: f64 = 1.0;

/// In the order of [`Recording::factors`].
pub(super) fn place(
    recording: &Recording,
    placement: &Placement,
    marks: &Marks,
) -> Vec<SceneFactor> {
    let posts: BTreeMap<_, _> = recording.edges.iter().zip(&placement.routes).collect();
    let mut earlier: BTreeMap<&[AgentId], f64> = BTreeMap::new();
    let mut factors = Vec::new();
    for FactorOutline { name, agents, is_hard, .. } in &recording.factors {
        let ends: Vec<Point> = agents.iter().map(|agent| placement.points[agent.0]).collect();
        let (middle, aside) = match agents[..] {
            [only] => {
                let caption = placement.captions[only.0];
                let away = (caption * -1.0 + Point::new(0.0, -0.1)).unit();
                (ends[0] + away * OWN_FACTOR, away.turned())
            }
            [a, b] if let Some(route) = posts.get(&(a, b)).or(posts.get(&(b, a))) => {
                (route.post, (ends[1] - ends[0]).unit().turned())
            }
            _ => (Point::centre(&ends), Point::new(1.0, 0.0)),
        };
        // Factors of the same agents stand side by side.
        let before = earlier.entry(agents).and_modify(|count| *count += 1.0).or_default();
        let point = middle + aside * (*before * 3.0 * SQUARE);
        let line = |end: &Point| {
            let (x, y) = point.rounded();
            let (to_x, to_y) = end.rounded();
            format!("M{x} {y}L{to_x} {to_y}")
        };
        let clashes = agents.len() > 1
            && agents.windows(2).all(|pair| marks.clashes.contains(&(pair[0], pair[1])));
        let path = ends.iter().map(line).collect();
        factors.push(SceneFactor {
            name: name.clone(),
            point,
            path,
            clashes,
            is_hard: *is_hard,
            is_sending: false,
            label: None,
        });
    }
    factors
}

/// Those that one step sends. A factor that sends them gets its name too.
pub(super) fn vectors(
    recording: &Recording,
    placement: &Placement,
    factors: &mut [SceneFactor],
    caption: Option<&Caption>,
    sight: Sight,
) -> Vec<SceneVector> {
    let around = |point: Point, half: f64| Bounds::at(point, Point::new(2.0, 2.0) * half);
    let circles = placement.points.iter().map(|&point| (around(point, RADIUS - 4.0), AGENT));
    let squares = factors.iter().map(|it| (around(it.point, SQUARE), OTHER_FACTOR));
    let mut room = LabelRoom { area: sight.area, obstacles: circles.chain(squares).collect() };
    let type_size = sight.least_type.ceil().clamp(TYPES.0, TYPES.1);
    let size = |text: &str| Point::new(text_width(text) * type_size + 16.0, type_size + 10.0);
    let mut sent = Vec::new();
    let mut sender = None;
    for mark in caption.iter().flat_map(|caption| &caption.marks) {
        if let GraphMark::Vector(variable, factor, text, is_for_variable) = mark
            && let Ok(at) = recording.factors.binary_search_by_key(factor, |one| one.id)
            && let Some(owner) =
                recording.agents.iter().position(|it| it.variables.contains(variable))
        {
            let square = factors[at].point;
            let circle = placement.points[owner];
            let outwards = (circle - square).unit();
            let middle = (square + outwards * SQUARE + circle - outwards * RADIUS) * 0.5;
            let ahead = outwards * if *is_for_variable { 9.0 } else { -9.0 };
            let aside = outwards.turned();
            let corners =
                [middle + ahead, middle - ahead + aside * 8.0, middle - ahead - aside * 8.0];
            let corners = corners.map(Point::rounded).map(|(x, y)| format!("{x} {y}"));
            sent.push((text, middle, aside, format!("M{}z", corners.join("L"))));
            room.obstacles
                .extend([(around(middle, 9.0), ACTIVE), (around(square, SQUARE), ACTIVE)]);
            sender = is_for_variable.then_some(at);
        }
    }
    let arrows: Vec<_> = sent.iter().map(|&(_, middle, ..)| middle).collect();
    let label = |(text, middle, aside, arrow): (&String, Point, Point, String)| SceneVector {
        text: text.clone(),
        room: room.claim(middle, aside, size(text), &arrows),
        arrow,
    };
    let vectors = sent.into_iter().map(label).collect();
    let squares: Vec<_> = factors.iter().map(|factor| factor.point).collect();
    if let Some(factor) = sender.map(|at| &mut factors[at]) {
        let place = room.claim(factor.point, Point::new(0.0, -1.0), size(&factor.name), &squares);
        // The narration has the name too, so it is not worth hiding an agent for, or a doubt.
        let hides_agent =
            placement.points.iter().any(|&agent| place.distance(agent) < RADIUS - 8.0);
        let is_clear = !hides_agent && !misleads(place, factor.point, &squares);
        factor.is_sending = true;
        factor.label = is_clear.then_some(place);
    }
    vectors
}

//! The factor graph: a square for each factor, a line to each of its agents, and the vectors that
//! travel along those.

use std::collections::BTreeMap;

use dpop_layout::{Bounds, Placement, Point, RADIUS, Route, polyline, text_width};
use dpop_model::AgentId;
use dpop_tutor::{Caption, GraphMark};

use super::framing::Sight;
use super::label_room::{LabelRoom, Obstacle, misleads};
use super::marks::Marks;
use super::scene::{Scene, SceneFactor, SceneVector};
use crate::recording::{FactorOutline, Recording};

/// From an agent's middle to a factor that it has to itself.
const OWN_FACTOR: f64 = RADIUS + 56.0;
/// From a factor's middle to where its lines begin to show.
const SQUARE: f64 = 14.0;
/// From the middle of an arrowhead to its tip.
const ARROW: f64 = 9.0;
/// The least and the greatest size of a label's type.
pub(crate) const LEAST_LABEL_TYPE: u32 = 17;
pub(crate) const GREATEST_LABEL_TYPE: u32 = 32;

/// How bad it is for a label to cover an agent, this step's factors and arrows, and another factor.
const AGENT: f64 = 6.0;
const ACTIVE: f64 = 4.0;
const OTHER_FACTOR: f64 = 1.0;
/// How bad it is to cover an agent or a factor on paper, where no later step uncovers it.
const ON_PAPER: f64 = 50.0;

type Routes<'a> = BTreeMap<&'a (AgentId, AgentId), &'a Route>;

/// In the order of [`Recording::factors`].
pub(super) fn place(
    recording: &Recording,
    placement: &Placement,
    marks: &Marks,
) -> Vec<SceneFactor> {
    let routes: Routes = recording.edges.iter().zip(&placement.routes).collect();
    let mut placed: BTreeMap<&[AgentId], f64> = BTreeMap::new();
    let mut factors = Vec::new();
    for FactorOutline { name, agents, is_hard, .. } in &recording.factors {
        let ends: Vec<Point> = agents.iter().map(|agent| placement.points[agent.0]).collect();
        let (first_place, aside) = row_for(agents, &ends, placement, &routes);
        // Factors of the same agents stand side by side.
        let before = placed.entry(agents).or_default();
        let point = first_place + aside * (*before * 3.0 * SQUARE);
        *before += 1.0;

        let clashes = agents.len() > 1
            && agents.windows(2).all(|pair| marks.clashes.contains(&(pair[0], pair[1])));
        factors.push(SceneFactor {
            name: name.clone(),
            point,
            path: ends.iter().map(|&end| polyline(&[point, end])).collect(),
            clashes,
            is_hard: *is_hard,
            is_sending: false,
            label: None,
        });
    }
    factors
}

/// Where the first factor of these `agents` stands, and the direction in which others follow it.
fn row_for(
    agents: &[AgentId],
    ends: &[Point],
    placement: &Placement,
    routes: &Routes,
) -> (Point, Point) {
    match *agents {
        [only] => {
            // Opposite the caption, or above an agent that has none.
            let away = (placement.captions[only.0] * -1.0 + Point::new(0.0, -0.1)).unit();
            (ends[0] + away * OWN_FACTOR, away.turned())
        }
        [a, b] if let Some(route) = routes.get(&(a, b)).or(routes.get(&(b, a))) => {
            (route.post, (ends[1] - ends[0]).unit().turned())
        }
        _ => (Point::centre(ends), Point::new(1.0, 0.0)),
    }
}

/// A vector on its way between a factor and a variable.
struct Sent<'a> {
    text: &'a str,
    /// The position of its factor.
    factor: usize,
    is_from_factor: bool,
    /// Halfway along what shows of its line.
    middle: Point,
    /// The direction from the factor to the variable's agent.
    outwards: Point,
}

impl<'a> Sent<'a> {
    /// `None` for a mark that is no vector.
    fn of(
        mark: &'a GraphMark,
        recording: &Recording,
        placement: &Placement,
        factors: &[SceneFactor],
    ) -> Option<Self> {
        let GraphMark::Vector(variable, constraint, text, is_from_factor) = mark else {
            return None;
        };
        let factor = recording.factors.binary_search_by_key(constraint, |factor| factor.id).ok()?;
        let owner = recording.agents.iter().position(|agent| agent.variables.contains(variable))?;
        let square = factors[factor].point;
        let circle = placement.points[owner];
        let outwards = (circle - square).unit();
        let middle = (square + outwards * SQUARE + circle - outwards * RADIUS) * 0.5;
        Some(Self { text, factor, is_from_factor: *is_from_factor, middle, outwards })
    }

    fn arrowhead(&self) -> String {
        let ahead = self.outwards * if self.is_from_factor { ARROW } else { -ARROW };
        let aside = self.outwards.turned() * 8.0;
        let base = self.middle - ahead;
        polyline(&[self.middle + ahead, base + aside, base - aside]) + "z"
    }
}

/// The vectors that one step sends. A factor that sends them gets its name too.
pub(super) fn vectors(
    recording: &Recording,
    placement: &Placement,
    factors: &mut [SceneFactor],
    caption: Option<&Caption>,
    sight: Sight,
) -> Vec<SceneVector> {
    let marks = caption.iter().flat_map(|caption| &caption.marks);
    let sent: Vec<_> =
        marks.filter_map(|mark| Sent::of(mark, recording, placement, factors)).collect();
    let Some(last) = sent.last() else { return Vec::new() };

    let mut room = LabelRoom { area: sight.area, obstacles: obstacles(placement, factors, &sent) };
    let arrows: Vec<_> = sent.iter().map(|vector| vector.middle).collect();
    let mut vectors = Vec::new();
    for vector in &sent {
        let size = label_size(vector.text, sight);
        vectors.push(SceneVector {
            text: vector.text.to_owned(),
            room: room.claim(vector.middle, vector.outwards.turned(), size, &arrows),
            arrow: vector.arrowhead(),
        });
    }

    if last.is_from_factor {
        let squares: Vec<_> = factors.iter().map(|factor| factor.point).collect();
        let factor = &mut factors[last.factor];
        let above = Point::new(0.0, -1.0);
        let place = room.claim(factor.point, above, label_size(&factor.name, sight), &squares);
        // The narration has the name too, so it is not worth hiding an agent for, or a doubt.
        let hides_agent =
            placement.points.iter().any(|&agent| place.distance(agent) < RADIUS - 8.0);
        let is_clear = !hides_agent && !misleads(place, factor.point, &squares);
        factor.is_sending = true;
        factor.label = is_clear.then_some(place);
    }
    vectors
}

impl Scene {
    /// The page names only the factor that sends, but paper has no steps.
    pub(crate) fn name_all_factors(&mut self) {
        let squares: Vec<Point> = self.factors.iter().map(|factor| factor.point).collect();
        let mut obstacles = Vec::new();
        obstacles.extend(squares.iter().map(|&point| obstacle(point, SQUARE, ON_PAPER)));
        obstacles.extend(self.nodes.iter().map(|node| obstacle(node.point, RADIUS, ON_PAPER)));
        // A printed figure grows to hold whatever sticks out.
        let area = Bounds::at(self.bounds.middle(), self.bounds.size() * 4.0);
        let mut room = LabelRoom { area, obstacles };
        let below = Point::new(0.0, 1.0);
        for factor in &mut self.factors {
            let size =
                Point::new(text_width(&factor.name) + 1.0, 1.5) * f64::from(GREATEST_LABEL_TYPE);
            factor.label = Some(room.claim(factor.point, below, size, &squares));
        }
    }
}

fn obstacles(placement: &Placement, factors: &[SceneFactor], sent: &[Sent]) -> Vec<Obstacle> {
    let mut all = Vec::new();
    all.extend(placement.points.iter().map(|&agent| obstacle(agent, RADIUS - 4.0, AGENT)));
    all.extend(factors.iter().map(|factor| obstacle(factor.point, SQUARE, OTHER_FACTOR)));
    for vector in sent {
        all.push(obstacle(vector.middle, ARROW, ACTIVE));
        all.push(obstacle(factors[vector.factor].point, SQUARE, ACTIVE));
    }
    all
}

/// A square whose sides are `reach` away from its `middle`.
fn obstacle(middle: Point, reach: f64, harm: f64) -> Obstacle {
    Obstacle { room: Bounds::at(middle, Point::new(2.0, 2.0) * reach), harm }
}

fn label_size(text: &str, sight: Sight) -> Point {
    let type_size =
        sight.least_type.ceil().clamp(LEAST_LABEL_TYPE.into(), GREATEST_LABEL_TYPE.into());
    Point::new(text_width(text) * type_size + 16.0, type_size + 10.0)
}

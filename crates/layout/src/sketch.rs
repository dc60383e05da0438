//! What Draw's canvas shows: agents, and each constraint as a hub with a spoke to each of its agents.

use std::f64::consts::TAU;

use dpop_model::{AgentId, ConstraintId, Instance};
use indexmap::IndexMap;

use crate::{Bounds, Curve, MAX_ROUTED, Point, RADIUS, Room, mono_width, shorten};

/// More constraints than this on the same agents share one hub.
const MAX_APART: usize = 2;
/// With more hubs than this, only the selected one shows its name.
const MAX_NAMED: usize = 14;
const HUB: Point = Point::new(28.0, 28.0);

/// An instance as it is drawn.
pub struct Sketch {
    /// By agent.
    pub points: Vec<Point>,
    /// In the order of their first constraints.
    pub hubs: Vec<Hub>,
}

/// The mark for some constraints on the same agents.
pub struct Hub {
    /// At least one.
    pub constraints: Vec<ConstraintId>,
    /// Its middle.
    pub point: Point,
    /// The `d` of an SVG path.
    pub lines: String,
    /// The name, and its middle from the hub's, if there is room for it.
    pub label: Option<(String, Point)>,
}

impl Sketch {
    /// Finds a place for each hub of `instance`, whose agents are all placed.
    pub fn new(instance: &Instance) -> Self {
        let points: Vec<Point> =
            instance.agents.iter().map(|agent| agent.position.unwrap_or_default().into()).collect();
        let groups = group_by_agents(instance);
        let is_routed = points.len().max(groups.len()) <= MAX_ROUTED;
        let obstacles = if is_routed { &points[..] } else { &[] };
        let bundles = bundles(&groups, &points, obstacles);
        let outwards = outward_directions(&groups, &points);

        let lines = bundles.iter().filter_map(|bundle| bundle.line.as_ref());
        let mut room = Room::new(obstacles, lines.filter(|_| is_routed));
        // A hub on a line between two agents has the least choice, so those go first.
        let (on_lines, with_spokes): (Vec<_>, Vec<_>) =
            bundles.iter().partition(|bundle| bundle.line.is_some());
        let mut hubs = Vec::new();
        for bundle in on_lines.into_iter().chain(with_spokes) {
            let first_variable = instance[bundle.constraints[0]].scope[0];
            let outward = outwards[instance[first_variable].owner.0];
            let room = if is_routed { Some(&mut room) } else { None };
            hubs.push(bundle.place_hub(instance, outward, room));
        }

        if hubs.len() <= MAX_NAMED {
            for hub in &mut hubs {
                if let [only] = hub.constraints[..] {
                    // A formula says more than a name that was made up for it.
                    let constraint = &instance[only];
                    let words =
                        constraint.formula.clone().unwrap_or_else(|| constraint.name.to_string());
                    hub.label = place_name(&words, hub.point, &mut room);
                }
            }
        }
        Self { points, hubs }
    }

    /// The room that it all takes.
    pub fn bounds(&self) -> Bounds {
        let agents =
            self.points.iter().map(|&point| Bounds::at(point, Point::new(3.4, 3.0) * RADIUS));
        let hubs = self.hubs.iter().map(|hub| match &hub.label {
            Some((name, offset)) => {
                Bounds::at(hub.point + *offset, Point::new(30.0 + 8.0 * name.len() as f64, 70.0))
            }
            None => Bounds::at(hub.point, HUB * 2.0),
        });
        Bounds::around(agents.chain(hubs).flat_map(|one| [one.low, one.high]))
    }

    /// The agent under `point`, other than `except`.
    pub fn agent_at(&self, point: Point, except: AgentId) -> Option<AgentId> {
        let mut agents = (0..self.points.len()).rev().map(AgentId);
        agents
            .find(|&agent| agent != except && self.points[agent.0].distance(point) <= RADIUS + 12.0)
    }

    /// A place near the middle where a new agent has room.
    pub fn free_place(&self) -> Point {
        let middle = Point::centre(&self.points);
        let spiral = (0..)
            .map(f64::from)
            .map(|turn| middle + Point::new(turn.cos(), turn.sin()) * (14.0 * turn));
        let mut free = spiral
            .filter(|&place| self.points.iter().all(|point| point.distance(place) > 5.0 * RADIUS));
        free.next().unwrap_or(middle)
    }
}

/// The constraints on each set of agents.
type Groups = IndexMap<Vec<AgentId>, Vec<ConstraintId>, rustc_hash::FxBuildHasher>;

fn group_by_agents(instance: &Instance) -> Groups {
    let mut groups = Groups::default();
    for id in instance.constraint_ids() {
        groups.entry(instance.owners(id)).or_default().push(id);
    }
    groups
}

/// The constraints that share a hub, before that has its place.
struct Bundle {
    constraints: Vec<ConstraintId>,
    /// Where their agents stand.
    ends: Vec<Point>,
    /// With just two agents, the line between them.
    line: Option<Curve>,
}

fn bundles(groups: &Groups, points: &[Point], obstacles: &[Point]) -> Vec<Bundle> {
    let mut bundles = Vec::new();
    for (agents, ids) in groups {
        let ends: Vec<Point> = agents.iter().map(|agent| points[agent.0]).collect();
        let per_hub = if ids.len() > MAX_APART { ids.len() } else { 1 };
        // Two hubs between the same agents bulge to opposite sides.
        for (constraints, side) in ids.chunks(per_hub).zip([1.0, -1.0]) {
            let line = match ends[..] {
                [a, b] if constraints.len() == ids.len() => Some(Curve::around(a, b, obstacles)),
                [a, b] => Some(Curve::new(a, b, 26.0 * side)),
                _ => None,
            };
            bundles.push(Bundle { constraints: constraints.to_vec(), ends: ends.clone(), line });
        }
    }
    bundles
}

impl Bundle {
    /// Without a `room`, the hub takes its best place whatever is there.
    fn place_hub(&self, instance: &Instance, outward: Point, mut room: Option<&mut Room>) -> Hub {
        let places = hub_places(&self.ends, self.line.as_ref(), outward);
        let boxes: Vec<Bounds> = places.iter().map(|&place| Bounds::at(place, HUB)).collect();
        let claimed = room.as_mut().and_then(|room| room.claim(&boxes, self.line.is_none()));
        let point = places[claimed.unwrap_or(0)];

        let lines = match &self.line {
            Some(line) => line.path(),
            None => {
                let has_several =
                    matches!(self.constraints[..], [only] if instance[only].variables().len() > 1);
                let spokes = spokes(point, &self.ends, has_several);
                if let Some(room) = room {
                    for spoke in &spokes {
                        room.add_line(spoke);
                    }
                }
                spokes.iter().map(Curve::path).collect()
            }
        };
        Hub { constraints: self.constraints.clone(), point, lines, label: None }
    }
}

/// For each agent, the side that faces away from its neighbours. Its own constraints stand there.
fn outward_directions(groups: &Groups, points: &[Point]) -> Vec<Point> {
    let mut outwards = vec![Point::default(); points.len()];
    for agents in groups.keys().filter(|agents| agents.len() > 1) {
        let ends: Vec<Point> = agents.iter().map(|agent| points[agent.0]).collect();
        let middle = Point::centre(&ends);
        for agent in agents {
            outwards[agent.0] = outwards[agent.0] + (points[agent.0] - middle).unit();
        }
    }
    outwards
}

/// The name as it is shown, and its middle from that of the `hub`. `None` if no side has room.
fn place_name(name: &str, hub: Point, room: &mut Room) -> Option<(String, Point)> {
    const SIDES: [(f64, f64); 8] = [
        (0.0, 1.0),
        (0.0, -1.0),
        (1.0, 0.0),
        (-1.0, 0.0),
        (0.8, 1.0),
        (-0.8, 1.0),
        (0.8, -1.0),
        (-0.8, -1.0),
    ];
    let name = shorten(name, 20);
    let size = Point::new(mono_width(&name) * 13.0 + 4.0, 17.0);
    let across = size.x + HUB.x + 1.0;
    let down = size.y + HUB.y + 1.0;
    let offsets = SIDES.map(|(x, y)| Point::new(x * across, y * down) * 0.5);
    let side = room.claim(&offsets.map(|offset| Bounds::at(hub + offset, size)), true)?;
    Some((name, offsets[side]))
}

/// Where a hub could go, the best first.
fn hub_places(ends: &[Point], line: Option<&Curve>, away: Point) -> Vec<Point> {
    if let Some(line) = line {
        return [0.5, 0.4, 0.6, 0.3, 0.7].map(|t| line.at(t)).into();
    }
    if let [only] = *ends {
        return ring(only, RADIUS + 40.0, away).into();
    }
    let middle = Point::centre(ends);
    let mut places = vec![middle];
    places.extend(ring(middle, 40.0, away));
    places.extend(ring(middle, 90.0, away));
    places
}

/// Places around `middle`, as on a clock whose 12 lies towards `away`. The nearest to that come first.
fn ring(middle: Point, radius: f64, away: Point) -> [Point; 8] {
    let twelve = away.unit();
    let three = twelve.turned();
    let angles = [0.0, 1.8, 10.2, 3.0, 9.0, 4.5, 7.5, 6.0].map(|hour| TAU * hour / 12.0);
    angles.map(|angle| middle + (twelve * angle.cos() + three * angle.sin()) * radius)
}

/// A constraint on several variables of one agent is a loop.
fn spokes(hub: Point, ends: &[Point], has_several: bool) -> Vec<Curve> {
    match *ends {
        [only] if has_several => [14.0, -14.0].map(|bulge| Curve::new(hub, only, bulge)).into(),
        _ => ends.iter().map(|&end| Curve::new(hub, end, 0.0)).collect(),
    }
}

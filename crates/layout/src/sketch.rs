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
        let mut groups: IndexMap<Vec<AgentId>, Vec<ConstraintId>, rustc_hash::FxBuildHasher> =
            IndexMap::default();
        instance
            .constraint_ids()
            .for_each(|id| groups.entry(instance.owners(id)).or_default().push(id));
        let nearby = if points.len().max(groups.len()) <= MAX_ROUTED { &points[..] } else { &[] };

        // Lines between two agents have the least choice, so they go first.
        let mut parts: Vec<(Vec<ConstraintId>, Vec<Point>, Vec<Curve>)> = Vec::new();
        for (agents, ids) in &groups {
            let ends: Vec<Point> = agents.iter().map(|agent| points[agent.0]).collect();
            let bundles = ids.chunks(if ids.len() > MAX_APART { ids.len() } else { 1 });
            for (bundle, side) in bundles.zip([1.0, -1.0]) {
                let curve = match ends[..] {
                    [a, b] if bundle.len() == ids.len() => Some(Curve::around(a, b, nearby)),
                    [a, b] => Some(Curve::new(a, b, 26.0 * side)),
                    _ => None,
                };
                parts.push((bundle.to_vec(), ends.clone(), Vec::from_iter(curve)));
            }
        }
        // An agent's own constraints stand on the side that faces away from its neighbours.
        let mut away = vec![Point::default(); points.len()];
        for agents in groups.keys().filter(|agents| agents.len() > 1) {
            let middle =
                Point::centre(&agents.iter().map(|agent| points[agent.0]).collect::<Vec<_>>());
            agents.iter().for_each(|agent| {
                away[agent.0] = away[agent.0] + (points[agent.0] - middle).unit()
            });
        }
        let is_routed = !nearby.is_empty();
        let mut room =
            Room::new(nearby, parts.iter().flat_map(|part| &part.2).filter(|_| is_routed));
        let mut hubs = Vec::new();
        for along_line in [true, false] {
            for (bundle, ends, curves) in
                parts.iter().filter(|part| part.2.is_empty() != along_line)
            {
                let places = hub_places(
                    ends,
                    curves.first(),
                    away[instance[instance[bundle[0]].scope[0]].owner.0],
                );
                let boxes: Vec<Bounds> =
                    places.iter().map(|&place| Bounds::at(place, HUB)).collect();
                let found = if is_routed { room.claim(&boxes, !along_line) } else { None };
                let point = places[found.unwrap_or(0)];
                let mut curves = curves.clone();
                if !along_line {
                    curves = spokes(
                        point,
                        ends,
                        bundle.len() == 1 && instance[bundle[0]].variables().len() > 1,
                    );
                    curves.iter().filter(|_| is_routed).for_each(|curve| room.add_line(curve));
                }
                hubs.push(Hub {
                    constraints: bundle.clone(),
                    point,
                    lines: curves.iter().map(Curve::path).collect(),
                    label: None,
                });
            }
        }
        let is_named = hubs.len() <= MAX_NAMED;
        for hub in hubs.iter_mut().filter(|hub| is_named && hub.constraints.len() == 1) {
            let name = shorten(&instance[hub.constraints[0]].name.to_string(), 20);
            let size = Point::new(mono_width(&name) * 13.0 + 4.0, 17.0);
            let sides = [
                (0.0, 1.0),
                (0.0, -1.0),
                (1.0, 0.0),
                (-1.0, 0.0),
                (0.8, 1.0),
                (-0.8, 1.0),
                (0.8, -1.0),
                (-0.8, -1.0),
            ];
            let offsets = sides.map(|(x, y)| {
                Point::new(x * (size.x + HUB.x + 1.0), y * (size.y + HUB.y + 1.0)) * 0.5
            });
            let found =
                room.claim(&offsets.map(|offset| Bounds::at(hub.point + offset, size)), true);
            hub.label = found.map(|side| (name, offsets[side]));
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

/// Where a hub could go, the best first.
fn hub_places(ends: &[Point], line: Option<&Curve>, away: Point) -> Vec<Point> {
    let around = |middle: Point, radius: f64| {
        let angles = [0.0, 1.8, 10.2, 3.0, 9.0, 4.5, 7.5, 6.0].map(|hour| TAU * hour / 12.0);
        angles.map(|angle| {
            middle + (away.unit() * angle.cos() + away.unit().turned() * angle.sin()) * radius
        })
    };
    match (line, ends) {
        (Some(line), _) => [0.5, 0.4, 0.6, 0.3, 0.7].map(|t| line.at(t)).into(),
        (None, &[only]) => around(only, RADIUS + 40.0).into(),
        (None, _) => [
            &[Point::centre(ends)][..],
            &around(Point::centre(ends), 40.0),
            &around(Point::centre(ends), 90.0),
        ]
        .concat(),
    }
}

/// A constraint on several variables of one agent is a loop.
fn spokes(hub: Point, ends: &[Point], has_several: bool) -> Vec<Curve> {
    match *ends {
        [only] if has_several => [14.0, -14.0].map(|bulge| Curve::new(hub, only, bulge)).into(),
        _ => ends.iter().map(|&end| Curve::new(hub, end, 0.0)).collect(),
    }
}

//! What Draw's canvas shows: agents, and each constraint as a hub with a spoke to each of its agents.

use std::collections::HashMap;

use dpop_model::{AgentId, ConstraintGraph, Instance};

use crate::geometry::{Bounds, Curve, Point, RADIUS};

/// How far apart the hubs of constraints on the same agents are.
const HUB_GAP: f64 = 46.0;

pub(crate) struct Sketch {
    /// By agent.
    pub points: Vec<Point>,
    /// By constraint.
    pub hubs: Vec<Hub>,
}

pub(crate) struct Hub {
    pub point: Point,
    /// The `d` of an SVG path.
    pub lines: String,
}

impl Sketch {
    pub(crate) fn new(instance: &Instance) -> Self {
        let points: Vec<Point> =
            instance.agents.iter().map(|agent| agent.position.unwrap_or_default().into()).collect();
        let owners: Vec<_> = instance.constraint_ids().map(|id| instance.owners(id)).collect();
        // An agent's own constraints stand on the side that faces away from its neighbours.
        let mut away = vec![Point::default(); points.len()];
        for (a, b) in ConstraintGraph::new(instance).edges() {
            let along = (points[b.0] - points[a.0]).unit();
            (away[a.0], away[b.0]) = (away[a.0] - along, away[b.0] + along);
        }
        let mut totals: HashMap<&[AgentId], f64> = HashMap::new();
        owners.iter().for_each(|agents| *totals.entry(agents).or_default() += 1.0);
        let mut placed: HashMap<&[AgentId], f64> = HashMap::new();
        let mut hubs = Vec::new();
        for agents in &owners {
            let (total, before) = (totals[&agents[..]], placed.entry(agents).or_default());
            let shift = (*before - (total - 1.0) / 2.0) * HUB_GAP * (3.0 / total).min(1.0);
            *before += 1.0;
            let ends: Vec<Point> = agents.iter().map(|agent| points[agent.0]).collect();
            hubs.push(match ends[..] {
                [a, b] => {
                    let curve = if total == 1.0 {
                        Curve::around(a, b, 0.0, &points)
                    } else {
                        Curve::new(a, b, shift)
                    };
                    Hub { point: curve.at(0.5), lines: curve.path() }
                }
                [only] => {
                    let outwards = away[agents[0].0].unit();
                    Hub::with_spokes(
                        only + outwards * (RADIUS + 42.0) + outwards.turned() * shift,
                        &ends,
                    )
                }
                _ => Hub::with_spokes(Point::centre(&ends) + Point::new(0.0, shift), &ends),
            });
        }
        Self { points, hubs }
    }

    pub(crate) fn bounds(&self) -> Bounds {
        let margin = Point::new(RADIUS + 70.0, RADIUS + 50.0);
        let all = self.points.iter().chain(self.hubs.iter().map(|hub| &hub.point));
        Bounds::around(all.flat_map(|&point| [point - margin, point + margin]))
    }

    /// The agent under `point`, other than `except`.
    pub(crate) fn agent_at(&self, point: Point, except: AgentId) -> Option<AgentId> {
        let mut agents = (0..self.points.len()).rev().map(AgentId);
        agents
            .find(|&agent| agent != except && self.points[agent.0].distance(point) <= RADIUS + 12.0)
    }

    /// A place near the middle where a new agent has room.
    pub(crate) fn free_place(&self) -> Point {
        let middle = Point::centre(&self.points);
        let spiral = (0..)
            .map(f64::from)
            .map(|turn| middle + Point::new(turn.cos(), turn.sin()) * (14.0 * turn));
        let mut free = spiral
            .filter(|&place| self.points.iter().all(|point| point.distance(place) > 4.0 * RADIUS));
        free.next().unwrap_or(middle)
    }
}

impl Hub {
    fn with_spokes(point: Point, ends: &[Point]) -> Self {
        Self {
            point,
            lines: ends
                .iter()
                .map(|&end| Curve::new(point, end, 0.0).path())
                .collect::<Vec<_>>()
                .join(" "),
        }
    }
}

//! A tidy drawing of a pseudo-tree. Subtrees are pushed together until their outlines touch, as
//! Reingold and Tilford do it. A back edge follows its branch, in a lane that is kept free to the
//! left of each agent that it passes. Nothing here is recursive, because a tree can be very deep.

mod lanes;
mod outline;

use dpop_model::AgentId;
use dpop_solver::AgentState;

use crate::placement::{CAPTION, CAPTION_GAP, Route};
use crate::{Curve, Density, Placement, Point, RADIUS};
use lanes::Lanes;
use outline::{Outline, Reach, line_up};

/// All lanes beside one agent share at most this width.
const MAX_LANES_WIDTH: f64 = 320.0;

struct Spacing {
    level: f64,
    /// Between neighbours on a level.
    gap: f64,
    /// From the middle of an agent to the right end of its caption, and to its first lane.
    right: f64,
    first_lane: f64,
    /// How far down an edge its message stands.
    post: f64,
}

const COMPACT: Spacing =
    Spacing { level: 116.0, gap: 20.0, right: RADIUS, first_lane: 66.0, post: 0.5 };

impl Placement {
    /// `agents` is the state at the end of the run. With `has_badges`, each has room for one above it.
    pub fn tree(
        agents: &[AgentState],
        edges: &[(AgentId, AgentId)],
        density: Density,
        has_badges: bool,
    ) -> Self {
        let spacing = match density {
            Density::Roomy => Spacing {
                level: 168.0,
                gap: 48.0,
                right: CAPTION_GAP + CAPTION.x,
                first_lane: 128.0,
                post: 0.5,
            },
            Density::Compact if has_badges => {
                Spacing { level: 150.0, gap: 46.0, post: 0.38, ..COMPACT }
            }
            Density::Compact => COMPACT,
        };
        let forest = Forest::new(agents);
        let lanes = Lanes::new(&forest, edges);
        let pitch =
            (MAX_LANES_WIDTH / lanes.beside.iter().copied().max().unwrap_or(1) as f64).min(22.0);
        let lane_offset = |lane: usize| spacing.first_lane + pitch * lane as f64;
        let left = |agent: usize| lanes.beside[agent].checked_sub(1).map_or(RADIUS, lane_offset);
        let points = forest.place(&spacing, left);

        let mut routes = Vec::new();
        for (&(a, b), lane) in edges.iter().zip(&lanes.of_edge) {
            let (upper, lower) = forest.upper_and_lower(a, b);
            let curve = if let Some(lane) = *lane {
                let stops = forest.stops_in_lane(upper, lower, &points, lane_offset(lane));
                Curve::downwards(&stops).flared(spacing.first_lane * 0.55)
            } else if agents[lower].parent == Some(AgentId(upper)) {
                Curve::downwards(&[points[upper], points[lower]])
            } else {
                // A back edge that got no lane.
                Curve::new(points[upper], points[lower], MAX_LANES_WIDTH).in_pieces(2)
            };
            let post = curve.at(spacing.post);
            // A route begins at its edge's first agent.
            let curve = if upper == a.0 { curve } else { curve.reversed() };
            routes.push(Route { post, ..Route::new(curve) });
        }
        let captions = vec![Point::new(CAPTION_GAP + CAPTION.x / 2.0, 0.0); agents.len()];
        Self::new(points, captions, routes, density)
    }
}

struct Forest<'a> {
    agents: &'a [AgentState],
    /// Parents come before their children.
    order: Vec<usize>,
    roots: usize,
    depths: Vec<usize>,
}

impl<'a> Forest<'a> {
    fn new(agents: &'a [AgentState]) -> Self {
        let mut order: Vec<usize> =
            (0..agents.len()).filter(|&at| agents[at].parent.is_none()).collect();
        let roots = order.len();
        let mut depths = vec![0; agents.len()];
        for next in 0..agents.len() {
            for child in &agents[order[next]].children {
                depths[child.0] = depths[order[next]] + 1;
                order.push(child.0);
            }
        }
        Self { agents, order, roots, depths }
    }

    fn upper_and_lower(&self, a: AgentId, b: AgentId) -> (usize, usize) {
        if self.depths[a.0] <= self.depths[b.0] { (a.0, b.0) } else { (b.0, a.0) }
    }

    /// The agents on the way up from `lower` to `upper`.
    fn between(&self, upper: usize, lower: usize) -> impl Iterator<Item = usize> {
        let upwards = std::iter::successors(Some(lower), |&at| Some(self.agents[at].parent?.0));
        upwards.skip(1).take_while(move |&agent| agent != upper)
    }

    /// The points that a back edge passes from the top down, `offset` to the left of its branch.
    fn stops_in_lane(
        &self,
        upper: usize,
        lower: usize,
        points: &[Point],
        offset: f64,
    ) -> Vec<Point> {
        let aside = Point::new(offset, 0.0);
        let mut stops = vec![points[lower]];
        stops.extend(self.between(upper, lower).map(|agent| points[agent] - aside));
        stops.push(points[upper]);
        stops.reverse();
        stops
    }

    /// `left` tells how far each agent reaches to the left, with its lanes.
    fn place(&self, spacing: &Spacing, left: impl Fn(usize) -> f64) -> Vec<Point> {
        // First each agent's distance from its parent, from the leaves up.
        let mut xs = vec![0.0; self.agents.len()];
        let mut outlines = vec![Outline::default(); self.agents.len()];
        for &agent in self.order.iter().rev() {
            let children: Vec<usize> =
                self.agents[agent].children.iter().map(|child| child.0).collect();
            let mut outline = line_up(&children, &mut outlines, &mut xs, spacing.gap);
            outline.levels.push(Reach {
                left: -left(agent) - outline.shift,
                right: spacing.right - outline.shift,
            });
            outlines[agent] = outline;
        }
        line_up(&self.order[..self.roots], &mut outlines, &mut xs, spacing.gap);

        // A level whose edges reach far to the side needs more height for them to turn in.
        let mut heights = vec![0.0; self.agents.len() + 1];
        for &agent in &self.order[self.roots..] {
            let above = self.agents[agent].parent.map_or(0.0, |parent| left(parent.0));
            let reach = xs[agent].abs() + (left(agent).max(above) - spacing.first_lane).max(0.0);
            let height = &mut heights[self.depths[agent]];
            *height = f64::max(*height, spacing.level + (0.12 * reach).min(400.0));
        }
        let mut points = vec![Point::default(); self.agents.len()];
        for &agent in &self.order {
            let above =
                self.agents[agent].parent.map_or(Point::default(), |parent| points[parent.0]);
            points[agent] = above + Point::new(xs[agent], heights[self.depths[agent]]);
        }
        points
    }
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use dpop_model::Options;
    use dpop_model::generate::RandomGraph;
    use dpop_solver::{Limits, Snapshot};

    use super::*;
    use crate::Bounds;

    #[test]
    fn in_random_trees_no_edge_touches_another_agent_or_a_caption() {
        let mut branching_back_edges = 0;
        for seed in 0..150 {
            let agents = 6 + seed % 20;
            let graph = RandomGraph {
                variables: agents,
                agents,
                domain: 1,
                density: 2.7 / agents as f64,
                tightness: 0.0,
            };
            let limits = Limits { memory: 1 << 28, seconds: None };
            let run = dpop_solver::solve(
                &graph.generate(seed as u64).unwrap(),
                &Options::default(),
                dpop_solver::Conditions::new(limits, Rc::new(|| 0.0)),
            )
            .unwrap();
            let end = Snapshot::of(run.steps(), agents).agents;
            let edges: Vec<_> = run.graph.edges().collect();
            branching_back_edges += usize::from(
                edges.len() > agents && end.iter().any(|agent| agent.children.len() > 1),
            );
            for density in [Density::Roomy, Density::Compact] {
                let Placement { points, captions, routes, .. } =
                    Placement::tree(&end, &edges, density, seed % 2 == 0);
                for (at, &point) in points.iter().enumerate() {
                    assert!(points[..at].iter().all(|other| other.distance(point) > 2.0 * RADIUS));
                    let caption = Bounds::at(point + captions[at], Point::new(CAPTION.x, 40.0));
                    for (&(a, b), route) in edges.iter().zip(&routes) {
                        for sample in route.curve.samples() {
                            let is_clear =
                                a.0 == at || b.0 == at || sample.distance(point) > RADIUS + 2.0;
                            assert!(
                                is_clear,
                                "seed {seed}, {density:?}: {:?} {:?}",
                                sample - point,
                                (points[a.0] - point, points[b.0] - point)
                            );
                            assert!(
                                density == Density::Compact || caption.distance(sample) > 0.0,
                                "seed {seed}"
                            );
                        }
                    }
                }
            }
        }
        assert!(branching_back_edges > 80, "{branching_back_edges}");
    }
}

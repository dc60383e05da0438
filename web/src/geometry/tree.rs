//! A tidy drawing of a forest: each leaf has a column, and each parent is centred on its children.

use dpop_solver::AgentState;

use super::Point;

const COLUMN: f64 = 390.0;
const LEVEL: f64 = 195.0;

/// The position of each agent. It uses no recursion, because a tree can be very deep.
pub(crate) fn place_tree(agents: &[AgentState]) -> Vec<Point> {
    let mut points = vec![Point::default(); agents.len()];
    let mut pending: Vec<usize> =
        (0..agents.len()).rev().filter(|&agent| agents[agent].parent.is_none()).collect();
    let mut preorder = Vec::new();
    let mut columns = 0.0;
    while let Some(agent) = pending.pop() {
        let AgentState { parent, children, .. } = &agents[agent];
        points[agent] =
            Point::new(columns * COLUMN, parent.map_or(0.0, |parent| points[parent.0].y + LEVEL));
        columns += f64::from(children.is_empty());
        pending.extend(children.iter().rev().map(|child| child.0));
        preorder.push(agent);
    }
    for &agent in preorder.iter().rev() {
        if let (Some(first), Some(last)) =
            (agents[agent].children.first(), agents[agent].children.last())
        {
            points[agent].x = (points[first.0].x + points[last.0].x) / 2.0;
        }
    }
    points
}

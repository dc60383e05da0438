//! Looks for a pseudo-tree with smaller tables. The best one is NP-hard to find, so this only tries a
//! rule of thumb for whom to visit next, from many roots and with seeded luck.

use std::cmp::Reverse;

use dpop_model::{AgentId, ConstraintGraph, Instance, SeededRng};

use super::Width;
use super::tree::Tree;

/// The most trees that are tried, and roughly the most steps that they may take together.
const MAX_TRIES: usize = 400;
const MAX_STEPS: usize = 20_000_000;
/// A hub is returned to as often as it has neighbours, so it looks at only so many each time.
const MAX_CANDIDATES: usize = 1000;

/// All agents in the order of the best tree that is found, if its largest table is at most half of
/// that in `width`.
pub(super) fn order(
    instance: &Instance,
    graph: &ConstraintGraph,
    width: &Width,
) -> Option<(Vec<AgentId>, Width)> {
    let neighbours: Vec<_> = instance.agent_ids().map(|agent| graph.neighbours(agent)).collect();
    let mut by_degree: Vec<AgentId> = instance.agent_ids().collect();
    by_degree.sort_by_key(|agent| Reverse(neighbours[agent.0].len()));
    let steps_of_one = neighbours.iter().map(|all| (all.len() + 20).saturating_pow(2));
    let tries =
        MAX_STEPS / steps_of_one.fold(40 * instance.constraints.len(), usize::saturating_add);
    let mut luck = SeededRng::new(1);
    let tree = |attempt: usize| {
        // Among neighbours with as many visited neighbours, some tries prefer hubs and others avoid them.
        let for_hubs = [1, -1, 2, 0][attempt % 4];
        let by_luck = 1 + attempt / 4 % 4 * 3;
        let liking = |all: &Vec<AgentId>| for_hubs * all.len() as i64 + luck.below(by_luck) as i64;
        let likings: Vec<i64> = neighbours.iter().map(liking).collect();
        let root = by_degree[if attempt < 2 { 0 } else { luck.below(by_degree.len()) }];
        most_visited_first(
            &neighbours,
            [root].into_iter().chain(by_degree.iter().copied()),
            &likings,
        )
    };
    let measured = (0..tries.min(by_degree.len().saturating_pow(2) / 2).clamp(2, MAX_TRIES))
        .map(tree)
        .map(|tree| (tree.width(instance), tree));
    let (least, tree) = measured.min_by(|(one, _), (other, _)| one.rows.total_cmp(&other.rows))?;
    (least.rows <= width.rows / 2.0)
        .then(|| (tree.0.into_iter().map(|(agent, _)| agent).collect(), least))
}

/// Next is the neighbour with the most visited neighbours. One of those weighs as much as three of `likings`.
fn most_visited_first(
    neighbours: &[Vec<AgentId>],
    roots: impl Iterator<Item = AgentId>,
    likings: &[i64],
) -> Tree {
    let mut scores = likings.to_vec();
    let mut is_counted = vec![false; neighbours.len()];
    let mut left = neighbours.to_vec();
    Tree::search(neighbours.len(), roots, |agent, is_visited| {
        if !std::mem::replace(&mut is_counted[agent.0], true) {
            neighbours[agent.0].iter().for_each(|other| scores[other.0] += 3);
        }
        let left = &mut left[agent.0];
        while left.pop_if(|other| is_visited[other.0]).is_some() {}
        let candidates =
            left.iter().rev().take(MAX_CANDIDATES).filter(|other| !is_visited[other.0]);
        candidates.copied().max_by_key(|other| scores[other.0])
    })
}

//! Looks for a pseudo-tree with smaller tables. The best one is NP-hard to find, so this only tries a
//! rule of thumb for whom to visit next, from many roots and with seeded luck. The best try is then
//! varied a little at a time.

use std::cmp::Reverse;

use dpop_model::{AgentId, ConstraintGraph, Instance, SeededRng};

use super::tree::Tree;

/// The most trees that are tried afresh. As many more are variations.
const MAX_TRIES: usize = 400;
/// Roughly the most steps that those tries may take together.
const MAX_STEPS: usize = 20_000_000;
/// A hub is returned to as often as it has neighbours, so it looks at only so many each time.
const MAX_CANDIDATES: usize = 1000;
/// What each visited neighbour adds to an agent's score.
const SCORE_PER_VISITED: i64 = 3;
/// How many agents' scores a variation changes, and by how much at most.
const VARIED_AGENTS: usize = 4;
const MAX_CHANGE: usize = 8;
/// What puts one of the user's picks before the next, and the last before all others.
const SCORE_PER_PICK: i64 = 1 << 32;

/// All agents in the order of the tree with the fewest rows, of those that put the `picks` first.
pub(super) fn best_tried(
    instance: &Instance,
    graph: &ConstraintGraph,
    picks: &[AgentId],
) -> Vec<AgentId> {
    let neighbours: Vec<_> = instance.agent_ids().map(|agent| graph.neighbours(agent)).collect();
    if neighbours.is_empty() {
        return Vec::new();
    }
    let mut by_degree: Vec<AgentId> = instance.agent_ids().collect();
    by_degree.sort_by_key(|agent| Reverse(neighbours[agent.0].len()));
    let mut luck = SeededRng::new(1);
    let grow = |guess: Guess| {
        let mut scores = guess.likings.clone();
        for (rank, pick) in (1..).zip(picks.iter().rev()) {
            scores[pick.0] = rank * SCORE_PER_PICK;
        }
        let roots = picks.iter().chain([&guess.root]).chain(&by_degree).copied();
        let tree = most_visited_first(&neighbours, roots, scores).measure(instance);
        (guess, tree)
    };
    let tries = affordable_tries(instance, &neighbours);
    let fresh = (0..tries).map(|attempt| {
        // The first two tries start at the greatest hub, the next two at an end, and the others anywhere.
        let root = match attempt {
            0 | 1 => by_degree[0],
            2 | 3 => by_degree[by_degree.len() - 1],
            _ => by_degree[luck.below(by_degree.len())],
        };
        grow(Guess { root, likings: likings(attempt, &neighbours, &mut luck) })
    });
    let best = fresh.min_by(|(_, one), (_, other)| one.total_rows().total_cmp(&other.total_rows()));
    let (mut best_guess, mut best_tree) = best.expect("there are at least four tries");
    for _ in 0..tries {
        let (guess, tree) = grow(best_guess.varied(&mut luck));
        // An equal one is taken too, since it may be a step towards a better one.
        if tree.total_rows() <= best_tree.total_rows() {
            best_guess = guess;
            best_tree = tree;
        }
    }
    best_tree.order
}

/// What decides a tree.
struct Guess {
    root: AgentId,
    /// Each agent's score before any is visited.
    likings: Vec<i64>,
}

impl Guess {
    /// The same, but for the likings of a few agents.
    fn varied(&self, luck: &mut SeededRng) -> Self {
        let mut likings = self.likings.clone();
        for _ in 0..VARIED_AGENTS {
            let agent = luck.below(likings.len());
            let change = luck.below(2 * MAX_CHANGE + 1) as i64 - MAX_CHANGE as i64;
            likings[agent] += change;
        }
        Self { root: self.root, likings }
    }
}

/// How many trees to try: fewer on a large graph, and on one so small that they would repeat.
fn affordable_tries(instance: &Instance, neighbours: &[Vec<AgentId>]) -> usize {
    // An estimate: the search looks at an agent's neighbours on each return to it, and measuring
    // the tree looks at each constraint.
    let mut steps_of_one = 40 * instance.constraints.len();
    for list in neighbours {
        steps_of_one = steps_of_one.saturating_add((list.len() + 20).saturating_pow(2));
    }
    let worth_trying = neighbours.len().saturating_pow(2) / 2;
    (MAX_STEPS / steps_of_one).min(worth_trying).clamp(4, MAX_TRIES)
}

/// The likings for a fresh try. Some tries prefer hubs and others avoid them, and
/// they differ in how much they leave to luck.
fn likings(attempt: usize, neighbours: &[Vec<AgentId>], luck: &mut SeededRng) -> Vec<i64> {
    let per_neighbour = [1, -1, 2, 0][attempt % 4];
    let spread = [1, 4, 7, 10][attempt / 4 % 4];
    let mut likings = Vec::with_capacity(neighbours.len());
    for list in neighbours {
        likings.push(per_neighbour * list.len() as i64 + luck.below(spread) as i64);
    }
    likings
}

/// The tree in which an agent always visits next the neighbour with the highest score. That score
/// grows with each of that neighbour's own neighbours that is visited.
fn most_visited_first(
    neighbours: &[Vec<AgentId>],
    roots: impl Iterator<Item = AgentId>,
    mut scores: Vec<i64>,
) -> Tree {
    let mut is_counted = vec![false; neighbours.len()];
    let mut left = neighbours.to_vec();
    Tree::search(neighbours.len(), roots, |agent, is_visited| {
        // The search comes back to an agent after each child, but it counts only once.
        if !is_counted[agent.0] {
            is_counted[agent.0] = true;
            for other in &neighbours[agent.0] {
                scores[other.0] += SCORE_PER_VISITED;
            }
        }
        // Visited neighbours at the end of the list would use up the candidates.
        let left = &mut left[agent.0];
        while left.last().is_some_and(|other| is_visited[other.0]) {
            left.pop();
        }
        let candidates =
            left.iter().rev().take(MAX_CANDIDATES).filter(|other| !is_visited[other.0]);
        candidates.copied().max_by_key(|other| scores[other.0])
    })
}

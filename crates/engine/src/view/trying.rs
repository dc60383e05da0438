//! The scene before the run, in which the agents have the values that the user tries.

use std::collections::BTreeMap;

use dpop_formats::Layout;
use dpop_layout::{Bounds, Density, Point, RADIUS, least_type, text_width};
use dpop_model::AgentId;

use super::framing::{Arrangement, Framing, Screen};
use super::marks::Marks;
use super::run::RunView;
use super::scene::{NumberKind, Scene, SceneNumber};
use crate::wire::{Score, ScoreTerm};

/// The largest type of a number. The room for each is found for that.
pub(crate) const GREATEST_NUMBER_TYPE: u32 = 24;
/// The agents stand apart only if type of this size can still be read then.
const TYPE_WHEN_APART: f64 = 19.0;
/// The widths of the lines with the least and with the most at stake.
const THINNEST: f64 = 2.0;
const THICKEST: f64 = 8.0;
/// More numbers than this in one place are shown as their sum.
const MAX_ADDED: usize = 3;
/// How far above the middle of an agent the number of its own constraints stands.
const ON_THE_RIM: f64 = RADIUS + 15.0;

/// What stands in place of a number if the values are forbidden.
const FORBIDDEN: &str = "✕";

/// Two agents, the lower id first. An agent's own constraints are at the agent paired with itself.
type Pair = (AgentId, AgentId);

impl RunView {
    /// The first step, with the values of `score` in the agents, and its numbers on the edges.
    pub fn scene_trying(&self, score: &Score, framing: Framing, screen: Screen) -> Scene {
        let owners = self.owners();
        let mut marks = Marks::after(&self.recording, 0);
        marks.values = score.values.iter().map(|value| Some(value.as_str())).collect();
        let mut terms_at: BTreeMap<Pair, Vec<&ScoreTerm>> = BTreeMap::new();
        for term in &score.terms {
            let pairs = pairs_of(term, &owners);
            // A constraint on more than two agents has many edges, and its number must count once.
            terms_at.entry(pairs[0]).or_default().push(term);
            if term.clashes {
                marks.clashes.extend(pairs);
            }
        }

        let arrangement = self.arrangement_for_trying(framing, screen);
        let mut scene = self.scene_in(0, &marks, arrangement, Density::Compact, screen);
        // Nothing of any algorithm shows yet.
        scene.factors.clear();
        for node in &mut scene.nodes {
            node.visited = false;
            node.summary = self.spoken_while_trying(node.id, score);
        }

        let mut numbers = BTreeMap::new();
        for (pair, terms) in &terms_at {
            numbers.extend(self.number_for(terms).map(|number| (*pair, number)));
        }
        let greatest_stake =
            score.terms.iter().filter_map(|term| term.stake).map(i64::unsigned_abs).max();
        let size = room_for(numbers.values().map(|(words, _)| words));
        for node in &scene.nodes {
            if let Some((words, kind)) = numbers.remove(&(node.id, node.id)) {
                let point = node.point - Point::new(0.0, ON_THE_RIM);
                scene.numbers.push(SceneNumber { words, point, kind });
            }
        }
        let taken = scene.numbers.iter().map(|number| Bounds::at(number.point, size)).collect();
        let spots = self.placement(arrangement, Density::Compact).spots_on_edges(size, taken);
        for (edge, spot) in scene.edges.iter_mut().zip(spots) {
            let [a, b] = edge.ends;
            let pair = (a.min(b), a.max(b));
            if let Some(point) = spot
                && let Some((words, kind)) = numbers.remove(&pair)
            {
                // It takes the place of the two strokes of a hard constraint.
                edge.crossbars = None;
                scene.numbers.push(SceneNumber { words, point, kind });
            }
            if let Some([only]) = terms_at.get(&pair).map(Vec::as_slice)
                && only.variables.len() == 2
            {
                edge.weight =
                    only.stake.zip(greatest_stake).map(|(stake, most)| weight(stake, most));
            }
        }
        if terms_at.keys().any(|(a, b)| a == b) {
            scene.bounds.low.y -= size.y - 10.0;
        }
        scene
    }

    fn arrangement_for_trying(&self, framing: Framing, screen: Screen) -> Arrangement {
        if framing.layout == Layout::Tree {
            return self.arrangement(framing, false);
        }
        let apart = self.placement(Arrangement::Spaced, Density::Compact);
        let type_on_screen = screen.fit(apart.bounds) * TYPE_WHEN_APART;
        if type_on_screen >= least_type(screen.magnification) {
            Arrangement::Spaced
        } else {
            Arrangement::Drawn
        }
    }

    /// What stands for the `terms` of one place. `None` if they have nothing to say.
    fn number_for(&self, terms: &[&ScoreTerm]) -> Option<(String, NumberKind)> {
        let goal = &self.recording.problem.goal;
        if terms.iter().any(|term| term.utility.is_none()) {
            return Some((FORBIDDEN.to_owned(), NumberKind::Clashes));
        }
        let counted: Vec<_> = terms.iter().filter(|term| !term.only_forbids).collect();
        let clashes = counted.iter().any(|term| term.clashes);
        let utilities: Vec<i64> = counted.iter().filter_map(|term| term.utility).collect();
        if let [only] = counted[..]
            && let Some(stake) = only.stake
            && utilities == [0]
            && !clashes
        {
            return Some((goal.format(stake), NumberKind::AtStake));
        }
        let words = match utilities.len() {
            0 => return None,
            1..=MAX_ADDED => {
                utilities.iter().map(|&it| goal.format(it)).collect::<Vec<_>>().join("+")
            }
            _ => goal.format(utilities.iter().copied().map(i128::from).sum::<i128>()),
        };
        Some((words, if clashes { NumberKind::Clashes } else { NumberKind::Counts }))
    }

    /// An agent's name as a button, such as `Gym. channel 6`.
    fn spoken_while_trying(&self, agent: AgentId, score: &Score) -> String {
        let recording = &self.recording;
        let owned = &recording.agents[agent.0].variables;
        let mut parts = vec![self.name(agent)];
        for variable in owned {
            let value = &score.values[variable.0];
            parts.push(match recording.problem.value_nouns.first() {
                Some(noun) if owned.len() == 1 => format!("{noun} {value}"),
                _ => format!("{} = {value}", recording.variables[variable.0]),
            });
        }
        parts.join(". ")
    }
}

/// Each two agents of a term's constraint. There is at least one pair.
fn pairs_of(term: &ScoreTerm, owners: &[AgentId]) -> Vec<Pair> {
    let mut agents: Vec<AgentId> = term.variables.iter().map(|id| owners[id.0]).collect();
    agents.sort_unstable();
    agents.dedup();
    if let [only] = agents[..] {
        return vec![(only, only)];
    }
    let mut pairs = Vec::new();
    for (index, &first) in agents.iter().enumerate() {
        pairs.extend(agents[index + 1..].iter().map(|&second| (first, second)));
    }
    pairs
}

/// The room that the longest of `numbers` needs. Any two digits fit, so few changes move a number.
fn room_for<'a>(numbers: impl Iterator<Item = &'a String>) -> Point {
    let widest = numbers.map(|words| text_width(words)).fold(text_width("00"), f64::max);
    Point::new(widest, 1.0) * f64::from(GREATEST_NUMBER_TYPE) + Point::new(16.0, 10.0)
}

/// The width of a line with this `stake`, if the `greatest` has the widest.
fn weight(stake: i64, greatest: u64) -> u8 {
    let share = stake.unsigned_abs() as f64 / greatest as f64;
    (THINNEST + share * (THICKEST - THINNEST)).round() as u8
}

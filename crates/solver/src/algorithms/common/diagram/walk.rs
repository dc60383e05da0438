//! Joins decision diagrams by walking down all of them at once, one variable after another.
//! A value is taken only if every diagram has a branch for it, and if the diagrams that wait for
//! a later variable still have some value of it in common.

use dpop_asp::{Budget, Limit};
use rustc_hash::FxHashMap;

use crate::algorithms::common::form::Join;
use crate::algorithms::common::gain::Gain;
use crate::table::Diagram;

/// Where the walk stands in one diagram, before one of that diagram's variables.
#[derive(Clone, Copy)]
struct Cursor {
    node: usize,
    /// The number of the first path that goes on from here.
    path: usize,
    /// The bits of the values that this node allows, and so do all that came to wait before it.
    values: u64,
}

/// The first cursor is in no diagram. It stands for nobody waiting, and so allows all values.
const NOBODY: usize = 0;

/// One diagram's part in one level. It moves from `cursors[at]` to `cursors[at + 1]`.
struct Move<'a> {
    diagram: &'a Diagram,
    at: usize,
    arrival: Arrival,
}

enum Arrival {
    /// It waits for its next variable, and this cursor is the last that came to wait for it.
    Waits(usize),
    /// The path is complete, and its gain is added.
    Counts,
    /// The path is complete, and the diagram is only a filter.
    Passes,
}

struct Level<'a> {
    /// The positions that the variable may take.
    values: std::ops::Range<usize>,
    moves: Vec<Move<'a>>,
    /// The last cursor that comes to wait for this level.
    waiting: usize,
}

pub(crate) struct Walk<'a> {
    levels: Vec<Level<'a>>,
    cursors: Vec<Cursor>,
    budget: &'a Budget,
}

impl<'a> Walk<'a> {
    /// A walk on which the first columns have the `given` values.
    pub(crate) fn new(join: &Join<'a, Diagram>, given: &[usize]) -> Self {
        let level = |at: usize| {
            let all = 0..join.columns[at].domain.size();
            Level {
                values: given.get(at).map_or(all, |&one| one..one + 1),
                moves: Vec::new(),
                waiting: NOBODY,
            }
        };
        let mut levels: Vec<Level> = (0..join.columns.len()).map(level).collect();
        let level_of: FxHashMap<_, _> =
            join.columns.iter().map(|column| column.id).zip(0..).collect();
        let mut cursors = vec![Cursor { node: 0, path: 0, values: u64::MAX }];
        // For each level: the diagrams that move there, their cursors, and their next levels.
        let mut moving = vec![Vec::new(); levels.len()];
        let filters = join.filters.iter().map(|filter| (filter, false));
        for (diagram, counts) in filters.chain(join.terms.iter().map(|&term| (term, true))) {
            let stops: Vec<usize> = diagram.variables.iter().map(|id| level_of[id]).collect();
            for (index, &stop) in stops.iter().enumerate() {
                moving[stop].push((
                    diagram,
                    cursors.len() + index,
                    stops.get(index + 1).copied(),
                    counts,
                ));
            }
            let earlier = std::mem::replace(&mut levels[stops[0]].waiting, cursors.len());
            let values = diagram.nodes[diagram.root()].values & cursors[earlier].values;
            cursors.extend(vec![Cursor { node: diagram.root(), path: 0, values }; stops.len() + 1]);
        }
        for (level, moving) in moving.into_iter().enumerate() {
            for (diagram, at, next, counts) in moving {
                let arrival = match next {
                    Some(next) => {
                        Arrival::Waits(std::mem::replace(&mut levels[next].waiting, at + 1))
                    }
                    None if counts => Arrival::Counts,
                    None => Arrival::Passes,
                };
                levels[level].moves.push(Move { diagram, at, arrival });
            }
        }
        Self { levels, cursors, budget: join.budget }
    }

    /// Shows `visit` each allowed combination and its sum, in the order of the domains.
    pub(crate) fn run(
        mut self,
        mut visit: impl FnMut(&[usize], Gain) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let depth = self.levels.len();
        let mut values = vec![0; depth];
        let mut sums = vec![0; depth + 1];
        let mut level = 0;
        let mut least = 0;
        loop {
            if level == depth {
                visit(&values, sums[depth])?;
            } else if let Some((value, gain)) = self.advance(level, least)? {
                values[level] = value;
                sums[level + 1] = sums[level] + gain;
                level += 1;
                least = 0;
                continue;
            }
            let Some(above) = level.checked_sub(1) else { return Ok(()) };
            level = above;
            least = values[above] + 1;
        }
    }

    /// Takes the first possible value from `least` on. Gives it, and the gains of the paths that end.
    fn advance(&mut self, level: usize, least: usize) -> Result<Option<(usize, Gain)>, Limit> {
        let Level { values, moves, waiting } = &self.levels[level];
        let cursors = &mut self.cursors;
        let mut value = least.max(values.start);
        'values: loop {
            self.budget.work(1 + moves.len())?;
            value +=
                cursors[*waiting].values.rotate_right(value as u32 % 64).trailing_zeros() as usize;
            if value >= values.end {
                return Ok(None);
            }
            let mut gain = 0;
            for &Move { diagram, at, ref arrival } in moves {
                let Some(branch) = diagram.branch_from(cursors[at].node, value) else {
                    return Ok(None);
                };
                if branch.value > value {
                    value = branch.value;
                    continue 'values;
                }
                let path = cursors[at].path + branch.passed;
                match *arrival {
                    Arrival::Waits(earlier) => {
                        let values = diagram.nodes[branch.to].values & cursors[earlier].values;
                        if values == 0 {
                            value += 1;
                            continue 'values;
                        }
                        cursors[at + 1] = Cursor { node: branch.to, path, values };
                    }
                    Arrival::Counts => gain += diagram.gains[path],
                    Arrival::Passes => {}
                }
            }
            return Ok(Some((value, gain)));
        }
    }
}

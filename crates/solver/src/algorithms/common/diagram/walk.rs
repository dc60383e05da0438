//! Joins decision diagrams by walking down all of them at once, one variable after another.
//! A value is taken only if every diagram has a branch for it, and if the diagrams that wait for
//! a later variable still have some value of it in common.

use dpop_asp::{Budget, Limit};
use rustc_hash::FxHashMap;

use crate::algorithms::common::gain::Gain;
use crate::algorithms::common::join::Join;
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

/// One diagram's part in one level. It moves from `cursors[from]` to `cursors[from + 1]`.
struct Move<'a> {
    diagram: &'a Diagram,
    from: usize,
    arrival: Arrival,
}

/// What follows a move.
enum Arrival {
    /// It waits for its next variable, and this cursor is the last that came to wait for it.
    Waits(usize),
    /// The path is complete, and its gain is added.
    Counts,
    /// The path is complete, and the diagram is only a filter.
    Passes,
}

/// A move of which the arrival is not known yet.
#[derive(Clone)]
struct PlannedMove<'a> {
    diagram: &'a Diagram,
    from: usize,
    /// The level of the diagram's next variable.
    next_level: Option<usize>,
    is_filter: bool,
}

/// One column of the join.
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
    /// A walk on which the first columns have the `given` values. The `filters` only forbid.
    pub(crate) fn new(
        join: &'a Join<Diagram>,
        filters: &'a [Diagram],
        given: &[usize],
        budget: &'a Budget,
    ) -> Self {
        let mut levels = Vec::new();
        let mut level_of = FxHashMap::default();
        for (level, column) in join.columns.iter().enumerate() {
            let values = match given.get(level) {
                Some(&value) => value..value + 1,
                None => 0..column.domain.size(),
            };
            levels.push(Level { values, moves: Vec::new(), waiting: NOBODY });
            level_of.insert(column.id, level);
        }
        let cursors = vec![Cursor { node: 0, path: 0, values: u64::MAX }];
        let mut walk = Self { levels, cursors, budget };

        let mut planned = vec![Vec::new(); walk.levels.len()];
        let diagrams = filters.iter().chain(join.terms.iter().map(|term| &**term));
        for (number, diagram) in diagrams.enumerate() {
            let is_filter = number < filters.len();
            let stops: Vec<usize> = diagram.variables.iter().map(|id| level_of[id]).collect();
            let first_cursor = walk.add_cursors(diagram, &stops);
            for (index, &stop) in stops.iter().enumerate() {
                let from = first_cursor + index;
                let next_level = stops.get(index + 1).copied();
                planned[stop].push(PlannedMove { diagram, from, next_level, is_filter });
            }
        }
        // Cursors must queue for a level in the order in which the walk moves them.
        for (level, moves) in planned.into_iter().enumerate() {
            for PlannedMove { diagram, from, next_level, is_filter } in moves {
                let arrival = match next_level {
                    Some(next) => Arrival::Waits(walk.queue(from + 1, next)),
                    None if is_filter => Arrival::Passes,
                    None => Arrival::Counts,
                };
                walk.levels[level].moves.push(Move { diagram, from, arrival });
            }
        }
        walk
    }

    /// Adds the cursors of a diagram whose variables are at the levels `stops`, and gives the
    /// first. That one stands at the root, and waits for the first stop.
    fn add_cursors(&mut self, diagram: &Diagram, stops: &[usize]) -> usize {
        let first = self.cursors.len();
        let earlier = self.queue(first, stops[0]);
        let values = diagram.nodes[diagram.root()].values & self.cursors[earlier].values;
        let at_root = Cursor { node: diagram.root(), path: 0, values };
        self.cursors.extend(vec![at_root; stops.len() + 1]);
        first
    }

    /// Makes `cursor` the last that waits for `level`, and gives the one before it.
    fn queue(&mut self, cursor: usize, level: usize) -> usize {
        std::mem::replace(&mut self.levels[level].waiting, cursor)
    }

    /// Shows `visit` each allowed combination and its sum, in the order of the domains.
    pub(crate) fn run(
        mut self,
        mut visit: impl FnMut(&[usize], Gain) -> Result<(), Limit>,
    ) -> Result<(), Limit> {
        let depth = self.levels.len();
        let mut values = vec![0; depth];
        // For each level, the gains of the paths that have ended above it.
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
            // Nothing is left here, so the level above takes its next value.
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
            // Skip to the next value whose bit all the waiting diagrams have set.
            let in_common = cursors[*waiting].values;
            value += in_common.rotate_right(value as u32 % 64).trailing_zeros() as usize;
            if value >= values.end {
                return Ok(None);
            }
            let mut gain = 0;
            for &Move { diagram, from, ref arrival } in moves {
                let Some(branch) = diagram.branch_from(cursors[from].node, value) else {
                    return Ok(None);
                };
                if branch.value > value {
                    // Values 64 apart share a bit, so the bits can let too much through.
                    value = branch.value;
                    continue 'values;
                }
                let path = cursors[from].path + branch.passed;
                match *arrival {
                    Arrival::Waits(earlier) => {
                        let values = diagram.nodes[branch.to].values & cursors[earlier].values;
                        if values == 0 {
                            // No value of that later variable would suit all diagrams.
                            value += 1;
                            continue 'values;
                        }
                        cursors[from + 1] = Cursor { node: branch.to, path, values };
                    }
                    Arrival::Counts => gain += diagram.gains[path],
                    Arrival::Passes => {}
                }
            }
            return Ok(Some((value, gain)));
        }
    }
}

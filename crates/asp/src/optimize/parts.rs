//! Tells which variables have nothing to do with each other any more.

use std::ops::Range;

use super::network::Network;

/// All variables, in an order in which each part of the problem is one stretch. Splitting a part
/// moves its variables only within its stretch.
pub(super) struct Parts {
    pub variables: Vec<usize>,
    /// Where each variable stands.
    places: Vec<usize>,
}

impl Parts {
    pub(super) fn new(count: usize) -> Self {
        Self { variables: (0..count).collect(), places: (0..count).collect() }
    }

    /// Splits `part` into the variables that have nothing left to decide, and groups that share no
    /// function. The smallest group is last.
    pub(super) fn split(
        &mut self,
        part: Range<usize>,
        network: &mut Network,
    ) -> (Range<usize>, Vec<Range<usize>>) {
        let mut end = part.end;
        for place in part.clone().rev() {
            if network.store.size(self.variables[place]) == 1 {
                end -= 1;
                self.swap(place, end);
            }
        }
        let mut groups = Vec::new();
        let mut start = part.start;
        let mut steps = part.len();
        while start < end {
            // Those from `start` to `reached` are connected, and the neighbours of those before `next` are among them.
            let mut next = start;
            let mut reached = start + 1;
            while next < reached && reached < end {
                let variable = self.variables[next];
                let wider = network.wider_functions(variable).flat_map(|(scope, _)| scope).copied();
                for other in network.links[variable].arcs.iter().map(|arc| arc.other).chain(wider) {
                    steps += 1;
                    if (reached..end).contains(&self.places[other]) {
                        self.swap(self.places[other], reached);
                        reached += 1;
                    }
                }
                next += 1;
            }
            if reached == start + 1 {
                end -= 1;
                self.swap(start, end);
            } else {
                groups.push(start..reached);
                start = reached;
            }
        }
        network.store.steps += steps;
        groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
        (end..part.end, groups)
    }

    fn swap(&mut self, one: usize, other: usize) {
        self.variables.swap(one, other);
        self.places[self.variables[one]] = one;
        self.places[self.variables[other]] = other;
    }
}

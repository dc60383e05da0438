//! Tells which variables have nothing to do with each other any more.
//!
//! Once a variable has one value, it links nothing. The rest may then fall into groups, whose best
//! costs simply add up: solving them apart takes the sum of their times, and not the product.

use std::ops::Range;

use super::network::Network;

/// All variables, in an order in which each part of the problem is one stretch. Splitting a part
/// moves its variables only within its stretch.
pub(super) struct Parts {
    pub variables: Vec<usize>,
    /// Where each variable stands.
    places: Vec<usize>,
}

/// The stretches that a part falls into.
pub(super) struct Split {
    /// The variables that need no search: each has one value, or no free neighbour.
    pub decided: Range<usize>,
    /// No two groups share a function. The smallest is last.
    pub groups: Vec<Range<usize>>,
}

impl Parts {
    pub(super) fn new(count: usize) -> Self {
        Self { variables: (0..count).collect(), places: (0..count).collect() }
    }

    /// Leaves out for good the variables that have one value.
    pub(super) fn drop_decided(&mut self, network: &Network) {
        self.variables.retain(|&variable| network.store.size(variable) > 1);
        self.places.fill(usize::MAX);
        for (place, &variable) in self.variables.iter().enumerate() {
            self.places[variable] = place;
        }
    }

    pub(super) fn split(&mut self, part: Range<usize>, network: &mut Network) -> Split {
        // The decided variables gather from `end` on.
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
            let reached = self.gather_group(start..end, network, &mut steps);
            if reached == start + 1 {
                // A variable that is alone just takes its cheapest value.
                end -= 1;
                self.swap(start, end);
            } else {
                groups.push(start..reached);
                start = reached;
            }
        }
        network.store.steps += steps;
        groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
        Split { decided: end..part.end, groups }
    }

    /// Moves all that is connected with the first variable of `stretch` to its front, breadth first.
    /// Returns where that group ends, and counts its work in `steps`.
    fn gather_group(
        &mut self,
        stretch: Range<usize>,
        network: &Network,
        steps: &mut usize,
    ) -> usize {
        // The group so far is also the queue: those from `next` to `reached` are yet to be visited.
        let mut next = stretch.start;
        let mut reached = stretch.start + 1;
        while next < reached && reached < stretch.end {
            for other in network.neighbours(self.variables[next]) {
                *steps += 1;
                if (reached..stretch.end).contains(&self.places[other]) {
                    self.swap(self.places[other], reached);
                    reached += 1;
                }
            }
            next += 1;
        }
        reached
    }

    fn swap(&mut self, place: usize, other: usize) {
        self.variables.swap(place, other);
        self.places[self.variables[place]] = place;
        self.places[self.variables[other]] = other;
    }
}

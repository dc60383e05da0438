//! The outlines of subtrees, by which siblings are pushed together.

/// Sets `siblings` side by side, centred on 0, and writes their places into `xs`. Returns the outline of them all.
pub(super) fn line_up(
    siblings: &[usize],
    outlines: &mut [Outline],
    xs: &mut [f64],
    gap: f64,
) -> Outline {
    let mut all = Outline::default();
    for &agent in siblings {
        xs[agent] = all.add_right(std::mem::take(&mut outlines[agent]), gap);
    }
    let middle = siblings.last().map_or(0.0, |&last| xs[last] / 2.0);
    for &agent in siblings {
        xs[agent] -= middle;
    }
    all.shift -= middle;
    all
}

#[derive(Clone)]
pub(super) struct Reach {
    pub left: f64,
    pub right: f64,
}

/// How far a subtree reaches to the left and right on each level, the deepest first.
#[derive(Clone, Default)]
pub(super) struct Outline {
    pub levels: Vec<Reach>,
    /// Is still to be added to all of them.
    pub shift: f64,
}

impl Outline {
    /// Adds a subtree as close on the right as it can come. Returns how far that moved it.
    fn add_right(&mut self, mut other: Self, gap: f64) -> f64 {
        let shared = self.levels.iter().rev().zip(other.levels.iter().rev());
        let needed = shared.map(|(own, new)| own.right + self.shift + gap - new.left - other.shift);
        let moved = needed.reduce(f64::max).unwrap_or(0.0);
        other.shift += moved;
        // Keeping the longer list makes the whole layout take linear time.
        if other.levels.len() > self.levels.len() {
            std::mem::swap(self, &mut other);
        }
        let by = other.shift - self.shift;
        for (own, new) in self.levels.iter_mut().rev().zip(other.levels.iter().rev()) {
            own.left = own.left.min(new.left + by);
            own.right = own.right.max(new.right + by);
        }
        moved
    }
}

//! Makes a decision diagram from its paths, which arrive in order. A node is finished as soon as
//! a path no longer passes through it, and if an equal node exists, that one serves instead.

use dpop_asp::{Budget, Limit, MemoryReservation};
use dpop_model::VarId;
use rustc_hash::FxHashMap;

use crate::algorithms::common::gain::Gain;
use crate::table::{Branch, Diagram, Node};

/// The node at which all paths end.
const END: usize = 0;
/// Roughly what an entry of [`Builder::finished`] takes, and what each of its branches adds.
const OUTLINE_BYTES: usize = 80;
const OUTLINE_BYTES_PER_BRANCH: usize = 24;

/// A node's values, each with the node that it leads to.
type Outline = Vec<(usize, usize)>;

pub(crate) struct Builder {
    diagram: Diagram,
    /// The latest path.
    path: Vec<usize>,
    /// For each level of that path, the finished branches of the node there.
    open: Vec<Outline>,
    /// The number of each finished node.
    finished: FxHashMap<Outline, usize>,
    /// For `finished`, and for the room that growing lists keep free.
    scratch: MemoryReservation,
}

impl Builder {
    pub(crate) fn new(variables: Vec<VarId>, budget: &Budget) -> Result<Self, Limit> {
        let path = vec![0; variables.len()];
        let open = vec![Vec::new(); variables.len()];
        let diagram = Diagram {
            variables,
            nodes: vec![Node { branches: 0..0, paths: 1, values: 0 }],
            branches: Vec::new(),
            gains: Vec::new(),
            has_small_values: true,
            charge: budget.charge(0)?,
        };
        Ok(Self { diagram, path, open, finished: FxHashMap::default(), scratch: budget.charge(0)? })
    }

    pub(crate) fn paths(&self) -> usize {
        self.diagram.gains.len()
    }

    /// Adds a path. If it is the latest one again, the better gain counts: that is the projection.
    pub(crate) fn add(&mut self, path: &[usize], gain: Gain) -> Result<(), Limit> {
        if let Some(latest) = self.diagram.gains.last_mut() {
            let Some(fork) = self.path.iter().zip(path).position(|(old, new)| old != new) else {
                *latest = gain.max(*latest);
                return Ok(());
            };
            self.close_below(fork)?;
        }
        self.path.copy_from_slice(path);
        self.diagram.gains.push(gain);
        self.charge(size_of::<Gain>(), size_of::<Gain>() / 2)
    }

    pub(crate) fn finish(mut self) -> Result<Diagram, Limit> {
        if !self.path.is_empty() {
            if self.paths() > 0 {
                self.close_below(0)?;
            }
            // No other node is on the first level, so the root is new, and comes last.
            self.close(0)?;
        }
        self.diagram.gains.shrink_to_fit();
        self.diagram.nodes.shrink_to_fit();
        self.diagram.branches.shrink_to_fit();
        Ok(self.diagram)
    }

    /// Finishes the latest path's nodes below `level`, from the bottom up.
    fn close_below(&mut self, level: usize) -> Result<(), Limit> {
        let mut below = END;
        for current in (level..self.path.len()).rev() {
            self.open[current].push((self.path[current], below));
            // The node at `level` itself stays open, since the next path passes through it too.
            if current > level {
                below = self.close(current)?;
            }
        }
        Ok(())
    }

    /// Finishes the open node at `level`. Gives its number, or that of an equal node.
    fn close(&mut self, level: usize) -> Result<usize, Limit> {
        let outline = &mut self.open[level];
        let Diagram { nodes, branches, has_small_values, .. } = &mut self.diagram;
        if let Some(&equal) = self.finished.get(outline) {
            outline.clear();
            return Ok(equal);
        }
        let count = outline.len();
        let start = branches.len();
        let mut node = Node { branches: start..start + count, paths: 0, values: 0 };
        for &(value, to) in &*outline {
            branches.push(Branch { value, to, passed: node.paths });
            node.paths += nodes[to].paths;
            node.values |= 1 << (value % 64);
            *has_small_values &= value < 64;
        }
        self.finished.insert(outline.clone(), nodes.len());
        outline.clear();
        nodes.push(node);
        let kept = size_of::<Node>() + count * size_of::<Branch>();
        self.charge(kept, OUTLINE_BYTES + count * OUTLINE_BYTES_PER_BRANCH)?;
        Ok(self.diagram.nodes.len() - 1)
    }

    /// Charges bytes that the diagram keeps, and bytes that are free again once it is built.
    fn charge(&mut self, kept: usize, scratch: usize) -> Result<(), Limit> {
        self.diagram.charge.grow(kept as u64)?;
        self.scratch.grow(scratch as u64)
    }
}

//! One term of the sum that an ODPOP agent maximizes: a constraint, or the table of a child, of which
//! it has seen only the best rows.

use std::rc::Rc;

use crate::algorithms::common::gain::Gain;
use crate::algorithms::common::trie::{Node, Trie};
use crate::table::Source;

/// A row of a child's table.
pub(super) struct Row {
    /// The position of a value for each variable of the child's separator.
    pub values: Rc<[usize]>,
    /// The best that its subtree gains with those values.
    pub gain: Gain,
}

/// A variable that a term depends on. Sorting follows the agent's columns.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link {
    /// Its place among the agent's columns.
    pub column: usize,
    /// Its place in the rows as they come.
    pub place: usize,
}

pub(super) struct Term {
    pub source: Source,
    /// A constraint's rows, or those that a child has sent so far, filed in the order of `links`.
    pub rows: Trie,
    pub links: Vec<Link>,
    /// The most that a row can gain which is not among `rows`. For a child, that is the gain of its
    /// latest GOOD. For a constraint, such a row is forbidden.
    pub unseen: Gain,
}

impl Term {
    pub(super) fn depends_on(&self, column: usize) -> bool {
        self.links.iter().any(|link| link.column == column)
    }

    /// The known rows that agree with the values of the first few columns. `None` if there are none.
    pub(super) fn locate(&self, prefix: &[usize]) -> Option<Node> {
        let values = self.links.iter().map_while(|link| prefix.get(link.column).copied());
        self.rows.follow(Trie::ROOT, values)
    }

    /// The most that the term can gain with the values that have led to `node`. A child sends its
    /// best rows first, so a known row is never worse than an unseen one.
    pub(super) fn bound(&self, node: Option<Node>) -> Gain {
        node.map_or(self.unseen, |node| self.rows.best(node))
    }
}

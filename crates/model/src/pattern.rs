//! Tables that say "these values differ" or "these values are equal", whatever the domains are.

use dpop_asp::Value;
use rustc_hash::FxHashSet;

use crate::cells::combinations;
use crate::{ConstraintId, EditError, Instance, Utilities};

/// Which combinations a table may allow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
pub enum Pattern {
    /// Those in which no value occurs twice.
    Different,
    /// Those in which all values are the same.
    Equal,
}

impl Pattern {
    /// Every pattern.
    pub const ALL: [Self; 2] = [Self::Different, Self::Equal];

    /// The predicate that declares it in a file, as in `all_different(f).`
    pub const fn predicate(self) -> &'static str {
        match self {
            Self::Different => "all_different",
            Self::Equal => "all_equal",
        }
    }

    /// Whether a combination fits the pattern.
    pub fn allows(self, values: &[Value]) -> bool {
        match self {
            Self::Different => {
                (1..values.len()).all(|index| !values[..index].contains(&values[index]))
            }
            Self::Equal => values.iter().all(|value| *value == values[0]),
        }
    }
}

impl Instance {
    /// The pattern that a table is declared to have, or else the one that its cells plainly show.
    pub fn pattern(&self, id: ConstraintId) -> Option<Pattern> {
        self[id].pattern.or_else(|| self.evident_pattern(id))
    }

    /// The combinations that fit a table's declared pattern, and that it has no row for.
    ///
    /// # Errors
    /// If the table has too many combinations to go through.
    pub fn gaps_in_pattern(&self, id: ConstraintId) -> Result<Vec<Vec<Value>>, EditError> {
        let constraint = &self[id];
        let Some(pattern) = constraint.pattern else { return Ok(Vec::new()) };
        let Utilities::Table(table) = &constraint.utilities else { return Ok(Vec::new()) };
        let listed: FxHashSet<_> = table.rows().map(|row| row[1..].to_vec()).collect();
        let all = combinations(self.domains(&constraint.scope), &constraint.name)?;
        Ok(all.filter(|values| pattern.allows(values) && !listed.contains(values)).collect())
    }

    /// The pattern that forbids exactly the cells that the table forbids.
    fn evident_pattern(&self, id: ConstraintId) -> Option<Pattern> {
        let constraint = &self[id];
        let domains = self.domains(&constraint.scope);
        let is_shared =
            |value: &Value| domains.iter().all(|domain| domain.position(value).is_some());
        // With one value in common, one forbidden cell would look like a pattern by chance.
        if constraint.variables().len() < 2 || domains[0].values().filter(is_shared).count() < 2 {
            return None;
        }
        let cells = self.cells(id).filter(|cells| !cells.is_empty())?;
        for pattern in Pattern::ALL {
            let mut all = combinations(domains.clone(), &constraint.name).ok()?;
            if all.all(|values| pattern.allows(&values) == cells.contains_key(&values)) {
                return Some(pattern);
            }
        }
        None
    }
}

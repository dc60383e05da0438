//! Names for the generated predicates, which never collide with the user's.

use dpop_asp::Signature;
use dpop_asp::ast::Rule;
use dpop_model::Instance;

/// The generated predicates that all agents share, and the prefix of the others.
const GENERATED: [&str; 5] = ["row", "solution", "parent", "pseudo_parent", "children"];
const TABLE_PREFIX: &str = "table_";

/// The names of the predicates in one agent's rules.
#[derive(Clone)]
pub(crate) struct Names {
    /// The agent's name as part of an identifier.
    agent: String,
    /// Ends every generated name: as many primes as it takes to differ from all the user's.
    primes: String,
}

impl Names {
    pub(crate) fn new(agent: &str, primes: &str) -> Self {
        Self { agent: agent.to_owned(), primes: primes.to_owned() }
    }

    /// The primes that keep all generated names apart from those of `instance`.
    pub(crate) fn primes(instance: &Instance) -> String {
        let mut count = 0;
        for atom in instance.rules().flat_map(Rule::atoms) {
            count = count.max(primes_to_avoid(&atom.name));
        }
        for constraint in &instance.constraints {
            count = count.max(primes_to_avoid(&constraint.signature().name));
        }
        "'".repeat(count)
    }

    /// A predicate that every agent uses, such as `row`.
    pub(crate) fn generated(&self, name: &str) -> String {
        [name, &self.primes].concat()
    }

    /// This agent's `table_row_a`, `table_max_a` or `table_min_a`.
    pub(crate) fn table(&self, kind: &str) -> String {
        [TABLE_PREFIX, kind, "_", &self.agent, &self.primes].concat()
    }

    /// `solution/3`, which has an owner, a variable and its value.
    pub(crate) fn solution(&self) -> Signature {
        Signature::new(&self.generated("solution"), 3)
    }
}

/// How many primes the generated names need so that none of them is the user's `predicate`.
fn primes_to_avoid(predicate: &str) -> usize {
    let stem = predicate.trim_start_matches('-').trim_end_matches('\'');
    let may_collide = GENERATED.contains(&stem) || stem.starts_with(TABLE_PREFIX);
    if may_collide { predicate.matches('\'').count() + 1 } else { 0 }
}

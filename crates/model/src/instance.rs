//! The problem to be solved.

use std::ops::Index;

use dpop_asp::ast::Rule;
use dpop_asp::{Relation, Signature, Value};
use serde::{Deserialize, Serialize};

use crate::{Domain, Name, Objective, Pattern, format_utility};

/// A whole problem. Every id in it is a position in one of its lists.
#[derive(Clone, Debug, Default)]
pub struct Instance {
    /// A heading for the page.
    pub title: Option<String>,
    /// What the instance is meant to show.
    pub note: Option<String>,
    /// Whether the total is maximized or minimized.
    pub objective: Objective,
    /// Utilities count units of 10 to the minus this: with 2, a stored 150 means 1.5.
    pub decimals: u32,
    /// In the order declared, which breaks ties in the pseudo-tree.
    pub agents: Vec<Agent>,
    /// In the order declared.
    pub variables: Vec<Variable>,
    /// In the order declared.
    pub constraints: Vec<Constraint>,
    /// Facts and rules of other predicates, which the constraints' rules may read.
    pub helpers: Vec<Rule>,
}

/// A party to the problem. It may own any number of variables, or none.
#[derive(Clone, Debug)]
pub struct Agent {
    /// Unique among the agents.
    pub name: Name,
    /// Where it is drawn, if someone has placed it.
    pub position: Option<(i32, i32)>,
}

/// A decision.
#[derive(Clone, Debug)]
pub struct Variable {
    /// Unique among the variables.
    pub name: Name,
    /// The agent that decides it.
    pub owner: AgentId,
    /// The values to choose from.
    pub domain: Domain,
    /// One of those, with which a local search begins unless it is told otherwise.
    pub initial_value: Option<Value>,
}

/// A utility function over some variables.
#[derive(Clone, Debug)]
pub struct Constraint {
    /// Its term is a constant, and names the predicate that holds the utilities.
    pub name: Name,
    /// The variable of each column after the first. Never empty.
    pub scope: Vec<VarId>,
    /// The atoms `name(utility, values…)`. A combination without one is forbidden.
    pub utilities: Utilities,
    /// What a table is declared to ask of its values. It allows no combination outside that.
    pub pattern: Option<Pattern>,
    /// The formula that gave the utilities, as it was typed. An edit of the utilities removes it.
    pub formula: Option<String>,
}

/// How a constraint's atoms are given.
#[derive(Clone, Debug)]
pub enum Utilities {
    /// As rows, at most one for each combination. A row may be marked [`Objective::forbidden`].
    Table(Relation),
    /// As rules, which are evaluated only by the agents. Of several utilities the best counts.
    Rules(Vec<Rule>),
}

macro_rules! typed_index {
    ($id:ident, $item:ident, $list:ident, $ids:ident) => {
        #[doc = concat!("A position in [`Instance::", stringify!($list), "`].")]
        #[derive(
            Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize,
        )]
        pub struct $id(pub usize);

        impl Index<$id> for Instance {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$list[id.0]
            }
        }

        impl Instance {
            #[doc = concat!("The ids of all ", stringify!($list), ", in order.")]
            pub fn $ids(&self) -> impl DoubleEndedIterator<Item = $id> + use<> {
                (0..self.$list.len()).map($id)
            }
        }
    };
}

typed_index!(AgentId, Agent, agents, agent_ids);
typed_index!(VarId, Variable, variables, variable_ids);
typed_index!(ConstraintId, Constraint, constraints, constraint_ids);

impl Instance {
    /// The variables of each agent.
    pub fn variables_by_owner(&self) -> Vec<Vec<VarId>> {
        let mut owned = vec![Vec::new(); self.agents.len()];
        for id in self.variable_ids() {
            owned[self[id].owner.0].push(id);
        }
        owned
    }

    /// Whether some agent owns several variables.
    pub fn has_teams(&self) -> bool {
        self.variables_by_owner().iter().any(|owned| owned.len() > 1)
    }

    /// The agents that own a variable of `constraint`, each once, in order.
    pub fn owners(&self, constraint: ConstraintId) -> Vec<AgentId> {
        let mut owners: Vec<_> = self[constraint].scope.iter().map(|&id| self[id].owner).collect();
        owners.sort_unstable();
        owners.dedup();
        owners
    }

    /// The agent that users know by `name`, or failing that, the one whose term it spells.
    pub fn find_agent(&self, name: &str) -> Option<AgentId> {
        let shown = self.agent_ids().find(|&id| self[id].name.to_string() == name);
        shown.or_else(|| self.agent_ids().find(|&id| self[id].name.term.to_string() == name))
    }

    /// How many combinations the variables of a constraint have, or `usize::MAX` if more.
    pub fn count_cells(&self, constraint: ConstraintId) -> usize {
        let variables = self[constraint].variables();
        Domain::count_combinations(variables.iter().map(|&id| &self[id].domain))
    }

    /// The rules of all constraints, and then the helpers.
    pub fn rules(&self) -> impl Iterator<Item = &Rule> {
        self.constraints.iter().flat_map(Constraint::rules).chain(&self.helpers)
    }

    /// A stored utility in the user's own units.
    pub fn format_utility(&self, utility: i64) -> String {
        format_utility(utility, self.decimals)
    }
}

impl Variable {
    /// A variable without an initial value.
    pub fn new(name: Name, owner: AgentId, domain: Domain) -> Self {
        Self { name, owner, domain, initial_value: None }
    }

    /// Where its initial value stands in its domain, if it has one.
    pub fn initial_position(&self) -> Option<usize> {
        self.domain.position(self.initial_value.as_ref()?)
    }
}

impl Constraint {
    /// A constraint without a pattern or a formula.
    pub fn new(name: Name, scope: Vec<VarId>, utilities: Utilities) -> Self {
        Self { name, scope, utilities, pattern: None, formula: None }
    }

    /// The predicate that holds its utilities.
    pub fn signature(&self) -> Signature {
        Signature { name: self.name.term.to_name(), arity: 1 + self.scope.len() }
    }

    /// Its scope, with each variable once.
    pub fn variables(&self) -> Vec<VarId> {
        crate::without_repeats(&self.scope)
    }

    /// The rules that define it; none for a table.
    pub fn rules(&self) -> &[Rule] {
        match &self.utilities {
            Utilities::Rules(rules) => rules,
            Utilities::Table(_) => &[],
        }
    }

    pub(crate) fn rules_mut(&mut self) -> &mut [Rule] {
        match &mut self.utilities {
            Utilities::Rules(rules) => rules,
            Utilities::Table(_) => &mut [],
        }
    }

    /// Whether it is a table whose every value for `scope[position]` lies in `domain`.
    pub fn stays_within(&self, position: usize, domain: &Domain) -> bool {
        let inside = |value: &Value| domain.position(value).is_some();
        let Utilities::Table(table) = &self.utilities else { return false };
        table.column_values(position + 1).iter().all(inside)
    }
}

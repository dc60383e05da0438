//! The ASP variables of an agent's rules, and what is known of the values that they can take.

use dpop_asp::ast::Term;
use dpop_model::{Namer, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::local::LocalProblem;
use crate::table::ids;

/// The same in all rules of one agent.
pub(super) struct Variables {
    /// What stands for each problem variable: `X1` for `x1`.
    pub terms: FxHashMap<VarId, Term>,
    /// `V0`, `V1`, …: one for each constraint, then one for each child's table.
    pub utilities: Vec<Term>,
    /// The variables that some constraint or child's table has.
    pub constrained: FxHashSet<VarId>,
    /// The variables that some constraint or child's table keeps within their domain.
    pub bounded: FxHashSet<VarId>,
}

impl Variables {
    pub(super) fn of(local: &LocalProblem) -> Self {
        let count = local.constraints.len() + local.children.len();
        let utilities = (0..count).map(|index| Term::variable(&format!("V{index}"))).collect();

        // A child's table has rows only for values of the domains. A constraint may have others.
        let mut bounded: FxHashSet<VarId> =
            local.children.iter().flat_map(|child| ids(child.columns())).collect();
        let mut constrained = bounded.clone();
        for id in &local.constraints {
            let constraint = &local.module.constraints[id];
            for (position, variable) in constraint.scope.iter().enumerate() {
                constrained.insert(*variable);
                let domain = &local.module.variables[variable].domain;
                if !bounded.contains(variable) && constraint.stays_within(position, domain) {
                    bounded.insert(*variable);
                }
            }
        }
        Self { terms: asp_variables(local), utilities, constrained, bounded }
    }
}

/// An ASP variable for each of the agent's problem variables: `X1` for `x1`.
fn asp_variables(local: &LocalProblem) -> FxHashMap<VarId, Term> {
    let mut namer = Namer::default();
    let mut terms = FxHashMap::default();
    terms.reserve(local.separator.len() + local.own.len());
    for column in local.separator.iter().chain(&local.own) {
        let mut name = namer.identifier(&column.term.plain());
        // `U`, `V` and `V0`, `V1`, … are utilities, so a variable `v0` becomes `Xv0`.
        if name == "u" || name.trim_end_matches(|c: char| c.is_ascii_digit()) == "v" {
            name = namer.identifier(&format!("x{name}"));
        }
        name[..1].make_ascii_uppercase();
        terms.insert(column.id, Term::variable(&name));
    }
    terms
}

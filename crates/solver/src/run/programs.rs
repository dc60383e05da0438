//! What can be found out about the programs that agents sent: the rows that they stand for, and what
//! sending them cost.

use std::rc::Rc;

use dpop_asp::{Signature, Value};
use dpop_model::{AgentId, ConstraintId, VarId};
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::Run;
use crate::table::{Source, Table, UtilMessage, defined_by};
use crate::trace::StepKind;

/// The rows that were last derived from one program.
pub(super) struct DerivedRows {
    /// The values that they agree with.
    held: Vec<(VarId, Value)>,
    /// `None` if deriving them was too much work.
    rows: Option<Rc<UtilMessage>>,
}

impl DerivedRows {
    /// Whether they also answer a request with these values `held`.
    fn answer(&self, held: &[(VarId, Value)]) -> bool {
        // Rows for fewer held values include those for more. But where deriving them failed,
        // holding more may succeed.
        self.held.iter().all(|pair| held.contains(pair))
            && (self.rows.is_some() || self.held.len() == held.len())
    }
}

/// The price of sending programs in place of tables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ProgramCosts {
    /// The UTIL messages that were programs.
    pub programs: u64,
    /// The constraints that reached some agent that did not know them.
    pub disclosed_constraints: u64,
    /// The steps of work of the agent that did the most.
    pub busiest_work: u64,
    /// The steps of work of all agents together.
    pub total_work: u64,
}

impl ProgramCosts {
    /// The busiest agent's share of the work, to the nearest percent.
    pub fn busiest_percent(&self) -> u64 {
        (100.0 * self.busiest_work as f64 / self.total_work.max(1) as f64).round() as u64
    }
}

impl Run {
    /// The agent's table. If it sent a program, these are the rows of that which agree with `values`,
    /// derived now. `None` if it has neither yet, or that is too much work.
    pub fn table_for(&self, agent: AgentId, values: &[(VarId, Value)]) -> Option<Rc<dyn Table>> {
        if let Some(stored) = self.notebook(agent).tables.table.get() {
            return Some(stored.clone());
        }
        Some(self.rows_of_program(agent, values)?)
    }

    /// The facts that the agent's program defines and that agree with `values`, and perhaps more.
    /// `None` if it sent no program, or deriving them is too much work.
    pub fn rows_of_program(
        &self,
        agent: AgentId,
        values: &[(VarId, Value)],
    ) -> Option<Rc<UtilMessage>> {
        let notebook = self.notebook(agent);
        let separator = notebook.programs.program_message()?.separator();
        let held: Vec<_> =
            values.iter().filter(|(id, _)| separator.contains(id)).cloned().collect();
        if let Some(earlier) = self.cache.derived_rows.borrow().get(&agent)
            && earlier.answer(&held)
        {
            return earlier.rows.clone();
        }
        let deriver = notebook.programs.join.get()?;
        let rows = deriver.derive_rows(&held, &self.explanation_budget()).map(Rc::new);
        self.cache
            .derived_rows
            .borrow_mut()
            .insert(agent, DerivedRows { held, rows: rows.clone() });
        rows
    }

    /// Whether the agent sent a program or received one.
    pub fn involves_programs(&self, agent: AgentId) -> bool {
        let sent = |agent: AgentId| self.notebook(agent).programs.program_message().is_some();
        sent(agent)
            || self
                .sources(agent)
                .iter()
                .any(|source| matches!(*source, Source::Child(child) if sent(child)))
    }

    /// The constraints in the program from `child` that its `parent` did not know at the start.
    pub fn disclosed(&self, child: AgentId, parent: AgentId) -> Vec<ConstraintId> {
        let Some(program) = self.notebook(child).programs.program_message() else {
            return Vec::new();
        };
        let known: FxHashSet<_> =
            self.notebook(parent).module().statements.iter().flat_map(defined_by).collect();
        let mut unknown = Vec::new();
        for definition in program.definitions() {
            // All statements of a definition are about the same predicate.
            for signature in defined_by(&definition.statements[0]) {
                if !known.contains(&signature)
                    && let Some(&id) = self.constraints_by_signature().get(&signature)
                {
                    unknown.push(id);
                }
            }
        }
        unknown.sort_unstable();
        unknown.dedup();
        unknown
    }

    fn constraints_by_signature(&self) -> &FxHashMap<Signature, ConstraintId> {
        self.cache.constraints_by_signature.get_or_init(|| {
            self.instance.constraint_ids().map(|id| (self.instance[id].signature(), id)).collect()
        })
    }

    /// What sending programs has cost. `None` unless its agents work with ASP, since other
    /// algorithms count their work in other steps.
    pub fn program_costs(&self) -> Option<ProgramCosts> {
        if !self.descriptor().has_programs() {
            return None;
        }
        let mut costs = ProgramCosts::default();
        let mut disclosed = FxHashSet::default();
        for step in &self.steps {
            if let StepKind::Program { child, parent, .. } = step.kind {
                costs.programs += 1;
                disclosed.extend(self.disclosed(child, parent));
            }
        }
        costs.disclosed_constraints = disclosed.len() as u64;
        for notebook in &self.notebooks {
            costs.busiest_work = costs.busiest_work.max(notebook.work());
            costs.total_work += notebook.work();
        }
        Some(costs)
    }
}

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

/// The rows that were last derived from one program, for these values. `None` if that failed.
pub(super) type DerivedRows = (Vec<(VarId, Value)>, Option<Rc<UtilMessage>>);

/// The price of sending programs in place of tables.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ProgramCosts {
    /// The UTIL messages that were programs.
    pub programs: u64,
    /// The constraints that reached some agent that did not know them.
    pub disclosed_constraints: u64,
    /// The steps of work of the agent that did the most, and of all together.
    pub busiest_work: u64,
    /// See `busiest_work`.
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
        let stored = self.notebook(agent).tables.table.get().cloned();
        stored.or_else(|| Some(self.rows_of_program(agent, values)?))
    }

    /// Like [`Run::table_for`], as facts, and only if the agent sent a program.
    pub fn rows_of_program(
        &self,
        agent: AgentId,
        values: &[(VarId, Value)],
    ) -> Option<Rc<UtilMessage>> {
        let notebook = self.notebook(agent);
        let separator = notebook.programs.program_message()?.separator();
        let held: Vec<_> =
            values.iter().filter(|(id, _)| separator.contains(id)).cloned().collect();
        if let Some((before, rows)) = self.cache.derived_rows.borrow().get(&agent)
            && before.iter().all(|pair| held.contains(pair))
            && (rows.is_some() || before.len() == held.len())
        {
            return rows.clone();
        }
        let rows = notebook
            .programs
            .join
            .get()?
            .derive_rows(&held, &self.explanation_budget())
            .map(Rc::new);
        self.cache.derived_rows.borrow_mut().insert(agent, (held, rows.clone()));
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
        let constraints: &FxHashMap<Signature, ConstraintId> =
            self.cache.constraints_by_signature.get_or_init(|| {
                self.instance
                    .constraint_ids()
                    .map(|id| (self.instance[id].signature(), id))
                    .collect()
            });
        let known: FxHashSet<_> =
            self.notebook(parent).module().statements.iter().flat_map(defined_by).collect();
        let sent = program
            .definitions()
            .flat_map(|definition| &definition.statements[..1])
            .flat_map(defined_by);
        let mut unknown: Vec<_> = sent
            .filter(|signature| !known.contains(signature))
            .filter_map(|signature| constraints.get(&signature).copied())
            .collect();
        unknown.sort_unstable();
        unknown.dedup();
        unknown
    }

    /// `None` unless its agents work with ASP programs. Other algorithms count their work in other steps.
    pub fn program_costs(&self) -> Option<ProgramCosts> {
        let mut costs = ProgramCosts::default();
        let mut disclosed = FxHashSet::default();
        for step in self.descriptor().has_programs().then_some(&self.steps)? {
            if let StepKind::Program { child, parent, .. } = step.kind {
                costs.programs += 1;
                disclosed.extend(self.disclosed(child, parent));
            }
        }
        let work = || self.notebooks.iter().map(|notebook| notebook.work());
        costs.busiest_work = work().max().unwrap_or(0);
        costs.total_work = work().sum();
        Some(ProgramCosts { disclosed_constraints: disclosed.len() as u64, ..costs })
    }
}

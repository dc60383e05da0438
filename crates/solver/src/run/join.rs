//! Where the numbers come from, as data. The run keeps only each agent's final table, so the
//! rows behind a number are derived on demand.

use std::rc::Rc;

use dpop_asp::{Budget, Value};
use dpop_model::{AgentId, ConstraintId, Domain, VarId};

use super::Run;
use crate::algorithms::oriented;
use crate::table::{JoinRow, JoinTable, Source};

/// An explanation has a budget of its own, and is left out if it needs more.
const EXPLANATION_MEMORY: u64 = 256 << 20;
const EXPLANATION_SECONDS: f64 = 3.0;
const EXPLANATION_CELLS: usize = 2_000_000;

impl Run {
    pub(super) fn explanation_budget(&self) -> Budget {
        Budget::new(EXPLANATION_MEMORY, Some((EXPLANATION_SECONDS, self.clock.clone())))
    }

    /// What an agent adds up: its constraints, then its children's tables.
    pub fn sources(&self, agent: AgentId) -> Vec<Source> {
        self.notebook(agent).tables.sources.get().cloned().unwrap_or_default()
    }

    /// The variables that a source's numbers depend on, each once.
    pub fn variables_of(&self, source: Source) -> Vec<VarId> {
        match source {
            Source::Constraint(id) => self.instance[id].variables(),
            Source::Child(child) => match self.notebook(child).programs.program_message() {
                Some(program) => program.separator(),
                None => self
                    .notebook(child)
                    .tables
                    .table()
                    .map_or(Vec::new(), |table| table.separator()),
            },
        }
    }

    /// The number that `source` has for `assignment`, which is `Some(None)` if that is forbidden.
    /// `None` if it is too much work to find out.
    pub fn utility_of(&self, source: Source, assignment: &[(VarId, Value)]) -> Option<Option<i64>> {
        match source {
            Source::Constraint(id) => {
                let budget = self.explanation_budget();
                let prepare = || self.instance.lookup(id, &budget).ok().map(Rc::new);
                let lookup =
                    self.cache.lookups.borrow_mut().entry(id).or_insert_with(prepare).clone();
                lookup?.utility(assignment, &budget).ok()
            }
            Source::Child(child) => {
                let table = self.table_for(child, assignment)?;
                let value = |id: VarId| Some(assignment.iter().find(|(v, _)| *v == id)?.1.clone());
                let values: Option<Vec<Value>> = table.separator().into_iter().map(value).collect();
                Some(table.position_of(&values?).map(|position| table.utility(position)))
            }
        }
    }

    /// At most `most` rows of an agent's join, with the variables in `held` fixed.
    /// `None` if the agent has no table yet, or the rows are too many to derive.
    pub fn join(&self, agent: AgentId, held: &[(VarId, Value)], most: usize) -> Option<JoinTable> {
        let notebook = self.notebook(agent);
        match notebook.programs.join.get() {
            Some(own) => {
                let (table, rows_of) =
                    (self.table_for(agent, held)?, |child| self.rows_of_program(child, held));
                own.derive_join(&*table, &rows_of, held, most, &self.explanation_budget())
            }
            None => self.join_by_cells(agent, held, most),
        }
    }

    fn join_by_cells(
        &self,
        agent: AgentId,
        held: &[(VarId, Value)],
        most: usize,
    ) -> Option<JoinTable> {
        let notebook = self.notebook(agent);
        let sources = self.sources(agent);
        let table = notebook.tables.table()?;
        let mut own = notebook.module().own_variables();
        own.retain(|id| sources.iter().any(|&source| self.variables_of(source).contains(id)));
        let separator = table.separator();
        let variables = [&separator[..], &own].concat();
        let choices = |&id: &VarId| match held.iter().find(|(fixed, _)| *fixed == id) {
            Some((_, value)) => Domain::new([value.clone()]).ok(),
            None => Some(self.instance[id].domain.clone()),
        };
        let domains: Vec<Domain> = variables.iter().map(choices).collect::<Option<_>>()?;
        if Domain::count_combinations(&domains).saturating_mul(sources.len()) > EXPLANATION_CELLS {
            return None;
        }
        let join_row = |mut values: Vec<Value>| {
            let best = table.utility(table.position_of(&values[..separator.len()])?);
            let assignment: Vec<_> = variables.iter().copied().zip(values.clone()).collect();
            let term = |&source: &Source| self.utility_of(source, &assignment)?;
            let terms: Vec<i64> = sources.iter().map(term).collect::<Option<_>>()?;
            let own = values.split_off(separator.len());
            let sum = terms.iter().sum();
            Some(JoinRow { separator: values, own, terms, sum, best: sum == best })
        };
        let mut rows: Vec<JoinRow> = Domain::combinations(domains).filter_map(join_row).collect();
        let total = rows.len();
        if total > most {
            let mut best_first: Vec<usize> = (0..total).collect();
            best_first.sort_by_key(|&at| -oriented(self.instance.objective, rows[at].sum));
            best_first[..most].sort_unstable();
            rows = best_first[..most].iter().map(|&at| rows[at].clone()).collect();
        }
        Some(JoinTable { separator, own, sources, rows, total })
    }

    /// What each constraint contributes to the solution. `None` if there is none.
    pub fn contributions(&self) -> Option<Vec<(ConstraintId, i64)>> {
        let (_, assignment) = self.ending.solution()?;
        let at = |variables: Vec<VarId>| -> Vec<_> {
            variables.into_iter().map(|id| (id, assignment[id.0].clone())).collect()
        };
        let mut utilities = vec![None; self.instance.constraints.len()];
        for agent in self.instance.agent_ids() {
            let notebook = self.notebook(agent);
            if notebook.programs.join.get().is_some() && !self.involves_programs(agent) {
                let columns =
                    [notebook.tables.table()?.separator(), notebook.module().own_variables()];
                let JoinTable { sources, mut rows, .. } =
                    self.join(agent, &at(columns.concat()), 1)?;
                for (source, term) in sources.into_iter().zip(rows.pop()?.terms) {
                    if let Source::Constraint(id) = source {
                        utilities[id.0] = Some(term);
                    }
                }
            }
        }
        let contribution = |(id, known): (ConstraintId, Option<i64>)| {
            let look_up =
                || self.utility_of(Source::Constraint(id), &at(self.instance[id].variables()))?;
            Some((id, known.or_else(look_up)?))
        };
        self.instance.constraint_ids().zip(utilities).map(contribution).collect()
    }
}

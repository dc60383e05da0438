//! Where the numbers come from, as data. The run keeps only each agent's final table, so the
//! rows behind a number are derived on demand.

use std::rc::Rc;

use dpop_asp::{Budget, Value};
use dpop_model::{AgentId, ConstraintId, Domain, Lookup, VarId};

use super::Run;
use crate::algorithms::oriented;
use crate::table::{JoinRow, JoinTable, Source, Table};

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
        let sender = match source {
            Source::Constraint(id) => return self.instance[id].variables(),
            Source::Child(child) => self.notebook(child),
        };
        if let Some(program) = sender.programs.program_message() {
            program.separator()
        } else if let Some(table) = sender.tables.table() {
            table.separator()
        } else {
            Vec::new()
        }
    }

    /// The number that `source` has for `assignment`, which is `Some(None)` if that is forbidden.
    /// `None` if it is too much work to find out.
    pub fn utility_of(&self, source: Source, assignment: &[(VarId, Value)]) -> Option<Option<i64>> {
        match source {
            Source::Constraint(id) => {
                let budget = self.explanation_budget();
                self.lookup(id, &budget)?.utility(assignment, &budget).ok()
            }
            Source::Child(child) => {
                let table = self.table_for(child, assignment)?;
                let mut values = Vec::new();
                for id in table.separator() {
                    values.push(value_of(id, assignment)?.clone());
                }
                Some(table.position_of(&values).map(|position| table.utility(position)))
            }
        }
    }

    /// A constraint made ready for looking up cells. That is tried once, even if it fails.
    fn lookup(&self, id: ConstraintId, budget: &Budget) -> Option<Rc<Lookup>> {
        let mut lookups = self.cache.lookups.borrow_mut();
        let prepare = || self.instance.lookup(id, budget).ok().map(Rc::new);
        lookups.entry(id).or_insert_with(prepare).clone()
    }

    /// At most `most` rows of an agent's join, with the variables in `held` fixed.
    /// `None` if the agent has no table yet, or the rows are too many to derive.
    pub fn join(&self, agent: AgentId, held: &[(VarId, Value)], most: usize) -> Option<JoinTable> {
        let Some(deriver) = self.notebook(agent).programs.join.get() else {
            return self.join_by_cells(agent, held, most);
        };
        let table = self.table_for(agent, held)?;
        let rows_of = |child| self.rows_of_program(child, held);
        deriver.derive_join(&*table, &rows_of, held, most, &self.explanation_budget())
    }

    /// The join of an agent without programs: each term of each combination is looked up.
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
        let mut domains = Vec::new();
        for &id in &variables {
            domains.push(match value_of(id, held) {
                Some(value) => Domain::new([value.clone()]).ok()?,
                None => self.instance[id].domain.clone(),
            });
        }
        if Domain::count_combinations(&domains).saturating_mul(sources.len()) > EXPLANATION_CELLS {
            return None;
        }
        let mut join = JoinTable { separator, own, sources, rows: Vec::new(), total: 0 };
        for values in Domain::combinations(domains) {
            if let Some(row) = self.join_row(&join, table, values) {
                join.rows.push(row);
            }
        }
        join.total = join.rows.len();
        if join.total > most {
            join.rows = self.best_rows(&join.rows, most);
        }
        Some(join)
    }

    /// The row of `join` with these values in its columns, unless they are forbidden. `table` is
    /// the join's projection.
    fn join_row(
        &self,
        join: &JoinTable,
        table: &dyn Table,
        mut values: Vec<Value>,
    ) -> Option<JoinRow> {
        let width = join.separator.len();
        let best_sum = table.utility(table.position_of(&values[..width])?);
        let variables = join.separator.iter().chain(&join.own).copied();
        let assignment: Vec<_> = variables.zip(values.clone()).collect();
        let mut terms = Vec::new();
        for &source in &join.sources {
            terms.push(self.utility_of(source, &assignment).flatten()?);
        }
        let own = values.split_off(width);
        let sum = terms.iter().sum();
        Some(JoinRow { separator: values, own, terms, sum, best: sum == best_sum })
    }

    /// The `most` rows with the best sums, in the order that they had.
    fn best_rows(&self, rows: &[JoinRow], most: usize) -> Vec<JoinRow> {
        let mut kept: Vec<usize> = (0..rows.len()).collect();
        kept.sort_by_key(|&row| -oriented(self.instance.objective, rows[row].sum));
        kept.truncate(most);
        kept.sort_unstable();
        kept.into_iter().map(|row| rows[row].clone()).collect()
    }

    /// What each constraint contributes to the solution. `None` if there is none.
    pub fn contributions(&self) -> Option<Vec<(ConstraintId, i64)>> {
        let (_, assignment) = self.ending.solution()?;
        // One row of an ASP agent's join has the terms of all its constraints, with no need to
        // expand their rules.
        let mut derived = vec![None; self.instance.constraints.len()];
        for agent in self.instance.agent_ids() {
            let notebook = self.notebook(agent);
            if notebook.programs.join.get().is_none() || self.involves_programs(agent) {
                continue;
            }
            let mut columns = notebook.tables.table()?.separator();
            columns.extend(notebook.module().own_variables());
            let mut join = self.join(agent, &part_of(assignment, columns), 1)?;
            let row = join.rows.pop()?;
            for (source, term) in join.sources.into_iter().zip(row.terms) {
                if let Source::Constraint(id) = source {
                    derived[id.0] = Some(term);
                }
            }
        }

        let mut contributions = Vec::new();
        for id in self.instance.constraint_ids() {
            let utility = match derived[id.0] {
                Some(utility) => utility,
                None => {
                    let values = part_of(assignment, self.instance[id].variables());
                    self.utility_of(Source::Constraint(id), &values).flatten()?
                }
            };
            contributions.push((id, utility));
        }
        Some(contributions)
    }
}

fn value_of(variable: VarId, values: &[(VarId, Value)]) -> Option<&Value> {
    values.iter().find(|(id, _)| *id == variable).map(|(_, value)| value)
}

/// Each of `variables` with its value in a complete `assignment`.
fn part_of(assignment: &[Value], variables: Vec<VarId>) -> Vec<(VarId, Value)> {
    variables.into_iter().map(|id| (id, assignment[id.0].clone())).collect()
}

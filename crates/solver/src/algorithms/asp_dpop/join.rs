//! The rows behind a number, derived on demand by the same rule body and the same evaluator.

use std::rc::Rc;

use dpop_asp::{Budget, Relation, Value, ground};
use dpop_model::{AgentId, Objective, VarId};
use rustc_hash::FxHashSet;

use super::answers::{positions_in_domains, read_table};
use super::local::LocalProblem;
use super::programs::{JoinProgram, join_program, util_program};
use crate::table::{DeriveJoin, JoinRow, JoinTable, Message, Table, UtilMessage, ids};

impl DeriveJoin for LocalProblem {
    fn derive_rows(&self, held: &[(VarId, Value)], budget: &Budget) -> Option<UtilMessage> {
        let grounding = ground(util_program(self, held).statements(), budget).ok()?;
        read_table(self, &grounding, budget).ok()
    }

    fn derive_join(
        &self,
        table: &dyn Table,
        rows_of: &dyn Fn(AgentId) -> Option<Rc<UtilMessage>>,
        held: &[(VarId, Value)],
        most: usize,
        budget: &Budget,
    ) -> Option<JoinTable> {
        // A child that sent a program is shown by the rows that its program defines.
        let mut with_tables = self.clone();
        for (message, &child) in with_tables.children.iter_mut().zip(&self.place.children) {
            if let Message::Program(_) = message {
                *message = Message::Table(rows_of(child)?);
            }
        }
        let JoinProgram { program, signature, own } = join_program(&with_tables, held);
        let grounding = ground(program.statements(), budget).ok()?;
        let relation = grounding.possible(&signature)?;

        let mut best_first = self.best_first(relation, own.len());
        let total = best_first.len();
        best_first.truncate(most);
        let mut rows = Vec::new();
        for row in best_first {
            rows.push(self.join_row(relation.row(row), own.len(), table)?);
        }
        rows.sort_by_cached_key(|row| {
            let mut positions = positions_in_domains(&self.separator, &row.separator);
            positions.extend(positions_in_domains(&own, &row.own));
            positions
        });
        Some(JoinTable {
            separator: table.separator(),
            own: ids(&own),
            sources: self.sources.clone(),
            rows,
            total,
        })
    }
}

/// An atom of a join program has the sum, the separator's values, the values of so many `own`
/// variables, and then the terms.
impl LocalProblem {
    /// The numbers of a join's rows, the best first, with one for each combination of values.
    fn best_first(&self, join: &Relation, own: usize) -> Vec<usize> {
        // The sum is the first column, so the best rows are at one end.
        let mut rows: Vec<usize> = (0..join.len()).collect();
        if self.module.objective == Objective::Max {
            rows.reverse();
        }
        // Rules may give a combination several utilities, of which only the best counts.
        if self.constraints.iter().any(|id| !self.module.constraints[id].rules().is_empty()) {
            let width = self.separator.len() + own;
            let mut seen = FxHashSet::default();
            rows.retain(|&row| {
                let values: Vec<_> = (1..=width).map(|column| join.value(row, column)).collect();
                seen.insert(values)
            });
        }
        rows
    }

    /// Takes an atom's arguments apart. `table` is the projection of the join.
    fn join_row(&self, arguments: Vec<Value>, own: usize, table: &dyn Table) -> Option<JoinRow> {
        let mut cells = arguments.into_iter();
        let sum = cells.next()?.as_int()?;
        let separator: Vec<Value> = cells.by_ref().take(self.separator.len()).collect();
        let own = cells.by_ref().take(own).collect();
        let terms = cells.map(|term| term.as_int()).collect::<Option<_>>()?;
        let best = table.utility(table.position_of(&separator)?) == sum;
        Some(JoinRow { separator, own, terms, sum, best })
    }
}

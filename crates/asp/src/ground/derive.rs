//! Runs one clause, and collects the rows of its head.

use super::Grounder;
use crate::ast::Fold;
use crate::compile::{Argument, Clause, Pattern, Var};
use crate::error::Stop;
use crate::join::{Join, Planned, Query};
use crate::relation::{Collector, KeepBest};
use crate::{Error, Limit, Relation};

impl Grounder<'_> {
    /// `replaced` lets body atoms read other rows than their predicates'. See [`Query::replaced`].
    pub(super) fn derive(
        &mut self,
        clause: usize,
        replaced: &[Option<Relation>],
    ) -> Result<Relation, Error> {
        let Clause { head, body, variables, origin, .. } = &self.compiled.clauses[clause];
        let head = head.as_ref().expect("a stratum has only clauses with heads");
        self.database.budget.begin_rule(self.compiled.span(*origin));
        let most_rows = self.most_rows(head.predicate);
        let keep = self.compiled.predicates[head.predicate].keep;
        let wanted: Vec<Var> = head.variables().collect();
        let best = keep.and_then(|keep| goal_of(head, keep));
        let query = Query { replaced, best, ..Query::new(body, *variables, &wanted) };
        let planned = match keep {
            None => query.plan_for(&head.arguments, &self.database),
            Some(_) => query.plan(&self.database).map(|join| Planned::Join(Box::new(join))),
        };
        let mut rows = 0;
        let derived = planned.and_then(|planned| match planned {
            Planned::Copy(relation) if relation.len() > most_rows => {
                Err(Limit::Rows(most_rows).into())
            }
            Planned::Copy(relation) => Ok(relation),
            Planned::Join(mut join) => {
                // Filling the memory takes a while, so what plainly cannot fit is refused now.
                if let Some(size) = join.product_size(&wanted)
                    && keep.is_none()
                {
                    if most_rows != usize::MAX && size > most_rows as u64 {
                        return Err(Limit::Rows(most_rows).into());
                    }
                    self.database.budget.charge(size.saturating_mul(8))?;
                }
                let columns = head.arguments.iter().map(|argument| join.dictionary(argument));
                let mut collector = Collector::new(columns.collect(), keep, &self.database.budget)?;
                collector.most_rows = most_rows;
                let relation = collect(&mut join, &head.arguments, collector, &mut rows);
                self.undefined.extend(join.undefined());
                relation
            }
        });
        derived.map_err(|stop| self.compiled.blame(*origin, stop, rows))
    }
}

/// The variable of which only the best value counts, unless the head has it in another column too.
fn goal_of(head: &Pattern, keep: KeepBest) -> Option<(Var, Fold)> {
    let goal = head.arguments[keep.column].variable()?;
    let occurrences = head.variables().filter(|&variable| variable == goal).count();
    if occurrences == 1 { Some((goal, keep.fold)) } else { None }
}

/// Runs a join for the rows of `head`. Even if it fails, `rows` is how many it reached.
fn collect(
    join: &mut Join,
    head: &[Argument],
    mut collector: Collector,
    rows: &mut usize,
) -> Result<Relation, Stop> {
    let finished = join.run(None, |bindings| {
        let code =
            |column: usize| head[column].variable().map_or(0, |variable| bindings.code(variable));
        Ok(collector.push(code, |column| bindings.resolve(&head[column]))?)
    });
    *rows = collector.len();
    finished?;
    Ok(collector.finish()?)
}

//! Other forms of the same problem, with the same optimum.

use dpop_asp::ast::{Aggregate, Atom, Comparison, Literal, Rule, Statement, Term};
use dpop_asp::{Budget, Diagnostic, Error, Program, Relation, Signature, Span, ground};

use crate::definitions::Definitions;
use crate::derivation::column_of;
use crate::{Agent, AgentId, Constraint, ConstraintId, Instance, Utilities};

impl Instance {
    /// The same problem with one agent for each variable, named after it.
    #[must_use]
    pub fn with_agent_per_variable(&self) -> Self {
        let mut instance = self.clone();
        let owned = self.variables_by_owner();
        instance.agents.clear();
        for (index, variable) in instance.variables.iter_mut().enumerate() {
            // The variables of one agent cannot all be drawn in its place.
            let is_alone = owned[variable.owner.0].len() == 1;
            let position = if is_alone { self[variable.owner].position } else { None };
            instance.agents.push(Agent { name: variable.name.clone(), position });
            variable.owner = AgentId(index);
        }
        instance
    }

    /// The same problem with every rule expanded into a table, and the warnings met on the way.
    ///
    /// # Errors
    /// If a rule fails, gives a utility that is no integer, or outgrows the budget.
    pub fn with_tables(&self, budget: &Budget) -> Result<(Self, Vec<Diagnostic>), Error> {
        self.with_tables_except(&[], budget)
    }

    /// Like [`Instance::with_tables`], but the constraints that are `kept` stay as they are. So do
    /// those that they read.
    ///
    /// # Errors
    /// Those of [`Instance::with_tables`].
    pub fn with_tables_except(
        &self,
        kept: &[ConstraintId],
        budget: &Budget,
    ) -> Result<(Self, Vec<Diagnostic>), Error> {
        let definitions = Definitions::new(self);
        let kept = definitions.with_those_read(kept);
        let mut instance = self.clone();
        if kept.is_empty() {
            instance.helpers.clear();
        }
        let mut warnings = Vec::new();
        for id in self.constraint_ids() {
            if matches!(self[id].utilities, Utilities::Rules(_)) && !kept.contains(&id) {
                let table = self.tabulate(id, &definitions, budget, &mut warnings)?;
                instance.constraints[id.0].utilities = Utilities::Table(table);
                instance.constraints[id.0].formula = None;
            }
        }
        Ok((instance, warnings))
    }

    /// One constraint's table, which is derived if the constraint has rules.
    pub(crate) fn table_of(&self, id: ConstraintId, budget: &Budget) -> Result<Relation, Error> {
        match &self[id].utilities {
            Utilities::Table(table) => Ok(table.clone()),
            Utilities::Rules(_) => {
                self.tabulate(id, &Definitions::new(self), budget, &mut Vec::new())
            }
        }
    }

    /// Runs the rules of a constraint, and keeps the best utility of each combination.
    fn tabulate(
        &self,
        id: ConstraintId,
        definitions: &Definitions,
        budget: &Budget,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Relation, Error> {
        let constraint = &self[id];
        let Signature { name, arity } = constraint.signature();
        let span = constraint.span();
        // No file can spell this name, so it collides with none.
        let table = Signature::new(&format!("table of {name}"), arity);

        let mut statements = definitions.describe_constraint(id);
        statements.push(Statement::Rule(self.table_rule(constraint, &table.name, span)));
        statements.push(Statement::show(table.clone()));
        let grounding = ground(&Program { statements }, budget)?;
        warnings.extend_from_slice(grounding.warnings());
        let answer = grounding.answer_sets().next().transpose()?;

        let name = &constraint.name;
        let Some(relation) = answer.as_ref().and_then(|answer| answer.relation(&table)) else {
            let message = format!("the rules of `{name}` contradict each other");
            return Err(Diagnostic::error(message, span).into());
        };
        for utility in relation.column_values(0) {
            if utility.as_int().is_none() && *utility != self.objective.forbidden() {
                return Err(constraint.refuse_utility(utility).into());
            }
        }
        Ok(relation.clone())
    }

    /// An error in this rule is shown at `span`.
    ///
    /// ```text
    /// table(U,X0,X1) :- value(x,X0), value(y,X1), f(_,X0,X1), U = #max{ V : f(V,X0,X1) }.
    /// ```
    fn table_rule(&self, constraint: &Constraint, table: &str, span: Span) -> Rule {
        let mut columns = Vec::new();
        let mut body = Vec::new();
        for &id in &constraint.scope {
            let column = column_of(id);
            let variable = Term::from(self[id].name.term.clone());
            body.push(Literal::positive(Atom::new("value", [variable, column.clone()])));
            columns.push(column);
        }

        let predicate = constraint.signature().name;
        let any_row = Literal::positive(row(&predicate, "_", &columns));
        let each_row = Literal::positive(row(&predicate, "V", &columns));
        let best = Aggregate::fold(self.objective.fold(), Term::variable("V"), each_row)
            .with_guard(Comparison::Equal, Term::variable("U"));
        body.push(any_row);
        body.push(Literal::aggregate(Aggregate { span, ..best }));
        Rule { span, ..Rule::new(row(table, "U", &columns), body) }
    }
}

/// `predicate(U,X0,X1)`: the variable named `utility`, and then the columns.
fn row(predicate: &str, utility: &str, columns: &[Term]) -> Atom {
    let mut atom = Atom::new(predicate, [Term::variable(utility)]);
    atom.arguments.extend_from_slice(columns);
    atom
}

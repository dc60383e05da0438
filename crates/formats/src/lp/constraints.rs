//! Reads the constraints, each with its utilities as a table or as rules.

use dpop_asp::ast::Rule;
use dpop_asp::{Diagnostic, Relation, Signature, Span, Value, expand_fact};
use dpop_model::vocabulary::{FORMULA, is_declaration};
use dpop_model::{Constraint, Utilities};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Reader;
use super::scopes::Columns;
use super::statements::Statements;

/// The utility of each combination that has a fact.
type Cells = FxHashMap<Vec<Value>, Value>;

impl Reader<'_> {
    pub(super) fn read_constraints(&mut self, statements: &Statements) {
        let mut predicates_by_name: FxHashMap<&str, Vec<&Signature>> = FxHashMap::default();
        for signature in statements.by_predicate.keys() {
            if !is_declaration(signature) {
                predicates_by_name.entry(&signature.name).or_default().push(signature);
            }
        }
        let mut patterns = self.read_patterns();
        let with_formula: FxHashSet<&Value> =
            self.declarations.facts(FORMULA).map(|([name, _], _)| name).collect();
        for (name, columns) in self.read_scopes() {
            // Once the time is up, every further constraint would fail for the same reason.
            if let Err(limit) = self.budget.check_time() {
                if !self.reports.iter().any(Diagnostic::is_error) {
                    self.error(format!("reading `{name}` reached {limit}"), columns.span);
                }
                return;
            }
            let mut constraint = match without_utilities(name, &columns) {
                Ok(constraint) => constraint,
                Err(error) => {
                    self.reports.push(error);
                    continue;
                }
            };
            let signature = constraint.signature();
            if let Some(namesakes) = predicates_by_name.get(&*signature.name) {
                self.check_arities(&signature, namesakes, statements);
            }
            let rules = statements.rules(&signature);
            let pattern = patterns.swap_remove(name);
            if rules.is_empty() && pattern.is_none() && !with_formula.contains(name) {
                let message = format!("`{name}` has no utilities, so it forbids every combination");
                self.warn(message, columns.span);
            }
            constraint.utilities = match self.read_utilities(&constraint, rules) {
                Ok(utilities) => utilities,
                Err(errors) => {
                    self.reports.extend(errors);
                    Utilities::Rules(rules.to_vec())
                }
            };
            self.instance.constraints.push(constraint);
            if let Some((pattern, span)) = pattern {
                self.apply_pattern(pattern, span);
            }
        }
        for (name, (pattern, span)) in patterns {
            let message =
                format!("`{name}` is not a constraint, so `{}` is unused", pattern.predicate());
            self.warn(message, span);
        }
        self.read_helpers(statements);
    }

    /// Refuses each predicate that has a constraint's name, but another number of arguments.
    fn check_arities(
        &mut self,
        constraint: &Signature,
        namesakes: &[&Signature],
        statements: &Statements,
    ) {
        for &other in namesakes {
            if other != constraint {
                let message = format!(
                    "`{}` needs {} arguments, a utility and a value for each variable in its \
                     scope, but has {} here",
                    constraint.name, constraint.arity, other.arity
                );
                self.error(message, statements.rules(other)[0].span);
            }
        }
    }

    /// Checks the facts among `rules`, and makes a table of them if there is nothing else.
    fn read_utilities(
        &mut self,
        constraint: &Constraint,
        rules: &[Rule],
    ) -> Result<Utilities, Vec<Diagnostic>> {
        let cells = self.read_facts(constraint, rules)?;
        if rules.iter().any(|rule| rule.as_fact().is_none()) {
            return Ok(Utilities::Rules(rules.to_vec()));
        }
        let rows = cells.into_iter().map(|(mut values, utility)| {
            values.insert(0, utility);
            values
        });
        match Relation::from_rows(1 + constraint.scope.len(), rows, self.budget) {
            Ok(table) => Ok(Utilities::Table(table)),
            Err(limit) => {
                let message = format!("reading `{}` reached {limit}", constraint.name);
                Err(vec![Diagnostic::error(message, rules[0].span)])
            }
        }
    }

    fn read_facts(
        &mut self,
        constraint: &Constraint,
        rules: &[Rule],
    ) -> Result<Cells, Vec<Diagnostic>> {
        let mut cells = Cells::default();
        let mut first_stray = None;
        for atom in rules.iter().filter_map(Rule::as_fact) {
            for mut values in expand_fact(atom, self.budget).map_err(|error| error.diagnostics())? {
                let utility = values.remove(0);
                self.check_utility(constraint, &utility, atom.span).map_err(|error| vec![error])?;
                if first_stray.is_none() {
                    first_stray = self.stray_value(constraint, &values, atom.span);
                }
                if let Some(other) = cells.insert(values, utility.clone())
                    && other != utility
                {
                    let message = format!(
                        "`{}` has two utilities for this combination: {other} and {utility}",
                        constraint.name
                    );
                    return Err(vec![Diagnostic::error(message, atom.span)]);
                }
            }
        }
        self.reports.extend(first_stray);
        Ok(cells)
    }

    fn check_utility(
        &self,
        constraint: &Constraint,
        utility: &Value,
        span: Span,
    ) -> Result<(), Diagnostic> {
        let objective = self.instance.objective;
        let forbidden = objective.forbidden();
        if utility.as_int().is_some() || *utility == forbidden {
            return Ok(());
        }
        let message = format!("the utility `{utility}` of `{}` is not an integer", constraint.name);
        let help = format!("the utility comes first; under `{objective}`, `{forbidden}` forbids");
        Err(Diagnostic::error(message, span).help(help))
    }

    /// A warning about the first of a row's `values` that is outside its variable's domain.
    fn stray_value(
        &self,
        constraint: &Constraint,
        values: &[Value],
        span: Span,
    ) -> Option<Diagnostic> {
        for (&id, value) in constraint.scope.iter().zip(values) {
            let variable = &self.instance[id];
            if variable.domain.position(value).is_none() {
                let message = format!(
                    "`{value}` is not a value of `{}`, so rows of `{}` with it never apply",
                    variable.name, constraint.name
                );
                return Some(Diagnostic::warning(message, span));
            }
        }
        None
    }
}

/// The constraint with this name and these columns, before its utilities are read.
fn without_utilities(name: &Value, columns: &Columns) -> Result<Constraint, Diagnostic> {
    let scope = columns.scope(name)?;
    let constraint = Constraint::new(name.clone().into(), scope, Utilities::Rules(Vec::new()));
    if name.as_constant().is_none() || is_declaration(&constraint.signature()) {
        let error = Diagnostic::error(format!("`{name}` cannot name a constraint"), columns.span);
        return Err(error.help(format!(
            "its utilities are facts of that name: choose a constant that is not a word of \
             the format, and add `label(f,\"{}\").`",
            name.plain()
        )));
    }
    Ok(constraint)
}

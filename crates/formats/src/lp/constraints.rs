//! Reads the constraints: their scopes, and their utilities as a table or as rules.

use std::collections::BTreeMap;

use dpop_asp::ast::{Atom, Rule};
use dpop_asp::{Diagnostic, Relation, Signature, Span, Value, expand_fact};
use dpop_model::vocabulary::{DECLARATIONS, is_declaration, is_readable};
use dpop_model::{Constraint, Utilities, VarId};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Reader;
use super::declarations::Fact;
use super::statements::{Statements, as_fact};
use super::variables::undeclared;

/// What the `scope` facts say about one constraint.
#[derive(Default)]
struct Columns<'a> {
    in_order: IndexMap<VarId, &'a Fact, FxBuildHasher>,
    by_position: BTreeMap<i64, VarId>,
}

impl<'a> Reader<'a> {
    pub(super) fn read_constraints(&mut self, statements: &Statements) {
        let mut arities: FxHashMap<&str, Vec<&Signature>> = FxHashMap::default();
        for signature in
            statements.by_predicate.keys().filter(|signature| !is_declaration(signature))
        {
            arities.entry(&signature.name).or_default().push(signature);
        }
        let mut patterns = self.read_patterns();
        for (name, (span, columns)) in self.read_scopes() {
            let scope = match scope(name, &columns, span) {
                Ok(scope) => scope,
                Err(error) => {
                    self.reports.push(error);
                    continue;
                }
            };
            let mut constraint =
                Constraint::new(name.clone().into(), scope, Utilities::Rules(Vec::new()));
            let signature = constraint.signature();
            if name.as_constant().is_none() || is_declaration(&signature) {
                let error = Diagnostic::error(format!("`{name}` cannot name a constraint"), span);
                self.reports.push(error.help(format!(
                    "its utilities are facts of that name: choose a constant that is not a word of \
                     the format, and add `label(f,\"{}\").`",
                    name.plain()
                )));
                continue;
            }
            for other in arities
                .get(&*signature.name)
                .into_iter()
                .flatten()
                .filter(|other| ***other != signature)
            {
                let message = format!(
                    "`{name}` needs {} arguments, a utility and a value for each variable in its \
                     scope, but has {} here",
                    signature.arity, other.arity
                );
                self.error(message, statements.rules(other)[0].span);
            }
            let rules = statements.rules(&signature);
            let pattern = patterns.swap_remove(name);
            if rules.is_empty() && pattern.is_none() {
                let message = format!("`{name}` has no utilities, so it forbids every combination");
                self.reports.push(Diagnostic::warning(message, span));
            }
            let table = self.read_table(&constraint, rules).unwrap_or_else(|errors| {
                self.reports.extend(errors);
                None
            });
            constraint.utilities =
                table.map_or_else(|| Utilities::Rules(rules.to_vec()), Utilities::Table);
            self.instance.constraints.push(constraint);
            if let Some((pattern, span)) = pattern {
                self.apply_pattern(pattern, span);
            }
        }
        for (name, (pattern, span)) in patterns {
            let message =
                format!("`{name}` is not a constraint, so `{}` is unused", pattern.predicate());
            self.reports.push(Diagnostic::warning(message, span));
        }
        self.read_helpers(statements);
    }

    fn read_scopes(&mut self) -> IndexMap<&'a Value, (Span, Columns<'a>), FxBuildHasher> {
        let mut constraints: IndexMap<_, (Span, Columns), _> = IndexMap::default();
        for ([name], fact) in self.declarations.facts("constraint") {
            constraints.entry(name).or_insert_with(|| (fact.span, Columns::default()));
        }
        let instance = &self.instance;
        let variables: FxHashMap<&Value, VarId> =
            instance.variable_ids().map(|id| (&instance[id].name.term, id)).collect();
        let unordered = self
            .declarations
            .facts("scope")
            .map(|([name, variable], fact)| (name, None, variable, fact));
        let ordered = self
            .declarations
            .facts("scope")
            .map(|([name, at, variable], fact)| (name, Some(at), variable, fact));
        for (name, position, variable, fact) in unordered.chain(ordered) {
            let fault = |fault: String| Some(Diagnostic::error(fault, fact.span));
            self.reports.extend(
                match (constraints.get_mut(name), variables.get(variable), position) {
                    (None, ..) => Some(undeclared("constraint", name, fact.span)),
                    (_, None, _) => Some(undeclared("variable", variable, fact.span)),
                    (Some((_, columns)), Some(&id), None) => {
                        columns.in_order.entry(id).or_insert(fact);
                        None
                    }
                    (Some((_, columns)), Some(&id), Some(Value::Int(position))) => {
                        let clash = *columns.by_position.entry(*position).or_insert(id) != id;
                        fault(format!("column {position} of `{name}` has two variables"))
                            .filter(|_| clash)
                    }
                    (.., Some(position)) => {
                        fault(format!("a column's position is an integer, not `{position}`"))
                    }
                },
            );
        }
        constraints
    }

    /// Checks the facts among `rules`. Returns them as a table if there is nothing else.
    fn read_table(
        &mut self,
        constraint: &Constraint,
        rules: &[Rule],
    ) -> Result<Option<Relation>, Vec<Diagnostic>> {
        let name = &constraint.name;
        let objective = self.instance.objective;
        let mut cells: FxHashMap<Vec<Value>, Value> = FxHashMap::default();
        let mut stray = None;
        for atom in rules.iter().filter_map(as_fact) {
            let fault = |message: String| Diagnostic::error(message, atom.span);
            for mut values in expand_fact(atom, self.budget).map_err(|error| error.diagnostics())? {
                let utility = values.remove(0);
                if utility.as_int().is_none() && utility != objective.forbidden() {
                    let error =
                        fault(format!("the utility `{utility}` of `{name}` is not an integer"));
                    let forbidden = objective.forbidden();
                    return Err(vec![error.help(format!(
                        "the utility comes first; under `{objective}`, `{forbidden}` forbids"
                    ))]);
                }
                let mut columns =
                    constraint.scope.iter().map(|&id| &self.instance[id]).zip(&values);
                if let (None, Some((variable, value))) =
                    (&stray, columns.find(|(v, value)| v.domain.position(value).is_none()))
                {
                    let message = format!(
                        "`{value}` is not a value of `{}`, so rows of `{name}` with it never apply",
                        variable.name
                    );
                    stray = Some(Diagnostic::warning(message, atom.span));
                }
                if let Some(other) =
                    cells.insert(values, utility.clone()).filter(|other| *other != utility)
                {
                    return Err(vec![fault(format!(
                        "`{name}` has two utilities for this combination: {other} and {utility}"
                    ))]);
                }
            }
        }
        self.reports.extend(stray);
        if rules.iter().any(|rule| as_fact(rule).is_none()) {
            return Ok(None);
        }
        let rows = cells.into_iter().map(|(mut values, utility)| {
            values.insert(0, utility);
            values
        });
        Relation::from_rows(1 + constraint.scope.len(), rows, self.budget).map(Some).map_err(
            |limit| {
                vec![Diagnostic::error(format!("reading `{name}` reached {limit}"), rules[0].span)]
            },
        )
    }

    /// Keeps the rules of all other predicates, and checks what the constraints' rules read.
    fn read_helpers(&mut self, statements: &Statements) {
        let constraints: FxHashSet<Signature> =
            self.instance.constraints.iter().map(Constraint::signature).collect();
        let variables: FxHashSet<&Value> =
            self.instance.variables.iter().map(|variable| &variable.name.term).collect();
        let for_utilities =
            statements.reachable(constraints.iter().cloned(), |read| !is_declaration(read));
        let vocabulary = statements.vocabulary().into_iter();
        let for_declarations = statements
            .reachable(vocabulary.map(|(name, arity)| Signature::new(name, arity)), |_| true);
        for (signature, rules) in
            statements.by_predicate.iter().filter(|(signature, _)| !is_declaration(signature))
        {
            if for_utilities.contains(signature) {
                let reads = rules.iter().flat_map(Rule::reads);
                self.reports.extend(reads.filter_map(|atom| {
                    refuse_unreadable(atom).or_else(|| doubt_variable(atom, &variables))
                }));
            } else if !for_declarations.contains(signature) {
                let warning =
                    Diagnostic::warning(format!("nothing uses `{signature}`"), rules[0].span);
                self.reports.push(warning.help(advice_for_unused(signature)));
            }
            // The declarations are facts by now, so what only they read has done its job.
            let is_spent =
                for_declarations.contains(signature) && !for_utilities.contains(signature);
            if !constraints.contains(signature) && !is_spent {
                self.instance.helpers.extend_from_slice(rules);
            }
        }
    }
}

fn advice_for_unused(signature: &Signature) -> String {
    match DECLARATIONS.iter().find(|(name, _)| **name == *signature.name) {
        Some((name, arity)) => {
            format!(
                "a declaration is `{name}/{arity}`; a pool in one argument needs parentheses, as \
                 in `value(x,(red;green))`"
            )
        }
        None => format!(
            "check its spelling; if these are utilities, add `constraint({}).` and its scope",
            signature.name
        ),
    }
}

fn doubt_variable(atom: &Atom, variables: &FxHashSet<&Value>) -> Option<Diagnostic> {
    let ("value", [name, _]) = (&*atom.name, &atom.arguments[..]) else { return None };
    let name = &name.value()?;
    let message = || format!("`{name}` is not a variable, so it has no values");
    (!variables.contains(name)).then(|| Diagnostic::warning(message(), atom.span))
}

fn refuse_unreadable(atom: &Atom) -> Option<Diagnostic> {
    let signature =
        atom.signatures().find(|signature| is_declaration(signature) && !is_readable(signature))?;
    let error = Diagnostic::error(format!("a utility cannot depend on `{signature}`"), atom.span);
    Some(error.help(
        "its rules may read `variable`, `value`, `constraint`, `scope` and predicates of your own",
    ))
}

fn scope(name: &Value, columns: &Columns, span: Span) -> Result<Vec<VarId>, Diagnostic> {
    let Columns { in_order, by_position } = columns;
    let positions = format!("give each column's position, from 1, as in `scope({name},1,x).`");
    if by_position.is_empty() {
        return match in_order.values().find(|fact| !fact.written) {
            _ if in_order.is_empty() => {
                Err(Diagnostic::error(format!("`{name}` has no scope"), span)
                    .help(format!("name each of its variables, as in `scope({name},x).`")))
            }
            Some(derived) if in_order.len() > 1 => {
                let message = format!("a rule cannot give the columns of `{name}` an order");
                Err(Diagnostic::error(message, derived.span).help(positions))
            }
            _ => Ok(in_order.keys().copied().collect()),
        };
    }
    let placed: FxHashSet<&VarId> = by_position.values().collect();
    if let Some((_, fact)) = in_order.iter().find(|(variable, _)| !placed.contains(variable)) {
        return Err(Diagnostic::error(
            format!("this column of `{name}` has no position, but others do"),
            fact.span,
        )
        .help(positions));
    }
    if !by_position.keys().copied().eq(1..=by_position.len() as i64) {
        let message =
            format!("the positions of `{name}` must be 1 to {}, with no gap", by_position.len());
        return Err(Diagnostic::error(message, span));
    }
    Ok(by_position.values().copied().collect())
}

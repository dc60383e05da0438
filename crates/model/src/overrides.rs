//! Finds a fact that would not count. Of several utilities for one combination the best counts, so
//! a fact that is meant as an exception to a rule is lost if the rule gives a better one.

use dpop_asp::ast::{Atom, Head, Literal, Rule, Statement, Term};
use dpop_asp::{Budget, Diagnostic, Error, Program, Signature, Value, expand_fact, ground};
use rustc_hash::FxHashMap;

use crate::module::{Definitions, inserted};
use crate::vocabulary::fact;
use crate::{ConstraintId, Instance, Objective};

/// The predicate of the combinations that have a fact. No file can spell it.
const STATED: &str = "has a fact";

/// Each combination that has a fact, with its utility and that fact.
type Stated<'a> = FxHashMap<Vec<Value>, (Value, &'a Rule)>;

impl Instance {
    /// Checks that no rule of a constraint gives a better utility than one of its facts.
    ///
    /// # Errors
    /// Names the first such fact of each constraint, and the rule. Or the rules fail, or outgrow the budget.
    pub fn check_facts_count(&self, budget: &Budget) -> Result<(), Error> {
        let is_mixed =
            |&id: &ConstraintId| self[id].rules().iter().any(|rule| rule.body.is_empty());
        let mixed: Vec<_> = self.constraint_ids().filter(is_mixed).collect();
        if mixed.is_empty() {
            return Ok(());
        }
        let definitions = Definitions::new(self);
        let mut errors = Vec::new();
        for id in mixed {
            errors.extend(self.overridden_fact(id, &definitions, budget)?);
        }
        if errors.is_empty() { Ok(()) } else { Err(Error::Invalid(errors)) }
    }

    /// Runs each rule on just the combinations that have a fact, however large its table would be:
    ///
    /// ```text
    /// rule_1(0,A,B) :- has_a_fact(A,B), value(x,A), value(y,B).
    /// ```
    fn overridden_fact(
        &self,
        id: ConstraintId,
        definitions: &Definitions,
        budget: &Budget,
    ) -> Result<Option<Diagnostic>, Error> {
        let constraint = &self[id];
        let stated = self.stated(id, budget)?;
        let mut statements =
            definitions.describe(inserted(constraint.scope.iter().copied()), &[id]);
        statements.extend(stated.keys().map(|values| fact(STATED, values.clone())));
        let mut trials = Vec::new();
        for rule in constraint.rules().iter().filter(|rule| !rule.body.is_empty()) {
            let Head::Atom(head) = &rule.head else { continue };
            let trial = Signature::new(&format!("rule {}", trials.len()), head.arguments.len());
            let mut body = rule.body.clone();
            body.push(Literal::Positive(Atom::new(STATED, head.arguments[1..].to_vec())));
            let head = Head::Atom(Atom::new(&trial.name, head.arguments.clone()));
            statements.push(Statement::Rule(Rule { head, body, span: rule.span }));
            statements.push(Statement::Show(Some(trial.clone())));
            trials.push((rule, trial));
        }
        if stated.is_empty() || trials.is_empty() {
            return Ok(None);
        }
        let grounding = ground(&Program { statements }, budget)?;
        for (rule, trial) in trials {
            for row in grounding.possible(&trial).into_iter().flat_map(|all| all.rows()) {
                let derived = &row[0];
                let values = &row[1..];
                let Some((utility, fact)) = stated.get(values) else { continue };
                let is_better = match self.objective {
                    Objective::Max => derived > utility,
                    Objective::Min => derived < utility,
                };
                if is_better && derived.as_int().is_some() {
                    return Ok(Some(self.describe_override(fact, utility, rule, &row)));
                }
            }
        }
        Ok(None)
    }

    /// Only facts within the domains, as the others never apply anyway.
    fn stated(&self, id: ConstraintId, budget: &Budget) -> Result<Stated<'_>, Error> {
        let domains = self.domains(&self[id].scope);
        let mut stated = Stated::default();
        for fact in self[id].rules().iter().filter(|rule| rule.body.is_empty()) {
            let Head::Atom(atom) = &fact.head else { continue };
            for mut values in expand_fact(atom, budget)? {
                let utility = values.remove(0);
                if domains.iter().zip(&values).all(|(all, value)| all.position(value).is_some()) {
                    stated.insert(values, (utility, fact));
                }
            }
        }
        Ok(stated)
    }

    /// `row` is what the rule derives: a utility, and then the values.
    fn describe_override(
        &self,
        fact: &Rule,
        utility: &Value,
        rule: &Rule,
        row: &[Value],
    ) -> Diagnostic {
        let Head::Atom(head) = &rule.head else { unreachable!("only such rules are tried") };
        let lost = Atom::new(
            &head.name,
            [utility].into_iter().chain(&row[1..]).map(|it| it.clone().into()),
        );
        let message = format!(
            "the fact `{lost}` would not count: the rule `{rule}` gives that combination {}, and the best {} counts",
            row[0],
            self.objective.noun()
        );
        let values = row[1..].iter().cloned().map(Term::Value).collect();
        let condition = format!("{} != {}", tuple(head.arguments[1..].to_vec()), tuple(values));
        let rule = rule.to_string();
        Diagnostic::error(message, fact.span).help(format!(
            "to make an exception, leave it out of the rule: `{}, {condition}.`",
            rule.trim_end_matches('.')
        ))
    }
}

/// `(a,b)`, or a lone term as it is.
fn tuple(mut terms: Vec<Term>) -> Term {
    if terms.len() == 1 { terms.remove(0) } else { Term::Function("".into(), terms) }
}

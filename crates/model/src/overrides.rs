//! Finds a fact that would not count. Of several utilities for one combination the best counts, so
//! a fact that is meant as an exception to a rule is lost if the rule gives a better one.

use dpop_asp::ast::{Atom, BodyLiteral, Head, Literal, Rule, Statement, Term};
use dpop_asp::{Budget, Diagnostic, Error, Program, Signature, Value, expand_fact, ground};
use rustc_hash::FxHashMap;

use crate::definitions::Definitions;
use crate::vocabulary::fact;
use crate::{ConstraintId, Instance, Objective};

/// The predicate of the combinations that have a fact. No file can spell it.
const STATED: &str = "has a fact";

/// A fact of a constraint, and the utility that it gives one combination.
struct Stated<'a> {
    utility: Value,
    fact: &'a Rule,
}

/// A rule of a constraint, to be run on just the combinations that have a fact.
struct Trial<'a> {
    rule: &'a Rule,
    head: &'a Atom,
    /// The predicate under which its results are shown.
    predicate: Signature,
}

impl Trial<'_> {
    /// ```text
    /// rule_1(0,A,B) :- value(x,A), value(y,B), has_a_fact(A,B).
    /// ```
    fn restricted_rule(&self) -> Rule {
        let has_a_fact = Atom::new(STATED, self.head.arguments[1..].to_vec());
        let mut body = self.rule.body.clone();
        body.push(BodyLiteral::Plain(Literal::positive(has_a_fact)));
        let head = Head::Atom(Atom::new(&self.predicate.name, self.head.arguments.clone()));
        Rule { head, body, span: self.rule.span }
    }
}

impl Instance {
    /// Checks that no rule of a constraint gives a better utility than one of its facts.
    ///
    /// # Errors
    /// Names the first such fact of each constraint, and the rule. Or the rules fail, or outgrow the budget.
    pub fn check_facts_count(&self, budget: &Budget) -> Result<(), Error> {
        let mixed: Vec<ConstraintId> = self
            .constraint_ids()
            .filter(|&id| self[id].rules().iter().any(|rule| rule.body.is_empty()))
            .collect();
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

    /// Runs each rule on just the combinations that have a fact, however large its table would be.
    fn overridden_fact(
        &self,
        id: ConstraintId,
        definitions: &Definitions,
        budget: &Budget,
    ) -> Result<Option<Diagnostic>, Error> {
        let stated = self.stated(id, budget)?;
        let mut trials = Vec::new();
        for rule in self[id].rules().iter().filter(|rule| !rule.body.is_empty()) {
            let Some(head) = rule.head_atom() else { continue };
            let predicate = Signature::new(&format!("rule {}", trials.len()), head.arguments.len());
            trials.push(Trial { rule, head, predicate });
        }
        if stated.is_empty() || trials.is_empty() {
            return Ok(None);
        }

        let mut statements = definitions.describe_constraint(id);
        statements.extend(stated.keys().map(|values| fact(STATED, values.clone())));
        for trial in &trials {
            statements.push(Statement::Rule(trial.restricted_rule()));
            statements.push(Statement::show(trial.predicate.clone()));
        }
        let grounding = ground(&Program { statements }, budget)?;

        for trial in &trials {
            let Some(derived) = grounding.possible(&trial.predicate) else { continue };
            for row in derived.rows() {
                let utility = &row[0];
                let Some(lost) = stated.get(&row[1..]) else { continue };
                let is_better = match self.objective {
                    Objective::Max => *utility > lost.utility,
                    Objective::Min => *utility < lost.utility,
                };
                if is_better && utility.as_int().is_some() {
                    return Ok(Some(self.describe_override(lost, trial, &row)));
                }
            }
        }
        Ok(None)
    }

    /// The combinations that have a fact. Those outside the domains never apply, and are left out.
    fn stated(
        &self,
        id: ConstraintId,
        budget: &Budget,
    ) -> Result<FxHashMap<Vec<Value>, Stated<'_>>, Error> {
        let domains = self.domains(&self[id].scope);
        let mut stated = FxHashMap::default();
        for fact in self[id].rules() {
            let Some(atom) = fact.as_fact() else { continue };
            for mut values in expand_fact(atom, budget)? {
                let utility = values.remove(0);
                let mut columns = domains.iter().zip(&values);
                if columns.all(|(domain, value)| domain.position(value).is_some()) {
                    stated.insert(values, Stated { utility, fact });
                }
            }
        }
        Ok(stated)
    }

    /// `row` is what the rule derives: a utility, and then the values.
    fn describe_override(&self, lost: &Stated, trial: &Trial, row: &[Value]) -> Diagnostic {
        let rule = trial.rule.to_string();
        let values: Vec<Term> = row[1..].iter().cloned().map(Term::Value).collect();
        let mut fact = Atom::new(&trial.head.name, [lost.utility.clone().into()]);
        fact.arguments.extend_from_slice(&values);
        let message = format!(
            "the fact `{fact}` would not count: the rule `{rule}` gives that combination {}, and the best {} counts",
            row[0],
            self.objective.noun()
        );
        let columns = trial.head.arguments[1..].to_vec();
        let condition = format!("{} != {}", tuple(columns), tuple(values));
        Diagnostic::error(message, lost.fact.span).help(format!(
            "to make an exception, leave it out of the rule: `{}, {condition}.`",
            rule.trim_end_matches('.')
        ))
    }
}

/// `(a,b)`, or a lone term as it is.
fn tuple(mut terms: Vec<Term>) -> Term {
    if terms.len() == 1 { terms.remove(0) } else { Term::tuple(terms) }
}

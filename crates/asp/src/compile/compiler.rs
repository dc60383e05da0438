//! Takes a program's statements through the stages of compiling.

use std::borrow::Cow;

use super::constants::Constants;
use super::{Clause, PredicateId, Predicates, Stratum, facts, fold, lower, strata, unpool};
use crate::ast::{Conditional, Rule, Statement, Term, refuse_include};
use crate::error::Stop;
use crate::{Budget, Diagnostic, Error, Signature, Span};

/// The most predicates that room is made for beforehand.
const MAX_RESERVED: usize = 128;

/// A program that is ready to be grounded.
#[derive(Default)]
pub(crate) struct Compiled<'a> {
    /// All but the plain facts, with their `#const` names replaced. A clause's origin is a position
    /// in this list.
    pub(super) rules: Vec<Cow<'a, Rule>>,
    /// The predicates that `#defined` names.
    pub(super) declared: Vec<Signature>,
    pub predicates: Predicates,
    pub clauses: Vec<Clause>,
    /// The predicates that no clause derives, as far as the answer depends on them.
    pub given: Vec<PredicateId>,
    /// Only those on which the answer depends, each after the ones that it reads.
    pub strata: Vec<Stratum>,
}

pub(crate) fn compile<'a>(
    statements: &[&'a Statement],
    budget: &Budget,
) -> Result<Compiled<'a>, Error> {
    let mut compiler = Compiler::new(Constants::new(statements.iter().copied())?, budget);
    // Most programs have about one predicate for every few statements.
    compiler.compiled.predicates.reserve((statements.len() / 4).min(MAX_RESERVED));
    for statement in statements {
        compiler.add_statement(statement)?;
    }
    compiler.finish()
}

struct Compiler<'a> {
    constants: Constants,
    budget: Budget,
    compiled: Compiled<'a>,
    errors: Vec<Diagnostic>,
}

impl<'a> Compiler<'a> {
    fn new(constants: Constants, budget: &Budget) -> Self {
        let budget = budget.clone();
        Self { constants, budget, compiled: Compiled::default(), errors: Vec::new() }
    }

    fn add_statement(&mut self, statement: &'a Statement) -> Result<(), Error> {
        match statement {
            Statement::Rule(rule) => self.add_rule(Cow::Borrowed(rule))?,
            Statement::Facts(name, relation) => self.compiled.predicates.add_table(name, relation),
            Statement::Show(signature) => self.compiled.predicates.show(signature.as_ref()),
            Statement::Optimize(optimize) => {
                for rule in optimize.weak_constraints() {
                    self.add_rule(Cow::Owned(rule))?;
                }
            }
            Statement::Defined(signature, _) => self.compiled.declared.push(signature.clone()),
            Statement::Include(_, span) => self.errors.push(refuse_include(*span)),
            Statement::Const(..) | Statement::Base(_) | Statement::Comment(_) => {}
        }
        Ok(())
    }

    fn add_rule(&mut self, mut rule: Cow<'a, Rule>) -> Result<(), Error> {
        // A rule needs no copy unless a name in it may change.
        if !self.constants.is_empty() {
            self.constants.replace_in(rule.to_mut());
        }
        let Compiled { rules, predicates, clauses, .. } = &mut self.compiled;
        if rule.as_fact().is_some_and(|atom| facts::add_if_plain(atom, predicates)) {
            return Ok(());
        }
        self.errors.extend(refuse_conjunction_in_disjunction(&rule));
        for unpooled in unpool(&rule)?.iter() {
            let steps = 1 + unpooled.body.len();
            self.budget.work(steps).map_err(|limit| Stop::from(limit).in_rule(&rule, 0))?;
            lower::lower(unpooled, rules.len(), predicates, clauses, &mut self.errors);
        }
        rules.push(rule);
        Ok(())
    }

    fn finish(self) -> Result<Compiled<'a>, Error> {
        let Self { mut compiled, mut errors, budget, .. } = self;
        let Compiled { predicates, clauses, given, strata, .. } = &mut compiled;
        clauses.extend(predicates.consistency_constraints());
        let needed = strata::stratify(predicates, clauses, &mut errors, &budget)?;
        *given = needed.given;
        *strata = needed.strata;
        if !errors.is_empty() {
            errors.sort_by_key(|error| error.span);
            errors.dedup();
            return Err(Error::Invalid(errors));
        }
        predicates.count_uses(clauses);
        fold::fold_extrema(predicates, clauses);
        Ok(compiled)
    }
}

/// In `p(1..2) : c; q`, clingo reads the first disjunct as "both `p(1)` and `p(2)`".
fn refuse_conjunction_in_disjunction(rule: &Rule) -> Option<Diagnostic> {
    let found = rule.conditional_disjuncts().find(|disjunct| stands_for_several(disjunct))?;
    let message = "an interval or pool before the colon of a disjunct is not supported";
    let help = "for a choice among them, put it in the condition, as in `p(X) : X = 1..3`";
    Some(Diagnostic::error(message, found.literal.span).help(help))
}

/// Whether there is an interval or a pool before the colon.
fn stands_for_several(disjunct: &Conditional) -> bool {
    let is_several = |term: &Term| matches!(term, Term::Interval(_) | Term::Pool(_));
    disjunct.literal.atom().is_some_and(|atom| !atom.alternatives.is_empty())
        || disjunct.literal.terms().into_iter().any(|term| term.contains(&is_several))
}

impl Compiled<'_> {
    /// The rule that a clause or condition came from.
    pub(crate) fn rule(&self, origin: usize) -> Option<&Rule> {
        self.rules.get(origin).map(|rule| &**rule)
    }

    pub(crate) fn span(&self, origin: usize) -> Span {
        self.rule(origin).map_or(Span::NONE, |rule| rule.span)
    }

    /// The error for work that stopped after `rows` rows of the rule at `origin`.
    pub(crate) fn blame(&self, origin: usize, stop: Stop, rows: usize) -> Error {
        match (self.rule(origin), stop) {
            (Some(rule), stop) => stop.in_rule(rule, rows),
            (None, Stop::Limit(limit)) => limit.into(),
            (None, Stop::Overflow) => {
                Diagnostic::error("a number does not fit in 64 bits", Span::NONE).into()
            }
        }
    }
}

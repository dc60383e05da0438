//! Evaluates a constraint's rules for just the values that are asked about.

use std::collections::BTreeMap;
use std::rc::Rc;

use dpop_asp::ast::{
    Aggregate, Atom, BodyLiteral, Comparison, Head, Literal, Rule, Statement, Term,
};
use dpop_asp::{Attempt, Attempted, Budget, Diagnostic, Error, Signature, Span, Value, ground};

use crate::{Constraint, Objective, VarId, Variable};

/// No file can spell these names, so they collide with none.
const ROW: &str = "row of the constraint";
const BEST: &str = "best of the constraint";

/// A constraint that is written as rules, with all that they read.
pub struct Derivation {
    constraint: Constraint,
    statements: Rc<[Statement]>,
    pub(crate) objective: Objective,
}

impl Derivation {
    /// `statements` define the constraint, and may define more.
    pub fn new(constraint: &Constraint, statements: Rc<[Statement]>, objective: Objective) -> Self {
        Self { constraint: constraint.clone(), statements, objective }
    }

    /// Tells `found` each allowed row in which the variables of `held` have those values: a value for
    /// each variable of the scope, and a utility. A value that was not held may lie outside its
    /// domain, and a combination may come with several utilities. Returns a warning for each
    /// undefined operation on the way. With x held at 3, the rows are those of
    ///
    /// ```text
    /// copy(U,A,B) :- value(x,A), value(y,B), U = A * B, A = 3.
    /// row(U,3,X1) :- copy(U,3,X1).
    /// ```
    ///
    /// # Errors
    /// If the rules fail, give a utility that is no integer, or outgrow the budget.
    pub fn for_each_row(
        &self,
        held: &[(VarId, Value)],
        budget: &Budget,
        mut found: impl FnMut(&[Value], i64) -> Result<(), Error>,
    ) -> Result<Vec<Diagnostic>, Error> {
        let mut arguments = vec![Term::variable("U")];
        for id in &self.constraint.scope {
            arguments.push(match held.iter().find(|(other, _)| other == id) {
                Some((_, value)) => value.clone().into(),
                None => column_of(*id),
            });
        }
        let row = Signature::new(ROW, arguments.len());
        let mut added = self.narrowed_rules(&arguments);
        let body = [Literal::positive(Atom::new(&self.copy_name(), arguments.clone()))];
        added.push(Statement::Rule(Rule::new(Atom::new(ROW, arguments), body)));
        added.push(Statement::show(row.clone()));
        let grounding = ground(self.statements.iter().chain(&added), budget)?;

        for values in grounding.possible(&row).into_iter().flat_map(|rows| rows.rows()) {
            budget.work(values.len())?;
            match &values[0] {
                Value::Int(utility) => found(&values[1..], *utility)?,
                mark if *mark == self.objective.forbidden() => {}
                other => return Err(self.constraint.refuse_utility(other).into()),
            }
        }
        Ok(grounding.warnings().to_vec())
    }

    /// The predicate of the copies. With the space it is no name that a file can have, and in a
    /// message it still reads as the user's own.
    fn copy_name(&self) -> String {
        format!("{} ", self.constraint.signature().name)
    }

    /// Copies of its rules, each of which gives a variable of its head only the value that is
    /// `wanted` there. Whatever else reads the constraint still finds it whole.
    fn narrowed_rules(&self, wanted: &[Term]) -> Vec<Statement> {
        let mut copies = Vec::new();
        for rule in self.constraint.rules() {
            let Some(head) = rule.head_atom().filter(|head| head.alternatives.is_empty()) else {
                // A head of another form is not worth taking apart, so the copy is of all rows.
                let name = self.constraint.signature().name;
                let body = [Literal::positive(Atom::new(&name, wanted.to_vec()))];
                return vec![Statement::Rule(Rule::new(
                    Atom::new(&self.copy_name(), wanted.to_vec()),
                    body,
                ))];
            };
            let mut copy = rule.clone();
            copy.head = Head::Atom(Atom { name: self.copy_name().into(), ..head.clone() });
            for (written, wanted) in head.arguments.iter().zip(wanted) {
                if matches!((written, wanted), (Term::Variable(..), Term::Value(_))) {
                    let held = Literal::compare(written.clone(), Comparison::Equal, wanted.clone());
                    copy.body.push(BodyLiteral::Plain(held));
                }
            }
            copies.push(Statement::Rule(copy));
        }
        copies
    }

    /// The best utility of all its cells, if that is found within so many `steps`.
    ///
    /// ```text
    /// row(U) :- f(U,X0,X1), value(x,X0), value(y,X1), U != #inf.
    /// best(U) :- row(_), U = #max{ V : row(V) }.
    /// ```
    ///
    /// # Errors
    /// If the rules fail, or outgrow the budget.
    pub fn best(
        &self,
        variables: &BTreeMap<VarId, Variable>,
        steps: u64,
        budget: &Budget,
    ) -> Result<Option<i64>, Error> {
        let total = |name: &str, utility: &str| Atom::new(name, [Term::variable(utility)]);
        let mut cell = total(&self.constraint.signature().name, "U");
        let forbidden = self.objective.forbidden().into();
        let mut body = vec![Literal::compare(Term::variable("U"), Comparison::NotEqual, forbidden)];
        for &id in &self.constraint.scope {
            cell.arguments.push(column_of(id));
            let name = variables[&id].name.term.clone().into();
            body.push(Literal::positive(Atom::new("value", [name, column_of(id)])));
        }
        body.push(Literal::positive(cell));
        let each_row = Literal::positive(total(ROW, "V"));
        let extremum = Aggregate::fold(self.objective.fold(), Term::variable("V"), each_row)
            .with_guard(Comparison::Equal, Term::variable("U"));
        let best = Signature::new(BEST, 1);
        let best_body = [Literal::positive(total(ROW, "_")), Literal::aggregate(extremum)];
        let added = [
            Statement::Rule(Rule::new(total(ROW, "U"), body)),
            Statement::Rule(Rule::new(total(BEST, "U"), best_body)),
            Statement::show(best.clone()),
        ];

        let attempt = Attempt { steps, ..Attempt::new(best.clone(), usize::MAX) };
        let Attempted::Done(grounding) =
            attempt.ground(self.statements.iter().chain(&added), budget)?
        else {
            return Ok(None);
        };
        Ok(grounding.possible(&best).and_then(|rows| rows.rows().next()?[0].as_int()))
    }
}

/// The ASP variable that stands for a variable of the problem.
pub(crate) fn column_of(id: VarId) -> Term {
    Term::variable(&format!("X{}", id.0))
}

impl Constraint {
    /// Where its rules begin.
    pub fn span(&self) -> Span {
        self.rules().first().map_or(Span::NONE, |rule| rule.span)
    }

    pub(crate) fn refuse_utility(&self, utility: &Value) -> Diagnostic {
        let name = &self.name;
        let message =
            format!("the rules of `{name}` give the utility `{utility}`, which is not an integer");
        Diagnostic::error(message, self.span())
    }
}

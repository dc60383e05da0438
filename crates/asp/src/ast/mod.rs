//! The syntax tree. A program is parsed into it or built directly, and prints as clingo input.
//!
//! A [`Program`] is a list of [`Statement`]s, most of which are [`Rule`]s. A rule is made of
//! [`Literal`]s, those of [`Atom`]s, and those of [`Term`]s. The tree holds all that the evaluator
//! reads, and [`Language::Core`] names the part of it that instances and agents keep to.
//!
//! ```
//! use dpop_asp::ast::{Aggregate, Atom, Comparison, Fold, Literal, Rule, Term};
//!
//! let score = Literal::positive(Atom::new("score", [Term::variable("V")]));
//! let greatest = Aggregate::fold(Fold::Max, Term::variable("V"), score)
//!     .with_guard(Comparison::Equal, Term::variable("U"));
//! let rule = Rule::new(Atom::new("best", [Term::variable("U")]), [Literal::aggregate(greatest)]);
//! assert_eq!(rule.to_string(), "best(U) :- U = #max{ V : score(V) }.");
//! ```

mod aggregate;
mod language;
mod literal;
mod pieces;
mod rule;
mod statement;
mod term;
mod walk;

pub use crate::fold::Fold;
pub use aggregate::{Aggregate, AggregateFunction, Element, Elements};
pub use language::Language;
pub(crate) use language::refuse_include;
pub use literal::{
    Atom, BodyLiteral, Comparison, Conditional, Formula, Guard, Implication, Literal, Negation,
    Signature,
};
pub use rule::{Cost, Head, Rule};
pub use statement::{Optimize, OptimizeElement, Program, Statement};
pub use term::{Operator, Sign, Term};

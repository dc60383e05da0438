//! An evaluator for a restricted answer set programming (ASP) language, with clingo's syntax
//! and answers. It knows nothing about constraint optimization.
//!
//! A program passes through four stages, one module each:
//!
//! 1. `syntax` turns text into a [`Program`], checks that it keeps to its [`Language`], and prints one.
//! 2. `compile` flattens its rules into clauses, checks that they are safe, and orders them.
//! 3. `ground` derives a [`Relation`] for each predicate, running each rule body as a `join`.
//!    Where only the best sum counts, it may `optimize` the body by branch and bound instead.
//! 4. `search` finds the answer sets, by conflict-driven learning, if the rules left anything open.
//!
//! ```
//! use dpop_asp::{Budget, ground, parse};
//!
//! let program = parse("int(5;10). max(U) :- U = #max{V : int(V)}. #show max/1.", 0).unwrap();
//! let grounding = ground(&program, &Budget::unlimited()).unwrap();
//! let answer = grounding.answer_sets().next().unwrap().unwrap();
//! assert_eq!(answer.atoms().collect::<Vec<_>>(), ["max(10)"]);
//! ```

pub mod ast;
mod budget;
mod compile;
mod diagnostic;
mod error;
mod fold;
mod ground;
mod join;
mod optimize;
mod relation;
mod search;
mod syntax;
mod value;

pub use ast::{Language, Program, Signature};
pub use budget::{Budget, Clock, Limit, MemoryReservation, format_bytes};
pub use compile::{Checked, check, substitute_constants};
pub use diagnostic::{Diagnostic, Sources, Span};
pub use error::Error;
pub use ground::{
    AnswerSet, AnswerSets, Attempt, Attempted, Grounding, Hints, Preference, expand_fact, ground,
    largest_integer,
};
pub use relation::Relation;
pub use syntax::{Highlight, highlight, is_identifier, parse, parse_value};
pub use value::{Function, Value};

/// How deeply terms may nest, in program text and in derived values.
pub const MAX_NESTING: usize = 200;
/// How many symbols a derived value may have. Repeating `f(X,X)` doubles a term's size each time.
const MAX_TERM_SIZE: usize = 100_000;

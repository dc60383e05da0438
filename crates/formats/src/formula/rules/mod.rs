//! Writes a formula as ASP rules: one for each way through its conditions.
//!
//! ```text
//! 10 if x == y else abs(x - y)      c(10,A,B) :- value(x,A), value(y,B), A = B.
//!                                   c(|A - B|,A,B) :- value(x,A), value(y,B), A != B.
//! ```
//!
//! Everything here returns `None` where ASP's meaning could differ from the formula's.

mod counts;
mod terms;
mod truths;

use std::cell::{Cell, RefCell};

use super::{Column, Expr, Formula, Origin, Statement};

/// Steps for each part of the formula.
const PATIENCE: usize = 200;

/// One way through the conditions, and what comes of it.
#[derive(Clone)]
pub(super) struct Case<T> {
    pub conditions: Vec<String>,
    pub outcome: T,
}

/// What an expression comes to in one case.
#[derive(Clone)]
pub(super) enum Term {
    /// ASP text that is an integer.
    Integer(String),
    /// ASP text that stands for a string.
    Symbol(String),
    /// A fraction or an infinity, which can only be a result.
    Float(f64),
}

/// All ways through the conditions. `None` if they cannot be written as rules.
type Cases<T> = Option<Vec<Case<T>>>;

/// The ASP variable for a column.
pub(super) fn letter(column: usize) -> String {
    if column < 26 { char::from(b'A' + column as u8).to_string() } else { format!("X{column}") }
}

/// `None` if there would be more than `most` rules.
pub(super) fn cases(formula: &Formula, columns: &[Column], most: usize) -> Cases<Term> {
    let patience = Cell::new(PATIENCE * formula.size + 1000);
    let counts = if formula.origin == Origin::Typed { Some(RefCell::default()) } else { None };
    Writer { columns, most, patience, counts }.block(&formula.body, None)
}

struct Writer<'a> {
    columns: &'a [Column<'a>],
    most: usize,
    /// How many more steps may be taken. Nested conditions can need exponentially many.
    patience: Cell<usize>,
    /// The `#count` aggregates so far. Only a typed formula gets any, as its rules are there to be read.
    counts: Option<RefCell<Vec<String>>>,
}

/// One case, without conditions.
fn always<T>(outcome: T) -> Cases<T> {
    Some(vec![Case { conditions: Vec::new(), outcome }])
}

/// One case, with this condition.
fn when(condition: String) -> Cases<()> {
    Some(vec![Case { conditions: vec![condition], outcome: () }])
}

impl Writer<'_> {
    fn spend(&self, steps: usize) -> Option<()> {
        self.patience.set(self.patience.get().checked_sub(steps)?);
        Some(())
    }

    /// Gives up if there are too many cases.
    fn check_count<T>(&self, cases: &[Case<T>]) -> Option<()> {
        if cases.len() <= self.most { Some(()) } else { None }
    }

    /// Each case of `first`, continued by each case that `then` makes of its outcome.
    fn and_then<A, B>(&self, first: Vec<Case<A>>, mut then: impl FnMut(A) -> Cases<B>) -> Cases<B> {
        let mut all = Vec::new();
        for Case { mut conditions, outcome } in first {
            let later = then(outcome)?;
            let count = later.len();
            for (index, case) in later.into_iter().enumerate() {
                // The last one takes the list over, which keeps a long chain linear.
                let is_last = index + 1 == count;
                let mut conditions =
                    if is_last { std::mem::take(&mut conditions) } else { conditions.clone() };
                let copied = if is_last { &case.conditions } else { &conditions };
                self.spend(1 + copied.iter().map(|text| 1 + text.len() / 32).sum::<usize>())?;
                conditions.extend(case.conditions);
                all.push(Case { conditions, outcome: case.outcome });
            }
            self.check_count(&all)?;
        }
        Some(all)
    }

    /// Each case of `first` together with each case of `second`.
    fn both<T: Clone>(&self, first: Vec<Case<()>>, second: &[Case<T>]) -> Cases<T> {
        self.and_then(first, |()| Some(second.to_vec()))
    }

    /// `rest` is what comes of running past the block's end.
    fn block(&self, block: &[Statement], mut rest: Cases<Term>) -> Cases<Term> {
        for statement in block.iter().rev() {
            self.spend(rest.as_ref().map_or(1, Vec::len))?;
            rest = Some(match statement {
                Statement::Return(result) => self.term(result)?,
                Statement::Assign(..) => return None,
                Statement::If(branches) => {
                    self.choose(branches, |block| self.block(block, rest.clone()), rest.clone())?
                }
            });
        }
        rest
    }

    /// The `result` of the first branch whose condition holds, or else `otherwise`.
    fn choose<B>(
        &self,
        branches: &[(Expr, B)],
        result: impl Fn(&B) -> Cases<Term>,
        otherwise: Cases<Term>,
    ) -> Cases<Term> {
        let mut all = Vec::new();
        // The ways for all conditions so far to fail.
        let mut failed = always(())?;
        for (condition, branch) in branches {
            let taken = self.both(failed.clone(), &self.truth(condition, true)?)?;
            all.extend(self.both(taken, &result(branch)?)?);
            failed = self.both(failed, &self.truth(condition, false)?)?;
            self.check_count(&all)?;
        }
        if !failed.is_empty() {
            all.extend(self.both(failed, &otherwise?)?);
        }
        self.check_count(&all)?;
        Some(all)
    }
}

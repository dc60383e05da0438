//! Writes a formula as ASP rules: one for each way through its conditions.
//!
//! ```text
//! 10 if x == y else abs(x - y)      c(10,A,B) :- value(x,A), value(y,B), A = B.
//!                                   c(|A - B|,A,B) :- value(x,A), value(y,B), A != B.
//! ```
//!
//! Everything here returns `None` where ASP's meaning could differ from the formula's.

use std::cell::Cell;

use super::{
    Column, Expr, Formula, Function, Item, Kind, Operator, Relation, Statement, text_value,
};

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
    Writer { columns, most, patience: Cell::new(PATIENCE * formula.size + 1000) }
        .block(&formula.body, None)
}

struct Writer<'a> {
    columns: &'a [Column<'a>],
    most: usize,
    /// How many more steps may be taken. Nested conditions can need exponentially many.
    patience: Cell<usize>,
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

    /// The ways for `expr` to have this truth.
    fn truth(&self, expr: &Expr, wanted: bool) -> Cases<()> {
        self.spend(1)?;
        match expr {
            Expr::Item(item) => {
                if item.is_true() == wanted {
                    always(())
                } else {
                    Some(Vec::new())
                }
            }
            Expr::Call(Function::Not, operand) => self.truth(operand.first()?, !wanted),
            Expr::Call(Function::Bool, operand) if operand.len() == 1 => {
                self.truth(&operand[0], wanted)
            }
            Expr::All(operands) | Expr::Any(operands) => {
                // `and` is true, and `or` is false, only if all operands are.
                let needs_all = matches!(expr, Expr::All(_)) == wanted;
                self.combine(operands.iter().map(|operand| self.truth(operand, wanted)), needs_all)
            }
            Expr::Compare(first, rest) => {
                let lefts = [&**first].into_iter().chain(rest.iter().map(|(_, operand)| operand));
                let tests = lefts
                    .zip(rest)
                    .map(|(left, (relation, right))| self.compare(left, *relation, right, wanted));
                self.combine(tests, wanted)
            }
            _ => self.and_then(self.integer(expr)?, |number| {
                when(format!("{number} {} 0", if wanted { "!=" } else { "=" }))
            }),
        }
    }

    /// The ways for all `parts` to hold, or if not `needs_all`, for any one of them.
    fn combine(&self, parts: impl Iterator<Item = Cases<()>>, needs_all: bool) -> Cases<()> {
        let mut cases = if needs_all { always(())? } else { Vec::new() };
        for part in parts {
            if needs_all {
                cases = self.both(cases, &part?)?;
            } else {
                cases.extend(part?);
                self.check_count(&cases)?;
            }
        }
        Some(cases)
    }

    /// The ways for a comparison to have the truth that is `wanted`.
    fn compare(&self, left: &Expr, relation: Relation, right: &Expr, wanted: bool) -> Cases<()> {
        let (if_true, if_false) = match relation {
            Relation::In => return self.membership(left, right, wanted),
            Relation::NotIn => return self.membership(left, right, !wanted),
            Relation::Equal => ("=", "!="),
            Relation::Unequal => ("!=", "="),
            Relation::Less => ("<", ">="),
            Relation::AtMost => ("<=", ">"),
            Relation::Greater => (">", "<="),
            Relation::AtLeast => (">=", "<"),
        };
        let sign = if wanted { if_true } else { if_false };
        let rights = self.term(right)?;
        self.and_then(self.term(left)?, |left| {
            self.and_then(rights.clone(), |right| match (&left, right) {
                (Term::Integer(a), Term::Integer(b)) => when(format!("{a} {sign} {b}")),
                (Term::Symbol(a), Term::Symbol(b)) if ["=", "!="].contains(&sign) => {
                    when(format!("{a} {sign} {b}"))
                }
                _ => None,
            })
        })
    }

    /// The ways for `element` to be in a container that is written out, or to be missing from it.
    fn membership(&self, element: &Expr, container: &Expr, is_in: bool) -> Cases<()> {
        let Expr::Container(kind, items) = container else { return None };
        if *kind == Kind::Dictionary {
            return None;
        }
        let tests = items.iter().map(|item| self.compare(element, Relation::Equal, item, is_in));
        self.combine(tests, !is_in)
    }

    /// The cases of an expression that must be an integer in all of them.
    fn integer(&self, expr: &Expr) -> Cases<String> {
        self.and_then(self.term(expr)?, |term| {
            if let Term::Integer(text) = term { always(text) } else { None }
        })
    }

    /// Makes an integer term of the text of each case, after `wrap` has put it in its setting.
    fn integers(&self, cases: Cases<String>, wrap: fn(String) -> String) -> Cases<Term> {
        self.and_then(cases?, |text| always(Term::Integer(wrap(text))))
    }

    fn term(&self, expr: &Expr) -> Cases<Term> {
        self.spend(1)?;
        match expr {
            Expr::Item(Item::Float(number)) => always(Term::Float(*number)),
            Expr::Item(Item::Text(text)) => always(Term::Symbol(text_value(text).to_string())),
            Expr::Item(item) => always(Term::Integer(format!("({})", item.int()?))),
            Expr::Slot(slot) => match self.columns.get(*slot)?.items {
                None => always(Term::Integer(letter(*slot))),
                Some(items) if items.iter().all(|item| matches!(item, Item::Text(_))) => {
                    always(Term::Symbol(letter(*slot)))
                }
                Some(_) => None,
            },
            Expr::Chain(first, rest) => {
                self.integers(self.chain(first, rest), |text| format!("({text})"))
            }
            Expr::Cases(cases, otherwise) => {
                self.choose(cases, |result| self.term(result), self.term(otherwise))
            }
            Expr::Call(function, arguments) => match (function, &arguments[..]) {
                (Function::Negate, [Expr::Item(Item::Float(number))]) => {
                    always(Term::Float(-number))
                }
                (Function::Negate, [only]) => {
                    self.integers(self.integer(only), |text| format!("(-{text})"))
                }
                (Function::Abs, [only]) => {
                    self.integers(self.integer(only), |text| format!("(|{text}|)"))
                }
                (Function::Min | Function::Max, [a, b]) => {
                    self.integers(self.extreme(*function, a, b), |text| text)
                }
                (Function::Not | Function::Bool, [_]) => self.zero_or_one(expr),
                _ => None,
            },
            Expr::Compare(..) => self.zero_or_one(expr),
            Expr::Local(_) | Expr::Container(..) | Expr::Comprehension(..) => None,
            // Python's `and` and `or` give one of their operands, which may be any number.
            Expr::All(operands) | Expr::Any(operands) => {
                if operands.iter().all(is_truth) {
                    self.zero_or_one(expr)
                } else {
                    None
                }
            }
        }
    }

    /// A truth as a number: 1 where `expr` holds, and 0 where it does not.
    fn zero_or_one(&self, expr: &Expr) -> Cases<Term> {
        let mut cases = Vec::new();
        for (truth, number) in [(true, "1"), (false, "0")] {
            let ways = self.truth(expr, truth)?;
            cases.extend(self.and_then(ways, |()| always(Term::Integer(number.to_owned())))?);
        }
        Some(cases)
    }

    /// `min(a, b)` or `max(a, b)`, with a case for each side that may win.
    fn extreme(&self, function: Function, a: &Expr, b: &Expr) -> Cases<String> {
        let (a_wins, b_wins) = if function == Function::Min { ("<=", ">") } else { (">=", "<") };
        let seconds = self.integer(b)?;
        self.and_then(self.integer(a)?, |a| {
            self.and_then(seconds.clone(), |b| {
                Some(vec![
                    Case { conditions: vec![format!("{a} {a_wins} {b}")], outcome: a.clone() },
                    Case { conditions: vec![format!("{a} {b_wins} {b}")], outcome: b },
                ])
            })
        })
    }

    fn is_never_negative(&self, expr: &Expr) -> bool {
        let Expr::Slot(slot) = expr else { return false };
        let Some(column) = self.columns.get(*slot) else { return false };
        column.variable.domain.as_interval().is_some_and(|(low, _)| low >= 0)
    }

    /// The operators of one chain bind equally tightly, in ASP too.
    fn chain(&self, first: &Expr, rest: &[(Operator, Expr)]) -> Cases<String> {
        let mut lefts = self.integer(first)?;
        for (operator, right) in rest {
            let constant = if let Expr::Item(item) = right { item.int() } else { None };
            let rights = self.integer(right)?;
            lefts = match operator {
                Operator::Add => self.operation(lefts, "+", &rights)?,
                Operator::Subtract => self.operation(lefts, "-", &rights)?,
                Operator::Multiply => self.operation(lefts, "*", &rights)?,
                Operator::Power if constant? >= 0 => self.operation(lefts, "**", &rights)?,
                Operator::Quotient if constant? != 0 => self.operation(lefts, "/", &rights)?,
                Operator::Remainder if constant? != 0 => {
                    let size = constant?.checked_abs()?;
                    let may_be_negative = !self.is_never_negative(first);
                    self.and_then(lefts, |left| always(remainder(&left, size, may_be_negative)))?
                }
                _ => return None,
            };
        }
        Some(lefts)
    }

    /// `left sign right`, for each case of either side.
    fn operation(
        &self,
        lefts: Vec<Case<String>>,
        sign: &str,
        rights: &[Case<String>],
    ) -> Cases<String> {
        self.and_then(lefts, |mut left| match rights {
            // Appending in place keeps a long sum linear.
            [only] if only.conditions.is_empty() => {
                left.extend([" ", sign, " ", &only.outcome]);
                always(left)
            }
            _ => self.and_then(rights.to_vec(), |right| always(format!("{left} {sign} {right}"))),
        })
    }
}

/// Whether `expr` is always `True` or `False`.
fn is_truth(expr: &Expr) -> bool {
    matches!(expr, Expr::Compare(..) | Expr::Call(Function::Not | Function::Bool, _))
}

/// A remainder that is never negative. ASP's own has the sign of its left side.
fn remainder(left: &str, size: i64, may_be_negative: bool) -> String {
    if may_be_negative {
        format!("({left} \\ {size} + {size}) \\ {size}")
    } else {
        format!("{left} \\ {size}")
    }
}

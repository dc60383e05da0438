//! The ASP term for the value of an expression, in each of its cases.

use super::{Case, Cases, Term, Writer, always, letter};
use crate::formula::{Expr, Function, Item, Kind, Operator, text_value};

impl Writer<'_> {
    /// The cases of an expression that must be an integer in all of them.
    pub(super) fn integer(&self, expr: &Expr) -> Cases<String> {
        self.and_then(self.term(expr)?, |term| {
            if let Term::Integer(text) = term { always(text) } else { None }
        })
    }

    /// Makes an integer term of the text of each case, after `wrap` has put it in its setting.
    fn integers(&self, cases: Cases<String>, wrap: fn(String) -> String) -> Cases<Term> {
        self.and_then(cases?, |text| always(Term::Integer(wrap(text))))
    }

    pub(super) fn term(&self, expr: &Expr) -> Cases<Term> {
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
                (Function::Count, [Expr::Container(Kind::List | Kind::Tuple, items), wanted]) => {
                    self.count(items, wanted)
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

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

#[derive(Clone)]
pub(super) enum Term {
    /// ASP text that is an integer.
    Integer(String),
    /// ASP text that stands for a string.
    Symbol(String),
    /// A fraction or an infinity, which can only be a result.
    Float(f64),
}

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

fn always<T>(outcome: T) -> Cases<T> {
    Some(vec![Case { conditions: Vec::new(), outcome }])
}

fn when(condition: String) -> Cases<()> {
    Some(vec![Case { conditions: vec![condition], outcome: () }])
}

impl Writer<'_> {
    fn spend(&self, steps: usize) -> Option<()> {
        self.patience.get().checked_sub(steps).map(|left| self.patience.set(left))
    }

    /// Each case of `first`, continued by each case that `then` makes of its outcome.
    fn and_then<A, B>(&self, first: Vec<Case<A>>, mut then: impl FnMut(A) -> Cases<B>) -> Cases<B> {
        let mut all = Vec::new();
        for Case { mut conditions, outcome } in first {
            let later = then(outcome)?;
            let count = later.len();
            for (index, case) in later.into_iter().enumerate() {
                // The last one takes the list over, which keeps a long chain linear.
                let mut conditions = if index + 1 == count {
                    std::mem::take(&mut conditions)
                } else {
                    conditions.clone()
                };
                let copied = if index + 1 == count { &case.conditions } else { &conditions };
                self.spend(1 + copied.iter().map(|text| 1 + text.len() / 32).sum::<usize>())?;
                conditions.extend(case.conditions);
                all.push(Case { conditions, outcome: case.outcome });
            }
            (all.len() <= self.most).then_some(())?;
        }
        Some(all)
    }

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

    fn choose<B>(
        &self,
        branches: &[(Expr, B)],
        result: impl Fn(&B) -> Cases<Term>,
        otherwise: Cases<Term>,
    ) -> Cases<Term> {
        let mut all = Vec::new();
        let mut failed = always(())?;
        for (condition, branch) in branches {
            all.extend(self.both(
                self.both(failed.clone(), &self.truth(condition, true)?)?,
                &result(branch)?,
            )?);
            failed = self.both(failed, &self.truth(condition, false)?)?;
            (all.len() <= self.most).then_some(())?;
        }
        if !failed.is_empty() {
            all.extend(self.both(failed, &otherwise?)?);
        }
        Some(all).filter(|all| all.len() <= self.most)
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

    fn combine(&self, mut parts: impl Iterator<Item = Cases<()>>, needs_all: bool) -> Cases<()> {
        if needs_all {
            parts.try_fold(always(())?, |so_far, part| self.both(so_far, &part?))
        } else {
            parts.try_fold(Vec::new(), |mut so_far, part| {
                so_far.extend(part?);
                Some(so_far).filter(|all| all.len() <= self.most)
            })
        }
    }

    fn compare(&self, left: &Expr, relation: Relation, right: &Expr, wanted: bool) -> Cases<()> {
        let signs = match (relation, right) {
            (Relation::In | Relation::NotIn, Expr::Container(kind, items))
                if *kind != Kind::Dictionary =>
            {
                let is_in = (relation == Relation::In) == wanted;
                return self.combine(
                    items.iter().map(|item| self.compare(left, Relation::Equal, item, is_in)),
                    !is_in,
                );
            }
            (Relation::In | Relation::NotIn, _) => return None,
            (Relation::Equal, _) => ["!=", "="],
            (Relation::Unequal, _) => ["=", "!="],
            (Relation::Less, _) => [">=", "<"],
            (Relation::AtMost, _) => [">", "<="],
            (Relation::Greater, _) => ["<=", ">"],
            (Relation::AtLeast, _) => ["<", ">="],
        };
        let sign = signs[usize::from(wanted)];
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

    fn integer(&self, expr: &Expr) -> Cases<String> {
        self.and_then(self.term(expr)?, |term| {
            if let Term::Integer(text) = term { always(text) } else { None }
        })
    }

    fn term(&self, expr: &Expr) -> Cases<Term> {
        self.spend(1)?;
        let integers = |cases: Cases<String>, wrap: &dyn Fn(String) -> String| {
            self.and_then(cases?, |text| always(Term::Integer(wrap(text))))
        };
        match expr {
            Expr::Item(Item::Float(number)) => always(Term::Float(*number)),
            Expr::Item(Item::Text(text)) => always(Term::Symbol(text_value(text).to_string())),
            Expr::Item(item) => always(Term::Integer(format!("({})", item.int()?))),
            Expr::Slot(slot) => match self.columns.get(*slot)?.items {
                None => always(Term::Integer(letter(*slot))),
                Some(items) => always(Term::Symbol(letter(*slot)))
                    .filter(|_| items.iter().all(|item| matches!(item, Item::Text(_)))),
            },
            Expr::Chain(first, rest) => {
                integers(self.chain(first, rest), &|text| format!("({text})"))
            }
            Expr::Cases(cases, otherwise) => {
                self.choose(cases, |result| self.term(result), self.term(otherwise))
            }
            Expr::Call(function, arguments) => match (function, &arguments[..]) {
                (Function::Negate, [Expr::Item(Item::Float(number))]) => {
                    always(Term::Float(-number))
                }
                (Function::Negate, [only]) => {
                    integers(self.integer(only), &|text| format!("(-{text})"))
                }
                (Function::Abs, [only]) => {
                    integers(self.integer(only), &|text| format!("(|{text}|)"))
                }
                (Function::Min | Function::Max, [a, b]) => {
                    integers(self.extreme(*function, a, b), &|text| text)
                }
                (Function::Not | Function::Bool, [_]) => self.zero_or_one(expr),
                _ => None,
            },
            Expr::Compare(..) => self.zero_or_one(expr),
            Expr::Local(_) | Expr::Container(..) | Expr::Comprehension(..) => None,
            // Python's `and` and `or` give one of their operands, which may be any number.
            Expr::All(operands) | Expr::Any(operands) => {
                let is_truth = |one: &Expr| {
                    matches!(one, Expr::Compare(..) | Expr::Call(Function::Not | Function::Bool, _))
                };
                operands.iter().all(is_truth).then(|| self.zero_or_one(expr))?
            }
        }
    }

    fn zero_or_one(&self, expr: &Expr) -> Cases<Term> {
        let number = |truth: bool| {
            self.and_then(self.truth(expr, truth)?, |()| {
                always(Term::Integer(u8::from(truth).to_string()))
            })
        };
        Some([number(true)?, number(false)?].concat())
    }

    fn extreme(&self, function: Function, a: &Expr, b: &Expr) -> Cases<String> {
        let signs = if function == Function::Min { ["<=", ">"] } else { [">=", "<"] };
        let seconds = self.integer(b)?;
        self.and_then(self.integer(a)?, |a| {
            self.and_then(seconds.clone(), |b| {
                let case = |(sign, outcome): (&str, &String)| Case {
                    conditions: vec![format!("{a} {sign} {b}")],
                    outcome: outcome.clone(),
                };
                Some(signs.into_iter().zip([&a, &b]).map(case).collect())
            })
        })
    }

    fn is_never_negative(&self, expr: &Expr) -> bool {
        let column = if let Expr::Slot(slot) = expr { self.columns.get(*slot) } else { None };
        column
            .and_then(|column| column.variable.domain.as_interval())
            .is_some_and(|(low, _)| low >= 0)
    }

    /// The operators of one chain bind equally tightly, in ASP too.
    fn chain(&self, first: &Expr, rest: &[(Operator, Expr)]) -> Cases<String> {
        rest.iter().try_fold(self.integer(first)?, |lefts, (operator, right)| {
            let constant = if let Expr::Item(item) = right { item.int() } else { None };
            let rights = self.integer(right)?;
            let sign = match operator {
                Operator::Add => "+",
                Operator::Subtract => "-",
                Operator::Multiply => "*",
                Operator::Power if constant? >= 0 => "**",
                Operator::Quotient if constant? != 0 => "/",
                // ASP's remainder has the sign of its left side.
                Operator::Remainder if constant? != 0 => {
                    let size = constant?.checked_abs()?;
                    let remainder = |left: String| {
                        if self.is_never_negative(first) {
                            format!("{left} \\ {size}")
                        } else {
                            format!("({left} \\ {size} + {size}) \\ {size}")
                        }
                    };
                    return self.and_then(lefts, |left| always(remainder(left)));
                }
                _ => return None,
            };
            self.and_then(lefts, |mut left| match &rights[..] {
                [only] if only.conditions.is_empty() => {
                    left.extend([" ", sign, " ", &only.outcome]);
                    always(left)
                }
                _ => {
                    self.and_then(rights.clone(), |right| always(format!("{left} {sign} {right}")))
                }
            })
        })
    }
}

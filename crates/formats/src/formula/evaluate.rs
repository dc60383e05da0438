//! Works a formula out for one combination. It has no loops, so that always ends.

use super::numbers::{OVERFLOW, Worked};
use super::{Expr, Formula, Function, Item, Operator, Relation, Statement};

impl Formula {
    /// `columns` has an item for each column.
    pub(super) fn evaluate(&self, columns: impl Iterator<Item = Item>) -> Worked {
        let slots = columns.map(Some).chain(self.locals.iter().map(|_| None)).collect();
        let returned = Frame { formula: self, slots }.run(&self.body)?;
        returned.ok_or("it ends without `return`".into())
    }
}

struct Frame<'a> {
    formula: &'a Formula,
    slots: Vec<Option<Item>>,
}

impl Frame<'_> {
    fn run(&mut self, block: &[Statement]) -> Worked<Option<Item>> {
        for statement in block {
            match statement {
                Statement::Return(result) => return self.value(result).map(Some),
                Statement::Assign(slot, value) => self.slots[*slot] = Some(self.value(value)?),
                Statement::If(branches) => {
                    if let Some(block) = self.first_that_holds(branches)?
                        && let Some(result) = self.run(block)?
                    {
                        return Ok(Some(result));
                    }
                }
            }
        }
        Ok(None)
    }

    fn first_that_holds<'b, T>(&self, branches: &'b [(Expr, T)]) -> Worked<Option<&'b T>> {
        for (condition, branch) in branches {
            if self.value(condition)?.is_true() {
                return Ok(Some(branch));
            }
        }
        Ok(None)
    }

    fn value(&self, expr: &Expr) -> Worked {
        match expr {
            Expr::Item(item) => Ok(item.clone()),
            Expr::Slot(slot) => self.slots[*slot].clone().ok_or_else(|| {
                let name =
                    &self.formula.locals[slot + self.formula.locals.len() - self.slots.len()];
                format!("`{name}` is read before it is assigned")
            }),
            Expr::Chain(first, rest) => {
                rest.iter().try_fold(self.value(first)?, |left, (operator, right)| {
                    match operator.apply(&left, &self.value(right)?)? {
                        // A negative power is the only way to a fraction in XCSP.
                        Item::Float(number) if self.formula.is_xcsp => Ok(Item::Int(number as i64)),
                        result => Ok(result),
                    }
                })
            }
            Expr::Compare(first, rest) => {
                let mut left = self.value(first)?;
                for (relation, right) in rest {
                    let right = self.value(right)?;
                    if !relation.holds(&left, &right)? {
                        return Ok(Item::Bool(false));
                    }
                    left = right;
                }
                Ok(Item::Bool(true))
            }
            Expr::All(operands) => self.until(operands, false),
            Expr::Any(operands) => self.until(operands, true),
            Expr::Cases(cases, otherwise) => {
                self.value(self.first_that_holds(cases)?.unwrap_or(otherwise))
            }
            Expr::Call(function, arguments) => {
                let arguments = arguments.iter().map(|argument| self.value(argument));
                call(*function, &arguments.collect::<Worked<Vec<_>>>()?)
            }
        }
    }

    /// The first operand with this truth, or else the last.
    fn until(&self, operands: &[Expr], truth: bool) -> Worked {
        let mut last = Item::Bool(!truth);
        for operand in operands {
            last = self.value(operand)?;
            if last.is_true() == truth {
                break;
            }
        }
        Ok(last)
    }
}

fn call(function: Function, arguments: &[Item]) -> Worked {
    let unreadable = |text: &str| format!("the string '{text}' is not a number");
    match (function, arguments) {
        (Function::List, _) if arguments.iter().any(|item| matches!(item, Item::List(_))) => {
            Err("a list inside a list is not supported".into())
        }
        (Function::List, _) => Ok(Item::List(arguments.into())),
        (Function::Not, [only]) => Ok(Item::Bool(!only.is_true())),
        (Function::Bool, [only]) => Ok(Item::Bool(only.is_true())),
        (Function::Negate, [only]) => Operator::Subtract.apply(&Item::Int(0), only),
        (Function::Abs, [only]) => {
            Operator::Multiply.apply(only, &Item::Int(if only.float()? < 0.0 { -1 } else { 1 }))
        }
        (Function::Sum, [Item::List(items)]) => {
            items.iter().try_fold(Item::Int(0), |sum, item| Operator::Add.apply(&sum, item))
        }
        (Function::Min | Function::Max, [Item::List(items)]) => extreme(function, items),
        (Function::Min | Function::Max, [_, _, ..]) => extreme(function, arguments),
        (Function::Float, [Item::Text(text)]) => {
            text.trim().parse().map(Item::Float).map_err(|_| unreadable(text))
        }
        (Function::Int, [Item::Text(text)]) => {
            text.trim().parse().map(Item::Int).map_err(|_| unreadable(text))
        }
        (Function::Float, [only]) => only.float().map(Item::Float),
        (Function::Int, [only]) => whole(only, f64::trunc),
        (Function::Round, [only]) => whole(only, f64::round_ties_even),
        (Function::Round, [number, Item::Int(places)]) => round(number, *places),
        _ => Err(format!(
            "`{}` does not take these arguments",
            format!("{function:?}").to_lowercase()
        )),
    }
}

fn extreme(function: Function, items: &[Item]) -> Worked {
    let beats = if function == Function::Min { Relation::Less } else { Relation::Greater };
    let (first, rest) = items.split_first().ok_or("an empty list has no least or greatest item")?;
    rest.iter()
        .try_fold(first, |best, item| Ok(if beats.holds(item, best)? { item } else { best }))
        .cloned()
}

fn whole(number: &Item, round: fn(f64) -> f64) -> Worked {
    let rounded = Some(round(number.float()?)).filter(|rounded| rounded.abs() < 9.2e18);
    number.int().or(rounded.map(|rounded| rounded as i64)).map(Item::Int).ok_or(OVERFLOW.into())
}

fn round(number: &Item, places: i64) -> Worked {
    let (exact, unit) = (number.float()?, 10f64.powi(places.clamp(-300, 0).unsigned_abs() as i32));
    // Printing rounds the exact binary value, as Python does.
    let rounded = match usize::try_from(places.min(300)) {
        Ok(places) => format!("{exact:.places$}").parse().unwrap_or(exact),
        Err(_) => (exact / unit).round_ties_even() * unit,
    };
    match number.int() {
        Some(integer) if places >= 0 => Ok(Item::Int(integer)),
        Some(_) => whole(&Item::Float(rounded), f64::trunc),
        None => Ok(Item::Float(rounded)),
    }
}

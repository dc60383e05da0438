//! XCSP's functional notation, such as `gt(abs(sub(X,Y)),3)`.

use dpop_asp::{Diagnostic, MAX_NESTING};

use super::integer;
use super::xml::Word;
use crate::formula::{Expr, Function, Item, Operator, Relation};

/// An expression, and whether it is a truth value.
pub(super) type Typed = (Expr, bool);

/// Reads all of `words`, of which there is at least one. `bind` gives a parameter's value.
pub(super) fn parse(
    words: &[Word],
    bind: &dyn Fn(&str) -> Option<Expr>,
) -> Result<Typed, Diagnostic> {
    let mut parser = Parser { words, at: 0, bind };
    let expression = parser.expression(0)?;
    match words.get(parser.at) {
        Some(extra) => {
            Err(extra.error(format!("the expression has ended before `{}`", extra.text)))
        }
        None => Ok(expression),
    }
}

pub(super) fn relation(name: &str) -> Option<Relation> {
    Some(match name {
        "eq" => Relation::Equal,
        "ne" => Relation::Unequal,
        "lt" => Relation::Less,
        "le" => Relation::AtMost,
        "gt" => Relation::Greater,
        "ge" => Relation::AtLeast,
        _ => return None,
    })
}

struct Parser<'a> {
    words: &'a [Word<'a>],
    at: usize,
    bind: &'a dyn Fn(&str) -> Option<Expr>,
}

impl<'a> Parser<'a> {
    fn next(&mut self) -> Result<Word<'a>, Diagnostic> {
        self.at += 1;
        let early = || self.words[self.words.len() - 1].error("the expression ends too early");
        self.words.get(self.at - 1).copied().ok_or_else(early)
    }

    fn expression(&mut self, depth: usize) -> Result<Typed, Diagnostic> {
        let word = self.next()?;
        if self.words.get(self.at).is_none_or(|next| next.text != "(") {
            return match ((self.bind)(word.text), word.text) {
                (Some(bound), _) => Ok((bound, false)),
                (_, "true" | "false") => Ok((Expr::Item(Item::Bool(word.text == "true")), true)),
                (_, name) if name.starts_with(char::is_alphabetic) => {
                    Err(word.error(format!("`{name}` is not a parameter")))
                }
                _ => Ok((Expr::Item(Item::Int(integer(word)?)), false)),
            };
        }
        if depth == MAX_NESTING {
            return Err(word.error(format!("an expression may nest at most {MAX_NESTING} deep")));
        }
        self.at += 1;
        let mut arguments = Vec::new();
        loop {
            arguments.push(self.expression(depth + 1)?);
            match self.next()? {
                Word { text: ")", .. } => return apply(word, arguments),
                Word { text: ",", .. } => {}
                other => {
                    return Err(other.error(format!("expected `,` or `)`, found `{}`", other.text)));
                }
            }
        }
    }
}

fn apply(name: Word, arguments: Vec<Typed>) -> Result<Typed, Diagnostic> {
    let (mut operands, truths): (Vec<Expr>, Vec<bool>) = arguments.into_iter().unzip();
    let count = operands.len();
    let operator = name.text;
    let wanted = match operator {
        "neg" | "abs" | "not" => 1,
        "if" => 3,
        "add" | "mul" | "min" | "max" | "and" | "or" => count.max(2),
        "sub" | "div" | "mod" | "pow" | "xor" | "iff" => 2,
        _ if relation(operator).is_some() => 2,
        _ => return Err(name.error(format!("the operator `{operator}` is not supported"))),
    };
    if count != wanted {
        return Err(name.error(format!("`{operator}` takes {wanted} arguments, but has {count}")));
    }
    let truth = |operand: Expr| Expr::Call(Function::Bool, vec![operand]);
    let chain = |mut operands: Vec<Expr>, operator: Operator| {
        let first = Box::new(operands.remove(0));
        Expr::Chain(first, operands.into_iter().map(|operand| (operator, operand)).collect())
    };
    let number = match operator {
        "neg" => Expr::Call(Function::Negate, operands),
        "abs" => Expr::Call(Function::Abs, operands),
        "min" => Expr::Call(Function::Min, operands),
        "max" => Expr::Call(Function::Max, operands),
        "add" => chain(operands, Operator::Add),
        "sub" => chain(operands, Operator::Subtract),
        "mul" => chain(operands, Operator::Multiply),
        "div" => chain(operands, Operator::Quotient),
        "mod" => chain(operands, Operator::Remainder),
        "pow" => chain(operands, Operator::Power),
        "if" => {
            let condition = operands.remove(0);
            let then = operands.remove(0);
            return Ok((
                Expr::Cases(vec![(condition, then)], Box::new(operands.remove(0))),
                truths[1] && truths[2],
            ));
        }
        "not" => return Ok((Expr::Call(Function::Not, operands), true)),
        "and" => return Ok((Expr::All(operands.into_iter().map(truth).collect()), true)),
        "or" => return Ok((Expr::Any(operands.into_iter().map(truth).collect()), true)),
        _ => {
            let left = operands.remove(0);
            let right = operands.remove(0);
            let sameness = if operator == "iff" { Relation::Equal } else { Relation::Unequal };
            let test = match relation(operator) {
                Some(relation) => left.compared(relation, right),
                None => truth(left).compared(sameness, truth(right)),
            };
            return Ok((test, true));
        }
    };
    Ok((number, false))
}

//! XCSP's functional notation, such as `gt(abs(sub(X,Y)),3)`.

use dpop_asp::{Diagnostic, MAX_NESTING};

use super::integer;
use super::xml::Word;
use crate::formula::{Expr, Function, Item, Operator, Relation};

/// An expression, and whether it is a truth value.
pub(super) struct Typed {
    pub expr: Expr,
    pub is_truth: bool,
}

impl Typed {
    pub(super) fn truth(expr: Expr) -> Self {
        Self { expr, is_truth: true }
    }

    fn number(expr: Expr) -> Self {
        Self { expr, is_truth: false }
    }
}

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

    /// A parameter or a constant.
    fn leaf(&self, word: Word) -> Result<Typed, Diagnostic> {
        if let Some(bound) = (self.bind)(word.text) {
            return Ok(Typed::number(bound));
        }
        match word.text {
            "true" | "false" => Ok(Typed::truth(Expr::Item(Item::Bool(word.text == "true")))),
            name if name.starts_with(char::is_alphabetic) => {
                Err(word.error(format!("`{name}` is not a parameter")))
            }
            _ => Ok(Typed::number(Expr::Item(Item::Int(integer(word)?)))),
        }
    }

    fn expression(&mut self, depth: usize) -> Result<Typed, Diagnostic> {
        let word = self.next()?;
        if self.words.get(self.at).is_none_or(|next| next.text != "(") {
            return self.leaf(word);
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
    let count = arguments.len();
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
    let are_branches_truths = arguments.iter().skip(1).all(|argument| argument.is_truth);
    let mut operands: Vec<Expr> = arguments.into_iter().map(|argument| argument.expr).collect();
    let truth = |operand: Expr| Expr::Call(Function::Bool, vec![operand]);
    Ok(match operator {
        "neg" => Typed::number(Expr::Call(Function::Negate, operands)),
        "abs" => Typed::number(Expr::Call(Function::Abs, operands)),
        "min" => Typed::number(Expr::Call(Function::Min, operands)),
        "max" => Typed::number(Expr::Call(Function::Max, operands)),
        "add" => chain(operands, Operator::Add),
        "sub" => chain(operands, Operator::Subtract),
        "mul" => chain(operands, Operator::Multiply),
        "div" => chain(operands, Operator::Quotient),
        "mod" => chain(operands, Operator::Remainder),
        "pow" => chain(operands, Operator::Power),
        "if" => {
            let condition = operands.remove(0);
            let then = operands.remove(0);
            let otherwise = operands.remove(0);
            let expr = Expr::Cases(vec![(condition, then)], Box::new(otherwise));
            Typed { expr, is_truth: are_branches_truths }
        }
        "not" => Typed::truth(Expr::Call(Function::Not, operands)),
        "and" => Typed::truth(Expr::All(operands.into_iter().map(truth).collect())),
        "or" => Typed::truth(Expr::Any(operands.into_iter().map(truth).collect())),
        _ => {
            let left = operands.remove(0);
            let right = operands.remove(0);
            // `iff` and `xor` compare truth values.
            let sameness = if operator == "iff" { Relation::Equal } else { Relation::Unequal };
            Typed::truth(match relation(operator) {
                Some(relation) => left.compared(relation, right),
                None => truth(left).compared(sameness, truth(right)),
            })
        }
    })
}

/// The `operands`, with `operator` between each two.
fn chain(mut operands: Vec<Expr>, operator: Operator) -> Typed {
    let first = Box::new(operands.remove(0));
    let rest = operands.into_iter().map(|operand| (operator, operand));
    Typed::number(Expr::Chain(first, rest.collect()))
}

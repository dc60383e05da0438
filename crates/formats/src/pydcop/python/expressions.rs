//! Python's expressions, from the loosest operator to the tightest.

use super::tokens::Token;
use super::{Parsed, Parser};
use crate::formula::{Expr, Function, Item, Operator, Relation};

const FUNCTIONS: [(&str, Function); 8] = [
    ("abs", Function::Abs),
    ("min", Function::Min),
    ("max", Function::Max),
    ("sum", Function::Sum),
    ("round", Function::Round),
    ("int", Function::Int),
    ("float", Function::Float),
    ("bool", Function::Bool),
];

pub(super) fn operator(sign: &str) -> Option<Operator> {
    Some(match sign {
        "+" => Operator::Add,
        "-" => Operator::Subtract,
        "*" => Operator::Multiply,
        "/" => Operator::Divide,
        "//" => Operator::FloorDivide,
        "%" => Operator::FloorRemainder,
        "**" => Operator::Power,
        _ => return None,
    })
}

type Rule<'a> = fn(&mut Parser<'a>) -> Parsed<Expr>;

impl<'a> Parser<'a> {
    /// `a if p else b if q else c`
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        let (mut cases, mut last) = (Vec::new(), self.disjunction()?);
        while self.eat("if") {
            let condition = self.disjunction()?;
            self.expect(Token::Word("else"), "`else`")?;
            cases.push((condition, std::mem::replace(&mut last, self.disjunction()?)));
        }
        Ok(if cases.is_empty() { last } else { Expr::Cases(cases, Box::new(last)) })
    }

    fn disjunction(&mut self) -> Parsed<Expr> {
        self.series("or", |parser| parser.series("and", Self::negation, Expr::All), Expr::Any)
    }

    fn series(
        &mut self,
        word: &str,
        operand: Rule<'a>,
        whole: fn(Vec<Expr>) -> Expr,
    ) -> Parsed<Expr> {
        let mut operands = vec![operand(self)?];
        while self.eat(word) {
            operands.push(operand(self)?);
        }
        Ok(if operands.len() == 1 { operands.remove(0) } else { whole(operands) })
    }

    fn negation(&mut self) -> Parsed<Expr> {
        if self.eat("not") {
            return Ok(Expr::Call(Function::Not, vec![self.nested(Self::negation)?]));
        }
        let (first, mut rest) = (self.sum()?, Vec::new());
        while let Some(relation) = self.relation() {
            rest.push((relation, self.sum()?));
        }
        Ok(if rest.is_empty() { first } else { Expr::Compare(Box::new(first), rest) })
    }

    fn relation(&mut self) -> Option<Relation> {
        let (relation, length) = match (self.peek(0), self.peek(1)) {
            (Token::Sign("=="), _) => (Relation::Equal, 1),
            (Token::Sign("!="), _) => (Relation::Unequal, 1),
            (Token::Sign("<"), _) => (Relation::Less, 1),
            (Token::Sign("<="), _) => (Relation::AtMost, 1),
            (Token::Sign(">"), _) => (Relation::Greater, 1),
            (Token::Sign(">="), _) => (Relation::AtLeast, 1),
            (Token::Word("in"), _) => (Relation::In, 1),
            (Token::Word("not"), Token::Word("in")) => (Relation::NotIn, 2),
            _ => return None,
        };
        self.at += length;
        Some(relation)
    }

    fn sum(&mut self) -> Parsed<Expr> {
        self.chain(&["+", "-"], |parser| parser.chain(&["*", "/", "//", "%"], Self::factor))
    }

    fn chain(&mut self, signs: &[&str], operand: Rule<'a>) -> Parsed<Expr> {
        let (first, mut rest) = (operand(self)?, Vec::new());
        while let Some(operator) =
            signs.iter().find(|sign| self.eat(sign)).and_then(|sign| operator(sign))
        {
            rest.push((operator, operand(self)?));
        }
        Ok(if rest.is_empty() { first } else { Expr::Chain(Box::new(first), rest) })
    }

    /// `-a ** -b` is `-(a ** (-b))`.
    fn factor(&mut self) -> Parsed<Expr> {
        if self.eat("-") {
            return Ok(Expr::Call(Function::Negate, vec![self.nested(Self::factor)?]));
        }
        if self.eat("+") {
            return self.nested(Self::factor);
        }
        let base = self.atom()?;
        Ok(if self.eat("**") {
            base.binary(Operator::Power, self.nested(Self::factor)?)
        } else {
            base
        })
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let simple = match (self.peek(0).clone(), self.peek(1)) {
            (Token::Word(name), Token::Sign("(")) => return self.call(name),
            (Token::Word(word @ ("True" | "False")), _) => Expr::Item(Item::Bool(word == "True")),
            (Token::Word(name), _) if let Some(meaning) = self.names.get(name) => meaning.clone(),
            (Token::Word(name), Token::Sign(".")) => {
                return self.fault(format!("the module `{name}` is not supported"));
            }
            (Token::Word(name), _) => {
                return self.fault(format!("`{name}` is not a variable of this file"));
            }
            (Token::Literal(item), _) => Expr::Item(item),
            (Token::Sign(open @ ("(" | "[" | "{")), _) => {
                self.at += 1;
                let close = [("(", ")"), ("[", "]")]
                    .into_iter()
                    .find(|pair| pair.0 == open)
                    .map_or("}", |pair| pair.1);
                let (mut items, has_comma) = self.nested(|parser| parser.items(close))?;
                let is_group = open == "(" && items.len() == 1 && !has_comma;
                return Ok(if is_group {
                    items.remove(0)
                } else {
                    Expr::Call(Function::List, items)
                });
            }
            _ => return self.unexpected("a value"),
        };
        self.at += 1;
        Ok(simple)
    }

    fn call(&mut self, name: &str) -> Parsed<Expr> {
        let Some(&(_, function)) = FUNCTIONS.iter().find(|(known, _)| *known == name) else {
            let known = FUNCTIONS.map(|(name, _)| name).join(", ");
            return self
                .fault(format!("the function `{name}` is not supported; these are: {known}"));
        };
        self.at += 2;
        let (arguments, _) = self.nested(|parser| parser.items(")"))?;
        // `float('inf')` is how Python spells a constant.
        Ok(match (function, &arguments[..]) {
            (Function::Float, [Expr::Item(Item::Text(text))]) if let Ok(number) = text.parse() => {
                Expr::Item(Item::Float(number))
            }
            _ => Expr::Call(function, arguments),
        })
    }

    /// The expressions up to `close`, and whether there was a comma.
    fn items(&mut self, close: &str) -> Parsed<(Vec<Expr>, bool)> {
        let (mut items, mut has_comma) = (Vec::new(), false);
        while !self.eat(close) {
            items.push(self.expression()?);
            match self.peek(0) {
                Token::Sign(",") => (self.at, has_comma) = (self.at + 1, true),
                Token::Sign(":") if close == "}" => {
                    return self.fault("dictionaries are not supported");
                }
                Token::Sign(sign) if *sign == close => {}
                _ => return self.unexpected(&format!("`,` or `{close}`")),
            }
        }
        Ok((items, has_comma))
    }
}

//! Python's expressions, from the loosest operator to the tightest.

use super::tokens::Token;
use super::{Parsed, Parser};
use crate::formula::{Expr, Function, Item, Operator, Relation};

const FUNCTIONS: [Function; 19] = {
    use Function::*;
    [
        Abs, All, Any, Bool, Enumerate, Float, Int, Len, List, Max, Min, Pow, Range, Round, Set,
        Sorted, Sum, Tuple, Zip,
    ]
};
const METHODS: [Function; 6] = {
    use Function::*;
    [Count, Get, Index, Items, Keys, Values]
};

/// The binary operators, from those that bind least to those that bind most.
const LEVELS: [&[&str]; 5] = [&["|"], &["^"], &["&"], &["+", "-"], &["*", "/", "//", "%"]];

pub(super) fn operator(sign: &str) -> Option<Operator> {
    Some(match sign {
        "+" => Operator::Add,
        "-" => Operator::Subtract,
        "*" => Operator::Multiply,
        "/" => Operator::Divide,
        "//" => Operator::FloorDivide,
        "%" => Operator::FloorRemainder,
        "**" => Operator::Power,
        "&" => Operator::Intersection,
        "|" => Operator::Union,
        "^" => Operator::SymmetricDifference,
        _ => return None,
    })
}

type Rule<'a> = fn(&mut Parser<'a>) -> Parsed<Expr>;

impl<'a> Parser<'a> {
    /// `a if p else b if q else c`
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        let mut cases = Vec::new();
        let mut last = self.disjunction()?;
        while self.eat("if") {
            let condition = self.disjunction()?;
            self.expect(Token::Word("else"), "`else`")?;
            cases.push((condition, last));
            last = self.disjunction()?;
        }
        Ok(if cases.is_empty() { last } else { Expr::Cases(cases, Box::new(last)) })
    }

    pub(super) fn disjunction(&mut self) -> Parsed<Expr> {
        self.series("or", Self::conjunction, Expr::Any)
    }

    fn conjunction(&mut self) -> Parsed<Expr> {
        self.series("and", Self::negation, Expr::All)
    }

    /// Operands with `word` between them. `whole` makes one expression of several.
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
        let first = self.chain(0)?;
        let mut rest = Vec::new();
        while let Some(relation) = self.relation() {
            rest.push((relation, self.chain(0)?));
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

    /// Operands with the operators of `lowest` or a higher level between them.
    fn chain(&mut self, lowest: usize) -> Parsed<Expr> {
        let mut left = self.factor()?;
        while let Some((level, _)) = self.next_operator()
            && level >= lowest
        {
            let mut rest = Vec::new();
            while let Some((next_level, operator)) = self.next_operator()
                && next_level == level
            {
                self.at += 1;
                rest.push((operator, self.chain(level + 1)?));
            }
            left = Expr::Chain(Box::new(left), rest);
        }
        Ok(left)
    }

    /// If the next token is a binary operator: its position in [`LEVELS`], and the operator.
    fn next_operator(&self) -> Option<(usize, Operator)> {
        let Token::Sign(sign) = *self.peek(0) else { return None };
        let level = LEVELS.iter().position(|signs| signs.contains(&sign))?;
        Some((level, operator(sign)?))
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
        let base = self.trailers(base)?;
        Ok(if self.eat("**") {
            base.binary(Operator::Power, self.nested(Self::factor)?)
        } else {
            base
        })
    }

    /// Each `[index]` and `.method(…)` after `whole`.
    fn trailers(&mut self, whole: Expr) -> Parsed<Expr> {
        let whole = if self.eat("[") {
            self.nested(|parser| parser.subscript(whole))?
        } else if self.eat(".") {
            let (method, arguments) = self.call("method", &METHODS)?;
            Expr::Call(method, [whole].into_iter().chain(arguments).collect())
        } else {
            return Ok(whole);
        };
        self.nested(|parser| parser.trailers(whole))
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let simple = match (self.peek(0).clone(), self.peek(1)) {
            (Token::Word(_), Token::Sign("(")) => {
                let (function, arguments) = self.call("function", &FUNCTIONS)?;
                // `float('inf')` is how Python spells a constant.
                return Ok(match (function, &arguments[..]) {
                    (Function::Float, [Expr::Item(Item::Text(text))])
                        if let Ok(number) = text.parse() =>
                    {
                        Expr::Item(Item::Float(number))
                    }
                    _ => Expr::Call(function, arguments),
                });
            }
            (Token::Word(word @ ("True" | "False")), _) => Expr::Item(Item::Bool(word == "True")),
            (Token::Word(name), _) => self.name(name)?,
            (Token::Quoted(name), _) => self.quoted_name(&name)?,
            (Token::Literal(item), _) => Expr::Item(item),
            (Token::Sign(open @ ("(" | "[" | "{")), _) => {
                self.at += 1;
                return self.nested(|parser| parser.brackets(open));
            }
            _ => return self.unexpected("a value"),
        };
        self.at += 1;
        Ok(simple)
    }

    /// `name(arguments)`, where the name is one of the `known`.
    fn call(&mut self, kind: &str, known: &[Function]) -> Parsed<(Function, Vec<Expr>)> {
        let (&Token::Word(name), Token::Sign("(")) = (self.peek(0), self.peek(1)) else {
            return self.fault("attributes are not supported");
        };
        let names: Vec<String> = known.iter().map(Function::to_string).collect();
        let Some(index) = names.iter().position(|known| known == name) else {
            let names = names.join(", ");
            return self.fault(format!("the {kind} `{name}` is not supported; these are: {names}"));
        };
        self.at += 2;
        Ok((known[index], self.nested(Self::arguments)?))
    }
}

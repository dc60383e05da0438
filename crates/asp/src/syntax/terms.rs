//! The grammar of terms, from the loosest operator to the tightest:
//! `..`, then `+ -`, then `* / \`, then `**`, then a leading `-`.

use std::rc::Rc;

use super::lexer::{Token, unescape};
use super::parser::{Parsed, Parser};
use crate::ast::{Operator, Sign, Term};
use crate::{Diagnostic, MAX_NESTING, Value};

impl Parser<'_> {
    pub(super) fn term(&mut self) -> Parsed<Term> {
        self.deepen()?;
        let mut term = self.sum()?;
        while self.eat("..") {
            let high = self.sum()?;
            term = self.chained(Term::interval(term, high))?;
        }
        // These are operators of an older dialect, and `unexpected` says what to write instead.
        if matches!(self.token, Token::Symbol("#mod" | "#div" | "#pow")) {
            return Err(self.unexpected("an operator"));
        }
        self.depth -= 1;
        Ok(term)
    }

    fn sum(&mut self) -> Parsed<Term> {
        let first = self.product()?;
        if !self.at("+") && !self.at("-") {
            return Ok(first);
        }
        let mut terms = vec![(Sign::Plus, first)];
        while let Token::Symbol(symbol @ ("+" | "-")) = self.token {
            self.advance();
            let sign = if symbol == "+" { Sign::Plus } else { Sign::Minus };
            terms.push((sign, self.product()?));
        }
        Ok(Term::Sum(terms))
    }

    fn product(&mut self) -> Parsed<Term> {
        let mut term = self.power()?;
        loop {
            let operator = match self.token {
                Token::Symbol("*") => Operator::Multiply,
                Token::Symbol("/") => Operator::Divide,
                Token::Symbol("\\") => Operator::Remainder,
                _ => return Ok(term),
            };
            self.advance();
            let right = self.power()?;
            term = self.chained(Term::Binary(operator, Box::new([term, right])))?;
        }
    }

    /// A chain such as `a*b*c` deepens the tree without deepening the parser, so it is measured.
    fn chained(&self, term: Term) -> Parsed<Term> {
        if self.depth + height(&term) > MAX_NESTING { Err(self.too_deep()) } else { Ok(term) }
    }

    fn power(&mut self) -> Parsed<Term> {
        let base = self.signed()?;
        if !self.eat("**") {
            return Ok(base);
        }
        self.deepen()?;
        let exponent = self.power()?;
        self.depth -= 1;
        Ok(Term::Binary(Operator::Power, Box::new([base, exponent])))
    }

    fn signed(&mut self) -> Parsed<Term> {
        if !self.eat("-") {
            return self.primary();
        }
        // The sign is read with the digits, because the least integer has no positive counterpart.
        if let Token::Number(digits) = self.token {
            return self.number(digits, -1);
        }
        self.deepen()?;
        let operand = self.signed()?;
        self.depth -= 1;
        Ok(Term::Negate(Box::new(operand)))
    }

    fn primary(&mut self) -> Parsed<Term> {
        let term = match self.token {
            Token::Number(digits) => return self.number(digits, 1),
            Token::Name(name) => {
                let name = self.intern(name);
                self.advance();
                return self.function(&name);
            }
            Token::Symbol("(") => return self.parenthesized(),
            Token::Symbol("|") => {
                self.advance();
                let operand = pool(self.list(";", Self::term)?);
                self.expect("|")?;
                return Ok(Term::Absolute(Box::new(operand)));
            }
            Token::Variable(name) => Term::Variable(self.intern(name), self.span),
            Token::Text(raw) => Value::text(&unescape(raw)).into(),
            Token::Symbol("#inf" | "#infimum") => Value::Inf.into(),
            Token::Symbol("#sup" | "#supremum") => Value::Sup.into(),
            _ => return Err(self.unexpected("a term")),
        };
        self.advance();
        Ok(term)
    }

    fn number(&mut self, written: &str, sign: i128) -> Parsed<Term> {
        let (digits, radix) = match written.split_at_checked(2) {
            Some(("0x", digits)) => (digits, 16),
            Some(("0o", digits)) => (digits, 8),
            Some(("0b", digits)) => (digits, 2),
            _ => (written, 10),
        };
        let error = |message: &str| Err(Diagnostic::error(message, self.span));
        if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
            return error("this is neither a number nor a name: names start with a letter");
        }
        if radix == 10 && digits.len() > 1 && digits.starts_with('0') {
            return error("a number must not start with 0");
        }
        let magnitude = i128::from_str_radix(digits, radix).ok();
        let Some(number) = magnitude.and_then(|number| i64::try_from(sign * number).ok()) else {
            return error("this number does not fit in 64 bits");
        };
        self.advance();
        Ok(Value::Int(number).into())
    }

    /// What follows a name: nothing, or `(a,b)`, or `(a,b;c,d)`.
    fn function(&mut self, name: &Rc<str>) -> Parsed<Term> {
        if !self.eat("(") {
            return Ok(apply(name, Vec::new()));
        }
        let lists = self.list(";", Self::arguments)?;
        self.close_parenthesis()?;
        Ok(pool(lists.into_iter().map(|arguments| apply(name, arguments)).collect()))
    }

    /// `a,b`, or nothing.
    fn arguments(&mut self) -> Parsed<Vec<Term>> {
        if self.at(")") || self.at(";") { Ok(Vec::new()) } else { self.list(",", Self::term) }
    }

    /// `(a)`, a tuple `(a,b)` or `(a,)`, or a pool of those.
    fn parenthesized(&mut self) -> Parsed<Term> {
        self.expect("(")?;
        let alternatives = self.list(";", Self::term_or_tuple)?;
        self.close_parenthesis()?;
        Ok(pool(alternatives))
    }

    /// `a` is just that term. `a,b`, `a,` and nothing at all are tuples.
    fn term_or_tuple(&mut self) -> Parsed<Term> {
        let mut items = Vec::new();
        while !self.at(")") && !self.at(";") {
            let item = self.term()?;
            let has_comma = self.eat(",");
            if items.is_empty() && !has_comma {
                return Ok(item);
            }
            items.push(item);
            if !has_comma {
                break;
            }
        }
        Ok(Term::tuple(items))
    }

    fn close_parenthesis(&mut self) -> Parsed<()> {
        if self.eat(")") {
            return Ok(());
        }
        let error = self.unexpected("`,` or `)`");
        if self.at_decimal_point() {
            return Err(
                error.help("ASP has only whole numbers: scale them all, and write 150 for 1.5")
            );
        }
        Err(error)
    }
}

/// `name(arguments)`, which without arguments is a constant.
fn apply(name: &Rc<str>, arguments: Vec<Term>) -> Term {
    if arguments.is_empty() {
        Value::function(name.clone(), Vec::new()).into()
    } else {
        Term::Function(name.clone(), arguments)
    }
}

/// `(a;b)`, or a lone alternative as it is.
fn pool(mut alternatives: Vec<Term>) -> Term {
    if alternatives.len() == 1 { alternatives.remove(0) } else { Term::Pool(alternatives) }
}

fn height(term: &Term) -> usize {
    term.children().into_iter().map(|child| height(child) + 1).max().unwrap_or(0)
}

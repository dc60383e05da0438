//! What stands in brackets: containers, comprehensions, indexes and arguments.

use super::tokens::Token;
use super::{Parsed, Parser};
use crate::formula::{Expr, Function, Item, Kind, Loop};

impl Parser<'_> {
    /// What follows an opening bracket, with the closing one.
    pub(super) fn brackets(&mut self, open: &str) -> Parsed<Expr> {
        let (kind, close) = match open {
            "(" => (Kind::Tuple, ")"),
            "[" => (Kind::List, "]"),
            _ if *self.peek(0) == Token::Sign("}")
                || self.find_in_item(Token::Sign(":")).is_some() =>
            {
                (Kind::Dictionary, "}")
            }
            _ => (Kind::Set, "}"),
        };
        if let Some(first_loop) = self.find_in_item(Token::Word("for")) {
            let kind = if kind == Kind::Tuple { Kind::Iterator } else { kind };
            return self.comprehension(kind, first_loop, close);
        }
        let is_group = kind == Kind::Tuple && self.find_in_item(Token::Sign(",")).is_none();
        let mut items = self.items(kind, close)?;
        Ok(if is_group && items.len() == 1 {
            items.remove(0)
        } else {
            Expr::Container(kind, items)
        })
    }

    /// What follows the `(` of a call.
    pub(super) fn arguments(&mut self) -> Parsed<Vec<Expr>> {
        match self.find_in_item(Token::Word("for")) {
            Some(first_loop) => Ok(vec![self.comprehension(Kind::Iterator, first_loop, ")")?]),
            None => self.items(Kind::Tuple, ")"),
        }
    }

    /// What follows the `[` after `whole`.
    pub(super) fn subscript(&mut self, whole: Expr) -> Parsed<Expr> {
        let call = if self.find_in_item(Token::Sign(":")).is_some() {
            let start = self.slice_bound(0)?;
            self.expect(Token::Sign(":"), "`:`")?;
            Expr::Call(Function::Slice, vec![whole, start, self.slice_bound(i64::MAX)?])
        } else {
            Expr::Call(Function::Subscript, vec![whole, self.expressions()?])
        };
        if *self.peek(0) == Token::Sign(":") {
            return self.fault("a slice with a step is not supported");
        }
        self.expect(Token::Sign("]"), "`]`")?;
        Ok(call)
    }

    /// One end of a slice, or `default` if it is left out.
    fn slice_bound(&mut self, default: i64) -> Parsed<Expr> {
        match self.peek(0) {
            Token::Sign(":" | "]") => Ok(Expr::Item(Item::Int(default))),
            _ => self.expression(),
        }
    }

    /// `a`, or the tuple `a, b` without its parentheses.
    pub(super) fn expressions(&mut self) -> Parsed<Expr> {
        let mut items = vec![self.expression()?];
        while self.eat(",") {
            items.push(self.expression()?);
        }
        Ok(if items.len() == 1 { items.remove(0) } else { Expr::Container(Kind::Tuple, items) })
    }

    /// Where `wanted` next stands, outside inner brackets, up to the next comma or closing bracket.
    fn find_in_item(&self, wanted: Token) -> Option<usize> {
        let mut depth = 0usize;
        for (at, (token, _)) in self.tokens.iter().enumerate().skip(self.at) {
            match token {
                _ if depth == 0 && *token == wanted => return Some(at),
                Token::Sign("(" | "[" | "{") => depth += 1,
                Token::Sign(")" | "]" | "}") => depth = depth.checked_sub(1)?,
                Token::Sign(",") if depth == 0 => break,
                _ => {}
            }
        }
        None
    }

    fn items(&mut self, kind: Kind, close: &str) -> Parsed<Vec<Expr>> {
        let mut items = Vec::new();
        while !self.eat(close) {
            if let (Token::Word(name), Token::Sign("=")) = (self.peek(0), self.peek(1)) {
                return self.fault(format!("`{name}=`: arguments by name are not supported"));
            }
            items.push(self.item(kind)?);
            if !self.eat(",") && *self.peek(0) != Token::Sign(close) {
                return self.unexpected(&format!("`,` or `{close}`"));
            }
        }
        Ok(items)
    }

    /// An item of a dictionary is `key: value`.
    fn item(&mut self, kind: Kind) -> Parsed<Expr> {
        let first = self.expression()?;
        if kind != Kind::Dictionary {
            return Ok(first);
        }
        self.expect(Token::Sign(":"), "`:`")?;
        Ok(Expr::Container(Kind::Tuple, vec![first, self.expression()?]))
    }

    /// The loops, which start at `first_loop`, are read first, as they declare the item's names.
    fn comprehension(
        &mut self,
        kind: Kind,
        first_loop: usize,
        close: &'static str,
    ) -> Parsed<Expr> {
        let start = self.at;
        self.at = first_loop;
        let outer = self.names.looping.len();
        let mut loops = Vec::new();
        self.loops(&mut loops)?;
        self.expect(Token::Sign(close), &format!("`{close}`"))?;
        let end = self.at;
        self.at = start;
        let item = self.item(kind)?;
        self.expect(Token::Word("for"), "`for`")?;
        self.names.looping.truncate(outer);
        self.at = end;
        Ok(Expr::Comprehension(kind, Box::new(item), loops))
    }

    /// Each loop runs inside those before it, and so counts as nested.
    fn loops(&mut self, loops: &mut Vec<Loop>) -> Parsed<()> {
        if !self.eat("for") {
            return Ok(());
        }
        let outer = self.names.looping.len();
        let target = self.targets(Self::looped)?;
        self.expect(Token::Word("in"), "`in`")?;
        // In `for x in [x, y]`, the second `x` is still the variable.
        let declared = self.names.looping.split_off(outer);
        let source = self.disjunction()?;
        self.names.looping.extend(declared);
        let mut filters = Vec::new();
        while self.eat("if") {
            filters.push(self.disjunction()?);
        }
        loops.push(Loop { target, source, filters });
        self.nested(|parser| parser.loops(loops))
    }
}

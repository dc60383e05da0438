//! The conditions under which an expression is true, or false.

use super::{Cases, Term, Writer, always, when};
use crate::formula::{Expr, Function, Kind, Relation};

impl Writer<'_> {
    /// The ways for `expr` to have this truth.
    pub(super) fn truth(&self, expr: &Expr, wanted: bool) -> Cases<()> {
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
    pub(super) fn compare(
        &self,
        left: &Expr,
        relation: Relation,
        right: &Expr,
        wanted: bool,
    ) -> Cases<()> {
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
}

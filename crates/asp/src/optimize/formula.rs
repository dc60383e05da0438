//! A condition of a rule, over variables that have finite domains.

use super::Abort;
use crate::ast::Comparison;
use crate::compile::{Expr, Var};
use crate::{Relation, Value};

pub(super) enum Formula {
    Compare(Expr, Comparison, Expr),
    /// The relation lacks this row.
    Absent(Relation, Vec<Expr>),
}

impl Formula {
    /// Its variables, each once and in ascending order.
    pub(super) fn variables(&self) -> Vec<Var> {
        match self {
            Self::Compare(left, _, right) => variables_of([left, right]),
            Self::Absent(_, row) => variables_of(row),
        }
    }

    pub(super) fn rename(&mut self, rename: &impl Fn(Var) -> Var) {
        match self {
            Self::Compare(left, _, right) => {
                left.rename(rename);
                right.rename(rename);
            }
            Self::Absent(_, row) => {
                for cell in row {
                    cell.rename(rename);
                }
            }
        }
    }

    pub(super) fn holds<'a>(&self, bound: &impl Fn(Var) -> &'a Value) -> Result<bool, Abort> {
        let value = |expr: &Expr| expr.evaluate(bound)?.ok_or(Abort::Unsuited);
        Ok(match self {
            Self::Compare(left, comparison, right) => {
                comparison.accepts(value(left)?.cmp(&value(right)?))
            }
            Self::Absent(relation, row) => {
                let row: Vec<Value> = row.iter().map(value).collect::<Result<_, _>>()?;
                relation.find(|column| &row[column]).is_none()
            }
        })
    }
}

/// The variables of some expressions, each once and in ascending order.
pub(super) fn variables_of<'a>(exprs: impl IntoIterator<Item = &'a Expr>) -> Vec<Var> {
    let mut variables: Vec<Var> = exprs.into_iter().flat_map(Expr::variables).collect();
    variables.sort_unstable();
    variables.dedup();
    variables
}

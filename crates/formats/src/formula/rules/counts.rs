//! `count` on a list that is written out.
//!
//! ```text
//! [x, y].count(1)      c(N1,A,B) :- value(x,A), value(y,B), N1 = #count{ 1 : A = 1; 2 : B = 1 }.
//! ```

use super::{Case, Cases, Term, Writer};
use crate::formula::{Expr, Relation};

impl Writer<'_> {
    /// How many of the `items` equal the one that is `wanted`.
    pub(super) fn count(&self, items: &[Expr], wanted: &Expr) -> Cases<Term> {
        let counts = self.counts.as_ref()?;
        let mut elements = Vec::new();
        for (position, item) in (1..).zip(items) {
            for way in self.compare(item, Relation::Equal, wanted, true)? {
                elements.push(format!("{position} : {}", way.conditions.join(", ")));
            }
        }
        let elements = elements.join("; ");
        // ASP has no aggregate inside another.
        if elements.contains("#count") {
            return None;
        }

        // The same count gets the same variable in each rule.
        let mut counts = counts.borrow_mut();
        if !counts.contains(&elements) {
            counts.push(elements.clone());
        }
        let variable = format!("N{}", 1 + counts.iter().position(|known| *known == elements)?);
        let condition = format!("{variable} = #count{{ {elements} }}");
        Some(vec![Case { conditions: vec![condition], outcome: Term::Integer(variable) }])
    }
}

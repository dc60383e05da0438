//! Reads which constraints there are, and the variable of each of their columns.

use std::collections::BTreeMap;

use dpop_asp::{Diagnostic, Span, Value};
use dpop_model::VarId;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Reader;
use super::declarations::Fact;
use super::variables::undeclared;

/// What the `scope` facts say about one constraint.
pub(super) struct Columns<'a> {
    /// Where the constraint was declared.
    pub span: Span,
    /// From facts such as `scope(f,x)`.
    in_order: IndexMap<VarId, &'a Fact, FxBuildHasher>,
    /// From facts such as `scope(f,1,x)`.
    by_position: BTreeMap<i64, VarId>,
}

/// The columns of each constraint, by its name and in the order declared.
type Scopes<'a> = IndexMap<&'a Value, Columns<'a>, FxBuildHasher>;

/// A `scope` fact of either form.
struct ScopeFact<'a> {
    constraint: &'a Value,
    position: Option<&'a Value>,
    variable: &'a Value,
    fact: &'a Fact,
}

impl<'a> Reader<'a> {
    pub(super) fn read_scopes(&mut self) -> Scopes<'a> {
        let mut scopes = Scopes::default();
        for ([name], fact) in self.declarations.facts("constraint") {
            scopes.entry(name).or_insert_with(|| Columns::new(fact.span));
        }
        let instance = &self.instance;
        let variables: FxHashMap<&Value, VarId> =
            instance.variable_ids().map(|id| (&instance[id].name.term, id)).collect();
        for ([constraint, variable], fact) in self.declarations.facts("scope") {
            let column = ScopeFact { constraint, position: None, variable, fact };
            self.reports.extend(column.add_to(&mut scopes, &variables).err());
        }
        for ([constraint, position, variable], fact) in self.declarations.facts("scope") {
            let column = ScopeFact { constraint, position: Some(position), variable, fact };
            self.reports.extend(column.add_to(&mut scopes, &variables).err());
        }
        scopes
    }
}

impl<'a> ScopeFact<'a> {
    fn add_to(
        self,
        scopes: &mut Scopes<'a>,
        variables: &FxHashMap<&Value, VarId>,
    ) -> Result<(), Diagnostic> {
        let Self { constraint, position, variable, fact } = self;
        let Some(columns) = scopes.get_mut(constraint) else {
            return Err(undeclared("constraint", constraint, fact.span));
        };
        let Some(&id) = variables.get(variable) else {
            return Err(undeclared("variable", variable, fact.span));
        };
        let Some(position) = position else {
            columns.in_order.entry(id).or_insert(fact);
            return Ok(());
        };
        let Some(position) = position.as_int() else {
            let message = format!("a column's position is an integer, not `{position}`");
            return Err(Diagnostic::error(message, fact.span));
        };
        if *columns.by_position.entry(position).or_insert(id) != id {
            let message = format!("column {position} of `{constraint}` has two variables");
            return Err(Diagnostic::error(message, fact.span));
        }
        Ok(())
    }
}

impl Columns<'_> {
    fn new(span: Span) -> Self {
        Self { span, in_order: IndexMap::default(), by_position: BTreeMap::new() }
    }

    /// The variable of each column of the constraint called `name`.
    pub(super) fn scope(&self, name: &Value) -> Result<Vec<VarId>, Diagnostic> {
        if self.by_position.is_empty() { self.as_written(name) } else { self.as_numbered(name) }
    }

    fn as_written(&self, name: &Value) -> Result<Vec<VarId>, Diagnostic> {
        if self.in_order.is_empty() {
            return Err(Diagnostic::error(format!("`{name}` has no scope"), self.span)
                .help(format!("name each of its variables, as in `scope({name},x).`")));
        }
        if self.in_order.len() > 1
            && let Some(derived) = self.in_order.values().find(|fact| !fact.written)
        {
            let message = format!("a rule cannot give the columns of `{name}` an order");
            return Err(Diagnostic::error(message, derived.span).help(advise_positions(name)));
        }
        Ok(self.in_order.keys().copied().collect())
    }

    fn as_numbered(&self, name: &Value) -> Result<Vec<VarId>, Diagnostic> {
        let placed: FxHashSet<&VarId> = self.by_position.values().collect();
        for (variable, fact) in &self.in_order {
            if !placed.contains(variable) {
                let message = format!("this column of `{name}` has no position, but others do");
                return Err(Diagnostic::error(message, fact.span).help(advise_positions(name)));
            }
        }
        let count = self.by_position.len();
        if !self.by_position.keys().copied().eq(1..=count as i64) {
            let message = format!("the positions of `{name}` must be 1 to {count}, with no gap");
            return Err(Diagnostic::error(message, self.span));
        }
        Ok(self.by_position.values().copied().collect())
    }
}

fn advise_positions(name: &Value) -> String {
    format!("give each column's position, from 1, as in `scope({name},1,x).`")
}

//! Reads the variables' initial values, and the patterns of tables.

use dpop_asp::{Diagnostic, Limit, Relation, Span, Value};
use dpop_model::vocabulary::INITIAL_VALUE;
use dpop_model::{ConstraintId, Pattern, Utilities, Variable};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Reader;

impl<'a> Reader<'a> {
    pub(super) fn read_initial_values(&mut self) {
        let mut facts = self.declarations.facts::<2>(INITIAL_VALUE).peekable();
        if facts.peek().is_none() || self.is_constraint(INITIAL_VALUE, 2) {
            return;
        }
        let mut variables: FxHashMap<Value, &mut Variable> = FxHashMap::default();
        for variable in &mut self.instance.variables {
            variables.insert(variable.name.term.clone(), variable);
        }
        for ([name, value], fact) in facts {
            let outcome = match variables.get_mut(name) {
                Some(variable) => set_initial_value(variable, value),
                None => Err(format!("`{name}` is not a variable")),
            };
            let Err(doubt) = outcome else { continue };
            let message = format!("{doubt}, so this initial value is unused");
            self.reports.push(Diagnostic::warning(message, fact.span));
        }
    }

    /// The pattern that is declared for each name, and where.
    pub(super) fn read_patterns(&mut self) -> IndexMap<&'a Value, (Pattern, Span), FxBuildHasher> {
        let mut patterns = IndexMap::default();
        for pattern in Pattern::ALL {
            for ([name], fact) in self.declarations.facts(pattern.predicate()) {
                let earlier = patterns.insert(name, (pattern, fact.span));
                if earlier.is_some_and(|(other, _)| other != pattern) {
                    let message = format!("the values of `{name}` cannot both differ and be equal");
                    self.error(message, fact.span);
                }
            }
        }
        patterns
    }

    /// Gives the latest constraint its pattern. What fits that and has no fact gets the utility 0.
    pub(super) fn apply_pattern(&mut self, pattern: Pattern, span: Span) {
        let id = ConstraintId(self.instance.constraints.len() - 1);
        self.instance.constraints[id.0].pattern = Some(pattern);
        match self.filled_table(id, pattern) {
            Ok(table) => self.instance.constraints[id.0].utilities = Utilities::Table(table),
            Err(message) => self.error(message, span),
        }
    }

    /// A constraint's table, with a row for each gap in its pattern.
    fn filled_table(&self, id: ConstraintId, pattern: Pattern) -> Result<Relation, String> {
        let constraint = &self.instance[id];
        let declaration = format!("{}({})", pattern.predicate(), constraint.name.term);
        let Utilities::Table(table) = &constraint.utilities else {
            return Err(format!(
                "`{declaration}` goes only with facts: leave it out, and compare the values in the rule's body"
            ));
        };
        let is_overridden =
            |row: &Vec<Value>| row[0].as_int().is_some() && !pattern.allows(&row[1..]);
        if let Some(row) = table.rows().find(is_overridden) {
            let fact = dpop_model::vocabulary::fact(&constraint.signature().name, row);
            return Err(format!(
                "`{declaration}` forbids what the fact `{fact}` allows: leave one of them out"
            ));
        }
        let gaps = self.instance.gaps_in_pattern(id).map_err(|error| error.to_string())?;
        let zeros = gaps.into_iter().map(|values| [vec![Value::Int(0)], values].concat());
        let describe = |limit: Limit| format!("reading `{declaration}` reached {limit}");
        self.budget.check_time().map_err(describe)?;
        Relation::from_rows(table.arity(), table.rows().chain(zeros), self.budget).map_err(describe)
    }
}

/// Gives a variable its initial value, or says why it cannot take this one.
fn set_initial_value(variable: &mut Variable, value: &Value) -> Result<(), String> {
    let name = &variable.name.term;
    if variable.domain.position(value).is_none() {
        return Err(format!("`{value}` is not a value of `{name}`"));
    }
    let first = variable.initial_value.get_or_insert_with(|| value.clone());
    if first == value { Ok(()) } else { Err(format!("`{name}` starts at `{first}` already")) }
}

//! Reads the variables' initial values, and the patterns of tables.

use dpop_asp::{Diagnostic, Relation, Signature, Span, Value};
use dpop_model::vocabulary::INITIAL_VALUE;
use dpop_model::{ConstraintId, Pattern, Utilities};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::Reader;

impl<'a> Reader<'a> {
    pub(super) fn read_initial_values(&mut self) {
        let mut facts = self.declarations.facts::<2>(INITIAL_VALUE).peekable();
        let signature = Signature::new(INITIAL_VALUE, 2);
        if facts.peek().is_none()
            || self.instance.constraints.iter().any(|one| one.signature() == signature)
        {
            return;
        }
        let mut variables: FxHashMap<_, _> =
            self.instance.variables.iter_mut().map(|one| (one.name.term.clone(), one)).collect();
        for ([name, value], fact) in facts {
            let doubt = match variables.get_mut(name) {
                None => format!("`{name}` is not a variable"),
                Some(variable) if variable.domain.position(value).is_none() => {
                    format!("`{value}` is not a value of `{name}`")
                }
                Some(variable) => match variable.initial_value.get_or_insert_with(|| value.clone())
                {
                    first if first == value => continue,
                    first => format!("`{name}` starts at `{first}` already"),
                },
            };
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
        self.budget
            .check_time()
            .and_then(|()| {
                Relation::from_rows(table.arity(), table.rows().chain(zeros), self.budget)
            })
            .map_err(|limit| format!("reading `{declaration}` reached {limit}"))
    }
}

//! The atoms of the vocabulary, such as `variable/1`, whether written as facts or derived.

use dpop_asp::ast::{Rule, Statement, Term};
use dpop_asp::{
    Budget, Diagnostic, Error, Limit, Signature, Span, Value, check, expand_fact, ground,
};
use dpop_model::{Domain, EditError, MAX_DOMAIN, MAX_VARIABLES};
use rustc_hash::{FxHashMap, FxHashSet};

use super::statements::{Statements, as_fact};

/// Where an atom came from.
pub(super) struct Fact {
    pub span: Span,
    /// False if a rule derived it, so that it has no place in the written order.
    pub written: bool,
    arguments: Vec<Value>,
    /// For `value(x,low..high)`, which is kept as its two ends. The second argument is then `low`.
    pub interval: Option<Domain>,
}

pub(super) struct Declarations {
    /// Written facts first, in order; then derived ones, in ASP's order.
    facts: FxHashMap<(&'static str, usize), Vec<Fact>>,
}

/// The paper's meaning of `begin` and `end`, for declarations that are derived from values.
const IMPLIED: &str = "value(X,B..E) :- begin(X,B), end(X,E).";

impl Declarations {
    pub(super) fn evaluate(
        statements: &Statements,
        budget: &Budget,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Self, Vec<Diagnostic>> {
        warnings.extend(check_rules(statements)?);
        let mut facts: FxHashMap<_, Vec<Fact>> = FxHashMap::default();
        let mut derived = Vec::new();
        for (name, arity) in statements.vocabulary() {
            let list = facts.entry((name, arity)).or_default();
            let rules = statements.rules(&Signature::new(name, arity));
            for rule in rules {
                expand(name, rule, list, budget)?;
            }
            derived.extend(
                rules
                    .iter()
                    .find(|rule| as_fact(rule).is_none())
                    .map(|rule| (name, arity, rule.span)),
            );
        }
        if derived.is_empty() {
            return Ok(Self { facts });
        }

        let roots = || derived.iter().map(|&(name, arity, _)| Signature::new(name, arity));
        let ends = [Signature::new("begin", 2), Signature::new("end", 2)];
        let mut needed = statements.reachable(roots(), |_| true);
        let reads_values = statements
            .by_predicate
            .iter()
            .filter(|(signature, _)| needed.contains(signature))
            .flat_map(|(_, rules)| rules)
            .flat_map(Rule::reads)
            .any(|atom| &*atom.name == "value");
        if reads_values {
            needed.extend(statements.reachable(ends, |_| true));
        }
        let mut program = statements.program(|signature| needed.contains(signature));
        if reads_values {
            program.statements.extend(dpop_asp::parse(IMPLIED, u32::MAX)?.statements);
        }
        program.statements.extend(roots().map(|signature| Statement::Show(Some(signature))));
        let grounding = ground(&program, budget).map_err(|error| explain(&error))?;
        warnings.extend_from_slice(grounding.warnings());
        for &(name, arity, span) in &derived {
            let list = facts.entry((name, arity)).or_default();
            let written: FxHashSet<Vec<Value>> =
                list.iter().map(|fact| fact.arguments.clone()).collect();
            let Some(relation) = grounding.possible(&Signature::new(name, arity)) else { continue };
            if relation.len() > MAX_DERIVED {
                return Err(vec![too_many(
                    format!("this rule declares over {MAX_DERIVED} atoms"),
                    span,
                )]);
            }
            let rows = relation.rows().filter(|row| !written.contains(row));
            list.extend(rows.map(|arguments| Fact {
                span,
                written: false,
                arguments,
                interval: None,
            }));
        }
        Ok(Self { facts })
    }

    /// The atoms of `name/N`.
    pub(super) fn facts<const N: usize>(
        &self,
        name: &'static str,
    ) -> impl Iterator<Item = (&[Value; N], &Fact)> {
        let facts = self.facts.get(&(name, N)).into_iter().flatten();
        facts.filter_map(|fact| Some((fact.arguments.as_array()?, fact)))
    }
}

/// Each atom costs about a hundred bytes here, so this keeps reading within its memory.
const MAX_DERIVED: usize = 4_000_000;

/// Adds the atoms of `rule`, if it is a fact.
fn expand(
    name: &str,
    rule: &Rule,
    list: &mut Vec<Fact>,
    budget: &Budget,
) -> Result<(), Vec<Diagnostic>> {
    let Some(atom) = as_fact(rule) else { return Ok(()) };
    let span = rule.span;
    if let ("value", [Term::Value(variable), Term::Interval(ends)]) = (name, &atom.arguments[..])
        && let [Term::Value(Value::Int(low)), Term::Value(Value::Int(high))] = **ends
    {
        match Domain::interval(low, high) {
            Err(EditError::EmptyDomain) => {}
            Err(error) => return Err(vec![Diagnostic::error(error.to_string(), span)]),
            Ok(domain) => {
                let arguments = vec![variable.clone(), Value::Int(low)];
                list.push(Fact { span, written: true, arguments, interval: Some(domain) });
            }
        }
        return Ok(());
    }
    let size = atom.argument_lists().map(|terms| product(terms)).max().unwrap_or(0);
    if size > MAX_VARIABLES as u64 && ["variable", "agent"].contains(&name) {
        return Err(vec![Diagnostic::error(
            format!("an instance may have at most {MAX_VARIABLES} {name}s"),
            span,
        )]);
    }
    if size > MAX_DERIVED as u64 {
        return Err(vec![too_many(
            format!("this fact declares over {MAX_DERIVED} `{name}` atoms"),
            span,
        )]);
    }
    let rows = expand_fact(atom, budget).map_err(|error| explain(&error))?;
    list.extend(rows.into_iter().map(|arguments| Fact {
        span,
        written: true,
        arguments,
        interval: None,
    }));
    if list.len() > MAX_DERIVED {
        return Err(vec![too_many(
            format!("the file declares over {MAX_DERIVED} `{name}` atoms"),
            span,
        )]);
    }
    Ok(())
}

/// At least how many different rows the intervals among `terms` stand for.
fn product(terms: &[Term]) -> u64 {
    let size = |term: &Term| match term {
        Term::Interval(ends) => match **ends {
            [Term::Value(Value::Int(low)), Term::Value(Value::Int(high))] if low <= high => {
                high.abs_diff(low).saturating_add(1)
            }
            _ => 0,
        },
        Term::Function(_, arguments) => product(arguments),
        Term::Pool(choices) => choices.chunks(1).map(product).max().unwrap_or(0),
        _ => 1,
    };
    terms.iter().map(size).fold(1, u64::saturating_mul)
}

fn too_many(message: String, span: Span) -> Diagnostic {
    Diagnostic::error(message, span).help(format!(
        "an instance may have {MAX_VARIABLES} variables, and a domain {MAX_DOMAIN} values"
    ))
}

fn explain(error: &Error) -> Vec<Diagnostic> {
    let diagnostics = error.diagnostics().into_iter();
    match error {
        Error::Limit { limit: Limit::Memory(_), .. } => {
            diagnostics.map(|limit| too_many(limit.message, limit.span)).collect()
        }
        _ => diagnostics.collect(),
    }
}

/// Checks that the rules are safe and decide everything. Returns their warnings.
fn check_rules(statements: &Statements) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
    let mut program = dpop_asp::Program::default();
    for (signature, rules) in &statements.by_predicate {
        // One stand-in says that the predicate is defined, which spares copying all its facts.
        program.statements.push(stand_in(signature));
        let is_plain = |rule: &Rule| {
            as_fact(rule).is_some_and(|atom| {
                atom.arguments.iter().all(|term| matches!(term, Term::Value(_)))
            })
        };
        program
            .statements
            .extend(rules.iter().filter(|rule| !is_plain(rule)).cloned().map(Statement::Rule));
    }
    let implied = [("value", 2), ("scope", 2), ("scope", 3)];
    program.statements.extend(implied.map(|(name, arity)| stand_in(&Signature::new(name, arity))));
    let checked = check(&program).map_err(|error| error.diagnostics())?;
    match checked.first_open_rule {
        None => Ok(checked.warnings),
        Some(span) => Err(vec![
            Diagnostic::error(
                "an instance cannot have recursion through `not` or an aggregate",
                span,
            )
            .help("its rules must have exactly one answer set"),
        ]),
    }
}

fn stand_in(signature: &Signature) -> Statement {
    dpop_model::vocabulary::fact(&signature.name, vec![Value::Inf; signature.arity])
}

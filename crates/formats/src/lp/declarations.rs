//! The atoms of the vocabulary, such as `variable/1`, whether written as facts or derived.

use dpop_asp::ast::{Atom, Rule, Statement, Term};
use dpop_asp::{
    Budget, Diagnostic, Error, Limit, Program, Relation, Signature, Span, Value, check,
    expand_fact, ground,
};
use dpop_model::{Domain, EditError, MAX_DOMAIN, MAX_VARIABLES};
use rustc_hash::{FxHashMap, FxHashSet};

use super::statements::Statements;

/// Where an atom came from.
pub(super) struct Fact {
    pub span: Span,
    /// False if a rule derived it, so that it has no place in the written order.
    pub written: bool,
    arguments: Vec<Value>,
    /// For `value(x,low..high)`, which is kept as its two ends. The second argument is then `low`.
    pub interval: Option<Domain>,
}

impl Fact {
    fn written(arguments: Vec<Value>, span: Span) -> Self {
        Self { span, written: true, arguments, interval: None }
    }
}

/// A predicate of the vocabulary that has a rule with a body.
struct Derived {
    name: &'static str,
    arity: usize,
    /// Where the first such rule was written.
    span: Span,
}

impl Derived {
    fn signature(&self) -> Signature {
        Signature::new(self.name, self.arity)
    }
}

pub(super) struct Declarations {
    /// Written facts first, in order; then derived ones, in ASP's order.
    facts: FxHashMap<(&'static str, usize), Vec<Fact>>,
}

/// The paper's meaning of `begin` and `end`, for declarations that are derived from values.
const IMPLIED: &str = "value(X,B..E) :- begin(X,B), end(X,E).";
/// No text has this number, so a diagnostic about that rule quotes nothing.
const IMPLIED_SOURCE: u32 = u32::MAX;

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
            if let Some(rule) = rules.iter().find(|rule| rule.as_fact().is_none()) {
                derived.push(Derived { name, arity, span: rule.span });
            }
        }
        let mut declarations = Self { facts };
        if derived.is_empty() {
            return Ok(declarations);
        }

        let program = program_for(&derived, statements)?;
        let grounding = ground(&program, budget).map_err(|error| explain(&error))?;
        warnings.extend_from_slice(grounding.warnings());
        for predicate in &derived {
            if let Some(atoms) = grounding.possible(&predicate.signature()) {
                declarations.add_derived(predicate, atoms).map_err(|error| vec![error])?;
            }
        }
        Ok(declarations)
    }

    /// Adds those `atoms` of a predicate that are not written as facts too.
    fn add_derived(&mut self, predicate: &Derived, atoms: &Relation) -> Result<(), Diagnostic> {
        let span = predicate.span;
        if atoms.len() > MAX_DERIVED {
            return Err(too_many(format!("this rule declares over {MAX_DERIVED} atoms"), span));
        }
        let list = self.facts.entry((predicate.name, predicate.arity)).or_default();
        let written: FxHashSet<Vec<Value>> =
            list.iter().map(|fact| fact.arguments.clone()).collect();
        for arguments in atoms.rows().filter(|row| !written.contains(row)) {
            list.push(Fact { span, written: false, arguments, interval: None });
        }
        Ok(())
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

/// The program that shows the `derived` predicates, with only the rules that they depend on.
fn program_for(derived: &[Derived], statements: &Statements) -> Result<Program, Vec<Diagnostic>> {
    let mut needed = statements.reachable(derived.iter().map(Derived::signature), |_| true);
    let reads_values =
        statements.rules_of(&needed).flat_map(Rule::reads).any(|atom| &*atom.name == "value");
    if reads_values {
        let ends = [Signature::new("begin", 2), Signature::new("end", 2)];
        needed.extend(statements.reachable(ends, |_| true));
    }
    let mut program = Program::default();
    program.statements.extend(statements.rules_of(&needed).cloned().map(Statement::Rule));
    if reads_values {
        program.statements.extend(dpop_asp::parse(IMPLIED, IMPLIED_SOURCE)?.statements);
    }
    program.statements.extend(derived.iter().map(Derived::signature).map(Statement::show));
    Ok(program)
}

/// Adds the atoms of `rule`, if it is a fact.
fn expand(
    name: &str,
    rule: &Rule,
    list: &mut Vec<Fact>,
    budget: &Budget,
) -> Result<(), Vec<Diagnostic>> {
    let Some(atom) = rule.as_fact() else { return Ok(()) };
    let span = rule.span;
    // A domain such as `value(x,0..999999)` is kept as its two ends.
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
    check_size(name, atom, span).map_err(|error| vec![error])?;
    for arguments in expand_fact(atom, budget).map_err(|error| explain(&error))? {
        list.push(Fact::written(arguments, span));
    }
    if list.len() > MAX_DERIVED {
        let message = format!("the file declares over {MAX_DERIVED} `{name}` atoms");
        return Err(vec![too_many(message, span)]);
    }
    Ok(())
}

/// Refuses a fact that plainly stands for too many atoms, before any time is spent on them.
fn check_size(name: &str, atom: &Atom, span: Span) -> Result<(), Diagnostic> {
    let size = atom.argument_lists().map(|terms| least_rows(terms)).max().unwrap_or(0);
    if size > MAX_VARIABLES as u64 && ["variable", "agent"].contains(&name) {
        let message = format!("an instance may have at most {MAX_VARIABLES} {name}s");
        return Err(Diagnostic::error(message, span));
    }
    if size > MAX_DERIVED as u64 {
        let message = format!("this fact declares over {MAX_DERIVED} `{name}` atoms");
        return Err(too_many(message, span));
    }
    Ok(())
}

/// At least how many different rows the intervals among `terms` stand for.
fn least_rows(terms: &[Term]) -> u64 {
    terms.iter().map(least_values).fold(1, u64::saturating_mul)
}

/// At least how many different values the intervals in `term` stand for.
fn least_values(term: &Term) -> u64 {
    match term {
        Term::Interval(ends) => match **ends {
            [Term::Value(Value::Int(low)), Term::Value(Value::Int(high))] if low <= high => {
                high.abs_diff(low).saturating_add(1)
            }
            _ => 0,
        },
        Term::Function(_, arguments) => least_rows(arguments),
        Term::Pool(choices) => choices.iter().map(least_values).max().unwrap_or(0),
        _ => 1,
    }
}

fn too_many(message: String, span: Span) -> Diagnostic {
    Diagnostic::error(message, span).help(format!(
        "an instance may have {MAX_VARIABLES} variables, and a domain {MAX_DOMAIN} values"
    ))
}

/// The diagnostics of `error`, with the limits of an instance if it ran out of memory.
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
    let mut program = Program::default();
    for (signature, rules) in &statements.by_predicate {
        // One stand-in says that the predicate is defined, which spares copying all its facts.
        program.statements.push(stand_in(signature));
        let others = rules.iter().filter(|rule| !is_plain_fact(rule));
        program.statements.extend(others.cloned().map(Statement::Rule));
    }
    // These may be read although the file has no such fact, because other declarations imply them.
    for (name, arity) in [("value", 2), ("scope", 2), ("scope", 3)] {
        program.statements.push(stand_in(&Signature::new(name, arity)));
    }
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

/// Whether `rule` is a fact whose arguments are all values, so that nothing can be wrong with it.
fn is_plain_fact(rule: &Rule) -> bool {
    let Some(atom) = rule.as_fact() else { return false };
    atom.arguments.iter().all(|term| matches!(term, Term::Value(_)))
}

/// Some fact of this predicate.
fn stand_in(signature: &Signature) -> Statement {
    dpop_model::vocabulary::fact(&signature.name, vec![Value::Inf; signature.arity])
}

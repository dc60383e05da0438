//! A constraint's rules as they are typed. The worker reads them for a preview, and the page for good.

use dpop_asp::{Clock, Diagnostic, Program, Signature, Sources, Span};
use dpop_formats::{check_comparisons, read_lp, write_lp};
use dpop_model::{ConstraintId, EditError, Instance, Pattern, Utilities, format_utility};

use crate::wire::Fault;

/// The number of the typed text among the sources.
pub(crate) const TYPED: u32 = 0;
/// Rules beside facts are tried on reading, and half-typed ones can take any time.
const SECONDS: f64 = 2.0;

/// An instance with new rules, the texts that it was read from, and the warnings about the rules.
pub(crate) struct Ruled {
    pub instance: Instance,
    pub sources: Sources,
    pub warnings: Vec<Diagnostic>,
}

/// `instance` with the rules in `text` for one of its constraints. They count in units of so many
/// decimal `places`, which is at most as many as the instance has.
///
/// # Errors
/// If the text has anything else, or its rules are wrong.
pub fn set_rules(
    instance: &Instance,
    id: ConstraintId,
    text: &str,
    places: u32,
    clock: &Clock,
) -> Result<Instance, Fault> {
    with_rules(instance, id, text, places, clock).map(|ruled| ruled.instance)
}

/// The decimal places of the unit in which a constraint's rule editor counts. Only rules that a file
/// has written in a finer unit count in anything but whole numbers.
pub fn rule_places(instance: &Instance, id: ConstraintId) -> u32 {
    if instance[id].rules().is_empty() { 0 } else { instance.places(id) }
}

pub(crate) fn with_rules(
    instance: &Instance,
    id: ConstraintId,
    text: &str,
    places: u32,
    clock: &Clock,
) -> Result<Ruled, Fault> {
    let mut rest = instance.clone();
    rest.constraints[id.0].utilities = Utilities::Rules(Vec::new());
    rest.constraints[id.0].pattern = None;
    rest.constraints[id.0].formula = None;
    let mut sources = Sources::default();
    sources.add("the rule", text.to_owned());
    let others = sources.add("the rest of the instance", write_lp(&rest));
    let fault = |errors: Vec<Diagnostic>| Fault::new(&sources, TYPED, &errors);

    let program = dpop_asp::parse(text, TYPED).map_err(fault)?;
    let signature = instance[id].signature();
    if let Some(span) = first_foreign_statement(&program, &signature) {
        let error = Diagnostic::error(
            format!("write rules for `{signature}` here, and nothing else"),
            span,
        );
        return Err(fault(vec![error.help("helper predicates go in the text of the instance")]));
    }
    // Reading the whole instance checks the rules in their setting, and makes facts a table.
    let mut loaded =
        read_lp(&sources, &[others, TYPED], Some((SECONDS, clock.clone()))).map_err(fault)?;
    check_comparisons(&loaded.instance).map_err(fault)?;
    loaded.warnings.retain(|warning| warning.span.range_in(TYPED).is_some());
    let finest = loaded.instance.places_read_by(id);
    if finest > places {
        let message =
            format!("this rule reads numbers that count in units of {}", format_utility(1, finest));
        let help = "write it in the text of the instance, where all numbers count in one unit";
        return Err(fault(vec![Diagnostic::error(message, Span::NONE).help(help)]));
    }
    let edit_fault =
        |error: EditError| fault(vec![Diagnostic::error(error.to_string(), Span::NONE)]);
    loaded.instance.convert_from(id, places).map_err(edit_fault)?;
    loaded.instance.check_readers(instance).map_err(edit_fault)?;
    Ok(Ruled { instance: loaded.instance, sources, warnings: loaded.warnings })
}

/// Where `program` has something other than rules for `predicate`. An empty program is wrong too.
fn first_foreign_statement(program: &Program, predicate: &Signature) -> Option<Span> {
    if program.statements.is_empty() {
        return Some(Span::NONE);
    }
    for statement in &program.statements {
        let Some(rule) = statement.as_rule() else { return Some(Span::NONE) };
        let Some(head) = rule.head_atom() else { return Some(rule.span) };
        if head.signatures().any(|signature| signature != *predicate) {
            return Some(rule.span);
        }
    }
    None
}

/// The text that the rule editor starts with: the constraint's rules, or one that allows all that
/// fits its pattern.
pub fn rule_text(instance: &Instance, id: ConstraintId) -> String {
    let constraint = &instance[id];
    if !constraint.rules().is_empty() {
        let rules = instance.rules_as_typed(id);
        return rules.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n");
    }
    let columns: Vec<String> = (0..constraint.scope.len()).map(letter).collect();
    let mut body = Vec::new();
    for (&variable, column) in constraint.scope.iter().zip(&columns) {
        body.push(format!("value({},{column})", instance[variable].name.term));
    }
    match instance.pattern(id) {
        Some(Pattern::Different) => {
            for (index, column) in columns.iter().enumerate() {
                body.extend(
                    columns[index + 1..].iter().map(|later| format!("{column} != {later}")),
                );
            }
        }
        Some(Pattern::Equal) => {
            body.extend(columns[1..].iter().map(|later| format!("{} = {later}", columns[0])));
        }
        None => {}
    }
    format!("{}(0,{}) :- {}.", constraint.name.term, columns.join(","), body.join(", "))
}

/// The ASP variable for a column: `A` to `Z`, and then `X26` and so on.
fn letter(column: usize) -> String {
    if column < 26 { char::from(b'A' + column as u8).to_string() } else { format!("X{column}") }
}

//! A constraint's rules as they are typed. The worker reads them for a preview, and the page for good.

use dpop_asp::ast::{Head, Statement};
use dpop_asp::{Clock, Diagnostic, Sources, Span};
use dpop_formats::{read_lp, write_lp};
use dpop_model::{ConstraintId, Instance, Pattern, Utilities, VarId, format_utility};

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
    let mut sources = Sources::default();
    sources.add("the rule", text.to_owned());
    let others = sources.add("the rest of the instance", write_lp(&rest));
    let fault = |errors: Vec<Diagnostic>| Fault::new(&sources, TYPED, &errors);

    let program = dpop_asp::parse(text, TYPED).map_err(fault)?;
    let signature = instance[id].signature();
    let foreign = |statement: &Statement| match statement {
        Statement::Rule(rule) => match &rule.head {
            Head::Atom(atom) if atom.signatures().all(|head| head == signature) => None,
            _ => Some(rule.span),
        },
        _ => Some(Span::NONE),
    };
    if let Some(span) = program
        .statements
        .iter()
        .find_map(foreign)
        .or(program.statements.is_empty().then_some(Span::NONE))
    {
        let error = Diagnostic::error(
            format!("write rules for `{signature}` here, and nothing else"),
            span,
        );
        return Err(fault(vec![error.help("helper predicates go in the text of the instance")]));
    }
    // Reading the whole instance checks the rules in their setting, and makes facts a table.
    let mut loaded =
        read_lp(&sources, &[others, TYPED], Some((SECONDS, clock.clone()))).map_err(fault)?;
    loaded.warnings.retain(|warning| warning.span.range_in(TYPED).is_some());
    let finest = loaded.instance.places_read_by(id);
    if finest > places {
        let message =
            format!("this rule reads numbers that count in units of {}", format_utility(1, finest));
        let help = "write it in the text of the instance, where all numbers count in one unit";
        return Err(fault(vec![Diagnostic::error(message, Span::NONE).help(help)]));
    }
    let converted = loaded.instance.convert_from(id, places);
    converted
        .and_then(|()| loaded.instance.check_readers(instance))
        .map_err(|error| fault(vec![Diagnostic::error(error.to_string(), Span::NONE)]))?;
    Ok(Ruled { instance: loaded.instance, sources, warnings: loaded.warnings })
}

/// The text that the rule editor starts with: the constraint's rules, or one that allows all that
/// fits its pattern.
pub fn rule_text(instance: &Instance, id: ConstraintId) -> String {
    let constraint = &instance[id];
    if !constraint.rules().is_empty() {
        let rules = instance.rules_as_typed(id);
        return rules.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n");
    }
    let letter = |at: usize| {
        if at < 26 { char::from(b'A' + at as u8).to_string() } else { format!("X{at}") }
    };
    let columns: Vec<String> = (0..constraint.scope.len()).map(letter).collect();
    let value = |(&id, column): (&VarId, _)| format!("value({},{column})", instance[id].name.term);
    let mut body: Vec<String> = constraint.scope.iter().zip(&columns).map(value).collect();
    match instance.pattern(id) {
        Some(Pattern::Different) => {
            for (at, column) in columns.iter().enumerate() {
                body.extend(columns[at + 1..].iter().map(|later| format!("{column} != {later}")));
            }
        }
        Some(Pattern::Equal) => {
            body.extend(columns[1..].iter().map(|later| format!("{} = {later}", columns[0])));
        }
        None => {}
    }
    format!("{}(0,{}) :- {}.", constraint.name.term, columns.join(","), body.join(", "))
}

//! Writes XCSP 2.1, with a soft relation for each constraint.

use dpop_model::{Domain, Instance, Name, Namer, Objective};

use super::{Written, spell, tuples_by_cost};
use crate::escape_markup;

pub(super) fn write(instance: &Instance, out: &mut Written) {
    let Instance { agents, variables, constraints, objective, .. } = instance;
    let agent_names = names(agents.iter().map(|agent| &agent.name), true, out);
    // A scope lists its variables with spaces between them.
    let variable_names = names(variables.iter().map(|variable| &variable.name), false, out);
    let constraint_names = names(constraints.iter().map(|constraint| &constraint.name), true, out);
    let is_numeric: Vec<bool> =
        variables.iter().map(|variable| is_numeric(&variable.domain)).collect();
    if let Some(first) = is_numeric.iter().position(|numeric| !numeric) {
        out.warn(format!(
            "XCSP has only integer values, so others, such as those of `{}`, are numbered from 0",
            variables[first].name
        ));
    }
    if instance.note.is_some() {
        out.warn("XCSP cannot hold the instance's note");
    }
    let (title, maximize) =
        (escape_markup(instance.title.as_deref().unwrap_or("?")), *objective == Objective::Max);
    let arity = constraints.iter().map(|constraint| constraint.scope.len()).max().unwrap_or(0);
    out.line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<instance>");
    out.line(format!(r#"  <presentation name="{title}" maxConstraintArity="{arity}" maximize="{maximize}" format="XCSP 2.1_FRODO"/>"#));
    section(out, "agents", agents.len(), |at| format!(r#"<agent name="{}"/>"#, agent_names[at]));
    section(out, "domains", variables.len(), |at| {
        let domain = &variables[at].domain;
        let values = match domain.as_interval() {
            Some((low, high)) => format!("{low}..{high}"),
            None if is_numeric[at] => {
                domain.values().map(|value| value.plain()).collect::<Vec<_>>().join(" ")
            }
            None => format!("0..{}", domain.size() - 1),
        };
        format!(r#"<domain name="D{at}" nbValues="{}">{values}</domain>"#, domain.size())
    });
    section(out, "variables", variables.len(), |at| {
        format!(
            r#"<variable name="{}" domain="D{at}" agent="{}"/>"#,
            variable_names[at], agent_names[variables[at].owner.0]
        )
    });
    section(out, "relations", constraints.len(), |at| {
        let (scope, groups) = (&constraints[at].scope, tuples_by_cost(instance, &constraints[at]));
        let word = |column: usize, at: usize| match scope[column] {
            id if is_numeric[id.0] => instance[id].domain.value(at).plain(),
            _ => at.to_string(),
        };
        let (arity, count) = (scope.len(), groups.iter().map(|group| group.1.len()).sum::<usize>());
        let lines: Vec<String> = groups
            .iter()
            .map(|(cost, tuples)| format!("{cost}: {}", spell(tuples, word)))
            .collect();
        let (forbidden, tuples) =
            (if maximize { "-infinity" } else { "infinity" }, lines.join(" |\n      "));
        format!(
            "<relation name=\"R{at}\" arity=\"{arity}\" nbTuples=\"{count}\" semantics=\"soft\" defaultCost=\"{forbidden}\">\n      {tuples}\n    </relation>"
        )
    });
    section(out, "constraints", constraints.len(), |at| {
        let scope: Vec<&str> =
            constraints[at].scope.iter().map(|id| &*variable_names[id.0]).collect();
        format!(
            r#"<constraint name="{}" arity="{}" scope="{}" reference="R{at}"/>"#,
            constraint_names[at],
            scope.len(),
            scope.join(" ")
        )
    });
    out.line("</instance>");
}

fn is_numeric(domain: &Domain) -> bool {
    domain.as_interval().is_some() || domain.values().all(|value| value.as_int().is_some())
}

fn section(out: &mut Written, tag: &str, count: usize, element: impl Fn(usize) -> String) {
    out.line(format!("  <{tag} nb{}{}=\"{count}\">", tag[..1].to_uppercase(), &tag[1..]));
    (0..count).for_each(|at| out.line(format!("    {}", element(at))));
    out.line(format!("  </{tag}>"));
}

/// Each name, escaped. One that XCSP cannot hold is replaced by an identifier like it.
fn names<'a>(
    all: impl Iterator<Item = &'a Name>,
    with_spaces: bool,
    out: &mut Written,
) -> Vec<String> {
    let (texts, mut namer): (Vec<String>, _) =
        (all.map(Name::to_string).collect(), Namer::default());
    texts.iter().for_each(|text| namer.reserve(text));
    let is_unfit = |letter: char| {
        letter.is_control()
            || "\u{fffe}\u{ffff}".contains(letter)
            || (letter.is_whitespace() && !with_spaces)
    };
    let name = |text: &String| {
        if !text.is_empty() && text.trim() == text && !text.contains(is_unfit) {
            return escape_markup(text);
        }
        let other = namer.identifier(text);
        out.warn(format!("XCSP cannot hold the name `{text}`, so it is written as `{other}`"));
        other
    };
    texts.iter().map(name).collect()
}

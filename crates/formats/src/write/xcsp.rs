//! Writes XCSP 2.1 that is valid under FRODO's schema, with a soft relation for each constraint.

use dpop_model::{Domain, Instance, Name, Namer, Objective};
use rustc_hash::FxHashSet;

use super::{Listing, Written, spell};
use crate::escape_markup;
use crate::xcsp::instruction;

pub(super) fn write(instance: &Instance, out: &mut Written) {
    let Instance { agents, variables, constraints, objective, .. } = instance;
    let mut ids = Ids::new(instance);
    // Variables choose first, as FRODO reports its answer by their names.
    let variable_names: Vec<_> =
        variables.iter().map(|one| ids.named(&one.name, "variable")).collect();
    if let Some((id, name)) = ids.changed.first() {
        out.warn(format!(
            "FRODO's schema does not allow the name `{name}`, so it is written as `{id}`, and others like it; \
             they come back when we read the file"
        ));
    }
    let agent_names: Vec<_> = agents.iter().map(|one| ids.named(&one.name, "agent")).collect();
    let constraint_names: Vec<_> =
        constraints.iter().map(|one| ids.named(&one.name, "constraint")).collect();
    let domain_names: Vec<_> =
        (0..variables.len()).map(|at| ids.unnamed(format!("D{at}"))).collect();
    let relation_names: Vec<_> =
        (0..constraints.len()).map(|at| ids.unnamed(format!("R{at}"))).collect();
    let listings: Vec<_> = constraints.iter().map(|one| Listing::new(instance, one)).collect();
    warn_of_numbers(instance, &listings, out);
    let is_numeric: Vec<bool> =
        variables.iter().map(|variable| is_numeric(&variable.domain)).collect();
    if let Some(first) = is_numeric.iter().position(|numeric| !numeric) {
        out.warn(format!(
            "XCSP has only integer values, so others, such as those of `{}`, are numbered from 0",
            variables[first].name
        ));
    }
    if variables.iter().any(|variable| variable.initial_value.is_some()) {
        out.warn("XCSP cannot hold the variables' initial values");
    }
    if instance.note.is_some() {
        out.warn("XCSP cannot hold the instance's note");
    }
    let title = escape_markup(instance.title.as_deref().unwrap_or("?"));
    let maximize = *objective == Objective::Max;
    let arity = listings.iter().map(|listing| listing.scope.len()).max().unwrap_or(1);
    out.line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<instance>");
    out.line(format!(r#"  <presentation name="{title}" maxConstraintArity="{arity}" maximize="{maximize}" format="XCSP 2.1_FRODO"/>"#));
    ids.changed.iter().for_each(|(id, name)| out.line(format!("  {}", instruction(id, name))));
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
        format!(
            r#"<domain name="{}" nbValues="{}">{values}</domain>"#,
            domain_names[at],
            domain.size()
        )
    });
    section(out, "variables", variables.len(), |at| {
        format!(
            r#"<variable name="{}" domain="{}" agent="{}"/>"#,
            variable_names[at], domain_names[at], agent_names[variables[at].owner.0]
        )
    });
    section(out, "relations", constraints.len(), |at| {
        let Listing { scope, tuples } = &listings[at];
        let word = |column: usize, at: usize| match scope[column] {
            id if is_numeric[id.0] => instance[id].domain.value(at).plain(),
            _ => at.to_string(),
        };
        let forbidden = if maximize { "-infinity" } else { "infinity" };
        let line = |(&cost, tuples): (_, &Vec<_>)| {
            format!("{}: {}", instance.format_utility(cost), spell(tuples, word))
        };
        let lines = if tuples.is_empty() {
            format!("{forbidden}: {}", spell(&[vec![0; scope.len()]], word))
        } else {
            tuples.iter().map(line).collect::<Vec<_>>().join(" |\n      ")
        };
        let name = &relation_names[at];
        let arity = scope.len();
        let count = tuples.values().map(Vec::len).sum::<usize>().max(1);
        format!(
            "<relation name=\"{name}\" arity=\"{arity}\" nbTuples=\"{count}\" semantics=\"soft\" defaultCost=\"{forbidden}\">\n      {lines}\n    </relation>"
        )
    });
    section(out, "constraints", constraints.len(), |at| {
        let scope: Vec<&str> = listings[at].scope.iter().map(|id| &*variable_names[id.0]).collect();
        format!(
            r#"<constraint name="{}" arity="{}" scope="{}" reference="{}"/>"#,
            constraint_names[at],
            scope.len(),
            scope.join(" "),
            relation_names[at]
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

/// As it comes, FRODO holds utilities and values in integers of 32 bits, and says nothing of a loss.
fn warn_of_numbers(instance: &Instance, listings: &[Listing], out: &mut Written) {
    let unit = 10i64.pow(instance.decimals);
    let total = |extreme: fn(i64, i64) -> i64| {
        let each = listings.iter().map(|one| one.tuples.keys().copied().fold(0, extreme));
        each.map(i128::from).sum::<i128>() / i128::from(unit)
    };
    let mut utilities = listings.iter().flat_map(|listing| listing.tuples.keys());
    let cause = match () {
        () if utilities.any(|utility| utility % unit != 0) => Some("some utilities have decimals"),
        () if total(i64::max).max(-total(i64::min)) > i32::MAX.into() => {
            Some("utilities or their sums may pass 32 bits")
        }
        () => None,
    };
    cause.into_iter().for_each(|cause| {
        out.warn(format!("{cause}, so FRODO needs `utilClass` set to `frodo2.solutionSpaces.AddableReal` in its agent's configuration"));
    });
    let is_large = |domain: &Domain| match domain.as_interval() {
        Some((low, high)) => i32::try_from(low).and(i32::try_from(high)).is_err(),
        None => {
            is_numeric(domain)
                && domain
                    .values()
                    .filter_map(|value| value.as_int())
                    .any(|value| i32::try_from(value).is_err())
        }
    };
    if let Some(variable) = instance.variables.iter().find(|variable| is_large(&variable.domain)) {
        out.warn(format!(
            "values of `{}` pass the 32 bits that FRODO has for a value",
            variable.name
        ));
    }
}

/// The one space of IDs that agents, variables, domains, relations and constraints share.
struct Ids {
    /// Makes IDs that are none of the instance's names.
    namer: Namer,
    names: FxHashSet<String>,
    used: FxHashSet<String>,
    /// Each ID that stands for another name, and that name.
    changed: Vec<(String, String)>,
}

impl Ids {
    fn new(instance: &Instance) -> Self {
        let Instance { agents, variables, constraints, .. } = instance;
        let names = (agents.iter().map(|one| &one.name))
            .chain(variables.iter().map(|one| &one.name))
            .chain(constraints.iter().map(|one| &one.name));
        let (names, mut namer): (FxHashSet<_>, _) =
            (names.map(Name::to_string).collect(), Namer::default());
        names.iter().for_each(|name| namer.reserve(name));
        Self { namer, names, used: FxHashSet::default(), changed: Vec::new() }
    }

    /// The name itself, if it matches `[a-zA-Z_][a-zA-Z0-9_]*` and is still free.
    fn named(&mut self, name: &Name, kind: &str) -> String {
        let text = name.to_string();
        let is_id = text.starts_with(|first: char| !first.is_ascii_digit())
            && text.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
        if is_id && self.used.insert(text.clone()) {
            return text;
        }
        let id =
            self.namer.identifier(&if is_id { format!("{kind}_{text}") } else { text.clone() });
        self.changed.push((id.clone(), text));
        id
    }

    /// `id` starts with a capital, which none of the namer's does.
    fn unnamed(&self, mut id: String) -> String {
        while self.names.contains(&id) {
            id.push('_');
        }
        id
    }
}

//! Writes XCSP 2.1 that is valid under FRODO's schema, with a soft relation for each constraint.

use dpop_model::{Domain, Instance, Name, Namer, Objective};
use maud::{Markup, html};
use rustc_hash::FxHashSet;

use super::{Listing, Written, spell};
use crate::xcsp::instruction;
use crate::xml_document;

pub(super) fn write(instance: &Instance, out: &mut Written) {
    let mut ids = Ids::new(instance);
    // Variables choose first, as FRODO reports its answer by their names.
    let variable_ids =
        instance.variables.iter().map(|variable| ids.named(&variable.name, "variable")).collect();
    if let Some((id, name)) = ids.changed.first() {
        out.warn(format!(
            "FRODO's schema does not allow the name `{name}`, so it is written as `{id}`, and others like it; \
             they come back when we read the file"
        ));
    }
    let constraints = &instance.constraints;
    let file = File {
        instance,
        variable_ids,
        agent_ids: instance.agents.iter().map(|agent| ids.named(&agent.name, "agent")).collect(),
        constraint_ids: constraints.iter().map(|it| ids.named(&it.name, "constraint")).collect(),
        domain_ids: ids.numbered("D", instance.variables.len()),
        relation_ids: ids.numbered("R", constraints.len()),
        changed: ids.changed,
        listings: constraints.iter().map(|constraint| Listing::new(instance, constraint)).collect(),
        is_numeric: instance.variables.iter().map(|it| is_numeric(&it.domain)).collect(),
    };
    warn_of_utilities(instance, &file.listings, out);
    warn_of_losses(instance, out);
    out.text = xml_document(file.root());
}

/// An instance with IDs for its parts. Each variable has a domain of its own, and each constraint a
/// relation, at the same position.
struct File<'a> {
    instance: &'a Instance,
    agent_ids: Vec<String>,
    variable_ids: Vec<String>,
    domain_ids: Vec<String>,
    constraint_ids: Vec<String>,
    relation_ids: Vec<String>,
    /// Each ID that stands for another name, and that name.
    changed: Vec<(String, String)>,
    listings: Vec<Listing>,
    /// For each variable, whether its values are written as they are, and not by their positions.
    is_numeric: Vec<bool>,
}

impl File<'_> {
    fn root(&self) -> Markup {
        let Instance { variables, title, objective, .. } = self.instance;
        let arity = self.listings.iter().map(|listing| listing.scope.len()).max().unwrap_or(1);
        html! {
            instance {
                presentation name=(title.as_deref().unwrap_or("?")) maxConstraintArity=(arity)
                    maximize=(*objective == Objective::Max) format="XCSP 2.1_FRODO" {}
                @for (id, name) in &self.changed { (instruction(id, name)) }
                agents nbAgents=(self.agent_ids.len()) {
                    @for id in &self.agent_ids { agent name=(id) {} }
                }
                domains nbDomains=(variables.len()) {
                    @for index in 0..variables.len() { (self.domain(index)) }
                }
                variables nbVariables=(variables.len()) {
                    @for (index, variable) in variables.iter().enumerate() {
                        variable name=(self.variable_ids[index]) domain=(self.domain_ids[index])
                            agent=(self.agent_ids[variable.owner.0]) {}
                    }
                }
                relations nbRelations=(self.listings.len()) {
                    @for index in 0..self.listings.len() { (self.relation(index)) }
                }
                constraints nbConstraints=(self.listings.len()) {
                    @for index in 0..self.listings.len() { (self.constraint(index)) }
                }
            }
        }
    }

    fn domain(&self, index: usize) -> Markup {
        let domain = &self.instance.variables[index].domain;
        let values = match domain.as_interval() {
            Some((low, high)) => format!("{low}..{high}"),
            None if self.is_numeric[index] => {
                domain.values().map(|value| value.plain()).collect::<Vec<_>>().join(" ")
            }
            None => format!("0..{}", domain.size() - 1),
        };
        html! { domain name=(self.domain_ids[index]) nbValues=(domain.size()) { (values) } }
    }

    fn relation(&self, index: usize) -> Markup {
        let Listing { scope, tuples } = &self.listings[index];
        let word = |column: usize, position: usize| self.value(scope[column].0, position);
        let forbidden = match self.instance.objective {
            Objective::Max => "-infinity",
            Objective::Min => "infinity",
        };
        let mut lines = Vec::new();
        for (&utility, alike) in tuples {
            let utility = self.instance.format_utility(utility);
            lines.push(format!("{utility}: {}", spell(alike, word)));
        }
        // A relation that allows nothing still lists one tuple, as forbidden.
        if lines.is_empty() {
            lines.push(format!("{forbidden}: {}", spell(&[vec![0; scope.len()]], word)));
        }
        let count = tuples.values().map(Vec::len).sum::<usize>().max(1);
        html! {
            relation name=(self.relation_ids[index]) arity=(scope.len()) nbTuples=(count)
                semantics="soft" defaultCost=(forbidden) {
                "\n      " (lines.join(" |\n      ")) "\n    "
            }
        }
    }

    /// The integer that stands for the value at this `position` of a variable's domain.
    fn value(&self, variable: usize, position: usize) -> String {
        if self.is_numeric[variable] {
            self.instance.variables[variable].domain.value(position).plain()
        } else {
            position.to_string()
        }
    }

    fn constraint(&self, index: usize) -> Markup {
        let scope = &self.listings[index].scope;
        let ids: Vec<&str> = scope.iter().map(|id| self.variable_ids[id.0].as_str()).collect();
        html! {
            constraint name=(self.constraint_ids[index]) arity=(scope.len()) scope=(ids.join(" "))
                reference=(self.relation_ids[index]) {}
        }
    }
}

fn is_numeric(domain: &Domain) -> bool {
    domain.as_interval().is_some() || domain.values().all(|value| value.as_int().is_some())
}

/// As it comes, FRODO holds utilities in integers of 32 bits, and says nothing of a loss.
fn warn_of_utilities(instance: &Instance, listings: &[Listing], out: &mut Written) {
    let unit = 10i64.pow(instance.decimals);
    let mut has_decimals = false;
    let mut highest_total = 0;
    let mut lowest_total = 0;
    for Listing { tuples, .. } in listings {
        has_decimals |= tuples.keys().any(|utility| utility % unit != 0);
        highest_total += i128::from(tuples.keys().copied().fold(0, i64::max));
        lowest_total += i128::from(tuples.keys().copied().fold(0, i64::min));
    }
    let cause = if has_decimals {
        "some utilities have decimals"
    } else if highest_total.max(-lowest_total) / i128::from(unit) > i32::MAX.into() {
        "utilities or their sums may pass 32 bits"
    } else {
        return;
    };
    out.warn(format!("{cause}, so FRODO needs `utilClass` set to `frodo2.solutionSpaces.AddableReal` in its agent's configuration"));
}

fn warn_of_losses(instance: &Instance, out: &mut Written) {
    let variables = &instance.variables;
    if let Some(variable) = variables.iter().find(|variable| passes_32_bits(&variable.domain)) {
        let name = &variable.name;
        out.warn(format!("values of `{name}` pass the 32 bits that FRODO has for a value"));
    }
    if let Some(variable) = variables.iter().find(|variable| !is_numeric(&variable.domain)) {
        out.warn(format!(
            "XCSP has only integer values, so others, such as those of `{}`, are numbered from 0",
            variable.name
        ));
    }
    if variables.iter().any(|variable| variable.initial_value.is_some()) {
        out.warn("XCSP cannot hold the variables' initial values");
    }
    if instance.note.is_some() {
        out.warn("XCSP cannot hold the instance's note");
    }
}

fn passes_32_bits(domain: &Domain) -> bool {
    let is_large = |value: i64| i32::try_from(value).is_err();
    if let Some((low, high)) = domain.as_interval() {
        return is_large(low) || is_large(high);
    }
    is_numeric(domain) && domain.values().filter_map(|value| value.as_int()).any(is_large)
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
        let mut names = FxHashSet::default();
        names.extend(instance.agents.iter().map(|agent| agent.name.to_string()));
        names.extend(instance.variables.iter().map(|variable| variable.name.to_string()));
        names.extend(instance.constraints.iter().map(|constraint| constraint.name.to_string()));
        let mut namer = Namer::default();
        for name in &names {
            namer.reserve(name);
        }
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

    /// So many IDs for parts that have no name. `letter` is a capital, with which none of the
    /// namer's IDs starts.
    fn numbered(&self, letter: &str, count: usize) -> Vec<String> {
        let mut ids = Vec::new();
        for number in 0..count {
            let mut id = format!("{letter}{number}");
            while self.names.contains(&id) {
                id.push('_');
            }
            ids.push(id);
        }
        ids
    }
}

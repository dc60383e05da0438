//! Reads the agents, the variables, who owns which, and their domains.

use dpop_asp::{Diagnostic, Span, Value};
use dpop_model::{Agent, AgentId, Domain, MAX_VARIABLES, Namer, Variable};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Reader;
use super::declarations::Fact;

/// What the facts say about one variable.
#[derive(Default)]
struct Draft<'a> {
    owner: Option<&'a Value>,
    values: Vec<(&'a Value, &'a Fact)>,
    begin: Option<i64>,
    end: Option<i64>,
}

type Drafts<'a> = IndexMap<&'a Value, (Span, Draft<'a>), FxBuildHasher>;

impl<'a> Reader<'a> {
    pub(super) fn read_agents_and_variables(&mut self) {
        let mut drafts = Drafts::default();
        for ([name], fact) in self.declarations.facts("variable") {
            drafts.entry(name).or_insert_with(|| (fact.span, Draft::default()));
            if drafts.len() > MAX_VARIABLES {
                return self.error(
                    format!("an instance may have at most {MAX_VARIABLES} variables"),
                    fact.span,
                );
            }
        }
        let mut agents: IndexMap<Value, Option<(i32, i32)>, FxBuildHasher> = IndexMap::default();
        for ([name], fact) in self.declarations.facts("agent") {
            agents.insert(name.clone(), None);
            if agents.len() > MAX_VARIABLES {
                return self.error(
                    format!("an instance may have at most {MAX_VARIABLES} agents"),
                    fact.span,
                );
            }
        }
        self.read_owners(&mut drafts, &mut agents);
        self.read_values(&mut drafts);
        let mut namer = Namer::default();
        agents
            .keys()
            .chain(drafts.keys().copied())
            .for_each(|name| namer.reserve(&name.to_string()));
        for (name, (span, draft)) in drafts {
            let owner = match draft.owner {
                Some(owner) => owner.clone(),
                None if agents.contains_key(name) => {
                    Value::constant(&namer.identifier(&format!("agent {name}")))
                }
                None => name.clone(),
            };
            let entry = agents.entry(owner);
            let owner = AgentId(entry.index());
            entry.or_default();
            match domain(name, &draft, span) {
                Ok(domain) => {
                    self.instance.variables.push(Variable::new(name.clone().into(), owner, domain))
                }
                Err(error) => self.reports.push(error),
            }
        }
        for ([name, x, y], fact) in self.declarations.facts("position") {
            let coordinate = |value: &Value| value.as_int().and_then(|n| i32::try_from(n).ok());
            match (agents.get_mut(name), coordinate(x).zip(coordinate(y))) {
                (Some(position), Some(point)) => *position = Some(point),
                (Some(_), None) => self
                    .error("a position is two integers of at most 32 bits".to_owned(), fact.span),
                (None, _) => {
                    let message = format!("`{name}` is not an agent, so this position is unused");
                    self.reports.push(Diagnostic::warning(message, fact.span));
                }
            }
        }
        let agents =
            agents.into_iter().map(|(name, position)| Agent { name: name.into(), position });
        self.instance.agents = agents.collect();
    }

    /// The draft of a variable that `fact` mentions, or an error if it is not declared.
    fn draft<'d>(
        &mut self,
        drafts: &'d mut Drafts<'a>,
        name: &Value,
        fact: &Fact,
    ) -> Option<&'d mut Draft<'a>> {
        let draft = drafts.get_mut(name).map(|(_, draft)| draft);
        self.reports.extend(draft.is_none().then(|| undeclared("variable", name, fact.span)));
        draft
    }

    fn read_owners<T: Default>(
        &mut self,
        drafts: &mut Drafts<'a>,
        agents: &mut IndexMap<Value, T, FxBuildHasher>,
    ) {
        let declares_agents = !agents.is_empty();
        for ([owner, name], fact) in self.declarations.facts("owner") {
            // If some agents are declared, an unknown owner is more likely a slip than a new agent.
            if declares_agents && !agents.contains_key(owner) {
                let Diagnostic { message, span, .. } = undeclared("agent", owner, fact.span);
                self.reports
                    .push(Diagnostic::warning(format!("{message}; it is taken to be one"), span));
            }
            agents.entry(owner.clone()).or_default();
            if let Some(draft) = self.draft(drafts, name, fact)
                && let Some(other) = draft.owner.replace(owner).filter(|&other| other != owner)
            {
                self.error(format!("`{name}` has two owners: `{other}` and `{owner}`"), fact.span);
            }
        }
    }

    fn read_values(&mut self, drafts: &mut Drafts<'a>) {
        for ([name, value], fact) in self.declarations.facts("value") {
            if matches!(value, Value::Inf | Value::Sup) {
                self.error(format!("`{value}` cannot be a value of a variable"), fact.span);
            } else if let Some(draft) = self.draft(drafts, name, fact) {
                draft.values.push((value, fact));
            }
        }
        for predicate in ["begin", "end"] {
            for ([name, value], fact) in self.declarations.facts(predicate) {
                let Some(draft) = self.draft(drafts, name, fact) else { continue };
                let end = if predicate == "begin" { &mut draft.begin } else { &mut draft.end };
                match value.as_int() {
                    Some(number) if *end.get_or_insert(number) == number => {}
                    Some(_) => self.error(
                        format!("`{name}` has two different `{predicate}` facts"),
                        fact.span,
                    ),
                    None => self
                        .error(format!("`{predicate}` needs an integer, not `{value}`"), fact.span),
                }
            }
        }
    }
}

fn domain(name: &Value, draft: &Draft, span: Span) -> Result<Domain, Diagnostic> {
    let fault =
        |fault: &dyn std::fmt::Display| Diagnostic::error(format!("`{name}`: {fault}"), span);
    let ends = match (draft.begin, draft.end) {
        (Some(low), Some(high)) => {
            Some(Domain::interval(low, high).map_err(|error| fault(&error))?)
        }
        (None, None) => None,
        _ => return Err(fault(&"`begin` and `end` must be given together")),
    };
    let mut intervals: Vec<&Domain> =
        draft.values.iter().flat_map(|(_, fact)| &fact.interval).chain(&ends).collect();
    intervals.dedup();
    let listed = draft.values.iter().any(|(_, fact)| fact.interval.is_none());
    match intervals[..] {
        [] if !listed => {
            let error = Diagnostic::error(format!("the variable `{name}` has no values"), span);
            Err(error.help(format!("add a fact such as `value({name},0..1).`")))
        }
        [only] if !listed => Ok(only.clone()),
        _ => {
            let written = draft.values.iter().flat_map(|&(value, fact)| {
                let single = fact.interval.is_none().then(|| value.clone());
                fact.interval.iter().flat_map(Domain::values).chain(single)
            });
            Domain::new(written.chain(ends.iter().flat_map(Domain::values)))
                .map_err(|error| fault(&error))
        }
    }
}

pub(super) fn undeclared(kind: &str, name: &Value, span: Span) -> Diagnostic {
    Diagnostic::error(format!("the {kind} `{name}` is not declared"), span)
        .help(format!("check its spelling, or add `{kind}({name}).`"))
}

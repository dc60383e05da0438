//! Reads the agents, the variables, who owns which, and their domains.

use dpop_asp::{Diagnostic, Span, Value};
use dpop_model::{Agent, AgentId, Domain, MAX_VARIABLES, Namer, Variable};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::Reader;
use super::declarations::Fact;

/// What the facts say about one variable.
struct Draft<'a> {
    /// Where it was declared.
    span: Span,
    owner: Option<&'a Value>,
    values: Vec<(&'a Value, &'a Fact)>,
    begin: Option<i64>,
    end: Option<i64>,
}

/// The variables by name, in the order declared.
type Drafts<'a> = IndexMap<&'a Value, Draft<'a>, FxBuildHasher>;
/// The agents by name, in the order declared, and where each is drawn.
type Positions = IndexMap<Value, Option<(i32, i32)>, FxBuildHasher>;

impl<'a> Reader<'a> {
    pub(super) fn read_agents_and_variables(&mut self) {
        let mut drafts = Drafts::default();
        for ([name], fact) in self.declarations.facts("variable") {
            drafts.entry(name).or_insert_with(|| Draft::new(fact.span));
            if drafts.len() > MAX_VARIABLES {
                let message = format!("an instance may have at most {MAX_VARIABLES} variables");
                return self.error(message, fact.span);
            }
        }
        let mut agents = Positions::default();
        for ([name], fact) in self.declarations.facts("agent") {
            agents.insert(name.clone(), None);
            if agents.len() > MAX_VARIABLES {
                let message = format!("an instance may have at most {MAX_VARIABLES} agents");
                return self.error(message, fact.span);
            }
        }
        self.read_owners(&mut drafts, &mut agents);
        self.read_values(&mut drafts);
        self.add_variables(drafts, &mut agents);
        self.read_positions(&mut agents);
        for (name, position) in agents {
            self.instance.agents.push(Agent { name: name.into(), position });
        }
    }

    /// A variable without an owner gets a new agent, which has its name if no other agent does.
    fn add_variables(&mut self, drafts: Drafts<'a>, agents: &mut Positions) {
        let mut namer = Namer::default();
        for name in agents.keys().chain(drafts.keys().copied()) {
            namer.reserve(&name.to_string());
        }
        for (name, draft) in drafts {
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
            match draft.domain(name) {
                Ok(domain) => {
                    self.instance.variables.push(Variable::new(name.clone().into(), owner, domain));
                }
                Err(error) => self.reports.push(error),
            }
        }
    }

    fn read_positions(&mut self, agents: &mut Positions) {
        for ([name, x, y], fact) in self.declarations.facts("position") {
            let Some(position) = agents.get_mut(name) else {
                self.warn(
                    format!("`{name}` is not an agent, so this position is unused"),
                    fact.span,
                );
                continue;
            };
            if let Some(point) = coordinate(x).zip(coordinate(y)) {
                *position = Some(point);
            } else {
                self.error("a position is two integers of at most 32 bits".to_owned(), fact.span);
            }
        }
    }

    /// The draft of a variable that `fact` mentions, or an error if it is not declared.
    fn draft<'d>(
        &mut self,
        drafts: &'d mut Drafts<'a>,
        name: &Value,
        fact: &Fact,
    ) -> Option<&'d mut Draft<'a>> {
        let draft = drafts.get_mut(name);
        if draft.is_none() {
            self.reports.push(undeclared("variable", name, fact.span));
        }
        draft
    }

    fn read_owners(&mut self, drafts: &mut Drafts<'a>, agents: &mut Positions) {
        let declares_agents = !agents.is_empty();
        for ([owner, name], fact) in self.declarations.facts("owner") {
            // If some agents are declared, an unknown owner is more likely a slip than a new agent.
            if declares_agents && !agents.contains_key(owner) {
                let message = format!("the agent `{owner}` is not declared; it is taken to be one");
                self.warn(message, fact.span);
            }
            agents.entry(owner.clone()).or_default();
            if let Some(draft) = self.draft(drafts, name, fact)
                && let Some(other) = draft.owner.replace(owner)
                && other != owner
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
                let Some(number) = value.as_int() else {
                    self.error(format!("`{predicate}` needs an integer, not `{value}`"), fact.span);
                    continue;
                };
                let end = if predicate == "begin" { &mut draft.begin } else { &mut draft.end };
                if *end.get_or_insert(number) != number {
                    let message = format!("`{name}` has two different `{predicate}` facts");
                    self.error(message, fact.span);
                }
            }
        }
    }
}

impl Draft<'_> {
    fn new(span: Span) -> Self {
        Self { span, owner: None, values: Vec::new(), begin: None, end: None }
    }

    /// The domain of the variable called `name`: its `value` facts, and then `begin` to `end`.
    fn domain(&self, name: &Value) -> Result<Domain, Diagnostic> {
        let ends = match (self.begin, self.end) {
            (Some(low), Some(high)) => {
                Some(Domain::interval(low, high).map_err(|error| self.error(name, error))?)
            }
            (None, None) => None,
            _ => return Err(self.error(name, "`begin` and `end` must be given together")),
        };
        if self.values.is_empty() && ends.is_none() {
            let message = format!("the variable `{name}` has no values");
            let help = format!("add a fact such as `value({name},0..1).`");
            return Err(Diagnostic::error(message, self.span).help(help));
        }

        // One interval is the domain as it is, and its values need not be gone through.
        let mut intervals: Vec<&Domain> =
            self.values.iter().flat_map(|(_, fact)| &fact.interval).chain(&ends).collect();
        intervals.dedup();
        let has_single_values = self.values.iter().any(|(_, fact)| fact.interval.is_none());
        if let [only] = intervals[..]
            && !has_single_values
        {
            return Ok(only.clone());
        }

        let written = self.values.iter().flat_map(|&(value, fact)| values_of(value, fact));
        Domain::new(written.chain(ends.iter().flat_map(Domain::values)))
            .map_err(|error| self.error(name, error))
    }

    fn error(&self, name: &Value, fault: impl std::fmt::Display) -> Diagnostic {
        Diagnostic::error(format!("`{name}`: {fault}"), self.span)
    }
}

/// What one `value` fact stands for: its interval if it has one, or else just `value`.
fn values_of(value: &Value, fact: &Fact) -> impl Iterator<Item = Value> {
    let single = if fact.interval.is_none() { Some(value.clone()) } else { None };
    fact.interval.iter().flat_map(Domain::values).chain(single)
}

fn coordinate(value: &Value) -> Option<i32> {
    value.as_int()?.try_into().ok()
}

pub(super) fn undeclared(kind: &str, name: &Value, span: Span) -> Diagnostic {
    Diagnostic::error(format!("the {kind} `{name}` is not declared"), span)
        .help(format!("check its spelling, or add `{kind}({name}).`"))
}

//! Who owns each variable. pyDCOP has no word for that, so files say it in two other ways.

use dpop_asp::Diagnostic;
use dpop_model::{Agent, AgentId, VarId};
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::yaml::Node;
use super::{Reader, Section};
use crate::formula::Item;

/// The name of each variable's owner, if it has one.
type Owners<'a> = Vec<Option<&'a str>>;

impl<'a> Reader<'a> {
    pub(super) fn read_owners(
        &mut self,
        root: &'a Node<'a>,
        variables: &Section<'a>,
    ) -> Result<(), Diagnostic> {
        let hosts = match root.get("distribution_hints") {
            Some(hints) => self.section(hints, "must_host")?,
            None => Section::default(),
        };
        let stated = self.stated_owners(root, &hosts)?;
        let free = self.free_hosts(root)?;
        let owners: Owners =
            stated.iter().zip(free).map(|(stated, free)| stated.or(free)).collect();
        if let Some(first) = owners.iter().position(Option::is_none) {
            let unowned = owners.iter().filter(|owner| owner.is_none()).count();
            let message = format!(
                "the file names no owner for {unowned} of its variables, so each gets an agent of its own"
            );
            let help = "`must_host` in `distribution_hints` gives variables to agents, and so does \
                        a hosting cost of 0 with one agent alone";
            let warning = Diagnostic::warning(message, self.source.span(variables[first].key));
            self.warnings.push(warning.help(help));
        }
        let mut named: IndexSet<&str, FxBuildHasher> =
            hosts.keys().chain(owners.iter().flatten()).copied().collect();
        // Where variables get agents of their own, those take the place of the ones that are listed.
        if owners.iter().all(Option::is_some) {
            for node in listed_agents(root) {
                named.insert(self.storable(node)?);
            }
        }
        for name in &named {
            self.instance.agents.push(Agent { name: self.namer.name(name), position: None });
        }
        for (index, owner) in owners.into_iter().enumerate() {
            let agent = match owner.and_then(|name| named.get_index_of(name)) {
                Some(position) => AgentId(position),
                None => self.add_own_agent(VarId(index), &named),
            };
            self.instance.variables[index].owner = agent;
        }
        Ok(())
    }

    /// Adds an agent that has the name of `variable`, unless one of the `named` agents has that.
    fn add_own_agent(&mut self, variable: VarId, named: &IndexSet<&str, FxBuildHasher>) -> AgentId {
        let mut name = self.instance[variable].name.clone();
        let mut text = name.to_string();
        if named.contains(&*text) {
            while named.contains(&*text) || self.meanings.contains_key(&*text) {
                text.push('\'');
            }
            name = self.namer.name(&text);
        }
        self.instance.agents.push(Agent { name, position: None });
        AgentId(self.instance.agents.len() - 1)
    }

    /// The owners that `must_host` names.
    fn stated_owners(
        &mut self,
        root: &Node,
        hosts: &Section<'a>,
    ) -> Result<Owners<'a>, Diagnostic> {
        let constraints = root.get("constraints").map(Node::entries).unwrap_or_default();
        let constraints: FxHashSet<_> =
            constraints.iter().filter_map(|(name, _)| name.text()).collect();
        let mut owners = vec![None; self.values.len()];
        for (&agent, hosted) in hosts {
            for node in hosted.body.items() {
                let text = node.text().unwrap_or_default();
                if let Some(variable) = self.variable(text) {
                    let first_owner = *owners[variable.0].get_or_insert(agent);
                    if first_owner != agent {
                        let cause = format!("two agents must host `{text}`");
                        return Err(self.source.error(node, cause));
                    }
                } else if !constraints.contains(text) {
                    let doubt =
                        format!("`{text}` is no variable or constraint, so nobody hosts it");
                    self.warn(node, doubt);
                }
            }
        }
        Ok(owners)
    }

    /// pyDCOP's generators write an owner as the one agent that lists the variable at hosting cost 0.
    fn free_hosts(&self, root: &'a Node<'a>) -> Result<Owners<'a>, Diagnostic> {
        let mut hosts = vec![FxHashSet::default(); self.values.len()];
        for (agent, costs) in root.get("hosting_costs").map(Node::entries).unwrap_or_default() {
            for (name, cost) in costs.get("computations").map(Node::entries).unwrap_or_default() {
                if let Some(variable) = name.text().and_then(|name| self.variable(name))
                    && cost.item().is_ok_and(|cost| cost.equals(&Item::Int(0)))
                {
                    hosts[variable.0].insert(self.storable(agent)?);
                }
            }
        }
        let only = |all: FxHashSet<_>| if all.len() == 1 { all.into_iter().next() } else { None };
        Ok(hosts.into_iter().map(only).collect())
    }
}

/// The names in `agents`, which is a list or a map.
pub(super) fn listed_agents<'a>(root: &'a Node<'a>) -> Vec<&'a Node<'a>> {
    let Some(agents) = root.get("agents") else { return Vec::new() };
    let mut names = Vec::new();
    for item in agents.items() {
        match item.text() {
            Some(_) => names.push(item),
            None => names.extend(item.entries().into_iter().map(|(name, _)| name)),
        }
    }
    names
}

//! The YAML files of pyDCOP.

mod constraints;
mod python;
mod tuples;
mod values;
mod yaml;

use std::rc::Rc;

use dpop_asp::{Budget, Diagnostic};
use dpop_model::{Agent, AgentId, Instance, MAX_VARIABLES, Namer, VarId, Variable};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::Loaded;
use crate::formula::Item;
use values::Values;
use yaml::{Node, Source};

pub(crate) fn read(text: &str, file: u32, budget: &Budget) -> Result<Loaded, Diagnostic> {
    let lines: Vec<usize> =
        [0].into_iter().chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
    let source = Source { text, file, lines: &lines };
    let root = source.parse()?;
    let (instance, variables, values, constants, warnings) = Default::default();
    let mut reader = Reader {
        source,
        instance,
        namer: Namer::avoiding_vocabulary(),
        variables,
        values,
        constants,
        warnings,
    };
    reader.read_heading(&root)?;
    let variables = reader.read_variables(&root)?;
    reader.read_owners(&root, &variables)?;
    reader.read_constraints(&root, &variables, budget)?;
    reader.warnings.sort_by_key(|warning| warning.span);
    Ok(Loaded { instance: reader.instance, warnings: reader.warnings })
}

/// The entries of a section by name, each with its key.
type Section<'a> = IndexMap<&'a str, (&'a Node<'a>, &'a Node<'a>), FxBuildHasher>;

struct Reader<'a> {
    source: Source<'a>,
    instance: Instance,
    namer: Namer,
    variables: FxHashMap<&'a str, VarId>,
    /// By variable.
    values: Vec<Rc<Values>>,
    /// The external variables.
    constants: FxHashMap<&'a str, Item>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    fn warn(&mut self, node: &Node, message: impl Into<String>) {
        self.warnings.push(Diagnostic::warning(message, self.source.span(node)));
    }

    /// The value of `key` in the entry called `name`.
    fn required(
        &self,
        (name, entry): (&Node, &'a Node<'a>),
        key: &str,
    ) -> Result<&'a Node<'a>, Diagnostic> {
        entry.get(key).ok_or_else(|| {
            self.source.error(name, format!("`{}` needs `{key}`", name.text().unwrap_or_default()))
        })
    }

    fn section(&mut self, parent: &'a Node<'a>, key: &str) -> Result<Section<'a>, Diagnostic> {
        let mut section = Section::default();
        let Some(node) = parent.get(key) else { return Ok(section) };
        if !node.is_map() && !node.items().is_empty() {
            return Err(self
                .source
                .error(node, format!("`{key}` must map each name to its definition")));
        }
        for (name, entry) in node.entries() {
            let text = name.text().ok_or_else(|| self.source.error(name, "this is not a name"))?;
            if section.insert(text, (name, entry)).is_some() {
                self.warn(
                    name,
                    format!("`{text}` is defined twice; the later counts, as in pyDCOP"),
                );
            }
        }
        Ok(section)
    }

    fn read_heading(&mut self, root: &Node) -> Result<(), Diagnostic> {
        let objective = root.get("objective");
        let word = objective.and_then(|node| node.text()?.trim().to_lowercase().parse().ok());
        self.instance.objective = word.ok_or_else(|| {
            self.source.error(
                objective.unwrap_or(root),
                "a pyDCOP file needs `objective: min` or `objective: max`",
            )
        })?;
        let words = |key: &str| {
            Some(root.get(key)?.text()?.trim().to_owned()).filter(|text| !text.is_empty())
        };
        (self.instance.title, self.instance.note) = (words("name"), words("description"));
        let mut seen = FxHashSet::default();
        for (key, _) in root.entries().into_iter().filter(|(key, _)| !seen.insert(key.text())) {
            self.warn(key, "this section is there twice; the later counts, as in pyDCOP");
        }
        Ok(())
    }

    fn read_variables(&mut self, root: &'a Node<'a>) -> Result<Section<'a>, Diagnostic> {
        let (domains, variables, source) =
            (self.section(root, "domains")?, self.section(root, "variables")?, self.source);
        if let Some((_, (name, _))) = variables.get_index(MAX_VARIABLES) {
            return Err(source
                .error(name, format!("an instance may have at most {MAX_VARIABLES} variables")));
        }
        // A faulty domain matters only if a variable uses it.
        let mut read: FxHashMap<&str, Rc<Values>> = FxHashMap::default();
        for (&text, &entry) in &variables {
            let reference = self.required(entry, "domain")?;
            let name = reference.text().unwrap_or_default();
            if !read.contains_key(name) {
                let domain = domains.get(name).ok_or_else(|| {
                    source.error(reference, format!("the domain `{name}` is not defined"))
                })?;
                read.insert(
                    name,
                    Rc::new(Values::read(self.required(*domain, "values")?, source)?),
                );
            }
            self.variables.insert(text, VarId(self.values.len()));
            self.values.push(read[name].clone());
            let (name, domain) = (self.namer.name(text), read[name].domain.clone());
            self.instance.variables.push(Variable { name, owner: AgentId(0), domain });
        }
        if let Some(noise) = variables.values().find_map(|(_, entry)| entry.get("noise_level")) {
            self.warn(noise, "`noise_level` is ignored: costs are exact");
        }
        for (text, entry) in self.section(root, "external_variables")? {
            let value = self.required(entry, "initial_value")?;
            self.constants.insert(
                text,
                value.item().ok_or_else(|| source.error(value, "this is not a value"))?,
            );
        }
        match variables.is_empty() {
            true => Err(source.error(root, "this file has no `variables`")),
            false => Ok(variables),
        }
    }

    fn read_owners(
        &mut self,
        root: &'a Node<'a>,
        variables: &Section<'a>,
    ) -> Result<(), Diagnostic> {
        let hosts = root
            .get("distribution_hints")
            .map(|hints| self.section(hints, "must_host"))
            .transpose()?
            .unwrap_or_default();
        let constraints: FxHashSet<_> = root
            .get("constraints")
            .iter()
            .flat_map(|all| all.entries())
            .filter_map(|(name, _)| name.text())
            .collect();
        let mut owners = vec![None; variables.len()];
        for (&agent, &(_, hosted)) in &hosts {
            let id = AgentId(self.instance.agents.len());
            self.instance.agents.push(Agent { name: self.namer.name(agent), position: None });
            for node in hosted.items() {
                let text = node.text().unwrap_or_default();
                match self.variables.get(text) {
                    Some(variable) if *owners[variable.0].get_or_insert(id) != id => {
                        return Err(self
                            .source
                            .error(node, format!("two agents must host `{text}`")));
                    }
                    None if !constraints.contains(text) => self.warn(
                        node,
                        format!("`{text}` is no variable or constraint, so nobody hosts it"),
                    ),
                    _ => {}
                }
            }
        }
        let unowned = owners.iter().filter(|owner| owner.is_none()).count();
        if let Some(first) = owners.iter().position(Option::is_none) {
            let message = format!(
                "the file names no owner for {unowned} of its variables, so each gets an agent of its own"
            );
            let warning = Diagnostic::warning(message, self.source.span(variables[first].0));
            self.warnings.push(
                warning.help("`must_host` in `distribution_hints` gives variables to agents"),
            );
        }
        let Instance { agents, variables, .. } = &mut self.instance;
        for (variable, owner) in variables.iter_mut().zip(owners) {
            variable.owner = owner.unwrap_or_else(|| {
                let mut own = variable.name.to_string();
                let is_free = !hosts.contains_key(&*own);
                while !is_free && (hosts.contains_key(&*own) || self.variables.contains_key(&*own))
                {
                    own.push('\'');
                }
                agents.push(Agent {
                    name: if is_free { variable.name.clone() } else { self.namer.name(&own) },
                    position: None,
                });
                AgentId(agents.len() - 1)
            });
        }
        Ok(())
    }
}

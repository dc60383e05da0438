//! The YAML files of pyDCOP.

mod constraints;
mod keys;
mod owners;
mod python;
mod retype;
mod scalar;
mod source;
mod tuples;
mod values;
mod yaml;

use std::rc::Rc;

use dpop_asp::{Budget, Diagnostic, Sources};
use dpop_model::{AgentId, Instance, MAX_VARIABLES, Namer, VarId, Variable};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::formula::Item;
use crate::{Loaded, typography};
pub(crate) use keys::SECTIONS;
use python::Meaning;
use source::Source;
use values::Values;
use yaml::Node;

/// `files` has at least one.
pub(crate) fn read(
    sources: &Sources,
    files: &[u32],
    budget: &Budget,
) -> Result<Loaded, Diagnostic> {
    let mut warnings = Vec::new();
    let source = &Source::new(sources, files, &mut warnings);
    let (text, replaced) = retype::retype(&source.text);
    warnings.extend(replaced.into_iter().map(|(at, letter)| {
        let doubt = format!(
            "{} is read as the keyboard's, here and in like places; pyDCOP takes it for a letter",
            typography::describe(letter)
        );
        Diagnostic::warning(doubt, source.place(at..at + letter.len_utf8()))
    }));
    let root = yaml::parse(&text, source, &mut warnings)?;
    let (instance, meanings, normalized, values, advised) = Default::default();
    let namer = Namer::avoiding_vocabulary();
    let mut reader =
        Reader { source, instance, namer, meanings, normalized, values, warnings, advised };
    reader.read_heading(&root)?;
    let variables = reader.read_variables(&root)?;
    reader.read_initial_values(&variables);
    reader.read_owners(&root, &variables)?;
    reader.check_keys(&root);
    reader.read_constraints(&root, &variables, budget)?;
    reader.warnings.sort_by_key(|warning| warning.span);
    Ok(Loaded { instance: reader.instance, warnings: reader.warnings })
}

const PARTS: &str = "if the instance is split over several files, open them together";

/// The entries of a section by name, each with its key.
type Section<'a> = IndexMap<&'a str, (&'a Node<'a>, &'a Node<'a>), FxBuildHasher>;

struct Reader<'a> {
    source: &'a Source<'a>,
    instance: Instance,
    namer: Namer,
    /// The variables, and the values of the external ones.
    meanings: FxHashMap<&'a str, Meaning>,
    /// Their names, by the form that those have in Python.
    normalized: FxHashMap<String, &'a str>,
    /// By variable.
    values: Vec<Rc<Values>>,
    warnings: Vec<Diagnostic>,
    /// The advice that has been given.
    advised: FxHashSet<&'static str>,
}

impl<'a> Reader<'a> {
    fn warn(&mut self, node: &Node, message: impl Into<String>) {
        self.warnings.push(Diagnostic::warning(message, self.source.span(node)));
    }

    /// For a habit that a file may show a thousand times: only the first gets a warning.
    fn warn_once(&mut self, node: &Node, message: String, help: &'static str) {
        if self.advised.insert(help) {
            self.warnings.push(Diagnostic::warning(message, self.source.span(node)).help(help));
        }
    }

    /// What a scalar is to Python.
    fn item(&mut self, node: &Node) -> Result<Item, Diagnostic> {
        let item = node.item().map_err(|cause| self.source.error(node, cause))?;
        let text = self.storable(node)?;
        if let Some((doubt, help)) = scalar::doubt(text, &item).filter(|_| node.is_plain()) {
            self.warn_once(node, doubt, help);
        }
        Ok(item)
    }

    /// The text of a name or a value. It is refused if an `.lp` file could not hold it.
    fn storable<'n>(&self, node: &'n Node) -> Result<&'n str, Diagnostic> {
        let text = node.text().ok_or_else(|| self.source.error(node, "this is not a name"))?;
        let unfit = "a name or a value cannot hold a carriage return (`\\r`) or a null (`\\0`)";
        if text.contains(['\r', '\0']) { Err(self.source.error(node, unfit)) } else { Ok(text) }
    }

    fn define(&mut self, name: &'a str, meaning: Meaning) {
        self.meanings.entry(name).or_insert(meaning);
        self.normalized.entry(python::normalized(name)).or_insert(name);
    }

    fn meaning(&self, name: &str) -> Option<Meaning> {
        let alike = || self.meanings.get(self.normalized.get(&python::normalized(name))?);
        self.meanings.get(name).or_else(alike).cloned()
    }

    fn variable(&self, name: &str) -> Option<VarId> {
        if let Meaning::Variable(id) = self.meaning(name)? { Some(id) } else { None }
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
            let text = self.storable(name)?;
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
            let cause = "a pyDCOP file needs `objective: min` or `objective: max`";
            let missing = || self.source.error(root, cause).help(PARTS);
            objective.map_or_else(missing, |node| self.source.error(node, cause))
        })?;
        let words = |key: &str| {
            let text = root.get(key)?.text()?.trim().replace("\r\n", "\n");
            Some(text.replace('\r', "\n").replace('\0', " ")).filter(|text| !text.is_empty())
        };
        self.instance.title = words("name");
        self.instance.note = words("description");
        let mut seen = FxHashSet::default();
        for (key, _) in root.entries().into_iter().filter(|(key, _)| !seen.insert(key.text())) {
            self.warn(key, "this section is there twice; the later counts, as in pyDCOP");
        }
        Ok(())
    }

    fn read_variables(&mut self, root: &'a Node<'a>) -> Result<Section<'a>, Diagnostic> {
        let domains = self.section(root, "domains")?;
        let variables = self.section(root, "variables")?;
        let source = self.source;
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
                    let error =
                        source.error(reference, format!("the domain `{name}` is not defined"));
                    if domains.is_empty() { error.help(PARTS) } else { error }
                })?;
                read.insert(name, Rc::new(self.read_values(self.required(*domain, "values")?)?));
            }
            self.define(text, Meaning::Variable(VarId(self.values.len())));
            self.values.push(read[name].clone());
            let (name, domain) = (self.namer.name(text), read[name].domain.clone());
            self.instance.variables.push(Variable::new(name, AgentId(0), domain));
        }
        if let Some(noise) = variables.values().find_map(|(_, entry)| entry.get("noise_level")) {
            self.warn(noise, "`noise_level` is ignored: costs are exact");
        }
        for (text, entry) in self.section(root, "external_variables")? {
            let value = self.item(self.required(entry, "initial_value")?)?;
            self.define(text, Meaning::Constant(value));
        }
        if variables.is_empty() {
            Err(source.error(root, "this file has no `variables`").help(PARTS))
        } else {
            Ok(variables)
        }
    }
}

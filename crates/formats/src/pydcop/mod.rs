//! The YAML files of pyDCOP.

mod constraints;
mod keys;
mod owners;
pub(crate) mod python;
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
    for (start, letter) in replaced {
        let doubt = format!(
            "{} is read as the keyboard's, here and in like places; pyDCOP takes it for a letter",
            typography::describe(letter)
        );
        warnings.push(Diagnostic::warning(doubt, source.place(start..start + letter.len_utf8())));
    }
    let root = yaml::parse(&text, source, &mut warnings)?;
    let mut reader = Reader {
        source,
        instance: Instance::default(),
        namer: Namer::avoiding_vocabulary(),
        meanings: FxHashMap::default(),
        normalized: FxHashMap::default(),
        values: Vec::new(),
        warnings,
        advised: FxHashSet::default(),
    };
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

/// The entries of a section, by name.
type Section<'a> = IndexMap<&'a str, Entry<'a>, FxBuildHasher>;

/// One definition in a section, such as a variable's.
#[derive(Clone, Copy)]
struct Entry<'a> {
    /// Its name, at which errors about all of it point.
    key: &'a Node<'a>,
    body: &'a Node<'a>,
}

struct Reader<'a> {
    source: &'a Source<'a>,
    instance: Instance,
    namer: Namer,
    /// The variables, and the values of the external ones.
    meanings: FxHashMap<&'a str, Meaning>,
    /// The names in `meanings`, by the form that those have in Python.
    normalized: FxHashMap<String, &'a str>,
    /// The values of each variable.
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
        if node.is_plain()
            && let Some((doubt, help)) = scalar::doubt(text, &item)
        {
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

    /// The value of `key` in the body of `entry`.
    fn required(&self, entry: Entry<'a>, key: &str) -> Result<&'a Node<'a>, Diagnostic> {
        entry.body.get(key).ok_or_else(|| {
            let name = entry.key.text().unwrap_or_default();
            self.source.error(entry.key, format!("`{name}` needs `{key}`"))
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
        for (name, body) in node.entries() {
            let text = self.storable(name)?;
            if section.insert(text, Entry { key: name, body }).is_some() {
                self.warn(
                    name,
                    format!("`{text}` is defined twice; the later counts, as in pyDCOP"),
                );
            }
        }
        Ok(section)
    }

    fn read_heading(&mut self, root: &Node) -> Result<(), Diagnostic> {
        let cause = "a pyDCOP file needs `objective: min` or `objective: max`";
        let Some(objective) = root.get("objective") else {
            return Err(self.source.error(root, cause).help(PARTS));
        };
        let word = objective.text().unwrap_or_default().trim().to_lowercase();
        self.instance.objective = word.parse().map_err(|_| self.source.error(objective, cause))?;
        self.instance.title = root.get("name").and_then(prose);
        self.instance.note = root.get("description").and_then(prose);
        let mut seen = FxHashSet::default();
        for (key, _) in root.entries() {
            if !seen.insert(key.text()) {
                self.warn(key, "this section is there twice; the later counts, as in pyDCOP");
            }
        }
        Ok(())
    }

    fn read_variables(&mut self, root: &'a Node<'a>) -> Result<Section<'a>, Diagnostic> {
        let domains = self.section(root, "domains")?;
        let variables = self.section(root, "variables")?;
        let source = self.source;
        if let Some((_, entry)) = variables.get_index(MAX_VARIABLES) {
            let cause = format!("an instance may have at most {MAX_VARIABLES} variables");
            return Err(source.error(entry.key, cause));
        }
        // A faulty domain matters only if a variable uses it.
        let mut read: FxHashMap<&str, Rc<Values>> = FxHashMap::default();
        for (&text, &entry) in &variables {
            let reference = self.required(entry, "domain")?;
            let name = reference.text().unwrap_or_default();
            if !read.contains_key(name) {
                let Some(&domain) = domains.get(name) else {
                    let error =
                        source.error(reference, format!("the domain `{name}` is not defined"));
                    return Err(if domains.is_empty() { error.help(PARTS) } else { error });
                };
                let values = self.read_values(self.required(domain, "values")?)?;
                read.insert(name, Rc::new(values));
            }
            self.define(text, Meaning::Variable(VarId(self.values.len())));
            self.values.push(read[name].clone());
            // `read_owners` puts the real owner in.
            let domain = read[name].domain.clone();
            self.instance.variables.push(Variable::new(self.namer.name(text), AgentId(0), domain));
        }
        if let Some(noise) = variables.values().find_map(|entry| entry.body.get("noise_level")) {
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

/// A title or a note, without the characters that an `.lp` file cannot hold.
fn prose(node: &Node) -> Option<String> {
    let text = node.text()?.trim().replace("\r\n", "\n").replace('\r', "\n").replace('\0', " ");
    if text.is_empty() { None } else { Some(text) }
}

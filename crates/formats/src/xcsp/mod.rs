//! XCSP 2.1, as FRODO reads it. The `nb…` counts and `arity` are often wrong in
//! files that work, so only the content is trusted.

mod constraints;
mod domain;
mod expression;
mod intension;
mod names;
mod relation;
mod xml;

use dpop_asp::{Budget, Diagnostic};
use dpop_model::{
    Agent, AgentId, Instance, MAX_VARIABLES, Name, Namer, Objective, VarId, Variable,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Loaded;
use crate::other_formats::READ;
use domain::read_domain;
pub(crate) use names::instruction;
use xml::{Element, Word, Xml};

pub(crate) fn read(text: &str, file: u32, budget: &Budget) -> Result<Loaded, Diagnostic> {
    let xml = Xml::parse(text, file)?;
    let root = xml.root();
    if let Some(element) = xml.inclusion() {
        let cause = "this looks like a file with XInclude, which is not a format that we read";
        let help = format!("put the files together first, as `xmllint --xinclude` does; {READ}");
        return Err(Diagnostic::error(cause, element.span()).help(help));
    }
    if root.tag() != "instance" {
        return Err(Diagnostic::error(
            format!("an XCSP file starts with `<instance>`, not `<{}>`", root.tag()),
            root.span(),
        ));
    }
    if let Some(section) =
        root.children("probabilities").find(|section| section.children("probability").count() > 0)
    {
        return Err(Diagnostic::error(
            "stochastic variables (`<probabilities>`) are not supported",
            section.span(),
        ));
    }
    let mut reader = Reader {
        root,
        instance: Instance::default(),
        namer: Namer::avoiding_vocabulary(),
        agent_names: FxHashMap::default(),
        variable_names: FxHashMap::default(),
        originals: names::originals(&xml)?,
        warnings: Vec::new(),
    };
    reader.check_tags();
    reader.read_presentation();
    let variables = reader.read_variables()?;
    reader.read_constraints(&variables, budget)?;
    Ok(Loaded { instance: reader.instance, warnings: reader.warnings })
}

struct Reader<'a> {
    root: Element<'a>,
    instance: Instance,
    namer: Namer,
    /// The names that have been given, by their texts.
    agent_names: FxHashMap<String, Name>,
    variable_names: FxHashMap<String, Name>,
    /// The name that an ID stands for, where our writer has said so.
    originals: FxHashMap<&'a str, String>,
    warnings: Vec<Diagnostic>,
}

/// Each variable's id, and the name of its domain.
type Variables<'a> = FxHashMap<&'a str, (VarId, &'a str)>;

/// Each section, and the tags of its items.
const SECTIONS: [(&str, &[&str]); 8] = [
    ("agents", &["agent"]),
    ("domains", &["domain"]),
    ("variables", &["variable"]),
    ("relations", &["relation"]),
    ("predicates", &["predicate", "function"]),
    ("functions", &["predicate", "function"]),
    ("constraints", &["constraint"]),
    ("probabilities", &["probability"]),
];

#[derive(Clone, Copy)]
enum Named {
    Agent,
    Variable,
}

impl<'a> Reader<'a> {
    /// An element in the wrong place, or misspelt, would drop out unnoticed.
    fn check_tags(&mut self) {
        let is_section =
            |tag: &str| tag == "presentation" || SECTIONS.iter().any(|(known, _)| *known == tag);
        if let Some(stray) = self.root.child_tags().find(|tag| !is_section(tag.text)) {
            self.warn_of_stray(stray, "instance");
        }
        for (section, items) in SECTIONS {
            let mut tags = self.root.children(section).flat_map(Element::child_tags);
            if let Some(stray) = tags.find(|tag| !items.contains(&tag.text)) {
                self.warn_of_stray(stray, section);
            }
        }
    }

    fn warn_of_stray(&mut self, tag: Word, parent: &str) {
        let doubt = format!("`<{}>` is ignored: it has no meaning in `<{parent}>`", tag.text);
        self.warnings.push(Diagnostic::warning(doubt, tag.span));
    }

    fn read_presentation(&mut self) {
        let attribute =
            |name| self.root.children("presentation").find_map(|element| element.attribute(name));
        self.instance.objective = Objective::Min;
        if let Some(word) = attribute("maximize") {
            if word.text.eq_ignore_ascii_case("true") {
                self.instance.objective = Objective::Max;
            } else if !word.text.eq_ignore_ascii_case("false") {
                let doubt =
                    format!("`{}` is not `true`, so costs are minimized, as in FRODO", word.text);
                self.warnings.push(Diagnostic::warning(doubt, word.span));
            }
        }
        if let Some(name) = attribute("name")
            && !["", "?"].contains(&name.text)
        {
            self.instance.title = Some(name.text.to_owned());
        }
    }

    fn read_variables(&mut self) -> Result<Variables<'a>, Diagnostic> {
        let mut domains = FxHashMap::default();
        for element in self.root.items("domains", "domain") {
            // A faulty domain matters only if a variable uses it.
            define(&mut domains, element, read_domain(element))?;
        }
        let mut agents: FxHashMap<&str, AgentId> = FxHashMap::default();
        for element in self.root.items("agents", "agent") {
            self.agent(element.required("name")?.text, &mut agents);
        }
        let owners = self
            .root
            .items("variables", "variable")
            .filter_map(|element| element.attribute("agent"));
        let mut agent_names: FxHashSet<String> =
            owners.map(|word| word.text).chain(agents.keys().copied()).map(str::to_owned).collect();
        let mut variables = Variables::default();
        for element in self.root.items("variables", "variable") {
            let text = element.required("name")?.text;
            let domain_name = element.required("domain")?;
            if variables.len() == MAX_VARIABLES {
                return Err(Diagnostic::error(
                    format!("an instance may have at most {MAX_VARIABLES} variables"),
                    element.span(),
                ));
            }
            if let Some(kind) = element.attribute("type").filter(|kind| kind.text == "random") {
                return Err(kind.error("stochastic variables are not supported"));
            }
            let domain = lookup(&domains, "domain", domain_name)?.clone()?;
            let name = self.name(Named::Variable, text);
            let owner = match element.attribute("agent").filter(|word| !word.text.is_empty()) {
                Some(owner) => self.agent(owner.text, &mut agents),
                None => {
                    // It gets an agent of its own, whose name no other may have.
                    let mut own = text.to_owned();
                    while !agent_names.insert(own.clone()) {
                        own.push('\'');
                    }
                    self.add_agent(&own)
                }
            };
            let id = VarId(self.instance.variables.len());
            define(&mut variables, element, (id, domain_name.text))?;
            self.instance.variables.push(Variable::new(name, owner, domain));
        }
        if variables.is_empty() {
            return Err(Diagnostic::error(
                "this instance has no `<variable>` in a `<variables>` section",
                self.root.span(),
            ));
        }
        Ok(variables)
    }

    /// An agent and a variable that are called the same get the same term.
    fn name(&mut self, kind: Named, id: &str) -> Name {
        let text = self.originals.get(id).map_or(id, String::as_str);
        let (own_kind, other_kind) = match kind {
            Named::Agent => (&mut self.agent_names, &self.variable_names),
            Named::Variable => (&mut self.variable_names, &self.agent_names),
        };
        if own_kind.contains_key(text) {
            // Two agents, or two variables, must still be told apart.
            return self.namer.name(text);
        }
        let name = other_kind.get(text).cloned().unwrap_or_else(|| self.namer.name(text));
        own_kind.insert(text.to_owned(), name.clone());
        name
    }

    /// The agent called `name`, which is added if it is new.
    fn agent(&mut self, name: &'a str, agents: &mut FxHashMap<&'a str, AgentId>) -> AgentId {
        *agents.entry(name).or_insert_with(|| self.add_agent(name))
    }

    fn add_agent(&mut self, name: &str) -> AgentId {
        let name = self.name(Named::Agent, name);
        self.instance.agents.push(Agent { name, position: None });
        AgentId(self.instance.agents.len() - 1)
    }
}

fn integer(word: Word) -> Result<i64, Diagnostic> {
    let parsed = word.text.parse().or_else(|_| word.text.replace('−', "-").parse());
    parsed.map_err(|_| word.error(format!("expected an integer, found `{}`", word.text)))
}

/// Files `item` under the element's name, which must be new.
fn define<'a, T>(
    known: &mut FxHashMap<&'a str, T>,
    element: Element<'a>,
    item: T,
) -> Result<(), Diagnostic> {
    let name = element.required("name")?;
    if known.insert(name.text, item).is_some() {
        return Err(name.error(format!("the {} `{}` is defined twice", element.tag(), name.text)));
    }
    Ok(())
}

fn lookup<'m, T>(
    known: &'m FxHashMap<&str, T>,
    kind: &str,
    name: Word,
) -> Result<&'m T, Diagnostic> {
    known
        .get(name.text)
        .ok_or_else(|| name.error(format!("the {kind} `{}` is not defined", name.text)))
}

//! XCSP 2.1, as FRODO reads it. The `nb…` counts and `arity` are often wrong in
//! files that work, so only the content is trusted.

mod constraints;
mod expression;
mod intension;
mod names;
mod relation;
mod xml;

use dpop_asp::{Budget, Diagnostic, Value};
use dpop_model::{
    Agent, AgentId, Domain, Instance, MAX_VARIABLES, Name, Namer, Objective, VarId, Variable,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Loaded;
use crate::other_formats::READ;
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
        names: Default::default(),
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
    /// Those of agents, and those of variables.
    names: [FxHashMap<String, Name>; 2],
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
        let root = self.root;
        let is_section =
            |tag: &str| tag == "presentation" || SECTIONS.iter().any(|one| one.0 == tag);
        let strays = SECTIONS.iter().filter_map(|&(section, items)| {
            let mut tags = root.children(section).flat_map(Element::child_tags);
            Some((tags.find(|tag| !items.contains(&tag.text))?, section))
        });
        let outer =
            root.child_tags().find(|tag| !is_section(tag.text)).map(|tag| (tag, "instance"));
        self.warnings.extend(outer.into_iter().chain(strays).map(|(tag, parent)| {
            let doubt = format!("`<{}>` is ignored: it has no meaning in `<{parent}>`", tag.text);
            Diagnostic::warning(doubt, tag.span)
        }));
    }

    fn read_presentation(&mut self) {
        let attribute =
            |name| self.root.children("presentation").find_map(|element| element.attribute(name));
        let maximize =
            attribute("maximize").is_some_and(|word| word.text.eq_ignore_ascii_case("true"));
        let is_odd = |word: &Word| !maximize && !word.text.eq_ignore_ascii_case("false");
        self.warnings.extend(attribute("maximize").filter(is_odd).map(|word| {
            let doubt =
                format!("`{}` is not `true`, so costs are minimized, as in FRODO", word.text);
            Diagnostic::warning(doubt, word.span)
        }));
        self.instance.objective = if maximize { Objective::Max } else { Objective::Min };
        self.instance.title = attribute("name")
            .map(|word| word.text.to_owned())
            .filter(|name| !["", "?"].contains(&name.as_str()));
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
                    let mut own = text.to_owned();
                    while !agent_names.insert(own.clone()) {
                        own.push('\'');
                    }
                    let name = self.name(Named::Agent, &own);
                    self.instance.agents.push(Agent { name, position: None });
                    AgentId(self.instance.agents.len() - 1)
                }
            };
            define(
                &mut variables,
                element,
                (VarId(self.instance.variables.len()), domain_name.text),
            )?;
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
        let kind = kind as usize;
        let shared =
            self.names[1 - kind].get(text).filter(|_| !self.names[kind].contains_key(text));
        let name = shared.cloned().unwrap_or_else(|| self.namer.name(text));
        self.names[kind].entry(text.to_owned()).or_insert_with(|| name.clone());
        name
    }

    /// The agent called `name`, which is added if it is new.
    fn agent(&mut self, name: &'a str, agents: &mut FxHashMap<&'a str, AgentId>) -> AgentId {
        *agents.entry(name).or_insert_with(|| {
            let name = self.name(Named::Agent, name);
            self.instance.agents.push(Agent { name, position: None });
            AgentId(self.instance.agents.len() - 1)
        })
    }
}

fn read_domain(element: Element) -> Result<Domain, Diagnostic> {
    let mut ranges = Vec::new();
    let mut words = element.words().peekable();
    while let Some(word) = words.next() {
        // A range may be written `0..5`, or with spaces around its dots.
        let mut text = word.text.to_owned();
        while let Some(next) =
            words.next_if(|next| text.ends_with("..") || next.text.starts_with(".."))
        {
            text.push_str(next.text);
        }
        let (low, high) = text.split_once("..").unwrap_or((&text, &text));
        let low = integer(Word { text: low, ..word })?;
        let high = integer(Word { text: high, ..word })?;
        Domain::interval(low, high).map_err(|error| word.error(format!("`{text}`: {error}")))?;
        ranges.push((low, high));
    }
    // XCSP gives the values no order of their own, so they rise.
    ranges.sort_unstable();
    let mut next = i64::MIN;
    let values = ranges.iter().flat_map(|&(low, high)| {
        let from = low.max(next);
        next = next.max(high.saturating_add(1));
        (from..=high).map(Value::Int)
    });
    let domain = if let [(low, high)] = ranges[..] {
        Domain::interval(low, high)
    } else {
        Domain::new(values)
    };
    domain.map_err(|error| Diagnostic::error(error.to_string(), element.span()))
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
    match known.insert(name.text, item) {
        None => Ok(()),
        Some(_) => {
            Err(name.error(format!("the {} `{}` is defined twice", element.tag(), name.text)))
        }
    }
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

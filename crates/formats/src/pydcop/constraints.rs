//! Reads the constraints, and the variables' cost functions.

use dpop_asp::{Budget, Diagnostic};
use dpop_model::{Constraint, Decimal, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::python::{self, Code, Meaning, Remark};
use super::yaml::Node;
use super::{Entry, Reader, Section};
use crate::formula::{Column, Definition, Expander, Item};

/// A constraint that waits until the file's decimal places are known.
struct Pending<'a> {
    name: String,
    node: &'a Node<'a>,
    scope: Vec<VarId>,
    definition: Definition,
}

impl<'a> Reader<'a> {
    pub(super) fn read_constraints(
        &mut self,
        root: &'a Node<'a>,
        variables: &Section<'a>,
        budget: &Budget,
    ) -> Result<(), Diagnostic> {
        let constraints = self.section(root, "constraints")?;
        let source = self.source;
        let mut expander = Expander::new(self.instance.objective);
        let mut pending = Vec::new();
        let mut names: FxHashSet<String> =
            constraints.keys().map(|&name| name.to_owned()).collect();
        for (index, (variable, entry)) in variables.iter().enumerate() {
            let Some(node) = entry.body.get("cost_function") else { continue };
            let mut name = format!("{variable}_cost");
            while !names.insert(name.clone()) {
                name.push('\'');
            }
            let (scope, definition) =
                self.intention(&name, node, None, Some(VarId(index)), &mut expander)?;
            pending.push(Pending { name, node, scope, definition });
        }
        for (name, entry) in constraints {
            pending.push(self.constraint(name, entry, &mut expander)?);
        }
        let places = pending.iter().map(|constraint| constraint.definition.places());
        self.instance.decimals = places.max().unwrap_or(0);
        let rounded = pending.iter().find(|constraint| constraint.definition.was_rounded());
        if let Some(Pending { name, node, .. }) = rounded {
            let places = Decimal::MAX_PLACES;
            let doubt = format!("costs are rounded to {places} decimal places, first in `{name}`");
            self.warn(node, doubt);
        }
        for Pending { name, node, scope, definition } in pending {
            let name = self.namer.name(&name);
            let utilities =
                definition.utilities(&name, &self.columns(&scope), self.instance.decimals, budget);
            let utilities = utilities.map_err(|cause| source.error(node, cause))?;
            self.instance.constraints.push(Constraint::new(name, scope, utilities));
        }
        Ok(())
    }

    fn constraint(
        &mut self,
        name: &str,
        entry: Entry<'a>,
        expander: &mut Expander,
    ) -> Result<Pending<'a>, Diagnostic> {
        if let Some(file) = entry.body.get("source") {
            let cause = format!("`{name}` has a `source:` file of Python, which is not supported");
            let help = "write the function in `function:` itself";
            return Err(self.source.error(file, cause).help(help));
        }
        let kind = self.required(entry, "type")?;
        let (scope, definition) = match kind.text().unwrap_or_default() {
            "extensional" => self.extensional(name, entry, expander)?,
            "intention" => {
                let function = self.required(entry, "function")?;
                self.intention(name, function, entry.body.get("partial"), None, expander)?
            }
            other => {
                let cause = format!("the type `{other}` is not `intention` or `extensional`");
                return Err(self.source.error(kind, cause));
            }
        };
        Ok(Pending { name: name.to_owned(), node: entry.key, scope, definition })
    }

    fn columns(&self, scope: &[VarId]) -> Vec<Column<'_>> {
        scope
            .iter()
            .map(|&id| Column::new(&self.instance[id], self.values[id.0].items.as_deref()))
            .collect()
    }

    /// A function that reads no variable is put on `home`, or failing that, on the first one.
    fn intention(
        &mut self,
        name: &str,
        function: &Node,
        partial: Option<&Node>,
        home: Option<VarId>,
        expander: &mut Expander,
    ) -> Result<(Vec<VarId>, Definition), Diagnostic> {
        let source = self.source;
        let text = function.text().ok_or_else(|| {
            source.error(function, "a function must be a text of Python: put it in quotes")
        })?;
        // YAML reads a lone number before Python sees it.
        let number = match function.item() {
            Ok(Item::Int(_)) => Some(self.item(function)?.to_string()),
            Ok(Item::Float(number)) if number.is_infinite() => Some(format!("float('{number}')")),
            _ => None,
        };
        let fixed = match partial {
            Some(node) => self.partial(name, node)?,
            None => FxHashMap::default(),
        };
        let meaning = |word: &str| match fixed.get(word) {
            Some(item) => Some(Meaning::Constant(item.clone())),
            None => self.meaning(word),
        };
        // A number has been spelt anew, so its bytes are not the file's.
        let place = |range| {
            if number.is_some() {
                source.span(function)
            } else {
                source.span_within(function, range)
            }
        };
        let parsed = python::parse(number.as_deref().unwrap_or(text), &meaning);
        let Code { mut scope, formula, doubts } = parsed.map_err(|Remark { range, words }| {
            Diagnostic::error(format!("in `{name}`: {words}"), place(range))
        })?;
        for Remark { range, words } in doubts {
            self.warnings.push(Diagnostic::warning(format!("in `{name}`: {words}"), place(range)));
        }
        if scope.is_empty() {
            scope.push(home.unwrap_or(VarId(0)));
            if home.is_none() {
                let first = &self.instance[scope[0]].name;
                self.warn(
                    function,
                    format!("`{name}` reads no variable, so it is put on `{first}`"),
                );
            }
        }
        let columns = self.columns(&scope);
        let mut warnings = Vec::new();
        let definition =
            expander.define(&formula, &columns, name, &|| source.span(function), &mut warnings)?;
        self.warnings.extend(warnings);
        Ok((scope, definition))
    }

    /// The values that `partial` gives, by their names in Python.
    fn partial(&mut self, name: &str, node: &Node) -> Result<FxHashMap<String, Item>, Diagnostic> {
        let mut fixed = FxHashMap::default();
        for (key, value) in node.entries() {
            fixed.insert(python::normalized(key.text().unwrap_or_default()), self.item(value)?);
        }
        if !fixed.is_empty() {
            let doubt = format!(
                "`partial` fixes variables of `{name}`, as pyDCOP's manual says; its loader ignores `partial`"
            );
            self.warn_once(node, doubt, "write the values into the function");
        }
        Ok(fixed)
    }
}

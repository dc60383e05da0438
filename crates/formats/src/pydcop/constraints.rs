//! Reads the constraints, and the variables' cost functions.

use dpop_asp::{Budget, Diagnostic};
use dpop_model::{Constraint, Decimal, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::python::{self, Code, Meaning};
use super::yaml::Node;
use super::{Reader, Section};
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
        for (index, (variable, (_, entry))) in variables.iter().enumerate() {
            let Some(node) = entry.get("cost_function") else { continue };
            let mut name = format!("{variable}_cost");
            while !names.insert(name.clone()) {
                name.push('\'');
            }
            let (scope, definition) =
                self.intention(&name, node, None, Some(VarId(index)), &mut expander)?;
            pending.push(Pending { name, node, scope, definition });
        }
        for (name, entry @ (node, body)) in constraints {
            if let Some(file) = body.get("source") {
                return Err(source
                    .error(
                        file,
                        format!("`{name}` has a `source:` file of Python, which is not supported"),
                    )
                    .help("write the function in `function:` itself"));
            }
            let kind = self.required(entry, "type")?;
            let (scope, definition) = match kind.text().unwrap_or_default() {
                "extensional" => self.extensional(name, entry, &mut expander)?,
                "intention" => self.intention(
                    name,
                    self.required(entry, "function")?,
                    body.get("partial"),
                    None,
                    &mut expander,
                )?,
                other => {
                    return Err(source.error(
                        kind,
                        format!("the type `{other}` is not `intention` or `extensional`"),
                    ));
                }
            };
            pending.push(Pending { name: name.to_owned(), node, scope, definition });
        }
        self.instance.decimals =
            pending.iter().map(|one| one.definition.places()).max().unwrap_or(0);
        if let Some(Pending { name, node, .. }) =
            pending.iter().find(|one| one.definition.was_rounded())
        {
            self.warn(
                node,
                format!(
                    "costs are rounded to {} decimal places, first in `{name}`",
                    Decimal::MAX_PLACES
                ),
            );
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
        let fixed = partial.map(|node| self.partial(name, node)).transpose()?.unwrap_or_default();
        let meaning = |word: &str| {
            fixed.get(word).cloned().map(Meaning::Constant).or_else(|| self.meaning(word))
        };
        let place = |range| match number {
            Some(_) => source.span(function),
            None => source.span_within(function, range),
        };
        let Code { mut scope, formula, doubts } =
            python::parse(number.as_deref().unwrap_or(text), &meaning).map_err(
                |(range, cause)| Diagnostic::error(format!("in `{name}`: {cause}"), place(range)),
            )?;
        self.warnings.extend(doubts.into_iter().map(|(range, doubt)| {
            Diagnostic::warning(format!("in `{name}`: {doubt}"), place(range))
        }));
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

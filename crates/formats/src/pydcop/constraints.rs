//! Reads the constraints, and the variables' cost functions.

use dpop_asp::{Budget, Diagnostic};
use dpop_model::{Constraint, Decimal, VarId};
use rustc_hash::FxHashSet;

use super::python::{self, Meaning};
use super::yaml::Node;
use super::{Reader, Section};
use crate::formula::{Column, Definition, Expander};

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
        let (constraints, source) = (self.section(root, "constraints")?, self.source);
        let (mut expander, mut pending) = (Expander::new(self.instance.objective), Vec::new());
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
            self.instance.constraints.push(Constraint { name, scope, utilities });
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
        let fixed = partial.map(Node::entries).unwrap_or_default();
        if let Some((_, value)) = fixed.iter().find(|(_, value)| value.item().is_none()) {
            return Err(source.error(value, "`partial` needs one value for each variable"));
        }
        let meaning = |word: &str| {
            let given = fixed
                .iter()
                .rfind(|(key, _)| key.text() == Some(word))
                .and_then(|(_, value)| value.item());
            let variable = || self.variables.get(word).copied().map(Meaning::Variable);
            given
                .map(Meaning::Constant)
                .or_else(variable)
                .or_else(|| self.constants.get(word).cloned().map(Meaning::Constant))
        };
        let parsed = python::parse(text, &meaning, home.unwrap_or(VarId(0)));
        let (scope, formula, is_constant) = parsed.map_err(|(range, cause)| {
            Diagnostic::error(format!("in `{name}`: {cause}"), source.span_within(function, range))
        })?;
        if is_constant && home.is_none() {
            self.warn(
                function,
                format!(
                    "`{name}` reads no variable, so it is put on `{}`",
                    self.instance[scope[0]].name
                ),
            );
        }
        let definition = expander.define(
            &formula,
            &self.columns(&scope),
            name,
            &|| source.span(function),
            &mut Vec::new(),
        )?;
        Ok((scope, definition))
    }
}

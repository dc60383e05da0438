//! Reads the `<constraint>` elements.

use dpop_asp::{Budget, Diagnostic, Relation};
use dpop_model::{Constraint, Utilities};
use rustc_hash::{FxHashMap, FxHashSet};

use super::intension::Intensions;
use super::relation::Listed;
use super::xml::{Element, Word};
use super::{Reader, Variables, define, lookup};
use crate::formula::{Column, Expander};

impl Reader<'_> {
    pub(super) fn read_constraints(
        &mut self,
        variables: &Variables,
        budget: &Budget,
    ) -> Result<(), Diagnostic> {
        let mut relations = FxHashMap::default();
        for element in self.root.items("relations", "relation") {
            let listed = Listed::read(element, self.instance.objective, &mut self.warnings)?;
            define(&mut relations, element, listed)?;
        }
        self.instance.decimals = relations.values().map(Listed::places).max().unwrap_or(0);
        self.warn_of_ignored_attributes();

        // Constraints with the same relation and the same domains share one table.
        let mut tables: FxHashMap<(&str, Vec<&str>), Relation> = FxHashMap::default();
        let mut names = FxHashSet::default();
        let intensions = Intensions::read(self.root)?;
        let mut expander = Expander::new(self.instance.objective);
        for element in self.root.items("constraints", "constraint") {
            let written = element.required("scope")?;
            let reference = element.required("reference")?;
            let mut scope = Vec::new();
            let mut domain_names = Vec::new();
            for text in written.text.split_whitespace() {
                let &(id, domain_name) = lookup(variables, "variable", Word { text, ..written })?;
                scope.push(id);
                domain_names.push(domain_name);
            }
            let text = self.unique_name(element, reference, &mut names);
            let name = self.namer.name(self.originals.get(&*text).unwrap_or(&text));
            let Some(listed) = relations.get(reference.text) else {
                let (scope, formula) = intensions.bind(
                    element,
                    scope,
                    variables,
                    &self.instance,
                    &mut self.warnings,
                )?;
                let columns: Vec<_> =
                    scope.iter().map(|&id| Column::new(&self.instance[id], None)).collect();
                let definition = expander.define(
                    &formula,
                    &columns,
                    &text,
                    &|| reference.span,
                    &mut self.warnings,
                )?;
                let utilities = definition
                    .utilities(&name, &columns, self.instance.decimals, budget)
                    .map_err(|cause| reference.error(cause))?;
                self.instance.constraints.push(Constraint::new(name, scope, utilities));
                continue;
            };
            let key = (reference.text, domain_names);
            let table = match tables.get(&key) {
                Some(table) => table.clone(),
                None => listed.table(
                    self.instance.domains(&scope),
                    written,
                    self.instance.decimals,
                    &mut expander,
                    budget,
                )?,
            };
            tables.insert(key, table.clone());
            self.instance.constraints.push(Constraint::new(name, scope, Utilities::Table(table)));
        }
        Ok(())
    }

    /// Nothing refers to a constraint by name, so files repeat and omit them.
    fn unique_name(
        &self,
        element: Element,
        reference: Word,
        taken: &mut FxHashSet<String>,
    ) -> String {
        let given = element.attribute("name").filter(|word| !word.text.is_empty());
        let mut name = given.unwrap_or(reference).text.to_owned();
        while !taken.insert(name.clone()) {
            name = format!("{name} ({})", self.instance.constraints.len() + 1);
        }
        name
    }

    fn warn_of_ignored_attributes(&mut self) {
        for name in ["initialCost", "maximalCost"] {
            let mut sections = self.root.children("constraints");
            if let Some(word) = sections.find_map(|section| section.attribute(name)) {
                let doubt = format!("`{name}` is ignored, as in FRODO");
                self.warnings.push(Diagnostic::warning(doubt, word.span));
            }
        }
        let mut constraints = self.root.items("constraints", "constraint");
        if let Some(word) = constraints.find_map(|element| element.attribute("agent")) {
            let doubt = "`agent` on a constraint is ignored: every agent in its scope knows it";
            self.warnings.push(Diagnostic::warning(doubt, word.span));
        }
    }
}

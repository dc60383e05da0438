//! Reads the `<constraint>` elements.

use dpop_asp::{Budget, Diagnostic, Relation};
use dpop_model::{Constraint, Utilities, VarId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::intension::Intensions;
use super::relation::Listed;
use super::xml::Word;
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
            define(
                &mut relations,
                element,
                Listed::read(element, self.instance.objective, &mut self.warnings)?,
            )?;
        }
        self.instance.decimals = relations.values().map(Listed::places).max().unwrap_or(0);
        let root = self.root;
        let sections = || root.children("constraints");
        self.ignore(
            sections().find_map(|section| section.attribute("initialCost")),
            "`initialCost` is ignored, as in FRODO",
        );
        self.ignore(
            sections().find_map(|section| section.attribute("maximalCost")),
            "`maximalCost` is ignored, as in FRODO",
        );
        let owned = self
            .root
            .items("constraints", "constraint")
            .find_map(|element| element.attribute("agent"));
        self.ignore(owned, "`agent` on a constraint is ignored: every agent in its scope knows it");

        // Constraints with the same relation and the same domains share one table.
        let mut tables: FxHashMap<(&str, Vec<&str>), Relation> = FxHashMap::default();
        let mut names = FxHashSet::default();
        let intensions = Intensions::read(self.root)?;
        let mut expander = Expander::new(self.instance.objective);
        for element in self.root.items("constraints", "constraint") {
            let written = element.required("scope")?;
            let reference = element.required("reference")?;
            let columns = written
                .text
                .split_whitespace()
                .map(|text| lookup(variables, "variable", Word { text, ..written }).copied());
            let (scope, domain_names): (Vec<VarId>, Vec<&str>) =
                columns.collect::<Result<_, _>>()?;
            // Nothing refers to a constraint by name, so files repeat and omit them.
            let mut text = element
                .attribute("name")
                .filter(|word| !word.text.is_empty())
                .unwrap_or(reference)
                .text
                .to_owned();
            while !names.insert(text.clone()) {
                text = format!("{text} ({})", self.instance.constraints.len() + 1);
            }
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

    fn ignore(&mut self, word: Option<Word>, message: &str) {
        self.warnings.extend(word.map(|word| Diagnostic::warning(message, word.span)));
    }
}

//! Says what a file has and an instance cannot hold, such as capacities, routes and unknown keys.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::Reader;
use super::owners::listed_agents;
use super::yaml::Node;

pub(crate) const SECTIONS: [&str; 11] = [
    "name",
    "objective",
    "description",
    "domains",
    "variables",
    "constraints",
    "agents",
    "external_variables",
    "distribution_hints",
    "hosting_costs",
    "routes",
];

/// For each section, the keys of its entries that are read, or that only name something.
const READ: [(&str, &[&str]); 5] = [
    ("domains", &["values", "type"]),
    ("variables", &["domain", "initial_value", "cost_function", "noise_level"]),
    ("external_variables", &["domain", "initial_value"]),
    ("constraints", &["type", "function", "source", "variables", "values", "default", "partial"]),
    ("agents", &[]),
];

/// The warning names at most so many things.
const MAX_NAMED: usize = 8;

/// Each thing that is left out, with the place where it first occurs.
type LeftOut<'a> = IndexMap<String, &'a Node<'a>, FxBuildHasher>;

impl<'a> Reader<'a> {
    pub(super) fn check_keys(&mut self, root: &'a Node<'a>) {
        let mut left_out = LeftOut::default();
        for (section, known) in READ {
            for (_, entry) in root.get(section).iter().flat_map(|section| section.entries()) {
                self.check_map(entry, known, &mut left_out);
            }
        }
        for (key, section) in root.entries() {
            let is_lost = match key.text() {
                Some("routes") => !section.is_null(),
                Some("hosting_costs") => !names_only_owners(section),
                _ => false,
            };
            if is_lost {
                left_out.insert(format!("`{}`", key.text().unwrap_or_default()), key);
            }
        }
        for (_, costs) in root.get("hosting_costs").iter().flat_map(|all| all.entries()) {
            // The section is named as a whole, so only a slip in it is news.
            self.check_map(costs, &["computations"], &mut LeftOut::default());
        }
        if let Some(hints) = root.get("distribution_hints") {
            self.check_map(hints, &["must_host"], &mut left_out);
        }
        self.check_map(root, &SECTIONS, &mut left_out);

        let kept: FxHashSet<_> =
            self.instance.agents.iter().map(|agent| agent.name.to_string()).collect();
        let is_lost = |node: &&Node| node.text().is_some_and(|name| !kept.contains(name));
        if let Some(first) = listed_agents(root).into_iter().find(is_lost) {
            left_out.insert("the listed agents that own no variable".to_owned(), first);
        }
        self.warn_of(&left_out);
    }

    /// A key that looks like a slip gets a warning of its own.
    fn check_map(&mut self, map: &'a Node<'a>, known: &[&str], left_out: &mut LeftOut<'a>) {
        for (key, value) in map.entries() {
            let Some(text) = key.text().filter(|text| !known.contains(text)) else { continue };
            if let Some(meant) = known.iter().find(|other| is_slip_for(text, other)) {
                self.warn(key, format!("`{text}` is ignored, as in pyDCOP; is `{meant}` meant?"));
            } else if !value.is_null() {
                left_out.entry(format!("`{text}`")).or_insert(key);
            }
        }
    }

    fn warn_of(&mut self, left_out: &LeftOut) {
        let Some((_, place)) = left_out.first() else { return };
        let mut names: Vec<&str> = left_out.keys().take(MAX_NAMED).map(String::as_str).collect();
        if left_out.len() > MAX_NAMED {
            names.push("and more");
        }
        self.warn(
            place,
            format!("an instance has no place for this, so it is left out: {}", names.join(", ")),
        );
    }
}

/// Whether `typed` is within one edit of `key` for each five of its letters, and two at most.
fn is_slip_for(typed: &str, key: &str) -> bool {
    typed.len().abs_diff(key.len()) <= 2
        && strsim::osa_distance(&typed.to_lowercase(), key) <= key.len().min(10) / 5
}

/// Whether all that `hosting_costs` has are costs of 0, which say who owns a variable.
fn names_only_owners(hosting_costs: &Node) -> bool {
    for (_, costs) in hosting_costs.entries() {
        let Some(listed) = costs.get("computations") else { return false };
        let are_free = listed.entries().iter().all(|(_, cost)| cost.text() == Some("0"));
        if !are_free || costs.entries().len() > 1 {
            return false;
        }
    }
    true
}

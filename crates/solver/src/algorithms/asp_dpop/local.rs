//! All that goes into an agent's programs: its share of the problem, and its children's messages.

use std::cell::OnceCell;
use std::rc::Rc;

use dpop_asp::{Hints, Limit, Signature, Span, Value};
use dpop_model::{ConstraintId, Module};

use super::definitions::Definitions;
use super::names::Names;
use super::variables::Variables;
use crate::algorithms::common::pseudo_tree::Place;
use crate::algorithms::common::share::Share;
use crate::runtime::Agent;
use crate::table::{Dimension, Message, ProgramMessage, Source};

#[derive(Clone)]
pub(crate) struct LocalProblem {
    pub module: Rc<Module>,
    pub names: Names,
    pub place: Place,
    /// The message of each child, in the order of `place.children`.
    pub children: Vec<Message>,
    /// This field and the next three are those of its [`Share`].
    pub constraints: Vec<ConstraintId>,
    pub separator: Vec<Dimension>,
    pub own: Vec<Dimension>,
    pub sources: Vec<Source>,
    /// What its UTIL program has found by a long search, which its VALUE program tries first.
    pub hints: OnceCell<Hints>,
    definitions: OnceCell<Rc<Definitions>>,
    variables: OnceCell<Rc<Variables>>,
}

impl LocalProblem {
    /// The paper's `compute_separator` and `compute_related_constraints`.
    pub(crate) fn new(
        agent: &Agent,
        names: Names,
        place: Place,
        children: Vec<Message>,
    ) -> Result<Self, Limit> {
        let module = agent.module.clone();
        let inherited: Vec<_> = children.iter().map(Message::columns).collect();
        let Share { constraints, separator, own, sources } = Share::new(agent, &place, &inherited)?;
        Ok(Self {
            module,
            names,
            place,
            children,
            constraints,
            separator,
            own,
            sources,
            hints: OnceCell::new(),
            definitions: OnceCell::new(),
            variables: OnceCell::new(),
        })
    }

    /// Its module, taken apart. That is done only if it sends a program or receives one.
    pub(crate) fn definitions(&self) -> &Definitions {
        self.definitions.get_or_init(|| Rc::new(Definitions::of(&self.module)))
    }

    /// The ASP variables of its rules.
    pub(super) fn variables(&self) -> &Variables {
        self.variables.get_or_init(|| Rc::new(Variables::of(self)))
    }

    /// Those of its children's messages that are programs.
    pub(crate) fn programs(&self) -> impl Iterator<Item = &ProgramMessage> {
        self.children.iter().filter_map(Message::program)
    }

    /// The name and the place of each of its constraints that is written as rules.
    pub(crate) fn written_as_rules(&self) -> Vec<(String, Span)> {
        let mut found = Vec::new();
        for id in &self.constraints {
            let constraint = &self.module.constraints[id];
            if let Some(rule) = constraint.rules().first() {
                found.push((constraint.name.to_string(), rule.span));
            }
        }
        found
    }

    /// `table_row_a`, which has each sum of the join with the separator's values.
    pub(crate) fn table_row_signature(&self) -> Signature {
        Signature::new(&self.names.table("row"), 1 + self.separator.len())
    }

    /// The agent's own term.
    pub(crate) fn agent(&self) -> &Value {
        &self.module.agents[&self.module.agent]
    }

    /// `row`, which has the total and the agent's values.
    pub(crate) fn row_signature(&self) -> Signature {
        Signature::new(&self.names.generated("row"), 1 + self.own.len())
    }

    /// `table_max_a` or `table_min_a`, which has the best sum for the separator's values.
    pub(crate) fn table_signature(&self) -> Signature {
        let name = self.names.table(&self.module.objective.to_string());
        Signature::new(&name, 1 + self.separator.len())
    }
}

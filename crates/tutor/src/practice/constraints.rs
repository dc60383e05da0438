//! Which constraints does an agent add up itself?

use dpop_model::ConstraintId;

use super::materials::scopes;
use super::question::{Question, Situation, mark_set};
use super::working::Working;
use super::{Answer, Finding, Form, Item, Mistake, Prompt, Verdict};
use crate::words;

pub(super) struct Constraints<'a> {
    situation: Situation<'a>,
    offered: Vec<ConstraintId>,
    right: Vec<ConstraintId>,
}

impl<'a> Constraints<'a> {
    /// `None` if the agent knows no constraint.
    pub(super) fn new(situation: Situation<'a>) -> Option<Self> {
        let offered = situation.known_constraints();
        if offered.is_empty() {
            return None;
        }
        let right = situation.counted_constraints();
        Some(Self { situation, offered, right })
    }

    /// What is wrong with leaving the constraint out, or else with picking it.
    fn fault(&self, id: ConstraintId, is_missing: bool) -> Finding {
        let situation = &self.situation;
        let name = &situation.instance[id].name;
        let me = &situation.me;
        if !is_missing {
            let mut below = situation.instance.owners(id);
            below.retain(|&owner| owner != situation.agent && !situation.is_above(owner));
            let text = format!(
                "{name} also involves {}, below {me}. It is in a child's table already, and would \
                 count twice.",
                words::agents(situation.instance, &below)
            );
            Finding::new(Mistake::Other, text)
        } else if let Some(pseudo_parent) = situation.back_edge_of(id) {
            let text = format!(
                "You forgot the back edge to {}. No message travels along it, but {name} must \
                 still be counted.",
                situation.name(pseudo_parent)
            );
            Finding::new(Mistake::ForgottenBackEdge, text)
        } else {
            let text = format!(
                "{name} is missing: no agent below {me} is in it, so nobody else would count it."
            );
            Finding::new(Mistake::Other, text)
        }
    }

    fn conclusion(&self) -> String {
        let me = &self.situation.me;
        if self.right.is_empty() {
            return format!("{me} adds up none of them: each has an agent further down.");
        }
        let names = words::constraints(self.situation.instance, &self.right);
        format!("{me} is the deepest agent in {names}.")
    }
}

fn ids(constraints: &[ConstraintId]) -> Vec<usize> {
    constraints.iter().map(|id| id.0).collect()
}

impl Question for Constraints<'_> {
    fn prompt(&self) -> Prompt {
        let situation = &self.situation;
        let mut items = Vec::new();
        for &id in &self.offered {
            let label = situation.instance[id].name.to_string();
            items.push(Item { id: id.0, label, agent: None });
        }
        Prompt {
            question: format!("Which constraints does {} add up itself, if any?", situation.me),
            detail: "Each constraint must be counted exactly once in the whole tree.".to_owned(),
            form: Form::PickAny(items),
            materials: vec![scopes(situation)],
        }
    }

    fn mark(&self, answer: &Answer) -> Verdict {
        let fault = |id, is_missing| self.fault(ConstraintId(id), is_missing);
        mark_set(answer, &ids(&self.offered), &ids(&self.right), fault, self.conclusion())
    }

    fn hints(&self) -> [String; 3] {
        [
            "A constraint is added up by the deepest of its agents.".to_owned(),
            format!(
                "For each constraint, ask whether one of its variables belongs to an agent below \
                 {}. If so, leave it out.",
                self.situation.me
            ),
            self.conclusion(),
        ]
    }

    fn solution(&self) -> Answer {
        Answer::Picks(ids(&self.right))
    }

    fn working(&self) -> Option<Working> {
        let situation = &self.situation;
        let label = format!("Tables that {} joins, those of its children included", situation.me);
        situation.counting(label, situation.run.sources(situation.agent).len())
    }
}

//! An agent gives up its table, and sends the program that defines it.

use dpop_model::AgentId;

use super::Explainer;
use crate::explain::{Explanation, Phrase, phrase};

impl Explainer<'_> {
    pub(super) fn defer(
        &self,
        agent: AgentId,
        max_rows: u64,
        is_too_much_work: bool,
    ) -> Explanation {
        let all_rows = Phrase::Combinations(self.separator_of(agent).to_vec(), "row");
        let max_rows = Phrase::Count(max_rows, "row");
        let consequence = phrase!("So {agent} will send the rules that define it.", agent);
        if is_too_much_work {
            Explanation::new(
                phrase!("{agent}'s table is too much work.", agent),
                phrase!(
                    "It could have {all_rows}, and the steps that max-rows allows for {max_rows} \
                     are used up. {consequence}",
                    all_rows,
                    max_rows,
                    consequence
                ),
            )
        } else {
            Explanation::new(
                phrase!("{agent}'s table does not fit in {max_rows}.", agent, max_rows),
                phrase!("It could have {all_rows}. {consequence}", all_rows, consequence),
            )
        }
    }

    pub(super) fn program(&self, child: AgentId, parent: AgentId, size: u64) -> Explanation {
        let mut authors = Vec::new();
        if let Some(program) = self.run.notebook(child).programs.program_message() {
            let rules = program.parts().iter().filter(|part| !part.is_table());
            authors.extend(rules.map(|part| Phrase::Agent(part.agent())));
        }
        let disclosed = self.run.disclosed(child, parent);
        let disclosure = if disclosed.is_empty() {
            phrase!("{parent} knew all its constraints already.", parent)
        } else {
            let names = Phrase::List(disclosed.into_iter().map(Phrase::Constraint).collect());
            phrase!("It discloses {names} to {parent}.", names, parent)
        };
        Explanation::new(
            phrase!("{child} sends {parent} a program in place of its table.", child, parent),
            phrase!(
                "It has the rules of {authors} and what they read: {size} in all. {disclosure}",
                authors = Phrase::List(authors),
                size = Phrase::Count(size, "value"),
                disclosure
            ),
        )
    }
}

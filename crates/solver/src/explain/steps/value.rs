//! The VALUE phase: an agent chooses its values, and tells its children those that they need.

use dpop_model::{AgentId, VarId};

use super::Explainer;
use crate::descriptor::TableForm;
use crate::explain::{Explanation, Phrase, phrase, row_noun};
use crate::trace::MoreTies;

impl Explainer<'_> {
    pub(super) fn choose(
        &self,
        agent: AgentId,
        values: &[(VarId, String)],
        ties: usize,
    ) -> Explanation {
        if ties == 0 {
            let detail = if self.run.descriptor().has_programs() {
                "There is no solution, so its VALUE program has no answer set."
            } else {
                "There is no solution."
            };
            return Explanation::new(phrase!("{agent} cannot choose.", agent), detail);
        }
        if values.is_empty() {
            let headline = phrase!("{agent} has nothing to choose.", agent);
            return Explanation::new(headline, "It owns no variable.");
        }
        let detail = match self.promised_total(agent) {
            Some(total) => {
                Phrase::Sequence(vec![self.total_reached(agent, total), self.ties(agent, ties)])
            }
            None => self.choice_without_table(agent),
        };
        let headline = phrase!("{agent} chooses {values}.", agent, values = assignment(values));
        Explanation::new(headline, detail)
    }

    /// What the agent's table or program has for the values that it has received. `None` if it has
    /// neither.
    fn promised_total(&self, agent: AgentId) -> Option<i64> {
        let notebook = self.run.notebook(agent);
        let received = match notebook.tables.received() {
            Some(message) => message.assignment().map(|(_, value)| value.clone()).collect(),
            None => Vec::new(),
        };
        if let Some(table) = notebook.tables.table()
            && let Some(row) = table.position_of(&received)
        {
            return Some(table.utility(row));
        }
        notebook.programs.total()
    }

    fn total_reached(&self, agent: AgentId, total: i64) -> Phrase {
        let total = Phrase::Utility(total);
        let Some(given) = &self.now.agents[agent.0].received else {
            return phrase!("This reaches its best total, {total}.", total);
        };
        let given = assignment(given);
        if self.run.notebook(agent).tables.table().is_some() {
            phrase!(
                "Given {given}, this reaches the {total} that its table promised.",
                given,
                total
            )
        } else {
            phrase!(
                "It has no table, so it runs its rules for just {given}. They reach {total}.",
                given,
                total
            )
        }
    }

    /// A space and a sentence on the choices that are as good, if there may be any.
    fn ties(&self, agent: AgentId, found: usize) -> Phrase {
        let more_ties = self.run.notebook(agent).programs.more_ties();
        let ties = Phrase::Amount(found as u64);
        if more_ties == Some(MoreTies::Unknown) {
            if found == 1 {
                phrase!(" Others may tie, but looking for them is too much work.")
            } else {
                phrase!(" At least {ties} choices tie; it takes the first of those.", ties)
            }
        } else if found == 1 {
            "".into()
        } else if more_ties.is_some() {
            phrase!(" Over {ties} choices tie; it takes the first in domain order.", ties)
        } else {
            phrase!(" {ties} choices tie; it takes the first in domain order.", ties)
        }
    }

    /// Why an agent that has searched for its values takes them.
    fn choice_without_table(&self, agent: AgentId) -> Phrase {
        let descriptor = self.run.descriptor();
        if !descriptor.proves_optimality {
            return "No message is left to answer, so no constraint forbids it.".into();
        }
        let Some(message) = descriptor.row_message() else {
            return "That is its part of the best solution.".into();
        };
        match &self.now.agents[agent.0].received {
            Some(given) => phrase!(
                "That is the choice behind its {message} for {given}.",
                message,
                given = assignment(given)
            ),
            None => "That is the choice that it has proven best.".into(),
        }
    }

    pub(super) fn value(
        &self,
        parent: AgentId,
        child: AgentId,
        values: &[(VarId, String)],
    ) -> Explanation {
        let headline = phrase!("{parent} sends a VALUE message to {child}.", parent, child);
        if values.is_empty() {
            let detail =
                phrase!("It is empty, which tells {child} that there is no solution.", child);
            return Explanation::new(headline, detail);
        }
        let row = if let Some(TableForm::RowByRow(message)) = self.run.descriptor().tables {
            phrase!("one of {child}'s {message}s", child, message)
        } else if self.now.agents[child.0].sent_program.is_some() {
            phrase!("one row of the table that {child}'s program defines", child)
        } else {
            phrase!(
                "one {row} of {child}'s table",
                row = row_noun(self.run.options.algorithm),
                child
            )
        };
        let detail = phrase!(
            "It says {values}: the whole of {child}'s separator, which picks {row}.",
            values = assignment(values),
            child,
            row
        );
        Explanation::new(headline, detail)
    }
}

/// Such as `x1 = 0 and x2 = 1`, from a step, which holds its values as text.
fn assignment(values: &[(VarId, String)]) -> Phrase {
    let mut equations = Vec::new();
    for (id, value) in values {
        equations.push(phrase!(
            "{variable} = {value}",
            variable = Phrase::Variable(*id),
            value = Phrase::Words(value.clone().into())
        ));
    }
    Phrase::List(equations)
}

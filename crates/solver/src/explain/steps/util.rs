//! The UTIL phase: an agent works out its separator, joins, projects, and sends its table.

use dpop_model::{AgentId, Domain, VarId};

use super::{Explainer, variable_list};
use crate::descriptor::TableForm;
use crate::explain::{Explanation, Phrase, agree, best_adjective, infinity_sign, phrase, row_noun};

impl Explainer<'_> {
    pub(super) fn separator(&self, agent: AgentId, variables: &[VarId]) -> Explanation {
        if variables.is_empty() {
            return Explanation::new(
                phrase!("{agent} is a root, so its separator is empty.", agent),
                "No agent is above it, and its table needs no column but the total.",
            );
        }
        let mut detail = vec![phrase!(
            "{these} above {agent} that {share} a constraint with it or with an agent below it.",
            these = agree(variables.len(), "This is the only variable", "These are the variables"),
            agent,
            share = agree(variables.len(), "shares", "share")
        )];

        let notebook = self.run.notebook(agent);
        let mut inherited = variables.to_vec();
        inherited.retain(|id| !notebook.module().variables.contains_key(id));
        if !inherited.is_empty() {
            let message = match self.run.descriptor().row_message() {
                Some(message) => message,
                None if self.run.involves_programs(agent) => "message",
                None => "table",
            };
            detail.push(phrase!(
                " It knows of {inherited} only from a child's {message}.",
                inherited = variable_list(&inherited),
                message
            ));
        }

        let filters = notebook.tables.filters();
        if !filters.is_empty() {
            detail.push(phrase!(
                " It will also prune with {names}: {hard} inside the separator, although not its \
                 own.",
                names = Phrase::List(filters.iter().copied().map(Phrase::Constraint).collect()),
                hard = agree(filters.len(), "a hard constraint", "hard constraints")
            ));
        }
        Explanation::new(
            phrase!("{agent}'s separator is {names}.", agent, names = variable_list(variables)),
            Phrase::Sequence(detail),
        )
    }

    pub(super) fn join(&self, agent: AgentId) -> Explanation {
        let sources = self.run.sources(agent);
        if sources.is_empty() {
            return Explanation::new(
                phrase!("{agent} has nothing to join.", agent),
                "It has no constraint and no child, so its total is 0.",
            );
        }
        let names = sources.iter().map(|&source| self.run.source_name(source));
        let names = Phrase::List(names.collect());
        let columns = [self.separator_of(agent), &self.own_variables(agent)].concat();
        let each = each_combination(&columns);
        if sources.len() == 1 {
            return Explanation::new(
                phrase!("{agent} has only {names} to join.", agent, names),
                phrase!("That gives a total for {each} that is allowed.", each),
            );
        }
        let if_forbidden = if self.has_matrices() {
            let infinity = infinity_sign(&self.run.instance);
            phrase!("If one of them is {infinity}, so is the sum.", infinity)
        } else {
            phrase!("A combination that any of them lacks is left out.")
        };
        Explanation::new(
            phrase!("{agent} joins {names}.", agent, names),
            phrase!("For {each}, it adds up their numbers. {if_forbidden}", each, if_forbidden),
        )
    }

    pub(super) fn project(&self, agent: AgentId, rows: usize) -> Explanation {
        if rows == 0 {
            return Explanation::new(
                phrase!("{agent}'s table is empty.", agent),
                "Every combination is forbidden, here or further down, so the problem has no \
                 solution.",
            );
        }
        let separator = self.separator_of(agent);
        let best = best_adjective(&self.run.instance);
        // A root's table is a single number.
        if separator.is_empty()
            && let Some(table) = self.run.notebook(agent).tables.table()
        {
            let total = Phrase::Utility(table.utility(0));
            return Explanation::new(
                phrase!("{agent} keeps the {best} total: {total}.", agent, best, total),
                "That is the optimum of its whole tree, although none of its agents has chosen a \
                 value yet.",
            );
        }
        let own = variable_list(&self.own_variables(agent));
        Explanation::new(
            phrase!("{agent} projects out {own}.", agent, own),
            phrase!(
                "For {each}, it keeps only the {best} sum. {size}",
                each = each_combination(separator),
                best,
                size = self.rows_left(separator, rows)
            ),
        )
    }

    /// A sentence that compares a table's `rows` with all combinations of its `separator`.
    fn rows_left(&self, separator: &[VarId], rows: usize) -> Phrase {
        let noun = row_noun(self.run.options.algorithm);
        let all = Domain::count_combinations(&self.run.instance.domains(separator)) as u64;
        let rows = rows as u64;
        if all == rows {
            phrase!("That leaves {rows}.", rows = Phrase::Count(rows, noun))
        } else if self.has_matrices() {
            phrase!(
                "Hard constraints forbid {forbidden} of the {all}, but the matrix keeps them all.",
                forbidden = Phrase::Amount(all - rows),
                all = Phrase::Count(all, noun)
            )
        } else if all >= u64::from(u32::MAX) {
            // From here on the count depends on the platform's word size, and says nothing anyway.
            let rows = Phrase::Count(rows, noun);
            phrase!("Hard constraints leave {rows} of many billions.", rows)
        } else {
            phrase!(
                "Hard constraints leave {rows} of {all}.",
                rows = Phrase::Amount(rows),
                all = Phrase::Count(all, noun)
            )
        }
    }

    pub(super) fn util(
        &self,
        child: AgentId,
        parent: AgentId,
        rows: usize,
        size: u64,
    ) -> Explanation {
        let meaning = if rows == 0 {
            phrase!(
                "It has no rows: whatever {parent} and the agents above choose, {child} has no \
                 allowed answer.",
                parent,
                child
            )
        } else {
            self.meaning_of_table(child, parent)
        };
        Explanation::new(
            phrase!("{child} sends its UTIL message to {parent}.", child, parent),
            Phrase::Sequence(vec![self.form_of_table(rows as u64, size), meaning]),
        )
    }

    /// A sentence on the form of a UTIL message, and a space. Plain rows need no such sentence.
    fn form_of_table(&self, rows: u64, size: u64) -> Phrase {
        if self.has_matrices() {
            return phrase!("It is a matrix of {cells}. ", cells = Phrase::Count(rows, "cell"));
        }
        if self.run.descriptor().tables != Some(TableForm::Diagram) || rows == 0 {
            return "".into();
        }
        let each_path = if rows == 1 {
            phrase!("its one path")
        } else {
            phrase!("each of its {paths}", paths = Phrase::Count(rows, "path"))
        };
        // A diagram's size counts its edges, and one number for each path.
        let edges = Phrase::Count(size - rows, "edge");
        phrase!(
            "It is a decision diagram of {edges}, and a number for {each_path}. ",
            edges,
            each_path
        )
    }

    fn meaning_of_table(&self, child: AgentId, parent: AgentId) -> Phrase {
        let instance = &self.run.instance;
        let own = self.own_variables(child);
        // If an agent is named after its variable, the reader must be told which of them is gone.
        let subject = match own[..] {
            [only] if instance[only].name.to_string() == instance[child].name.to_string() => {
                phrase!("The variable {name}", name = Phrase::Variable(only))
            }
            _ => variable_list(&own),
        };
        phrase!(
            "For {each}, it gives the best total that {child} and everyone below it can reach. \
             {subject} {are} gone from the table: {parent} never needs {them}.",
            each = each_combination(self.separator_of(child)),
            child,
            subject,
            are = agree(own.len(), "is", "are"),
            parent,
            them = agree(own.len(), "it", "them")
        )
    }

    fn has_matrices(&self) -> bool {
        self.run.descriptor().tables.is_some_and(TableForm::is_matrix)
    }
}

/// "each value of x1", or "each combination of x1 and x2".
fn each_combination(variables: &[VarId]) -> Phrase {
    phrase!(
        "each {combination} of {names}",
        combination = agree(variables.len(), "value", "combination"),
        names = variable_list(variables)
    )
}

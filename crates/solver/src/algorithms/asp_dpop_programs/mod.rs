//! ASP-DPOP with programs as messages, which the paper proposes as future work. Read `asp_dpop`
//! first.
//!
//! # The idea
//!
//! A table of a million rows is defined by two short rules. So an agent first tries to compute its
//! table, and if that has more than `max-rows` rows, or takes too much work, it sends the rules
//! instead, with all that they read. Its parent's rules use the same predicate either way. Higher
//! up, where a separator is narrow again, an agent evaluates all that it got and sends a table.
//!
//! # The messages
//!
//! They are ASP-DPOP's, except that a `UTIL` message is a table or a program. A program has the
//! sender's two rules, its constraints, the domains, and its children's messages.
//!
//! # An example
//!
//! Take the triangle of `dpop` with `max-rows=3`. The table of a3 would have four rows, so a3 sends
//! the rules for `table_row_a3` and `table_max_a3`, with `x1_cons_x3` and `x2_cons_x3`. The table of
//! a2 has only two rows. So a2 evaluates those rules with its own, and sends 33 and 45 as facts.
//! In the VALUE phase, a3 is told x1 = 1 and x2 = 0. It has stored no table, so it derives just
//! that row, 25, and takes x3 = 0.
//!
//! # Why it is correct
//!
//! A program defines exactly the facts that its table would have had. So each table that is
//! computed is ASP-DPOP's, and the optimum is the same for any `max-rows`.
//!
//! # What it costs
//!
//! It sends as many messages as ASP-DPOP, and no table in them has over `max-rows` rows. The work
//! does not go away: an agent higher up does alone what others would have done in parallel. Privacy
//! is lost too. In the example, a2 learns `x1_cons_x3`, a constraint that it has no part in.
//!
//! # Where to read
//!
//! `agent.rs` has the one decision that ASP-DPOP's agent lacks. `attempt.rs` tries the table, and
//! `message.rs` puts the program together. All else is in `asp_dpop`.

mod agent;
mod attempt;
mod message;

use dpop_model::Algorithm;

use super::asp_dpop::names::Names;
use super::common::{phases, pseudo_tree};
use crate::descriptor::{Descriptor, Family, TableForm, Term, Topology};
use crate::parameter::{Allowed, Parameter};
use crate::runtime::spawn;
use crate::trace::{Line, Phase};

const MAX_ROWS: Parameter = Parameter {
    name: "max-rows",
    about: "The most rows that a table may have. In place of a larger one, an agent sends the rules that define it.",
    allowed: Allowed::Bound,
    default: "1000",
};

const UTIL: Phase = Phase {
    pseudocode: &[
        Line::new("wait for a table or a program from each child", &[]),
        Line::new("separator ← the variables above that matter here or below", &["separator"]),
        Line::new("try to join its constraints and its children's messages", &["join"]),
        Line::new("if that fits in max-rows: project out its own variables", &["project"]),
        Line::new("otherwise: take its rules, with all that they read", &["defer"]),
        Line::new("send the table or the program to the parent", &["util"]),
    ],
    ..phases::UTIL
};

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::AspDpopPrograms,
    family: Family::Inference,
    summary: "ASP-DPOP, with a table that is too large sent as the rules that define it; this trades privacy and parallelism for memory",
    citation: "Future work in Le, Son, Pontelli and Yeoh; partial centralization is from Petcu, Faltings and Mailler, PC-DPOP, 2007",
    parameters: &[MAX_ROWS],
    topology: Topology::PseudoTree,
    proves_optimality: true,
    tables: Some(TableForm::FactsOrRules),
    messages: phases::MESSAGES,
    phases: &[pseudo_tree::PHASE, UTIL, phases::VALUE],
    knowledge: "An agent starts with only the constraints on its own variables, but a program may tell it of others.",
    loss: None,
    marks: &[],
    terms: &[
        Term::new(&["max-rows"], MAX_ROWS.about),
        Term::new(
            &["discloses", "disclosed"],
            "A constraint is disclosed when a program carries it to an agent that did not know it. A table gives away only totals.",
        ),
    ],
    repeats_messages: false,
    start: |agents, instance, options| {
        let primes = Names::primes(instance);
        // The value `none` is no number, and so sets no bound.
        let max_rows = MAX_ROWS.value(&options.parameters).parse().ok();
        spawn(agents, |agent| {
            let names = Names::new(agent.notebook.identifier(), &primes);
            agent::start(agent, names, max_rows)
        })
    },
};

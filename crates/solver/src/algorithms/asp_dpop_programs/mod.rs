//! ASP-DPOP with programs as messages, which the paper proposes as future work. An agent whose table
//! would be too large sends the rules that define it. All else is in `asp_dpop`.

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
        let max_rows = MAX_ROWS.value(&options.parameters).parse().ok();
        spawn(agents, |agent| {
            let names = Names::new(agent.notebook.identifier(), &primes);
            agent::start(agent, names, max_rows)
        })
    },
};

//! DPOP, whose tables are dense matrices. Its agent is `common/table_agent.rs`.

mod matrix;

use dpop_model::Algorithm;

use super::common::{phases, pseudo_tree, table_agent};
use crate::descriptor::{Descriptor, TableForm, Topology};
use crate::runtime::spawn;
use matrix::Matrix;

pub(super) static DESCRIPTOR: Descriptor = Descriptor {
    algorithm: Algorithm::Dpop,
    summary: "Dynamic programming on a pseudo-tree, with a matrix in each UTIL message",
    citation: "Petcu and Faltings, 2005",
    parameters: &[],
    topology: Topology::PseudoTree,
    proves_optimality: true,
    tables: Some(TableForm::Matrix),
    messages: phases::MESSAGES,
    phases: &[pseudo_tree::PHASE, phases::UTIL, phases::VALUE],
    knowledge: phases::OWN_CONSTRAINTS,
    terms: &[],
    start: |agents, _, _| {
        spawn(agents, |agent| table_agent::start::<Matrix>(agent, |_| Vec::new()))
    },
};

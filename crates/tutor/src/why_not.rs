//! What forbids a row that a UTIL table lacks.

use dpop_asp::Value;
use dpop_model::{AgentId, VarId};
use dpop_solver::{DeadEnd, Run};
use serde::{Deserialize, Serialize};

use crate::{Term, describe_source, words};

const MAX_REASONS: usize = 6;

/// Such as: With x1 = red, each choice of a2 is forbidden. x2 = red, by d12; x2 = blue, by d23.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct WhyNot {
    /// What the agent faces.
    pub sentence: String,
    /// A choice, and what forbids it. Each term's text is its source's name.
    pub reasons: Vec<(String, Vec<Term>)>,
    /// Whether further choices are left out. They are forbidden too.
    pub more: bool,
}

/// Explains why an agent's table has no row for `given`, the values of its separator.
/// `None` if it has one, or the reasons are too much work to find.
pub fn why_not(run: &Run, agent: AgentId, given: &[(VarId, Value)]) -> Option<WhyNot> {
    // One more than is shown tells whether there are others.
    let mut ends = run.dead_ends(agent, given, MAX_REASONS + 1)?;
    let more = ends.len() > MAX_REASONS;
    ends.truncate(MAX_REASONS);
    let name = &run.instance[agent].name;
    Some(WhyNot {
        sentence: format!("{}{name} has no allowed choice.", words::given(&run.instance, given)),
        reasons: ends.iter().map(|end| describe_dead_end(run, given, end)).collect(),
        more,
    })
}

/// The choice in words, and a term for each source that forbids it.
fn describe_dead_end(run: &Run, given: &[(VarId, Value)], end: &DeadEnd) -> (String, Vec<Term>) {
    let choice = if end.choice.is_empty() {
        "Any choice".to_owned()
    } else {
        words::assignment(&run.instance, &end.choice)
    };
    let assignment = [given, &end.choice].concat();
    let mut terms = Vec::new();
    for &source in &end.forbidden_by {
        terms.push(Term::new(run, source, &assignment, describe_source(run, source)));
    }
    (choice, terms)
}

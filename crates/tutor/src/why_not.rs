//! What forbids a row that a UTIL table lacks.

use dpop_asp::Value;
use dpop_model::{AgentId, VarId};
use dpop_solver::{DeadEnd, Run};
use serde::{Deserialize, Serialize};

use crate::why::describe_source;
use crate::{Term, words};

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
    let mut ends = run.dead_ends(agent, given, MAX_REASONS + 1)?;
    let more = ends.len() > MAX_REASONS;
    ends.truncate(MAX_REASONS);
    let reason = |DeadEnd { choice, forbidden_by, .. }: DeadEnd| {
        let assignment = [given, &choice].concat();
        let term = |source| Term::new(run, source, &assignment, describe_source(run, source));
        let subject = match &choice[..] {
            [] => "Any choice".to_owned(),
            _ => words::assignment(&run.instance, &choice),
        };
        (subject, forbidden_by.into_iter().map(term).collect())
    };
    let given = words::given(&run.instance, given);
    let name = &run.instance[agent].name;
    Some(WhyNot {
        sentence: format!("{given}{name} has no allowed choice."),
        reasons: ends.into_iter().map(reason).collect(),
        more,
    })
}

//! Short labels for the steps that an algorithm explains itself.

use dpop_model::VarId;
use dpop_solver::{Run, StepKind};
use serde::{Deserialize, Serialize};

use crate::{render, words};

/// What the graph shows in one step of a search.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Caption {
    /// What the agent is doing.
    pub doing: String,
    /// Wordings of its message, the longest first.
    pub message: Vec<String>,
    /// The values that the step is about.
    pub values: Vec<(VarId, String)>,
    /// The number that the search goes by, such as `bound 15`.
    pub standing: Option<String>,
}

/// The caption of the step at this position, if it is one of the algorithm's own.
pub fn caption(run: &Run, step: usize) -> Option<Caption> {
    let (explanation, instance) = (run.explain(step)?, &run.instance);
    let StepKind::Operation { message, to, .. } = &run.steps()[step].kind else { return None };
    let kind = message.as_deref().unwrap_or_default();
    let doing = match (&explanation.doing, &to[..]) {
        (Some(doing), _) => render(instance, doing),
        (_, []) => "searching alone".to_owned(),
        (_, [_] | [_, _]) => format!("sending {kind} to {}", words::agents(instance, to)),
        _ => format!("sending {kind} to {} agents", to.len()),
    };
    let long =
        explanation.payload.map(|payload| format!("{kind} · {}", render(instance, &payload)));
    let values = explanation.values.iter().map(|(id, value)| (*id, value.plain())).collect();
    let standing = explanation.standing.map(|standing| render(instance, &standing));
    let message = long.into_iter().chain([kind.to_owned()]).collect();
    Some(Caption { doing, message, values, standing })
}

//! Short labels for the steps that an algorithm explains itself.

use dpop_asp::Value;
use dpop_model::{AgentId, ConstraintId, Instance, VarId};
use dpop_solver::{Marking, Run, StepKind, has_only_hard_constraints};
use serde::{Deserialize, Serialize};

use crate::{render, words};

/// What the graph shows in one step of a search.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Caption {
    /// What the agent is doing.
    pub doing: String,
    /// Wordings of its message, the longest first.
    pub message: Vec<String>,
    /// The values that the step is about.
    pub values: Vec<(VarId, String)>,
    /// The number that the search goes by, such as `bound 15`.
    pub standing: Option<String>,
    /// What the step leaves on the graph.
    #[serde(default)]
    pub marks: Vec<GraphMark>,
}

/// A [`Marking`] in words, or what an observer sees after a round.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum GraphMark {
    /// See [`Marking::Holds`].
    Holds(Vec<(VarId, String)>),
    /// See [`Marking::Note`].
    Note(String),
    /// See [`Marking::Badge`].
    Badge(String, bool),
    /// See [`Marking::Link`].
    Link(AgentId),
    /// See [`Marking::Cut`].
    Cut(VarId),
    /// See [`Marking::Vector`].
    Vector(VarId, ConstraintId, String, bool),
    /// The agents, in pairs, of each constraint that forbids their values or gives them its worst.
    Clashes(Vec<(AgentId, AgentId)>),
}

/// The caption of the step at this position, if it is one of the algorithm's own or shows a round.
pub fn caption(run: &Run, step: usize) -> Option<Caption> {
    let history = run.history();
    match run.steps().get(step)?.kind {
        StepKind::Round { round } => after_round(run, round, &format!("round {round}")),
        StepKind::End => match history.best() {
            Some(round) => after_round(run, round, &format!("best, round {round}")),
            None => {
                let last = history.rounds().len().checked_sub(1)?;
                after_round(run, last, "last round")
            }
        },
        _ => of_operation(run, step),
    }
}

fn after_round(run: &Run, round: usize, title: &str) -> Option<Caption> {
    let history = run.history();
    let instance = &run.instance;
    let total = match history.rounds().get(round)?.total() {
        Some(_) if has_only_hard_constraints(instance) => "solved".to_owned(),
        Some(total) => format!("total {}", instance.format_utility(total)),
        None => "forbidden".to_owned(),
    };
    let mut clashes = Vec::new();
    for constraint in history.clashes(round, instance) {
        let owners = instance.owners(constraint);
        for &first in &owners {
            for &second in &owners {
                if first < second {
                    clashes.push((first, second));
                }
            }
        }
    }
    let values = plain(&history.values(round, instance));
    Some(Caption {
        standing: Some(format!("{title}: {total}")),
        marks: vec![GraphMark::Holds(values), GraphMark::Clashes(clashes)],
        ..Caption::default()
    })
}

fn of_operation(run: &Run, step: usize) -> Option<Caption> {
    let StepKind::Operation { message, to, .. } = &run.steps()[step].kind else { return None };
    let explanation = run.explain(step)?;
    let instance = &run.instance;
    let kind = message.as_deref().unwrap_or_default();
    let doing = match &explanation.doing {
        Some(doing) => render(instance, doing),
        None if to.is_empty() => "searching alone".to_owned(),
        None if to.len() <= 2 => format!("sending {kind} to {}", words::agents(instance, to)),
        None => format!("sending {kind} to {} agents", to.len()),
    };
    let mut wordings = Vec::new();
    if let Some(payload) = &explanation.payload {
        wordings.push(format!("{kind} · {}", render(instance, payload)));
    }
    wordings.push(kind.to_owned());
    Some(Caption {
        doing,
        message: wordings,
        values: plain(&explanation.values),
        standing: explanation.standing.map(|standing| render(instance, &standing)),
        marks: explanation.markings.iter().map(|marking| in_words(instance, marking)).collect(),
    })
}

fn in_words(instance: &Instance, marking: &Marking) -> GraphMark {
    match marking {
        Marking::Holds(values) => GraphMark::Holds(plain(values)),
        Marking::Note(words) => GraphMark::Note(render(instance, words)),
        Marking::Badge(words, stands_out) => GraphMark::Badge(render(instance, words), *stands_out),
        Marking::Link(other) => GraphMark::Link(*other),
        Marking::Cut(variable) => GraphMark::Cut(*variable),
        Marking::Vector(variable, factor, numbers, is_for_variable) => {
            GraphMark::Vector(*variable, *factor, render(instance, numbers), *is_for_variable)
        }
    }
}

fn plain(values: &[(VarId, Value)]) -> Vec<(VarId, String)> {
    values.iter().map(|(id, value)| (*id, value.plain())).collect()
}

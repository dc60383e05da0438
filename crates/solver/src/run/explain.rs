//! What a run can say about its steps.

use dpop_model::AgentId;

use super::Run;
use crate::explain::{Block, Context, Decision, Explainer, Explanation, Phrase, Reason, phrase};
use crate::table::Source;
use crate::trace::StepKind;

impl Run {
    /// What to say about each step, in order. The last step, [`StepKind::End`], has no explanation:
    /// nothing happens in it, and what there is to say is in [`Run::ending`].
    pub fn explanations(&self) -> impl Iterator<Item = Explanation> {
        Explainer::new(self)
    }

    /// The explanation of the [`StepKind::Operation`] at this position, or `None` for any other
    /// step. Those depend on the steps before them, so they come only from [`Run::explanations`].
    pub fn explain(&self, position: usize) -> Option<Explanation> {
        let (reason, context) = self.reason_at(position, position)?;
        Some(reason.explain(&context))
    }

    /// The tables behind the operation at `position`, as they stand at the step `now`.
    pub fn work(&self, position: usize, now: usize) -> Option<Vec<Block>> {
        let (reason, context) = self.reason_at(position, now)?;
        Some(reason.work(&context))
    }

    /// The numbers of the operation at `position`, if an exercise can ask about it.
    pub fn decision(&self, position: usize) -> Option<Decision> {
        let (reason, context) = self.reason_at(position, position)?;
        reason.decision(&context)
    }

    /// The latest operation up to `now` that the agent's final values come from. `None` if that is
    /// in a gap of the trace.
    pub fn deciding_step(&self, agent: AgentId, now: usize) -> Option<usize> {
        let last = now.min(self.steps.len() - 1);
        for position in (0..=last).rev() {
            if let Some((reason, context)) = self.reason_at(position, now)
                && reason.decides(&context, agent)
            {
                return Some(position);
            }
        }
        None
    }

    /// A constraint's name, or such as "a3's table".
    pub fn source_name(&self, source: Source) -> Phrase {
        match source {
            Source::Constraint(id) => Phrase::Constraint(id),
            Source::Child(child) if self.notebook(child).programs.program_message().is_some() => {
                phrase!("{child}'s program", child)
            }
            Source::Child(child) => phrase!("{child}'s table", child),
        }
    }

    /// The reason for the operation at `position`, and what it may look at when the step `now` is
    /// on screen.
    fn reason_at(&self, position: usize, now: usize) -> Option<(&dyn Reason, Context<'_>)> {
        let StepKind::Operation { name, agent, to, .. } = &self.steps.get(position)?.kind else {
            return None;
        };
        let context = Context {
            instance: &self.instance,
            agent: *agent,
            to,
            operation: name,
            steps: self.steps.get(..=now)?,
            reasons: &self.reasons,
            notebooks: &self.notebooks,
        };
        let reason = self.reasons.get(&position)?;
        Some((reason.as_ref(), context))
    }
}

//! What the questions need of the browser: a worker, and their place on the page.

use dpop_engine::JobReply;
use yew::prelude::*;

use super::state::{Action, Attention, Command};
use crate::browser;
use crate::browser::job::JobHandle;
use crate::widgets::{find, focus_first};

pub(crate) struct Handles {
    pub root: NodeRef,
    worker: Option<JobHandle>,
    on_reply: Callback<Option<JobReply>>,
    /// Where the eye should go after the next redraw.
    attention: Option<Attention>,
}

impl Handles {
    /// What comes to `on_reply` is to be passed to [`Self::receive`].
    pub(crate) fn new(on_reply: Callback<Option<JobReply>>) -> Self {
        Self { root: NodeRef::default(), worker: None, on_reply, attention: None }
    }

    pub(crate) fn perform(&mut self, command: Command) {
        match command {
            Command::Send(job) => JobHandle::send(&mut self.worker, *job, self.on_reply.clone()),
            Command::EndWorker => self.worker = None,
            Command::Attend(attention) => self.attention = Some(attention),
        }
    }

    /// The action for a worker's reply, or for its death. A death is reported only once.
    pub(crate) fn receive(&mut self, reply: Option<JobReply>) -> Option<Action> {
        let result = match reply {
            Some(JobReply::Practised(exercise)) => Ok(exercise),
            Some(JobReply::Refused(error)) => Err(error),
            _ => Err(self.worker.take()?.failure()),
        };
        Some(Action::Reply(result))
    }

    /// To be called after each redraw.
    pub(crate) fn rendered(&mut self) {
        match self.attention.take() {
            Some(Attention::Question) => focus_first(&self.root, ".panel h2"),
            Some(Attention::Feedback) => {
                if let Some(feedback) = find(&self.root, ".content [role=status]") {
                    browser::scroll_into_view(&feedback);
                }
            }
            None => {}
        }
    }
}

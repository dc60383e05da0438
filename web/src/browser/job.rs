//! A long job in a worker of its own.

use dpop_engine::{Job, JobReply, Reply, Request};
use yew::Callback;

use super::client::Client;
use super::failure::{Failure, describe_no_start};

/// The worker of a job. Dropping it cancels the job.
pub(crate) struct JobHandle {
    /// `None` if the browser has refused to start a worker.
    client: Option<Client>,
}

impl JobHandle {
    /// Starts a worker for `job`. `on_reply` gets `None` if the worker dies, or cannot be started.
    pub(crate) fn start(job: Job, on_reply: Callback<Option<JobReply>>) -> Self {
        let listener = on_reply.clone();
        let started = Client::start(Callback::from(move |reply| match reply {
            Some(Reply::Job(reply)) => listener.emit(Some(*reply)),
            // The word that the request is done adds nothing to the job's own replies.
            Some(_) => {}
            None => listener.emit(None),
        }));
        if started.is_err() {
            on_reply.emit(None);
        }
        let handle = Self { client: started.ok() };
        handle.then(job);
        handle
    }

    /// Gives `job` to the worker in `slot`, or starts one there.
    pub(crate) fn send(slot: &mut Option<Self>, job: Job, on_reply: Callback<Option<JobReply>>) {
        match slot {
            Some(handle) => handle.then(job),
            None => *slot = Some(Self::start(job, on_reply)),
        }
    }

    /// Gives the same worker another job, for when it has done this one.
    pub(crate) fn then(&self, job: Job) {
        if let Some(client) = &self.client {
            client.send(&Request::Job(job.into()));
        }
    }

    /// What to tell the user after the worker has died.
    pub(crate) fn failure(&self) -> String {
        self.failure_to_start().unwrap_or_else(|| self.cause().sentence().to_owned())
    }

    /// What to tell the user after the worker has died, if it never even started.
    pub(crate) fn failure_to_start(&self) -> Option<String> {
        let has_started = self.client.as_ref().is_some_and(Client::is_ready);
        if has_started { None } else { Some(describe_no_start(self.cause())) }
    }

    fn cause(&self) -> Failure {
        self.client.as_ref().map_or(Failure::Start, Client::failure)
    }
}

/// All that a worker would reply to `job`, from the real engine. Its clock gains a millisecond
/// whenever it is read, so a time limit ends a run at the same place on every machine.
#[cfg(test)]
pub(crate) fn replies_to(job: Job) -> Vec<JobReply> {
    use std::cell::{Cell, RefCell};
    use std::rc::Rc;

    let milliseconds = Cell::new(0.0);
    let clock = Rc::new(move || milliseconds.replace(milliseconds.get() + 1.0));
    let replies = Rc::new(RefCell::new(Vec::new()));
    let inbox = replies.clone();
    let send = Rc::new(move |reply| {
        if let Reply::Job(reply) = reply {
            inbox.borrow_mut().push(*reply);
        }
    });
    dpop_engine::Engine::new(clock, send).handle(Request::Job(job.into()));
    replies.take()
}

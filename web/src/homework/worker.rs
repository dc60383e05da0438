//! A worker for the jobs of homework.

use dpop_engine::{HomeworkJob, HomeworkReply, Job, JobReply};
use yew::Callback;

use crate::browser::job::JobHandle;

/// What a job has come to, or why it has failed.
pub(super) type Answer = Result<HomeworkReply, String>;

/// It is started with its first job. Dropping it cancels its jobs.
pub(super) struct Worker {
    handle: Option<JobHandle>,
    on_answer: Callback<Answer>,
}

impl Worker {
    pub(super) fn new(on_answer: Callback<Answer>) -> Self {
        Self { handle: None, on_answer }
    }

    pub(super) fn send(&mut self, job: HomeworkJob) {
        JobHandle::send(&mut self.handle, Job::Homework(job), self.on_answer.reform(answer));
    }

    /// Cancels all that it was asked.
    pub(super) fn end(&mut self) {
        self.handle = None;
    }
}

/// `reply` is `None` if the worker has died.
pub(super) fn answer(reply: Option<JobReply>) -> Answer {
    match reply {
        Some(JobReply::Homework(reply)) => Ok(*reply),
        Some(JobReply::Refused(cause)) => Err(cause),
        _ => Err("The browser stopped the work. Reload the page, and try again.".to_owned()),
    }
}

//! All that the page asks of a worker, and all that it gets back.

use dpop_layout::Point;
use dpop_model::AgentId;
use dpop_solver::{Forecast, Progress};
use serde::{Deserialize, Serialize};

use crate::jobs::{Job, JobReply};
use crate::recording::Recording;
use crate::wire::{
    Content, Export, ExportRequest, Fault, Input, Opened, Preview, Query, RuleTrial, Score,
    ScoreRequest, Section, SolveRequest,
};

/// What the page asks for.
#[derive(Debug, Serialize, Deserialize)]
pub enum Request {
    /// Reads files, a link or a draft.
    Open(Input),
    /// Solves a document, and keeps the run.
    Solve(SolveRequest),
    /// Says what some values come to.
    Score(ScoreRequest),
    /// Looks into the last run.
    Inspect(Query),
    /// Writes an instance, or a part of the last run.
    Export(ExportRequest),
    /// Reads what was typed beside the drawing.
    Read(String),
    /// Makes the start of the table that some rules give.
    Preview(RuleTrial),
    /// Lays out so many agents, with these edges.
    Arrange(usize, Vec<(AgentId, AgentId)>),
    /// Does a long job. The page gives each a worker of its own, which it ends to cancel the job.
    Job(Box<Job>),
    /// Solves a small instance and forgets it, so that the browser optimizes the solver.
    WarmUp,
}

/// Each request gets one reply, in order. An `Err` holds rendered diagnostics.
#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    /// To [`Request::Open`].
    Opened(Result<Opened, String>),
    /// To [`Request::Solve`].
    Solved(Result<Recording, String>),
    /// To [`Request::Score`].
    Scored(Result<Score, String>),
    /// To [`Request::Inspect`].
    Inspected(Vec<Section>),
    /// To [`Request::Export`].
    Exported(Result<Export, String>),
    /// To [`Request::Read`].
    Read(Result<Content, Fault>),
    /// To [`Request::Preview`].
    Previewed(Preview),
    /// To [`Request::Arrange`].
    Arranged(Vec<Point>),
    /// To a request that has nothing more to say.
    Done,
    /// Comes now and then while a run is awaited.
    Progress(Progress),
    /// Comes first if the run that is awaited may need very large tables.
    Forecast(Box<Forecast>),
    /// Comes for each result of a job, before it is done.
    Job(Box<JobReply>),
}

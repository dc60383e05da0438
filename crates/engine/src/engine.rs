//! Answers the page's requests. It keeps the last instance that it has read, so that it is parsed
//! only once, and the last run, to answer questions about it.

use std::cell::Cell;
use std::rc::Rc;

use dpop_asp::{Budget, Clock};
use dpop_formats::{Target, write};
use dpop_model::generate::RandomGraph;
use dpop_solver::{Conditions, Limits, ProgressCallback};

use crate::export::export;
use crate::inspect::Inspector;
use crate::jobs::Runner;
use crate::open::Reader;
use crate::optimum::cheap_optimum;
use crate::preview::preview;
use crate::problem::Wording;
use crate::recording::{Recording, record};
use crate::request::{Reply, Request};
use crate::wire::{File, Input, ScoreRequest, SolveRequest};

/// How often a long run says how far it has got.
const PROGRESS_MILLISECONDS: f64 = 150.0;
const WARM_UP_RUNS: usize = 8;

/// What a worker runs.
pub struct Engine {
    clock: Clock,
    send: Rc<dyn Fn(Reply)>,
    reader: Reader,
    jobs: Runner,
    last: Option<Inspector>,
}

impl Engine {
    /// `send` gets the replies that come while a request is still being answered.
    pub fn new(clock: Clock, send: Rc<dyn Fn(Reply)>) -> Self {
        Self {
            jobs: Runner::new(clock.clone()),
            reader: Reader::default(),
            clock,
            send,
            last: None,
        }
    }

    /// Does what is asked, however long that takes.
    pub fn handle(&mut self, request: Request) -> Reply {
        let last = self.last.as_ref();
        match request {
            Request::Open(input) => Reply::Opened(self.reader.open(input)),
            Request::Read(text) => Reply::Read(self.reader.read_typed(text, &self.clock)),
            Request::Preview(trial) => Reply::Previewed(preview(trial, &self.clock)),
            Request::Arrange(agents, edges) => {
                Reply::Arranged(dpop_layout::arrange(&vec![None; agents], &edges))
            }
            Request::Solve(request) => Reply::Solved(self.solve(request)),
            Request::Score(ScoreRequest { name, text, attempt }) => {
                let parsed = self.reader.parsed(&name, text);
                Reply::Scored(parsed.and_then(|parsed| parsed.score(attempt, &self.clock)))
            }
            Request::Inspect(query) => {
                Reply::Inspected(last.map_or(Vec::new(), |last| last.inspect(&query)))
            }
            Request::Export(wanted) => Reply::Exported(export(wanted, last, &self.clock)),
            Request::Job(job) => {
                self.jobs.run(*job, &|reply| (self.send)(Reply::Job(reply.into())));
                Reply::Done
            }
            Request::WarmUp => {
                self.warm_up();
                Reply::Done
            }
        }
    }

    fn on_progress(&self) -> ProgressCallback {
        let clock = self.clock.clone();
        let send = self.send.clone();
        let told = Cell::new(clock());
        Rc::new(move |progress| {
            if clock() - told.get() > PROGRESS_MILLISECONDS {
                told.set(clock());
                send(Reply::Progress(progress.clone()));
            }
        })
    }

    /// Opens and solves one of the paper's random graphs, as the page would. Some code is called
    /// just once in a run, so it takes several runs to make all of it hot.
    fn warm_up(&self) -> Option<()> {
        let graph =
            RandomGraph { variables: 15, agents: 5, domain: 6, density: 0.6, tightness: 0.45 };
        let xcsp = write(&graph.generate(4).ok()?, Target::Xcsp, &Budget::unlimited()).ok()?.text;
        let mut spare = Self::new(self.clock.clone(), Rc::new(|_| {}));
        for _ in 0..WARM_UP_RUNS {
            let opened = spare.reader.open(Input::Files(vec![File::new("warm-up", xcsp.clone())]));
            let text = opened.ok()?.content?.text;
            spare.solve(SolveRequest { text, memory: 64 << 20, ..SolveRequest::default() }).ok()?;
        }
        Some(())
    }

    fn solve(&mut self, request: SolveRequest) -> Result<Recording, String> {
        let SolveRequest { name, text, edited, options, memory, seconds } = request;
        // The old tables go first, so that the new run has the memory to itself.
        self.last = None;
        let limits = Limits { memory, seconds: seconds.map(f64::from) };
        let on_progress = self.on_progress();
        let wording = Wording::of(&text);
        let parsed = self.reader.parsed(&name, text)?;
        let send = self.send.clone();
        let conditions = Conditions {
            on_progress,
            may_narrow: true,
            on_forecast: Rc::new(move |forecast| send(Reply::Forecast(forecast.clone().into()))),
            ..Conditions::new(limits, self.clock.clone())
        };
        let run = dpop_solver::solve(&parsed.instance, &options, conditions)
            .map_err(|errors| parsed.sources.render(&errors))?;
        // Unless the text has been edited, its own warnings were shown when it was opened.
        let mut warnings = if edited { parsed.warnings.clone() } else { Vec::new() };
        warnings.extend_from_slice(&run.warnings);
        let mut recording = record(&run, parsed.sources.render(&warnings), &self.clock);
        recording.problem.value_nouns = wording.values;
        if let Some(noun) = wording.total {
            recording.problem.goal.noun = noun;
        }
        if recording.problem.is_quick_to_score
            && let Some(board) = &mut recording.problem.board
        {
            board.clash_tables = parsed.clash_tables(&self.clock).unwrap_or_default();
        }
        let has_rounds = run.descriptor().has_rounds();
        let optimum = if has_rounds { cheap_optimum(&parsed.instance, &self.clock) } else { None };
        self.last = Some(Inspector::new(run, wording.names, optimum));
        Ok(recording)
    }
}

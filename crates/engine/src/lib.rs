//! The page without a browser. An [`Engine`] runs in a worker: a [`Request`] goes in, and a
//! [`Reply`] comes out. [`RunView`] and [`Results`] turn replies into what is drawn, and
//! [`paint`] says how a graph looks.
//!
//! ```
//! use std::rc::Rc;
//!
//! use dpop_engine::{Engine, Example, Reply, Request, RunView, SolveRequest};
//!
//! let mut engine = Engine::new(Rc::new(|| 0.0), Rc::new(|_progress| {}));
//! let mut request = SolveRequest::default();
//! request.text = Example::named("triangle.lp").unwrap().text.to_owned();
//! request.memory = 1 << 20;
//! let Reply::Solved(Ok(recording)) = engine.handle(Request::Solve(request)) else { panic!() };
//! let view = RunView::new(recording);
//! assert_eq!(view.recording.narration[1].headline, "a1 becomes the root.");
//! assert_eq!(view.cost.unwrap().induced_width, 2);
//! ```

mod compare;
mod engine;
mod examples;
mod export;
mod hard;
mod inspect;
mod jobs;
mod open;
mod optimum;
pub mod paint;
mod preview;
mod problem;
mod recording;
mod request;
mod rules;
mod score;
mod subject;
mod thumbnail;
mod view;
mod wire;

pub use compare::{Chart, Results, swatch};
pub use engine::Engine;
pub use examples::{EXAMPLES, Example, FIRST_STORY, Shelf};
pub use export::SvgFile;
pub use hard::hard_constraints;
pub use jobs::{
    Assignment, Evaluation, ExerciseState, HomeworkJob, HomeworkReply, Job, JobReply, Plan,
};
pub use preview::table_preview;
pub use problem::Problem;
pub use recording::{AgentOutline, Recording};
pub use request::{Reply, Request};
pub use rules::{rule_places, rule_text, set_rules};
pub use subject::Subject;
pub use view::{
    Badge, Board, BoardOutline, Colour, Cost, EdgeKind, FlightLabel, Flights, Framing, KeyEntry,
    KeyLook, NumberKind, RunView, Scene, SceneEdge, SceneFactor, SceneMessage, SceneNode,
    SceneNumber, SceneVector, Screen,
};
pub use wire::{
    Content, Export, ExportRequest, Fault, File, Focus, Grid, Input, Opened, Positions, Preview,
    ProgramId, Query, Row, RuleTrial, Score, ScoreRequest, ScoreTerm, Section, SolveRequest, Steps,
    Tab, TableId, TablePage, TableView, WINDOW,
};

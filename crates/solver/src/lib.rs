//! Runs an algorithm on an instance, with one cooperative task for each agent, and records what
//! happens. Each algorithm is a folder of `algorithms`. Start reading at
//! `algorithms/asp_dpop/agent.rs`, which is the paper's `start` clause.
//!
//! ```
//! use std::rc::Rc;
//!
//! use dpop_model::{Algorithm, Options};
//! use dpop_solver::{Conditions, Limits, solve};
//!
//! let text = "variable(x;y). value((x;y),0..1). constraint(f). scope(f,(x;y)). f(3,0,1). f(5,1,0).";
//! let instance = dpop_formats::read_text("pair.lp", text).unwrap().instance;
//! let limits = Limits { memory: 1 << 20, seconds: None };
//! for algorithm in [Algorithm::AspDpop, Algorithm::Afb] {
//!     let mut options = Options::default();
//!     options.set_algorithm(algorithm);
//!     let run = solve(&instance, &options, Conditions::new(limits, Rc::new(|| 0.0))).unwrap();
//!     assert_eq!(run.ending().solution().unwrap().0, 5);
//!     assert_eq!(run.steps()[1].key(&run.instance), "root x");
//! }
//! ```

mod algorithms;
mod descriptor;
mod explain;
mod gather;
mod history;
mod parameter;
mod run;
mod runtime;
mod satisfaction;
mod settings;
mod snapshot;
mod solve;
mod start_values;
mod table;
mod trace;
mod width;

pub use algorithms::{descriptor, descriptors};
pub use descriptor::{Descriptor, Family, MarkMeaning, TableForm, Term, Topology};
pub use explain::{
    Block, BlockRow, Decision, Explanation, Mark, Marking, Phrase, agree, best_adjective,
    infinity_sign, row_noun,
};
pub use history::{History, Round};
pub use parameter::{Allowed, Parameter};
pub use run::{DeadEnd, ProgramCosts, Run};
pub use runtime::{Progress, ProgressCallback};
pub use satisfaction::has_only_hard_constraints;
pub use settings::{
    carry_options, carry_start, change_algorithm, forget_names, forget_start, set_start,
    start_text, take_parameters,
};
pub use snapshot::{AgentState, AgentStatus, Snapshot};
pub use solve::{Conditions, Limits, check_options, solve};
pub use table::{
    Branch, Diagram, JoinRow, JoinTable, ProgramMessage, ProgramPart, Source, Table, UtilMessage,
    UtilRow, ValueMessage,
};
pub use trace::{
    During, Ending, KINDS_IN_THE_PAPER, Line, MessageCounts, Metrics, MoreTies, Notebook, Phase,
    ProgramNotes, SearchNotes, Stage, Step, StepKind, TableNotes,
};
pub use width::{Forecast, Width};

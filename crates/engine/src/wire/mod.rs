//! The plain data that passes between the page and a worker. Tables stay in the worker; the page
//! gets the steps, and the few rows that it shows.

mod document;
mod export;
mod fault;
mod inspection;
mod score;

pub use document::{Content, File, Input, Opened, Preview, RuleTrial, SolveRequest};
pub use export::{Export, ExportRequest, Steps};
pub use fault::Fault;
pub use inspection::{
    Focus, Grid, Positions, ProgramId, Query, Row, Section, Tab, TableId, TablePage, TableView,
    WINDOW,
};
pub use score::{Score, ScoreRequest, ScoreTerm};

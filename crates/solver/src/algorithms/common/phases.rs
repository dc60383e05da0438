//! The steps of DPOP's UTIL and VALUE phases. Each does its sending or waiting, and also writes the
//! trace and the notebook, so that an agent's own code has only the algorithm in it.

use std::rc::Rc;

use dpop_model::AgentId;

use super::pseudo_tree::Place;
use crate::runtime::Agent;
use crate::table::{Dimension, Source, Table, ValueMessage, ids};
use crate::trace::{Line, Phase, Stage, StepKind};

/// What an agent knows under most algorithms.
pub(crate) const OWN_CONSTRAINTS: &str =
    "An agent knows only the constraints on its own variables, and talks only to its neighbours.";

/// The kinds of message of an algorithm with these two phases.
pub(crate) const MESSAGES: &[&str] = &["tree", "UTIL", "VALUE"];

pub(crate) const UTIL: Phase = Phase {
    name: "UTIL",
    direction: ", leaves to root",
    stage: Stage::Work,
    pseudocode: &[
        Line::new("wait for a table from each child", &[]),
        Line::new("separator ← the variables above that matter here or below", &["separator"]),
        Line::new("join its constraints and its children's tables", &["join"]),
        Line::new("project out its own variables", &["project"]),
        Line::new("send the table to the parent", &["util"]),
    ],
};

pub(crate) const VALUE: Phase = Phase {
    name: "VALUE",
    direction: ", root to leaves",
    stage: Stage::Decide,
    pseudocode: &[
        Line::new("wait for the separator's values, unless root", &[]),
        Line::new("choose its best values for those", &["choose"]),
        Line::new("send each child the values of its separator", &["value"]),
    ],
};

/// How large a UTIL message is, in the paper's units.
#[derive(Clone, Copy)]
pub(crate) struct Weight {
    /// The combinations of the separator that it has.
    pub rows: usize,
    /// The values that it takes to write them and their utilities.
    pub size: u64,
}

impl Agent {
    /// Begins the UTIL phase, with the table of each child.
    pub(crate) async fn wait_for_tables<T: 'static>(&self, place: &Place) -> Vec<Rc<T>> {
        self.board.begin(&UTIL).await;
        self.board.receive_from_each(&place.children).await
    }

    /// Shows the columns of its coming table, and what it will add up.
    pub(crate) async fn show_separator(&self, separator: &[Dimension], sources: &[Source]) {
        self.notebook.tables.sources.get_or_init(|| sources.to_vec());
        let agent = self.board.me;
        let variables = ids(separator);
        self.board.step(StepKind::Separator { agent, variables }).await;
    }

    /// The paper's `store`. The table was made in one go, but people see a join and a projection.
    pub(crate) async fn store(&self, table: Rc<dyn Table>) {
        let agent = self.board.me;
        let rows = self.notebook.tables.table.get_or_init(|| table).rows();
        self.board.step(StepKind::Join { agent }).await;
        self.board.step(StepKind::Project { agent, rows }).await;
    }

    /// Sends its parent its table. A root has no parent, and notes the optimum instead.
    pub(crate) async fn send_table<T: Table + 'static>(
        &self,
        place: &Place,
        table: Rc<T>,
        weight: Weight,
    ) {
        self.send_table_as(place, table, weight, std::convert::identity).await;
    }

    /// Does what [`Agent::send_table`] does, with the message that `wrap` makes of the table.
    pub(crate) async fn send_table_as<T: Table, Message: 'static>(
        &self,
        place: &Place,
        table: Rc<T>,
        weight: Weight,
        wrap: fn(Rc<T>) -> Message,
    ) {
        let Some(parent) = place.parent else {
            // A root's separator is empty, so its table has one row, or none without a solution.
            let optimum = if table.rows() > 0 { Some(table.utility(0)) } else { None };
            self.notebook.verdict.get_or_init(|| optimum);
            return;
        };
        self.board.send(parent, wrap(table));
        let Weight { rows, size } = weight;
        self.board.step(StepKind::Util { child: self.board.me, parent, rows, size }).await;
    }

    /// Begins the VALUE phase, with the message from its parent. A root gets none.
    pub(crate) async fn wait_for_values(&self, place: &Place) -> Option<&ValueMessage> {
        self.board.begin(&VALUE).await;
        let mut decided = None;
        if place.parent.is_some() {
            let (_parent, message) = self.board.receive::<ValueMessage>().await;
            decided = Some(message);
        }
        self.notebook.tables.received.get_or_init(|| decided).as_ref()
    }

    /// Takes the values in `own`, which are the first of `ties` equally good ones.
    pub(crate) async fn choose(&self, own: ValueMessage, ties: usize) {
        let values = self.notebook.chosen.get_or_init(|| own).values();
        self.board.step(StepKind::Choose { agent: self.board.me, values, ties }).await;
    }

    /// Sends a child its VALUE message.
    pub(crate) async fn send_value(&self, child: AgentId, message: ValueMessage) {
        self.send_value_as(child, message, std::convert::identity).await;
    }

    /// Sends a child its VALUE message, in the form that `wrap` gives it.
    pub(crate) async fn send_value_as<Message: 'static>(
        &self,
        child: AgentId,
        message: ValueMessage,
        wrap: fn(ValueMessage) -> Message,
    ) {
        let values = message.values();
        self.board.send(child, wrap(message));
        self.board.step(StepKind::Value { parent: self.board.me, child, values }).await;
    }
}

//! Tells an onlooker how far a run has got, while it is running.

use std::cell::RefCell;
use std::rc::Rc;

use dpop_asp::Budget;
use dpop_model::Instance;
use serde::{Deserialize, Serialize};

use crate::Event;

/// How far a run has got.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Headway {
    /// The tables that are finished.
    pub tables: usize,
    /// The agents. Each computes one table.
    pub agents: usize,
    /// The rows of the finished tables.
    pub rows: u64,
    /// The name of the agent that is computing its table.
    pub working: Option<String>,
    /// Bytes in use.
    pub memory: u64,
}

/// Is called many times a second, so it should be quick.
pub type Onlooker = Rc<dyn Fn(&Headway)>;

/// Has `budget` report to `onlooker` as work goes on. Returns what each event must be shown to.
pub(crate) fn watch(
    instance: &Instance,
    budget: &Budget,
    onlooker: Onlooker,
) -> Box<dyn Fn(&Event)> {
    let names: Vec<String> = instance.agents.iter().map(|agent| agent.name.to_string()).collect();
    let headway = Rc::new(RefCell::new(Headway { agents: names.len(), ..Headway::default() }));
    let reported = headway.clone();
    budget.report_to(move |memory| {
        reported.borrow_mut().memory = memory;
        onlooker(&reported.borrow());
    });
    Box::new(move |event| {
        let mut headway = headway.borrow_mut();
        match *event {
            Event::Separator { agent, .. } => headway.working = Some(names[agent.0].clone()),
            Event::Project { rows, .. } => {
                (headway.tables, headway.working) = (headway.tables + 1, None);
                headway.rows += rows as u64;
            }
            _ => {}
        }
    })
}

//! One ADOPT agent.

use std::rc::Rc;

use dpop_model::{AgentId, VarId};

use super::bounds::{Bounds, Cost, ideal};
use super::reason::{COST, DECIDE, SEPARATOR, Separator, TERMINATE, THRESHOLD, Turn};
use crate::algorithms::common::cells::reserve_cells;
use crate::algorithms::common::gain::{Gain, oriented};
use crate::algorithms::common::local::{Local, Positions};
use crate::algorithms::common::pseudo_tree::{Place, generate_tree};
use crate::algorithms::common::share::Share;
use crate::runtime::{Agent, AgentError};
use crate::table::{Dimension, ids};
use crate::trace::Operation;

#[derive(Clone)]
enum Message {
    Value(Positions),
    /// Each of these has the sender's context.
    Cost(Positions, (Cost, Cost)),
    Threshold(Positions, Cost),
    /// The context has the sender's own values too. There is no share if there is no solution.
    Terminate(Positions, Option<Cost>),
}

/// A subtree's separator, and the gain that all its losses are counted from.
type Subtree = (Rc<[Dimension]>, Gain);

struct Search<'a> {
    agent: &'a Agent,
    place: &'a Place,
    local: Rc<Local>,
    bounds: Bounds,
    /// Its children and pseudo-children, and the variables of the neighbours above it.
    below: Vec<AgentId>,
    heard_directly: Vec<VarId>,
    /// Whether it may end: it is a root, or has had TERMINATE.
    is_released: bool,
    is_infeasible: bool,
}

pub(super) async fn start(agent: Agent, penalty: Cost) -> Result<(), AgentError> {
    let place = generate_tree(&agent).await;
    agent.board.begin(&super::SEARCH).await;
    let subtrees: Vec<Subtree> = agent.board.receive_from_each(&place.children).await;
    let Share { constraints, separator, .. } = Share::new(
        &agent.module,
        &place,
        &subtrees.iter().map(|one| &one.0[..]).collect::<Vec<_>>(),
    );
    let local = Local::new(&agent, constraints)?;
    let ideal = local.terms.iter().map(ideal).chain(subtrees.iter().map(|one| one.1)).sum();
    if let Some(parent) = place.parent {
        let subtree: Subtree = (separator.clone().into(), ideal);
        agent.board.tell(&SEPARATOR, &[parent], &subtree, || Separator(ids(&separator)));
    }

    let _records = reserve_cells([local.choices, place.children.len(), 8], &agent.budget)?;
    let mut search = Search {
        bounds: Bounds::new(local.clone(), ids(&separator), place.children.len(), penalty),
        below: agent
            .briefing
            .neighbours
            .iter()
            .copied()
            .filter(|other| !place.ranks.contains_key(other))
            .collect(),
        heard_directly: separator
            .iter()
            .filter(|column| place.ranks.contains_key(&column.owner))
            .map(|column| column.id)
            .collect(),
        is_released: place.parent.is_none(),
        is_infeasible: false,
        agent: &agent,
        place: &place,
        local,
    };
    agent.check(search.local.choices * search.local.terms.len())?;
    // Deciding after each single message would flood the network.
    while !search.decide() {
        for (sender, message) in agent.board.receive_all().await {
            search.read(sender, message)?;
        }
    }

    let is_solved = !search.is_infeasible;
    if place.parent.is_none() {
        let total = || oriented(agent.module.objective, ideal - search.bounds.upper() as Gain);
        agent.notebook.verdict.get_or_init(|| is_solved.then(total));
    }
    agent.take(&search.local, is_solved.then_some(search.bounds.choice)).await;
    Ok(())
}

impl Search<'_> {
    fn read(&mut self, sender: AgentId, message: Message) -> Result<(), AgentError> {
        let bounds = &mut self.bounds;
        let is_open = !self.is_released;
        let mut has_changed = false;
        match message {
            Message::Value(values) => has_changed = is_open && bounds.enter(values.iter().copied()),
            Message::Cost(context, reported) => {
                let news =
                    context.iter().copied().filter(|(id, _)| !self.heard_directly.contains(id));
                has_changed = is_open && bounds.enter(news);
                let child = self
                    .place
                    .children
                    .iter()
                    .position(|&child| child == sender)
                    .expect("COST comes from a child");
                bounds.tighten(child, &context, reported);
            }
            Message::Threshold(context, share) if bounds.agrees_with(&context) => {
                bounds.threshold = share
            }
            Message::Threshold(..) => {}
            Message::Terminate(context, share) => {
                has_changed = bounds.enter(context.iter().copied());
                bounds.threshold = share.unwrap_or(0);
                self.is_released = true;
                self.is_infeasible = share.is_none();
            }
        }
        bounds.clamp();
        self.agent.budget.work(4 * self.local.choices * (1 + self.place.children.len()))?;
        self.agent.check(usize::from(has_changed) * self.local.choices * self.local.terms.len())
    }

    /// Picks a value and tells everyone what follows from it. True if the agent has ended.
    fn decide(&mut self) -> bool {
        let board = &self.agent.board;
        let Place { parent, children, .. } = self.place;
        let before = self.bounds.choice;
        self.bounds.decide();
        let bounds = &self.bounds;
        let own = self.local.values(self.bounds.choice);
        self.is_infeasible |= parent.is_none() && bounds.lower() >= bounds.penalty;
        let turn = || Turn {
            bounds: bounds.clone(),
            children: children.clone(),
            before,
            is_infeasible: self.is_infeasible,
        };
        let to_children = |operation: &Operation, message: &dyn Fn(Cost) -> Message| {
            children
                .iter()
                .zip(&bounds.records[bounds.choice])
                .for_each(|(&child, record)| board.send(child, message(record.share)));
            board.note(operation, children, turn);
        };
        let context: Positions = bounds.context.clone().into();
        if !self.is_infeasible {
            board.tell(&DECIDE, &self.below, &Message::Value(own.clone()), turn);
            if !children.is_empty() {
                to_children(&THRESHOLD, &|share| Message::Threshold(context.clone(), share));
            }
        }
        let has_ended =
            self.is_infeasible || self.is_released && bounds.threshold == bounds.upper();
        if has_ended {
            let all: Positions = context.iter().chain(&*own).copied().collect();
            to_children(&TERMINATE, &|share| {
                Message::Terminate(all.clone(), (!self.is_infeasible).then_some(share))
            });
        } else if let Some(parent) = *parent {
            board.tell(
                &COST,
                &[parent],
                &Message::Cost(context, (bounds.lower(), bounds.upper())),
                turn,
            );
        }
        has_ended
    }
}

//! What an ADOPT agent does on each message, and how it then decides.

use std::rc::Rc;

use dpop_model::{AgentId, VarId};

use super::bounds::{Bounds, Report};
use super::cost::{Cost, ideal};
use super::reason::{COST, DECIDE, SEPARATOR, Separator, TERMINATE, THRESHOLD, Turn};
use crate::algorithms::common::cells::reserve_cells;
use crate::algorithms::common::gain::{Gain, oriented};
use crate::algorithms::common::local::{Local, Positions};
use crate::algorithms::common::pseudo_tree::{Place, generate_tree};
use crate::algorithms::common::share::Share;
use crate::runtime::{Agent, AgentError};
use crate::table::{Dimension, ids};

/// A SEPARATOR message, which each agent sends to its parent before the search.
#[derive(Clone)]
struct Subtree {
    separator: Rc<[Dimension]>,
    /// The gain that all losses in the subtree are counted from. The root needs it for the total.
    ideal: Gain,
}

#[derive(Clone)]
enum Message {
    /// These are my values.
    Value(Positions),
    /// These are the bounds of my subtree.
    Cost(Report),
    /// Under my context, you need not look for less than this share.
    Threshold { context: Positions, share: Cost },
    /// My context and my own values are final. There is no share if there is no solution.
    Terminate { context: Positions, share: Option<Cost> },
}

struct Search<'a> {
    agent: &'a Agent,
    place: &'a Place,
    local: Rc<Local>,
    bounds: Bounds,
    /// The choice that it held before its latest decision.
    previous_choice: usize,
    /// Its children and pseudo-children.
    below: Vec<AgentId>,
    /// The variables of the neighbours above it, who send it VALUE.
    heard_directly: Vec<VarId>,
    /// Whether its context is final, so that it may end: it is a root, or has had TERMINATE.
    is_released: bool,
    is_infeasible: bool,
}

/// An agent's whole life. `penalty` is what a forbidden cell costs.
pub(super) async fn start(agent: Agent, penalty: Cost) -> Result<(), AgentError> {
    let place = generate_tree(&agent).await;
    agent.board.begin(&super::SEARCH).await;
    let (local, subtree) = learn_separator(&agent, &place).await?;
    let _records = reserve_cells([local.choices, place.children.len(), 8], &agent.budget)?;
    let mut search = Search::new(&agent, &place, local, &subtree.separator, penalty);
    search.run().await?;

    let choice = if search.is_infeasible { None } else { Some(search.bounds.choice) };
    if place.parent.is_none() {
        let optimum = choice.map(|_| {
            let least_loss = search.bounds.upper() as Gain;
            oriented(agent.module.objective, subtree.ideal - least_loss)
        });
        agent.notebook.verdict.get_or_init(|| optimum);
    }
    agent.take(&search.local, choice).await;
    Ok(())
}

/// Waits for its children's separators, and sends its own up. Also gives the constraints that the
/// agent counts: those in which it is the deepest.
async fn learn_separator(agent: &Agent, place: &Place) -> Result<(Rc<Local>, Subtree), AgentError> {
    let children: Vec<Subtree> = agent.board.receive_from_each(&place.children).await;
    let inherited: Vec<&[Dimension]> = children.iter().map(|child| &*child.separator).collect();
    let share = Share::new(agent, place, &inherited)?;
    let local = Local::new(agent, &share.constraints)?;

    let own_ideal: Gain = local.terms.iter().map(ideal).sum();
    let childrens_ideal: Gain = children.iter().map(|child| child.ideal).sum();
    let subtree = Subtree { separator: share.separator.into(), ideal: own_ideal + childrens_ideal };
    if let Some(parent) = place.parent {
        let reason = || Separator { variables: ids(&subtree.separator) };
        agent.board.tell(&SEPARATOR, &[parent], &subtree, reason);
    }
    Ok((local, subtree))
}

impl<'a> Search<'a> {
    fn new(
        agent: &'a Agent,
        place: &'a Place,
        local: Rc<Local>,
        separator: &[Dimension],
        penalty: Cost,
    ) -> Self {
        // The place ranks just the agent itself and the neighbours above it.
        let is_above = |other: &AgentId| place.ranks.contains_key(other);
        let neighbours = agent.briefing.neighbours.iter().copied();
        let direct = separator.iter().filter(|column| is_above(&column.owner));
        let bounds = Bounds::new(local.clone(), ids(separator), place.children.len(), penalty);
        Self {
            agent,
            place,
            local,
            previous_choice: bounds.choice,
            bounds,
            below: neighbours.filter(|other| !is_above(other)).collect(),
            heard_directly: direct.map(|column| column.id).collect(),
            is_released: place.parent.is_none(),
            is_infeasible: false,
        }
    }

    /// Takes part in the search until its own choice is final.
    async fn run(&mut self) -> Result<(), AgentError> {
        let mut room = self.agent.budget.charge(0)?;
        // The bounds have begun with δ for the first context.
        self.agent.check(self.local.checks())?;
        loop {
            room.grow_to(self.bounds.bytes() as u64)?;
            self.decide();
            if !self.is_infeasible {
                self.send_value();
                self.send_thresholds();
            }
            if self.can_end() {
                self.send_terminate();
                return Ok(());
            }
            self.send_cost();
            // Deciding after each single message would flood the network.
            for (sender, message) in self.agent.board.receive_all().await {
                self.read(sender, message)?;
            }
        }
    }

    fn read(&mut self, sender: AgentId, message: Message) -> Result<(), AgentError> {
        let mut has_new_context = false;
        match message {
            Message::Value(values) => {
                if !self.is_released {
                    has_new_context = self.bounds.enter(values.iter().copied());
                }
            }
            Message::Cost(report) => {
                // Of ancestors that are no neighbours, it hears only through its children.
                if !self.is_released {
                    let values = report.context.iter().copied();
                    let news = values.filter(|(id, _)| !self.heard_directly.contains(id));
                    has_new_context = self.bounds.enter(news);
                }
                let child = self.place.children.iter().position(|&child| child == sender);
                self.bounds.tighten(child.expect("COST comes from a child"), &report);
            }
            Message::Threshold { context, share } => {
                if self.bounds.agrees_with(&context) {
                    self.bounds.threshold = share;
                }
            }
            Message::Terminate { context, share } => {
                // An amendment: TERMINATE brings the last threshold, as the last THRESHOLD may have
                // come under another context, and been ignored.
                has_new_context = self.bounds.enter(context.iter().copied());
                self.bounds.threshold = share.unwrap_or(0);
                self.is_released = true;
                self.is_infeasible = share.is_none();
            }
        }
        self.bounds.clamp_threshold();

        let records = self.local.choices * (1 + self.place.children.len());
        self.agent.budget.work(4 * records + self.bounds.context.len())?;
        // Only a new context makes it read its constraints again.
        self.agent.check(if has_new_context { self.local.checks() } else { 0 })
    }

    fn decide(&mut self) {
        self.previous_choice = self.bounds.choice;
        self.bounds.pick_choice();
        self.bounds.share_threshold();
        // Only an assignment with a forbidden cell costs as much as the penalty.
        if self.place.parent.is_none() && self.bounds.lower() >= self.bounds.penalty {
            self.is_infeasible = true;
        }
    }

    fn can_end(&self) -> bool {
        self.is_infeasible || (self.is_released && self.bounds.threshold == self.bounds.upper())
    }

    fn send_value(&self) {
        let message = Message::Value(self.local.values(self.bounds.choice));
        self.agent.board.tell(&DECIDE, &self.below, &message, || self.turn());
    }

    fn send_thresholds(&self) {
        if self.place.children.is_empty() {
            return;
        }
        let context = self.context();
        for (child, share) in self.shares() {
            self.agent.board.send(child, Message::Threshold { context: context.clone(), share });
        }
        self.agent.board.note(&THRESHOLD, &self.place.children, || self.turn());
    }

    fn send_cost(&self) {
        let Some(parent) = self.place.parent else { return };
        let lower = self.bounds.lower();
        let upper = self.bounds.upper();
        let message = Message::Cost(Report { context: self.context(), lower, upper });
        self.agent.board.tell(&COST, &[parent], &message, || self.turn());
    }

    fn send_terminate(&self) {
        let own = self.local.values(self.bounds.choice);
        let context: Positions = self.bounds.context.iter().chain(own.iter()).copied().collect();
        for (child, share) in self.shares() {
            let share = if self.is_infeasible { None } else { Some(share) };
            self.agent.board.send(child, Message::Terminate { context: context.clone(), share });
        }
        self.agent.board.note(&TERMINATE, &self.place.children, || self.turn());
    }

    fn context(&self) -> Positions {
        self.bounds.context.as_slice().into()
    }

    /// Each child, with its share of the threshold.
    fn shares(&self) -> impl Iterator<Item = (AgentId, Cost)> {
        let shares = self.bounds.records[self.bounds.choice].iter().map(|record| record.share);
        self.place.children.iter().copied().zip(shares)
    }

    fn turn(&self) -> Turn {
        Turn {
            bounds: self.bounds.clone(),
            children: self.place.children.clone(),
            before: self.previous_choice,
            is_infeasible: self.is_infeasible,
        }
    }
}

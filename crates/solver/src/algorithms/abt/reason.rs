//! ABT's steps, and the words for them.

use std::rc::Rc;

use dpop_asp::Value;
use dpop_model::{AgentId, VarId};

use super::store::{Nogood, Objection, Origin, Store};
use crate::algorithms::common::local_work::{assignment, given, more_rows, rows_to_show};
use crate::explain::{
    Block, BlockRow, Context, Explanation, Mark, Marking, Phrase, Reason, phrase,
};
use crate::trace::Operation;

pub(super) const OK: Operation = Operation::sending("ok", "OK?");
pub(super) const REPEAT: Operation = Operation::sending("repeat", "OK?");
pub(super) const BACKTRACK: Operation = Operation::sending("nogood", "NOGOOD");
pub(super) const ADD_LINK: Operation = Operation::sending("add-link", "ADD-LINK");
pub(super) const STOP: Operation = Operation::sending("stop", "STOP").milestone();

/// A step of the search, with what the agent knew when it took it.
pub(super) struct Turn {
    pub store: Store,
    pub choice: Option<usize>,
    pub why: Why,
}

/// Why an agent sends a message. A nogood that it has read is kept without its own values.
pub(super) enum Why {
    /// It has taken a new choice.
    Chosen,
    /// It has read an `outdated` nogood, or else a request for a link.
    Repeated { outdated: Option<Nogood> },
    /// Every choice has an objection.
    Stuck,
    /// The `nogood` from `sender` names agents that it does not hear from.
    Linked { sender: AgentId, nogood: Rc<Nogood> },
    /// It has had STOP from `sender`, or else has derived the empty nogood.
    Stopped { sender: Option<AgentId> },
}

impl Why {
    pub(super) fn operation(&self) -> &'static Operation {
        match self {
            Self::Chosen => &OK,
            Self::Repeated { .. } => &REPEAT,
            Self::Stuck => &BACKTRACK,
            Self::Linked { .. } => &ADD_LINK,
            Self::Stopped { .. } => &STOP,
        }
    }
}

impl Reason for Turn {
    fn bytes(&self) -> usize {
        self.store.bytes()
    }

    fn explain(&self, context: &Context) -> Explanation {
        let words = match &self.why {
            Why::Chosen => self.chosen(context),
            Why::Repeated { outdated } => self.repeated(context, outdated.as_ref()),
            Why::Stuck => stuck(context, &self.store.resolve()),
            Why::Linked { sender, nogood } => linked(context, *sender, nogood),
            Why::Stopped { sender } => stopped(context, *sender),
        };
        words.marking(self.markings(context))
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let choices = self.store.objections.len();
        let shown = rows_to_show(choices, self.choice.as_slice());
        let rows = shown.into_iter().map(|choice| self.row(context, choice));
        let mut blocks = vec![
            Block::heading(phrase!("{agent}'s nogoods", agent = context.agent)),
            Block::table(&["choice", "ruled out by", "while"], rows),
        ];
        blocks.extend(more_rows(choices, "choice"));
        blocks.push(Block::heading("Its view of the higher agents"));
        blocks.push(Block::values(values(context, &self.store.view)));
        blocks
    }
}

impl Turn {
    fn describe_own(&self, context: &Context) -> Phrase {
        context.describe_choice(self.choice.expect("only an agent with a choice sends OK?"))
    }

    fn chosen(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let own = self.describe_own(context);
        let sends = phrase!(", and sends OK? to {to}", to).only_if(!to.is_empty());
        let view = values(context, &self.store.view);
        let detail = if view.is_empty() {
            "It knows no higher agent's value, so it takes the first that nothing rules out.".into()
        } else {
            phrase!("That is the first that nothing rules out{given}.", given = given(view))
        };
        let headline = phrase!("{agent} takes {own}{sends}.", agent, own, sends);
        let words = Explanation::new(headline, detail).carrying(own);
        if to.is_empty() { words.doing("taking a value") } else { words }
    }

    fn repeated(&self, context: &Context, outdated: Option<&Nogood>) -> Explanation {
        let &Context { agent, to, .. } = context;
        let own = self.describe_own(context);
        let detail = match outdated {
            Some(nogood) => phrase!(
                "The nogood from {to} is out of date: it rests on {nogood}, which {agent}'s view contradicts.",
                to,
                nogood = assignment(values(context, nogood)),
                agent
            ),
            None => {
                phrase!("{to} has asked for a link, and will hear of each change from now on.", to)
            }
        };
        let headline = phrase!("{agent} tells {to} that it has {own}.", agent, to, own);
        Explanation::new(headline, detail).carrying(own)
    }

    /// The graph shows its view, how many of its choices are ruled out, and the one that it holds.
    fn markings(&self, context: &Context) -> Vec<Marking> {
        let view = values(context, &self.store.view);
        let note = if view.is_empty() {
            "empty view".into()
        } else {
            phrase!("view {view}", view = Phrase::Assignment(view))
        };
        let count = self.store.objections.iter().flatten().count();
        let badge = phrase!("{count}✕", count = Phrase::number(count)).only_if(count > 0);
        let mut markings = vec![Marking::Note(note), Marking::Badge(badge, self.choice.is_none())];
        if let Some(choice) = self.choice {
            markings.push(Marking::Holds(context.values_of(choice)));
        }
        markings
    }

    /// A choice, what rules it out, and the higher agents' values for which that holds.
    fn row(&self, context: &Context, choice: usize) -> BlockRow {
        let own = context.describe_choice(choice);
        let Some(Objection { values: blamed, origin }) = &self.store.objections[choice] else {
            return if self.choice == Some(choice) {
                BlockRow::new([own, "nothing".into(), "".into()]).marked(Mark::Chosen)
            } else {
                BlockRow::new([own, "".into(), "".into()])
            };
        };
        let blamed = values(context, blamed);
        let origin = match *origin {
            Origin::Constraint(id) => {
                let entry = [blamed.clone(), context.values_of(choice)].concat();
                Phrase::Entry(Phrase::Constraint(id).into(), id, entry)
            }
            Origin::Message(sender) => phrase!("{sender}'s nogood", sender),
        };
        let condition =
            if blamed.is_empty() { "always".into() } else { Phrase::Assignment(blamed) };
        BlockRow::new([own, origin, condition])
    }
}

fn stuck(context: &Context, nogood: &Nogood) -> Explanation {
    let &Context { agent, to, .. } = context;
    let nogood = assignment(values(context, nogood));
    let headline = phrase!("{agent} has no value left, and sends a NOGOOD to {to}.", agent, to);
    let detail = phrase!(
        "No solution has {nogood}. {to} is the lowest agent in that, so it must move, and {agent} forgets {to}'s value.",
        nogood,
        to,
        agent
    );
    Explanation::new(headline, detail).carrying(nogood)
}

fn linked(context: &Context, sender: AgentId, nogood: &Nogood) -> Explanation {
    let &Context { agent, to, .. } = context;
    let detail = phrase!(
        "The nogood from {sender} rests on {nogood}, and {agent} must hear when that changes.",
        sender,
        nogood = assignment(values(context, nogood)),
        agent
    );
    Explanation::new(phrase!("{agent} sends ADD-LINK to {to}.", agent, to), detail)
        .marking(to.iter().copied().map(Marking::Link))
}

fn stopped(&Context { agent, to, .. }: &Context, sender: Option<AgentId>) -> Explanation {
    let sends = phrase!(", and sends STOP to {to}", to).only_if(!to.is_empty());
    let words = match sender {
        Some(sender) => Explanation::new(
            phrase!("{agent} stops{sends}.", agent, sends),
            phrase!("{sender} has told it that there is no solution.", sender),
        ),
        None => Explanation::new(
            phrase!("{agent} derives the empty nogood{sends}.", agent, sends),
            "Each of its values is ruled out whatever the others do, so there is no solution.",
        ),
    };
    words.doing("stopping")
}

/// The variables and values in a nogood or a view.
fn values(context: &Context, nogood: &Nogood) -> Vec<(VarId, Value)> {
    context.values(nogood.values().flat_map(|values| values.iter()))
}

//! ABT's steps, and the words for them.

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

pub(super) struct Turn {
    pub store: Store,
    pub choice: Option<usize>,
    /// The agent whose message has led to this step.
    pub cause: Option<AgentId>,
    /// The one that it sends, or the rest of the one that it has read.
    pub nogood: Option<Nogood>,
}

fn values(context: &Context, nogood: &Nogood) -> Vec<(VarId, Value)> {
    context.values(nogood.values().flat_map(|values| values.iter()))
}

impl Turn {
    fn words(&self, context: &Context) -> Explanation {
        let &Context { agent, to, .. } = context;
        let own = self.choice.map_or("no values".into(), |choice| context.describe_choice(choice));
        let nogood =
            assignment(self.nogood.as_ref().map_or(Vec::new(), |nogood| values(context, nogood)));
        let sends = |kind: &'static str| {
            phrase!(", and sends {kind} to {to}", kind, to).only_if(!to.is_empty())
        };
        match self.cause {
            _ if context.is(&OK) => {
                let detail = match values(context, &self.store.view) {
                    view if view.is_empty() => "It knows no higher agent's value, so it takes the first that nothing rules out.".into(),
                    view => phrase!("That is the first that nothing rules out{given}.", given = given(view)),
                };
                let words = Explanation::new(phrase!("{agent} takes {own}{sends}.", agent, own, sends = sends("OK?")), detail).carrying(own);
                if to.is_empty() { words.doing("taking a value") } else { words }
            }
            _ if context.is(&REPEAT) => Explanation::new(
                phrase!("{agent} tells {to} that it has {own}.", agent, to, own),
                match self.nogood {
                    Some(_) => phrase!("The nogood from {to} is out of date: it rests on {nogood}, which {agent}'s view contradicts.", to, nogood, agent),
                    None => phrase!("{to} has asked for a link, and will hear of each change from now on.", to),
                },
            )
            .carrying(own),
            _ if context.is(&BACKTRACK) => Explanation::new(
                phrase!("{agent} has no value left, and sends a NOGOOD to {to}.", agent, to),
                phrase!("No solution has {nogood}. {to} is the lowest agent in that, so it must move, and {agent} forgets its value.", nogood, to, agent),
            )
            .carrying(nogood),
            Some(sender) if context.is(&ADD_LINK) => Explanation::new(
                phrase!("{agent} sends ADD-LINK to {to}.", agent, to),
                phrase!("The nogood from {sender} rests on {nogood}, and {agent} must hear when that changes.", sender, nogood, agent),
            )
            .marking(to.iter().copied().map(Marking::Link)),
            Some(sender) => {
                Explanation::new(phrase!("{agent} stops{sends}.", agent, sends = sends("STOP")), phrase!("{sender} has told it that there is no solution.", sender)).doing("stopping")
            }
            None => Explanation::new(
                phrase!("{agent} derives the empty nogood{sends}.", agent, sends = sends("STOP")),
                "Each of its values is ruled out whatever the others do, so there is no solution.",
            )
            .doing("stopping"),
        }
    }
}

impl Reason for Turn {
    fn explain(&self, context: &Context) -> Explanation {
        let view = values(context, &self.store.view);
        let count = self.store.objections.iter().flatten().count();
        let note = if view.is_empty() {
            "empty view".into()
        } else {
            phrase!("view {view}", view = Phrase::Assignment(view))
        };
        let badge = phrase!("{count}✕", count = Phrase::number(count)).only_if(count > 0);
        let held = self.choice.map(|choice| Marking::Holds(context.values_of(choice)));
        self.words(context).marking(
            [Marking::Note(note), Marking::Badge(badge, self.choice.is_none())]
                .into_iter()
                .chain(held),
        )
    }

    fn work(&self, context: &Context) -> Vec<Block> {
        let Store { view, objections } = &self.store;
        let row = |choice: usize| {
            let Some(Objection { values: others, origin }) = &objections[choice] else {
                let is_taken = Some(choice) == self.choice;
                return BlockRow::new([
                    context.describe_choice(choice),
                    Phrase::from("nothing").only_if(is_taken),
                    "".into(),
                ])
                .marked(is_taken.then_some(Mark::Chosen));
            };
            let others = values(context, others);
            let origin = match *origin {
                Origin::Constraint(id) => Phrase::Entry(
                    Phrase::Constraint(id).into(),
                    id,
                    [others.clone(), context.values_of(choice)].concat(),
                ),
                Origin::Message(sender) => phrase!("{sender}'s nogood", sender),
            };
            BlockRow::new([
                context.describe_choice(choice),
                origin,
                if others.is_empty() { "always".into() } else { Phrase::Assignment(others) },
            ])
        };
        let table = Block::table(
            &["choice", "ruled out by", "while"],
            rows_to_show(objections.len(), self.choice.as_slice()).into_iter().map(row),
        );
        let title = Block::heading(phrase!("{agent}'s nogoods", agent = context.agent));
        let view =
            [Block::heading("Its view of the higher agents"), Block::values(values(context, view))];
        [title, table]
            .into_iter()
            .chain(more_rows(objections.len(), "choice"))
            .chain(view)
            .collect()
    }
}

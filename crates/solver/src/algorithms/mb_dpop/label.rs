//! From the leaves up, each agent finds out whether it is in a cluster, and which variables are
//! cut.

use std::rc::Rc;

use crate::algorithms::common::local::Positions;
use crate::algorithms::common::pseudo_tree::Place;
use crate::algorithms::common::share::Share;
use crate::explain::{
    Block, BlockRow, Context, Explanation, Mark, Marking, Phrase, Reason, phrase,
};
use crate::runtime::Agent;
use crate::table::Dimension;
use crate::trace::Operation;

pub(super) const LABEL: Operation = Operation::sending("label", "LABEL").milestone();

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Plain,
    Inside,
    ClusterRoot,
}

pub(super) struct Label {
    pub role: Role,
    pub separator: Vec<Dimension>,
    /// The cut variables of its cluster, as far as it knows them.
    pub cut: Vec<Dimension>,
    k: usize,
}

/// The agent's share, its own label, and that of each child.
pub(super) async fn label(
    agent: &Agent,
    place: &Place,
    k: usize,
) -> (Share, Rc<Label>, Vec<Rc<Label>>) {
    let below: Vec<Rc<Label>> = agent.board.receive_from_each(&place.children).await;
    let share = Share::new(
        &agent.module,
        place,
        &below.iter().map(|label| &label.separator[..]).collect::<Vec<_>>(),
    );
    agent.show_separator(&share.separator, &share.sources).await;

    let inside = below.iter().filter(|label| label.role == Role::Inside);
    let mut cut: Vec<Dimension> = inside.flat_map(|label| label.cut.clone()).collect();
    let uncut: Vec<_> = share
        .separator
        .iter()
        .filter(|column| cut.iter().all(|other| other.id != column.id))
        .collect();
    cut.extend(uncut[..uncut.len().saturating_sub(k)].iter().copied().cloned());
    cut.sort_by_key(|column| (column.owner_rank, column.id));
    cut.dedup_by_key(|column| column.id);
    let role = match share.separator.len() > k {
        true => Role::Inside,
        false if cut.is_empty() => Role::Plain,
        false => Role::ClusterRoot,
    };
    let label = Rc::new(Label { role, separator: share.separator.clone(), cut, k });
    agent.board.tell(&LABEL, place.parent.as_slice(), &label, || Labelled(label.clone()));
    (share, label, below)
}

impl Label {
    /// The values of the cut variables in a round. The last varies fastest.
    pub(super) fn values_in(&self, mut round: u64) -> Positions {
        let mut values = Vec::new();
        for column in self.cut.iter().rev() {
            let size = column.domain.size() as u64;
            values.insert(0, (column.id, (round % size) as usize));
            round /= size;
        }
        values.into()
    }

    /// The combinations of the cut variables. It stops at the greatest number that there is.
    pub(super) fn rounds(&self) -> u64 {
        self.cut.iter().fold(1, |rounds, column| rounds.saturating_mul(column.domain.size() as u64))
    }
}

struct Labelled(Rc<Label>);

impl Reason for Labelled {
    fn explain(&self, &Context { agent, .. }: &Context) -> Explanation {
        let Label { role, separator, cut, k } = &*self.0;
        let width = Phrase::Count(separator.len() as u64, "variable");
        let k = Phrase::number(k);
        let names = Phrase::List(cut.iter().map(|column| Phrase::Variable(column.id)).collect());
        let rounds = Phrase::Count(self.0.rounds(), "round");
        match role {
            Role::Plain => Explanation::new(
                phrase!("{agent} is in no cluster.", agent),
                phrase!("Its separator has {width}, which is within k = {k}, and no child needs a cut. It runs plain DPOP.", width, k),
            ),
            Role::Inside => Explanation::new(
                phrase!("{agent} is inside a cluster, with {names} cut.", agent, names),
                phrase!("Its separator has {width}, which is more than k = {k}. The highest are cut, until its table has only that many.", width, k),
            )
            .marking([Marking::Note("inside a cluster".into()), Marking::Badge("in".into(), false)])
            .marking(cut.iter().map(|column| Marking::Cut(column.id))),
            Role::ClusterRoot => Explanation::new(
                phrase!("{agent} is a cluster root.", agent),
                phrase!("Its separator is within k = {k} again. It will try all values of {names}, which takes {rounds}, and one more at the end.", k, names, rounds),
            )
            .marking([Marking::Note(phrase!("cluster root, {rounds}", rounds)), Marking::Badge(phrase!("×{count}", count = Phrase::number(self.0.rounds())), true)]),
        }
        .doing("finding its role")
    }

    fn work(&self, _: &Context) -> Vec<Block> {
        let Label { separator, cut, .. } = &*self.0;
        let has = |columns: &[Dimension], column: &Dimension| {
            columns.iter().any(|other| other.id == column.id)
        };
        let all: Vec<_> =
            separator.iter().chain(cut.iter().filter(|column| !has(separator, column))).collect();
        let row = |column: &&Dimension| {
            let [is_above, is_cut] = [separator, cut].map(|columns| has(columns, column));
            let [above, marked] =
                [is_above, is_cut].map(|holds| Phrase::from(if holds { "yes" } else { "no" }));
            BlockRow::new([
                Phrase::Variable(column.id),
                Phrase::number(column.domain.size()),
                above,
                marked,
            ])
            .marked(is_cut.then_some(Mark::Notable))
        };
        match all[..] {
            [] => vec![Block::note("Its separator is empty, and nothing is cut.")],
            _ => vec![
                Block::heading("Its label"),
                Block::table(&["variable", "values", "in separator", "cut"], all.iter().map(row)),
            ],
        }
    }
}

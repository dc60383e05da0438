//! From the leaves up, each agent finds out whether it is in a cluster, and which variables are
//! cut.

use std::rc::Rc;

use dpop_asp::Limit;
use dpop_model::VarId;
use rustc_hash::FxHashSet;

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
    /// It is in no cluster, and runs plain DPOP.
    Plain,
    /// Its separator has more than k variables, so it sends slices.
    Inside,
    /// Its separator has at most k variables, but some child is inside a cluster.
    ClusterRoot,
}

/// A LABEL message.
pub(super) struct Label {
    pub role: Role,
    pub separator: Vec<Dimension>,
    /// The cut variables of its cluster, as far as it knows them.
    pub cut: Vec<Dimension>,
    k: usize,
}

/// What an agent knows once it has sent its label.
pub(super) struct Labels {
    pub share: Share,
    pub own: Rc<Label>,
    /// In the order of [`Place::children`].
    pub children: Vec<Rc<Label>>,
}

/// Waits for the label of each child, and sends its own to the parent.
pub(super) async fn exchange_labels(
    agent: &Agent,
    place: &Place,
    k: usize,
) -> Result<Labels, Limit> {
    let children: Vec<Rc<Label>> = agent.board.receive_from_each(&place.children).await;
    let inherited: Vec<_> = children.iter().map(|label| &label.separator[..]).collect();
    let share = Share::new(agent, place, &inherited)?;
    agent.show_separator(&share.separator, &share.sources).await;

    let own = Rc::new(Label::new(&share.separator, &children, k));
    agent.budget.keep(size_of_val(&own.cut[..]) as u64)?;
    agent.board.tell(&LABEL, place.parent.as_slice(), &own, || Labelled(own.clone()));
    Ok(Labels { share, own, children })
}

fn contains(columns: &[Dimension], wanted: &Dimension) -> bool {
    columns.iter().any(|column| column.id == wanted.id)
}

impl Label {
    fn new(separator: &[Dimension], children: &[Rc<Label>], k: usize) -> Self {
        // A cluster root deals with its own cut, so only a child inside a cluster passes one up.
        let mut cut = Vec::new();
        for child in children.iter().filter(|child| child.role == Role::Inside) {
            cut.extend_from_slice(&child.cut);
        }
        // A separator runs from the root downwards, so this cuts the highest.
        let cut_below: FxHashSet<VarId> = cut.iter().map(|column| column.id).collect();
        let uncut: Vec<_> =
            separator.iter().filter(|column| !cut_below.contains(&column.id)).collect();
        let excess = uncut.len().saturating_sub(k);
        cut.extend(uncut.into_iter().take(excess).cloned());
        cut.sort_by_key(|column| (column.owner_rank, column.id));
        cut.dedup_by_key(|column| column.id);
        cut.shrink_to_fit();

        let role = if separator.len() > k {
            Role::Inside
        } else if cut.is_empty() {
            Role::Plain
        } else {
            Role::ClusterRoot
        };
        Self { role, separator: separator.to_vec(), cut, k }
    }

    /// The values of the cut variables in a round. The last varies fastest.
    pub(super) fn values_in(&self, mut round: u64) -> Positions {
        let mut values = Vec::new();
        for column in self.cut.iter().rev() {
            let size = column.domain.size() as u64;
            values.push((column.id, (round % size) as usize));
            round /= size;
        }
        values.reverse();
        values.into()
    }

    /// How many combinations the cut variables have, or `u64::MAX` if there are more.
    pub(super) fn rounds(&self) -> u64 {
        self.cut.iter().fold(1, |rounds, column| rounds.saturating_mul(column.domain.size() as u64))
    }
}

/// An agent has found its role.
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
            .marking([Marking::Note("inside a cluster".into()), Marking::Badge("inside".into(), false)])
            .marking(cut.iter().map(|column| Marking::Cut(column.id))),
            Role::ClusterRoot => Explanation::new(
                phrase!("{agent} is a cluster root.", agent),
                phrase!("Its separator is within k = {k} again. It will try all values of {names}, which takes {rounds}, and one more at the end.", k, names, rounds),
            )
            .marking([Marking::Note(phrase!("cluster root, {rounds}", rounds)), Marking::Badge(rounds.clone(), true)]),
        }
        .doing("finding its role")
    }

    fn work(&self, _: &Context) -> Vec<Block> {
        let Label { separator, cut, .. } = &*self.0;
        let cut_elsewhere = cut.iter().filter(|column| !contains(separator, column));
        let rows: Vec<BlockRow> =
            separator.iter().chain(cut_elsewhere).map(|column| self.row(column)).collect();
        if rows.is_empty() {
            return vec![Block::note("Its separator is empty, and nothing is cut.")];
        }
        vec![
            Block::heading("Its label"),
            Block::table(&["variable", "values", "in separator", "cut"], rows),
        ]
    }
}

impl Labelled {
    fn row(&self, column: &Dimension) -> BlockRow {
        let Label { separator, cut, .. } = &*self.0;
        let is_cut = contains(cut, column);
        let mark = if is_cut { Some(Mark::Notable) } else { None };
        BlockRow::new([
            Phrase::Variable(column.id),
            Phrase::number(column.domain.size()),
            yes_or_no(contains(separator, column)),
            yes_or_no(is_cut),
        ])
        .marked(mark)
    }
}

fn yes_or_no(holds: bool) -> Phrase {
    Phrase::from(if holds { "yes" } else { "no" })
}

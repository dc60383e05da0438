//! Makes false whatever could hold only by supporting itself, as in `p :- q. q :- p.` This is what
//! makes a model stable, and not merely supported.
//!
//! Each node on a loop keeps a *source*: inputs that are not false, suffice to derive it, and had
//! sources before it. When one of them fails, the node looks for a new source. Those that find none
//! are *unfounded*, and the reason is that all ways into their loop are false.

use rustc_hash::{FxHashMap, FxHashSet};

use super::assignment::{Assignment, Conflict, Reason};
use super::literal::Literal;
use super::loops::{Definition, Input};

/// Nodes go by the positions of their definitions.
pub(super) struct Unfounded<'a> {
    definitions: &'a [Definition],
    /// By literal: the nodes that have it as an input, and where.
    readers: FxHashMap<Literal, Vec<(usize, usize)>>,
    /// For each node: whether it has a source, and which of its inputs are in that.
    has_source: Vec<bool>,
    is_in_source: Vec<Vec<bool>>,
    /// Each node without a source is in one of these two. A false one needs none, and waits under its
    /// level until that is undone.
    pending: Vec<usize>,
    waiting: Vec<Vec<usize>>,
    /// The reason for each unfounded set, after the level at which it was found.
    reasons: Vec<(usize, Vec<Literal>)>,
    /// How much of the trail has been looked at.
    checked: usize,
    /// Steps since the caller last asked.
    pub work: usize,
}

impl<'a> Unfounded<'a> {
    pub(super) fn new(definitions: &'a [Definition]) -> Self {
        let mut readers: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (node, definition) in definitions.iter().enumerate() {
            for (at, input) in definition.inputs.iter().enumerate() {
                readers.entry(input.literal).or_default().push((node, at));
            }
        }
        Self {
            definitions,
            readers,
            has_source: vec![false; definitions.len()],
            is_in_source: definitions.iter().map(|one| vec![false; one.inputs.len()]).collect(),
            pending: (0..definitions.len()).collect(),
            waiting: Vec::new(),
            reasons: Vec::new(),
            checked: 0,
            work: 0,
        }
    }

    /// To be called when nothing more follows from clauses and sums.
    pub(super) fn propagate(&mut self, assignment: &mut Assignment) -> Result<(), Conflict> {
        if self.definitions.is_empty() {
            return Ok(());
        }
        self.drop_failed_sources(assignment);
        self.find_sources(assignment);
        for node in self.pending.clone() {
            if !assignment.is_false(self.definitions[node].node) {
                self.falsify_set_of(node, assignment)?;
            }
        }
        Ok(())
    }

    pub(super) fn explain(&self, set: u32) -> &[Literal] {
        &self.reasons[set as usize].1
    }

    /// `assignment` has already gone back.
    pub(super) fn backtrack(&mut self, assignment: &Assignment) {
        let kept = self.waiting.len().min(assignment.level() + 1);
        self.pending.extend(self.waiting.drain(kept..).flatten());
        self.reasons
            .truncate(self.reasons.partition_point(|reason| reason.0 <= assignment.level()));
        self.checked = self.checked.min(assignment.trail().len());
    }

    fn drop_failed_sources(&mut self, assignment: &Assignment) {
        // Each with whether it is false, or has merely lost its source.
        let mut failed: Vec<_> =
            assignment.trail()[self.checked..].iter().map(|&one| (!one, true)).collect();
        self.checked = assignment.trail().len();
        while let Some((literal, is_false)) = failed.pop() {
            for &(node, at) in self.readers.get(&literal).into_iter().flatten() {
                let Definition { node: own, inputs, .. } = &self.definitions[node];
                // A false node may keep a false input, which is undone no later than itself.
                let matters =
                    if is_false { !assignment.is_false(*own) } else { inputs[at].inner.is_some() };
                if matters && self.has_source[node] && self.is_in_source[node][at] {
                    self.has_source[node] = false;
                    self.pending.push(node);
                    failed.push((*own, false));
                }
            }
        }
    }

    /// Leaves only the unfounded nodes pending.
    fn find_sources(&mut self, assignment: &Assignment) {
        let mut to_try = self.pending.clone();
        while let Some(node) = to_try.pop() {
            let own = self.definitions[node].node;
            if !self.has_source[node]
                && !assignment.is_false(own)
                && self.find_source(node, assignment)
            {
                let readers = self.readers.get(&own).into_iter().flatten().map(|reader| reader.0);
                to_try.extend(readers.filter(|&reader| !self.has_source[reader]));
            }
        }
        self.waiting.resize_with(assignment.level() + 1, Vec::new);
        self.pending.retain(|&node| {
            let own = self.definitions[node].node;
            if !self.has_source[node] && assignment.is_false(own) {
                self.waiting[assignment.level_of(own)].push(node);
            }
            !self.has_source[node] && !assignment.is_false(own)
        });
    }

    fn find_source(&mut self, node: usize, assignment: &Assignment) -> bool {
        let Definition { inputs, threshold, .. } = &self.definitions[node];
        let mut missing = *threshold;
        for (input, is_in_source) in inputs.iter().zip(&mut self.is_in_source[node]) {
            *is_in_source = missing > 0
                && !assignment.is_false(input.literal)
                && input.inner.is_none_or(|inner| self.has_source[inner]);
            missing -= if *is_in_source { input.weight.into() } else { 0 };
        }
        self.work += inputs.len();
        self.has_source[node] = missing <= 0;
        missing <= 0
    }

    fn falsify_set_of(&mut self, node: usize, assignment: &mut Assignment) -> Result<(), Conflict> {
        let (set, mut reason) = self.unfounded_set(node, assignment);
        self.work += set.len() + reason.len();
        if let Some(&held) = set.iter().find(|&&member| assignment.is_true(member)) {
            reason.push(!held);
            return Err(reason);
        }
        for member in set {
            assignment.assign(!member, Reason::UnfoundedSet(self.reasons.len() as u32));
        }
        self.reasons.push((assignment.level(), reason));
        Ok(())
    }

    /// A small unfounded set that has `node`, and the false inputs that could derive one of its members.
    fn unfounded_set(&self, node: usize, assignment: &Assignment) -> (Vec<Literal>, Vec<Literal>) {
        let mut members = vec![node];
        let mut is_member = FxHashSet::from_iter([node]);
        let mut false_inputs: Vec<&Input> = Vec::new();
        let needs_member = |node: usize, is_member: &FxHashSet<usize>| {
            let Definition { inputs, is_conjunction, .. } = &self.definitions[node];
            *is_conjunction
                && inputs.iter().filter_map(|one| one.inner).any(|one| is_member.contains(&one))
        };
        let mut next = 0;
        while let Some(&member) = members.get(next) {
            next += 1;
            if needs_member(member, &is_member) {
                continue;
            }
            let Definition { inputs, is_conjunction, .. } = &self.definitions[member];
            let is_lacking = |input: &&Input| {
                assignment.is_false(input.literal)
                    || input.inner.is_some_and(|one| !self.has_source[one])
            };
            // One input that is lacking is enough to stop a conjunction.
            for input in
                inputs.iter().filter(is_lacking).take(if *is_conjunction { 1 } else { usize::MAX })
            {
                match input.inner.filter(|_| !assignment.is_false(input.literal)) {
                    Some(inner) => members.extend(is_member.insert(inner).then_some(inner)),
                    None => false_inputs.push(input),
                }
            }
        }
        false_inputs
            .retain(|input| !input.inner.is_some_and(|inner| needs_member(inner, &is_member)));
        let set = members.into_iter().map(|member| self.definitions[member].node).collect();
        (set, false_inputs.into_iter().map(|input| input.literal).collect())
    }
}

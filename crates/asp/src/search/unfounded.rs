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

/// A node that has some literal as an input, and the position of that input.
#[derive(Clone, Copy)]
struct Reader {
    node: usize,
    input: usize,
}

/// Why a literal can no longer be part of a source.
#[derive(Clone, Copy)]
enum Failure {
    False,
    LostSource,
}

/// Why the members of an unfounded set are false.
struct SetReason {
    /// The level at which the set was found.
    level: usize,
    false_inputs: Vec<Literal>,
}

/// Nodes go by the positions of their definitions.
pub(super) struct Unfounded<'a> {
    definitions: &'a [Definition],
    readers: FxHashMap<Literal, Vec<Reader>>,
    has_source: Vec<bool>,
    /// For each node, which of its inputs are in its source.
    is_in_source: Vec<Vec<bool>>,
    /// The nodes without a source, other than those that are `waiting`.
    pending: Vec<usize>,
    /// By level: false nodes without a source. They need none until that level is undone.
    waiting: Vec<Vec<usize>>,
    /// By unfounded set.
    reasons: Vec<SetReason>,
    /// How much of the trail has been looked at.
    checked: usize,
    /// Steps since the caller last asked.
    pub work: usize,
}

impl<'a> Unfounded<'a> {
    pub(super) fn new(definitions: &'a [Definition]) -> Self {
        let mut readers: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (node, definition) in definitions.iter().enumerate() {
            for (position, input) in definition.inputs.iter().enumerate() {
                readers.entry(input.literal).or_default().push(Reader { node, input: position });
            }
        }
        Self {
            definitions,
            readers,
            has_source: vec![false; definitions.len()],
            is_in_source: definitions.iter().map(|node| vec![false; node.inputs.len()]).collect(),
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
        &self.reasons[set as usize].false_inputs
    }

    /// `assignment` has already gone back.
    pub(super) fn backtrack(&mut self, assignment: &Assignment) {
        let kept = self.waiting.len().min(assignment.level() + 1);
        self.pending.extend(self.waiting.drain(kept..).flatten());
        let still_valid = self.reasons.partition_point(|reason| reason.level <= assignment.level());
        self.reasons.truncate(still_valid);
        self.checked = self.checked.min(assignment.trail().len());
    }

    /// Takes the source from each node that relies on a newly false literal, or on such a node.
    fn drop_failed_sources(&mut self, assignment: &Assignment) {
        let unchecked = &assignment.trail()[self.checked..];
        let mut failed: Vec<_> =
            unchecked.iter().map(|&literal| (!literal, Failure::False)).collect();
        self.checked = assignment.trail().len();
        while let Some((literal, failure)) = failed.pop() {
            let Some(readers) = self.readers.get(&literal) else { continue };
            for &Reader { node, input } in readers {
                let definition = &self.definitions[node];
                let matters = match failure {
                    // A false node may keep a false input, which is undone no later than itself.
                    Failure::False => !assignment.is_false(definition.node),
                    // An input from outside the loop cannot rely on this node, and needs no source.
                    Failure::LostSource => definition.inputs[input].inner.is_some(),
                };
                if matters && self.has_source[node] && self.is_in_source[node][input] {
                    self.has_source[node] = false;
                    self.pending.push(node);
                    failed.push((definition.node, Failure::LostSource));
                }
            }
        }
    }

    /// Leaves only the unfounded nodes pending.
    fn find_sources(&mut self, assignment: &Assignment) {
        let mut to_try = self.pending.clone();
        while let Some(node) = to_try.pop() {
            let own = self.definitions[node].node;
            if self.has_source[node] || assignment.is_false(own) {
                continue;
            }
            // A node that finds a source may be just what its readers lacked.
            if self.find_source(node, assignment)
                && let Some(readers) = self.readers.get(&own)
            {
                for reader in readers {
                    if !self.has_source[reader.node] {
                        to_try.push(reader.node);
                    }
                }
            }
        }
        self.waiting.resize_with(assignment.level() + 1, Vec::new);
        self.pending.retain(|&node| {
            if self.has_source[node] {
                return false;
            }
            let own = self.definitions[node].node;
            if assignment.is_false(own) {
                self.waiting[assignment.level_of(own)].push(node);
                return false;
            }
            true
        });
    }

    fn find_source(&mut self, node: usize, assignment: &Assignment) -> bool {
        let Definition { inputs, threshold, .. } = &self.definitions[node];
        let mut missing = *threshold;
        for (input, is_in_source) in inputs.iter().zip(&mut self.is_in_source[node]) {
            *is_in_source = missing > 0
                && !assignment.is_false(input.literal)
                && input.inner.is_none_or(|inner| self.has_source[inner]);
            if *is_in_source {
                missing -= i128::from(input.weight);
            }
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
        self.reasons.push(SetReason { level: assignment.level(), false_inputs: reason });
        Ok(())
    }

    /// A small unfounded set that has `node`, and the false inputs that could derive one of its members.
    fn unfounded_set(&self, node: usize, assignment: &Assignment) -> (Vec<Literal>, Vec<Literal>) {
        let mut members = vec![node];
        let mut is_member = FxHashSet::default();
        is_member.insert(node);
        let mut false_inputs: Vec<&Input> = Vec::new();
        let mut next = 0;
        while let Some(&member) = members.get(next) {
            next += 1;
            if self.needs_member(member, &is_member) {
                continue;
            }
            let definition = &self.definitions[member];
            for input in &definition.inputs {
                if assignment.is_false(input.literal) {
                    false_inputs.push(input);
                } else if let Some(inner) = input.inner
                    && !self.has_source[inner]
                {
                    if is_member.insert(inner) {
                        members.push(inner);
                    }
                } else {
                    continue;
                }
                // One input that is lacking is enough to stop a conjunction.
                if definition.is_conjunction {
                    break;
                }
            }
        }
        // An input that itself needs a member is no way into the set, whether it is false or not.
        false_inputs
            .retain(|input| !input.inner.is_some_and(|inner| self.needs_member(inner, &is_member)));
        let set = members.into_iter().map(|member| self.definitions[member].node).collect();
        (set, false_inputs.into_iter().map(|input| input.literal).collect())
    }

    /// Whether `node` is a conjunction with one of `members` among its inputs.
    fn needs_member(&self, node: usize, members: &FxHashSet<usize>) -> bool {
        let definition = &self.definitions[node];
        let mut inner = definition.inputs.iter().filter_map(|input| input.inner);
        definition.is_conjunction && inner.any(|input| members.contains(&input))
    }
}

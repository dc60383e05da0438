//! Takes apart a predicate that reads itself, although none of its atoms depends on itself. In
//!
//! ```text
//! spend(rent,50).
//! spend(savings,100-S) :- S = #sum{ N,K : spend(K,N), K != savings }.
//! ```
//!
//! the sum can never read what its own rule derives. So it is given a helper predicate to read, which
//! has the facts of `spend`, and takes over those of its clauses that could feed the sum.

use std::collections::BTreeMap;

use super::matching::Placed;
use super::strata::Levels;
use super::{
    Aggregate, AggregateKind, Argument, Body, Clause, Condition, Pattern, PredicateId, Predicates,
};
use crate::{Budget, Limit};

/// Each atom that reads a predicate is held against each of its heads, unless the pairs are more.
const MAX_PAIRS: usize = 1_000_000;

/// An atom that reads a predicate of its own clause's stratum.
struct Reader<'a> {
    atom: Placed<'a>,
    clause: usize,
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// A positive atom of the body. It gains from a helper just if it can read facts alone.
    Positive,
    /// In an aggregate that gives a variable its value. No cycle may run through that, so clauses
    /// are moved for it.
    Assigning,
    /// In a conditional literal. A loop between that and its condition is refused, and would be
    /// missed if one of them read a helper.
    Conditional,
    Other,
}

impl Role {
    fn within(aggregate: &Aggregate) -> Self {
        match (aggregate.kind, aggregate.assigns) {
            (AggregateKind::Conditional | AggregateKind::Disjunction, _) => Self::Conditional,
            (AggregateKind::Aggregate, Some(_)) => Self::Assigning,
            (AggregateKind::Aggregate, None) => Self::Other,
        }
    }
}

/// The clauses of `whole` that move to a helper, which may be none.
struct Cut {
    whole: PredicateId,
    moved: Vec<usize>,
    /// The other clauses of `whole`. An atom that none of them feeds can read the helper.
    staying: Vec<Clause>,
    /// The clauses that read `whole` from its own stratum.
    readers: Vec<usize>,
}

/// Gives one predicate of each stratum a helper. False if none would gain by that.
pub(super) fn take_apart(
    predicates: &mut Predicates,
    clauses: &mut Vec<Clause>,
    level: &Levels,
    budget: &Budget,
) -> Result<bool, Limit> {
    let mut readers = readers(clauses, level);
    readers.retain(|_, readers| readers.iter().all(|reader| reader.role != Role::Conditional));
    if readers.is_empty() {
        return Ok(false);
    }
    budget.work(clauses.len())?;
    let mut derivers: BTreeMap<PredicateId, Vec<usize>> = BTreeMap::new();
    for (index, clause) in clauses.iter().enumerate() {
        if let Some(head) =
            clause.head.as_ref().filter(|head| readers.contains_key(&head.predicate))
        {
            derivers.entry(head.predicate).or_default().push(index);
        }
    }
    // A cut changes only clauses of its own stratum, so those of different strata do not meet.
    let mut cuts = BTreeMap::new();
    for (&id, readers) in &readers {
        if !cuts.contains_key(&level[id.0])
            && let Some(cut) = find_cut(id, readers, &derivers[&id], clauses, budget)?
        {
            cuts.insert(level[id.0], cut);
        }
    }
    for cut in cuts.values() {
        budget.work(cut.readers.len() * cut.staying.len())?;
        cut.apply(predicates, clauses);
    }
    Ok(!cuts.is_empty())
}

/// By predicate, the atoms that read it from its own stratum.
fn readers<'a>(clauses: &'a [Clause], level: &Levels) -> BTreeMap<PredicateId, Vec<Reader<'a>>> {
    let mut readers: BTreeMap<PredicateId, Vec<Reader>> = BTreeMap::new();
    for (clause, Clause { head, body, .. }) in clauses.iter().enumerate() {
        let Some(head) = head else { continue };
        let mut add = |pattern: &'a Pattern, inner: &'a [Condition], role: Role| {
            if level[pattern.predicate.0] == level[head.predicate.0] {
                let atom = Placed { pattern, outer: &body.conditions, inner };
                readers.entry(pattern.predicate).or_default().push(Reader { atom, clause, role });
            }
        };
        for pattern in &body.atoms {
            add(pattern, &[], Role::Positive);
        }
        for pattern in body.negated.iter().chain(&body.doubly_negated) {
            add(pattern, &[], Role::Other);
        }
        for aggregate in &body.aggregates {
            for element in &aggregate.elements {
                for pattern in element.body.literals() {
                    add(pattern, &element.body.conditions, Role::within(aggregate));
                }
            }
        }
    }
    readers
}

/// `derivers` are the clauses of the predicate `whole`.
fn find_cut(
    whole: PredicateId,
    readers: &[Reader],
    derivers: &[usize],
    clauses: &[Clause],
    budget: &Budget,
) -> Result<Option<Cut>, Limit> {
    if readers.len().saturating_mul(derivers.len()) > MAX_PAIRS {
        return Ok(None);
    }
    for reader in readers.iter().filter(|reader| reader.role != Role::Other) {
        budget.work(derivers.len())?;
        let feeds = |index: &usize| may_feed(&clauses[*index], reader.atom);
        if reader.role == Role::Positive && derivers.iter().any(feeds) {
            continue;
        }
        let (moved, staying): (Vec<usize>, Vec<usize>) = derivers.iter().copied().partition(feeds);
        let is_true_cycle = staying.is_empty() || moved.contains(&reader.clause);
        if is_true_cycle || moved.iter().any(|&index| is_shared_choice(index, &staying, clauses)) {
            continue;
        }
        let staying = staying.iter().map(|&index| head_alone(&clauses[index])).collect();
        let mut readers: Vec<usize> = readers.iter().map(|reader| reader.clause).collect();
        readers.dedup();
        return Ok(Some(Cut { whole, moved, staying, readers }));
    }
    Ok(None)
}

fn placed_head(clause: &Clause) -> Option<Placed<'_>> {
    Some(Placed { pattern: clause.head.as_ref()?, outer: &clause.body.conditions, inner: &[] })
}

fn may_feed(clause: &Clause, atom: Placed) -> bool {
    placed_head(clause).is_some_and(|head| head.may_match(atom))
}

/// Whether a clause chooses atoms that one of the `others` may derive too. If it moved, an answer
/// set with such an atom would be found twice: with the helper's atom, and without.
fn is_shared_choice(index: usize, others: &[usize], clauses: &[Clause]) -> bool {
    let Some(head) = placed_head(&clauses[index]) else { return false };
    clauses[index].choice && others.iter().any(|&other| may_feed(&clauses[other], head))
}

/// As much of a clause as tells what it may derive.
fn head_alone(clause: &Clause) -> Clause {
    let body = Body { conditions: clause.body.conditions.clone(), ..Body::default() };
    Clause { head: clause.head.clone(), body, ..*clause }
}

impl Cut {
    fn apply(&self, predicates: &mut Predicates, clauses: &mut Vec<Clause>) {
        let helper = predicates.add_part(self.whole);
        for &index in &self.readers {
            self.redirect_body(&mut clauses[index].body, helper);
        }
        for &index in &self.moved {
            if let Some(head) = &mut clauses[index].head {
                head.predicate = helper;
            }
        }
        if let Some(&first) = self.moved.first() {
            // `whole(X,Y) :- helper(X,Y).`
            let variables = predicates.signature(self.whole).arity;
            let arguments: Vec<_> = (0..variables).map(Argument::Variable).collect();
            let atoms = vec![Pattern { predicate: helper, arguments: arguments.clone() }];
            clauses.push(Clause {
                head: Some(Pattern { predicate: self.whole, arguments }),
                choice: false,
                body: Body { atoms, ..Body::default() },
                variables,
                origin: clauses[first].origin,
            });
        }
    }

    fn redirect_body(&self, body: &mut Body, helper: PredicateId) {
        let outer = body.conditions.clone();
        self.redirect(body, &outer, &[], helper);
        for element in body.aggregates.iter_mut().flat_map(|aggregate| &mut aggregate.elements) {
            let inner = element.body.conditions.clone();
            self.redirect(&mut element.body, &outer, &inner, helper);
        }
    }

    /// Has each atom of `body` read the helper, if it finds there all that it could match.
    fn redirect(
        &self,
        body: &mut Body,
        outer: &[Condition],
        inner: &[Condition],
        helper: PredicateId,
    ) {
        for pattern in
            body.atoms.iter_mut().chain(&mut body.negated).chain(&mut body.doubly_negated)
        {
            let atom = Placed { pattern, outer, inner };
            if pattern.predicate == self.whole
                && !self.staying.iter().any(|clause| may_feed(clause, atom))
            {
                pattern.predicate = helper;
            }
        }
    }
}

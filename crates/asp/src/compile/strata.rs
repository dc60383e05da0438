//! Groups predicates that depend on each other, and puts the groups in order.

use petgraph::graph::{DiGraph, NodeIndex};

use super::{Aggregate, Body, Clause, Pattern, PredicateId, Predicates, false_cycles};
use crate::{Budget, Diagnostic, Limit, Signature};

/// Predicates that must be derived together, and the clauses that derive them.
#[derive(Default)]
pub(crate) struct Stratum {
    pub predicates: Vec<PredicateId>,
    pub clauses: Vec<usize>,
    pub recursive: bool,
    /// A choice, or a clause that reads this same stratum under `not` or in an aggregate.
    pub guessing_clause: Option<usize>,
}

impl Stratum {
    /// The predicates that its clauses read.
    fn reads(&self, clauses: &[Clause]) -> impl Iterator<Item = PredicateId> {
        let patterns = self.clauses.iter().flat_map(|&clause| clauses[clause].body.patterns());
        patterns.map(|pattern| pattern.predicate)
    }
}

/// What the answer depends on.
pub(super) struct Needed {
    /// The predicates that no clause derives.
    pub given: Vec<PredicateId>,
    /// The others, lowest first.
    pub strata: Vec<Stratum>,
}

/// By predicate: the position of its stratum. One that no clause derives is in none.
pub(super) type Levels = Vec<Option<usize>>;

/// The groups of predicates that depend on each other.
struct Components {
    /// The lowest first. They have no clauses yet.
    strata: Vec<Stratum>,
    level: Levels,
}

/// Puts the predicates in order, and marks the open and the recursive ones.
pub(super) fn stratify(
    predicates: &mut Predicates,
    clauses: &mut Vec<Clause>,
    errors: &mut Vec<Diagnostic>,
    budget: &Budget,
) -> Result<Needed, Limit> {
    let mut found = components(predicates, clauses);
    // A predicate that has been taken apart may have broken up its component.
    while false_cycles::take_apart(predicates, clauses, &found.level, budget)? {
        found = components(predicates, clauses);
    }
    let Components { mut strata, level } = found;
    for (index, clause) in clauses.iter_mut().enumerate() {
        let head = clause.head.as_ref().map(|head| head.predicate);
        let own_level = head.and_then(|head| level[head.0]);
        let inside =
            |pattern: &Pattern| own_level.is_some() && level[pattern.predicate.0] == own_level;
        let body = &mut clause.body;
        drop_double_negations(body, &inside);
        let Some((head, own_level)) = head.zip(own_level) else { continue };
        for aggregate in &mut body.aggregates {
            if aggregate.patterns().any(inside) {
                aggregate.is_recursive = true;
                if aggregate.assigns.is_some() {
                    let head = predicates.written_signature(head);
                    errors.push(refuse_recursive_assignment(aggregate, head));
                }
            }
        }
        let stratum = &mut strata[own_level];
        stratum.clauses.push(index);
        stratum.recursive |= body.patterns().any(inside);
        // The positive atoms come first, and all after them are negated or in an aggregate.
        if clause.choice || body.patterns().skip(body.atoms.len()).any(inside) {
            stratum.guessing_clause.get_or_insert(index);
        }
    }
    mark_predicates(&strata, clauses, predicates);
    let is_needed = needed_predicates(&strata, clauses, predicates);
    strata.retain(|stratum| stratum.predicates.iter().any(|id| is_needed[id.0]));
    let given = predicates.ids().filter(|id| is_needed[id.0] && level[id.0].is_none()).collect();
    Ok(Needed { given, strata })
}

fn refuse_recursive_assignment(aggregate: &Aggregate, head: &Signature) -> Diagnostic {
    let message = "a recursive aggregate that gives a variable its value is not supported";
    let help = format!("what it reads depends on `{head}`, which this rule derives");
    Diagnostic::error(message, aggregate.span).help(help)
}

/// Marks the recursive predicates, and the open ones: those that guess, or read an open one.
fn mark_predicates(strata: &[Stratum], clauses: &[Clause], predicates: &mut Predicates) {
    for stratum in strata {
        let is_open = stratum.guessing_clause.is_some()
            || stratum.reads(clauses).any(|read| predicates[read].open);
        for &id in &stratum.predicates {
            predicates[id].open = is_open;
            predicates[id].recursive = stratum.recursive;
        }
    }
}

/// For each predicate, whether the answer depends on it.
fn needed_predicates(strata: &[Stratum], clauses: &[Clause], predicates: &Predicates) -> Vec<bool> {
    // An open predicate counts even if hidden, because it can multiply or rule out answer sets.
    let mut is_needed: Vec<bool> =
        predicates.ids().map(|id| predicates.is_shown(id) || predicates[id].open).collect();
    for constraint in clauses.iter().filter(|clause| clause.head.is_none()) {
        for pattern in constraint.body.patterns() {
            is_needed[pattern.predicate.0] = true;
        }
    }
    // A stratum reads only itself and lower ones, so one pass from the top finds all.
    for stratum in strata.iter().rev() {
        if stratum.predicates.iter().any(|id| is_needed[id.0]) {
            for read in stratum.reads(clauses) {
                is_needed[read.0] = true;
            }
        }
    }
    is_needed
}

/// Turns `not not a` into `a`, unless `a` is `inside` the stratum of the body's own head.
fn drop_double_negations(body: &mut Body, inside: &impl Fn(&Pattern) -> bool) {
    for atom in body.doubly_negated.extract_if(.., |atom| !inside(atom)) {
        // The atom binds its variables, so an aggregate that assigned one only tests it.
        for aggregate in &mut body.aggregates {
            aggregate.assigns.take_if(|result| atom.variables().any(|other| other == *result));
        }
        body.atoms.push(atom);
    }
    for element in body.aggregates.iter_mut().flat_map(|aggregate| &mut aggregate.elements) {
        drop_double_negations(&mut element.body, inside);
    }
}

/// The strongly connected components of "reads", among the predicates that clauses derive.
fn components(predicates: &Predicates, clauses: &[Clause]) -> Components {
    let mut graph = DiGraph::<PredicateId, ()>::new();
    let mut nodes: Vec<Option<NodeIndex>> = predicates.ids().map(|_| None).collect();
    for head in clauses.iter().flat_map(|clause| &clause.head) {
        nodes[head.predicate.0].get_or_insert_with(|| graph.add_node(head.predicate));
    }
    for clause in clauses {
        let Some(head) = clause.head.as_ref().and_then(|head| nodes[head.predicate.0]) else {
            continue;
        };
        for read in clause.body.patterns().filter_map(|read| nodes[read.predicate.0]) {
            graph.add_edge(head, read, ());
        }
    }
    let mut level = vec![None; nodes.len()];
    let mut strata = Vec::new();
    // Kosaraju's algorithm lists a component after all that it points to, and uses no recursion.
    for component in petgraph::algo::kosaraju_scc(&graph) {
        let predicates: Vec<PredicateId> = component.iter().map(|&node| graph[node]).collect();
        for id in &predicates {
            level[id.0] = Some(strata.len());
        }
        strata.push(Stratum { predicates, ..Stratum::default() });
    }
    Components { strata, level }
}

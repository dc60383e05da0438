//! Groups predicates that depend on each other, and puts the groups in order.

use petgraph::graph::{DiGraph, NodeIndex};

use super::{Aggregate, Body, Clause, Pattern, PredicateId, Predicates};
use crate::{Diagnostic, Signature};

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

/// The strata that the answer depends on, lowest first. Marks open and recursive predicates.
pub(super) fn stratify(
    predicates: &mut Predicates,
    clauses: &mut [Clause],
    errors: &mut Vec<Diagnostic>,
) -> Vec<Stratum> {
    let (mut strata, level) = components(predicates, clauses);
    for (index, clause) in clauses.iter_mut().enumerate() {
        let head = clause.head.as_ref().map(|head| head.predicate);
        let own_level = head.map(|head| level[head.0]);
        let inside = |pattern: &Pattern| Some(level[pattern.predicate.0]) == own_level;
        let body = &mut clause.body;
        drop_double_negations(body, &inside);
        let Some(head) = head else { continue };
        for aggregate in &mut body.aggregates {
            if aggregate.patterns().any(inside) {
                aggregate.is_recursive = true;
                if aggregate.assigns.is_some() {
                    errors.push(refuse_recursive_assignment(aggregate, predicates.signature(head)));
                }
            }
        }
        let stratum = &mut strata[level[head.0]];
        stratum.clauses.push(index);
        stratum.recursive |= body.patterns().any(inside);
        // The positive atoms come first, and all after them are negated or in an aggregate.
        if clause.choice || body.patterns().skip(body.atoms.len()).any(inside) {
            stratum.guessing_clause.get_or_insert(index);
        }
    }
    mark_predicates(&strata, clauses, predicates);
    let is_needed = needed_strata(&strata, &level, clauses, predicates);
    let with_need = strata.into_iter().zip(is_needed);
    with_need.filter(|(_, is_needed)| *is_needed).map(|(stratum, _)| stratum).collect()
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

/// For each stratum, whether the answer depends on it. `level` is the stratum of each predicate.
fn needed_strata(
    strata: &[Stratum],
    level: &[usize],
    clauses: &[Clause],
    predicates: &Predicates,
) -> Vec<bool> {
    let mut is_needed = vec![false; strata.len()];
    for id in predicates.ids() {
        // An open predicate counts even if hidden, because it can multiply or rule out answer sets.
        if predicates.is_shown(id) || predicates[id].open {
            is_needed[level[id.0]] = true;
        }
    }
    for constraint in clauses.iter().filter(|clause| clause.head.is_none()) {
        for pattern in constraint.body.patterns() {
            is_needed[level[pattern.predicate.0]] = true;
        }
    }
    // A stratum reads only itself and lower ones, so one pass from the top finds all.
    for (index, stratum) in strata.iter().enumerate().rev() {
        if is_needed[index] {
            for read in stratum.reads(clauses) {
                is_needed[level[read.0]] = true;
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

/// The strongly connected components of "reads", and the component of each predicate.
fn components(predicates: &Predicates, clauses: &[Clause]) -> (Vec<Stratum>, Vec<usize>) {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Vec<NodeIndex> = predicates.ids().map(|_| graph.add_node(())).collect();
    for clause in clauses {
        let Some(head) = &clause.head else { continue };
        for read in clause.body.patterns() {
            graph.add_edge(nodes[head.predicate.0], nodes[read.predicate.0], ());
        }
    }
    let mut level = vec![0; nodes.len()];
    let mut strata = Vec::new();
    // Kosaraju's algorithm lists a component after all that it points to, and uses no recursion.
    for component in petgraph::algo::kosaraju_scc(&graph) {
        for node in &component {
            level[node.index()] = strata.len();
        }
        let predicates = component.iter().map(|node| PredicateId(node.index())).collect();
        strata.push(Stratum { predicates, ..Stratum::default() });
    }
    (strata, level)
}

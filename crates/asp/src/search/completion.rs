//! Clark's completion: says in clauses and sums that each gate is on exactly if its inputs reach
//! its threshold, and that an atom holds only if the body of one of its rules does.

use super::circuit::{Circuit, Gate};
use super::literal::Literal;
use super::propagator::Propagator;
use super::sums::Term;
use crate::{Budget, Limit};

/// Constraints come first and inner gates last, so that what is already settled can be left out.
pub(super) fn add_completion(
    circuit: &Circuit,
    propagator: &mut Propagator,
    budget: &Budget,
) -> Result<(), Limit> {
    let mut completion = Completion { propagator, clause: Vec::new(), budget };
    completion.require_any([circuit.constant(true).literal])?;
    for constraint in &circuit.constraints {
        completion.require_any(constraint.iter().copied())?;
    }
    let mut bodies = vec![Vec::new(); circuit.atoms];
    for rule in &circuit.rules {
        bodies[rule.head].push(rule.body.literal);
        if !rule.is_choice {
            completion.require_any([!rule.body.literal, Literal::new(rule.head, true)])?;
        }
    }
    for (atom, bodies) in bodies.into_iter().enumerate() {
        completion.require_any(bodies.into_iter().chain([Literal::new(atom, false)]))?;
    }
    for (node, gate) in circuit.gates().rev() {
        completion.gate(Literal::new(node, true), gate)?;
    }
    Ok(())
}

struct Completion<'a, 'b> {
    propagator: &'a mut Propagator<'b>,
    /// Room for the clause in hand.
    clause: Vec<Literal>,
    budget: &'a Budget,
}

impl Completion<'_, '_> {
    fn require_any(&mut self, literals: impl IntoIterator<Item = Literal>) -> Result<(), Limit> {
        self.clause.clear();
        self.clause.extend(literals);
        self.budget.work(1)?;
        self.propagator.require_any(&mut self.clause)
    }

    fn gate(&mut self, output: Literal, gate: &Gate) -> Result<(), Limit> {
        let inputs = gate.inputs.iter().map(|(signal, _)| signal.literal);
        if gate.is_disjunction() {
            return self.disjunction(output, inputs);
        }
        if gate.is_conjunction() {
            // By De Morgan's law, it is off exactly if any input is.
            return self.disjunction(!output, inputs.map(|input| !input));
        }
        let on = gate
            .inputs
            .iter()
            .map(|&(signal, weight)| Term { literal: signal.literal, weight: weight.into() });
        self.require_sum_if(output, on.clone(), gate.threshold)?;
        // While the gate is off, its inputs that are off must weigh enough to keep it so.
        let off = on.map(|term| Term { literal: !term.literal, ..term });
        self.require_sum_if(!output, off, gate.total() - gate.threshold + 1)?;
        self.budget.work(gate.inputs.len())
    }

    /// Asks that the true `terms` weigh at `least` so much whenever `condition` holds.
    fn require_sum_if(
        &mut self,
        condition: Literal,
        terms: impl Iterator<Item = Term>,
        least: i128,
    ) -> Result<(), Limit> {
        if self.propagator.assignment.is_false(condition) {
            return Ok(());
        }
        // The condition's being false weighs enough by itself.
        let escape = Term { literal: !condition, weight: least };
        self.propagator.require_sum(terms.chain([escape]).collect(), least)?;
        Ok(())
    }

    /// Asks that `output` holds exactly if one of `inputs` does.
    fn disjunction(
        &mut self,
        output: Literal,
        inputs: impl Iterator<Item = Literal> + Clone,
    ) -> Result<(), Limit> {
        for input in inputs.clone() {
            self.require_any([!input, output])?;
        }
        self.require_any(inputs.chain([!output]))
    }
}

//! Finds the stable models of a circuit: guess an atom, draw the consequences, and on a conflict
//! take back the latest guess.

mod circuit;

use crate::{Budget, Limit};
pub(crate) use circuit::{Builder, Circuit, Signal};

pub(crate) struct Search<'a> {
    circuit: &'a Circuit,
    values: Vec<Option<bool>>,
    /// For each gate: the weight of its inputs that are on, and of those that are not off.
    reached: Vec<i128>,
    reachable: Vec<i128>,
    /// The nodes with a value, oldest first.
    trail: Vec<usize>,
    /// For each guess that still has its alternative, its position in the trail.
    guesses: Vec<usize>,
    /// The gates whose inputs or output have changed.
    changed: Vec<usize>,
    /// All atoms before this one have a value.
    next_atom: usize,
    /// Whether the current values are a conflict, or a model that was already reported.
    dead_end: bool,
}

impl<'a> Search<'a> {
    pub(crate) fn new(circuit: &'a Circuit, assumed: Option<Signal>) -> Self {
        let nodes = circuit.gates.len();
        let mut search = Self {
            circuit,
            values: vec![None; nodes],
            reached: vec![0; nodes],
            reachable: circuit
                .gates
                .iter()
                .map(|gate| gate.inputs.iter().map(|i| i.1).sum())
                .collect(),
            trail: Vec::new(),
            guesses: Vec::new(),
            changed: (0..nodes).collect(),
            next_atom: 0,
            dead_end: false,
        };
        circuit.required.iter().copied().chain(assumed).for_each(|signal| search.switch_on(signal));
        search
    }

    /// Moves on to the next model. False if there are no more.
    pub(crate) fn next_model(&mut self, budget: &Budget) -> Result<bool, Limit> {
        loop {
            self.propagate(budget)?;
            if self.dead_end {
                if !self.take_back_guess() {
                    return Ok(false);
                }
                continue;
            }
            let Some(atom) =
                (self.next_atom..self.circuit.atoms).find(|&a| self.values[a].is_none())
            else {
                self.dead_end = true;
                return Ok(true);
            };
            self.next_atom = atom;
            self.guesses.push(self.trail.len());
            self.switch_on(Signal::atom(atom));
        }
    }

    /// Whether the current model has this atom.
    pub(crate) fn holds(&self, atom: usize) -> bool {
        self.values[atom] == Some(true)
    }

    fn value(&self, signal: Signal) -> Option<bool> {
        self.values[signal.node].map(|value| value == signal.positive)
    }

    fn switch_on(&mut self, signal: Signal) {
        match self.value(signal) {
            Some(on) => self.dead_end |= !on,
            None => {
                self.values[signal.node] = Some(signal.positive);
                self.trail.push(signal.node);
                self.tally(signal.node, 1);
                self.changed.push(signal.node);
                self.changed
                    .extend(self.circuit.readers[signal.node].iter().map(|reader| reader.0));
            }
        }
    }

    /// Counts a node's value in the gates that read it (`direction` 1), or takes it out (-1).
    fn tally(&mut self, node: usize, direction: i128) {
        for &(gate, positive, weight) in &self.circuit.readers[node] {
            if self.values[node] == Some(positive) {
                self.reached[gate] += direction * weight;
            } else {
                self.reachable[gate] -= direction * weight;
            }
        }
    }

    /// Undoes the latest guess, and asserts its opposite. False if there is none.
    fn take_back_guess(&mut self) -> bool {
        let Some(position) = self.guesses.pop() else { return false };
        let atom = self.trail[position];
        for node in self.trail.split_off(position) {
            self.tally(node, -1);
            self.values[node] = None;
        }
        self.changed.clear();
        (self.dead_end, self.next_atom) = (false, atom);
        self.switch_on(!Signal::atom(atom));
        true
    }

    fn propagate(&mut self, budget: &Budget) -> Result<(), Limit> {
        while !self.dead_end {
            while !self.dead_end
                && let Some(gate) = self.changed.pop()
            {
                budget.work(1)?;
                self.check_gate(gate);
            }
            budget.work(self.circuit.supports.len())?;
            self.drop_unfounded_atoms();
            if self.changed.is_empty() {
                break;
            }
        }
        Ok(())
    }

    /// Sets a gate's output if its inputs decide it, and any input that its output decides.
    fn check_gate(&mut self, node: usize) {
        let gate = &self.circuit.gates[node];
        let output = Signal { node, positive: true };
        let (reached, reachable) = (self.reached[node], self.reachable[node]);
        if reached >= gate.threshold || reachable < gate.threshold {
            return self.switch_on(output.inverted_if(reached < gate.threshold));
        }
        let Some(on) = self.values[node] else { return };
        // An open input that weighs more than the slack would flip the output all by itself.
        let slack = if on { reachable - gate.threshold } else { gate.threshold - 1 - reached };
        for &(input, _) in gate.inputs.iter().take_while(|&&(_, weight)| weight > slack) {
            if self.value(input).is_none() {
                self.switch_on(input.inverted_if(!on));
            }
        }
    }

    /// Switches off the atoms that could hold only by supporting each other, as in
    /// `p :- q. q :- p.` This is what makes a model stable, and not merely supported.
    fn drop_unfounded_atoms(&mut self) {
        let Circuit { atoms, supports, .. } = self.circuit;
        if supports.is_empty() || self.dead_end {
            return;
        }
        let mut waiting_for = vec![Vec::new(); *atoms];
        let mut missing: Vec<usize> = supports.iter().map(|support| support.needs.len()).collect();
        let mut derivable = Vec::new();
        for (index, support) in supports.iter().enumerate() {
            if self.value(support.body) != Some(false) {
                support.needs.iter().for_each(|&needed| waiting_for[needed].push(index));
                derivable.extend(support.needs.is_empty().then_some(support.head));
            }
        }
        let mut founded = vec![false; *atoms];
        while let Some(atom) = derivable.pop() {
            if !std::mem::replace(&mut founded[atom], true) {
                for &index in &waiting_for[atom] {
                    missing[index] -= 1;
                    derivable.extend((missing[index] == 0).then_some(supports[index].head));
                }
            }
        }
        (0..*atoms)
            .filter(|&atom| !founded[atom])
            .for_each(|atom| self.switch_on(!Signal::atom(atom)));
    }
}

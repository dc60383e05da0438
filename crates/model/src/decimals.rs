//! Changes the unit of an instance's stored utilities, and none of the numbers that they stand for.
//!
//! ASP has only whole numbers, so with one decimal place all constraints count in tenths. A table
//! then holds 15 for 1.5, and a rule that was typed as `f(2*A+B,A,B)` is held as `f((2*A+B)*10,A,B)`.
//! The factor is taken off again wherever a person edits the rule.

use dpop_asp::ast::{Atom, Operator, Rule, Term};
use dpop_asp::{Signature, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Constraint, ConstraintId, EditError, Instance, Utilities};

/// The predicates whose first argument is a utility.
type Signatures = FxHashSet<Signature>;

impl Instance {
    /// The fewest decimal places that hold a constraint's numbers. Its rules are edited in that unit.
    pub fn places(&self, id: ConstraintId) -> u32 {
        self.places_of(&self[id], &self.signatures())
    }

    /// A constraint's rules in the unit of its own [`Instance::places`].
    pub fn rules_as_typed(&self, id: ConstraintId) -> Vec<Rule> {
        let factor = 10i64.pow(self.decimals - self.places(id));
        let mut rules = self[id].rules().to_vec();
        divide_rules(&mut rules, &self.signatures(), factor);
        rules
    }

    /// The decimal places of the finest utilities that a constraint's rules read, be it through helpers.
    pub fn places_read_by(&self, id: ConstraintId) -> u32 {
        let signatures = self.signatures();
        let mut finest = 0;
        let mut read = Signatures::default();
        for atom in self[id].rules().iter().flat_map(Rule::reads) {
            for (signature, arguments) in atom.signatures().zip(atom.argument_lists()) {
                let mut others = self.constraint_ids().filter(|&other| other != id);
                if let Some(other) = others.find(|&other| self[other].signature() == signature)
                    && has_unit(&arguments[0])
                {
                    finest = finest.max(self.places_of(&self[other], &signatures));
                }
                read.insert(signature);
            }
        }
        // A fact reads nothing, and there may be very many.
        let mut unread: Vec<_> = self.helpers.iter().filter(|rule| !rule.body.is_empty()).collect();
        while let Some(position) = unread.iter().position(|helper| derives_any(helper, &read)) {
            let helper = unread.swap_remove(position);
            finest = finest.max(self.places_of_rules(std::slice::from_ref(helper), &signatures));
            read.extend(helper.reads().into_iter().flat_map(Atom::signatures));
        }
        finest
    }

    /// Brings a constraint that was just read in a unit of so many `places` into the instance's unit.
    ///
    /// # Errors
    /// If a number outgrows 64 bits.
    pub fn convert_from(&mut self, id: ConstraintId, places: u32) -> Result<(), EditError> {
        let factor = 10i64.pow(self.decimals - places);
        if factor == 1 {
            return Ok(());
        }
        self.multiply(id, &self.signatures(), factor)
    }

    /// Drops the decimal places that were needed `before` an edit, and no longer are.
    pub fn shed_decimals(&mut self, before: &Self) {
        if self.decimals == 0 {
            return;
        }
        let needed = self.needed_decimals();
        if needed == self.decimals || needed >= before.needed_decimals() {
            return;
        }
        let factor = 10i64.pow(self.decimals - needed);
        let signatures = self.signatures();
        for id in self.constraint_ids() {
            self.change_cells(id, |utility| Some(utility / factor))
                .expect("division cannot overflow");
            divide_rules(self.constraints[id.0].rules_mut(), &signatures, factor);
        }
        divide_rules(&mut self.helpers, &signatures, factor);
        self.decimals = needed;
    }

    /// Checks that an edit has left no rule blind to a number that it reads. `f(U*10,A)` does not
    /// match 15, so that combination would be forbidden without a word.
    ///
    /// # Errors
    /// Names the constraint that is read.
    pub fn check_readers(&self, before: &Self) -> Result<(), EditError> {
        let excused = before.read_too_coarsely();
        match self.read_too_coarsely().into_iter().find(|name| !excused.contains(name)) {
            Some(name) => Err(EditError::ReadInWholeNumbers(name)),
            None => Ok(()),
        }
    }

    /// Makes room for numbers with so many `places`.
    ///
    /// # Errors
    /// If a number outgrows 64 bits.
    pub fn widen_decimals(&mut self, places: u32) -> Result<(), EditError> {
        if places <= self.decimals {
            return Ok(());
        }
        let factor = 10i64.pow(places - self.decimals);
        let signatures = self.signatures();
        self.decimals = places;
        for id in self.constraint_ids() {
            self.multiply(id, &signatures, factor)?;
        }
        multiply_rules(&mut self.helpers, &signatures, factor)
    }

    fn multiply(
        &mut self,
        id: ConstraintId,
        signatures: &Signatures,
        factor: i64,
    ) -> Result<(), EditError> {
        if let Utilities::Rules(rules) = &mut self.constraints[id.0].utilities {
            return multiply_rules(rules, signatures, factor);
        }
        self.change_cells(id, |utility| utility.checked_mul(factor))
    }

    fn needed_decimals(&self) -> u32 {
        let signatures = self.signatures();
        let mut needed = self.places_of_rules(&self.helpers, &signatures);
        for constraint in &self.constraints {
            needed = needed.max(self.places_of(constraint, &signatures));
        }
        needed
    }

    fn places_of(&self, constraint: &Constraint, signatures: &Signatures) -> u32 {
        match &constraint.utilities {
            Utilities::Rules(rules) => self.places_of_rules(rules, signatures),
            Utilities::Table(table) => {
                let numbers = table.column_values(0);
                let numbers = numbers.iter().filter_map(Value::as_int);
                numbers.map(|number| self.places_of_multiples(number)).max().unwrap_or(0)
            }
        }
    }

    fn places_of_rules(&self, rules: &[Rule], signatures: &Signatures) -> u32 {
        // The terms are only read, but `utility_terms` lends them for editing.
        let mut rules = rules.to_vec();
        let factors =
            utility_terms(&mut rules, signatures).into_iter().map(|term| known_factor(term));
        factors.map(|factor| self.places_of_multiples(factor)).max().unwrap_or(0)
    }

    /// The decimal places that a stored utility needs if it is a multiple of `factor`.
    fn places_of_multiples(&self, factor: i64) -> u32 {
        let suffices = |places: &u32| factor % 10i64.pow(self.decimals - places) == 0;
        (0..self.decimals).find(suffices).unwrap_or(self.decimals)
    }

    /// The names of the constraints that have finer numbers than some rule reads from them.
    fn read_too_coarsely(&self) -> Vec<String> {
        if self.decimals == 0 {
            return Vec::new();
        }
        let signatures = self.signatures();
        let by_signature: FxHashMap<_, _> = self
            .constraints
            .iter()
            .map(|constraint| (constraint.signature(), constraint))
            .collect();
        let mut names = Vec::new();
        for atom in self.rules().flat_map(Rule::reads) {
            for (signature, arguments) in atom.signatures().zip(atom.argument_lists()) {
                if let Some(read) = by_signature.get(&signature)
                    && let term @ Term::Binary(..) = &arguments[0]
                    && self.places_of_multiples(known_factor(term))
                        < self.places_of(read, &signatures)
                {
                    names.push(read.name.to_string());
                }
            }
        }
        names
    }

    /// The predicates of all constraints.
    fn signatures(&self) -> Signatures {
        self.constraints.iter().map(Constraint::signature).collect()
    }

    /// Changes each utility of a table, and does nothing to a constraint that has rules.
    fn change_cells(
        &mut self,
        id: ConstraintId,
        change: impl Fn(i64) -> Option<i64>,
    ) -> Result<(), EditError> {
        let Some(mut cells) = self.cells(id) else { return Ok(()) };
        for utility in cells.values_mut() {
            *utility = change(*utility).ok_or(EditError::UtilityOutOfRange)?;
        }
        self.store(id, cells);
        Ok(())
    }
}

/// Each term that stands for a utility, in a head or in a body.
fn utility_terms<'a>(rules: &'a mut [Rule], signatures: &Signatures) -> Vec<&'a mut Term> {
    let mut terms = Vec::new();
    for atom in rules.iter_mut().flat_map(Rule::atoms_mut) {
        let name = atom.name.clone();
        for arguments in atom.argument_lists_mut() {
            let predicate = Signature { name: name.clone(), arity: arguments.len() };
            if signatures.contains(&predicate) && has_unit(&arguments[0]) {
                terms.push(&mut arguments[0]);
            }
        }
    }
    terms
}

/// Whether a utility's term changes with the unit. `_`, `#inf` and `#sup` do not.
fn has_unit(term: &Term) -> bool {
    match term {
        Term::Variable(name, _) => &**name != "_",
        Term::Value(value) => value.as_int().is_some(),
        _ => true,
    }
}

fn derives_any(rule: &Rule, signatures: &Signatures) -> bool {
    rule.derives().into_iter().flat_map(Atom::signatures).any(|head| signatures.contains(&head))
}

/// A number of which every value of `term` is a multiple.
fn known_factor(term: &Term) -> i64 {
    match term {
        Term::Value(Value::Int(number)) => *number,
        Term::Binary(Operator::Multiply, sides)
            if let Term::Value(Value::Int(number)) = sides[1] =>
        {
            number
        }
        _ => 1,
    }
}

fn multiply_rules(
    rules: &mut [Rule],
    signatures: &Signatures,
    factor: i64,
) -> Result<(), EditError> {
    for term in utility_terms(rules, signatures) {
        let product = known_factor(term).checked_mul(factor).ok_or(EditError::UtilityOutOfRange)?;
        let product = Term::integer(product);
        match term {
            Term::Value(_) => *term = product,
            Term::Binary(Operator::Multiply, sides)
                if matches!(sides[1], Term::Value(Value::Int(_))) =>
            {
                sides[1] = product;
            }
            _ => *term = Term::Binary(Operator::Multiply, Box::new([term.clone(), product])),
        }
    }
    Ok(())
}

fn divide_rules(rules: &mut [Rule], signatures: &Signatures, factor: i64) {
    if factor == 1 {
        return;
    }
    for term in utility_terms(rules, signatures) {
        divide(term, factor);
    }
}

/// `factor` must divide the term's [`known_factor`].
fn divide(term: &mut Term, factor: i64) {
    let quotient = known_factor(term) / factor;
    match term {
        Term::Binary(_, sides) if quotient == 1 => *term = sides[0].clone(),
        Term::Binary(_, sides) => sides[1] = Term::integer(quotient),
        _ => *term = Term::integer(quotient),
    }
}

//! The current value of each variable during a join.

use crate::Value;
use crate::compile::{Argument, Var};
use crate::relation::Dictionary;

/// A variable that occurs in an atom has a dictionary and holds only a code. Any other holds its
/// value.
#[derive(Clone)]
struct Slot {
    dictionary: Option<Dictionary>,
    code: u32,
    value: Value,
}

pub(crate) struct Bindings(Vec<Slot>);

impl Bindings {
    pub(super) fn new(dictionaries: impl Iterator<Item = Option<Dictionary>>) -> Self {
        let slots = dictionaries.map(|dictionary| Slot { dictionary, code: 0, value: Value::Inf });
        Self(slots.collect())
    }

    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    /// Adds a variable for an intermediate result.
    pub(super) fn add(&mut self) -> Var {
        self.0.push(Slot { dictionary: None, code: 0, value: Value::Inf });
        self.0.len() - 1
    }

    #[inline]
    pub(crate) fn get(&self, variable: Var) -> &Value {
        let slot = &self.0[variable];
        match &slot.dictionary {
            Some(dictionary) => &dictionary[slot.code as usize],
            None => &slot.value,
        }
    }

    #[inline]
    pub(crate) fn resolve<'a>(&'a self, argument: &'a Argument) -> &'a Value {
        match argument {
            Argument::Variable(variable) => self.get(*variable),
            Argument::Value(value) => value,
        }
    }

    pub(crate) fn resolve_all(&self, arguments: &[Argument]) -> Vec<Value> {
        arguments.iter().map(|argument| self.resolve(argument).clone()).collect()
    }

    pub(crate) fn dictionary(&self, variable: Var) -> Option<&Dictionary> {
        self.0[variable].dictionary.as_ref()
    }

    #[inline]
    pub(crate) fn code(&self, variable: Var) -> u32 {
        self.0[variable].code
    }

    #[inline]
    pub(super) fn set_code(&mut self, variable: Var, code: u32) {
        self.0[variable].code = code;
    }

    /// Like `set`, but with no search if the candidates are consecutive integers.
    #[inline]
    pub(super) fn set_integer(&mut self, variable: Var, number: i64) -> bool {
        let slot = &mut self.0[variable];
        match (slot.dictionary.as_deref(), &mut slot.value) {
            (None, Value::Int(held)) => *held = number,
            (Some(all @ [Value::Int(low), .., Value::Int(high)]), _)
                if high.abs_diff(*low) == all.len() as u64 - 1 =>
            {
                // Integers sort together, so a list with these ends and this length has no gap.
                slot.code = number.wrapping_sub(*low) as u32;
                return (*low..=*high).contains(&number);
            }
            _ => return self.set(variable, Value::Int(number)),
        }
        true
    }

    /// Binds a computed value. False if the variable's atoms have no such value.
    #[inline]
    pub(super) fn set(&mut self, variable: Var, value: Value) -> bool {
        let slot = &mut self.0[variable];
        match slot.dictionary.as_ref().map(|dictionary| dictionary.binary_search(&value)) {
            None => slot.value = value,
            Some(Ok(code)) => slot.code = code as u32,
            Some(Err(_)) => return false,
        }
        true
    }
}

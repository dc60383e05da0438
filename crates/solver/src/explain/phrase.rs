//! Words with a run's agents, values and numbers in them.

use std::borrow::Cow;

use dpop_asp::Value;
use dpop_model::{AgentId, ConstraintId, VarId};

/// A piece of text whose names and numbers are still data.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Phrase {
    /// Text as it stands.
    Words(Cow<'static, str>),
    /// A text in which each `{name}` stands for the phrase of that name.
    Template(&'static str, Vec<(&'static str, Phrase)>),
    /// One after another.
    Sequence(Vec<Phrase>),
    /// `a, b and c`. A long list is cut short.
    List(Vec<Phrase>),
    /// An agent's name.
    Agent(AgentId),
    /// A variable's name.
    Variable(VarId),
    /// A constraint's name.
    Constraint(ConstraintId),
    /// A value of a variable.
    Value(Value),
    /// Such as `x1 = 0 and x2 = 1`.
    Assignment(Vec<(VarId, Value)>),
    /// A utility, a cost or a loss, in the user's units.
    Utility(i64),
    /// How many there are, with its digits grouped, such as `1,024`.
    Amount(u64),
    /// So many of a thing, such as `2 rows`.
    Count(u64, &'static str),
    /// As many of a thing as these variables have combinations. That may be too many for a
    /// [`Phrase::Count`], as in `about 6.1 × 10^21 rows`.
    Combinations(Vec<VarId>, &'static str),
    /// A phrase that leads to the constraint's entry for these values.
    Entry(Box<Phrase>, ConstraintId, Vec<(VarId, Value)>),
}

/// Like `format!`, with named arguments only: `phrase!("{agent} asks {them}.", agent, them = to)`.
macro_rules! phrase {
    ($text:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {{
        // This has the compiler check that the text and the arguments agree.
        let _ = format_args!(concat!($text) $(, $name = "")*);
        let parts = vec![$((stringify!($name), phrase!(@part $name $($value)?))),*];
        $crate::explain::Phrase::Template($text, parts)
    }};
    // An argument without a value is the local variable of that name, which stays usable.
    (@part $name:ident) => { $crate::explain::Phrase::from($name.clone()) };
    (@part $name:ident $value:expr) => { $crate::explain::Phrase::from($value) };
}
pub(crate) use phrase;

impl Phrase {
    /// A number that is no utility, such as a place in a line.
    pub(crate) fn number(number: impl ToString) -> Self {
        Self::Words(number.to_string().into())
    }

    /// A loss or a bound. `None` is infinite.
    pub(crate) fn loss(loss: Option<i64>) -> Self {
        match loss {
            Some(loss) => Self::Utility(loss),
            None => "∞".into(),
        }
    }

    /// `self` if `condition` holds, and otherwise nothing.
    pub(crate) fn only_if(self, condition: bool) -> Self {
        if condition { self } else { "".into() }
    }
}

impl From<&'static str> for Phrase {
    fn from(words: &'static str) -> Self {
        Self::Words(words.into())
    }
}

impl From<AgentId> for Phrase {
    fn from(agent: AgentId) -> Self {
        Self::Agent(agent)
    }
}

impl From<&[AgentId]> for Phrase {
    fn from(agents: &[AgentId]) -> Self {
        Self::List(agents.iter().copied().map(Self::Agent).collect())
    }
}

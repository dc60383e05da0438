//! Ground terms, in clingo's total order.

use std::cmp::Ordering;
use std::fmt;
use std::rc::Rc;

/// A term without variables or arithmetic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// `#inf`, below every other value.
    Inf,
    /// An integer.
    Int(i64),
    /// A quoted string.
    Text(Rc<String>),
    /// A constant, a function term or a tuple.
    Function(Rc<Function>),
    /// `#sup`, above every other value.
    Sup,
}

/// `name(arguments)`. A constant has no arguments, and a tuple has no name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Function {
    pub(crate) name: Rc<str>,
    pub(crate) arguments: Vec<Value>,
    pub(crate) negative: bool,
    depth: usize,
    size: usize,
}

impl Function {
    /// What stands in its parentheses.
    pub fn arguments(&self) -> &[Value] {
        &self.arguments
    }
}

impl Value {
    /// The constant `name`, which should satisfy [`crate::is_identifier`].
    pub fn constant(name: &str) -> Self {
        Self::function(name.into(), Vec::new())
    }

    /// The string `text`.
    pub fn text(text: &str) -> Self {
        Self::Text(Rc::new(text.to_owned()))
    }

    pub(crate) fn function(name: Rc<str>, arguments: Vec<Value>) -> Self {
        let depth = arguments.iter().map(|value| value.depth() + 1).max().unwrap_or(0);
        let size = arguments.iter().fold(1, |size: usize, value| size.saturating_add(value.size()));
        Self::Function(Rc::new(Function { name, arguments, negative: false, depth, size }))
    }

    /// The number, if this is an integer.
    pub fn as_int(&self) -> Option<i64> {
        match self {
            Self::Int(number) => Some(*number),
            _ => None,
        }
    }

    /// The name, if this is a plain constant such as `red`.
    pub fn as_constant(&self) -> Option<&str> {
        match self {
            Self::Function(f) if f.arguments.is_empty() && !f.negative && !f.name.is_empty() => {
                Some(&f.name)
            }
            _ => None,
        }
    }

    /// The value as it is written, for the name of a predicate. A constant shares its text.
    pub fn to_name(&self) -> Rc<str> {
        match self {
            Self::Function(function) if self.as_constant().is_some() => function.name.clone(),
            other => other.to_string().into(),
        }
    }

    /// The value as people read it: like `to_string`, but a string loses its quotes.
    pub fn plain(&self) -> String {
        match self {
            Self::Text(text) => text.to_string(),
            other => other.as_constant().map_or_else(|| other.to_string(), str::to_owned),
        }
    }

    /// How deeply function terms nest in this value.
    pub(crate) fn depth(&self) -> usize {
        if let Self::Function(function) = self { function.depth } else { 0 }
    }

    /// How many symbols the printed value has.
    pub(crate) fn size(&self) -> usize {
        if let Self::Function(function) = self { function.size } else { 1 }
    }

    /// Roughly what a derived function term costs beyond its place in a row.
    pub(crate) fn heap_bytes(&self) -> u64 {
        match self {
            Self::Function(f) if !f.arguments.is_empty() => 96 + 16 * f.size as u64,
            _ => 0,
        }
    }

    /// The place of its kind in clingo's order, where constants come before strings.
    fn rank(&self) -> u8 {
        match self {
            Self::Inf => 0,
            Self::Int(_) => 1,
            Self::Function(function) if function.arguments.is_empty() => 2,
            Self::Text(_) => 3,
            Self::Function(_) => 4,
            Self::Sup => 5,
        }
    }
}

impl Function {
    /// `-f(x)` for `f(x)`, and the reverse.
    pub(crate) fn negated(&self) -> Value {
        Value::Function(Rc::new(Self { negative: !self.negative, ..self.clone() }))
    }

    fn sort_key(&self) -> (bool, usize, &str, &[Value]) {
        (self.negative, self.arguments.len(), &self.name, &self.arguments)
    }
}

impl Ord for Value {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Self::Int(a), Self::Int(b)) = (self, other) {
            return a.cmp(b);
        }
        self.rank().cmp(&other.rank()).then_with(|| match (self, other) {
            (Self::Text(a), Self::Text(b)) => a.cmp(b),
            (Self::Function(a), Self::Function(b)) if Rc::ptr_eq(a, b) => Ordering::Equal,
            (Self::Function(a), Self::Function(b)) => a.sort_key().cmp(&b.sort_key()),
            _ => Ordering::Equal,
        })
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<i64> for Value {
    fn from(number: i64) -> Self {
        Self::Int(number)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Inf => f.write_str("#inf"),
            Self::Sup => f.write_str("#sup"),
            Self::Int(number) => write!(f, "{number}"),
            Self::Text(text) => {
                let escaped = text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n");
                write!(f, "\"{escaped}\"")
            }
            Self::Function(function) => {
                let sign = if function.negative { "-" } else { "" };
                write!(f, "{sign}{}", Applied(&function.name, &function.arguments))
            }
        }
    }
}

/// Prints `name(a,b)`, a bare `name`, or a tuple.
pub(crate) struct Applied<'a, T>(pub &'a str, pub &'a [T]);

impl<T: fmt::Display> fmt::Display for Applied<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0, self.1) {
            ("", [only]) => write!(f, "({only},)"),
            (name, []) if !name.is_empty() => f.write_str(name),
            (name, arguments) => write!(f, "{name}({})", Separated(arguments, ",")),
        }
    }
}

/// Prints items with a separator between them.
pub(crate) struct Separated<'a, T>(pub &'a [T], pub &'a str);

impl<T: fmt::Display> fmt::Display for Separated<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, item) in self.0.iter().enumerate() {
            write!(f, "{}{item}", if index == 0 { "" } else { self.1 })?;
        }
        Ok(())
    }
}

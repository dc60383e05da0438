//! Who takes part in a comparison.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::{Algorithm, Encoding};

/// One column of a comparison: an algorithm, with an encoding of the instance. Links and
/// `--algorithms` spell it as its algorithm, with `-facts` added for that encoding.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Contender {
    algorithm: Algorithm,
    encoding: Encoding,
}

impl Contender {
    /// ASP-DPOP, with the instance's rules expanded into facts. The paper measures it both ways.
    pub const ASP_DPOP_FACTS: Self =
        Self { algorithm: Algorithm::AspDpop, encoding: Encoding::Facts };

    /// `algorithm`, on the instance as it was written.
    pub const fn of(algorithm: Algorithm) -> Self {
        Self { algorithm, encoding: Encoding::Rules }
    }

    /// Each algorithm, and ASP-DPOP in both its encodings.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        let mut all: Vec<Self> = Algorithm::all().map(Self::of).collect();
        // It follows ASP-DPOP, which is the first.
        all.insert(1, Self::ASP_DPOP_FACTS);
        all.into_iter()
    }

    /// Its algorithm.
    pub fn algorithm(self) -> Algorithm {
        self.algorithm
    }

    /// Whether the instance's rules are expanded for it.
    pub fn encoding(self) -> Encoding {
        self.encoding
    }

    /// Its name in running text.
    pub fn title(self) -> &'static str {
        if self == Self::ASP_DPOP_FACTS {
            "ASP-DPOP (facts)"
        } else if self == Self::of(Algorithm::AspDpop) {
            "ASP-DPOP (rules)"
        } else {
            self.algorithm.title()
        }
    }
}

impl fmt::Display for Contender {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.encoding {
            Encoding::Rules => write!(f, "{}", self.algorithm),
            Encoding::Facts => write!(f, "{}-facts", self.algorithm),
        }
    }
}

/// A name that no contender has.
#[derive(Debug, thiserror::Error)]
#[error("there is no algorithm `{0}`")]
pub struct UnknownContender(String);

impl FromStr for Contender {
    type Err = UnknownContender;

    fn from_str(name: &str) -> Result<Self, UnknownContender> {
        let found = Self::all().find(|contender| contender.to_string() == name);
        found.ok_or_else(|| UnknownContender(name.to_owned()))
    }
}

impl TryFrom<String> for Contender {
    type Error = UnknownContender;

    fn try_from(name: String) -> Result<Self, UnknownContender> {
        name.parse()
    }
}

impl From<Contender> for String {
    fn from(contender: Contender) -> Self {
        contender.to_string()
    }
}

//! What only programs written against 0.1.0 use.

use crate::comparison::IN_THE_PAPER;
use crate::{Algorithm, Contender, SeededRng};

/// Seeded random choices.
#[deprecated(note = "use `SeededRng`")]
pub type Dice = SeededRng;

impl Algorithm {
    /// The paper's six, in its order.
    #[deprecated(note = "use `Algorithm::all`, which also has the later ones")]
    pub const ALL: [Self; 6] =
        [Self::AspDpop, Self::Dpop, Self::HDpop, Self::PhDpop, Self::Odpop, Self::Afb];

    /// Whether its agents search with many small messages, where the others send one table each.
    #[deprecated(note = "use `dpop_solver::Descriptor::sends_whole_tables`")]
    pub fn searches(self) -> bool {
        !matches!(self, Self::AspDpop | Self::Dpop | Self::HDpop | Self::PhDpop)
    }
}

impl Contender {
    /// The paper's seven, in its order.
    #[deprecated(note = "use `Contender::all`, which also has the later ones")]
    pub const ALL: [Self; 7] = IN_THE_PAPER;
}

//! The names of the algorithms. What each does is in its folder of `dpop-solver`.

use crate::choice::choice;

choice! {
    /// A way for agents to solve an instance. Links and `--algorithm` spell it in kebab-case, and
    /// menus and CSV keep this order, so a new one goes at the end.
    #[derive(PartialOrd, Ord, Hash, strum::VariantArray)]
    #[expect(missing_docs, reason = "`Algorithm::title` names each")]
    Algorithm {
        #[default]
        AspDpop,
        Dpop,
        HDpop,
        PhDpop,
        Odpop,
        Afb,
        Syncbb,
        AspDpopPrograms,
        Dsa,
        Mgm,
        Mgm2,
        MaxSum,
        Adopt,
        Abt,
        MbDpop,
    }
}

impl Algorithm {
    /// Every algorithm, in the order of the menus.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        <Self as strum::VariantArray>::VARIANTS.iter().copied()
    }

    /// Its name in running text, such as `H-DPOP`.
    pub fn title(self) -> &'static str {
        match self {
            Self::AspDpop => "ASP-DPOP",
            Self::Dpop => "DPOP",
            Self::HDpop => "H-DPOP",
            Self::PhDpop => "PH-DPOP",
            Self::Odpop => "ODPOP",
            Self::Afb => "AFB",
            Self::Syncbb => "SyncBB",
            Self::AspDpopPrograms => "ASP-DPOP (programs)",
            Self::Dsa => "DSA",
            Self::Mgm => "MGM",
            Self::Mgm2 => "MGM-2",
            Self::MaxSum => "Max-Sum",
            Self::Adopt => "ADOPT",
            Self::Abt => "ABT",
            Self::MbDpop => "MB-DPOP",
        }
    }

    /// The agents that it runs with unless it is told otherwise. As in the paper, only a logic
    /// program is meant for an agent with several variables.
    pub(crate) fn usual_agents(self) -> Agents {
        if matches!(self, Self::AspDpop | Self::AspDpopPrograms) {
            Agents::Owners
        } else {
            Agents::Variables
        }
    }
}

choice! {
    /// Who takes part in the run.
    Agents {
        /// The instance's own agents.
        #[default]
        Owners,
        /// One virtual agent for each variable.
        Variables,
    }
}

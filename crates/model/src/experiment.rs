//! The paper's experiments, each sized to finish within about a minute.

use crate::comparison::IN_THE_PAPER;
use crate::generate::{Generator, Parameter, PowerNetwork};
use crate::{Algorithm, Comparison, Contender, Sweep};

/// One of the paper's experiments, with fewer seeds and a much shorter time limit.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, strum::Display, strum::EnumString, strum::VariantNames,
)]
#[strum(serialize_all = "kebab-case")]
#[expect(missing_docs, reason = "`Experiment::title` says what each is")]
pub enum Experiment {
    Variables,
    Domain,
    P1,
    P2,
    ManyVariables,
    #[strum(serialize = "power-13")]
    Power13,
    #[strum(serialize = "power-34")]
    Power34,
    #[strum(serialize = "power-37")]
    Power37,
}

impl Experiment {
    /// Every experiment, in the paper's order.
    pub const ALL: [Self; 8] = [
        Self::Variables,
        Self::Domain,
        Self::P1,
        Self::P2,
        Self::ManyVariables,
        Self::Power13,
        Self::Power34,
        Self::Power37,
    ];

    /// Its name in a menu.
    pub fn title(self) -> &'static str {
        match self {
            Self::Variables => "Random graphs: more variables",
            Self::Domain => "Random graphs: larger domains",
            Self::P1 => "Random graphs: denser",
            Self::P2 => "Random graphs: tighter",
            Self::ManyVariables => "Random graphs: 150 to 250 variables",
            Self::Power13 => "Power network of 13 buses",
            Self::Power34 => "Power network of 34 buses",
            Self::Power37 => "Power network of 37 buses",
        }
    }

    /// Its settings. They leave out the algorithms that the paper leaves out.
    pub fn comparison(self) -> Comparison {
        let left_out = self.left_out();
        let contenders =
            IN_THE_PAPER.into_iter().filter(|contender| !left_out.contains(contender)).collect();
        let sweep = Some(self.sweep());
        Comparison { contenders, seconds: self.seconds(), sweep, ..Comparison::default() }
    }

    fn sweep(self) -> Sweep {
        match self {
            Self::Variables => random_graphs(Parameter::Variables, &[5.0, 10.0, 15.0, 20.0, 25.0]),
            Self::Domain => random_graphs(Parameter::Domain, &[4.0, 6.0, 8.0, 10.0, 12.0]),
            Self::P1 => random_graphs(Parameter::P1, &[0.4, 0.5, 0.6, 0.7, 0.8]),
            Self::P2 => random_graphs(Parameter::P2, &[0.3, 0.4, 0.5, 0.6, 0.7, 0.8]),
            Self::ManyVariables => {
                Sweep { seeds: 2, ..random_graphs(Parameter::Variables, &[150.0, 200.0, 250.0]) }
            }
            Self::Power13 => power_networks(13),
            Self::Power34 => power_networks(34),
            Self::Power37 => power_networks(37),
        }
    }

    fn left_out(self) -> Vec<Contender> {
        match self {
            Self::Variables | Self::Domain | Self::P1 | Self::P2 => vec![Contender::ASP_DPOP_FACTS],
            Self::ManyVariables => vec![
                Contender::ASP_DPOP_FACTS,
                Contender::of(Algorithm::Dpop),
                Contender::of(Algorithm::HDpop),
                Contender::of(Algorithm::PhDpop),
                Contender::of(Algorithm::Odpop),
            ],
            Self::Power13 | Self::Power34 | Self::Power37 => {
                vec![Contender::of(Algorithm::PhDpop), Contender::of(Algorithm::Afb)]
            }
        }
    }

    /// The time limit of each run.
    fn seconds(self) -> f64 {
        match self {
            Self::Variables | Self::Domain | Self::P1 | Self::P2 => 1.0,
            Self::ManyVariables => 10.0,
            Self::Power13 | Self::Power34 | Self::Power37 => 2.0,
        }
    }
}

/// Random graphs with the paper's defaults, but for the parameter that varies.
fn random_graphs(vary: Parameter, values: &[f64]) -> Sweep {
    Sweep { generator: Generator::ALL[0], vary, values: values.into(), seeds: 5 }
}

/// One power network, with larger and larger domains.
fn power_networks(buses: usize) -> Sweep {
    Sweep {
        generator: Generator::Power(PowerNetwork { buses, domain: 5 }),
        vary: Parameter::Domain,
        values: vec![5.0, 7.0, 9.0, 11.0, 15.0],
        seeds: 2,
    }
}

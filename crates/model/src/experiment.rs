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
    /// All of them, in the paper's order.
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
        let random = |vary, values: &[f64]| Sweep {
            generator: Generator::ALL[0],
            vary,
            values: values.into(),
            seeds: 5,
        };
        let power = |buses| Sweep {
            generator: Generator::Power(PowerNetwork { buses, domain: 5 }),
            vary: Parameter::Domain,
            values: vec![5.0, 7.0, 9.0, 11.0, 15.0],
            seeds: 2,
        };
        let sweep = match self {
            Self::Variables => random(Parameter::Variables, &[5.0, 10.0, 15.0, 20.0, 25.0]),
            Self::Domain => random(Parameter::Domain, &[4.0, 6.0, 8.0, 10.0, 12.0]),
            Self::P1 => random(Parameter::P1, &[0.4, 0.5, 0.6, 0.7, 0.8]),
            Self::P2 => random(Parameter::P2, &[0.3, 0.4, 0.5, 0.6, 0.7, 0.8]),
            Self::ManyVariables => {
                Sweep { seeds: 2, ..random(Parameter::Variables, &[150.0, 200.0, 250.0]) }
            }
            Self::Power13 => power(13),
            Self::Power34 => power(34),
            Self::Power37 => power(37),
        };
        let (left_out, seconds): (&[Contender], _) = match self {
            Self::ManyVariables => (
                &[
                    Contender::ASP_DPOP_FACTS,
                    Contender::of(Algorithm::Dpop),
                    Contender::of(Algorithm::HDpop),
                    Contender::of(Algorithm::PhDpop),
                    Contender::of(Algorithm::Odpop),
                ],
                10.0,
            ),
            Self::Power13 | Self::Power34 | Self::Power37 => {
                (&[Contender::of(Algorithm::PhDpop), Contender::of(Algorithm::Afb)], 2.0)
            }
            _ => (&[Contender::ASP_DPOP_FACTS], 1.0),
        };
        let contenders = IN_THE_PAPER.into_iter().filter(|one| !left_out.contains(one)).collect();
        Comparison { contenders, seconds, sweep: Some(sweep), ..Comparison::default() }
    }
}

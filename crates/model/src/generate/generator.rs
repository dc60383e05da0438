//! Any of the generators, with its parameters reached by name. Forms and sweeps work with this.

use serde::{Deserialize, Serialize};

use super::{BadParameter, GraphColouring, MeetingScheduling, PowerNetwork, RandomGraph, require};
use crate::Instance;

/// A kind of instance, and its parameters.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, strum::Display)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Generator {
    /// Random graphs.
    Random(RandomGraph),
    /// Power networks.
    Power(PowerNetwork),
    /// Graph colouring.
    Colouring(GraphColouring),
    /// Meeting scheduling.
    Meetings(MeetingScheduling),
}

/// A number that a generator takes.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    strum::Display,
    strum::EnumString,
    strum::VariantNames,
)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[expect(missing_docs, reason = "`Parameter::title` says what each is")]
pub enum Parameter {
    Variables,
    Agents,
    Domain,
    P1,
    P2,
    Buses,
    Colours,
    People,
    Meetings,
    Attendees,
    Slots,
}

impl Parameter {
    /// Its name in a form or on an axis.
    pub fn title(self) -> &'static str {
        match self {
            Self::Variables => "Variables |X|",
            Self::Agents => "Agents |A|",
            Self::Domain => "Domain size |D|",
            Self::P1 => "Density p1",
            Self::P2 => "Tightness p2",
            Self::Buses => "Buses",
            Self::Colours => "Colours",
            Self::People => "People",
            Self::Meetings => "Meetings",
            Self::Attendees => "Attendees of each",
            Self::Slots => "Time slots",
        }
    }
}

/// Where a generator keeps a parameter.
enum Field<'a> {
    Count(&'a mut usize),
    Share(&'a mut f64),
}

impl Generator {
    /// Each kind with its usual parameters. The first two are the paper's defaults.
    pub const ALL: [Self; 4] = [
        Self::Random(RandomGraph {
            variables: 15,
            agents: 5,
            domain: 6,
            density: 0.6,
            tightness: 0.6,
        }),
        Self::Power(PowerNetwork { buses: 13, domain: 5 }),
        Self::Colouring(GraphColouring { variables: 8, colours: 3, density: 0.4 }),
        Self::Meetings(MeetingScheduling { people: 5, meetings: 4, attendees: 2, slots: 4 }),
    ];

    /// The name of its kind.
    pub fn title(&self) -> &'static str {
        match self {
            Self::Random(_) => "Random graph",
            Self::Power(_) => "Power network",
            Self::Colouring(_) => "Graph colouring",
            Self::Meetings(_) => "Meeting scheduling",
        }
    }

    /// The instance for `seed`.
    ///
    /// # Errors
    /// If no instance has these parameters.
    pub fn generate(&self, seed: u64) -> Result<Instance, BadParameter> {
        match self {
            Self::Random(kind) => kind.generate(seed),
            Self::Power(kind) => kind.generate(seed),
            Self::Colouring(kind) => kind.generate(seed),
            Self::Meetings(kind) => kind.generate(seed),
        }
    }

    /// Its parameters, and their values.
    pub fn parameters(mut self) -> Vec<(Parameter, f64)> {
        let mut parameters = Vec::new();
        for (parameter, field) in self.fields() {
            let value = match field {
                Field::Count(count) => *count as f64,
                Field::Share(share) => *share,
            };
            parameters.push((parameter, value));
        }
        parameters
    }

    /// This generator with one parameter changed. Fewer variables than agents leave an agent for each.
    ///
    /// # Errors
    /// If this kind has no such parameter, or it needs a whole number.
    pub fn with(mut self, parameter: Parameter, value: f64) -> Result<Self, BadParameter> {
        let Some((_, field)) = self.fields().into_iter().find(|(known, _)| *known == parameter)
        else {
            return Err(self.lacks(parameter));
        };
        match field {
            Field::Share(share) => *share = value,
            Field::Count(count) => {
                require(
                    value >= 0.0 && value.fract() == 0.0,
                    format!("{parameter} must be a whole number, not {value}"),
                )?;
                *count = value as usize;
            }
        }
        if let Self::Random(graph) = &mut self
            && parameter == Parameter::Variables
        {
            graph.agents = graph.agents.min(graph.variables);
        }
        Ok(self)
    }

    fn lacks(self, parameter: Parameter) -> BadParameter {
        let known: Vec<String> =
            self.parameters().iter().map(|(known, _)| known.to_string()).collect();
        BadParameter(format!("`{self}` has no parameter `{parameter}`, only {}", known.join(", ")))
    }

    fn fields(&mut self) -> Vec<(Parameter, Field<'_>)> {
        use Field::{Count, Share};
        match self {
            Self::Random(RandomGraph { variables, agents, domain, density, tightness }) => vec![
                (Parameter::Variables, Count(variables)),
                (Parameter::Agents, Count(agents)),
                (Parameter::Domain, Count(domain)),
                (Parameter::P1, Share(density)),
                (Parameter::P2, Share(tightness)),
            ],
            Self::Power(PowerNetwork { buses, domain }) => {
                vec![(Parameter::Domain, Count(domain)), (Parameter::Buses, Count(buses))]
            }
            Self::Colouring(GraphColouring { variables, colours, density }) => vec![
                (Parameter::Variables, Count(variables)),
                (Parameter::Colours, Count(colours)),
                (Parameter::P1, Share(density)),
            ],
            Self::Meetings(MeetingScheduling { people, meetings, attendees, slots }) => vec![
                (Parameter::Meetings, Count(meetings)),
                (Parameter::People, Count(people)),
                (Parameter::Attendees, Count(attendees)),
                (Parameter::Slots, Count(slots)),
            ],
        }
    }
}

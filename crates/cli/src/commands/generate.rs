//! `dpop generate`: a seeded instance, as an `.lp` file.

use std::io::Write;

use dpop_formats::write_lp;
use dpop_model::generate::{GraphColouring, MeetingScheduling, PowerNetwork, RandomGraph};

use crate::failure::Failure;

#[derive(clap::Subcommand)]
pub(crate) enum Generate {
    /// A random graph of binary constraints that has at least one solution
    Random {
        /// How many variables
        #[arg(long, default_value_t = 15)]
        variables: usize,
        /// How many agents share them [default: 5, or one for each variable if there are fewer]
        #[arg(long)]
        agents: Option<usize>,
        /// How many values each variable has
        #[arg(long, default_value_t = 6)]
        domain: usize,
        /// Density: the share of all pairs of variables that have a constraint
        #[arg(long, default_value_t = 0.6)]
        p1: f64,
        /// Tightness: the share of each table that is forbidden
        #[arg(long, default_value_t = 0.6)]
        p2: f64,
        /// The same seed gives the same instance everywhere
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
    /// A power network on an IEEE test feeder, written as rules
    Power {
        /// 13, 34 or 37
        #[arg(long, default_value_t = 13)]
        buses: usize,
        /// How many values each variable has; an odd number
        #[arg(long, default_value_t = 5)]
        domain: usize,
        /// The same seed gives the same costs everywhere
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
    /// Graph colouring with a cost for each colour of each node, and at least one solution
    Colouring {
        /// How many nodes
        #[arg(long, default_value_t = 8)]
        variables: usize,
        /// How many colours
        #[arg(long, default_value_t = 3)]
        colours: usize,
        /// Density: the share of all pairs of nodes that must differ
        #[arg(long, default_value_t = 0.4)]
        p1: f64,
        /// The same seed gives the same instance everywhere
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
    /// Meeting scheduling with preferred times, and at least one solution
    Meetings {
        /// How many people; each is an agent
        #[arg(long, default_value_t = 5)]
        people: usize,
        /// How many meetings
        #[arg(long, default_value_t = 4)]
        meetings: usize,
        /// How many people attend each
        #[arg(long, default_value_t = 2)]
        attendees: usize,
        /// How many time slots
        #[arg(long, default_value_t = 4)]
        slots: usize,
        /// The same seed gives the same instance everywhere
        #[arg(long, default_value_t = 1)]
        seed: u64,
    },
}

pub(crate) fn generate(kind: &Generate, out: &mut impl Write) -> Result<(), Failure> {
    let instance = match *kind {
        Generate::Random { variables, agents, domain, p1, p2, seed } => {
            let agents = agents.unwrap_or(variables.min(5));
            RandomGraph { variables, agents, domain, density: p1, tightness: p2 }.generate(seed)
        }
        Generate::Power { buses, domain, seed } => PowerNetwork { buses, domain }.generate(seed),
        Generate::Colouring { variables, colours, p1, seed } => {
            GraphColouring { variables, colours, density: p1 }.generate(seed)
        }
        Generate::Meetings { people, meetings, attendees, slots, seed } => {
            MeetingScheduling { people, meetings, attendees, slots }.generate(seed)
        }
    };
    let instance = instance.map_err(Failure::bad_input)?;
    out.write_all(write_lp(&instance).as_bytes())?;
    Ok(())
}

//! Power networks on the lines of the IEEE distribution test feeders, written as rules.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::writer::Writer;
use super::{BadParameter, SeededRng, interval, require};
use crate::{Instance, Objective};

/// The number of buses, and the lines between them.
const FEEDERS: [(usize, &str); 3] = [
    (
        13,
        "650-632 632-633 633-634 632-645 645-646 632-671 671-680 671-684 684-611 684-652 671-692 692-675",
    ),
    (
        34,
        "800-802 802-806 806-808 808-810 808-812 812-814 814-850 850-816 816-818 818-820 820-822 \
         816-824 824-826 824-828 828-830 830-854 854-856 854-852 852-832 832-888 888-890 832-858 \
         858-864 858-834 834-842 842-844 844-846 846-848 834-860 860-836 836-840 836-862 862-838",
    ),
    (
        37,
        "799-701 701-702 702-705 702-713 702-703 703-727 703-730 704-714 704-720 705-742 705-712 \
         706-725 707-724 707-722 708-733 708-732 709-731 709-708 709-775 710-735 710-736 711-741 \
         711-740 713-704 714-718 720-707 720-706 727-744 730-709 733-734 734-737 734-710 737-738 \
         738-711 744-728 744-729",
    ),
];

/// One agent for each bus. It decides its generation, the load that it serves, and its outflow on
/// each line. Power is conserved at each bus and on each line, and the total cost of generating and
/// of unserved load is minimized. The costs are ours, so the optima are not the paper's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PowerNetwork {
    /// 13, 34 or 37.
    pub buses: usize,
    /// How many values each variable has. It is odd, so that flows are symmetric around 0.
    pub domain: usize,
}

impl PowerNetwork {
    /// The instance for `seed`, which decides only the costs.
    ///
    /// # Errors
    /// If there is no such feeder, or the domain size is even or too large.
    pub fn generate(&self, seed: u64) -> Result<Instance, BadParameter> {
        let Self { buses, domain: size } = *self;
        let Some((_, lines)) = FEEDERS.iter().find(|(count, _)| *count == buses) else {
            return Err(BadParameter("there must be 13, 34 or 37 buses".to_owned()));
        };
        require(size % 2 == 1, "the domain size must be odd")?;
        let most = i64::try_from(size).unwrap_or(i64::MAX) - 1;
        let amount = interval(0, most)?;
        let flow = interval(-most / 2, most / 2)?;

        let lines: Vec<(&str, &str)> =
            lines.split_whitespace().filter_map(|line| line.split_once('-')).collect();
        let mut neighbours: IndexMap<&str, Vec<&str>> = IndexMap::new();
        for &(a, b) in &lines {
            neighbours.entry(a).or_default().push(b);
            neighbours.entry(b).or_default().push(a);
        }
        let title = format!("Power network: {buses} buses, domain {size}, seed {seed}");
        let mut network = Writer::new(title, Objective::Min);
        let mut rng = SeededRng::new(seed);
        let mut outflows = IndexMap::new();
        for (&bus, others) in &neighbours {
            network.agent(&format!("b{bus}"));
            let generation = network.variable(&format!("gen{bus}"), &amount);
            let load = network.variable(&format!("load{bus}"), &amount);
            let mut scope = vec![generation, load];
            for &other in others {
                let outflow = network.variable(&format!("out{bus}_{other}"), &flow);
                scope.push(outflow);
                outflows.insert((bus, other), outflow);
            }

            // What the bus generates beyond its load flows out. The outflows are columns 3 and up.
            let flows: Vec<String> = (3..=scope.len()).map(|column| format!("X{column}")).collect();
            let balance = format!("X1 - X2 = {}", flows.join(" + "));
            network.rule(&format!("balance{bus}"), scope, "0", Some(&balance));

            let fuel_cost = format!("{}*X1", 1 + rng.below(10));
            network.rule(&format!("fuel{bus}"), vec![generation], &fuel_cost, None);
            let unserved_cost = format!("{}*({most} - X1)", 1 + rng.below(10));
            network.rule(&format!("unserved{bus}"), vec![load], &unserved_cost, None);
        }
        // What flows out at one end of a line flows in at the other.
        for (a, b) in lines {
            let ends = vec![outflows[&(a, b)], outflows[&(b, a)]];
            network.rule(&format!("line{a}_{b}"), ends, "0", Some("X1 + X2 = 0"));
        }
        Ok(network.finish())
    }
}

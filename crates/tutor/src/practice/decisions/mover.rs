//! MGM: does an agent move?

use std::cmp::Reverse;

use dpop_model::{AgentId, Instance};
use dpop_solver::Run;

use super::end_of_round;
use super::forms::Either;
use super::gains::Prospects;
use crate::practice::blank::{Blank, Slip, Units};
use crate::practice::question::Task;
use crate::practice::working::Working;
use crate::practice::{Finding, Material, Mistake};
use crate::render;

/// The gain that an agent has sent its neighbours.
struct Bid {
    agent: AgentId,
    gain: i64,
}

pub(super) fn mover(run: &Run, task: Task) -> Option<Either> {
    let instance = &run.instance;
    let me = &instance[task.agent].name;
    let round = end_of_round(run, task.after)?.round;
    let mut agents = run.graph.neighbours(task.agent);
    agents.push(task.agent);
    agents.sort_unstable();
    let mut bids = Vec::new();
    let mut rows = Vec::new();
    for agent in agents {
        let gain = Prospects::after(run, round, agent)?.gain();
        bids.push(Bid { agent, gain });
        rows.push(vec![instance[agent].name.to_string(), instance.format_utility(gain)]);
    }
    let own = bids.iter().find(|bid| bid.agent == task.agent)?;
    // Of equal gains, that of the agent declared first is the strongest.
    let others = bids.iter().filter(|bid| bid.agent != task.agent);
    let rival = others.max_by_key(|bid| (bid.gain, Reverse(bid.agent)))?;
    let moves = moves_after(run, round, task.agent)?;
    let detail = "It has sent its gain, and has those of all its neighbours. Of equal gains, the \
                  one listed first counts as higher.";
    let rule = "It moves if its gain is positive and beats each neighbour's. A tie goes to the \
                agent declared first.";
    Some(Either {
        question: format!("Does {me} move in round {}?", round + 1),
        detail: detail.to_owned(),
        material: Material::new("The gains, in declared order", &["agent", "gain"], rows),
        choices: ["It moves", "It stays"],
        is_first: moves,
        reason: render(instance, &run.explain(task.after)?.detail),
        slip: mover_slip(instance, own, rival, moves),
        slip_despite_number: mover_slip(instance, own, rival, moves),
        working: lead(instance, own, rival),
        hints: ["No two neighbours may move in the same round.".to_owned(), rule.to_owned()],
    })
}

/// By how much the agent's `own` gain beats that of its strongest `rival`.
fn lead(instance: &Instance, own: &Bid, rival: &Bid) -> Working {
    let units = Units::of(instance);
    let lead = units.scaled(own.gain as f64 - rival.gain as f64);
    let arithmetic = format!(
        "Its lead is {} − {} = {}.",
        instance.format_utility(own.gain),
        instance.format_utility(rival.gain),
        units.text(Some(lead))
    );
    let reversed = Slip {
        gives: Some(-lead),
        mistake: Mistake::WrongWorking,
        text: "That has the wrong sign. Its own gain comes first.",
    };
    let blank = Blank { right: Some(lead), arithmetic, slips: vec![reversed] };
    Working::new("Its gain, minus the highest gain of a neighbour".to_owned(), units, blank)
}

/// Whether `agent` changes a value in the round that follows `round`. `None` if that never ends.
fn moves_after(run: &Run, round: usize, agent: AgentId) -> Option<bool> {
    let history = run.history();
    if round + 1 >= history.rounds().len() {
        return None;
    }
    let before = history.values(round, &run.instance);
    let after = history.values(round + 1, &run.instance);
    let own = run.notebook(agent).module().own_variables();
    Some(own.iter().any(|id| before[id.0] != after[id.0]))
}

/// What the wrong answer shows. `rival` is the strongest bid of a neighbour.
fn mover_slip(instance: &Instance, own: &Bid, rival: &Bid, moves: bool) -> Finding {
    if own.gain == 0 {
        Finding::new(Mistake::MovedWithoutGain, "An agent moves only if its gain is positive.")
    } else if own.gain == rival.gain {
        let text = "Of equal gains, that of the agent declared first wins.";
        let mut explanations = vec![Finding::new(Mistake::WrongTie, text)];
        if !moves {
            let text = "A positive gain is not enough: it must beat each neighbour's.";
            explanations.push(Finding::new(Mistake::IgnoredNeighbour, text));
        }
        Finding::one_of("", explanations)
    } else if moves {
        let me = &instance[own.agent].name;
        let text = format!("Only its neighbours count, and none has as high a gain as {me}.");
        Finding::new(Mistake::Other, text)
    } else {
        let name = &instance[rival.agent].name;
        let text = format!("A positive gain is not enough: {name}'s is higher.");
        Finding::new(Mistake::IgnoredNeighbour, text)
    }
}

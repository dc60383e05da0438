//! The flags for what the words of an ending advise.

use dpop_solver::Run;
use dpop_tutor::{Remedy, remedies};

/// A line for each remedy that a flag carries out.
pub(crate) fn help_after(run: &Run) -> Vec<String> {
    let line = |remedy| format!("  = help: for {remedy}: {}", flags_for(remedy));
    remedies(run).into_iter().map(line).collect()
}

pub(crate) fn flags_for(remedy: Remedy) -> &'static str {
    match remedy {
        Remedy::Programs | Remedy::ExactAlgorithm => "--algorithm asp-dpop-programs",
        Remedy::OtherMaxRows => "--param max-rows=N",
        Remedy::OtherK => "--param k=N; a lower one takes less memory and more time",
        Remedy::NarrowTree => "--heuristic narrow",
        Remedy::OtherTree => "--heuristic narrow, or --root AGENT",
        Remedy::MoreRounds | Remedy::FewerRounds => "--param rounds=N",
        Remedy::OtherSeed => "--seed N",
        Remedy::OtherStart => "--param start=x1=0,x2=1,…",
        Remedy::MoreDamping => "--param damping=0.9",
        Remedy::LocalSearch => "--algorithm dsa",
        Remedy::OtherAlgorithm => "--algorithm NAME; `dpop algorithms` lists them",
        Remedy::AgentPerVariable => "--agents variables",
        Remedy::RulesEncoding => "--encoding rules",
        Remedy::AspDpopWithRules => "--algorithm asp-dpop --encoding rules",
        Remedy::HigherTimeLimit => "--time-limit SECONDS",
        Remedy::HigherMemoryLimit => "--memory-limit SIZE",
    }
}

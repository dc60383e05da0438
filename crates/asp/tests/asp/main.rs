//! The evaluator, against definitions and worked cases.

mod diagnostics;
mod relation;
mod search;
mod syntax;

use proptest::test_runner::{Config, RngSeed};

/// So many cases of a property test, which are the same in every run.
fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

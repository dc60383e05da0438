//! The algorithms, against the paper and brute force.

mod baselines;
mod brute_force;
mod generated;
mod growth;
mod on_demand;
mod paper;
mod ties;
mod wide;

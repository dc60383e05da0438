//! Each reader and writer.

mod comparisons;
mod fuzz;
mod link;
mod lp;
mod markup;
mod meaning;
mod pydcop;
mod python;
mod revise;
mod seeded;
mod sheet;
mod text;
mod typed;
mod write;
mod xcsp;
mod yaml;

//! The words, the lessons and the exercises.

mod lessons;
mod practice;
mod registry;
mod winner;
mod words;

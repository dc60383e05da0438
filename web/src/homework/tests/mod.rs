//! The page of an assignment against the real engine, in tabs that share a storage.

mod course;
mod marking;
mod moodle;
mod student;
mod tab;

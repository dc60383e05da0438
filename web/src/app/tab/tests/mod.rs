//! A tab against the real engine, in a browser that is made of plain data.

mod browser;
mod formulas;
mod keeping;
mod meaning;
mod practise;
mod property;
mod settings;
mod trying;
mod typing;
mod user;

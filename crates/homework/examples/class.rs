//! Writes an assignment, and the hand-ins of a class that answers by chance, for `cargo xtask bench`.
//! Its arguments are a folder and the size of the class.

#[path = "../tests/homework/student.rs"]
mod student;

use std::error::Error;
use std::fs;

fn main() -> Result<(), Box<dyn Error>> {
    let [_, folder, size] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("name a folder and a number of students".into());
    };
    let week = student::mixed();
    fs::write(format!("{folder}/homework.link"), week.homework.encode()?)?;
    for number in 0..size.parse()? {
        let (hand_in, _) = student::work(&week, &format!("Student {number}"), 0.3, number);
        fs::write(format!("{folder}/{}", hand_in.file_name()), hand_in.encode()?)?;
    }
    Ok(())
}

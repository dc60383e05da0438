//! An assignment of version 1 has the same questions and gives the same marks in every release.

use dpop_homework::{ClassMarks, HandIn, Homework, Marker, describe_points};
use dpop_tutor::practice::Move;

use super::student::{clock, practice, repository_file};

fn frozen(name: &str) -> String {
    repository_file(&format!("tests/frozen/v1-{name}"))
}

fn marker() -> (Homework, Marker) {
    let homework = Homework::decode(&frozen("homework.link")).unwrap();
    (homework.clone(), Marker::new(homework, clock()).unwrap())
}

/// A line for each question: what it practises, whom it is about, and its answer.
fn questions(marker: &Marker, student: &str) -> String {
    let mut lines = String::new();
    for mut practice in marker.problems(student).iter().map(practice) {
        while let Some((sheet, answer)) = practice.sheet().zip(practice.solution()) {
            lines += &(dpop_formats::write_settings(&(sheet.skill, sheet.agent, answer)) + "\n");
            practice.apply(Move::Next).unwrap();
        }
    }
    lines
}

#[test]
fn a_name_gets_the_same_questions() {
    assert_eq!(questions(&marker().1, "Student 1"), frozen("homework-questions.txt"));
}

#[test]
fn hand_ins_get_the_same_marks() {
    let mut marks = ClassMarks::default();
    marks.add(&marker().1, "file", frozen("hand-ins.txt").as_bytes());
    let rows = marks.marks().into_iter().map(|row| row[..8].join(",") + "\n");
    assert_eq!(rows.collect::<String>(), frozen("homework-marks.csv"));
}

#[test]
fn what_a_course_system_has_kept_resumes() {
    let (homework, marker) = marker();
    let kept = frozen("suspended.txt");
    let (suspended, points) = kept.trim_end().split_once('\n').unwrap();
    let resumed =
        HandIn::new(&homework, "Student 3", marker.resume("Student 3", suspended).unwrap());
    assert_eq!(describe_points(marker.mark(&resumed).unwrap().score), points);
}

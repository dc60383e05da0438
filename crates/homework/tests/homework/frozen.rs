//! An assignment of each version has the same questions and gives the same marks in every release.

use std::collections::BTreeSet;

use dpop_homework::{Class, Homework, describe_points};
use dpop_tutor::practice::Move;

use super::resume;
use super::student::{Week, practice, repository_file};

const VERSIONS: [u32; 2] = [1, 2];

fn frozen(version: u32, name: &str) -> String {
    repository_file(&format!("tests/frozen/v{version}-{name}"))
}

pub(crate) fn frozen_week(version: u32) -> Week {
    Week::of(Homework::decode(&frozen(version, "homework.link")).unwrap())
}

/// A line for each question: what it practises, whom it is about, and its answer.
fn questions(week: &Week, student: &str) -> String {
    let mut lines = String::new();
    for mut practice in week.problems(student).iter().map(practice) {
        while let Some((sheet, answer)) = practice.sheet().zip(practice.solution()) {
            lines += &(dpop_formats::write_settings(&(sheet.skill, sheet.agent, answer)) + "\n");
            practice.apply(Move::Next).unwrap();
        }
    }
    lines
}

fn marks(week: &Week, hand_ins: &str) -> String {
    let mut class = Class::default();
    class.add(&week.marker, "file", hand_ins.as_bytes());
    class.roster(&BTreeSet::new()).marks().iter().map(|row| row[..8].join(",") + "\n").collect()
}

#[test]
fn a_name_gets_the_same_questions() {
    for version in VERSIONS {
        assert_eq!(
            questions(&frozen_week(version), "Student 1"),
            frozen(version, "homework-questions.txt")
        );
    }
}

#[test]
fn hand_ins_get_the_same_marks() {
    for version in VERSIONS {
        let marks = marks(&frozen_week(version), &frozen(version, "hand-ins.txt"));
        assert_eq!(marks, frozen(version, "homework-marks.csv"));
    }
}

#[test]
fn what_a_course_system_has_kept_resumes() {
    for version in VERSIONS {
        let week = frozen_week(version);
        let kept = frozen(version, "suspended.txt");
        let (suspended, points) = kept.trim_end().split_once('\n').unwrap();
        let resumed = resume(&week, "Student 3", suspended).unwrap();
        assert_eq!(describe_points(week.marker.mark(&resumed).unwrap().score), points);
    }
}

#[test]
fn work_on_version_1_is_handed_in_as_version_1() {
    let week = frozen_week(1);
    assert!(week.homework.encode().unwrap().starts_with("#hw1."));
    let text = super::work(&week, "7", 0.5, 0).0.encode().unwrap();
    assert!(text.contains("\ndpop-hand-in-1."), "{text}");
}

//! `dpop mark`.

use crate::dpop::{Outcome, dpop};
use dpop_homework::{HandIn, Homework};
use dpop_tutor::practice::Move;

const ASSIGNMENT: &str = "tests/frozen/v1-homework.link";
const CLASS: &str = "tests/frozen/v1-hand-ins.txt";
const LINK: &str = include_str!("../../../../tests/frozen/v1-homework.link");

#[test]
fn a_class_is_marked_and_what_cannot_be_is_named() {
    let Outcome { code, out, errors } =
        dpop(&["mark", ASSIGNMENT, CLASS, "missing.txt", "README.md"], "");
    assert_eq!(code, 0);
    assert!(out.starts_with("student    points  out of  percent"), "{out}");
    assert!(out.contains("\n4 students marked, with a mean of ") && out.contains("\nmistake "));
    let errors: Vec<_> = errors.lines().collect();
    assert!(errors[1].starts_with("warning: not marked: missing.txt: it cannot be read"));
    assert_eq!(errors[..1], ["warning: not marked: README.md: there is no hand-in in it."]);
}

#[test]
fn the_csv_has_the_frozen_marks_whether_the_link_is_a_file_or_an_argument() {
    let Outcome { out, .. } = dpop(&["mark", LINK.trim(), CLASS, "--csv"], "");
    assert_eq!(dpop(&["mark", ASSIGNMENT, CLASS, "--csv"], ""), Outcome::success(&out));
    let frozen = include_str!("../../../../tests/frozen/v1-homework-marks.csv");
    assert!(out.starts_with(
        "student,points,out_of,percent,right_at_once,right_later,skipped,finished,file,mistakes,\
         percent_1,percent_2,percent_3,percent_4,percent_5,folder,note\r\n"
    ));
    assert_eq!(out.lines().count(), 5);
    for (row, marks) in out.lines().zip(frozen.lines()).skip(1) {
        assert!(row.starts_with(marks), "{row}");
    }
}

#[test]
fn a_name_cannot_add_a_row_or_steer_the_terminal() {
    let hand_in = HandIn::new(&Homework::decode(LINK).unwrap(), "a\nb\u{1b}[2J", Vec::new());
    let Outcome { out, .. } = dpop(&["mark", ASSIGNMENT, "-"], &hand_in.encode().unwrap());
    assert!(out.lines().nth(1).unwrap().starts_with(r"a\u000ab\u001b[2J       0"), "{out}");
}

#[test]
fn without_an_assignment_or_any_hand_in_it_is_bad_input() {
    for (arguments, cause) in [
        (["mark", "tests/frozen/v1-plain.link", CLASS], "not the link of an assignment"),
        (["mark", &LINK[..200], CLASS], "cut off"),
        (["mark", ASSIGNMENT, "README.md"], "no hand-in could be marked"),
    ] {
        let Outcome { code, out, errors } = dpop(&arguments, "");
        assert!(code == 2 && out.is_empty() && errors.contains(cause), "{errors}");
    }
}

#[test]
fn a_folder_is_read_like_a_zip_and_a_conflict_is_settled_by_a_flag() {
    let folder = tempfile::tempdir().unwrap();
    let inner = folder.path().join("Abe_1_assignsubmission_file");
    std::fs::create_dir(&inner).unwrap();
    for (name, first_move) in [("a.txt", Move::Next), ("b.txt", Move::Hint)] {
        let hand_in = HandIn::new(&Homework::decode(LINK).unwrap(), "Abe", vec![vec![first_move]]);
        std::fs::write(inner.join(name), hand_in.encode().unwrap()).unwrap();
    }
    let mark = |flags: &[&str]| {
        dpop(&[&["mark", ASSIGNMENT, folder.path().to_str().unwrap(), "--csv"], flags].concat(), "")
    };
    let Outcome { code, out, errors } = mark(&[]);
    assert_eq!((code, out.matches("Conflict: ").count()), (0, 2));
    assert!(errors.starts_with("warning: conflict: Abe_1_assignsubmission_file has"), "{errors}");

    let Outcome { out, errors, .. } = mark(&["--choose", inner.join("b.txt").to_str().unwrap()]);
    assert_eq!((out.lines().count(), errors.as_str()), (2, ""));
    assert!(out.contains("b.txt,") && out.contains("It was chosen over"), "{out}");
    let Outcome { code, errors, .. } = mark(&["--choose", "c.txt"]);
    assert!(code == 2 && errors.contains("--choose c.txt: no hand-in of that name"), "{errors}");
}

//! Every submission is accounted for, in whatever order the files come.

use std::collections::BTreeSet;

use dpop_homework::Class;
use dpop_model::SeededRng;

use super::files::{marked, zipped};
use super::frozen::frozen_week;
use super::student::{Week, problem, set, work};

fn week() -> Week {
    set("Week 1", true, vec![problem("triangle", None)])
}

/// The first so many `questions` of the 18, all right.
fn right(week: &Week, name: &str, questions: usize) -> String {
    let mut hand_in = work(week, name, 0.0, 0).0;
    hand_in.moves[0].truncate(2 * questions);
    hand_in.encode().unwrap()
}

/// A hand-in that begins with a skip.
fn other(week: &Week, name: &str) -> String {
    let mut hand_in = work(week, name, 0.0, 0).0;
    hand_in.moves[0].remove(0);
    hand_in.encode().unwrap()
}

/// Each row of the CSV as `student|percent|folder|note`. It is the same for any order of the files.
fn rows(week: &Week, files: &[(&str, String)], chosen: &[&str]) -> Vec<String> {
    let chosen: BTreeSet<String> = chosen.iter().map(|&file| file.to_owned()).collect();
    let mut all = BTreeSet::new();
    for seed in 0..6 {
        let mut rng = SeededRng::new(seed);
        let mut left: Vec<_> = files.iter().collect();
        let mut class = Class::default();
        while !left.is_empty() {
            let (name, text) = left.remove(rng.below(left.len()));
            class.add(&week.marker, name, text.as_bytes());
        }
        all.insert(class.roster(&chosen).csv());
    }
    assert_eq!(all.len(), 1, "{all:#?}");
    let records = csv::Reader::from_reader(all.first().unwrap().as_bytes()).into_records();
    let cells =
        |row: csv::StringRecord| [0, 3, row.len() - 2, row.len() - 1].map(|at| &row[at]).join("|");
    records.map(|row| cells(row.unwrap())).collect()
}

#[test]
fn of_two_hand_ins_the_one_that_continues_the_other_counts() {
    let week = week();
    let files = [("1.txt", right(&week, "Ann", 9)), ("2.txt", right(&week, "ann", 18))];
    assert_eq!(
        rows(&week, &files, &[]),
        [
            "ann|100||It continues 1.txt, which has 9 of 18 points (50%).",
            "|||Not counted: 2.txt continues it. It is by Ann, 9 of 18 points (50%).",
        ]
    );
}

#[test]
fn any_other_conflict_is_shown_until_the_lecturer_chooses() {
    let week = week();
    let files = [("a.txt", right(&week, "Ann", 18)), ("b.txt", other(&week, "Ann"))];
    assert_eq!(
        rows(&week, &files, &[]),
        [
            "Ann|100||Conflict: b.txt has other answers, and 17 of 18 points (94.4%). Choose one.",
            "Ann|94.4||Conflict: a.txt has other answers, and 18 of 18 points (100%). Choose one.",
        ]
    );
    assert_eq!(
        rows(&week, &files, &["b.txt"]),
        [
            "Ann|94.4||It was chosen over a.txt, which has 18 of 18 points (100%).",
            "|||Not counted: b.txt was chosen. It is by Ann, 18 of 18 points (100%).",
        ]
    );
}

#[test]
fn rivals_with_one_file_name_can_be_told_apart() {
    let week = week();
    let [first, second] = [right(&week, "Ann", 18), other(&week, "Ann")];
    let roster = marked(&week, &[("text", first.as_bytes()), ("text", second.as_bytes())]);
    let file = &roster.conflicts[0].rivals[1].file;
    assert!(rows(&week, &[("text", first), ("text", second)], &[file])[0].starts_with("Ann|94.4|"));
}

#[test]
fn each_of_moodles_folders_has_a_row_whatever_name_was_typed() {
    let week = week();
    let files = [
        ("all/Abe_1_assignsubmission_file/hand-in.txt", right(&week, "One", 9)),
        ("all/Bea_2_assignsubmission_file/hand-in.txt", right(&week, "One", 18)),
        ("all/Bea_2_assignsubmission_onlinetext/onlinetext.html", "See the file.".to_owned()),
        ("all/Cy_3_assignsubmission_file/hand-in.txt", right(&week, "Two", 18)),
        ("all/Di_4_assignsubmission_file_hand-in.txt", right(&week, "Two", 18)),
        ("all/Ed_5_assignsubmission_file/notes.txt", "I tried.".to_owned()),
        ("all/Ed_5_assignsubmission_file/screen.png", "picture".to_owned()),
    ];
    let starts = [
        "One|50|Abe_1_assignsubmission_file|The hand-in in Bea_2_assignsubmission_file has the same name",
        "One|100|Bea_2_assignsubmission_file|The hand-in in Abe_1_assignsubmission_file has the same name",
        "Two|100|Cy_3_assignsubmission_file|The hand-in in Di_4_assignsubmission_file is identical",
        "Two|100|Di_4_assignsubmission_file|The hand-in in Cy_3_assignsubmission_file is identical",
        "||Ed_5_assignsubmission_file|Not marked: a picture or a PDF cannot be read",
    ];
    let rows = rows(&week, &files, &[]);
    assert_eq!(rows.len(), starts.len(), "{rows:#?}");
    for (row, start) in rows.iter().zip(starts) {
        assert!(row.starts_with(start), "{row}");
    }

    // A zip is read like the folder that it unpacks to.
    let loose = files.each_ref().map(|(name, text)| (*name, text.as_bytes()));
    let packed = zipped(&loose.map(|(name, bytes)| (&name["all/".len()..], bytes)));
    assert_eq!(marked(&week, &[("all", &packed)]), marked(&week, &loose));
}

#[test]
fn what_lies_beside_a_marked_hand_in_is_no_submission() {
    let week = week();
    let files = [
        ("Week_s0_attempt_2026-10-01-10-00-00.txt", "Name: A".to_owned()),
        ("Week_s0_attempt_2026-10-01-10-00-00_hand-in.txt", right(&week, "A", 18)),
        ("beab_LATE_10234_558812_hand-in.txt", right(&week, "B", 18)),
        ("beab_10234_text.html", "Sorry.".to_owned()),
        ("class/c/files/hand-in.txt", right(&week, "C", 18)),
        ("class/c/timestamp.txt", "today".to_owned()),
        ("class/c/.DS_Store", "x".to_owned()),
        ("class/d/timestamp.txt", "today".to_owned()),
    ];
    assert_eq!(
        rows(&week, &files, &[]),
        [
            "A|100|Week_s0|",
            "B|100|beab_10234|",
            "C|100|c|",
            "||d|Not marked: there is no hand-in in it."
        ]
    );
}

#[test]
fn a_late_mail_continues_what_is_in_the_folder() {
    let week = week();
    let files = [
        ("Abe_1_assignsubmission_file/a.txt", right(&week, "Abe", 9)),
        ("late.txt", right(&week, "Abe", 18)),
    ];
    let rows = rows(&week, &files, &[]);
    assert!(rows[0].starts_with("Abe|100|Abe_1_assignsubmission_file|It continues"), "{rows:?}");
    assert!(
        rows[1].starts_with("||Abe_1_assignsubmission_file|Not counted: late.txt continues it.")
    );
}

#[test]
fn names_that_version_1_tells_apart_are_pointed_out() {
    let week = frozen_week(1);
    for [first, second] in
        [["O'Neil", "O’Neil"], ["A, B", "A,B"], ["12-345", "12345"], ["Lee, Zoe", "Zoë Lee"]]
    {
        let files = [("a.txt", right(&week, first, 1)), ("b.txt", right(&week, second, 1))];
        let rows = rows(&week, &files, &[]);
        assert!(rows[0].contains(&format!("{second} in b.txt has a like name")), "{rows:?}");
        assert!(rows[1].contains(&format!("{first} in a.txt has a like name")), "{rows:?}");
    }
}

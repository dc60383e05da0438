//! A class's files, as they really arrive.

use std::collections::BTreeSet;
use std::io::{Cursor, Write};

use base64::prelude::*;
use dpop_homework::{Class, HandIn, Roster, glance_at};
use dpop_model::SeededRng;
use dpop_tutor::practice::Move;

use super::student::{Week, problem, set, work};

pub(crate) fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

pub(crate) fn marked(week: &Week, files: &[(&str, &[u8])]) -> Roster {
    let mut class = Class::default();
    for (name, bytes) in files {
        class.add(&week.marker, name, bytes);
    }
    class.roster(&BTreeSet::new())
}

fn students(marks: &Roster) -> Vec<String> {
    marks.marks().into_iter().skip(1).map(|mut row| row.remove(0)).collect()
}

#[test]
fn what_is_damaged_or_foreign_is_named_and_the_rest_is_marked() {
    let week = set("Week 1", false, vec![problem("triangle", None)]);
    let other = set("Week 2", false, vec![problem("triangle", None)]);
    let text = |name: &str| work(&week, name, 0.0, 0).0.encode().unwrap();
    let cut = &text("cut")[..150];
    let hinted = HandIn::new(&week.homework, "hinted", vec![vec![Move::Hint]]).encode().unwrap();
    let files = [
        ("a.txt", text("=1+1")),
        ("b.txt", text("B")),
        ("cut.txt", cut.to_owned()),
        ("changed.txt", text("changed").replacen(".eJ", ".eK", 1)),
        ("foreign.txt", work(&other, "foreign", 0.0, 0).0.encode().unwrap()),
        ("newer.txt", text("newer").replace("hand-in-2.", "hand-in-3.")),
        ("hinted.txt", hinted),
        ("essay.txt", "score: 100%".to_owned()),
        ("scan.PDF", "%PDF".to_owned()),
    ];
    let marks = marked(&week, &files.each_ref().map(|(name, text)| (*name, text.as_bytes())));
    assert_eq!(students(&marks), ["=1+1", "B"]);
    let causes = [
        "changed.txt: it is damaged: some characters have changed on the way.",
        "cut.txt: it is damaged: its end is cut off.",
        "essay.txt: there is no hand-in in it.",
        "foreign.txt: it is for another assignment, “Week 2”.",
        "hinted.txt: hinted has used hints",
        "newer.txt: it has version 3 of the format",
        "scan.PDF: a picture or a PDF cannot be read",
    ];
    assert_eq!(marks.refused.len(), causes.len());
    for (said, cause) in marks.refused.iter().zip(causes) {
        assert!(said.starts_with(cause), "{said}");
    }
    let csv = marks.csv();
    assert!(csv.contains("\r\n'=1+1,18,18,100,18,0,0,yes,a.txt,,,\r\n"), "{csv}");
    assert!(
        csv.contains("\r\n,,,,,,,,essay.txt,,,Not marked: there is no hand-in in it.\r\n"),
        "{csv}"
    );
    assert_eq!(csv.lines().count(), 1 + files.len());
}

#[test]
fn hand_ins_are_found_in_zips_mails_documents_web_forms_and_utf_16() {
    let week = set("Week 1", true, vec![problem("triangle", None)]);
    let text = |name: &str| work(&week, name, 0.3, 0).0.encode().unwrap();
    let wrapped = |name: &str, with: &str| {
        let line = text(name).lines().last().unwrap().chars().collect::<Vec<_>>();
        line.chunks(60).map(String::from_iter).collect::<Vec<_>>().join(with)
    };
    let wide: Vec<_> =
        format!("\u{feff}{}", text("会议")).encode_utf16().flat_map(u16::to_le_bytes).collect();
    let encoded =
        "Subject: Homework\nMIME-Version: 1.0\nContent-Transfer-Encoding: quoted-printable\n\n";
    let attached = format!(
        "MIME-Version: 1.0\r\nContent-Type: multipart/mixed; boundary=b\r\n\r\n--b\r\n\r\nSee the file.\r\n--b\r\n\
         Content-Disposition: attachment; filename=a.txt\r\nContent-Transfer-Encoding: base64\r\n\r\n{}\r\n--b--",
        BASE64_STANDARD.encode(text("attached"))
    );
    let runs = wrapped("word", "</w:t></w:r><w:r><w:t>").replacen("dpop-", "dpop</w:t><w:t>-", 1);
    let document = zipped(&[
        ("word/styles.xml", b"<a/>"),
        ("word/document.xml", format!("<w:t>{runs}</w:t>").as_bytes()),
    ]);
    let mut rng = SeededRng::new(1);
    let noise: Vec<u8> = (0..100_000).map(|_| rng.below(256) as u8).collect();
    let class = zipped(&[
        ("one/screenshot.bmp", &noise),
        (
            "encoded.eml",
            (encoded.to_owned() + &wrapped("encoded", "=\n").replace("dpop-", "dpop=2D"))
                .as_bytes(),
        ),
        ("attached.eml", attached.as_bytes()),
        (
            "reply.html",
            wrapped("reply", "<br><span style=\"font-size:9.5pt\">&gt;&nbsp;").as_bytes(),
        ),
        ("homework.docx", &document),
        ("one/inner.zip", &zipped(&[("hand-in.txt", text("zipped").as_bytes())])),
        ("two/onlinetext.html", format!("<p>{}</p>", wrapped("form", "<br />\r\n")).as_bytes()),
        (
            "mails.txt",
            format!("Dear all. > {}\nBye. {}", wrapped("quoted", "\n> "), text("dpop-hand-in-1."))
                .as_bytes(),
        ),
        ("notepad.txt", &wide),
        ("__MACOSX/._notepad.txt", b"x"),
        ("film.mp4", &vec![0; 9 << 20]),
    ]);
    let marks = marked(&week, &[("class.zip", &class)]);
    let names = [
        "attached",
        "dpop-hand-in-1.",
        "encoded",
        "form",
        "quoted",
        "reply",
        "word",
        "zipped",
        "会议",
    ];
    assert_eq!(students(&marks), names);
    assert_eq!(marks.refused, ["class.zip/film.mp4: it is too large to be a hand-in."]);
    assert_eq!(glance_at(&class).len(), names.len());
}

#[test]
fn a_changed_file_gets_its_own_mark_or_none() {
    let week = set("Week 1", true, vec![problem("triangle", None)]);
    let mut rng = SeededRng::new(1);
    let text = work(&week, "7", 0.5, 0).0.encode().unwrap();
    let marked = |bytes: &[u8]| {
        let marks = marked(&week, &[("file", bytes)]);
        let row = marks.marks().get(1).map(|row| row[..7].to_vec());
        assert!(row.is_some() || !marks.refused.is_empty());
        row
    };
    for original in [text.clone().into_bytes(), zipped(&[("a.txt", text.as_bytes())])] {
        let right = marked(&original).unwrap();
        for _ in 0..500 {
            let mut bytes = original.clone();
            let at = rng.below(original.len());
            match rng.below(3) {
                0 => bytes.truncate(at),
                1 => drop(bytes.remove(at)),
                _ => bytes[at] = rng.below(256) as u8,
            }
            assert!(marked(&bytes).is_none_or(|row| row == right));
        }
    }
}

#[test]
fn the_mistake_that_most_students_made_comes_first() {
    let week = set("Week 1", true, vec![problem("back-edges", None)]);
    let all: Vec<_> = (0..12).map(|seed| work(&week, &seed.to_string(), 0.4, seed).0).collect();
    let text: String = all.iter().map(|hand_in| hand_in.encode().unwrap()).collect();
    let table = marked(&week, &[("file", text.as_bytes())]).mistakes();
    let own: Vec<_> = all.iter().map(|it| week.marker.mark(it).unwrap().mistakes).collect();
    for name in ["A back edge overlooked", "The token given to the wrong agent"] {
        assert!(table.iter().any(|row| row[0] == name), "{table:?}");
    }
    assert!(table[1..].is_sorted_by_key(|row| -row[1].parse::<i32>().unwrap()));
    for row in &table[1..] {
        let students = own.iter().filter(|names| names.contains(&row[0])).count();
        let questions = own.iter().flatten().filter(|name| **name == row[0]).count();
        assert_eq!(row[1..], [students.to_string(), questions.to_string()]);
    }
}

#[test]
fn each_of_several_problems_has_a_mark_of_its_own() {
    let week = set("Week 1", true, vec![problem("triangle", None), problem("chain", None)]);
    let whole = work(&week, "whole", 0.0, 1).0;
    let mut half = work(&week, "half", 0.0, 1).0;
    half.moves.truncate(1);
    assert_eq!(marked(&week, &[]).problems().len(), 1);
    let [whole, half] = [whole, half].map(|hand_in| hand_in.encode().unwrap());
    let marks = marked(&week, &[("file", whole.as_bytes()), ("file", half.as_bytes())]);
    assert_eq!(marks.problems()[1..], [["1. DPOP", "100.0"], ["2. DPOP", "50.0"]]);
    let csv = marks.csv();
    let ends: Vec<_> = csv.lines().map(|line| line.split_once("file,").unwrap().1).collect();
    assert_eq!(ends, ["mistakes,percent_1,percent_2,folder,note", ",100,0,,", ",100,100,,"]);
}

//! The marks of a whole class.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use dpop_formats::csv_line;
use dpop_tutor::practice::{Move, Score};
use serde::{Deserialize, Serialize};

use crate::numbers::identity;
use crate::points::{describe_points, percent, points};
use crate::{HandIn, Mark, Marker, archive};

/// What has come of some files.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ClassMarks {
    /// By their identities.
    students: BTreeMap<String, Student>,
    refused: Vec<String>,
    /// What each problem is about.
    topics: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Student {
    name: String,
    file: String,
    mark: Mark,
}

/// The names of the columns, and then the rows.
pub type Table = Vec<Vec<String>>;

/// The page asks this of every file that it opens, so only so many bytes of it are read.
const GLANCE: usize = 64 << 10;

/// The assignment of the first hand-in near the start of a file or a zip: its id and its title.
pub fn find_homework(bytes: &[u8]) -> Option<(String, String)> {
    let mut found = None;
    archive::visit("", bytes, GLANCE as u64, &mut |_, content| {
        if let (None, Ok(content)) = (&found, content) {
            found = HandIn::all_in(&content[..content.len().min(GLANCE)])
                .into_iter()
                .find_map(Result::ok);
        }
    });
    found.map(|hand_in| (hand_in.homework, hand_in.title))
}

impl ClassMarks {
    /// Marks each hand-in in a file or a zip. Of a student's, the first that is added counts.
    pub fn add(&mut self, marker: &Marker, name: &str, bytes: &[u8]) {
        self.topics = marker.homework.problems.iter().map(|it| it.topic().to_owned()).collect();
        archive::visit(name, bytes, archive::MAX_UNPACKED, &mut |file, content| {
            let mut found = content.map_or_else(|cause| vec![Err(cause)], HandIn::all_in);
            found.extend(found.is_empty().then(|| Err("there is no hand-in in it".to_owned())));
            let is_alone = found.len() == 1;
            for (number, hand_in) in (1..).zip(found) {
                let file =
                    if is_alone { file.to_owned() } else { format!("{file}, number {number}") };
                let added = hand_in.and_then(|hand_in| self.add_hand_in(marker, &file, hand_in));
                added.unwrap_or_else(|cause| self.refuse(&file, &cause));
            }
        });
    }

    fn add_hand_in(&mut self, marker: &Marker, file: &str, hand_in: HandIn) -> Result<(), String> {
        let mark = marker.mark(&hand_in)?;
        let key = identity(&hand_in.student);
        if !marker.homework.hints && hand_in.moves.iter().flatten().any(|it| *it == Move::Hint) {
            return Err(format!(
                "{} has used hints, which this assignment does not allow",
                hand_in.student
            ));
        } else if let Some(first) = self.students.get(&key) {
            return Err(format!(
                "it repeats {}, who is marked from {}. This one would get {}",
                first.name,
                first.file,
                describe_points(mark.score)
            ));
        }
        self.students.insert(key, Student { name: hand_in.student, file: file.to_owned(), mark });
        Ok(())
    }

    /// Notes a file that could not be marked.
    pub fn refuse(&mut self, file: &str, cause: &str) {
        self.refused.push(format!("{file}: {cause}."));
    }

    /// Each file that was not marked, and why.
    pub fn refused(&self) -> &[String] {
        &self.refused
    }

    /// How many students are marked, and their mean. `None` if none is.
    pub fn summary(&self) -> Option<String> {
        let count = Some(self.students.len()).filter(|&count| count > 0)?;
        let students = dpop_tutor::count(count, "student");
        let mean = self.mean(|mark| mark.score);
        Some(format!("{students} marked, with a mean of {mean:.1}%."))
    }

    /// The mean of the students' percentages for a `part` of their work.
    fn mean(&self, part: impl Fn(&Mark) -> Score) -> f64 {
        let percentages = self.students.values().map(|student| percent(part(&student.mark)));
        percentages.sum::<f64>() / self.students.len() as f64
    }

    /// The positions of the problems that get a mark of their own: none, if there is only one.
    fn parts(&self) -> Range<usize> {
        0..if self.topics.len() > 1 && !self.students.is_empty() { self.topics.len() } else { 0 }
    }

    /// A row for each of several problems, with the class's mean.
    pub fn problems(&self) -> Table {
        let row = |at: usize| {
            let mean = self.mean(|mark| mark.scores[at]);
            vec![format!("{}. {}", at + 1, self.topics[at]), format!("{mean:.1}")]
        };
        let columns = ["problem", "mean percent"].map(str::to_owned).into();
        [columns].into_iter().chain(self.parts().map(row)).collect()
    }

    /// A row for each student, by name.
    pub fn marks(&self) -> Table {
        let columns = [
            "student",
            "points",
            "out of",
            "percent",
            "right at once",
            "right later",
            "skipped",
            "finished",
            "file",
        ];
        let row = |Student { name, file, mark }: &Student| {
            let score @ Score { unaided, aided, skipped, .. } = mark.score;
            let numbers = [
                points(score),
                score.asked().into(),
                percent(score),
                unaided.into(),
                aided.into(),
                skipped.into(),
            ];
            let finished = if mark.unfinished.is_none() { "yes" } else { "no" };
            let cells = [name.clone()].into_iter().chain(numbers.map(|number| number.to_string()));
            cells.chain([finished.to_owned(), file.clone()]).collect()
        };
        [columns.map(str::to_owned).into()]
            .into_iter()
            .chain(self.students.values().map(row))
            .collect()
    }

    /// A row for each mistake. The one that most students made comes first.
    pub fn mistakes(&self) -> Table {
        let mut counts: BTreeMap<&str, (usize, usize)> = BTreeMap::new();
        for Student { mark, .. } in self.students.values() {
            BTreeSet::from_iter(&mark.mistakes)
                .into_iter()
                .for_each(|name| counts.entry(name).or_default().0 += 1);
            mark.mistakes.iter().for_each(|name| counts.entry(name).or_default().1 += 1);
        }
        let mut counts = Vec::from_iter(counts);
        counts.sort_by_key(|&(_, counts)| Reverse(counts));
        let row = |(name, (students, questions)): (&str, (usize, usize))| {
            vec![name.to_owned(), students.to_string(), questions.to_string()]
        };
        let columns = ["mistake", "students", "questions"].map(str::to_owned).into();
        [columns].into_iter().chain(counts.into_iter().map(row)).collect()
    }

    /// The marks, then each student's mistakes, and then their percentage for each of several problems.
    pub fn csv(&self) -> String {
        let mut rows = self.marks();
        rows[0].iter_mut().for_each(|name| *name = name.replace(' ', "_"));
        rows[0].push("mistakes".to_owned());
        rows[0].extend(self.parts().map(|at| format!("percent_{}", at + 1)));
        for (row, Student { mark, .. }) in rows[1..].iter_mut().zip(self.students.values()) {
            let names: BTreeSet<_> = mark.mistakes.iter().map(String::as_str).collect();
            row.push(Vec::from_iter(names).join("; "));
            row.extend(self.parts().map(|at| percent(mark.scores[at]).to_string()));
        }
        rows.iter().map(|row| csv_line(row)).collect()
    }
}

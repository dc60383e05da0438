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

/// How often a mistake was made. The more students made it, the greater it is.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Frequency {
    students: usize,
    questions: usize,
}

/// The names of the columns, and then the rows.
pub type Table = Vec<Vec<String>>;

/// The page asks this of every file that it opens, so only so many bytes of it are read.
const GLANCE: usize = 64 << 10;

/// The assignment of the first hand-in near the start of a file or a zip: its id and its title.
pub fn find_homework(bytes: &[u8]) -> Option<(String, String)> {
    let mut found = None;
    archive::visit("", bytes, GLANCE as u64, &mut |_, content| {
        if found.is_none()
            && let Ok(content) = content
        {
            let start = &content[..content.len().min(GLANCE)];
            found = HandIn::all_in(start).into_iter().find_map(Result::ok);
        }
    });
    found.map(|hand_in| (hand_in.homework, hand_in.title))
}

impl ClassMarks {
    /// Marks each hand-in in a file or a zip. Of a student's, the first that is added counts.
    pub fn add(&mut self, marker: &Marker, name: &str, bytes: &[u8]) {
        let problems = &marker.homework.problems;
        self.topics = problems.iter().map(|problem| problem.topic().to_owned()).collect();
        archive::visit(name, bytes, archive::MAX_UNPACKED, &mut |file, content| match content {
            Ok(content) => self.add_file(marker, file, content),
            Err(cause) => self.refuse(file, &cause),
        });
    }

    fn add_file(&mut self, marker: &Marker, file: &str, content: &[u8]) {
        let found = HandIn::all_in(content);
        if found.is_empty() {
            self.refuse(file, "there is no hand-in in it");
        }
        let is_alone = found.len() == 1;
        for (number, hand_in) in (1..).zip(found) {
            let place = if is_alone { file.to_owned() } else { format!("{file}, number {number}") };
            let added = hand_in.and_then(|hand_in| self.add_hand_in(marker, &place, hand_in));
            if let Err(cause) = added {
                self.refuse(&place, &cause);
            }
        }
    }

    fn add_hand_in(&mut self, marker: &Marker, file: &str, hand_in: HandIn) -> Result<(), String> {
        let mark = marker.mark(&hand_in)?;
        let key = identity(&hand_in.student);
        let has_used_hints = hand_in.moves.iter().any(|moves| moves.contains(&Move::Hint));
        if has_used_hints && !marker.homework.hints {
            return Err(format!(
                "{} has used hints, which this assignment does not allow",
                hand_in.student
            ));
        }
        if let Some(first) = self.students.get(&key) {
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
        if self.students.is_empty() {
            return None;
        }
        let students = dpop_tutor::count(self.students.len(), "student");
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
        if self.topics.len() > 1 && !self.students.is_empty() { 0..self.topics.len() } else { 0..0 }
    }

    /// A row for each of several problems, with the class's mean.
    pub fn problems(&self) -> Table {
        let mut table = with_columns(&["problem", "mean percent"]);
        for index in self.parts() {
            let mean = self.mean(|mark| mark.scores[index]);
            table
                .push(vec![format!("{}. {}", index + 1, self.topics[index]), format!("{mean:.1}")]);
        }
        table
    }

    /// A row for each student, by name.
    pub fn marks(&self) -> Table {
        let mut table = with_columns(&[
            "student",
            "points",
            "out of",
            "percent",
            "right at once",
            "right later",
            "skipped",
            "finished",
            "file",
        ]);
        for Student { name, file, mark } in self.students.values() {
            let score = mark.score;
            let finished = if mark.unfinished.is_none() { "yes" } else { "no" };
            table.push(vec![
                name.clone(),
                points(score).to_string(),
                score.asked().to_string(),
                percent(score).to_string(),
                score.unaided.to_string(),
                score.aided.to_string(),
                score.skipped.to_string(),
                finished.to_owned(),
                file.clone(),
            ]);
        }
        table
    }

    /// A row for each mistake. The one that most students made comes first.
    pub fn mistakes(&self) -> Table {
        let mut frequencies: BTreeMap<&str, Frequency> = BTreeMap::new();
        for Student { mark, .. } in self.students.values() {
            for name in distinct_mistakes(mark) {
                frequencies.entry(name).or_default().students += 1;
            }
            for name in &mark.mistakes {
                frequencies.entry(name).or_default().questions += 1;
            }
        }
        let mut frequencies: Vec<_> = frequencies.into_iter().collect();
        frequencies.sort_by_key(|&(_, frequency)| Reverse(frequency));
        let mut table = with_columns(&["mistake", "students", "questions"]);
        for (name, Frequency { students, questions }) in frequencies {
            table.push(vec![name.to_owned(), students.to_string(), questions.to_string()]);
        }
        table
    }

    /// The marks, then each student's mistakes, and then their percentage for each of several problems.
    pub fn csv(&self) -> String {
        let mut table = self.marks();
        let columns = &mut table[0];
        for name in columns.iter_mut() {
            *name = name.replace(' ', "_");
        }
        columns.push("mistakes".to_owned());
        columns.extend(self.parts().map(|index| format!("percent_{}", index + 1)));
        for (row, Student { mark, .. }) in table[1..].iter_mut().zip(self.students.values()) {
            row.push(distinct_mistakes(mark).join("; "));
            row.extend(self.parts().map(|index| percent(mark.scores[index]).to_string()));
        }
        table.iter().map(|row| csv_line(row)).collect()
    }
}

/// A table that has no rows yet.
fn with_columns(names: &[&str]) -> Table {
    vec![names.iter().map(|&name| name.to_owned()).collect()]
}

/// The names of a student's mistakes, each once and in alphabetical order.
fn distinct_mistakes(mark: &Mark) -> Vec<&str> {
    let names: BTreeSet<&str> = mark.mistakes.iter().map(String::as_str).collect();
    names.into_iter().collect()
}

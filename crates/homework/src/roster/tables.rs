//! The roster as tables and as CSV.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use dpop_formats::csv_line;
use dpop_tutor::count;
use dpop_tutor::practice::Score;

use super::{Roster, Row};
use crate::Mark;
use crate::class::Work;
use crate::points::{percent, points};

/// The names of the columns, and then the rows.
pub type Table = Vec<Vec<String>>;

/// The columns that are empty where a submission does not count.
const MARK_COLUMNS: [&str; 8] = [
    "student",
    "points",
    "out of",
    "percent",
    "right at once",
    "right later",
    "skipped",
    "finished",
];

/// How often a mistake was made. The more students made it, the greater it is.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Frequency {
    students: usize,
    questions: usize,
}

impl Roster {
    /// How many students are marked, and their mean. `None` if none is.
    pub fn summary(&self) -> Option<String> {
        let students = self.counted().count();
        if students == 0 {
            return None;
        }
        let students = count(students, "student");
        let mean = self.mean(|mark| mark.score);
        let mut summary = format!("{students} marked, with a mean of {mean:.1}%.");
        let open = self.conflicts.iter().filter(|conflict| conflict.is_open()).count();
        if open > 0 {
            summary += &format!(" That includes each side of {}.", count(open, "open conflict"));
        }
        Some(summary)
    }

    /// The mean of the students' percentages for a `part` of their work.
    fn mean(&self, part: impl Fn(&Mark) -> Score) -> f64 {
        let percentages = self.counted().map(|work| percent(part(&work.mark)));
        percentages.sum::<f64>() / self.counted().count() as f64
    }

    /// The positions of the problems that get a mark of their own: none, if there is only one.
    fn parts(&self) -> Range<usize> {
        let has_marks = self.counted().next().is_some();
        if self.topics.len() > 1 && has_marks { 0..self.topics.len() } else { 0..0 }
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

    /// A row for each hand-in that counts, by name.
    pub fn marks(&self) -> Table {
        let mut table = with_columns(&[&MARK_COLUMNS[..], &["file"]].concat());
        for row in &self.rows {
            if let Some(work) = &row.work {
                table.push([mark_cells(work), vec![row.file.clone()]].concat());
            }
        }
        table
    }

    /// A row for each hand-in that counts, and that the lecturer should know more about.
    pub fn notes(&self) -> Table {
        let mut table = with_columns(&["student", "from", "note"]);
        for Row { work, file, folder, notes, .. } in &self.rows {
            if let Some(work) = work
                && !notes.is_empty()
            {
                let place = if folder.is_empty() { file } else { folder };
                table.push(vec![work.hand_in.student.clone(), place.clone(), notes.join(" ")]);
            }
        }
        table
    }

    /// A row for each mistake. The one that most students made comes first.
    pub fn mistakes(&self) -> Table {
        let mut frequencies: BTreeMap<&str, Frequency> = BTreeMap::new();
        for Work { mark, .. } in self.counted() {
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

    /// A row for every submission, whether it counts or not.
    pub fn csv(&self) -> String {
        let mut columns: Vec<String> = MARK_COLUMNS.map(|name| name.replace(' ', "_")).into();
        columns.extend(["file", "mistakes"].map(str::to_owned));
        columns.extend(self.parts().map(|index| format!("percent_{}", index + 1)));
        columns.extend(["folder", "note"].map(str::to_owned));
        let mut csv = csv_line(&columns);
        for row in &self.rows {
            csv += &csv_line(&self.csv_cells(row));
        }
        csv
    }

    fn csv_cells(&self, row: &Row) -> Vec<String> {
        let work = row.work.as_ref();
        let mut cells = work.map_or(vec![String::new(); MARK_COLUMNS.len()], mark_cells);
        cells.push(row.file.clone());
        cells.push(work.map_or(String::new(), |work| distinct_mistakes(&work.mark).join("; ")));
        for index in self.parts() {
            cells.push(
                work.map_or(String::new(), |work| percent(work.mark.scores[index]).to_string()),
            );
        }
        cells.push(row.folder.clone());
        cells.push(row.notes.join(" "));
        cells
    }
}

/// One for each of [`MARK_COLUMNS`].
fn mark_cells(Work { hand_in, mark, .. }: &Work) -> Vec<String> {
    let score = mark.score;
    let finished = if mark.is_complete { "yes" } else { "no" };
    vec![
        hand_in.student.clone(),
        points(score).to_string(),
        score.asked().to_string(),
        percent(score).to_string(),
        score.unaided.to_string(),
        score.aided.to_string(),
        score.skipped.to_string(),
        finished.to_owned(),
    ]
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

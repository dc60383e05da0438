//! The work behind homework that may take a while.

use dpop_asp::Clock;
use dpop_homework::{ClassMarks, HandIn, Homework, Mark, Marker, Problem, package};
use dpop_tutor::practice::Move;
use serde::{Deserialize, Serialize};

use crate::wire::File;

/// What the page asks.
#[derive(Debug, Serialize, Deserialize)]
pub enum HomeworkJob {
    /// Makes an assignment with this title, with hints or without.
    Set(String, bool, Vec<Problem>),
    /// Gives a student their problems, and goes on from what a course system has kept, if anything.
    Begin(Homework, HandIn, Option<String>),
    /// Marks a student's work so far.
    Follow(Homework, HandIn),
    /// Marks a class's files.
    Mark(Homework, Vec<File>),
    /// Makes a SCORM package of the page's text and its other files.
    Package(Homework, String, Vec<File>),
}

/// The answer to each [`HomeworkJob`], in the same order.
#[derive(Debug, Serialize, Deserialize)]
pub enum HomeworkReply {
    /// The assignment.
    Set(Homework),
    /// The student's problems, the moves to go on from, and what those are worth.
    Begun(Vec<Problem>, Vec<Vec<Move>>, Mark),
    /// How the student stands.
    Followed(Mark),
    /// The class's marks.
    Marked(ClassMarks),
    /// The zip.
    Packaged(File),
}

pub(super) fn run(job: HomeworkJob, clock: &Clock) -> Result<HomeworkReply, String> {
    let marker = |homework: Homework| Marker::new(homework, clock.clone());
    Ok(match job {
        HomeworkJob::Set(title, hints, problems) => {
            HomeworkReply::Set(Homework::new(&title, hints, problems, clock.clone())?)
        }
        HomeworkJob::Begin(homework, mut work, suspended) => {
            let marker = marker(homework)?;
            if let Some(suspended) = suspended {
                work.moves = marker.resume(&work.student, &suspended)?;
            }
            let mark = marker.mark(&work)?;
            HomeworkReply::Begun(marker.problems(&work.student), work.moves, mark)
        }
        HomeworkJob::Follow(homework, work) => {
            HomeworkReply::Followed(marker(homework)?.mark(&work)?)
        }
        HomeworkJob::Mark(homework, files) => {
            let marker = marker(homework)?;
            let mut marks = ClassMarks::default();
            for file in &files {
                marks.add(&marker, &file.name, &file.bytes);
            }
            HomeworkReply::Marked(marks)
        }
        HomeworkJob::Package(homework, page, files) => {
            let files: Vec<_> =
                files.iter().map(|file| (file.name.as_str(), file.bytes.as_slice())).collect();
            let zip = package(&homework, &page, &files)?;
            HomeworkReply::Packaged(File::new("homework-scorm.zip", zip))
        }
    })
}

//! The work behind homework that may take a while.

use dpop_asp::Clock;
use dpop_homework::{Class, HandIn, Homework, Mark, Marker, Outline, Problem, Suspended, package};
use dpop_tutor::practice::Move;
use serde::{Deserialize, Serialize};

use crate::wire::File;

/// What the page asks.
#[derive(Debug, Serialize, Deserialize)]
pub enum HomeworkJob {
    /// Makes an assignment.
    Set(Outline),
    /// Gives a student their problems, and goes on from what a course system has kept, if that is further.
    Begin(Homework, HandIn, Option<Suspended>),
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
    Marked(Class),
    /// The zip.
    Packaged(File),
}

pub(super) fn run(job: HomeworkJob, clock: &Clock) -> Result<HomeworkReply, String> {
    let marker = |homework: Homework| Marker::new(homework, clock.clone());
    Ok(match job {
        HomeworkJob::Set(outline) => HomeworkReply::Set(Homework::new(outline, clock.clone())?),
        HomeworkJob::Begin(homework, mut work, suspended) => {
            let marker = marker(homework)?;
            if let Some(suspended) = suspended {
                work = marker.resume(work, &suspended)?;
            }
            let mark = marker.mark(&work)?;
            HomeworkReply::Begun(marker.problems(&work), work.moves, mark)
        }
        HomeworkJob::Follow(homework, work) => {
            HomeworkReply::Followed(marker(homework)?.mark(&work)?)
        }
        HomeworkJob::Mark(homework, files) => {
            let marker = marker(homework)?;
            let mut class = Class::default();
            for file in &files {
                class.add(&marker, &file.name, &file.bytes);
            }
            HomeworkReply::Marked(class)
        }
        HomeworkJob::Package(homework, page, files) => {
            let files: Vec<_> =
                files.iter().map(|file| (file.name.as_str(), file.bytes.as_slice())).collect();
            let zip = package(&homework, &page, &files)?;
            HomeworkReply::Packaged(File::new("homework-scorm.zip", zip))
        }
    })
}

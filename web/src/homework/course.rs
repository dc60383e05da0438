//! A session with a course system, under the rules that Moodle has.
//!
//! - It stores whatever it is sent, also in a preview. So outside a launch for credit, nothing is sent.
//! - The grade is the last score that it got. So every report has the running score.
//! - It answers "true" even if the request has failed, and never sends an unchanged value again. So
//!   the page only claims to have sent something, and can [repeat](Report::is_repeated) a report.

use crate::browser::scorm::Api;

const STATUS: &str = "cmi.core.lesson_status";
const SCORE: &str = "cmi.core.score.raw";
const SUSPENDED: &str = "cmi.suspend_data";

/// What the course system says at the start.
#[derive(Clone)]
pub(crate) struct Launch {
    /// The learner's identifier, which may be empty.
    pub id: String,
    /// The learner's name, which may be empty.
    pub name: String,
    pub purpose: LaunchPurpose,
    /// The progress that it has kept of this attempt.
    pub suspended: String,
    /// A number by chance, for the case that this is a new attempt.
    pub new_attempt: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum LaunchPurpose {
    Credit,
    /// Looking back at an attempt.
    Review,
    /// A preview, or any other launch that earns nothing.
    Trial,
}

/// How the work stands.
pub(super) struct Report {
    pub suspended: String,
    pub percent: f64,
    pub is_complete: bool,
    /// Whether values are to go out again even if they are unchanged.
    pub is_repeated: bool,
}

pub(super) struct Session {
    api: Box<dyn Api>,
    /// Whether anything may be sent.
    is_open: bool,
    /// The score of an attempt that was complete at the start, which no lower one may replace.
    completed_with: Option<f64>,
}

impl Session {
    /// `None` if the course system has ended the session.
    pub(super) fn begin(api: Box<dyn Api>, new_attempt: u32) -> Option<(Self, Launch)> {
        let mut session = Self { api, is_open: false, completed_with: None };
        let is_new = session.succeeds("LMSInitialize", &[""]);
        let status = session.get(STATUS);
        // After a reload of the page alone, the session from before is still going on.
        if !is_new && session.api.call("LMSGetLastError", &[]).as_deref() != Some("0") {
            return None;
        }
        if is_completed(&status) {
            session.completed_with = session.get(SCORE).parse().ok();
        }
        let purpose = match session.get("cmi.core.lesson_mode").as_str() {
            "review" => LaunchPurpose::Review,
            "browse" => LaunchPurpose::Trial,
            _ if session.get("cmi.core.credit") == "no-credit" => LaunchPurpose::Trial,
            _ => LaunchPurpose::Credit,
        };
        session.is_open = purpose == LaunchPurpose::Credit;
        let launch = Launch {
            id: session.get("cmi.core.student_id"),
            name: session.get("cmi.core.student_name"),
            purpose,
            suspended: session.get(SUSPENDED),
            new_attempt,
        };
        Some((session, launch))
    }

    /// Returns whether it has gone out without an error.
    pub(super) fn report(&self, report: &Report) -> bool {
        // Values that are committed without a network would count as sent.
        if !self.is_open || !self.api.is_online() {
            return false;
        }
        let percent = report.percent.max(self.completed_with.unwrap_or(0.0));
        // Each value is offered, even after one has been refused.
        let mut is_sent = self.set("cmi.core.score.min", "0");
        is_sent &= self.set("cmi.core.score.max", "100");
        // To leave with "suspend" has the next visit go on from here, also after the end.
        is_sent &= self.set("cmi.core.exit", "suspend");
        if !is_completed(&self.get(STATUS)) {
            is_sent &=
                self.set(STATUS, if report.is_complete { "completed" } else { "incomplete" });
        }
        if report.is_repeated {
            // These differ too little to matter, and make the true values count as changed.
            let near_percent = (percent - 0.01).abs();
            self.commit(&format!("{}/", report.suspended), &format!("{near_percent:.2}"));
        }
        is_sent &= self.commit(&report.suspended, &percent.to_string());
        is_sent
    }

    /// Whether the course system has been told that the work is complete.
    pub(super) fn is_complete(&self) -> bool {
        is_completed(&self.get(STATUS))
    }

    /// Outside a launch for credit it does nothing, because Moodle would mark the attempt completed.
    pub(super) fn finish(&mut self) {
        if self.is_open {
            self.api.call("LMSFinish", &[""]);
        }
        self.is_open = false;
    }

    fn commit(&self, suspended: &str, score: &str) -> bool {
        let mut is_sent = self.set(SUSPENDED, suspended);
        is_sent &= self.set(SCORE, score);
        is_sent &= self.succeeds("LMSCommit", &[""]);
        is_sent
    }

    fn get(&self, element: &str) -> String {
        self.api.call("LMSGetValue", &[element]).unwrap_or_default()
    }

    fn set(&self, element: &str, value: &str) -> bool {
        self.succeeds("LMSSetValue", &[element, value])
    }

    fn succeeds(&self, name: &str, arguments: &[&str]) -> bool {
        self.api.call(name, arguments).is_some_and(|answer| answer == "true")
    }
}

/// A course system with a pass mark turns "completed" into one of the others.
fn is_completed(status: &str) -> bool {
    ["completed", "passed", "failed"].contains(&status)
}

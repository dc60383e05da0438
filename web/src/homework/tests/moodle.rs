//! A stand-in for Moodle's SCORM player and its server, with the habits that cost students marks.
//!
//! - `LMSCommit` says "true" even if the request has failed.
//! - A value is sent only if it differs from the one that this player last tried to send.
//! - A preview and a review pass their `lesson_mode`, and the server stores whatever they send.
//! - `LMSFinish` turns "not attempted" into "completed".
//! - An attempt's grade is the last score that it got, and the highest attempt counts.
//! - Each player has its own copy of the values, so two can be open at once.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

use crate::browser::scorm::Api;

pub(super) const STATUS: &str = "cmi.core.lesson_status";
pub(super) const SCORE: &str = "cmi.core.score.raw";

type Values = BTreeMap<String, String>;

/// What the server has of one learner.
#[derive(Default)]
pub(super) struct Server {
    pub attempts: RefCell<Vec<Values>>,
    /// Every status that it has been sent.
    pub statuses: RefCell<Vec<String>>,
    pub is_down: Cell<bool>,
    /// Whether the browser itself knows that it has no network.
    pub is_offline: Cell<bool>,
}

impl Server {
    pub(super) fn begin_attempt(&self) {
        self.attempts.borrow_mut().push(Values::new());
    }

    /// What it has stored for the latest attempt.
    pub(super) fn value(&self, element: &str) -> String {
        self.attempts.borrow().last().unwrap().get(element).cloned().unwrap_or_default()
    }

    pub(super) fn grade(&self) -> f64 {
        let attempts = self.attempts.borrow();
        attempts.iter().filter_map(|values| values.get(SCORE)?.parse().ok()).fold(0.0, f64::max)
    }
}

/// The page around the package, for as long as it is open.
pub(super) struct Player {
    server: Rc<Server>,
    attempt: usize,
    values: RefCell<Values>,
    last_sent: RefCell<Values>,
    is_initialized: Cell<bool>,
    error: Cell<&'static str>,
}

impl Player {
    /// Opens the latest attempt in this `mode`: `normal`, `browse` or `review`.
    pub(super) fn open(server: &Rc<Server>, learner: &str, mode: &str) -> Rc<Self> {
        let attempts = server.attempts.borrow();
        let mut values = attempts.last().unwrap().clone();
        values.entry(STATUS.to_owned()).or_insert("not attempted".to_owned());
        let player = Rc::new(Self {
            server: server.clone(),
            attempt: attempts.len() - 1,
            last_sent: RefCell::new(values.clone()),
            values: RefCell::new(values),
            is_initialized: Cell::new(false),
            error: Cell::new("0"),
        });
        player.give("cmi.core.student_id", learner);
        player.give("cmi.core.student_name", "Seven");
        player.give("cmi.core.lesson_mode", mode);
        player.give("cmi.core.credit", if mode == "normal" { "credit" } else { "no-credit" });
        player
    }

    /// Sets a value that the package can only read.
    pub(super) fn give(&self, element: &str, value: &str) {
        self.values.borrow_mut().insert(element.to_owned(), value.to_owned());
        self.last_sent.borrow_mut().insert(element.to_owned(), value.to_owned());
    }

    fn get(&self, element: &str) -> String {
        self.values.borrow().get(element).cloned().unwrap_or_default()
    }

    fn set(&self, element: &str, value: &str) {
        // A score is kept as a number, so `50.0` is no change from `50`.
        let value = if element == SCORE {
            value.parse::<f64>().unwrap().to_string()
        } else {
            value.to_owned()
        };
        self.values.borrow_mut().insert(element.to_owned(), value);
    }

    fn commit(&self) {
        let values = self.values.borrow();
        let before = self.last_sent.replace(values.clone());
        if self.server.is_down.get() || self.server.is_offline.get() {
            return;
        }
        for (element, value) in values.iter().filter(|(key, value)| before.get(*key) != Some(value))
        {
            self.server.attempts.borrow_mut()[self.attempt].insert(element.clone(), value.clone());
            if element == STATUS {
                self.server.statuses.borrow_mut().push(value.clone());
            }
        }
    }
}

impl Api for Rc<Player> {
    fn call(&self, name: &str, arguments: &[&str]) -> Option<String> {
        if name == "LMSGetLastError" {
            return Some(self.error.get().to_owned());
        }
        let is_in_turn = self.is_initialized.get() != (name == "LMSInitialize");
        self.error.set(if is_in_turn { "0" } else { "101" });
        match name {
            _ if !is_in_turn => return Some("false".to_owned()),
            "LMSInitialize" => self.is_initialized.set(true),
            "LMSGetValue" => return Some(self.get(arguments[0])),
            "LMSSetValue" => self.set(arguments[0], arguments[1]),
            "LMSCommit" => self.commit(),
            "LMSFinish" => {
                if self.get(STATUS) == "not attempted" {
                    self.set(STATUS, "completed");
                }
                self.commit();
                self.is_initialized.set(false);
            }
            _ => return None,
        }
        Some("true".to_owned())
    }

    fn is_online(&self) -> bool {
        !self.server.is_offline.get()
    }
}

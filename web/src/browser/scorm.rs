//! The course system around a SCORM 1.2 package.

use std::iter::successors;

use js_sys::{Array, Function, Reflect};
use wasm_bindgen::{JsCast, JsValue};

use super::window;

/// How many frames up the standard has a package look.
const MAX_DEPTH: usize = 8;

/// A session with it, which has begun.
#[derive(Clone, PartialEq)]
pub(crate) struct CourseSystem(JsValue);

/// `None` too if `object` is a window of another origin, which throws.
fn property(object: &JsValue, name: &str) -> Option<JsValue> {
    Reflect::get(object, &name.into()).ok().filter(JsValue::is_truthy)
}

impl CourseSystem {
    /// Looks in the windows around the page, and then in those around their opener.
    pub(crate) fn connect() -> Option<Self> {
        let search = |start: JsValue| {
            successors(Some(start), |frame| property(frame, "parent"))
                .take(MAX_DEPTH)
                .find_map(|frame| property(&frame, "API"))
        };
        let page = JsValue::from(window());
        let api = search(page.clone())
            .or_else(|| search(property(&property(&page, "top")?, "opener")?))?;
        Some(Self(api)).filter(|system| system.succeeds("LMSInitialize", &[""]))
    }

    /// Some systems answer with a boolean or a `String` object, where the standard has a string.
    fn call(&self, name: &str, arguments: &[&str]) -> Option<String> {
        let arguments: Array = arguments.iter().copied().map(JsValue::from).collect();
        let answer = property(&self.0, name)?
            .unchecked_into::<Function>()
            .apply(&self.0, &arguments)
            .ok()?;
        Some(Array::of1(&answer).join("").into())
    }

    fn succeeds(&self, name: &str, arguments: &[&str]) -> bool {
        self.call(name, arguments).is_some_and(|answer| answer == "true")
    }

    fn get(&self, element: &str) -> String {
        self.call("LMSGetValue", &[element]).unwrap_or_default()
    }

    /// The learner's identifier, and their name.
    pub(crate) fn learner(&self) -> (String, String) {
        (self.get("cmi.core.student_id"), self.get("cmi.core.student_name"))
    }

    pub(crate) fn suspended(&self) -> String {
        self.get("cmi.suspend_data")
    }

    /// Whether it has taken it all. `percent` is the score of finished work.
    pub(crate) fn report(&self, suspended: &str, percent: Option<f64>) -> bool {
        let (score, status) = match percent {
            Some(percent) => (percent.to_string(), "completed"),
            None => (String::new(), "incomplete"),
        };
        // To leave with "suspend" has the next visit go on from here, also after the end.
        let progress = [
            ("cmi.suspend_data", suspended),
            ("cmi.core.exit", "suspend"),
            ("cmi.core.lesson_status", status),
        ];
        let score = [
            ("cmi.core.score.min", "0"),
            ("cmi.core.score.max", "100"),
            ("cmi.core.score.raw", &score),
        ];
        let values = score.into_iter().filter(|_| percent.is_some()).chain(progress);
        let refused = values
            .filter(|&(element, value)| !self.succeeds("LMSSetValue", &[element, value]))
            .count();
        self.succeeds("LMSCommit", &[""]) && refused == 0
    }

    pub(crate) fn finish(&self) {
        self.call("LMSFinish", &[""]);
    }
}

//! The course system around a SCORM 1.2 package.

use js_sys::{Array, Function, Reflect};
use wasm_bindgen::{JsCast, JsValue};

use super::window;

/// How many frames up the standard has a package look.
const MAX_DEPTH: usize = 8;

/// A session with the course system, which has begun.
#[derive(Clone)]
pub(crate) struct CourseSystem {
    api: JsValue,
}

/// Whoever is signed in to the course system. It may leave either field empty.
pub(crate) struct Learner {
    pub id: String,
    pub name: String,
}

/// `None` if it is missing, or if `object` is a window of another origin, which throws.
fn property(object: &JsValue, name: &str) -> Option<JsValue> {
    Reflect::get(object, &name.into()).ok().filter(JsValue::is_truthy)
}

/// The course system's interface, in `frame` or a window around it.
fn find_api(mut frame: JsValue) -> Option<JsValue> {
    for _ in 0..MAX_DEPTH {
        if let Some(api) = property(&frame, "API") {
            return Some(api);
        }
        frame = property(&frame, "parent")?;
    }
    None
}

/// The window that opened the outermost one around `frame`.
fn opener(frame: &JsValue) -> Option<JsValue> {
    property(&property(frame, "top")?, "opener")
}

impl CourseSystem {
    /// Looks in the windows around the page, and then in those around their opener.
    pub(crate) fn connect() -> Option<Self> {
        let page = JsValue::from(window());
        let api = find_api(page.clone()).or_else(|| find_api(opener(&page)?))?;
        let system = Self { api };
        if system.succeeds("LMSInitialize", &[""]) { Some(system) } else { None }
    }

    pub(crate) fn learner(&self) -> Learner {
        Learner { id: self.get("cmi.core.student_id"), name: self.get("cmi.core.student_name") }
    }

    /// The progress that was last reported, on whatever visit.
    pub(crate) fn suspended(&self) -> String {
        self.get("cmi.suspend_data")
    }

    /// Returns whether the system has taken it all. `percent` is the score of finished work.
    pub(crate) fn report(&self, suspended: &str, percent: Option<f64>) -> bool {
        // Each value is offered, even after one has been refused.
        let mut is_taken = true;
        if let Some(percent) = percent {
            is_taken &= self.set("cmi.core.score.min", "0");
            is_taken &= self.set("cmi.core.score.max", "100");
            is_taken &= self.set("cmi.core.score.raw", &percent.to_string());
        }
        is_taken &= self.set("cmi.suspend_data", suspended);
        // To leave with "suspend" has the next visit go on from here, also after the end.
        is_taken &= self.set("cmi.core.exit", "suspend");
        let status = if percent.is_some() { "completed" } else { "incomplete" };
        is_taken &= self.set("cmi.core.lesson_status", status);
        is_taken &= self.succeeds("LMSCommit", &[""]);
        is_taken
    }

    pub(crate) fn finish(&self) {
        self.call("LMSFinish", &[""]);
    }

    fn get(&self, element: &str) -> String {
        self.call("LMSGetValue", &[element]).unwrap_or_default()
    }

    fn set(&self, element: &str, value: &str) -> bool {
        self.succeeds("LMSSetValue", &[element, value])
    }

    fn succeeds(&self, name: &str, arguments: &[&str]) -> bool {
        self.call(name, arguments).is_some_and(|answer| answer == "true")
    }

    fn call(&self, name: &str, arguments: &[&str]) -> Option<String> {
        let function: Function = property(&self.api, name)?.unchecked_into();
        let arguments: Array = arguments.iter().copied().map(JsValue::from).collect();
        let answer = function.apply(&self.api, &arguments).ok()?;
        // Some systems answer with a boolean or a `String` object, where the standard has a string.
        // Joining makes text of any of them.
        Some(Array::of1(&answer).join("").into())
    }
}

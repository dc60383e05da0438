//! A worker's end of the line to the page.

use std::rc::Rc;

use dpop_engine::{Engine, Reply};
use gloo_events::EventListener;
use serde::Serialize;
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::{DedicatedWorkerGlobalScope, Event};

use super::message::{READY, read, to_js};

/// Enough for a run of a few hundred thousand rows.
const FIRST_MEMORY: usize = 16 << 20;

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn post(message: &impl Serialize) {
    scope().post_message(&to_js(message)).unwrap_throw();
}

/// Answers each request in turn, for as long as the page lets it live.
pub(crate) fn serve() {
    // A browser is slow to grow a module's memory, so it is asked once, and not in small steps.
    // If it refuses, a small instance may still fit.
    let mut room = Vec::<u8>::new();
    let _ = room.try_reserve_exact(FIRST_MEMORY);
    drop(std::hint::black_box(room));
    let performance = scope().performance().expect_throw("a worker has a clock");
    let clock = Rc::new(move || performance.now());
    let mut engine = Engine::new(clock, Rc::new(|reply: Reply| post(&reply)));
    let listener = EventListener::new(&scope(), "message", move |event: &Event| {
        let request = read(event).expect_throw("the page is the same module");
        post(&engine.handle(request));
    });
    listener.forget();
    post(&READY);
}

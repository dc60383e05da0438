//! The page's end of the line to a worker.

use std::cell::RefCell;
use std::rc::Rc;

use dpop_engine::{Reply, Request};
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::{JsCast, JsValue, UnwrapThrowExt};
use web_sys::{Event, HtmlLinkElement, Worker, WorkerOptions, WorkerType};
use yew::Callback;

use super::message::{READY, read, to_js};

/// A browser optimizes WebAssembly only after it has run for a while, which makes the first large
/// instance several times slower than the next. All workers share the optimized code, so a spare
/// one runs the solver briefly while the user is still reading the page.
pub(crate) fn warm_up() {
    const DELAY: u32 = 1000;
    const LIFETIME: u32 = 5000;
    let warm_up = || {
        if let Ok(spare) = Client::start(Callback::noop()) {
            spare.send(&Request::WarmUp);
            Timeout::new(LIFETIME, move || drop(spare)).forget();
        }
    };
    Timeout::new(DELAY, warm_up).forget();
}

/// Dropping it ends the worker at once, whatever it is doing.
pub(crate) struct Client {
    worker: Worker,
    /// Requests that wait for the worker to be ready; `None` once it is.
    waiting: Rc<RefCell<Option<Vec<JsValue>>>>,
    _listeners: [EventListener; 2],
}

impl Client {
    /// `on_reply` gets `None` if the worker dies.
    pub(crate) fn start(on_reply: Callback<Option<Reply>>) -> Result<Self, JsValue> {
        let bindings =
            super::document().query_selector("link[rel=modulepreload]")?.ok_or("no bindings")?;
        let bindings = bindings.unchecked_into::<HtmlLinkElement>().href();
        // The name of the bindings has a hash in it, so no cache answers with an older build's script.
        let cache_key = bindings.rsplit('/').next().unwrap_or_default();
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = Worker::new_with_options(&format!("worker.js?{cache_key}"), &options)?;
        worker.post_message(&js_sys::Array::of2(&bindings.into(), &wasm_bindgen::module()))?;

        let waiting = Rc::new(RefCell::new(Some(Vec::new())));
        let (line, queue, on_error) = (worker.clone(), waiting.clone(), on_reply.clone());
        let on_message = move |event: &Event| {
            let is_starting = queue.borrow().is_some();
            if is_starting && read::<String>(event).is_some_and(|word| word == READY) {
                let requests = queue.take().unwrap_or_default();
                requests.iter().for_each(|request| line.post_message(request).unwrap_throw());
            } else {
                on_reply.emit(read(event));
            }
        };
        let listeners = [
            EventListener::new(&worker, "message", on_message),
            EventListener::new(&worker, "error", move |_| on_error.emit(None)),
        ];
        Ok(Self { worker, waiting, _listeners: listeners })
    }

    pub(crate) fn is_ready(&self) -> bool {
        self.waiting.borrow().is_none()
    }

    pub(crate) fn send(&self, request: &Request) {
        let request = to_js(request);
        match &mut *self.waiting.borrow_mut() {
            Some(waiting) => waiting.push(request),
            None => self.worker.post_message(&request).unwrap_throw(),
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

//! The page's end of the line to a worker.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use dpop_engine::{Reply, Request};
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use wasm_bindgen::{JsCast, JsValue, UnwrapThrowExt};
use web_sys::{Blob, BlobPropertyBag, ErrorEvent, Event, Url, Worker};
use yew::Callback;

use super::failure::Failure;
use super::message::{READY, read, to_js};
use super::{frame, site};

/// A browser optimizes WebAssembly only after it has run for a while, which makes the first large
/// instance several times slower than the next. All workers share the optimized code, so a spare
/// one runs the solver briefly while the user is still reading the page.
pub(crate) fn warm_up() {
    /// Any earlier, it would hold up the first screen.
    const DELAY: u32 = 1000;
    const LIFETIME: u32 = 5000;
    Timeout::new(DELAY, || {
        if let Ok(spare) = Client::start(Callback::noop()) {
            spare.send(&Request::WarmUp);
            Timeout::new(LIFETIME, move || drop(spare)).forget();
        }
    })
    .forget();
}

/// Dropping it ends the worker at once, whatever it is doing.
pub(crate) struct Client {
    line: Rc<Line>,
    _listeners: [EventListener; 2],
}

/// What a client shares with the listeners to its worker.
struct Line {
    worker: Worker,
    /// Requests that wait for the worker to be ready; `None` once it is.
    waiting: RefCell<Option<Vec<JsValue>>>,
    /// Why the worker has died, if its error tells.
    failure: Cell<Option<Failure>>,
    on_reply: Callback<Option<Reply>>,
}

impl Line {
    fn is_ready(&self) -> bool {
        self.waiting.borrow().is_none()
    }

    fn on_message(&self, event: &Event) {
        if !self.is_ready() && read::<String>(event).is_some_and(|word| word == READY) {
            for request in self.waiting.take().unwrap_or_default() {
                self.worker.post_message(&request).unwrap_throw();
            }
        } else {
            self.on_reply.emit(read(event));
        }
    }

    fn on_error(&self, event: &Event) {
        // Later errors only follow from the first.
        if self.failure.get().is_none()
            && let Some(error) = event.dyn_ref::<ErrorEvent>()
        {
            self.failure.set(Failure::from_error(&error.message()));
        }
        self.on_reply.emit(None);
    }

    fn listen(self: &Rc<Self>, kind: &'static str, handle: fn(&Self, &Event)) -> EventListener {
        let line = self.clone();
        EventListener::new(&self.worker, kind, move |event| handle(&line, event))
    }
}

impl Client {
    /// `on_reply` gets `None` if the worker dies.
    pub(crate) fn start(on_reply: Callback<Option<Reply>>) -> Result<Self, JsValue> {
        let (worker, bindings) = new_worker()?;
        worker.post_message(&js_sys::Array::of2(&bindings, &wasm_bindgen::module()))?;

        let line = Rc::new(Line {
            worker,
            waiting: RefCell::new(Some(Vec::new())),
            failure: Cell::new(None),
            on_reply,
        });
        let listeners =
            [line.listen("message", Line::on_message), line.listen("error", Line::on_error)];
        Ok(Self { line, _listeners: listeners })
    }

    pub(crate) fn is_ready(&self) -> bool {
        self.line.is_ready()
    }

    /// After the worker has died, why.
    pub(crate) fn failure(&self) -> Failure {
        match self.line.failure.get() {
            Some(failure) => failure,
            None if self.is_ready() => Failure::Unknown,
            None => Failure::Start,
        }
    }

    pub(crate) fn send(&self, request: &Request) {
        let request = to_js(request);
        match &mut *self.line.waiting.borrow_mut() {
            Some(waiting) => waiting.push(request),
            None => self.line.worker.post_message(&request).unwrap_throw(),
        }
    }
}

/// A worker, and the bindings for it: their address, or if the site is one file, their content.
fn new_worker() -> Result<(Worker, JsValue), JsValue> {
    if let Some(worker) = site::inlined("worker.js")
        && let Some(bindings) = site::inlined("bindings.js")
    {
        return Ok((worker_of(&script(&worker)?)?, script(&bindings)?.into()));
    }
    let bindings = site::linked("[rel=modulepreload]").ok_or("no bindings")?;
    let address = site::worker_script(&bindings);
    // A page without an origin may start no script of its site as a worker, but a script of its own
    // may import one.
    let worker = if frame::hides_origin() {
        let text = format!("importScripts({});", js_sys::JSON::stringify(&address.into())?);
        worker_of(&script(text.as_bytes())?)?
    } else {
        Worker::new(&address)?
    };
    Ok((worker, bindings.into()))
}

fn script(text: &[u8]) -> Result<Blob, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type("text/javascript");
    Blob::new_with_u8_array_sequence_and_options(
        &js_sys::Array::of1(&js_sys::Uint8Array::from(text)),
        &options,
    )
}

fn worker_of(script: &Blob) -> Result<Worker, JsValue> {
    let address = Url::create_object_url_with_blob(script)?;
    let worker = Worker::new(&address);
    // The browser fetches the script later, so the address must last a while.
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&address))).forget();
    worker
}

impl Drop for Client {
    fn drop(&mut self) {
        self.line.worker.terminate();
    }
}

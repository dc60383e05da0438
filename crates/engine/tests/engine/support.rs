//! An engine that has a run, and its exports.

use std::rc::Rc;

use dpop_engine::{Engine, Export, ExportRequest, Recording, Reply, Request, SolveRequest};
use dpop_model::Algorithm;

pub(crate) fn solved(text: &str, algorithm: Algorithm) -> (Engine, Recording) {
    let mut engine = Engine::new(Rc::new(|| 0.0), Rc::new(|_| {}));
    let mut request =
        SolveRequest { text: text.to_owned(), memory: 256 << 20, ..SolveRequest::default() };
    request.options.set_algorithm(algorithm);
    let Reply::Solved(recording) = engine.handle(Request::Solve(request)) else { panic!() };
    (engine, recording.unwrap())
}

pub(crate) fn export(engine: &mut Engine, wanted: ExportRequest) -> Result<Export, String> {
    let Reply::Exported(export) = engine.handle(Request::Export(wanted)) else { panic!() };
    export
}

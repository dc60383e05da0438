//! An engine that has a run, and its exports.

use std::rc::Rc;

use dpop_engine::paint::{Item, Picture, Shape};
use dpop_engine::{
    Engine, Example, Export, ExportRequest, Recording, Reply, Request, SolveRequest,
};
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

/// The text of the example in the file with this `stem`.
pub(crate) fn example(stem: &str) -> &'static str {
    Example::named(&format!("{stem}.lp")).unwrap().text
}

pub(crate) fn shapes(picture: &Picture) -> Vec<Shape> {
    let mut items: Vec<Item> = picture.layers.iter().flatten().flat_map(|it| it.paint(0)).collect();
    let mut shapes = Vec::new();
    while let Some(item) = items.pop() {
        match item {
            Item::Shape(shape) => shapes.push(shape),
            Item::Group(group) => items.extend(group.items),
        }
    }
    shapes
}

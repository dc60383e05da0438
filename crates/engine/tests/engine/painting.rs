//! The page, saved pictures, slides and TikZ show the same shapes with the same pens.

use std::collections::BTreeSet;
use std::rc::Rc;

use dpop_engine::paint::{Emphasis, Form, Picture, Role, Selected, Theme};
use dpop_engine::{
    Engine, Example, ExportRequest, Framing, Reply, Request, RunView, Screen, SolveRequest, Steps,
};
use dpop_formats::Layout;
use dpop_layout::{Point, Sketch};
use dpop_model::{Algorithm, Instance};
use dpop_solver::{Allowed, StepKind, descriptors};

use crate::support::{export, shapes, solved};

/// A ring of four, whose one back edge is far from two of its agents.
const RING: &str = "variable(a;b;c;d). value((a;b;c;d),0..1). constraint(f;g;h;i).
    scope(f,(a;b)). scope(g,(b;c)). scope(h,(c;d)). scope(i,(d;a)).
    f(1,0..1,0..1). g(1,0..1,0..1). h(1,0..1,0..1). i(1,0..1,0..1).";

/// What the page shows on a canvas of the size that TikZ is laid out for.
fn on_the_page(view: &RunView, step: usize) -> Picture {
    let screen = Screen::new(Point::new(900.0, 700.0), 1.0);
    view.scene(step, Framing::default(), screen).picture(Emphasis::default())
}

fn first_step_with(view: &RunView, is_wanted: fn(Role) -> bool) -> usize {
    let mut steps = 0..view.recording.steps.len();
    steps
        .find(|&step| shapes(&on_the_page(view, step)).iter().any(|it| is_wanted(it.role)))
        .unwrap()
}

fn tikz(engine: &mut Engine, step: usize) -> String {
    export(engine, ExportRequest::Tikz(step, Layout::Automatic)).unwrap().text
}

/// The `<svg>` of one step's slide.
fn slide(engine: &mut Engine, step: usize) -> String {
    let wanted = ExportRequest::Slides(Steps::Range(step + 1, step + 1), Layout::Automatic);
    let deck = export(engine, wanted).unwrap().text;
    let start = deck.find("<svg class=\"graph\"").unwrap();
    deck[start..].split("</svg>").next().unwrap().to_owned()
}

/// The start tags of the elements in `svg` that have this `name`.
fn tags<'a>(svg: &'a str, name: &str) -> Vec<&'a str> {
    let all = svg.split('<').filter_map(|rest| rest.split('>').next());
    all.filter(|tag| tag.split(' ').next() == Some(name)).collect()
}

#[test]
fn each_writer_has_each_shape_that_the_page_paints() {
    for algorithm in Algorithm::all() {
        let (mut engine, recording) =
            solved(Example::named("triangle.lp").unwrap().text, algorithm);
        let view = RunView::new(recording);
        for step in 0..view.recording.steps.len().min(30) {
            let picture = on_the_page(&view, step);
            let mut painted = shapes(&picture);
            painted.retain(|shape| shape.role != Role::Handle);
            let texts = painted.iter().filter(|it| matches!(it.form, Form::Text { .. })).count();
            let faded = painted.iter().filter(|it| it.role.pen().unwrap().opacity < 1.0).count();
            let expected = [painted.len() - texts, texts, faded];

            let tikz = tikz(&mut engine, step);
            let in_tikz = ["\\path[", "\\node[", "opacity="].map(|it| tikz.matches(it).count());
            assert_eq!(in_tikz, expected, "TikZ of {algorithm} at {step}");

            let svg = picture.svg_file("", 0, Theme::Light).text;
            let drawn: usize =
                ["path", "circle", "rect"].iter().map(|it| tags(&svg, it).len()).sum();
            // One rectangle is the backdrop.
            let in_svg = [drawn - 1, tags(&svg, "text").len(), svg.matches(" opacity=").count()];
            assert_eq!(in_svg, expected, "SVG of {algorithm} at {step}");
        }
    }
}

#[test]
fn a_back_edge_that_the_step_is_not_about_fades_on_slides_and_in_tikz() {
    let (mut engine, recording) = solved(RING, Algorithm::Dpop);
    let view = RunView::new(recording);
    let far = first_step_with(&view, |role| role == Role::FarBackEdge);
    let near = first_step_with(&view, |role| role == Role::NearBackEdge);
    for (step, is_faded) in [(far, true), (near, false)] {
        let slide = slide(&mut engine, step);
        let mut dashed = tags(&slide, "path");
        dashed.retain(|tag| tag.contains("stroke-dasharray=\"8 7\""));
        assert_eq!(dashed.len(), 1, "{slide}");
        assert_eq!(dashed[0].contains("opacity=\"0.35\""), is_faded, "{slide}");

        let tikz = tikz(&mut engine, step);
        let dashed: Vec<_> = tikz.lines().filter(|line| line.contains("dash pattern")).collect();
        assert_eq!(dashed.len(), 1, "{tikz}");
        assert_eq!(dashed[0].contains("opacity=0.35"), is_faded, "{tikz}");
    }
}

/// A run in which no table may have a row, so that each message is a program.
fn run_with_programs() -> (Engine, RunView) {
    let algorithm = descriptors().find(|it| it.sends_programs()).unwrap();
    let bound = algorithm.parameters.iter().find(|it| it.allowed == Allowed::Bound).unwrap();
    let text = Example::named("triangle.lp").unwrap().text.to_owned();
    let mut request = SolveRequest { text, memory: 256 << 20, ..SolveRequest::default() };
    request.options.set_algorithm(algorithm.algorithm);
    bound.set(&mut request.options.parameters, "0");
    let mut engine = Engine::new(Rc::new(|| 0.0), Rc::new(|_| {}));
    let Reply::Solved(recording) = engine.handle(Request::Solve(request)) else { panic!() };
    (engine, RunView::new(recording.unwrap()))
}

#[test]
fn a_program_is_a_square_pile_of_sheets_on_slides_and_in_tikz() {
    let (mut engine, view) = run_with_programs();
    let step = first_step_with(&view, |role| matches!(role, Role::SecondSheet(_)));
    assert!(matches!(view.recording.steps[step].kind, StepKind::Program { .. }));

    let slide = slide(&mut engine, step);
    let boxes = tags(&slide, "rect");
    assert!(boxes.len() == 1 && boxes[0].contains("rx=\"0\""), "{slide}");
    assert!(tags(&slide, "path").iter().any(|tag| tag.contains("stroke-width=\"1.6\"")), "{slide}");

    let tikz = tikz(&mut engine, step);
    let lines: Vec<_> = tikz.lines().collect();
    let square = lines.iter().position(|line| line.contains(" rectangle ")).unwrap();
    assert!(!lines[square].contains("rounded corners"), "{tikz}");
    assert_eq!(lines[square - 1].matches(" -- ").count(), 4, "{tikz}");
}

#[test]
fn a_saved_picture_has_its_headline_its_typefaces_and_its_themes_colours() {
    let view = RunView::new(solved(Example::named("triangle.lp").unwrap().text, Algorithm::Dpop).1);
    let picture = on_the_page(&view, 0);
    let file = picture.svg_file("a < b \u{1} & c", 0, Theme::Dark);
    assert!(file.text.contains(">a &lt; b \u{fffd} &amp; c</text>"), "{}", file.text);
    assert!(tags(&file.text, "svg")[0].contains("font-family=\"Inter, system-ui, sans-serif\""));
    assert!(file.text.contains("\"&quot;JetBrains Mono&quot;, ui-monospace, monospace\""));
    assert!(tags(&file.text, "rect")[0].contains("fill=\"rgb(27, 31, 37)\""));
    assert!(file.size.y > picture.svg_file("", 0, Theme::Dark).size.y);
}

#[test]
fn no_type_is_smaller_than_can_be_read() {
    for algorithm in Algorithm::all() {
        let view = RunView::new(solved(Example::named("triangle.lp").unwrap().text, algorithm).1);
        for step in 0..view.recording.steps.len().min(30) {
            for smallest in [15, 20, 30, 40] {
                let svg = on_the_page(&view, step).svg_file("", smallest, Theme::Light).text;
                let sizes = svg.split(" font-size=\"").skip(1);
                let sizes: BTreeSet<u32> =
                    sizes.map(|rest| rest.split('"').next().unwrap().parse().unwrap()).collect();
                assert!(sizes.iter().all(|&size| size >= smallest), "{algorithm} {step} {sizes:?}");
            }
        }
    }
}

#[test]
fn an_empty_drawing_is_a_small_blank_file() {
    let instance = Instance::default();
    let picture = Picture::of_sketch(&instance, &Sketch::new(&instance), &[], &Selected::default());
    assert_eq!(picture.svg_file("", 0, Theme::Light).size, Point::new(24.0, 24.0));
}

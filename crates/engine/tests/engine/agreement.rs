//! The words, the picture, the legend and the panel of a step agree.

use dpop_engine::paint::{Emphasis, Role, Sample};
use dpop_engine::{
    Engine, Focus, Framing, KeyLook, Query, Reply, Request, RunView, Screen, Section, Tab,
};
use dpop_layout::Point;
use dpop_model::{Algorithm, ConstraintId};
use dpop_solver::Source;

use crate::support::{example, shapes, solved};

/// One step of a run.
struct Shown {
    words: String,
    panel: Vec<Section>,
}

fn panel(engine: &mut Engine, step: usize, focus: Focus) -> Vec<Section> {
    let request = Request::Inspect(Query::new(step, Tab::Table, false, focus));
    let Reply::Inspected(sections) = engine.handle(request) else { panic!() };
    sections
}

fn steps_of(text: &str, algorithm: Algorithm) -> Vec<Shown> {
    let (mut engine, recording) = solved(text, algorithm);
    let mut all = Vec::new();
    for (index, step) in recording.steps.iter().enumerate().take(200) {
        let words = &recording.narration[index];
        let words = format!("{} {}", words.headline, words.detail);
        all.push(Shown { words, panel: panel(&mut engine, index, Focus::on(step.actor())) });
    }
    all
}

fn first_heading(panel: &[Section]) -> &str {
    let heading = panel.iter().find_map(|section| match section {
        Section::Heading(text) => Some(text.as_str()),
        _ => None,
    });
    heading.unwrap_or_default()
}

/// The sample that explains a shape of this `role`. `None` for agents, plain edges and words.
fn sample_for(role: Role) -> Option<Sample> {
    Some(match role {
        Role::TreeEdge => Sample::TreeEdge,
        Role::BackEdge | Role::NearBackEdge | Role::FarBackEdge => Sample::BackEdge,
        Role::Clash => Sample::Clash,
        Role::Hard | Role::FarHard => Sample::HardEdge,
        Role::Link => Sample::Link,
        Role::LineOfAgents => Sample::LineOfAgents,
        Role::Cut => Sample::Cut,
        Role::Flight(kind) => Sample::Flight(kind),
        Role::VectorHead => Sample::Vector,
        Role::Factor { is_hard: true, .. } => Sample::HardHub,
        Role::Factor { is_hard: false, .. } => Sample::Binary,
        _ => return None,
    })
}

#[test]
fn the_legend_explains_each_mark_of_each_algorithm() {
    let screen = Screen::new(Point::new(900.0, 700.0), 1.0);
    for stem in ["back-edges", "colouring", "clocks"] {
        for algorithm in Algorithm::all() {
            let view = RunView::new(solved(example(stem), algorithm).1);
            for step in 0..view.recording.steps.len().min(120) {
                let scene = view.scene(step, Framing::default(), screen);
                let key = view.key(step, Framing::default(), scene.is_compact());
                let has = |look: KeyLook| key.iter().any(|entry| entry.look == look);
                let place = format!("{stem} under {algorithm}, step {}", step + 1);
                for shape in shapes(&scene.picture(Emphasis::default())) {
                    let sample = sample_for(shape.role);
                    assert!(
                        sample.is_none_or(|it| has(KeyLook::Sample(it))),
                        "{place}: {sample:?}"
                    );
                }
                for badge in scene.nodes.iter().filter_map(|node| node.badge.as_ref()) {
                    let mut looks = key.iter().map(|entry| entry.look);
                    let is_explained = looks.any(
                        |look| matches!(look, KeyLook::Label { is_strong, .. } if is_strong == badge.stands_out),
                    );
                    assert!(is_explained, "{place}: {}", badge.words);
                }
            }
        }
    }
}

#[test]
fn an_agent_that_works_in_slices_shows_its_message_and_its_choice() {
    let steps = steps_of(example("clocks"), Algorithm::MbDpop);
    for (number, words, heading) in [
        (38, "x3 sends its UTIL message", "x3's table"),
        (50, "x3 chooses", "x3's choice"),
        (51, "x3 sends a VALUE message", "VALUE message to x4"),
    ] {
        assert!(steps[number - 1].words.starts_with(words));
        assert_eq!(first_heading(&steps[number - 1].panel), heading);
    }
}

#[test]
fn adopt_leads_from_its_bounds_to_the_total() {
    let steps = steps_of(example("triangle"), Algorithm::Adopt);
    let meeting = steps.iter().find(|step| step.words.contains("Its bounds have met")).unwrap();
    assert!(meeting.words.ends_with("So the total is 60 − 15 = 45."), "{}", meeting.words);
}

#[test]
fn each_constraint_of_a_factor_has_a_number_that_leads_to_its_cell() {
    let text = "variable(x;y). value((x;y),0..1). constraint(f;g). scope((f;g),(x;y)).
        f(1,0..1,0..1). g(20,0..1,0..1).";
    let steps = steps_of(text, Algorithm::MaxSum);
    let grids = steps.iter().flat_map(|step| &step.panel).filter_map(|section| match section {
        Section::Grid(grid) if grid.columns.contains(&"best with".to_owned()) => Some(grid),
        _ => None,
    });
    let row = &grids.into_iter().next().unwrap().rows[0];
    let linked: Vec<_> =
        row.links.iter().map(|(column, cell)| (row.cells[*column].as_str(), cell.source)).collect();
    assert_eq!(
        linked,
        [("1", Source::Constraint(ConstraintId(0))), ("20", Source::Constraint(ConstraintId(1)))]
    );
}

#[test]
fn max_sum_names_the_round_whose_vectors_it_goes_by() {
    let steps = steps_of(example("chain"), Algorithm::MaxSum);
    assert!(steps[15].words.contains("in round 1"), "{}", steps[15].words);
}

#[test]
fn a_row_that_a_table_does_not_have_is_ignored() {
    for algorithm in Algorithm::all() {
        let (mut engine, recording) = solved(example("triangle"), algorithm);
        for (index, step) in recording.steps.iter().enumerate().take(40) {
            let plain = panel(&mut engine, index, Focus::on(step.actor()));
            for row in [vec![9, 9], vec![usize::MAX], vec![0; 7]] {
                let focus = Focus { row: Some(row), ..Focus::on(step.actor()) };
                assert_eq!(panel(&mut engine, index, focus), plain, "{algorithm} {index}");
            }
        }
    }
}

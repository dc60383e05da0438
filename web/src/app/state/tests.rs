//! The reducer against the real engine, with the worker's queue in between.

use std::collections::VecDeque;

use dpop_engine::{EXAMPLES, Engine, Example, File, Framing, Screen, Tab, TableId, TableView};
use dpop_formats::{Field, Layout};
use dpop_layout::{Density, Point};
use dpop_model::{AgentId, ConstraintId, Heuristic, Options};

use super::*;
use crate::browser::download::Outcome;
use crate::browser::failure::Failure;
use crate::draw::{Edit, Selection};

struct Page {
    state: State,
    engine: Engine,
    queue: VecDeque<Request>,
}

fn engine() -> Engine {
    Engine::new(Rc::new(|| 0.0), Rc::new(|_| {}))
}

fn go(movement: Move) -> Action {
    Action::Explore(explore::Action::Move(movement))
}

fn editing(edit: Edit) -> Action {
    Action::Draw(draw::Action::Edit(edit))
}

impl Page {
    fn opening(input: Input) -> Self {
        let mut page = Self {
            state: State::new(Rc::new(|| 0.0), Look::default()),
            engine: engine(),
            queue: VecDeque::new(),
        };
        page.start(Action::Open(input));
        page
    }

    fn example(file: &str) -> Self {
        let mut page = Self::opening(Example::named(file).unwrap().input());
        page.settle();
        page
    }

    /// Acts, without giving the worker time to answer.
    fn start(&mut self, action: Action) {
        for command in self.state.update(action) {
            match command {
                Command::Send(request) => self.queue.push_back(request),
                Command::BeginCopy
                | Command::Deliver(..)
                | Command::Save(..)
                | Command::OpenHomework(_)
                | Command::OpenDialog(_) => {}
                Command::Restart => {
                    self.engine = engine();
                    self.queue.clear();
                }
            }
        }
    }

    fn settle(&mut self) {
        while let Some(request) = self.queue.pop_front() {
            let reply = self.engine.handle(request);
            self.start(Action::Reply(Box::new(reply)));
        }
    }

    fn act(&mut self, action: Action) {
        self.start(action);
        self.settle();
    }

    fn headline(&self) -> &str {
        &self.state.explore.run().unwrap().recording.narration[self.state.explore.cursor.step]
            .headline
    }

    fn inspector(&self) -> String {
        format!("{:?}", self.state.explore.inspection.as_ref().unwrap().1)
    }
}

fn file(text: &str) -> Input {
    Input::Files(vec![File::new("mine.lp", text)])
}

#[test]
fn keys_pressed_while_loading_count() {
    let mut page = Page::opening(Example::named("triangle.lp").unwrap().input());
    page.start(go(Move::Next(None)));
    page.act(go(Move::Next(None)));
    assert_eq!(page.headline(), "a1 passes the token to a2.");
}

#[test]
fn an_algorithm_picked_while_loading_counts() {
    let mut page = Page::opening(Example::named("triangle.lp").unwrap().input());
    let mut options = Options::default();
    options.set_algorithm(dpop_model::Algorithm::all().nth(1).unwrap());
    assert_ne!(options, Options::default());
    page.act(Action::Explore(explore::Action::SetOptions(options.clone())));
    assert_eq!(page.state.explore.options, options);
    assert_eq!(page.state.draw.history.version().unwrap().options, options);
}

#[test]
fn every_step_of_every_example_can_be_shown_and_reveals_no_later_one() {
    for example in EXAMPLES {
        let mut page = Page::example(example.file);
        let run = page.state.explore.run().unwrap().clone();
        for step in 0..run.recording.steps.len() {
            page.act(go(Move::To(step)));
            let scene = run.scene(
                step,
                Framing::new(Layout::Automatic, Some(Density::Roomy)),
                Screen::new(Point::new(900.0, 700.0), 1.0),
            );
            for (node, agent) in scene.nodes.iter().zip(&run.snapshot(step).agents) {
                page.act(go(Move::Inspect(node.id)));
                for tab in [Tab::Messages, Tab::Knowledge, Tab::Program, Tab::Table] {
                    page.act(go(Move::Tab(tab)));
                    assert_ne!(page.inspector(), "[]");
                }
                assert_eq!(page.inspector().contains("id: Util("), agent.rows.is_some());
                assert!(
                    !page.inspector().contains("solution(")
                        || agent.received.is_some()
                        || agent.chosen.is_some()
                );
            }
        }
    }
}

#[test]
fn bad_input_leaves_the_open_instance_as_it_was() {
    let mut page = Page::example("triangle.lp");
    page.act(go(Move::To(14)));
    let before = page.inspector();
    page.act(Action::Open(file("variable(x).\nvalue(x,")));
    assert!(
        page.state
            .notice
            .as_ref()
            .is_some_and(|notice| notice.is_error() && notice.text.contains("mine.lp:2:"))
    );
    assert_eq!(page.headline(), "a2 sends its UTIL message to a1.");
    assert_eq!(page.inspector(), before);
}

#[test]
fn a_bad_first_link_falls_back_to_the_example_and_says_so() {
    let mut page = Page::opening(Input::Link("#v1.eNq".to_owned()));
    page.settle();
    assert!(page.state.notice.as_ref().unwrap().text.contains("cut off"));
    assert_eq!(page.headline(), "5 agents seek the lowest total cost.");
}

#[test]
fn a_link_restores_the_options_and_the_step() {
    let mut page = Page::example("tree.lp");
    let options = Options { heuristic: Heuristic::MinDegree, seed: Some(7), ..Options::default() };
    page.act(Action::Explore(explore::Action::SetOptions(options.clone())));
    page.act(go(Move::To(17)));
    let mut other = Page::opening(Input::Link(page.state.shareable().unwrap().link("").unwrap()));
    other.settle();
    assert_eq!(other.state.explore.options, options);
    assert_eq!(other.state.explore.cursor.step, 17);
    assert_eq!(other.inspector(), page.inspector());
}

#[test]
fn a_link_restores_the_row_that_was_chosen() {
    let mut page = Page::example("triangle.lp");
    page.act(go(Move::To(10)));
    let unchosen = page.inspector();
    let view = TableView { id: TableId::Util(AgentId(2)), first: None, rows: 10, filters: vec![] };
    page.act(go(Move::Pick(vec![1, 0], view)));
    assert_ne!(page.inspector(), unchosen);
    let made = page.state.shareable().unwrap().link("").unwrap();
    for link in [&made, include_str!("../../../../tests/frozen/v1-row.link")] {
        let mut other = Page::opening(Input::Link(link.to_owned()));
        other.settle();
        assert_eq!(other.inspector(), page.inspector());
    }
}

#[test]
fn a_lessons_constraints_do_not_stay_for_the_next_instance() {
    let mut page = Page::example("triangle.lp");
    page.act(Action::Navigate(Navigation::Tab(Tab::Constraints)));
    page.act(Action::Open(Example::named("tree.lp").unwrap().input()));
    assert_eq!(page.inspector(), Page::example("tree.lp").inspector());
}

#[test]
fn replies_about_an_old_run_are_not_shown() {
    let mut page = Page::example("triangle.lp");
    page.start(go(Move::To(10)));
    page.start(Action::Open(Example::named("tree.lp").unwrap().input()));
    page.act(Action::Open(Example::named("colouring.lp").unwrap().input()));
    assert!(page.inspector().contains("wa_nt, on WA and NT"));
}

#[test]
fn stop_and_a_dead_worker_leave_a_page_that_can_solve_again() {
    for interruption in
        [Action::Stop, Action::WorkerDied(Failure::Unknown), Action::WorkerDied(Failure::Memory)]
    {
        let mut page = Page::example("triangle.lp");
        page.start(Action::Explore(explore::Action::Retry));
        page.act(interruption);
        assert!(matches!(page.state.explore.run_state, RunState::Failed(..)));
        page.act(Action::Explore(explore::Action::Retry));
        assert!(page.inspector().contains("x1_cons_x2"));
    }
}

#[test]
fn edits_and_openings_can_be_undone() {
    let mut page = Page::example("triangle.lp");
    page.act(Action::Draw(draw::Action::New));
    for edit in [
        Edit::AddAgent(Point::new(0.0, 0.0)),
        Edit::AddAgent(Point::new(200.0, 0.0)),
        Edit::Connect(AgentId(1), AgentId(0)),
        Edit::Connect(AgentId(0), AgentId(1)),
        Edit::SetUtility(ConstraintId(0), (1, 0), " 2.5 ".to_owned()),
    ] {
        page.act(editing(edit));
    }
    page.act(Action::Draw(draw::Action::Type(Field::Cell(ConstraintId(0), (1, 1)), "lots".into())));
    page.act(Action::Draw(draw::Action::Commit));
    page.act(Action::SetMode(Mode::Explore));
    let left_out = page.state.draw.left_out().unwrap();
    assert!(left_out.details.contains("x1_cons_x2: “lots” is not a number"));
    page.act(Action::Open(Example::named("tree.lp").unwrap().input()));
    page.act(Action::Draw(draw::Action::Undo));
    page.act(go(Move::To(usize::MAX)));
    assert_eq!(page.headline(), "The highest total utility is 2.5.");
}

#[test]
fn rules_are_edited_as_text() {
    let mut page = Page::example("power-line.lp");
    let set = |text: &str| editing(Edit::SetRules(ConstraintId(0), text.to_owned(), 0));
    page.act(set("f(A,A,B) :- value(x12,A)."));
    assert!(page.state.draw.editing.remark.as_ref().unwrap().text.contains("`B` is unsafe"));
    page.act(set("f(B-A,A,B) :- value(x12,A), value(x21,B)."));
    page.act(go(Move::To(usize::MAX)));
    assert_eq!(page.headline(), "The lowest total cost is -4.");
}

#[test]
fn an_edit_that_costs_something_says_so() {
    let mut page = Page::example("triangle.lp");
    page.act(editing(Edit::SetDomains(vec![dpop_model::VarId(0)], "1..2".to_owned())));
    assert!(
        page.state.draw.editing.remark.as_ref().unwrap().text.starts_with("This dropped 4 numbers")
    );

    let text = "variable(x;y). value((x;y),1). constraint(f;g). scope(f,x). scope(g,y). f(1,1). \
                g(U,1) :- f(U,_).";
    page.act(Action::Open(file(text)));
    page.act(editing(Edit::Remove(Selection::Agent(AgentId(0)))));
    assert!(
        page.state
            .notice
            .as_ref()
            .unwrap()
            .text
            .contains("`f/2` is used, but no fact or rule defines it")
    );
}

#[test]
fn an_export_goes_before_a_run_in_progress() {
    let mut page = Page::example("triangle.lp");
    page.start(Action::Explore(explore::Action::Retry));
    let wanted = ExportRequest::Instance {
        name: "a.lp".into(),
        text: Example::named("triangle.lp").unwrap().text.into(),
        format: "dot".into(),
    };
    page.start(Action::Export(wanted, Delivery::Download));
    assert!(matches!(page.queue.front(), Some(Request::Export(_))));
    page.settle();
    assert!(page.state.explore.run().is_some());
}

#[test]
fn a_worker_that_is_refused_memory_is_not_blamed_on_the_limit_or_the_file() {
    let mut page = Page::example("triangle.lp");
    page.start(Action::Explore(explore::Action::Retry));
    page.act(Action::WorkerDied(Failure::Memory));
    let RunState::Failed(heading, advice) = &page.state.explore.run_state else { panic!() };
    assert_eq!(*heading, "The browser refused the solver more memory.");
    assert!(advice.contains("a higher limit will not help"));
    page.start(Action::Open(Example::named("tree.lp").unwrap().input()));
    page.act(Action::WorkerDied(Failure::Memory));
    assert_eq!(page.state.notice.unwrap().text, "The browser refused the solver more memory.");
}

#[test]
fn only_a_file_that_has_arrived_is_called_saved() {
    let mut page = Page::example("triangle.lp");
    for (outcome, title, explains) in [
        (Outcome::Saved, "Saved a.lp.", false),
        (Outcome::Unknown, "", true),
        (Outcome::Unknown, "Asked the browser to save a.lp.", false),
        (Outcome::Blocked, "", true),
        (Outcome::Blocked, "", true),
        (Outcome::Failed, "Not saved.", false),
    ] {
        let name = "a.lp".to_owned();
        let download = Download { name, text: None, warnings: String::new(), outcome };
        let commands = page.state.update(Action::Downloaded(download));
        let notice = page.state.notice.take();
        assert_eq!(notice.map_or(String::new(), |notice| notice.title), title);
        assert_eq!(matches!(commands[..], [Command::OpenDialog(Dialog::Obstacle(_))]), explains);
    }
}

#[test]
fn the_longest_link_counts_the_address_of_the_page() {
    let content = Page::example("triangle.lp").state.shareable().unwrap();
    let room = Link::MAX_LENGTH - content.link("").unwrap().len();
    assert_eq!(content.link(&"a".repeat(room)).unwrap().len(), 2_000_000);
    assert!(content.link(&"a".repeat(room + 1)).unwrap_err().contains("2,000,001 characters"));
}

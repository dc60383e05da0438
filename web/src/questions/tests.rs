//! The questions against the real engine, with the worker's queue in between.

use dpop_engine::Assignment;
use dpop_model::{AgentId, Options};
use dpop_tutor::practice::FORBIDDEN;

use super::draft::Edit;
use super::state::Attention;
use super::testing::{FakeWorker, Learner, example, phases};
use super::{Action, Command, State, Work};

struct Panel {
    state: State,
    worker: FakeWorker,
    attention: Option<Attention>,
}

impl Panel {
    fn on_text(text: &str, wanted_phases: &str) -> Self {
        let assignment =
            Assignment::new(text.to_owned(), Options::default(), phases(wanted_phases));
        let mut panel =
            Self { state: State::new(true), worker: FakeWorker::default(), attention: None };
        panel.press(Action::Begin(Some(assignment), Work::default()));
        panel
    }

    fn on_triangle(wanted_phases: &str) -> Self {
        Self::on_text(example("triangle.lp"), wanted_phases)
    }

    /// Acts, without giving the worker time to answer.
    fn start(&mut self, action: Action) {
        for command in self.state.update(action) {
            if let Command::Attend(attention) = command {
                self.attention = Some(attention);
            }
            self.worker.perform(command);
        }
    }

    fn click_agent(&mut self, agent: usize) {
        self.press(Action::Edit(Edit::Click(AgentId(agent))));
    }

    fn fill_in(&mut self, question: &str, texts: &[(&str, &str)]) {
        self.is_asked(question);
        for (name, text) in texts {
            self.type_in(name, text);
        }
    }

    /// Writes the row that is shown as a fact, with spaces wherever they may be.
    fn write_fact(&mut self, agent: &str) {
        self.is_asked(&format!("row of {agent}'s table as a fact"));
        let (total, values) = self.sheet().prompt.materials[0].rows[0].split_last().unwrap();
        let fact = format!(" table_max_{agent} ( {total} ,{}) . ", values.join(" , "));
        self.type_in("The fact", &fact);
        self.check_and_go_on();
    }
}

impl Learner for Panel {
    fn questions(&self) -> &State {
        &self.state
    }

    fn press(&mut self, action: Action) {
        self.start(action);
        while let Some(reply) = self.worker.reply_to_questions() {
            self.start(reply);
        }
    }
}

#[test]
fn the_triangle_is_finished_with_a_mistake_and_two_hints() {
    let mut panel = Panel::on_triangle("tree, util, value");
    panel.solve("Which agent becomes the root?", &["a1"]);
    panel.solve("a1 has the token", &["a2"]);
    panel.solve("reached a2", &["None"]);
    panel.solve("a2 has the token", &["a3"]);
    panel.solve("reached a3", &["a1"]);
    panel.solve("a3 has the token", &["a2"]);
    panel.solve("a2 has the token", &["a1"]);

    assert!(panel.state.shown.as_ref().unwrap().run.cost.is_none());
    panel.solve("a3's separator", &["x1", "x2"]);
    panel.solve("constraints does a3", &["x1_cons_x3", "x2_cons_x3"]);
    let rows = [
        ("x1 = 0, x2 = 0", "16"),
        ("x1 = 0, x2 = 1", "25"),
        ("x1 = 1, x2 = 0", "25"),
        ("x1 = 1, x2 = 1", "40"),
    ];
    panel.fill_in("Fill in a3's table", &rows);
    panel.check_and_go_on();
    panel.write_fact("a3");

    panel.solve("a2's separator", &["x1"]);
    panel.solve("constraints does a2", &["x1_cons_x2"]);
    panel.fill_in("Fill in a2's table", &[("x1 = 0", "8"), ("x1 = 1", "45")]);
    panel.press(Action::Check);
    let mistake = panel.verdict().unwrap_err();
    assert!(mistake.contains("you forgot a3's table. Without it, max(5, 8) = 8."), "{mistake}");
    panel.press(Action::Hint);
    assert!(panel.sheet().hints[0].contains("Try each choice of x2."));
    panel.press(Action::Hint);
    assert!(panel.sheet().hints[1].contains("x2 = 1 gives 8 + 25 = 33"));
    // The row that was right is still there.
    panel.type_in("x1 = 0", "33");
    panel.check_and_go_on();
    panel.write_fact("a2");

    panel.solve("constraints does a1", &["None"]);
    panel.fill_in("a1 is a root", &[("The total", "45")]);
    panel.check_and_go_on();
    panel.solve("What does a1 choose?", &["x1 = 1"]);
    panel.solve("What does a2 choose?", &["x2 = 0"]);
    panel.solve("What does a3 choose?", &["x3 = 0"]);

    assert!(panel.state.is_finished());
    let scores = [
        "Depth-first search 5 0 0",
        "Back edges 2 0 0",
        "Separators 2 0 0",
        "Constraints 3 0 0",
        "UTIL rows 2 1 0",
        "Rows as facts 2 0 0",
        "Choosing values 3 0 0",
        "Total 19 1 0",
    ];
    assert_eq!(panel.scores(), scores);
}

#[test]
fn a_click_on_the_graph_picks_an_agent_in_place_of_another_or_beside_it() {
    let mut panel = Panel::on_triangle("tree");
    panel.click_agent(0);
    panel.click_agent(2);
    assert_eq!(panel.draft().agents(&panel.sheet().prompt.form), [AgentId(2)]);

    let mut panel = Panel::on_triangle("util");
    panel.is_asked("a3's separator");
    panel.click_agent(0);
    panel.click_agent(1);
    assert_eq!(panel.draft().agents(&panel.sheet().prompt.form), [AgentId(0), AgentId(1)]);
    panel.click_agent(0);
    assert_eq!(panel.draft().agents(&panel.sheet().prompt.form), [AgentId(1)]);
}

#[test]
fn a_hint_works_on_the_row_that_is_wrong_even_before_it_is_checked() {
    let mut panel = Panel::on_triangle("util");
    panel.skip();
    panel.skip();
    let rows = [("x1 = 0, x2 = 0", "16"), ("x1 = 0, x2 = 1", "25"), ("x1 = 1, x2 = 0", "7")];
    panel.fill_in("Fill in a3's table", &rows);
    panel.press(Action::Hint);
    panel.press(Action::Hint);
    assert!(panel.sheet().hints[1].starts_with("For x1 = 1 and x2 = 0:"));
}

#[test]
fn what_is_typed_stays_with_its_question() {
    let mut panel = Panel::on_triangle("util");
    panel.skip();
    panel.skip();
    panel.type_in("x1 = 0, x2 = 0", FORBIDDEN);
    panel.start(Action::Check);
    // This is typed while the worker is still marking.
    panel.type_in("x1 = 1, x2 = 1", "4");
    assert_eq!(panel.draft().texts, [FORBIDDEN, "", "", "4"]);

    panel.press(Action::Skip);
    assert_eq!(panel.draft().texts, ["16", "25", "25", "40"]);
    panel.press(Action::Next);
    assert_eq!(panel.draft().texts, [""]);
}

#[test]
fn a_solved_question_takes_no_more_edits() {
    let mut panel = Panel::on_triangle("value");
    panel.pick("x1 = 1");
    panel.press(Action::Check);
    panel.pick("x1 = 0");
    assert_eq!(panel.draft().picks, [1]);
}

#[test]
fn a_second_press_does_not_act_on_a_question_that_is_not_shown_yet() {
    let mut panel = Panel::on_triangle("tree");
    panel.start(Action::Next);
    assert!(panel.state.is_waiting());
    panel.start(Action::Next);
    panel.press(Action::Hint);
    assert_eq!(panel.sheet().number, 2);
    assert!(panel.sheet().hints.is_empty());
}

#[test]
fn the_eye_is_led_to_feedback_and_to_a_new_question_but_not_on_arriving() {
    let mut panel = Panel::on_triangle("tree");
    assert_eq!(panel.attention, None);
    panel.press(Action::Hint);
    assert_eq!(panel.attention, Some(Attention::Feedback));
    panel.press(Action::Next);
    assert_eq!(panel.attention, Some(Attention::Question));
}

#[test]
fn a_move_that_the_worker_dies_of_is_taken_back() {
    let mut panel = Panel::on_triangle("tree");
    panel.start(Action::Next);
    panel.worker.end();
    panel.start(Action::Reply(Err("It has died.".to_owned())));
    assert!(!panel.state.is_waiting());
    assert_eq!(panel.state.error.as_deref(), Some("It has died."));

    panel.press(Action::Hint);
    assert_eq!(panel.state.error, None);
    assert_eq!(panel.sheet().number, 1);
    assert_eq!(panel.sheet().hints.len(), 1);
}

#[test]
fn an_instance_that_cannot_be_read_is_refused() {
    let panel = Panel::on_text("variable(", "tree");
    assert!(panel.state.error.is_some());
    assert!(panel.state.progress().is_none());
}

#[test]
fn no_pick_is_an_answer_only_if_it_is_chosen() {
    let mut panel = Panel::on_triangle("util");
    panel.is_asked("a3's separator");
    panel.press(Action::Check);
    assert_eq!(panel.verdict().unwrap_err(), "Pick from the list, or choose “None”.");
    panel.pick("None");
    panel.solve("a3's separator", &["x1", "x2"]);
    assert_eq!(panel.scores()[0], "Separators 1 0 0");

    panel.pick("x1_cons_x3");
    panel.pick("None");
    panel.press(Action::Check);
    assert!(panel.verdict().unwrap_err().contains("x1_cons_x3 must still be counted"));
}

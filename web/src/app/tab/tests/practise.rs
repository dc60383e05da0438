//! What passes between Explore and Practise. The exercise itself is tested in `crate::practise`.

use dpop_engine::{Assignment, Example, Job, JobReply};
use dpop_formats::{Link, Mode, read_settings, write_settings};
use dpop_model::{Algorithm, Options};
use dpop_tutor::practice::{Exercise, Sheet};

use super::user::{TRIANGLE, User, assert_has};
use crate::app::state::Action;
use crate::questions::testing::{FakeWorker, phases};
use crate::workspace::Navigation;

fn exploring(algorithm: Algorithm, step: Option<&str>) -> User {
    let mut link = Link::new(TRIANGLE.to_owned());
    link.options.set_algorithm(algorithm);
    link.step = step.map(str::to_owned);
    User::at_link(&link.encode().unwrap())
}

/// The words of the step that Explore shows.
fn narration(user: &User) -> String {
    assert_eq!(user.tab.state.mode, Mode::Explore);
    let explore = &user.tab.state.explore;
    let words = &explore.run().unwrap().recording.narration[explore.cursor.step];
    format!("{} {}", words.headline, words.detail)
}

/// The exercise that the page's settings ask for, which must be in Practise.
fn exercise(user: &User) -> Exercise {
    assert_eq!(user.tab.state.mode, Mode::Practise);
    let settings = user.tab.state.practise.as_deref();
    settings.map(|settings| read_settings(settings).unwrap()).unwrap_or_default()
}

fn first_question(user: &User, exercise: Exercise) -> Sheet {
    let assignment = Assignment::new(user.text().to_owned(), Options::default(), exercise);
    let mut worker = FakeWorker::default();
    worker.send(Job::Practise(assignment, Vec::new()));
    let Some(JobReply::Practised(state)) = worker.reply() else { panic!("there is no exercise") };
    state.sheet.unwrap()
}

/// Practise leaves the facts out if it is handed plain DPOP, as its own tests show.
fn count_plain_questions(user: &User) -> usize {
    assert_eq!(user.options().algorithm, Algorithm::Dpop);
    first_question(user, Exercise { facts: false, ..exercise(user) }).total
}

#[test]
fn plain_dpop_and_the_phases_stay_for_another_example() {
    let mut user = exploring(Algorithm::Dpop, None);
    assert_has(narration(&user), "3 agents seek");
    user.act(Action::SetMode(Mode::Practise));
    assert_eq!(count_plain_questions(&user), 18);

    let settings = write_settings(&phases("util, value"));
    user.act(Action::Navigate(Navigation::Settings(Mode::Practise, settings)));
    let power_line = Example::named("power-line.lp").unwrap();
    user.act(Action::OpenExample(power_line.input()));
    assert_eq!(count_plain_questions(&user), 7);
}

#[test]
fn the_step_of_explore_outlasts_a_visit_to_practise_and_a_reload() {
    let mut user = exploring(Algorithm::Odpop, Some("good x3 1"));
    assert_has(narration(&user), "x3 sends a GOOD");
    user.act(Action::SetMode(Mode::Practise));
    assert_has(first_question(&user, exercise(&user)).prompt.question, "the root");
    user.act(Action::SetMode(Mode::Explore));
    assert_has(narration(&user), "x3 sends a GOOD");

    user.act(Action::SetMode(Mode::Practise));
    user.tab.keep();
    user.reload();
    assert_has(first_question(&user, exercise(&user)).prompt.question, "the root");
    user.act(Action::SetMode(Mode::Explore));
    assert_has(narration(&user), "x3 sends a GOOD");
}

#[test]
fn the_link_to_an_exercise_leads_to_the_run_of_asp_dpop() {
    let mut teacher = exploring(Algorithm::Odpop, Some("good x3 1"));
    teacher.act(Action::SetMode(Mode::Practise));
    let link = teacher.tab.state.shareable().unwrap().link("").unwrap();

    let mut student = User::at_link(&link);
    student.act(Action::SetMode(Mode::Explore));
    assert_eq!(student.options().algorithm, Algorithm::AspDpop);
    let agents = &student.tab.state.explore.run().unwrap().recording.agents;
    let names: Vec<&str> = agents.iter().map(|agent| agent.name.as_str()).collect();
    assert_eq!(names, ["a1", "a2", "a3"]);
}

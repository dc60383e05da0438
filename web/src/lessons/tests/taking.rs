//! Turning pages, answering, and coming back to a lesson.

use dpop_formats::Mode;
use dpop_model::Algorithm;

use super::user::{Focus, User};
use crate::lessons::action::{Action, Progress, Wanted};
use crate::workspace::Navigation;

const FINISHED: Progress = Progress { bookmark: 0, is_finished: true };

/// Each lesson's title, its number of pages, and an answer to its question.
const LESSONS: [(&str, usize, &str); 11] = [
    ("What a DCOP is", 6, "9"),
    ("Pseudo-trees", 6, "No constraint connects them"),
    ("UTIL: tables go up", 6, "33"),
    ("VALUE: decisions go down", 6, "1"),
    ("Facts, rules and pruning", 7, "24"),
    ("Width, and the other algorithms", 5, "1,000"),
    ("Programs as messages", 7, "216"),
    ("Search", 6, "There is no solution"),
    ("Local search", 5, "12"),
    ("Max-Sum", 5, "Costs come back and count again"),
    ("Modelling a story", 6, "Demo > Test"),
];

#[test]
fn each_lesson_leads_to_its_question_and_then_to_the_next_lesson() {
    let mut user = User::taking("What a DCOP is");
    assert!(!user.is_list_open);
    assert_eq!(user.focus, Some(Focus::Heading));
    for (title, pages, answer) in LESSONS {
        for page in 1..=pages {
            assert_eq!(user.heading(), format!("{title} · {page} of {pages}"));
            let view = user.steered_to();
            assert!(user.taken().is_about(&view.lp, &view.options));
            assert_eq!(view.step, user.taken().page().view.step);
            assert_eq!(view.compare.is_some(), view.mode == Mode::Compare);
            if page == pages - 1 {
                assert!(!user.answer(""));
                assert!(!user.taken().is_page_done());
                assert!(user.answer(answer), "{title}");
            }
            if page == pages {
                assert!(user.taken().page().text.starts_with("To sum up"));
            }
            user.go_on(1);
        }
    }
    assert!(user.state.taken.is_none());
    assert_eq!(user.focus, Some(Focus::Opener));

    user.visit_again();
    user.open_list();
    assert_eq!(user.state.files.len(), LESSONS.len());
    for (title, ..) in LESSONS {
        assert_eq!(user.progress_in(title), FINISHED, "{title}");
    }
}

#[test]
fn a_lesson_goes_on_where_it_was_left() {
    let mut user = User::taking("Pseudo-trees");
    user.go_on(2);
    let view = user.steered_to();

    user.visit_again();
    user.open_list();
    assert_eq!(user.progress_in("Pseudo-trees").bookmark, 2);
    user.choose("Pseudo-trees");
    assert_eq!(user.heading(), "Pseudo-trees · 3 of 6");
    assert!(user.taken().page().text.contains("hub is a pseudo-parent of a3"));
    assert_eq!(user.steered_to(), view);
}

#[test]
fn a_lesson_whose_question_is_skipped_is_not_finished() {
    let mut user = User::taking("What a DCOP is");
    user.go_on(5);
    assert_eq!(user.progress_in("What a DCOP is"), Progress { bookmark: 5, is_finished: false });
}

#[test]
fn a_bookmark_past_the_end_leads_to_the_last_page() {
    let mut user = User::default();
    user.storage.progress.entry("Pseudo-trees".to_owned()).or_default().bookmark = 99;
    user.choose("Pseudo-trees");
    assert_eq!(user.heading(), "Pseudo-trees · 6 of 6");
}

#[test]
fn what_another_tab_finishes_is_marked_in_this_one() {
    let mut user = User::default();
    user.open_list();
    user.storage.progress.insert("Search".to_owned(), FINISHED);
    user.act(Action::StorageChanged);
    assert_eq!(user.progress_in("Search"), FINISHED);
}

#[test]
fn an_answer_belongs_to_its_page_and_a_verdict_to_its_answer() {
    let mut user = User::taking("What a DCOP is");
    user.go_to_question();
    assert!(!user.answer("3"));
    user.act(Action::Answer("34".into()));
    assert_eq!(user.taken().verdict, None);
    user.act(Action::PreviousPage);
    user.go_on(1);
    assert_eq!(user.taken().answer, "");
}

#[test]
fn a_reload_resumes_the_open_lesson_without_steering_and_not_a_closed_one() {
    let mut user = User::taking("Facts, rules and pruning");
    user.go_on(2);
    user.reload();
    assert_eq!(user.heading(), "Facts, rules and pruning · 3 of 7");
    assert!(matches!(user.navigation, Some(Navigation::Tab(_))));
    assert_eq!(user.state.next_lesson().unwrap().title(), "Width, and the other algorithms");

    user.act(Action::Close);
    assert_eq!(user.focus, Some(Focus::Opener));
    user.reload();
    assert!(user.state.taken.is_none());
    assert!(user.storage.left_open.is_none());
}

#[test]
fn a_later_visit_can_go_on_with_the_lesson_that_was_left_open() {
    let mut user = User::taking("Pseudo-trees");
    user.go_on(1);
    user.visit_again();
    user.act(Action::Open(Some(Wanted::LeftOpen)));
    assert_eq!(user.heading(), "Pseudo-trees · 2 of 6");
}

#[test]
fn a_lesson_can_be_asked_for_by_the_name_of_its_file() {
    let mut user = User::default();
    user.act(Action::Open(Some(Wanted::File("4-value.toml"))));
    assert_eq!(user.heading(), "VALUE: decisions go down · 1 of 6");
}

#[test]
fn show_again_brings_back_the_run_that_the_page_is_about() {
    let mut user = User::taking("Facts, rules and pruning");
    let view = user.steered_to();
    let mut options = view.options.clone();
    options.set_algorithm(Algorithm::Dpop);
    assert!(!user.taken().is_about(&view.lp, &options));
    user.act(Action::ShowAgain);
    assert_eq!(user.steered_to(), view);
}

#[test]
fn back_turns_to_the_nearest_page_about_its_instance_or_closes_the_lesson() {
    let mut user = User::taking("Facts, rules and pruning");
    let first = user.steered_to();
    user.go_on(2);
    user.act(Action::ReturnTo(first.lp.clone()));
    assert_eq!(user.heading(), "Facts, rules and pruning · 2 of 7");
    assert_eq!(user.steered_to().lp, first.lp);

    user.focus = None;
    user.act(Action::ReturnTo("% Another instance".into()));
    assert!(user.state.taken.is_none());
    assert_eq!(user.focus, None);
    assert_eq!(user.progress_in("Facts, rules and pruning").bookmark, 1);
}

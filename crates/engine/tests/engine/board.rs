//! The board, and how a problem of hard constraints alone ends.

use dpop_engine::paint::Role;
use dpop_engine::{EXAMPLES, RunView};
use dpop_model::Algorithm;

use crate::support::{example, shapes, solved};
use crate::trying::score;

fn view(text: &str, algorithm: Algorithm) -> RunView {
    RunView::new(solved(text, algorithm).1)
}

#[test]
fn the_board_follows_each_algorithm_from_empty_to_its_solution() {
    for algorithm in Algorithm::all() {
        let run = view(example("routers"), algorithm);
        let last = run.recording.steps.len() - 1;
        assert_eq!(run.board(0).unwrap().spoken(), "The board: ");
        let end = run.board(last).unwrap().spoken();
        assert_eq!(end.matches(" = ").count(), 5, "{algorithm}");
        for pair in end.trim_start_matches("The board: ").split(", ") {
            let detail = &run.recording.narration[last].detail;
            let is_named =
                [",", " and", "."].iter().any(|after| detail.contains(&format!("{pair}{after}")));
            assert!(is_named, "{algorithm}: {pair} in {detail}");
        }
        let mut boards: Vec<_> = (0..=last).map(|step| run.board(step).unwrap().spoken()).collect();
        boards.dedup();
        assert!(boards.len() > 2, "{algorithm}");
    }
}

#[test]
fn four_queens_end_solved_under_each_complete_algorithm() {
    for algorithm in Algorithm::all() {
        let run = view(example("queens"), algorithm);
        if run.recording.descriptor().has_rounds() {
            continue;
        }
        let last = run.recording.steps.len() - 1;
        assert_eq!(
            run.recording.narration[0].headline,
            "4 agents seek values that no constraint forbids."
        );
        let words = &run.recording.narration[last];
        assert_eq!(words.headline, "Solved: no constraint is broken.");
        assert!(!words.detail.contains("utility"), "{}", words.detail);
        let solutions = ["q1 = 2, q2 = 4, q3 = 1, q4 = 3", "q1 = 3, q2 = 1, q3 = 4, q4 = 2"];
        let board = run.board(last).unwrap().spoken();
        assert!(solutions.iter().any(|solution| board.ends_with(solution)), "{algorithm}: {board}");
    }
}

#[test]
fn a_chessboard_has_dark_squares_and_a_line_for_each_attack() {
    let (mut engine, recording) = solved(example("queens"), Algorithm::AspDpop);
    let score = score(&mut engine, example("queens"), &[0, 2, 0, 3]);
    let shapes = shapes(&RunView::new(recording).board_trying(&score).unwrap().picture());
    let count = |role: Role| shapes.iter().filter(|shape| shape.role == role).count();
    // q1 attacks q3 along a column, and q4 along a diagonal.
    assert_eq!((count(Role::Square { is_dark: true }), count(Role::Attack)), (8, 2));
}

#[test]
fn at_each_step_of_any_algorithm_the_board_joins_just_the_queens_that_attack() {
    let mut attacks = 0;
    for algorithm in Algorithm::all() {
        let run = view(example("queens"), algorithm);
        for step in 0..run.recording.steps.len().min(150) {
            let board = run.board(step).unwrap();
            let spoken = board.spoken();
            let digits: Vec<_> = spoken.chars().filter_map(|letter| letter.to_digit(10)).collect();
            let queens: Vec<_> = digits.chunks(2).collect();
            let mut expected = 0;
            for (index, a) in queens.iter().enumerate() {
                let attacked =
                    |b: &&&[u32]| a[1] == b[1] || a[0].abs_diff(b[0]) == a[1].abs_diff(b[1]);
                expected += queens[..index].iter().filter(attacked).count();
            }
            let lines =
                shapes(&board.picture()).iter().filter(|shape| shape.role == Role::Attack).count();
            assert_eq!(lines, expected, "{algorithm}, step {step}: {spoken}");
            attacks += lines;
        }
    }
    assert!(attacks > 50, "{attacks}");
}

#[test]
fn only_a_shared_domain_has_a_board() {
    let has_board = |stem| view(example(stem), Algorithm::AspDpop).board(0).is_some();
    assert_eq!(
        ["meetings", "antennas", "sensors", "power-line"].map(has_board),
        [true, true, true, false]
    );
}

#[test]
fn each_example_has_a_thumbnail() {
    for example in EXAMPLES {
        let size = example.thumbnail().unwrap().bounds.size();
        assert!(size.x > 0.0 && size.y > 0.0, "{}", example.file);
    }
}

//! The engine solves the instance that it has just read, and a link or a draft solves its text.
//! The two must be the same run.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use dpop_engine::{Engine, File, Input, Reply, Request, SolveRequest};

fn engine() -> Engine {
    Engine::new(Rc::new(|| 0.0), Rc::new(|_| {}))
}

fn solve(engine: &mut Engine, text: &str) -> String {
    let request = SolveRequest { text: text.to_owned(), memory: 8 << 20, ..Default::default() };
    let Reply::Solved(result) = engine.handle(Request::Solve(request)) else { panic!() };
    // A warning or an error quotes the file in one case, and the text in the other.
    format!("{:?}", result.ok().map(|recording| (recording.steps, recording.narration)))
}

/// Compares the two runs of each file in the folder that opens, and says how many do.
fn check(folder: &Path) -> usize {
    let mut count = 0;
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let Ok(bytes) = std::fs::read(&path) else { continue };
        let mut first = engine();
        let input = Input::Files(vec![File::new("file", bytes)]);
        let Reply::Opened(Ok(opened)) = first.handle(Request::Open(input)) else { continue };
        let text = opened.content.unwrap().text;
        assert!(solve(&mut first, &text) == solve(&mut engine(), &text), "{path:?}");
        count += 1;
    }
    count
}

#[test]
fn a_file_gives_the_run_of_its_text() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    assert!(check(&root.join("tests/instances")) >= 3 && check(&root.join("static/examples")) >= 9);
}

#[test]
#[ignore = "needs DPOP_CORPUS"]
fn corpus_files_give_the_runs_of_their_texts() {
    let corpus = PathBuf::from(std::env::var_os("DPOP_CORPUS").unwrap());
    for folder in ["paper", "xcsp", "pydcop"] {
        assert!(check(&corpus.join(folder)) > 0, "{folder}");
    }
}

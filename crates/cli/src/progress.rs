//! The line that says what a long command is doing. It is drawn on standard error, after two
//! seconds, and only if that is a terminal.

use std::io::{self, IsTerminal};
use std::sync::{LazyLock, Once};
use std::time::Duration;

use console::Term;
use dpop_asp::format_bytes;
use dpop_solver::Progress;
use dpop_tutor::count;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::escape::one_line;

const DELAY: Duration = Duration::from_secs(2);

static LINE: LazyLock<ProgressBar> = LazyLock::new(|| {
    let style = ProgressStyle::with_template("{elapsed} {prefix}{wide_msg}");
    ProgressBar::hidden().with_style(style.expect("the template is valid"))
});

/// Says what is being done. The two seconds start at the first call.
pub(crate) fn show(activity: &str) {
    static STARTED: Once = Once::new();
    if !io::stderr().is_terminal() {
        return;
    }
    LINE.set_message(one_line(activity));
    STARTED.call_once(|| {
        std::thread::spawn(appear_after_delay);
    });
}

fn appear_after_delay() {
    std::thread::sleep(DELAY);
    LINE.set_draw_target(ProgressDrawTarget::term_like_with_hz(Box::new(Term::stderr()), 5));
    LINE.enable_steady_tick(Duration::from_millis(200));
}

/// Says which of several runs it is.
pub(crate) fn show_run(run: String) {
    LINE.set_prefix(run);
}

/// Says how far the agents have got.
pub(crate) fn show_agents(progress: &Progress) {
    // This is called often, and a short run should not pay for words that nobody sees.
    if LINE.is_hidden() && LINE.elapsed() < DELAY / 2 {
        return;
    }
    let Progress { tables, agents, rows, messages, memory, .. } = *progress;
    let done = match messages {
        0 => format!("{tables} of {} done, with {}", count(agents, "table"), count(rows, "row")),
        _ => format!("{} sent", count(messages, "message")),
    };
    let who = match &progress.turn {
        Some(agent) => format!("agent {agent} is at work"),
        None => "preparing".to_owned(),
    };
    show(&format!("{who}; {done}; {} in use", format_bytes(memory)));
}

/// Takes the line away while `print` runs.
pub(crate) fn suspend<T>(print: impl FnOnce() -> T) -> T {
    LINE.suspend(print)
}

pub(crate) fn finish() {
    LINE.finish_and_clear();
}

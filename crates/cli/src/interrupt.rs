//! Ctrl-C. During a search it ends the search, so that what was found can be printed. At any other
//! time, and when pressed twice, it ends the process.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use dpop_asp::Budget;
use signal_hook::consts::SIGINT;
use signal_hook::flag;

/// What a shell reports for a process that Ctrl-C has ended.
pub(crate) const EXIT_CODE: u8 = 130;

static WAS_PRESSED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

static ENDS_PROCESS: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
    let ends_process = Arc::new(AtomicBool::new(true));
    // Where no handler can be set, Ctrl-C keeps its usual meaning.
    let _ = register_handlers(&ends_process);
    ends_process
});

/// Handlers run in this order, so a press reads `ends_process` before it sets it for the next.
fn register_handlers(ends_process: &Arc<AtomicBool>) -> io::Result<()> {
    flag::register_conditional_default(SIGINT, ends_process.clone())?;
    flag::register(SIGINT, ends_process.clone())?;
    flag::register(SIGINT, WAS_PRESSED.clone())?;
    Ok(())
}

/// Runs `search`, which draws on `budget`.
pub(crate) fn interruptible<T>(budget: &Budget, search: impl FnOnce() -> T) -> T {
    budget.stop_when(was_pressed);
    ENDS_PROCESS.store(was_pressed(), Ordering::SeqCst);
    let found = search();
    ENDS_PROCESS.store(true, Ordering::SeqCst);
    found
}

pub(crate) fn was_pressed() -> bool {
    WAS_PRESSED.load(Ordering::SeqCst)
}

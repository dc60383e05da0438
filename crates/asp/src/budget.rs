//! The memory and time that an evaluation may use.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use crate::Span;

/// Milliseconds since any fixed moment. This crate has no clock of its own.
pub type Clock = Rc<dyn Fn() -> f64>;

/// The limit that stopped an evaluation.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Limit {
    /// Working memory, in bytes.
    #[error("the memory limit of {}", format_bytes(*.0))]
    Memory(u64),
    /// Running time, in seconds.
    #[error("the time limit of {0} s")]
    Time(f64),
    /// Rounds of a recursive rule.
    #[error("the limit of {0} rounds of recursion")]
    Rounds(u64),
    /// Nesting of a derived term.
    #[error("the limit of {0} levels of nesting")]
    Nesting(usize),
    /// Symbols in a derived term.
    #[error("the limit of {0} symbols in one term")]
    TermSize(usize),
    /// The browser or the system refused more memory, with so many bytes of the budget in use.
    #[error("the end of the memory that this device grants, with {} in use", format_bytes(*.0))]
    Allocation(u64),
    /// Counted steps of an attempt.
    #[error("the limit of {0} steps of work")]
    Work(u64),
    /// Rows of one predicate in an attempt.
    #[error("the limit of {0} rows")]
    Rows(usize),
    /// The user asked for it to stop.
    #[error("the user's request to stop")]
    Interrupted,
}

/// `4 GB`, `1.5 MB` or `300 bytes`, in powers of 1024.
pub fn format_bytes(bytes: u64) -> String {
    let units = [(1u64 << 40, "TB"), (1 << 30, "GB"), (1 << 20, "MB"), (1 << 10, "KB")];
    match units.into_iter().find(|&(size, _)| bytes >= size) {
        Some((size, unit)) => {
            format!("{} {unit}", (bytes as f64 * 10.0 / size as f64).round() / 10.0)
        }
        None => format!("{bytes} bytes"),
    }
}

/// A shared account of memory and time. Clones draw on the same account, and a table counts
/// against it for as long as the table exists.
#[derive(Clone)]
pub struct Budget(Rc<Account>);

struct Account {
    memory: u64,
    used: Cell<u64>,
    deadline: Option<Deadline>,
    /// The steps of work so far.
    work: Cell<u64>,
    /// How many steps there will be when the limits are next looked at.
    next_check: Cell<u64>,
    /// The allowance of the attempt in hand.
    allowance: Cell<Allowance>,
    /// The rule that is being evaluated.
    rule: Cell<Span>,
    listener: OnceCell<Box<dyn Fn(u64)>>,
    is_interrupted: OnceCell<Box<dyn Fn() -> bool>>,
}

/// The work that an attempt may do.
#[derive(Clone, Copy)]
struct Allowance {
    /// How many steps it was given.
    steps: u64,
    /// The count of all work at which those are used up.
    end: u64,
}

struct Deadline {
    clock: Clock,
    started: f64,
    seconds: f64,
}

/// Reading the clock costs as much as hundreds of join steps, so it is read rarely.
const WORK_PER_CLOCK_READING: u64 = 1 << 14;

impl Budget {
    /// A budget of `memory` bytes and, if given, so many seconds from now.
    pub fn new(memory: u64, time: Option<(f64, Clock)>) -> Self {
        let deadline = time.map(|(seconds, clock)| Deadline { started: clock(), clock, seconds });
        Self(Rc::new(Account {
            memory,
            used: Cell::new(0),
            deadline,
            work: Cell::new(0),
            next_check: Cell::new(WORK_PER_CLOCK_READING),
            allowance: Cell::new(Allowance { steps: u64::MAX, end: u64::MAX }),
            rule: Cell::new(Span::NONE),
            listener: OnceCell::new(),
            is_interrupted: OnceCell::new(),
        }))
    }

    /// A budget that never runs out.
    pub fn unlimited() -> Self {
        Self::new(u64::MAX, None)
    }

    /// Tells `listener` the bytes in use, again and again while work goes on. Only the first
    /// listener of a budget counts.
    pub fn report_to(&self, listener: impl Fn(u64) + 'static) {
        self.0.listener.get_or_init(|| Box::new(listener));
    }

    /// Ends the work with [`Limit::Interrupted`] soon after `is_interrupted` first says so.
    pub fn stop_when(&self, is_interrupted: impl Fn() -> bool + 'static) {
        self.0.is_interrupted.get_or_init(|| Box::new(is_interrupted));
    }

    /// Tells `listener` where the rule at work was written, as [`Budget::report_to`] would the
    /// bytes. It is [`Span::NONE`] while answer sets are searched for.
    pub fn report_rule_to(&self, listener: impl Fn(Span) + 'static) {
        // The account owns its listener, so a strong reference would keep both alive for ever.
        let account = Rc::downgrade(&self.0);
        self.report_to(move |_| {
            if let Some(account) = account.upgrade() {
                listener(account.rule.get());
            }
        });
    }

    pub(crate) fn begin_rule(&self, span: Span) {
        self.0.rule.set(span);
    }

    /// The steps of work that have been counted. They are the same on any machine.
    pub fn work_done(&self) -> u64 {
        self.0.work.get()
    }

    /// Runs `attempt`, in which work past so many `steps` reaches [`Limit::Work`].
    pub(crate) fn within<T>(&self, steps: u64, attempt: impl FnOnce() -> T) -> T {
        let end = self.work_done().saturating_add(steps);
        // An attempt inside another ends with whichever ends first.
        let outer = self.0.allowance.get();
        if end <= outer.end {
            self.0.allowance.set(Allowance { steps, end });
        }
        self.0.next_check.update(|next| next.min(end));
        let result = attempt();
        self.0.allowance.set(outer);
        result
    }

    /// Counts `amount` small steps of work, and now and then looks at the clock.
    ///
    /// # Errors
    /// If the time is up.
    #[inline]
    pub fn work(&self, amount: usize) -> Result<(), Limit> {
        let work = self.0.work.get() + amount as u64;
        self.0.work.set(work);
        if work < self.0.next_check.get() { Ok(()) } else { self.check_work(work) }
    }

    #[cold]
    fn check_work(&self, work: u64) -> Result<(), Limit> {
        let Allowance { steps, end } = self.0.allowance.get();
        self.0.next_check.set(end.min(work + WORK_PER_CLOCK_READING));
        if work > end { Err(Limit::Work(steps)) } else { self.check_time() }
    }

    /// Looks at the clock now.
    ///
    /// # Errors
    /// If the time is up, or the work was interrupted.
    pub fn check_time(&self) -> Result<(), Limit> {
        if let Some(listener) = self.0.listener.get() {
            listener(self.0.used.get());
        }
        if self.0.is_interrupted.get().is_some_and(|is_interrupted| is_interrupted()) {
            return Err(Limit::Interrupted);
        }
        match &self.0.deadline {
            Some(Deadline { clock, started, seconds }) if clock() - started > seconds * 1000.0 => {
                Err(Limit::Time(*seconds))
            }
            _ => Ok(()),
        }
    }

    /// Reserves `bytes` until the charge is dropped.
    ///
    /// # Errors
    /// If there are not that many left.
    pub fn charge(&self, bytes: u64) -> Result<MemoryReservation, Limit> {
        let mut charge = MemoryReservation { budget: self.clone(), bytes: 0 };
        charge.grow(bytes)?;
        Ok(charge)
    }

    /// Reserves `bytes` for as long as the budget lasts.
    ///
    /// # Errors
    /// If there are not that many left.
    pub fn keep(&self, bytes: u64) -> Result<(), Limit> {
        let mut charge = self.charge(bytes)?;
        charge.bytes = 0;
        Ok(())
    }

    /// The bytes that it allows in all.
    pub fn memory(&self) -> u64 {
        self.0.memory
    }

    /// How many more bytes may be charged.
    pub(crate) fn available(&self) -> u64 {
        self.0.memory - self.0.used.get()
    }

    pub(crate) fn out_of_memory(&self) -> Limit {
        Limit::Memory(self.0.memory)
    }

    /// The limit to report when the budget allows more memory, and the allocator does not.
    pub(crate) fn allocation_failed(&self) -> Limit {
        Limit::Allocation(self.0.used.get())
    }
}

/// Memory reserved from a budget.
pub struct MemoryReservation {
    budget: Budget,
    bytes: u64,
}

impl MemoryReservation {
    /// Reserves `bytes` more.
    ///
    /// # Errors
    /// If there are not that many left.
    pub fn grow(&mut self, bytes: u64) -> Result<(), Limit> {
        if bytes > self.budget.available() {
            return Err(self.budget.out_of_memory());
        }
        self.budget.0.used.update(|used| used + bytes);
        self.bytes += bytes;
        Ok(())
    }

    /// Reserves as much more as it takes to have `bytes`.
    ///
    /// # Errors
    /// If there are not that many left.
    pub fn grow_to(&mut self, bytes: u64) -> Result<(), Limit> {
        self.grow(bytes.saturating_sub(self.bytes))
    }

    pub(crate) fn shrink(&mut self, bytes: u64) {
        self.budget.0.used.update(|used| used - bytes);
        self.bytes -= bytes;
    }
}

impl Drop for MemoryReservation {
    fn drop(&mut self) {
        self.shrink(self.bytes);
    }
}

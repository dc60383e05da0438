//! Which exercise is taken up, and how the work on it is kept.
//!
//! Several tabs may have one exercise open, and they share the store. So a tab reads the store before
//! it writes. If the moves there are not those that it last saw, it takes the exercise up afresh.

use dpop_engine::{Assignment, Input, Job};
use dpop_tutor::practice::{Move, Score, Skill};

use super::assignment::Source;
use super::kept::{self, Kept};
use crate::questions::{self, Draft, Progress, Work};

pub(crate) enum Action {
    /// What the page has open, or `None` while it is in another mode.
    Follow(Option<Source>),
    Questions(questions::Action),
    /// Starts again, or takes that back.
    Restart,
    /// Asks for another instance like this one, made from this seed.
    Another(u64),
    /// That instance, or why there is none.
    Imitated(Result<Input, String>),
    /// Another tab has written to the store.
    StoreChanged,
    Loaded(Purpose, Option<Kept>),
    /// What [`Command::Store`] was to store, and whether there was room for it.
    Stored(Kept, bool),
    ScoresLoaded(Vec<Vec<(Skill, Score)>>),
}

/// What the page must do. It answers each use of the store at once, before any other action.
pub(crate) enum Command {
    Questions(questions::Command),
    /// Reads what is kept under this key, for [`Action::Loaded`].
    Load(Purpose, String),
    Store(String, Kept),
    /// Reads the scores of every exercise that is kept.
    LoadScores,
    /// Gives this job to a new worker, for [`Action::Imitated`].
    Imitate(Box<Job>),
    StopImitating,
    /// Has the page open an instance.
    Open(Input),
}

/// Why the store is read.
pub(crate) enum Purpose {
    /// To go on with the exercise that the page asks for.
    TakeUp,
    /// To go on with this exercise in its place, if 0.1.0 has begun it.
    TakeUpEarlier(Box<Assignment>),
    /// To see whether another tab has gone on.
    CatchUp,
    /// To store progress, unless another tab has gone on.
    Keep,
}

pub(super) struct State {
    pub questions: questions::State,
    source: Option<Source>,
    /// The exercise that the page asks for. The questions may be on one of 0.1.0 that stands for it.
    wanted: Option<Assignment>,
    /// What the exercise that has been taken up is kept under.
    key: String,
    /// See [`Kept::heeds_algorithm`].
    heeds_algorithm: bool,
    /// The moves that this tab last read from the store, or wrote to it.
    stored_moves: Vec<Move>,
    /// The draft as it was when it last came to be kept.
    last_draft: Option<Draft>,
    /// What Start again has set aside, until the next move.
    abandoned: Option<Work>,
    /// The scores of all exercises in this browser, once this one is finished.
    pub all_scores: Vec<Vec<(Skill, Score)>>,
    /// Why there is no other instance like this one.
    pub error: Option<String>,
    pub is_unsaved: bool,
}

impl State {
    pub(super) fn new() -> Self {
        Self {
            questions: questions::State::new(true),
            source: None,
            wanted: None,
            key: String::new(),
            heeds_algorithm: false,
            stored_moves: Vec::new(),
            last_draft: None,
            abandoned: None,
            all_scores: Vec::new(),
            error: None,
            is_unsaved: false,
        }
    }

    pub(super) fn update(&mut self, action: Action) -> Vec<Command> {
        match action {
            Action::Follow(source) => {
                self.source = source;
                self.follow()
            }
            Action::Questions(action) => self.update_questions(action),
            Action::Restart => self.restart(),
            Action::Another(seed) => match &self.source {
                Some(source) => vec![Command::Imitate(Box::new(source.imitation(seed)))],
                None => Vec::new(),
            },
            Action::Imitated(Ok(input)) => vec![Command::Open(input)],
            Action::Imitated(Err(error)) => {
                self.error = Some(error);
                Vec::new()
            }
            Action::StoreChanged => vec![Command::Load(Purpose::CatchUp, self.key.clone())],
            Action::Loaded(purpose, kept) => self.loaded(purpose, kept),
            Action::Stored(kept, had_room) => {
                self.is_unsaved = !had_room;
                if had_room {
                    self.stored_moves = kept.moves;
                }
                Vec::new()
            }
            Action::ScoresLoaded(mut all_scores) => {
                all_scores.retain(|scores| !scores.is_empty());
                self.all_scores = all_scores;
                Vec::new()
            }
        }
    }

    /// Whether [`Action::Restart`] would take back the one before it.
    pub(super) fn can_undo_restart(&self) -> bool {
        self.abandoned.is_some()
    }

    fn update_questions(&mut self, action: questions::Action) -> Vec<Command> {
        let is_progress = self.questions.is_advanced_by(&action);
        let mut commands: Vec<Command> =
            self.questions.update(action).into_iter().map(Command::Questions).collect();
        if is_progress {
            commands.push(Command::Load(Purpose::Keep, self.key.clone()));
        }
        commands
    }

    /// Looks for the work on the exercise that the page asks for, unless that is taken up already.
    fn follow(&mut self) -> Vec<Command> {
        let Some(source) = &self.source else { return Vec::new() };
        let wanted = source.assignment();
        if self.wanted.as_ref() == Some(&wanted) {
            return self.load_scores_if_finished();
        }
        self.key = kept::key(&wanted);
        self.wanted = Some(wanted);
        vec![Command::Load(Purpose::TakeUp, self.key.clone())]
    }

    fn loaded(&mut self, purpose: Purpose, kept: Option<Kept>) -> Vec<Command> {
        let is_behind = kept.as_ref().is_some_and(|kept| kept.moves != self.stored_moves);
        match purpose {
            Purpose::TakeUp => match kept {
                Some(kept) => self.take_up(self.wanted.clone(), kept),
                None => self.look_for_earlier(),
            },
            Purpose::TakeUpEarlier(earlier) => match kept {
                Some(kept) if kept.was_begun_in_first_release() => {
                    self.key = kept::key(&earlier);
                    self.take_up(Some(*earlier), kept)
                }
                _ => self.take_up(self.wanted.clone(), Kept::default()),
            },
            // A tab that was asleep has missed the event, and must not write over the other's work.
            Purpose::CatchUp | Purpose::Keep if is_behind => {
                self.wanted = None;
                self.follow()
            }
            Purpose::CatchUp => Vec::new(),
            Purpose::Keep => {
                let mut commands = self.keep(kept.is_some());
                commands.extend(self.load_scores_if_finished());
                commands
            }
        }
    }

    fn look_for_earlier(&mut self) -> Vec<Command> {
        match self.source.as_ref().and_then(Source::first_release_assignment) {
            Some(earlier) => {
                let key = kept::key(&earlier);
                vec![Command::Load(Purpose::TakeUpEarlier(Box::new(earlier)), key)]
            }
            None => self.take_up(self.wanted.clone(), Kept::default()),
        }
    }

    fn take_up(&mut self, assignment: Option<Assignment>, kept: Kept) -> Vec<Command> {
        self.heeds_algorithm = !kept.was_begun_in_first_release();
        self.stored_moves = kept.moves.clone();
        self.abandoned = None;
        let solvable = assignment.filter(|assignment| !assignment.text.is_empty());
        self.begin(solvable, Work { moves: kept.moves, draft: kept.draft })
    }

    fn restart(&mut self) -> Vec<Command> {
        let assignment = self.questions.assignment().map(|open| Assignment::clone(open));
        if let Some(abandoned) = self.abandoned.take() {
            return self.begin(assignment, abandoned);
        }
        let work = self.questions.work();
        if !work.moves.is_empty() {
            self.abandoned = Some(work);
        }
        self.begin(assignment, Work::default())
    }

    fn begin(&mut self, assignment: Option<Assignment>, work: Work) -> Vec<Command> {
        self.last_draft = work.draft.clone();
        self.error = None;
        let mut commands = vec![Command::StopImitating];
        commands.extend(self.update_questions(questions::Action::Begin(assignment, work)));
        commands
    }

    /// `has_entry` says whether the store has anything of this exercise.
    fn keep(&mut self, has_entry: bool) -> Vec<Command> {
        let Some(Progress { moves, scores, draft, .. }) = self.questions.progress() else {
            return Vec::new();
        };
        if !moves.is_empty() {
            self.abandoned = None;
        }
        let is_unchanged = moves == self.stored_moves && self.last_draft.as_ref() == Some(&draft);
        self.last_draft = Some(draft.clone());
        // An exercise that has only been looked at takes no place in the store.
        let is_only_looked_at = !has_entry && moves.is_empty() && draft.is_empty();
        if is_unchanged || is_only_looked_at {
            return Vec::new();
        }
        let heeds_algorithm = self.heeds_algorithm;
        let kept = Kept { moves, scores, draft: Some(draft), heeds_algorithm };
        vec![Command::Store(self.key.clone(), kept)]
    }

    fn load_scores_if_finished(&self) -> Vec<Command> {
        if self.questions.is_finished() { vec![Command::LoadScores] } else { Vec::new() }
    }
}

//! Any sequence of edits, half-typed boxes, links, Back, Undo and reloads leaves each draft with just
//! the edits that were made to it, and has the solver solve what is shown.
//!
//! The oracle is a model of a few lines, which knows nothing of documents, entries or keys.

use std::collections::BTreeMap;

use dpop_engine::Input;
use dpop_formats::{Field, Mode};
use dpop_layout::Point;
use dpop_model::{ConstraintId, SeededRng};

use super::user::{User, assert_has, link_to};
use crate::app::state::Action;
use crate::app::tab::has_copy;
use crate::app::tab::host::Host;
use crate::draw::Action::{Commit, Discard, Redo, Undo};
use crate::draw::Edit;

const SEEDS: u64 = 200;
const STEPS: usize = 40;
const NUMBERS: [&str; 6] = ["7", "-3", "88", "2.5", "0.25", "0"];
const NOT_NUMBERS: [&str; 2] = ["1O", "lots"];

/// Tables over x and y, and a rule that gives 2x + y.
#[derive(Clone, Debug, PartialEq)]
struct Drawing {
    /// The title, and then four cells for each table.
    boxes: Vec<String>,
    /// What stands in a box in place of that.
    refused: BTreeMap<usize, String>,
    agents: usize,
}

fn field(index: usize) -> Field {
    match index.checked_sub(1) {
        None => Field::Title,
        Some(cell) => Field::Cell(ConstraintId(cell / 4), (cell % 4 / 2, cell % 2)),
    }
}

impl Drawing {
    fn new(number: usize) -> Self {
        let mut boxes = vec![format!("Link {number}")];
        boxes.resize(1 + 4 * (1 + number % 3), number.to_string());
        Self { boxes, refused: BTreeMap::new(), agents: 2 }
    }

    /// The instance, which is right only for a drawing that has not been changed.
    fn text(&self) -> String {
        let mut text = format!("title(\"{}\"). variable(x;y). value((x;y),0..1).\n", self.boxes[0]);
        for table in 0..self.boxes.len() / 4 {
            let name = format!("t{table}");
            let number = &self.boxes[1];
            text +=
                &format!("constraint({name}). scope({name},(x;y)). {name}({number},0..1,0..1).\n");
        }
        text + "constraint(r). scope(r,(x;y)). r(2*A+B,A,B) :- value(x,A), value(y,B).\n"
    }

    fn optimum(&self) -> f64 {
        let mut best = f64::MIN;
        for cell in 0..4 {
            // The rule's 2x + y is just the number of the cell.
            let mut total = cell as f64;
            for number in self.boxes[1 + cell..].iter().step_by(4) {
                total += number.parse::<f64>().unwrap();
            }
            best = best.max(total);
        }
        best
    }

    /// The text in each box, and the number of agents.
    fn shown(&self) -> (Vec<String>, usize) {
        let mut texts = self.boxes.clone();
        for (&index, refused) in &self.refused {
            texts[index].clone_from(refused);
        }
        (texts, self.agents)
    }
}

/// What Draw shows, in the form of [`Drawing::shown`].
fn on_screen(user: &User) -> (Vec<String>, usize) {
    let boxes = 1 + 4 * (user.instance().constraints.len() - 1);
    ((0..boxes).map(|index| user.shown(&field(index))).collect(), user.instance().agents.len())
}

/// One for each time that a link was opened.
struct Work {
    original: Drawing,
    latest: Drawing,
    was_changed: bool,
    /// Whether it has been on screen since the last reload.
    is_remembered: bool,
}

struct Model {
    works: Vec<Work>,
    /// Which work, and how it stood. The last is on screen.
    done: Vec<(usize, Drawing)>,
    undone: Vec<(usize, Drawing)>,
    typing: Option<(usize, String)>,
}

impl Model {
    fn now(&self) -> &(usize, Drawing) {
        self.done.last().unwrap()
    }

    fn open(&mut self, drawing: Drawing) {
        self.works.push(Work {
            original: drawing.clone(),
            latest: drawing,
            was_changed: false,
            is_remembered: true,
        });
        self.return_to(self.works.len() - 1);
    }

    fn return_to(&mut self, work: usize) {
        self.works[work].is_remembered = true;
        self.done.push((work, self.works[work].latest.clone()));
        self.undone.clear();
    }

    fn change(&mut self, change: impl FnOnce(&mut Drawing)) {
        let (work, mut drawing) = self.now().clone();
        change(&mut drawing);
        if drawing != self.now().1 {
            self.done.push((work, drawing));
            self.undone.clear();
            self.note_latest();
        }
    }

    fn note_latest(&mut self) {
        let (work, drawing) = self.now().clone();
        self.works[work].was_changed |= drawing != self.works[work].original;
        self.works[work].latest = drawing;
    }

    fn commit(&mut self) {
        let Some((index, text)) = self.typing.take() else { return };
        self.change(|drawing| {
            if index > 0 && NOT_NUMBERS.contains(&&*text) {
                drawing.refused.insert(index, text);
            } else {
                drawing.refused.remove(&index);
                drawing.boxes[index] = text;
            }
        });
    }
}

struct Trial {
    user: User,
    model: Model,
    rng: SeededRng,
    /// The work that each entry of the browser's history last showed.
    entries: Vec<usize>,
}

impl Trial {
    fn new(seed: u64) -> Self {
        let mut model = Model { works: vec![], done: vec![], undone: vec![], typing: None };
        model.open(Drawing::new(0));
        let user = User::of(&model.now().1.text());
        Self { user, model, rng: SeededRng::new(seed), entries: vec![0] }
    }

    fn half_type(&mut self) {
        let index = self.rng.below(self.model.now().1.boxes.len());
        let texts = [&NUMBERS[..], &NOT_NUMBERS].concat();
        let text = texts[self.rng.below(texts.len())];
        if self.model.typing.as_ref().is_some_and(|(other, _)| *other != index) {
            self.model.commit();
        }
        self.model.typing = Some((index, text.to_owned()));
        let work = self.model.now().0;
        self.model.works[work].was_changed = true;
        self.user.half_type(field(index), text);
    }

    /// The user may go on typing in the old drawing while the next is being read.
    fn arrive(&mut self) {
        self.model.commit();
        if self.rng.chance(0.3) {
            self.half_type();
            self.model.commit();
        }
        self.user.wait();
        self.user.draw(Commit);
    }

    fn go(&mut self, by: isize) {
        let target = self.user.browser.at.get().checked_add_signed(by);
        let Some(target) = target.filter(|&at| at < self.user.browser.entry_count()) else {
            return;
        };
        self.user.start_going(by);
        let work = self.entries[target];
        // After a reload, an entry at which nothing was ever done is just its link.
        let is_plain_link =
            !has_copy(&self.user.browser.kept()) && !self.model.works[work].is_remembered;
        self.arrive();
        if is_plain_link {
            self.model.open(self.model.works[work].original.clone());
        } else {
            self.model.return_to(work);
        }
    }

    fn travel(&mut self, is_undo: bool) {
        self.model.commit();
        let Model { done, undone, .. } = &mut self.model;
        if is_undo && done.len() > 1 {
            undone.extend(done.pop());
        } else if !is_undo {
            done.extend(undone.pop());
        }
        self.model.note_latest();
        self.user.draw(if is_undo { Undo } else { Redo });
    }

    /// Does something at random, and says what.
    fn step(&mut self) -> &'static str {
        let moves = [
            "type", "type", "type", "type", "leave", "escape", "add", "link", "open", "back",
            "back", "forward", "undo", "undo", "redo", "reload", "pause", "run",
        ];
        let chosen = moves[self.rng.below(moves.len())];
        let fresh = Drawing::new(self.model.works.len());
        match chosen {
            "type" => self.half_type(),
            "leave" => {
                self.model.commit();
                self.user.draw(Commit);
            }
            "escape" => {
                if let Some((index, _)) = self.model.typing.take() {
                    self.model.change(|drawing| drop(drawing.refused.remove(&index)));
                    self.user.draw(Discard(field(index)));
                }
            }
            "add" => {
                self.model.commit();
                self.model.change(|drawing| drawing.agents += 1);
                self.user.edit(Edit::AddAgent(Point::new(self.rng.below(900) as f64, 0.0)));
            }
            "link" | "open" => {
                let link = link_to(&fresh.text());
                if chosen == "link" {
                    self.user.start_following(&link);
                } else {
                    self.user.start(Action::Open(Input::Link(link)));
                }
                self.arrive();
                self.model.open(fresh);
            }
            "back" => self.go(-1),
            "forward" => self.go(1),
            "undo" | "redo" => self.travel(chosen == "undo"),
            "reload" => {
                self.model.commit();
                self.model.done.drain(..self.model.done.len() - 1);
                self.model.undone.clear();
                let on_screen = self.model.now().0;
                for (index, work) in self.model.works.iter_mut().enumerate() {
                    work.is_remembered = index == on_screen;
                }
                let is_plain_link =
                    !has_copy(&self.user.browser.kept()) && !self.user.tab.is_outdated();
                self.user.reload();
                if is_plain_link {
                    self.model.open(self.model.now().1.clone());
                    self.model.done.remove(0);
                }
            }
            "pause" => drop(self.user.tab.keep()),
            _ => self.check_run(),
        }
        self.entries.resize(self.user.browser.entry_count(), 0);
        self.entries[self.user.browser.at.get()] = self.model.now().0;
        chosen
    }

    fn check_run(&mut self) {
        self.model.commit();
        let drawing = &self.model.now().1;
        assert_has(
            self.user.run(),
            &format!("The highest total utility is {}.", drawing.optimum()),
        );
        assert_eq!(self.user.tab.state.draw.left_out().is_some(), !drawing.refused.is_empty());
        self.user.act(Action::SetMode(Mode::Draw));
    }

    fn expected_on_screen(&self) -> (Vec<String>, usize) {
        let mut expected = self.model.now().1.shown();
        if let Some((index, text)) = &self.model.typing {
            expected.0[*index].clone_from(text);
        }
        expected
    }

    /// Closes the tab, and opens each of its drafts in a new one.
    fn check_drafts(&mut self, log: &str) {
        self.model.commit();
        self.user.tab.leave();
        let mut reader = User::of(&Drawing::new(0).text());
        let mut stored = Vec::new();
        for draft in self.user.drafts() {
            reader.act(Action::Open(Input::Draft(draft.encode(), String::new())));
            stored.push(on_screen(&reader));
        }
        // A work that is back at its start may have a draft, and any other must.
        let mut works: Vec<_> = self.model.works.iter().filter(|work| work.was_changed).collect();
        works.sort_by_key(|work| work.latest == work.original);
        for work in works {
            match stored.iter().position(|draft| *draft == work.latest.shown()) {
                Some(at) => drop(stored.remove(at)),
                None => assert_eq!(work.latest, work.original, "a draft is missing after {log}"),
            }
        }
        assert_eq!(stored, [], "these drafts are nobody's work, after {log}");
    }
}

#[test]
fn each_draft_has_just_its_own_edits_and_what_is_shown_is_solved() {
    let mut drafts = 0;
    let mut left_while_typing = 0;
    for seed in 0..SEEDS {
        let mut trial = Trial::new(seed);
        let mut log = format!("seed {seed}:");
        for _ in 0..STEPS {
            let was_typing = trial.model.typing.is_some();
            let work = trial.model.now().0;
            log += &format!(" {}", trial.step());
            assert_eq!(on_screen(&trial.user), trial.expected_on_screen(), "{log}");
            left_while_typing += u64::from(was_typing && work != trial.model.now().0);
        }
        trial.check_drafts(&log);
        drafts += trial.user.drafts().len() as u64;
    }
    assert!(drafts > 2 * SEEDS && left_while_typing > SEEDS, "the sequences are too tame");
}

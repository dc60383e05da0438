//! Reads what the user opens or types.

use std::cell::OnceCell;

use dpop_asp::{Budget, Clock, Diagnostic, Error, Sources};
use dpop_formats::{
    Attempt, Draft, Format, Link, Loaded, Mode, add_input, read, read_blank, read_lp, write_lp,
};
use dpop_model::{ConstraintGraph, Instance};

use crate::score::{self, Scorer};
use crate::view::ClashTable;
use crate::wire::{Content, Fault, File, Input, Opened, Score};

/// The page parses an instance itself in order to edit it, which must not take noticeable time.
const MAX_EDITABLE: usize = 1_000_000;
/// Half-typed rules can take any time, and nobody has asked for them to be read.
const TYPED_SECONDS: f64 = 3.0;

/// An instance, and what it was read from.
pub(crate) struct Parsed {
    /// The `.lp` text by which the page knows it.
    text: String,
    pub instance: Instance,
    pub sources: Sources,
    pub warnings: Vec<Diagnostic>,
    /// It is made when values are first tried, unless that fails.
    scorer: OnceCell<Result<Scorer, String>>,
}

impl Parsed {
    fn new(text: String, instance: Instance, sources: Sources, warnings: Vec<Diagnostic>) -> Self {
        Self { text, instance, sources, warnings, scorer: OnceCell::new() }
    }

    /// What the values of `attempt` come to, or why that cannot be said.
    pub(crate) fn score(&self, attempt: Attempt, clock: &Clock) -> Result<Score, String> {
        let budget = score::budget(clock);
        let scorer = self.scorer(&budget)?;
        if !scorer.accepts(&attempt) {
            return Err("These values belong to another instance.".to_owned());
        }
        scorer.score(attempt, &budget).map_err(|error| self.describe(error))
    }

    /// What a board needs in order to mark clashes. `None` if the constraints cannot be read.
    pub(crate) fn clash_tables(&self, clock: &Clock) -> Option<Vec<ClashTable>> {
        let budget = score::budget(clock);
        self.scorer(&budget).ok()?.clash_tables(&budget).ok()
    }

    fn scorer(&self, budget: &Budget) -> Result<&Scorer, String> {
        let make = || Scorer::new(&self.instance, budget).map_err(|error| self.describe(error));
        self.scorer.get_or_init(make).as_ref().map_err(String::clone)
    }

    fn describe(&self, error: Error) -> String {
        match error {
            Error::Limit { limit, .. } => format!("Reading the constraints reached {limit}."),
            Error::Invalid(errors) => self.sources.render(&errors),
        }
    }
}

/// It keeps what it has read last, which is nearly always what is solved next.
#[derive(Default)]
pub(crate) struct Reader {
    latest: Option<Parsed>,
}

impl Reader {
    /// The instance of a document.
    pub(crate) fn parsed(&mut self, name: &str, text: String) -> Result<&Parsed, String> {
        let parsed = match self.latest.take().filter(|latest| latest.text == text) {
            Some(latest) => latest,
            None => {
                let (sources, file) = one_source(name, text.clone());
                let Loaded { instance, warnings, .. } =
                    read_lp(&sources, &[file], None).map_err(|errors| sources.render(&errors))?;
                Parsed::new(text, instance, sources, warnings)
            }
        };
        Ok(self.latest.insert(parsed))
    }

    pub(crate) fn open(&mut self, input: Input) -> Result<Opened, String> {
        match input {
            Input::Files(files) => self.open_files(&files),
            Input::Link(address) => self.open_link(&address),
            Input::Draft(draft, view) => self.open_draft(&draft, &view),
        }
    }

    fn open_files(&mut self, files: &[File]) -> Result<Opened, String> {
        let mut sources = Sources::default();
        let mut doubts = Vec::new();
        let mut added = Vec::new();
        for file in files {
            let number = add_input(&mut sources, &file.name, &file.bytes, &mut doubts);
            added.push(number.map_err(|error| sources.render(&[error]))?);
        }
        // A long link may come as a file.
        if let [only] = added[..]
            && Link::begins(sources.text(only).trim())
        {
            return self.open_link(sources.text(only).trim());
        }
        let content = self.read(sources, &added, doubts, None).map_err(|fault| fault.text)?;
        let first = files.first().map_or("instance", |file| &file.name);
        let stem = first.rsplit_once('.').map_or(first, |(stem, _)| stem);
        Ok(opened(format!("{stem}.lp"), Some(content), Link::default()))
    }

    pub(crate) fn read_typed(&mut self, text: String, clock: &Clock) -> Result<Content, Fault> {
        let mut sources = Sources::default();
        let mut doubts = Vec::new();
        let file = add_input(&mut sources, "the text", text.as_bytes(), &mut doubts)
            .map_err(|error| Fault::new(&sources, 0, &[error]))?;
        let is_lp = Format::of(sources.text(file)) == Format::Lp;
        let time = if is_lp { Some((TYPED_SECONDS, clock.clone())) } else { None };
        self.read(sources, &[file], doubts, time)
    }

    /// A link whose instance has an error opens with that text to be mended.
    fn open_link(&mut self, address: &str) -> Result<Opened, String> {
        let mut view = Link::decode(address).map_err(|error| format!("error: {error}"))?;
        let name = "link.lp".to_owned();
        let text = std::mem::take(&mut view.lp);
        let Ok(content) = self.read_one("the link", text.clone()) else {
            return Ok(to_be_mended(name, text, view));
        };
        let Parsed { instance, sources, .. } = self.parsed("the link", content.text.clone())?;
        dpop_solver::check_options(instance, &view.options)
            .map_err(|errors| sources.render(&errors))?;
        Ok(opened(name, Some(content), view))
    }

    /// A draft always opens. If its instance cannot be read, that text is there to be mended.
    fn open_draft(&mut self, draft: &str, view: &str) -> Result<Opened, String> {
        let Draft { name, lp, typed, rules, entries, .. } =
            Draft::decode(draft).ok_or("error: this draft is damaged")?;
        let drawing = Link { mode: Mode::Draw, ..Link::default() };
        let view = Link::decode(view).unwrap_or(drawing);
        let opened = match self.read_one(&name, lp.clone()) {
            Ok(content) => opened(name, Some(content), view),
            Err(_) if read_blank(&lp).is_some() => {
                Opened { blank: Some(lp), ..opened(name, None, view) }
            }
            Err(_) => to_be_mended(name, lp, view),
        };
        Ok(Opened { typed: typed.or(opened.typed), rules, entries, ..opened })
    }

    fn read_one(&mut self, name: &str, text: String) -> Result<Content, Fault> {
        let (sources, file) = one_source(name, text);
        self.read(sources, &[file], Vec::new(), None)
    }

    /// `.lp` texts stay as they are. Another format becomes one, with its layout in it.
    fn read(
        &mut self,
        sources: Sources,
        files: &[u32],
        doubts: Vec<Diagnostic>,
        time: Option<(f64, Clock)>,
    ) -> Result<Content, Fault> {
        let Loaded { instance, warnings, .. } =
            read(&sources, files, time).map_err(|errors| Fault::new(&sources, 0, &errors))?;
        let rendered = sources.render(&[&doubts[..], &warnings].concat());
        let placed = with_positions(&instance);
        let plain = write_lp(&placed);
        let editable = if plain.len() <= MAX_EDITABLE { Some(plain.clone()) } else { None };
        let texts: Vec<&str> = files.iter().map(|&file| sources.text(file)).collect();
        let parsed = if texts.iter().all(|text| Format::of(text) == Format::Lp) {
            Parsed::new(texts.join("\n"), instance, sources, warnings)
        } else {
            // The warnings are about the other format, and not about the text that takes its place.
            Parsed::new(plain, placed, sources, Vec::new())
        };
        let text = parsed.text.clone();
        self.latest = Some(parsed);
        Ok(Content { text, editable, warnings: rendered })
    }
}

fn one_source(name: &str, text: String) -> (Sources, u32) {
    let mut sources = Sources::default();
    let file = sources.add(name, text);
    (sources, file)
}

fn opened(name: String, content: Option<Content>, view: Link) -> Opened {
    Opened { name, content, view, blank: None, typed: None, rules: Vec::new(), entries: Vec::new() }
}

fn to_be_mended(name: String, text: String, mut view: Link) -> Opened {
    view.mode = Mode::Draw;
    Opened { typed: Some(text), ..opened(name, None, view) }
}

fn with_positions(instance: &Instance) -> Instance {
    let mut placed = instance.clone();
    let points = dpop_layout::place_agents(instance, &ConstraintGraph::new(instance));
    for (agent, point) in placed.agents.iter_mut().zip(points) {
        agent.position = Some(point.rounded());
    }
    placed
}

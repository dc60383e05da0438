//! Solves a lesson's instance, and fills in what stands in braces.

use dpop_asp::{Clock, Sources};
use dpop_model::{Instance, Options};
use dpop_solver::{Conditions, Ending, Limits, Run, solve};

use super::numbers::number;

/// An instance, and its runs so far.
pub(super) struct Runs {
    pub text: String,
    instance: Instance,
    runs: Vec<Run>,
    limits: Limits,
    clock: Clock,
}

impl Runs {
    pub(super) fn new(text: String, limits: Limits, clock: Clock) -> Result<Self, String> {
        let mut sources = Sources::default();
        let file = sources.add("the instance", text.clone());
        let time = limits.seconds.map(|seconds| (seconds, clock.clone()));
        let loaded = dpop_formats::read_lp(&sources, &[file], time)
            .map_err(|errors| sources.render(&errors))?;
        Ok(Self { text, instance: loaded.instance, runs: Vec::new(), limits, clock })
    }

    /// The run with these `options`, which is made only once.
    pub(super) fn solve(&mut self, options: &Options) -> Result<&Run, String> {
        if let Some(known) = self.runs.iter().position(|run| run.options == *options) {
            return Ok(&self.runs[known]);
        }
        let conditions = Conditions::new(self.limits, self.clock.clone());
        let run = solve(&self.instance, options, conditions)
            .map_err(|mut errors| errors.swap_remove(0).message)?;
        if let Ending::Limit { .. } = *run.ending() {
            return Err(crate::describe_outcome(&run).headline);
        }
        Ok(self.runs.push_mut(run))
    }

    /// `text` on one line for each paragraph, with each `{…}` replaced. `{{` and `}}` are braces.
    pub(super) fn fill(&mut self, text: &str, options: &Options) -> Result<String, String> {
        let text = unwrap_paragraphs(text);
        let mut filled = String::new();
        let mut rest = text.as_str();
        while let Some((plain, after)) = rest.split_once('{') {
            filled += &plain.replace("}}", "}");
            if let Some(after) = after.strip_prefix('{') {
                filled += "{";
                rest = after;
                continue;
            }
            let (request, after) =
                after.split_once('}').ok_or("a `{` is not closed; write `{{` for a brace")?;
            match self.answer(request, options) {
                Ok(answer) => filled += &answer,
                Err(error) => return Err(format!("in `{{{request}}}`, {error}")),
            }
            rest = after;
        }
        Ok(filled + &rest.replace("}}", "}"))
    }

    /// `request` may start with another algorithm, as in `dpop: largest`.
    fn answer(&mut self, request: &str, options: &Options) -> Result<String, String> {
        let mut options = options.clone();
        let mut words: Vec<_> = request.split_whitespace().collect();
        if let Some(name) = words.first().and_then(|word| word.strip_suffix(':')) {
            let algorithm = name.parse().map_err(|_| format!("`{name}` is not an algorithm"))?;
            options.set_algorithm(algorithm);
            words.remove(0);
        }
        number(self.solve(&options)?, &words)
    }
}

/// `text` with one line for each paragraph.
fn unwrap_paragraphs(text: &str) -> String {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let paragraphs = lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
    let paragraphs: Vec<String> = paragraphs.map(|lines| lines.join(" ")).collect();
    paragraphs.join("\n")
}

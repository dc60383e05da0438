//! Lessons: pages of text, each of which sets the page to a step of a real run.
//!
//! A lesson is a TOML file, which `docs/teaching.md` describes. Its numbers are not written in
//! it, but asked of the run, as in `{optimum}`.

mod numbers;
mod runs;

use dpop_asp::Clock;
use dpop_formats::{Layout, Link, Mode};
use dpop_model::{Agents, Algorithm, Decimal, Encoding, Heuristic, Options, Parameters};
use dpop_solver::Limits;
use serde::{Deserialize, Serialize};

use runs::Runs;

/// A lesson as it is written.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Lesson {
    /// Its name in the list.
    pub title: String,
    /// One sentence on what it teaches.
    #[serde(default)]
    pub summary: String,
    /// What a page after the last question says, if there is to be one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    recap: Option<String>,
    #[serde(rename = "page")]
    pages: Vec<WrittenPage>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenPage {
    text: String,
    /// An example's file name, or the text of an `.lp` file. Without either, the last page's stays.
    example: Option<String>,
    instance: Option<String>,
    #[serde(default)]
    mode: Mode,
    #[serde(default)]
    layout: Layout,
    #[serde(default)]
    board: bool,
    step: Option<String>,
    agent: Option<String>,
    #[serde(default)]
    tab: Tab,
    #[serde(default)]
    algorithm: Algorithm,
    #[serde(default, skip_serializing_if = "Parameters::is_empty")]
    parameters: Parameters,
    agents: Option<Agents>,
    #[serde(default)]
    encoding: Encoding,
    #[serde(default)]
    heuristic: Heuristic,
    root: Option<String>,
    #[serde(default)]
    order: Vec<String>,
    #[serde(default)]
    constraints: bool,
    question: Option<Question>,
}

/// A view of an agent in the inspector.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Tab {
    /// Its tables, or whatever else it is working on.
    #[default]
    Table,
    /// Its generated programs.
    Program,
    /// Its specification module.
    Knowledge,
    /// What it has sent and received.
    Messages,
}

/// A question at the foot of a page.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Question {
    /// What is asked.
    pub text: String,
    /// What to pick from. Without any, the answer is typed.
    #[serde(default)]
    pub choices: Vec<String>,
    /// The right one.
    pub answer: String,
    /// What is said to a wrong answer.
    #[serde(default)]
    pub hint: String,
    /// What is said to the right one.
    #[serde(default)]
    pub explanation: String,
}

impl Question {
    /// Whether `typed` is the answer. Case, spaces, a full stop and the way a number is written do
    /// not matter. A typed answer may say what it is about, as in `x2 = 1`.
    pub fn accepts(&self, typed: &str) -> bool {
        let plain = without_case_and_spaces(typed);
        if self.is_answer(&plain) {
            return true;
        }
        let Some((subject, value)) = plain.rsplit_once('=') else { return false };
        self.choices.is_empty() && !subject.is_empty() && self.is_answer(value)
    }

    fn is_answer(&self, plain: &str) -> bool {
        let answer = without_case_and_spaces(&self.answer);
        let answer = answer.trim_end_matches('.');
        let plain = plain.trim_end_matches('.');
        plain == answer || as_number(answer).is_some_and(|right| as_number(plain) == Some(right))
    }

    /// The question with its numbers filled in.
    fn fill(&self, runs: &mut Runs, options: &Options) -> Result<Self, String> {
        let mut choices = Vec::new();
        for choice in &self.choices {
            choices.push(runs.fill(choice, options)?);
        }
        let filled = Self {
            text: runs.fill(&self.text, options)?,
            choices,
            answer: runs.fill(&self.answer, options)?,
            hint: runs.fill(&self.hint, options)?,
            explanation: runs.fill(&self.explanation, options)?,
        };
        let is_typed = filled.choices.is_empty();
        if is_typed || filled.choices.iter().any(|choice| filled.accepts(choice)) {
            Ok(filled)
        } else {
            Err(format!("the answer `{}` is none of the choices", filled.answer))
        }
    }
}

fn without_case_and_spaces(text: &str) -> String {
    text.split_whitespace().collect::<String>().to_lowercase()
}

/// Commas group the digits.
fn as_number(text: &str) -> Option<Decimal> {
    Decimal::parse(&text.replace(',', ""))
}

/// A page with its numbers filled in.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Page {
    /// What it says.
    pub text: String,
    /// What the page shows meanwhile.
    pub view: Link,
    /// Which view of the agent.
    pub tab: Tab,
    /// Whether the first few constraints are shown instead, side by side.
    #[serde(default)]
    pub constraints: bool,
    /// What it asks.
    pub question: Option<Question>,
}

impl Lesson {
    /// Reads a lesson's file.
    ///
    /// # Errors
    /// What is wrong with it, and where.
    pub fn parse(text: &str) -> Result<Self, String> {
        let lesson: Self =
            toml::from_str(text).map_err(|error| error.to_string().trim_end().to_owned())?;
        if lesson.pages.last().is_some_and(|page| page.question.is_some()) {
            Ok(lesson)
        } else {
            Err("its last page needs a [page.question]".to_owned())
        }
    }

    /// Solves what its pages show, and fills in their numbers. `example` gives an example's text.
    ///
    /// # Errors
    /// The first page that asks for something that its run does not have.
    pub fn pages(
        &self,
        example: &dyn Fn(&str) -> Option<String>,
        limits: Limits,
        clock: &Clock,
    ) -> Result<Vec<Page>, String> {
        let recap = self.recap_page();
        // The instance that the latest page showed, and its runs.
        let mut runs: Option<Runs> = None;
        let mut pages = Vec::new();
        for written in self.pages.iter().chain(&recap) {
            let number = pages.len() + 1;
            let on_page = |error: String| format!("page {number}: {error}");
            if let Some(text) = written.instance_text(example).map_err(on_page)? {
                runs = Some(Runs::new(text, limits, clock.clone()).map_err(on_page)?);
            }
            let Some(runs) = &mut runs else {
                return Err(on_page("it needs an `example` or an `instance`".to_owned()));
            };
            pages.push(written.fill(runs).map_err(on_page)?);
        }
        Ok(pages)
    }

    /// The recap stays with what the last page shows.
    fn recap_page(&self) -> Option<WrittenPage> {
        let text = self.recap.clone()?;
        let last = self.pages.last()?.clone();
        Some(WrittenPage { text, example: None, instance: None, question: None, ..last })
    }
}

impl WrittenPage {
    /// The text of the instance that it opens. `None` if it stays with the last page's.
    fn instance_text(
        &self,
        example: &dyn Fn(&str) -> Option<String>,
    ) -> Result<Option<String>, String> {
        let Some(name) = &self.example else { return Ok(self.instance.clone()) };
        if self.instance.is_some() {
            return Err("it has both an `example` and an `instance`".to_owned());
        }
        let text = example(name).ok_or(format!("there is no example `{name}`"))?;
        Ok(Some(text))
    }

    fn options(&self) -> Options {
        let mut options = Options::default();
        options.set_algorithm(self.algorithm);
        options.set_agents(self.agents.unwrap_or(options.agents));
        options.encoding = self.encoding;
        options.heuristic = self.heuristic;
        options.root = self.root.clone();
        options.parameters.clone_from(&self.parameters);
        options.order.clone_from(&self.order);
        options
    }

    fn fill(&self, runs: &mut Runs) -> Result<Page, String> {
        let options = self.options();
        let mut view = Link::new(String::new());
        view.lp = runs.text.clone();
        view.mode = self.mode;
        view.layout = self.layout;
        view.board = self.board;

        let run = runs.solve(&options)?;
        if let Some(step) = &self.step
            && run.find_step(step).is_none()
        {
            return Err(format!(
                "the run has no step `{step}`; steps are named like `util a2` or `end`"
            ));
        }
        view.step = self.step.clone();
        if let Some(name) = &self.agent {
            let agent = numbers::agent(run, name)?;
            view.agent = Some(run.instance[agent].name.to_string());
        }

        let text = runs.fill(&self.text, &options)?;
        let question = match &self.question {
            Some(question) => Some(question.fill(runs, &options)?),
            None => None,
        };
        view.options = options;
        Ok(Page { text, view, tab: self.tab, constraints: self.constraints, question })
    }
}

//! Lessons: pages of text, each of which sets the page to a step of a real run.
//!
//! A lesson is a TOML file, which `docs/teaching.md` describes. Its numbers are not written in
//! it, but asked of the run, as in `{optimum}`.

mod numbers;

use dpop_asp::Clock;
use dpop_formats::{Layout, Link, Mode};
use dpop_model::{Agents, Algorithm, Decimal, Encoding, Heuristic, Options, Parameters};
use dpop_solver::Limits;
use serde::{Deserialize, Serialize};

use numbers::Runs;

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
    /// Whether `typed` is the answer. Case, spaces and the way a number is written do not matter.
    pub fn accepts(&self, typed: &str) -> bool {
        let [typed, answer] = [typed, &self.answer]
            .map(|text| text.split_whitespace().collect::<String>().to_lowercase());
        let number = |text: &str| Decimal::parse(&text.replace(',', ""));
        typed == answer || number(&answer).is_some_and(|answer| number(&typed) == Some(answer))
    }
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
        let mut runs: Option<Runs> = None;
        let mut fill = |page: &WrittenPage| {
            let text = match (&page.example, &page.instance) {
                (Some(_), Some(_)) => {
                    return Err("it has both an `example` and an `instance`".to_owned());
                }
                (Some(name), None) => {
                    Some(example(name).ok_or(format!("there is no example `{name}`"))?)
                }
                (None, text) => text.clone(),
            };
            if let Some(text) = text {
                runs = Some(Runs::new(text, limits, clock.clone())?);
            }
            page.fill(runs.as_mut().ok_or("it needs an `example` or an `instance`")?)
        };
        // The recap stays with what the last page shows.
        let recap = self.recap.clone().zip(self.pages.last().cloned()).map(|(text, last)| {
            WrittenPage { text, example: None, instance: None, question: None, ..last }
        });
        let numbered = (1..).zip(self.pages.iter().chain(&recap));
        numbered
            .map(|(number, page): (usize, _)| {
                fill(page).map_err(|error| format!("page {number}: {error}"))
            })
            .collect()
    }
}

impl WrittenPage {
    fn fill(&self, runs: &mut Runs) -> Result<Page, String> {
        let mut options = Options::default();
        options.set_algorithm(self.algorithm);
        options.set_agents(self.agents.unwrap_or(options.agents));
        options.encoding = self.encoding;
        options.heuristic = self.heuristic;
        options.root = self.root.clone();
        options.parameters.clone_from(&self.parameters);
        options.order.clone_from(&self.order);
        let run = runs.solve(&options)?;
        if let Some(step) = self.step.as_ref().filter(|step| run.find_step(step).is_none()) {
            return Err(format!(
                "the run has no step `{step}`; steps are named like `util a2` or `end`"
            ));
        }
        let agent = self
            .agent
            .as_ref()
            .map(|name| numbers::agent(run, name).map(|id| run.instance[id].name.to_string()));
        let mut view = Link::new(String::new());
        view.agent = agent.transpose()?;
        view.step = self.step.clone();
        view.mode = self.mode;
        view.layout = self.layout;
        let mut fill = |text: &str| runs.fill(text, &options);
        let text = fill(&self.text)?;
        let question =
            self.question.as_ref().map(|Question { text, choices, answer, hint, explanation }| {
                let choices: Vec<String> =
                    choices.iter().map(|choice| fill(choice)).collect::<Result<_, _>>()?;
                let question = Question {
                    text: fill(text)?,
                    choices,
                    answer: fill(answer)?,
                    hint: fill(hint)?,
                    explanation: fill(explanation)?,
                };
                if question.choices.is_empty()
                    || question.choices.iter().any(|choice| question.accepts(choice))
                {
                    Ok(question)
                } else {
                    Err(format!("the answer `{}` is none of the choices", question.answer))
                }
            });
        view.lp = runs.text.clone();
        view.options = options;
        Ok(Page {
            text,
            view,
            tab: self.tab,
            constraints: self.constraints,
            question: question.transpose()?,
        })
    }
}

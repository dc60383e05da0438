//! The worker's side: it reads instances, solves them, and keeps the last run to answer questions.

mod agent;
mod listing;
mod overview;
mod tables;

use dpop_asp::{Clock, Sources};
use dpop_formats::{Format, Link, add_source, write_lp};
use dpop_model::generate::RandomGraph;
use dpop_model::{AgentId, ConstraintGraph, Options};
use dpop_solver::{Limits, Outcome, Run};

use crate::geometry;
use crate::wire::{AgentOutline, Input, Job, Opened, Recording, Reply, Request};

/// The page parses an instance itself in order to edit it, which must not take noticeable time.
const MAX_EDITABLE: usize = 400_000;

pub(crate) struct Engine {
    clock: Clock,
    run: Option<Run>,
}

impl Engine {
    pub(crate) fn new(clock: Clock) -> Self {
        Self { clock, run: None }
    }

    pub(crate) fn handle(&mut self, request: Request) -> Reply {
        match request {
            Request::Open(input) => Reply::Opened(open(input)),
            Request::Solve(job) => Reply::Solved(self.solve(job)),
            Request::Rehearse => {
                self.rehearse();
                Reply::Rehearsed
            }
            Request::Inspect(query) => {
                let sections = self.run.as_ref().map(|run| match query.agent {
                    Some(agent) => agent::inspect(run, agent, query),
                    None => overview::inspect(run, query.step),
                });
                Reply::Inspected(query, sections.unwrap_or_default())
            }
        }
    }

    /// Solves one of the paper's random graphs, with some tens of thousands of rows. Some code is
    /// called just once in a run, so it takes a second run to make all of it hot.
    fn rehearse(&self) {
        let graph =
            RandomGraph { variables: 15, agents: 5, domain: 6, density: 0.6, tightness: 0.45 };
        let Ok(text) = graph.generate(4).map(|instance| write_lp(&instance)) else { return };
        for loaded in (0..2).flat_map(|_| dpop_formats::read_text("rehearsal", &text)) {
            let limits = Limits { memory: 64 << 20, seconds: None };
            drop(dpop_solver::solve(
                &loaded.instance,
                &Options::default(),
                limits,
                self.clock.clone(),
            ));
        }
    }

    fn solve(&mut self, job: Job) -> Result<Recording, String> {
        let Job { name, text, edited, options, memory } = job;
        // The old tables go first, so that the new run has the memory to itself.
        self.run = None;
        let mut sources = Sources::default();
        let file = sources.add(&name, text);
        let loaded =
            dpop_formats::read(&sources, &[file]).map_err(|errors| sources.render(&errors))?;
        let run = dpop_solver::solve(
            &loaded.instance,
            &options,
            Limits { memory, seconds: None },
            self.clock.clone(),
        );
        let run = self.run.insert(run.map_err(|errors| sources.render(&errors))?);

        let instance = &run.instance;
        let agents = instance
            .agent_ids()
            .zip(instance.variables_by_owner())
            .zip(geometry::place_agents(instance, &run.graph));
        let outline = |((id, variables), position): ((AgentId, _), _)| AgentOutline {
            name: instance[id].name.to_string(),
            variables,
            neighbours: run.graph.neighbours(id),
            position,
        };
        Ok(Recording {
            agents: agents.map(outline).collect(),
            variables: instance
                .variables
                .iter()
                .map(|variable| variable.name.to_string())
                .collect(),
            edges: run.graph.edges().collect(),
            events: run.events.clone(),
            narration: dpop_tutor::narrate(run).collect(),
            keys: run.events.iter().map(|event| event.key(instance)).collect(),
            culprit: match run.outcome {
                Outcome::Optimal { .. } => None,
                Outcome::Infeasible { agent } => Some(agent),
                Outcome::Limit { agent, .. } => agent,
            },
            warnings: sources
                .render(&[if edited { &loaded.warnings[..] } else { &[] }, &run.warnings].concat()),
        })
    }
}

fn open(input: Input) -> Result<Opened, String> {
    let mut sources = Sources::default();
    let (name, files, link) = match input {
        Input::Link(address) => {
            let link = Link::decode(&address).map_err(|error| format!("error: {error}"))?;
            ("link.lp".to_owned(), vec![sources.add("the link", link.lp.clone())], link)
        }
        Input::Files(files) => {
            let added = files.iter().map(|file| add_source(&mut sources, &file.name, &file.bytes));
            let added =
                added.collect::<Result<_, _>>().map_err(|error| sources.render(&[error]))?;
            let first = files.first().map_or("instance", |file| &file.name);
            (
                format!("{}.lp", first.rsplit_once('.').map_or(first, |(stem, _)| stem)),
                added,
                Link::default(),
            )
        }
    };
    let mut loaded =
        dpop_formats::read(&sources, &files).map_err(|errors| sources.render(&errors))?;
    let instance = &mut loaded.instance;
    dpop_solver::check_options(instance, &link.options)
        .map_err(|errors| sources.render(&errors))?;
    let positions = geometry::place_agents(instance, &ConstraintGraph::new(instance));
    for (agent, point) in instance.agents.iter_mut().zip(positions) {
        agent.position = Some(point.rounded());
    }
    let plain = write_lp(instance);
    let editable = (plain.len() <= MAX_EDITABLE).then(|| plain.clone());
    let text = match loaded.format {
        Format::Lp => files.iter().map(|&file| sources.text(file)).collect::<Vec<_>>().join("\n"),
        _ => plain,
    };
    let Link { options, mode, step, .. } = link;
    Ok(Opened {
        name,
        text,
        editable,
        warnings: sources.render(&loaded.warnings),
        options,
        mode,
        step,
    })
}

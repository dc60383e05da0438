//! Reads what the user opens or types.

use dpop_asp::{Clock, Sources};
use dpop_formats::{Format, Link, Loaded, add_source, write_lp};
use dpop_model::ConstraintGraph;

use crate::geometry;
use crate::wire::{Content, Fault, Input, Opened};

/// The page parses an instance itself in order to edit it, which must not take noticeable time.
const MAX_EDITABLE: usize = 400_000;
/// Half-typed rules can take any time, and nobody has asked for them to be read.
const TYPED_SECONDS: f64 = 3.0;

pub(super) fn open(input: Input) -> Result<Opened, String> {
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
    let loaded = dpop_formats::read(&sources, &files).map_err(|errors| sources.render(&errors))?;
    dpop_solver::check_options(&loaded.instance, &link.options)
        .map_err(|errors| sources.render(&errors))?;
    let Link { options, mode, step, .. } = link;
    Ok(Opened { name, content: content(loaded, &sources, &files), options, mode, step })
}

pub(super) fn read_typed(text: String, clock: &Clock) -> Result<Content, Fault> {
    let mut sources = Sources::default();
    let file = sources.add("the text", text);
    let loaded = dpop_formats::read_within(&sources, &[file], Some((TYPED_SECONDS, clock.clone())));
    Ok(content(loaded.map_err(|errors| Fault::new(&sources, file, &errors))?, &sources, &[file]))
}

fn content(mut loaded: Loaded, sources: &Sources, files: &[u32]) -> Content {
    let instance = &mut loaded.instance;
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
    Content { text, editable, warnings: sources.render(&loaded.warnings) }
}

//! An instance in another program's format.

use dpop_asp::{Budget, Clock, Sources};
use dpop_formats::{Target, read, write};

use crate::wire::Export;

/// For turning rules into tables.
const MEMORY: u64 = 512 << 20;
const SECONDS: f64 = 20.0;

pub(super) fn instance(
    name: &str,
    text: String,
    format: &str,
    clock: &Clock,
) -> Result<Export, String> {
    let target: Target =
        format.parse().map_err(|_| format!("error: `{format}` is not a format"))?;
    let mut sources = Sources::default();
    let file = sources.add(name, text);
    let loaded = read(&sources, &[file], None).map_err(|errors| sources.render(&errors))?;
    let budget = Budget::new(MEMORY, Some((SECONDS, clock.clone())));
    let written = write(&loaded.instance, target, &budget)
        .map_err(|error| sources.render(&error.diagnostics()))?;
    Ok(Export {
        name: format!("{}.{}", name.trim_end_matches(".lp"), target.extension()),
        text: written.text,
        warnings: sources.render(&[loaded.warnings, written.warnings].concat()),
    })
}

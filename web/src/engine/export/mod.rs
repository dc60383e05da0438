//! Texts that leave the page.

mod program;
mod solution;
mod table;

use super::Converter;
use super::inspect::Inspector;
use crate::wire::{Export, Wanted};

const CHANGED: &str = "The run has changed since.";

pub(super) fn export(
    wanted: Wanted,
    last: Option<&Inspector>,
    convert: &Converter,
) -> Result<Export, String> {
    match wanted {
        Wanted::Instance { name, text, format } => {
            let [text, warnings] = convert(&name, text, &format)?;
            let extension = format.parse().map_or("txt", dpop_formats::Target::extension);
            Ok(Export {
                name: format!("{}.{extension}", name.trim_end_matches(".lp")),
                text,
                warnings,
            })
        }
        Wanted::Program(id) => program::program(&last.ok_or(CHANGED)?.run, id),
        Wanted::Table { query, section, latex } => {
            table::table(last.ok_or(CHANGED)?, query, section, latex)
        }
        Wanted::Solution => solution::solution(last.ok_or(CHANGED)?),
    }
}

//! Texts that leave the page.

mod instance;
mod program;
mod solution;
mod table;

use dpop_asp::Clock;

use crate::inspect::Inspector;
use crate::wire::{Export, ExportRequest};

const CHANGED: &str = "The run has changed since.";

pub(crate) fn export(
    wanted: ExportRequest,
    last: Option<&Inspector>,
    clock: &Clock,
) -> Result<Export, String> {
    match wanted {
        ExportRequest::Instance { name, text, format } => {
            instance::instance(&name, text, &format, clock)
        }
        ExportRequest::Program(id) => program::program(&last.ok_or(CHANGED)?.run, id),
        ExportRequest::Table { query, section, latex } => {
            table::table(last.ok_or(CHANGED)?, query, section, latex)
        }
        ExportRequest::Solution => solution::solution(last.ok_or(CHANGED)?),
    }
}

//! The page's own budgets. The script prints its tables itself.

use anyhow::Result;

use crate::shell::{Run, command};
use crate::{site, tools};

pub(super) fn run() -> Result<()> {
    let chromium = tools::chromium()?;
    site::build()?;
    command("node tests/browser/budgets.mjs").env("CHROMIUM", chromium).run()
}

//! What is said before a run whose tables are in doubt.

use dpop_solver::Forecast;
use dpop_tutor::{Remedy, describe_narrowing, describe_width, warn_of_width};

use crate::escape::one_line;
use crate::failure::tell;
use crate::remedies::flags_for;

/// A run that is hopeless ends at once, and its ending says why.
pub(crate) fn tell_forecast(forecast: &Forecast) {
    let mut lines = Vec::new();
    if let Some(narrowing) = describe_narrowing(forecast) {
        lines.push(format!("note: {narrowing}"));
        lines.push("  = help: to ask for that tree: --heuristic narrow".to_owned());
    }
    if forecast.is_wide() && !forecast.is_hopeless {
        let words = warn_of_width(&forecast.width);
        lines.push(format!("warning: {} {}", words.headline, words.detail));
        let help = |aim: &str, remedy| format!("  = help: {aim}: {}", flags_for(remedy));
        lines.push(help("to send programs in place of large tables", Remedy::Programs));
        if let Some(width) = &forecast.narrower {
            let aim = format!(
                "for a narrower tree ({}), with no --root or --order",
                describe_width(width)
            );
            lines.push(help(&aim, Remedy::NarrowTree));
        }
    }
    tell(&lines.iter().map(|line| one_line(line)).collect::<Vec<_>>().join("\n"));
}

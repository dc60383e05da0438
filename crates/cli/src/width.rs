//! The warning before a run whose tables may be too large, with the flags that would avoid them.

use dpop_model::{Instance, Options};
use dpop_solver::{WideTree, descriptors, wide_tree};
use dpop_tutor::{describe_width, warn_of_width};

use crate::escape::one_line;
use crate::failure::tell;

pub(crate) fn warn_if_wide(instance: &Instance, options: &Options) {
    let Some(WideTree { width, narrower, .. }) = wide_tree(instance, options) else { return };
    let words = warn_of_width(&width);
    let mut lines = vec![format!("warning: {} {}", words.headline, words.detail)];
    for other in descriptors().filter(|other| other.sends_programs()) {
        lines.push(format!(
            "  = help: to send programs in place of large tables: --algorithm {}",
            other.algorithm
        ));
    }
    lines.push(match narrower {
        Some((order, width)) => {
            let instead = if options.root.is_some() { ", without --root" } else { "" };
            format!(
                "  = help: for a narrower tree ({}){instead}: --order {}",
                describe_width(&width),
                for_shell(&order.join(","))
            )
        }
        None => "  = help: none of the orders that were tried for --order gives a narrower tree"
            .to_owned(),
    });
    tell(&lines.iter().map(|line| one_line(line)).collect::<Vec<_>>().join("\n"));
}

/// `word` as it must be typed to be one argument.
fn for_shell(word: &str) -> String {
    if word.chars().all(|letter| letter.is_alphanumeric() || "_,".contains(letter)) {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

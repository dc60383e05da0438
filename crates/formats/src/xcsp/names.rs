//! FRODO's schema allows few names. One that our writer had to change is kept beside its ID, in a
//! processing instruction, which other tools skip: `<?dpop-name room_a "Room A"?>`.

use dpop_asp::Diagnostic;
use maud::{Markup, PreEscaped};
use rustc_hash::FxHashMap;

use super::xml::Xml;

const TARGET: &str = "dpop-name";

/// The instruction that keeps `name` for `id`, which must be one that the schema allows.
pub(crate) fn instruction(id: &str, name: &str) -> Markup {
    // XML has no entities inside an instruction. So JSON's escapes stand for all that could end
    // the string or the instruction, or that XML cannot hold.
    let mut escaped = String::new();
    for letter in name.chars() {
        if letter.is_control() || "\"\\>\u{fffe}\u{ffff}".contains(letter) {
            escaped += &format!("\\u{:04x}", u32::from(letter));
        } else {
            escaped.push(letter);
        }
    }
    PreEscaped(format!("<?{TARGET} {id} \"{escaped}\"?>"))
}

/// The name for each ID that has one.
pub(super) fn originals<'a>(xml: &'a Xml) -> Result<FxHashMap<&'a str, String>, Diagnostic> {
    let damaged = format!("`{TARGET}` needs an ID, and a name as a string of JSON");
    xml.instructions(TARGET)
        .map(|word| id_and_name(word.text).ok_or_else(|| word.error(&damaged)))
        .collect()
}

fn id_and_name(instruction: &str) -> Option<(&str, String)> {
    let (id, json) = instruction.split_once(' ')?;
    let name: String = serde_json::from_str(json).ok()?;
    // No `.lp` file could hold such a name.
    if name.contains(['\r', '\0']) {
        return None;
    }
    Some((id, name))
}

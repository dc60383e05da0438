//! The files in a zip of hand-ins, as course systems make them.

use std::io::{Cursor, Read};

use zip::ZipArchive;

/// A hand-in has a few hundred bytes, and a zip inside a zip a few hundred of those.
const MAX_ENTRY: u64 = 8 << 20;
/// What may be unpacked from one file, in all.
pub(crate) const MAX_UNPACKED: u64 = 256 << 20;
const MAX_DEPTH: usize = 2;

/// Gets each file's name, and its content or why that cannot be read.
type Visitor<'a> = dyn FnMut(&str, Result<&[u8], String>) + 'a;

/// Visits the file, or if it is a zip, each file in it until so many bytes of `room` are used up.
pub(crate) fn visit(name: &str, bytes: &[u8], mut room: u64, visitor: &mut Visitor) {
    visit_within(name, bytes, MAX_DEPTH, &mut room, visitor);
}

fn visit_within(name: &str, bytes: &[u8], depth: usize, room: &mut u64, visitor: &mut Visitor) {
    if depth == 0 || !is_zip(bytes) {
        return visitor(name, Ok(bytes));
    }
    let mut zip = match ZipArchive::new(Cursor::new(bytes)) {
        Ok(zip) if zip.is_empty() => return visitor(name, Err("this zip is empty".to_owned())),
        Ok(zip) => zip,
        Err(error) => return visitor(name, Err(format!("this zip is damaged: {error}"))),
    };
    for index in 0..zip.len() {
        let path = zip.name_for_index(index).unwrap_or_default();
        // macOS adds files of its own.
        if path.ends_with('/') || path.starts_with("__MACOSX/") || path.ends_with(".DS_Store") {
            continue;
        }
        if *room == 0 {
            let cause = "the rest of this zip is left out, because it unpacks to over 256 MB";
            return visitor(name, Err(cause.to_owned()));
        }
        let path = format!("{name}/{path}");
        let mut content = Vec::new();
        let entry = zip.by_index(index).map_err(std::io::Error::from);
        let read = entry.and_then(|entry| entry.take(MAX_ENTRY + 1).read_to_end(&mut content));
        *room = room.saturating_sub(content.len() as u64);
        match read {
            Ok(length) if length as u64 > MAX_ENTRY => {
                visitor(&path, Err("it is too large to be a hand-in".to_owned()))
            }
            Ok(_) => visit_within(&path, &content, depth - 1, room, visitor),
            Err(error) => visitor(&path, Err(format!("it cannot be unpacked: {error}"))),
        }
    }
}

/// A zip starts with its first file, or if it is empty, with the end of its directory.
fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

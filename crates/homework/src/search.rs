//! Finds the hand-ins in a file as it really arrives: a text, a mail, a word processor's document,
//! or a course system's zip of those.

use std::io::{self, Cursor, Read};

use dpop_asp::format_bytes;
use dpop_formats::{MAX_INPUT, decode};
use mail_parser::decoders::html::html_to_text;
use mail_parser::mailbox::mbox::MessageIterator;
use mail_parser::{MessageParser, MimeHeaders};
use serde::{Deserialize, Serialize};
use zip::ZipArchive;

use crate::HandIn;

/// A hand-in has a few hundred bytes, and a zip inside a zip a few hundred of those.
const MAX_ENTRY: u64 = 8 << 20;
/// A course system's zip may hold a student's zip, and that a document.
const MAX_DEPTH: usize = 3;
/// Where Word and OpenDocument keep their text. Both kinds of document are zips.
const DOCUMENT_TEXTS: [&str; 2] = ["word/document.xml", "content.xml"];
/// The extensions of files whose text is drawn, and cannot be read.
const PICTURES: [&str; 7] = ["pdf", "png", "jpg", "jpeg", "heic", "gif", "webp"];
/// What operating systems put into folders and zips.
const CLUTTER: [&str; 4] = ["__MACOSX", ".DS_Store", "Thumbs.db", "desktop.ini"];

type Zip<'a> = ZipArchive<Cursor<&'a [u8]>>;

/// Why there is nothing to mark. The later kinds tell a lecturer more.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Fault {
    NoHandIn,
    /// The file cannot be searched, for this cause.
    Unreadable(String),
    /// There is a hand-in, which has this wrong with it.
    Refused(String),
}

impl Fault {
    pub(crate) fn cause(&self) -> &str {
        match self {
            Self::NoHandIn => "there is no hand-in in it",
            Self::Unreadable(cause) | Self::Refused(cause) => cause,
        }
    }
}

/// What one file holds. That is at least one hand-in or fault.
pub(crate) struct Found {
    /// The file's name, after those of the folders and zips around it.
    pub path: String,
    pub contents: Vec<Result<HandIn, Fault>>,
}

/// Searches the file, or if it is a zip, each file in it until so many bytes of `room` are unpacked.
pub(crate) fn search(path: &str, bytes: &[u8], room: u64) -> Vec<Found> {
    let mut search = Search { room, found: Vec::new() };
    if bytes.len() > MAX_INPUT {
        let limit = format_bytes(MAX_INPUT as u64);
        search.give_up(path, format!("it has over {limit}: unpack it, and mark its folder"));
    } else if !is_clutter(path) {
        search.file(path, bytes, MAX_DEPTH);
    }
    search.found
}

struct Search {
    room: u64,
    found: Vec<Found>,
}

impl Search {
    fn file(&mut self, path: &str, bytes: &[u8], depth: usize) {
        if depth > 0 && is_zip(bytes) {
            match ZipArchive::new(Cursor::new(bytes)) {
                Ok(zip) => self.zip(path, zip, depth - 1),
                Err(error) => self.give_up(path, format!("this zip is damaged: {error}")),
            }
        } else if depth > 0 && is_mail(bytes) {
            let contents = self.mails(bytes, depth - 1);
            self.add(path, contents);
        } else {
            self.add(path, hand_ins(bytes));
        }
    }

    fn zip(&mut self, path: &str, mut zip: Zip, depth: usize) {
        if let Some(index) = DOCUMENT_TEXTS.iter().find_map(|name| zip.index_for_name(name)) {
            // A word processor may break the hand-in up with tags anywhere.
            match self.unpack(&mut zip, index) {
                Ok(markup) => self.add(path, hand_ins(html_to_text(&decode(&markup).0).as_bytes())),
                Err(cause) => self.give_up(path, cause),
            }
            return;
        }
        let found_before = self.found.len();
        for index in 0..zip.len() {
            // Some programs on Windows write backslashes.
            let name = zip.name_for_index(index).unwrap_or_default().replace('\\', "/");
            if name.ends_with('/') || is_clutter(&name) {
                continue;
            }
            let inner_path = format!("{path}/{name}");
            // A picture is not unpacked, because it would only use up the room.
            let content =
                if is_picture(&name) { Ok(Vec::new()) } else { self.unpack(&mut zip, index) };
            match content {
                Ok(content) => self.file(&inner_path, &content, depth),
                Err(cause) => self.give_up(&inner_path, cause),
            }
        }
        if self.found.len() == found_before {
            self.give_up(path, "this zip is empty".to_owned());
        }
    }

    fn unpack(&mut self, zip: &mut Zip, index: usize) -> Result<Vec<u8>, String> {
        if self.room == 0 {
            return Err("its zip holds too much: unpack that, and mark its folder".to_owned());
        }
        let mut content = Vec::new();
        let entry = zip.by_index(index).map_err(io::Error::from);
        let read = entry.and_then(|entry| entry.take(MAX_ENTRY + 1).read_to_end(&mut content));
        self.room = self.room.saturating_sub(content.len() as u64);
        match read {
            Ok(length) if length as u64 > MAX_ENTRY => {
                Err("it is too large to be a hand-in".to_owned())
            }
            Ok(_) => Ok(content),
            Err(error) => Err(format!("it cannot be unpacked: {error}")),
        }
    }

    /// What a mail holds, or each mail of a mailbox.
    fn mails(&mut self, bytes: &[u8], depth: usize) -> Vec<Result<HandIn, Fault>> {
        if !bytes.starts_with(b"From ") {
            return self.mail(bytes, depth);
        }
        let mails = MessageIterator::new(Cursor::new(bytes)).flatten();
        mails.flat_map(|mail| self.mail(mail.contents(), depth)).collect()
    }

    /// What the text and the attachments of a mail hold.
    fn mail(&mut self, bytes: &[u8], depth: usize) -> Vec<Result<HandIn, Fault>> {
        let Some(mail) = MessageParser::default().parse(bytes) else { return Vec::new() };
        let mut contents = Vec::new();
        for text in mail.text_bodies() {
            contents.extend(hand_ins(text.contents()));
        }
        let found_before = self.found.len();
        for attachment in mail.attachments() {
            self.file(
                attachment.attachment_name().unwrap_or_default(),
                attachment.contents(),
                depth,
            );
        }
        // The mail is one submission, so its attachments are not listed by themselves.
        let attached = self.found.drain(found_before..).flat_map(|found| found.contents);
        contents
            .extend(attached.filter(|content| matches!(content, Ok(_) | Err(Fault::Refused(_)))));
        contents
    }

    fn add(&mut self, path: &str, all: Vec<Result<HandIn, Fault>>) {
        // A reply quotes what it replies to.
        let mut contents = Vec::new();
        for content in all {
            if content.is_err() || !contents.contains(&content) {
                contents.push(content);
            }
        }
        if contents.is_empty() && is_picture(path) {
            let cause =
                "a picture or a PDF cannot be read: ask for the file that the page has saved";
            contents.push(Err(Fault::Unreadable(cause.to_owned())));
        } else if contents.is_empty() {
            contents.push(Err(Fault::NoHandIn));
        }
        self.found.push(Found { path: path.to_owned(), contents });
    }

    fn give_up(&mut self, path: &str, cause: String) {
        self.add(path, vec![Err(Fault::Unreadable(cause))]);
    }
}

fn hand_ins(text: &[u8]) -> Vec<Result<HandIn, Fault>> {
    HandIn::all_in(text).into_iter().map(|read| read.map_err(Fault::Refused)).collect()
}

/// A zip starts with its first file, or if it is empty, with the end of its directory.
pub(crate) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
}

/// Whether it starts with the headers of a mail whose parts may be encoded.
fn is_mail(bytes: &[u8]) -> bool {
    let mut headers =
        bytes.split(|&byte| byte == b'\n').take_while(|line| !line.trim_ascii().is_empty());
    headers
        .any(|line| line.get(..13).is_some_and(|name| name.eq_ignore_ascii_case(b"mime-version:")))
}

fn is_picture(path: &str) -> bool {
    let extension = path.rsplit_once('.').map_or("", |(_, extension)| extension);
    PICTURES.contains(&extension.to_lowercase().as_str())
}

fn is_clutter(path: &str) -> bool {
    path.split('/').any(|name| CLUTTER.contains(&name) || name.starts_with("._"))
}

//! What the shell tells the screens that have a reducer of their own, and what they may ask of it.
//! The shell keeps the document and the address bar.

use std::rc::Rc;

use dpop_engine::{Input, Tab};
use dpop_formats::{Link, Mode};
use dpop_model::Options;
use yew::prelude::*;

use crate::document::Document;

/// The open instance, and how the page stands.
#[derive(Clone, Properties, PartialEq)]
pub(crate) struct Workspace {
    pub mode: Mode,
    pub document: Option<Rc<Document>>,
    pub options: Options,
    pub memory: u64,
    pub magnification: f64,
    pub is_phone: bool,
    /// The settings of Compare and of Practise, as a link holds them.
    pub compare: Option<String>,
    pub practise: Option<String>,
    pub navigate: Callback<Navigation>,
}

/// A change to what the page shows, or a file that it is to hand over.
#[derive(Debug)]
pub(crate) enum Navigation {
    Open(Input),
    /// Shows what this link says, with the inspector on this tab. If the link's instance is empty,
    /// that is the open one.
    Show(Box<Link>, Tab),
    /// Puts the inspector on this tab.
    Tab(Tab),
    /// Begins the lesson in this file of the site.
    Lesson(&'static str),
    /// Saves a file with this name and text.
    Save(String, String),
    /// The settings of a mode have changed.
    Settings(Mode, String),
}

impl Workspace {
    pub(crate) fn is_in(&self, mode: Mode) -> bool {
        self.mode == mode
    }

    /// The file name of the open instance.
    pub(crate) fn name(&self) -> &str {
        self.document.as_ref().map_or("", |document| &document.name)
    }

    /// The text of the open instance, which is empty if there is nothing to solve.
    pub(crate) fn text(&self) -> &str {
        match &self.document {
            Some(document) if !document.is_blank() => &document.text,
            _ => "",
        }
    }
}

//! The dialogs of the header.

mod central;
pub(super) mod drafts;
pub(super) mod export;
mod gallery;
mod help;
mod obstacle;
mod parts;
mod share;
mod slides;

pub(super) use drafts::Drafts;
pub(super) use gallery::Gallery;
pub(super) use help::Help;
pub(super) use obstacle::ObstacleDialog;
pub(super) use parts::tab_link;
pub(super) use share::Share;

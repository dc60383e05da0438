//! Small parts that several views use.

mod bottom_sheet;
mod choice;
mod code;
mod deletion;
mod divider;
mod editor;
mod elements;
mod families;
mod field;
pub(crate) mod form;
mod glossary;
mod grid;
mod grid_keys;
mod handlers;
pub(crate) mod manual;
mod menu;
mod painting;
mod parameters;
mod picture;
mod section;
mod viewport;

pub(crate) use bottom_sheet::BottomSheet;
pub(crate) use choice::Choice;
pub(crate) use code::code;
pub(crate) use deletion::Deletion;
pub(crate) use divider::Divider;
pub(crate) use editor::Editor;
pub(crate) use elements::{
    button, button_if, checkbox, dialog, element, entry, find, focus_first, note, renewed, setting,
    toggle,
};
pub(crate) use families::by_family;
pub(crate) use field::{CopyButton, Field, copyable, disk_note};
pub(crate) use glossary::{Tooltip, explained};
pub(crate) use grid::{GridEvent, column_name, fitting, grid, plain_grid, row_classes};
pub(crate) use grid_keys::on_grid_key;
pub(crate) use handlers::{maybe, on, once};
pub(crate) use menu::Menu;
pub(crate) use painting::{Easel, Exhibit, Painting, activated, sample, shape, still, target_of};
pub(crate) use parameters::{Number, TypedFor, parameters};
pub(crate) use picture::picture;
pub(crate) use section::plain_section;
pub(crate) use viewport::{Gesture, SmallestType, Viewport};

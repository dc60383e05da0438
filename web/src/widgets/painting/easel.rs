//! How Export finds the picture that is on the screen, whichever mode shows it.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use dpop_engine::SvgFile;
use dpop_engine::paint::Theme;
use yew::prelude::*;

use super::{Exhibit, Props};
use crate::widgets::SmallestType;

/// A context in which a canvas leaves what it shows.
#[derive(Clone, Default)]
pub(crate) struct Easel(Rc<Shown>);

#[derive(Default)]
struct Shown {
    /// It is gone as soon as its canvas is.
    exhibit: RefCell<Weak<Exhibit>>,
    smallest: Cell<SmallestType>,
}

/// What stands on an easel is only read on request, so a change to that draws nothing again.
impl PartialEq for Easel {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Easel {
    /// All of the picture, with the words that it has at the present zoom. `None` without a canvas.
    pub(crate) fn svg_file(&self, theme: Theme) -> Option<SvgFile> {
        let exhibit = self.0.exhibit.borrow().upgrade()?;
        let SmallestType(smallest) = self.0.smallest.get();
        Some(exhibit.picture.svg_file(&exhibit.headline, smallest, theme))
    }
}

/// Draws nothing, and puts the exhibit on the easel if there is one.
#[component]
pub(super) fn OnEasel(Props { exhibit }: &Props) -> Html {
    let easel = use_context::<Easel>();
    let smallest = use_context::<SmallestType>().unwrap_or_default();
    let exhibit = Rc::downgrade(exhibit);
    use_effect(move || {
        if let Some(Easel(shown)) = easel {
            shown.exhibit.replace(exhibit);
            shown.smallest.set(smallest);
        }
    });
    Html::default()
}

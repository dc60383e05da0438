//! What a tab needs of the browser in order to keep work. The tests have a browser of their own.

use crate::browser::{self, address, drafts, frame, reload};

pub(crate) trait Host {
    /// The address bar from `#` on.
    fn fragment(&self) -> String;
    /// The texts that the current entry of the history keeps.
    fn kept(&self) -> Vec<String>;
    /// `is_new` starts another entry.
    fn set_entry(&self, fragment: &str, kept: &[String], is_new: bool);
    fn was_reloaded(&self) -> bool;
    /// Leaves a text for this tab to find after a reload.
    fn hand_on(&self, name: &str, text: Option<&str>);
    fn take_handed_on(&self, name: &str) -> Option<String>;
    fn new_key(&self) -> String;
    fn load_draft(&self, key: &str) -> Option<String>;
    /// Whether there was room for it.
    fn store_draft(&self, key: &str, draft: &str) -> bool;
    /// Milliseconds since 1970.
    fn now(&self) -> f64;
    fn setting(&self) -> Setting;
}

/// How the page stands in the browser.
#[derive(Clone, Copy, Default)]
pub(crate) struct Setting {
    /// Such a page has no menus, and keeps no drafts.
    pub is_embedded: bool,
    pub is_in_frame: bool,
    /// Whether a sandbox keeps it from all storage.
    pub hides_origin: bool,
}

pub(crate) struct Browser;

impl Host for Browser {
    fn fragment(&self) -> String {
        address::fragment()
    }

    fn kept(&self) -> Vec<String> {
        address::kept()
    }

    fn set_entry(&self, fragment: &str, kept: &[String], is_new: bool) {
        address::set(fragment, kept, is_new);
    }

    fn was_reloaded(&self) -> bool {
        address::was_reloaded()
    }

    fn hand_on(&self, name: &str, text: Option<&str>) {
        reload::hand_on(name, text);
    }

    fn take_handed_on(&self, name: &str) -> Option<String> {
        reload::take(name)
    }

    fn new_key(&self) -> String {
        drafts::new_key()
    }

    fn load_draft(&self, key: &str) -> Option<String> {
        browser::load(key)
    }

    fn store_draft(&self, key: &str, draft: &str) -> bool {
        browser::store_work(key, draft)
    }

    fn now(&self) -> f64 {
        js_sys::Date::now()
    }

    fn setting(&self) -> Setting {
        Setting {
            is_embedded: address::is_embedded(),
            is_in_frame: frame::is_inside(),
            hides_origin: frame::hides_origin(),
        }
    }
}

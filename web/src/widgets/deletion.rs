//! A button that deletes something from the browser's storage, and then restores it.

use yew::prelude::*;

use super::button;
use crate::browser;

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub stored_as: String,
}

/// It can restore for as long as it is on the page, so a slip can be taken back.
#[component]
pub(crate) fn Deletion(Props { stored_as }: &Props) -> Html {
    let deleted = use_state(|| None::<String>);
    let label = if deleted.is_some() { "Restore" } else { "Delete" };
    let key = stored_as.clone();
    let onclick = Callback::from(move |event: MouseEvent| {
        // In a dialog's form, the click would close the list.
        event.prevent_default();
        // Another tab may have written since the list was read, and again since the deletion.
        let stored = browser::load(&key);
        match &*deleted {
            None => {
                browser::remove(&key);
                deleted.set(stored);
            }
            Some(text) => {
                if stored.is_some() || browser::store_work(&key, text) {
                    deleted.set(None);
                }
            }
        }
    });
    button(label, onclick)
}

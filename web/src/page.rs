//! What the page shows: the explorer, or an assignment, which has no way to look at the answers.

use std::rc::Rc;

use gloo_events::EventListener;
use yew::prelude::*;

use crate::app::App;
use crate::browser::{self, address};
use crate::homework::{HomeworkPage, Visit};
use crate::widgets::renewed;

pub(crate) enum Message {
    AddressChanged,
    Open(Visit),
    /// Whether the assignment's page has marks that leaving it would lose.
    Unsaved(bool),
}

pub(crate) struct Page {
    /// `None` while the explorer is shown.
    visit: Option<Rc<Visit>>,
    /// While it is set, the assignment's page stays, and asks the lecturer what to do.
    is_unsaved: bool,
    _listener: EventListener,
}

impl Component for Page {
    type Message = Message;
    type Properties = ();

    fn create(context: &Context<Self>) -> Self {
        // This listener is added before the explorer's, so the explorer is gone before it could take
        // an assignment's address for its own.
        let link = context.link().clone();
        let listener = EventListener::new(&browser::window(), "popstate", move |_| {
            link.send_message(Message::AddressChanged)
        });
        Self { visit: Visit::addressed().map(Rc::new), is_unsaved: false, _listener: listener }
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        let visit = match message {
            Message::Unsaved(is_unsaved) => {
                self.is_unsaved = is_unsaved;
                return false;
            }
            Message::AddressChanged if self.is_unsaved => return false,
            Message::AddressChanged => Visit::addressed(),
            Message::Open(visit) => {
                address::set(&visit.fragment, &[], true);
                Some(visit)
            }
        };
        let has_changed = visit.as_ref() != self.visit.as_deref();
        self.visit = visit.map(Rc::new);
        has_changed
    }

    fn view(&self, context: &Context<Self>) -> Html {
        match &self.visit {
            Some(visit) => renewed(html! {
                <HomeworkPage
                    key={visit.fragment.clone()}
                    visit={visit.clone()}
                    on_unsaved={context.link().callback(Message::Unsaved)}
                />
            }),
            None => html! { <App on_homework={context.link().callback(Message::Open)} /> },
        }
    }
}

//! The questions of one exercise, in Practise and in homework.
//!
//! Each of those has a [`State`] of the questions inside its own, hands its commands to
//! [`Handles`], and draws it with [`Questions`].

mod draft;
mod handles;
mod inputs;
mod scores;
mod sheet;
mod state;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod view;

use std::ops::Deref;

use dpop_tutor::practice::Summary;
use yew::prelude::*;

pub(crate) use draft::Draft;
use draft::Edit;
pub(crate) use handles::Handles;
pub(crate) use scores::scores;
use state::Shown;
pub(crate) use state::{Action, Command, Progress, State, Work};

#[derive(Properties, PartialEq)]
pub(crate) struct Props {
    pub state: State,
    /// It is set to the outermost element, so that [`Handles`] can move the focus in there.
    pub root: NodeRef,
    pub has_hints: bool,
    pub magnification: f64,
    pub is_phone: bool,
    /// What stands above the graph.
    pub toolbar: Html,
    /// What stands below the question.
    pub remarks: Html,
    /// What stands in the panel after the last question.
    pub closing: Callback<Summary, Html>,
    pub on_action: Callback<Action>,
}

type Message = Action;

/// Draws the state that it is given, and passes on what the learner does.
pub(crate) struct Questions {
    state: State,
    root: NodeRef,
}

impl Deref for Questions {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

impl Component for Questions {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let props = context.props();
        Self { state: props.state.clone(), root: props.root.clone() }
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        *self = Component::create(context);
        true
    }

    fn update(&mut self, context: &Context<Self>, action: Action) -> bool {
        context.props().on_action.emit(action);
        // An edit may be ignored, and then only a redraw puts its box back as it was.
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        self.draw(context)
    }
}

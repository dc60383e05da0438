//! The page as a whole: the header, the notices, the mode on screen and the dialogs.

use std::rc::Rc;

use dpop_formats::Mode;
use yew::prelude::*;

use super::{App, Message};
use crate::app::dialogs::{ObstacleDialog, tab_link};
use crate::app::state::Action;
use crate::app::welcome::Welcome;
use crate::app::{header, notice};
use crate::browser::failure::{Failure, describe_no_start};
use crate::browser::{address, frame};
use crate::compare::Compare;
use crate::generate::Generate;
use crate::lessons::Lessons;
use crate::practise::Practise;
use crate::scratchpad::Scratchpad;
use crate::widgets::{Easel, Tooltip, TypedFor, button, on};
use crate::workspace::Workspace;
use crate::{draw, explore};

impl App {
    pub(super) fn page(&self, context: &Context<Self>) -> Html {
        let state = &self.tab.state;
        let workspace = self.workspace();
        // While another instance is being opened, the one on screen is not what a lesson is about.
        let shown = match state.document() {
            Some(document) if !state.is_opening() => {
                Some((document.clone(), workspace.options.clone()))
            }
            _ => None,
        };
        html! {
            <ContextProvider<Easel> context={self.easel.clone()}>
                <div class={classes!("app", state.is_full_screen.then_some("full-screen"))}>
                    { self.header() }
                    { self.notices(context) }
                    { self.with_typed_for(self.mode()) }
                    <Practise ..workspace.clone() />
                    <Compare ..workspace.clone() />
                    <Lessons
                        openings={self.lesson_openings}
                        wanted={self.wanted_lesson}
                        {shown}
                        returned_to={self.tab.returned_to.clone()}
                        navigate={self.navigate.clone()}
                    />
                    <Tooltip />
                    if state.is_full_screen {
                        <div class="leave buttons small">
                            { button("Leave full screen", on(&self.dispatch, || Action::SetFullScreen(false))) }
                        </div>
                    }
                </div>
                <Scratchpad program={self.program.clone()} navigate={self.navigate.clone()} />
                <Generate ..workspace />
                { self.obstacle_dialog() }
            </ContextProvider<Easel>>
        }
    }

    /// All that there is in a browser that cannot start a worker.
    pub(super) fn without_worker(&self, failure: Failure) -> Html {
        html! {
            <div class="loading">
                <p role="alert">{ describe_no_start(failure) }</p>
                if frame::is_inside() { { tab_link(self.tab.state.shareable(), &self.dispatch) } }
                { self.obstacle_dialog() }
            </div>
        }
    }

    fn header(&self) -> Html {
        let state = &self.tab.state;
        let controls = self.with_typed_for(if state.is_phone && state.mode == Mode::Explore {
            explore::controls(&state.explore, &self.dispatch_explore)
        } else {
            Html::default()
        });
        if address::is_embedded() {
            header::embedded(state, controls, &self.dispatch)
        } else {
            header::view(state, controls, &self.dispatch)
        }
    }

    fn notices(&self, context: &Context<Self>) -> Html {
        let state = &self.tab.state;
        let on_dismiss = context.link().callback(|_| Message::DismissWelcome);
        html! {
            <div class="notices">
                if let Some(welcome) = self.welcome_that_fits() {
                    { welcome.view(&self.dispatch, on_dismiss) }
                }
                { notice::left_out(state, &self.dispatch) }
                if let Some(notice) = &state.notice { { notice::view(notice, &self.dispatch) } }
            </div>
        }
    }

    fn welcome_that_fits(&self) -> Option<&Welcome> {
        let state = &self.tab.state;
        let is_at_start = state.mode == Mode::Explore && state.explore.cursor.step == 0;
        // The user has turned to something else once there is something to undo.
        self.welcome.as_ref().filter(|_| is_at_start && state.draw.history.undoable().is_none())
    }

    fn mode(&self) -> Html {
        let state = &self.tab.state;
        let magnification = state.look.magnification();
        match state.mode {
            Mode::Draw => draw::view(&state.draw, magnification, &self.dispatch_draw),
            Mode::Explore => explore::view(
                &state.explore,
                state.document().map(Rc::as_ref),
                magnification,
                state.is_phone,
                &self.dispatch_explore,
            ),
            // These are always there, so that they keep their state, and draw only in their mode.
            Mode::Practise | Mode::Compare => Html::default(),
        }
    }

    fn obstacle_dialog(&self) -> Html {
        html! {
            if let Some((obstacle, content)) = self.obstacle.clone() {
                <ObstacleDialog {obstacle} {content} dispatch={self.dispatch.clone()} />
            }
        }
    }

    /// Tells the parameters' boxes in `part` which document they are about.
    fn with_typed_for(&self, part: Html) -> Html {
        let lineage = self.tab.state.document().map(|document| document.lineage);
        let context = TypedFor { lineage, on_refusal: self.on_refusal.clone() };
        html! { <ContextProvider<TypedFor> {context}>{ part }</ContextProvider<TypedFor>> }
    }

    fn workspace(&self) -> Workspace {
        let state = &self.tab.state;
        Workspace {
            mode: state.mode,
            document: state.document().cloned(),
            options: state.explore.options.clone(),
            memory: state.explore.memory,
            magnification: state.look.magnification(),
            is_phone: state.is_phone,
            compare: state.compare.clone(),
            practise: state.practise.clone(),
            navigate: self.navigate.clone(),
        }
    }
}

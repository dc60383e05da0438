//! An exercise on screen: the graph on the left, and the question on the right.

use dpop_engine::Framing;
use dpop_formats::Layout;
use dpop_solver::Stage;
use dpop_tutor::practice::{Form, Sheet, Skill};
use yew::prelude::*;

use super::{Edit, Message, Questions, Shown, sheet};
use crate::explore::{Canvas, phase_class};
use crate::widgets::form::fault;
use crate::widgets::{Divider, element, explained, note, renewed};

impl Questions {
    pub(super) fn draw(&self, context: &Context<Self>) -> Html {
        let send = context.link().callback(|message: Message| message);
        let props = context.props();
        let sheet = self.shown.as_ref().and_then(|shown| shown.sheet.as_ref());
        // On a phone, the tables that an answer is worked out from take the graph's place, where
        // the feedback cannot push them out of view.
        let is_from_tables =
            |sheet: &&Sheet| !matches!(sheet.prompt.form, Form::PickOne(_) | Form::PickAny(_));
        let on_canvas = sheet.filter(|_| props.is_phone).filter(is_from_tables);
        let (subtitle, title, content) = match (&self.shown, sheet) {
            (_, Some(sheet)) => (
                format!("Question {} of {} · {}", sheet.number, sheet.total, sheet.skill.title()),
                sheet.prompt.question.as_str(),
                [sheet::view(sheet, &self.draft, props.has_hints, &send)]
                    .into_iter()
                    .chain(on_canvas.is_none().then(|| sheet::materials(sheet)))
                    .collect(),
            ),
            (Some(shown), _) => {
                ("Finished".to_owned(), "How it went", props.closing.emit(shown.summary.clone()))
            }
            _ if self.error.is_some() => (
                String::new(),
                "This cannot be practised",
                note("Try a smaller instance, or another tree: see the Tree menu in Explore."),
            ),
            _ if self.is_waiting() => (String::new(), "Preparing the questions…", Html::default()),
            _ => (
                String::new(),
                "There is nothing to practise on yet",
                note("Draw some agents, open an example, or use File → Generate."),
            ),
        };
        let phase_now = match sheet.map(|sheet| sheet.skill) {
            Some(Skill::Search | Skill::BackEdges) => Stage::Arrange,
            Some(Skill::Values) | None => Stage::Decide,
            _ => Stage::Work,
        };
        html! {
            <main
                class={classes!("explore", "practise", phase_class(phase_now))}
                ref={self.root.clone()}
            >
                <div class="workspace">
                    <section class={classes!("canvas", on_canvas.map(|_| "with-tables"))} aria-label={if on_canvas.is_some() { "Tables" } else { "Graph" }}>
                        <div class="toolbar">{ props.toolbar.clone() }</div>
                        if let Some(sheet) = on_canvas {
                            { sheet::materials(sheet) }
                        } else {
                            { self.shown.as_ref().map(|shown| self.canvas(context, shown, phase_now)) }
                        }
                        <Divider />
                    </section>
                    <section
                        class="panel"
                        aria-label="Question"
                        aria-busy={self.is_waiting().to_string()}
                    >
                        { element("p", "subtitle", subtitle) }
                        <h2 tabindex="-1">{ explained(title) }</h2>
                        { renewed(html! {
                            <div key={sheet.map_or(0, |sheet| sheet.number)} class="content">{ fault(self.error.as_ref()) }{ content }{ props.remarks.clone() }</div>
                        }) }
                    </section>
                </div>
            </main>
        }
    }

    fn canvas(
        &self,
        context: &Context<Self>,
        Shown { run, step, sheet, .. }: &Shown,
        phase: Stage,
    ) -> Html {
        let on_pick = context.link().callback(|agent| Message::Edit(Edit::Click(agent)));
        // Until the tree is complete, its shape would give it away.
        let layout = if phase == Stage::Arrange { Layout::Drawn } else { Layout::Tree };
        html! {
            <Canvas
                run={run.clone()}
                step={*step}
                framing={Framing::new(layout, None)}
                magnification={context.props().magnification}
                selected={sheet.as_ref().map_or(Vec::new(), |sheet| self.draft.agents(&sheet.prompt.form))}
                subject={Some(sheet.as_ref().map_or((None, false), |sheet| (sheet.agent, sheet.skill == Skill::BackEdges)))}
                earlier_cost={None}
                {on_pick}
            />
        }
    }
}

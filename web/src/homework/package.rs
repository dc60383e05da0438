//! The button that saves an assignment as a SCORM package.

use std::rc::Rc;

use dpop_engine::{HomeworkJob, HomeworkReply};
use dpop_homework::Homework;
use yew::prelude::*;

use super::worker::{Answer, Worker};
use crate::browser::{download, site};
use crate::widgets::button;

#[derive(Properties, PartialEq)]
pub(super) struct Props {
    pub homework: Rc<Homework>,
}

#[component]
pub(super) fn PackageButton(Props { homework }: &Props) -> Html {
    let status = use_state(String::new);
    let worker = use_mut_ref(Worker::default);
    let homework = homework.clone();
    let say = status.setter();
    let onclick = Callback::from(move |_| {
        let homework = (*homework).clone();
        let worker = worker.clone();
        let say = say.clone();
        say.set("Packing…".to_owned());
        wasm_bindgen_futures::spawn_local(async move {
            let Some((page, files)) = site::copy().await else {
                return say.set("The page could not fetch its own files. Check the connection, reload it, and try again.".to_owned());
            };
            let on_answer = Callback::from(move |answer: Answer| match answer {
                Ok(HomeworkReply::Packaged(zip)) => {
                    say.set(download::bytes(&zip.name, &zip.bytes).describe(&zip.name))
                }
                other => say.set(other.err().unwrap_or_default()),
            });
            let mut fresh = Worker::default();
            fresh.send(HomeworkJob::Package(homework, page, files), &on_answer);
            worker.replace(fresh);
        });
    });
    html! { <>{ button("Save as a SCORM package", onclick) }<span role="status">{ status.as_str() }</span></> }
}

//! Workers for the parts of the program that are loaded when they are first needed. Their scripts are in site/parts.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::rc::Rc;

use futures_channel::oneshot;
use js_sys::{Promise, encode_uri_component};
use leptos::prelude::document;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use web_sys::Worker;

use super::js;

const NOT_LOADED: &str =
    "A part of Vitrine could not be loaded. Check your connection, reload the page and try again.";

type Reply = Result<JsValue, String>;

/// Workers that run one script, each one task at a time.
pub(super) struct Workers {
    script: &'static str,
    most: usize,
    busy: Cell<usize>,
    idle: RefCell<Vec<Worker>>,
    waiting: RefCell<VecDeque<(JsValue, oneshot::Sender<Reply>)>>,
}

impl Workers {
    pub(super) fn new(script: &'static str, most: usize) -> Rc<Self> {
        Rc::new(Self {
            script,
            most,
            busy: Cell::default(),
            idle: RefCell::default(),
            waiting: RefCell::default(),
        })
    }

    /// The worker's answer to `task`. It answers with the text of an `error` for the user if it cannot do it.
    pub(super) async fn ask(self: Rc<Self>, task: JsValue) -> Reply {
        let (answer, answered) = oneshot::channel();
        self.waiting.borrow_mut().push_back((task, answer));
        if self.busy.get() < self.most {
            self.busy.update(|busy| busy + 1);
            // The worker is seen to the end of its task even if nobody waits for that any more.
            spawn_local(async move { self.work().await });
        }
        answered.await.unwrap_or_else(|_| Err(NOT_LOADED.into()))
    }

    async fn work(&self) {
        while let Some((task, answer)) = self.next_task() {
            let _ = answer.send(self.exchange(&task).await);
        }
        self.busy.update(|busy| busy - 1);
    }

    fn next_task(&self) -> Option<(JsValue, oneshot::Sender<Reply>)> {
        std::iter::from_fn(|| self.waiting.borrow_mut().pop_front())
            .find(|(_, answer)| !answer.is_canceled())
    }

    async fn exchange(&self, task: &JsValue) -> Reply {
        let idle = self.idle.borrow_mut().pop();
        let worker = idle
            .or_else(|| Worker::new(&part_address(self.script)).ok())
            .ok_or(NOT_LOADED)?;
        let event = Promise::new(&mut |resolve, reject| {
            worker.set_onmessage(Some(&resolve));
            worker.set_onerror(Some(&reject));
        });
        worker.post_message(task).map_err(|_| NOT_LOADED)?;
        let reply = js::settled(event.into())
            .await
            .map(|event| js::get(&event, "data"));
        // After a failure the worker's memory may be in any state, so the next task gets a new one.
        let error = reply.as_ref().map_or_else(
            |_| Some(NOT_LOADED.into()),
            |reply| js::get(reply, "error").as_string(),
        );
        match error {
            Some(error) => {
                worker.terminate();
                Err(error)
            }
            None => {
                self.idle.borrow_mut().push(worker);
                Ok(reply.unwrap_or_default())
            }
        }
    }
}

impl Drop for Workers {
    fn drop(&mut self) {
        self.idle.take().iter().for_each(Worker::terminate);
    }
}

/// The parts' file names are the same in every release, so the page's own program tells the releases apart.
pub(super) fn part_address(script: &str) -> String {
    let program = document()
        .query_selector("meta[name=vitrine-program]")
        .ok()
        .flatten();
    let release = program
        .and_then(|meta| meta.get_attribute("content"))
        .unwrap_or_default();
    format!("./parts/{script}?{}", encode_uri_component(&release))
}

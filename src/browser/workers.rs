//! Workers for the parts of the program that are loaded when they are first needed. Their scripts are in site/parts.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::pin::pin;
use std::rc::Rc;
use std::time::Duration;

use futures_channel::oneshot;
use futures_util::future::{Either, select};
use js_sys::{Promise, encode_uri_component};
use leptos::prelude::document;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use web_sys::Worker;

use super::{js, time};

/// A download that brings nothing for so long has stalled.
const STALLED_AFTER: Duration = Duration::from_secs(30);

type Reply = Result<JsValue, WorkError>;

pub(super) enum WorkError {
    NotLoaded,
    /// With a sentence for the user.
    Refused(String),
}

impl From<WorkError> for String {
    fn from(error: WorkError) -> Self {
        match error {
            WorkError::NotLoaded => {
                "A part of Vitrine could not be loaded. Check your connection, and try again."
                    .into()
            }
            WorkError::Refused(reason) => reason,
        }
    }
}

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
        answered.await.unwrap_or(Err(WorkError::NotLoaded))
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
        let worker = match idle {
            Some(worker) => worker,
            None => self.start().await?,
        };
        let reply = next_message(&worker);
        let reply = match worker.post_message(task) {
            Ok(()) => reply.await.ok_or(WorkError::NotLoaded),
            Err(_) => Err(WorkError::NotLoaded),
        };
        let reply = reply.and_then(|reply| {
            js::get(&reply, "error")
                .as_string()
                .map_or(Ok(reply), |reason| Err(WorkError::Refused(reason)))
        });
        // After a failure the worker's memory may be in any state, so the next task gets a new one.
        match reply {
            Ok(_) => self.idle.borrow_mut().push(worker),
            Err(_) => worker.terminate(),
        }
        reply
    }

    /// A worker first says whether it has loaded its program. If not, the waiting tasks fail with it.
    async fn start(&self) -> Result<Worker, WorkError> {
        let worker = Worker::new(&part_address(self.script)).map_err(|_| WorkError::NotLoaded)?;
        let has_loaded = loop {
            match select(
                pin!(next_message(&worker)),
                pin!(time::sleep(STALLED_AFTER)),
            )
            .await
            {
                Either::Left((Some(message), _)) if message.is_null() => {}
                Either::Left((message, _)) => {
                    break message.is_some_and(|message| message.is_truthy());
                }
                Either::Right(_) => break false,
            }
        };
        if !has_loaded {
            worker.terminate();
            self.waiting.take();
            return Err(WorkError::NotLoaded);
        }
        Ok(worker)
    }
}

/// `None` if the worker fails first.
fn next_message(worker: &Worker) -> impl Future<Output = Option<JsValue>> + use<> {
    let event = Promise::new(&mut |resolve, reject| {
        worker.set_onmessage(Some(&resolve));
        worker.set_onerror(Some(&reject));
    });
    async { Some(js::get(&js::settled(event.into()).await.ok()?, "data")) }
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

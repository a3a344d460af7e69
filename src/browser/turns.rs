//! However many parts of the page are at work, a repository gets only a few requests at a time, in their order.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use vitrine_harvest::CONCURRENT_REQUESTS;
use wasm_bindgen_futures::spawn_local;

use super::time;

/// A server goes on with a request for a moment after the page has abandoned it.
const TIME_TO_NOTICE: Duration = Duration::from_millis(200);

/// Holds the permit of a request that is under way.
struct Turn(Option<OwnedSemaphorePermit>);

pub(super) async fn in_turn<T>(url: &str, request: impl Future<Output = T>) -> T {
    let mut turn = Turn(turns_at(url).acquire_owned().await.ok());
    let reply = request.await;
    turn.0 = None;
    reply
}

fn turns_at(url: &str) -> Arc<Semaphore> {
    thread_local! {
        static TURNS: RefCell<HashMap<String, Arc<Semaphore>>> = RefCell::default();
    }
    let host = url.split('/').nth(2).unwrap_or_default().to_owned();
    TURNS.with_borrow_mut(|turns| {
        turns
            .entry(host)
            .or_insert_with(|| Semaphore::new(CONCURRENT_REQUESTS).into())
            .clone()
    })
}

impl Drop for Turn {
    fn drop(&mut self) {
        if let Some(abandoned) = self.0.take() {
            spawn_local(async move {
                time::sleep(TIME_TO_NOTICE).await;
                drop(abandoned);
            });
        }
    }
}

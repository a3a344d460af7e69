//! Streams bodies in both directions, within the limits on size and time.

use std::{
    sync::{Arc, Mutex, PoisonError},
    task::Poll,
    time::Duration,
};

use axum::body::{Body, BodyDataStream};
use futures_util::{StreamExt, TryStreamExt, stream};
use tokio::time::{Instant, sleep_until, timeout_at};

use crate::{origin::Origin, refusal::Refusal};

pub struct Limits {
    pub upload_bytes: u64,
    pub reply_bytes: u64,
    pub time: Duration,
}

/// A request's body, lent to the client in such a way that it can be taken back.
pub struct Upload(Arc<Mutex<Option<BodyDataStream>>>);

impl Upload {
    pub fn new(body: Body) -> Self {
        Self(Arc::new(Mutex::new(Some(body.into_data_stream()))))
    }

    pub fn body(&self, deadline: Instant) -> Body {
        let shared = Arc::clone(&self.0);
        let chunks = stream::poll_fn(move |context| {
            match &mut *shared.lock().unwrap_or_else(PoisonError::into_inner) {
                Some(chunks) => chunks.poll_next_unpin(context),
                // Ending here would abort the connection on which an early reply is arriving.
                None => Poll::Pending,
            }
        });
        Body::from_stream(chunks.take_until(sleep_until(deadline)))
    }

    /// Reads what the server did not. A browser that is still sending when its connection closes
    /// reports a network error in place of the reply, and may send the request again.
    pub async fn discard_rest(self) {
        let rest = self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
        if let Some(mut rest) = rest {
            while let Some(Ok(_)) = rest.next().await {}
        }
    }
}

/// A reply's body that fails past a limit. Its status has gone out by then, so the connection is
/// broken off, and a part never looks like the whole.
pub fn limited_reply(body: Body, origin: Origin, limit: u64, deadline: Instant) -> Body {
    let start = (body.into_data_stream(), origin, 0);
    let chunks = stream::try_unfold(start, move |(mut chunks, origin, size)| async move {
        let next = timeout_at(deadline, chunks.try_next()).await;
        let chunk = match next {
            Ok(Ok(Some(chunk))) => chunk,
            Ok(Ok(None)) => return Ok(None),
            Ok(Err(_)) => return Err(Refusal::Broken(origin)),
            Err(_) => return Err(Refusal::TimedOut(origin)),
        };
        match size + chunk.len() as u64 {
            size if size > limit => Err(Refusal::ReplyTooLarge(limit)),
            size => Ok(Some((chunk, (chunks, origin, size)))),
        }
    });
    Body::from_stream(chunks.inspect_err(Refusal::log))
}

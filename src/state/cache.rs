//! The browser's copy of harvested records, batch by batch, with the place from which to go on.

use futures_channel::oneshot;
use leptos::task::spawn_local;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use vitrine_harvest::{Batch, Cursor};

use super::slot;
use crate::browser::database::{self, DatabaseError, Table, Write};
use crate::browser::time;

/// Pages that come within this many milliseconds share a row, of up to so many records.
const STORE_EVERY: u64 = 250;
const ROW: usize = 2_000;

/// One list's copy.
pub struct Cache {
    prefix: String,
    pub head: Head,
    /// Why nothing more is written. The harvest goes on without its copy.
    pub trouble: Option<String>,
    waiting: Batch,
    stored_at: u64,
    writing: Option<oneshot::Receiver<Result<(), DatabaseError>>>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Head {
    pub cursor: Cursor,
    pub batches: u32,
    /// When the list was last read from its start to its end, in milliseconds since 1970.
    pub whole_at: u64,
}

impl Cache {
    pub async fn open(name: &str) -> Self {
        let mut cache = Self {
            prefix: format!("list\n{name}\n"),
            head: Head::default(),
            trouble: None,
            waiting: Batch::default(),
            stored_at: 0,
            writing: None,
        };
        match database::text(Table::Records, &cache.key("head")).await {
            Ok(None) => {}
            Ok(Some(text)) => match slot::decode(&text) {
                Ok(head) => cache.head = head,
                Err(reason) => cache.unreadable(&reason),
            },
            Err(error) => cache.unwritable(&error.0),
        }
        cache
    }

    pub async fn batch(&self, number: u32) -> Option<Batch> {
        Batch::decode(
            &database::bytes(Table::Records, &self.key(&format!("{number:08}")))
                .await
                .ok()??,
        )
        .ok()
    }

    /// Adds a batch, which is stored with the head now or together with the next few.
    pub async fn append(&mut self, batch: &Batch) {
        // Within one batch deletions come last, so a record that is back must not join its own deletion.
        let is_back = |identifier: &String| {
            batch
                .records
                .iter()
                .any(|record| record.identifier() == identifier)
        };
        self.waiting
            .deleted
            .retain(|identifier| !is_back(identifier));
        self.waiting.records.extend_from_slice(&batch.records);
        self.waiting.deleted.extend_from_slice(&batch.deleted);
        if time::now() > self.stored_at + STORE_EVERY
            || self.waiting.records.len() + self.waiting.deleted.len() >= ROW
        {
            self.begin_write().await;
        }
    }

    /// Returns once everything is stored.
    pub async fn flush(&mut self) {
        self.begin_write().await;
        self.end_write().await;
    }

    /// One write runs beside the harvest. The next waits for it, so no row follows one that failed.
    async fn begin_write(&mut self) {
        self.end_write().await;
        let batch = std::mem::take(&mut self.waiting);
        if self.trouble.is_some() {
            return;
        }
        let row = (!batch.is_empty()).then(|| self.key(&format!("{:08}", self.head.batches)));
        self.head.batches += u32::from(row.is_some());
        let (head_key, head) = (self.key("head"), slot::encode(&self.head));
        let (tell, told) = oneshot::channel();
        spawn_local(async move {
            let bytes = batch.encode();
            let writes: Vec<_> = row
                .map(|row| Write::Bytes(row, &bytes))
                .into_iter()
                .chain([Write::Text(head_key, &head)])
                .collect();
            let _ = tell.send(database::write(Table::Records, &writes).await);
        });
        (self.writing, self.stored_at) = (Some(told), time::now());
    }

    async fn end_write(&mut self) {
        if let Some(told) = self.writing.take()
            && let Ok(Err(error)) = told.await
        {
            self.unwritable(&error.0);
        }
    }

    pub async fn clear(&mut self) {
        (self.head, self.trouble) = (Head::default(), None);
        if let Err(error) =
            database::write(Table::Records, &[Write::Clear(self.prefix.clone())]).await
        {
            self.unwritable(&error.0);
        }
    }

    pub fn unreadable(&mut self, reason: &str) {
        self.head = Head::default();
        self.trouble = Some(format!(
            "This browser's copy of the list could not be read, and has been left untouched. {reason} “Fetch everything again” replaces it."
        ));
    }

    fn unwritable(&mut self, reason: &str) {
        self.trouble = Some(format!(
            "These records will have to be loaded again after a reload, because {reason}."
        ));
    }

    fn key(&self, name: &str) -> String {
        format!("{}{name}", self.prefix)
    }
}

/// Keeps something that is only a convenience. What a newer release kept under that key stays.
pub async fn keep(key: &str, value: &impl Serialize) {
    let _ = database::write(
        Table::Records,
        &[Write::Text(versioned(key), &slot::encode(value))],
    )
    .await;
}

pub async fn recall<T: DeserializeOwned>(key: &str) -> Option<T> {
    slot::decode(
        &database::text(Table::Records, &versioned(key))
            .await
            .ok()??,
    )
    .ok()
}

fn versioned(key: &str) -> String {
    format!("{key}.1")
}

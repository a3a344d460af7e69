//! The browser's copy of harvested records, batch by batch, with the place from which to go on.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;
use std::time::Duration;

use futures_channel::oneshot;
use serde::{Deserialize, Serialize};
use vitrine_harvest::{Batch, Cursor};
use vitrine_journal::FormatError;

use vitrine_publish::LocalTime;

use crate::base::{Context, Failure};
use crate::platform::{DatabaseError, Platform, Table, Write};
use crate::stored::versioned;

/// Pages that come within this time share a row, of up to so many records.
const STORE_EVERY: Duration = Duration::from_millis(250);
const RECORDS_IN_A_ROW: usize = 2_000;
/// Storing takes as much work as reading, so a quick harvest is left to finish first.
const STORE_AFTER: Duration = Duration::from_secs(2);

/// One list's copy.
pub(super) struct Cache<P> {
    context: Rc<Context<P>>,
    prefix: String,
    pub(super) head: Head,
    /// Why nothing more is written. The harvest goes on without its copy.
    pub(super) failure: Option<Failure>,
    /// Ends the keys of the rows that this copy adds.
    writer: String,
    unwritten: Batch,
    sealed_at: Duration,
    /// The rows that wait to be stored, each with the time at which it was sealed.
    sealed: VecDeque<(Duration, Row)>,
    writing: Option<oneshot::Receiver<Result<(), DatabaseError>>>,
}

/// A batch with its key, unless it is empty, and the head as it is after that batch.
struct Row {
    batch: Option<(String, Batch)>,
    head: String,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct Head {
    pub(super) cursor: Cursor,
    pub(super) batches: u32,
    /// What ends the keys of the batches from each number on. Two tabs can add to one list at once: each then writes
    /// rows of its own, so that whichever head is written last names only rows that belong together.
    #[serde(default)]
    writers: BTreeMap<u32, String>,
    /// When the list was last read from its start to its end.
    pub(super) whole_at: LocalTime,
}

impl<P: Platform> Cache<P> {
    pub(super) async fn open(context: &Rc<Context<P>>, name: &str) -> Self {
        let [a, b, c, d, ..] = context.platform.random();
        let mut cache = Self {
            writer: format!(" {:08x}", u32::from_le_bytes([a, b, c, d])),
            context: context.clone(),
            prefix: format!("list\n{name}\n"),
            head: Head::default(),
            failure: None,
            unwritten: Batch::default(),
            sealed_at: Duration::ZERO,
            sealed: VecDeque::new(),
            writing: None,
        };
        match context
            .platform
            .text(Table::Records, &cache.head_key())
            .await
        {
            Ok(None) => {}
            Ok(Some(text)) => match versioned::decode(&text) {
                Ok(head) => cache.head = head,
                Err(reason) => cache.note_unreadable(reason),
            },
            Err(error) => cache.note_unwritable(&error),
        }
        cache
    }

    /// `None` if the batch is missing or damaged.
    pub(super) async fn batch(&self, number: u32) -> Option<Batch> {
        let bytes = self
            .context
            .platform
            .bytes(Table::Records, &self.batch_key(number))
            .await
            .ok()??;
        Batch::decode(&bytes).ok()
    }

    /// Adds a batch, which is stored with the head now or together with the next few.
    pub(super) async fn append(&mut self, batch: Batch) {
        // Within one batch deletions come last, so a record that is back must not join its own deletion.
        let is_back = |identifier: &String| {
            batch
                .records
                .iter()
                .any(|record| record.identifier() == identifier)
        };
        self.unwritten
            .deleted
            .retain(|identifier| !is_back(identifier));
        self.unwritten.records.extend(batch.records);
        self.unwritten.deleted.extend(batch.deleted);
        if self.context.platform.elapsed() > self.sealed_at + STORE_EVERY
            || self.unwritten.records.len() + self.unwritten.deleted.len() >= RECORDS_IN_A_ROW
        {
            self.seal();
        }
        let now = self.context.platform.elapsed();
        while let Some((_, row)) = self.sealed.pop_front_if(|(at, _)| now > *at + STORE_AFTER) {
            self.begin_write(row).await;
        }
    }

    /// Whether storing the rest takes long enough to notice.
    pub(super) fn has_backlog(&self) -> bool {
        self.sealed
            .iter()
            .flat_map(|(_, row)| &row.batch)
            .map(|(_, batch)| batch.records.len())
            .sum::<usize>()
            > 2 * RECORDS_IN_A_ROW
    }

    /// Returns once everything is stored.
    pub(super) async fn flush(&mut self) {
        self.seal();
        while let Some((_, row)) = self.sealed.pop_front() {
            self.begin_write(row).await;
        }
        self.end_write().await;
    }

    pub(super) async fn clear(&mut self) {
        self.head = Head::default();
        self.failure = None;
        let cleared = self
            .context
            .platform
            .write(Table::Records, vec![Write::Clear(self.prefix.clone())])
            .await;
        if let Err(error) = cleared {
            self.note_unwritable(&error);
        }
    }

    pub(super) fn note_unreadable(&mut self, reason: FormatError) {
        self.head = Head::default();
        self.failure = Some(Failure::CopyUnreadable(reason));
    }

    fn seal(&mut self) {
        let batch = Some(std::mem::take(&mut self.unwritten)).filter(|batch| !batch.is_empty());
        if batch.is_some() && self.head.writers.values().next_back() != Some(&self.writer) {
            self.head
                .writers
                .insert(self.head.batches, self.writer.clone());
        }
        let batch = batch.map(|batch| (self.batch_key(self.head.batches), batch));
        self.head.batches += u32::from(batch.is_some());
        self.sealed_at = self.context.platform.elapsed();
        self.sealed.push_back((
            self.sealed_at,
            Row {
                batch,
                head: versioned::encode(&self.head),
            },
        ));
    }

    /// One write runs beside the harvest. The next waits for it, so no row follows one that failed.
    async fn begin_write(&mut self, Row { batch, head }: Row) {
        self.end_write().await;
        if self.failure.is_some() {
            return;
        }
        let (head, context) = (Write::Text(self.head_key(), head), self.context.clone());
        let (report, reported) = oneshot::channel();
        self.context.spawn(async move {
            let row = batch.map(|(key, batch)| Write::Bytes(key, batch.encode()));
            let writes = row.into_iter().chain([head]).collect();
            let _ = report.send(context.platform.write(Table::Records, writes).await);
        });
        self.writing = Some(reported);
    }

    async fn end_write(&mut self) {
        if let Some(reported) = self.writing.take()
            && let Ok(Err(error)) = reported.await
        {
            self.note_unwritable(&error);
        }
    }

    fn note_unwritable(&mut self, error: &DatabaseError) {
        self.failure = Some(Failure::CopyUnwritable(error.clone()));
    }

    fn head_key(&self) -> String {
        format!("{}head", self.prefix)
    }

    fn batch_key(&self, number: u32) -> String {
        let writer = self
            .head
            .writers
            .range(..=number)
            .next_back()
            .map_or("", |(_, writer)| writer);
        format!("{}{number:08}{writer}", self.prefix)
    }
}

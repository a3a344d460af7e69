//! Reads records that were saved to files.

use std::cell::Cell;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use async_trait::async_trait;
use vitrine_record::field::FAULT;
use vitrine_record::{Batch, Identity, Record};
use vitrine_text::Decoder;

use super::{Completeness, Cursor, Gap, ListPage, Sink, Source};
use crate::error::Error;
use crate::images::{ImageOptions, Images, Pictures};
use crate::note::Note;
use crate::web::Web;
use crate::xml::read_document;

/// Saved OAI-PMH replies. A page cannot open a file again, so their records are given once.
pub struct SavedFiles {
    unlisted: Cell<Option<SavedRecords>>,
    repository_address: String,
}

impl SavedFiles {
    /// `saved` is `None` for files that were opened earlier, of which only the cached records are left.
    /// Pictures come from `repository_address` if the site that the records link to is gone.
    pub fn new(saved: Option<SavedRecords>, repository_address: &str) -> Self {
        Self {
            unlisted: Cell::new(saved),
            repository_address: repository_address.to_owned(),
        }
    }
}

#[async_trait(?Send)]
impl<W: Web> Source<W> for SavedFiles {
    async fn list(&self, _: &W, _: Cursor, known: &[Record], sink: &mut dyn Sink) -> Completeness {
        let Some(saved) = self.unlisted.take() else {
            return Completeness::Incomplete(if known.is_empty() {
                Gap::FilesGone
            } else {
                Gap::Excerpt
            });
        };
        for batch in saved.batches {
            sink.take(ListPage {
                batch,
                cursor: Cursor::default(),
                notes: saved.notes.clone(),
                total: None,
            })
            .await;
        }
        let is_cut_off = saved
            .failures
            .iter()
            .any(|(_, error)| matches!(error, Error::CutOff(_)));
        Completeness::Incomplete(if is_cut_off {
            Gap::CutOffFile
        } else {
            Gap::Excerpt
        })
    }

    fn reports_deletions(&self) -> bool {
        false
    }

    async fn pictures(
        &self,
        web: &W,
        listed: Option<&[Record]>,
        options: ImageOptions,
    ) -> Option<Rc<dyn Pictures<W>>> {
        Some(Rc::new(match listed?.first() {
            Some(first) => Images::for_saved(web, first, &self.repository_address, options).await,
            None => Images::new(None, options),
        }))
    }
}

/// The records of several files.
#[derive(Debug, Default)]
pub struct SavedRecords {
    /// One batch for each file that held records, in the order of the files' names.
    pub batches: Vec<Batch>,
    /// Files that could not be read, or not to their end, by name.
    pub failures: Vec<(String, Error)>,
    pub notes: BTreeSet<Note>,
}

/// Reads files given as (name, bytes). One bad file does not spoil the rest.
pub fn read_saved(mut files: Vec<(String, Vec<u8>)>, decoder: &impl Decoder) -> SavedRecords {
    files.sort_by_cached_key(|(name, _)| reading_order(name));
    let mut saved = SavedRecords::default();
    let mut has_last_page = false;
    let mut announced = None;
    for (name, bytes) in files {
        let document = match read_document(&bytes, None, decoder) {
            Ok(document) => document,
            Err(error) => {
                saved.failures.push((name, error));
                continue;
            }
        };
        let is_other_verb = document.batch.is_empty() || !document.headers.is_empty();
        let wrong_kind = is_other_verb.then_some(Error::NoRecords);
        saved
            .failures
            .extend(document.error.or(wrong_kind).map(|error| (name, error)));
        if !is_other_verb {
            has_last_page |= document.token.is_none();
            announced = announced.max(document.announced);
            saved.notes.extend(document.notes);
            saved.batches.push(document.batch);
        }
    }
    hold_back_repeats(&mut saved);
    if !has_last_page && !saved.batches.is_empty() {
        saved.notes.insert(Note::MorePages);
    } else {
        let entries: usize = saved
            .batches
            .iter()
            .map(|batch| batch.records.len() + batch.deleted.len())
            .sum();
        saved.notes.extend(
            announced
                .filter(|&size| entries < size)
                .map(Note::MissingPages),
        );
    }
    saved
}

/// Under an OAI header a repeated identifier is the same record again. With none, it may be another.
fn hold_back_repeats(saved: &mut SavedRecords) {
    let (mut first, mut repeats) = (HashMap::new(), 0);
    for record in saved
        .batches
        .iter_mut()
        .flat_map(|batch| &mut batch.records)
        .filter(|record| record.states_its_identity())
    {
        if first
            .entry(record.identifier().to_owned())
            .or_insert_with(|| record.clone())
            != record
        {
            repeats += 1;
            let (identifier, fault) = (
                format!("{} ({repeats})", record.identifier()),
                Note::RepeatedIdentifier.to_string(),
            );
            // It must not take the first one's marker, or its corrections.
            let identity = Identity {
                key: identifier.clone(),
                ..Identity::of(record)
            };
            let mut fields = identity.to_fields();
            fields.extend(
                record
                    .described()
                    .map(|(name, value)| (name.to_owned(), value.to_owned())),
            );
            fields.push((FAULT.into(), fault));
            *record = Record::from_fields(&identifier, "", &fields);
        }
    }
    saved
        .notes
        .extend((repeats > 0).then_some(Note::RepeatedIdentifier));
}

/// Sorts page2 before page10.
fn reading_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let runs = name
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    runs.map(|run| {
        (
            if run[0].is_ascii_digit() {
                run.len()
            } else {
                0
            },
            run.to_ascii_lowercase(),
        )
    })
    .collect()
}

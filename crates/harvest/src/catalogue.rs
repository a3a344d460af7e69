//! The records of one collection, built up from batches, and the form in which a batch is cached.

use std::collections::{HashMap, HashSet};

use crate::error::Error;
use crate::record::Record;

const FORMAT: &[u8] = b"vitrine-batch 1\n";
const END: u8 = 0x1e;
const LIVE: u8 = b'+';
const DELETED: u8 = b'-';

/// Live records in source order, each identifier once.
#[derive(Debug, Clone, Default)]
pub struct Catalogue {
    records: Vec<Record>,
    positions: HashMap<Box<str>, usize>,
    revision: u32,
    filled_in: u32,
}

impl Catalogue {
    pub fn records(&self) -> &[Record] {
        &self.records
    }

    pub fn position(&self, identifier: &str) -> Option<usize> {
        self.positions.get(identifier).copied()
    }

    /// Rises whenever records were replaced or removed, and stays while they are only added or filled in.
    pub fn revision(&self) -> u32 {
        self.revision
    }

    /// How many [outlines](Record::is_outline) have been given their details.
    pub fn filled_in(&self) -> u32 {
        self.filled_in
    }

    /// Adds new records, replaces known ones in place and drops deleted ones.
    pub fn apply(&mut self, batch: Batch) {
        for record in batch.records {
            match self.position(record.identifier()) {
                Some(at) if self.records[at] == record => {}
                Some(at) => {
                    let old = std::mem::replace(&mut self.records[at], record);
                    *if old.is_outline() {
                        &mut self.filled_in
                    } else {
                        &mut self.revision
                    } += 1;
                }
                None => {
                    self.positions
                        .insert(record.identifier().into(), self.records.len());
                    self.records.push(record);
                }
            }
        }
        let gone: HashSet<&str> = batch
            .deleted
            .iter()
            .map(String::as_str)
            .filter(|id| self.positions.remove(*id).is_some())
            .collect();
        if !gone.is_empty() {
            self.records
                .retain(|record| !gone.contains(record.identifier()));
            for (at, record) in self.records.iter().enumerate() {
                if let Some(position) = self.positions.get_mut(record.identifier()) {
                    *position = at;
                }
            }
            self.revision += 1;
        }
    }
}

/// One page of a harvest.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Batch {
    pub records: Vec<Record>,
    /// Identifiers of records that the repository has withdrawn.
    pub deleted: Vec<String>,
}

impl Batch {
    pub fn is_empty(&self) -> bool {
        self.records.is_empty() && self.deleted.is_empty()
    }

    /// The stored form, which docs/stored-formats.md describes.
    pub fn encode(&self) -> Vec<u8> {
        let live = self.records.iter().map(|record| (LIVE, record.packed()));
        let entries = live.chain(self.deleted.iter().map(|id| (DELETED, id.as_str())));
        let size: usize = entries.clone().map(|(_, text)| text.len() + 2).sum();
        let mut bytes = Vec::with_capacity(FORMAT.len() + size);
        bytes.extend_from_slice(FORMAT);
        for (kind, text) in entries {
            bytes.push(kind);
            bytes.extend_from_slice(text.as_bytes());
            bytes.push(END);
        }
        bytes
    }

    pub fn decode(bytes: &[u8]) -> Result<Self, Error> {
        let mut rest = bytes.strip_prefix(FORMAT).ok_or(Error::Cache)?;
        let mut batch = Self::default();
        while let Some((&kind, entry)) = rest.split_first() {
            let end = memchr::memchr(END, entry).ok_or(Error::Cache)?;
            let text = str::from_utf8(&entry[..end])
                .map_err(|_| Error::Cache)?
                .to_owned();
            match kind {
                LIVE => batch
                    .records
                    .push(Record::unpack(text).ok_or(Error::Cache)?),
                DELETED => batch.deleted.push(text),
                _ => return Err(Error::Cache),
            }
            rest = &entry[end + 1..];
        }
        Ok(batch)
    }
}

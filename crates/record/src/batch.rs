//! Records that arrive together, and the form in which they are cached.

use crate::record::Record;

const FORMAT: &[u8] = b"vitrine-batch 1\n";
const END: u8 = 0x1e;
const LIVE: u8 = b'+';
const DELETED: u8 = b'-';

/// One page of a harvest.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Batch {
    pub records: Vec<Record>,
    /// Identifiers of records that the repository has withdrawn.
    pub deleted: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error(
    "The records kept in this browser are damaged or from a newer Vitrine. Load the collection again."
)]
pub struct UnreadableBatch;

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

    pub fn decode(bytes: &[u8]) -> Result<Self, UnreadableBatch> {
        let mut rest = bytes.strip_prefix(FORMAT).ok_or(UnreadableBatch)?;
        let mut batch = Self::default();
        while let Some((&kind, entry)) = rest.split_first() {
            let end = memchr::memchr(END, entry).ok_or(UnreadableBatch)?;
            let text = str::from_utf8(&entry[..end])
                .map_err(|_| UnreadableBatch)?
                .to_owned();
            match kind {
                LIVE => batch
                    .records
                    .push(Record::unpack(text).ok_or(UnreadableBatch)?),
                DELETED => batch.deleted.push(text),
                _ => return Err(UnreadableBatch),
            }
            rest = &entry[end + 1..];
        }
        Ok(batch)
    }
}

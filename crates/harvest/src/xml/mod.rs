//! Reads OAI-PMH replies, harvesters' dumps and records with no envelope, however untidy. Entities are never expanded.

mod bare;
mod fields;
mod item;
mod names;
mod reader;
mod repair;

use std::borrow::Cow;
use std::collections::BTreeSet;

use vitrine_record::Batch;
use vitrine_text::{Decoder, decode_text, without_controls};

use crate::collection::Collection;
use crate::error::Error;
use crate::note::Note;
use crate::web::MAX_REPLY_BYTES;

/// The deepest nesting of elements that is read.
const MAX_DEPTH: usize = 100;

/// What one reply or file holds.
#[derive(Debug, Default)]
pub struct Document {
    pub batch: Batch,
    /// Identifiers listed without their records, by ListIdentifiers.
    pub headers: Vec<String>,
    pub sets: Vec<Collection>,
    pub formats: Vec<String>,
    /// The OAI error reported, or the place where the XML breaks off. What came before is kept.
    pub error: Option<Error>,
    pub notes: BTreeSet<Note>,
    /// The resumption token, if the list goes on.
    pub token: Option<String>,
    pub(crate) announced: Option<usize>,
    pub(crate) is_oai: bool,
    /// The reply has a `<ListRecords>`, even an empty one.
    pub(crate) has_list: bool,
    pub(crate) response_date: String,
    pub(crate) repository_name: String,
    pub(crate) base_url: String,
    pub(crate) keeps_deletions: bool,
}

/// Reads one reply or file.
pub fn read_document(
    bytes: &[u8],
    content_type: Option<&str>,
    decoder: &impl Decoder,
) -> Result<Document, Error> {
    if bytes.len() > MAX_REPLY_BYTES {
        return Err(Error::TooLarge);
    }
    let (text, encoding_note) = decode_text(bytes, content_type, decoder)?;
    let text = without_controls(&text);
    let mut document = reader::read(&text)?;
    let suspect = matches!(document.error, Some(Error::CutOff(_)))
        || document.notes.contains(&Note::BareSigns);
    if let Some(mended) = suspect
        .then(|| repair::escape_stray_brackets(&text))
        .flatten()
    {
        document = reader::read(&mended)?;
        document.notes.insert(Note::BareSigns);
    }
    document.notes.extend(encoding_note.map(Note::Encoding));
    if matches!(text, Cow::Owned(_)) {
        document.notes.insert(Note::ControlCharacters);
    }
    Ok(document)
}

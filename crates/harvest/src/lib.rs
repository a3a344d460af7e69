//! OAI-PMH, CONTENTdm and IIIF: addresses in, records and images out.
//!
//! [`connect`] finds a way into a repository. A [`Source`] lists records into a [`Catalogue`], and its
//! [`Pictures`] turn a record into images. All I/O goes through a [`Web`].

mod api;
mod catalogue;
mod collection;
mod connect;
mod endpoint;
mod error;
mod iiif;
mod images;
mod json;
mod note;
mod oai;
mod search;
mod site;
mod source;
mod web;
mod xml;

pub use api::CONCURRENT_REQUESTS;
pub use catalogue::Catalogue;
pub use collection::Collection;
pub use connect::{Connection, Diagnosis, connect};
pub use endpoint::relayed;
pub use error::Error;
pub use iiif::{IiifAddress, iiif_address};
pub use images::{
    Access, FileKind, Folder, Image, ImageError, ImageOptions, Images, ListedPictures, Page, Part,
    Pictures, Suspicion,
};
pub use note::{Note, Twins};
pub use search::SearchIndex;
pub use site::Site;
pub use source::{
    Completeness, Cursor, Gap, IiifSource, IiifStart, IiifSummary, ListPage, SavedFiles,
    SavedRecords, Sink, Source, TableSource, element, read_saved,
};
pub use vitrine_record::SheetCells;
pub use vitrine_record::field::OWN as OWN_FIELD;
pub use vitrine_record::field::{CLOSED_BY, FORMER_IDENTIFIER, FORMER_KEY};
pub use vitrine_record::{
    Batch, Column, ColumnChoices, Heading, Identity, ImageSource, ReadAs, Record, Role, Table,
    TableNote, guess_columns, is_web_address, site_name,
};
pub use vitrine_text::plain_letter;
pub use vitrine_text::{
    Decoder, EncodingNote, UnknownEncoding, decode_text, for_each_word, unescape,
};
pub use web::{Download, HEAD_BYTES, MAX_IMAGE_BYTES, MAX_REPLY_BYTES, NoReply, Reply, Web};
pub use xml::{Document, read_document};

//! OAI-PMH, CONTENTdm and IIIF: addresses in, records and images out.
//!
//! [`connect`] finds a way into a repository. A [`Source`] lists records into a [`Catalogue`], and its
//! [`Pictures`] turn a record into images. All I/O goes through a [`Web`].

mod address;
mod api;
mod catalogue;
mod columns;
mod connect;
mod endpoint;
mod error;
mod iiif;
mod images;
mod item;
mod link;
mod listed;
mod oai;
mod record;
mod search;
mod site;
mod source;
mod text;
mod web;
mod xml;

pub use address::{is_web_address, site_name};
pub use api::CONCURRENT_REQUESTS;
pub use catalogue::{Batch, Catalogue};
pub use columns::{Column, ColumnChoices, Role, guess_by_name, guess_columns};
pub use connect::{Connection, Diagnosis, connect};
pub use endpoint::relayed;
pub use error::{Error, Note};
pub use iiif::{IiifAddress, iiif_address};
pub use images::{
    Access, Folder, Image, ImageError, ImageOptions, ImageSource, Images, ListedPictures, Page,
    Part, Pictures,
};
pub use item::Identity;
pub use record::Record;
pub use search::{SearchIndex, for_each_word};
pub use site::{Collection, Site};
pub use source::{
    Completeness, Cursor, Gap, IiifSource, IiifStart, IiifSummary, ListPage, SavedFiles,
    SavedRecords, Sink, Source, Table, TableSource, read_saved,
};
pub use text::{Decoder, decode_text};
pub use web::{Download, HEAD_BYTES, MAX_IMAGE_BYTES, MAX_REPLY_BYTES, NoReply, Reply, Web};
pub use xml::entities::unescape;
pub use xml::{Document, read_document};

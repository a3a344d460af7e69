//! OAI-PMH, CONTENTdm and IIIF: addresses in, records and images out.
//!
//! [`connect`] finds a way into a repository, [`harvest`] lists a collection into a [`Catalogue`],
//! and [`Images`] turns a record into pictures. All I/O goes through a [`Web`].

mod address;
mod api;
mod catalogue;
mod connect;
mod endpoint;
mod error;
mod harvest;
mod images;
mod item;
mod oai;
mod record;
mod saved;
mod search;
mod site;
mod text;
mod web;
mod xml;

pub use address::{is_web_address, site_name};
pub use catalogue::{Batch, Catalogue};
pub use connect::{Connection, Diagnosis, connect};
pub use endpoint::relayed;
pub use error::{Error, Note};
pub use harvest::{Cursor, Progress, harvest};
pub use images::{Image, ImageError, ImageOptions, Images, Page, Part, Source};
pub use item::Identity;
pub use record::Record;
pub use saved::{SavedRecords, read_saved};
pub use search::SearchIndex;
pub use site::{Collection, Site};
pub use text::{Decoder, decode_text};
pub use web::{Download, HEAD_BYTES, MAX_IMAGE_BYTES, MAX_REPLY_BYTES, NoReply, Reply, Web};
pub use xml::{Document, read_document};

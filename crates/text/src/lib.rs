//! Bytes in, clean text out, for every reader of records: encodings, character references and words.

mod controls;
mod encoding;
mod entities;
mod words;

pub use controls::without_controls;
pub use encoding::{Decoder, EncodingNote, UnknownEncoding, decode_text};
pub use entities::{Reference, resolve_reference, unescape};
pub use words::{for_each_word, plain_letter};

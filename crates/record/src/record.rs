//! A catalogue record, packed so that 100,000 of them fit in a browser tab.

use std::sync::Arc;

use vitrine_text::without_controls;

use crate::address::is_web_address;
use crate::field::{FAULT, OUTLINE, OWN, SITE, is_link};

/// Ends each piece of a record's text. Control characters never survive in a value.
const END: char = '\u{1f}';
const HEADER_PIECES: usize = 3;

/// One record: its OAI header and its fields in source order. Cloning is cheap.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Record(Arc<Packed>);

/// Names and values, of which a record is to be made.
pub type Fields = Vec<(String, String)>;

/// Identifier, datestamp and set, then each field's name and value.
#[derive(Debug, PartialEq, Eq)]
struct Packed {
    text: Box<str>,
    ends: Box<[u32]>,
}

impl Record {
    /// Builds a record. Values are trimmed, and empty ones dropped.
    pub fn new<'a>(
        identifier: &str,
        datestamp: &str,
        set: &str,
        fields: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Self {
        let mut packer = Packer::default();
        for (name, value) in fields {
            packer.push(&without_controls(name), &without_controls(value));
        }
        let [identifier, datestamp, set] = [identifier, datestamp, set].map(without_controls);
        packer.finish(&identifier, &datestamp, &set)
    }

    pub fn identifier(&self) -> &str {
        self.piece(0)
    }

    pub fn datestamp(&self) -> &str {
        self.piece(1)
    }

    /// The first set that the record belongs to, or nothing.
    pub fn set(&self) -> &str {
        self.piece(2)
    }

    /// Every field as (name, value), such as `("dc:title", "North quay")`.
    pub fn fields(&self) -> impl DoubleEndedIterator<Item = (&str, &str)> {
        let count = (self.0.ends.len() - HEADER_PIECES) / 2;
        (0..count).map(|n| {
            (
                self.piece(HEADER_PIECES + 2 * n),
                self.piece(HEADER_PIECES + 2 * n + 1),
            )
        })
    }

    /// The first value of the first of `names` that the record has.
    pub fn first(&self, names: &[&str]) -> Option<&str> {
        names
            .iter()
            .find_map(|name| self.fields().find(|(field, _)| field == name))
            .map(|(_, value)| value)
    }

    /// What the record calls itself, in any of the common formats.
    pub fn title(&self) -> Option<&str> {
        self.first(&[
            "item:title",
            "dc:title",
            "dcterms:title",
            "mods:titleInfo/title",
            "xoai:dc/title",
            "marc:245/a",
        ])
    }

    /// Whether only its title is known so far, and that may be cut. It then has a [fault](Self::fault).
    pub fn is_outline(&self) -> bool {
        self.fields()
            .next()
            .is_some_and(|(name, _)| name == OUTLINE)
    }

    /// Whether it begins with its [`Identity`](crate::Identity), which then does not follow from its identifier.
    pub fn states_its_identity(&self) -> bool {
        self.fields().next().is_some_and(|(name, _)| name == SITE)
    }

    pub fn from_fields(identifier: &str, set: &str, fields: &Fields) -> Self {
        Self::new(
            identifier,
            "",
            set,
            fields
                .iter()
                .map(|(name, value)| (name.as_str(), value.as_str())),
        )
    }

    /// Its fields, less those that are only for the program.
    pub fn described(&self) -> impl Iterator<Item = (&str, &str)> {
        self.fields().filter(|(name, _)| !name.starts_with(OWN))
    }

    /// Why the record must not be published as it is.
    pub fn fault(&self) -> Option<&str> {
        self.first(&[FAULT])
    }

    /// The addresses of the item itself: its pages and its files.
    pub fn links(&self) -> impl Iterator<Item = &str> {
        self.addresses_in(is_link)
    }

    /// The addresses in the fields whose names are wanted.
    pub fn addresses_in(&self, is_wanted: fn(&str) -> bool) -> impl Iterator<Item = &str> {
        self.fields()
            .filter(move |(name, value)| is_web_address(value) && is_wanted(name))
            .map(|(_, value)| value)
    }

    /// The same record, with more fields after its own.
    pub fn with<'a>(&'a self, more: impl Iterator<Item = (&'a str, &'a str)>) -> Self {
        Self::new(
            self.identifier(),
            self.datestamp(),
            self.set(),
            self.fields().chain(more),
        )
    }

    pub fn values<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a str> {
        self.fields()
            .filter(move |(field, _)| *field == name)
            .map(|(_, value)| value)
    }

    /// The same record, less the fields for whose name and value `is_unwanted` holds.
    pub fn without(&self, is_unwanted: impl Fn(&str, &str) -> bool) -> Self {
        let kept = self
            .fields()
            .filter(|(name, value)| !is_unwanted(name, value));
        Self::new(self.identifier(), self.datestamp(), self.set(), kept)
    }

    pub(crate) fn packed(&self) -> &str {
        &self.0.text
    }

    /// The reverse of [`Record::packed`].
    pub(crate) fn unpack(text: String) -> Option<Self> {
        let ends: Box<[u32]> = memchr::memchr_iter(END as u8, text.as_bytes())
            .map(|end| end as u32)
            .collect();
        let whole = text.ends_with(END)
            && ends.len() >= HEADER_PIECES
            && (ends.len() - HEADER_PIECES).is_multiple_of(2);
        whole.then(|| {
            Self(Arc::new(Packed {
                text: text.into(),
                ends,
            }))
        })
    }

    #[inline]
    fn piece(&self, index: usize) -> &str {
        let start = index
            .checked_sub(1)
            .map_or(0, |before| self.0.ends[before] as usize + 1);
        &self.0.text[start..self.0.ends[index] as usize]
    }
}

/// Collects fields that hold no control characters, and is used again for each record.
#[derive(Default)]
pub struct Packer {
    text: String,
    ends: Vec<u32>,
}

impl Packer {
    pub fn push(&mut self, name: &str, value: &str) {
        let value = value.trim();
        if value.is_empty() {
            return;
        }
        self.push_piece(name);
        if memchr::memchr(b'\r', value.as_bytes()).is_some() {
            self.push_piece(&value.replace("\r\n", "\n").replace('\r', "\n"));
        } else {
            self.push_piece(value);
        }
    }

    fn push_piece(&mut self, piece: &str) {
        self.text.push_str(piece);
        self.ends.push(self.text.len() as u32);
        self.text.push(END);
    }

    pub fn finish(&mut self, identifier: &str, datestamp: &str, set: &str) -> Record {
        let header = [identifier, datestamp, set].map(str::trim);
        let offset = header.iter().map(|piece| piece.len() + 1).sum::<usize>();
        let mut whole = Self {
            text: String::with_capacity(offset + self.text.len()),
            ends: Vec::with_capacity(HEADER_PIECES + self.ends.len()),
        };
        for piece in header {
            whole.push_piece(piece);
        }
        whole.text.push_str(&self.text);
        whole
            .ends
            .extend(self.ends.drain(..).map(|end| end + offset as u32));
        self.text.clear();
        Record(Arc::new(Packed {
            text: whole.text.into(),
            ends: whole.ends.into(),
        }))
    }
}

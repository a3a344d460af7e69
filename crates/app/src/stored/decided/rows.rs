//! The journal's rows in the database. docs/stored-formats.md describes each.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use vitrine_journal::{FormatError, Packet, Past};

use crate::platform::{DatabaseError, Platform, Table, Write};
use crate::stored::versioned;

/// Begins the key of every one.
pub(crate) const PREFIX: &str = "journal\n";
/// A row is read and written in one go, so this many entries must not hold the page up.
pub(super) const ENTRIES_IN_A_ROW: usize = 1_000;

/// What is known of a packet without reading it.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
pub(super) struct Head {
    /// Facts that nobody decided are not counted.
    pub(super) decisions: usize,
    pub(super) source: Source,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Source {
    #[default]
    Here,
    Backup,
    Team,
}

/// With its parts, which hold the entries in force, it stands for the packets that it covers.
#[derive(Serialize, Deserialize)]
pub(super) struct Index {
    pub(super) covers: Vec<String>,
    pub(super) past: Past,
    pub(super) parts: usize,
}

/// A row of which there is one.
#[derive(Clone, Copy)]
pub(super) enum Single {
    BackedUp,
    Scrubbed,
    Team,
}

pub(super) struct Rows<'a, P>(pub(super) &'a P);

impl<P: Platform> Rows<'_, P> {
    /// By their keys, which are in the order of their writing. A head that cannot be read is an empty one.
    pub(super) async fn heads(&self) -> Result<Vec<(String, Head)>, DatabaseError> {
        let heads = self.0.texts(Table::Ledger, &key("head\n")).await?;
        Ok(Vec::from_iter(heads.into_iter().map(|(row, text)| {
            (row, versioned::decode(&text).unwrap_or_default())
        })))
    }

    /// A packet that is missing is given as the empty text.
    pub(super) async fn text(&self, row: &str) -> Result<String, DatabaseError> {
        Ok(self
            .0
            .text(Table::Ledger, &packet_key(row))
            .await?
            .unwrap_or_default())
    }

    /// Each row with its packet.
    pub(super) async fn all_texts(&self) -> Result<Vec<(String, String)>, DatabaseError> {
        self.0.texts(Table::Ledger, &packet_key("")).await
    }

    pub(super) async fn packet(
        &self,
        row: &str,
    ) -> Result<Result<Packet, FormatError>, DatabaseError> {
        Ok(Packet::decode(&self.text(row).await?))
    }

    /// `None` if there is none that can be read, and then the packets say the same.
    pub(super) async fn index(&self) -> Result<Option<(Index, Vec<String>)>, DatabaseError> {
        let mut rows = self
            .0
            .texts(Table::Ledger, &key("index\n"))
            .await?
            .into_iter()
            .map(|(_, text)| text);
        let index = rows
            .next()
            .and_then(|text| versioned::decode::<Index>(&text).ok());
        Ok(index
            .filter(|index| index.parts == rows.len())
            .map(|index| (index, rows.collect())))
    }

    /// Each says only what has been done already, so without it the work is done again.
    pub(super) async fn single<T: DeserializeOwned>(
        &self,
        single: Single,
    ) -> Result<Option<T>, DatabaseError> {
        let text = self.0.text(Table::Ledger, &single.key()).await?;
        Ok(text.and_then(|text| versioned::decode(&text).ok()))
    }

    /// Whether the row is there, even if it cannot be understood.
    pub(super) async fn has(&self, single: Single) -> Result<bool, DatabaseError> {
        Ok(self.0.text(Table::Ledger, &single.key()).await?.is_some())
    }

    pub(super) async fn write(&self, writes: Vec<Write>) -> Result<(), DatabaseError> {
        self.0.write(Table::Ledger, writes).await
    }
}

impl Single {
    pub(super) fn set(self, value: &impl Serialize) -> Write {
        Write::Text(self.key(), versioned::encode(value))
    }

    pub(super) fn remove(self) -> Write {
        Write::Clear(self.key())
    }

    fn key(self) -> String {
        key(match self {
            Self::BackedUp => "backed-up",
            Self::Scrubbed => "scrubbed",
            Self::Team => "team",
        })
    }
}

pub(super) fn set_head(row: &str, head: Head) -> Write {
    Write::Text(key(&format!("head\n{row}")), versioned::encode(&head))
}

pub(super) fn set_packet(row: &str, packet: &Packet) -> Write {
    set_text(row, packet.encode())
}

pub(super) fn set_text(row: &str, packet: String) -> Write {
    Write::Text(packet_key(row), packet)
}

/// The packet stays where it is, and is no longer read.
pub(super) fn put_aside(row: &str) -> Write {
    Write::Clear(key(&format!("head\n{row}")))
}

pub(super) fn clear_index() -> Write {
    Write::Clear(key("index\n"))
}

pub(super) fn set_index(index: &Index, parts: Vec<String>) -> Vec<Write> {
    let texts = [versioned::encode(index)]
        .into_iter()
        .chain(parts)
        .enumerate();
    let rows = texts.map(|(at, text)| Write::Text(key(&format!("index\n{at:06}")), text));
    [clear_index()].into_iter().chain(rows).collect()
}

fn packet_key(row: &str) -> String {
    key(&format!("packet\n{row}"))
}

fn key(rest: &str) -> String {
    [PREFIX, rest].concat()
}

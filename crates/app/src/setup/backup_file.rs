//! The file of a backup. It is an exported ledger with further keys, which docs/stored-formats.md describes.

use serde::Deserialize;
use serde_json::value::RawValue;
use vitrine_flickr::UserId;
use vitrine_journal::{FormatError, Packet};
use vitrine_publish::Ledger;

use crate::base::Failure;

const FORMAT: &str = "vitrine-ledger";

/// What goes into a backup.
pub(super) struct Contents {
    /// The address of the page that makes it.
    pub(super) site: String,
    /// The settings document.
    pub(super) settings: String,
    /// The journal's encoded packets.
    pub(super) journal: Vec<String>,
    /// The first is the one that an earlier release restores.
    pub(super) ledgers: Vec<(UserId, Ledger)>,
    pub(super) news: Vec<(String, String)>,
    /// The journal's rows that this browser cannot read. They are only carried along.
    pub(super) unreadable: Vec<String>,
}

#[derive(Deserialize)]
pub(super) struct BackupFile<'a> {
    format: String,
    version: u64,
    #[serde(default)]
    pub(super) site: String,
    #[serde(borrow)]
    pub(super) settings: &'a RawValue,
    /// An earlier release kept no journal.
    #[serde(borrow)]
    journal: Option<Vec<&'a RawValue>>,
    #[serde(borrow, default)]
    other_ledgers: Vec<&'a RawValue>,
    #[serde(default)]
    pub(super) news: Vec<(String, String)>,
    #[serde(default)]
    unreadable: Vec<String>,
    #[serde(skip)]
    text: &'a str,
}

#[derive(Deserialize)]
struct Owner {
    account: UserId,
}

impl Contents {
    pub(super) fn write(self) -> String {
        let mut ledgers = self.ledgers.into_iter();
        let (account, ledger) = ledgers
            .next()
            .unwrap_or_else(|| ("".into(), Ledger::default()));
        let list = |entries: Vec<String>| format!("[{}]", entries.join(",\n"));
        let keys = [
            ("site", serde_json::json!(self.site).to_string()),
            ("settings", self.settings),
            ("journal", list(self.journal)),
            ("unreadable", serde_json::json!(self.unreadable).to_string()),
            ("news", serde_json::json!(self.news).to_string()),
            (
                "other_ledgers",
                list(
                    ledgers
                        .map(|(account, ledger)| ledger.export(&account))
                        .collect(),
                ),
            ),
        ];
        ledger.export_with(&account, &keys)
    }
}

impl<'a> BackupFile<'a> {
    pub(super) fn read(text: &'a str) -> Result<Self, Failure> {
        let text = text.trim_start_matches('\u{feff}');
        let file: Self =
            serde_json::from_str(text).map_err(|error| Failure::NotABackup(error.to_string()))?;
        match file.version {
            _ if file.format != FORMAT => Err(Failure::NotABackup(file.format)),
            1 => Ok(Self { text, ..file }),
            _ => Err(Failure::Stored(FormatError::Newer)),
        }
    }

    pub(super) fn has_journal(&self) -> bool {
        self.journal.is_some()
    }

    pub(super) fn packets(&self) -> impl Iterator<Item = Result<Packet, Failure>> {
        self.journal
            .iter()
            .flatten()
            .map(|packet| Packet::decode(packet.get()).map_err(Failure::Stored))
    }

    /// What the browser that made it could not read. This release may be the newer one that wrote it.
    pub(super) fn doubtful_packets(&self) -> impl Iterator<Item = Option<Packet>> {
        self.unreadable
            .iter()
            .map(|packet| Packet::decode(packet).ok())
    }

    /// Each account with its exported ledger. All of them can be imported.
    pub(super) fn ledgers(&self) -> Result<Vec<(UserId, &'a str)>, Failure> {
        let mut ledgers = Vec::new();
        for text in [self.text]
            .into_iter()
            .chain(self.other_ledgers.iter().map(|ledger| ledger.get()))
        {
            let Owner { account } = serde_json::from_str(text)
                .map_err(|error| Failure::NotABackup(error.to_string()))?;
            Ledger::default()
                .import(text, &account)
                .map_err(Failure::quoting)?;
            ledgers.push((account, text));
        }
        ledgers.retain(|(account, _)| !account.as_str().is_empty());
        Ok(ledgers)
    }
}

//! The ledger as a file, to keep or to take to another browser.

use serde::Deserialize;
use vitrine_flickr::UserId;
use vitrine_sort::Arrange;

use super::{EarlierJob, Entry, Ledger, LedgerError, Row, Upload, VERSION, json};

const FORMAT: &str = "vitrine-ledger";

#[derive(Deserialize)]
struct Head {
    format: String,
    version: u64,
    account: Option<String>,
}

#[derive(Deserialize)]
struct Body {
    photos: Vec<Entry>,
    #[serde(default)]
    batches: Vec<EarlierJob>,
}

impl Ledger {
    pub const MAX_FILE_BYTES: usize = 500 << 20;

    pub fn export(&self, account: &UserId) -> String {
        self.export_with(account, &[])
    }

    /// The same with further keys, each of whose values is JSON. That is how a backup is made.
    pub fn export_with(&self, account: &UserId, keys: &[(&str, String)]) -> String {
        let keys = String::from_iter(
            keys.iter()
                .flat_map(|(key, value)| ["\"", key, "\":", value, ",\n"]),
        );
        let mut entries: Vec<_> = self.entries.values().collect();
        entries.arrange_by_key(|entry| entry.marker);
        let photos: Vec<_> = entries.iter().map(json).collect();
        let damaged: Vec<_> = self.damaged_copies.iter().chain(&self.damaged).collect();
        format!(
            "{{\"format\":\"{FORMAT}\",\"version\":{VERSION},\"account\":{},{keys}\"damaged\":{},\"batches\":{},\"photos\":[\n{}\n]}}\n",
            json(account),
            json(&damaged),
            json(&Vec::from_iter(
                self.earlier_jobs().map(EarlierJob::report_only)
            )),
            photos.join(",\n")
        )
    }

    /// Adds what the file knows and this ledger does not, and gives the number of photos and the rows to store.
    ///
    /// A file brings no permission, and of jobs only their reports, so importing one can never start or reveal anything.
    pub fn import(
        &mut self,
        text: &str,
        account: &UserId,
    ) -> Result<(usize, Vec<Row>), LedgerError> {
        let text = text.trim_start_matches('\u{feff}');
        let unreadable = |error: serde_json::Error| LedgerError::NotALedger(error.to_string());
        let head: Head = serde_json::from_str(text).map_err(unreadable)?;
        if head.format != FORMAT {
            return Err(LedgerError::NotALedger("its format is another".into()));
        } else if head.version > VERSION.into() {
            return Err(LedgerError::Newer(head.version));
        } else if head.account.as_deref() != Some(account.as_str()) {
            return Err(LedgerError::OtherAccount(head.account.unwrap_or_default()));
        }
        let Body { photos, batches } = serde_json::from_str(text).map_err(unreadable)?;
        let mut rows = Vec::new();
        for mut entry in photos {
            if let Some(own) = self.entry(entry.marker) {
                if own
                    .id()
                    .is_some_and(|id| entry.decided.disowned.contains(id))
                {
                    rows.extend(self.change(entry.marker, Entry::disown));
                } else if entry
                    .id()
                    .is_some_and(|id| own.decided.disowned.contains(id))
                {
                    continue;
                }
            }
            if certainty(&entry) > self.entry(entry.marker).map_or(0, certainty) {
                entry.drop_steps_needing_fresh_consent();
                entry
                    .decided
                    .released_for
                    .take_if(|released| *released != entry.facts.visibility);
                if let Some(doubt) = entry.doubt() {
                    entry.upload = Upload::Unconfirmed(doubt);
                    // What this browser was about to send still decides what the photo is to be.
                    let unsent = |own: &&Entry| {
                        matches!(own.upload, Upload::Waiting { .. } | Upload::Failed(_))
                    };
                    if let Some(own) = self.entry(entry.marker).filter(unsent) {
                        let imported = std::mem::replace(&mut entry, own.clone());
                        entry.inherit_doubt(&imported);
                    }
                }
                rows.push(self.put(entry));
            }
        }
        let added = rows.len();
        for batch in batches {
            let started = batch.job.started;
            if !self.earlier.contains_key(&started)
                && self.job().is_none_or(|job| job.started != started)
            {
                rows.push(self.put_away(batch.report_only()));
            }
        }
        Ok((added, [self.header_rows(), rows].concat()))
    }
}

/// Ranks how much an entry knows of its photo. On import, the higher rank wins.
fn certainty(entry: &Entry) -> u8 {
    match entry.upload {
        Upload::Waiting { .. } | Upload::Failed(_) => u8::from(!entry.decided.disowned.is_empty()),
        Upload::Deleted | Upload::Gone => 2,
        Upload::Sent(_) | Upload::Unconfirmed(_) => 3,
        Upload::Stored(_) if entry.facts.published_elsewhere => 4,
        Upload::Stored(_) => 5,
    }
}

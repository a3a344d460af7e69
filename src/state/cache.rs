//! The browser's copy of harvested records, batch by batch, with the place from which to go on.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use vitrine_harvest::{Batch, Cursor};

use super::slot;
use crate::browser::database::{self, Table, Write};

/// One list's copy.
pub struct Cache {
    prefix: String,
    pub head: Head,
    /// Why nothing more is written. The harvest goes on without its copy.
    pub trouble: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
pub struct Head {
    pub cursor: Cursor,
    pub batches: u32,
    /// When the list was last read from its start to its end, in milliseconds since 1970.
    pub whole_at: u64,
}

impl Cache {
    pub async fn open(name: &str) -> Self {
        let mut cache = Self {
            prefix: format!("list\n{name}\n"),
            head: Head::default(),
            trouble: None,
        };
        match database::text(Table::Records, &cache.key("head")).await {
            Ok(None) => {}
            Ok(Some(text)) => match slot::decode(&text) {
                Ok(head) => cache.head = head,
                Err(reason) => cache.unreadable(&reason),
            },
            Err(error) => cache.unwritable(&error.0),
        }
        cache
    }

    pub async fn batch(&self, number: u32) -> Option<Batch> {
        Batch::decode(
            &database::bytes(Table::Records, &self.key(&format!("{number:08}")))
                .await
                .ok()??,
        )
        .ok()
    }

    /// Stores an encoded batch together with the head.
    pub async fn append(&mut self, batch: Option<&[u8]>) {
        if self.trouble.is_some() {
            return;
        }
        let key = self.key(&format!("{:08}", self.head.batches));
        self.head.batches += u32::from(batch.is_some());
        let head = slot::encode(&self.head);
        let writes: Vec<_> = batch
            .map(|bytes| Write::Bytes(key, bytes))
            .into_iter()
            .chain([Write::Text(self.key("head"), &head)])
            .collect();
        if let Err(error) = database::write(Table::Records, &writes).await {
            self.unwritable(&error.0);
        }
    }

    pub async fn clear(&mut self) {
        (self.head, self.trouble) = (Head::default(), None);
        if let Err(error) =
            database::write(Table::Records, &[Write::Clear(self.prefix.clone())]).await
        {
            self.unwritable(&error.0);
        }
    }

    pub fn unreadable(&mut self, reason: &str) {
        self.head = Head::default();
        self.trouble = Some(format!(
            "This browser's copy of the list could not be read, and has been left untouched. {reason} “Fetch everything again” replaces it."
        ));
    }

    fn unwritable(&mut self, reason: &str) {
        self.trouble = Some(format!(
            "These records will have to be loaded again after a reload, because {reason}."
        ));
    }

    fn key(&self, name: &str) -> String {
        format!("{}{name}", self.prefix)
    }
}

/// Keeps something that is only a convenience. What a newer release kept under that key stays.
pub async fn keep(key: &str, value: &impl Serialize) {
    let _ = database::write(
        Table::Records,
        &[Write::Text(versioned(key), &slot::encode(value))],
    )
    .await;
}

pub async fn recall<T: DeserializeOwned>(key: &str) -> Option<T> {
    slot::decode(
        &database::text(Table::Records, &versioned(key))
            .await
            .ok()??,
    )
    .ok()
}

fn versioned(key: &str) -> String {
    format!("{key}.1")
}

//! What is open and ticked, for after a reload. It can all be made again, so a failure is only noted beside the list.

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::OpenList;
use crate::platform::{Platform, Table, Write};
use crate::stored::versioned;

/// The version is part of each key, so that what a newer release has kept is never overwritten.
pub(super) const CONNECTION: &str = "connection.1";
pub(super) const LIST: &str = "listing.1";

pub(crate) fn outstanding(account: &str, list: &str) -> String {
    format!("outstanding.1\n{account}\n{list}")
}

pub(super) fn ticks(list: &str) -> String {
    format!("ticks.1\n{list}")
}

impl<P: Platform> OpenList<P> {
    /// Tells whether it was kept.
    pub(crate) async fn keep(&self, key: &str, value: &impl Serialize) -> bool {
        let write = Write::Text(key.to_owned(), versioned::encode(value));
        let error = self
            .context
            .platform
            .write(Table::Records, vec![write])
            .await
            .err();
        if self.read().storage_error != error {
            self.contents.borrow_mut().storage_error.clone_from(&error);
            self.context.changed();
        }
        error.is_none()
    }

    pub(crate) async fn recall<T: DeserializeOwned>(&self, key: &str) -> Option<T> {
        match self.context.platform.text(Table::Records, key).await {
            Ok(text) => versioned::decode(&text?).ok(),
            Err(error) => {
                self.contents.borrow_mut().storage_error = Some(error);
                None
            }
        }
    }
}

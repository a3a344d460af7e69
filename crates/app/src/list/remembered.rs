//! Values that are only a convenience after a reload, so a failure to keep them is not reported.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::platform::{Platform, Table, Write};
use crate::stored::versioned;

/// The version is part of each key, so that what a newer release has kept is never overwritten.
pub(super) const CONNECTION: &str = "connection.1";
pub(super) const LIST: &str = "listing.1";

pub(super) async fn keep(platform: &impl Platform, key: &str, value: &impl Serialize) {
    let write = Write::Text(key.to_owned(), versioned::encode(value));
    let _ = platform.write(Table::Records, vec![write]).await;
}

pub(super) async fn recall<T: DeserializeOwned>(platform: &impl Platform, key: &str) -> Option<T> {
    let text = platform.text(Table::Records, key).await.ok()??;
    versioned::decode(&text).ok()
}

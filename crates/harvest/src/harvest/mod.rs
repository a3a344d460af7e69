//! Lists a collection page by page, by whichever route the site has.

mod by_api;
mod by_oai;
mod oai_list;

use std::collections::{BTreeSet, HashMap};

use serde::{Deserialize, Serialize};

use crate::catalogue::Batch;
use crate::error::{Error, Note};
use crate::record::Record;
use crate::site::{Route, Site};
use crate::web::Web;

/// How far a harvest has come. Stored with each batch, it lets the harvest go on after a reload.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Cursor {
    /// The day, by the server's clock, on which this pass began.
    started: Option<String>,
    /// Set when only changes are wanted.
    from: Option<String>,
    token: Option<String>,
    complete: bool,
}

impl Cursor {
    /// Whether the list was read to its end.
    pub fn is_complete(&self) -> bool {
        self.complete
    }
}

/// One step of a harvest.
#[derive(Debug)]
pub struct Progress {
    pub batch: Batch,
    /// Where to go on from once `batch` is stored.
    pub cursor: Cursor,
    pub notes: BTreeSet<Note>,
    /// The length of the whole list, if the server says.
    pub total: Option<usize>,
}

/// Harvests the collection `alias`, handing each page to `keep` while the next is being fetched.
///
/// A default cursor starts afresh, an unfinished one goes on, and a complete one asks what has
/// changed since. `known` holds the records harvested so far. `Ok` means that the list is complete.
pub async fn harvest(
    web: &impl Web,
    site: &Site,
    (alias, prefix): (&str, &str),
    cursor: Cursor,
    known: &[Record],
    keep: impl AsyncFnMut(Progress),
) -> Result<(), Error> {
    match &site.route {
        Route::Oai(endpoint) => by_oai::harvest(web, endpoint, (alias, prefix), cursor, keep).await,
        Route::Api(endpoint) => {
            let known: HashMap<_, _> = known
                .iter()
                .map(|record| (record.identifier(), record))
                .collect();
            by_api::harvest(web, site, endpoint, (alias, prefix), (cursor, known), keep).await
        }
    }
}

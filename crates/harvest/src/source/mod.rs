//! The one interface to wherever records come from. Each kind of source is a module beside this one.

mod api;
mod companion;
mod describe;
mod details;
mod hidden;
mod iiif;
mod oai;
mod oai_list;
mod saved;
mod table;

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use async_trait::async_trait;
use serde::{Deserialize, Serialize};
use vitrine_record::{Batch, Record};

use self::api::ApiCollection;
pub use self::describe::element;
pub use self::iiif::{IiifSource, IiifStart, IiifSummary};
use self::oai::OaiSet;
pub use self::saved::{SavedFiles, SavedRecords, read_saved};
pub use self::table::TableSource;
use crate::error::Error;
use crate::images::{ImageOptions, Pictures};
use crate::note::Note;
use crate::site::{Route, Site};
use crate::web::Web;

/// A list of records and their pictures.
#[async_trait(?Send)]
pub trait Source<W: Web> {
    /// Hands the records to `sink` page by page, and then says whether those were all.
    ///
    /// A default cursor starts afresh, an unfinished one goes on, and a complete one asks what has
    /// changed since. `known` holds the records that earlier calls gave.
    async fn list(
        &self,
        web: &W,
        from: Cursor,
        known: &[Record],
        sink: &mut dyn Sink,
    ) -> Completeness;

    /// Whether a list of changes names deleted records. If not, only the whole list shows what is gone.
    fn reports_deletions(&self) -> bool;

    /// The way to its records' pictures. `listed` is `None` until [`Source::list`] has ended, and a source
    /// that needs records to find their pictures gives `None` until then.
    async fn pictures(
        &self,
        web: &W,
        listed: Option<&[Record]>,
        options: ImageOptions,
    ) -> Option<Rc<dyn Pictures<W>>>;
}

/// Takes the pages of a list. The source may fetch the next page meanwhile.
#[async_trait(?Send)]
pub trait Sink {
    async fn take(&mut self, page: ListPage);

    /// Every record is listed now. These are outlines or out of date, and each will come again or be deleted.
    fn await_details(&mut self, _identifiers: Vec<String>) {}

    /// Some of those that are wanted before the others, the most urgent first.
    fn wanted(&self) -> Vec<String> {
        Vec::new()
    }
}

/// Whether a source gave all that it holds. Only a complete list can imply that a record was withdrawn.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Completeness {
    Complete,
    Incomplete(Gap),
}

/// Why records may be missing from a list.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Gap {
    /// The server failed before the end of the list.
    Failed(Error),
    /// The list ended before the server had given all that it promised.
    Short,
    /// The user stopped it.
    Stopped,
    /// Files hold what someone chose to save on some earlier day, which need not be everything.
    Excerpt,
    /// A file breaks off in the middle.
    CutOffFile,
    /// The files were opened on an earlier visit, and the browser has lost its copy.
    FilesGone,
}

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
    /// How many entries this pass has given, to compare with the number that the server announces.
    listed: usize,
    /// The list ended early, so the next pass reads all of it.
    short: bool,
    /// OAI has been seen to give fields that the website hides, so no record is taken unchecked.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    gives_hidden: bool,
    /// The format from which the records get their pictures, if their own names none.
    #[serde(skip_serializing_if = "Option::is_none")]
    companion: Option<String>,
    /// The edition of the reader by which the first page was read. A later one finds more in the same records.
    reader: u32,
    /// What the collection calls the fields of its records, by their names.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    labels: BTreeMap<String, String>,
}

/// One page of a list.
#[derive(Debug)]
pub struct ListPage {
    pub batch: Batch,
    /// Where to go on from once `batch` is stored.
    pub cursor: Cursor,
    pub notes: BTreeSet<Note>,
    /// The length of the whole list, if the server says.
    pub total: Option<usize>,
}

impl Site {
    /// The collection `alias` in the metadata format `prefix`, by whichever route the site has.
    pub fn source<W: Web>(&self, alias: &str, prefix: &str) -> Rc<dyn Source<W>> {
        let (site, alias, prefix) = (self.clone(), alias.to_owned(), prefix.to_owned());
        match self.route {
            Route::Oai(_) => Rc::new(OaiSet {
                site,
                alias,
                prefix,
            }),
            Route::Api(_) => Rc::new(ApiCollection {
                site,
                alias,
                prefix,
                listings: Rc::default(),
            }),
        }
    }
}

impl Cursor {
    /// For reading the whole list again. It keeps what has been learnt about the server.
    pub fn restarted(&self) -> Self {
        Self {
            gives_hidden: self.gives_hidden,
            companion: self.companion.clone(),
            reader: self.reader,
            labels: self.labels.clone(),
            ..Self::default()
        }
    }

    pub fn labels(&self) -> &BTreeMap<String, String> {
        &self.labels
    }

    /// Whether the list was read to its end.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// Whether that end came before all that the server had promised.
    pub fn is_short(&self) -> bool {
        self.short
    }
}

impl From<Result<(), Error>> for Completeness {
    fn from(outcome: Result<(), Error>) -> Self {
        outcome.map_or_else(
            |error| Self::Incomplete(Gap::Failed(error)),
            |()| Self::Complete,
        )
    }
}

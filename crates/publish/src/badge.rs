//! How a record stands with Flickr as far as the ledger knows, without asking Flickr.

use vitrine_harvest::{Page, Record};

use crate::difference::{self, OnFlickr};
use crate::ledger::{Entry, Ledger};
use crate::mapper::Mapper;
use crate::marker::Marker;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Badge {
    New,
    Published,
    Changed,
    Unconfirmed,
    Deleted,
}

impl Badge {
    pub const ALL: [Self; 5] = [
        Self::New,
        Self::Published,
        Self::Changed,
        Self::Unconfirmed,
        Self::Deleted,
    ];

    /// `marker` is the record's own, and `hosts` are the names that its site goes by.
    pub fn of(
        record: &Record,
        marker: Marker,
        ledger: &Ledger,
        mapper: &Mapper,
        hosts: &[String],
    ) -> Self {
        let mut badge = Self::New;
        for entry in ledger.pictures_of(marker, hosts) {
            if entry.doubt().is_some() {
                return Self::Unconfirmed;
            } else if entry.id().is_some() && badge != Self::Changed {
                // A page that was published with its parent is described by the parent's record, not by its own.
                let is_changed =
                    entry.parent.item == marker.item && would_be_updated(entry, record, mapper);
                badge = if is_changed {
                    Self::Changed
                } else {
                    Self::Published
                };
            } else if entry.was_taken_down() && badge == Self::New {
                badge = Self::Deleted;
            }
        }
        badge
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::New => "New",
            Self::Published => "Published",
            Self::Changed => "Changed",
            Self::Unconfirmed => "Unconfirmed",
            Self::Deleted => "Deleted",
        }
    }
}

/// Makes an update's own comparison, supposing that Flickr holds what it was given.
fn would_be_updated(entry: &Entry, record: &Record, mapper: &Mapper) -> bool {
    let page = entry
        .page
        .clone()
        .map(|(number, title)| Page { number, title });
    let Some(wanted) = mapper.photo(record, page.as_ref()) else {
        return false;
    };
    let given = entry.intended();
    let on_flickr = OnFlickr::supposed(given.clone());
    !difference::compare(given, entry.published_elsewhere, &on_flickr, &wanted.photo)
        .differences
        .is_empty()
}

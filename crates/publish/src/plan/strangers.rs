//! Which of the account's photos belong to no record that is known to exist, and so may show a new one.

use std::collections::HashSet;

use vitrine_flickr::calls::Photo;
use vitrine_rules::{Digest, Field};

use crate::decided::InForce;
use crate::listed::{item_link, linked_item, marker_of};
use crate::marker::SiteHash;
use crate::{Candidate, Ledger, Marker, Survey};

/// What is known of the records that the site has now.
#[derive(Default)]
pub struct LiveRecords {
    /// The names that the site goes by.
    pub hosts: Vec<String>,
    /// The aliases of all of its collections. It is empty if those are not known.
    pub collections: Vec<String>,
    /// The open collection's alias, if `items` is known to have every one of its records.
    pub whole: Option<String>,
    /// By [`Marker::item`], the open list's records and those of their pictures that are known.
    pub items: HashSet<u64>,
}

impl Survey {
    /// Whether the picture has a photo with its marker.
    pub fn has_photo_of(&self, candidate: &Candidate) -> bool {
        self.account.of(candidate.marker, &[]).next().is_some()
    }

    /// Oldest first, the photos with no marker, and then those whose markers name another site, another platform, or a
    /// record that has gone. A sheet's rows are known again in a way of their own.
    pub fn strangers_to(
        &self,
        candidates: &[Candidate],
        live: &LiveRecords,
        ledger: &Ledger,
    ) -> Vec<&Photo> {
        let markers = || candidates.iter().map(|candidate| candidate.marker);
        let sites = markers()
            .map(|marker| marker.site)
            .chain(live.hosts.iter().map(|host| SiteHash::of(host)));
        let (sites, groups) = (
            HashSet::<_>::from_iter(sites),
            HashSet::<_>::from_iter(markers().map(|marker| marker.group)),
        );
        let live_groups =
            HashSet::<_>::from_iter(live.collections.iter().map(|alias| Marker::group_of(alias)));
        let has_rows = markers().any(Marker::is_row);
        let is_contentdm = candidates
            .first()
            .is_some_and(|first| is_contentdm_key(&first.identity.key));

        // Only CONTENTdm's markers name their collections. A library that leaves it, or goes over to it, may keep its host.
        let is_from_elsewhere =
            |marker: Marker, photo: &Photo| match (is_contentdm, marker.is_in("")) {
                _ if groups.contains(&marker.group) => false,
                (true, has_no_collection) => {
                    has_no_collection
                        || !live_groups.is_empty() && !live_groups.contains(&marker.group)
                }
                (false, true) => false,
                (false, false) => {
                    item_link(&photo.description).is_none()
                        || linked_item(&photo.description).is_some()
                }
            };
        let would_be_listed = |marker: Marker| {
            let collection = ledger
                .entry(marker)
                .map(|entry| &entry.origin.collection)
                .filter(|alias| !alias.is_empty());
            let has_gone = collection.is_some_and(|alias| {
                !live.collections.is_empty() && !live.collections.contains(alias)
            });
            live.whole.as_ref().is_some_and(|whole| {
                whole.is_empty() || marker.is_in(whole) || collection == Some(whole) || has_gone
            })
        };
        let is_live = |marker: Marker, photo: &Photo| {
            let has = |marker: Marker| live.items.contains(&marker.item);
            has(marker)
                || ledger
                    .entry(marker)
                    .is_some_and(|entry| has(entry.origin.parent))
                || linked_item(&photo.description).is_some_and(|item| has(Marker::of(&item)))
        };
        let is_stranger = |marker: Marker, photo: &Photo| match marker.is_row() {
            true => !has_rows,
            false if !sites.contains(&marker.site) => true,
            false => {
                (is_from_elsewhere(marker, photo) || would_be_listed(marker))
                    && !is_live(marker, photo)
            }
        };
        let marked = self
            .account
            .photos
            .iter()
            .rev()
            .filter(|held| !held.is_test_picture());
        let marked = marked.filter(|held| {
            held.marker
                .is_some_and(|marker| is_stranger(marker, &held.photo))
        });
        self.account
            .unmarked
            .iter()
            .rev()
            .chain(marked)
            .map(|held| &held.photo)
            .collect()
    }
}

impl Ledger {
    /// What the photo's text may no longer say of the record that it was published as: its call number, and the digests
    /// of a title that was corrected.
    pub fn former_names(&self, photo: &Photo, in_force: &InForce) -> (String, Option<Vec<Digest>>) {
        let Some(origin) = marker_of(photo)
            .and_then(|marker| self.entry(marker))
            .map(|entry| &entry.origin)
        else {
            return Default::default();
        };
        let edits = origin
            .corrections
            .as_ref()
            .and_then(|corrections| in_force.edits(&corrections.record));
        (
            origin.call_number.clone(),
            edits.and_then(|mut edits| edits.corrections.remove(&Field::TITLE)?.replaced),
        )
    }
}

/// An alias and a pointer, and not a handle such as DSpace's.
fn is_contentdm_key(key: &str) -> bool {
    key.split_once('/').is_some_and(|(alias, pointer)| {
        alias.contains(char::is_alphabetic) && pointer.parse::<u64>().is_ok()
    })
}

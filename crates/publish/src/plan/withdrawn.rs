//! Finds the photos whose records have left the collection.

use std::collections::HashSet;

use vitrine_flickr::Visibility;
use vitrine_flickr::calls::Photo;
use vitrine_sort::Arrange;

use super::Withdrawn;
use crate::hiding::Hider;
use crate::inventory::Inventory;
use crate::ledger::{Entry, Upload};
use crate::{Ledger, Marker, Survey};

pub(super) fn withdrawn(
    inventory: &Inventory,
    alias: &str,
    ledger: &Ledger,
    survey: &Survey,
) -> Vec<Withdrawn> {
    let is_withdrawn = |marker: &Marker| inventory.is_withdrawn(*marker, ledger.entry(*marker));
    let absent: HashSet<Marker> = survey
        .account
        .marked_photos()
        .map(|(marker, _)| marker)
        .filter(is_withdrawn)
        .collect();
    let withdraw = |marker: Marker| {
        let (known, mut entry) = (ledger.entry(marker), entry_of(marker, None, ledger, survey));
        if known.is_none() {
            entry.origin.collection = alias.to_owned();
        }
        let id = entry.id()?.clone();
        Some(Withdrawn {
            id,
            entry,
            recorded: known.cloned(),
        })
    };
    let mut withdrawn: Vec<Withdrawn> = absent.into_iter().filter_map(withdraw).collect();
    withdrawn.arrange_by(|a, b| a.id.cmp(&b.id));
    withdrawn
}

/// The entry of a picture whose record is not at hand, as Flickr lists its copies. `unmarked` is one with no marker.
pub(super) fn entry_of(
    marker: Marker,
    unmarked: Option<&Photo>,
    ledger: &Ledger,
    survey: &Survey,
) -> Entry {
    let mut entry = ledger
        .entry(marker)
        .cloned()
        .unwrap_or_else(|| Entry::bare(marker));
    let marked = survey
        .account
        .with_item_hash_of(marker)
        .filter(|(other, _)| *other == marker);
    let copies = Vec::from_iter(marked.map(|(_, photo)| photo).chain(unmarked));
    if entry
        .id()
        .is_some_and(|id| copies.iter().all(|photo| photo.id != *id))
    {
        entry.forget_photo(Upload::Gone);
    }
    entry.facts.duplicates.clear();
    for photo in &copies {
        entry.note_listed(photo);
    }
    let mut seen_by = copies
        .iter()
        .map(|photo| photo.visibility.unwrap_or(Visibility::Public));
    entry.facts.visibility = seen_by
        .find(|seen| *seen != Visibility::Private)
        .unwrap_or(Visibility::Private);
    entry.facts.marked_hidden = copies.iter().filter_map(|photo| Hider::of(photo)).max();
    entry
}

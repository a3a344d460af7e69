//! Finds the photos whose records have left the collection.

use std::collections::HashSet;

use vitrine_flickr::Visibility;
use vitrine_sort::Arrange;

use super::Withdrawn;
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
        let known = ledger.entry(marker);
        let mut entry = known.cloned().unwrap_or_else(|| {
            let mut entry = Entry::bare(marker);
            entry.origin.collection = alias.to_owned();
            entry
        });
        let copies: Vec<_> = survey
            .account
            .with_item_hash_of(marker)
            .filter(|(other, _)| *other == marker)
            .map(|(_, photo)| photo)
            .collect();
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
        let visible_copy = copies
            .iter()
            .map(|photo| photo.visibility.unwrap_or(Visibility::Public))
            .find(|seen| *seen != Visibility::Private);
        entry.facts.visibility = visible_copy.unwrap_or(Visibility::Private);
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

//! Tells which photos are withdrawn. The notice above the record list and an update's plan both use this.

use std::collections::HashSet;

use vitrine_flickr::Visibility;
use vitrine_sort::Arrange;

use crate::ledger::{Entry, Ledger};
use crate::marker::{Marker, SiteHash};

/// Everything that a collection holds. Make one only from a list that is known to be complete.
#[derive(Debug, Clone)]
pub struct Inventory {
    alias: String,
    sites: HashSet<SiteHash>,
    items: HashSet<u64>,
    unit: InventoryUnit,
    file: Option<Reach>,
}

/// Which photos a file speaks for, since it has no name that can be relied on.
#[derive(Debug, Clone)]
struct Reach {
    /// CONTENTdm's collections of which it has items.
    groups: HashSet<u32>,
    /// The ledger's names for the sheets through which any of its rows was published.
    sheets: HashSet<String>,
}

/// What an inventory's markers stand for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum InventoryUnit {
    /// Whole records, which are known as soon as the list is. A page that was taken out of a record goes unnoticed.
    Records,
    /// Single pictures, which are known once the repository has been asked about every record.
    Pictures,
}

/// A photo in the ledger whose record has left the collection.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct WithdrawnEntry {
    pub marker: Marker,
    pub title: String,
    pub visibility: Visibility,
}

impl Inventory {
    /// `hosts` are the names that the site goes by. The empty alias stands for the whole repository.
    pub fn new(alias: &str, hosts: &[String], unit: InventoryUnit, markers: &[Marker]) -> Self {
        let named_sites = hosts.iter().map(|host| SiteHash::of(host));
        Self {
            alias: alias.to_owned(),
            sites: markers
                .iter()
                .map(|marker| marker.site)
                .chain(named_sites)
                .collect(),
            items: markers.iter().map(|marker| marker.item).collect(),
            unit,
            file: None,
        }
    }

    /// For a sheet or an export that the user says is whole.
    pub fn of_file(unit: InventoryUnit, markers: &[Marker], ledger: &Ledger) -> Self {
        let (mut groups, mut sheets) = (HashSet::new(), HashSet::new());
        for marker in markers {
            if marker.is_row() {
                sheets.extend(
                    ledger
                        .pictures_of(*marker, &[])
                        .map(|entry| entry.origin.collection.clone()),
                );
            } else {
                groups.insert(marker.group);
            }
        }
        Self {
            file: Some(Reach { groups, sheets }),
            ..Self::new("", &[], unit, markers)
        }
    }

    /// The withdrawn photos that the ledger knows of, by their records' identifiers.
    pub fn withdrawn_from(&self, ledger: &Ledger) -> Vec<WithdrawnEntry> {
        let mut entries: Vec<&Entry> = ledger
            .entries()
            .filter(|entry| entry.id().is_some() && self.is_withdrawn(entry.marker, Some(entry)))
            .collect();
        entries.arrange_by_key(|entry| (&entry.origin.item, entry.marker));
        let describe = |entry: &Entry| WithdrawnEntry {
            marker: entry.marker,
            title: entry.facts.photo.title.clone(),
            visibility: entry.facts.visibility,
        };
        entries.into_iter().map(describe).collect()
    }

    /// Whether the photo with this marker came from this collection, which no longer holds it.
    /// `entry` is what the ledger knows of the photo, which is nothing if another browser published it.
    pub(crate) fn is_withdrawn(&self, marker: Marker, entry: Option<&Entry>) -> bool {
        let counted = match (self.unit, entry) {
            (InventoryUnit::Pictures, _) => marker,
            (InventoryUnit::Records, Some(entry)) => entry.origin.parent,
            (InventoryUnit::Records, None) => return false,
        };
        if let Some(Reach { groups, sheets }) = &self.file {
            let is_within = match entry {
                Some(entry) if marker.is_row() => sheets.contains(&entry.origin.collection),
                _ => self.sites.contains(&counted.site) && groups.contains(&marker.group),
            };
            return is_within && !self.items.contains(&counted.item);
        }
        self.sites.contains(&counted.site)
            && !self.items.contains(&counted.item)
            && (self.alias.is_empty()
                || entry.is_some_and(|entry| entry.origin.collection == self.alias)
                || marker.is_in(&self.alias))
    }
}

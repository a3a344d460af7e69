//! How a record stands with Flickr: by the ledger, and by the account's list if that has been read.

use vitrine_flickr::{PhotoId, Visibility};
use vitrine_harvest::Record;

use crate::albums::KnownTitles;
use crate::difference::{self, OnFlickr};
use crate::field::as_photo;
use crate::held::Held;
use crate::holdings::Holdings;
use crate::ledger::{Entry, Ledger};
use crate::mapper::{Mapper, PageOf};
use crate::marker::Marker;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Badge {
    New,
    Public,
    /// Friends or family can see it.
    Limited,
    Private,
    /// Someone, or an update, has hidden it on purpose.
    Hidden,
    Changed,
    Duplicated,
    Unconfirmed,
    TakenDown,
    /// It is marked as never to be published, and others can see it.
    WithheldOnShow,
}

/// A record can have several, as when one page is public and another private.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Badges(u16);

/// All that a record's badges are worked out from.
pub struct BadgeBasis<'a> {
    pub ledger: &'a Ledger,
    pub holdings: Option<&'a Holdings>,
    pub mapper: &'a Mapper,
    pub albums: &'a KnownTitles,
    /// The names that the list's site goes by.
    pub hosts: &'a [String],
}

impl Badge {
    pub const ALL: [Self; 10] = [
        Self::New,
        Self::Public,
        Self::Limited,
        Self::Private,
        Self::Hidden,
        Self::Changed,
        Self::Duplicated,
        Self::Unconfirmed,
        Self::TakenDown,
        Self::WithheldOnShow,
    ];

    fn seen_by(visibility: Option<Visibility>) -> Self {
        match visibility {
            Some(Visibility::Public) => Self::Public,
            Some(Visibility::Private) => Self::Private,
            Some(_) => Self::Limited,
            None => Self::Unconfirmed,
        }
    }
}

impl Badges {
    pub fn contains(self, badge: Badge) -> bool {
        if badge == Badge::New {
            self.0 == 0
        } else {
            self.0 & 1 << badge as u8 != 0
        }
    }

    pub fn iter(self) -> impl Iterator<Item = Badge> {
        Badge::ALL
            .into_iter()
            .filter(move |badge| self.contains(*badge))
    }

    fn add_if(&mut self, holds: bool, badge: Badge) {
        self.0 |= u16::from(holds) << badge as u8;
    }
}

impl BadgeBasis<'_> {
    /// The record's badges and its first photo. `pictures` are the markers of those of its pictures that are known.
    pub fn of(
        &self,
        record: &Record,
        own: Marker,
        pictures: &[Marker],
    ) -> (Badges, Option<PhotoId>) {
        let (mut badges, mut photos, mut was_taken_down) = (Badges::default(), Vec::new(), false);

        let is_withheld_on_show = |marker: Marker, seen_by: Option<Visibility>| {
            seen_by != Some(Visibility::Private) && self.mapper.withholds(marker, own)
        };
        for entry in self.ledger.pictures_of(own, self.hosts) {
            let id = entry.id().filter(|id| {
                self.holdings
                    .is_none_or(|holdings| !holdings.gone.contains(id))
            });
            badges.add_if(entry.doubt().is_some(), Badge::Unconfirmed);
            was_taken_down |= entry.was_taken_down() || entry.id() != id;
            let Some(id) = id else { continue };
            let held = self.holdings.and_then(|holdings| holdings.photo(id));
            let seen_by = held
                .and_then(|held| held.photo.visibility)
                .or(Some(entry.facts.visibility));
            badges.add_if(true, Badge::seen_by(seen_by));
            badges.add_if(
                is_withheld_on_show(entry.marker, seen_by),
                Badge::WithheldOnShow,
            );
            let is_public = held.map_or(
                entry.facts.visibility == Visibility::Public,
                Held::is_public,
            );
            badges.add_if(
                !is_public && entry.hider().is_some() || held.is_some_and(Held::is_hidden),
                Badge::Hidden,
            );
            // A page that was published with its parent is described by the parent's record, not by its own.
            badges.add_if(
                entry.origin.parent.item == own.item && self.would_be_updated(entry, record),
                Badge::Changed,
            );
            badges.add_if(
                self.holdings.is_none() && !entry.facts.duplicates.is_empty(),
                Badge::Duplicated,
            );
            photos.push((entry.marker.item, id));
        }
        let markers = pictures
            .iter()
            .filter(|marker| **marker != own)
            .chain([&own]);
        for held in self.holdings.into_iter().flat_map(|holdings| {
            markers
                .clone()
                .flat_map(|marker| holdings.of(*marker, self.hosts))
        }) {
            let item = held.marker.map_or(0, Marker::item);
            if photos.iter().all(|(_, id)| **id != held.photo.id) {
                badges.add_if(true, Badge::seen_by(held.photo.visibility));
                badges.add_if(held.is_hidden(), Badge::Hidden);
                badges.add_if(
                    is_withheld_on_show(held.marker.unwrap_or(own), held.photo.visibility),
                    Badge::WithheldOnShow,
                );
                badges.add_if(
                    photos.iter().any(|(other, _)| *other == item),
                    Badge::Duplicated,
                );
                let is_the_whole =
                    item == own.item || matches!(pictures, [only] if only.item == item);
                badges.add_if(is_the_whole && self.differs(held, record), Badge::Changed);
                photos.push((item, &held.photo.id));
            }
        }
        was_taken_down |= pictures.iter().chain([&own]).any(|marker| {
            self.ledger
                .decisions(*marker)
                .is_some_and(|decided| decided.is_deleted)
        });
        badges.add_if(was_taken_down && photos.is_empty(), Badge::TakenDown);
        (badges, photos.first().map(|(_, id)| (*id).clone()))
    }

    /// Makes an update's own comparison, supposing that Flickr holds what it was given.
    fn would_be_updated(&self, entry: &Entry, record: &Record) -> bool {
        let page = entry.origin.page.clone().map(|(number, title)| PageOf {
            id: entry.marker.page_id(),
            number,
            title,
        });
        let given = entry.intended();
        let on_flickr = OnFlickr::supposed(given.clone());
        let wanted = self
            .mapper
            .photo(record, page.as_ref())
            .filter(|_| !record.is_outline());
        wanted.is_some_and(|wanted| {
            self.albums
                .difference(entry, &wanted.photo, false)
                .is_some()
                || !difference::compare(
                    given,
                    &entry.facts.foreign_fields(),
                    &on_flickr,
                    &wanted.photo,
                )
                .differences
                .is_empty()
        })
    }

    /// The same for a photo that another browser published.
    fn differs(&self, held: &Held, record: &Record) -> bool {
        let (base, on_flickr) = (
            as_photo(&held.photo),
            OnFlickr::listed(&held.photo).rated(held.safety),
        );
        let wanted = self
            .mapper
            .photo(record, None)
            .filter(|_| !record.is_outline());
        wanted.is_some_and(|wanted| {
            let on_flickr =
                on_flickr.withholding(self.mapper.tags_taken_out(record, &wanted.photo));
            difference::compare(
                base,
                vitrine_rules::PhotoField::ALL,
                &on_flickr,
                &wanted.photo,
            )
            .differences
            .iter()
            .any(|difference| !difference.is_unseen())
        })
    }
}

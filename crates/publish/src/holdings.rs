//! The one model of the account: every photo as Flickr lists it now, by its id, its item and its link.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use vitrine_flickr::PhotoId;
use vitrine_flickr::calls::{GetInfo, Photo};
use vitrine_harvest::Identity;

use crate::clock::FlickrTime;
use crate::listed::{NOT_FOUND, as_listed, linked_item};
use crate::marker::SiteHash;
use crate::{CallError, Held, Host, LocalTime, Marker, Session, Shortfall, Snapshot};

/// The page gets its turn after so many photos.
const PHOTOS_IN_A_SLICE: usize = 1_000;

/// When the account is read only to be shown, so many of the ledger's photos that it does not list are asked about.
const MOST_MISSING: usize = 50;

#[derive(Debug, Default)]
pub struct Holdings {
    /// Those with a marker, newest first.
    pub photos: Vec<Rc<Held>>,
    /// The rest, newest first.
    pub unmarked: Vec<Rc<Held>>,
    /// When the views and favourites were read.
    pub counted: LocalTime,
    /// Flickr left some out of its list.
    pub is_short: bool,
    pub(crate) shortfall: Option<Shortfall>,
    /// The ledger's photos that Flickr says it no longer has.
    pub gone: HashSet<PhotoId>,
    by_id: HashMap<PhotoId, Position>,
    /// Marked photos, by the item that each shows, and by the compound object that it links to.
    by_item: HashMap<u64, Vec<usize>>,
    /// Unmarked photos, by the key of the one item that their description links to, each with that item's site.
    by_link: HashMap<String, Vec<(String, usize)>>,
}

#[derive(Debug, Clone, Copy)]
enum Position {
    Marked(usize),
    Unmarked(usize),
}

impl<H: Host> Session<H> {
    /// The account as it is to be shown.
    pub async fn holdings(&self, snapshot: &Snapshot) -> Result<Holdings, CallError> {
        self.holdings_with(snapshot, |_| true, MOST_MISSING).await
    }

    /// Of the ledger's photos that are not listed, it asks about those that `matter`, up to `most`: each was either
    /// deleted or is too new, and only Flickr's own word tells which.
    pub(crate) async fn holdings_with(
        &self,
        snapshot: &Snapshot,
        matter: impl Fn(Marker) -> bool,
        most: usize,
    ) -> Result<Holdings, CallError> {
        let (listed, shortfall) = (&snapshot.photos, snapshot.shortfall);
        let missing = {
            let (ledger, ids) = (
                self.ledger(),
                HashSet::<_>::from_iter(listed.iter().map(|held| &held.photo.id)),
            );
            let recorded = ledger
                .entries()
                .filter(|entry| matter(entry.marker))
                .filter_map(|entry| entry.id());
            Vec::from_iter(
                recorded
                    .filter(|id| !ids.contains(id) && !snapshot.gone.contains(id))
                    .take(most)
                    .cloned(),
            )
        };
        let mut holdings = Holdings {
            counted: snapshot.counted,
            gone: snapshot.gone.clone(),
            is_short: shortfall.is_some(),
            shortfall,
            ..Holdings::default()
        };
        for photo in missing {
            match self
                .call(&GetInfo {
                    photo: photo.clone(),
                })
                .await
            {
                Ok(info) if info.owner.as_ref().is_none_or(|owner| *owner == self.owner) => {
                    holdings.add(Rc::new(Held::uncounted(as_listed(info))))
                }
                Err(CallError::Failed(error)) if error.code() == Some(NOT_FOUND) => {
                    _ = holdings.gone.insert(photo)
                }
                other => _ = other?,
            }
        }
        for (at, held) in listed.iter().enumerate() {
            holdings.add(held.clone());
            if (at + 1) % PHOTOS_IN_A_SLICE == 0 {
                self.host.give_way().await;
            }
        }
        Ok(holdings)
    }
}

impl Holdings {
    pub fn photo(&self, id: &PhotoId) -> Option<&Held> {
        Some(match *self.by_id.get(id)? {
            Position::Marked(at) => &self.photos[at],
            Position::Unmarked(at) => &self.unmarked[at],
        })
    }

    /// Positions run through the marked photos, and on through the rest.
    pub fn at(&self, position: usize) -> Option<&Held> {
        self.photos
            .get(position)
            .or_else(|| self.unmarked.get(position - self.photos.len()))
            .map(Rc::as_ref)
    }

    /// Every photo but the set-up's test pictures.
    pub fn shown(&self) -> impl Iterator<Item = &Held> {
        self.photos
            .iter()
            .chain(&self.unmarked)
            .map(Rc::as_ref)
            .filter(|held| !held.is_test_picture())
    }

    pub(crate) fn listed(&self, id: &PhotoId) -> Option<&Photo> {
        self.photo(id).map(|held| &held.photo)
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &Photo> {
        self.photos
            .iter()
            .chain(&self.unmarked)
            .map(|held| &held.photo)
    }

    /// Oldest first.
    pub(crate) fn marked_photos(&self) -> impl Iterator<Item = (Marker, &Photo)> {
        self.photos
            .iter()
            .rev()
            .filter_map(|held| Some((held.marker?, &held.photo)))
    }

    /// The photos of the picture or the record with this marker, under any of its site's `hosts`.
    pub fn of(&self, own: Marker, hosts: &[String]) -> impl Iterator<Item = &Held> {
        self.concerning(own).filter(move |held| {
            held.marker
                .is_some_and(|marker| marker.site == own.site || is_at(marker, hosts))
        })
    }

    /// The photos whose markers name the same item, oldest first: its own, and those of namesakes on other sites.
    pub(crate) fn with_item_hash_of(&self, own: Marker) -> impl Iterator<Item = (Marker, &Photo)> {
        let marked = self
            .concerning(own)
            .rev()
            .filter_map(|held| Some((held.marker?, &held.photo)));
        marked.filter(move |(marker, _)| marker.item == own.item)
    }

    /// The unmarked photos that link to an item with this key, oldest first, and the site that each link names.
    pub(crate) fn linking_to(&self, key: &str) -> impl Iterator<Item = (&str, &Photo)> {
        let found = self.by_link.get(key).into_iter().flatten().rev();
        found.map(|(site, at)| (site.as_str(), &self.unmarked[*at].photo))
    }

    pub(crate) fn newest_upload(&self) -> FlickrTime {
        FlickrTime(
            self.all()
                .filter_map(|photo| photo.uploaded)
                .max()
                .unwrap_or(0),
        )
    }

    fn concerning(&self, own: Marker) -> impl DoubleEndedIterator<Item = &Held> {
        self.by_item
            .get(&own.item)
            .into_iter()
            .flatten()
            .map(|at| &*self.photos[*at])
    }

    fn add(&mut self, held: Rc<Held>) {
        let (id, linked) = (held.photo.id.clone(), linked_item(&held.photo.description));
        if self.by_id.contains_key(&id) {
            return;
        }
        self.gone.remove(&id);
        let Some(marker) = held.marker else {
            let at = self.unmarked.len();
            if let Some(Identity { site, key }) = linked {
                self.by_link.entry(key).or_default().push((site, at));
            }
            self.by_id.insert(id, Position::Unmarked(at));
            return self.unmarked.push(held);
        };
        let (at, object) = (self.photos.len(), linked.map(|item| Marker::of(&item)));
        let object =
            object.filter(|object| object.item != marker.item && object.group == marker.group);
        for item in [marker].into_iter().chain(object) {
            self.by_item.entry(item.item).or_default().push(at);
        }
        self.by_id.insert(id, Position::Marked(at));
        self.photos.push(held);
    }
}

fn is_at(marker: Marker, hosts: &[String]) -> bool {
    hosts.iter().any(|host| SiteHash::of(host) == marker.site)
}

//! The one model of the account: every photo as Flickr lists it now, and the one way of reading them.

use std::collections::{HashMap, HashSet};

use vitrine_flickr::calls::{CountedPhoto, GetCountedPhotos, GetInfo, Photo};
use vitrine_flickr::{PhotoId, Visibility};
use vitrine_harvest::Identity;

use crate::clock::FlickrTime;
use crate::hiding::Hider;
use crate::listed::{NOT_FOUND, as_listed, linked_item, marker_of};
use crate::marker::SiteHash;
use crate::session::Listing;
use crate::{CallError, Host, Ledger, Marker, Session, Shortfall};

/// When the account is read only to be shown, so many of the ledger's photos that it does not list are asked about.
const MOST_MISSING: usize = 50;

/// The site that the marker of the set-up's test picture names.
pub const TEST_SITE: &str = "self-test.invalid";

/// A photo of the account. A number that Flickr did not give is `None`.
#[derive(Debug, Clone)]
pub struct Held {
    pub photo: Photo,
    pub marker: Option<Marker>,
    pub thumbnail: Option<String>,
    pub views: Option<u64>,
    pub favourites: Option<u64>,
    pub comments: Option<u64>,
    /// When it was last changed or commented on, in seconds since 1970 by Flickr's clock.
    pub updated: Option<u64>,
}

#[derive(Debug, Default)]
pub struct Holdings {
    /// Those with a marker, newest first.
    pub photos: Vec<Held>,
    /// The rest, newest first.
    pub unmarked: Vec<Held>,
    /// Flickr left some out of its list.
    pub is_short: bool,
    pub(crate) shortfall: Option<Shortfall>,
    /// The ledger's photos that Flickr says it no longer has.
    pub(crate) gone: HashSet<PhotoId>,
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
    /// Reads the account in order to show it.
    pub async fn holdings(&self) -> Result<Holdings, CallError> {
        self.read_account(|_| true, MOST_MISSING).await
    }

    /// Reads every photo, 500 to a call. Of the ledger's photos that are not listed, it asks about those that
    /// `matter`, up to `most`: each was either deleted or is too new, and only Flickr's own word tells which.
    pub(crate) async fn read_account(
        &self,
        matter: impl Fn(Marker) -> bool,
        most: usize,
    ) -> Result<Holdings, CallError> {
        let Listing {
            items: listed,
            shortfall,
        } = self.list_account(None).await?;
        let missing = {
            let (ledger, ids) = (
                self.ledger(),
                HashSet::<_>::from_iter(listed.iter().map(|held| &held.photo.id)),
            );
            let recorded = ledger
                .entries()
                .filter(|entry| matter(entry.marker))
                .filter_map(|entry| entry.id());
            Vec::from_iter(recorded.filter(|id| !ids.contains(id)).take(most).cloned())
        };
        let mut holdings = Holdings {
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
                    holdings.add(Held::uncounted(as_listed(info)))
                }
                Err(CallError::Failed(error)) if error.code() == Some(NOT_FOUND) => {
                    _ = holdings.gone.insert(photo)
                }
                other => _ = other?,
            }
        }
        listed.into_iter().for_each(|held| holdings.add(held));
        Ok(holdings)
    }

    /// All of the account's photos, or those that have changed since a time by Flickr's clock.
    pub(crate) async fn list_account(
        &self,
        changed_since: Option<u64>,
    ) -> Result<Listing<Held>, CallError> {
        let Listing { items, shortfall } = self
            .listing(|page| GetCountedPhotos {
                page,
                changed_since,
            })
            .await?;
        Ok(Listing {
            items: items.into_iter().map(Held::counted).collect(),
            shortfall,
        })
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
    pub(crate) fn of(&self, own: Marker, hosts: &[String]) -> impl Iterator<Item = &Held> {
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
            .map(|at| &self.photos[*at])
    }

    fn add(&mut self, held: Held) {
        let (id, linked) = (held.photo.id.clone(), linked_item(&held.photo.description));
        if self.by_id.contains_key(&id) {
            return;
        }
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

impl Held {
    fn counted(listed: CountedPhoto) -> Self {
        Self {
            thumbnail: listed.thumbnail,
            views: listed.views,
            favourites: listed.favorites,
            comments: listed.comments,
            updated: listed.updated,
            ..Self::uncounted(listed.photo)
        }
    }

    fn uncounted(photo: Photo) -> Self {
        Self {
            marker: marker_of(&photo),
            photo,
            thumbnail: None,
            views: None,
            favourites: None,
            comments: None,
            updated: None,
        }
    }

    pub fn is_test_picture(&self) -> bool {
        self.marker
            .is_some_and(|marker| marker.site == SiteHash::of(TEST_SITE))
    }

    pub fn is_public(&self) -> bool {
        self.photo.visibility == Some(Visibility::Public)
    }

    /// Whether it has the tag that says so, and has not been shown on Flickr since.
    pub fn is_hidden(&self) -> bool {
        !self.is_public() && Hider::of(&self.photo).is_some()
    }

    /// The alias of the collection that it came from, if the ledger or its marker tells.
    pub fn collection<'a>(
        &self,
        ledger: &'a Ledger,
        known: &'a KnownCollections,
    ) -> Option<&'a str> {
        let marker = self.marker?;
        let by_marker = known
            .aliases
            .get(&marker.group)
            .filter(|_| known.sites.contains(&marker.site));
        by_marker
            .or(ledger.entry(marker).map(|entry| &entry.origin.collection))
            .map(String::as_str)
    }

    /// Its record's identifier and its item's page, each of which is empty if it is not known.
    pub fn item(&self, ledger: &Ledger) -> (String, String) {
        let entry = self.marker.and_then(|marker| ledger.entry(marker));
        let identifier = entry
            .map(|entry| entry.origin.item.clone())
            .filter(|item| !item.is_empty());
        let linked = || {
            linked_item(&self.photo.description)
                .map(|item| format!("oai:{}:{}", item.site, item.key))
        };
        let link = entry
            .and_then(|entry| entry.origin.credit.as_ref())
            .map(|credit| credit.link.clone())
            .filter(|link| !link.is_empty());
        // The default rules end with the link to the item, and only a statement of rights has one before it.
        let last_link = || {
            let link = self
                .photo
                .description
                .rsplit_once("href=\"")?
                .1
                .split_once('"')?
                .0
                .replace("&amp;", "&");
            Some(link).filter(|link| {
                !link.contains("creativecommons.org") && !link.contains("rightsstatements.org")
            })
        };
        (
            identifier.or_else(linked).unwrap_or_default(),
            link.or_else(last_link).unwrap_or_default(),
        )
    }
}

/// A repository's collections, in the form in which markers name them.
#[derive(Default)]
pub struct KnownCollections {
    aliases: HashMap<u32, String>,
    sites: Vec<SiteHash>,
}

impl KnownCollections {
    pub fn new<'a>(aliases: impl Iterator<Item = &'a str>, hosts: &[String]) -> Self {
        let named = aliases.filter(|alias| !alias.is_empty());
        Self {
            aliases: named
                .map(|alias| (Marker::group_of(alias), alias.to_owned()))
                .collect(),
            sites: hosts.iter().map(|host| SiteHash::of(host)).collect(),
        }
    }
}

fn is_at(marker: Marker, hosts: &[String]) -> bool {
    hosts.iter().any(|host| SiteHash::of(host) == marker.site)
}

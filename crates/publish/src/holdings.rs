//! Vitrine's photos as the account holds them now, with their numbers of views, favourites and comments.

use std::collections::{HashMap, HashSet};

use vitrine_flickr::calls::{GetInfo, GetPhotos, GetShownPhotos, Photo};
use vitrine_flickr::{Call, Node, Page, PhotoId, Request, Visibility};

use crate::listed::marker_of;
use crate::marker::SiteHash;
use crate::session::{Listable, Listing};
use crate::survey::{NOT_FOUND, linked_item};
use crate::{CallError, Host, Ledger, Marker, Session};

const EXTRAS: &str = "description,tags,machine_tags,date_upload,date_taken,license,geo,url_s,url_sq,\
                      last_update,views,count_views,count_faves,count_comments";
/// Of the ledger's photos that Flickr does not list, so many are asked about.
const MOST_MISSING: usize = 50;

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
    /// Flickr left some out of its list.
    pub is_short: bool,
    by_id: HashMap<PhotoId, usize>,
    /// By the item that each shows, and by the compound object that it links to.
    by_item: HashMap<u64, Vec<usize>>,
    /// The ledger's photos that Flickr says it no longer has.
    pub(crate) gone: HashSet<PhotoId>,
}

/// A page of all the account's photos, or of those that have changed since some time.
pub(crate) struct GetHeld {
    pub(crate) page: u32,
    pub(crate) changed_since: Option<u64>,
}

impl Call for GetHeld {
    type Output = Page<Held>;

    fn request(&self) -> Request {
        let request = match self.changed_since {
            Some(time) => Request::read("flickr.photos.recentlyUpdated").param("min_date", time),
            None => Request::read("flickr.people.getPhotos").param("user_id", "me"),
        };
        request
            .param("page", self.page)
            .param("per_page", 500)
            .param("extras", EXTRAS)
    }

    fn read(&self, reply: Node<'_>) -> Option<Page<Held>> {
        let Page {
            items,
            page,
            pages,
            total,
        } = GetShownPhotos(GetPhotos {
            page: self.page,
            ..GetPhotos::default()
        })
        .read(reply)?;
        let held = items
            .into_iter()
            .zip(reply.get("photos").get("photo").items())
            .map(|(shown, node)| Held {
                marker: marker_of(&shown.photo),
                photo: shown.photo,
                thumbnail: shown.thumbnail,
                views: node.get("count_views").or(node.get("views")).number(),
                favourites: node.get("count_faves").number(),
                comments: node.get("count_comments").number(),
                updated: node.get("lastupdate").number(),
            });
        Some(Page {
            items: held.collect(),
            page,
            pages,
            total,
        })
    }
}

impl Listable for Held {
    fn id(&self) -> &str {
        self.photo.id.as_str()
    }
}

impl<H: Host> Session<H> {
    /// Reads the account, 500 photos to a call.
    pub async fn holdings(&self) -> Result<Holdings, CallError> {
        let Listing { items, shortfall } = self
            .listing(|page| GetHeld {
                page,
                changed_since: None,
            })
            .await?;
        let listed: HashSet<&PhotoId> = items.iter().map(|held| &held.photo.id).collect();
        let missing = Vec::from_iter(
            self.ledger()
                .entries()
                .filter_map(|entry| entry.id())
                .filter(|id| !listed.contains(id))
                .take(MOST_MISSING)
                .cloned(),
        );
        let mut holdings = Holdings {
            is_short: shortfall.is_some(),
            ..Holdings::default()
        };
        items.into_iter().for_each(|held| holdings.add(held));
        // Flickr lists a new photo late, so only its own word shows that one is gone.
        for photo in missing {
            match self
                .call(&GetInfo {
                    photo: photo.clone(),
                })
                .await
            {
                Err(CallError::Failed(error)) if error.code() == Some(NOT_FOUND) => {
                    _ = holdings.gone.insert(photo)
                }
                other => _ = other?,
            }
        }
        Ok(holdings)
    }
}

impl Holdings {
    pub fn photo(&self, id: &PhotoId) -> Option<&Held> {
        self.by_id.get(id).map(|at| &self.photos[*at])
    }

    /// The photos of the picture or the record with this marker, under any of its site's `hosts`.
    pub(crate) fn of(&self, own: Marker, hosts: &[String]) -> impl Iterator<Item = &Held> {
        let found = self
            .by_item
            .get(&own.item)
            .into_iter()
            .flatten()
            .map(|at| &self.photos[*at]);
        found.filter(move |held| {
            held.marker
                .is_some_and(|marker| marker.site == own.site || is_at(marker, hosts))
        })
    }

    fn add(&mut self, held: Held) {
        let Some(marker) = held.marker else { return };
        let object = linked_item(&held.photo.description).map(|item| Marker::of(&item));
        let object =
            object.filter(|object| object.item != marker.item && object.group == marker.group);
        for item in [marker].into_iter().chain(object) {
            self.by_item
                .entry(item.item)
                .or_default()
                .push(self.photos.len());
        }
        self.by_id.insert(held.photo.id.clone(), self.photos.len());
        self.photos.push(held);
    }
}

impl Held {
    pub fn is_public(&self) -> bool {
        self.photo.visibility == Some(Visibility::Public)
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
            .or(ledger.entry(marker).map(|entry| &entry.collection))
            .map(String::as_str)
    }

    /// Its record's identifier and its item's page, each of which is empty if it is not known.
    pub fn item(&self, ledger: &Ledger) -> (String, String) {
        let entry = self.marker.and_then(|marker| ledger.entry(marker));
        let identifier = entry
            .map(|entry| entry.item.clone())
            .filter(|item| !item.is_empty());
        let linked = || {
            linked_item(&self.photo.description)
                .map(|item| format!("oai:{}:{}", item.site, item.key))
        };
        let link = entry
            .and_then(|entry| entry.credit.as_ref())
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

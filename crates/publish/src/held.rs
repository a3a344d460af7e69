//! One photo of the account, with its numbers.

use std::collections::HashMap;
use std::sync::LazyLock;

use vitrine_flickr::Visibility;
use vitrine_flickr::calls::{CountedPhoto, Photo};
use vitrine_harvest::ImageSource;
use vitrine_rules::Safety;

use crate::hiding::Hider;
use crate::ledger::Entry;
use crate::listed::{item_link, linked_item, marker_of};
use crate::marker::SiteHash;
use crate::{Catalogued, Ledger, Marker};

/// The site that the marker of the set-up's test picture names.
pub const TEST_SITE: &str = "self-test.invalid";

/// A photo of the account. A number that Flickr did not give is `None`.
#[derive(Debug, Clone, PartialEq)]
pub struct Held {
    pub photo: Photo,
    pub marker: Option<Marker>,
    /// The addresses of a small copy and of a large one.
    pub thumbnail: Option<String>,
    pub picture: Option<String>,
    pub views: Option<u64>,
    pub favourites: Option<u64>,
    pub comments: Option<u64>,
    /// When it was last changed or commented on, in seconds since 1970 by Flickr's clock.
    pub updated: Option<u64>,
    pub safety: Option<Safety>,
}

impl Held {
    pub(crate) fn counted(listed: CountedPhoto) -> Self {
        Self {
            thumbnail: listed.thumbnail,
            picture: listed.picture,
            views: listed.views,
            favourites: listed.favorites,
            comments: listed.comments,
            updated: listed.updated,
            safety: listed.safety.map(crate::field::safety_of),
            ..Self::uncounted(listed.photo)
        }
    }

    pub(crate) fn uncounted(photo: Photo) -> Self {
        Self {
            marker: marker_of(&photo),
            photo,
            thumbnail: None,
            picture: None,
            views: None,
            favourites: None,
            comments: None,
            updated: None,
            safety: None,
        }
    }

    /// In the rules' terms.
    pub(crate) fn as_photo(&self) -> vitrine_rules::Photo {
        let mut photo = crate::field::as_photo(&self.photo);
        photo.safety = self.safety;

        photo
    }

    pub fn is_test_picture(&self) -> bool {
        static SITE: LazyLock<SiteHash> = LazyLock::new(|| SiteHash::of(TEST_SITE));
        self.marker.is_some_and(|marker| marker.site == *SITE)
    }

    /// By the ledger, or else by the photo's description. A photo with no marker is from no record.
    pub fn catalogued(&self, ledger: &Ledger) -> Catalogued {
        let Some(marker) = self.marker else {
            return Catalogued::default();
        };
        let mut known = Catalogued::default();
        if let Some(origin) = ledger.entry(marker).map(|entry| &entry.origin) {
            known = Catalogued {
                record: origin.item.clone(),
                page: origin.page_identifier.clone(),
                call_number: origin.call_number.clone(),
                link: origin
                    .credit
                    .as_ref()
                    .map(|credit| credit.link.clone())
                    .unwrap_or_default(),
            };
            if let (Some(_), Some(ImageSource::Contentdm { pointer, .. }), Some((start, _)), "") = (
                &origin.page,
                &origin.source,
                origin.item.rsplit_once('/'),
                known.page.as_str(),
            ) {
                known.page = format!("{start}/{pointer}");
            }
        }
        if known.record.is_empty()
            && let Some(item) = linked_item(&self.photo.description)
        {
            known.record = format!("oai:{}:{}", item.site, item.key);
        }
        if known.link.is_empty() {
            known.link = item_link(&self.photo.description)
                .map(|link| link.address)
                .unwrap_or_default();
        }
        known
    }

    /// The title that this browser last gave it, which someone may have changed on Flickr.
    pub fn title_given<'a>(&self, ledger: &'a Ledger) -> Option<&'a str> {
        Some(&ledger.entry(self.marker?)?.facts.photo.title)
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
        // The empty alias is the whole repository's, but also that of a file's photo, or of one that was only hidden here.
        let is_telling = |entry: &&Entry| {
            !entry.origin.collection.is_empty()
                || known.sites.contains(&marker.site) && entry.origin.source.is_some()
        };
        by_marker
            .or(ledger
                .entry(marker)
                .filter(is_telling)
                .map(|entry| &entry.origin.collection))
            .map(String::as_str)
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

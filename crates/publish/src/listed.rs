//! What Vitrine recognises in a photo as Flickr lists it.

use vitrine_flickr::calls::{Photo, PhotoInfo};
use vitrine_harvest::{Identity, Record};

use crate::marker::Marker;

/// Flickr's code for "no such photo".
pub(crate) const NOT_FOUND: u32 = 1;
/// Every file is sent under this name, which Flickr gives to a photo that has no title.
pub(crate) const FILE_STEM: &str = "photo";

pub(crate) fn marker_of(photo: &Photo) -> Option<Marker> {
    photo
        .machine_tags
        .iter()
        .chain(&photo.tags)
        .find_map(|tag| Marker::from_tag(tag))
}

/// The CONTENTdm item that a description links to, if it links to exactly one.
pub(crate) fn linked_item(description: &str) -> Option<Identity> {
    let description = description
        .contains("http")
        .then(|| description.replace("&amp;", "&"))?;
    let words = description
        .split(|c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '<' | '>' | '(' | ')'));
    let mut items = words
        .filter(|word| word.starts_with("http"))
        .filter_map(|link| {
            let record = Record::new(
                "",
                "",
                "",
                [("dc:identifier", link.trim_end_matches(['.', ';']))],
            );
            Some(Identity::of(&record)).filter(|identity| !identity.key.is_empty())
        });
    let first = items.next()?;
    items.all(|other| other.key == first.key).then_some(first)
}

/// A link in a description.
pub(crate) struct Anchor<'a> {
    /// From `<a` to `</a>`.
    pub(crate) markup: &'a str,
    pub(crate) address: String,
    pub(crate) label: &'a str,
}

impl Anchor<'_> {
    /// Flickr may drop the scheme of such a label, and cut it short.
    pub(crate) fn shows_its_address(&self) -> bool {
        self.label.contains('/')
            && self.address.contains(
                self.label
                    .replace("&amp;", "&")
                    .trim_end_matches(['.', '…']),
            )
    }
}

pub(crate) fn anchors(description: &str) -> impl Iterator<Item = Anchor<'_>> {
    description.match_indices("<a ").filter_map(|(start, _)| {
        let rest = &description[start..];
        let (inside, _) = rest.split_once("</a>")?;
        let (attributes, label) = inside.split_once('>')?;
        let address = attributes
            .split_once("href=\"")?
            .1
            .split_once('"')?
            .0
            .replace("&amp;", "&");
        Some(Anchor {
            markup: &rest[..inside.len() + "</a>".len()],
            address,
            label,
        })
    })
}

/// The default rules end with the link to the item, and only a statement of rights has one before it.
pub(crate) fn item_link(description: &str) -> Option<Anchor<'_>> {
    let is_of_rights = |link: &Anchor| {
        ["creativecommons.org", "rightsstatements.org"]
            .iter()
            .any(|site| link.address.contains(site))
    };
    anchors(description)
        .last()
        .filter(|link| !is_of_rights(link))
}

/// The photo as a list would show it.
pub(crate) fn as_listed(info: PhotoInfo) -> Photo {
    let (machine, plain): (Vec<_>, Vec<_>) =
        info.tags.into_iter().partition(|tag| tag.is_machine_tag);
    let [machine_tags, tags] =
        [machine, plain].map(|tags| tags.into_iter().map(|tag| tag.normalized).collect());
    Photo {
        id: info.id,
        title: info.title,
        description: info.description,
        tags,
        machine_tags,
        uploaded: info.uploaded,
        visibility: info.visibility,
        date_taken: info.date_taken,
        license: info.license,
        location: info.location,
    }
}

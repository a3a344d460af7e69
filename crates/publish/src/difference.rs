//! Compares three versions of a photo: as it was published, as Flickr has it now, and as the rules want it.

use std::collections::BTreeSet;

use vitrine_flickr::{calls, normalize_tag};
use vitrine_rules::{DateTaken, Element, Licence, Node, Photo, Place, description_nodes};

use crate::ledger::Step;
use crate::listed::{FILE_STEM, as_photo};
use crate::marker::Marker;

/// One field that an update would change.
#[derive(Debug, Clone, PartialEq)]
pub struct Difference {
    pub field: Field,
    pub on_flickr: String,
    pub wanted: String,
    /// What Flickr has is not what Vitrine last gave it.
    pub edited_on_flickr: bool,
    /// The step that makes the change, or `None` where Flickr's API has no way to make it.
    step: Option<Step>,
}

impl Difference {
    pub fn is_manual(&self) -> bool {
        self.step.is_none()
    }

    /// The licence that it would set, if that is its change.
    pub(crate) fn licence(&self) -> Option<Licence> {
        match self.step {
            Some(Step::Licence(licence)) => Some(licence),
            _ => None,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Field {
    Title,
    Description,
    Tags,
    DateTaken,
    Place,
    Licence,
}

impl Field {
    pub fn label(self) -> &'static str {
        match self {
            Self::Title => "Title",
            Self::Description => "Description",
            Self::Tags => "Tags",
            Self::DateTaken => "Date taken",
            Self::Place => "Place",
            Self::Licence => "Licence",
        }
    }
}

/// What Flickr has now.
pub(crate) struct OnFlickr {
    photo: Photo,
    /// The licence is kept apart from `photo`, since Flickr may have licences that Vitrine does not know.
    licence_id: Option<u16>,
}

impl OnFlickr {
    pub(crate) fn listed(listed: &calls::Photo) -> Self {
        Self {
            photo: as_photo(listed),
            licence_id: listed.license.map(|id| id.0),
        }
    }

    /// Supposes that Flickr holds `photo`, for when Flickr has not been asked.
    pub(crate) fn supposed(photo: Photo) -> Self {
        Self {
            licence_id: photo.licence.map(|licence| licence.id().into()),
            photo,
        }
    }
}

pub(crate) struct Comparison {
    pub(crate) differences: Vec<Difference>,
    /// What to compare with next time: `base`, but with the wanted value in each field that needs no change.
    pub(crate) new_base: Photo,
}

/// The fields that an update would change. This is the one test of whether a photo has changed.
///
/// `base` is what Vitrine last gave Flickr. If the photo was `published_elsewhere`, it is only what Flickr showed
/// when the photo was first seen, so any field that differs may have been edited there.
pub(crate) fn compare(
    mut base: Photo,
    published_elsewhere: bool,
    on_flickr: &OnFlickr,
    wanted: &Photo,
) -> Comparison {
    let held = &on_flickr.photo;
    let mut differences = Vec::new();
    let mut differ = |field, (on_flickr, wanted): (String, String), edited_on_flickr, step| {
        differences.push(Difference {
            field,
            on_flickr,
            wanted,
            edited_on_flickr,
            step,
        });
    };
    let text = |title, description| Some(Step::Text { title, description });

    // Flickr names an untitled photo after its file.
    if same_title(&held.title, &wanted.title) || published_elsewhere && wanted.title.is_empty() {
        base.title.clone_from(&wanted.title);
    } else if published_elsewhere || base.title != wanted.title {
        let edited = published_elsewhere
            || !(same_title(&held.title, &base.title)
                || base.title.is_empty() && held.title == FILE_STEM);
        differ(
            Field::Title,
            (held.title.clone(), wanted.title.clone()),
            edited,
            text(Some(wanted.title.clone()), None),
        );
    }

    if same_description(&held.description, &wanted.description) {
        base.description.clone_from(&wanted.description);
    } else if published_elsewhere || base.description != wanted.description {
        let edited = published_elsewhere || !same_description(&held.description, &base.description);
        let both = (held.description.clone(), wanted.description.clone());
        differ(
            Field::Description,
            both,
            edited,
            text(None, Some(wanted.description.clone())),
        );
    }

    // A tag that was added or removed on Flickr stays so, unless the rules' own result for that tag changes.
    let (has, had, wants) = (
        plain_tags(&held.tags),
        plain_tags(&base.tags),
        plain_tags(&wanted.tags),
    );
    let pick = |tags: &[String], test: &dyn Fn(&String) -> bool| -> Vec<String> {
        tags.iter()
            .filter(|tag| !Marker::is_tag(tag) && test(&normalize_tag(tag)))
            .cloned()
            .collect()
    };
    let add = pick(&wanted.tags, &|tag| {
        wants.contains(tag) && !has.contains(tag) && (published_elsewhere || !had.contains(tag))
    });
    let remove = pick(&base.tags, &|tag| {
        !published_elsewhere && has.contains(tag) && !wants.contains(tag)
    });
    base.tags = wanted
        .tags
        .iter()
        .filter(|tag| !add.contains(tag))
        .chain(&remove)
        .cloned()
        .collect();
    if !add.is_empty() || !remove.is_empty() {
        differ(
            Field::Tags,
            (remove.join(", "), add.join(", ")),
            published_elsewhere,
            Some(Step::Tags { add, remove }),
        );
    }

    let is_left_alone =
        wanted.date_taken.is_none() && (published_elsewhere || held.date_taken != base.date_taken);
    if held.date_taken == wanted.date_taken || is_left_alone {
        base.date_taken.clone_from(&wanted.date_taken);
    } else if published_elsewhere || base.date_taken != wanted.date_taken {
        let edited = published_elsewhere || held.date_taken != base.date_taken;
        let both = [held, wanted].map(|photo| {
            photo
                .date_taken
                .as_ref()
                .map(DateTaken::to_string)
                .unwrap_or_default()
        });
        differ(
            Field::DateTaken,
            both.into(),
            edited,
            wanted.date_taken.clone().map(Step::Date),
        );
    }

    if same_place(held.place, wanted.place) || published_elsewhere && wanted.place.is_none() {
        base.place = wanted.place;
    } else if published_elsewhere || !same_place(base.place, wanted.place) {
        let edited = published_elsewhere || !same_place(held.place, base.place);
        let both = [held, wanted].map(|photo| {
            photo
                .place
                .map(|at| format!("{}, {}", at.latitude, at.longitude))
                .unwrap_or_default()
        });
        differ(
            Field::Place,
            both.into(),
            edited,
            Some(Step::Place(wanted.place)),
        );
    }

    // A licence that the record no longer states is taken back.
    let licence = wanted.licence.or(Some(Licence::ALL_RIGHTS_RESERVED)
        .filter(|_| !published_elsewhere && base.licence.is_some()));
    match licence {
        Some(licence)
            if held.licence != Some(licence)
                && (published_elsewhere || base.licence != Some(licence)) =>
        {
            let given = base.licence.unwrap_or(Licence::ALL_RIGHTS_RESERVED).id();
            let edited = published_elsewhere
                || on_flickr
                    .licence_id
                    .is_some_and(|held| held != u16::from(given));
            let both = (
                held.licence.map_or("", Licence::name).to_owned(),
                licence.name().to_owned(),
            );
            differ(Field::Licence, both, edited, Some(Step::Licence(licence)));
        }
        _ => base.licence = wanted.licence,
    }
    Comparison {
        differences,
        new_base: base,
    }
}

/// The steps that make these differences, with one call for the title and the description.
pub(crate) fn steps<'a>(differences: impl Iterator<Item = &'a Difference>) -> Vec<Step> {
    let mut steps = Vec::new();
    for step in differences.filter_map(|difference| difference.step.clone()) {
        match (steps.last_mut(), step) {
            (
                Some(Step::Text { description, .. }),
                Step::Text {
                    description: new, ..
                },
            ) => *description = new,
            (_, step) => steps.push(step),
        }
    }
    steps
}

pub(crate) fn same_title(a: &str, b: &str) -> bool {
    a.split_whitespace().eq(b.split_whitespace())
}

fn same_description(a: &str, b: &str) -> bool {
    a == b || comparable_text(a) == comparable_text(b)
}

/// Flickr keeps six decimal places.
fn same_place(a: Option<Place>, b: Option<Place>) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => {
            (a.latitude - b.latitude)
                .abs()
                .max((a.longitude - b.longitude).abs())
                < 2e-6
        }
        (a, b) => a.is_none() && b.is_none(),
    }
}

fn plain_tags(tags: &[String]) -> BTreeSet<String> {
    let plain = tags.iter().map(|tag| normalize_tag(tag));
    plain
        .filter(|tag| !tag.is_empty() && !Marker::is_tag(tag))
        .collect()
}

/// What is left of a description whatever Flickr does to it: it adds `rel`, links bare addresses,
/// and changes entities and white space.
pub(crate) fn comparable_text(html: &str) -> String {
    fn write(nodes: &[Node], text: &mut String) {
        for node in nodes {
            match node {
                Node::Text(words) => text.push_str(words),
                Node::Break => text.push(' '),
                Node::Element(element, children) => {
                    let sign = match element {
                        Element::Bold => '\u{1}',
                        Element::Italic => '\u{2}',
                        Element::Underline => '\u{3}',
                    };
                    text.push(sign);
                    write(children, text);
                    text.push(sign);
                }
                Node::Link { href, children } => {
                    let mut label = String::new();
                    write(children, &mut label);
                    if !href.contains(label.trim_end_matches(['.', '…'])) {
                        text.push_str(&label);
                    }
                    text.push_str(href);
                }
            }
        }
    }
    let mut text = String::new();
    write(&description_nodes(html), &mut text);
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

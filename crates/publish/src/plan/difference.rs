//! Compares three versions of a photo: as it was published, as Flickr has it now, and as the rules want it.

use std::collections::BTreeSet;

use vitrine_flickr::{calls, normalize_tag};
use vitrine_rules::{
    DateTaken, Element, Licence, Node, Photo, Place, PlaceContext, description_nodes,
};

use crate::Marker;
use crate::ledger::{Entry, Step};
use crate::run::FILE_STEM;

const ALL_RIGHTS_RESERVED: u8 = 0;

/// One field that an update would change.
#[derive(Debug, Clone, PartialEq)]
pub struct Difference {
    pub field: &'static str,
    pub on_flickr: String,
    pub wanted: String,
    /// What Flickr has is not what Vitrine last gave it.
    pub edited_on_flickr: bool,
    /// `None` where Flickr's API has no way to do it.
    step: Option<Step>,
}

impl Difference {
    pub fn needs_a_person(&self) -> bool {
        self.step.is_none()
    }
}

/// The differences, after noting in `entry` each field in which Flickr already has what is wanted.
pub(super) fn compare(entry: &mut Entry, listed: &calls::Photo, wanted: &Photo) -> Vec<Difference> {
    let held = held_by(listed);
    let (found, base) = (entry.found, &mut entry.photo);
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
    if same_title(&held.title, &wanted.title) || found && wanted.title.is_empty() {
        base.title.clone_from(&wanted.title);
    } else if found || base.title != wanted.title {
        let edited = found
            || !(same_title(&held.title, &base.title)
                || base.title.is_empty() && held.title == FILE_STEM);
        differ(
            "Title",
            (held.title.clone(), wanted.title.clone()),
            edited,
            text(Some(wanted.title.clone()), None),
        );
    }

    if essence(&held.description) == essence(&wanted.description) {
        base.description.clone_from(&wanted.description);
    } else if found || base.description != wanted.description {
        let edited = found || essence(&held.description) != essence(&base.description);
        let both = (held.description.clone(), wanted.description.clone());
        differ(
            "Description",
            both,
            edited,
            text(None, Some(wanted.description.clone())),
        );
    }

    // A tag that was added or removed on Flickr stays so, unless the rules change their mind about it.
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
        wants.contains(tag) && !has.contains(tag) && (found || !had.contains(tag))
    });
    let remove = pick(&base.tags, &|tag| {
        !found && has.contains(tag) && !wants.contains(tag)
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
            "Tags",
            (remove.join(", "), add.join(", ")),
            found,
            Some(Step::Tags { add, remove }),
        );
    }

    let is_left_alone =
        wanted.date_taken.is_none() && (found || held.date_taken != base.date_taken);
    if held.date_taken == wanted.date_taken || is_left_alone {
        base.date_taken.clone_from(&wanted.date_taken);
    } else if found || base.date_taken != wanted.date_taken {
        let edited = found || held.date_taken != base.date_taken;
        let both = [&held, wanted].map(|photo| {
            photo
                .date_taken
                .as_ref()
                .map(DateTaken::to_string)
                .unwrap_or_default()
        });
        differ(
            "Date taken",
            both.into(),
            edited,
            wanted.date_taken.clone().map(Step::Date),
        );
    }

    if same_place(held.place, wanted.place) || found && wanted.place.is_none() {
        base.place = wanted.place;
    } else if found || !same_place(base.place, wanted.place) {
        let edited = found || !same_place(held.place, base.place);
        let both = [&held, wanted].map(|photo| {
            photo
                .place
                .map(|at| format!("{}, {}", at.latitude, at.longitude))
                .unwrap_or_default()
        });
        differ(
            "Place",
            both.into(),
            edited,
            Some(Step::Place(wanted.place)),
        );
    }

    // A licence that the record no longer states is taken back.
    let licence = wanted
        .licence
        .or(Licence::from_id(ALL_RIGHTS_RESERVED).filter(|_| !found && base.licence.is_some()));
    match licence {
        Some(licence)
            if held.licence != Some(licence) && (found || base.licence != Some(licence)) =>
        {
            let given = base.licence.map_or(ALL_RIGHTS_RESERVED, Licence::id);
            let edited = found
                || listed
                    .license
                    .is_some_and(|held| held.0 != u16::from(given));
            let both = (
                held.licence.map_or("", Licence::name).to_owned(),
                licence.name().to_owned(),
            );
            differ("Licence", both, edited, Some(Step::Licence(licence)));
        }
        _ => base.licence = wanted.licence,
    }
    entry.found &= !differences.is_empty();
    differences
}

/// The steps that make these differences, with one call for the title and the description.
pub(super) fn steps<'a>(differences: impl Iterator<Item = &'a Difference>) -> Vec<Step> {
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

/// Whether an update would leave a photo that was published as `given` alone.
pub(crate) fn is_same(given: &Photo, wanted: &Photo, found: bool) -> bool {
    let same_tags = || {
        let (given, wanted) = (plain_tags(&given.tags), plain_tags(&wanted.tags));
        given == wanted || found && given.is_superset(&wanted)
    };
    let is_reserved = given
        .licence
        .is_none_or(|licence| licence.id() == ALL_RIGHTS_RESERVED);
    (given.title == wanted.title || found && same_title(&given.title, &wanted.title))
        && (given.description == wanted.description
            || found && essence(&given.description) == essence(&wanted.description))
        && (given.date_taken == wanted.date_taken || found && wanted.date_taken.is_none())
        && (same_place(given.place, wanted.place) || found && wanted.place.is_none())
        && (given.licence == wanted.licence || wanted.licence.is_none() && (found || is_reserved))
        && same_tags()
}

/// A listed photo in the rules' terms.
pub(crate) fn held_by(listed: &calls::Photo) -> Photo {
    let date_taken = listed.date_taken.as_ref().and_then(|date| {
        Some(DateTaken {
            text: date.date.clone(),
            granularity: date.granularity.code().try_into().ok()?,
        })
    });
    let place = listed.location.as_ref().map(|at| Place {
        latitude: at.latitude,
        longitude: at.longitude,
        accuracy: 16,
        context: PlaceContext::Unknown,
    });
    let tags: BTreeSet<String> = listed
        .machine_tags
        .iter()
        .chain(&listed.tags)
        .cloned()
        .collect();
    Photo {
        title: listed.title.clone(),
        description: listed.description.clone(),
        tags: tags.into_iter().collect(),
        date_taken,
        place,
        licence: listed
            .license
            .and_then(|id| Licence::from_id(id.0.try_into().ok()?)),
        album: None,
    }
}

pub(super) fn same_title(a: &str, b: &str) -> bool {
    a.split_whitespace().eq(b.split_whitespace())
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
pub(super) fn essence(html: &str) -> String {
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

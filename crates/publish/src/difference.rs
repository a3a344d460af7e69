//! Compares three versions of a photo: as it was published, as Flickr has it now, and as the rules want it.

use std::collections::BTreeSet;

use vitrine_flickr::{calls, normalize_tag};
use vitrine_rules::{
    ContentKind, DateTaken, Element, Licence, Node, Photo, PhotoField, Place, Safety,
    description_nodes,
};

use crate::field::{Edit, as_photo, content_kind_of, safety_of};
use crate::hiding::is_own_tag;
use crate::ledger::Options;
use crate::ledger::Step;
use crate::licence_lines::without_freer_lines;
use crate::listed::FILE_STEM;

/// One field that an update would change.
#[derive(Debug, Clone, PartialEq)]
pub struct Difference {
    pub field: PhotoField,
    pub on_flickr: String,
    pub wanted: String,
    pub author: Author,
    /// `None` where Flickr's API has no way to make the change.
    edit: Option<Edit>,
    /// What moves the photo between albums, which no edit does.
    moves: Vec<Step>,
    /// It gives the description a line that grants a freer licence.
    frees_in_words: bool,
    follows_another: bool,
}

/// Who wrote what Flickr has.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Author {
    Vitrine,
    /// It is not what Vitrine last gave it.
    EditedOnFlickr,
    /// The photo was uploaded by hand, or from another browser.
    Unknown,
}

impl Difference {
    /// Whether what it replaces may be a person's work.
    pub fn needs_consent(&self) -> bool {
        self.author != Author::Vitrine
    }

    pub fn is_manual(&self) -> bool {
        self.edit.is_none() && self.moves.is_empty()
    }

    /// Whether it is what a description gains once its other changes are made, so that `on_flickr` is yet to be.
    pub fn follows_another(&self) -> bool {
        self.follows_another
    }

    /// Whether it lets others do more with the photo. Whoever has copied it meanwhile keeps that right.
    pub fn frees(&self) -> bool {
        self.frees_in_words
            || self.licence().is_some_and(|licence| {
                licence.is_freer_than(
                    Licence::named(&self.on_flickr).unwrap_or(Licence::ALL_RIGHTS_RESERVED),
                )
            })
    }

    /// The correction with which the rules, which give `wanted`, would give what Flickr has.
    pub fn correction_to_keep(&self, wanted: &Photo) -> Option<String> {
        match self.edit.as_ref()? {
            Edit::Tags { add, .. } => Some(
                Vec::from_iter(
                    wanted
                        .tags
                        .iter()
                        .filter(|tag| !add.contains(tag) && !is_own_tag(tag))
                        .map(String::as_str),
                )
                .join("; "),
            ),
            _ => Some(self.on_flickr.clone()),
        }
    }

    pub(crate) fn of_albums([on_flickr, wanted]: [String; 2], moves: Vec<Step>) -> Self {
        Self {
            field: PhotoField::Album,
            on_flickr,
            wanted,
            author: Author::Vitrine,
            edit: None,
            moves,
            frees_in_words: false,
            follows_another: false,
        }
    }

    /// Sets apart the lines of a description that grant more than the photo's `label`, so that only those wait for a tick.
    pub(crate) fn with_freer_lines_apart(self, label: Licence) -> Vec<Self> {
        let is_description = self.field == PhotoField::Description;
        let Some(rest) = is_description
            .then(|| without_freer_lines(&self.on_flickr, &self.wanted, label))
            .flatten()
        else {
            return vec![self];
        };
        let freeing = Self {
            frees_in_words: true,
            ..self.clone()
        };
        if self.needs_consent() || same_description(&rest, &self.on_flickr) {
            return vec![freeing];
        }
        let edit = Some(Edit::Text {
            title: None,
            description: Some(rest.clone()),
        });
        vec![
            Self {
                wanted: rest.clone(),
                edit,
                ..self
            },
            Self {
                on_flickr: rest,
                follows_another: true,
                ..freeing
            },
        ]
    }

    /// What this edit of one field would do to the photo.
    pub(crate) fn of_edit(edit: &Edit, photo: &Photo) -> Self {
        let mut after = photo.clone();
        edit.apply(&mut after);
        let [on_flickr, wanted] = match edit {
            Edit::Tags { add, remove } => [remove.join(", "), add.join(", ")],
            Edit::Safety { level, .. } => {
                [photo.safety.map_or("", Safety::word), level.word()].map(str::to_owned)
            }
            Edit::ContentType { kind, .. } => [String::new(), kind.word().to_owned()],
            _ => [photo, &after].map(|photo| text_of(edit.field(), photo)),
        };
        Self {
            field: edit.field(),
            on_flickr,
            wanted,
            author: Author::Vitrine,
            edit: Some(edit.clone()),
            moves: Vec::new(),
            frees_in_words: false,
            follows_another: false,
        }
    }

    /// Whether it is found only because Flickr does not say what the photo has.
    pub(crate) fn is_unseen(&self) -> bool {
        matches!(self.field, PhotoField::Safety | PhotoField::ContentType)
            && self.on_flickr.is_empty()
    }

    /// The licence that it would set, if that is its change.
    pub(crate) fn licence(&self) -> Option<Licence> {
        match self.edit {
            Some(Edit::Licence(licence)) => Some(licence),
            _ => None,
        }
    }
}

/// What Flickr has now.
pub(crate) struct OnFlickr {
    photo: Photo,
    /// The licence is kept apart from `photo`, since Flickr may have licences that Vitrine does not know.
    licence_id: Option<u16>,
    /// Tags that must go, whoever put them there.
    withheld_tags: Vec<String>,
    /// What a photo goes back to once it has no safety level or content type of its own.
    usual: (Safety, ContentKind),
}

impl OnFlickr {
    pub(crate) fn withholding(self, withheld_tags: Vec<String>) -> Self {
        Self {
            withheld_tags,
            ..self
        }
    }
    pub(crate) fn rated(mut self, safety: Option<Safety>) -> Self {
        self.photo.safety = safety;
        self
    }

    pub(crate) fn under(self, options: &Options) -> Self {
        Self {
            usual: (
                safety_of(options.safety),
                content_kind_of(options.content_type),
            ),
            ..self
        }
    }

    pub(crate) fn listed(listed: &calls::Photo) -> Self {
        Self {
            photo: as_photo(listed),
            licence_id: listed.license.map(|id| id.0),
            withheld_tags: Vec::new(),
            usual: Default::default(),
        }
    }

    /// Supposes that Flickr holds `photo`, for when Flickr has not been asked.
    pub(crate) fn supposed(photo: Photo) -> Self {
        Self {
            licence_id: photo.licence.map(|licence| licence.id().into()),
            withheld_tags: Vec::new(),
            usual: Default::default(),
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
/// `base` is what Vitrine last gave Flickr. For the `foreign` fields it is only what Flickr showed when the photo was
/// first seen, so any of those that differs may have been written by hand.
pub(crate) fn compare(
    base: Photo,
    foreign: &[PhotoField],
    on_flickr: &OnFlickr,
    wanted: &Photo,
) -> Comparison {
    let mut versions = Versions {
        base,
        is_foreign: false,
        held: &on_flickr.photo,
        wanted,
    };
    let differences = PhotoField::ALL.iter().filter_map(|&field| {
        versions.is_foreign = foreign.contains(&field);
        let Found {
            texts: [on_flickr, wanted],
            was_edited,
            edit,
        } = match field {
            PhotoField::Title => versions.title(),
            PhotoField::Description => versions.description(),
            PhotoField::Tags => versions.tags(&on_flickr.withheld_tags),
            PhotoField::Date => versions.date(),
            PhotoField::Place => versions.place(),
            PhotoField::Licence => versions.licence(on_flickr.licence_id),
            PhotoField::Safety => versions.safety(on_flickr.usual.0),
            PhotoField::ContentType => versions.content_type(on_flickr.usual.1),
            // Flickr's list does not give a photo's albums.
            PhotoField::Album => None,
        }?;
        Some(Difference {
            field,
            on_flickr,
            wanted,
            author: match (versions.is_foreign, was_edited) {
                (true, _) => Author::Unknown,
                (false, true) => Author::EditedOnFlickr,
                (false, false) => Author::Vitrine,
            },
            edit,
            moves: Vec::new(),
            frees_in_words: false,
            follows_another: false,
        })
    });
    Comparison {
        differences: differences.collect(),
        new_base: versions.base,
    }
}

/// Each method compares one field, and gives `base` the wanted value if that needs no change on Flickr.
struct Versions<'a> {
    base: Photo,
    /// Of the field that is being compared.
    is_foreign: bool,
    held: &'a Photo,
    wanted: &'a Photo,
}

struct Found {
    /// As Flickr has it, and as it is wanted.
    texts: [String; 2],
    was_edited: bool,
    edit: Option<Edit>,
}

impl Versions<'_> {
    fn title(&mut self) -> Option<Found> {
        let (base, held, wanted) = (&mut self.base.title, &self.held.title, &self.wanted.title);
        // Flickr names an untitled photo after its file.
        if same_title(held, wanted) || self.is_foreign && wanted.is_empty() {
            base.clone_from(wanted);
            return None;
        }
        (self.is_foreign || base != wanted).then(|| Found {
            texts: [held.clone(), wanted.clone()],
            was_edited: !(same_title(held, base) || base.is_empty() && held == FILE_STEM),
            edit: Some(Edit::Text {
                title: Some(wanted.clone()),
                description: None,
            }),
        })
    }

    fn description(&mut self) -> Option<Found> {
        let (base, held, wanted) = (
            &mut self.base.description,
            &self.held.description,
            &self.wanted.description,
        );
        if same_description(held, wanted) {
            base.clone_from(wanted);
            return None;
        }
        (self.is_foreign || base != wanted).then(|| Found {
            texts: [held.clone(), wanted.clone()],
            was_edited: !same_description(held, base),
            edit: Some(Edit::Text {
                title: None,
                description: Some(wanted.clone()),
            }),
        })
    }

    /// A tag that was added or removed on Flickr stays so, unless the rules' own result for that tag changes.
    fn tags(&mut self, withheld: &[String]) -> Option<Found> {
        let (base, wanted, elsewhere) = (&mut self.base.tags, &self.wanted.tags, self.is_foreign);
        let (has, had, wants) = (
            plain_tags(&self.held.tags),
            plain_tags(base),
            plain_tags(wanted),
        );
        let pick = |tags: &[String], test: &dyn Fn(&String) -> bool| -> Vec<String> {
            tags.iter()
                .filter(|tag| !is_own_tag(tag) && test(&normalize_tag(tag)))
                .cloned()
                .collect()
        };
        let add = pick(wanted, &|tag| {
            wants.contains(tag) && !has.contains(tag) && (elsewhere || !had.contains(tag))
        });
        let mut remove = pick(base, &|tag| {
            !elsewhere && has.contains(tag) && !wants.contains(tag)
        });
        for tag in pick(withheld, &|tag| has.contains(tag)) {
            if remove
                .iter()
                .all(|other| normalize_tag(other) != normalize_tag(&tag))
            {
                remove.push(tag);
            }
        }
        *base = wanted
            .iter()
            .filter(|tag| !add.contains(tag))
            .chain(&remove)
            .cloned()
            .collect();
        (!add.is_empty() || !remove.is_empty()).then(|| Found {
            texts: [remove.join(", "), add.join(", ")],
            was_edited: false,
            edit: Some(Edit::Tags { add, remove }),
        })
    }

    fn date(&mut self) -> Option<Found> {
        let (base, held, wanted) = (
            &mut self.base.date_taken,
            &self.held.date_taken,
            &self.wanted.date_taken,
        );
        let is_left_alone = wanted.is_none() && (self.is_foreign || held != base);
        // Flickr may hold a time of day, or a day of which it shows only the year. No rule gives those.
        let shown = |date: &Option<DateTaken>| date.as_ref().map(DateTaken::to_string);
        if held == wanted || is_left_alone || shown(held) == shown(wanted) {
            base.clone_from(wanted);
            return None;
        }
        (self.is_foreign || base != wanted).then(|| Found {
            texts: [held, wanted].map(|date| shown(date).unwrap_or_default()),
            was_edited: held != base,
            edit: wanted.clone().map(Edit::Date),
        })
    }

    fn place(&mut self) -> Option<Found> {
        let (base, held, wanted) = (self.base.place, self.held.place, self.wanted.place);
        // Flickr's list is not read for the accuracy, so only a change in the rules' own shows.
        let accuracy = |place: Option<Place>| place.map(|place| place.accuracy);
        let is_other_size = !self.is_foreign
            && same_place(base, wanted)
            && same_place(held, wanted)
            && accuracy(base) != accuracy(wanted);
        if same_place(held, wanted) && !is_other_size || self.is_foreign && wanted.is_none() {
            self.base.place = wanted;
            return None;
        }
        let text = |at: Place| format!("{}, {}", at.latitude, at.longitude);
        let texts = match is_other_size {
            true => [base, wanted]
                .map(|place| place.map(|at| format!("{} (accuracy {})", text(at), at.accuracy))),
            false => [held, wanted].map(|place| place.map(text)),
        };
        (self.is_foreign || is_other_size || !same_place(base, wanted)).then(|| Found {
            texts: texts.map(Option::unwrap_or_default),
            was_edited: !same_place(held, base),
            edit: Some(Edit::Place(wanted)),
        })
    }

    /// A stricter level takes nothing from anyone, so it needs no consent. A level that Flickr did not tell may be the
    /// strictest.
    fn safety(&mut self, usual: Safety) -> Option<Found> {
        let (base, held, wanted) = (self.base.safety, self.held.safety, self.wanted.safety);
        let (given, level) = (base.unwrap_or(usual), wanted.unwrap_or(usual));
        if base == wanted || held.or(base) == Some(level) {
            self.base.safety = wanted;
            return None;
        }
        let is_stricter = held.map_or(level == Safety::Restricted, |held| level > held);
        self.is_foreign &= !is_stricter;
        Some(Found {
            texts: [held.or(base).map_or("", Safety::word), level.word()].map(str::to_owned),
            was_edited: !is_stricter && held != Some(given),
            edit: Some(Edit::Safety {
                level,
                is_usual: wanted.is_none(),
            }),
        })
    }

    /// No list says which type a photo has, so it is set whenever it is not known to have been.
    fn content_type(&mut self, usual: ContentKind) -> Option<Found> {
        let (base, wanted) = (self.base.content_type, self.wanted.content_type);
        let kind = wanted.unwrap_or(usual);
        if base == wanted || base == Some(kind) {
            self.base.content_type = wanted;
            return None;
        }
        Some(Found {
            texts: [base.map_or("", ContentKind::word), kind.word()].map(str::to_owned),
            was_edited: false,
            edit: Some(Edit::ContentType {
                kind,
                is_usual: wanted.is_none(),
            }),
        })
    }

    fn licence(&mut self, held_id: Option<u16>) -> Option<Found> {
        let (base, held, elsewhere) = (self.base.licence, self.held.licence, self.is_foreign);
        // A licence that the record no longer states is taken back.
        let taken_back =
            Some(Licence::ALL_RIGHTS_RESERVED).filter(|_| !elsewhere && base.is_some());
        let differs =
            |licence: &Licence| held != Some(*licence) && (elsewhere || base != Some(*licence));
        let Some(licence) = self.wanted.licence.or(taken_back).filter(differs) else {
            self.base.licence = self.wanted.licence;
            return None;
        };
        let given = base.unwrap_or(Licence::ALL_RIGHTS_RESERVED).id();
        Some(Found {
            texts: [held.map_or("", Licence::name), licence.name()].map(str::to_owned),
            was_edited: held_id.is_some_and(|held| held != u16::from(given)),
            edit: Some(Edit::Licence(licence)),
        })
    }
}

/// The steps that make these differences, with one call for the title and the description.
pub(crate) fn steps<'a>(differences: impl Iterator<Item = &'a Difference>) -> Vec<Step> {
    let (mut edits, mut moves) = (Vec::new(), Vec::new());
    for difference in differences {
        moves.extend(difference.moves.iter().cloned());
        let Some(edit) = difference.edit.clone() else {
            continue;
        };
        match (edits.last_mut(), edit) {
            (
                Some(Edit::Text { description, .. }),
                Edit::Text {
                    description: new, ..
                },
            ) => *description = new,
            (_, edit) => edits.push(edit),
        }
    }
    edits.into_iter().map(Step::Edit).chain(moves).collect()
}

fn text_of(field: PhotoField, photo: &Photo) -> String {
    match field {
        PhotoField::Title => photo.title.clone(),
        PhotoField::Description => photo.description.clone(),
        PhotoField::Date => photo
            .date_taken
            .as_ref()
            .map(DateTaken::to_string)
            .unwrap_or_default(),
        PhotoField::Place => photo
            .place
            .map(|place| format!("{}, {}", place.latitude, place.longitude))
            .unwrap_or_default(),
        PhotoField::Licence => photo.licence.map_or("", Licence::name).to_owned(),
        PhotoField::Tags | PhotoField::Album | PhotoField::Safety | PhotoField::ContentType => {
            String::new()
        }
    }
}

/// Whether the photo, as Flickr lists it, has what this edit of one field sets. `None` if Flickr does not say.
pub(crate) fn stands(edit: &Edit, photo: &Photo) -> Option<bool> {
    Some(match edit {
        Edit::Text {
            title: Some(title), ..
        } => same_title(title, &photo.title) || title.is_empty() && photo.title == FILE_STEM,
        Edit::Text { description, .. } => {
            same_description(description.as_ref()?, &photo.description)
        }
        Edit::Tags { add, remove } => {
            let has = plain_tags(&photo.tags);
            plain_tags(add).is_subset(&has) && plain_tags(remove).is_disjoint(&has)
        }
        Edit::Date(date) => photo.date_taken.as_ref() == Some(date),
        Edit::Place(place) => same_place(*place, photo.place),
        Edit::Licence(licence) => photo.licence == Some(*licence),
        Edit::Safety { level, .. } => photo.safety? == *level,
        Edit::ContentType { .. } => return None,
    })
}

pub(crate) fn same_title(a: &str, b: &str) -> bool {
    a.split_whitespace().eq(b.split_whitespace())
}

pub(crate) fn same_description(a: &str, b: &str) -> bool {
    a == b || comparable_text(a) == comparable_text(b)
}

/// Flickr keeps six decimal places.
pub(crate) fn same_place(a: Option<Place>, b: Option<Place>) -> bool {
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
        .filter(|tag| !tag.is_empty() && !is_own_tag(tag))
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
                    if !with_small_escapes(href)
                        .contains(with_small_escapes(&label).trim_end_matches(['.', '…']))
                    {
                        text.push_str(&label);
                    }
                    text.push_str(href);
                }
            }
        }
    }
    let mut text = String::new();
    write(&description_nodes(html), &mut text);
    with_small_escapes(&text.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// Flickr gives `%2F` back as `%2f`.
fn with_small_escapes(text: &str) -> String {
    let mut text = text.to_owned();
    for at in Vec::from_iter(text.match_indices('%').map(|(at, _)| at + 1)) {
        if let Some(digits) = text
            .get_mut(at..at + 2)
            .filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))
        {
            digits.make_ascii_lowercase();
        }
    }
    text
}

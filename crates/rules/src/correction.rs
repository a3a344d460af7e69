//! What the user has typed for one record, value by value, in place of what the rules make.

use std::collections::BTreeMap;

use crate::digest::{Digest, parts};
use crate::photo::PhotoField;
use crate::text::repeats;

/// One of a photo's values, as it is corrected.
///
/// The title is corrected with the line that it is taken from, the date with any line that has the same template,
/// and the description as a whole in HTML.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Field {
    Photo(PhotoField),
    /// A line of the description, by its id.
    Line(String),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Correction {
    pub text: String,
    /// What the value was called when it was corrected.
    pub label: String,
    /// The parts of what the rules gave then, if that is known. Their text is not kept, since it may be a name that
    /// is to be withheld.
    pub replaced: Option<Vec<Digest>>,
    /// Parts that it takes out, and that someone has agreed to leave in the photo's other values.
    pub may_show: Vec<Digest>,
    /// The record's values that it took out of a longer text, and that `replaced` therefore does not name.
    pub taken_out: Vec<Digest>,
    /// The line that it was made to, if that has gone and another now gives the same.
    pub followed_from: Option<Field>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Override {
    pub corrections: BTreeMap<Field, Correction>,
    /// The title alone, which changes no line. Only the first release made these.
    pub title: Option<String>,
    /// Every tag but the marker, whatever the rules come to give. Likewise.
    pub tags: Option<Vec<String>>,
    /// Corrections of a compound object that do not apply to this page, which has a value of its own.
    pub set_aside: Vec<Correction>,
    /// Some value has been given two texts, or one that cannot be read.
    pub is_disputed: bool,
    /// The record is a row that may be one that was corrected under another identifier or file name.
    pub may_have_moved: bool,
}

/// A value as the user can edit it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Value {
    pub field: Field,
    /// A line's label that is empty or repeated is numbered.
    pub label: String,
    /// What it would be with no correction of its own.
    pub by_rules: String,
    pub corrected: Option<String>,
    /// The rules no longer give what they gave when it was corrected.
    pub is_outdated: bool,
}

const LINE: &str = "line:";

impl Field {
    pub const TITLE: Self = Self::Photo(PhotoField::Title);
    pub const DESCRIPTION: Self = Self::Photo(PhotoField::Description);
    pub const TAGS: Self = Self::Photo(PhotoField::Tags);
    pub const DATE: Self = Self::Photo(PhotoField::Date);
    pub const PLACE: Self = Self::Photo(PhotoField::Place);
    pub const LICENCE: Self = Self::Photo(PhotoField::Licence);
    pub const ALBUM: Self = Self::Photo(PhotoField::Album);

    /// It is stored, and cannot change.
    pub fn key(&self) -> String {
        match self {
            Self::Photo(field) => field.key().to_owned(),
            Self::Line(id) => [LINE, id].concat(),
        }
    }

    pub fn from_key(key: &str) -> Option<Self> {
        let of_photo = || PhotoField::ALL.iter().find(|field| field.key() == key);
        match key.strip_prefix(LINE) {
            Some(id) => Some(Self::Line(id.to_owned())),
            None => of_photo().copied().map(Self::Photo),
        }
    }

    pub fn is_line(&self) -> bool {
        matches!(self, Self::Line(_))
    }
}

impl Default for Field {
    fn default() -> Self {
        Self::TITLE
    }
}

impl Value {
    pub fn text(&self) -> &str {
        self.corrected.as_deref().unwrap_or(&self.by_rules)
    }
}

impl Correction {
    /// What [`Self::replaced`] holds of this text.
    pub fn digests_of(text: &str) -> Vec<Digest> {
        parts(text).map(Digest::of).collect()
    }
}

impl Override {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    pub fn corrects_anything(&self) -> bool {
        !self.corrections.is_empty() || self.title.is_some() || self.tags.is_some()
    }

    /// Makes `text` the value. If the rules give just that, they are followed again.
    pub fn correct(&mut self, value: &Value, text: &str) {
        self.revert(&value.field);
        let text = text.trim();
        if text != value.by_rules {
            let correction = Correction {
                text: text.to_owned(),
                label: value.label.clone(),
                replaced: (value.field != Field::DESCRIPTION)
                    .then(|| Correction::digests_of(&value.by_rules)),
                ..Correction::default()
            };
            self.corrections.insert(value.field.clone(), correction);
        }
    }

    pub fn revert(&mut self, field: &Field) {
        self.corrections.remove(field);
        self.title.take_if(|_| *field == Field::TITLE);
        self.tags.take_if(|_| *field == Field::TAGS);
    }

    pub fn get(&self, field: &Field) -> Option<&str> {
        self.corrections
            .get(field)
            .map(|correction| correction.text.as_str())
    }

    /// Like [`Self::get`], or else the value in the first release's form.
    pub(crate) fn in_any_form(&self, field: &Field) -> Option<String> {
        self.get(field).map(str::to_owned).or_else(|| match *field {
            Field::TITLE => self.title.clone(),
            Field::TAGS => self.tags.as_ref().map(|tags| tags.join("; ")),
            _ => None,
        })
    }

    pub(crate) fn own_tags(&self) -> Option<Vec<String>> {
        let listed = |list: &str| list.lines().flat_map(repeats).map(str::to_owned).collect();
        self.get(&Field::TAGS)
            .map(listed)
            .or_else(|| self.tags.clone())
    }
}

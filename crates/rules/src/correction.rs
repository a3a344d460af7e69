//! What the user has typed for one record, value by value, in place of what the rules make.

use std::collections::BTreeMap;

use crate::digest::{Digest, parts};
use crate::photo::PhotoField;
use crate::rating::Safety;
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
    /// A content warning, with which the description opens.
    Warning,
    /// Empty, or the word `never` and perhaps a reason: see [`Never`].
    Publish,
    /// Empty, or one of [`TURNS`].
    Turn,
}

/// Degrees clockwise.
pub const TURNS: [&str; 3] = ["90", "180", "270"];

/// A page of a compound object, by the part of its marker that names its picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PageId(pub u64);

/// The decision that a record or a page is not to be published.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Never {
    pub reason: String,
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
    /// The id of the workbook from which it was imported.
    pub workbook: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Override {
    pub corrections: BTreeMap<Field, Correction>,
    /// Those that were made to one page alone.
    pub pages: BTreeMap<PageId, BTreeMap<Field, Correction>>,
    /// The title alone, which changes no line. Only the first release made these.
    pub title: Option<String>,
    /// Every tag but the marker, whatever the rules come to give. Likewise.
    pub tags: Option<Vec<String>>,
    /// Corrections of a compound object that do not apply to this page, which has a value of its own.
    pub set_aside: Vec<Correction>,
    /// The corrected title is that of one page, so the page's name is not added to it.
    pub has_title_of_page: bool,
    /// Some value has been given two texts, or one that cannot be read.
    pub is_disputed: bool,
    /// The record is a row that may be one that was corrected under another identifier or file name.
    pub may_have_moved: bool,
}

/// A value as the user can edit it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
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
const PAGE: &str = "page:";
const NEVER: &str = "never";

impl Field {
    pub const TITLE: Self = Self::Photo(PhotoField::Title);
    pub const DESCRIPTION: Self = Self::Photo(PhotoField::Description);
    pub const TAGS: Self = Self::Photo(PhotoField::Tags);
    pub const DATE: Self = Self::Photo(PhotoField::Date);
    pub const PLACE: Self = Self::Photo(PhotoField::Place);
    pub const LICENCE: Self = Self::Photo(PhotoField::Licence);
    pub const ALBUM: Self = Self::Photo(PhotoField::Album);
    pub const SAFETY: Self = Self::Photo(PhotoField::Safety);
    pub const CONTENT_TYPE: Self = Self::Photo(PhotoField::ContentType);
    /// The values that guard a picture.
    pub const CAUTIONS: [Self; 3] = [Self::Publish, Self::SAFETY, Self::Warning];

    /// It is stored, and cannot change.
    pub fn key(&self) -> String {
        match self {
            Self::Photo(field) => field.key().to_owned(),
            Self::Line(id) => [LINE, id].concat(),
            Self::Warning => "warning".into(),
            Self::Publish => "publish".into(),
            Self::Turn => "turn".into(),
        }
    }

    pub fn from_key(key: &str) -> Option<Self> {
        match key.strip_prefix(LINE) {
            Some(id) => Some(Self::Line(id.to_owned())),
            None => Self::fixed().find(|field| field.key() == key),
        }
    }

    /// The key of this value of a page, or else of the whole record.
    pub fn key_on(&self, page: Option<PageId>) -> String {
        page.map_or_else(
            || self.key(),
            |PageId(page)| format!("{PAGE}{page:016x}:{}", self.key()),
        )
    }

    /// The reverse of [`Self::key_on`].
    pub fn from_key_on(key: &str) -> Option<(Option<PageId>, Self)> {
        let Some(rest) = key.strip_prefix(PAGE) else {
            return Some((None, Self::from_key(key)?));
        };
        let (page, key) = rest.split_once(':')?;
        Some((
            Some(PageId(u64::from_str_radix(page, 16).ok()?)),
            Self::from_key(key)?,
        ))
    }

    /// All but the lines.
    pub fn fixed() -> impl Iterator<Item = Self> {
        PhotoField::ALL.iter().copied().map(Self::Photo).chain([
            Self::Warning,
            Self::Publish,
            Self::Turn,
        ])
    }

    /// What it is called, also as a column of a sheet of corrections. Of a line, this knows only the id.
    pub fn label(&self) -> &str {
        match self {
            Self::Photo(field) => field.label(),
            Self::Line(id) => id,
            Self::Warning => "Content warning",
            Self::Publish => "Publish",
            Self::Turn => "Turn",
        }
    }

    /// Whether it holds words, and not a number or a choice.
    pub fn is_text(&self) -> bool {
        !matches!(
            *self,
            Self::PLACE
                | Self::LICENCE
                | Self::SAFETY
                | Self::CONTENT_TYPE
                | Self::Publish
                | Self::Turn
        )
    }

    pub fn is_line(&self) -> bool {
        matches!(self, Self::Line(_))
    }
}

impl Never {
    /// What the text of [`Field::Publish`] says. Any text at all withholds.
    pub fn read(text: &str) -> Option<Self> {
        let reason = match text.split_at_checked(NEVER.len()) {
            Some((word, rest)) if word.eq_ignore_ascii_case(NEVER) => {
                rest.trim_start_matches([':', ',', ';', '-', '–', ' '])
            }
            _ => text,
        };
        (!text.is_empty()).then(|| Self {
            reason: reason.to_owned(),
        })
    }

    pub fn text(&self) -> String {
        match self.reason.trim() {
            "" => NEVER.into(),
            reason => format!("{NEVER}: {reason}"),
        }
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
        !self.corrections.is_empty()
            || !self.pages.is_empty()
            || self.title.is_some()
            || self.tags.is_some()
    }

    pub fn never(&self) -> Option<Never> {
        Never::read(self.get(&Field::Publish)?)
    }

    /// Hands `change` the corrections of this page as if they were a record's, or else all of these.
    pub fn change_on(&mut self, page: Option<PageId>, change: impl FnOnce(&mut Self)) {
        let Some(page) = page else {
            return change(self);
        };
        let mut own = Self {
            corrections: self.pages.remove(&page).unwrap_or_default(),
            ..Self::default()
        };
        change(&mut own);
        // A page's tags are a list of its own, which does not follow the rules as a record's does.
        own.corrections
            .entry(Field::TAGS)
            .and_modify(|tags| tags.replaced = None);
        self.pages
            .extend((!own.corrections.is_empty()).then_some((page, own.corrections)));
    }

    /// Makes `text` the value. If the rules give just that, they are followed again.
    pub fn correct(&mut self, value: &Value, text: &str) {
        self.revert(&value.field);
        let text = text.trim();
        if value.field == Field::SAFETY {
            // A level for the whole object must not leave a page more open than that.
            for own in self.pages.values_mut() {
                own.retain(|field, own| {
                    *field != Field::SAFETY || Safety::named(&own.text) >= Safety::named(text)
                });
            }
            self.pages.retain(|_, own| !own.is_empty());
        }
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

    /// Makes `text` the value, even if that is what it would be with no correction.
    pub fn insist(&mut self, value: &Value, text: &str) {
        let correction = Correction {
            text: text.trim().to_owned(),
            label: value.label.clone(),
            ..Correction::default()
        };
        self.corrections.insert(value.field.clone(), correction);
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

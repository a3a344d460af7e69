//! What one heading says, and whether the values beneath it bear that out.

use super::vocabulary::{self, CREATION, ENDING, MAKING, OF_THE_RECORD, OTHER_TITLE, SORTING};
use super::words::{is_among, words_of_heading};
use super::{Role, access_role, names};
use crate::address::is_web_address;
use crate::link::{Link, has_picture_ending};

/// No record is older than this, so an earlier date of creation is the picture's.
const FIRST_DIGITAL_YEAR: u32 = 1990;
/// Omeka begins the names of an item's further elements so.
const ITEM_TYPE: [&str; 3] = ["item", "type", "metadata"];

/// A column's name, or a label in a manifest.
#[derive(Debug, Clone)]
pub struct Heading {
    label: String,
    /// Less any numbers.
    pub(super) words: Vec<String>,
    pub(super) key: String,
    by_whole_name: Option<(Role, usize)>,
    by_words: Vec<Role>,
    pub nuance: Nuance,
}

/// What a heading says beyond its use.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Nuance {
    None,
    /// It says in so many words that this is when the work was made.
    DateOfWork,
    DateOfRecord,
    /// A year or a first day, for sorting.
    SortingDate,
    LastDate,
    OtherTitle,
    /// Commas part its values.
    Tags,
}

impl Heading {
    pub fn new(label: &str) -> Self {
        let mut words = words_of_heading(label);
        if words.iter().take(3).eq(ITEM_TYPE) {
            words.drain(..3);
        }
        for word in &mut words {
            word.truncate(
                word.trim_end_matches(|character: char| character.is_ascii_digit())
                    .len(),
            );
        }
        words.retain(|word| !word.is_empty());
        let key = names::key(label);
        let mut heading = Self {
            label: label.to_owned(),
            by_whole_name: names::look_up(&key),
            by_words: vocabulary::roles(&words),
            nuance: Nuance::None,
            words,
            key,
        };
        heading.nuance = heading.find_nuance();
        heading
    }

    /// `None` if the name is not known, or these values speak against it.
    pub fn guess(&self, values: &[&str]) -> Option<Role> {
        self.guess_in_format_1(values)
            .or_else(|| self.guess_by_words(values))
    }

    /// What a manifest says is on show already, and large libraries name the makers only among others.
    pub fn guess_in_manifest(&self, values: &[&str]) -> Option<Role> {
        match self.guess(values) {
            Some(Role::Contributor) => Some(Role::Line),
            None if self.words == ["people"] => Some(Role::Line),
            role => role,
        }
    }

    /// By its whole name alone.
    pub fn guess_in_format_1(&self, values: &[&str]) -> Option<Role> {
        Some(match self.by_whole_name?.0 {
            Role::Link if values.first().is_some_and(|value| is_picture(value)) => Role::Picture,
            role => role,
        })
    }

    pub(super) fn guess_by_words(&self, values: &[&str]) -> Option<Role> {
        let role = self
            .by_words
            .iter()
            .copied()
            .find(|role| values.is_empty() || self.is_borne_out(*role, values))?;
        // "Access conditions" may hold the terms of use too, but first of all it says who may see the row.
        access_role(&self.label, values.iter().copied())
            .is_none()
            .then_some(role)
    }

    /// Among the whole names of this use, the lower the surer.
    pub(super) fn rank_as(&self, role: Role) -> usize {
        self.by_whole_name
            .filter(|(own, _)| *own == role)
            .map_or(usize::MAX, |(_, rank)| rank)
    }

    /// Whether it is a bare "Date created", which may be the work's or the record's.
    pub(super) fn is_creation_of_either(&self) -> bool {
        self.has(CREATION) && !self.has(MAKING) && !self.has("edtf")
    }

    pub(super) fn has(&self, list: &str) -> bool {
        self.words.iter().any(|word| is_among(list, word))
    }

    fn is_borne_out(&self, role: Role, values: &[&str]) -> bool {
        let most = |holds: fn(&str) -> bool| {
            2 * values.iter().filter(|value| holds(value)).count() >= values.len()
        };
        match role {
            Role::Date if self.is_creation_of_either() => {
                self.is_platforms_name() || is_no_systems_date(values)
            }
            Role::Date => values.iter().any(|value| years(value).next().is_some()),
            Role::Picture => {
                most(is_picture)
                    || self.has("file files filename")
                        && most(|value| is_web_address(value) || value.contains('.'))
            }
            Role::Link => most(|value| {
                is_web_address(value) && !Link(value).is_file() || value.contains("href=")
            }),
            Role::Latitude | Role::Longitude | Role::Coordinates => {
                most(|value| value.contains(char::is_numeric))
            }
            // "Use" by itself is as often what the object was for.
            Role::Rights if self.words.len() == 1 && self.has("use usage reproduction") => false,
            Role::Approximate => values.iter().all(|value| years(value).next().is_none()),
            Role::Identifier | Role::Parent => true,
            _ => most(is_prose),
        }
    }

    /// Where a platform names a field `date_created`, `Date.creation` or by a term's address, that is the work's.
    fn is_platforms_name(&self) -> bool {
        self.has("dcterms")
            || self.label.contains("://")
            || !self.label.contains(' ') && self.words.len() > 1
    }

    fn find_nuance(&self) -> Nuance {
        let role = self.by_whole_name.map(|(role, _)| role).or(self
            .by_words
            .iter()
            .copied()
            .find(|role| *role != Role::Approximate));
        let is_of_record = |word: &String| {
            OF_THE_RECORD
                .split_ascii_whitespace()
                .any(|start| word.starts_with(start))
        };
        match role {
            Some(Role::Title) if self.has(OTHER_TITLE) => Nuance::OtherTitle,
            Some(Role::Subject) if self.has("tags tag") => Nuance::Tags,
            Some(Role::Date) if self.has(ENDING) => Nuance::LastDate,
            Some(Role::Date) if self.has(SORTING) => Nuance::SortingDate,
            Some(Role::Date)
                if self.has(MAKING) || self.has(CREATION) || self.has("photo photograph") =>
            {
                Nuance::DateOfWork
            }
            None | Some(Role::Unused) if self.words.iter().any(is_of_record) => {
                Nuance::DateOfRecord
            }
            _ => Nuance::None,
        }
    }
}

/// A system writes whole days, and none before it was made.
pub(super) fn is_no_systems_date(values: &[&str]) -> bool {
    has_early_year(values)
        || values
            .iter()
            .any(|value| value.chars().filter(char::is_ascii_digit).count() == 4)
}

pub(super) fn has_early_year(values: &[&str]) -> bool {
    values
        .iter()
        .flat_map(|value| years(value))
        .any(|year| year < FIRST_DIGITAL_YEAR)
}

pub(super) fn is_picture(value: &str) -> bool {
    Link(value).is_picture() || Link(value).iiif().is_some() || has_picture_ending(value)
}

fn years(value: &str) -> impl Iterator<Item = u32> {
    let numbers = value.split(|character: char| !character.is_ascii_digit());
    numbers
        .filter(|digits| digits.len() == 4)
        .filter_map(|year| year.parse().ok())
        .filter(|year| (1000..2200).contains(year))
}

/// Not a term's number, and no answer to a question.
fn is_prose(value: &str) -> bool {
    value.contains(char::is_alphabetic)
        && !is_among("y n yes no true false x", &value.to_lowercase())
}

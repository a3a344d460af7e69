//! Finds the records that may have come to describe another item, as when CONTENTdm rebuilds a collection and gives
//! its pointers out anew. An update must not give their text and their licence to the old picture.

use std::collections::HashSet;

use vitrine_flickr::normalize_tag;
use vitrine_picture::Closeness;
use vitrine_rules::{Licence, description_text};

use super::{Plan, Planned, Standing};
use crate::Purpose;
use crate::difference::{same_place, same_title};
use crate::field::as_photo;
use crate::hiding::widens;
use crate::ledger::Entry;
use crate::reason::Hold;

impl Plan {
    /// Whether the item's picture should be compared with its photo's.
    pub fn may_be_another(&self, item: &Planned) -> bool {
        let changes_it = match self.scope.purpose {
            Purpose::Update => !item.differences.is_empty(),
            Purpose::Visibility => {
                widens(item.entry.facts.visibility, self.scope.visibility) && !item.was_adopted()
            }
            purpose => purpose == Purpose::Replace,
        };
        let enough = if self.scope.purpose == Purpose::Replace {
            1
        } else {
            2
        };
        changes_it
            && item.standing == Standing::Published
            && (item.is_retitled() || item.signs_of_another() >= enough)
    }

    /// `None` if either picture could not be read. The text then decides.
    pub fn note_closeness(&mut self, at: usize, closeness: Option<Closeness>) {
        let item = &mut self.items[at];
        let is_another = match closeness {
            Some(Closeness::Different) => true,
            Some(Closeness::Same | Closeness::Alike) => false,
            // A picture that is replaced is lost for good.
            _ if item.is_retitled() => {
                item.purpose == Purpose::Replace || item.signs_of_another() > 0
            }
            _ => item.signs_of_another() > 3,
        };
        item.holds.extend(is_another.then_some(Hold::Another));
    }
}

impl Planned {
    /// Whether the photo lacks half of the words of its record's title, and of the title that it would get. So neither
    /// other rules nor a mended typo count.
    fn is_retitled(&self) -> bool {
        let wanted = &self.candidate.mapped.photo.title;
        let Some(listed) = self
            .listed
            .as_ref()
            .filter(|listed| listed.title != *wanted)
        else {
            return false;
        };
        let words = |text: &str| {
            HashSet::<_>::from_iter(
                text.split_whitespace()
                    .map(normalize_tag)
                    .filter(|word| !word.is_empty()),
            )
        };
        let shown = words(&format!(
            "{} {}",
            listed.title,
            description_text(&listed.description)
        ));
        let is_lacking = |title: &str| {
            let own = words(title);
            !own.is_empty() && own.difference(&shown).count() * 2 >= own.len()
        };
        is_lacking(self.candidate.record.title().unwrap_or_default()) && is_lacking(wanted)
    }

    /// Another call number counts twice, and so does another year.
    fn signs_of_another(&self) -> usize {
        let Some(listed) = self.listed.as_ref().map(as_photo) else {
            return 0;
        };
        let wanted = &self.candidate.mapped.photo;
        let years = [&listed, wanted].map(|photo| {
            photo
                .date_taken
                .as_ref()
                .and_then(|date| date.text.get(..4))
        });
        let signs = [
            matches!(years, [Some(old), Some(new)] if old != new),
            !same_title(&listed.title, &wanted.title) && !self.is_retitled(),
            listed.date_taken.is_some() && listed.date_taken != wanted.date_taken,
            listed.place.is_some() && !same_place(listed.place, wanted.place),
            wanted.licence.is_some_and(|licence| {
                licence.is_freer_than(listed.licence.unwrap_or(Licence::ALL_RIGHTS_RESERVED))
            }),
        ];
        let old = self
            .recorded
            .as_ref()
            .map_or("", |entry| &entry.origin.call_number);
        let has_new_number = !old.is_empty()
            && ![old, ""].contains(&Entry::new(&self.candidate, "").origin.call_number.as_str());
        signs.into_iter().filter(|is_sign| *is_sign).count() + 2 * usize::from(has_new_number)
    }
}

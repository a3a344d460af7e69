//! Why a photo has a problem, and the one place where that is put into words.

use crate::date::DateError;
use crate::fault::{Fault, Part};
use crate::licence::Licence;
use crate::place::PlaceError;
use crate::problem::{Problem, ProblemKind};
use crate::text::quoted;

/// Rule-sets are counted from 0.
pub(crate) enum Cause<'a> {
    UnusableFilter {
        rule_set: usize,
    },
    BrokenRule {
        rule_set: usize,
        fault: &'a Fault,
    },
    Never(&'a str),
    Disputed,
    RowMayHaveMoved,
    PageHasGone,
    LineHasGone {
        label: &'a str,
        correction: &'a str,
    },
    StillShown {
        label: &'a str,
        text: &'a str,
        holds_back: bool,
    },
    Outdated {
        label: &'a str,
        now: &'a str,
    },
    InCopyright,
    RuleTooOpen(Licence),
    ChoiceTooOpen(Licence),
    LicenceLimited,
    NoKnownRestrictions,
    LicenceNotOnFlickr,
    LicenceUnchosen,
    MissedDate(&'a str),
    TwoPlaces([&'a str; 2]),
    NoTitle,
    TitleCut {
        to: usize,
    },
    AlbumCut {
        to: usize,
    },
    LongDescription,
    Garbled(&'a str),
    DepositTime(&'a str),
    FutureDate(&'a str),
    /// It could be read if the order of day and month were known.
    DayOrMonth(&'a str),
    UnreadDate(&'a str, DateError),
    UnreadPlace(&'a str, PlaceError),
    UnreadCell {
        column: &'a str,
        text: &'a str,
    },
    TooManyTags {
        most: usize,
        left_out: usize,
    },
    ReservedTag(&'a str),
}

impl Problem {
    /// That of a record which is also a page of a compound object that is never to be published.
    pub fn object_is_withheld() -> Self {
        Self::new(
            ProblemKind::NeverPublish,
            "It is a page of a record that is marked “Never publish”.",
        )
    }

    /// That of a record with a correction for a page that it no longer has.
    pub fn page_has_gone() -> Self {
        Cause::PageHasGone.into()
    }
}

impl From<Cause<'_>> for Problem {
    fn from(cause: Cause<'_>) -> Self {
        Self::new(cause.kind(), cause.message())
    }
}

impl Cause<'_> {
    fn kind(&self) -> ProblemKind {
        match self {
            Self::UnusableFilter { .. } => ProblemKind::BrokenFilter,
            Self::BrokenRule { .. } => ProblemKind::BrokenRule,
            Self::Never(_) => ProblemKind::NeverPublish,
            Self::LicenceUnchosen => ProblemKind::LicenceUnchosen,
            Self::MissedDate(_) => ProblemKind::MissedDate,
            Self::TwoPlaces(_) => ProblemKind::TwoPlaces,
            Self::Disputed => ProblemKind::DisputedCorrection,
            Self::StillShown {
                holds_back: false, ..
            } => ProblemKind::StillShown,
            Self::RowMayHaveMoved
            | Self::PageHasGone
            | Self::LineHasGone { .. }
            | Self::StillShown { .. } => ProblemKind::MisfitCorrection,
            Self::Outdated { .. } => ProblemKind::OutdatedCorrection,
            Self::InCopyright => ProblemKind::InCopyright,
            Self::RuleTooOpen(_) | Self::ChoiceTooOpen(_) | Self::LicenceLimited => {
                ProblemKind::LicenceConflict
            }
            Self::NoKnownRestrictions | Self::LicenceNotOnFlickr => ProblemKind::LicenceNotSet,
            Self::NoTitle => ProblemKind::NoTitle,
            Self::TitleCut { .. } | Self::AlbumCut { .. } | Self::LongDescription => {
                ProblemKind::TextTooLong
            }
            Self::Garbled(_) => ProblemKind::GarbledText,
            Self::DepositTime(_) | Self::UnreadDate(_, DateError::Undated) => ProblemKind::Undated,
            Self::FutureDate(_) => ProblemKind::FutureDate,
            Self::DayOrMonth(_) | Self::UnreadDate(..) => ProblemKind::UnreadDate,
            Self::UnreadCell { .. } => ProblemKind::UnreadCell,
            Self::UnreadPlace(..) => ProblemKind::BadPlace,
            Self::TooManyTags { .. } => ProblemKind::TooManyTags,
            Self::ReservedTag(_) => ProblemKind::ReservedTag,
        }
    }

    fn message(self) -> String {
        let or_nothing = |text: &str| {
            if text.is_empty() {
                "nothing".into()
            } else {
                quoted(text)
            }
        };
        match self {
            Self::UnusableFilter { rule_set } => format!(
                "A filter of rule-set {} cannot be used, so it is not known whether this record belongs there. \
                 Mend or delete that filter under Rules.",
                rule_set + 1
            ),
            Self::BrokenRule { fault, .. } if fault.part == Part::LinePattern => format!(
                "The line pattern has a mistake, so something may be missing from this photo. {}",
                fault.message
            ),
            Self::BrokenRule { rule_set, fault } => format!(
                "In rule-set {}, {} has a mistake, so something may be missing from this photo. {}",
                rule_set + 1,
                fault.part,
                fault.message
            ),
            Self::Never("") => "It is marked “Never publish”.".into(),
            Self::Never(reason) => format!("It is marked “Never publish”: {}.", reason.trim_end_matches('.')),
            Self::PageHasGone => "One of its pages was corrected or withheld, and is no longer among them. It may be \
                there under another name, so the record is held back until you have looked at its preview."
                .into(),
            Self::LicenceUnchosen => "Its rights statement names no licence, so Flickr would show your account's \
                default, often All Rights Reserved. Choose one for the statement under Rules."
                .into(),
            Self::MissedDate(text) => format!(
                "The rule for the date does not take {}, so no date taken is set. Change the rule, or correct the date.",
                quoted(text)
            ),
            Self::TwoPlaces([one, other]) => format!(
                "It names both {} and {}, so no place is set. Correct its place in the preview.",
                quoted(one),
                quoted(other)
            ),
            Self::Disputed => "Two people corrected one of its values differently, and only one text is shown here. \
                The record is held back until someone chooses between them."
                .into(),
            Self::RowMayHaveMoved => "This may be a row that was corrected under another identifier or file name. \
                It is held back until you say whether it is, above the list under Collections."
                .into(),
            Self::LineHasGone { label, correction } => format!(
                "{label} was corrected to {}, but the rules no longer have that line. \
                 The record is held back until you bring the line back or drop the correction in its preview.",
                or_nothing(correction)
            ),
            Self::StillShown { label, text, holds_back: true } => format!(
                "{} was taken out of {label}, but the photo still shows it. \
                 The record is held back until you correct it there too, or say in its preview that it may stay.",
                quoted(text)
            ),
            Self::StillShown { label, text, .. } => format!(
                "{} was taken out of {label}, but the photo still shows it. \
                 Correct it there too, or say in the preview that it may stay.",
                quoted(text)
            ),
            Self::Outdated { label, now } => format!(
                "{label}: the catalogue now gives {}. Your correction still applies: keep it or undo it.",
                or_nothing(now)
            ),
            Self::InCopyright => "The record says that this item is in copyright. \
                Make sure that you may show it publicly."
                .into(),
            Self::RuleTooOpen(licence) => format!(
                "{} is more open than the record's rights statement, so it is not set. \
                 Correct the record, or give it another rule-set.",
                licence.name()
            ),
            Self::ChoiceTooOpen(licence) => format!(
                "You chose {}, which is more open than the record's rights statement.",
                licence.name()
            ),
            Self::LicenceLimited => "The record names a licence but also says something that may limit it, \
                so none is set. Check its rights statement."
                .into(),
            Self::NoKnownRestrictions => "Flickr does not let programs set “No known copyright restrictions”. \
                Your account's default licence applies."
                .into(),
            Self::LicenceNotOnFlickr => "Flickr has only versions 2.0 and 4.0 of the Creative Commons licences, \
                and none for one country. The record does not name one of those, \
                so your account's default licence applies."
                .into(),
            Self::NoTitle => "The rules give this record no title, so Flickr would call it “photo”. \
                Type one, or take the title from another field."
                .into(),
            Self::TitleCut { to } => format!(
                "The title is cut to {to} characters for Flickr. Type a shorter one if the cut falls badly."
            ),
            Self::AlbumCut { to } => format!(
                "The album's name is cut to {to} characters for Flickr. Name albums from a shorter field."
            ),
            Self::LongDescription => "The description is over 8,400 characters, and Flickr may cut or refuse it. \
                Leave out a long field, such as a transcript."
                .into(),
            Self::Garbled(word) => format!(
                "{} looks like text saved in the wrong encoding. \
                 Correct it in the catalogue, or edit this photo's text.",
                quoted(word)
            ),
            Self::DepositTime(text) => format!(
                "{} looks like the time of a deposit, so no date taken is set.",
                quoted(text)
            ),
            Self::FutureDate(text) => format!(
                "{} is in the future, so no date taken is set. Correct it in the catalogue.",
                quoted(text)
            ),
            Self::DayOrMonth(text) => format!(
                "{} {}, so no date taken is set. Say under Rules whether the day or the month comes first.",
                quoted(text),
                DateError::Ambiguous
            ),
            Self::UnreadDate(text, error @ DateError::Undated) => {
                format!("{} {error}, so no date taken is set.", quoted(text))
            }
            Self::UnreadDate(text, error) => format!(
                "{} {error}, so no date taken is set. Forms such as 1969-04-25, April 1969 and ca. 1969 can be read.",
                quoted(text)
            ),
            Self::UnreadCell { column, text } => format!(
                "{} under {} is an error, a code or another kind of value than that column is for, and is left out. \
                 Mend the cell, or correct the photo here.", quoted(text), quoted(column)),
            Self::UnreadPlace(text, error) => format!(
                "{} {error}. No place is set; the form 37.5483, -77.4385 can be read.",
                quoted(text)
            ),
            Self::TooManyTags { most, left_out } => format!(
                "Flickr takes {most} tags, so the last {left_out} will be left out. \
                 Take tags from fewer fields, or edit this photo's tags."
            ),
            Self::ReservedTag(tag) => format!(
                "The tag {tag} is left out: tags of that form are how Vitrine recognises its photos."
            ),
        }
    }
}

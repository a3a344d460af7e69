//! What is wrong with one record's photo.

use serde::{Deserialize, Serialize};
use strum::VariantArray;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Problem {
    pub kind: ProblemKind,
    pub severity: Severity,
    pub message: String,
}

impl Problem {
    /// A problem with the severity of its kind.
    pub fn new(kind: ProblemKind, message: impl Into<String>) -> Self {
        Self {
            kind,
            severity: kind.severity(),
            message: message.into(),
        }
    }

    /// Whether it keeps the photo from being published.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

/// Ordered from least to most serious. Only an error keeps a photo from being published.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Severity {
    Note,
    Warning,
    Error,
}

impl Severity {
    pub fn label(self) -> &'static str {
        match self {
            Self::Note => "Note",
            Self::Warning => "Warning",
            Self::Error => "Error",
        }
    }
}

/// Ordered as a check summary lists them: errors, warnings, notes.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, VariantArray,
)]
#[serde(rename_all = "snake_case")]
pub enum ProblemKind {
    NeverPublish,
    BrokenFilter,
    BrokenRecord,
    DisputedCorrection,
    MisfitCorrection,
    NoImage,
    NotAnImage,
    OnlyThumbnail,
    BrokenRule,
    OutdatedCorrection,
    StillShown,
    InCopyright,
    LicenceConflict,
    LicenceUnchosen,
    NoTitle,
    UnreadDate,
    MissedDate,
    FutureDate,
    BadPlace,
    TwoPlaces,
    UnreadCell,
    TooManyTags,
    TextTooLong,
    GarbledText,
    NoRuleSet,
    Undated,
    LicenceNotSet,
    ReservedTag,
}

impl ProblemKind {
    pub const ALL: &[Self] = Self::VARIANTS;

    /// The heading over the records that have this problem.
    pub fn heading(self) -> &'static str {
        match self {
            Self::BrokenFilter => "Held back by a filter that needs mending",
            Self::BrokenRecord => "A record needs mending",
            Self::DisputedCorrection => "Corrected in two ways",
            Self::MisfitCorrection => "A correction needs a look",
            Self::StillShown => "Taken out, but still shown elsewhere",
            Self::NoImage => "No image",
            Self::NotAnImage => "Not a picture that Flickr takes",
            Self::OnlyThumbnail => "Only a thumbnail",
            Self::BrokenRule => "A rule needs mending",
            Self::OutdatedCorrection => "Changed since you corrected it",
            Self::InCopyright => "In copyright and going public",
            Self::LicenceConflict => "Licence and rights statement disagree",
            Self::NoTitle => "No title",
            Self::NeverPublish => "Never to be published",
            Self::LicenceUnchosen => "Free of copyright, but no licence chosen",
            Self::MissedDate => "Date passed over by the rule",
            Self::TwoPlaces => "Names two places",
            Self::UnreadDate => "Date could not be read",
            Self::FutureDate => "Date is in the future",
            Self::BadPlace => "Place could not be read",
            Self::UnreadCell => "A cell could not be read",
            Self::TooManyTags => "Too many tags",
            Self::TextTooLong => "Text too long",
            Self::GarbledText => "Garbled characters",
            Self::NoRuleSet => "Left out by the filters",
            Self::Undated => "Undated",
            Self::LicenceNotSet => "Licence left as it is",
            Self::ReservedTag => "Tag left out",
        }
    }

    pub fn severity(self) -> Severity {
        match self {
            Self::NeverPublish
            | Self::BrokenFilter
            | Self::BrokenRecord
            | Self::DisputedCorrection
            | Self::MisfitCorrection
            | Self::NoImage
            | Self::NotAnImage
            | Self::OnlyThumbnail => Severity::Error,
            Self::NoRuleSet | Self::Undated | Self::LicenceNotSet | Self::ReservedTag => {
                Severity::Note
            }
            _ => Severity::Warning,
        }
    }
}

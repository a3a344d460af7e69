//! The small choices that commands carry.

use vitrine_publish::{Badge, Hold, Marker};
use vitrine_rules::ProblemKind;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Screen {
    #[default]
    Collections,
    Rules,
    Publish,
    Settings,
}

impl Screen {
    pub const ALL: [Self; 4] = [
        Self::Collections,
        Self::Rules,
        Self::Publish,
        Self::Settings,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Collections => "Collections",
            Self::Rules => "Rules",
            Self::Publish => "Publish",
            Self::Settings => "Settings",
        }
    }

    /// The fragment of the page's address that shows it.
    pub fn fragment(self) -> &'static str {
        match self {
            Self::Collections => "collections",
            Self::Rules => "rules",
            Self::Publish => "publish",
            Self::Settings => "settings",
        }
    }

    pub fn href(self) -> String {
        format!("#{}", self.fragment())
    }
}

/// A versioned value in local storage.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Slot {
    Settings,
    Keys,
    Budget,
}

/// What files were chosen for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FileUse {
    Records,
    /// The files of the pictures' folder.
    Pictures,
    Settings,
    Ledger,
    /// A ledger file that holds the settings too.
    Backup,
}

/// How much of a list is asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fetch {
    Changes,
    /// Also what was deleted, even if that takes the whole list.
    ChangesAndDeletions,
    /// The cached copy is thrown away first.
    Everything,
}

/// Which records the list shows.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum View {
    /// All that a rule-set takes.
    #[default]
    Listed,
    Ticked,
    Badge(Badge),
    Problem(ProblemKind),
    LeftOut,
}

/// An answer to one of the review's questions.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Decision {
    AddToAlbum(bool),
    OverwriteEdits(bool),
    PublishNew(bool),
    HideWithdrawn(bool),
    SendDeletedAgain(bool),
    Adopt(bool),
    MentionsAreItems(bool),
    MovedAreSame(bool),
    HideRestricted(bool),
    HideMisstated(bool),
    ReserveRights(bool),
    Restore(bool),
    Release(Hold, bool),
    /// Keeps one photo in the job, or takes it out.
    Include(Marker, bool),
    IncludeAll(PhotoGroup, bool),
    SameSite(bool),
    ConfirmDeletion(bool),
}

/// The photos that one of the review's findings is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum PhotoGroup {
    OnFlickr,
    Unchanged,
    Differing,
    /// Those to which an update makes the same changes, by the rank of that set of changes.
    Changing(usize),
    EditedOnFlickr,
    DateToRemove,
    NotOnFlickr,
    InDoubt,
    DeletedOnFlickr,
    Adoptable,
    Mentioned,
    Moved,
    Small,
    Held(Hold),
    NotCompared,
    Exposed,
    Misstated,
    LacksLicence,
    UnavailableLicence,
    Adopted,
    /// They have the marker, and this browser did not give it to them.
    MarkedElsewhere,
    Restorable,
    FromAnotherHost,
    Duplicated,
    Withdrawn,
    OutOfReach,
    Problem(ProblemKind),
}

/// A setting whose text is checked before it is taken.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Setting {
    Relay,
    SizeLimit,
    ImageTemplate,
    WaitingTime,
}

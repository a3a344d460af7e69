//! The small choices that commands carry.

use serde::{Deserialize, Serialize};
use vitrine_publish::{Badge, Hold, Judgement, Marker, Side};
use vitrine_rules::{Digest, Field, PhotoField, ProblemKind};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Screen {
    #[default]
    Collections,
    LookOver,
    Rules,
    Publish,
    OnFlickr,
    Settings,
}

impl Screen {
    pub const ALL: [Self; 6] = [
        Self::Collections,
        Self::LookOver,
        Self::Rules,
        Self::Publish,
        Self::OnFlickr,
        Self::Settings,
    ];

    /// The fragment of the page's address that shows it.
    pub fn fragment(self) -> &'static str {
        match self {
            Self::Collections => "collections",
            Self::LookOver => "look-over",
            Self::Rules => "rules",
            Self::Publish => "publish",
            Self::OnFlickr => "on-flickr",
            Self::Settings => "settings",
        }
    }

    /// The part of the guide that is about it, from the site's folder.
    pub fn guide(self) -> &'static str {
        match self {
            Self::Collections => "guide/guide.html#choose-records",
            Self::LookOver => "guide/guide.html#look-the-photos-over",
            Self::Rules => "guide/rules.html",
            Self::Publish => "guide/guide.html#publish",
            Self::OnFlickr => "guide/guide.html#see-what-visitors-add",
            Self::Settings => "guide/guide.html#keep-your-work-safe",
        }
    }

    pub fn href(self) -> String {
        format!("#{}", self.fragment())
    }
}

/// A part of the On Flickr screen.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Section {
    #[default]
    Overview,
    Inbox,
    Numbers,
    Reports,
    History,
    Takedown,
}

impl Section {
    pub const ALL: [Self; 6] = [
        Self::Overview,
        Self::Inbox,
        Self::Numbers,
        Self::Reports,
        Self::History,
        Self::Takedown,
    ];

    pub fn fragment(self) -> &'static str {
        match self {
            Self::Overview => Screen::OnFlickr.fragment(),
            Self::Inbox => "on-flickr/inbox",
            Self::Numbers => "on-flickr/numbers",
            Self::Reports => "on-flickr/reports",
            Self::History => "on-flickr/history",
            Self::Takedown => "on-flickr/take-down",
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

    Backup,
}

/// How much of a list is asked for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fetch {
    Changes,
    /// Also what was deleted, even if that takes the whole list.
    ChangesAndDeletions,
    /// The cached copy is replaced once the new list is whole.
    Everything,
    /// The same, but the browser's copy is of other files or another language, and goes at once.
    Afresh,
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
    /// Whose text holds, in all the fields that a person may have written on Flickr.
    TakeSide(Option<Side>),
    TakeSideOn(Marker, PhotoField, Side),
    FreeLicences(bool),
    RestoreMarkers(bool),
    OverwriteAlbum(bool),
    PublishNew(bool),
    HideWithdrawn(bool),
    SendDeletedAgain(bool),
    Adopt(bool),
    MovedAreSame(bool),
    /// Of one picture and the earlier upload that is offered for it.
    Judge(Marker, Judgement),
    /// By its position among those pairs.
    ShowPair(usize),
    AcceptSureMatches,
    /// No earlier upload shows any of the pictures that are still to be judged.
    NoneOfTheRest,
    HideRestricted(bool),
    HideWithheld(bool),
    HideMisstated(bool),
    ReserveRights(bool),
    Restore(bool),
    Release(Hold, bool),
    /// The rights statement with this digest means free to use.
    StatementIsFree(Digest, bool),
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
    /// Their text was written by hand, or from another browser.
    WrittenElsewhere,
    DateToRemove,
    NotOnFlickr,
    InDoubt,
    DeletedOnFlickr,
    Adoptable,
    Moved,
    Resembling,
    /// Pictures that are on Flickr more than once, whether or not they are any record's.
    Twins,
    Small,
    Held(Hold),
    NotCompared,
    Exposed,
    /// They are marked as never to be published, and others can see them.
    Withheld,
    LicenceUnchosen,
    ChangedSinceApproval,
    NotApproved,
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
    /// An update would give them a freer licence.
    Freed,
    LacksMarker,
    /// Published from another browser, so that it is not known whether they are in their rules' albums.
    AlbumsUnknown,
    NewPicture,
    /// Those that are changed with no record at hand.
    Errands,
    /// Those of which an undo leaves something as it is.
    LeftAlone,
    /// Those that it undoes only with a tick.
    MayDisclose,
    OutOfReach,
    Problem(ProblemKind),
}

/// A setting whose text is checked before it is taken.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Setting {
    Relay,
    SizeLimit,
    ImageTemplate,
    /// The two addresses that a config.php brings.
    ImageAddress,
    ThumbnailAddress,
    WaitingTime,
}

/// How the user likes a screen to look.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Preference {
    /// The records as a table, and not as pictures.
    Table,
    /// The rules as templates and HTML, and not as plain controls.
    Templates,
    /// The checklist of a first visit has been closed.
    NoChecklist,
    /// One of its steps is done.
    HasLookedOver,
}

impl Preference {
    pub(crate) const ALL: [Self; 4] = [
        Self::Table,
        Self::Templates,
        Self::NoChecklist,
        Self::HasLookedOver,
    ];

    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Table => "vitrine.shows-table",
            Self::Templates => "vitrine.shows-templates",
            Self::NoChecklist => "vitrine.no-checklist",
            Self::HasLookedOver => "vitrine.has-looked-over",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum TableColumn {
    Title,
    Date,
    Creator,
    Licence,
    State,
}

impl TableColumn {
    pub const ALL: [Self; 5] = [
        Self::Title,
        Self::Date,
        Self::Creator,
        Self::Licence,
        Self::State,
    ];

    pub(crate) fn field(self) -> Option<Field> {
        match self {
            Self::Title => Some(Field::TITLE),
            Self::Date => Some(Field::DATE),
            Self::Creator => Some(Field::Line("Creator".into())),
            Self::Licence => Some(Field::LICENCE),
            Self::State => None,
        }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Replacement {
    pub find: String,
    pub with: String,
    pub minds_capitals: bool,
}

/// By what the user has made of them, which of the visitors' contributions are shown.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Mark {
    /// It has no mark, and so is unread.
    New,
    Useful,
    Done,
}

/// Its names are stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum AlbumOrder {
    Source,
    Date,
    Title,
}

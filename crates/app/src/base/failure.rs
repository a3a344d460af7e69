//! Why something could not be done. `wording/failures.rs` has the sentences.

use vitrine_journal::FormatError;
use vitrine_publish::decided::LostGround;

use crate::platform::{DatabaseError, LockError};

/// A `String` that is not a name is the message of a library's error, or of a server's.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Failure {
    Quoted(String),

    // Files.
    InFile {
        name: String,
        cause: Box<Self>,
    },
    NotImported {
        name: String,
        cause: Box<Self>,
    },
    FileUnreadable {
        name: String,
    },
    FileTooLarge {
        name: String,
        limit: usize,
    },
    PassedOver {
        name: String,
    },
    NotUtf8,
    NotIiif,
    /// A worker is of a later release than the page.
    SiteUpdated,
    FolderTooLarge {
        limit: usize,
    },
    FolderWithoutPictures,
    NotABackup(String),
    NoIdentifierColumn {
        name: String,
    },
    NoKnownIdentifier {
        name: String,
    },

    NewerWorkbook,

    // What is stored.
    Stored(FormatError),
    CopyUnreadable(FormatError),
    CopyUnwritable(DatabaseError),
    LedgerUnreadable(DatabaseError),
    JournalUnreadable(DatabaseError),
    DecisionUnsaved(DatabaseError),
    NothingImported(DatabaseError),
    PartlyRestored(DatabaseError),
    NotExported(DatabaseError),
    ExportsUnreadable(DatabaseError),
    NewsUnreadable(DatabaseError),
    NewsDamaged(FormatError),
    NewsUnsaved(DatabaseError),
    NotErased(DatabaseError),

    // The list.
    /// Each with its cause.
    ListOutdated(Box<Self>),
    ListIncomplete(Box<Self>),
    ListShort,
    LoadingStopped,
    /// The page has been loaded anew since the open file was chosen.
    FileNotAtHand,
    FilesGone,
    NoDetails,
    NoList,
    StillOpening,
    NoSelection,
    NothingOnShow,
    BatchUnknown,
    PhotoUnlisted,
    NoRepository,
    CollectionUnread,
    NotInRepository,
    /// With their names.
    NoCollectionRead(Vec<String>),
    NoCollectionHasPhotos,
    /// With the reason as it is to be shown.
    SignInRefused(String),
    OtherListOpened,
    NothingToReview,
    NoPicturesToReview,
    TooManyRows {
        limit: usize,
    },
    TooManyToReview {
        limit: usize,
    },
    TooManyCorrections {
        limit: usize,
    },

    // Flickr.
    NoPreset,
    SignedOut,
    SignIn(SignInFailure),
    Lock(LockError),
    AlbumsUnread(String),
    SurveyFailed(String),
    NewsUnasked(String),
    AccountUnread,
    PhotoUnmatched,
    RecordNotOpen,
    NoLineToAddTo,
    NotADay,
    SpanReversed,
    NeedsFolder,
    BatchReplaced,
    BatchDealtWith,
    BatchUnfinished,
    Interrupted,
    /// A decision on which the review rested has changed.
    DecidedMeanwhile,
    MayLackDecisions,
    GroundLost(LostGround),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum SignInFailure {
    NoKeys,
    NoCode,
    NoOldToken,
    OldTokenRefused(String),
    TradedTokenFails(String),
    Refused(String),
    NotApproved,
    BegunInAnotherTab,
    ReplyUsedUp,
    Unreachable,
    Interrupted,
}

impl Failure {
    pub(crate) fn of_stop(reason: vitrine_publish::StopReason) -> Self {
        if reason.needs_sign_in() {
            Self::SignInRefused(reason.to_string())
        } else {
            Self::quoting(reason)
        }
    }

    pub(crate) fn of_survey(error: vitrine_publish::CallError) -> Self {
        match error {
            vitrine_publish::CallError::Stopped(reason) if reason.needs_sign_in() => {
                Self::of_stop(reason)
            }
            error => Self::SurveyFailed(error.to_string()),
        }
    }

    pub(crate) fn quoting(error: impl ToString) -> Self {
        Self::Quoted(error.to_string())
    }

    pub(crate) fn in_file(self, name: &str) -> Self {
        Self::InFile {
            name: name.to_owned(),
            cause: Box::new(self),
        }
    }
}

impl From<SignInFailure> for Failure {
    fn from(failure: SignInFailure) -> Self {
        Self::SignIn(failure)
    }
}

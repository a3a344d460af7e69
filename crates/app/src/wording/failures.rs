//! What went wrong, and what to do next.

use std::fmt::{self, Display, Formatter};

use vitrine_journal::FormatError;
use vitrine_publish::decided::LostGround;

use super::figure;
use crate::base::{Failure, SignInFailure};
use crate::platform::{DatabaseError, LockError, SendError};

impl Display for Failure {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Quoted(text) => text,
            Self::InFile { name, cause } => return write!(f, "“{name}”: {cause}"),
            Self::NotImported { name, cause } => {
                return write!(f, "“{name}” was not imported, and your settings are as they were. {cause}");
            }
            Self::FileUnreadable { name } => {
                return write!(f, "“{name}” could not be opened. Check that it is still there, and choose it again.");
            }
            Self::FileTooLarge { name, limit } => {
                return write!(
                    f,
                    "“{name}” is larger than {} MB, the most that Vitrine reads here. \
                     Check that it is the right file, or split it.",
                    limit >> 20
                );
            }
            Self::PassedOver { name } => {
                return write!(f, "“{name}” was not opened. Open a spreadsheet, an export or a IIIF file by itself.");
            }
            Self::NotUtf8 => {
                "The file is not in UTF-8, so its accented letters cannot be trusted. \
                 Export it again, or save it as UTF-8."
            }
            Self::NotIiif => "It is JSON, but no whole IIIF collection or manifest. Save it again.",
            Self::SiteUpdated => "Vitrine has been updated. Reload the page.",
            Self::FolderTooLarge { limit } => {
                return write!(
                    f,
                    "That folder has more than {} files, the most that Vitrine looks through. \
                     Choose one of its subfolders.",
                    figure(*limit)
                );
            }
            Self::FolderWithoutPictures => {
                "That folder holds no JPEG, TIFF, PNG or other picture. Choose the one with the scans."
            }
            Self::NotABackup(error) => {
                return write!(
                    f,
                    "This is not a backup that Vitrine made, or it is cut short ({error}). \
                     Check that it is the right file. A file of settings goes in by “Import settings”."
                );
            }
            Self::NoIdentifierColumn { name } => {
                return write!(
                    f,
                    "“{name}” has no column named “identifier”. Begin from “Download workbook”, and keep that column."
                );
            }
            Self::NoKnownIdentifier { name } => {
                return write!(f, "No identifier in “{name}” is that of an open record. Open its collection first.");
            }

            Self::Stored(FormatError::Damaged) => "It is damaged.",
            Self::Stored(FormatError::Newer) => {
                "It was written by a newer Vitrine: use that release, or update this one."
            }
            Self::CopyUnreadable(error) => {
                return write!(
                    f,
                    "This browser's copy of the list could not be read, and has been left untouched. {} \
                     “Fetch everything again” replaces it.",
                    Self::Stored(*error)
                );
            }
            Self::CopyUnwritable(error) => {
                return write!(f, "These records will have to be loaded again after a reload, because {error}.");
            }
            Self::LedgerUnreadable(error) => {
                return write!(
                    f,
                    "Nothing can be sent, because the ledger that prevents duplicates cannot be opened: {error}. \
                     Leave private browsing or allow this site to store data, then reload."
                );
            }
            Self::JournalUnreadable(error) => {
                return write!(
                    f,
                    "What you have decided cannot be read, because {error}. \
                     Leave private browsing or allow this site to store data, then reload."
                );
            }
            Self::DecisionUnsaved(error) => {
                return write!(
                    f,
                    "Nothing was sent, since your decision could not be saved first: {error}. \
                     Free some disk space or leave private browsing, then try again."
                );
            }
            Self::NothingImported(error) => return write!(f, "The ledger was not imported, because {error}."),
            Self::PartlyRestored(error) => {
                return write!(
                    f,
                    "Only part of the backup could be stored, because {error}. \
                     Free some disk space, and restore it again."
                );
            }
            Self::NotExported(error) => {
                return write!(f, "What this browser has stored could not be read, because {error}.");
            }
            Self::ExportsUnreadable(error) => {
                return write!(
                    f,
                    "Vitrine cannot tell which cells are as they were downloaded, because {error}. \
                     Reload and try again."
                );
            }
            Self::NewsUnreadable(error) => return write!(f, "Earlier news cannot be shown, because {error}."),
            Self::NewsDamaged(error) => {
                return write!(
                    f,
                    "The news that this browser has kept cannot be read, and has been left untouched. {}",
                    Self::Stored(*error)
                );
            }
            Self::NewsUnsaved(error) => {
                return write!(
                    f,
                    "The news could not be kept, because {error}. Download the contributions before you leave."
                );
            }
            Self::NotErased(error) => {
                return write!(
                    f,
                    "Not everything could be erased, because {error}. \
                     Close Vitrine's other tabs, and clear this site's data in the browser's settings."
                );
            }

            Self::ListOutdated(error) => {
                return write!(
                    f,
                    "These are the records as they were last loaded, \
                     since the repository could not be asked for changes. {error}"
                );
            }
            Self::ListIncomplete(error) => return write!(f, "The list is incomplete. {error}"),
            Self::ListShort => "The repository gave less than it has announced or lists. Try again later.",
            Self::LoadingStopped => "You stopped waiting for it.",
            Self::FileNotAtHand => "Your choice is noted. Open the file again, and it will be read that way.",
            Self::FilesGone => "The browser no longer has these saved records. Open the files again.",
            Self::NoDetails => {
                "Some records' details have not come from the repository, so nothing was done. \
                 Choose “Load the rest” or “Refresh” under Collections, and try again."
            }
            Self::NoList => "Open a collection first, under Collections.",
            Self::AccountUnread => "Your account has not been read. Choose “Read the numbers again” first.",
            Self::PhotoUnmatched => "This photo belongs to no record yet. Choose “Match earlier uploads” first.",
            Self::RecordNotOpen => {
                "This photo's record is not in the open list. Open its collection under Collections, and come back."
            }
            Self::NoLineToAddTo => "This record has no line to add to. Correct it under Rules.",
            Self::NotADay => "That is not a day. Choose one from the calendar, or leave the box empty.",
            Self::SpanReversed => "The last day is before the first. Change one of them.",
            Self::StillOpening => "The list is still opening. Try again in a moment.",
            Self::NoSelection => "No records are selected. Tick some under Collections first.",
            Self::NewerWorkbook => "It was made by a newer Vitrine. Import it there, or update this one.",
            Self::OtherListOpened => {
                "Your last change was not made, since another list was opened before it was done. Repeat it there."
            }
            Self::SignInRefused(reason) => reason,
            Self::BatchUnknown => "What that batch changed is not in this browser. Restore a backup that has it.",
            Self::PhotoUnlisted => "Flickr no longer lists that photo. Read the numbers again under On Flickr.",
            Self::NoRepository => "Connect to your repository first, under Collections.",
            Self::CollectionUnread => "Its records could not all be read just now.",
            Self::NotInRepository => {
                "It has photos, and the repository does not list it. \
                 Open its file or address to update it, or take its photos down under On Flickr."
            }
            Self::NoCollectionRead(names) => {
                return write!(f, "No collection could be read just now: {}. Try again later.", names.join(", "));
            }
            Self::NoCollectionHasPhotos => "No collection of this repository has photos on Flickr yet.",
            Self::NothingOnShow => "No record is on show. Change the search or the facets under Collections.",
            Self::NoPicturesToReview => {
                "The repository did not give the pictures, so no copy was made. Try again later."
            }
            Self::NothingToReview => {
                "Every selected photo is withheld, restricted or has an error, so there is nothing to review."
            }
            Self::TooManyRows { limit } => {
                let limit = figure(*limit);
                return write!(f, "A workbook holds at most {limit} rows. Narrow the list under Collections.");
            }
            Self::TooManyToReview { limit } => {
                return write!(
                    f,
                    "A review copy holds at most {} photos. Select fewer records, and make several copies.",
                    figure(*limit)
                );
            }
            Self::TooManyCorrections { limit } => {
                return write!(
                    f,
                    "Nothing was changed: Vitrine corrects at most {} values at once. \
                     Change a rule instead, or have the catalogue corrected.",
                    figure(*limit)
                );
            }

            Self::NoPreset => {
                "Flickr is not contacted until this site's vitrine.json can be read. \
                 Reload the page, or tell whoever hosts it."
            }
            Self::SignedOut => "Sign in to Flickr first, under Publish.",
            Self::SignIn(failure) => return failure.fmt(f),
            Self::Lock(LockError::Taken) => {
                "Vitrine is publishing in another tab or window. Let it finish there, or pause it, and try again here."
            }
            Self::Lock(LockError::Unsupported) => {
                "Publishing needs a secure page, so that two tabs can never send the same photo. \
                 Open this page by https, or ask whoever hosts it to turn that on."
            }
            Self::AlbumsUnread(error) => return write!(f, "Your albums could not be read. {error}"),
            Self::SurveyFailed(error) => return write!(f, "Flickr could not be checked, so nothing was sent. {error}"),
            Self::NewsUnasked(error) => {
                return write!(f, "Flickr could not be asked for news. {error} What was found so far is kept.");
            }
            Self::NeedsFolder => {
                "This batch's pictures are files on your computer, which a page may not open again by itself. \
                 Choose the pictures' folder, the same as before, and then go on."
            }
            Self::BatchReplaced => {
                "Another tab has started a different batch, which is now shown here. Nothing was sent."
            }
            Self::BatchDealtWith => "Another tab has since dealt with that batch's photos.",
            Self::BatchUnfinished => "A batch is unfinished. See it through under Publish first.",
            Self::Interrupted => "It was interrupted.",
            Self::DecidedMeanwhile => {
                "A colleague, or another tab, has just decided something that bears on these photos. \
                 Nothing was sent. Check again."
            }
            Self::GroundLost(LostGround::LineDeleted) => {
                "Nothing was sent, because a line has been deleted from the rules since this batch was checked. \
                 Choose Update, which takes it off the photos. Then Publish, or Make public above the list."
            }
            Self::GroundLost(LostGround::SheetChanged) => {
                "Nothing was sent, because this batch's sheet, or the use of a column, has changed since it was \
                 checked. Open the sheet and choose Update. Then Publish, or Make public above the list."
            }
            Self::MayLackDecisions => {
                "Nothing was sent, because a decision to withhold something may be missing here. \
                 The notice at the top of the page says why, and lets you go on."
            }
        })
    }
}

impl Display for SignInFailure {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoKeys => "Enter both the API key and the API secret. “How to get a key” says where to find them.",
            Self::NoCode => "Enter the code that Flickr shows after you approve.",
            Self::NoOldToken => "There is no old token to trade.",
            Self::OldTokenRefused(error) => {
                return write!(f, "The old token could not be traded. {error} Use “Sign in to Flickr” instead.");
            }
            Self::TradedTokenFails(error) => return write!(f, "{error} Use “Sign in to Flickr” instead."),
            Self::Refused(error) => return write!(f, "Flickr refused the sign-in. {error}"),
            Self::NotApproved => {
                "The sign-in was refused or left unfinished on Flickr, so Vitrine has no access. \
                 Sign in again and approve the request."
            }
            Self::BegunInAnotherTab => {
                "This approval belongs to a sign-in that was begun in another tab. Sign in again here."
            }
            Self::ReplyUsedUp => {
                "Flickr gives that reply only once, and it had already been asked for. \
                 Sign in again, and open each reply page just once."
            }
            Self::Unreachable => {
                "Flickr cannot be reached from this browser. Check your connection and try again. \
                 If flickr.com opens in another tab, go on below."
            }
            Self::Interrupted => "This sign-in was interrupted. Sign in again.",
        })
    }
}

/// A clause that follows "because".
impl Display for DatabaseError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Full => f.write_str("the browser's storage is full"),
            Self::Newer => f.write_str("it was written by a newer Vitrine"),
            Self::Unavailable(name) => write!(f, "the browser's storage is unavailable ({name})"),
        }
    }
}

/// Likewise.
impl Display for SendError {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Unreadable => "the connection failed, or the browser withheld the reply",
            Self::TimedOut => "it took too long",
            Self::TooLarge => "it was too long",
            Self::Relay { message, .. } => message,
        })
    }
}

//! What a review is waiting for, what holds its job up, and what the user should know all the same.

use crate::review::{Caution, Obstacle, Phase, Preparation};
use crate::wording::{count, counted, figure, lack_of_room};

pub(crate) fn preparation(preparation: Preparation) -> String {
    match preparation {
        Preparation::Records => "Waiting for the records to load…".into(),
        Preparation::Pictures { done, total } => {
            format!(
                "Finding the pictures: {} of {}…",
                figure(done),
                count(total, "record")
            )
        }
        Preparation::Flickr => "Looking at what is already on Flickr…".into(),
        Preparation::EarlierUploads => "Comparing with earlier uploads…".into(),
        Preparation::Matching { phase, done, total } => {
            let doing = match phase {
                Phase::ReadingPhotos => "Reading the pictures on Flickr",
                Phase::ReadingRecords => "Reading the records' pictures",
                Phase::Comparing => "Comparing the pictures",
                Phase::FindingTwins => "Looking for photos that are there twice",
            };
            format!(
                "{doing}: {} of {}… What has been read is kept for next time.",
                figure(done),
                figure(total)
            )
        }
        Preparation::Access { done, total } => {
            format!(
                "Asking which items are restricted: {} of {}…",
                figure(done),
                figure(total)
            )
        }
    }
}

pub(crate) fn obstacle(obstacle: Obstacle) -> String {
    match obstacle {
        Obstacle::RulesUnsettled => {
            "The rules or settings for these records are in dispute or cannot be read, \
            so their text is not certain. Put that right under Settings, and check again."
                .into()
        }
        Obstacle::SheetUnsettled => {
            "This file has identifiers of a sheet that was opened earlier. \
            Say above whether it is that sheet, and check again."
                .into()
        }
        Obstacle::ListOutdated => "The repository could not be asked for changes, \
            and old records could undo newer ones. Try again when it answers."
            .into(),
        Obstacle::NotPro => {
            "Flickr lets only a Pro account replace pictures, and this one is free.".into()
        }
        Obstacle::NoRoom { lack, uploads } => lack_of_room(lack, uploads),
    }
}

pub(crate) fn caution(caution: Caution) -> String {
    match caution {
        Caution::ListCutOff => {
            "The list of records is incomplete, so this covers only those that were loaded.".into()
        }
        Caution::ListOutdated => "The repository could not be asked for changes, \
            so these are the records as they were last loaded."
            .into(),
        Caution::ShortList(shortfall) => {
            format!(
                "{shortfall} It was read three times. Vitrine cannot tell which photos are missing."
            )
        }
        Caution::AccessNotStated => "CONTENTdm's API cannot be reached, \
            so Vitrine cannot tell whether any of these items is restricted, \
            or holds a field that your website hides."
            .into(),
        Caution::UnfinishedBatch(title) => format!(
            "The batch from {title} is unfinished. It stays under “Earlier batches”, \
             and can be resumed from there unless this one covers some of the same photos."
        ),
        Caution::UntickedOnShow(pages) => format!(
            "{} unticked, but can be seen on Flickr. Select the record and choose Hide. \
             Make public then shows only its ticked pages.",
            counted(pages, "page", "is", "are")
        ),
        Caution::UncorrectedOnShow(photos) => format!(
            "{} on show without a correction, which cannot be sent until you have looked at it in the preview. \
             If that may take a while, select the record and choose Hide.",
            counted(photos, "photo", "is", "are")
        ),
        Caution::LaterPages(pages) => format!(
            "Only the first page of each compound object is published, so {} left out. \
             Change that under “More options”.",
            counted(pages, "further page", "is", "are")
        ),
        Caution::StillInFile(photos) => format!(
            "The file of {} may still name the earlier creator or title, since an update changes no file. \
             If that must not be seen, tick the record and choose Replace pictures.",
            count(photos, "corrected photo")
        ),
    }
}

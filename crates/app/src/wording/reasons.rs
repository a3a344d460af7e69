//! Why a photo was left out, failed or has a warning, and why a batch cannot start.

use std::borrow::Cow;

use vitrine_flickr::LicenseId;
use vitrine_harvest::Suspicion;
use vitrine_publish::{Hold, LackOfRoom, Reason, Task};
use vitrine_rules::Licence;

use super::actions::field_words;

pub(crate) fn reasons(reasons: &[Reason]) -> String {
    let sentences = reasons.iter().map(sentence).filter(|text| !text.is_empty());
    Vec::from_iter(sentences).join(" ")
}

fn sentence(reason: &Reason) -> Cow<'_, str> {
    Cow::Borrowed(match reason {
        Reason::Quoted(text) => text,
        Reason::PicturesFailed(error) => {
            return format!("{error} Then choose Publish again.").into();
        }
        Reason::Small { width, height } => {
            return format!("Small: {width} by {height} pixels.").into();
        }
        Reason::SamePictureAs(title) => {
            return format!(
                "Held back: the very same picture was sent for “{title}”. If it is a notice such as “not available”, \
                 delete that photo too."
            ).into();
        }
        Reason::Suspect(Suspicion::NotAsPromised { promised, came }) => {
            return format!(
                "Held back: its server promised {} by {} pixels and sent {} by {}, which may be a thumbnail or a \
                 notice. \
                 Check the item there.", promised.0, promised.1, came.0, came.1
            ).into();
        }
        Reason::Suspect(Suspicion::Speck) => {
            "Held back: the picture has only a few pixels. Check the item at its source."
        }
        Reason::Suspect(Suspicion::Guarded) => {
            "Held back: its image server says that it is not open to all, though this browser was given it."
        }
        Reason::Held(Hold::SharedPicture) => "Another record names the same picture.",
        Reason::NotDone(Task::Set(field)) => field_words(*field).not_set,
        Reason::LeftOutByUser => "You left it out.",
        Reason::Held(Hold::Never) => "It is marked “Never publish”.",
        Reason::Held(Hold::Hidden) => "Someone has hidden it.",
        Reason::Held(Hold::Uncorrected) => {
            "Its photo on Flickr lacks a correction. Choose Update first."
        }
        Reason::CorrectedSince => {
            "Its record was corrected after this batch was checked. Choose Update if it is on Flickr, \
             or else Publish, so that it gets the corrected text."
        }
        Reason::Held(Hold::Restricted) => "Its source does not say that it is for everyone.",
        Reason::Held(Hold::AccessUnknown) => {
            "The repository did not say whether it is restricted. Refresh the list, and check again."
        }
        Reason::Held(Hold::UnknownRights) => {
            "Its rights statement is not known to mean free to use."
        }
        Reason::Held(Hold::Unticked) => "This page is unticked in its record's preview.",
        Reason::Held(Hold::Licence) => {
            "Flickr would give it a licence that its rights statement contradicts."
        }
        Reason::Held(Hold::ShortList) => {
            "Flickr's list of your photos was short, so it may be there already. Check again later."
        }
        Reason::Namesake => {
            "A photo from a site with another host name may be this item. Choose Publish, and say whether it is."
        }
        Reason::Mentioned => {
            "A photo with another title links to this item. Choose Publish, and say whether it is the item."
        }
        Reason::Resembling => {
            "A photo that is on Flickr already may show it. Choose Publish, and say whether that is the same picture."
        }
        Reason::Moved => {
            "A photo that was published earlier may be this one, under another file name, address or identifier. \
             Choose Publish, and say whether this is the same one."
        }
        Reason::InDoubtWithBrokenRule => {
            "It may be on Flickr already, and a rule has a mistake. Mend that first."
        }
        Reason::ChangedInAnotherTab => "Another tab dealt with it after the check. Check again.",
        Reason::NotYetListed => {
            "It was sent, but has not appeared on Flickr. If it does, check again."
        }
        Reason::PicturesUnknown => {
            "The repository did not say which pictures it has. Check again later."
        }
        Reason::NotAdopted => {
            "An earlier upload may show it, and lacks its marker tag. Match that first, under On Flickr."
        }
        Reason::MayBeUnlisted => {
            "Flickr's list of your photos was short, so its photo may have been missed. Check again later."
        }
        Reason::NoAddress => {
            "This browser has no address for this picture. Select its record and choose Publish again."
        }
        Reason::WasRestricted => {
            "It was restricted when it was published. Select its record, and change its privacy from there."
        }
        Reason::IsRestricted => {
            "The repository restricts it, or no longer has it. The next summary lets you release it."
        }
        Reason::AccessUnanswered => {
            "The repository did not say whether it is restricted. Retry later."
        }
        Reason::NotPublic => "The photo is not public.",
        Reason::NoGeoPrivacy => {
            "First choose who may see your photos on the map, at flickr.com/account/geo/privacy/, then retry."
        }
        Reason::NoMarker => {
            "It does not carry Vitrine's marker tag. If it should go, delete it on Flickr."
        }
        Reason::AlbumUnconfirmed => "Flickr did not confirm that the album was made. Retry later.",
        Reason::HiddenSince => {
            "Someone has hidden it. To show it all the same, select its record and choose Make public."
        }
        Reason::HidingUnknown => {
            "Flickr's list of your photos could not be read whole, so Vitrine cannot tell whether someone has \
             hidden it. Retry later."
        }
        Reason::EditedSince => {
            "Someone has edited it on Flickr since the check. Choose Update again."
        }
        Reason::EditsUnknown => {
            "Flickr's list of changes could not be read, so Vitrine cannot tell whether someone has edited it. \
             Retry later."
        }
        Reason::TooSlow => {
            "Its file took so long to send that Flickr refused it as out of date. \
             Choose a smaller size under Settings, or use a faster line."
        }
        Reason::ReplacementUnconfirmed => {
            "Flickr's list does not show the new picture yet. Retrying does no harm."
        }
        Reason::NotMoved => "Its new album did not take it.",
        Reason::Held(Hold::Another) => "Its record seems to describe another item now.",
        Reason::NotDone(Task::LeaveAlbum) => "Not taken out of the album.",
        Reason::NotDone(Task::Cover) => "Not made the album's cover.",
        Reason::NotDone(Task::Describe) => "The album's description was not changed.",
        Reason::NotDone(Task::LeaveGroups) => {
            "It may still be in a group, whose members can see it."
        }
        Reason::NotDone(Task::Post) => "Its date posted was not changed.",
        Reason::NotDone(Task::Replace) => "Picture not replaced.",
        Reason::StillHidden => "The photo was not shown.",
        Reason::Unconfirmed => {
            "It was sent, but has not appeared on Flickr. Look at your photostream before you send it again."
        }
        Reason::DeletedOnFlickr => "It was published before, and deleted on Flickr.",
        Reason::DeletedEarlier => "It was published before, and then deleted.",
        Reason::AlreadyOnFlickr => "Already on Flickr.",
        Reason::LeftAsItIs => "Left as it is.",
        Reason::KeptHidden => "It was out of sight already, and stays hidden.",
        Reason::RowDamaged => {
            "This browser's note of it is damaged, so it may or may not be on Flickr. Look for it there, or \
             choose Publish again: Flickr is checked first."
        }
        Reason::NotDone(Task::Order) => "Out of order in the album.",
        Reason::NotDone(Task::Group) => "Not added to the group.",
        Reason::NotDone(Task::Privacy) => "Privacy not changed.",
        Reason::NotDone(Task::MarkHidden) => {
            "Not tagged as hidden on Flickr, so a browser without your backup or team folder could show it again."
        }
        Reason::NotDone(Task::UnmarkHidden) => "Still tagged as hidden on Flickr.",
        Reason::NotDone(Task::Delete) => "Not deleted.",
        Reason::NotDone(Task::Disown) => "Marker not removed.",
    })
}

pub(crate) fn lack_of_room(lack: LackOfRoom, uploads: usize) -> String {
    let (room, kind) = match lack {
        LackOfRoom::Photos(room) => (room, "photos"),
        LackOfRoom::NonPublicPhotos(room) => (room, "non-public photos"),
    };
    format!(
        "This free Flickr account has room for {room} more {kind}, and this batch has {uploads}. \
         Select fewer, or upgrade the account to Pro."
    )
}

pub(crate) fn licence_name(id: LicenseId) -> &'static str {
    match id.0.try_into().ok().and_then(Licence::from_id) {
        Some(licence) => licence.name(),
        None if id == LicenseId(7) => "No known copyright restrictions",
        None => "a licence that Vitrine does not know",
    }
}

//! Why a photo was left out, failed or has a warning. The app puts these into words. Their names are stored.

use serde::{Deserialize, Serialize};
use vitrine_harvest::Suspicion;
use vitrine_rules::PhotoField;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", tag = "kind", content = "detail")]
pub enum Reason {
    // Why a plan leaves it out.
    LeftOutByUser,
    Held(Hold),
    /// A photo from a site with another host name may be the item.
    Namesake,
    /// A photo with another title links to the item.
    Mentioned,
    /// A photo under another file name, address or identifier may be the item.
    Moved,
    /// A photo that belongs to no record has its address, its number or its title.
    Resembling,
    /// It may be on Flickr already, and would be given the text that a broken rule makes.
    InDoubtWithBrokenRule,
    /// The repository failed to say what its pictures are, with this message.
    PicturesFailed(String),
    /// Another tab changed it between the review and the start.
    ChangedInAnotherTab,

    // Why a job that hides or deletes cannot reach it.
    NotYetListed,
    PicturesUnknown,
    NotAdopted,
    MayBeUnlisted,

    // Why a run does not upload it, or does not take a step.
    NoAddress,
    /// The very same picture was sent for the photo with this title.
    SamePictureAs(String),
    Suspect(Suspicion),
    WasRestricted,
    IsRestricted,
    AccessUnanswered,
    NotPublic,
    NoGeoPrivacy,
    NoMarker,
    AlbumUnconfirmed,
    /// Someone has hidden it, and the user did not see that when she agreed to show it.
    HiddenSince,
    /// Flickr's list, which says whether it is hidden, could not be read whole.
    HidingUnknown,
    StillHidden,
    /// The record's corrections have changed since the review, so its text may be one that is now withheld.
    CorrectedSince,
    /// Someone has changed that field on Flickr since the review.
    EditedSince,
    /// Flickr's list, which says whether anyone has, could not be read whole.
    EditsUnknown,
    /// Its signature was too old by the time that the file had arrived.
    TooSlow,
    ReplacementUnconfirmed,
    /// An album that it was to join first did not take it.
    NotMoved,

    // What a report adds.
    Unconfirmed,
    DeletedOnFlickr,
    DeletedEarlier,
    AlreadyOnFlickr,
    LeftAsItIs,
    /// It was out of sight already, and someone has now said that it is to stay so.
    KeptHidden,
    RowDamaged,
    Small {
        width: u32,
        height: u32,
    },
    NotDone(Task),

    /// A sentence from elsewhere: a server's error, a record's problem, or any reason that format 1 stored.
    #[serde(untagged)]
    Quoted(String),
}

/// A reason to hold a picture back until the user releases it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Hold {
    /// It is marked as never to be published. Only taking that back releases it.
    Never,
    /// Someone has hidden its photo.
    Hidden,
    /// Its photo on Flickr does not have the record's corrections yet.
    Uncorrected,
    /// It is a page that someone has unticked. Only ticking it again releases it.
    Unticked,
    /// The repository shows the item only to some.
    Restricted,
    /// The repository failed to say whether it does.
    AccessUnknown,
    /// Flickr would give it a licence that its rights statement contradicts.
    Licence,
    /// It would be labelled free to use, and its rights statement is not known to say so.
    UnknownRights,
    /// It may be among the photos that Flickr left out of its list.
    ShortList,
    /// Another item names the same picture.
    SharedPicture,
    /// Its record seems to describe another item now than the one in its photo.
    Another,
}

/// What a step is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Task {
    Set(#[serde(with = "by_key")] PhotoField),
    Order,
    LeaveAlbum,
    Cover,
    Describe,
    Group,
    LeaveGroups,
    Post,
    Replace,
    Privacy,
    MarkHidden,
    UnmarkHidden,
    Delete,
    Disown,
}

impl Hold {
    pub const ALL: [Self; 11] = [
        Self::Never,
        Self::Hidden,
        Self::Uncorrected,
        Self::Unticked,
        Self::Restricted,
        Self::AccessUnknown,
        Self::Licence,
        Self::UnknownRights,
        Self::ShortList,
        Self::SharedPicture,
        Self::Another,
    ];
}

impl Reason {
    pub(crate) fn is_about_access(&self) -> bool {
        *self == Self::Suspect(Suspicion::Guarded)
    }

    /// Whether a picture came, and the user may have it sent all the same.
    pub fn doubts_the_picture(&self) -> bool {
        matches!(self, Self::SamePictureAs(_) | Self::Suspect(_))
    }

    pub(crate) fn quoting(error: &impl ToString) -> Self {
        Self::Quoted(error.to_string())
    }
}

mod by_key {
    use serde::de::Error;
    use serde::{Deserialize, Deserializer, Serializer};
    use vitrine_rules::PhotoField;

    pub(super) fn serialize<S: Serializer>(field: &PhotoField, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(field.key())
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<PhotoField, D::Error> {
        let key = String::deserialize(from)?;
        let field = PhotoField::ALL.iter().find(|field| field.key() == key);
        field
            .copied()
            .ok_or_else(|| D::Error::custom("not a photo's field"))
    }
}

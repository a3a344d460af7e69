//! The parts of a ledger's entry: where its picture came from, what Flickr has, what was decided and what is left to do.

use std::ops::Not;

use serde::{Deserialize, Serialize};
use vitrine_flickr::{AlbumId, PhotoId, Visibility};
use vitrine_harvest::ImageSource;
use vitrine_picture::Fingerprint;
use vitrine_rules::{Credit, Photo, PhotoField};

use super::Step;
use crate::clock::LocalTime;
use crate::decided::CorrectionsDigest;
use crate::field::Edit;
use crate::hiding::Hider;
use crate::marker::Marker;
use crate::reason::Reason;

/// What the catalogue says of the picture.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Origin {
    /// The marker of the record that describes the picture.
    pub(crate) parent: Marker,
    /// That record's identifier, and the collection through which it was published.
    pub(crate) item: String,
    pub(crate) collection: String,
    /// The page's number and title, if the picture is one of a record's several.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) page: Option<(usize, String)>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) page_identifier: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) call_number: String,
    pub(crate) source: Option<ImageSource>,
    /// What goes into the file beside the title.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) credit: Option<Credit>,
    /// The record says that the item is in copyright, which matters if the photo is made public later.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(crate) in_copyright: bool,
    /// The record's corrections when the user last reviewed the photo.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) corrections: Option<CorrectionsDigest>,
}

/// What Flickr was given, or was seen to have.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Facts {
    /// Before the upload, the text and tags that will go with it.
    pub(crate) photo: Photo,
    pub(crate) visibility: Visibility,
    /// Someone else published the photo, so `photo` is what Flickr showed, which may have been edited there.
    #[serde(rename = "found", default, skip_serializing_if = "Not::not")]
    pub(crate) published_elsewhere: bool,
    /// Of such a photo, the keys of the fields that have since been written here, or seen to be as the rules give them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) own_fields: Vec<String>,
    /// It carries the tag that says that it was hidden.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) marked_hidden: Option<Hider>,
    /// Who could see the photo before an update hid it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) hidden_from: Option<Visibility>,
    /// The width and height of the file that was sent, if it was a small one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) small_size: Option<(u32, u32)>,
    /// Of the file that was sent.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) fingerprint: Option<Fingerprint>,
    /// The albums that it was put into from here.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) albums: Vec<AlbumId>,
    /// Those that it was to join, and was in already. A person may have put it there.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) found_in: Vec<AlbumId>,
    /// Other photos on Flickr with the same marker.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) duplicates: Vec<PhotoId>,
    /// The keys of fields in which an undo has put a person's text back.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) handwritten: Vec<String>,
    /// Where the picture that Flickr has came from, if the record has come to name another.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) sent_from: Option<ImageSource>,
    /// The photo that was last hidden or deleted, and when Flickr confirmed that.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) taken_down: Option<(PhotoId, LocalTime)>,
}

/// A copy of what the journal says of the photo, which the journal overrules. The exported ledger has these keys.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Decided {
    /// Someone has hidden it from all but these.
    #[serde(skip)]
    pub(crate) hidden_to: Option<Visibility>,
    /// The repository restricts the item, and the user chose to give it this visibility all the same.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) released_for: Option<Visibility>,

    /// The photo had no marker until it was given one here.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(crate) adopted: bool,
    /// Photos whose adoption was undone. They are not taken for this item again unless the user says so.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) disowned: Vec<PhotoId>,
}

/// What is still to be done to the photo.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Work {
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) steps: Vec<Step>,
    /// Steps that were refused, and why.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) refused: Vec<(Step, Reason)>,
    /// Flickr's answer to the last upload, if that was an error that left the upload in doubt.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) upload_error: Option<String>,
    /// The user wants its picture sent, even if that is another item's or is not what its server promised.
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(crate) accepts_any_picture: bool,
    /// What Flickr had at the review, in the fields that its steps change.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) reviewed: Vec<Edit>,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub(crate) was_undated: bool,
    /// The address of a small copy then. Flickr gives a picture that is replaced a new one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) reviewed_picture: Option<String>,
}

impl Facts {
    /// The fields of which it is not known who wrote what Flickr has.
    pub(crate) fn foreign_fields(&self) -> Vec<PhotoField> {
        let is_foreign = |field: &PhotoField| {
            self.published_elsewhere && self.own_fields.iter().all(|key| key != field.key())
                || self.handwritten.iter().any(|key| key == field.key())
        };
        PhotoField::ALL.iter().copied().filter(is_foreign).collect()
    }

    /// Whether it was not sent from this browser, even if all its fields have since come to be as the rules give them.
    pub(crate) fn is_from_elsewhere(&self) -> bool {
        self.published_elsewhere || self.fingerprint.is_none() && self.albums.is_empty()
    }

    pub(crate) fn own(&mut self, field: PhotoField) {
        self.handwritten.retain(|key| key != field.key());
        if self.foreign_fields().contains(&field) {
            self.own_fields.push(field.key().to_owned());
        }
    }
}

impl Origin {
    /// For a photo of which only the marker is known.
    pub(super) fn unknown(marker: Marker) -> Self {
        Self {
            parent: marker,
            item: String::new(),
            collection: String::new(),
            page: None,
            page_identifier: String::new(),
            call_number: String::new(),
            source: None,
            credit: None,
            in_copyright: false,
            corrections: None,
        }
    }
}

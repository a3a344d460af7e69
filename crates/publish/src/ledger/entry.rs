//! What the ledger holds about one photo: how far its upload has come, and the steps still to do.

use serde::{Deserialize, Serialize};
use vitrine_flickr::{AlbumId, PhotoId, Visibility, calls};
use vitrine_harvest::ImageSource;
use vitrine_picture::Caption;
use vitrine_rules::{Credit, Photo};

use super::Step;
use crate::clock::FlickrTime;
use crate::listed::as_photo;
use crate::{Candidate, Marker};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub(crate) marker: Marker,
    /// The marker of the record that describes the picture.
    pub(crate) parent: Marker,
    /// That record's identifier, and the collection through which it was published.
    pub(crate) item: String,
    pub(crate) collection: String,
    /// The page's number and title, if the picture is one of a record's several.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) page: Option<(usize, String)>,
    pub(crate) source: Option<ImageSource>,
    pub(crate) upload: Upload,
    /// What Flickr has been given. Before the upload, the text and tags that will go with it.
    pub(crate) photo: Photo,
    /// What goes into the file beside the title.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) credit: Option<Credit>,
    /// The width and height of the file that was sent, if it was a small one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) small_size: Option<(u32, u32)>,
    pub(crate) visibility: Visibility,
    /// Someone else published the photo, so `photo` is what Flickr showed, which may have been edited there.
    #[serde(rename = "found", default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) published_elsewhere: bool,
    /// The photo had no marker until this browser gave it one.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) adopted: bool,
    /// Photos whose adoption was undone. They are not taken for this item again unless the user says so.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) disowned: Vec<PhotoId>,
    /// The record says that the item is in copyright, which matters if the photo is made public later.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) in_copyright: bool,
    /// The repository restricts the item, and the user chose to give it this visibility all the same.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) released_for: Option<Visibility>,
    /// Who could see the photo before an update hid it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) hidden_from: Option<Visibility>,
    /// Flickr's answer to the last upload, if that was an error that left the upload in doubt.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) upload_error: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) albums: Vec<AlbumId>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) steps: Vec<Step>,
    /// Steps that Flickr refused, and why.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) refused: Vec<(Step, String)>,
    /// Other photos on Flickr with the same marker.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) duplicates: Vec<PhotoId>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Upload {
    /// The photo has not been sent, or was sent `attempts` times and each upload counts as lost.
    Waiting {
        attempts: u8,
    },
    /// The upload was sent, so Flickr may have the photo.
    Sent(Doubt),
    /// Flickr may have the photo, but it was not listed in time. Only a later list can tell.
    Unconfirmed(Doubt),
    Stored(PhotoId),
    Failed(String),
    /// Deleted through Vitrine.
    Deleted,
    /// Deleted on Flickr, which someone may have done for a reason.
    Gone,
}

/// An upload that was sent, and whose outcome is unknown.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Doubt {
    pub(crate) attempts: u8,
    /// If the photo is on Flickr, its upload date is after this time.
    pub(crate) after: FlickrTime,
}

impl Entry {
    /// An entry with no steps, for a picture that is not on Flickr.
    pub(crate) fn new(candidate: &Candidate, collection: &str) -> Self {
        let Photo {
            title,
            description,
            tags,
            ..
        } = candidate.mapped.photo.clone();
        Self {
            marker: candidate.marker,
            parent: candidate.parent,
            item: candidate.record.identifier().to_owned(),
            collection: collection.to_owned(),
            page: candidate
                .page
                .as_ref()
                .map(|page| (page.number, page.title.clone())),
            source: candidate.source.clone().ok(),
            photo: Photo {
                title,
                description,
                tags,
                ..Photo::default()
            },
            in_copyright: candidate.in_copyright,
            credit: Some(candidate.credit.clone()),
            ..Self::bare(candidate.marker)
        }
    }

    pub(crate) fn bare(marker: Marker) -> Self {
        Self {
            marker,
            parent: marker,
            item: String::new(),
            collection: String::new(),
            page: None,
            source: None,
            upload: Upload::Waiting { attempts: 0 },
            photo: Photo::default(),
            credit: None,
            small_size: None,
            visibility: Visibility::Private,
            published_elsewhere: false,
            adopted: false,
            disowned: Vec::new(),
            in_copyright: false,
            released_for: None,
            hidden_from: None,
            upload_error: None,
            albums: Vec::new(),
            steps: Vec::new(),
            refused: Vec::new(),
            duplicates: Vec::new(),
        }
    }

    pub(crate) fn id(&self) -> Option<&PhotoId> {
        match &self.upload {
            Upload::Stored(id) => Some(id),
            _ => None,
        }
    }

    /// Whether the photo was deleted, here or on Flickr. It is published again only if the user asks.
    pub(crate) fn was_taken_down(&self) -> bool {
        matches!(self.upload, Upload::Deleted | Upload::Gone)
    }

    pub(crate) fn is_released_for(&self, visibility: Visibility) -> bool {
        self.released_for
            .is_some_and(|released| released == visibility || released == Visibility::Public)
    }

    pub(crate) fn doubt(&self) -> Option<Doubt> {
        match self.upload {
            Upload::Sent(doubt) | Upload::Unconfirmed(doubt) => Some(doubt),
            _ => None,
        }
    }

    /// Takes note that Flickr lists `listed` as this picture. Tells whether the entry changed.
    pub(crate) fn note_listed(&mut self, listed: &calls::Photo) -> bool {
        let is_ours = match &self.upload {
            _ if self.disowned.contains(&listed.id) => return false,
            Upload::Stored(id) if *id == listed.id || self.duplicates.contains(&listed.id) => {
                return false;
            }
            Upload::Stored(_) => {
                self.duplicates.push(listed.id.clone());
                return true;
            }
            Upload::Sent(_) | Upload::Unconfirmed(_) => true,
            Upload::Waiting { attempts } => *attempts > 0,
            Upload::Failed(_) | Upload::Deleted | Upload::Gone => false,
        };
        if !is_ours {
            self.photo = as_photo(listed);
            self.published_elsewhere = true;
            self.steps.clear();
            self.refused.clear();
            self.albums.clear();
        }
        self.visibility = listed.visibility.unwrap_or(self.visibility);
        self.upload = Upload::Stored(listed.id.clone());
        true
    }

    /// Takes a step off the list, and notes its effect or the reason that it was refused.
    pub(crate) fn finish_step(&mut self, step: &Step, outcome: Result<(), String>) {
        self.steps.retain(|other| other != step);
        match (outcome, step) {
            (Err(reason), _) => self.refused.push((step.clone(), reason)),
            (Ok(()), Step::Visibility(visibility)) => {
                self.visibility = *visibility;
                self.hidden_from
                    .take_if(|_| *visibility != Visibility::Private);
            }
            (Ok(()), Step::Delete) => self.forget_photo(Upload::Deleted),
            (Ok(()), Step::Disown) => self.disown(),
            (Ok(()), _) => step.apply(&mut self.photo),
        }
    }

    /// The photo stays on Flickr, but is no longer this item's.
    pub(crate) fn disown(&mut self) {
        self.disowned.extend(self.id().cloned());
        self.published_elsewhere = false;
        self.forget_photo(Upload::Waiting { attempts: 0 });
    }

    pub(crate) fn forget_photo(&mut self, upload: Upload) {
        self.upload = upload;
        self.adopted = false;
        self.steps.clear();
        self.refused.clear();
        self.albums.clear();
        self.duplicates.clear();
    }

    /// Drops the steps that show, delete or disown the photo: only the job in which the user agreed to them may take them.
    /// A step that hides the photo is kept.
    pub(crate) fn drop_steps_needing_fresh_consent(&mut self) {
        let is_public = self.visibility == Visibility::Public;
        self.drop_steps(|step| match step {
            Step::Visibility(Visibility::Private) => false,
            Step::Visibility(Visibility::Public) | Step::Delete | Step::Disown | Step::Group(_) => {
                true
            }
            Step::Visibility(_) => !is_public,
            _ => false,
        });
    }

    pub(crate) fn drop_steps(&mut self, test: impl Fn(&Step) -> bool) {
        self.steps.retain(|step| !test(step));
        self.refused.retain(|(step, _)| !test(step));
    }

    /// A photo is hidden before anything else is done to it, and shown only afterwards.
    pub(crate) fn add_step(&mut self, step: Step) {
        self.drop_steps(|other| {
            *other == step || other.concerns_visibility() && step.concerns_visibility()
        });
        let hides = step.concerns_visibility() && step != Step::Visibility(Visibility::Public);
        self.steps
            .insert(if hides { 0 } else { self.steps.len() }, step);
    }

    pub(crate) fn caption(&self) -> Caption {
        let Credit {
            creators,
            rights,
            link,
        } = self.credit.clone().unwrap_or_default();
        Caption {
            title: self.intended().title,
            creators,
            rights,
            link,
            ..Caption::default()
        }
    }

    /// Whether the photo has yet to be given its marker, or to lose an earlier one.
    pub(crate) fn is_being_marked(&self) -> bool {
        self.steps
            .iter()
            .chain(self.refused.iter().map(|(step, _)| step))
            .any(Step::concerns_markers)
    }

    /// The photo as it was last asked for, whether or not every step has been taken.
    pub(crate) fn intended(&self) -> Photo {
        let mut photo = self.photo.clone();
        let refused = self.refused.iter().map(|(step, _)| step);
        for step in refused.chain(&self.steps) {
            step.apply(&mut photo);
        }
        photo
    }
}

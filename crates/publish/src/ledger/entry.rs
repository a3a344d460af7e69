//! What the ledger holds about one photo: how far its upload has come, and the steps still to do.

use serde::{Deserialize, Serialize};
use vitrine_flickr::{PhotoId, Visibility, calls};

use vitrine_picture::Caption;
use vitrine_rules::{Credit, Photo};

use super::Step;
use super::parts::{Decided, Facts, Origin, Work};
use crate::Catalogued;
use crate::clock::FlickrTime;
use crate::field::as_photo;
use crate::hiding::Hider;
use crate::mapper::Candidate;
use crate::marker::Marker;
use crate::reason::Reason;

/// Its parts are stored side by side in one JSON object, as format 1 has them.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub(crate) marker: Marker,
    pub(crate) upload: Upload,
    #[serde(flatten)]
    pub(crate) origin: Origin,
    #[serde(flatten)]
    pub(crate) facts: Facts,
    #[serde(flatten)]
    pub(crate) decided: Decided,
    #[serde(flatten)]
    pub(crate) work: Work,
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
    Failed(Reason),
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
            safety,
            content_type,
            turn,
            ..
        } = candidate.mapped.photo.clone();
        let page = candidate.page.as_ref().map(|page| page.number);
        let catalogued =
            Catalogued::of(&candidate.record, &candidate.identity, page, String::new());
        let mut entry = Self::bare(candidate.marker);
        entry.origin = Origin {
            parent: candidate.parent,
            item: candidate.record.identifier().to_owned(),
            collection: collection.to_owned(),
            page: candidate
                .page
                .as_ref()
                .map(|page| (page.number, page.title.clone())),
            page_identifier: catalogued.page,
            call_number: catalogued.call_number,
            source: candidate.source.clone().ok(),
            credit: Some(candidate.credit.clone()),
            in_copyright: candidate.in_copyright,
            corrections: Some(candidate.corrections.clone()),
        };
        entry.facts.photo = Photo {
            title,
            description,
            tags,
            safety,
            content_type,
            turn,
            ..Photo::default()
        };
        entry
    }

    pub(crate) fn bare(marker: Marker) -> Self {
        Self {
            marker,
            upload: Upload::Waiting { attempts: 0 },
            origin: Origin::unknown(marker),
            facts: Facts::default(),
            decided: Decided::default(),
            work: Work::default(),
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
        self.decided
            .released_for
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
            _ if self.decided.disowned.contains(&listed.id) => return false,
            Upload::Stored(id)
                if *id == listed.id || self.facts.duplicates.contains(&listed.id) =>
            {
                return false;
            }
            Upload::Stored(_) => {
                self.facts.duplicates.push(listed.id.clone());
                return true;
            }
            Upload::Sent(_) | Upload::Unconfirmed(_) => true,
            Upload::Waiting { attempts } => *attempts > 0,
            Upload::Failed(_) | Upload::Deleted | Upload::Gone => false,
        };
        if !is_ours {
            self.facts.photo = as_photo(listed);
            self.facts.published_elsewhere = true;
            self.facts.own_fields.clear();
            self.work.steps.clear();
            self.work.refused.clear();
            (self.facts.albums, self.facts.found_in) = (Vec::new(), Vec::new());
        }
        self.facts.visibility = listed.visibility.unwrap_or(self.facts.visibility);
        self.facts.marked_hidden = Hider::of(listed);
        self.upload = Upload::Stored(listed.id.clone());
        true
    }

    /// Takes a step off the list, and notes its effect or the reason that it was refused.
    pub(crate) fn finish_step(&mut self, step: &Step, outcome: Result<(), Reason>) {
        self.work.steps.retain(|other| other != step);
        match (outcome, step) {
            (Err(reason), _) => self.work.refused.push((step.clone(), reason)),
            (Ok(()), Step::Visibility(visibility)) => {
                self.facts.visibility = *visibility;
                self.facts
                    .hidden_from
                    .take_if(|_| *visibility != Visibility::Private);
            }
            (Ok(()), Step::MarkHidden(by)) => {
                self.facts.marked_hidden = self.facts.marked_hidden.max(Some(*by))
            }
            (Ok(()), Step::UnmarkHidden(by)) => {
                _ = self.facts.marked_hidden.take_if(|marked| *marked <= *by)
            }
            (Ok(()), Step::Delete) => self.forget_photo(Upload::Deleted),
            (Ok(()), Step::Disown) => self.disown(),
            (Ok(()), _) => step.apply(&mut self.facts.photo),
        }
        if self.open_steps().next().is_none() {
            (
                self.work.reviewed,
                self.work.was_undated,
                self.work.reviewed_picture,
            ) = (Vec::new(), false, None);
        }
    }

    /// The photo stays on Flickr, but is no longer this item's.
    pub(crate) fn disown(&mut self) {
        self.decided.disowned.extend(self.id().cloned());
        self.facts.published_elsewhere = false;
        self.forget_photo(Upload::Waiting { attempts: 0 });
    }

    pub(crate) fn forget_photo(&mut self, upload: Upload) {
        self.upload = upload;
        self.decided.adopted = false;
        self.facts.marked_hidden = None;
        self.work.steps.clear();
        self.work.refused.clear();
        (self.facts.albums, self.facts.found_in) = (Vec::new(), Vec::new());
        self.facts.duplicates.clear();
    }

    /// Drops the steps that show, delete or disown the photo: only the job in which the user agreed to them may take them.
    /// A step that hides the photo is kept.
    pub(crate) fn drop_steps_needing_fresh_consent(&mut self) {
        let is_public = self.facts.visibility == Visibility::Public;
        self.drop_steps(|step| match step {
            Step::Visibility(Visibility::Private) => false,
            Step::Visibility(Visibility::Public)
            | Step::Delete
            | Step::Disown
            | Step::Group(_)
            | Step::LeaveAlbum(_)
            | Step::Post(_)
            | Step::Replace(_)
            | Step::UnmarkHidden(_) => true,
            Step::Visibility(_) => !is_public,
            _ => false,
        });
    }

    pub(crate) fn drop_steps(&mut self, test: impl Fn(&Step) -> bool) {
        self.work.steps.retain(|step| !test(step));
        self.work.refused.retain(|(step, _)| !test(step));
    }

    /// A photo is hidden before anything else is done to it, and shown only afterwards.
    pub(crate) fn add_step(&mut self, step: Step) {
        self.drop_steps(|other| {
            *other == step || other.concerns_visibility() && step.concerns_visibility()
        });
        let hides = step.concerns_visibility() && step != Step::Visibility(Visibility::Public);
        self.work
            .steps
            .insert(if hides { 0 } else { self.work.steps.len() }, step);
    }

    pub(crate) fn caption(&self) -> Caption {
        let Credit {
            creators,
            rights,
            link,
        } = self.origin.credit.clone().unwrap_or_default();
        // The title of a photo that is up may have a name that a correction has since taken out.
        let is_replacement = self
            .open_steps()
            .any(|step| matches!(step, Step::Replace(_)));
        Caption {
            title: if is_replacement {
                String::new()
            } else {
                self.intended().title
            },
            creators,
            rights,
            link,
            ..Caption::default()
        }
    }

    /// Whether the photo has yet to be given its marker, or to lose an earlier one.
    pub(crate) fn is_being_marked(&self) -> bool {
        self.open_steps().any(Step::concerns_markers)
    }

    /// Who has hidden the photo, as far as this entry knows.
    pub(crate) fn hider(&self) -> Option<Hider> {
        let to_be_marked = self.open_steps().filter_map(|step| match step {
            Step::MarkHidden(by) => Some(*by),
            _ => None,
        });
        let by_update = self.facts.hidden_from.map(|_| Hider::Update);
        let by_person = self.decided.hidden_to.map(|_| Hider::Person);
        to_be_marked
            .max()
            .max(by_person)
            .max(self.facts.marked_hidden)
            .max(by_update)
    }

    /// Whose hiding the user saw when she agreed to show the photo.
    pub(crate) fn hider_overruled(&self) -> Option<Hider> {
        self.open_steps().find_map(|step| match step {
            Step::UnmarkHidden(by) => Some(*by),
            _ => None,
        })
    }

    /// The steps that were refused, and those still to take.
    pub(crate) fn open_steps(&self) -> impl Iterator<Item = &Step> {
        self.work
            .refused
            .iter()
            .map(|(step, _)| step)
            .chain(&self.work.steps)
    }

    /// The photo as it was last asked for, whether or not every step has been taken.
    pub(crate) fn intended(&self) -> Photo {
        let mut photo = self.facts.photo.clone();
        for step in self.open_steps() {
            step.apply(&mut photo);
        }
        photo
    }
}

//! What a batch changes on Flickr, with what stood there before. The journal keeps it, so any browser can undo it.

use serde::{Deserialize, Serialize};
use vitrine_flickr::{PhotoId, normalize_tag};
use vitrine_journal::Id;
use vitrine_rules::{Photo, PhotoField};
use vitrine_sort::Arrange;

use crate::clock::LocalTime;
use crate::decided::{InForce, Kind, Topic};
use crate::difference::{same_place, stands};
use crate::field::{Edit, content_kind_of};
use crate::held::Held;
use crate::hiding::Hider;
use crate::ledger::{Entry, Options, Purpose, Step};
use crate::marker::Marker;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct BatchNote {
    pub title: String,
    pub purpose: Purpose,
    pub started: LocalTime,
    pub photos: usize,
    /// Digests of the description, the cover and the order that were chosen for its album.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub album_looks: Vec<Id>,
}

/// All that a batch does to one photo.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Reversal {
    pub(crate) marker: Marker,
    /// `None` if the batch uploads it.
    pub(crate) photo: Option<PhotoId>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) changes: Vec<Change>,
    /// The key of its record, whose corrections may come to withhold what it had.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) record: Option<String>,
    /// Who had hidden it before.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) hider: Option<Hider>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Change {
    pub(crate) step: Step,
    /// `None` if it is for good.
    pub(crate) back: Option<Step>,
    /// What it replaced was not written by Vitrine.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) was_handwritten: bool,
    /// The run has not put the photo into this album: it was there already, or the step is still open.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(crate) is_unmade: bool,
}

impl InForce {
    /// The account's batches with their ids, the latest first.
    pub fn batches(&self, account: &str) -> Vec<(String, BatchNote)> {
        let with_note = |topic| match (self.read::<BatchNote>(&topic)?, topic) {
            (note, Topic::Batch { id, .. }) => Some((id, note)),
            _ => None,
        };
        let mut batches = Vec::from_iter(
            self.topics(Kind::Batch, &[account])
                .into_iter()
                .filter_map(with_note),
        );
        batches.arrange_by_key(|(_, note)| std::cmp::Reverse(note.started));
        batches
    }

    /// The batch whose note this action made, if that has texts which stood on Flickr.
    pub fn batch_noted_by(&self, action: Id) -> Option<BatchNote> {
        let journal = self.journal();
        let note = journal
            .entries_of(action)
            .find(|entry| entry.subject.kind() == Kind::Batch.key())?;
        note.value
            .read()
            .filter(|note: &BatchNote| matches!(note.purpose, Purpose::Update | Purpose::Undo))
    }

    pub(crate) fn reversals(&self, batch: &str) -> Option<Vec<Reversal>> {
        self.read(&Topic::Changes {
            batch: batch.to_owned(),
        })
    }
}

impl Reversal {
    /// `recorded` is the ledger's entry before the job, and `held` the photo as Flickr listed it for the review.
    pub(crate) fn of(
        entry: &Entry,
        recorded: Option<&Entry>,
        held: Option<&Held>,
        options: &Options,
    ) -> Self {
        let (before, mut changes) = (held.map(Held::as_photo), Vec::new());
        let foreign = recorded.map_or(PhotoField::ALL.to_vec(), |recorded| {
            recorded.facts.foreign_fields()
        });
        for step in entry
            .work
            .steps
            .iter()
            .filter(|step| entry.id().is_some() && !step.concerns_markers())
        {
            let back = match step.clone() {
                Step::Edit(edit) => {
                    changes.extend(edit.by_field().into_iter().map(|edit| {
                        let back = before
                            .as_ref()
                            .and_then(|before| edit_back(&edit, before, entry, options));
                        let was_given = |back: &Edit| {
                            edit.field() == PhotoField::Tags
                                || stands(back, &entry.facts.photo) != Some(false)
                        };
                        let was_handwritten = foreign.contains(&edit.field())
                            || !back.as_ref().is_some_and(was_given);
                        Change {
                            step: Step::Edit(edit),
                            back: back.map(Step::Edit),
                            was_handwritten,
                            is_unmade: false,
                        }
                    }));
                    continue;
                }
                Step::Visibility(_) => Some(Step::Visibility(entry.facts.visibility)),
                Step::Album(album) => Some(Step::LeaveAlbum(album)),
                Step::LeaveAlbum(album) => Some(Step::Album(album)),
                Step::Group(group) => Some(Step::LeaveGroup(group)),
                Step::LeaveGroup(group) => Some(Step::Group(group)),
                Step::Post(_) => held
                    .and_then(|held| held.photo.uploaded)
                    .map(|time| Step::Post(Some(time))),
                Step::Delete
                | Step::Replace(_)
                | Step::LeaveGroups
                | Step::Order(_)
                | Step::Cover(_)
                | Step::Describe(..) => None,
                Step::Disown | Step::MarkHidden(_) | Step::UnmarkHidden(_) => continue,
            };
            changes.push(Change {
                step: step.clone(),
                back,
                was_handwritten: false,
                is_unmade: false,
            });
        }
        let hider = recorded
            .and_then(Entry::hider)
            .max(entry.facts.marked_hidden);
        Self {
            marker: entry.marker,
            photo: entry.id().cloned(),
            changes,
            hider,
            record: entry
                .origin
                .corrections
                .as_ref()
                .map(|corrections| corrections.record.clone()),
        }
    }

    /// What Flickr had in the fields that change.
    pub(crate) fn edits_back(&self) -> Vec<Edit> {
        let edit = |change: &Change| match &change.back {
            Some(Step::Edit(edit)) => Some(edit.clone()),
            _ => None,
        };
        self.changes.iter().filter_map(edit).collect()
    }
}

fn edit_back(edit: &Edit, before: &Photo, entry: &Entry, options: &Options) -> Option<Edit> {
    let given = &entry.facts.photo;
    Some(match edit {
        Edit::Text { title: Some(_), .. } => Edit::Text {
            title: Some(before.title.clone()),
            description: None,
        },
        Edit::Text { .. } => Edit::Text {
            title: None,
            description: Some(before.description.clone()),
        },
        Edit::Tags { add, remove } => {
            let had = |tag: &&String| {
                before
                    .tags
                    .iter()
                    .any(|own| normalize_tag(own) == normalize_tag(tag))
            };
            Edit::Tags {
                add: remove.iter().filter(had).cloned().collect(),
                remove: add.iter().filter(|tag| !had(tag)).cloned().collect(),
            }
        }
        Edit::Date(_) => Edit::Date(before.date_taken.clone()?),
        // Only the ledger knows how large the place is.
        Edit::Place(_) => Edit::Place(if same_place(given.place, before.place) {
            given.place
        } else {
            before.place
        }),
        Edit::Licence(_) => Edit::Licence(before.licence?),
        Edit::Safety { .. } => Edit::Safety {
            level: before.safety?,
            is_usual: given.safety != before.safety,
        },
        Edit::ContentType { .. } => {
            let usual =
                (!entry.facts.published_elsewhere).then(|| content_kind_of(options.content_type));
            Edit::ContentType {
                kind: given.content_type.or(usual)?,
                is_usual: given.content_type.is_none(),
            }
        }
    })
}

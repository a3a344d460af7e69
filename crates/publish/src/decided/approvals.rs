//! Review copies: what each showed, and who has approved it.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};
use vitrine_journal::Id;
use vitrine_rules::Photo;

use super::in_force::InForce;
use super::topic::{Kind, Topic};
use crate::clock::LocalTime;
use crate::marker::Marker;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct ReviewCopy {
    pub made: LocalTime,
    /// In the order of their numbers, each with its [`digest_of`].
    pub photos: Vec<(Marker, Id)>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Approval {
    pub by: String,
    pub recorded: LocalTime,
}

/// Every version of each photo that has been approved in a collection.
#[derive(Debug, Default)]
pub struct Approved {
    versions: HashMap<u64, Vec<Id>>,
    pub approvals: Vec<Approval>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Approving {
    Approved,
    ChangedSince,
    NotInACopy,
}

/// Stands for all that a review copy shows of a photo beside its picture. It is stored, so its parts cannot change.
pub fn digest_of(photo: &Photo) -> Id {
    let tags = Vec::from_iter(photo.tags.iter().filter(|tag| !Marker::is_tag(tag)));
    let date = photo
        .date_taken
        .as_ref()
        .map(|date| (&date.text, date.granularity));
    let place = photo.place.map(|place| (place.latitude, place.longitude));
    let shown = (
        &photo.title,
        &photo.description,
        tags,
        date,
        place,
        photo.licence,
        photo.safety,
        photo.content_type,
    );
    Id::of_content([serde_json::to_string(&shown).unwrap_or_default().as_str()])
}

impl InForce {
    /// The collection's copies by their codes, the latest first.
    pub fn review_copies(&self, collection: &str) -> Vec<(String, ReviewCopy, Option<Approval>)> {
        let with_values = |topic| match (self.read::<ReviewCopy>(&topic)?, topic) {
            (copy, Topic::ReviewCopy { collection, code }) => Some((
                code.clone(),
                copy,
                self.read(&Topic::Approval { collection, code }),
            )),
            _ => None,
        };
        let mut copies = Vec::from_iter(
            self.topics(Kind::ReviewCopy, &[collection])
                .into_iter()
                .filter_map(with_values),
        );
        vitrine_sort::Arrange::arrange_by_key(&mut copies[..], |(_, copy, _)| {
            std::cmp::Reverse(copy.made)
        });
        copies
    }
}

impl Approved {
    pub fn of(collection: &str, in_force: &InForce) -> Self {
        let mut approved = Self::default();
        for (_, copy, approval) in in_force.review_copies(collection) {
            let Some(approval) = approval else { continue };
            approved.approvals.push(approval);
            for (marker, digest) in copy.photos {
                approved
                    .versions
                    .entry(marker.item())
                    .or_default()
                    .push(digest);
            }
        }
        approved
    }

    /// `None` while no copy has been approved.
    pub fn judge(&self, marker: Marker, photo: &Photo) -> Option<Approving> {
        (!self.approvals.is_empty()).then(|| match self.versions.get(&marker.item()) {
            Some(versions) if versions.contains(&digest_of(photo)) => Approving::Approved,
            Some(_) => Approving::ChangedSince,
            None => Approving::NotInACopy,
        })
    }
}

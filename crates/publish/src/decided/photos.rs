//! What is decided about one photo on Flickr: that it is hidden, deleted, released or adopted.

use std::ops::Not;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use vitrine_flickr::{PhotoId, Visibility};
use vitrine_journal::Value;

use super::in_force::{Decision, InForce};
use super::topic::{PhotoTopic, Topic};
use crate::clock::LocalTime;
use crate::hiding::widens;
use crate::marker::Marker;

/// The value of each of a photo's topics.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct OfPhoto<T> {
    pub decided: T,
    /// The record's identifier, for History.
    #[serde(default)]
    pub item: String,
    /// With it, hiding a photo a second time is a new decision, which no earlier consent to show it replaces.
    #[serde(default)]
    pub(crate) time: LocalTime,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Adoption {
    /// The photo had no marker until someone said that it is this item.
    #[serde(skip_serializing_if = "Not::not")]
    pub adopted: bool,
    /// Photos whose adoption was undone. They are not taken for this item again unless the user says so.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub disowned: Vec<PhotoId>,
}

/// All that is in force about one photo. In a conflict it has whichever shows less.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct PhotoDecisions {
    /// Someone has hidden it from all but these.
    pub(crate) hidden_to: Option<Visibility>,
    pub(crate) is_deleted: bool,
    /// The repository restricts the item, and someone chose to give it this visibility all the same.
    pub(crate) released_for: Option<Visibility>,
    pub(crate) adoption: Adoption,
}

impl InForce {
    /// Whether someone has hidden or deleted the photo with this marker.
    pub fn has_taken_down(&self, marker: Marker) -> bool {
        let decisions = PhotoDecisions::of(marker, self);
        decisions.hidden_to.is_some() || decisions.is_deleted
    }
}

impl PhotoDecisions {
    pub(crate) fn of(marker: Marker, in_force: &InForce) -> Self {
        // A value that cannot be read is still a decision to hide or to delete.
        let audiences = decided::<Visibility>(in_force, marker, PhotoTopic::Audience).into_iter();
        let narrower = |a, b| match (widens(a, b), widens(b, a)) {
            (true, true) => Visibility::Private,
            (true, false) => a,
            (false, _) => b,
        };
        let releases =
            in_force.read_all::<OfPhoto<Visibility>>(&Topic::Photo(marker, PhotoTopic::Release));
        let releases = Option::<Vec<_>>::from_iter(releases).unwrap_or_default();
        let mut adoption = Adoption::default();
        for Adoption { adopted, disowned } in decided(in_force, marker, PhotoTopic::Adoption)
            .into_iter()
            .flatten()
        {
            adoption.adopted |= adopted;
            adoption.disowned.extend(disowned);
        }
        Self {
            hidden_to: audiences
                .map(|seen_by| seen_by.unwrap_or(Visibility::Private))
                .reduce(narrower),
            is_deleted: !decided::<bool>(in_force, marker, PhotoTopic::Deletion).is_empty(),
            released_for: releases
                .into_iter()
                .map(|release| release.decided)
                .reduce(narrower),
            adoption,
        }
    }

    /// Whether giving the photo this visibility would show it to someone from whom it was hidden.
    pub(crate) fn hides_from(&self, visibility: Visibility) -> bool {
        self.hidden_to
            .is_some_and(|hidden_to| widens(hidden_to, visibility))
    }

    /// A decision for each topic on which `after` differs.
    pub(crate) fn towards(
        &self,
        after: &Self,
        marker: Marker,
        item: &str,
        time: LocalTime,
    ) -> Vec<Decision> {
        let values = |of: &Self| {
            [
                (PhotoTopic::Audience, value(of.hidden_to, item, time)),
                (
                    PhotoTopic::Deletion,
                    value(of.is_deleted.then_some(true), item, time),
                ),
                (PhotoTopic::Release, value(of.released_for, item, time)),
                (
                    PhotoTopic::Adoption,
                    value(
                        Some(&of.adoption).filter(|own| **own != Adoption::default()),
                        item,
                        time,
                    ),
                ),
            ]
        };
        let changed = values(self)
            .into_iter()
            .zip(values(after))
            .filter(|(old, new)| old != new);
        changed
            .map(|(_, (topic, new))| (Topic::Photo(marker, topic), new))
            .collect()
    }
}

fn value<T: Serialize>(decided: Option<T>, item: &str, time: LocalTime) -> Value {
    Value::of(&decided.map(|decided| OfPhoto {
        decided,
        item: item.to_owned(),
        time,
    }))
}

/// What each decision in force says, if that can be read.
fn decided<T: DeserializeOwned>(
    in_force: &InForce,
    marker: Marker,
    topic: PhotoTopic,
) -> Vec<Option<T>> {
    let values = in_force.values(&Topic::Photo(marker, topic)).into_iter();
    values
        .filter(|value| *value != Value::Undecided)
        .map(|value| Some(value.read::<OfPhoto<T>>()?.decided))
        .collect()
}

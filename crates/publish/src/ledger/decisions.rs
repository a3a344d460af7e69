//! Keeps the ledger's copy of what is decided about each photo in step with the journal.

use std::collections::BTreeSet;

use vitrine_flickr::Visibility;

use super::{Entry, Ledger, Step, Upload};
use crate::clock::LocalTime;
use crate::decided::{Adoption, Decision, InForce, Kind, PhotoDecisions, Topic, marker_of_record};
use crate::marker::Marker;

impl Ledger {
    /// What an earlier release noted here of photos about which the journal has nothing.
    pub fn decisions_unknown_to(&self, in_force: &InForce) -> Vec<Decision> {
        let mut decisions = Vec::from_iter(self.entries().flat_map(|entry| {
            let noted = PhotoDecisions {
                is_deleted: entry.upload == Upload::Deleted,
                ..entry.decisions()
            };
            PhotoDecisions::default().towards(
                &noted,
                entry.marker,
                &entry.origin.item,
                LocalTime::default(),
            )
        }));
        decisions.retain(|(topic, _)| {
            in_force
                .journal()
                .in_force(&topic.subject())
                .next()
                .is_none()
        });
        decisions
    }

    /// Gives each entry what the journal says of its photo. Nothing needs to be stored afterwards.
    pub fn follow_journal(&mut self, in_force: &InForce) {
        let marker = |topic| match topic {
            Topic::Photo(marker, _) => Some(marker),
            _ => None,
        };
        for marker in BTreeSet::from_iter(
            in_force
                .topics(Kind::Photo, &[])
                .into_iter()
                .filter_map(marker),
        ) {
            let decisions = PhotoDecisions::of(marker, in_force);
            if let Some(entry) = self.entries.get_mut(&marker) {
                entry.take_decisions(&decisions);
            }
            self.decisions.insert(marker, decisions);
        }
    }

    /// The pages on Flickr that someone has unticked since, each with its collection and who can see it.
    pub fn unticked_pages<'a>(
        &'a self,
        in_force: &'a InForce,
    ) -> impl Iterator<Item = (Marker, &'a str, Visibility)> {
        let unticked = self
            .entries()
            .filter(|entry| entry.id().is_some() && entry.is_unticked(in_force));
        unticked.map(|entry| {
            (
                entry.marker,
                entry.origin.collection.as_str(),
                entry.facts.visibility,
            )
        })
    }

    /// The photos on Flickr that are marked as never to be published.
    pub fn withheld<'a>(&'a self, in_force: &'a InForce) -> impl Iterator<Item = Marker> {
        let on_flickr = self.entries().filter(|entry| entry.id().is_some());
        on_flickr
            .filter(|entry| entry.is_withheld(in_force))
            .map(|entry| entry.marker)
    }

    /// As of the last [`Self::follow_journal`]. The photo may be one that this browser has never dealt with.
    pub(crate) fn decisions(&self, marker: Marker) -> Option<&PhotoDecisions> {
        self.decisions.get(&marker)
    }
}

impl Entry {
    pub(crate) fn is_withheld(&self, in_force: &InForce) -> bool {
        let corrected = self.origin.corrections.as_ref();
        in_force.has_cautions()
            && in_force.withholds(
                self.marker,
                corrected.map_or(self.origin.parent, |of| marker_of_record(&of.record)),
            )
    }

    pub(crate) fn is_unticked(&self, in_force: &InForce) -> bool {
        let page = self
            .origin
            .page
            .as_ref()
            .zip(self.origin.corrections.as_ref());
        page.is_some_and(|((number, _), of)| !in_force.wants_page(of.record.clone(), *number, true))
    }
    pub(crate) fn take_decisions(&mut self, decisions: &PhotoDecisions) {
        let Adoption { adopted, disowned } = decisions.adoption.clone();
        (self.decided.hidden_to, self.decided.released_for) =
            (decisions.hidden_to, decisions.released_for);
        (self.decided.adopted, self.decided.disowned) = (adopted, disowned);
        // An upload that is in doubt here may be the very photo that a colleague has deleted.
        if decisions.is_deleted && !matches!(self.upload, Upload::Stored(_) | Upload::Gone) {
            self.forget_photo(Upload::Deleted);
        }
    }

    /// What is decided about the photo once the user agrees to the entry's steps.
    pub(crate) fn decisions(&self) -> PhotoDecisions {
        let mut disowned = self.decided.disowned.clone();
        let disowns = self
            .id()
            .filter(|id| self.work.steps.contains(&Step::Disown) && !disowned.contains(id));
        disowned.extend(disowns.cloned());
        PhotoDecisions {
            hidden_to: self.decided.hidden_to,
            is_deleted: self.work.steps.contains(&Step::Delete),
            released_for: self.decided.released_for,
            adoption: Adoption {
                adopted: self.decided.adopted,
                disowned,
            },
        }
    }
}

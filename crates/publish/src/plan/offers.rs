//! Gathers the earlier uploads that may show one picture: by their text, their pictures, and what people have said.

use std::collections::HashSet;

use vitrine_flickr::PhotoId;
use vitrine_flickr::calls::Photo;
use vitrine_picture::Closeness;

use super::{Planned, Standing};
use crate::Survey;
use crate::ledger::Entry;
use crate::listed::marker_of;
use crate::matching::{Evidence, Likeness, Search, Sighting, Sightings, Verdicts};

#[derive(Debug, Default)]
pub(super) struct Resemblance {
    /// The likeliest first, each with its photo.
    pub(super) offered: Vec<(Likeness, Photo)>,
    pub(super) has_more: bool,
    /// Two kinds of evidence speak for the first, and nothing else fits either it or the picture.
    pub(super) is_sure: bool,
}

/// A photo that links to the item, or was once published as it or under its number.
pub(super) struct Lead {
    photo: PhotoId,
    is_own_address: bool,
}

pub(super) struct Offers<'a> {
    search: &'a Search,
    verdicts: Verdicts,
    sightings: Sightings,
    survey: &'a Survey,
    /// The photos that other items have already.
    claimed: HashSet<PhotoId>,
}

impl<'a> Offers<'a> {
    pub(super) fn new(
        search: &'a Search,
        verdicts: Verdicts,
        sightings: Sightings,
        survey: &'a Survey,
    ) -> Self {
        Self {
            search,
            verdicts,
            sightings,
            survey,
            claimed: HashSet::new(),
        }
    }

    pub(super) fn claim<'i>(&mut self, items: impl Iterator<Item = &'i Planned>) {
        self.claimed
            .extend(items.filter_map(|item| Some(item.on_flickr()?.0.clone())));
    }

    /// The item's lead, if that is to be judged like any other offer.
    pub(super) fn lead_in_doubt(&self, item: &Planned) -> Option<Lead> {
        // Its photo has not been deleted, but has been given another site's marker.
        if let Some(photo) = item.recorded.as_ref().and_then(Entry::id)
            && item.standing == Standing::DeletedOnFlickr
            && self.search.has_looked_at(photo)
        {
            return Some(Lead {
                photo: photo.clone(),
                is_own_address: false,
            });
        }
        let photo = item.listed.as_ref()?;
        let is_title_same = match item.standing {
            Standing::Adoptable => true,
            Standing::Mentioned => false,
            Standing::FromAnotherHost => item.is_same_by_title() == Some(true),
            _ => return None,
        };
        let picture = item.candidate.marker;
        let closeness = self.sighting(item).closeness(&photo.id);
        let is_in_doubt = if is_title_same {
            let is_rival = |(other, _): &(Likeness, Photo)| {
                other.is_same_picture() || other.evidence.len() > 1 && other.fits()
            };
            !matches!(closeness, None | Some(Closeness::Same | Closeness::Blank))
                || closeness != Some(Closeness::Same)
                    && self.to(item, None).offered.iter().any(is_rival)
        } else {
            // Two sites may well number their items alike. The summary has one question for all of which that is all.
            marker_of(photo).is_none()
                || closeness >= Some(Closeness::Alike)
                || self.search.likeness(picture, &photo.id).fits()
        };
        let verdict = self.verdicts.of(picture);
        (is_in_doubt || verdict.different.contains(&photo.id) || verdict.later.is_some()).then(
            || Lead {
                photo: photo.id.clone(),
                is_own_address: item.standing != Standing::FromAnotherHost,
            },
        )
    }

    pub(super) fn to(&self, item: &Planned, lead: Option<&Lead>) -> Resemblance {
        let (picture, disowned) = (item.candidate.marker, &item.entry.decided.disowned);
        let (verdict, sighting) = (self.verdicts.of(picture), self.sighting(item));
        let (asked_about, led_to) = (
            item.on_flickr().map(|(id, _)| id),
            lead.map(|lead| &lead.photo),
        );
        let listed = |id: &PhotoId| {
            let is_free = !self.claimed.contains(id) && asked_about != Some(id);
            self.survey
                .account
                .listed(id)
                .filter(|_| is_free && (!disowned.contains(id) || led_to == Some(id)))
        };
        let may_be = |id: &PhotoId, is_strong: bool| {
            listed(id).is_some_and(|photo| {
                !verdict.rules_out(photo, is_strong) && !sighting.clears(photo, is_strong)
            }) && !self.verdicts.is_anothers(id, picture)
        };
        let (mut ids, has_more) = self.search.offers(picture, may_be);
        // A photo that has been given to a record of this site since it was seen is no longer on offer.
        let is_stranger = |id: &&PhotoId| self.search.has_looked_at(id);
        let seen = sighting
            .lookalikes()
            .chain(&verdict.later)
            .filter(is_stranger);
        ids.extend(seen.chain(led_to).filter(|id| may_be(id, true)));
        // What she has said holds even if the photo's text has changed since.
        ids.extend(verdict.same.iter().filter(is_stranger));
        let mut offered = Vec::<(Likeness, Photo)>::new();
        for photo in ids.into_iter().filter_map(listed) {
            if offered.iter().all(|(_, other)| other.id != photo.id) {
                let mut likeness = self.search.likeness(picture, &photo.id);
                likeness.closeness = sighting.closeness(&photo.id);
                match lead.filter(|lead| lead.photo == photo.id) {
                    Some(Lead {
                        is_own_address: true,
                        ..
                    }) => likeness.note(Evidence::Address, &item.candidate.credit.link, true),
                    Some(_) => likeness.note(Evidence::Namesake, "", false),
                    None => {}
                }
                let place =
                    offered.partition_point(|(other, _)| other.weight() >= likeness.weight());
                offered.insert(place, (likeness, photo.clone()));
            }
        }
        let fitting = Vec::from_iter(
            offered
                .iter()
                .map(|(likeness, _)| likeness)
                .filter(|likeness| likeness.fits()),
        );
        let is_sure = matches!(fitting[..], [only] if only.is_convincing() && !disowned.contains(&only.photo))
            && !has_more
            && item.standing == Standing::New;
        Resemblance {
            offered,
            has_more,
            is_sure,
        }
    }

    fn sighting(&self, item: &Planned) -> Sighting {
        self.sightings
            .still_true_of(&item.candidate, |photo| self.survey.thumbnail(photo))
    }
}

//! Compares new pictures with the account's other photos: by their text, and if asked by their pixels.

use std::collections::HashSet;
use std::rc::Rc;

use vitrine_flickr::calls::Photo;
use vitrine_harvest::Pictures;
use vitrine_journal::Value;
use vitrine_publish::decided::{Deed, Topic};
use vitrine_publish::{Candidate, Search, Sightings, Survey};

use super::pictures::{Compared, Comparing, Phase};
use crate::base::Slices;
use crate::platform::Platform;
use crate::stored::Decided;

pub(super) struct EarlierUploads<'a> {
    survey: &'a Survey,
    new: Vec<&'a Candidate>,
    pub(super) strangers: Vec<&'a Photo>,
    pub(super) search: Search,
}

impl<'a> EarlierUploads<'a> {
    pub(super) async fn by_text(
        platform: &impl Platform,
        candidates: &'a [Candidate],
        survey: &'a Survey,
        hosts: &[String],
    ) -> Self {
        let (mut search, mut slices) = (Search::default(), Slices::new(platform));
        let strangers = survey.strangers_to(candidates, hosts);
        let new = Vec::from_iter(
            candidates
                .iter()
                .filter(|candidate| !strangers.is_empty() && !survey.has_photo_of(candidate)),
        );
        for candidate in &new {
            search.add(candidate);
            slices.pause().await;
        }
        if !new.is_empty() {
            for photo in &strangers {
                search.look_at(photo);
                slices.pause().await;
            }
        }
        Self {
            survey,
            new,
            strangers,
            search,
        }
    }

    /// What is seen goes into the journal, where every later review finds it.
    pub(super) async fn by_pictures<P: Platform>(
        &self,
        platform: &P,
        pictures: Rc<dyn Pictures<P>>,
        decided: &Rc<Decided<P>>,
        report: &dyn Fn(Phase, usize, usize),
    ) -> Compared {
        let mut comparing = Comparing::read_photos(platform, pictures, self.survey, report).await;
        let strangers = HashSet::from_iter(self.strangers.iter().map(|photo| &photo.id));
        let earlier = Sightings::in_force(decided.in_force());
        let sightings = comparing
            .sight(&self.new, &strangers, &self.search, &earlier)
            .await;
        let notes = sightings
            .iter()
            .map(|(picture, sighting)| (Topic::Sighting(*picture), Value::of(sighting)));
        decided.decide(Deed::Note, "", notes.collect());
        comparing.find_twins().await
    }
}

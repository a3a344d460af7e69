//! Compares new pictures with the account's other photos: by their text, and if asked by their pixels.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use vitrine_flickr::calls::Photo;
use vitrine_harvest::Pictures;
use vitrine_journal::Value;
use vitrine_publish::decided::{Deed, Topic};
use vitrine_publish::{Candidate, Host, LiveRecords, Marker, Search, Sightings, Survey};

use super::pictures::{Compared, Comparing, Phase};
use crate::base::Slices;
use crate::list::Repository;
use crate::platform::Platform;
use crate::publish::AppSession;
use crate::stored::Decided;

pub(super) struct EarlierUploads<'a> {
    survey: &'a Survey,
    new: Vec<&'a Candidate>,
    pub(super) strangers: Vec<&'a Photo>,
    pub(super) search: Search,
}

impl<'a> EarlierUploads<'a> {
    /// `pictures` are those of the candidates' records, wanted or not, by [`Marker::item`].
    pub(super) async fn by_text<P: Platform>(
        platform: &P,
        repository: &Repository<P>,
        session: &AppSession<P>,
        (candidates, pictures): (&'a [Candidate], &HashSet<u64>),
        survey: &'a Survey,
    ) -> Self {
        let (mut search, mut slices) = (Search::default(), Slices::new(platform));
        let mut new = Vec::from_iter(
            candidates
                .iter()
                .filter(|candidate| !survey.has_photo_of(candidate)),
        );
        let mut live = live_records(
            platform,
            repository,
            !new.is_empty() && !survey.account().photos.is_empty(),
        )
        .await;
        live.items.extend(pictures);
        let strangers = survey.strangers_to(candidates, &live, &session.ledger());
        new.retain(|_| !strangers.is_empty());
        for candidate in &new {
            search.add(candidate);
            slices.pause().await;
        }
        if !new.is_empty() {
            let mut former_titles = HashMap::<_, Vec<_>>::new();
            for photo in &strangers {
                let (call_number, title) = session
                    .ledger()
                    .former_names(photo, session.host().in_force());
                search.look_at(photo, &call_number);
                if let Some(title) = title {
                    former_titles.entry(title).or_default().push(&photo.id);
                }
                slices.pause().await;
            }
            search.add_former_titles(&former_titles);
        }
        // A record that is not ticked may fit a photo as well as one that is.
        if search.has_found_any() {
            let (sought, records) = (
                HashSet::<_>::from_iter(new.iter().map(|candidate| candidate.record.identifier())),
                repository.list().read().records().to_vec(),
            );
            for record in records
                .iter()
                .filter(|record| !sought.contains(record.identifier()))
            {
                search.add_rival(record);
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

/// The open list is gone through only if it is to `name_each` record.
async fn live_records<P: Platform>(
    platform: &P,
    repository: &Repository<P>,
    name_each: bool,
) -> LiveRecords {
    let (list, mut slices) = (repository.list(), Slices::new(platform));
    let mut live = LiveRecords {
        hosts: list.read().hosts(),
        ..LiveRecords::default()
    };
    // The connection may be to another repository than a file's or an earlier list's.
    if let Some(connection) = repository
        .connection()
        .filter(|connection| list.read().site() == Some(&connection.site))
    {
        live.collections = connection
            .collections
            .iter()
            .map(|collection| collection.alias.clone())
            .collect();
        live.collections.retain(|alias| !alias.is_empty());
    }
    let Some(pictures) = list
        .pictures()
        .filter(|_| name_each && !list.read().is_table())
    else {
        return live;
    };
    let records = list.read().records().to_vec();
    live.whole = list
        .read()
        .status
        .is_complete()
        .then(|| list.read().alias().to_owned());
    for record in records {
        live.items.insert(Marker::of_record(&record).item());
        live.items.extend(
            pictures
                .known_parts(&record, 0)
                .iter()
                .map(|part| Marker::of(&part.identity).item()),
        );
        slices.pause().await;
    }
    live
}

//! Which albums a photo is to join and to leave, since its rules or its corrections have come to name others.

use std::collections::HashMap;

use vitrine_flickr::AlbumId;
use vitrine_rules::Photo;

use crate::difference::Difference;
use crate::ledger::{AlbumChoice, Entry, Ledger, Step};

/// The albums that the ledger has found or made by their titles.
#[derive(Debug, Default)]
pub struct KnownTitles {
    titles: HashMap<AlbumId, String>,
    /// Those that someone has chosen for a batch. No rule takes a photo out of one.
    chosen: Vec<AlbumChoice>,
}

impl KnownTitles {
    pub fn of(ledger: &Ledger) -> Self {
        let jobs = ledger
            .earlier_jobs()
            .map(|earlier| &earlier.job)
            .chain(ledger.job());
        let options = jobs.flat_map(|job| {
            job.sections
                .iter()
                .map(|section| &section.options)
                .chain([&job.options])
        });
        Self {
            titles: ledger.album_titles().collect(),
            chosen: options
                .filter_map(|options| options.album.clone())
                .collect(),
        }
    }

    /// Whether the photo may have been in the album before Vitrine came to add it.
    pub(crate) fn may_have_found_in(&self, entry: &Entry, album: &AlbumChoice) -> bool {
        entry
            .facts
            .found_in
            .iter()
            .any(|id| self.is(id, album) || !self.titles.contains_key(id))
    }

    /// Whether this browser has put the photo into the album, has found it there, or is about to add it.
    pub(crate) fn has_put(&self, entry: &Entry, album: &AlbumChoice) -> bool {
        entry
            .facts
            .albums
            .iter()
            .chain(&entry.facts.found_in)
            .any(|id| self.is(id, album))
            || entry.work.steps.contains(&Step::Album(album.clone()))
    }

    fn is(&self, id: &AlbumId, album: &AlbumChoice) -> bool {
        match album {
            AlbumChoice::Existing(other) => id == other,
            AlbumChoice::Named(title) => self.titles.get(id) == Some(title),
        }
    }

    /// The steps into those of the rules' albums that this browser has not put the photo in.
    pub(crate) fn joins(&self, entry: &Entry, wanted: &Photo) -> Vec<Step> {
        let albums = wanted.albums().cloned().map(AlbumChoice::Named);
        albums
            .filter(|album| !self.has_put(entry, album))
            .map(Step::Album)
            .collect()
    }

    /// The albums of a photo from another browser are unknown, so it joins one only if that is a correction.
    pub(crate) fn difference(
        &self,
        entry: &Entry,
        wanted: &Photo,
        is_corrected: bool,
    ) -> Option<Difference> {
        if entry.facts.is_from_elsewhere() && !is_corrected {
            return None;
        }
        let named = |title: &&String| AlbumChoice::Named((*title).clone());
        let joins = Vec::from_iter(
            wanted
                .albums()
                .filter(|title| !self.has_put(entry, &named(title))),
        );
        let is_by_rule = |(id, title): &(&AlbumId, &String)| {
            !self.chosen.contains(&named(title))
                && !self.chosen.contains(&AlbumChoice::Existing((*id).clone()))
        };
        let own = entry
            .facts
            .albums
            .iter()
            .filter_map(|id| self.titles.get_key_value(id))
            .filter(is_by_rule);
        let leaves = Vec::from_iter(
            own.map(|(_, title)| title)
                .filter(|title| wanted.albums().all(|other| other != *title)),
        );
        let moves = Vec::from_iter(
            joins
                .iter()
                .map(named)
                .map(Step::Album)
                .chain(leaves.iter().map(named).map(Step::LeaveAlbum)),
        );
        let texts = [leaves, joins]
            .map(|titles| Vec::from_iter(titles.into_iter().map(String::as_str)).join("; "));
        (!moves.is_empty()).then(|| Difference::of_albums(texts, moves))
    }
}

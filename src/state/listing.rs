//! The open list of records: where it is from, what is ticked, and which record is being previewed.

use std::rc::Rc;
use std::time::Duration;

use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use vitrine_harvest::{Batch, Catalogue, Collection, Images, Record, Site, Web};

use super::loading::Status;
use super::{Task, app, cache, screen};
use crate::browser::{Browser, time};

const KEY: &str = "listing";
/// In milliseconds. Redrawing after every page would take longer than the harvest itself.
const ANNOUNCE_EVERY: u64 = 400;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Origin {
    Repository {
        site: Box<Site>,
        collection: Collection,
    },
    /// `copy` says which of two stored copies holds the records, so that opening files can be undone.
    Files {
        title: String,
        copy: bool,
    },
    Samples,
}

impl Origin {
    pub fn title(&self) -> &str {
        match self {
            Self::Repository { collection, .. } => &collection.title,
            Self::Files { title, .. } => title,
            Self::Samples => "Sample records",
        }
    }

    pub fn alias(&self) -> &str {
        match self {
            Self::Repository { collection, .. } => &collection.alias,
            _ => "",
        }
    }

    pub fn site(&self) -> Option<&Site> {
        match self {
            Self::Repository { site, .. } => Some(site),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Listing {
    pub origin: RwSignal<Option<Origin>>,
    /// The Collections screen shows the repository's collections, although a list may be open.
    pub is_browsing: RwSignal<bool>,
    pub status: RwSignal<Status>,
    /// What was open before files were, while that can be undone.
    pub before_files: RwSignal<Option<Option<Origin>>>,
    pub catalogue: RwSignal<Catalogue>,
    /// Changes whenever a position may have come to mean another record.
    pub edition: RwSignal<u32>,
    /// By position.
    pub ticks: RwSignal<Vec<bool>>,
    pub current: RwSignal<usize>,
    /// "Select all" was chosen while records were still arriving.
    ticks_arrivals: StoredValue<bool>,
    is_announcement_due: StoredValue<bool>,
    announcing: Task,
    pub(super) images: RwSignal<Option<Rc<Images>>, LocalStorage>,
    pub(super) loading: Task,
    remembering: Task,
}

#[derive(Serialize, Deserialize)]
struct Remembered {
    origin: Option<Origin>,
    ticked: Vec<String>,
    ticks_arrivals: bool,
}

impl Listing {
    pub fn len(self) -> usize {
        self.catalogue.read().records().len()
    }

    pub fn record(self, at: usize) -> Option<Record> {
        self.catalogue.read_untracked().records().get(at).cloned()
    }

    pub fn current_record(self) -> Option<Record> {
        self.catalogue
            .read()
            .records()
            .get(self.current.get())
            .cloned()
    }

    pub fn title(self) -> String {
        self.origin
            .read()
            .as_ref()
            .map(|origin| origin.title().to_owned())
            .unwrap_or_default()
    }

    pub fn images(self) -> Option<Rc<Images>> {
        self.images.get()
    }

    pub fn thumbnail(self, record: &Record) -> Option<String> {
        self.images()?.thumbnail(record, Browser.is_https())
    }

    /// The host names that the list's site goes by.
    pub fn hosts(self) -> Vec<String> {
        self.origin
            .read_untracked()
            .as_ref()
            .and_then(Origin::site)
            .map(Site::host_names)
            .unwrap_or_default()
    }

    pub fn browse(self) {
        screen::note_browsing(true);
        self.is_browsing.set(true);
        app().repository.confirm();
    }

    pub fn show_records(self) {
        if self.is_browsing.get_untracked() {
            screen::note_browsing(false);
        }
        self.is_browsing.set(false);
    }

    pub fn is_ticked(self, at: usize) -> bool {
        self.ticks.read().get(at) == Some(&true)
    }

    pub fn tick(self, positions: &[u32], is_ticked: bool) {
        self.ticks_arrivals.set_value(false);
        let mut ticks = self.ticks.write();
        for at in positions {
            if let Some(tick) = ticks.get_mut(*at as usize) {
                *tick = is_ticked;
            }
        }
        self.remember_soon();
    }

    pub fn tick_arrivals_too(self) {
        if self.is_loading() {
            self.ticks_arrivals.set_value(true);
            self.ticks.write().fill(true);
        }
    }

    pub fn untick_all(self) {
        self.ticks.write().fill(false);
        self.tick(&[], false);
    }

    /// Stores what is open and ticked, for after a reload or the visit to Flickr.
    pub async fn remember(self) {
        let ticked = self.ticked_identifiers();
        cache::keep(
            KEY,
            &Remembered {
                origin: self.origin.get_untracked(),
                ticked,
                ticks_arrivals: self.ticks_arrivals.get_value(),
            },
        )
        .await;
    }

    pub(super) fn ticked_identifiers(self) -> Vec<String> {
        self.ticked_records()
            .iter()
            .map(|record| record.identifier().to_owned())
            .collect()
    }

    pub(super) fn ticked_records(self) -> Vec<Record> {
        let (catalogue, ticks) = (self.catalogue.read_untracked(), self.ticks.read_untracked());
        let ticked = catalogue
            .records()
            .iter()
            .zip(ticks.iter())
            .filter(|(_, is_ticked)| **is_ticked);
        ticked.map(|(record, _)| record.clone()).collect()
    }

    pub(super) fn remember_soon(self) {
        self.remembering.start(async move {
            time::sleep(Duration::from_millis(400)).await;
            self.remember().await;
        });
    }

    pub(super) async fn restore(self) {
        if let Some(Remembered {
            origin: Some(origin),
            ticked,
            ticks_arrivals,
        }) = cache::recall(KEY).await
        {
            let is_browsing = self.is_browsing.get_untracked();
            self.load(origin, super::loading::Fetch::Changes, ticked);
            self.ticks_arrivals.set_value(ticks_arrivals);
            if is_browsing {
                self.browse();
            }
        }
    }

    pub(super) fn reset(self, origin: Option<Origin>) {
        self.remembering.cancel();
        // What was chosen for one list, above all "public", must not carry over to another.
        if *self.origin.read_untracked() != origin {
            app().publisher.options.set(Default::default());
            app().settings.forget_history();
        }
        if self.origin.read_untracked().is_none() && app().is_ready.get_untracked() {
            self.is_browsing.set(true);
        }
        self.origin.set(origin);
        self.show_records();
        self.catalogue.set(Catalogue::default());
        self.ticks.write().clear();
        self.ticks_arrivals.set_value(false);
        self.current.set(0);
        self.images.set(None);
        *self.edition.write() += 1;
        app().analysis.clear_view();
        app().publisher.abandon_check();
    }

    /// Adds a batch, keeping each tick with its record. The page hears of it a moment later.
    pub(super) fn apply(self, batch: Batch) {
        let (was_empty, revision) = {
            let catalogue = self.catalogue.read_untracked();
            (catalogue.records().is_empty(), catalogue.revision())
        };
        self.merge(batch);
        let is_rearranged = self.catalogue.read_untracked().revision() != revision;
        if is_rearranged {
            *self.edition.write() += 1;
        }
        if was_empty || is_rearranged {
            self.announce();
        } else if !self.is_announcement_due.get_value() {
            self.is_announcement_due.set_value(true);
            self.announcing.start(async move {
                time::sleep(Duration::from_millis(ANNOUNCE_EVERY)).await;
                self.announce();
            });
        }
    }

    fn announce(self) {
        self.is_announcement_due.set_value(false);
        self.catalogue.notify();
        self.ticks.notify();
    }

    fn merge(self, batch: Batch) {
        let (mut catalogue, mut ticks) = (
            self.catalogue.write_untracked(),
            self.ticks.write_untracked(),
        );
        let mut gone: Vec<usize> = batch
            .deleted
            .iter()
            .filter_map(|identifier| catalogue.position(identifier))
            .collect();
        gone.sort_unstable();
        if !gone.is_empty() {
            let mut positions = 0..;
            ticks.retain(|_| {
                positions
                    .next()
                    .is_some_and(|at| gone.binary_search(&at).is_err())
            });
            self.current.update(|current| {
                *current = current.saturating_sub(gone.partition_point(|at| *at <= *current))
            });
        }
        catalogue.apply(batch);
        ticks.resize(catalogue.records().len(), self.ticks_arrivals.get_value());
    }

    pub(super) fn tick_identifiers(self, identifiers: &[String]) {
        let (catalogue, mut ticks) = (self.catalogue.read_untracked(), self.ticks.write());
        identifiers
            .iter()
            .filter_map(|identifier| catalogue.position(identifier))
            .for_each(|at| ticks[at] = true);
    }

    pub(super) fn end_arrivals(self) {
        self.ticks_arrivals.set_value(false);
        self.announcing.cancel();
        self.announce();
    }
}

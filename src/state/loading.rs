//! Fills the open list: from this browser's copy, and then from the repository.

use std::collections::{BTreeSet, HashSet};
use std::rc::Rc;

use futures_util::StreamExt;
use leptos::prelude::*;
use vitrine_harvest::{Batch, Cursor, Images, Progress, Site, harvest, read_saved};

use super::app;
use super::cache::Cache;
use super::listing::{Listing, Origin};
use super::saved::files_name;
use crate::browser::{Browser, page, time};

const SAMPLES: &str = include_str!("../../site/samples.xml");
/// In milliseconds: how long a whole list is trusted where the repository does not report deletions.
const TRUSTED_FOR: u64 = 3_600_000;

#[derive(Clone, Default, PartialEq)]
pub struct Status {
    pub phase: Phase,
    /// The length of the whole list, deleted records included, if the server says.
    pub total: Option<usize>,
    /// What was repaired on the way.
    pub notes: BTreeSet<String>,
    pub errors: Vec<String>,
    /// The repository has just confirmed that these are all of its records.
    pub is_current: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Phase {
    #[default]
    Loaded,
    Loading,
    /// The copy is whole, and the repository is being asked what has changed.
    Refreshing,
    /// The list is not whole.
    CutOff,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fetch {
    Changes,
    /// Also what was deleted, even if that takes the whole list.
    ChangesForCertain,
    Everything,
}

impl Listing {
    pub fn is_loading(self) -> bool {
        matches!(
            self.status.read_untracked().phase,
            Phase::Loading | Phase::Refreshing
        )
    }

    /// Returns once no more records are arriving.
    pub async fn loaded(self) {
        while self.is_loading() {
            time::sleep(std::time::Duration::from_millis(100)).await;
        }
    }

    pub fn open(self, origin: Origin) {
        self.before_files.set(None);
        if self.origin.read_untracked().as_ref() == Some(&origin)
            && self.status.read_untracked().phase != Phase::CutOff
        {
            self.show_records();
            if !self.is_loading() {
                self.refresh(Fetch::Changes);
            }
        } else {
            self.load(origin, Fetch::Changes, Vec::new());
        }
    }

    /// Asks the repository again, keeping the ticks.
    pub fn refresh(self, fetch: Fetch) {
        let Some(origin) = self
            .origin
            .get_untracked()
            .filter(|origin| origin.site().is_some())
        else {
            return;
        };
        self.load(origin, fetch, self.ticked_identifiers());
    }

    /// Finds the images anew after the settings for them have changed.
    pub fn follow_image_settings(self) {
        leptos::task::spawn_local(self.find_images());
    }

    pub(super) fn load(self, origin: Origin, fetch: Fetch, ticked: Vec<String>) {
        self.begin(origin.clone());
        self.loading.start(async move {
            let mut status = Status::default();
            match &origin {
                Origin::Repository { site, collection } => {
                    status = self.harvest(site, &collection.alias, fetch, &ticked).await
                }
                Origin::Files { copy, .. } => {
                    let mut cache = Cache::open(&files_name(*copy)).await;
                    self.read_copy(&mut cache).await;
                    if cache.head.batches == 0 {
                        status.phase = Phase::CutOff;
                        status.errors.push(
                            "The browser no longer has these saved records. Open the files again."
                                .into(),
                        );
                    }
                }
                Origin::Samples => {
                    let folder = page::resolve("samples")
                        .unwrap_or_default()
                        .replace('&', "&amp;");
                    let file = (
                        String::new(),
                        SAMPLES.replace("{samples}", &folder).into_bytes(),
                    );
                    read_saved(vec![file], &Browser)
                        .batches
                        .into_iter()
                        .for_each(|batch| self.apply(batch));
                }
            }
            if origin.site().is_none() {
                self.tick_identifiers(&ticked);
                self.find_images().await;
            }
            self.end(status);
        });
    }

    pub(super) fn begin(self, origin: Origin) {
        app().repository.stop_seeking_covers();
        self.reset(Some(origin));
        self.status.set(Status {
            phase: Phase::Loading,
            ..Status::default()
        });
    }

    pub(super) fn end(self, status: Status) {
        self.status.set(status);
        self.end_arrivals();
        self.remember_soon();
    }

    async fn harvest(self, site: &Site, alias: &str, fetch: Fetch, ticked: &[String]) -> Status {
        self.find_images().await;
        let settings = app().settings.now();
        let prefix = site.prefix(settings.repository.metadata_prefix.as_deref());
        let route = site.route_name().replace(", through the relay", "");
        let mut cache = Cache::open(&format!("{route}\n{alias}\n{prefix}")).await;
        if fetch == Fetch::Everything {
            cache.clear().await;
        }
        self.read_copy(&mut cache).await;
        self.tick_identifiers(ticked);
        let was_whole = cache.head.cursor.is_complete();
        if was_whole {
            self.status.write().phase = Phase::Refreshing;
        } else if ticked.is_empty() {
            self.remember().await;
        }
        // Where deletions go unreported, only the whole list shows them.
        let is_stale =
            fetch == Fetch::ChangesForCertain || time::now() > cache.head.whole_at + TRUSTED_FOR;
        let mut seen =
            (was_whole && site.forgets_deletions() && is_stale).then(HashSet::<String>::new);
        let from = if seen.is_some() {
            Cursor::default()
        } else {
            cache.head.cursor.clone()
        };
        let known = self.catalogue.read_untracked().records().to_vec();
        let keep = async |Progress {
                              mut batch,
                              cursor,
                              notes,
                              total,
                          }| {
            if let Some(seen) = &mut seen {
                seen.extend(
                    batch
                        .records
                        .iter()
                        .map(|record| record.identifier().to_owned()),
                );
                let unseen = known
                    .iter()
                    .map(|record| record.identifier())
                    .filter(|identifier| cursor.is_complete() && !seen.contains(*identifier));
                batch.deleted.extend(unseen.map(str::to_owned));
            }
            if was_whole {
                self.drop_what_is_known(&mut batch);
            }
            if cursor.is_complete() && (!was_whole || seen.is_some()) {
                cache.head.whole_at = time::now();
            }
            // An interrupted refresh starts again from the last whole list.
            if cursor.is_complete() || !was_whole {
                cache.head.cursor = cursor;
            }
            self.apply(batch.clone());
            let mut status = self.status.get_untracked();
            status.total = total.or(status.total);
            status.notes.extend(notes.iter().map(ToString::to_string));
            if *self.status.read_untracked() != status {
                self.status.set(status);
            }
            cache.append(&batch).await;
        };
        let outcome = harvest(&Browser, site, (alias, prefix), from, &known, keep).await;
        cache.flush().await;
        if !was_whole {
            self.tick_identifiers(ticked);
        }
        let mut status = self.status.get_untracked();
        status.notes.extend(cache.trouble);
        status.is_current = outcome.is_ok();
        status.phase = if outcome.is_ok() || was_whole {
            Phase::Loaded
        } else {
            Phase::CutOff
        };
        let consequence = if was_whole {
            "These are the records as they were last loaded, since the repository could not be asked for changes."
        } else {
            "The list is incomplete."
        };
        status
            .errors
            .extend(outcome.err().map(|error| format!("{consequence} {error}")));
        status
    }

    async fn read_copy(self, cache: &mut Cache) {
        let count = cache.head.batches;
        let mut is_damaged = false;
        {
            // Each batch is asked for while the one before is being read.
            let mut batches = futures_util::stream::iter(0..count)
                .map(|number| cache.batch(number))
                .buffered(4);
            while let Some(batch) = batches.next().await.filter(|_| !is_damaged) {
                batch.map_or_else(|| is_damaged = true, |batch| self.apply(batch));
            }
        }
        if is_damaged {
            self.reset(self.origin.get_untracked());
            self.find_images().await;
            cache.unreadable("It is damaged, or from a newer Vitrine.");
        }
    }

    /// Keeps the copy from growing with every refresh.
    fn drop_what_is_known(self, batch: &mut Batch) {
        let catalogue = self.catalogue.read_untracked();
        batch.records.retain(|record| {
            catalogue
                .position(record.identifier())
                .is_none_or(|at| catalogue.records()[at] != *record)
        });
        batch
            .deleted
            .retain(|identifier| catalogue.position(identifier).is_some());
    }

    pub(super) async fn find_images(self) {
        let (options, origin) = (app().settings.image_options(), self.origin.get_untracked());
        let images = match (&origin, self.record(0)) {
            (Some(Origin::Files { .. }), Some(sample)) => {
                Images::for_saved(
                    &Browser,
                    &sample,
                    &app().settings.now().repository.url,
                    options,
                )
                .await
            }
            (Some(Origin::Samples), _) => Images::new(None, Default::default()),
            _ => Images::new(origin.as_ref().and_then(Origin::site).cloned(), options),
        };
        if self.origin.get_untracked() == origin {
            self.images.set(Some(Rc::new(images)));
        }
    }
}

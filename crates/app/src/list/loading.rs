//! Fills the open list: from this browser's copy, and then from the source. Every kind of source goes this way.

use std::collections::HashSet;
use std::rc::Rc;
use std::time::Duration;

use async_trait::async_trait;
use futures_util::{StreamExt, stream};
use vitrine_harvest::{Batch, Completeness, Cursor, Gap, ListPage, Record, Sink, Source};
use vitrine_journal::FormatError;

use super::cache::Cache;
use super::details::AwaitedDetails;
use super::open_list::RememberedList;
use super::status::Status;
use super::{OpenList, Origin, Phase, remembered};
use crate::command::Fetch;
use crate::platform::Platform;

/// How long a whole list is trusted where the source does not report deletions.
const TRUSTED_FOR: Duration = Duration::from_secs(3_600);
/// So many cached batches are asked for while an earlier one is being read.
const READ_AHEAD: usize = 4;

impl<P: Platform> OpenList<P> {
    pub(crate) fn open(self: &Rc<Self>, origin: Origin) {
        self.contents.borrow_mut().before_files = None;
        self.show_records();
        let is_open = self.read().origin.as_ref() == Some(&origin)
            && self.read().status.phase != Phase::CutOff;
        if !is_open {
            self.load(origin, Fetch::Changes);
        } else if !self.is_loading() {
            self.refresh(Fetch::Changes);
        }
    }

    /// Asks the repository again, keeping the ticks.
    pub(crate) fn refresh(self: &Rc<Self>, fetch: Fetch) {
        let origin = self.read().origin.clone();
        if let Some(origin) = origin.filter(Origin::can_refresh) {
            self.show_records();
            self.load(origin, fetch);
        }
    }

    /// What has come stays in the list.
    pub(crate) fn stop_loading(self: &Rc<Self>) {
        if self.is_loading() && self.read().origin.as_ref().is_some_and(Origin::can_refresh) {
            self.loading.cancel();
            self.tick_arrived();
            self.end_arrivals(|status| status.end(Completeness::Incomplete(Gap::Stopped)));
        }
    }

    /// Opens the list that was open before the page was loaded.
    pub(super) async fn restore(self: &Rc<Self>) {
        let Some(RememberedList {
            origin: Some(mut origin),
            ticks,
        }) = self.recall(remembered::LIST).await
        else {
            return;
        };
        if let Origin::Table(open) = &mut origin
            && open.id.is_empty()
        {
            self.identify_earlier(open).await;
        }
        self.load(origin, Fetch::Changes);
        if !ticks.ticked.is_empty() || ticks.ticks_arrivals {
            self.contents.borrow_mut().await_ticks(ticks);
            self.store_ticks_soon();
        }
    }

    /// For when the folder, or the settings for pictures, have changed.
    pub(super) fn find_pictures_again(self: &Rc<Self>) {
        let Some(origin) = self.read().origin.clone() else {
            return;
        };
        let this = self.clone();
        self.context.spawn(async move {
            let source = this.source(&origin).await;
            let listed = this.read().records().to_vec();
            this.find_pictures(&origin, &*source, Some(&listed)).await;
        });
    }

    pub(super) fn show_records(&self) {
        // With no list open, the collections are on show although the user never asked for them.
        if self.read().origin.is_none() {
            self.navigation.start_browsing();
        }
        self.navigation.show_records();
    }

    pub(super) fn load(self: &Rc<Self>, origin: Origin, fetch: Fetch) {
        self.load_from(origin, None, fetch);
    }

    /// `source` stands in for the origin's own.
    pub(super) fn load_from(
        self: &Rc<Self>,
        origin: Origin,
        source: Option<Rc<dyn Source<P>>>,
        fetch: Fetch,
    ) {
        let has_its_ticks = self.reset(Some(origin.clone()));
        self.contents.borrow_mut().status = Status::loading();
        let this = self.clone();
        self.loading.start(&self.context, async move {
            let key = this.read().key();
            if !has_its_ticks && let Some(ticks) = this.recall_ticks(&key).await {
                this.contents.borrow_mut().await_ticks(ticks);
            }
            let source = match source {
                Some(source) => source,
                None => this.source(&origin).await,
            };
            this.fill(&origin, &*source, fetch).await
        });
    }

    async fn fill(self: &Rc<Self>, origin: &Origin, source: &dyn Source<P>, fetch: Fetch) {
        let platform = &self.context.platform;
        self.find_pictures(origin, source, None).await;
        let mut cache = self.read_cache(origin, source, fetch).await;
        self.tick_arrived();
        let has_older_records = !self.read().records().is_empty();
        self.contents.borrow_mut().status.has_older_records = has_older_records;
        let mut gathered = None;
        if let Some(cache) = cache.as_mut().filter(|_| fetch == Fetch::Everything) {
            if has_older_records {
                self.contents.borrow_mut().status.is_copy_whole =
                    cache.head.cursor.is_complete() && !cache.head.cursor.is_short();
                self.contents
                    .borrow_mut()
                    .status
                    .labels
                    .clone_from(cache.head.cursor.labels());
                let (pages, completeness) = self.gather_anew(source).await;
                let Some(pages) = pages else {
                    return self.end_arrivals(|status| status.end(completeness));
                };
                gathered = Some((pages, completeness));
                self.reset(Some(origin.clone()));
                self.contents.borrow_mut().status = Status::loading();
                self.find_pictures(origin, source, None).await;
            }
            cache.clear().await;
        }
        let whole = cache
            .as_ref()
            .map(|cache| &cache.head)
            .filter(|head| head.cursor.is_complete());
        let was_whole = whole.is_some();
        // Only the whole list shows what a short one lacked, or deletions where those go unreported.
        let lists_all = whole.is_some_and(|head| {
            head.cursor.is_short()
                || !source.reports_deletions()
                    && (fetch == Fetch::ChangesAndDeletions
                        || platform.now() > head.whole_at + TRUSTED_FOR)
        });
        if let Some(head) = whole {
            let status = &mut self.contents.borrow_mut().status;
            (status.phase, status.is_copy_whole) = (Phase::Refreshing, !head.cursor.is_short());
        } else if origin.can_refresh() {
            // A reload can then go on with it. A list that cannot be asked again is remembered once it is stored.
            self.remember().await;
        }
        let stored = cache
            .as_ref()
            .map_or_else(Cursor::default, |cache| cache.head.cursor.clone());
        self.contents
            .borrow_mut()
            .status
            .labels
            .clone_from(stored.labels());
        let from = if lists_all {
            stored.restarted()
        } else {
            stored
        };
        let known = self.read().records().to_vec();
        let mut intake = Intake {
            list: self,
            cache,
            known: &known,
            was_whole,

            seen: lists_all.then(HashSet::new),
        };

        let completeness = match gathered {
            Some((pages, completeness)) => {
                for page in pages {
                    intake.take(page).await;
                    platform.give_way().await;
                }
                completeness
            }
            None => source.list(platform, from, &known, &mut intake).await,
        };

        // A list that can be asked for again is not kept waiting for its copy.
        let mut later = intake
            .cache
            .take_if(|cache| cache.has_backlog() && origin.can_refresh());
        if let Some(cache) = &mut intake.cache {
            cache.flush().await;
        }
        self.tick_arrived();
        if self.pictures().is_none() || origin.table().is_some() {
            // A folder may have been chosen while the rows were being listed.
            let source = self.source(origin).await;
            let listed = self.read().records().to_vec();
            self.find_pictures(origin, &*source, Some(&listed)).await;
        }
        self.end_arrivals(|status| {
            status.copy_failure = intake
                .cache
                .and_then(|cache| cache.failure)
                .or(status.copy_failure.take());
            status.end(completeness);
        });
        if let Some(cache) = &mut later {
            cache.flush().await;
            self.contents.borrow_mut().status.copy_failure = cache.failure.take();
            self.context.changed();
        }
    }

    /// Puts the cached records into the list, or none of them if any cannot be read.
    async fn read_cache(
        self: &Rc<Self>,
        origin: &Origin,
        source: &dyn Source<P>,
        fetch: Fetch,
    ) -> Option<Cache<P>> {
        let mut cache = Cache::open(&self.context, &origin.cache_name(&self.settings.get())?).await;
        if fetch == Fetch::Afresh {
            cache.clear().await;
        }
        if !self.apply_cached(&cache).await {
            self.reset(Some(origin.clone()));
            self.find_pictures(origin, source, None).await;
            cache.note_unreadable(FormatError::Damaged);
        }
        Some(cache)
    }

    /// Tells whether every batch could be read.
    async fn apply_cached(self: &Rc<Self>, cache: &Cache<P>) -> bool {
        let mut batches = stream::iter(0..cache.head.batches)
            .map(|number| cache.batch(number))
            .buffered(READ_AHEAD);
        while let Some(batch) = batches.next().await {
            let Some(batch) = batch else { return false };
            self.apply(batch);
        }
        true
    }

    async fn find_pictures(
        &self,
        origin: &Origin,
        source: &dyn Source<P>,
        listed: Option<&[Record]>,
    ) {
        let options = origin.image_options(self.settings.image_options());
        let pictures = source
            .pictures(&self.context.platform, listed, options)
            .await;
        // Another list may have been opened meanwhile.
        if self.read().origin.as_ref() == Some(origin) {
            self.set_pictures(pictures);
        }
    }
}

/// Takes the pages of one pass over a source into the list and its cache.
struct Intake<'a, P: Platform> {
    list: &'a Rc<OpenList<P>>,
    cache: Option<Cache<P>>,
    /// The records from the cache.
    known: &'a [Record],
    was_whole: bool,

    /// The identifiers that have come, while a whole list is being read again to find what is gone.
    seen: Option<HashSet<String>>,
}

#[async_trait(?Send)]
impl<P: Platform> Sink for Intake<'_, P> {
    async fn take(
        &mut self,
        ListPage {
            mut batch,
            cursor,
            notes,
            total,
        }: ListPage,
    ) {
        if let Some(seen) = &mut self.seen {
            seen.extend(
                batch
                    .records
                    .iter()
                    .map(|record| record.identifier().to_owned()),
            );
            if cursor.is_complete() && !cursor.is_short() {
                let unseen = self
                    .known
                    .iter()
                    .map(Record::identifier)
                    .filter(|identifier| !seen.contains(*identifier));
                batch.deleted.extend(unseen.map(str::to_owned));
            }
        }
        if let Some(awaited) = &mut self.list.contents.borrow_mut().status.awaited {
            let identifiers = batch.records.iter().map(Record::identifier);
            awaited.note_arrived(identifiers.chain(batch.deleted.iter().map(String::as_str)));
        }
        if self.was_whole {
            self.drop_what_is_known(&mut batch);
        }
        self.list.apply(batch.clone());
        {
            let status = &mut self.list.contents.borrow_mut().status;
            status.total = total.or(status.total);
            status.labels.clone_from(cursor.labels());
            status.notes.extend(notes.iter().map(ToString::to_string));
        }
        let Some(cache) = &mut self.cache else { return };
        if cursor.is_complete() && (!self.was_whole || self.seen.is_some()) {
            cache.head.whole_at = self.list.context.platform.now();
        }
        // An interrupted refresh starts again from the last whole list.
        if cursor.is_complete() || !self.was_whole {
            cache.head.cursor = cursor;
        }
        cache.append(batch).await;
    }

    fn await_details(&mut self, identifiers: Vec<String>) {
        self.list.tick_arrived();
        self.list.end_listing(AwaitedDetails::new(identifiers));
    }

    fn wanted(&self) -> Vec<String> {
        self.list.read().wanted_details()
    }
}

impl<P: Platform> Intake<'_, P> {
    /// Keeps the copy from growing with every refresh.
    fn drop_what_is_known(&self, batch: &mut Batch) {
        let catalogue = &self.list.read().catalogue;
        let is_news = |record: &Record| {
            catalogue
                .position(record.identifier())
                .is_none_or(|at| catalogue.records()[at] != *record)
        };
        batch.records.retain(is_news);
        batch
            .deleted
            .retain(|identifier| catalogue.position(identifier).is_some());
    }
}

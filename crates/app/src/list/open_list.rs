//! The open list: where it is from, its records and pictures, and what is ticked. `loading` fills it.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use vitrine_harvest::{
    Batch, Catalogue, ImageSource, Images, ListedPictures, Pictures, Record, Site, is_web_address,
};
use vitrine_publish::decided::{RecordNote, sheet_key};
use vitrine_publish::{Inventory, InventoryUnit, Ledger, Marker};

use super::closed_rows::ClosingValue;
use super::details::AwaitedDetails;
use super::folder::ChosenFolder;
use super::moved_rows::MovedRowsCache;
use super::reading::Reading;
use super::renamed_rows::RenamedRow;
use super::selection::Selection;
use super::sheets::Sheet;
use super::status::Status;
use super::ticks::{AwaitedTicks, Sort, StoredTicks};
use super::{Origin, remembered};
use crate::base::message::Thumbnail;
use crate::base::{Cached, Context, Failure, Navigation, Task};
use crate::platform::{ChosenFile, DatabaseError, Platform};
use crate::stored::SettingsStore;

/// Redrawing after every page would take longer than the harvest itself.
const ANNOUNCE_EVERY: Duration = Duration::from_millis(400);
/// The whole list is gone through again each time.
const ANNOUNCE_DETAILS_EVERY: Duration = Duration::from_secs(3);

/// Begins the ledger's name for every sheet. It is stored.
const SHEET_IN_LEDGER: &str = "sheet ";

/// What one of the ledger's collections is.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Provenance {
    Unknown,
    /// A repository's, by its alias.
    Collection(String),
    /// By its address.
    Iiif(String),
    Sheet,
    /// Stands for the photos that have no marker.
    NoRecord,
}

impl Provenance {
    /// The reverse of [`Contents::name_in_ledger`].
    pub(crate) fn of(name_in_ledger: &str) -> Self {
        match name_in_ledger {
            "" => Self::Unknown,
            name if name.starts_with(SHEET_IN_LEDGER) => Self::Sheet,
            name if is_web_address(name) => Self::Iiif(name.to_owned()),
            alias => Self::Collection(alias.to_owned()),
        }
    }
}

pub(crate) struct OpenList<P: Platform> {
    pub(super) context: Rc<Context<P>>,
    pub(super) navigation: Rc<Navigation<P>>,
    pub(super) settings: Rc<SettingsStore<P>>,
    pub(super) contents: RefCell<Contents>,
    pictures: RefCell<Option<Rc<dyn Pictures<P>>>>,
    pub(super) folder: RefCell<Option<ChosenFolder<P::Blob>>>,
    /// The open table's file with its `copy`, until the page is closed.
    pub(super) table_file: RefCell<Option<(bool, ChosenFile<P::Blob>)>>,
    /// What the files that were last opened held, and which of the two stored copies that is.
    pub(super) kept: RefCell<Option<(bool, Rc<Vec<Record>>)>>,
    pub(super) loading: Task,
    announcing: Task,
    pub(super) storing_ticks: Task,
    pub(super) are_ticks_unstored: Cell<bool>,
    pub(super) moved: MovedRowsCache,
    pub(super) renamed: Cached<Listed, Rc<Vec<RenamedRow>>>,
    pub(super) closing_values: Cached<Listed, Rc<Vec<ClosingValue>>>,
}

#[derive(Default)]
pub(crate) struct Contents {
    pub(crate) origin: Option<Origin>,
    pub(crate) status: Status,
    pub(super) catalogue: Catalogue,
    pub(super) reading: Reading,
    pub(crate) selection: Selection,
    pub(super) awaited_ticks: AwaitedTicks,
    pub(crate) sort: Sort,
    /// Why what is open and ticked may not outlast a reload.
    pub(crate) storage_error: Option<DatabaseError>,
    pub(crate) editions: Editions,
    /// While opening files can be undone: what was open before, which may be nothing.
    pub(crate) before_files: Option<Option<Origin>>,
    /// Why the files that were last chosen did not replace the list.
    pub(crate) file_errors: Vec<Failure>,
    pub(crate) is_reading_files: bool,
    is_announcement_due: bool,
}

/// Counters by which other parts notice changes.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Editions {
    /// Rises when a list from another origin is opened.
    pub(crate) origin: u32,
    /// Rises when a list starts to load, even the same one again.
    pub(crate) load: u32,
    /// Rises whenever a position may have come to mean another record.
    pub(crate) positions: u32,
    /// Rises a moment after records have been added.
    pub(crate) arrivals: u32,
    /// Rises now and then while records are being given their details.
    pub(crate) details: u32,
    pub(crate) pictures: u32,
}

/// The editions that tell which records the list holds.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Listed {
    load: u32,
    arrivals: u32,
}

impl Editions {
    pub(super) fn listed(&self) -> Listed {
        Listed {
            load: self.load,
            arrivals: self.arrivals,
        }
    }
}

/// What is open, for after a reload or the visit to Flickr.
#[derive(Serialize, Deserialize)]
pub(super) struct RememberedList {
    pub(super) origin: Option<Origin>,
    /// An earlier release kept the ticks here.
    #[serde(flatten)]
    pub(super) ticks: StoredTicks,
}

impl Contents {
    pub(crate) fn records(&self) -> &[Record] {
        self.catalogue.records()
    }

    pub(crate) fn ticked_records(&self) -> impl Iterator<Item = &Record> {
        self.selection
            .ticked()
            .filter_map(|position| self.records().get(position))
    }

    pub(crate) fn record_named(&self, identifier: &str) -> Option<Record> {
        self.records()
            .get(self.catalogue.position(identifier)?)
            .cloned()
    }

    pub(crate) fn current_record(&self) -> Option<&Record> {
        self.records().get(self.selection.current)
    }

    pub(crate) fn title(&self) -> &str {
        self.origin.as_ref().map_or("", Origin::title)
    }

    pub(crate) fn alias(&self) -> &str {
        self.origin.as_ref().map_or("", Origin::alias)
    }

    pub(crate) fn site(&self) -> Option<&Site> {
        self.origin.as_ref()?.site()
    }

    /// The host names that the list's site goes by.
    pub(crate) fn hosts(&self) -> Vec<String> {
        self.site().map(Site::host_names).unwrap_or_default()
    }

    pub(crate) fn is_table(&self) -> bool {
        self.origin.as_ref().and_then(Origin::table).is_some()
    }

    /// What the ledger calls the collection. A file's name would not do, since many sheets share one.
    pub(crate) fn name_in_ledger(&self) -> String {
        match self.records().first().filter(|_| self.is_table()) {
            Some(first) => format!("{SHEET_IN_LEDGER}{}", Marker::of_record(first)),
            None => self.alias().to_owned(),
        }
    }

    /// `markers` are those of all its records, or of all their pictures.
    pub(crate) fn inventory(
        &self,
        unit: InventoryUnit,
        markers: &[Marker],
        ledger: &Ledger,
    ) -> Inventory {
        if self.is_table() {
            Inventory::of_file(unit, markers, ledger)
        } else {
            Inventory::new(self.alias(), &self.hosts(), unit, markers)
        }
    }

    pub(crate) fn sheet(&self) -> Option<&Sheet> {
        self.reading.sheet.as_ref()
    }

    /// What a decision about this record keeps of it.
    pub(crate) fn note_of(&self, record: &Record) -> RecordNote {
        RecordNote::of(record, self.sheet().map(|sheet| sheet.id.as_str()))
    }

    /// What the collection's choices and ticks are kept under.
    pub(crate) fn key(&self) -> String {
        match (self.sheet(), &self.origin) {
            (Some(sheet), _) => sheet_key(&sheet.id),
            (None, origin) => origin.as_ref().map(Origin::key).unwrap_or_default(),
        }
    }
}

impl<P: Platform> OpenList<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        navigation: &Rc<Navigation<P>>,
        settings: &Rc<SettingsStore<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            navigation: navigation.clone(),
            settings: settings.clone(),
            contents: RefCell::default(),
            pictures: RefCell::default(),
            folder: RefCell::default(),
            kept: RefCell::default(),
            table_file: RefCell::default(),
            renamed: Cached::default(),
            loading: Task::default(),
            announcing: Task::default(),
            storing_ticks: Task::default(),
            are_ticks_unstored: Cell::default(),
            moved: MovedRowsCache::default(),
            closing_values: Cached::default(),
        })
    }

    pub(crate) fn read(&self) -> Ref<'_, Contents> {
        self.contents.borrow()
    }

    pub(crate) fn is_loading(&self) -> bool {
        self.read().status.is_loading()
    }

    /// Returns once no more records are arriving.
    pub(crate) async fn loaded(&self) {
        self.context.until(|| !self.is_loading()).await;
    }

    /// `None` while the source has yet to find its way to them.
    pub(crate) fn pictures(&self) -> Option<Rc<dyn Pictures<P>>> {
        self.pictures.borrow().clone()
    }

    /// For images that the ledger names, whose list need not be open.
    pub(crate) fn pictures_or_web(&self) -> Rc<dyn Pictures<P>> {
        self.pictures().unwrap_or_else(|| self.folder_or_web())
    }

    pub(crate) fn folder_or_web(&self) -> Rc<dyn Pictures<P>> {
        Rc::new(ListedPictures::new(
            Images::new(None, self.settings.image_options()),
            self.folder(),
        ))
    }

    pub(crate) fn record_thumbnail(&self, record: &Record) -> Option<Thumbnail> {
        let url = self
            .pictures()?
            .record_thumbnail(&self.context.platform, record)?;
        Some(self.settings.thumbnail_at(url))
    }

    pub(crate) fn image_thumbnail(&self, image: &ImageSource) -> Thumbnail {
        self.settings.thumbnail_at(
            self.pictures_or_web()
                .image_thumbnail(&self.context.platform, image),
        )
    }

    pub(crate) fn set_current(&self, position: usize) {
        self.contents.borrow_mut().selection.current = position;
    }

    pub(crate) fn forget_file_error(&self) {
        self.contents.borrow_mut().file_errors.clear();
    }

    pub(crate) async fn remember(self: &Rc<Self>) {
        let list = RememberedList {
            origin: self.read().origin.clone(),
            ticks: StoredTicks::default(),
        };
        self.store_ticks().await;
        self.keep(remembered::LIST, &list).await;
    }

    pub(super) fn tick_arrived(&self) {
        self.contents.borrow_mut().tick_arrived();
        self.context.changed();
    }

    pub(super) fn set_pictures(&self, pictures: Option<Rc<dyn Pictures<P>>>) {
        self.pictures.replace(pictures);
        self.contents.borrow_mut().editions.pictures += 1;
        self.context.changed();
    }

    /// Empties the list, which is now to be from `origin`. Tells whether that is the collection that it was from,
    /// and then its ticks wait for their records.
    pub(super) fn reset(self: &Rc<Self>, origin: Option<Origin>) -> bool {
        self.context.spawn(self.store_ticks());
        self.set_pictures(None);
        let contents = &mut *self.contents.borrow_mut();
        let (ticks, key) = (contents.take_ticks(), contents.key());
        // Another file of the same sheet has other cells, so its rows are ticked by their identifiers.
        let is_same_file = contents.origin.as_ref().and_then(Origin::copy)
            == origin.as_ref().and_then(Origin::copy);
        let is_table = contents.is_table();
        if contents.origin != origin {
            contents.editions.origin += 1;
            // One collection's edits are not to be undone from another's screen.
            self.settings.decided().forget_recent();
        }
        let reading = |origin| {
            Reading::of(
                origin,
                &self.settings.get(),
                self.settings.decided().in_force(),
            )
        };
        contents.reading = origin.as_ref().map(reading).unwrap_or_default();
        contents.origin = origin;
        let is_same = is_same_file && (contents.key() == key || is_table && contents.is_table());
        (contents.awaited_ticks, contents.sort) = if is_same {
            (ticks, contents.sort)
        } else {
            Default::default()
        };
        contents.catalogue = Catalogue::default();
        contents.selection.clear();
        contents.file_errors.clear();
        contents.editions.load += 1;
        contents.editions.positions += 1;
        is_same
    }

    /// Adds a batch, keeping each tick with its record. The other parts may hear of it only a moment later.
    pub(super) fn apply(self: &Rc<Self>, batch: Batch) {
        let contents = &mut *self.contents.borrow_mut();
        let catalogue = &mut contents.catalogue;
        let (was_empty, revision) = (catalogue.records().is_empty(), catalogue.revision());
        let gone = batch
            .deleted
            .iter()
            .filter_map(|identifier| catalogue.position(identifier))
            .collect();
        catalogue.apply(batch);
        contents
            .selection
            .follow_records(gone, catalogue.records().len());
        let is_rearranged = catalogue.revision() != revision;
        if is_rearranged {
            contents.editions.positions += 1;
        }
        let has_details = contents.status.awaited.is_some();
        if has_details {
            self.context.changed();
        }
        if was_empty || is_rearranged {
            self.announce(contents);
        } else if !std::mem::replace(&mut contents.is_announcement_due, true) {
            let this = self.clone();
            self.announcing.start(&self.context, async move {
                this.context
                    .platform
                    .sleep(if has_details {
                        ANNOUNCE_DETAILS_EVERY
                    } else {
                        ANNOUNCE_EVERY
                    })
                    .await;
                this.announce(&mut this.contents.borrow_mut());
            });
        }
    }

    /// No more records will come, but the details of some will.
    pub(super) fn end_listing(self: &Rc<Self>, awaited: AwaitedDetails) {
        let contents = &mut *self.contents.borrow_mut();
        contents.status.awaited = Some(awaited);
        self.end_ticking_arrivals(contents);
        self.announcing.cancel();
        self.announce(contents);
    }

    /// No more records will come. `end` gives the status its last word.
    pub(super) fn end_arrivals(self: &Rc<Self>, end: impl FnOnce(&mut Status)) {
        let contents = &mut *self.contents.borrow_mut();
        end(&mut contents.status);
        self.end_ticking_arrivals(contents);
        self.announcing.cancel();
        self.announce(contents);
        let this = self.clone();
        self.context.spawn(async move { this.remember().await });
    }

    fn end_ticking_arrivals(self: &Rc<Self>, contents: &mut Contents) {
        // A sheet's rows may have other identifiers now.
        if std::mem::take(&mut contents.selection.ticks_arrivals) || contents.is_table() {
            self.store_ticks_soon();
        }
    }

    fn announce(&self, contents: &mut Contents) {
        contents.is_announcement_due = false;
        contents.editions.arrivals += 1;
        contents.editions.details = contents.catalogue.filled_in();
        self.context.changed();
    }
}

//! The open list: where it is from, its records and pictures, and what is ticked. `loading` fills it.

use std::cell::{Ref, RefCell};
use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use vitrine_harvest::{
    Batch, Catalogue, Folder, ImageSource, Images, ListedPictures, Pictures, Record, Site,
};
use vitrine_publish::{Inventory, InventoryUnit, Ledger, Marker};

use super::details::AwaitedDetails;
use super::selection::Selection;
use super::status::Status;
use super::{Origin, remembered};
use crate::base::message::Thumbnail;
use crate::base::{Context, Navigation, Task};
use crate::platform::Platform;
use crate::stored::SettingsStore;

/// Redrawing after every page would take longer than the harvest itself.
const ANNOUNCE_EVERY: Duration = Duration::from_millis(400);
/// The whole list is gone through again each time.
const ANNOUNCE_DETAILS_EVERY: Duration = Duration::from_secs(3);
const REMEMBER_AFTER: Duration = Duration::from_millis(400);

pub(crate) struct OpenList<P: Platform> {
    pub(super) context: Rc<Context<P>>,
    pub(super) navigation: Rc<Navigation<P>>,
    pub(super) settings: Rc<SettingsStore<P>>,
    pub(super) contents: RefCell<Contents>,
    pictures: RefCell<Option<Rc<dyn Pictures<P>>>>,
    pub(super) folder: RefCell<Option<Rc<Folder<P::Blob>>>>,
    /// What the files that were last opened held, and which of the two stored copies that is.
    pub(super) kept: RefCell<Option<(bool, Rc<Vec<Record>>)>>,
    pub(super) loading: Task,
    announcing: Task,
    remembering: Task,
}

#[derive(Default)]
pub(crate) struct Contents {
    pub(crate) origin: Option<Origin>,
    pub(crate) status: Status,
    pub(super) catalogue: Catalogue,
    pub(crate) selection: Selection,
    pub(crate) editions: Editions,
    /// While opening files can be undone: what was open before, which may be nothing.
    pub(crate) before_files: Option<Option<Origin>>,
    /// Why the files that were last chosen did not replace the list.
    pub(crate) file_error: Option<String>,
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

/// What is open and ticked, for after a reload or the visit to Flickr.
#[derive(Serialize, Deserialize)]
pub(super) struct RememberedList {
    pub(super) origin: Option<Origin>,
    pub(super) ticked: Vec<String>,
    pub(super) ticks_arrivals: bool,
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

    /// A field's name, after the collection's own label for it if there is one.
    pub(crate) fn labelled(&self, field: &str) -> String {
        self.status
            .labels
            .get(field)
            .map_or_else(|| field.to_owned(), |label| format!("{label} ({field})"))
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
            Some(first) => format!("sheet {}", Marker::of_record(first)),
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

    pub(super) fn ticked_identifiers(&self) -> Vec<String> {
        self.ticked_records()
            .map(|record| record.identifier().to_owned())
            .collect()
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
            loading: Task::default(),
            announcing: Task::default(),
            remembering: Task::default(),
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

    pub(crate) fn folder(&self) -> Option<Rc<Folder<P::Blob>>> {
        self.folder.borrow().clone()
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

    pub(crate) fn tick(
        self: &Rc<Self>,
        positions: impl IntoIterator<Item = usize>,
        is_ticked: bool,
    ) {
        let selection = &mut self.contents.borrow_mut().selection;
        selection.ticks_arrivals = false;
        selection.set(positions, is_ticked);
        self.remember_soon();
    }

    pub(crate) fn untick_all(self: &Rc<Self>) {
        let length = self.read().records().len();
        self.tick(0..length, false);
    }

    /// While the list is loading, ticks every record and each one that is still to come.
    pub(crate) fn tick_arrivals_too(&self) {
        let contents = &mut *self.contents.borrow_mut();
        if !contents.status.is_listed() {
            contents.selection.ticks_arrivals = true;
            contents
                .selection
                .set(0..contents.catalogue.records().len(), true);
        }
    }

    pub(crate) fn set_current(&self, position: usize) {
        self.contents.borrow_mut().selection.current = position;
    }

    pub(crate) fn forget_file_error(&self) {
        self.contents.borrow_mut().file_error = None;
    }

    pub(crate) async fn remember(&self) {
        let list = {
            let contents = self.read();
            RememberedList {
                origin: contents.origin.clone(),
                ticked: contents.ticked_identifiers(),
                ticks_arrivals: contents.selection.ticks_arrivals,
            }
        };
        remembered::keep(&self.context.platform, remembered::LIST, &list).await;
    }

    pub(super) fn tick_identifiers(&self, identifiers: &[String]) {
        let Contents {
            catalogue,
            selection,
            ..
        } = &mut *self.contents.borrow_mut();
        selection.set(
            identifiers
                .iter()
                .filter_map(|identifier| catalogue.position(identifier)),
            true,
        );
        self.context.changed();
    }

    pub(super) fn set_pictures(&self, pictures: Option<Rc<dyn Pictures<P>>>) {
        self.pictures.replace(pictures);
        self.contents.borrow_mut().editions.pictures += 1;
        self.context.changed();
    }

    /// Empties the list, which is now to be from `origin`.
    pub(super) fn reset(&self, origin: Option<Origin>) {
        self.remembering.cancel();
        self.set_pictures(None);
        let contents = &mut *self.contents.borrow_mut();
        if contents.origin != origin {
            contents.editions.origin += 1;
            // One collection's edits are not to be undone from another's screen.
            self.settings.forget_history();
        }
        contents.origin = origin;
        contents.catalogue = Catalogue::default();
        contents.selection.clear();
        contents.file_error = None;
        contents.editions.load += 1;
        contents.editions.positions += 1;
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
    pub(super) fn end_listing(&self, awaited: AwaitedDetails) {
        let contents = &mut *self.contents.borrow_mut();
        contents.status.awaited = Some(awaited);
        contents.selection.ticks_arrivals = false;
        self.announcing.cancel();
        self.announce(contents);
    }

    /// No more records will come. `end` gives the status its last word.
    pub(super) fn end_arrivals(self: &Rc<Self>, end: impl FnOnce(&mut Status)) {
        let contents = &mut *self.contents.borrow_mut();
        end(&mut contents.status);
        contents.selection.ticks_arrivals = false;
        self.announcing.cancel();
        self.announce(contents);
        self.remember_soon();
    }

    fn announce(&self, contents: &mut Contents) {
        contents.is_announcement_due = false;
        contents.editions.arrivals += 1;
        contents.editions.details = contents.catalogue.filled_in();
        self.context.changed();
    }

    fn remember_soon(self: &Rc<Self>) {
        let this = self.clone();
        self.remembering.start(&self.context, async move {
            this.context.platform.sleep(REMEMBER_AFTER).await;
            this.remember().await;
        });
    }
}

//! Keeps each list's ticks and sort order, so that they outlast another list, a reload and a second tab.

use std::collections::HashSet;
use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use vitrine_harvest::{Column, Record};
use vitrine_journal::Id;

use super::open_list::Contents;
use super::{OpenList, remembered};
use crate::command::TableColumn;
use crate::platform::{Area, Platform};

/// In local storage. It changes whenever ticks have been stored, which the browser tells the other tabs.
pub(crate) const TICKS_NEWS_KEY: &str = "vitrine.ticks";
const STORE_AFTER: Duration = Duration::from_millis(400);

/// A column, and whether it runs from the last to the first.
pub(crate) type Sort = Option<(TableColumn, bool)>;

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct StoredTicks {
    pub(super) ticked: Vec<String>,
    pub(super) ticks_arrivals: bool,
    pub(super) sort: Sort,
}

/// Ticks whose records have yet to come into the list.
#[derive(Default)]
pub(super) struct AwaitedTicks {
    identifiers: HashSet<String>,
    /// The cells of a sheet's rows, which stay the same when another column becomes the identifier.
    rows: HashSet<Id>,
}

impl Contents {
    /// What the list is to have ticked once it has been loaded again.
    pub(super) fn take_ticks(&mut self) -> AwaitedTicks {
        let mut ticks = std::mem::take(&mut self.awaited_ticks);
        if self.is_table() {
            ticks.rows.extend(self.ticked_records().map(cells));
        } else {
            ticks.identifiers.extend(
                self.ticked_records()
                    .map(|record| record.identifier().to_owned()),
            );
        }
        ticks
    }

    pub(super) fn stored_ticks(&self) -> StoredTicks {
        let ticked = self
            .ticked_records()
            .map(|record| record.identifier().to_owned());
        StoredTicks {
            ticked: ticked
                .chain(self.awaited_ticks.identifiers.iter().cloned())
                .collect(),
            ticks_arrivals: self.selection.ticks_arrivals,
            sort: self.sort,
        }
    }

    pub(super) fn await_ticks(
        &mut self,
        StoredTicks {
            ticked,
            ticks_arrivals,
            sort,
        }: StoredTicks,
    ) {
        self.awaited_ticks.identifiers.extend(ticked);
        self.selection.ticks_arrivals |= ticks_arrivals && !self.status.is_listed();
        self.sort = sort;
    }

    /// Ticks the awaited records that are in the list by now.
    pub(super) fn tick_arrived(&mut self) {
        let (awaited, mut positions) = (&mut self.awaited_ticks, Vec::new());
        awaited.identifiers.retain(|identifier| {
            let position = self.catalogue.position(identifier);
            positions.extend(position);
            position.is_none()
        });
        if !awaited.rows.is_empty() && !self.catalogue.records().is_empty() {
            let rows = std::mem::take(&mut awaited.rows);
            let records = self.catalogue.records().iter().enumerate();
            positions.extend(
                records
                    .filter(|(_, record)| rows.contains(&cells(record)))
                    .map(|(position, _)| position),
            );
        }
        self.selection.set(positions, true);
    }
}

impl<P: Platform> OpenList<P> {
    pub(crate) fn tick(
        self: &Rc<Self>,
        positions: impl IntoIterator<Item = usize>,
        is_ticked: bool,
    ) {
        let selection = &mut self.contents.borrow_mut().selection;
        selection.ticks_arrivals = false;
        selection.set(positions, is_ticked);
        self.store_ticks_soon();
    }

    pub(crate) fn untick_all(self: &Rc<Self>) {
        let length = self.read().records().len();
        self.contents.borrow_mut().awaited_ticks = AwaitedTicks::default();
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

    /// Upwards, then downwards, then as the source has them.
    pub(crate) fn sort_by(self: &Rc<Self>, column: TableColumn) {
        let sort = &mut self.contents.borrow_mut().sort;
        *sort = match *sort {
            Some((sorted, false)) if sorted == column => Some((column, true)),
            Some((sorted, true)) if sorted == column => None,
            _ => Some((column, false)),
        };
        self.store_ticks_soon();
    }

    /// Takes up what another tab has ticked in the same list, unless this one has ticks of its own to store.
    pub(crate) fn reread_ticks(self: &Rc<Self>) {
        let (this, key) = (self.clone(), self.read().key());
        self.context.spawn(async move {
            let Some(stored) = this.recall_ticks(&key).await else {
                return;
            };
            if this.read().key() == key && !this.are_ticks_unstored.get() {
                let contents = &mut *this.contents.borrow_mut();
                contents.awaited_ticks = AwaitedTicks::default();
                contents
                    .selection
                    .set(0..contents.catalogue.records().len(), false);
                contents.await_ticks(stored);
                contents.tick_arrived();
                this.context.changed();
            }
        });
    }

    pub(super) async fn recall_ticks(&self, key: &str) -> Option<StoredTicks> {
        self.recall(&remembered::ticks(key)).await
    }

    pub(super) fn store_ticks_soon(self: &Rc<Self>) {
        self.are_ticks_unstored.set(true);
        let this = self.clone();
        self.storing_ticks.start(&self.context, async move {
            this.context.platform.sleep(STORE_AFTER).await;
            this.store_ticks().await;
        });
    }

    /// It takes the ticks as they are now, so the list may be replaced before they have been written.
    pub(crate) fn store_ticks(self: &Rc<Self>) -> impl Future<Output = ()> + use<P> {
        let (this, list) = (self.clone(), self.read());
        let due = self
            .are_ticks_unstored
            .take()
            .then(|| (remembered::ticks(&list.key()), list.stored_ticks()));
        async move {
            if let Some((key, ticks)) = due
                && this.keep(&key, &ticks).await
            {
                // Where local storage is switched off, another tab sees them when it next opens the list.
                let _is_told = this.context.platform.set_item(
                    Area::Local,
                    TICKS_NEWS_KEY,
                    &this.context.new_id().to_string(),
                );
            }
        }
    }
}

fn cells(record: &Record) -> Id {
    Id::of_content(
        record
            .fields()
            .filter(|(field, _)| Column::is_field(field))
            .flat_map(|(field, cell)| [field, cell]),
    )
}

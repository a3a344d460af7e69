//! Keeps the journal in the database. Each write is a row of its own, so no tab overwrites another's.

use std::cell::{Ref, RefCell};
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use futures_util::lock::Mutex;
use serde::{Deserialize, Serialize};
use vitrine_journal::{FormatError, Id, Journal, Packet};
use vitrine_publish::decided::{Deed, InForce};

use super::rows::{self, ENTRIES_IN_A_ROW, Head, Index, Rows, Single, Source};
use crate::base::{Context, Slices};
use crate::platform::{Area, DatabaseError, Platform, Write};

/// In local storage. It changes with each write, which the browser tells the other tabs.
pub(crate) const NEWS_KEY: &str = "vitrine.journal";
/// In session storage: what the database does not have yet, a packet to a line.
const UNSAVED_KEY: &str = "vitrine.unsaved";
/// Session storage would not hold many more.
const MOST_KEPT_FOR_THE_TAB: usize = 5_000;
/// Start-up writes a new index once it has had to read so many rows beside the old.
const ROWS_BESIDE_INDEX: usize = 40;

pub(super) struct Log<P> {
    context: Rc<Context<P>>,
    pub(super) in_force: InForce,
    state: RefCell<LogState>,
    /// One piece of work on the database at a time.
    turn: Mutex<()>,
}

#[derive(Default)]
pub(super) struct LogState {
    /// The rows that the journal in memory accounts for.
    pub(super) rows: BTreeMap<String, Head>,
    /// Of those, the ones that only the index has stood for.
    unread: BTreeSet<String>,
    pub(super) damaged: BTreeMap<String, FormatError>,
    pub(super) unsaved: Vec<Unsaved>,
    pub(super) backed_up: BackedUp,
    /// All that is unsaved is in session storage, and so outlasts a reload.
    pub(super) is_kept_for_the_tab: bool,
    pub(super) read_error: Option<DatabaseError>,
    pub(super) write_error: Option<DatabaseError>,
    /// Why something that only saves work later could not be stored.
    pub(super) note_error: Option<DatabaseError>,
    /// Rows have gone that were there, as when the site's data is cleared.
    pub(super) was_cleared: bool,
}

#[derive(Clone)]
pub(super) struct Unsaved {
    pub(super) row: String,
    pub(super) head: Head,
    entries: Vec<Id>,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct BackedUp {
    pub(super) rows: BTreeSet<String>,
}

/// How many erased entries have been blanked in the rows.
#[derive(Default, Serialize, Deserialize)]
struct Scrubbed {
    erasures: usize,
}

impl<P: Platform> Log<P> {
    pub(super) fn new(context: &Rc<Context<P>>) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            in_force: InForce::default(),
            state: RefCell::default(),
            turn: Mutex::default(),
        })
    }

    pub(super) fn state(&self) -> Ref<'_, LogState> {
        self.state.borrow()
    }

    pub(super) fn rows(&self) -> Rows<'_, P> {
        Rows(&self.context.platform)
    }

    /// Reads the index, the rows that are newer, and what this tab had not saved before a reload.
    pub(super) async fn load(&self) {
        let unsaved = self
            .context
            .platform
            .item(Area::Session, UNSAVED_KEY)
            .unwrap_or_default();
        // If it cannot be read, neither can the rows, and that is reported.
        if let Ok(Some((index, parts))) = self.rows().index().await {
            self.take_index(index, parts).await;
        }
        self.read_new_rows().await;
        for line in unsaved.lines() {
            match Packet::decode(line) {
                Ok(packet) => _ = self.add(packet, Source::Here),
                Err(_) => self.keep_unreadable(line).await,
            }
        }
    }

    /// Stores it as a row, where it is reported as damaged, and goes into backups.
    async fn keep_unreadable(&self, packet: &str) {
        let row = Id::of_content([packet]).to_string();
        let writes = vec![
            rows::set_head(&row, Head::default()),
            rows::set_text(&row, packet.to_owned()),
        ];
        self.note_outcome(self.write_and_tell(writes).await);
        self.read_new_rows().await;
    }

    pub(super) fn note_outcome(&self, outcome: Result<(), DatabaseError>) {
        if let Err(error) = outcome {
            self.state.borrow_mut().note_error = Some(error);
            self.context.changed();
        }
    }

    pub(super) fn forget_note_error(&self) {
        self.state.borrow_mut().note_error = None;
    }

    /// Merges the packet at once, and gives the entries that were new. [`Self::save`] then stores those.
    pub(super) fn add(&self, packet: Packet, source: Source) -> Vec<Id> {
        self.settle_draft();
        let added = self
            .in_force
            .change_journal(|journal| journal.merge(packet));
        self.queue(&added, source);
        self.keep_for_the_tab();
        self.context.changed();
        added
    }

    /// What is being typed saw none of what is about to be merged, so it becomes an entry first.
    pub(super) fn settle_draft(&self) {
        let draft = self.in_force.set_draft(Packet::default());
        if !draft.is_empty() {
            self.add(draft, Source::Here);
        }
    }

    /// Session storage is written at once, so not even a reload in the next moment loses anything.
    pub(super) fn keep_for_the_tab(&self) {
        let (platform, state) = (&self.context.platform, &mut *self.state.borrow_mut());
        let unsaved = Vec::from_iter(
            state
                .unsaved
                .iter()
                .flat_map(|row| &row.entries)
                .take(MOST_KEPT_FOR_THE_TAB + 1),
        );
        let draft = self.in_force.draft();
        state.is_kept_for_the_tab = if unsaved.is_empty() && draft.is_empty() {
            platform.remove_item(Area::Session, UNSAVED_KEY);
            true
        } else {
            unsaved.len() <= MOST_KEPT_FOR_THE_TAB && {
                let packet = self.in_force.journal().packet(unsaved.into_iter().copied());
                platform.set_item(
                    Area::Session,
                    UNSAVED_KEY,
                    &[packet.encode(), draft.encode()].join("\n"),
                )
            }
        };
    }

    /// Returns once all that has been added is on disk, or none of what was not.
    pub(super) async fn save(&self) -> Result<(), DatabaseError> {
        let _turn = self.turn.lock().await;
        let saved = async {
            self.write_unsaved().await?;
            self.scrub().await
        };
        let saved = saved.await;
        if self.state().write_error != saved.clone().err() {
            self.state.borrow_mut().write_error = saved.clone().err();
            self.context.changed();
        }
        saved
    }

    /// Takes up what other tabs have written.
    pub(super) async fn read_new_rows(&self) {
        let _turn = self.turn.lock().await;
        let read = async {
            let backed_up = self
                .rows()
                .single(Single::BackedUp)
                .await?
                .unwrap_or_default();
            let heads = BTreeMap::from_iter(self.rows().heads().await?);
            {
                let state = &mut *self.state.borrow_mut();
                state.damaged.retain(|row, _| heads.contains_key(row));
                state.was_cleared |= state.rows.keys().any(|row| !heads.contains_key(row));
                state.backed_up = backed_up;
            }
            for (row, head) in heads {
                if self.state().damaged.contains_key(&row) {
                    continue;
                }
                let is_known = self.state().rows.contains_key(&row);
                if is_known || self.read_row(&row).await? {
                    self.state.borrow_mut().rows.insert(row, head);
                }
            }
            Ok(())
        };
        let error = read.await.err();
        self.state.borrow_mut().read_error = error;
        self.context.changed();
    }

    /// Reads the entries that have been replaced, too.
    pub(super) async fn read_history(&self) -> Result<(), DatabaseError> {
        let _turn = self.turn.lock().await;
        let unread = self.state().unread.clone();
        for row in unread {
            self.read_row(&row).await?;
            self.state.borrow_mut().unread.remove(&row);
        }
        self.context.changed();
        Ok(())
    }

    /// Spares the next start-up the rows that this one has read.
    pub(super) async fn renew_index(&self) -> Result<(), DatabaseError> {
        let _turn = self.turn.lock().await;
        let (index, in_force, erasures) = {
            let (state, journal) = (self.state(), self.in_force.journal());
            let is_sound =
                state.unsaved.is_empty() && state.read_error.is_none() && !state.was_cleared;
            if !is_sound || state.rows.len() < state.unread.len() + ROWS_BESIDE_INDEX {
                return Ok(());
            }
            let in_force = Vec::from_iter(journal.all_in_force());
            let covers = state.rows.keys().cloned().collect();
            let index = Index {
                covers,
                past: journal.past(),
                parts: in_force.len().div_ceil(ENTRIES_IN_A_ROW),
            };
            (index, in_force, journal.erasures())
        };
        let parts = self.encode(&in_force).await;
        if self.in_force.journal().erasures() != erasures {
            return Ok(());
        }
        self.rows().write(rows::set_index(&index, parts)).await
    }

    /// These entries as packets of a size that is quick to read.
    pub(super) async fn encode(&self, entries: &[Id]) -> Vec<String> {
        let (mut packets, mut slices) = (Vec::new(), Slices::new(&self.context.platform));
        for entries in entries.chunks(ENTRIES_IN_A_ROW) {
            packets.push(
                self.in_force
                    .journal()
                    .packet(entries.iter().copied())
                    .encode(),
            );
            slices.pause().await;
        }
        packets
    }

    /// The packets that could not be read, or were put aside.
    pub(super) async fn unreadable_rows(&self) -> Result<Vec<String>, DatabaseError> {
        let packets = self.rows().all_texts().await?.into_iter();
        Ok(packets
            .filter(|(row, _)| !self.state().rows.contains_key(row))
            .map(|(_, text)| text)
            .collect())
    }

    pub(super) async fn note_backed_up(&self, rows: BTreeSet<String>) -> Result<(), DatabaseError> {
        let backed_up = BackedUp { rows };
        let write = Single::BackedUp.set(&backed_up);
        self.state.borrow_mut().backed_up = backed_up;
        self.write_and_tell(vec![write]).await
    }

    /// The rows that cannot be read stay in the database, and in backups, and are no longer waited for.
    pub(super) async fn put_damaged_aside(&self) -> Result<(), DatabaseError> {
        let writes = Vec::from_iter(self.state().damaged.keys().map(|row| rows::put_aside(row)));
        self.write_and_tell(writes).await?;
        self.state.borrow_mut().damaged.clear();
        Ok(())
    }

    /// After the database was cleared, has the next save write all that this tab still holds.
    pub(super) fn queue_everything(&self) {
        self.state.take();
        self.queue(&self.in_force.journal().all(), Source::Here);
    }

    pub(super) async fn write_and_tell(&self, writes: Vec<Write>) -> Result<(), DatabaseError> {
        self.rows().write(writes).await?;
        // Where local storage is switched off, other tabs catch up before they next act on Flickr.
        let _is_told = self.context.platform.set_item(
            Area::Local,
            NEWS_KEY,
            &self.context.new_id().to_string(),
        );
        self.context.changed();
        Ok(())
    }

    async fn take_index(&self, index: Index, parts: Vec<String>) {
        let (mut journal, mut slices) = (
            Journal::after(index.past),
            Slices::new(&self.context.platform),
        );
        for part in parts {
            let Ok(packet) = Packet::decode(&part) else {
                return;
            };
            journal.merge(packet);
            slices.pause().await;
        }
        self.in_force.change_journal(|empty| *empty = journal);
        let state = &mut *self.state.borrow_mut();
        state.rows = index
            .covers
            .iter()
            .map(|row| (row.clone(), Head::default()))
            .collect();
        state.unread = index.covers.into_iter().collect();
    }

    /// Tells whether it could be read.
    async fn read_row(&self, row: &str) -> Result<bool, DatabaseError> {
        match self.rows().packet(row).await? {
            Ok(packet) => {
                self.settle_draft();
                self.in_force
                    .change_journal(|journal| journal.merge(packet));
                Ok(true)
            }
            Err(error) => {
                let state = &mut *self.state.borrow_mut();
                state.rows.remove(row);
                state.damaged.insert(row.to_owned(), error);
                Ok(false)
            }
        }
    }

    fn queue(&self, entries: &[Id], source: Source) {
        let journal = self.in_force.journal();
        let is_decision = |id: &&Id| {
            let action = journal
                .entry(**id)
                .and_then(|entry| journal.action(entry.action));
            action.is_some_and(|action| action.kind.parse() != Ok(Deed::Note))
        };
        for entries in entries.chunks(ENTRIES_IN_A_ROW) {
            self.state.borrow_mut().unsaved.push(Unsaved {
                row: format!(
                    "{:015}-{}",
                    self.context.platform.now().0,
                    self.context.new_id()
                ),
                head: Head {
                    decisions: entries.iter().filter(is_decision).count(),
                    source,
                },
                entries: entries.to_vec(),
            });
        }
    }

    /// One transaction takes all, so that an action is never stored in part.
    async fn write_unsaved(&self) -> Result<(), DatabaseError> {
        let unsaved = self.state().unsaved.clone();
        if unsaved.is_empty() {
            return Ok(());
        }
        let (mut writes, mut slices) = (Vec::new(), Slices::new(&self.context.platform));
        for Unsaved { row, head, entries } in &unsaved {
            let packet = self.in_force.journal().packet(entries.iter().copied());
            writes.extend([rows::set_head(row, *head), rows::set_packet(row, &packet)]);
            slices.pause().await;
        }
        self.write_and_tell(writes).await?;
        {
            let state = &mut *self.state.borrow_mut();
            state.rows.extend(
                unsaved
                    .into_iter()
                    .map(|unsaved| (unsaved.row, unsaved.head)),
            );
            state
                .unsaved
                .retain(|unsaved| !state.rows.contains_key(&unsaved.row));
        }
        self.keep_for_the_tab();
        Ok(())
    }

    /// Blanks in the rows what has been erased since this was last done.
    async fn scrub(&self) -> Result<(), DatabaseError> {
        let erasures = self.in_force.journal().erasures();
        if erasures == 0
            || self
                .rows()
                .single(Single::Scrubbed)
                .await?
                .is_some_and(|done: Scrubbed| done.erasures >= erasures)
        {
            return Ok(());
        }
        let mut writes = vec![
            rows::clear_index(),
            Single::Scrubbed.set(&Scrubbed { erasures }),
        ];
        for (row, _) in self.rows().heads().await? {
            if let Ok(mut packet) = self.rows().packet(&row).await?
                && self.in_force.journal().scrub(&mut packet)
            {
                writes.push(rows::set_packet(&row, &packet));
            }
        }
        self.rows().write(writes).await
    }
}

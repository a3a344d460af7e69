//! Decisions that come from a file or an earlier release, and those that go into a backup.

use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use vitrine_journal::{Id, Packet};
use vitrine_publish::decided::{Decision, Deed};

use super::rows::Source;
use super::{Decided, by_subject};
use crate::platform::{DatabaseError, Platform};

/// The whole journal, and the rows that a backup of it stands for.
pub(crate) struct JournalCopy {
    pub(crate) packets: Vec<String>,
    /// The rows that are damaged or from a newer release, as they are stored.
    pub(crate) unreadable: Vec<String>,
    rows: BTreeSet<String>,
}

impl<P: Platform> Decided<P> {
    /// Takes in decisions that were made where no journal was kept, and gives the ids of those that are new. One that
    /// the journal has ever held adds nothing, and one that differs from what is in force makes a conflict.
    /// `own` are this user's decisions that go with them, as one action.
    pub(crate) async fn take_in(
        self: &Rc<Self>,
        (deed, about): (Deed, &str),
        mut decisions: Vec<Decision>,
        own: Vec<Decision>,
    ) -> Result<(Id, Vec<Id>), DatabaseError> {
        if !decisions.is_empty() {
            self.log.read_history().await?;
            self.drop_known(&mut decisions);
        }
        self.log.settle_draft();
        let action = self.action(deed, about);
        let own = self
            .in_force()
            .journal()
            .draft(action.clone(), by_subject(own));
        let has_own = !self.log.add(own, Source::Here).is_empty();
        let added = self.log.add(
            Packet::derived(action.clone(), by_subject(decisions)),
            Source::Here,
        );
        if deed == Deed::Import && (has_own || !added.is_empty()) {
            self.recent.borrow_mut().push(action.id);
        }
        self.save_soon();
        Ok((action.id, added))
    }

    /// Merges part of a backup, and gives the entries that were new.
    pub(crate) fn restore(self: &Rc<Self>, packet: Packet) -> Vec<Id> {
        self.save_soon();
        self.log.add(packet, Source::Backup)
    }

    /// How many decisions were made in this browser, and are neither in a backup nor in the team folder.
    pub(crate) fn in_no_backup(&self) -> usize {
        let (log, team) = (self.log.state(), self.team.status());
        let rows = log.rows.iter().chain(
            log.unsaved
                .iter()
                .map(|unsaved| (&unsaved.row, &unsaved.head)),
        );
        rows.filter(|(row, head)| {
            head.source == Source::Here
                && !log.backed_up.rows.contains(*row)
                && !team.shared.contains(*row)
        })
        .map(|(_, head)| head.decisions)
        .sum()
    }

    /// What cannot be read from storage is left out, so a backup can be made whatever has gone wrong there.
    pub(crate) async fn copy(&self) -> JournalCopy {
        self.catch_up().await;
        let is_whole = self.log.read_history().await.is_ok();
        let (entries, rows) = {
            let log = self.log.state();
            let stored = log.rows.keys().filter(|_| is_whole);
            (
                self.in_force().journal().all(),
                stored
                    .chain(log.unsaved.iter().map(|unsaved| &unsaved.row))
                    .cloned()
                    .collect(),
            )
        };
        JournalCopy {
            unreadable: self.log.unreadable_rows().await.unwrap_or_default(),
            packets: self.log.encode(&entries).await,
            rows,
        }
    }

    pub(crate) async fn note_backed_up(&self, copy: JournalCopy) {
        self.note_outcome(self.log.note_backed_up(copy.rows).await);
    }

    fn drop_known(&self, decisions: &mut Vec<Decision>) {
        let (in_force, mut held) = (self.in_force(), HashMap::<_, Vec<_>>::new());
        let journal = in_force.journal();
        for entry in journal.all().into_iter().filter_map(|id| journal.entry(id)) {
            held.entry(&entry.subject).or_default().push(&entry.value);
        }
        decisions.retain(|(topic, value)| {
            let earlier = held.get(&topic.subject()).into_iter().flatten().copied();
            let present = in_force.values(topic);
            !journal.has_erased(&topic.subject(), value)
                && !earlier
                    .chain(&present)
                    .any(|other| topic.agrees(other, value))
        });
    }
}

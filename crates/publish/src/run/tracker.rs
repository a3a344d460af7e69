//! Judges uploads whose replies were not read. Absence from a list proves nothing by itself.

use std::collections::HashMap;
use std::time::Duration;

use crate::Marker;
use crate::clock::{FlickrTime, LocalTime};
use crate::ledger::Doubt;

/// The most uploads that may be unaccounted for at once.
const WINDOW: usize = 40;
/// So many overdue uploads in a row mean that Flickr has stopped taking them.
const CEASED: usize = 10;
/// For Flickr's servers not all having the same time.
const MARGIN: Duration = Duration::from_secs(60);
/// A listing delay that seems longer is taken to be time asleep or offline.
const LONGEST_DELAY: Duration = Duration::from_secs(300);

/// Lasts for one run. Nothing in it is stored.
#[derive(Debug, Default)]
pub(super) struct UploadTracker {
    pending: Vec<Pending>,
    /// The number and starting time of each first attempt that has not been seen in a list.
    unlisted: HashMap<Marker, (u64, LocalTime)>,
    /// The numbers of uploads that have been seen, and at most how long each took to be listed.
    witnesses: Vec<(u64, Duration)>,
    count: u64,
    /// A reply was read or an upload was seen, so sending is known to work.
    trusted: bool,
    /// Any upload from now on is dated after this.
    after: FlickrTime,
    /// Uploads that ended in doubt since the last look began.
    fresh: usize,
}

#[derive(Debug, Clone, Copy)]
struct Pending {
    marker: Marker,
    doubt: Doubt,
    /// From 1 in the order of sending; 0 for an upload of an earlier run.
    number: u64,
    ended: LocalTime,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Verdict {
    /// A later upload is listed and the waiting time has passed.
    pub(super) lost: Vec<(Marker, Doubt)>,
    /// Overdue, with no later upload to compare them with.
    pub(super) unconfirmed: Vec<(Marker, Doubt)>,
}

impl UploadTracker {
    pub(super) fn new(after: FlickrTime) -> Self {
        Self {
            after,
            ..Self::default()
        }
    }

    pub(super) fn after(&self) -> FlickrTime {
        self.after
    }

    /// The upload date from which a list must start to hold every pending upload, if there is any.
    pub(super) fn floor(&self) -> Option<FlickrTime> {
        self.pending.iter().map(|pending| pending.doubt.after).min()
    }

    pub(super) fn fresh(&self) -> usize {
        self.fresh
    }

    /// Whether another upload may start beside the `sending` that are under way.
    pub(super) fn has_room(&self, sending: usize) -> bool {
        let unaccounted = sending + self.trailing().filter(|pending| pending.number > 0).count();
        unaccounted < if self.trusted { WINDOW } else { 1 }
    }

    /// Gives the upload its number.
    pub(super) fn sending(&mut self, marker: Marker, doubt: Doubt, now: LocalTime) -> u64 {
        self.count += 1;
        // Were a repeated upload seen, it might be the first attempt turning up late.
        if doubt.attempts == 1 {
            self.unlisted.insert(marker, (self.count, now));
        }
        self.count
    }

    pub(super) fn reply_was_read(&mut self) {
        self.trusted = true;
    }

    pub(super) fn in_doubt(&mut self, marker: Marker, doubt: Doubt, number: u64, now: LocalTime) {
        self.pending.push(Pending {
            marker,
            doubt,
            number,
            ended: now,
        });
        self.fresh += 1;
    }

    /// An earlier run's request is taken to have ended only now.
    pub(super) fn inherit(&mut self, marker: Marker, doubt: Doubt, now: LocalTime) {
        self.pending.push(Pending {
            marker,
            doubt,
            number: 0,
            ended: now,
        });
    }

    pub(super) fn looking(&mut self) {
        self.fresh = 0;
    }

    pub(super) fn seen(
        &mut self,
        marker: Option<Marker>,
        uploaded: Option<FlickrTime>,
        now: LocalTime,
    ) {
        self.after = self.after.max(uploaded.unwrap_or_default() - MARGIN);
        let Some(marker) = marker else { return };
        if let Some(at) = self
            .pending
            .iter()
            .position(|pending| pending.marker == marker)
        {
            self.trusted |= self.pending.remove(at).number > 0;
        }
        if let Some((number, started)) = self.unlisted.remove(&marker) {
            let delay = now.since(started).min(LONGEST_DELAY);
            self.trusted = true;
            self.witnesses
                .retain(|witness| witness.0 > number || witness.1 < delay);
            self.witnesses.push((number, delay));
        }
    }

    /// Judges what is still pending after a whole list that was begun at `began`.
    /// `stuck` says that no upload is under way or can start, so no new witness will come.
    pub(super) fn judge(
        &mut self,
        began: LocalTime,
        waiting_time: Duration,
        stuck: bool,
    ) -> Verdict {
        let is_overdue =
            |pending: &Pending, delay: Duration| began >= pending.ended + waiting_time + delay;
        let usual = self.delay_after(0).unwrap_or_default();
        let overdue: Vec<&Pending> = self
            .trailing()
            .filter(|pending| is_overdue(pending, usual))
            .collect();
        let has_ceased = overdue.iter().filter(|pending| pending.number > 0).count() >= CEASED;
        let give_up = has_ceased || stuck && overdue.len() == self.trailing().count();
        let mut verdict = Verdict::default();
        for pending in std::mem::take(&mut self.pending) {
            match self.delay_after(pending.number) {
                Some(delay) if is_overdue(&pending, delay) => {
                    verdict.lost.push((pending.marker, pending.doubt))
                }
                None if give_up && is_overdue(&pending, usual) => {
                    verdict.unconfirmed.push((pending.marker, pending.doubt))
                }
                _ => self.pending.push(pending),
            }
        }
        verdict
    }

    /// Pending uploads after which none has been seen.
    fn trailing(&self) -> impl Iterator<Item = &Pending> {
        self.pending
            .iter()
            .filter(|pending| self.delay_after(pending.number).is_none())
    }

    /// The shortest time in which an upload later than `number` came to be listed.
    fn delay_after(&self, number: u64) -> Option<Duration> {
        self.witnesses
            .iter()
            .filter(|witness| witness.0 > number)
            .map(|witness| witness.1)
            .min()
    }
}

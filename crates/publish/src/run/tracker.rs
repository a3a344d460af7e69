//! Decides which uploads with unread replies were lost. Absence from a list proves nothing by itself.

use std::collections::HashMap;
use std::time::Duration;

use crate::Marker;
use crate::clock::{FlickrTime, SteadyTime};
use crate::ledger::Doubt;

/// The most uploads that may be unaccounted for at once.
const MAX_UNACCOUNTED: usize = 40;
/// So many overdue uploads in a row mean that Flickr has stopped taking them.
const MAX_OVERDUE: usize = 10;
/// Flickr's servers do not all have the same time, so upload dates are moved back by this much.
const CLOCK_MARGIN: Duration = Duration::from_secs(60);
/// A listing delay that seems longer is taken to be time asleep or offline.
const LONGEST_DELAY: Duration = Duration::from_secs(300);

/// The uploads of one run that have yet to be seen in a list. Nothing here is stored.
#[derive(Debug, Clone, Default)]
pub(super) struct UploadTracker {
    pending: Vec<Pending>,
    /// The number and starting time of each first attempt that has not been seen in a list.
    unlisted: HashMap<Marker, (u64, SteadyTime)>,
    /// Uploads that have been seen. Each is evidence that earlier ones should be listed by now too.
    listed: Vec<ListedUpload>,
    last_number: u64,
    /// A reply was read or an upload was seen, so sending is known to work.
    sending_works: bool,
    /// Any upload from now on is dated after this.
    after: FlickrTime,
    /// Uploads that ended in doubt since the last list began.
    pending_since_list: usize,
    /// Those that ended in doubt before the list that is being read.
    pending_before_list: usize,
    /// How many uploads in a row Flickr has answered with an error that leaves them in doubt.
    errors_in_a_row: u32,
}

#[derive(Debug, Clone, Copy)]
struct Pending {
    marker: Marker,
    doubt: Doubt,
    /// From 1 in the order of sending; 0 for an upload of an earlier run.
    number: u64,
    ended: SteadyTime,
    /// An error, an outage or an earlier run explains why it may be missing, so it does not hold up later uploads.
    is_excused: bool,
}

#[derive(Debug, Clone, Copy)]
struct ListedUpload {
    number: u64,
    /// At most how long the upload took to be listed.
    delay: Duration,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct OverdueUploads {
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
    pub(super) fn earliest_pending(&self) -> Option<FlickrTime> {
        self.pending.iter().map(|pending| pending.doubt.after).min()
    }

    pub(super) fn pending_since_list(&self) -> usize {
        self.pending_since_list
    }

    /// Whether another upload may start beside the `sending` that are under way.
    pub(super) fn has_room(&self, sending: usize) -> bool {
        let unaccounted = sending
            + self
                .without_later_listed()
                .filter(|pending| !pending.is_excused)
                .count();
        unaccounted
            < if self.sending_works {
                MAX_UNACCOUNTED
            } else {
                1
            }
    }

    /// Gives the upload its number.
    pub(super) fn begin_upload(&mut self, marker: Marker, doubt: Doubt, now: SteadyTime) -> u64 {
        self.last_number += 1;
        // Were a repeated upload seen, it might be the first attempt turning up late.
        if doubt.attempts == 1 {
            self.unlisted.insert(marker, (self.last_number, now));
        }
        self.last_number
    }

    /// Flickr has clearly taken or refused an upload.
    pub(super) fn note_sending_works(&mut self) {
        self.sending_works = true;
        self.errors_in_a_row = 0;
    }

    /// Flickr has answered this upload with an error. Uploads go one at a time until one gets through.
    pub(super) fn note_error_reply(&mut self, marker: Marker) {
        self.sending_works = false;
        self.errors_in_a_row += 1;
        for pending in &mut self.pending {
            pending.is_excused |= pending.marker == marker;
        }
    }

    pub(super) fn errors_in_a_row(&self) -> u32 {
        self.errors_in_a_row
    }

    /// After an outage, what is missing gets its waiting time afresh, once.
    pub(super) fn excuse_all(&mut self, now: SteadyTime) {
        for pending in self
            .pending
            .iter_mut()
            .filter(|pending| !pending.is_excused)
        {
            (pending.is_excused, pending.ended) = (true, now);
        }
    }

    /// Whether Flickr has given a list since each upload in doubt ended.
    pub(super) fn has_listed_since_last_doubt(&self) -> bool {
        self.pending.is_empty() || self.pending_since_list + self.pending_before_list == 0
    }

    pub(super) fn add_pending(
        &mut self,
        marker: Marker,
        doubt: Doubt,
        number: u64,
        now: SteadyTime,
    ) {
        self.pending.push(Pending {
            marker,
            doubt,
            number,
            ended: now,
            is_excused: false,
        });
        self.pending_since_list += 1;
    }

    /// Tracks an upload of an earlier run. Its request is taken to have ended only now.
    pub(super) fn inherit(&mut self, marker: Marker, doubt: Doubt, now: SteadyTime) {
        self.pending.push(Pending {
            marker,
            doubt,
            number: 0,
            ended: now,
            is_excused: true,
        });
    }

    pub(super) fn begin_list(&mut self) {
        self.pending_before_list += std::mem::take(&mut self.pending_since_list);
    }

    pub(super) fn end_list(&mut self) {
        self.pending_before_list = 0;
    }

    /// Gives the time since the upload began, if it is one of this run's that had not been listed before.
    pub(super) fn note_listed(
        &mut self,
        marker: Option<Marker>,
        uploaded: Option<FlickrTime>,
        now: SteadyTime,
    ) -> Option<Duration> {
        self.after = self.after.max(uploaded.unwrap_or_default() - CLOCK_MARGIN);
        let marker = marker?;
        if let Some(at) = self
            .pending
            .iter()
            .position(|pending| pending.marker == marker)
        {
            self.sending_works |= self.pending.remove(at).number > 0;
        }
        let (number, started) = self.unlisted.remove(&marker)?;
        let delay = now.since(started).min(LONGEST_DELAY);
        self.note_sending_works();
        self.listed
            .retain(|upload| upload.number > number || upload.delay < delay);
        self.listed.push(ListedUpload { number, delay });
        Some(now.since(started))
    }

    /// Removes and gives the uploads that are overdue after a whole list that was begun at `began`.
    /// `stuck` says that no upload is under way or can start, so no later upload will be listed.
    pub(super) fn take_overdue(
        &mut self,
        began: SteadyTime,
        waiting_time: Duration,
        stuck: bool,
    ) -> OverdueUploads {
        let is_overdue =
            |pending: &Pending, delay: Duration| began >= pending.ended + waiting_time + delay;
        let usual_delay = self.delay_after(0).unwrap_or_default();
        let overdue: Vec<&Pending> = self
            .without_later_listed()
            .filter(|pending| is_overdue(pending, usual_delay))
            .collect();
        let stopped_appearing =
            overdue.iter().filter(|pending| !pending.is_excused).count() >= MAX_OVERDUE;
        let give_up =
            stopped_appearing || stuck && overdue.len() == self.without_later_listed().count();
        let mut result = OverdueUploads::default();
        for pending in std::mem::take(&mut self.pending) {
            match self.delay_after(pending.number) {
                Some(delay) if is_overdue(&pending, delay) => {
                    result.lost.push((pending.marker, pending.doubt))
                }
                None if give_up && is_overdue(&pending, usual_delay) => {
                    result.unconfirmed.push((pending.marker, pending.doubt))
                }
                _ => self.pending.push(pending),
            }
        }
        result
    }

    /// Pending uploads for which no later upload has been listed.
    fn without_later_listed(&self) -> impl Iterator<Item = &Pending> {
        self.pending
            .iter()
            .filter(|pending| self.delay_after(pending.number).is_none())
    }

    /// The shortest time in which an upload later than `number` came to be listed.
    fn delay_after(&self, number: u64) -> Option<Duration> {
        self.listed
            .iter()
            .filter(|upload| upload.number > number)
            .map(|upload| upload.delay)
            .min()
    }
}

//! Whether this run may upload, given that another browser may be uploading to the same account.
//!
//! Browsers share nothing but Flickr's list, so a run begins with one upload, its *probe*, and then reads the list.
//! If no other run's photo has come meanwhile, it leads. Of two runs, the later always sees the earlier. A run that
//! sees another waits for a random time, and probes again once nothing more comes. So of two that see each other, one
//! soon leads. The other stops if they have records in common, and otherwise waits its turn.
//!
//! A run of 8 uploads or fewer does not look, since that would add much to its calls, so at most those can be doubled.

use std::collections::{HashMap, HashSet};
use std::time::Duration;

use vitrine_flickr::PhotoId;

use crate::clock::SteadyTime;
use crate::marker::Marker;
use crate::savings::UPLOADS_PER_LIST;

/// A run with no more uploads than this does not probe, since that would add much to its time and its calls.
const FEW_UPLOADS: usize = 8;
/// So many uploads by others are more than their probes.
const SIGN_OF_A_LEADER: usize = 4;
/// A leader that has neither sent nor listed for this long may have been taken for finished.
const LEAD_LASTS: Duration = Duration::from_secs(60);
/// A reply that takes longer than this may never come.
const REPLY_WITHIN: Duration = Duration::from_secs(10);

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Stage {
    /// The run is too small to take turns.
    #[default]
    Unwatched,
    MayProbe,
    Probing,
    /// The probe with this marker has been sent, and a list will decide.
    Probed(Marker),
    Leading,
    /// It led, and has seen another run lead too.
    GivingWay,
    /// It led, and then did nothing for a long time.
    Lapsed,
    Waiting,
}

/// Nothing here is stored.
#[derive(Debug, Default)]
pub(super) struct Turns {
    pub(super) stage: Stage,
    /// When each upload that is under way began.
    under_way: HashMap<Marker, SteadyTime>,
    /// This run's uploads, each with its id if the reply was read.
    sent: HashMap<Marker, Option<PhotoId>>,
    listed: HashSet<PhotoId>,
    /// How many uploads by others have been listed since the count was last begun.
    by_others: usize,
    /// One of those was of a record in this job.
    overlaps: bool,
    /// Uploads whose replies were read since the last list began. The others are listed in any case.
    since_list: usize,
    last_active: SteadyTime,
}

impl Turns {
    /// Called after the run's first list, whose photos came before it.
    pub(super) fn begin(&mut self, uploads: usize, now: SteadyTime) {
        self.last_active = now;
        if uploads > FEW_UPLOADS {
            self.allow_probe();
        }
    }

    pub(super) fn allow_probe(&mut self) {
        self.count_afresh();
        self.stage = Stage::MayProbe;
    }

    pub(super) fn count_afresh(&mut self) {
        (self.by_others, self.overlaps) = (0, false);
    }

    /// Tells whether the lead has lapsed just now.
    pub(super) fn lapse_if_idle(&mut self, now: SteadyTime) -> bool {
        let is_idle = self.under_way.is_empty() && now.since(self.last_active) > LEAD_LASTS;
        let lapses = self.stage == Stage::Leading && is_idle;
        if lapses {
            self.stage = Stage::Lapsed;
        }
        lapses
    }

    pub(super) fn may_upload(&self) -> bool {
        self.leads() || self.stage == Stage::MayProbe
    }

    pub(super) fn leads(&self) -> bool {
        matches!(self.stage, Stage::Unwatched | Stage::Leading)
    }

    pub(super) fn begin_upload(&mut self, marker: Marker, now: SteadyTime) {
        self.under_way.insert(marker, now);
        if self.stage == Stage::MayProbe {
            self.stage = Stage::Probing;
        }
    }

    /// Flickr certainly does not have the photo.
    pub(super) fn cancel_upload(&mut self, marker: Marker) {
        self.under_way.remove(&marker);
        if self.stage == Stage::Probing {
            self.stage = Stage::MayProbe;
        }
    }

    pub(super) fn end_upload(&mut self, marker: Marker, id: Option<PhotoId>, now: SteadyTime) {
        self.under_way.remove(&marker);
        self.since_list += usize::from(id.is_some());
        self.sent.insert(marker, id);
        self.last_active = now;
        if self.stage == Stage::Probing {
            self.stage = Stage::Probed(marker);
        }
    }

    pub(super) fn is_sending(&self) -> bool {
        !self.under_way.is_empty()
    }

    pub(super) fn awaits_reply(&self, marker: Marker, now: SteadyTime) -> bool {
        let began = self.under_way.get(&marker);
        self.stage != Stage::Unwatched
            && began.is_some_and(|began| now.since(*began) < REPLY_WITHIN)
    }

    pub(super) fn sent(&self) -> &HashMap<Marker, Option<PhotoId>> {
        &self.sent
    }

    /// Whether enough has been uploaded for another look at the list. Any upload is, once there are no more.
    pub(super) fn is_list_due(&self, has_uploads: bool) -> bool {
        self.stage == Stage::Leading
            && self.since_list >= if has_uploads { UPLOADS_PER_LIST } else { 1 }
    }

    pub(super) fn begin_list(&mut self, now: SteadyTime) {
        (self.since_list, self.last_active) = (0, now);
    }

    /// Tells whether it is another's upload that had not been listed before.
    pub(super) fn note_listed(&mut self, photo: &PhotoId, is_own: bool, is_in_job: bool) -> bool {
        let is_news = self.listed.insert(photo.clone()) && !is_own;
        self.by_others += usize::from(is_news);
        self.overlaps |= is_news && is_in_job;
        is_news
    }

    pub(super) fn end_list(&mut self, by_others: usize) {
        if self.stage == Stage::Leading && by_others >= SIGN_OF_A_LEADER {
            self.stage = Stage::GivingWay;
        }
    }

    pub(super) fn has_listed(&self, photo: &PhotoId) -> bool {
        self.listed.contains(photo)
    }

    pub(super) fn by_others(&self) -> usize {
        self.by_others
    }

    /// Whether another run leads, and is publishing this job's records.
    pub(super) fn is_overtaken(&self) -> bool {
        self.overlaps && self.by_others >= SIGN_OF_A_LEADER
    }
}

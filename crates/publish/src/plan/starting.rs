//! What a job is given as it starts: its name, the way back, and the jobs of other collections.

use vitrine_journal::Value;

use super::PendingJob;
use crate::Holdings;
use crate::clock::LocalTime;
use crate::decided::{Decision, InForce, Topic, corrections_digest};
use crate::ledger::{Line, Section, Step};
use crate::reason::Reason;
use crate::reversal::{BatchNote, Reversal};

impl PendingJob {
    /// Notes what Flickr has now, by which the run notices later edits, and the job can be undone.
    pub fn remembering(mut self, id: String, account: Option<&Holdings>) -> Self {
        self.job.id = id;
        self.job.changes_known_until =
            account.and_then(|account| account.shown().filter_map(|held| held.updated).max());
        for (at, change) in self.entries.iter_mut().enumerate() {
            let Some(change) = change
                .as_mut()
                .filter(|_| matches!(self.job.lines[at], Line::Upload(_) | Line::Change(_)))
            else {
                continue;
            };
            let (entry, held) = (
                &change.entry,
                change.entry.id().and_then(|id| account?.photo(id)),
            );
            let reversal = Reversal::of(
                entry,
                change.recorded.as_ref(),
                held,
                self.job.options_at(at),
            );
            let work = &mut change.entry.work;
            work.reviewed = reversal.edits_back();
            work.was_undated = held.is_some_and(|held| held.photo.date_taken.is_none());
            work.reviewed_picture = held.and_then(|held| held.thumbnail.clone()).filter(|_| {
                work.steps
                    .iter()
                    .any(|step| matches!(step, Step::Replace(_)))
            });
            self.reversals.push(reversal);
        }
        self
    }

    /// For the receipt of a takedown.
    pub fn signed(mut self, by: String, why: String) -> Self {
        (self.job.by, self.job.why) = (by, why);
        self
    }

    /// What the journal is to keep of it, before anything is sent.
    pub fn notes(&self, account: String, now: LocalTime) -> Vec<Decision> {
        let (id, photos) = (self.job.id.clone(), self.reversals.len());
        let note = BatchNote {
            title: self.job.title.clone(),
            purpose: self.job.purpose,
            started: now,
            photos,
            album_looks: self.album_looks.clone(),
        };
        let notes = [
            (
                Topic::Changes { batch: id.clone() },
                Value::of(&self.reversals),
            ),
            (Topic::Batch { account, id }, Value::of(&note)),
        ];
        notes.into_iter().filter(|_| photos > 0).collect()
    }

    /// The corrections that have just been made to this record keep what Flickr has, so they hold no step up.
    pub fn note_corrected(
        &mut self,
        records: &std::collections::HashSet<String>,
        in_force: &InForce,
    ) {
        let digests = self
            .entries
            .iter_mut()
            .flatten()
            .filter_map(|change| change.entry.origin.corrections.as_mut());
        for digest in digests.filter(|digest| records.contains(&digest.record)) {
            *digest = corrections_digest(in_force, &digest.record);
        }
    }

    /// One job that does the work of both, each part with its own album and privacy.
    pub fn followed_by(mut self, next: Self) -> Self {
        let section = Section {
            first_line: self.job.lines.len(),
            options: next.job.options,
            grounds: next.job.grounds,
        };
        let places = std::collections::HashMap::<_, _>::from_iter(
            self.job
                .lines
                .iter()
                .zip(0..)
                .filter_map(|(line, at)| Some((line.marker()?, at))),
        );
        // An item may be in two sets of one repository. The first that changes it has it.
        let mut reversals = std::collections::HashMap::<_, _>::from_iter(
            next.reversals
                .into_iter()
                .map(|reversal| (reversal.marker, reversal)),
        );
        for (line, entry) in next.job.lines.into_iter().zip(next.entries) {
            if let Some(&at) = line.marker().and_then(|marker| places.get(&marker)) {
                match (&self.job.lines[at], &line, self.entries[at].as_ref()) {
                    (Line::Present(_), Line::Change(_), Some(first)) => {
                        (self.job.lines[at], self.entries[at]) = (
                            Line::left_out(&first.entry, Reason::AlreadyOnFlickr, false),
                            None,
                        )
                    }
                    _ => continue,
                }
            }
            self.reversals
                .extend(line.marker().and_then(|marker| reversals.remove(&marker)));
            self.push(line, entry);
        }
        self.job.changes_known_until = self
            .job
            .changes_known_until
            .min(next.job.changes_known_until);
        self.job.sections.push(section);
        self.job.title.extend([", ", &next.job.title]);
        self.job.hides.extend(next.job.hides);
        self.job.accepts_short_list |= next.job.accepts_short_list;
        self.job.asks_access |= next.job.asks_access;
        self.job.needs_an_answer |= next.job.needs_an_answer;
        self.album_looks.extend(next.album_looks);
        self.inherited.extend(next.inherited);
        self.free_statements.extend(next.free_statements);
        self.superseded.extend(next.superseded);
        self.overrules.extend(next.overrules);
        self
    }
}

//! A job that has not been started, and how it enters the ledger.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use vitrine_flickr::{PhotoId, Visibility};
use vitrine_journal::{Id, Value};

use crate::clock::{FlickrTime, LocalTime, Moment};
use crate::decided::{
    Decision, Deed, Grounds, InForce, PhotoDecisions, PhotoTopic, RecordNote, Topic,
};
use crate::field::Edit;
use crate::hiding::widens;
use crate::ledger::{Entry, Line, Row, Step, Upload};
use crate::reason::{Reason, Task};
use crate::reversal::Reversal;
use crate::savings::Savings;
use crate::{Job, Ledger, Marker, Options, Purpose};

#[derive(Debug, Clone)]
pub struct PendingJob {
    pub(super) job: Job,
    /// One for each of the job's lines. It is `None` for a line that leaves the ledger as it is.
    pub(super) entries: Vec<Option<EntryChange>>,
    pub(super) reversals: Vec<Reversal>,
    pub(super) album_tasks: Vec<Task>,
    pub(super) disputed_album_tasks: Vec<Task>,
    /// See [`crate::BatchNote::album_looks`].
    pub(super) album_looks: Vec<Id>,
    pub(super) adopted: usize,
    /// The earlier uploads that it has given to a picture. None is given to two.
    pub(super) taken: HashSet<PhotoId>,
    pub(super) relinked: usize,
    /// By a record's key, the key of the one at another site whose corrections it takes, and what they are to say of it.
    pub(super) inherited: BTreeMap<String, (String, RecordNote)>,
    /// The keys of the records whose own corrections disagree with those.
    pub(super) corrected_twice: BTreeSet<String>,
    /// The rights statements of which the user has just said that they mean free to use.
    pub(super) free_statements: BTreeSet<String>,
    /// When Flickr and the repository were looked at for it, if they were.
    pub(crate) reviewed: Option<Moment>,
    pub(super) savings: Savings,
    /// Entries whose photos it passes on to others.
    pub(super) superseded: Vec<Marker>,
    /// The photos about which it decides something, even if only to leave them out. No earlier job may act on them.
    pub(super) overrules: HashSet<Marker>,
}

#[derive(Debug, Clone)]
pub(super) struct EntryChange {
    /// What to store.
    pub(super) entry: Entry,
    /// What the ledger held when the plan was made.
    pub(super) recorded: Option<Entry>,
}

impl PendingJob {
    /// Changes who can see the photos that the last job uploaded.
    pub fn for_last_batch(
        ledger: &Ledger,
        visibility: Visibility,
        except: &[Marker],
    ) -> Option<Self> {
        let job = ledger.job()?;
        let options = Options {
            visibility,
            ..job.options.clone()
        };
        let mut pending = Self::new(&job.title, Purpose::Visibility, options, job.complete_until);

        pending.job.grounds.clone_from(&job.grounds);
        for line in &job.lines {
            if let Line::Upload(marker) = line
                && let Some(entry) = ledger.entry(*marker)
                && entry.id().is_some()
                && !entry.facts.published_elsewhere
                && entry.hider().is_none()
                && ledger
                    .decisions(*marker)
                    .is_none_or(|decided| !decided.is_deleted)
                && !except.contains(marker)
                && entry.facts.visibility != visibility
            {
                pending.change(
                    entry.clone(),
                    pending.visibility_steps(),
                    Some(entry.clone()),
                );
            }
        }
        Some(pending).filter(|pending| pending.changes() > 0)
    }

    pub fn resting_on(mut self, grounds: Option<Grounds>) -> Self {
        self.job.grounds = grounds;
        self
    }

    pub fn grounds(&self) -> impl Iterator<Item = &Grounds> {
        self.job.all_grounds()
    }

    pub fn may_show(&self) -> bool {
        self.job.may_show()
    }

    /// What the user decides by starting it. That goes into the journal before the job goes into the ledger.
    pub fn decisions(&self, in_force: &InForce, now: LocalTime) -> (Deed, &str, Vec<Decision>) {
        let mut decisions = Vec::new();
        for (line, EntryChange { entry, .. }) in self
            .job
            .lines
            .iter()
            .zip(&self.entries)
            .filter_map(|(line, change)| Some((line, change.as_ref()?)))
        {
            let (mut before, mut after) = (
                PhotoDecisions::of(entry.marker, in_force),
                entry.decisions(),
            );
            let is_shown = self.job.purpose == Purpose::Visibility
                && matches!(line, Line::Change(_))
                && widens(entry.facts.visibility, self.job.options.visibility);
            after.is_deleted |= before.is_deleted && !is_shown && !matches!(line, Line::Upload(_));
            before.hidden_to.take_if(|_| {
                self.job.purpose == Purpose::Visibility
                    && after.hidden_to == Some(Visibility::Private)
            });
            decisions.extend(before.towards(&after, entry.marker, &entry.origin.item, now));
        }
        let statements = BTreeMap::from_iter(
            self.free_statements
                .iter()
                .map(|text| (Topic::of_statement(text), Value::of(text))),
        );
        decisions.extend(statements);
        for (record, (former, note)) in &self.inherited {
            decisions.extend(in_force.copied(former, record, Some(note)));
        }
        let hides = |(topic, value): &Decision| {
            matches!(topic, Topic::Photo(_, PhotoTopic::Audience)) && *value != Value::Undecided
        };
        let deed = match self.job.purpose {
            Purpose::Publish | Purpose::Update | Purpose::Replace => Deed::Publish,
            Purpose::Visibility | Purpose::Undo if decisions.iter().any(hides) => Deed::Hide,
            Purpose::Visibility | Purpose::Undo => Deed::Show,
            Purpose::Delete => Deed::Delete,
            Purpose::Disown => Deed::Disown,
        };
        (deed, &self.job.title, decisions)
    }

    pub fn uploads(&self) -> usize {
        self.job
            .lines
            .iter()
            .filter(|line| matches!(line, Line::Upload(_)))
            .count()
    }

    /// How many of those were sent before, and may be on Flickr. They are looked for, and sent again only if another
    /// upload shows that they were lost.
    pub fn in_doubt(&self) -> usize {
        let changes = self
            .job
            .lines
            .iter()
            .zip(&self.entries)
            .filter(|(line, _)| matches!(line, Line::Upload(_)));
        changes
            .filter_map(|(_, change)| change.as_ref()?.recorded.as_ref()?.doubt())
            .count()
    }

    /// How many photos have a step for this task.
    pub fn photos_with(&self, task: Task) -> usize {
        self.entries
            .iter()
            .flatten()
            .filter(|change| {
                change
                    .entry
                    .work
                    .steps
                    .iter()
                    .any(|step| step.task() == task)
            })
            .count()
    }

    /// How many photos that are on Flickr already it puts into an album.
    pub fn joining_albums(&self) -> usize {
        let changes = self
            .job
            .lines
            .iter()
            .zip(&self.entries)
            .filter(|(line, _)| matches!(line, Line::Change(_)));
        changes
            .filter_map(|(_, change)| change.as_ref())
            .filter(|change| {
                change
                    .entry
                    .work
                    .steps
                    .iter()
                    .any(|step| matches!(step, Step::Album(_)))
            })
            .count()
    }

    pub fn changes(&self) -> usize {
        self.job
            .lines
            .iter()
            .filter(|line| matches!(line, Line::Change(_)))
            .count()
    }

    /// How many photos it makes private because they were withdrawn or restricted.
    pub fn hidden(&self) -> usize {
        self.job.hides.len()
    }

    /// How many photos keep their privacy, and only get the tag that says that they are hidden.
    pub fn marked_hidden(&self) -> usize {
        let unchanged = self
            .job
            .lines
            .iter()
            .zip(&self.entries)
            .filter(|(line, _)| matches!(line, Line::Present(_)));
        let is_marked = |change: &&EntryChange| {
            change
                .entry
                .work
                .steps
                .iter()
                .any(|step| matches!(step, Step::MarkHidden(_)))
        };
        unchanged
            .filter_map(|(_, change)| change.as_ref())
            .filter(is_marked)
            .count()
    }

    /// How many unmarked photos it gives a marker.
    pub fn adopted(&self) -> usize {
        self.adopted
    }

    /// How many of those had another marker.
    pub fn moved(&self) -> usize {
        self.superseded.len()
    }

    /// How many of those get their record's link in place of another site's.
    pub fn relinked(&self) -> usize {
        self.relinked
    }

    /// How many records get the corrections that were made to them at another site.
    pub fn inheriting(&self) -> usize {
        self.inherited.len()
    }

    /// How many records have corrections that disagree with those made to them at another site.
    pub fn corrected_twice(&self) -> usize {
        self.corrected_twice.len()
    }

    /// The photos that it uploads.
    pub fn uploaded(&self) -> HashSet<Marker> {
        let uploads = self
            .job
            .lines
            .iter()
            .filter(|line| matches!(line, Line::Upload(_)));
        uploads.filter_map(Line::marker).collect()
    }

    /// The photos that it uploads, changes or adopts.
    pub fn touched(&self) -> HashSet<Marker> {
        let changes = self.entries.iter().flatten();
        let with_steps = changes
            .filter(|change| !change.entry.work.steps.is_empty())
            .map(|change| change.entry.marker);
        with_steps.chain(self.uploaded()).collect()
    }

    /// The titles of the items that the job should deal with but cannot, and why.
    pub fn failures(&self) -> Vec<(String, Reason)> {
        let failure = |line: &Line| match line {
            Line::LeftOut {
                title,
                reason,
                failed: true,
                ..
            } => Some((title.clone(), reason.clone())),
            _ => None,
        };
        self.job.lines.iter().filter_map(failure).collect()
    }

    /// How many calls the job is expected to take if nothing fails. `exists` tells whether an album has this title.
    pub fn calls(&self, exists: impl Fn(&str) -> bool) -> usize {
        let mut savings = self.savings.clone();
        savings.slow_albums = self
            .named_albums()
            .into_iter()
            .filter(|title| exists(title))
            .collect();
        let entries = self.entries.iter().flatten();
        entries
            .map(|change| savings.calls(&change.entry))
            .sum::<f64>()
            .ceil() as usize
    }

    /// How many of the photos that the job uploads or changes are in copyright.
    pub fn in_copyright(&self) -> usize {
        let touched = self
            .job
            .lines
            .iter()
            .zip(&self.entries)
            .filter(|(line, _)| matches!(line, Line::Upload(_) | Line::Change(_)));
        touched
            .filter(|(_, change)| {
                change
                    .as_ref()
                    .is_some_and(|change| change.entry.origin.in_copyright)
            })
            .count()
    }

    /// The titles of the albums that new photos go into by name, each once.
    pub fn named_albums(&self) -> Vec<String> {
        self.albums_of(|entry| entry.id().is_none())
    }

    /// The same for the photos that are on Flickr already.
    pub fn albums_of_earlier_photos(&self) -> Vec<String> {
        self.albums_of(|entry| entry.id().is_some())
    }

    fn albums_of(&self, is_meant: fn(&Entry) -> bool) -> Vec<String> {
        let entries = self.entries.iter().flatten().map(|change| &change.entry);
        let steps = entries
            .filter(|entry| is_meant(entry))
            .flat_map(|entry| &entry.work.steps);
        let titles = steps.filter_map(|step| match step {
            Step::Album(crate::AlbumChoice::Named(title)) => Some(title),
            _ => None,
        });
        titles
            .cloned()
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    /// Writes the job into `ledger`, which another tab may have changed since the plan was made.
    pub(crate) fn write_to(self, ledger: &mut Ledger, now: LocalTime) -> Vec<Row> {
        let Self {
            mut job,
            entries,
            mut overrules,
            superseded,
            ..
        } = self;
        let mut rows = ledger.header_rows();
        for (line, planned) in job.lines.iter_mut().zip(entries) {
            let Some(EntryChange {
                mut entry,
                recorded,
            }) = planned
            else {
                continue;
            };
            let current = ledger.entry(entry.marker);
            let is_as_planned = current == recorded.as_ref();
            match (&line, current) {
                // An earlier upload may still turn up, so the run looks for it before it sends another.
                (Line::Upload(_), Some(current)) if current.doubt().is_some() => {
                    entry.inherit_doubt(current)
                }
                // It is still to be uploaded. Uploads that were lost go on counting.
                (Line::Upload(_), Some(current))
                    if is_as_planned || current.id().is_none() && !current.was_taken_down() =>
                {
                    if let Upload::Waiting { .. } = current.upload {
                        entry.upload = current.upload.clone();
                    }
                }
                // Another tab has published, changed or deleted it, and that stands.
                (Line::Upload(_) | Line::Present(_), Some(current)) if !is_as_planned => {
                    entry = current.clone();
                    entry.drop_steps_needing_fresh_consent();
                    *line = Line::Present(entry.marker);
                }
                // The user agreed to change a photo that is no longer as she saw it.
                (Line::Change(_), _) if !is_as_planned => {
                    *line = Line::left_out(&entry, Reason::ChangedInAnotherTab, true);
                    continue;
                }
                (Line::LeftOut { .. }, _) if !is_as_planned => continue,
                _ => {}
            }
            let drops_steps = current.is_some_and(|current| current.work.steps != entry.work.steps);
            if drops_steps || matches!(line, Line::Upload(_) | Line::Change(_)) {
                overrules.insert(entry.marker);
            }
            if current != Some(&entry) {
                rows.push(ledger.put(entry));
            }
        }
        for marker in superseded {
            overrules.insert(marker);
            rows.extend(ledger.change(marker, |entry| {
                entry.forget_photo(Upload::Waiting { attempts: 0 })
            }));
        }
        job.started = ledger.next_start(now);
        job.clock_showed = Some(now).filter(|now| *now != job.started);
        rows.extend(ledger.close_earlier_jobs_with(&overrules));
        rows.push(ledger.set_job(job));
        rows
    }

    pub(super) fn new(
        title: &str,
        purpose: Purpose,
        options: Options,
        complete_until: FlickrTime,
    ) -> Self {
        let job = Job {
            title: title.to_owned(),
            purpose,
            options,
            started: LocalTime::default(),
            clock_showed: None,
            complete_until,
            lines: Vec::new(),
            accepts_short_list: false,
            asks_access: false,
            needs_an_answer: false,
            only_matches: false,
            hides: BTreeSet::new(),
            grounds: None,
            id: String::new(),
            changes_known_until: None,
            releases: false,
            by: String::new(),
            why: String::new(),
            remade_albums: BTreeSet::new(),
            sections: Vec::new(),
        };
        Self {
            job,
            entries: Vec::new(),
            reversals: Vec::new(),
            album_tasks: Vec::new(),
            disputed_album_tasks: Vec::new(),
            album_looks: Vec::new(),
            adopted: 0,
            taken: HashSet::new(),
            relinked: 0,
            inherited: BTreeMap::new(),
            corrected_twice: BTreeSet::new(),
            free_statements: BTreeSet::new(),
            reviewed: None,
            savings: Savings::default(),
            superseded: Vec::new(),
            overrules: HashSet::new(),
        }
    }

    pub(super) fn visibility_steps(&self) -> Vec<Step> {
        let Options {
            visibility, groups, ..
        } = &self.job.options;
        let groups = groups
            .iter()
            .filter(|_| *visibility == Visibility::Public)
            .cloned()
            .map(Step::Group);
        let last = (*visibility == Visibility::Private)
            .then_some(Step::LeaveGroups)
            .or(self.job.releases.then_some(Step::Post(None)));
        [Step::Visibility(*visibility)]
            .into_iter()
            .chain(last)
            .chain(groups)
            .collect()
    }

    pub(super) fn change(&mut self, mut entry: Entry, steps: Vec<Step>, recorded: Option<Entry>) {
        entry.drop_steps_needing_fresh_consent();
        if steps.iter().any(|step| {
            step.concerns_visibility() && *step != Step::Visibility(Visibility::Private)
        }) {
            entry.drop_steps(|step| *step == Step::LeaveGroups);
        }
        let is_change = !steps.iter().all(Step::concerns_hiding)
            || entry.work.steps.iter().any(Step::concerns_visibility);
        let line = if is_change {
            Line::Change(entry.marker)
        } else {
            Line::Present(entry.marker)
        };
        for step in steps {
            entry.add_step(step);
        }
        self.push(line, Some(EntryChange { entry, recorded }));
    }

    /// The old marker goes only once the new one is there.
    pub(super) fn exchange_markers(&mut self, entry: &mut Entry, old: Marker) {
        let add = Edit::Tags {
            add: vec![entry.marker.tag()],
            remove: Vec::new(),
        };
        let remove = Edit::Tags {
            add: Vec::new(),
            remove: vec![old.tag()],
        };
        entry.work.steps.extend([add, remove].map(Step::Edit));
        self.adopted += 1;
        self.superseded.push(old);
    }

    /// Adds a step that does not make its photo count as changed.
    pub(super) fn add_to_last(&mut self, step: Step) {
        if let Some(Some(change)) = self.entries.last_mut() {
            change.entry.add_step(step);
        }
    }

    pub(super) fn push(&mut self, line: Line, entry: Option<EntryChange>) {
        self.job.lines.push(line);
        self.entries.push(entry);
    }
}

//! Turns a plan and the user's decisions into a job, and writes that into the ledger.

use vitrine_flickr::Visibility;
use vitrine_harvest::ImageError;
use vitrine_rules::Problem;

use super::{Plan, Planned, Standing, difference};
use crate::ledger::{Entry, Line, Row, Step, Upload};
use crate::survey::marker_of;
use crate::{Job, Ledger, Options, Purpose};

/// The answers to the check summary's questions.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Decisions {
    pub adopt: bool,
    /// Whether namesakes are this site's items. Until that is answered they are left out.
    pub same_site: Option<bool>,
    pub send_deleted_again: bool,
    pub overwrite_edits: bool,
    /// In an update.
    pub publish_new: bool,
    pub hide_withdrawn: bool,
}

/// A job that has not been started.
#[derive(Debug, Clone)]
pub struct Order {
    job: Job,
    /// For each line, the entry to store and what the ledger said of it before.
    entries: Vec<Option<(Entry, Option<Upload>)>>,
}

impl Plan {
    pub fn order(&self, purpose: Purpose, options: &Options, decisions: Decisions) -> Order {
        let mut order = Order::new(&self.scope.title, purpose, options.clone(), self.surveyed);
        // First, since they have no place in source order that an album should follow.
        for withdrawn in self
            .withdrawn
            .iter()
            .filter(|_| purpose == Purpose::Update && decisions.hide_withdrawn)
        {
            if !withdrawn.is_private() {
                order.change(
                    withdrawn.entry.clone(),
                    vec![Step::Visibility(Visibility::Private)],
                    withdrawn.recorded.clone(),
                );
            }
        }
        for item in &self.items {
            match (item.standing, purpose) {
                (Standing::Published, _) => order.published(item, decisions),
                (_, Purpose::Publish | Purpose::Update) => {
                    order.unpublished(item, &self.scope.alias, decisions)
                }
                (_, Purpose::Visibility | Purpose::Delete) => {}
            }
        }
        order
    }
}

impl Order {
    /// Changes who can see the photos that the last job uploaded.
    pub fn for_last_batch(ledger: &Ledger, visibility: Visibility) -> Option<Self> {
        let job = ledger.job()?;
        let options = Options {
            visibility,
            ..job.options.clone()
        };
        let mut order = Self::new(&job.title, Purpose::Visibility, options, job.surveyed);
        for line in &job.lines {
            if let Line::Upload(marker) = line
                && let Some(entry) = ledger.entry(*marker)
                && entry.id().is_some()
                && !entry.found
                && entry.visibility != visibility
            {
                order.change(
                    entry.clone(),
                    order.visibility_steps(),
                    Some(entry.upload.clone()),
                );
            }
        }
        Some(order).filter(|order| order.changes() > 0)
    }

    pub fn purpose(&self) -> Purpose {
        self.job.purpose
    }

    pub fn uploads(&self) -> usize {
        self.job
            .lines
            .iter()
            .filter(|line| matches!(line, Line::Upload(_)))
            .count()
    }

    pub fn changes(&self) -> usize {
        self.job
            .lines
            .iter()
            .filter(|line| matches!(line, Line::Change(_)))
            .count()
    }

    /// How many calls it takes if nothing fails.
    pub fn calls(&self) -> usize {
        self.uploads()
            + self
                .entries
                .iter()
                .flatten()
                .map(|(entry, _)| entry.steps.len())
                .sum::<usize>()
    }

    /// How many of the photos that it uploads or changes are in copyright.
    pub fn in_copyright(&self) -> usize {
        let touched = self
            .job
            .lines
            .iter()
            .zip(&self.entries)
            .filter(|(line, _)| matches!(line, Line::Upload(_) | Line::Change(_)));
        touched
            .filter(|(_, entry)| entry.as_ref().is_some_and(|(entry, _)| entry.in_copyright))
            .count()
    }

    /// The titles of the albums that new photos go into by name, each once.
    pub fn named_albums(&self) -> Vec<String> {
        let steps = self
            .entries
            .iter()
            .flatten()
            .flat_map(|(entry, _)| &entry.steps);
        let titles = steps.filter_map(|step| match step {
            Step::Album(crate::AlbumChoice::Named(title)) => Some(title),
            _ => None,
        });
        titles
            .cloned()
            .collect::<std::collections::BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    /// Writes the job into `ledger`, which another tab may have changed since the plan was made.
    pub(crate) fn enter(self, ledger: &mut Ledger, now: u64) -> Vec<Row> {
        let Self { mut job, entries } = self;
        let mut rows = ledger.preamble();
        for (line, planned) in job.lines.iter_mut().zip(entries) {
            let Some((mut entry, recorded)) = planned else {
                continue;
            };
            let current = ledger.entry(entry.marker);
            let is_as_planned = current.map(|current| &current.upload) == recorded.as_ref();
            match (&line, current) {
                (Line::Upload(_), Some(current)) if current.doubt().is_some() => {
                    inherit_doubt(&mut entry, current)
                }
                (Line::Upload(_), Some(current)) if current.id().is_none() || is_as_planned => {
                    if let Upload::Waiting { .. } = current.upload {
                        entry.upload = current.upload.clone();
                    }
                }
                (_, Some(current)) if !is_as_planned => {
                    entry = current.clone();
                    entry.drop_confirmed_steps();
                    *line = Line::Present(entry.marker);
                }
                _ => {}
            }
            if current != Some(&entry) {
                rows.push(ledger.put(entry));
            }
        }
        job.started = now;
        rows.push(ledger.set_job(job));
        rows
    }

    fn new(title: &str, purpose: Purpose, options: Options, surveyed: u64) -> Self {
        let job = Job {
            title: title.to_owned(),
            purpose,
            options,
            started: 0,
            surveyed,
            lines: Vec::new(),
        };
        Self {
            job,
            entries: Vec::new(),
        }
    }

    fn published(&mut self, item: &Planned, decisions: Decisions) {
        let mut entry = item.entry.clone();
        let steps = match self.job.purpose {
            Purpose::Publish => Vec::new(),
            Purpose::Update => {
                let marker = entry.marker.tag();
                entry.steps.retain(|step| {
                    !step.is_metadata()
                        || matches!(step, Step::Tags { add, .. } if add.contains(&marker))
                });
                entry.refused.retain(|(step, _)| !step.is_metadata());
                difference::steps(
                    item.differences.iter().filter(|difference| {
                        decisions.overwrite_edits || !difference.edited_on_flickr
                    }),
                )
            }
            Purpose::Visibility if entry.visibility == self.job.options.visibility => Vec::new(),
            Purpose::Visibility => self.visibility_steps(),
            Purpose::Delete => {
                entry.steps.clear();
                vec![Step::Delete]
            }
        };
        self.change(entry, steps, item.recorded.clone());
    }

    fn unpublished(&mut self, item: &Planned, alias: &str, decisions: Decisions) {
        let mut entry = Entry {
            marker: item.entry.marker,
            ..Entry::new(&item.candidate, alias)
        };
        let is_that_photo = match item.standing {
            Standing::Adoptable => decisions.adopt,
            Standing::Namesake => decisions.same_site == Some(true),
            _ => false,
        };
        if let Some(listed) = item.listed.as_ref().filter(|_| is_that_photo) {
            entry.listed_as(listed);
            if marker_of(listed).is_none() {
                entry.steps.push(Step::Tags {
                    add: vec![entry.marker.tag()],
                    remove: Vec::new(),
                });
            }
            return self.change(entry, Vec::new(), item.recorded.clone());
        }
        let photo = &item.candidate.mapped;
        let reason = match item.standing {
            _ if self.job.purpose == Purpose::Update && !decisions.publish_new => return,
            Standing::Unfit => photo
                .problems
                .iter()
                .find(|problem| problem.is_error())
                .map_or("", |Problem { message, .. }| message),
            Standing::DeletedOnFlickr if !decisions.send_deleted_again => {
                return self.change(item.entry.clone(), Vec::new(), item.recorded.clone());
            }
            Standing::Namesake if decisions.same_site.is_none() => {
                "A photo from a site with another host name may be the same item."
            }
            _ => {
                entry.visibility = self.job.options.visibility;
                entry.steps = Step::after_upload(&photo.photo, &self.job.options);
                return self.push(
                    Line::Upload(entry.marker),
                    Some((entry, item.recorded.clone())),
                );
            }
        };
        let failed = !matches!(
            item.candidate.source,
            Ok(_) | Err(ImageError::NotAnImage(_) | ImageError::NotNamed)
        );
        let reason = if failed {
            format!("{reason} Then choose Publish again.")
        } else {
            reason.to_owned()
        };
        self.push(
            Line::LeftOut {
                item: entry.item,
                title: entry.photo.title,
                reason,
                failed,
            },
            None,
        );
    }

    fn visibility_steps(&self) -> Vec<Step> {
        let Options {
            visibility, groups, ..
        } = &self.job.options;
        let groups = groups
            .iter()
            .filter(|_| *visibility == Visibility::Public)
            .cloned()
            .map(Step::Group);
        [Step::Visibility(*visibility)]
            .into_iter()
            .chain(groups)
            .collect()
    }

    fn change(&mut self, mut entry: Entry, steps: Vec<Step>, recorded: Option<Upload>) {
        let line = if steps.is_empty() {
            Line::Present(entry.marker)
        } else {
            Line::Change(entry.marker)
        };
        entry.drop_confirmed_steps();
        entry.steps.extend(steps);
        self.push(line, Some((entry, recorded)));
    }

    fn push(&mut self, line: Line, entry: Option<(Entry, Option<Upload>)>) {
        self.job.lines.push(line);
        self.entries.push(entry);
    }
}

/// An earlier upload may yet turn up, so it is given the steps that make it what is wanted now.
fn inherit_doubt(entry: &mut Entry, earlier: &Entry) {
    entry.upload = earlier.upload.clone();
    let (sent, wanted) = (&earlier.photo, &entry.photo);
    let had = |test: fn(&Step) -> bool| earlier.steps.iter().any(test);
    if (&sent.title, &sent.description) != (&wanted.title, &wanted.description)
        || had(|step| matches!(step, Step::Text { .. }))
    {
        let (title, description) = (Some(wanted.title.clone()), Some(wanted.description.clone()));
        entry.steps.push(Step::Text {
            title,
            description,
            kept: Default::default(),
        });
    }
    if sent.tags != wanted.tags || had(|step| matches!(step, Step::Tags { .. })) {
        let remove = sent
            .tags
            .iter()
            .filter(|tag| !wanted.tags.contains(tag))
            .cloned()
            .collect();
        entry.steps.push(Step::Tags {
            add: wanted.tags.clone(),
            remove,
        });
    }
    if earlier.visibility != entry.visibility || had(|step| matches!(step, Step::Visibility(_))) {
        // Hidden before anything else, shown only after everything else but the groups.
        let groups = entry
            .steps
            .iter()
            .filter(|step| matches!(step, Step::Group(_)))
            .cloned()
            .collect::<Vec<_>>();
        entry.steps.retain(|step| !groups.contains(step));
        let at = if entry.visibility == Visibility::Public {
            entry.steps.len()
        } else {
            0
        };
        entry.steps.insert(at, Step::Visibility(entry.visibility));
        entry.steps.extend(groups);
    }
}

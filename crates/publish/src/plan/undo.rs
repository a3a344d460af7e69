//! Plans the taking back of a batch. A field is put back only while Flickr still has what the batch gave it.

use std::collections::HashSet;

use vitrine_flickr::{PhotoId, Visibility};
use vitrine_rules::{Correction, Field, Photo, PhotoField};

use super::errands::Errand;
use super::{Plan, Scope};
use crate::albums::KnownTitles;
use crate::decided::{InForce, OfPhoto, PhotoDecisions, PhotoTopic, Topic, corrections_digest};
use crate::difference::{self, Difference, stands};
use crate::field::Edit;
use crate::hiding::{Hider, widens};
use crate::ledger::Step;
use crate::reason::Task;
use crate::reversal::{Change, Reversal};
use crate::{AlbumChoice, Held, Ledger, LocalTime, Marker, Survey};

/// How many of a batch's photos Flickr does not list.
#[derive(Debug, Clone, Copy, Default)]
pub struct Missing {
    pub deleted: usize,
    /// They may be there all the same.
    pub unlisted: usize,
}

impl Plan {
    /// `None` if the journal does not have what the batch changed.
    pub fn to_undo(
        account: &str,
        batch: &str,
        scope: Scope,
        ledger: &Ledger,
        survey: &Survey,
    ) -> Option<Self> {
        let (in_force, titles) = (&scope.in_force, KnownTitles::of(ledger));
        let Since {
            shown_or_hidden: shown_or_hidden_since,
            uploaded,
        } = Since::batch(account, batch, in_force);
        let started = in_force
            .batches(account)
            .into_iter()
            .find(|(id, _)| id == batch)?
            .1
            .started;
        let (mut errands, mut missing, mut called_off) =
            (Vec::new(), Missing::default(), Vec::new());
        for reversal in in_force.reversals(batch)? {
            if reversal.photo.is_none() && uploaded.contains(&reversal.marker) {
                continue;
            }
            let held = match &reversal.photo {
                Some(id) => survey.account.photo(id),
                None => survey
                    .account
                    .of(reversal.marker, &[])
                    .find(|held| held.marker == Some(reversal.marker)),
            };
            let Some((held, mut errand)) =
                held.and_then(|held| Some((held, Errand::for_photo(held, ledger, survey)?)))
            else {
                let may_be_there = survey.shortfall().is_some()
                    || ledger
                        .entry(reversal.marker)
                        .is_some_and(|entry| entry.doubt().is_some());
                missing.unlisted += usize::from(may_be_there);
                missing.deleted += usize::from(!may_be_there && reversal.photo.is_some());
                called_off.push(reversal.marker);
                continue;
            };
            let entry = &mut errand.entry;
            entry.take_decisions(&PhotoDecisions::of(entry.marker, in_force));
            let open_steps = Vec::from_iter(entry.open_steps().cloned());
            // What the batch has left undone is called off.
            entry.drop_steps(|step| {
                reversal
                    .changes
                    .iter()
                    .any(|change| change.step.task() == step.task())
            });
            errand.calls_off = entry.open_steps().count() < open_steps.len();
            if let Some(corrections) = &mut entry.origin.corrections {
                *corrections = corrections_digest(in_force, &corrections.record);
            }
            if reversal.photo.is_none()
                && (entry.facts.visibility != Visibility::Private
                    || entry.hider() != Some(Hider::Person))
            {
                errand.hide();
            }
            let undoing = Undoing {
                reversal: &reversal,
                held,
                now: held.as_photo(),
                in_force,
                titles: &titles,
                is_privacy_newer: shown_or_hidden_since.contains(&reversal.marker)
                    || was_hidden_at_another_time(reversal.marker, started, in_force),
                hider_now: errand.entry.hider(),
                open_steps,
            };
            reversal
                .changes
                .iter()
                .for_each(|change| undoing.take_back(change, &mut errand));
            errand
                .steps
                .splice(..0, difference::steps(errand.differences.iter()));
            errand.may_disclose = undoing.may_disclose(&errand);
            errands.push(errand);
        }
        let mut plan = Self {
            errands,
            missing,
            no_longer_listed: called_off,
            ..Self::of(Vec::new(), scope, ledger, survey)
        };
        // The repository has not been asked which items are restricted, so the run does that.
        plan.surveyed = None;
        Some(plan)
    }

    /// The albums that it would have photos join or leave, each once. No list of the account says what they hold.
    pub fn albums_to_put_back(&self) -> Vec<AlbumChoice> {
        let mut albums = Vec::new();
        for step in self.errands.iter().flat_map(|errand| &errand.steps) {
            if let Step::Album(album) | Step::LeaveAlbum(album) = step
                && !albums.contains(album)
            {
                albums.push(album.clone());
            }
        }
        albums
    }

    /// Drops the moves that have been made already, as by an earlier undo.
    pub fn note_members(&mut self, album: &AlbumChoice, members: &[PhotoId]) {
        let members = HashSet::<_>::from_iter(members);
        for errand in &mut self.errands {
            let made = if members.contains(&errand.id) {
                Step::Album
            } else {
                Step::LeaveAlbum
            };
            errand.steps.retain(|step| *step != made(album.clone()));
        }
    }
}

struct Undoing<'a> {
    reversal: &'a Reversal,
    held: &'a Held,
    now: Photo,
    in_force: &'a InForce,
    titles: &'a KnownTitles,
    is_privacy_newer: bool,
    hider_now: Option<Hider>,
    /// The steps that the batch has not taken.
    open_steps: Vec<Step>,
}

impl Undoing<'_> {
    fn take_back(
        &self,
        Change {
            step,
            back,
            was_handwritten,
            is_unmade,
        }: &Change,
        errand: &mut Errand,
    ) {
        let Some(back) = back else {
            return errand.for_good.push(step.task());
        };
        match (step, back) {
            (Step::Edit(_), Step::Edit(back)) if stands(back, &self.now) == Some(true) => {}
            // Tags are put back one by one, and others' stay.
            (Step::Edit(edit), Step::Edit(back))
                if matches!(edit, Edit::Tags { .. }) || stands(edit, &self.now) != Some(false) =>
            {
                errand
                    .differences
                    .push(Difference::of_edit(back, &self.now));
                errand.entry.facts.own(back.field());
                errand
                    .entry
                    .facts
                    .handwritten
                    .extend(was_handwritten.then(|| back.field().key().to_owned()));
            }
            (Step::Edit(_), _) => errand.left_alone.push(step.task()),
            (Step::Visibility(set), Step::Visibility(before)) => {
                self.put_privacy_back([*set, *before], errand)
            }
            (Step::Album(album), _)
                if *is_unmade
                    || self.open_steps.contains(step)
                    || self.titles.may_have_found_in(&errand.entry, album) => {}
            (Step::Post(_), Step::Post(before)) if *before == self.held.photo.uploaded => {}
            _ => errand.steps.push(back.clone()),
        }
    }

    fn may_disclose(&self, errand: &Errand) -> bool {
        let (entry, shows) = (
            &errand.entry,
            errand
                .audience
                .is_some_and(|[now, after]| widens(now, after)),
        );
        // An update hides what is withdrawn or restricted, and with no source the repository cannot be asked.
        let is_in_doubt = self.hider_now == Some(Hider::Update) || entry.origin.source.is_none();
        if shows && is_in_doubt || errand.differences.iter().any(Difference::frees) {
            return true;
        }
        let known = entry
            .origin
            .corrections
            .as_ref()
            .map(|corrections| &corrections.record);
        let Some(edits) = known
            .or(self.reversal.record.as_ref())
            .and_then(|record| self.in_force.edits(record))
        else {
            return false;
        };
        let takes_out = |(field, own): (&Field, &Correction)| {
            (field.is_line() || matches!(*field, Field::TAGS | Field::PLACE))
                && own
                    .replaced
                    .as_ref()
                    .is_none_or(|replaced| !replaced.is_empty())
        };
        let tells = |task| {
            matches!(
                task,
                Task::Set(
                    PhotoField::Title
                        | PhotoField::Description
                        | PhotoField::Tags
                        | PhotoField::Album
                        | PhotoField::Place
                )
            )
        };
        shows
            || errand.tasks().any(tells)
                && edits
                    .corrections
                    .iter()
                    .chain(edits.pages.values().flatten())
                    .any(takes_out)
    }

    fn put_privacy_back(&self, [set, before]: [Visibility; 2], errand: &mut Errand) {
        let (entry, now) = (&mut errand.entry, self.held.photo.visibility);
        let is_withheld = entry.is_withheld(self.in_force) || entry.is_unticked(self.in_force);
        if now == Some(before) {
            return;
        } else if now != Some(set) || widens(set, before) && (self.is_privacy_newer || is_withheld)
        {
            return errand.left_alone.push(Task::Privacy);
        }
        errand.audience = Some([set, before]);
        // Someone may have hidden it since, and that stays if it goes out of sight.
        let hider = self
            .reversal
            .hider
            .max(entry.hider().filter(|_| !widens(set, before)));
        entry.drop_steps(Step::concerns_hiding);
        errand.steps.push(Step::Visibility(before));
        match hider {
            Some(hider) => errand.steps.push(Step::MarkHidden(hider)),
            None => errand
                .steps
                .extend(entry.facts.marked_hidden.map(Step::UnmarkHidden)),
        }
        entry.decided.hidden_to = Some(before).filter(|_| hider == Some(Hider::Person));
        entry.facts.hidden_from = Some(set).filter(|_| hider == Some(Hider::Update));
    }
}

/// What later batches have done.
#[derive(Default)]
struct Since {
    /// A photo that was hidden anew looks just as this batch left it.
    shown_or_hidden: HashSet<Marker>,
    /// This batch did not get as far as these.
    uploaded: HashSet<Marker>,
}

impl Since {
    fn batch(account: &str, batch: &str, in_force: &InForce) -> Self {
        let later = in_force
            .batches(account)
            .into_iter()
            .take_while(|(id, _)| id != batch);
        let mut since = Self::default();
        for reversal in later
            .filter_map(|(id, _)| in_force.reversals(&id))
            .flatten()
        {
            if reversal.photo.is_none() {
                since.uploaded.insert(reversal.marker);
            } else if reversal
                .changes
                .iter()
                .any(|change| change.step.concerns_visibility())
            {
                since.shown_or_hidden.insert(reversal.marker);
            }
        }
        since
    }
}

/// It needs no two clocks to agree: a batch and its decisions have one time.
fn was_hidden_at_another_time(photo: Marker, started: LocalTime, in_force: &InForce) -> bool {
    let decisions =
        in_force.read_all::<OfPhoto<Visibility>>(&Topic::Photo(photo, PhotoTopic::Audience));
    decisions
        .into_iter()
        .flatten()
        .any(|decision| decision.time != started)
}

//! Turns a plan and the user's decisions into a job.

use std::collections::{HashMap, HashSet};

use vitrine_flickr::{Visibility, calls};
use vitrine_rules::{Digest, Licence, PhotoField, ProblemKind};

use super::moved::Former;
use super::pending_job::EntryChange;
use super::{PendingJob, Plan, Planned, Standing};
use crate::difference::{self, Difference};
use crate::field::Edit;
use crate::hiding::{Hider, hides, widens};
use crate::ledger::{Entry, Line, Step};
use crate::matching::{Answer, Verdicts};
use crate::reason::{Hold, Reason};
use crate::{Marker, Options, Purpose};

/// The answers to the review's questions.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Decisions {
    pub adopt: bool,
    /// The job only gives earlier uploads their markers.
    pub only_matches: bool,
    /// Whether namesakes are this site's items. Until that is answered they are left out.
    pub same_site: Option<bool>,
    /// Whether pictures at new addresses are those that were published from the old. Until then they are left out.
    pub moved_are_same: Option<bool>,
    /// Which of the account's other photos show new pictures. Until that is said of a picture, it is left out.
    pub verdicts: Verdicts,
    pub send_deleted_again: bool,
    /// Photos that are on Flickr already go into the batch's album too.
    pub add_to_album: bool,
    /// Whose text holds where a person may have written Flickr's. With `None`, that stays and is asked about again.
    pub side: Option<Side>,
    /// The same for one field of one photo.
    pub sides: HashMap<(Marker, PhotoField), Side>,
    pub frees_licences: bool,
    /// The album gets its chosen description, cover and order even over what a person may have given it.
    pub overwrites_album: bool,
    pub restore_markers: bool,
    /// An update also publishes the items that are not on Flickr yet.
    pub publish_new: bool,
    pub hide_withdrawn: bool,
    pub hide_restricted: bool,
    /// Photos that are marked as never to be published are made private.
    pub hide_withheld: bool,
    /// Photos that are labelled against their rights statements are made private.
    pub hide_misstated: bool,
    /// A photo with a rights holder and no licence keeps the account's default, in place of "All Rights Reserved".
    pub keep_default_licence: bool,
    /// Photos that an update hid are shown again, now that the cause has gone.
    pub restore: bool,
    /// Each picture is sent, even if it has been sent for another photo.
    pub accept_any_picture: bool,
    pub released: HashSet<Hold>,
    /// The rights statements of which the user says that they mean free to use.
    pub free_statements: HashSet<Digest>,
    /// Single photos that the user has taken out of the job.
    pub left_out: HashSet<Marker>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Ours,
    /// What Flickr has becomes a correction.
    Flickrs,
}

impl Plan {
    pub fn job(&self, options: &Options, decisions: &Decisions) -> PendingJob {
        let purpose = self.scope.purpose;
        let mut job = PendingJob::new(
            &self.scope.title,
            purpose,
            options.clone(),
            self.complete_until,
        );
        job.savings = self.savings.clone();
        job.reviewed = self.surveyed;
        job.job.releases = self.releases;
        // An item may be restricted while the summary is open, so the run asks again wherever it can.
        job.job.asks_access = !self.access_unasked.is_empty()
            || self.is_access_told && !decisions.released.contains(&Hold::AccessUnknown);
        job.job.needs_an_answer = job.job.asks_access && self.is_access_told;
        for errand in &self.errands {
            job.add_errand(errand, decisions.left_out.contains(&errand.marker()));
        }
        // Withdrawn photos go first, since they have no place in source order that an album should follow.
        let matched = self
            .items
            .iter()
            .filter_map(|item| match item.answer(&decisions.verdicts) {
                Answer::Same(likeness) => Some(&likeness.photo),
                _ => None,
            });
        let matched = HashSet::<_>::from_iter(matched);
        for photo in &self.withdrawn {
            if decisions.hide_withdrawn
                && !matched.contains(&photo.id)
                && !photo.is_private()
                && !decisions.left_out.contains(&photo.marker())
            {
                job.hide(photo.entry.clone(), photo.recorded.clone());
            }
        }
        for item in &self.items {
            match item.standing {
                Standing::Published if decisions.only_matches => {}
                _ if decisions.only_matches && decisions.left_out.contains(&item.marker()) => {}
                _ if decisions.left_out.contains(&item.marker()) => job.push(
                    Line::left_out(&item.entry, Reason::LeftOutByUser, false),
                    None,
                ),
                Standing::Published => job.add_published(item, self, decisions),
                _ if purpose.sends_metadata() => job.add_unpublished(item, self, decisions),
                _ if matches!(purpose, Purpose::Disown | Purpose::Replace) => {}
                _ => job.add_unreachable(item, decisions),
            }
        }
        if purpose.sends_metadata() && !decisions.only_matches {
            job.add_album_looks(self, decisions.overwrites_album);
        }
        let is_called_off = |item: &&Planned| {
            !purpose.sends_metadata()
                || item.held_because(decisions).is_some()
                || !matches!(item.answer(&decisions.verdicts), Answer::NotOnFlickr)
                || decisions.left_out.contains(&item.marker())
        };
        job.overrules
            .extend(self.items.iter().filter(is_called_off).map(Planned::marker));
        job.overrules.extend(&self.no_longer_listed);
        let statements = self
            .items
            .iter()
            .flat_map(|item| &item.candidate.unknown_statements);
        job.free_statements = statements
            .filter(|statement| decisions.free_statements.contains(&Digest::of(statement)))
            .cloned()
            .collect();
        job.job.only_matches = decisions.only_matches;
        job.job.accepts_short_list = decisions.released.contains(&Hold::ShortList);
        job
    }
}

impl Planned {
    /// The differences that an update makes, given the user's answers.
    pub fn agreed_differences<'a>(
        &'a self,
        decisions: &'a Decisions,
    ) -> impl Iterator<Item = &'a Difference> {
        let is_another = self.is_taken_for_another(decisions);
        let may_license = !self.holds.contains(&Hold::UnknownRights)
            || self.is_released_from(Hold::UnknownRights, decisions);
        self.differences.iter().filter(move |difference| {
            !difference.is_manual()
                && (may_license || difference.licence().is_none())
                && !is_another
                && (decisions.frees_licences || !difference.frees())
                && (!difference.needs_consent()
                    || self.side_of(difference.field, decisions) == Some(Side::Ours))
        })
    }

    /// The differences in which what Flickr has is to become a correction.
    pub fn kept_differences<'a>(
        &'a self,
        decisions: &'a Decisions,
    ) -> impl Iterator<Item = &'a Difference> {
        let is_asked = self.purpose == Purpose::Update
            && !self.is_taken_for_another(decisions)
            && !decisions.left_out.contains(&self.marker());
        self.differences.iter().filter(move |difference| {
            is_asked
                && difference.needs_consent()
                && self.side_of(difference.field, decisions) == Some(Side::Flickrs)
        })
    }

    /// Flickr's words may be just what a correction takes out, so an answer for all photos does not keep those.
    pub fn side_of(&self, field: PhotoField, decisions: &Decisions) -> Option<Side> {
        let may_disclose = self.candidate.has_corrected_line
            && matches!(
                field,
                PhotoField::Title | PhotoField::Description | PhotoField::Tags
            );
        let for_all = decisions
            .side
            .filter(|side| *side == Side::Ours || !may_disclose);
        decisions
            .sides
            .get(&(self.marker(), field))
            .copied()
            .or(for_all)
    }

    fn is_taken_for_another(&self, decisions: &Decisions) -> bool {
        self.holds.contains(&Hold::Another) && !decisions.released.contains(&Hold::Another)
    }

    /// Whether an update makes its photo private, and changes nothing else of it.
    pub fn is_to_be_hidden(&self, decisions: &Decisions) -> bool {
        self.is_withheld_on_show() && decisions.hide_withheld
            || self.is_exposed() && decisions.hide_restricted
            || self.is_misstated() && decisions.hide_misstated
    }

    /// Gives `entry` the steps that follow its upload.
    fn plan_steps(&self, entry: &mut Entry, options: &Options, decisions: &Decisions) {
        let mut photo = self.candidate.mapped.photo.clone();
        if self.unavailable_licence.is_some() {
            // It counts as given, so that the record is not marked as changed ever after.
            entry.facts.photo.licence = photo.licence.take();
        }
        if self.lacks_licence && !decisions.keep_default_licence {
            photo.licence = Some(Licence::ALL_RIGHTS_RESERVED);
        }
        entry.work.steps = Step::after_upload(&photo, options);
    }

    /// Why it stays out, unless the user has released it from every hold.
    fn held_because(&self, decisions: &Decisions) -> Option<Reason> {
        let hold = self
            .holds
            .iter()
            .find(|hold| !self.is_released_from(**hold, decisions));
        hold.copied().map(Reason::Held)
    }

    fn is_released_from(&self, hold: Hold, decisions: &Decisions) -> bool {
        let is_free =
            |statement: &String| decisions.free_statements.contains(&Digest::of(statement));
        match hold {
            Hold::UnknownRights => self.candidate.unknown_statements.iter().all(is_free),
            Hold::Unticked | Hold::Never => false,
            _ => decisions.released.contains(&hold),
        }
    }

    /// What its entry is to remember, once the job gives it this visibility.
    fn released_for(&self, visibility: Visibility) -> Option<Visibility> {
        self.holds
            .contains(&Hold::Restricted)
            .then_some(visibility)
            .or(self.entry.decided.released_for)
    }
}

impl PendingJob {
    fn hide(&mut self, mut entry: Entry, recorded: Option<Entry>) {
        entry.facts.hidden_from = Some(entry.facts.visibility);
        entry.work.refused.retain(|(step, _)| !step.is_metadata());
        self.job.hides.insert(entry.marker);
        let steps = vec![
            Step::Visibility(Visibility::Private),
            Step::MarkHidden(Hider::Update),
            Step::LeaveGroups,
        ];
        self.change(entry, steps, recorded);
    }

    fn add_published(&mut self, item: &Planned, plan: &Plan, decisions: &Decisions) {
        let (mut entry, options) = (item.entry.clone(), &self.job.options);
        if item.lacks_marker() && decisions.restore_markers && self.job.purpose.sends_metadata() {
            entry.add_step(Step::Edit(Edit::Tags {
                add: vec![entry.marker.tag()],
                remove: Vec::new(),
            }));
            self.adopted += 1;
        }
        let steps = match self.job.purpose {
            Purpose::Publish => {
                let mut albums = Step::albums(&item.candidate.mapped.photo, options);
                let is_left_over = |step: &Step| matches!(step, Step::Album(album) if plan.unfinished.contains(&entry.marker) && !plan.titles.has_put(&entry, album));
                albums.retain(|step| {
                    item.not_compared.is_none() && (decisions.add_to_album || is_left_over(step))
                });
                albums
            }
            Purpose::Update if item.is_to_be_hidden(decisions) => {
                return self.hide(entry, item.recorded.clone());
            }
            Purpose::Update if item.is_taken_for_another(decisions) => {
                return self.push(
                    Line::left_out(&entry, Reason::Held(Hold::Another), false),
                    None,
                );
            }
            Purpose::Update => {
                // The differences replace what an earlier job left undone of the metadata. The steps that mark an
                // adopted photo and that reserve its rights are no differences, so they stay.
                entry.work.steps.retain(|step| {
                    !step.is_metadata()
                        || step.concerns_markers()
                        || *step == Step::Edit(Edit::Licence(Licence::ALL_RIGHTS_RESERVED))
                });
                entry
                    .work
                    .refused
                    .retain(|(step, _)| !step.is_metadata() || step.concerns_markers());
                for difference in item.agreed_differences(decisions) {
                    entry.facts.own(difference.field);
                }
                let mut steps = difference::steps(item.agreed_differences(decisions));
                if decisions.add_to_album && plan.may_lack_an_album(item) {
                    steps.extend(plan.titles.joins(&entry, &item.candidate.mapped.photo));
                }
                if let Some(visibility) = item.restorable_to().filter(|_| decisions.restore) {
                    entry.drop_steps(Step::concerns_hiding);
                    steps.extend([
                        Step::Visibility(visibility),
                        Step::UnmarkHidden(Hider::Update),
                    ]);
                }
                steps
            }
            Purpose::Visibility => return self.set_visibility(item, decisions),
            Purpose::Delete => {
                entry.work.steps.clear();
                vec![Step::Delete]
            }
            Purpose::Disown if item.may_be_adopted() => {
                entry.work.steps.clear();
                vec![Step::Disown]
            }
            Purpose::Disown | Purpose::Undo => return,
            Purpose::Replace => {
                let error = item
                    .candidate
                    .mapped
                    .problems
                    .iter()
                    .find(|problem| problem.is_error());
                if let Some(reason) = item
                    .held_because(decisions)
                    .or(error.map(|error| Reason::quoting(&error.message)))
                {
                    return self.push(Line::left_out(&entry, reason, false), None);
                }
                let fresh = Entry::new(&item.candidate, &entry.origin.collection);
                (entry.origin.source, entry.origin.credit) =
                    (fresh.origin.source, fresh.origin.credit);
                entry.origin.corrections = fresh.origin.corrections;
                entry.work.accepts_any_picture = false;
                vec![Step::Replace(fresh.facts.photo.turn)]
            }
        };
        self.change(entry, steps, item.recorded.clone());
    }

    fn set_visibility(&mut self, item: &Planned, decisions: &Decisions) {
        let (mut entry, wanted) = (item.entry.clone(), self.job.options.visibility);
        if let Some(reason) = item.held_because(decisions) {
            return self.push(Line::left_out(&entry, reason, false), None);
        }
        let (before, hider) = (entry.facts.visibility, entry.hider());
        entry.decided.released_for = item.released_for(wanted);
        entry.origin.corrections = Some(item.candidate.corrections.clone());
        entry.drop_steps(Step::concerns_visibility);
        let hides_duplicates = wanted == Visibility::Private && !entry.facts.duplicates.is_empty();
        let mut steps = if before == wanted && !hides_duplicates {
            Vec::new()
        } else {
            self.visibility_steps()
        };
        if hides(before, wanted) {
            (entry.facts.hidden_from, entry.decided.hidden_to) = (None, Some(wanted));
            entry.drop_steps(Step::concerns_hiding);
            if entry.facts.marked_hidden != Some(Hider::Person) || hides_duplicates {
                steps.push(Step::MarkHidden(Hider::Person));
            }
            // From friends to family both hides and shows. The tag that she saw is then put back.
            if widens(before, wanted)
                && let Some(hider) = hider
            {
                steps.retain(|step| !step.concerns_hiding());
                steps.extend([Step::UnmarkHidden(hider), Step::MarkHidden(Hider::Person)]);
            }
        } else if before != wanted || wanted == Visibility::Public {
            (entry.facts.hidden_from, entry.decided.hidden_to) = (None, None);
            entry.drop_steps(Step::concerns_hiding);
            // Only a tag that is there now is overruled. One that appears later is a colleague's newer Hide.
            steps.extend(entry.facts.marked_hidden.map(Step::UnmarkHidden));
        }
        let is_only_marked =
            wanted == Visibility::Private && steps == [Step::MarkHidden(Hider::Person)];
        self.change(entry, steps, item.recorded.clone());
        if is_only_marked {
            // It was private at the review, but a colleague may have shown it since.
            self.add_to_last(Step::Visibility(wanted));
            self.add_to_last(Step::LeaveGroups);
        }
    }

    fn add_unpublished(&mut self, item: &Planned, plan: &Plan, decisions: &Decisions) {
        let answer = item.answer(&decisions.verdicts);
        // Most of a large collection may be so, and the job is made anew at each answer.
        let is_plainly_new = item.standing == Standing::New
            && item.former.is_none()
            && matches!(answer, Answer::NotOnFlickr);
        if is_plainly_new && self.job.purpose == Purpose::Update && !decisions.publish_new {
            return;
        }
        let mut entry = Entry::new(&item.candidate, &plan.scope.alias);
        entry.marker = item.entry.marker;
        entry.decided.disowned = item.entry.decided.disowned.clone();
        entry.decided.hidden_to = item.entry.decided.hidden_to;
        if let (Some(former), Some(listed), Some(true)) =
            (&item.former, &item.listed, decisions.moved_are_same)
        {
            return self.follow_move(entry, former, listed, item.recorded.clone());
        }
        let is_that_photo = match item.standing {
            Standing::Adoptable => decisions.adopt,
            Standing::FromAnotherHost => decisions.same_site == Some(true),
            _ => false,
        };
        let matched = match answer {
            Answer::Same(likeness) => item.resembling_photo(&likeness.photo),
            _ => None,
        };
        if let Some(listed) = matched.or(item.listed.as_ref().filter(|_| is_that_photo)) {
            if !self.taken.insert(listed.id.clone()) {
                return self.push(Line::left_out(&entry, Reason::Resembling, false), None);
            }
            if let Some(predecessor) = plan.other_sites.of(&listed.id) {
                return self.take_over(item, entry, (listed, predecessor), &plan.scope);
            }
            entry.decided.disowned.retain(|id| *id != listed.id);
            entry.note_listed(listed);
            entry.decided.adopted = true;
            self.adopted += 1;
            entry.work.steps.push(Step::Edit(Edit::Tags {
                add: vec![entry.marker.tag()],
                remove: Vec::new(),
            }));
            return self.change(entry, Vec::new(), item.recorded.clone());
        }
        let mapped = &item.candidate.mapped;
        let error = mapped
            .problems
            .iter()
            .find(|problem| problem.is_error())
            .map_or("", |problem| &problem.message);
        let line = match item.standing {
            _ if decisions.only_matches => return,
            _ if self.job.purpose == Purpose::Update && !decisions.publish_new => return,
            Standing::HasErrors if item.candidate.are_pictures_unknown() => {
                Line::left_out(&entry, Reason::PicturesFailed(error.to_owned()), true)
            }
            _ if mapped.has_errors() => Line::left_out(&entry, Reason::quoting(&error), false),
            // If the earlier upload turned up, it would be given the text that the broken rule makes.
            Standing::InDoubt
                if mapped
                    .problems
                    .iter()
                    .any(|problem| problem.kind == ProblemKind::BrokenRule) =>
            {
                Line::left_out(&entry, Reason::InDoubtWithBrokenRule, false)
            }
            Standing::DeletedOnFlickr if !decisions.send_deleted_again => {
                return self.change(item.entry.clone(), Vec::new(), item.recorded.clone());
            }
            Standing::FromAnotherHost if decisions.same_site.is_none() => {
                Line::left_out(&entry, Reason::Namesake, false)
            }
            Standing::Moved if decisions.moved_are_same.is_none() => {
                Line::left_out(&entry, Reason::Moved, false)
            }

            _ if !matches!(answer, Answer::NotOnFlickr) => {
                Line::left_out(&entry, Reason::Resembling, false)
            }
            _ => {
                if let Some(reason) = item.held_because(decisions) {
                    return self.push(Line::left_out(&entry, reason, false), None);
                }
                entry.decided.released_for = item.released_for(self.job.options.visibility);
                entry
                    .decided
                    .hidden_to
                    .take_if(|_| item.holds.contains(&Hold::Hidden));
                entry.facts.visibility = self.job.options.visibility;
                entry.work.accepts_any_picture =
                    decisions.accept_any_picture || item.holds.contains(&Hold::SharedPicture);
                item.plan_steps(&mut entry, &self.job.options, decisions);
                return self.push(
                    Line::Upload(entry.marker),
                    Some(EntryChange {
                        entry,
                        recorded: item.recorded.clone(),
                    }),
                );
            }
        };
        self.push(line, None);
    }

    /// Gives the photo the marker of its picture's new address, by which every browser then finds it.
    fn follow_move(
        &mut self,
        fresh: Entry,
        former: &Former,
        listed: &calls::Photo,
        recorded: Option<Entry>,
    ) {
        let mut entry = match former.entry.clone() {
            Some(mut old) => {
                old.marker = fresh.marker;
                (old.origin.page, old.origin.source) = (fresh.origin.page, fresh.origin.source);
                old
            }
            None => fresh,
        };
        entry.note_listed(listed);
        self.exchange_markers(&mut entry, former.marker);
        self.change(entry, Vec::new(), recorded);
    }

    /// In a job that hides or deletes, reports an item that may be on Flickr but has no known photo,
    /// since that photo would stay as it is.
    fn add_unreachable(&mut self, item: &Planned, decisions: &Decisions) {
        let mut entry = item.entry.clone();
        let reason = match item.standing {
            _ if entry.doubt().is_some() => Reason::NotYetListed,
            _ if item.candidate.are_pictures_unknown() => Reason::PicturesUnknown,
            Standing::Adoptable => Reason::NotAdopted,
            _ if !matches!(item.answer(&decisions.verdicts), Answer::NotOnFlickr) => {
                Reason::NotAdopted
            }
            Standing::FromAnotherHost => Reason::Namesake,
            Standing::Moved => Reason::Moved,
            Standing::New if item.holds.contains(&Hold::ShortList) => Reason::MayBeUnlisted,
            _ => return,
        };
        let line = Line::left_out(&entry, reason, true);
        let visibility = self.job.options.visibility;
        let must_hide = entry.doubt().is_some()
            && self.job.purpose == Purpose::Visibility
            && visibility == Visibility::Private;
        entry.add_step(Step::Visibility(visibility));
        entry.add_step(Step::MarkHidden(Hider::Person));
        entry.decided.hidden_to = Some(visibility);
        self.push(
            line,
            must_hide.then(|| EntryChange {
                entry,
                recorded: item.recorded.clone(),
            }),
        );
    }
}

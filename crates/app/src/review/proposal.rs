//! A plan, the user's answers to it, and the job that the two make. It decides the defaults, and when to allow Start.

use std::collections::HashSet;

use vitrine_flickr::Visibility;
use vitrine_publish::{
    Decisions, Marker, Options, PendingJob, Plan, Planned, Purpose, Standing, Survey, Withdrawn,
};

use super::groups::Groups;
use super::sizes::Sizes;
use crate::command::{Decision, PhotoGroup};
use crate::wording::lack_of_room;

/// Hiding more photos than this is more likely a fault of the repository than its wish, so it is never a default.
pub(super) const FEW: usize = 3;

pub(crate) struct Proposal {
    pub(crate) plan: Plan,
    pub(crate) circumstances: Circumstances,
    pub(super) groups: Groups,
    pub(super) sizes: Sizes,
    pub(super) decisions: Decisions,
    pub(super) is_deletion_confirmed: bool,
    /// What Start would carry out.
    pub(super) job: PendingJob,
    /// The photos that the job acts on.
    touched: HashSet<Marker>,
}

/// What was so when the plan was made.
pub(crate) struct Circumstances {
    /// Flickr has given the permission to delete.
    pub(super) may_delete: bool,
    pub(crate) purpose: Purpose,
    pub(super) options: Options,
    pub(super) survey: Survey,
    /// The list and every record's pictures were read completely, so the plan could tell what is withdrawn.
    pub(super) knows_withdrawn: bool,
    /// The repository has a route that says which items are restricted, or it restricts none.
    pub(super) is_access_stated: bool,
    pub(super) is_table: bool,
    pub(super) is_list_cut_off: bool,
    /// The repository could not be asked for changes.
    pub(super) is_list_outdated: bool,
    /// The title of the batch on show, if that is unfinished.
    pub(super) unfinished: Option<String>,
}

impl Proposal {
    pub(super) fn new(plan: Plan, circumstances: Circumstances) -> Self {
        let withdrawn = plan
            .withdrawn
            .iter()
            .filter(|photo| !photo.is_private())
            .count();
        let are_few = withdrawn + plan.items.iter().filter(|item| item.is_exposed()).count() <= FEW;
        // The marker of a photo that a colleague uploaded is right, and nothing here tells that from an adoption.
        let is_unsure = |item: &&Planned| {
            circumstances.purpose == Purpose::Disown && item.may_be_adopted() && !item.was_adopted()
        };
        let decisions = Decisions {
            left_out: plan
                .items
                .iter()
                .filter(is_unsure)
                .map(Planned::marker)
                .collect(),
            adopt: true,
            moved_are_same: plan.are_moves_certain().then_some(true),
            same_site: plan.same_site_by_titles(),
            hide_withdrawn: are_few,
            hide_restricted: are_few,
            ..Decisions::default()
        };
        let job = plan.job(&circumstances.options, &decisions);
        // So few are all in view above Start, which is confirmation enough.
        let is_deletion_confirmed = circumstances.may_delete
            && circumstances.purpose == Purpose::Delete
            && (1..=FEW).contains(&job.changes());
        Self {
            groups: Groups::new(&plan, circumstances.purpose),
            sizes: Sizes::default(),
            touched: job.touched(),
            job,
            plan,
            circumstances,
            decisions,
            is_deletion_confirmed,
        }
    }

    pub(super) fn decide(&mut self, decision: Decision) {
        let decisions = &mut self.decisions;
        match decision {
            Decision::IncludeAll(group, is_included) => self.include_all(group, is_included),
            Decision::HideMisstated(yes) => decisions.hide_misstated = yes,
            Decision::ReserveRights(yes) => decisions.keep_default_licence = !yes,
            Decision::AddToAlbum(yes) => decisions.add_to_album = yes,
            Decision::OverwriteEdits(yes) => decisions.overwrite_edits = yes,
            Decision::PublishNew(yes) => decisions.publish_new = yes,
            Decision::HideWithdrawn(yes) => decisions.hide_withdrawn = yes,
            Decision::SendDeletedAgain(yes) => decisions.send_deleted_again = yes,
            Decision::Adopt(yes) => decisions.adopt = yes,
            Decision::MentionsAreItems(yes) => decisions.mentions_are_items = Some(yes),
            Decision::MovedAreSame(yes) => decisions.moved_are_same = Some(yes),
            Decision::HideRestricted(yes) => decisions.hide_restricted = yes,
            Decision::Restore(yes) => decisions.restore = yes,
            Decision::Release(hold, true) => _ = decisions.released.insert(hold),
            Decision::Release(hold, false) => _ = decisions.released.remove(&hold),
            Decision::Include(marker, true) => _ = decisions.left_out.remove(&marker),
            Decision::Include(marker, false) => _ = decisions.left_out.insert(marker),
            Decision::SameSite(yes) => decisions.same_site = Some(yes),
            Decision::ConfirmDeletion(yes) => self.is_deletion_confirmed = yes,
        }
        self.job = self.plan.job(&self.circumstances.options, &self.decisions);
        self.touched = self.job.touched();
    }

    fn include_all(&mut self, group: PhotoGroup, is_included: bool) {
        for marker in self.markers(group) {
            if is_included {
                self.decisions.left_out.remove(&marker);
            } else if self.touched.contains(&marker) {
                self.decisions.left_out.insert(marker);
            }
        }
    }

    /// The planned items in a group. Withdrawn photos, and those out of reach, are not planned items.
    pub(super) fn members(&self, group: PhotoGroup) -> impl Iterator<Item = &Planned> {
        let members = self
            .groups
            .get(group)
            .into_iter()
            .flat_map(|group| &group.members);
        members.map(|at| &self.plan.items[*at])
    }

    pub(super) fn markers(&self, group: PhotoGroup) -> Vec<Marker> {
        match group {
            PhotoGroup::Withdrawn => self.plan.withdrawn.iter().map(Withdrawn::marker).collect(),
            _ => self.members(group).map(Planned::marker).collect(),
        }
    }

    /// Whether the job acts on this photo. `None` if it would not anyway, so that there is nothing to tick.
    pub(crate) fn includes(&self, marker: Marker) -> Option<bool> {
        let is_touched = self.touched.contains(&marker);
        (is_touched || self.decisions.left_out.contains(&marker)).then_some(is_touched)
    }

    pub(crate) fn can_start(&self) -> bool {
        let purpose = self.circumstances.purpose;
        let is_site_unanswered = purpose.sends_metadata()
            && self.decisions.same_site.is_none()
            && self
                .plan
                .with_standing(Standing::FromAnotherHost)
                .next()
                .is_some();
        let is_deletion_unconfirmed = purpose == Purpose::Delete && !self.is_deletion_confirmed;
        !is_site_unanswered && !is_deletion_unconfirmed && self.obstacle().is_none()
    }

    /// What keeps the job from starting, other than a question that has no answer yet.
    pub(crate) fn obstacle(&self) -> Option<String> {
        let Circumstances {
            purpose,
            is_list_outdated,
            survey,
            options,
            ..
        } = &self.circumstances;
        if *is_list_outdated && *purpose == Purpose::Update {
            return Some(
                "The repository could not be asked for changes, and old records could undo newer ones. \
                 Try again when it answers."
                    .into(),
            );
        }
        let uploads = self.job.uploads();
        survey
            .lack_of_room(uploads, options.visibility)
            .map(|lack| lack_of_room(lack, uploads))
    }

    /// What the user should know of the list and of an earlier batch, although it does not hold this job up.
    pub(crate) fn cautions(&self) -> Vec<String> {
        let circumstances = &self.circumstances;
        let mut cautions = Vec::new();
        if circumstances.is_list_cut_off {
            cautions.push(
                "The list of records is incomplete, so this covers only those that were loaded."
                    .into(),
            );
        }
        if circumstances.is_list_outdated && circumstances.purpose == Purpose::Publish {
            cautions.push(
                "The repository could not be asked for changes, \
                 so these are the records as they were last loaded."
                    .into(),
            );
        }
        if let Some(shortfall) = circumstances.survey.shortfall() {
            cautions.push(format!(
                "{shortfall} It was read three times. Vitrine cannot tell which photos are missing."
            ));
        }
        if !circumstances.is_access_stated {
            cautions.push(
                "CONTENTdm's API cannot be reached, \
                 so Vitrine cannot tell whether any of these items is restricted, \
                 or holds a field that your website hides."
                    .into(),
            );
        }
        if let Some(title) = &circumstances.unfinished {
            cautions.push(format!(
                "The batch from {title} is unfinished. It stays under “Earlier batches”, \
                 and can be resumed from there unless this one covers some of the same photos."
            ));
        }
        cautions
    }

    /// The planned items that the job acts on.
    pub(super) fn touched_items(&self) -> impl Iterator<Item = &Planned> {
        self.plan
            .items
            .iter()
            .filter(|item| self.touched.contains(&item.marker()))
    }

    /// For each hidden photo that the job shows again, who will see it.
    pub(super) fn restored(&self) -> impl Iterator<Item = Visibility> {
        self.touched_items()
            .filter(|_| self.decisions.restore)
            .filter_map(Planned::restorable_to)
    }

    /// Whether the job shows anything to everyone.
    pub(crate) fn goes_public(&self) -> bool {
        let changes_privacy =
            self.circumstances.purpose == Purpose::Visibility && self.job.changes() > 0;
        let restores = self
            .restored()
            .any(|visibility| visibility == Visibility::Public);
        restores
            || self.circumstances.options.visibility == Visibility::Public
                && (self.job.uploads() > 0 || changes_privacy)
    }
}

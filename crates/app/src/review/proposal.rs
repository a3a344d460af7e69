//! A plan, the user's answers to it, and the job that the two make. It decides the defaults, and when to allow Start.

use std::collections::HashSet;

use vitrine_flickr::Visibility;
use vitrine_publish::{
    Decisions, Difference, Errand, Judgement, LackOfRoom, LocalTime, Marker, Options, PendingJob,
    Plan, Planned, Purpose, Shortfall, Standing, Survey, Withdrawn, decided,
};

use super::groups::Groups;
use super::pairs::{PairState, Pairs};
use super::pictures::Compared;
use super::sizes::Sizes;
use crate::command::{Decision, PhotoGroup};
use crate::platform::Platform;

/// Hiding more photos than this is more likely a fault of the repository than its wish, so it is never a default.
pub(crate) const FEW: usize = 3;
/// The job of more items takes a slice of time to itself.
const MANY: usize = 1_000;

pub(crate) struct Proposal {
    pub(crate) plan: Plan,
    pub(crate) circumstances: Circumstances,
    pub(crate) groups: Groups,
    pub(crate) sizes: Sizes,
    pub(crate) pairs: Pairs,
    pub(crate) decisions: Decisions,
    pub(crate) is_deletion_confirmed: bool,
    /// For the receipt of a takedown.
    pub(crate) why: String,
    /// What Start would carry out.
    pub(crate) job: PendingJob,
    /// The photos that the job acts on.
    touched: HashSet<Marker>,
}

/// So many photos are released at a time, and so many are left for later.
#[derive(Clone, Copy)]
pub(crate) struct Release {
    pub(crate) each_time: usize,
    pub(crate) later: usize,
    /// So many more would be in line after an update.
    pub(crate) uncorrected: usize,
}

/// What was so when the plan was made.
#[derive(Default)]
pub(crate) struct Circumstances {
    /// These two are `None` in a review that has no list.
    pub(crate) mapper: Option<std::rc::Rc<vitrine_publish::Mapper>>,
    pub(crate) grounds: Option<decided::Grounds>,
    pub(crate) release: Option<Release>,
    /// Flickr has given the permission to delete.
    pub(crate) may_delete: bool,
    pub(crate) purpose: Purpose,
    pub(crate) options: Options,
    pub(crate) survey: Survey,
    /// The job is only to give earlier uploads their markers.
    pub(crate) only_matches: bool,
    /// `None` unless pictures have just been compared.
    pub(crate) compared: Option<Compared>,
    /// How many of the account's photos are from no record of this site.
    pub(crate) strangers: usize,
    /// The list and every record's pictures were read completely, so the plan could tell what is withdrawn.
    pub(crate) knows_withdrawn: bool,
    /// The repository has a route that says which items are restricted, or it restricts none.
    pub(crate) is_access_stated: bool,
    pub(crate) is_table: bool,
    /// The labels of the columns that go into no photo.
    pub(crate) unpublished: Vec<String>,
    pub(crate) is_list_cut_off: bool,
    /// The repository could not be asked for changes.
    pub(crate) is_list_outdated: bool,
    /// The title of the batch on show, if that is unfinished.
    pub(crate) unfinished: Option<String>,
    /// How many pages are left out because only each object's first is published.
    pub(crate) later_pages: usize,
    /// How many pages the filters leave out.
    pub(crate) filtered_pages: usize,
    pub(crate) approved: decided::Approved,
    /// How many of the collection's pages are unticked, and can be seen on Flickr.
    pub(crate) unticked_on_show: usize,
    /// The rules or the settings are in conflict, or cannot be read.
    pub(crate) are_rules_unsettled: bool,
    /// It is not known which sheet the open file is.
    pub(crate) is_sheet_unsettled: bool,
}

/// What keeps a job from starting.
pub(crate) enum Obstacle {
    RulesUnsettled,
    SheetUnsettled,
    ListOutdated,
    NotPro,
    NoRoom { lack: LackOfRoom, uploads: usize },
}

/// What the user should know, although it does not hold the job up.
pub(crate) enum Caution {
    ListCutOff,
    ListOutdated,
    ShortList(Shortfall),
    AccessNotStated,
    /// With that batch's title.
    UnfinishedBatch(String),
    LaterPages(usize),
    UntickedOnShow(usize),
    /// So many photos are on show with a text that an unsettled correction is to replace.
    UncorrectedOnShow(usize),
    /// So many photos lose a creator or a title that the file on Flickr may still hold.
    StillInFile(usize),
}

/// What keeps these from starting as one job, although each could start alone.
pub(crate) fn obstacle_to_all(proposals: &[&Proposal]) -> Option<Obstacle> {
    let survey = &proposals.first()?.circumstances.survey;
    [Visibility::Public, Visibility::Private]
        .into_iter()
        .find_map(|limit| {
            let counts = |proposal: &&&Proposal| {
                limit == Visibility::Public
                    || proposal.circumstances.options.visibility != Visibility::Public
            };
            let uploads = proposals
                .iter()
                .filter(counts)
                .map(|proposal| proposal.job.uploads())
                .sum();
            Some(Obstacle::NoRoom {
                lack: survey.lack_of_room(uploads, limit)?,
                uploads,
            })
        })
}

impl Proposal {
    pub(super) async fn new(
        platform: &impl Platform,
        plan: Plan,
        circumstances: Circumstances,
    ) -> Self {
        let groups = Groups::new(platform, &plan, circumstances.purpose).await;
        let groups = groups.with_approvals(&plan, &circumstances);
        if plan.items.len() > MANY {
            platform.give_way().await;
        }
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
                .chain(
                    plan.errands
                        .iter()
                        .filter(|errand| errand.may_disclose)
                        .map(Errand::marker),
                )
                .collect(),
            adopt: true,
            verdicts: plan.verdicts(),
            only_matches: circumstances.only_matches,
            moved_are_same: plan.are_moves_certain().then_some(true),
            same_site: plan.same_site_by_titles(),
            hide_withdrawn: are_few,
            hide_restricted: are_few,
            // Someone has said so of each of them.
            hide_withheld: true,
            // A colleague may have taken the marker off a photo that she had adopted in error.
            restore_markers: plan
                .items
                .iter()
                .all(|item| !item.lacks_marker() || !item.may_be_adopted()),
            ..Decisions::default()
        };
        let job = plan.job(&circumstances.options, &decisions);

        let mut proposal = Self {
            pairs: Pairs::default(),
            why: String::new(),
            groups,
            sizes: Sizes::default(),
            touched: job.touched(),
            job,
            plan,
            circumstances,
            decisions,
            is_deletion_confirmed: false,
        };
        proposal.arrange_pairs();
        proposal
    }

    /// Gives what goes into the journal at once. Other answers go there when the job starts.
    pub(super) fn decide(&mut self, decision: Decision, now: LocalTime) -> Vec<decided::Decision> {
        let (decisions, mut lasting) = (&mut self.decisions, Vec::new());
        match decision {
            Decision::ShowPair(at) => {
                self.pairs.shown = Some(at)
                    .filter(|at| *at < self.pairs.order.len())
                    .or(self.pairs.shown);
                return lasting;
            }
            Decision::Judge(picture, judgement) => {
                lasting = self.judge_one(picture, judgement, now)
            }
            Decision::AcceptSureMatches => {
                (decisions.adopt, self.pairs.are_sure_accepted) = (true, true);
                lasting = self.judge_all(&[PairState::Sure], Judgement::Same, now)
            }
            // One that someone has left for later needs an answer of its own.
            Decision::NoneOfTheRest => {
                lasting = self.judge_all(&[PairState::Open], Judgement::NotOnFlickr, now)
            }
            Decision::IncludeAll(group, is_included) => self.include_all(group, is_included),
            Decision::HideMisstated(yes) => decisions.hide_misstated = yes,
            Decision::ReserveRights(yes) => decisions.keep_default_licence = !yes,
            Decision::AddToAlbum(yes) => decisions.add_to_album = yes,
            Decision::TakeSide(side) => {
                (decisions.side, decisions.sides) = (side, Default::default())
            }
            Decision::TakeSideOn(photo, field, side) => {
                _ = decisions.sides.insert((photo, field), side)
            }
            Decision::FreeLicences(yes) => decisions.frees_licences = yes,
            Decision::OverwriteAlbum(yes) => decisions.overwrites_album = yes,
            Decision::RestoreMarkers(yes) => decisions.restore_markers = yes,
            Decision::PublishNew(yes) => decisions.publish_new = yes,
            Decision::HideWithdrawn(yes) => decisions.hide_withdrawn = yes,
            Decision::SendDeletedAgain(yes) => decisions.send_deleted_again = yes,
            Decision::Adopt(yes) => decisions.adopt = yes,
            Decision::MovedAreSame(yes) => decisions.moved_are_same = Some(yes),
            Decision::HideWithheld(yes) => decisions.hide_withheld = yes,
            Decision::HideRestricted(yes) => decisions.hide_restricted = yes,
            Decision::Restore(yes) => decisions.restore = yes,
            Decision::Release(hold, true) => _ = decisions.released.insert(hold),
            Decision::Release(hold, false) => _ = decisions.released.remove(&hold),
            Decision::StatementIsFree(text, true) => _ = decisions.free_statements.insert(text),
            Decision::StatementIsFree(text, false) => _ = decisions.free_statements.remove(&text),
            Decision::Include(marker, true) => _ = decisions.left_out.remove(&marker),
            Decision::Include(marker, false) => _ = decisions.left_out.insert(marker),
            Decision::SameSite(yes) => decisions.same_site = Some(yes),
            Decision::ConfirmDeletion(yes) => self.is_deletion_confirmed = yes,
        }
        self.renew_job();
        lasting
    }

    pub(super) fn leave_out(&mut self, photos: Vec<Marker>) {
        self.decisions.left_out.extend(photos);
        self.renew_job();
    }

    fn renew_job(&mut self) {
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
    pub(crate) fn members(&self, group: PhotoGroup) -> impl Iterator<Item = &Planned> {
        let members = self
            .groups
            .get(group)
            .into_iter()
            .flat_map(|group| &group.members);
        members.map(|at| &self.plan.items[*at])
    }

    pub(crate) fn markers(&self, group: PhotoGroup) -> Vec<Marker> {
        match group {
            PhotoGroup::Withdrawn => self.plan.withdrawn.iter().map(Withdrawn::marker).collect(),
            PhotoGroup::Errands | PhotoGroup::LeftAlone | PhotoGroup::MayDisclose => {
                self.errands(group).map(Errand::marker).collect()
            }
            _ => self.members(group).map(Planned::marker).collect(),
        }
    }

    pub(crate) fn errands(&self, group: PhotoGroup) -> impl Iterator<Item = &Errand> {
        self.plan.errands.iter().filter(move |errand| match group {
            PhotoGroup::LeftAlone => !errand.left_alone.is_empty(),
            _ => errand.has_steps() && errand.may_disclose == (group == PhotoGroup::MayDisclose),
        })
    }

    pub(crate) fn kept_differences(&self) -> impl Iterator<Item = (&Planned, &Difference)> {
        self.plan.items.iter().flat_map(|item| {
            item.kept_differences(&self.decisions)
                .map(move |difference| (item, difference))
        })
    }

    /// Whether it hides or deletes photos, and so will have a receipt.
    pub(crate) fn takes_down(&self) -> bool {
        let Circumstances {
            purpose, options, ..
        } = &self.circumstances;
        self.job.hidden() > 0
            || *purpose == Purpose::Delete
            || (*purpose, options.visibility) == (Purpose::Visibility, Visibility::Private)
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
        let is_deletion_unconfirmed =
            purpose == Purpose::Delete && !self.is_deletion_confirmed && !self.deletes_few();
        let only_changes = matches!(purpose, Purpose::Undo | Purpose::Replace)
            || self.circumstances.release.is_some();
        let is_idle = self.circumstances.only_matches && self.job.adopted() == 0
            || only_changes && self.touched.is_empty();
        !is_idle && !is_site_unanswered && !is_deletion_unconfirmed && self.obstacle().is_none()
    }

    /// So few are all in view beside Start, which is confirmation enough.
    pub(crate) fn deletes_few(&self) -> bool {
        self.circumstances.may_delete
            && (1..=FEW).contains(&self.job.changes())
            && self.duplicates() == 0
    }

    /// What keeps the job from starting, other than a question that has no answer yet.
    pub(crate) fn obstacle(&self) -> Option<Obstacle> {
        let (circumstances, uploads) = (&self.circumstances, self.job.uploads());
        let Circumstances {
            purpose,
            survey,
            options,
            ..
        } = circumstances;
        let no_room = survey
            .lack_of_room(uploads, options.visibility)
            .map(|lack| Obstacle::NoRoom { lack, uploads });
        ((circumstances.are_rules_unsettled && purpose.sends_metadata())
            .then_some(Obstacle::RulesUnsettled))
        .or(circumstances
            .is_sheet_unsettled
            .then_some(Obstacle::SheetUnsettled))
        .or((circumstances.is_list_outdated
            && (*purpose == Purpose::Update || circumstances.release.is_some()))
        .then_some(Obstacle::ListOutdated))
        .or(
            (*purpose == Purpose::Replace && survey.is_pro() == Some(false))
                .then_some(Obstacle::NotPro),
        )
        .or(no_room)
    }

    pub(crate) fn cautions(&self) -> Vec<Caution> {
        let circumstances = &self.circumstances;
        let is_publishing =
            circumstances.purpose == Purpose::Publish && !circumstances.only_matches;
        let still_in_file = self
            .touched_items()
            .filter(|item| circumstances.purpose == Purpose::Update && item.has_outdated_file())
            .count();
        let uncorrected = self
            .plan
            .items
            .iter()
            .filter(|item| item.shows_uncorrected_text())
            .count();
        let if_any = |number| {
            Some(number).filter(|number| *number > 0 && circumstances.purpose.sends_metadata())
        };
        let cautions = [
            if_any(uncorrected).map(Caution::UncorrectedOnShow),
            if_any(circumstances.unticked_on_show).map(Caution::UntickedOnShow),
            circumstances.is_list_cut_off.then_some(Caution::ListCutOff),
            (circumstances.is_list_outdated && is_publishing).then_some(Caution::ListOutdated),
            circumstances.survey.shortfall().map(Caution::ShortList),
            (!circumstances.is_access_stated).then_some(Caution::AccessNotStated),
            circumstances
                .unfinished
                .clone()
                .map(Caution::UnfinishedBatch),
            (circumstances.later_pages > 0 && is_publishing)
                .then_some(Caution::LaterPages(circumstances.later_pages)),
            (still_in_file > 0).then_some(Caution::StillInFile(still_in_file)),
        ];
        cautions.into_iter().flatten().collect()
    }

    /// How many further copies the photos that the job acts on have.
    pub(crate) fn duplicates(&self) -> usize {
        let errands = self
            .plan
            .errands
            .iter()
            .filter(|errand| self.touched.contains(&errand.marker()));
        let copies = self
            .touched_items()
            .map(Planned::duplicates)
            .chain(errands.map(Errand::duplicates));
        copies.map(<[_]>::len).sum()
    }

    /// The planned items that the job acts on.
    pub(crate) fn touched_items(&self) -> impl Iterator<Item = &Planned> {
        self.plan
            .items
            .iter()
            .filter(|item| self.touched.contains(&item.marker()))
    }

    /// For each hidden photo that the job shows again, who will see it.
    pub(crate) fn restored(&self) -> impl Iterator<Item = Visibility> {
        self.touched_items()
            .filter(|_| self.decisions.restore)
            .filter_map(Planned::restorable_to)
    }

    /// Whether the job shows anything to everyone.
    pub(crate) fn goes_public(&self) -> bool {
        let changes_privacy =
            self.circumstances.purpose == Purpose::Visibility && self.job.changes() > 0;
        let put_back = self
            .plan
            .errands
            .iter()
            .filter(|errand| self.touched.contains(&errand.marker()))
            .filter_map(|errand| Some(errand.audience?[1]));
        let restores = self
            .restored()
            .chain(put_back)
            .any(|visibility| visibility == Visibility::Public);
        restores
            || self.circumstances.options.visibility == Visibility::Public
                && (self.job.uploads() > 0 || changes_privacy)
    }
}

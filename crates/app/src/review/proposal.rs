//! A plan, the user's answers to it, and the job that the two make. It decides the defaults, and when to allow Start.

use vitrine_flickr::Visibility;
use vitrine_publish::{Decisions, Options, PendingJob, Plan, Purpose, Standing, Survey};

use crate::command::Decision;

pub(crate) struct Proposal {
    pub(crate) plan: Plan,
    pub(crate) circumstances: Circumstances,
    pub(super) decisions: Decisions,
    pub(super) is_deletion_confirmed: bool,
    /// What Start would carry out.
    pub(super) job: PendingJob,
}

/// What was so when the plan was made.
pub(crate) struct Circumstances {
    pub(crate) purpose: Purpose,
    pub(super) options: Options,
    pub(super) survey: Survey,
    /// The list and every record's pictures were read completely, so the plan could tell what is withdrawn.
    pub(super) knows_withdrawn: bool,
    pub(super) is_list_cut_off: bool,
    /// The repository could not be asked for changes.
    pub(super) is_list_outdated: bool,
    /// The title of an unfinished batch that starting would replace.
    pub(super) replaces: Option<String>,
}

impl Proposal {
    pub(super) fn new(plan: Plan, circumstances: Circumstances) -> Self {
        let decisions = Decisions {
            adopt: true,
            same_site: plan.same_site_by_titles(),
            hide_withdrawn: true,
            ..Decisions::default()
        };
        Self {
            job: plan.job(&circumstances.options, decisions),
            plan,
            circumstances,
            decisions,
            is_deletion_confirmed: false,
        }
    }

    pub(super) fn decide(&mut self, decision: Decision) {
        let decisions = &mut self.decisions;
        match decision {
            Decision::AddToAlbum(yes) => decisions.add_to_album = yes,
            Decision::OverwriteEdits(yes) => decisions.overwrite_edits = yes,
            Decision::PublishNew(yes) => decisions.publish_new = yes,
            Decision::HideWithdrawn(yes) => decisions.hide_withdrawn = yes,
            Decision::SendDeletedAgain(yes) => decisions.send_deleted_again = yes,
            Decision::Adopt(yes) => decisions.adopt = yes,
            Decision::SameSite(yes) => decisions.same_site = Some(yes),
            Decision::ConfirmDeletion(yes) => self.is_deletion_confirmed = yes,
        }
        self.job = self.plan.job(&self.circumstances.options, self.decisions);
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
        survey.lack_of_room(self.job.uploads(), options.visibility)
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
        if let Some(title) = &circumstances.replaces {
            cautions.push(format!(
                "The batch from {title} is unfinished. Starting this one gives up whatever of it is not part of this. \
                 To finish it first, go back and resume it."
            ));
        }
        cautions
    }

    /// Whether the job shows anything to everyone.
    pub(crate) fn goes_public(&self) -> bool {
        let changes_privacy =
            self.circumstances.purpose == Purpose::Visibility && self.job.changes() > 0;
        self.circumstances.options.visibility == Visibility::Public
            && (self.job.uploads() > 0 || changes_privacy)
    }
}

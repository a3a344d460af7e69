//! The reviews that need no list and no repository: of one photo's takedown, and of a batch's undoing.

use vitrine_flickr::{Permission, PhotoId};
use vitrine_publish::{Options, Plan, Scope};

use super::{Asked, Reviewer, Stage, Subject};
use crate::base::Failure;
use crate::platform::Platform;
use crate::review::proposal::{Circumstances, Proposal};

impl<P: Platform> Reviewer<P> {
    /// The photo that the last summary was about, if it was about one alone, and the reason that was typed.
    pub(crate) fn takedown(&self) -> (Option<PhotoId>, String) {
        let photo = match &self.asked.borrow().subject {
            Subject::Photo(id) => Some(id.clone()),
            _ => None,
        };
        match &*self.stage.borrow() {
            Stage::Ready(proposal) => (photo, proposal.why.clone()),
            _ => (photo, String::new()),
        }
    }

    pub(crate) fn explain_next_deletion(&self, why: String) {
        self.earlier_why.replace(why);
    }

    pub(super) async fn propose_errands(&self, asked: &Asked) -> Result<Proposal, Failure> {
        let (decided, account) = (self.settings.decided(), self.sessions.account_id());
        decided.catch_up().await;
        let (session, survey) = self.survey_account().await?;
        self.made_from.replace(Some(self.present_inputs()));
        let (purpose, visibility) = (asked.purpose, asked.visibility.unwrap_or_default());
        let scope = |title| Scope {
            purpose,
            visibility,
            title,
            in_force: decided.in_force().clone(),
            ..Scope::default()
        };
        let mut plan = match &asked.subject {
            Subject::Batch(id) => {
                let note = decided
                    .in_force()
                    .batches(&account)
                    .into_iter()
                    .find(|(other, _)| other == id);
                note.and_then(|(_, note)| {
                    Plan::to_undo(&account, id, scope(note.title), &session.ledger(), &survey)
                })
                .ok_or(Failure::BatchUnknown)?
            }
            Subject::Photo(id) if survey.account().photo(id).is_some() => Plan::to_take_down(
                std::slice::from_ref(id),
                scope(format!("photo {id}")),
                &session.ledger(),
                &survey,
            ),
            _ => return Err(Failure::PhotoUnlisted),
        };
        self.check_albums_of_undo(&session, &mut plan).await?;
        let unfinished = {
            let ledger = session.ledger();
            ledger
                .job()
                .filter(|_| ledger.progress().remaining > 0)
                .map(|job| job.title.clone())
        };
        let circumstances = Circumstances {
            purpose,
            options: Options {
                visibility,
                ..Options::default()
            },
            survey,
            may_delete: self.keys.get().permission == Some(Permission::Delete),
            is_access_stated: true,
            unfinished,
            ..Circumstances::default()
        };
        Ok(Proposal::new(&self.context.platform, plan, circumstances).await)
    }
}

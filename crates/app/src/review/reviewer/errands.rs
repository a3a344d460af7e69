//! The reviews that need no list and no repository: of one photo's takedown, and of a batch's undoing.

use vitrine_flickr::Permission;
use vitrine_publish::{Options, Plan, Scope};

use super::{Asked, Preparation, Reviewer, Subject};
use crate::base::Failure;
use crate::platform::Platform;
use crate::review::proposal::{Circumstances, Proposal};

impl<P: Platform> Reviewer<P> {
    pub(super) async fn propose_errands(&self, asked: &Asked) -> Result<Proposal, Failure> {
        let (decided, account) = (self.settings.decided(), self.sessions.account_id());
        decided.catch_up().await;
        self.report(Preparation::Flickr);
        let session = self.sessions.open().await?;
        let survey = self
            .sessions
            .survey(&session, &[])
            .await
            .map_err(Failure::of_survey)?;
        self.made_from.replace(Some(self.present_inputs()));
        let (purpose, visibility, ledger) = (
            asked.purpose,
            asked.visibility.unwrap_or_default(),
            session.ledger(),
        );
        let scope = |title| Scope {
            purpose,
            visibility,
            title,
            in_force: decided.in_force().clone(),
            ..Scope::default()
        };
        let plan = match &asked.subject {
            Subject::Batch(id) => {
                let note = decided
                    .in_force()
                    .batches(&account)
                    .into_iter()
                    .find(|(other, _)| other == id);
                note.and_then(|(_, note)| {
                    Plan::to_undo(&account, id, scope(note.title), &ledger, &survey)
                })
                .ok_or(Failure::BatchUnknown)?
            }
            Subject::Photo(id) if survey.account().photo(id).is_some() => Plan::to_take_down(
                std::slice::from_ref(id),
                scope(id.to_string()),
                &ledger,
                &survey,
            ),
            _ => return Err(Failure::PhotoUnlisted),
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
            unfinished: ledger
                .job()
                .filter(|_| ledger.progress().remaining > 0)
                .map(|job| job.title.clone()),
            ..Circumstances::default()
        };
        Ok(Proposal::new(plan, circumstances))
    }
}

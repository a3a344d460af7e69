//! What a review asks the repository about single pictures: their likeness, their size and who may see them.

use std::collections::HashMap;

use futures_util::{StreamExt, stream};
use vitrine_harvest::{Access, CONCURRENT_REQUESTS, ImageSource};
use vitrine_publish::Plan;

use super::{Preparation, Reviewer, Stage};
use crate::base::Failure;
use crate::platform::Platform;
use crate::review::pictures;

impl<P: Platform> Reviewer<P> {
    /// Has the plan hold back each record whose picture is no longer the one in its photo.
    pub(super) async fn compare_doubtful_pictures(
        &self,
        plan: &mut Plan,
        survey: &vitrine_publish::Survey,
    ) -> Result<(), Failure> {
        let doubtful = plan.may_be_others();
        if doubtful.is_empty() {
            return Ok(());
        }
        let report = |done| {
            self.report_now_and_then(Preparation::Matching {
                phase: pictures::Phase::Comparing,
                done,
                total: doubtful.len(),
            })
        };
        let items = Vec::from_iter(doubtful.iter().map(|at| &plan.items[*at]));
        let source = self.list.pictures().ok_or(Failure::StillOpening)?;
        let found =
            pictures::closeness_to_own(&self.context.platform, source, &items, survey, &report)
                .await;
        doubtful
            .iter()
            .zip(found)
            .for_each(|(at, closeness)| plan.note_closeness(*at, closeness));
        Ok(())
    }

    pub(super) async fn measure(&self, sources: Vec<(usize, ImageSource)>) {
        let (platform, pictures) = (&self.context.platform, &self.list.pictures_or_web());
        let measure = |(at, source)| async move { (at, pictures.size(platform, &source).await) };
        let mut sizes = stream::iter(sources)
            .map(measure)
            .buffered(CONCURRENT_REQUESTS);
        while let Some((at, size)) = sizes.next().await {
            if let Stage::Ready(proposal) = &mut *self.stage.borrow_mut() {
                proposal.note_size(at, size);
            }
            if self.is_report_due() {
                self.context.changed();
            }
        }
        self.context.changed();
    }

    /// Has the plan hold back what is restricted. Tells whether the repository has a route that says so.
    pub(super) async fn check_access(&self, plan: &mut Plan) -> Result<bool, Failure> {
        let (platform, pictures) = (
            &self.context.platform,
            &self.list.pictures().ok_or(Failure::StillOpening)?,
        );
        let wanted = plan.access_to_check();
        let total = wanted.len();
        let ask = |(part, record)| async move {
            let access = pictures.access(platform, &record, &part).await;
            (part, access)
        };
        let mut asking = stream::iter(wanted)
            .map(ask)
            .buffer_unordered(CONCURRENT_REQUESTS);
        let mut answers = HashMap::new();
        while let Some((part, access)) = asking.next().await {
            self.report_now_and_then(Preparation::Access {
                done: answers.len(),
                total,
            });
            answers.insert(part, access);
        }
        plan.note_access(&answers);
        Ok(answers.values().all(|access| *access != Access::NotStated))
    }
}

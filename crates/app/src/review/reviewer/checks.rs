//! What a review asks the repository about single pictures: their likeness, their size and who may see them.

use std::collections::HashMap;
use std::time::Duration;

use futures_util::{StreamExt, stream};
use vitrine_harvest::{Access, CONCURRENT_REQUESTS, ImageSource};
use vitrine_publish::{AccessQuestion, Plan};

use super::{Preparation, Reviewer, Stage};
use crate::base::{Failure, Slices};
use crate::platform::Platform;
use crate::review::pictures;

/// What has not been asked in this time is left to the run, if it can be.
const ASK_FOR: Duration = Duration::from_millis(600);

impl<P: Platform> Reviewer<P> {
    /// Has the plan hold back each record whose picture is no longer the one in its photo.
    pub(super) async fn compare_doubtful_pictures(
        &self,
        plan: &mut Plan,
        survey: &vitrine_publish::Survey,
    ) -> Result<(), Failure> {
        let (mut doubtful, mut slices) = (Vec::new(), Slices::new(&self.context.platform));
        for (at, item) in plan.items.iter().enumerate() {
            doubtful.extend(plan.may_be_another(item).then_some(at));
            slices.pause_at(at).await;
        }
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
        self.context.platform.give_way().await;
        let (mut questions, mut answers) = (plan.access_to_check(), HashMap::new());
        for closed in questions.extract_if(.., |question| {
            pictures.is_said_to_be_restricted(&question.record, &question.part)
        }) {
            answers.insert(closed.part, Access::Restricted);
        }
        let urgent = questions
            .iter()
            .filter(|question| !question.can_wait)
            .count();
        let until = platform.elapsed() + ASK_FOR;
        // The first few are asked in any case, to see whether the repository tells at all.
        let in_time = questions.into_iter().enumerate().take_while(|(at, _)| {
            *at < urgent.max(CONCURRENT_REQUESTS) || platform.elapsed() < until
        });
        let ask = |(_, AccessQuestion { record, part, .. })| async move {
            let access = pictures.access(platform, &record, &part).await;
            (part, access)
        };
        let mut asking = stream::iter(in_time)
            .map(ask)
            .buffer_unordered(CONCURRENT_REQUESTS);
        while let Some((part, access)) = asking.next().await {
            if answers.len() < urgent {
                self.report_now_and_then(Preparation::Access {
                    done: answers.len(),
                    total: urgent,
                });
            }
            answers.insert(part, access);
        }
        plan.note_access(&answers);
        Ok(answers.values().all(|access| *access != Access::NotStated))
    }
}

//! "Test my set-up": every probe, one private upload if the user agrees, and a report to copy.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use vitrine_harvest::{Identity, ImageSource, Part, Record};
use vitrine_publish::{
    Decisions, Mapper, Options, Outcome, PendingJob, Scope, Settings, Survey, TEST_SITE,
};

use super::{Dependency, Finding, Probe, Probes, Verdict};
use crate::base::{Context, Failure, given_names};
use crate::platform::Platform;
use crate::publish::{AppSession, Publisher, RunRequest, Sessions};

pub(crate) struct SelfTest<P: Platform> {
    context: Rc<Context<P>>,
    probes: Rc<Probes<P>>,
    sessions: Rc<Sessions<P>>,
    publisher: Rc<Publisher<P>>,
    results: RefCell<Vec<Probe>>,
    is_testing: Cell<bool>,
}

impl<P: Platform> SelfTest<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        probes: &Rc<Probes<P>>,
        sessions: &Rc<Sessions<P>>,
        publisher: &Rc<Publisher<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            probes: probes.clone(),
            sessions: sessions.clone(),
            publisher: publisher.clone(),
            results: RefCell::default(),
            is_testing: Cell::default(),
        })
    }

    pub(crate) fn results(&self) -> Vec<Probe> {
        self.results.borrow().clone()
    }

    pub(crate) fn is_testing(&self) -> bool {
        self.is_testing.get()
    }

    pub(crate) fn forget_results(&self) {
        if !self.is_testing() {
            self.results.take();
        }
    }

    /// It cannot be cancelled, since an upload must be seen through.
    pub(crate) fn start(self: &Rc<Self>, may_upload: bool) {
        if self.is_testing.replace(true) {
            return;
        }
        self.results.take();
        let this = self.clone();
        self.context.spawn(async move {
            this.add(this.probes.browser().await);
            this.add(this.probes.records().await);
            this.add(this.probes.images().await);
            this.add(this.probes.thumbnails().await);
            let flickr = this.probes.flickr().await;
            let can_upload = may_upload && flickr.verdict() == Verdict::Works;
            this.add(flickr);
            let upload = if can_upload {
                this.upload().await.unwrap_or_else(Finding::Failed)
            } else {
                Finding::NotTried
            };
            this.is_testing.set(false);
            this.add(Probe(Dependency::Upload, upload));
        });
    }

    /// The batch that was on show is put back afterwards.
    async fn upload(&self) -> Result<Finding, Failure> {
        let shown = || {
            self.publisher
                .session()?
                .ledger()
                .job()
                .map(|job| job.started)
        };
        let before = shown();
        let outcome = self.publish_test_picture().await;
        if let Some(started) = before.filter(|_| shown() != before) {
            // If another tab has begun to publish meanwhile, the batch stays among the earlier ones.
            let _is_back = self.publisher.reopen(started).await.is_ok();
        }
        outcome
    }

    /// It goes the way of any other photo, ledger and all.
    async fn publish_test_picture(&self) -> Result<Finding, Failure> {
        let job = self.test_job(&self.sessions.open().await?).await?;
        if !self.publisher.run(RunRequest::NewJob(Box::new(job))).await {
            return Err(self
                .publisher
                .status()
                .error
                .clone()
                .unwrap_or(Failure::Interrupted));
        }
        let session = self.publisher.session().ok_or(Failure::Interrupted)?;
        let line = session
            .ledger()
            .report_line(0)
            .ok_or(Failure::Interrupted)?;
        if line.row.outcome != Outcome::Published {
            return Ok(Finding::NotUploaded(line.row.reasons));
        }
        Ok(Finding::Uploaded {
            was_reply_read: session.host().link.has_read_an_upload_reply(),
        })
    }

    async fn test_job(&self, session: &AppSession<P>) -> Result<PendingJob, Failure> {
        let progress = session.ledger().progress();
        if progress.remaining + progress.tally.unconfirmed > 0 {
            return Err(Failure::BatchUnfinished);
        }
        let (platform, settings) = (&self.context.platform, Settings::default());

        let record = Record::new(
            &format!("oai:{TEST_SITE}:{}", platform.now().0),
            "",
            "",
            given_names::TEST_PICTURE,
        );
        let image = ImageSource::Url(
            platform
                .resolve("samples/lighthouse.jpg")
                .unwrap_or_default(),
        );
        let part = Part {
            identity: Identity::of(&record),
            page: None,
            source: Ok(image),
            may_have_pages: false,
        };
        let candidates = Mapper::new(&settings, "", None, false)
            .candidate(&record, part)
            .into_iter()
            .collect();
        let scope = Scope {
            title: given_names::TEST_BATCH.into(),
            ..Scope::default()
        };
        let plan = session
            .plan(candidates, scope, &Survey::empty_before(platform.now()))
            .await;
        Ok(plan.job(
            &Options {
                size_limit: settings.size_limit(),
                ..Options::default()
            },
            &Decisions {
                accept_any_picture: true,
                ..Decisions::default()
            },
        ))
    }

    fn add(&self, probe: Probe) {
        self.results.borrow_mut().push(probe);
        self.context.changed();
    }
}

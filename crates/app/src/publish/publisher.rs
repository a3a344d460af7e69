//! The signed-in account's ledger, and the run that this tab may be making.

use std::cell::{Cell, Ref, RefCell};
use std::rc::Rc;
use std::time::Duration;

use vitrine_publish::decided::{Deed, Kind};
use vitrine_publish::{Job, LocalTime, Marker, PendingJob, Progress, StopReason};

use super::{AppSession, Sessions};
use crate::base::{Context, Failure, Follower};
use crate::platform::{Area, FocusTarget, Platform};
use crate::stored::{KeyStore, SettingsStore};

/// In local storage. It changes whenever a run has ended, which the browser tells the other tabs.
pub(crate) const RUN_NEWS_KEY: &str = "vitrine.run";
/// Counting a job's progress takes a pass over all its photos, so it is done this often at most.
const COUNT_EVERY: Duration = Duration::from_millis(200);

pub(crate) struct Publisher<P: Platform> {
    context: Rc<Context<P>>,
    settings: Rc<SettingsStore<P>>,
    keys: Rc<KeyStore<P>>,
    sessions: Rc<Sessions<P>>,
    /// The session whose ledger is on show.
    session: RefCell<Option<Rc<AppSession<P>>>>,
    status: RefCell<RunStatus>,
    is_count_due: Cell<bool>,
    is_asking_for_lock: Cell<bool>,
    /// The edition of the decisions about photos that the ledger on show has taken up.
    decisions_in_ledger: Cell<u32>,
}

#[derive(Default)]
pub(crate) struct RunStatus {
    pub(crate) activity: Activity,
    pub(crate) error: Option<Failure>,
    /// The error is that the site's data was cleared, which also signs the user out.
    was_data_cleared: bool,
    pub(crate) progress: Progress,
    pub(crate) calls_left: usize,
    /// The ledger's job came to its end in this page, not on an earlier visit.
    pub(crate) has_finished: bool,
    /// Rises when the ledger has changed, but not during a run.
    pub(crate) ledger_edition: u32,
    /// The ledger holds photos, and the browser has not promised to keep it.
    pub(crate) may_lose_ledger: bool,

    pub(crate) began: Beginning,
}

/// How things stood when this run began, from which its pace follows.
#[derive(Clone, Copy, Default)]
pub(crate) struct Beginning {
    /// By the clock that cannot jump.
    pub(crate) at: Duration,
    pub(crate) calls_left: usize,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Activity {
    #[default]
    Idle,
    Starting,
    Running,
    Pausing,
}

/// How a run ended, unless it was refused before it began.
enum RunEnd {
    Finished,
    Paused,
    Stopped(StopReason),
}

/// What a run is to do. All but the first concern the job on show, and are refused if that has been replaced.
pub(crate) enum RunRequest {
    NewJob(Box<PendingJob>),
    /// A job that was worked out from the one on show.
    FollowUp(Box<PendingJob>),
    Resume,
    Retry(Option<Marker>),
    SendAgain(Option<Marker>),
    AcceptPicture(Option<Marker>),
}

impl RunStatus {
    pub(crate) fn is_running(&self) -> bool {
        self.activity != Activity::Idle
    }

    /// Whether nothing is left to do, and nothing is being done.
    pub(crate) fn is_over(&self) -> bool {
        !self.is_running() && self.progress.remaining == 0
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Inputs {
    account: u32,
    /// The edition of the decisions about photos, if the ledger on show lacks some and can be read again.
    newer_decisions: Option<u32>,
}

/// A run does not outlast its sign-in, and each account has a ledger of its own.
impl<P: Platform> Follower for Publisher<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        let is_behind = |edition: &u32| {
            *edition != self.decisions_in_ledger.get()
                && self.session().is_some()
                && !self.is_running()
        };
        Inputs {
            account: self.keys.account_edition(),
            newer_decisions: Some(self.photo_decisions()).filter(is_behind),
        }
    }

    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        if now.account != before.account {
            self.pause();
            if self.keys.is_signed_in() || !self.status().was_data_cleared {
                self.forget_outcome();
            }
        }
        if now.account != before.account || now.newer_decisions.is_some() {
            self.reread_ledger_soon();
        }
    }
}

impl<P: Platform> Publisher<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        settings: &Rc<SettingsStore<P>>,
        keys: &Rc<KeyStore<P>>,
        sessions: &Rc<Sessions<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            settings: settings.clone(),
            keys: keys.clone(),
            sessions: sessions.clone(),
            session: RefCell::default(),
            status: RefCell::default(),
            is_count_due: Cell::default(),
            is_asking_for_lock: Cell::default(),
            decisions_in_ledger: Cell::default(),
        })
    }

    pub(crate) fn status(&self) -> Ref<'_, RunStatus> {
        self.status.borrow()
    }

    pub(crate) fn is_running(&self) -> bool {
        self.status().is_running()
    }

    pub(crate) fn session(&self) -> Option<Rc<AppSession<P>>> {
        self.session.borrow().clone()
    }

    /// Why the last run stopped, if the user must be told so although she is signed out.
    pub(crate) fn interruption(&self) -> Option<Failure> {
        let status = self.status();
        status.error.clone().filter(|_| status.was_data_cleared)
    }

    pub(crate) fn report_error(&self, error: Failure) {
        self.update(|status| status.error = Some(error));
    }

    pub(crate) fn forget_error(&self) {
        self.update(|status| status.error = None);
    }

    pub(crate) fn forget_outcome(&self) {
        self.update(|status| {
            status.error = None;
            status.has_finished = false;
            status.was_data_cleared = false;
        });
    }

    pub(crate) fn start(self: &Rc<Self>, request: RunRequest) {
        let this = self.clone();
        self.context.spawn(async move {
            this.run(request).await;
        });
    }

    /// Takes the lock that keeps other tabs from publishing, and runs. Tells whether the job came to its end.
    pub(crate) async fn run(self: &Rc<Self>, request: RunRequest) -> bool {
        if self.is_running() || self.is_asking_for_lock.replace(true) {
            return false;
        }
        let lock = self.lock_and_catch_up(&request).await;
        self.is_asking_for_lock.set(false);
        let lock = match lock {
            Ok(lock) => lock,
            Err(reason) => {
                self.report_error(reason);
                return false;
            }
        };
        self.forget_outcome();
        self.update(|status| status.activity = Activity::Starting);
        let outcome = self.run_locked(request).await;
        drop(lock);
        if !matches!(
            outcome,
            Err(_) | Ok(RunEnd::Stopped(StopReason::DataCleared))
        ) {
            let _is_told = self.context.platform.set_item(
                Area::Local,
                RUN_NEWS_KEY,
                &self.context.new_id().to_string(),
            );
        }
        let has_finished = matches!(outcome, Ok(RunEnd::Finished));
        let was_data_cleared = matches!(outcome, Ok(RunEnd::Stopped(StopReason::DataCleared)));
        // What could not be stored, or is stored no longer, must not stay on show.
        let is_ledger_stale =
            was_data_cleared || matches!(outcome, Ok(RunEnd::Stopped(StopReason::Storage(_))));
        self.count_progress();
        self.update(|status| {
            status.ledger_edition += 1;
            status.has_finished = has_finished;
            status.activity = Activity::Idle;
            status.was_data_cleared = was_data_cleared;
            status.error = match outcome {
                Ok(RunEnd::Finished | RunEnd::Paused) => None,
                Ok(RunEnd::Stopped(reason)) => Some(Failure::of_stop(reason)),
                Err(refusal) => Some(refusal),
            };
        });
        if is_ledger_stale {
            self.reread_ledger().await;
        }
        self.check_storage().await;
        has_finished
    }

    pub(crate) fn pause(&self) {
        let activity = self.status().activity;
        if let (Some(session), Activity::Running) = (self.session(), activity) {
            self.update(|status| status.activity = Activity::Pausing);
            session.pause();
        }
    }

    /// Reads the ledger again, which another tab may have changed.
    pub(crate) async fn reread_ledger(self: &Rc<Self>) {
        if !self.keys.is_signed_in() {
            self.session.take();
        } else if let Err(reason) = self.open_session().await {
            self.report_error(reason);
        }
        self.count_progress();
        self.update(|status| status.ledger_edition += 1);
        self.check_storage().await;
    }

    async fn check_storage(&self) {
        let is_persistent = self.context.platform.is_persistent().await;
        let has_photos = self
            .session()
            .is_some_and(|session| !session.ledger().is_empty());
        self.update(|status| status.may_lose_ledger = has_photos && !is_persistent);
    }

    pub(crate) fn reread_ledger_soon(self: &Rc<Self>) {
        let this = self.clone();
        self.context
            .spawn(async move { this.reread_ledger().await });
    }

    /// Puts an earlier batch on show, where it can be resumed, retried or made public.
    pub(crate) async fn reopen(self: &Rc<Self>, started: LocalTime) -> Result<(), Failure> {
        let _lock = self.lock().await?;
        let session = self.sessions.open().await?;
        let has_reopened = session.reopen(started).await.map_err(Failure::quoting)?;
        self.forget_outcome();
        self.reread_ledger().await;
        self.context.focus(FocusTarget::Run);
        has_reopened.then_some(()).ok_or(Failure::BatchDealtWith)
    }

    pub(crate) fn reopen_soon(self: &Rc<Self>, started: LocalTime) {
        let this = self.clone();
        self.context.spawn(async move {
            if let Err(reason) = this.reopen(started).await {
                this.report_error(reason);
            }
        });
    }

    /// A colleague may have hidden a photo a moment ago, so the journal is brought up to date before anything is sent.
    async fn lock_and_catch_up(&self, request: &RunRequest) -> Result<P::Lock, Failure> {
        let (decided, seen) = (self.settings.decided(), self.photo_decisions());
        let lock = self.lock().await?;
        decided.catch_up().await;
        let may_show = match request {
            RunRequest::NewJob(job) | RunRequest::FollowUp(job)
                if job.may_show() && seen != self.photo_decisions() =>
            {
                return Err(Failure::DecidedMeanwhile);
            }
            RunRequest::NewJob(job) | RunRequest::FollowUp(job) => job.may_show(),
            _ => self
                .session()
                .is_some_and(|session| session.ledger().job().is_some_and(Job::may_show)),
        };
        if may_show && decided.awaits_consent() {
            return Err(Failure::MayLackDecisions);
        }
        let grounds = match request {
            RunRequest::NewJob(job) | RunRequest::FollowUp(job) => job.grounds().cloned().collect(),
            _ => self
                .session()
                .and_then(|session| {
                    Some(Vec::from_iter(
                        session.ledger().job()?.all_grounds().cloned(),
                    ))
                })
                .unwrap_or_default(),
        };
        let lost = grounds
            .iter()
            .find_map(|grounds| grounds.lost(&self.settings.get().rules, decided.in_force()));
        if let Some(lost) = lost.filter(|_| may_show) {
            return Err(Failure::GroundLost(lost));
        }
        Ok(lock)
    }

    fn photo_decisions(&self) -> u32 {
        self.settings.decided().edition(&[Kind::Photo])
    }

    async fn run_locked(self: &Rc<Self>, request: RunRequest) -> Result<RunEnd, Failure> {
        let _awake = self.context.platform.stay_awake();
        let job_start = |session: &AppSession<P>| session.ledger().job().map(|job| job.started);
        let shown = self.session().and_then(|session| job_start(&session));
        // Only now that no other tab can write is the stored ledger sure to stay as it is read.
        let session = self.open_session().await?;
        if job_start(&session) != shown && !matches!(request, RunRequest::NewJob(_)) {
            return Err(Failure::BatchReplaced);
        }
        let sends_earlier_files =
            !matches!(request, RunRequest::NewJob(_) | RunRequest::FollowUp(_));
        if sends_earlier_files && self.sessions.needs_folder(&session.ledger()) {
            return Err(Failure::NeedsFolder);
        }
        if let RunRequest::NewJob(job) | RunRequest::FollowUp(job) = &request {
            let decided = self.settings.decided();
            let now = self.context.platform.now();
            let (deed, about, decisions) = job.decisions(decided.in_force(), now);
            let notes = job.notes(self.sessions.account_id(), now);
            let noted = decided.decide(Deed::Note, "", notes);
            if decided.decide(deed, about, decisions).or(noted).is_some() {
                decided.saved().await.map_err(Failure::DecisionUnsaved)?;
            }
        }
        let end = self.carry_out(&session, request).await;
        let decided = self.settings.decided();
        let notes = session.ledger().notes_after_run(decided.in_force());
        decided.decide(Deed::Note, "", notes);
        Ok(match end {
            Ok(()) => RunEnd::Finished,
            Err(StopReason::Paused) => RunEnd::Paused,
            Err(reason) => RunEnd::Stopped(reason),
        })
    }

    async fn carry_out(
        &self,
        session: &Rc<AppSession<P>>,
        request: RunRequest,
    ) -> Result<(), StopReason> {
        match request {
            RunRequest::NewJob(job) | RunRequest::FollowUp(job) => session.begin(*job).await?,
            RunRequest::Retry(only) => session.retry(only).await?,
            RunRequest::AcceptPicture(only) => session.accept_picture(only).await?,
            RunRequest::SendAgain(only) => session.send_again(only).await?,
            RunRequest::Resume => {}
        }
        self.session.replace(Some(session.clone()));
        self.count_progress();
        self.update(|status| {
            status.began = Beginning {
                at: self.context.platform.elapsed(),
                calls_left: status.calls_left,
            };
            status.activity = Activity::Running;
        });
        self.context.focus(FocusTarget::Run);
        let waiting_time = Duration::from_secs(self.settings.get().waiting_seconds().into());
        session.run(waiting_time).await
    }

    async fn open_session(self: &Rc<Self>) -> Result<Rc<AppSession<P>>, Failure> {
        let publisher = Rc::downgrade(self);
        let on_change = move || {
            if let Some(publisher) = publisher.upgrade() {
                publisher.count_progress_soon();
            }
        };
        let opened = self.sessions.open_watched(on_change).await.map(Rc::new);
        if let (Ok(opened), Some(earlier)) = (&opened, self.session()) {
            opened.follow_on_from(&earlier);
        }
        // A run keeps its own session on show, whatever is opened beside it.
        if !matches!(
            self.status().activity,
            Activity::Running | Activity::Pausing
        ) {
            self.session.replace(opened.clone().ok());
            self.decisions_in_ledger.set(self.photo_decisions());
        }
        opened
    }

    pub(crate) async fn lock(&self) -> Result<P::Lock, Failure> {
        self.context.platform.lock().await.map_err(Failure::Lock)
    }

    fn count_progress_soon(self: Rc<Self>) {
        if !self.is_count_due.replace(true) {
            self.context.clone().spawn(async move {
                self.context.platform.sleep(COUNT_EVERY).await;
                self.is_count_due.set(false);
                self.count_progress();
            });
        }
    }

    fn count_progress(&self) {
        let progress = self.session().map(|session| session.ledger().progress());
        let calls_left = self.session().map_or(0, |session| session.calls_left());
        self.update(|status| {
            (status.progress, status.calls_left) = (progress.unwrap_or_default(), calls_left)
        });
    }

    fn update(&self, change: impl FnOnce(&mut RunStatus)) {
        change(&mut self.status.borrow_mut());
        self.context.changed();
    }
}

//! One signed-in account and its ledger. Every call to Flickr obeys its budget and back-off, and ends once it stops.
//!
//! The session's main methods are beside their work: `survey` in survey.rs, and `begin` and `run` in run/mod.rs.

mod estimates;
mod lists;
mod retry;

use std::cell::{Cell, Ref, RefCell};
use std::pin::pin;
use std::rc::Rc;
use std::time::Duration;

use futures_channel::oneshot;
use futures_util::future::{Either, select};
use vitrine_flickr::{Account, Call, Client, Consumer, Endpoints, Error, ErrorKind, Stamp, UserId};

pub(crate) use self::lists::Listing;
pub(crate) use self::retry::{Attempts, growing_pause};
use crate::ledger::{Entry, JOB_KEY, Row};
use crate::savings::Savings;
use crate::{Budget, Host, Ledger, LocalTime, Marker, Moment, SteadyTime};

const CALL_TIMEOUT: Duration = Duration::from_secs(30);
/// A host that knows the file's size may use a time-out of its own instead.
const UPLOAD_TIMEOUT: Duration = Duration::from_secs(300);

pub struct Session<H: Host> {
    pub(crate) host: Rc<H>,
    pub(crate) client: Client<Rc<H>, Box<dyn Fn() -> Stamp>>,
    upload_url: String,
    pub(crate) owner: UserId,
    pub(crate) ledger: RefCell<Ledger>,
    pub(crate) savings: RefCell<Savings>,
    /// The job that this page has reviewed, and when. Of any other review, the age is unknown.
    pub(crate) reviewed: Cell<Option<(LocalTime, Moment)>>,
    stop_reason: RefCell<Option<StopReason>>,
    wait: Cell<Option<Wait>>,
    /// No call is made before this time.
    back_off_until: Cell<SteadyTime>,
    /// A server that is down, and when it is next tried.
    outage: Cell<Option<(Server, SteadyTime)>>,
    /// A run waits for an outage to end. Someone who is waiting for a review is told at once.
    pub(crate) outlasts_outages: Cell<bool>,
    pub(crate) is_running_job: Cell<bool>,
    pub(crate) awaits_another_run: Cell<bool>,
    /// Rises whenever a call fails twice in a row, which is a sign that uploads were failing too.
    pub(crate) troubles: Cell<u32>,
    waiters: RefCell<Vec<oneshot::Sender<()>>>,
}

/// Why everything stopped. Nothing is lost: the work can be resumed.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum StopReason {
    #[error("Paused.")]
    Paused,
    /// The key, the secret, the sign-in or the clock.
    #[error("{0}")]
    Rejected(Error),
    #[error(
        "Flickr answers, but refuses this sign-in. It may have been revoked, or this computer's clock may be wrong. \
         Check the clock, and sign in again."
    )]
    SignInUnreadable,
    #[error(
        "Vitrine stopped before sending anything more, because it cannot record what it sends: {0}. Free some disk space or leave private browsing, then try again."
    )]
    Storage(String),
    #[error("Flickr would not list the account's photos, so nothing more was sent. {0}")]
    NoList(Error),
    #[error("{0} Nothing was uploaded, since some of this batch may be among them. Resume later.")]
    ShortList(Shortfall),
    #[error(
        "The Flickr account is full. A free account holds 1,000 photos, of which 50 may be non-public. Upgrade it or make room, then resume."
    )]
    AccountFull,
    #[error(
        "Uploads are not appearing on Flickr, so no more were sent. Look at your photostream. If they are there, Flickr is slow: resume, and consider a longer waiting time under Settings. If not, check that the account has room and that you can upload on flickr.com, then resume."
    )]
    NotAppearing,
    #[error(
        "Another browser is publishing some of the same records to this Flickr account, so this batch has stopped and that one goes on. If photos are left here, choose Resume once it has finished: what it published is skipped."
    )]
    AnotherRun,
    #[error(
        "This site's data was cleared in the browser, so the batch has stopped. Vitrine has noted again only which of the photos that it sent are unfinished. Sign in if you are asked to, select the same records and choose Publish: what is on Flickr is finished, and not sent twice."
    )]
    DataCleared,
    #[error(
        "A part of Vitrine could not be loaded, so the batch has paused. Check your connection, then resume."
    )]
    PartNotLoaded,
}

impl StopReason {
    /// Whether signing in again is the next thing to try.
    pub fn needs_sign_in(&self) -> bool {
        match self {
            Self::Rejected(error) => matches!(
                error.kind(),
                ErrorKind::TokenRevoked | ErrorKind::TooLittlePermission
            ),
            other => *other == Self::SignInUnreadable,
        }
    }
}

/// Why one call gave no result.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum CallError {
    #[error(transparent)]
    Stopped(#[from] StopReason),
    #[error(transparent)]
    Failed(Error),
    #[error("{0} Try again later.")]
    ShortList(Shortfall),
}

/// By how many entries a list of Flickr's fell short of its own total, however often it was read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("Flickr's list stayed {0} short of its own total.")]
pub struct Shortfall(pub usize);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Server {
    Flickr,
    Repository,
}

/// What calls are being held back for, and until when.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wait {
    Offline,
    /// Another browser is uploading to the account.
    AnotherRun,
    Budget(SteadyTime),
    BackOff(SteadyTime),
    Outage(Server, SteadyTime),
}

impl<H: Host> Session<H> {
    pub fn new(
        host: Rc<H>,
        endpoints: Endpoints,
        consumer: Consumer,
        account: &Account,
        ledger: Ledger,
    ) -> Self {
        let (stamping, upload_url) = (host.clone(), endpoints.upload_url.clone());
        let stamper: Box<dyn Fn() -> Stamp> = Box::new(move || stamping.stamp());
        let client = Client::new(host.clone(), stamper, consumer)
            .with_token(account.token.clone())
            .with_endpoints(endpoints)
            .with_timeouts(CALL_TIMEOUT, UPLOAD_TIMEOUT);
        Self {
            host,
            client,
            upload_url,
            owner: account.id.clone(),
            ledger: RefCell::new(ledger),
            savings: RefCell::default(),
            reviewed: Cell::default(),
            stop_reason: RefCell::default(),
            wait: Cell::default(),
            back_off_until: Cell::default(),
            outage: Cell::default(),
            outlasts_outages: Cell::default(),
            is_running_job: Cell::default(),
            awaits_another_run: Cell::default(),
            troubles: Cell::default(),
            waiters: RefCell::default(),
        }
    }

    /// Takes over what an earlier session of the same page knows, and the ledger does not.
    pub fn follow_on_from(&self, earlier: &Self) {
        self.reviewed.set(earlier.reviewed.get());
    }

    pub fn ledger(&self) -> Ref<'_, Ledger> {
        self.ledger.borrow()
    }

    pub fn host(&self) -> &H {
        &self.host
    }

    pub fn wait(&self) -> Option<Wait> {
        let outage = self.outage.get().filter(|(_, until)| *until > self.now());
        match (self.wait.get(), outage) {
            (None | Some(Wait::BackOff(_)), Some((server, until))) => {
                Some(Wait::Outage(server, until))
            }
            (None, None) if self.awaits_another_run.get() => Some(Wait::AnotherRun),
            (wait, _) => wait,
        }
    }

    /// Lets requests that are under way end, and starts no others. A session that has stopped stays so.
    pub fn pause(&self) {
        self.stop(StopReason::Paused);
    }

    /// Makes a call that is safe to repeat, trying again after errors that may be temporary.
    pub async fn call<C: Call>(&self, call: &C) -> Result<C::Output, CallError> {
        let mut attempts = Attempts::default();
        loop {
            self.reserve_call().await?;
            match self.client.call(call).await {
                Ok(output) => {
                    if self.host.budget_watch().has_long_gap() {
                        self.change_budget(Budget::note_clock_was_accepted)?;
                    }
                    return Ok(output);
                }
                Err(error) => self.wait_to_retry(error, &mut attempts).await?,
            }
        }
    }

    /// Makes a call that the work can do without.
    pub async fn call_optional<C: Call>(&self, call: &C) -> Result<Option<C::Output>, CallError> {
        match self.call(call).await {
            Err(CallError::Failed(error))
                if error.code().is_some() && error.kind() == ErrorKind::Refused =>
            {
                Ok(None)
            }
            result => result.map(Some),
        }
    }

    /// Waits until a request may be sent, and counts it against the budget.
    pub(crate) async fn reserve_call(&self) -> Result<(), StopReason> {
        loop {
            self.wait_until_online().await?;
            self.ensure_ledger_is_there().await?;
            self.ensure_running()?;
            let (now, back_off_until) = (self.now(), self.back_off_until.get());
            let (wait, until) = if now < back_off_until {
                (Wait::BackOff(back_off_until), back_off_until)
            } else if let Err(pause) = self.change_budget(Budget::spend)? {
                (Wait::Budget(now + pause), now + pause)
            } else {
                self.set_wait(None);
                return Ok(());
            };
            self.set_wait(Some(wait));
            // Every 30 seconds the time that has passed is stored, so that a reload does not lose it.
            self.sleep(until.since(now).min(Duration::from_secs(30)))
                .await?;
        }
    }

    /// Writing succeeds even after the site's data was cleared, so a run looks for its job's row before every call.
    async fn ensure_ledger_is_there(&self) -> Result<(), StopReason> {
        if !self.is_running_job.get() {
            return Ok(());
        }
        match self.host.has_row(JOB_KEY).await {
            Ok(true) => Ok(()),
            Ok(false) => Err(self.stop(StopReason::DataCleared)),
            Err(error) => Err(self.stop(StopReason::Storage(error))),
        }
    }

    /// Changes the budget as it stands now, and stores it.
    pub(crate) fn change_budget<T>(
        &self,
        change: impl FnOnce(&mut Budget) -> T,
    ) -> Result<T, StopReason> {
        let (watch, now) = (self.host.budget_watch(), self.host.moment());
        let mut budget = watch.bring_up_to_date(self.host.budget(), now);
        let outcome = change(&mut budget);
        if !self.host.store_budget(&budget) {
            let reason = "the browser's storage is full or switched off";
            return Err(self.stop(StopReason::Storage(reason.into())));
        }
        watch.note_stored(budget, now);
        Ok(outcome)
    }

    pub(crate) fn now(&self) -> SteadyTime {
        self.host.moment().steady
    }

    pub(crate) async fn wait_until_online(&self) -> Result<(), StopReason> {
        while !self.host.is_online() {
            self.set_wait(Some(Wait::Offline));
            self.sleep(Duration::from_secs(1)).await?;
        }
        Ok(())
    }

    /// Changes an entry, and returns once the change is on disk.
    pub(crate) async fn update_entry(
        &self,
        marker: Marker,
        change: impl FnOnce(&mut Entry),
    ) -> Result<(), StopReason> {
        let row = self.ledger.borrow_mut().change(marker, change);
        self.store(row.into_iter().collect()).await
    }

    pub(crate) async fn store(&self, rows: Vec<Row>) -> Result<(), StopReason> {
        if rows.is_empty() {
            return Ok(());
        }
        let stored = self.host.store(rows).await;
        self.notify();
        stored.map_err(|reason| self.stop(StopReason::Storage(reason)))
    }

    /// Stops everything, and gives the first reason for it.
    pub(crate) fn stop(&self, reason: StopReason) -> StopReason {
        let first = self.stop_reason.borrow_mut().get_or_insert(reason).clone();
        self.notify();
        first
    }

    pub(crate) fn ensure_running(&self) -> Result<(), StopReason> {
        self.stop_reason.borrow().clone().map_or(Ok(()), Err)
    }

    pub(crate) fn notify(&self) {
        for waiter in self.waiters.take() {
            let _ = waiter.send(());
        }
        self.host.changed();
    }

    /// Waits until `ready` gives something, asking again after every change.
    pub(crate) async fn wait_until<T>(
        &self,
        mut ready: impl FnMut() -> Option<T>,
    ) -> Result<T, StopReason> {
        loop {
            self.ensure_running()?;
            if let Some(value) = ready() {
                return Ok(value);
            }
            let (waiter, changed) = oneshot::channel();
            self.waiters.borrow_mut().push(waiter);
            let _ = changed.await;
        }
    }

    /// Abandons `work` if everything stops first.
    pub(crate) async fn unless_stopped<T>(
        &self,
        work: impl Future<Output = T>,
    ) -> Result<T, StopReason> {
        match select(pin!(self.wait_until(|| None)), pin!(work)).await {
            Either::Left((stopped, _)) => stopped,
            Either::Right((done, _)) => Ok(done),
        }
    }

    pub(crate) async fn sleep(&self, duration: Duration) -> Result<(), StopReason> {
        self.unless_stopped(self.host.sleep(duration)).await
    }

    fn set_wait(&self, wait: Option<Wait>) {
        if self.wait.replace(wait) != wait {
            self.host.changed();
        }
    }
}

//! Carries out the ledger's job, with workers that run concurrently: uploads, confirming, steps, albums, and
//! watching for another browser's run.
//!
//! # Exactly once
//!
//! A photo that is missing from a list is not thereby lost, since Flickr lists new photos late. The evidence is a
//! later upload:
//!
//! 1. A is sent, and then B. B shows up in a list 10 seconds after it was sent: that is B's _delay_.
//! 2. So uploads are getting through, and take about 10 seconds to be listed.
//! 3. A is given that delay and the _waiting time_ (a setting, 60 seconds by default), from the end of its request.
//! 4. If a list begun after those 70 seconds lacks A, it counts as lost and goes back to `waiting`.
//!
//! With no B to compare, A becomes `unconfirmed`, and the run stops if more uploads were to follow. An error reply
//! leaves the same doubt as no reply, unless it proves that the upload was refused. A list that stays short of its own
//! total in three reads shows what has arrived, but never that something is lost.
//!
//! These limits bound what a fault can cost:
//!
//! - A run with uploads to make starts by listing what has arrived since the review. After that, it lists after every
//!   20 uploads, or every 30 seconds.
//! - Only one upload is sent until one is listed, or Flickr clearly takes or refuses one. After that, at most 40 may
//!   be out with no later upload listed.
//! - After an error reply they go one at a time again, with growing pauses.
//! - The last upload waits for a list after all the others, so that it can be their B even after an outage.
//! - A photo that is lost three times is not sent again until the user asks.
//! - A delay counts as five minutes at most, since a longer one is taken for time asleep or offline.
//!
//! Waits are measured on the page's steady clock. After a reload they begin anew, since the computer's clock may have
//! been set.
//!
//! Two things can still make a duplicate within one browser: a photo's delay exceeding a later photo's by more than
//! the waiting time, and the browser repeating a request by itself when a reused connection breaks. The next list that
//! shows it reports it.
//!
//! Every step after the upload has the same effect if it is repeated, so it is simply retried. The exception is making
//! an album: the attempt is recorded first, and if its reply is lost, the album is looked for by its cover and title.
//! Albums are filled in source order; a photo that comes late is moved to its place, and the others stay where they
//! are.
//!
//! A step that hides a photo outlives its job: if "make private" is interrupted and another job is started, that job
//! still hides the photo. A step that shows or deletes a photo is taken only by the job in which the user agreed to
//! it.
//!
//! # Outages
//!
//! A run repeats a failed call after pauses that grow to 15 minutes, for as long as it takes. It gives one call up
//! only if that has failed for ten minutes while `test.login` works, and Flickr does not say that it is down. When a
//! picture cannot be fetched, the run asks for two that could: if those fail too, it waits for the repository. Before
//! any has come, it waits only if the server is silent or answers 429, 502 or 503. After three uploads in a row are
//! answered with errors, no more are sent while the upload server also fails an empty request. A review does not wait,
//! since the user is watching.
//!
//! One case still needs the user. If uploads fail while that server looks well, they can use up a batch's supply of
//! later uploads, and its photos are left `unconfirmed`.

mod album_upkeep;
mod albums;
mod changes;
mod confirm;
mod fetch;
mod filling;
mod lists;
mod look;
mod named_albums;
mod order;
mod replace;
mod screen;
mod showing;
mod steps;
mod tracker;
mod turns;
mod upload;
mod watch;

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet, VecDeque};
use std::time::Duration;

use futures_util::future::{join, join_all, join5};
use vitrine_flickr::Visibility;
use vitrine_harvest::ImageSource;

use self::changes::Changes;
use self::showing::Sightings;
use self::tracker::UploadTracker;
use self::turns::Turns;
use crate::clock::FlickrTime;
use crate::ledger::{Entry, JOB_KEY, Job, Line, Upload};
use crate::{CallError, Host, LocalTime, Marker, Options, PendingJob, Session, StopReason};

/// These are small libraries' servers, so only a few images are asked for at a time.
const CONCURRENT_FETCHES: usize = 4;
const CONCURRENT_UPLOADS: usize = 5;
const STEP_WORKERS: usize = 4;
/// An upload that is lost this often is left to the user.
const MAX_UPLOAD_ATTEMPTS: u8 = 3;
/// A job that is run longer than this after its review, or in another page, asks again which items are restricted.
const REVIEW_HOLDS_FOR: Duration = Duration::from_secs(600);

struct Run<'a, H: Host> {
    session: &'a Session<H>,
    /// The job's photos in source order.
    markers: Vec<Marker>,
    positions: HashMap<Marker, usize>,
    job: Job,
    /// For each of `markers`, its line in the job.
    lines: Vec<usize>,
    changes: RefCell<Changes>,
    started: LocalTime,
    /// When this run of it began.
    began: LocalTime,
    waiting_time: Duration,
    to_upload: RefCell<VecDeque<Marker>>,
    /// How many photos the upload workers have taken from `to_upload` and not finished with.
    /// `fetching` and `sending` count those of them that are at each stage.
    in_progress: Cell<usize>,
    fetching: Cell<usize>,
    sending: Cell<usize>,
    /// The positions in the job of photos that are fetched and wait to be sent. The first goes first.
    ready: RefCell<Vec<usize>>,
    tracker: RefCell<UploadTracker>,
    turns: RefCell<Turns>,
    sightings: RefCell<Sightings>,
    /// The job's review saw every photo uploaded before this.
    surveyed_until: FlickrTime,
    /// The first and the last picture that were fetched without fault, in this run or an earlier one of the job.
    known_good: RefCell<Vec<ImageSource>>,
    /// For which photo each picture was sent, in this run or before.
    pictures_sent: RefCell<HashMap<vitrine_picture::Fingerprint, Marker>>,
    /// The repository is asked about each picture before it is shown to anyone.
    checks_access: bool,
    /// The repository was up, and had no route that says which items are restricted.
    access_is_not_stated: Cell<bool>,
    /// No more photos will arrive on Flickr in this run.
    uploads_finished: Cell<bool>,
    /// Photos that are on Flickr and may have steps left. An update's photos are here from the start, and each
    /// new upload joins them once its id is known.
    awaiting_steps: RefCell<VecDeque<Marker>>,
    taking_steps: RefCell<HashSet<Marker>>,
    /// New photos of which some steps wait until a list has shown which are needed, each with the lists that have lacked it.
    awaiting_look: RefCell<Vec<(Marker, u8)>>,
}

impl<H: Host> Session<H> {
    /// Makes `job` the ledger's job. The caller holds the right to publish.
    pub async fn begin(&self, job: PendingJob) -> Result<(), StopReason> {
        let reviewed = job.reviewed;
        let rows = {
            let mut ledger = self.ledger.borrow_mut();
            let earlier = ledger.put_job_away();
            let rows = job.write_to(&mut ledger, self.host.moment().local);
            self.reviewed
                .set(ledger.job().map(|job| job.started).zip(reviewed));
            earlier.into_iter().chain(rows).collect()
        };
        self.store(rows).await
    }

    /// Makes an earlier job the ledger's job again, and tells whether that could be done. Nothing is sent.
    pub async fn reopen(&self, started: LocalTime) -> Result<bool, StopReason> {
        let rows = {
            let mut ledger = self.ledger.borrow_mut();
            let Some(earlier) = ledger
                .earlier_job(started)
                .filter(|earlier| earlier.can_reopen())
            else {
                return Ok(false);
            };
            let job = earlier.job.clone();
            let present = ledger.put_job_away();
            present.into_iter().chain([ledger.set_job(job)]).collect()
        };
        self.store(rows).await.map(|()| true)
    }

    /// Has the next run try again what failed, for one photo or for all.
    pub async fn retry(&self, only: Option<Marker>) -> Result<(), StopReason> {
        self.update_job_entries(only, |entry| {
            if let Upload::Failed(_) = entry.upload {
                entry.upload = Upload::Waiting { attempts: 0 };
            }
            let refused = std::mem::take(&mut entry.work.refused);
            entry
                .work
                .steps
                .extend(refused.into_iter().map(|(step, _)| step));
        })
        .await
    }

    /// The user has looked and decided that these unconfirmed photos are not on Flickr.
    pub async fn send_again(&self, only: Option<Marker>) -> Result<(), StopReason> {
        self.update_job_entries(only, |entry| {
            if let Upload::Unconfirmed(_) = entry.upload {
                entry.upload = Upload::Waiting { attempts: 1 };
            }
        })
        .await
    }

    /// Does whatever is left of the job. `Ok` means that the job is finished.
    pub async fn run(&self, waiting_time: Duration) -> Result<(), StopReason> {
        let Some(job) = self.ledger().job().cloned() else {
            return Ok(());
        };
        self.is_running_job.set(true);
        let Err(reason) = self.work_through(job, waiting_time).await else {
            return Ok(());
        };
        // Clearing the site's data may first show as a lost sign-in, or as a write that fails.
        if self.host.has_row(JOB_KEY).await != Ok(false) {
            return Err(reason);
        }
        // Flickr cannot tell later whether a photo never reached its album, or was taken out of it.
        let rows = self.ledger().rows_of_unfinished_photos();
        self.host.store(rows).await.map_err(StopReason::Storage)?;
        Err(StopReason::DataCleared)
    }

    async fn work_through(&self, job: Job, waiting_time: Duration) -> Result<(), StopReason> {
        self.outlasts_outages.set(true);
        let markers: Vec<Marker> = job.lines.iter().filter_map(Line::marker).collect();
        let is_review_fresh = self.reviewed.get().is_some_and(|(started, reviewed)| {
            started == job.started && self.host.moment().at_most_since(reviewed) <= REVIEW_HOLDS_FOR
        });
        let run = Run {
            session: self,
            positions: markers.iter().copied().zip(0..).collect(),
            markers,
            lines: (0..job.lines.len())
                .filter(|at| job.lines[*at].marker().is_some())
                .collect(),
            job: job.clone(),
            changes: RefCell::default(),
            started: job.started,
            began: self.host.moment().local,
            waiting_time,
            to_upload: RefCell::default(),
            in_progress: Cell::default(),
            fetching: Cell::default(),
            sending: Cell::default(),
            ready: RefCell::default(),
            tracker: RefCell::new(UploadTracker::new(job.complete_until)),
            turns: RefCell::default(),
            sightings: RefCell::default(),
            surveyed_until: job.complete_until,
            known_good: RefCell::default(),
            pictures_sent: RefCell::new(screen::pictures_sent(&self.ledger())),
            checks_access: !is_review_fresh,
            access_is_not_stated: Cell::default(),
            uploads_finished: Cell::default(),
            awaiting_steps: RefCell::default(),
            taking_steps: RefCell::default(),
            awaiting_look: RefCell::default(),
        };
        let uploads = job
            .lines
            .iter()
            .filter(|line| matches!(line, Line::Upload(_)));
        run.prepare(
            &uploads.filter_map(Line::marker).collect::<Vec<_>>(),
            job.accepts_short_list,
        )
        .await?;
        // Every worker runs to its own end, so that no reply that is on its way goes unrecorded.
        let uploaders =
            join_all((0..CONCURRENT_FETCHES + CONCURRENT_UPLOADS).map(|_| run.upload_worker()));
        let step_workers = join_all((0..STEP_WORKERS).map(|_| run.step_worker()));
        let _ = join5(
            uploaders,
            run.confirm_worker(),
            join(run.look_worker(), run.watch_worker()),
            step_workers,
            run.album_worker(),
        )
        .await;
        self.ensure_running()
    }

    async fn update_job_entries(
        &self,
        only: Option<Marker>,
        change: impl Fn(&mut Entry),
    ) -> Result<(), StopReason> {
        let rows = {
            let mut ledger = self.ledger.borrow_mut();
            let lines = ledger.job().into_iter().flat_map(|job| &job.lines);
            let markers: Vec<_> = lines
                .filter_map(Line::marker)
                .filter(|marker| only.is_none_or(|only| only == *marker))
                .collect();
            markers
                .into_iter()
                .filter_map(|marker| ledger.change(marker, &change))
                .collect()
        };
        self.store(rows).await
    }
}

impl<H: Host> Run<'_, H> {
    /// Lists what Flickr has received since the review, and fills the workers' queues.
    async fn prepare(
        &self,
        uploads: &[Marker],
        accepts_short_list: bool,
    ) -> Result<(), StopReason> {
        self.recover_damaged_rows().await?;
        let state = |marker: Marker| self.read_entry(marker, |entry| entry.upload.clone());
        let with = |test: fn(&Upload) -> bool| {
            uploads
                .iter()
                .copied()
                .filter(move |marker| state(*marker).as_ref().is_some_and(test))
        };
        self.awaiting_steps
            .borrow_mut()
            .extend(self.markers.iter().filter(|marker| {
                self.read_entry(**marker, |entry| entry.id().is_some()) == Some(true)
            }));
        if with(|upload| {
            matches!(
                upload,
                Upload::Waiting { .. } | Upload::Sent(_) | Upload::Unconfirmed(_)
            )
        })
        .next()
        .is_some()
        {
            let since = self.tracker.borrow().after();
            let shortfall = self.list_uploads_since(since).await?;
            if let Some(shortfall) = shortfall.filter(|_| !accepts_short_list) {
                return Err(self.session.stop(StopReason::ShortList(shortfall)));
            }
        }
        for marker in with(|upload| matches!(upload, Upload::Stored(_))) {
            if let Some(Some(source)) = self.read_entry(marker, |entry| entry.origin.source.clone())
            {
                self.note_good(source);
            }
        }
        self.to_upload
            .borrow_mut()
            .extend(with(|upload| matches!(upload, Upload::Waiting { .. })));
        let unsent = self.to_upload.borrow().len();
        self.turns.borrow_mut().begin(unsent, self.session.now());
        let has_place = |marker: &Marker| {
            self.read_entry(*marker, |entry| entry.intended().place.is_some()) == Some(true)
        };
        if self.to_upload.borrow().iter().any(has_place)
            && let Err(CallError::Stopped(reason)) = self.session.ask_about_places().await
        {
            return Err(reason);
        }
        // Only a later upload can show that an unconfirmed one was lost.
        let has_later = !self.to_upload.borrow().is_empty();
        for marker in with(|upload| matches!(upload, Upload::Sent(_) | Upload::Unconfirmed(_))) {
            let doubt = match state(marker) {
                Some(Upload::Sent(doubt)) => doubt,
                Some(Upload::Unconfirmed(doubt))
                    if has_later && doubt.attempts < MAX_UPLOAD_ATTEMPTS =>
                {
                    doubt
                }
                _ => continue,
            };
            self.tracker
                .borrow_mut()
                .inherit(marker, doubt, self.session.now());
            self.session
                .update_entry(marker, |entry| entry.upload = Upload::Sent(doubt))
                .await?;
        }
        Ok(())
    }

    fn options_of(&self, marker: Marker) -> &Options {
        self.job
            .options_at(self.positions.get(&marker).map_or(0, |at| self.lines[*at]))
    }

    /// Who sees the picture that is sent for it: the job says that of a new photo.
    fn visibility_of(&self, marker: Marker) -> Visibility {
        let of_photo = self.read_entry(marker, |entry| entry.id().map(|_| entry.facts.visibility));
        of_photo
            .flatten()
            .unwrap_or(self.options_of(marker).visibility)
    }

    fn read_entry<T>(&self, marker: Marker, read: impl FnOnce(&Entry) -> T) -> Option<T> {
        self.session.ledger().entry(marker).map(read)
    }

    fn adjust_count(&self, count: &Cell<usize>, by: isize) {
        count.set(count.get().saturating_add_signed(by));
        self.session.notify();
    }
}

//! The ledger's job: how it stands, what can be done about it, and a line for each photo.

use std::time::Duration;

use vitrine_flickr::Visibility;
use vitrine_publish::{Job, Outcome, Purpose, Reason, Server, Tally, Wait};

use crate::App;
use crate::base::message::{Control, Link, Message, Thumbnail};
use crate::base::moment;
use crate::command::Command;
use crate::platform::Platform;
use crate::publish::Activity;
use crate::review::Stage;
use crate::wording::review::in_copyright;
use crate::wording::{count, counted, figure, seen_by, title_or_untitled};
use crate::wording::{outcome_label, reasons};

/// The pace of a run is judged only after so many calls.
const CALLS_FOR_A_PACE: usize = 10;
/// A finish that is nearer than this is not worth naming.
const SOON: Duration = Duration::from_secs(60);

#[derive(Debug, Clone, Default, PartialEq)]
pub struct BatchState {
    pub heading: String,
    pub status: String,
    pub progress: Option<ProgressBar>,
    pub warning: Option<String>,
    pub is_running: bool,
    pub is_pausing: bool,
    pub can_resume: bool,
    /// The label of the button that tries again what failed, if anything did.
    pub retry: Option<&'static str>,
    /// It cannot go on until the pictures' folder is chosen again.
    pub needs_folder: bool,
    pub photostream: Option<String>,
    /// Set when the user has to decide about uploads that may or may not have arrived.
    pub unconfirmed: Option<String>,
    /// Set when several pictures were held back as they came.
    pub doubted: Option<String>,
    pub go_public: Option<GoPublicOffer>,
    /// Its id, if it can be undone.
    pub undo: Option<String>,
    pub has_receipt: bool,
    /// How many lines there are, and the positions of those that need attention.
    pub lines: usize,
    pub attention: Vec<usize>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct ProgressBar {
    pub value: usize,
    pub max: usize,
    pub text: String,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct GoPublicOffer {
    pub is_asking: bool,
    pub question: String,
    pub warning: Option<Message>,
    pub confirm_label: String,
}

#[derive(Clone, Default, PartialEq)]
pub struct BatchLine {
    pub thumbnail: Option<Thumbnail>,
    pub title: String,
    /// Its address, once it is on Flickr.
    pub url: Option<String>,
    pub outcome: &'static str,
    /// What that comes to. It is `None` only in the default line.
    pub kind: Option<Outcome>,
    pub reason: String,
    pub has_failure: bool,
    pub duplicates: Vec<Link>,
    pub action: Option<Control>,
}

impl<P: Platform> App<P> {
    /// `None` if there is no batch, or while another is being reviewed or started.
    pub fn batch(&self) -> Option<BatchState> {
        let run = self.publisher.status();
        let progress = &run.progress;
        if !matches!(*self.reviewer.stage(), Stage::Closed)
            || run.activity == Activity::Starting
            || progress.total == 0
        {
            return None;
        }
        let session = self.publisher.session()?;
        let ledger = session.ledger();
        let job = ledger.job()?;
        let heading = heading(job);
        let remade = job.remade_albums.first().map(|title| {
            format!(
                "The album “{title}” was deleted on Flickr during this batch. \
                 Vitrine made it again, with this batch's photos."
            )
        });
        let unconfirmed = format!(
            "{} sent, but Vitrine cannot tell whether Flickr took them. \
             Look at your photostream: sending one that is there makes a duplicate.",
            counted(progress.tally.unconfirmed, "photo", "was", "were")
        );
        let mut warning = format!(
            "{} on Flickr with a warning, shown below.",
            counted(progress.warnings, "photo", "is", "are")
        );
        if progress.doubled > 0 {
            warning += &format!(
                " {} there twice: delete one of each pair on Flickr, and keep the one that is in the album.",
                counted(progress.doubled, "photo", "is", "are")
            );
        }
        let endpoints_and_account = self
            .settings
            .endpoints()
            .ok()
            .zip(self.sessions.account().ok());
        Some(BatchState {
            heading: if run.is_over() && !run.has_finished {
                format!("Last batch: {heading}")
            } else {
                heading
            },
            status: self.batch_status(run.has_finished),
            progress: (!run.is_over()).then(|| self.progress_bar()),
            warning: self
                .outage_advice()
                .or((progress.warnings > 0).then_some(warning))
                .or(remade),
            is_running: run.is_running(),
            is_pausing: run.activity == Activity::Pausing,
            can_resume: !run.is_running() && progress.remaining > 0,
            // Retrying starts a run, which would also resume what was paused.
            retry: (run.is_over() && progress.can_retry).then_some(if progress.tally.failed > 0 {
                "Retry failed"
            } else {
                "Retry the steps with a warning"
            }),
            needs_folder: !run.is_running()
                && self
                    .publisher
                    .session()
                    .is_some_and(|session| self.sessions.needs_folder(&session.ledger())),
            photostream: endpoints_and_account
                .map(|(endpoints, account)| endpoints.photostream(&account.id)),
            unconfirmed: (run.is_over() && progress.tally.unconfirmed > 0).then_some(unconfirmed),
            doubted: (run.is_over() && progress.doubted > 1).then(|| {
                format!(
                    "{} held back, because the picture that came may not be the item's own. \
                     Each is listed below with the reason.",
                    counted(progress.doubted, "photo", "was", "were")
                )
            }),
            go_public: self.go_public_offer(),
            undo: (!run.is_running() && self.can_undo(&job.id)).then(|| job.id.clone()),
            has_receipt: !run.is_running() && progress.has_takedowns,
            lines: progress.total,
            attention: progress.attention.clone(),
        })
    }

    pub fn batch_line(&self, at: usize) -> Option<BatchLine> {
        let session = self.publisher.session()?;
        let line = session.ledger().report_line(at)?;
        let outcome = outcome_label(session.ledger().job()?, &line);
        let action = match line.row.outcome {
            Outcome::Unconfirmed => Some(Control::button(
                "Send again",
                Command::SendAgain(line.marker),
            )),
            Outcome::Failed if line.row.reasons.iter().any(Reason::doubts_the_picture) => Some(
                Control::button("Send it all the same", Command::AcceptPicture(line.marker)),
            ),
            Outcome::Unknown => Some(Control::button("Look for it on Flickr", Command::Resume)),
            _ => line
                .can_retry
                .then(|| Control::button("Try again", Command::Retry(line.marker))),
        };
        let duplicates = line
            .row
            .duplicates
            .iter()
            .filter_map(|photo| self.sessions.photo_page(photo));
        Some(BatchLine {
            thumbnail: line
                .source
                .as_ref()
                .map(|image| self.list.image_thumbnail(image)),
            title: title_or_untitled(&line.row.title),
            url: line
                .row
                .photo
                .as_ref()
                .and_then(|photo| self.sessions.photo_page(photo)),
            outcome,
            kind: Some(line.row.outcome),
            has_failure: line.can_retry,
            duplicates: duplicates
                .map(|url| Link {
                    label: "It has a duplicate on Flickr.".into(),
                    url,
                })
                .collect(),
            action: action.filter(|_| self.publisher.status().is_over()),
            reason: reasons(&line.row.reasons),
        })
    }

    /// It changes a tenth of the way at a time, since a screen reader reads out each change.
    pub(super) fn batch_status(&self, has_finished: bool) -> String {
        let run = self.publisher.status();
        let progress = &run.progress;
        let session = self.publisher.session();
        let tally = session
            .and_then(|session| {
                session
                    .ledger()
                    .job()
                    .map(|job| in_words(progress.tally, job))
            })
            .unwrap_or_default();
        let platform = &self.context.platform;
        let clock_time = |until| platform.clock_time(moment(platform).local_at(until));
        let tenths = (progress.total - progress.remaining) * 10 / progress.total.max(1);
        match (
            run.activity,
            self.publisher.session().and_then(|session| session.wait()),
        ) {
            (Activity::Pausing, _) => "Pausing once the photos on their way have arrived…".into(),
            (Activity::Running, Some(Wait::Offline)) => {
                "Offline. Waiting for the connection to come back…".into()
            }
            (Activity::Running, Some(Wait::Budget(until))) => {
                format!(
                    "Flickr's hourly allowance is used up. Going on at {}.",
                    clock_time(until)
                )
            }
            (Activity::Running, Some(Wait::Outage(server, until))) => {
                let time = clock_time(until);
                let name = match server {
                    Server::Flickr => "Flickr",
                    Server::Repository => "The repository",
                };
                format!(
                    "{name} is not answering. Vitrine tries again at {time}, and goes on by itself."
                )
            }
            (Activity::Running, Some(Wait::AnotherRun)) => {
                "Another browser is publishing to this account. Waiting for a turn…".into()
            }
            (Activity::Running, Some(Wait::BackOff(_))) => {
                "Flickr is busy. Waiting a moment…".into()
            }
            (Activity::Running, None) if tenths == 0 => "Sending to Flickr…".into(),
            (Activity::Running, None) => format!("Sending to Flickr: {tenths}0% done"),
            _ if progress.remaining > 0 => {
                format!("Paused, with {} to go", count(progress.remaining, "photo"))
            }
            _ if has_finished => format!("Finished: {tally}"),
            _ => tally,
        }
    }

    /// A page cannot tell an outage from a refusal that it may not read.
    fn outage_advice(&self) -> Option<String> {
        let is_waiting = matches!(
            self.publisher.session()?.wait()?,
            Wait::Outage(Server::Flickr, _)
        );
        let advice = "If flickr.com works in another tab, pause, check this computer's clock, and sign in again.";
        (is_waiting && self.publisher.is_running()).then(|| advice.into())
    }

    fn progress_bar(&self) -> ProgressBar {
        let progress = &self.publisher.status().progress;
        let (total, done) = (progress.total, progress.total - progress.remaining);
        ProgressBar {
            value: done + progress.under_way / 2,
            max: total,
            text: format!(
                "{} of {} sent, {} complete. {}",
                figure(done + progress.under_way),
                figure(total),
                figure(done),
                self.outlook()
            ),
        }
    }

    /// When the run should finish: by the hourly budget if that will hold it up, or else by its pace so far.
    fn outlook(&self) -> String {
        let (run, platform) = (self.publisher.status(), &self.context.platform);
        if !run.is_running() {
            let audience = self.publisher.session().and_then(|session| {
                let ledger = session.ledger();
                ledger
                    .job()
                    .filter(|job| job.purpose == Purpose::Publish)
                    .map(|job| seen_by(job.options.visibility))
            });
            return match audience {
                Some(audience) => {
                    format!("Resuming sends nothing twice. This batch's photos will be {audience}.")
                }
                None => "Resuming sends nothing twice.".into(),
            };
        }
        let (left, taken) = (
            run.calls_left,
            platform.elapsed().saturating_sub(run.began.at),
        );
        let made = run
            .began
            .calls_left
            .checked_sub(left)
            .filter(|made| *made >= CALLS_FOR_A_PACE);
        let by_pace = made.map(|made| taken.mul_f64(left as f64 / made as f64));
        let by_budget = Some(self.sessions.budget().wait_for(left)).filter(|wait| !wait.is_zero());
        match by_budget.or(by_pace).filter(|wait| *wait > SOON) {
            Some(wait) => format!(
                "It should finish at about {}. Keep this tab open.",
                platform.clock_time(platform.now() + wait)
            ),
            None => "Keep this tab open.".into(),
        }
    }

    fn go_public_offer(&self) -> Option<GoPublicOffer> {
        let job = self.go_public.job()?;
        let photos = count(job.changes(), "photo");
        Some(GoPublicOffer {
            is_asking: self.go_public.is_asking(),
            question: match (
                seen_by(Visibility::Public),
                self.publisher.status().progress.tally.skipped,
            ) {
                (audience, 0) => format!("{photos} will be {audience}."),
                (audience, skipped) => format!(
                    "{photos} will be {audience}. That leaves out the {} that this batch skipped.",
                    figure(skipped)
                ),
            },
            warning: in_copyright(job.in_copyright()),
            confirm_label: format!("Make {photos} public"),
        })
    }
}

/// What a job has done, in the words of its kind. Scripts read the counts, so they have no separators.
pub(super) fn in_words(tally: Tally, job: &Job) -> String {
    let Tally {
        published,
        skipped,
        failed,
        unconfirmed,
        updated,
        hidden,
        deleted,
        unknown,
    } = tally;
    let if_any = |number: usize, what: &str| match number {
        0 => String::new(),
        _ => format!(", {number} {what}"),
    };
    let done = match (job.purpose, job.options.visibility) {
        _ if job.only_matches => return format!("{} matched, {failed} failed", skipped + updated),
        (Purpose::Publish, _) => {
            return format!(
                "{tally}{}{}",
                if_any(updated, "changed"),
                if_any(unknown, "unknown")
            );
        }
        (Purpose::Update, _) => {
            format!(
                "{} changed{}{}",
                updated - hidden,
                if_any(hidden, "made private"),
                if_any(published, "published")
            )
        }
        (Purpose::Visibility, Visibility::Private) => format!("{updated} made private"),
        (Purpose::Visibility, Visibility::Public) => format!("{updated} made public"),
        (Purpose::Visibility, visibility) => format!("{updated} made {}", seen_by(visibility)),
        (Purpose::Delete, _) => format!("{deleted} deleted"),
        (Purpose::Undo, _) => format!("{updated} put back"),
        (Purpose::Replace, _) => format!("{updated} replaced"),
        (Purpose::Disown, _) => format!("{updated} no longer adopted"),
    };
    format!(
        "{done}, {skipped} left alone, {failed} failed{}{}",
        if_any(unconfirmed, "unconfirmed"),
        if_any(unknown, "unknown")
    )
}

pub(super) fn heading(job: &Job) -> String {
    match job.purpose {
        _ if job.releases => format!("Releasing photos of {}", job.title),
        Purpose::Undo => format!("Undoing a batch of {}", job.title),
        Purpose::Replace => format!("Replacing pictures of {}", job.title),
        _ if job.only_matches => format!("Matching earlier uploads with {}", job.title),
        Purpose::Publish => job.title.clone(),
        Purpose::Update => format!("Updating {}", job.title),
        Purpose::Visibility => format!("Making {} {}", job.title, seen_by(job.options.visibility)),
        Purpose::Disown => format!("Undoing adoptions in {}", job.title),
        Purpose::Delete => format!("Deleting from Flickr: {}", job.title),
    }
}

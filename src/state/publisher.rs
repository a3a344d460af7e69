//! The signed-in account's ledger and the run that this tab may be making.

use std::rc::Rc;
use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use vitrine_flickr::{PhotoId, Visibility};
use vitrine_publish::{Halt, Host, Marker, Options, Order, Progress, Session};

use super::check::Check;
use super::host::PageHost;
pub use super::host::budget;
use super::{Task, app};
use crate::browser::locks::{Lock, LockError, Vigil};
use crate::browser::{page, time};

pub type PageSession = Session<PageHost>;

#[derive(Clone, Default)]
pub enum Activity {
    #[default]
    Idle,
    Checking(String),
    Summary(Rc<Check>),
    Starting,
    Running,
    Pausing,
}

/// What a run starts with.
pub enum Cue {
    Order(Box<Order>),
    /// This and the rest concern the job on show.
    OrderForBatch(Box<Order>),
    Resume,
    Retry(Option<Marker>),
    SendAgain(Option<Marker>),
}

#[derive(Clone, Copy, Default)]
pub struct Publisher {
    pub activity: RwSignal<Activity, LocalStorage>,
    pub error: RwSignal<Option<String>>,
    pub options: RwSignal<Options>,
    pub progress: RwSignal<Progress>,
    /// The ledger's job came to its end in this page.
    pub has_finished: RwSignal<bool>,
    /// Changes when the ledger has, but not during a run.
    pub ledger_edition: RwSignal<u32>,
    /// The time and the calls left when this run began, from which its pace follows.
    pub pace: StoredValue<(u64, usize)>,
    session: StoredValue<Option<Rc<PageSession>>, LocalStorage>,
    is_show_due: StoredValue<bool>,
    is_claiming: StoredValue<bool>,
    pub(super) checking: Task,
}

impl Publisher {
    /// The latest session, whose ledger is the one on show.
    pub fn session(self) -> Option<Rc<PageSession>> {
        self.session.get_value()
    }

    pub fn is_public(self) -> bool {
        self.options.read().visibility == Visibility::Public
    }

    pub fn is_running(self) -> bool {
        matches!(
            *self.activity.read(),
            Activity::Starting | Activity::Running | Activity::Pausing
        )
    }

    pub fn photo_link(self, photo: &PhotoId) -> Option<String> {
        Some(
            app()
                .settings
                .endpoints()
                .ok()?
                .photo_page(&app().keys.now().account?.id, photo),
        )
    }

    pub fn start(self, cue: Cue) {
        spawn_local(async move { _ = self.run(cue).await });
    }

    /// Tells whether the job came to its end.
    pub async fn run(self, cue: Cue) -> bool {
        if untrack(|| self.is_running()) || self.is_claiming.get_value() {
            return false;
        }
        self.is_claiming.set_value(true);
        let claimed = lock().await;
        self.is_claiming.set_value(false);
        self.error.set(claimed.as_ref().err().cloned());
        let Ok(lock) = claimed else { return false };
        self.checking.cancel();
        self.has_finished.set(false);
        self.activity.set(Activity::Starting);
        let outcome = self.run_alone(cue).await;
        drop(lock);
        self.show();
        *self.ledger_edition.write() += 1;
        self.has_finished.set(outcome == Ok(true));
        self.activity.set(Activity::Idle);
        self.error.set(outcome.clone().err());
        outcome == Ok(true)
    }

    pub fn pause(self) {
        if let (Some(session), Activity::Running) = (self.session(), self.activity.get_untracked())
        {
            self.activity.set(Activity::Pausing);
            session.pause();
        }
    }

    /// Reads the ledger again, which another tab may have changed.
    pub async fn refresh(self) {
        if app().keys.now().account.is_none() {
            self.session.set_value(None);
        } else if let Err(reason) = self.open().await {
            self.error.set(Some(reason));
        }
        self.show();
        *self.ledger_edition.write() += 1;
    }

    /// Gives the number of photos that the file added to the ledger.
    pub async fn import_ledger(self, text: &str) -> Result<usize, String> {
        let _lock = lock().await?;
        let account = app().keys.now().account.ok_or(SIGN_IN_FIRST)?;
        let host = PageHost::new(account.id.clone(), None);
        let (count, rows) = host
            .ledger()
            .await?
            .import(text, &account.id)
            .map_err(|error| error.to_string())?;
        host.store(rows)
            .await
            .map_err(|reason| format!("Nothing was imported, because {reason}."))?;
        self.refresh().await;
        Ok(count)
    }

    /// A session for reading Flickr, apart from the one on show.
    pub async fn side_session(self) -> Result<Rc<PageSession>, String> {
        let keys = app().keys.now();
        let account = keys.account.as_ref().ok_or(SIGN_IN_FIRST)?;
        let host = Rc::new(PageHost::new(
            account.id.clone(),
            untrack(|| app().listing.images()),
        ));
        let session = Session::new(
            host.clone(),
            app().settings.endpoints()?,
            keys.consumer(),
            account,
            host.ledger().await?,
        );
        Ok(Rc::new(session))
    }

    pub(super) fn account_changed(self) {
        self.pause();
        self.abandon_check();
        self.error.set(None);
        self.has_finished.set(false);
        self.options
            .update(|options| (options.album, options.groups) = (None, Vec::new()));
        spawn_local(self.refresh());
    }

    /// Brings the page up to date a few times a second at most.
    pub(super) fn show_soon(self) {
        if !self.is_show_due.get_value() {
            self.is_show_due.set_value(true);
            spawn_local(async move {
                time::sleep(Duration::from_millis(200)).await;
                self.is_show_due.set_value(false);
                self.show();
            });
        }
    }

    async fn run_alone(self, cue: Cue) -> Result<bool, String> {
        let _vigil = Vigil::begin();
        let job = |session: &PageSession| session.ledger().job().map(|job| job.started);
        let shown = self.session().and_then(|session| job(&session));
        let session = self.open().await?;
        if job(&session) != shown && !matches!(cue, Cue::Order(_)) {
            return Err("Another tab has started a different batch, which is now shown here. Nothing was sent.".into());
        }
        let work = async {
            match cue {
                Cue::Order(order) | Cue::OrderForBatch(order) => session.begin(*order).await?,
                Cue::Retry(only) => session.retry(only).await?,
                Cue::SendAgain(only) => session.send_again(only).await?,
                Cue::Resume => {}
            }
            self.show();
            self.pace
                .set_value((time::now(), self.progress.read_untracked().calls_left));
            self.activity.set(Activity::Running);
            page::focus("run");
            session
                .run(Duration::from_secs(
                    app().settings.now().waiting_seconds().into(),
                ))
                .await
        };
        match work.await {
            Ok(()) => Ok(true),
            Err(Halt::Paused) => Ok(false),
            Err(halt) => {
                // What could not be stored must not stay on show as if it had been.
                if let Halt::Storage(_) = halt {
                    let _ = self.open().await;
                }
                Err(halt.to_string())
            }
        }
    }

    async fn open(self) -> Result<Rc<PageSession>, String> {
        let opened = self.side_session().await;
        // A run keeps its own session on show, whatever is opened beside it.
        if !matches!(
            self.activity.get_untracked(),
            Activity::Running | Activity::Pausing
        ) {
            self.session.set_value(opened.clone().ok());
        }
        opened
    }

    fn show(self) {
        self.progress.set(
            self.session()
                .map(|session| session.ledger().progress())
                .unwrap_or_default(),
        );
    }
}

const SIGN_IN_FIRST: &str = "Sign in to Flickr first, under Publish.";

async fn lock() -> Result<Lock, String> {
    Lock::acquire().await.map_err(|error| match error {
        LockError::Taken => "Vitrine is publishing in another tab or window. Let it finish there, or pause it, and try again here.".into(),
        LockError::Unsupported => "Publishing needs a secure page, so that two tabs can never send the same photo. Open this page by https, or ask whoever hosts it to turn that on.".into(),
    })
}

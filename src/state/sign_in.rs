//! Signing in to Flickr. Each token reply is fetched if the browser may read it, and pasted if not.

use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use vitrine_flickr::calls::TestLogin;
use vitrine_flickr::oauth1::{self, Problem, TokenReply};
use vitrine_flickr::{
    Account, Callback, Client, HttpResponse, Pending, Permission, SignIn, Verifier,
};
use vitrine_harvest::Web;

use super::screen::Screen;
use super::{Task, app, slot};
use crate::browser::storage::Storage;
use crate::browser::{Browser, FlickrLink, page, stamp};

const ATTEMPT: &str = "vitrine.sign-in";

#[derive(Clone, Default, PartialEq)]
pub enum Stage {
    #[default]
    Idle,
    Busy,
    /// The user is to open this signed address and paste what it shows. It is the first or the last of two.
    Paste {
        url: String,
        is_last: bool,
    },
    /// The user is to approve at this address.
    Approve {
        url: String,
        by_code: bool,
    },
}

/// What must outlast the visit to Flickr, in this tab's own storage.
#[derive(Clone, Serialize, Deserialize)]
struct Attempt {
    permission: Permission,
    by_code: bool,
    pending: Option<Pending>,
    first_was_pasted: bool,
}

#[derive(Clone, Copy, Default)]
pub struct SigningIn {
    pub stage: RwSignal<Stage>,
    pub error: RwSignal<Option<String>>,
    attempt: StoredValue<Option<Attempt>>,
    task: Task,
}

/// Takes Flickr's answer out of the address bar and the history.
pub(super) fn take_callback() -> Option<String> {
    let callback = Some(page::query()).filter(|query| query.contains("oauth_"));
    // After a refusal, Flickr sends no answer.
    if callback.is_some() || Storage::Session.get(ATTEMPT).is_some() {
        page::replace_address(&Screen::Publish.fragment());
    }
    callback
}

impl SigningIn {
    pub fn is_under_way(self) -> bool {
        *self.stage.read() != Stage::Idle
    }

    pub fn begin(self, permission: Permission, by_code: bool) {
        self.step(async move {
            let consumer = app().keys.now().consumer();
            if consumer.key.is_empty() || consumer.secret.is_empty() {
                return Err("Enter both the API key and the API secret. “How to get a key” says where to find them.".into());
            }
            self.keep(Some(Attempt { permission, by_code, pending: None, first_was_pasted: false }));
            let callback = if by_code { Callback::OutOfBand } else { Callback::Url(page::address()) };
            let flow = flow()?;
            let url = || flow.request_token_url(&callback, &stamp()).map_err(explain);
            let link = FlickrLink::new(app().settings.relay());
            let had_relay = link.uses_relay();
            let reply = match link.get(url()?).await {
                Err(_) if had_relay => link.get(url()?).await,
                reply => reply,
            };
            match reply {
                Ok(reply) => self.approve(&read(&reply)?, false).await,
                Err(_) => self.ask_for_paste(url()?, false).await,
            }
        });
    }

    pub fn paste(self, text: String) {
        let Stage::Paste { is_last, .. } = self.stage.get_untracked() else {
            return;
        };
        let reply = TokenReply::parse(&text);
        match reply {
            Err(error) if is_last && error.problem() == Some(&Problem::Token) => {
                app().keys.edit(|keys| keys.pastes_last_reply = true);
                self.fail("Flickr gives that reply only once, and it had already been asked for. Sign in again, and open each reply page just once.".into());
            }
            Err(error) if error.problem().is_some() => self.fail(explain(error)),
            Err(error) => self.error.set(Some(explain(error))),
            Ok(reply) => {
                // A wrong line leaves the box open for the right one.
                let accepted = flow().and_then(|flow| {
                    if is_last {
                        flow.account(&reply).map(drop)
                    } else {
                        flow.pending(&reply).map(drop)
                    }
                    .map_err(explain)
                });
                match accepted {
                    Err(reason) => self.error.set(Some(reason)),
                    Ok(()) => self.step(async move {
                        if is_last {
                            self.finish(&reply)
                        } else {
                            self.approve(&reply, true).await
                        }
                    }),
                }
            }
        }
    }

    pub fn enter_code(self, code: &str) {
        if code.trim().is_empty() {
            return self.error.set(Some(
                "Enter the code that Flickr shows after you approve.".into(),
            ));
        }
        self.step(self.verify(Verifier::new(code)));
    }

    /// Trades the token from a config.php for a sign-in. Flickr then ends the old token.
    pub fn trade_old_token(self) {
        self.step(async move {
            let keys = app().keys.now();
            let old = keys
                .old_token
                .as_ref()
                .ok_or("There is no old token to trade.")?;
            let link = FlickrLink::new(app().settings.relay());
            let client = Client::new(&link, stamp, keys.consumer())
                .with_endpoints(app().settings.endpoints()?);
            let token = client.trade_legacy_token(old).await.map_err(|error| {
                format!(
                    "The old token could not be traded. {} Use “Sign in to Flickr” instead.",
                    error.cause()
                )
            })?;
            app().keys.edit(|keys| keys.old_token = None);
            let client = client.with_token(token.clone());
            let user = match client.call(&TestLogin).await {
                Err(error) if error.is_safe_to_retry() => client.call(&TestLogin).await,
                user => user,
            };
            let user = user.map_err(|error| format!("{error} Use “Sign in to Flickr” instead."))?;
            self.signed_in(
                Account {
                    token,
                    id: user.id,
                    username: user.username,
                    full_name: String::new(),
                },
                Permission::Write,
            );
            Ok(())
        });
    }

    pub fn cancel(self) {
        self.task.cancel();
        self.keep(None);
        self.stage.set(Stage::Idle);
        self.error.set(None);
    }

    /// Goes on after the page was loaded, perhaps by Flickr's sending the user back.
    pub(super) fn resume(self, callback: Option<String>) {
        let attempt = Storage::Session
            .get(ATTEMPT)
            .and_then(|text| slot::decode::<Attempt>(&text).ok());
        self.attempt.set_value(attempt.clone());
        match (attempt.and_then(|attempt| Some((attempt.pending?, attempt.by_code))), callback) {
            (Some((pending, _)), Some(query)) => self.step(async move { self.verify(flow()?.read_callback(&pending, &query).map_err(explain)?).await }),
            (Some((_, true)), None) => self.step(async move { self.show_approval().map(drop) }),
            (Some(_), None) => self.fail("The sign-in was refused or left unfinished on Flickr, so Vitrine has no access. Sign in again and approve the request.".into()),
            (None, Some(_)) => self.fail("This approval belongs to a sign-in that was begun in another tab. Sign in again here.".into()),
            (None, None) => {}
        }
    }

    async fn ask_for_paste(self, url: String, is_last: bool) -> Result<(), String> {
        // Flickr may also refuse this probe while it is up, so the way by hand stays on offer.
        if !Browser
            .answers(&app().settings.endpoints()?.oauth_url)
            .await
        {
            self.error.set(Some("Flickr cannot be reached from this browser. Check your connection and try again. If flickr.com opens in another tab, go on below.".into()));
        }
        self.stage.set(Stage::Paste { url, is_last });
        page::focus("sign-in-step");
        Ok(())
    }

    async fn approve(self, reply: &TokenReply, first_was_pasted: bool) -> Result<(), String> {
        let pending = Some(flow()?.pending(reply).map_err(explain)?);
        self.keep(Some(Attempt {
            pending,
            first_was_pasted,
            ..self.attempt()?
        }));
        app().listing.remember().await;
        let url = self.show_approval()?;
        if !self.attempt()?.by_code {
            page::leave_for(&url);
        }
        Ok(())
    }

    fn show_approval(self) -> Result<String, String> {
        let Attempt {
            permission,
            by_code,
            pending,
            ..
        } = self.attempt()?;
        let url = flow()?
            .authorize_url(&pending.ok_or(LOST)?, permission)
            .map_err(explain)?;
        self.stage.set(Stage::Approve {
            url: url.clone(),
            by_code,
        });
        page::focus("sign-in-step");
        Ok(url)
    }

    async fn verify(self, verifier: Verifier) -> Result<(), String> {
        let attempt = self.attempt()?;
        let (flow, pending) = (flow()?, attempt.pending.ok_or(LOST)?);
        let url = || {
            flow.access_token_url(&pending, &verifier, &stamp())
                .map_err(explain)
        };
        let link = FlickrLink::new(app().settings.relay().filter(|_| !attempt.first_was_pasted));
        // Asking uses the approval up, even if the browser then withholds the reply. An unsigned request does not.
        let unsigned = url()?.split('?').next().unwrap_or_default().to_owned();
        let is_readable = !attempt.first_was_pasted && !app().keys.now().pastes_last_reply
            || link.get(unsigned).await.is_ok();
        if is_readable && let Ok(reply) = link.get(url()?).await {
            return self.finish(&read(&reply)?);
        }
        self.ask_for_paste(url()?, true).await
    }

    fn finish(self, reply: &TokenReply) -> Result<(), String> {
        self.signed_in(
            flow()?.account(reply).map_err(explain)?,
            self.attempt()?.permission,
        );
        Ok(())
    }

    fn signed_in(self, account: Account, permission: Permission) {
        self.keep(None);
        self.stage.set(Stage::Idle);
        app()
            .keys
            .edit(|keys| (keys.account, keys.permission) = (Some(account), Some(permission)));
        page::focus("main");
    }

    fn step(self, work: impl Future<Output = Result<(), String>> + 'static) {
        self.error.set(None);
        self.stage.set(Stage::Busy);
        self.task
            .start(async move { work.await.unwrap_or_else(|reason| self.fail(reason)) });
    }

    fn fail(self, reason: String) {
        self.keep(None);
        self.stage.set(Stage::Idle);
        self.error.set(Some(reason));
    }

    fn attempt(self) -> Result<Attempt, String> {
        Ok(self.attempt.get_value().ok_or(LOST)?)
    }

    fn keep(self, attempt: Option<Attempt>) {
        match &attempt {
            Some(attempt) => _ = Storage::Session.set(ATTEMPT, &slot::encode(attempt)),
            None => Storage::Session.remove(ATTEMPT),
        }
        self.attempt.set_value(attempt);
    }
}

const LOST: &str = "This sign-in was interrupted. Sign in again.";

fn flow() -> Result<SignIn, String> {
    Ok(SignIn::new(
        &app().settings.endpoints()?,
        app().keys.now().consumer(),
    ))
}

fn read(reply: &HttpResponse) -> Result<TokenReply, String> {
    TokenReply::from_response(reply.status, &reply.body).map_err(explain)
}

fn explain(error: oauth1::Error) -> String {
    match error {
        oauth1::Error::Refused(_) => format!("Flickr refused the sign-in. {error}"),
        _ => error.to_string(),
    }
}

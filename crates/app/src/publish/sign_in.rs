//! Signing in to Flickr. Each of the two token replies is fetched if the browser may read it, and pasted if not.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use vitrine_flickr::calls::TestLogin;
use vitrine_flickr::oauth1::{self, Problem, TokenReply};
use vitrine_flickr::{
    Account, Callback, Client, Consumer, HttpResponse, Pending, Permission, SignIn, Verifier,
};

use super::flickr_link::{FlickrLink, stamp};
use crate::base::{Context, Failure, SignInFailure, Task};
use crate::list::OpenList;
use crate::platform::{Area, FocusTarget, Output, Platform};
use crate::stored::{KeyStore, SIGN_IN_KEY, SettingsStore, versioned};

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub enum SignInStep {
    #[default]
    Idle,
    Busy,
    /// The user is to open this signed address and paste what it shows. It is the first or the last of two.
    Paste {
        url: String,
        is_last: bool,
    },
    /// The user is to approve at this address, and is then sent back.
    Approve {
        url: String,
    },
    /// The user is to approve at this address, and type the code that Flickr shows.
    TypeCode {
        url: String,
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

pub(crate) struct SigningIn<P: Platform> {
    context: Rc<Context<P>>,
    settings: Rc<SettingsStore<P>>,
    keys: Rc<KeyStore<P>>,
    list: Rc<OpenList<P>>,
    step: RefCell<SignInStep>,
    error: RefCell<Option<Failure>>,
    attempt: RefCell<Option<Attempt>>,
    /// That permission is asked for only in the middle of a takedown.
    was_allowed_to_delete: Cell<bool>,
    task: Task,
}

impl<P: Platform> SigningIn<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        settings: &Rc<SettingsStore<P>>,
        keys: &Rc<KeyStore<P>>,
        list: &Rc<OpenList<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            settings: settings.clone(),
            keys: keys.clone(),
            list: list.clone(),
            step: RefCell::default(),
            error: RefCell::default(),
            attempt: RefCell::default(),
            was_allowed_to_delete: Cell::default(),
            task: Task::default(),
        })
    }

    pub(crate) fn step(&self) -> SignInStep {
        self.step.borrow().clone()
    }

    pub(crate) fn error(&self) -> Option<Failure> {
        self.error.borrow().clone()
    }

    /// Whether this tab began a sign-in before the page was loaded.
    pub(crate) fn was_under_way(&self) -> bool {
        self.context
            .platform
            .item(Area::Session, SIGN_IN_KEY)
            .is_some()
    }

    /// Tells, once, that Flickr has just granted the permission to delete.
    pub(crate) fn take_leave_to_delete(&self) -> bool {
        self.was_allowed_to_delete.take()
    }

    pub(crate) fn set_consumer(&self, consumer: &Consumer) {
        self.keys.edit(|keys| {
            consumer.key.trim().clone_into(&mut keys.api_key);
            consumer.secret.trim().clone_into(&mut keys.api_secret);
        });
    }

    pub(crate) fn begin(self: &Rc<Self>, permission: Permission, by_code: bool) {
        self.in_background(async move |this| this.request_token(permission, by_code).await);
    }

    /// Takes the pasted reply or the typed code.
    pub(crate) fn answer(self: &Rc<Self>, text: String) {
        match self.step() {
            SignInStep::Paste { is_last, .. } => self.take_pasted_reply(&text, is_last),
            SignInStep::TypeCode { .. } if text.trim().is_empty() => {
                self.show_error(SignInFailure::NoCode.into());
            }
            SignInStep::TypeCode { .. } => {
                self.in_background(async move |this| this.verify(Verifier::new(&text)).await)
            }
            _ => {}
        }
    }

    /// Trades the token from a config.php for a sign-in. Flickr then ends the old token.
    pub(crate) fn trade_old_token(self: &Rc<Self>) {
        self.in_background(async |this| {
            let keys = this.keys.get();
            let old = keys.old_token.as_ref().ok_or(SignInFailure::NoOldToken)?;
            let link = FlickrLink::new(&this.context, this.settings.relay());
            let client = Client::new(&link, || stamp(&this.context.platform), keys.consumer())
                .with_endpoints(this.settings.endpoints()?);
            let token = client
                .trade_legacy_token(old)
                .await
                .map_err(|error| SignInFailure::OldTokenRefused(error.cause().to_string()))?;
            this.keys.edit(|keys| keys.old_token = None);
            let client = client.with_token(token.clone());
            let user = match client.call(&TestLogin).await {
                Err(error) if error.is_safe_to_retry() => client.call(&TestLogin).await,
                user => user,
            };
            let user = user.map_err(|error| SignInFailure::TradedTokenFails(error.to_string()))?;
            let account = Account {
                token,
                id: user.id,
                username: user.username,
                full_name: String::new(),
            };
            this.signed_in(account, Permission::Write);
            Ok(())
        });
    }

    pub(crate) fn cancel(&self) {
        self.task.cancel();
        self.end_attempt();
        self.error.take();
    }

    /// Goes on after the page was loaded. `callback` is the query with which Flickr sent the user back.
    pub(crate) fn resume(self: &Rc<Self>, callback: Option<String>) {
        let stored = self.context.platform.item(Area::Session, SIGN_IN_KEY);
        let attempt = stored.and_then(|text| versioned::decode::<Attempt>(&text).ok());
        self.attempt.replace(attempt.clone());
        let by_code = attempt.as_ref().is_some_and(|attempt| attempt.by_code);
        match (attempt.and_then(|attempt| attempt.pending), callback) {
            (Some(pending), Some(query)) => self.in_background(async move |this| {
                this.verify(
                    this.flow()?
                        .read_callback(&pending, &query)
                        .map_err(explain)?,
                )
                .await
            }),
            (Some(_), None) if by_code => self.in_background(async |this| this.ask_for_approval()),
            // After a refusal, Flickr sends no answer.
            (Some(_), None) => self.fail(SignInFailure::NotApproved.into()),
            (None, Some(_)) => {
                self.fail(SignInFailure::BegunInAnotherTab.into());
            }
            (None, None) => {}
        }
    }

    async fn request_token(&self, permission: Permission, by_code: bool) -> Result<(), Failure> {
        let platform = &self.context.platform;
        let consumer = self.keys.get().consumer();
        if consumer.key.is_empty() || consumer.secret.is_empty() {
            return Err(SignInFailure::NoKeys.into());
        }
        self.keep(Attempt {
            permission,
            by_code,
            pending: None,
            first_was_pasted: false,
        });
        let callback = if by_code {
            Callback::OutOfBand
        } else {
            Callback::Url(platform.address())
        };
        let flow = self.flow()?;
        let url = || {
            flow.request_token_url(&callback, &stamp(platform))
                .map_err(explain)
        };
        let link = FlickrLink::new(&self.context, self.settings.relay());
        let had_relay = link.uses_relay();
        let reply = match link.get(url()?).await {
            // The link has given the relay up, and now goes directly.
            Err(_) if had_relay => link.get(url()?).await,
            reply => reply,
        };
        match reply {
            Ok(reply) => self.take_request_token(&read(&reply)?, false).await,
            Err(_) => self.ask_for_paste(url()?, false).await,
        }
    }

    fn take_pasted_reply(self: &Rc<Self>, text: &str, is_last: bool) {
        let reply = match TokenReply::parse(text) {
            Ok(reply) => reply,
            Err(error) if is_last && error.problem() == Some(&Problem::Token) => {
                self.keys.edit(|keys| keys.pastes_last_reply = true);
                return self.fail(SignInFailure::ReplyUsedUp.into());
            }
            Err(error) if error.problem().is_some() => return self.fail(explain(error)),
            Err(error) => return self.show_error(explain(error)),
        };
        let is_expected = self.flow().and_then(|flow| {
            let read = if is_last {
                flow.account(&reply).map(drop)
            } else {
                flow.pending(&reply).map(drop)
            };
            read.map_err(explain)
        });
        match is_expected {
            // A wrong line leaves the box open for the right one.
            Err(reason) => self.show_error(reason),
            Ok(()) if is_last => {
                self.in_background(async move |this| this.take_access_token(&reply))
            }
            Ok(()) => {
                self.in_background(async move |this| this.take_request_token(&reply, true).await)
            }
        }
    }

    async fn ask_for_paste(&self, url: String, is_last: bool) -> Result<(), Failure> {
        // Flickr may also refuse this probe while it is up, so the way by hand stays on offer.
        if !self
            .context
            .platform
            .answers(&self.settings.endpoints()?.oauth_url)
            .await
        {
            self.show_error(SignInFailure::Unreachable.into());
        }
        self.ask(SignInStep::Paste { url, is_last });
        Ok(())
    }

    async fn take_request_token(
        &self,
        reply: &TokenReply,
        first_was_pasted: bool,
    ) -> Result<(), Failure> {
        let pending = Some(self.flow()?.pending(reply).map_err(explain)?);
        self.keep(Attempt {
            pending,
            first_was_pasted,
            ..self.attempt()?
        });
        // The page is about to be left.
        self.list.remember().await;
        self.ask_for_approval()
    }

    fn ask_for_approval(&self) -> Result<(), Failure> {
        let attempt = self.attempt()?;
        let pending = attempt.pending.ok_or(SignInFailure::Interrupted)?;
        let url = self
            .flow()?
            .authorize_url(&pending, attempt.permission)
            .map_err(explain)?;
        if attempt.by_code {
            self.ask(SignInStep::TypeCode { url });
        } else {
            self.ask(SignInStep::Approve { url: url.clone() });
            self.context.platform.emit(Output::Visit(url));
        }
        Ok(())
    }

    async fn verify(&self, verifier: Verifier) -> Result<(), Failure> {
        let attempt = self.attempt()?;
        let (flow, pending) = (
            self.flow()?,
            attempt.pending.ok_or(SignInFailure::Interrupted)?,
        );
        let url = || {
            flow.access_token_url(&pending, &verifier, &stamp(&self.context.platform))
                .map_err(explain)
        };
        let link = FlickrLink::new(
            &self.context,
            self.settings.relay().filter(|_| !attempt.first_was_pasted),
        );
        // Asking uses the approval up, even if the browser then withholds the reply. An unsigned request does not.
        let unsigned = url()?.split('?').next().unwrap_or_default().to_owned();
        let is_in_doubt = attempt.first_was_pasted || self.keys.get().pastes_last_reply;
        let is_readable = !is_in_doubt || link.get(unsigned).await.is_ok();
        if is_readable && let Ok(reply) = link.get(url()?).await {
            return self.take_access_token(&read(&reply)?);
        }
        self.ask_for_paste(url()?, true).await
    }

    fn take_access_token(&self, reply: &TokenReply) -> Result<(), Failure> {
        self.signed_in(
            self.flow()?.account(reply).map_err(explain)?,
            self.attempt()?.permission,
        );
        Ok(())
    }

    fn signed_in(&self, account: Account, permission: Permission) {
        self.end_attempt();
        self.was_allowed_to_delete
            .set(permission == Permission::Delete);
        self.keys.edit(|keys| {
            keys.account = Some(account);
            keys.permission = Some(permission);
        });
        self.context.focus(FocusTarget::Content);
    }

    /// Shows the sign-in as busy until `work` has set the next step. An error ends the attempt.
    fn in_background(
        self: &Rc<Self>,
        work: impl AsyncFnOnce(&Self) -> Result<(), Failure> + 'static,
    ) {
        self.error.take();
        self.step.replace(SignInStep::Busy);
        let this = self.clone();
        self.task.start(&self.context, async move {
            if let Err(reason) = work(&this).await {
                this.fail(reason);
            }
            this.context.changed();
        });
    }

    fn ask(&self, step: SignInStep) {
        self.step.replace(step);
        self.context.focus(FocusTarget::SignInStep);
    }

    fn show_error(&self, reason: Failure) {
        self.error.replace(Some(reason));
    }

    fn fail(&self, reason: Failure) {
        self.end_attempt();
        self.show_error(reason);
    }

    fn attempt(&self) -> Result<Attempt, Failure> {
        Ok(self
            .attempt
            .borrow()
            .clone()
            .ok_or(SignInFailure::Interrupted)?)
    }

    fn keep(&self, attempt: Attempt) {
        // Without storage, signing in by code still works, since the page is never left.
        let _ = self.context.platform.set_item(
            Area::Session,
            SIGN_IN_KEY,
            &versioned::encode(&attempt),
        );
        self.attempt.replace(Some(attempt));
    }

    fn end_attempt(&self) {
        self.context
            .platform
            .remove_item(Area::Session, SIGN_IN_KEY);
        self.attempt.take();
        self.step.take();
    }

    fn flow(&self) -> Result<SignIn, Failure> {
        Ok(SignIn::new(
            &self.settings.endpoints()?,
            self.keys.get().consumer(),
        ))
    }
}

fn read(reply: &HttpResponse) -> Result<TokenReply, Failure> {
    TokenReply::from_response(reply.status, &reply.body).map_err(explain)
}

fn explain(error: oauth1::Error) -> Failure {
    match error {
        oauth1::Error::Refused(_) => SignInFailure::Refused(error.to_string()).into(),
        _ => Failure::quoting(error),
    }
}

//! What follows a failed call: a short pause, a long wait for an outage to end, or giving that call up.

use std::time::Duration;

use vitrine_flickr::calls::TestLogin;
use vitrine_flickr::{Body, Cause, Error, ErrorKind, HttpMethod, HttpRequest};

use super::{CALL_TIMEOUT, CallError, Server, Session, StopReason};
use crate::{Host, SteadyTime};

/// After so many attempts, the trouble is more than a hiccup.
const QUICK_ATTEMPTS: u32 = 5;
const LONGEST_PAUSE: Duration = Duration::from_secs(900);
/// A call that fails for this long while Flickr answers others is itself at fault, and must not hold up the rest.
const PATIENCE_WITH_ONE_CALL: Duration = Duration::from_secs(600);

/// The failures of one call.
#[derive(Default)]
pub(crate) struct Attempts {
    failed: u32,
    first_failure: Option<SteadyTime>,
}

/// One second after the first failure, and then twice as long each time, up to a quarter of an hour.
pub(crate) fn growing_pause(earlier_failures: u32) -> Duration {
    Duration::from_secs(2_u64.saturating_pow(earlier_failures)).min(LONGEST_PAUSE)
}

impl<H: Host> Session<H> {
    /// Waits after a failed attempt at a call that is safe to repeat. `Ok` means try again.
    pub(crate) async fn wait_to_retry(
        &self,
        error: Error,
        attempts: &mut Attempts,
    ) -> Result<(), CallError> {
        match error.kind() {
            ErrorKind::Refused => return Err(CallError::Failed(error)),
            ErrorKind::Passing | ErrorKind::OutcomeUnknown => {}
            _ => return Err(self.stop(StopReason::Rejected(error)).into()),
        }
        if !self.host.is_online() {
            return Ok(());
        }
        let since = *attempts.first_failure.get_or_insert(self.now());
        let earlier = attempts.failed;
        attempts.failed += 1;
        self.troubles
            .update(|troubles| troubles + u32::from(earlier > 0));
        let pause = self.back_off(&error, earlier);
        if attempts.failed < QUICK_ATTEMPTS {
            Ok(self.sleep(pause).await?)
        } else if matches!(error.cause(), Cause::Transport(_))
            && self.are_signed_calls_refused().await?
        {
            Err(self.stop(StopReason::SignInUnreadable).into())
        } else if !self.outlasts_outages.get() || self.is_own_fault(&error, since).await? {
            Err(CallError::Failed(error))
        } else {
            Ok(self.wait_for(Server::Flickr, pause).await?)
        }
    }

    /// How long to wait after `error`. When Flickr itself is overloaded, every call holds back for a while.
    pub(crate) fn back_off(&self, error: &Error, earlier_failures: u32) -> Duration {
        let asked = error.retry_after().unwrap_or_default().min(LONGEST_PAUSE);
        if error
            .status()
            .is_some_and(|status| status == 429 || status >= 500)
        {
            let until =
                self.now() + growing_pause(earlier_failures.min(QUICK_ATTEMPTS - 2)).max(asked);
            self.back_off_until.update(|earlier| earlier.max(until));
        }
        growing_pause(earlier_failures).max(asked)
    }

    /// Sleeps, and has the page say which server is being waited for.
    pub(crate) async fn wait_for(&self, server: Server, pause: Duration) -> Result<(), StopReason> {
        self.outage.set(Some((server, self.now() + pause)));
        self.host.changed();
        let slept = self.sleep(pause).await;
        self.host.changed();
        slept
    }

    /// Sends the upload server an empty request, which it refuses if it works.
    pub(crate) async fn is_upload_server_down(&self) -> Result<bool, StopReason> {
        self.reserve_call().await?;
        let request = HttpRequest {
            method: HttpMethod::Post,
            url: self.upload_url.clone(),
            body: Body::Form(String::new()),
            timeout: CALL_TIMEOUT,
        };
        let reply = self.host.send(request).await;
        Ok(reply.is_ok_and(|reply| reply.status == 429 || reply.status >= 500))
    }

    /// A page may not read Flickr's 401, and then sees only a failure. But Flickr answers a call that is not signed.
    async fn are_signed_calls_refused(&self) -> Result<bool, StopReason> {
        let answers = async || {
            self.reserve_call().await?;
            let url = format!(
                "{}?method=flickr.test.echo&format=json",
                self.client.endpoints().rest_url
            );
            let reply = self
                .host
                .send(HttpRequest {
                    method: HttpMethod::Get,
                    url,
                    body: Body::Empty,
                    timeout: CALL_TIMEOUT,
                })
                .await;
            Ok(reply.is_ok_and(|reply| reply.status == 200))
        };
        if !answers().await? {
            return Ok(false);
        }
        self.reserve_call().await?;
        let is_refused = self
            .client
            .call(&TestLogin)
            .await
            .is_err_and(|error| matches!(error.cause(), Cause::Transport(_)));
        // An outage may have begun just now.
        Ok(is_refused && answers().await?)
    }

    async fn is_own_fault(&self, error: &Error, since: SteadyTime) -> Result<bool, StopReason> {
        let flickr_says_it_is_down =
            matches!(error.code(), Some(105 | 201)) || matches!(error.status(), Some(429 | 503));
        if flickr_says_it_is_down || self.now() < since + PATIENCE_WITH_ONE_CALL {
            return Ok(false);
        }
        self.reserve_call().await?;
        Ok(self.client.call(&TestLogin).await.is_ok())
    }
}

//! What a run asks of the repository: pictures, and whether they may be shown. It waits out an outage.

use vitrine_flickr::Visibility;
use vitrine_harvest::{Access, ImageError, ImageSource};
use vitrine_picture::Request;

use super::Run;
use super::upload::File;
use crate::session::growing_pause;
use crate::{Host, Marker, PhotoFile, Reason, Server, StopReason};

impl<H: Host> Run<'_, H> {
    /// The file to send, or why it cannot be had.
    pub(super) async fn fetch(
        &self,
        marker: Marker,
    ) -> Result<Result<PhotoFile<File<H>>, Reason>, StopReason> {
        let (session, host) = (self.session, &self.session.host);
        let Some(source) = self
            .read_entry(marker, |entry| entry.origin.source.clone())
            .flatten()
        else {
            return Ok(Err(Reason::NoAddress));
        };
        let request = Request {
            limit: self.job.options.size_limit,
            caption: self
                .read_entry(marker, |entry| session.savings.borrow().caption(entry))
                .unwrap_or_default(),
            turn: self
                .read_entry(marker, |entry| entry.intended().turn)
                .flatten()
                .unwrap_or(0),
        };
        loop {
            // This is asked again after an outage, during which the repository could tell nothing.
            if let Some(reason) = self.restriction(marker, self.visibility_of(marker)).await? {
                return Ok(Err(reason));
            }
            match session
                .unless_stopped(host.image(&source, &request))
                .await?
            {
                Ok(image) => {
                    self.note_good(source);
                    return Ok(Ok(image));
                }
                Err(_) if !host.is_online() => session.wait_until_online().await?,
                Err(ImageError::PartNotLoaded) => {
                    return Err(session.stop(StopReason::PartNotLoaded));
                }
                Err(error)
                    if error.may_be_an_outage()
                        && self.outlast(async || self.is_down(&source).await).await? => {}
                Err(error) => return Ok(Err(Reason::quoting(&error))),
            }
        }
    }

    pub(super) fn note_good(&self, source: ImageSource) {
        let mut known_good = self.known_good.borrow_mut();
        known_good.truncate(1);
        known_good.push(source);
    }

    /// Waits for as long as `is_down` holds, and tells whether it had to.
    async fn outlast(&self, is_down: impl AsyncFn() -> bool) -> Result<bool, StopReason> {
        let mut failures = 0;
        while self.session.unless_stopped(is_down()).await? {
            self.session
                .wait_for(Server::Repository, growing_pause(failures))
                .await?;
            failures += 1;
        }
        Ok(failures > 0)
    }

    /// An error does not say whether one picture or the server is at fault. Pictures that came before do.
    /// Until one has come, the server is down only if it is silent or says so.
    async fn is_down(&self, failed: &ImageSource) -> bool {
        let (host, request) = (
            &self.session.host,
            Request {
                limit: self.job.options.size_limit,
                ..Request::default()
            },
        );
        let (is_silent, known_good) = (
            !host.answers(failed).await,
            self.known_good.borrow().clone(),
        );
        if known_good.is_empty() {
            return is_silent
                || host
                    .image(failed, &request)
                    .await
                    .is_err_and(|error| error.says_server_is_down());
        }
        for source in &known_good {
            if !host
                .image(source, &request)
                .await
                .is_err_and(|error| error.may_be_an_outage())
            {
                return false;
            }
        }
        true
    }

    /// Whether the repository fails to say of the job's other pictures, too, if they are restricted.
    async fn is_access_down(&self, failed: Marker) -> bool {
        let mut others = self.markers.iter().filter(|marker| **marker != failed);
        let ends = [others.next(), others.next_back()].into_iter().flatten();
        let sources: Vec<_> = ends
            .filter_map(|marker| self.read_entry(*marker, |entry| entry.origin.source.clone())?)
            .collect();
        for source in &sources {
            if self.access(source).await != Access::NotAnswered {
                return false;
            }
        }
        !sources.is_empty()
    }

    /// A server that is silent has not said that it has no restrictions.
    async fn access(&self, source: &ImageSource) -> Access {
        let host = &self.session.host;
        let access = host.access(source).await;
        if access != Access::NotStated || self.access_is_not_stated.get() {
            return access;
        } else if !host.answers(source).await {
            return Access::NotAnswered;
        }
        let access = host.access(source).await;
        self.access_is_not_stated.set(access == Access::NotStated);
        access
    }

    /// Why the picture must not be given this visibility, in a job whose review cannot vouch for it.
    pub(super) async fn restriction(
        &self,
        marker: Marker,
        visibility: Visibility,
    ) -> Result<Option<Reason>, StopReason> {
        let source = self.read_entry(marker, |entry| {
            entry
                .origin
                .source
                .clone()
                .filter(|_| !entry.is_released_for(visibility))
        });
        let Some(source) = source.flatten().filter(|_| {
            self.job.asks_access || self.checks_access && visibility != Visibility::Private
        }) else {
            return Ok(None);
        };
        let was_restricted =
            self.read_entry(marker, |entry| entry.decided.released_for.is_some()) == Some(true);
        let reason = loop {
            match self.session.unless_stopped(self.access(&source)).await? {
                // Only a repository can say that a restriction is over. A file cannot.
                Access::Open
                    if was_restricted && !matches!(source, ImageSource::Contentdm { .. }) =>
                {
                    break Reason::WasRestricted;
                }
                Access::NotStated if was_restricted => break Reason::WasRestricted,
                Access::NotStated if self.job.needs_an_answer => break Reason::AccessUnanswered,
                Access::Open | Access::NotStated => return Ok(None),
                Access::NotAnswered
                    if self
                        .outlast(async || self.is_access_down(marker).await)
                        .await? => {}
                Access::NotAnswered => {
                    break Reason::AccessUnanswered;
                }
                Access::Restricted => break Reason::IsRestricted,
            }
        };
        Ok(Some(reason))
    }
}

//! What a run asks of the repository: pictures, and whether they may be shown. It waits out an outage.

use vitrine_flickr::Visibility;
use vitrine_harvest::Access;

use super::Run;
use super::upload::File;
use crate::session::growing_pause;
use crate::{Host, Marker, Server, StopReason};

impl<H: Host> Run<'_, H> {
    /// The picture and its file extension, or why it cannot be had.
    pub(super) async fn fetch(
        &self,
        marker: Marker,
    ) -> Result<Result<(File<H>, &'static str), String>, StopReason> {
        let (session, host) = (self.session, &self.session.host);
        let Some(source) = self
            .read_entry(marker, |entry| entry.source.clone())
            .flatten()
        else {
            let reason = "The ledger has no address for this picture. Select its record and choose Publish again.";
            return Ok(Err(reason.into()));
        };
        if let Some(reason) = self.restriction(marker, self.options.visibility).await? {
            return Ok(Err(reason));
        }
        loop {
            match session
                .unless_stopped(host.image(&source, self.options.size_limit))
                .await?
            {
                Ok(image) => {
                    let mut known_good = self.known_good.borrow_mut();
                    known_good.truncate(1);
                    known_good.push(source);
                    return Ok(Ok(image));
                }
                Err(_) if !host.is_online() => session.wait_until_online().await?,
                Err(error) if error.may_be_an_outage() && self.outlast_outage().await? => {}
                Err(error) => return Ok(Err(error.to_string())),
            }
        }
    }

    /// An error does not say whether one picture or the server is at fault. Pictures that came before do:
    /// this waits until one of those comes again, and tells whether it had to.
    async fn outlast_outage(&self) -> Result<bool, StopReason> {
        let mut failures = 0;
        while self.is_repository_down().await? {
            self.session
                .wait_for(Server::Repository, growing_pause(failures))
                .await?;
            failures += 1;
        }
        Ok(failures > 0)
    }

    async fn is_repository_down(&self) -> Result<bool, StopReason> {
        let (session, known_good) = (self.session, self.known_good.borrow().clone());
        for source in &known_good {
            let image = session
                .unless_stopped(session.host.image(source, self.options.size_limit))
                .await?;
            if !image.is_err_and(|error| error.may_be_an_outage()) {
                return Ok(false);
            }
        }
        Ok(!known_good.is_empty())
    }

    /// Why the picture must not be given this visibility, in a job whose review cannot vouch for it.
    pub(super) async fn restriction(
        &self,
        marker: Marker,
        visibility: Visibility,
    ) -> Result<Option<String>, StopReason> {
        let source = self.read_entry(marker, |entry| {
            entry
                .source
                .clone()
                .filter(|_| !entry.is_released_for(visibility))
        });
        let Some(source) = source
            .flatten()
            .filter(|_| self.checks_access && visibility != Visibility::Private)
        else {
            return Ok(None);
        };
        let reason = match self
            .session
            .unless_stopped(self.session.host.access(&source))
            .await?
        {
            Access::Open | Access::NotStated => return Ok(None),
            Access::NotAnswered => {
                "The repository did not say whether it is restricted. Retry later."
            }
            Access::Restricted => "The repository restricts it, or no longer has it.",
        };
        Ok(Some(reason.into()))
    }
}

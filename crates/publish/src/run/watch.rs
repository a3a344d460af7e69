//! Watches Flickr's list for another browser's run, and waits or stops for it. `turns.rs` has the rules.

use std::pin::pin;
use std::time::Duration;

use futures_util::future::{Either, select};

use super::Run;
use super::turns::Stage;
use crate::ledger::{Entry, Upload};
use crate::{Host, Marker, StopReason};

/// Flickr is expected to list an upload within this time. If it is slower, two runs notice each other later.
const LISTED_WITHIN: Duration = Duration::from_secs(2);
/// Long enough for a run that has begun to lead to be seen to.
const QUIET_FOR: Duration = Duration::from_secs(6);
/// The random part of a wait, in milliseconds. It doubles each time, so that two runs soon draw far apart.
const FIRST_SPREAD: u32 = 16_000;
const WIDEST_SPREAD: u32 = 128_000;

impl<H: Host> Run<'_, H> {
    pub(super) async fn watch_worker(&self) -> Result<(), StopReason> {
        let next = || match self.turns.borrow().stage {
            _ if self.uploads_finished.get() => Some(None),
            Stage::Unwatched | Stage::MayProbe | Stage::Probing | Stage::Leading => None,
            stage => Some(Some(stage)),
        };
        let mut spread = FIRST_SPREAD;
        while let Some(stage) = self.session.wait_until(next).await? {
            match stage {
                Stage::Probed(marker) => self.judge_probe(marker).await?,
                Stage::GivingWay => self.give_way().await?,
                Stage::Waiting => {
                    let extra =
                        Duration::from_millis(self.session.host.random_below(spread).into());
                    spread = (spread * 2).min(WIDEST_SPREAD);
                    let before = self.turns.borrow().by_others();
                    self.list_after(QUIET_FOR + extra).await?;
                    if self.turns.borrow().by_others() == before {
                        self.turns.borrow_mut().allow_probe();
                    }
                }
                _ => {
                    self.list_after(Duration::ZERO).await?;
                    self.turns.borrow_mut().allow_probe();
                }
            }
            let is_overtaken =
                self.turns.borrow().stage == Stage::Waiting && self.turns.borrow().is_overtaken();
            if is_overtaken {
                self.leave_doubles_to_the_leader().await?;
                return Err(self.session.stop(StopReason::AnotherRun));
            }
            let is_waiting = self.turns.borrow().stage == Stage::Waiting;
            self.session.awaits_another_run.set(is_waiting);
            self.session.notify();
        }
        self.session.awaits_another_run.set(false);
        Ok(())
    }

    /// Returns once this run may send an upload, which it must then begin without waiting for anything else.
    pub(super) async fn wait_for_turn(&self) -> Result<(), StopReason> {
        let has_lapsed = self.turns.borrow_mut().lapse_if_idle(self.session.now());
        if has_lapsed {
            self.session.notify();
        }
        self.session
            .wait_until(|| self.turns.borrow().may_upload().then_some(()))
            .await
    }

    async fn judge_probe(&self, marker: Marker) -> Result<(), StopReason> {
        let is_alone = || self.turns.borrow().by_others() == 0;
        self.list_after(LISTED_WITHIN).await?;
        let id = self.turns.borrow().sent().get(&marker).cloned().flatten();
        if is_alone() && id.is_some_and(|id| !self.turns.borrow().has_listed(&id)) {
            self.list_after(QUIET_FOR).await?;
        }
        // A probe whose reply was not read is being looked for anyway, however long Flickr takes to list it.
        let is_settled = || self.tracker.borrow().has_room(0) || self.uploads_finished.get();
        self.session
            .wait_until(|| is_settled().then_some(()))
            .await?;
        let stage = if is_alone() {
            Stage::Leading
        } else {
            Stage::Waiting
        };
        self.turns.borrow_mut().stage = stage;
        Ok(())
    }

    /// The other run may be giving way too, so only what it sends after this run's last upload counts.
    async fn give_way(&self) -> Result<(), StopReason> {
        self.session
            .wait_until(|| (!self.turns.borrow().is_sending()).then_some(()))
            .await?;
        self.list_after(LISTED_WITHIN).await?;
        let mut turns = self.turns.borrow_mut();
        turns.count_afresh();
        turns.stage = Stage::Waiting;
        Ok(())
    }

    async fn list_after(&self, pause: Duration) -> Result<(), StopReason> {
        let session = self.session;
        // Whatever is uploaded during the pause is dated after this.
        let since = self.tracker.borrow().after();
        let finished = session.wait_until(|| self.uploads_finished.get().then_some(()));
        match select(pin!(finished), pin!(session.host.sleep(pause))).await {
            Either::Left((finished, _)) => finished,
            Either::Right(_) => self.list_uploads_since(since).await.map(drop),
        }
    }

    /// The other run puts its own copy into the album, so this run's is the duplicate, if its id is known.
    async fn leave_doubles_to_the_leader(&self) -> Result<(), StopReason> {
        let sent = self.turns.borrow().sent().clone();
        let rows = sent.into_iter().filter_map(|(marker, own)| {
            let leave = |entry: &mut Entry| {
                let (Upload::Stored(kept), Some(other)) =
                    (&mut entry.upload, entry.facts.duplicates.first_mut())
                else {
                    return;
                };
                if entry.facts.albums.is_empty() {
                    if own.as_ref() == Some(kept) {
                        std::mem::swap(kept, other);
                    }
                    entry.facts.published_elsewhere = true;
                    entry.work.steps.clear();
                }
            };
            self.session.ledger.borrow_mut().change(marker, leave)
        });
        self.session.store(rows.collect()).await
    }
}

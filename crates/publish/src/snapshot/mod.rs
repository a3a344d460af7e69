//! Every photo of the account at one time, and bringing that up to date without reading it all again.
//!
//! For an account of over 500 it is stored, and two calls bring it up to date: the photos that have changed, and then
//! the newest page, which gives Flickr's total. No list tells of a deletion, so if the result differs from that total,
//! or a list is short, everything is read again. Only a whole list is stored. This relies on `photos.recentlyUpdated`
//! listing every change of text, tags or privacy within ten minutes, which is unconfirmed; a run that shows photos
//! reads their state anew in any case.

mod stored;

use std::borrow::Borrow;
use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use futures_util::future::join;
use vitrine_flickr::PhotoId;
use vitrine_flickr::calls::GetCountedPhotos;
use vitrine_sort::Arrange;

use crate::held::Held;
use crate::session::Listing;
use crate::{CallError, Host, LocalTime, Moment, Session, Shortfall};

/// So many come with one call.
const PAGE: usize = 500;
/// In seconds. Flickr refuses a call from a computer whose clock is an hour wrong, and this allows for twice that.
const CLOCK_ERROR: u64 = 7_200;
/// In seconds. A change is taken to be listed within this time.
const LISTED_WITHIN: u64 = 600;

#[derive(Debug, Clone, Default)]
pub struct Snapshot {
    /// The newest first.
    pub(crate) photos: Vec<Rc<Held>>,
    /// If this is set, the absence of a photo means nothing.
    pub(crate) shortfall: Option<Shortfall>,
    /// When all of the photos were last read. Their views and favourites are of that time.
    pub counted: LocalTime,
    /// The photos that have come or changed since.
    changed: HashSet<PhotoId>,
    /// It has every change from before this time, by Flickr's clock.
    pub whole_until: u64,
    /// Photos of which Flickr has said before that it no longer has them.
    pub gone: HashSet<PhotoId>,
    /// When this page began to ask for it.
    pub(crate) began: Option<Moment>,
}

impl<H: Host> Session<H> {
    /// Reads what has changed since `earlier`. With none, or if the result disagrees with Flickr's total, it reads
    /// every photo, 500 to a call.
    pub async fn snapshot(&self, earlier: Option<&Snapshot>) -> Result<Snapshot, CallError> {
        let earlier = earlier.filter(|earlier| earlier.is_worth_keeping());
        self.snapshot_after(earlier.map(|earlier| earlier.whole_until), async {
            earlier
        })
        .await
    }

    /// The same, but Flickr is asked while `earlier`, which is whole until that time, is still being read from storage.
    pub async fn snapshot_after(
        &self,
        whole_until: Option<u64>,
        earlier: impl Future<Output = Option<impl Borrow<Snapshot>>>,
    ) -> Result<Snapshot, CallError> {
        let began = self.host.moment();
        let updated = match whole_until {
            Some(whole_until) => {
                let (changes, earlier) = join(self.changes_since(whole_until), earlier).await;
                // No list tells of a deletion, but the total does.
                changes?
                    .zip(earlier)
                    .and_then(|((changes, total), earlier)| {
                        let earlier: &Snapshot = earlier.borrow();
                        let snapshot = earlier.with(changes);
                        (earlier.whole_until >= whole_until && snapshot.photos.len() == total)
                            .then_some(snapshot)
                    })
            }
            None => None,
        };
        let mut snapshot = match updated {
            Some(snapshot) => snapshot,
            None => {
                let Listing { items, shortfall } = self.list_account(None).await?;
                Snapshot {
                    photos: items.into_iter().map(Rc::new).collect(),
                    shortfall,
                    counted: began.local,
                    ..Snapshot::default()
                }
            }
        };
        // Both of these were before the first call, by Flickr's clock.
        let (now, latest) = (
            self.host.moment(),
            snapshot.photos.iter().filter_map(|held| held.updated).max(),
        );
        let by_photos = latest
            .unwrap_or(0)
            .saturating_sub(now.at_most_since(began).as_secs() + LISTED_WITHIN);
        let by_clock = began
            .local
            .min(now.local)
            .seconds()
            .saturating_sub(CLOCK_ERROR);
        (snapshot.whole_until, snapshot.began) = (by_photos.max(by_clock), Some(began));
        Ok(snapshot)
    }

    /// All of the account's photos, or those that have changed since a time by Flickr's clock.
    pub(crate) async fn list_account(
        &self,
        changed_since: Option<u64>,
    ) -> Result<Listing<Held>, CallError> {
        let Listing { items, shortfall } = self
            .listing(|page| GetCountedPhotos {
                page,
                changed_since,
            })
            .await?;
        Ok(Listing {
            items: items.into_iter().map(Held::counted).collect(),
            shortfall,
        })
    }

    /// With the account's total. `None` unless they are known to be all.
    async fn changes_since(&self, time: u64) -> Result<Option<(Vec<Held>, usize)>, CallError> {
        let mut changes = match self.list_account(Some(time.max(1))).await {
            Ok(Listing {
                items,
                shortfall: None,
            }) => items,
            Ok(_) => return Ok(None),
            Err(CallError::Failed(error)) if error.kind() == vitrine_flickr::ErrorKind::Refused => {
                return Ok(None);
            }
            Err(error) => return Err(error),
        };
        // The newest photos come with the total, so one that was listed late cannot make up for one that was deleted.
        let newest = self
            .call(&GetCountedPhotos {
                page: 1,
                changed_since: None,
            })
            .await?;
        changes.extend(newest.items.into_iter().map(Held::counted));
        Ok(Some((changes, newest.total as usize)))
    }
}

impl Snapshot {
    /// A small account is read whole with fewer calls than its changes would take.
    pub fn is_worth_keeping(&self) -> bool {
        self.shortfall.is_none() && self.photos.len() > PAGE
    }

    pub fn is_whole(&self) -> bool {
        self.shortfall.is_none()
    }

    /// The newest first.
    pub fn photos(&self) -> &[Rc<Held>] {
        &self.photos
    }

    /// Those that have come or changed since all were read.
    pub fn changed_photos(&self) -> Vec<Rc<Held>> {
        self.photos
            .iter()
            .filter(|held| self.changed.contains(&held.photo.id))
            .cloned()
            .collect()
    }

    /// As it was stored: the photos as they were all read, and those that have come or changed since.
    pub fn restored(
        counted: LocalTime,
        whole_until: u64,
        photos: Vec<Held>,
        changes: Vec<Held>,
    ) -> Self {
        Self {
            photos: photos.into_iter().map(Rc::new).collect(),
            counted,
            whole_until,
            ..Self::default()
        }
        .with(changes)
    }

    /// Of two changes to one photo, the later in the list holds.
    fn with(&self, changes: Vec<Held>) -> Self {
        let mut changes = HashMap::<_, _>::from_iter(
            changes
                .into_iter()
                .map(|held| (held.photo.id.clone(), held)),
        );
        let mut snapshot = self.clone();
        for known in &mut snapshot.photos {
            let Some(now) = changes.remove(&known.photo.id) else {
                continue;
            };
            // A total of views from many days would be of none.
            let now = Held {
                views: known.views,
                favourites: known.favourites,
                ..now
            };
            if now != **known {
                snapshot.changed.insert(now.photo.id.clone());
                *known = Rc::new(now);
            }
        }
        let mut new = Vec::from_iter(changes.into_values().map(Rc::new));
        new.arrange_by(|a, b| {
            (Reverse(a.photo.uploaded), &b.photo.id).cmp(&(Reverse(b.photo.uploaded), &a.photo.id))
        });
        snapshot
            .changed
            .extend(new.iter().map(|held| held.photo.id.clone()));
        snapshot.photos.splice(..0, new);
        snapshot
    }
}

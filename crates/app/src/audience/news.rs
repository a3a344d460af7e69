//! Visitors' comments, tags and notes: looking for new ones, and keeping them.

use std::cell::{Cell, Ref, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use vitrine_flickr::Visibility;
use vitrine_publish::decided::NewsMark;
use vitrine_publish::{CallError, Catalogued, Contribution, Held};
use vitrine_sort::Arrange;

use super::OfAccount;
use super::finds::{Find, PhotoNews, Seen, seen};
use super::inbox::Inbox;
use super::marks::Marks;
use crate::base::{Cached, Context, Failure, Follower, Navigation, Slices, Task};
use crate::command::Screen;
use crate::platform::{Platform, Table, Write};
use crate::publish::{Depth, Sessions};
use crate::stored::{Decided, KeyStore, versioned};

/// One look asks about so many photos, at up to two calls each.
const PHOTOS_IN_A_LOOK: usize = 600;
/// A look ends early rather than leave fewer of the hour's calls than this for other work.
const CALLS_TO_SPARE: usize = 500;
pub(crate) const NEWS_PREFIX: &str = "news\n";
/// A row that only an earlier release wrote. Every other is a photo's.
pub(crate) const LOOK: &str = "look";

pub(crate) struct News<P: Platform> {
    context: Rc<Context<P>>,
    navigation: Rc<Navigation<P>>,
    keys: Rc<KeyStore<P>>,
    sessions: Rc<Sessions<P>>,
    pub(super) decided: Rc<Decided<P>>,
    pub(super) marks: Cached<OfAccount, Rc<Marks>>,
    pub(super) inbox: Inbox,
    /// Those on which anything has been found.
    pub(super) photos: RefCell<Vec<PhotoNews>>,
    /// By its id, each photo that has been asked about.
    asked: RefCell<HashMap<String, Option<Seen>>>,
    pub(super) edition: Cell<u32>,
    progress: RefCell<Option<Looking>>,
    outcome: RefCell<Option<Result<Looked, Failure>>>,
    task: Task,
}

#[derive(Clone, Copy)]
pub(crate) enum Looking {
    ForChanges,
    AtPhoto { number: usize, total: usize },
}

/// What a look came to.
#[derive(Clone, Copy)]
pub(crate) struct Looked {
    pub(crate) new: usize,
    pub(crate) photos_left: usize,
    /// Flickr left no photo out of its list.
    pub(crate) is_whole: bool,
    pub(crate) is_out_of_calls: bool,
}

/// What is stored is read on arriving at the screen, since another tab may have added to it.
impl<P: Platform> Follower for News<P> {
    /// The edition of the account whose news is on show, if any is.
    type Inputs = Option<u32>;

    fn inputs(&self) -> Option<u32> {
        (self.navigation.shows(Screen::OnFlickr) && self.keys.is_signed_in())
            .then(|| self.keys.account_edition())
    }

    fn follow(self: &Rc<Self>, _: Option<u32>, shown: Option<u32>) {
        self.stop();
        self.outcome.take();
        self.photos.take();
        self.asked.take();
        self.search(String::new());
        if shown.is_some() {
            self.in_background(async |this| this.load().await.map(|_| None));
        }
    }
}

impl<P: Platform> News<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        navigation: &Rc<Navigation<P>>,
        decided: &Rc<Decided<P>>,
        keys: &Rc<KeyStore<P>>,
        sessions: &Rc<Sessions<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            navigation: navigation.clone(),
            keys: keys.clone(),
            sessions: sessions.clone(),
            decided: decided.clone(),
            marks: Cached::default(),
            inbox: Inbox::default(),
            photos: RefCell::default(),
            asked: RefCell::default(),
            edition: Cell::default(),
            progress: RefCell::default(),
            outcome: RefCell::default(),
            task: Task::default(),
        })
    }

    pub(crate) fn photos(&self) -> Ref<'_, Vec<PhotoNews>> {
        self.photos.borrow()
    }

    pub(crate) fn progress(&self) -> Option<Looking> {
        *self.progress.borrow()
    }

    pub(crate) fn outcome(&self) -> Option<Result<Looked, Failure>> {
        self.outcome.borrow().clone()
    }

    pub(crate) fn look(self: &Rc<Self>) {
        self.outcome.take();
        self.progress.replace(Some(Looking::ForChanges));
        self.in_background(async |this| this.gather().await.map(Some));
    }

    /// What has been found is kept, and the next look goes on from there.
    pub(crate) fn stop(&self) {
        self.task.cancel();
        self.progress.take();
    }

    pub(super) fn edition(&self) -> u32 {
        self.edition.get()
    }

    pub(super) fn contribution(&self, photo: &str, find: &str) -> Option<Contribution> {
        let photos = self.photos();
        let mut finds = photos.iter().find(|other| other.id == photo)?.by_visitors();
        finds
            .find(|other| other.key() == find)
            .map(|find| find.contribution.clone())
    }

    /// Whether it has changed since it was last asked about. No visitor has seen one that has always been private.
    pub(super) fn is_due(&self, held: &Held) -> bool {
        let is_unseen = held.photo.visibility == Some(Visibility::Private)
            && (held.comments, held.views) == (Some(0), Some(0));
        let known = self
            .asked
            .borrow()
            .get(held.photo.id.as_str())
            .copied()
            .flatten();
        !is_unseen && (known.is_none() || known != seen(held))
    }

    fn in_background(
        self: &Rc<Self>,
        work: impl AsyncFnOnce(&Self) -> Result<Option<Looked>, Failure> + 'static,
    ) {
        let this = self.clone();
        self.task.start(&self.context, async move {
            let outcome = work(&this).await;
            this.progress.take();
            this.outcome.replace(outcome.transpose());
            this.context.changed();
        });
    }

    pub(super) fn account(&self) -> String {
        self.sessions.account_id()
    }

    async fn load(&self) -> Result<(), Failure> {
        let platform = &self.context.platform;
        let rows = platform
            .texts(Table::Ledger, &self.key("")?)
            .await
            .map_err(Failure::NewsUnreadable)?;
        let (mut photos, mut asked, mut slices) =
            (Vec::new(), HashMap::new(), Slices::new(platform));
        for (_, text) in rows.into_iter().filter(|(key, _)| key != LOOK) {
            let photo: PhotoNews = versioned::decode(&text).map_err(Failure::NewsDamaged)?;
            asked.insert(photo.id.clone(), photo.settled());
            photos.extend((!photo.finds.is_empty()).then_some(photo));
            slices.pause().await;
        }
        self.photos.replace(photos);
        self.asked.replace(asked);
        self.put_unread_first();
        Ok(())
    }

    async fn gather(&self) -> Result<Looked, Failure> {
        self.load().await?;
        let session = self.sessions.open().await?;
        let explain = |error: CallError| Failure::NewsUnasked(error.to_string());
        let snapshot = self
            .sessions
            .snapshot(&session, Depth::Changes)
            .await
            .map_err(explain)?;
        let due = snapshot
            .photos()
            .iter()
            .filter(|held| !held.is_test_picture() && self.is_due(held));
        // A photo of which Flickr does not say when it changed is always due, so those never asked about go first.
        let rank = |held: &Held| {
            (
                held.comments == Some(0),
                held.updated.is_none() && self.asked.borrow().contains_key(held.photo.id.as_str()),
            )
        };
        let mut due = Vec::from_iter(due.map(|held| (rank(held), held)));
        due.arrange_by_key(|(rank, _)| *rank);
        let mut looked = Looked {
            new: 0,
            photos_left: due.len(),
            is_whole: snapshot.is_whole(),
            is_out_of_calls: false,
        };
        for (done, (_, held)) in due.iter().take(PHOTOS_IN_A_LOOK).enumerate() {
            looked.is_out_of_calls = !self.sessions.budget().wait_for(CALLS_TO_SPARE).is_zero();
            if looked.is_out_of_calls {
                break;
            }
            self.progress.replace(Some(Looking::AtPhoto {
                number: done + 1,
                total: due.len(),
            }));
            self.context.changed();
            let contributions = session.contributions(held).await.map_err(explain)?;
            let catalogued = held.catalogued(&session.ledger());
            let (photo, new) = self.take_in(held, catalogued, contributions);
            self.store(&photo.id, versioned::encode(&photo)).await?;
            (looked.new, looked.photos_left) = (looked.new + new, looked.photos_left - 1);
        }
        self.put_unread_first();
        Ok(looked)
    }

    /// Gives the photo's news as it is now, and how much of that is new.
    fn take_in(
        &self,
        held: &Held,
        catalogued: Catalogued,
        contributions: Vec<Contribution>,
    ) -> (PhotoNews, usize) {
        let photos = &mut *self.photos.borrow_mut();
        let at = photos
            .iter()
            .position(|photo| photo.id == held.photo.id.as_str());
        let mut earlier = at.map(|at| photos.remove(at).finds).unwrap_or_default();
        let (mut finds, mut new) = (Vec::new(), 0);
        for contribution in contributions {
            let find = Find {
                contribution,
                found: self.context.platform.now().seconds(),
                mark: None,
            };
            let known = earlier
                .iter()
                .position(|other| other.key() == find.key())
                .map(|at| earlier.remove(at));
            new += usize::from(known.is_none() && !find.contribution.is_reply);
            finds.push(known.map_or(find.clone(), |known| Find {
                contribution: find.contribution,
                ..known
            }));
        }
        // What its author has taken back is dropped, unless the user has found it useful.
        let marks = self.marks();
        finds.extend(
            earlier
                .into_iter()
                .filter(|find| marks.has(held.photo.id.as_str(), find, NewsMark::Useful)),
        );
        let photo = PhotoNews {
            id: held.photo.id.to_string(),
            seen: seen(held),
            has_replies: true,
            marker: held.marker,
            title: held.photo.title.clone(),
            thumbnail: held.thumbnail.clone(),
            identifier: catalogued.record,
            call_number: catalogued.call_number,
            catalogue_link: catalogued.link,
            finds,
        };
        self.asked.borrow_mut().insert(photo.id.clone(), photo.seen);
        if !photo.finds.is_empty() {
            // What is on show stays in its place while the look goes on.
            photos.insert(at.unwrap_or(photos.len()), photo.clone());
        }
        self.edition.update(|edition| edition + 1);
        (photo, new)
    }

    async fn store(&self, row: &str, text: String) -> Result<(), Failure> {
        let written = self
            .context
            .platform
            .write(Table::Ledger, vec![Write::Text(self.key(row)?, text)])
            .await;
        written.map_err(Failure::NewsUnsaved)
    }

    fn key(&self, row: &str) -> Result<String, Failure> {
        Ok(format!(
            "{NEWS_PREFIX}{}\n{row}",
            self.sessions.account()?.id
        ))
    }
}

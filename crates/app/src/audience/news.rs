//! Visitors' comments, tags and notes: looking for new ones, keeping them, and what the user makes of each.

use std::cell::{Ref, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use vitrine_flickr::PhotoId;
use vitrine_publish::decided::NewsMark;
use vitrine_publish::{CallError, Contribution, ContributionKind, Held, Marker};
use vitrine_rules::{Csv, Day};

use super::OfAccount;
use super::marks::Marks;

use crate::base::{Cached, Context, Failure, Follower, Navigation, Task};
use crate::command::{Mark, Screen};
use crate::list::OpenList;
use crate::platform::{Platform, Table, Write};
use crate::publish::Sessions;
use crate::stored::{Decided, KeyStore, versioned};

/// One look asks about so many photos, which leaves most of the hour's calls for publishing.
const PHOTOS_IN_A_LOOK: usize = 600;
/// This computer's clock may be so many seconds from Flickr's.
const CLOCK_ERROR: u64 = 3_600;
pub(crate) const NEWS_PREFIX: &str = "news\n";
/// The row of the last look that came to its end. Every other is a photo's.
pub(crate) const LOOK: &str = "look";

pub(crate) struct News<P: Platform> {
    context: Rc<Context<P>>,
    navigation: Rc<Navigation<P>>,
    keys: Rc<KeyStore<P>>,
    list: Rc<OpenList<P>>,
    sessions: Rc<Sessions<P>>,
    pub(super) decided: Rc<Decided<P>>,
    pub(super) marks: Cached<OfAccount, Rc<Marks>>,
    photos: RefCell<Vec<PhotoNews>>,
    progress: RefCell<Option<Looking>>,
    outcome: RefCell<Option<Result<Looked, Failure>>>,
    task: Task,
}

/// A photo as it was when it was last asked about.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct PhotoNews {
    pub(crate) id: String,
    /// When it had last changed then, and how many comments it had.
    seen: Option<(u64, Option<u64>)>,
    marker: Option<Marker>,
    pub(crate) title: String,
    pub(crate) thumbnail: Option<String>,
    identifier: String,
    pub(crate) catalogue_link: String,
    pub(crate) finds: Vec<Find>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Find {
    pub(crate) contribution: Contribution,
    /// In seconds since 1970.
    pub(crate) found: u64,
    /// Only an earlier release kept the mark here.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) mark: Option<Mark>,
}

#[derive(Serialize, Deserialize)]
struct Look {
    began: u64,
    /// A look without this passed over the photos that have no marker.
    #[serde(default)]
    covers_all: bool,
}

impl Find {
    /// Marks name it by this.
    pub(crate) fn key(&self) -> String {
        format!("{}:{}", self.kind(), self.contribution.id)
    }

    fn kind(&self) -> &'static str {
        match self.contribution.kind {
            ContributionKind::Comment => "comment",
            ContributionKind::Tag => "tag",
            ContributionKind::Note => "note",
        }
    }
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
        list: &Rc<OpenList<P>>,
        sessions: &Rc<Sessions<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            navigation: navigation.clone(),
            keys: keys.clone(),
            list: list.clone(),
            sessions: sessions.clone(),
            decided: decided.clone(),
            marks: Cached::default(),
            photos: RefCell::default(),
            progress: RefCell::default(),
            outcome: RefCell::default(),

            task: Task::default(),
        })
    }

    /// The photos that have been asked about, those with the latest finds first.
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

    pub(crate) fn download(&self) {
        let marks = self.marks();
        let (photos, list) = (self.photos(), self.list.read());
        // Another browser's ledger has the identifiers of its photos, but an open list may have them too.
        let lacks_any = photos
            .iter()
            .any(|photo| photo.identifier.is_empty() && !photo.finds.is_empty());
        let mut open = HashMap::new();
        for record in list.records().iter().filter(|_| lacks_any) {
            let parts = self
                .list
                .pictures()
                .map(|pictures| pictures.known_parts(record, 0))
                .unwrap_or_default();
            open.extend(
                parts
                    .iter()
                    .map(|part| (Marker::of(&part.identity), record.identifier())),
            );
        }
        let mut csv = Csv::new(&[
            "identifier",
            "catalogue_link",
            "title",
            "kind",
            "text",
            "author",
            "date",
            "flickr_link",
            "mark",
        ]);
        for photo in photos.iter() {
            let identifier = photo
                .marker
                .and_then(|marker| open.get(&marker).copied())
                .unwrap_or(&photo.identifier);
            for find @ Find { contribution, .. } in &photo.finds {
                let date = Day::in_utc(contribution.written.unwrap_or(find.found)).to_string();
                let set = [NewsMark::Useful, NewsMark::Done]
                    .into_iter()
                    .filter(|mark| marks.has(&photo.id, find, *mark));
                let mark = Vec::from_iter(set.map(<&str>::from)).join("; ");
                let link = self.link(photo, find);
                csv.row(&[
                    identifier,
                    &photo.catalogue_link,
                    &photo.title,
                    find.kind(),
                    &contribution.text,
                    &contribution.author,
                    &date,
                    &link,
                    &mark,
                ]);
            }
        }
        self.context
            .download_csv("vitrine-contributions.csv", csv.finish());
    }

    pub(crate) fn link(&self, photo: &PhotoNews, find: &Find) -> String {
        let own = find
            .contribution
            .link
            .clone()
            .filter(|link| vitrine_harvest::is_web_address(link));
        own.or_else(|| self.sessions.photo_page(&PhotoId::from(photo.id.clone())))
            .unwrap_or_default()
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

    /// Gives the time at which the last whole look began.
    async fn load(&self) -> Result<u64, Failure> {
        let rows = self
            .context
            .platform
            .texts(Table::Ledger, &self.key("")?)
            .await;
        let (mut began, mut by_time) = (0, std::collections::BTreeMap::new());
        for (key, text) in rows.map_err(Failure::NewsUnreadable)? {
            let unreadable = Failure::NewsDamaged;
            if key == LOOK {
                let look: Look = versioned::decode(&text).map_err(unreadable)?;
                began = if look.covers_all { look.began } else { 0 };
            } else {
                let photo: PhotoNews = versioned::decode(&text).map_err(unreadable)?;
                by_time.insert(
                    (photo.finds.iter().map(|find| find.found).max(), key),
                    photo,
                );
            }
        }
        self.photos.replace(by_time.into_values().rev().collect());
        Ok(began)
    }

    async fn gather(&self) -> Result<Looked, Failure> {
        let (began, since) = (self.context.platform.now().seconds(), self.load().await?);
        let session = self.sessions.open().await?;
        let explain = |error: CallError| Failure::NewsUnasked(error.to_string());
        let (mut changed, is_whole) = session
            .changed_photos(since.saturating_sub(CLOCK_ERROR))
            .await
            .map_err(explain)?;
        let seen: HashMap<String, _> = self
            .photos()
            .iter()
            .filter_map(|photo| Some((photo.id.clone(), photo.seen?)))
            .collect();
        changed.retain(|held| {
            state_of(held).is_none() || seen.get(held.photo.id.as_str()).copied() != state_of(held)
        });
        // No visitor has seen a photo that has been private since it came, and those with comments matter most.
        let is_unseen = |held: &Held| {
            held.photo.visibility == Some(vitrine_flickr::Visibility::Private)
                && held.comments == Some(0)
                && held.views == Some(0)
        };
        let (commented, others): (Vec<_>, Vec<_>) = changed
            .iter()
            .filter(|held| !is_unseen(held))
            .partition(|held| held.comments > Some(0));
        let (total, mut new) = (commented.len() + others.len(), 0);
        for (done, held) in commented
            .into_iter()
            .chain(others)
            .take(PHOTOS_IN_A_LOOK)
            .enumerate()
        {
            self.progress.replace(Some(Looking::AtPhoto {
                number: done + 1,
                total,
            }));
            self.context.changed();
            let contributions = session.contributions(held).await.map_err(explain)?;
            let item = held.item(&session.ledger());
            let (photo, more) = self.take_in(held, item, contributions);
            self.store(&photo.id, versioned::encode(&photo)).await?;
            new += more;
        }
        let photos_left = total.saturating_sub(PHOTOS_IN_A_LOOK);
        if photos_left == 0 && is_whole {
            self.store(
                LOOK,
                versioned::encode(&Look {
                    began,
                    covers_all: true,
                }),
            )
            .await?;
        }
        Ok(Looked {
            new,
            photos_left,
            is_whole,
        })
    }

    /// Gives the photo's news as it is now, and how much of that is new.
    fn take_in(
        &self,
        held: &Held,
        (identifier, catalogue_link): (String, String),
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
            new += usize::from(known.is_none());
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
            seen: state_of(held),
            marker: held.marker,
            title: held.photo.title.clone(),
            thumbnail: held.thumbnail.clone(),
            identifier,
            catalogue_link,
            finds,
        };
        photos.insert(
            if new > 0 {
                0
            } else {
                at.unwrap_or(photos.len())
            },
            photo.clone(),
        );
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

fn state_of(held: &Held) -> Option<(u64, Option<u64>)> {
    Some((held.updated?, held.comments))
}

//! Visitors' comments, tags and notes: looking for new ones, keeping them, and what the user makes of each.

use std::cell::{Cell, Ref, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use vitrine_flickr::PhotoId;
use vitrine_publish::{Contribution, Held, Marker};
use vitrine_rules::Csv;

use crate::base::message::{Message, Tone};
use crate::base::words::{count, iso_day};
use crate::base::{Context, Navigation, Task};
use crate::command::{Mark, Screen};
use crate::list::OpenList;
use crate::platform::{Platform, Table, Write};
use crate::publish::Sessions;
use crate::stored::{KeyStore, versioned};

/// One look asks about so many photos, which leaves most of the hour's calls for publishing.
const PHOTOS_IN_A_LOOK: usize = 600;
/// This computer's clock may be so many seconds from Flickr's.
const CLOCK_ERROR: u64 = 3_600;
/// The row of the last look that came to its end. Every other is a photo's.
const LOOK: &str = "look";

pub(crate) struct News<P: Platform> {
    context: Rc<Context<P>>,
    navigation: Rc<Navigation<P>>,
    keys: Rc<KeyStore<P>>,
    list: Rc<OpenList<P>>,
    sessions: Rc<Sessions<P>>,
    photos: RefCell<Vec<PhotoNews>>,
    progress: RefCell<Option<String>>,
    outcome: RefCell<Option<Message>>,
    /// The edition of the account whose news is on show, if any is.
    followed: Cell<Option<u32>>,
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
    pub(crate) mark: Mark,
}

#[derive(Serialize, Deserialize)]
struct Look {
    began: u64,
}

impl Find {
    pub(crate) fn key(&self) -> String {
        format!(
            "{} {}",
            self.contribution.kind.label(),
            self.contribution.id
        )
    }
}

impl<P: Platform> News<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        navigation: &Rc<Navigation<P>>,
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
            photos: RefCell::default(),
            progress: RefCell::default(),
            outcome: RefCell::default(),
            followed: Cell::default(),
            task: Task::default(),
        })
    }

    /// What is stored is read on arriving at the screen, since another tab may have added to it.
    pub(crate) fn follow(self: &Rc<Self>) {
        let shown = (self.navigation.shows(Screen::OnFlickr) && self.keys.is_signed_in())
            .then(|| self.keys.account_edition());
        if self.followed.replace(shown) != shown {
            self.stop();
            self.outcome.take();
            self.photos.take();
            if shown.is_some() {
                self.in_background(async |this| this.load().await.map(|_| None));
            }
        }
    }

    /// The photos that have been asked about, those with the latest finds first.
    pub(crate) fn photos(&self) -> Ref<'_, Vec<PhotoNews>> {
        self.photos.borrow()
    }

    pub(crate) fn progress(&self) -> Option<String> {
        self.progress.borrow().clone()
    }

    pub(crate) fn outcome(&self) -> Option<Message> {
        self.outcome.borrow().clone()
    }

    pub(crate) fn look(self: &Rc<Self>) {
        self.outcome.take();
        self.progress
            .replace(Some("Asking Flickr which photos have changed…".into()));
        self.in_background(async |this| this.gather().await.map(Some));
    }

    /// What has been found is kept, and the next look goes on from there.
    pub(crate) fn stop(&self) {
        self.task.cancel();
        self.progress.take();
    }

    pub(crate) fn mark(self: &Rc<Self>, photo: &str, key: &str, mark: Mark) {
        let photos = &mut *self.photos.borrow_mut();
        let Some(photo) = photos.iter_mut().find(|other| other.id == photo) else {
            return;
        };
        photo
            .finds
            .iter_mut()
            .filter(|find| find.key() == key)
            .for_each(|find| find.mark = mark);
        let (this, photo) = (self.clone(), photo.clone());
        self.context.spawn(async move {
            if let Err(reason) = this.store(&photo.id, versioned::encode(&photo)).await {
                this.report(Message::new(Tone::Alert, reason));
            }
        });
    }

    pub(crate) fn download(&self) {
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
            for find @ Find {
                contribution, mark, ..
            } in &photo.finds
            {
                let (kind, date) = (
                    contribution.kind.label().to_lowercase(),
                    iso_day(contribution.written.unwrap_or(find.found)),
                );
                let link = self.link(photo, find);
                csv.row(&[
                    identifier,
                    &photo.catalogue_link,
                    &photo.title,
                    &kind,
                    &contribution.text,
                    &contribution.author,
                    &date,
                    &link,
                    mark.word(),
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
        work: impl AsyncFnOnce(&Self) -> Result<Option<String>, String> + 'static,
    ) {
        let this = self.clone();
        self.task.start(&self.context, async move {
            let outcome = work(&this).await;
            this.progress.take();
            this.outcome
                .replace(outcome.transpose().map(|outcome| match outcome {
                    Ok(text) => Message::new(Tone::Plain, text),
                    Err(reason) => Message::new(Tone::Alert, reason),
                }));
            this.context.changed();
        });
    }

    fn report(&self, message: Message) {
        self.outcome.replace(Some(message));
        self.context.changed();
    }

    /// Gives the time at which the last whole look began.
    async fn load(&self) -> Result<u64, String> {
        let rows = self
            .context
            .platform
            .texts(Table::Ledger, &self.key("")?)
            .await;
        let (mut began, mut by_time) = (0, std::collections::BTreeMap::new());
        for (key, text) in
            rows.map_err(|error| format!("Earlier news cannot be shown, because {error}."))?
        {
            let unreadable = |reason| {
                format!(
                    "The news that this browser has kept cannot be read, and has been left untouched. {reason}"
                )
            };
            if key == LOOK {
                began = versioned::decode::<Look>(&text).map_err(unreadable)?.began;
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

    async fn gather(&self) -> Result<String, String> {
        let (began, since) = (self.context.platform.now().seconds(), self.load().await?);
        let session = self.sessions.open().await?;
        let explain = |error| {
            format!("Flickr could not be asked for news. {error} What was found so far is kept.")
        };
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
            self.progress
                .replace(Some(format!("Looking at photo {} of {total}…", done + 1)));
            self.context.changed();
            let contributions = session.contributions(held).await.map_err(explain)?;
            let item = held.item(&session.ledger());
            let (photo, more) = self.take_in(held, item, contributions);
            self.store(&photo.id, versioned::encode(&photo)).await?;
            new += more;
        }
        let found = if new == 0 {
            "No news".into()
        } else {
            count(new, "new contribution")
        };
        match total.saturating_sub(PHOTOS_IN_A_LOOK) {
            0 if is_whole => self
                .store(LOOK, versioned::encode(&Look { began }))
                .await
                .map(|()| format!("{found}.")),
            0 => Ok(format!(
                "{found}, but Flickr left some photos out of its list. Look again later."
            )),
            left => Ok(format!(
                "{found} so far. Look again for the other {}.",
                count(left, "photo")
            )),
        }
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
                mark: Mark::New,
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
        finds.extend(earlier.into_iter().filter(|find| find.mark == Mark::Useful));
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

    async fn store(&self, row: &str, text: String) -> Result<(), String> {
        let written = self
            .context
            .platform
            .write(Table::Ledger, vec![Write::Text(self.key(row)?, text)])
            .await;
        written.map_err(|error| {
            format!(
                "The news could not be kept, because {error}. \
            Download the contributions before you leave."
            )
        })
    }

    fn key(&self, row: &str) -> Result<String, String> {
        Ok(format!("news\n{}\n{row}", self.sessions.account()?.id))
    }
}

fn state_of(held: &Held) -> Option<(u64, Option<u64>)> {
    Some((held.updated?, held.comments))
}

//! The account's albums and groups, read while the Publish screen offers them.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use vitrine_flickr::AlbumId;
use vitrine_flickr::calls::{Album, Collection, GetAlbums, GetCollectionTree, GetGroups, Group};
use vitrine_publish::{AlbumChoice, CallError};

use super::{Publisher, Sessions};
use crate::base::{Context, Failure, Follower, Navigation, Task};
use crate::command::Screen;
use crate::platform::Platform;
use crate::stored::KeyStore;

/// Something that is read from Flickr.
#[derive(Clone, Default)]
pub(crate) enum Reading<T> {
    #[default]
    Pending,
    Read(T),
    Failed(Failure),
}

pub(crate) struct AlbumList {
    pub(crate) albums: Vec<Album>,
    /// Flickr's collections, which hold albums or other collections.
    pub(crate) tree: Vec<Collection>,
}

pub(crate) struct Destinations<P: Platform> {
    context: Rc<Context<P>>,
    navigation: Rc<Navigation<P>>,
    keys: Rc<KeyStore<P>>,
    sessions: Rc<Sessions<P>>,
    publisher: Rc<Publisher<P>>,
    albums: RefCell<Reading<Rc<AlbumList>>>,
    groups: RefCell<Reading<Vec<Group>>>,
    reading_albums: Task,
    reading_groups: Task,

    /// The groups have been asked for during this visit to the screen.
    wants_groups: Cell<bool>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Inputs {
    /// The edition of the account whose albums are on offer, if any are.
    offered: Option<u32>,
    is_running: bool,
}

/// The albums are read on arriving at the Publish screen, and again after each run, which may have made some.
impl<P: Platform> Follower for Destinations<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        let is_wanted = self.navigation.shows(Screen::Publish) && self.keys.is_signed_in();
        Inputs {
            offered: is_wanted.then(|| self.keys.account_edition()),
            is_running: self.publisher.is_running(),
        }
    }

    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        if now.offered != before.offered {
            self.reading_albums.cancel();
            self.reading_groups.cancel();
            self.albums.take();
            self.groups.take();
            if self.wants_groups.take() && now.offered.is_some() {
                self.read_groups();
            }
        }
        if now.offered.is_some() && !now.is_running {
            self.read_albums();
        }
    }
}

impl<P: Platform> Destinations<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        navigation: &Rc<Navigation<P>>,
        keys: &Rc<KeyStore<P>>,
        sessions: &Rc<Sessions<P>>,
        publisher: &Rc<Publisher<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            navigation: navigation.clone(),
            keys: keys.clone(),
            sessions: sessions.clone(),
            publisher: publisher.clone(),
            albums: RefCell::default(),
            groups: RefCell::default(),
            reading_albums: Task::default(),
            reading_groups: Task::default(),

            wants_groups: Cell::default(),
        })
    }

    pub(crate) fn albums(&self) -> Reading<Rc<AlbumList>> {
        self.albums.borrow().clone()
    }

    pub(crate) fn groups(&self) -> Reading<Vec<Group>> {
        self.groups.borrow().clone()
    }

    pub(crate) fn album_title(&self, id: &AlbumId) -> Option<String> {
        self.find_title(|album| album.id == *id)
    }

    pub(crate) fn has_album(&self, title: &str) -> bool {
        let choice = AlbumChoice::Named(title.to_owned());
        self.find_title(|album| choice.names(album)).is_some()
    }

    pub(crate) fn read_albums(self: &Rc<Self>) {
        let this = self.clone();
        self.reading_albums.start(&self.context, async move {
            let albums = this.fetch_albums().await;
            this.albums.replace(
                albums
                    .map(Rc::new)
                    .map_or_else(Reading::Failed, Reading::Read),
            );
            this.context.changed();
        });
    }

    pub(crate) fn read_groups(self: &Rc<Self>) {
        let this = self.clone();
        self.wants_groups.set(true);
        self.groups.take();
        self.reading_groups.start(&self.context, async move {
            let groups = this.fetch_groups().await;
            this.groups
                .replace(groups.map_or_else(Reading::Failed, Reading::Read));
            this.context.changed();
        });
    }

    async fn fetch_albums(&self) -> Result<AlbumList, Failure> {
        let session = self.sessions.open().await?;
        let explain = |error: CallError| Failure::AlbumsUnread(error.to_string());
        let albums = session
            .all_pages(|page| GetAlbums {
                page,
                ..GetAlbums::default()
            })
            .await
            .map_err(explain)?;
        let tree = match self.albums() {
            // A run changes no collections.
            Reading::Read(known) => known.tree.clone(),
            _ if albums.is_empty() => Vec::new(),
            _ => session
                .call_optional(&GetCollectionTree)
                .await
                .map_err(explain)?
                .unwrap_or_default(),
        };
        Ok(AlbumList { albums, tree })
    }

    async fn fetch_groups(&self) -> Result<Vec<Group>, Failure> {
        let session = self.sessions.open().await?;
        session
            .all_pages(|page| GetGroups {
                page,
                ..GetGroups::default()
            })
            .await
            .map_err(Failure::quoting)
    }

    fn find_title(&self, test: impl Fn(&Album) -> bool) -> Option<String> {
        let Reading::Read(list) = self.albums() else {
            return None;
        };
        list.albums
            .iter()
            .find(|album| test(album))
            .map(|album| album.title.clone())
    }
}

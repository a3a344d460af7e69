//! The album, the privacy and the other options for the next batch.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use vitrine_flickr::{AlbumId, GroupId, Visibility};
use vitrine_publish::{AlbumChoice, Options};

use crate::list::OpenList;
use crate::platform::Platform;
use crate::stored::KeyStore;

pub(crate) struct Choices<P: Platform> {
    keys: Rc<KeyStore<P>>,
    list: Rc<OpenList<P>>,
    options: RefCell<Options>,
    /// The new album's title as it was typed, spaces and all.
    typed_album: RefCell<String>,
    followed_origin: Cell<u32>,
    followed_account: Cell<u32>,
}

impl<P: Platform> Choices<P> {
    pub(crate) fn new(keys: &Rc<KeyStore<P>>, list: &Rc<OpenList<P>>) -> Rc<Self> {
        Rc::new(Self {
            keys: keys.clone(),
            list: list.clone(),
            options: RefCell::default(),
            typed_album: RefCell::default(),
            followed_origin: Cell::default(),
            followed_account: Cell::default(),
        })
    }

    pub(crate) fn follow(&self) {
        let (origin, account) = (
            self.list.read().editions.origin,
            self.keys.account_edition(),
        );
        // What was chosen for one list, above all "public", must not carry over to another.
        if self.followed_origin.replace(origin) != origin {
            self.options.take();
            self.typed_album.take();
        }
        // Albums and groups belong to an account.
        if self.followed_account.replace(account) != account {
            self.choose_album(None);
            self.edit(|options| options.groups.clear());
        }
    }

    pub(crate) fn options(&self) -> Options {
        self.options.borrow().clone()
    }

    pub(crate) fn typed_album(&self) -> String {
        self.typed_album.borrow().clone()
    }

    pub(crate) fn is_public(&self) -> bool {
        self.options.borrow().visibility == Visibility::Public
    }

    pub(crate) fn edit(&self, change: impl FnOnce(&mut Options)) {
        change(&mut self.options.borrow_mut());
    }

    pub(crate) fn name_album(&self, typed: String) {
        let title = Some(typed.trim().to_owned()).filter(|title| !title.is_empty());
        self.edit(|options| options.album = title.map(AlbumChoice::Named));
        self.typed_album.replace(typed);
    }

    pub(crate) fn choose_album(&self, album: Option<AlbumId>) {
        self.edit(|options| options.album = album.map(AlbumChoice::Existing));
        self.typed_album.take();
    }

    pub(crate) fn choose_group(&self, group: GroupId, is_chosen: bool) {
        let groups = &mut self.options.borrow_mut().groups;
        groups.retain(|other| *other != group);
        groups.extend(is_chosen.then_some(group));
    }
}

//! The album, the privacy and the other options for a collection's batches. Each belongs to that collection alone.

use std::cell::RefCell;
use std::rc::Rc;

use serde::Serialize;
use serde::de::DeserializeOwned;
use vitrine_flickr::{AlbumId, GroupId, SafetyLevel, Visibility};
use vitrine_harvest::Record;
use vitrine_journal::Value;
use vitrine_publish::decided::{Choice, Deed, Topic, record_key};
use vitrine_publish::{AlbumChoice, Options, Pages};

use crate::command::AlbumOrder;
use crate::list::{OpenList, Origin};
use crate::platform::Platform;
use crate::stored::{KeyStore, SettingsStore};

pub(crate) struct Choices<P: Platform> {
    settings: Rc<SettingsStore<P>>,
    keys: Rc<KeyStore<P>>,
    list: Rc<OpenList<P>>,
    /// The new album's title as it was last typed, spaces and all.
    typed_album: RefCell<String>,
}

impl<P: Platform> Choices<P> {
    pub(crate) fn new(
        settings: &Rc<SettingsStore<P>>,
        keys: &Rc<KeyStore<P>>,
        list: &Rc<OpenList<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            settings: settings.clone(),
            keys: keys.clone(),
            list: list.clone(),
            typed_album: RefCell::default(),
        })
    }

    /// While colleagues disagree, whichever shows less holds.
    pub(crate) fn options(&self) -> Options {
        let safety = self
            .all::<SafetyLevel>(Choice::Safety)
            .into_iter()
            .flatten();
        Options {
            album: self
                .all(Choice::Album(self.keys.account_id()))
                .into_iter()
                .flatten()
                .next(),
            visibility: self.agreed(Choice::Privacy).unwrap_or_default(),
            safety: safety.max_by_key(|level| *level as u8).unwrap_or_default(),
            content_type: self.agreed(Choice::ContentType).unwrap_or_default(),
            hidden: self.all(Choice::HiddenFromSearch).contains(&Some(true)),
            groups: self
                .agreed(Choice::Groups(self.keys.account_id()))
                .unwrap_or_default(),
            album_description: self
                .album_description()
                .unwrap_or_else(|| self.collection_description()),
            ..Options::default()
        }
    }

    /// What someone has typed, which an album that exists gets too.
    pub(crate) fn album_description(&self) -> Option<String> {
        self.agreed(Choice::AlbumDescription)
    }

    fn collection_description(&self) -> String {
        match &self.list.read().origin {
            Some(Origin::Repository { collection, .. }) => collection
                .description
                .replace('&', "&amp;")
                .replace('<', "&lt;"),
            _ => String::new(),
        }
    }

    pub(crate) fn describe_album(&self, text: Option<String>) {
        let decision = (self.topic(Choice::AlbumDescription), Value::of(&text));
        self.settings.decided().type_in(
            None,
            Deed::Choose,
            self.list.read().title(),
            vec![decision],
        );
    }

    /// The identifier of a record.
    pub(crate) fn cover(&self) -> Option<String> {
        self.agreed(Choice::AlbumCover)
    }

    pub(crate) fn choose_cover(&self, is_chosen: bool) {
        let previewed = self
            .list
            .read()
            .current_record()
            .map(|record| record.identifier().to_owned());
        self.choose(Choice::AlbumCover, &previewed.filter(|_| is_chosen));
    }

    pub(crate) fn album_order(&self) -> Option<AlbumOrder> {
        self.agreed(Choice::AlbumOrder)
    }

    /// Which pages of its compound objects are published, unless some were ticked by hand.
    pub(crate) fn pages(&self) -> Pages {
        let chosen = self
            .all(Choice::Pages)
            .into_iter()
            .map(|pages| pages.unwrap_or(self.settings.get().pages));
        if chosen.into_iter().all(|pages| pages == Pages::All) {
            Pages::All
        } else {
            Pages::First
        }
    }

    pub(crate) fn wants_page(&self, record: &Record, number: usize) -> bool {
        let by_default = self.pages() == Pages::All || number == 1;
        self.settings
            .decided()
            .in_force()
            .wants_page(record_key(record), number, by_default)
    }

    /// Whether the record's pages were ticked by hand.
    pub(crate) fn has_own_pages(&self, record: &Record) -> bool {
        self.settings.decided().in_force().values(&Topic::Pages {
            record: record_key(record),
        }) != [Value::Undecided]
    }

    pub(crate) fn typed_album(&self) -> String {
        match self.options().album {
            Some(AlbumChoice::Named(title)) if title != self.typed_album.borrow().trim() => title,
            Some(AlbumChoice::Named(_)) => self.typed_album.borrow().clone(),
            _ => String::new(),
        }
    }

    pub(crate) fn is_public(&self) -> bool {
        self.agreed(Choice::Privacy) == Some(Visibility::Public)
    }

    pub(crate) fn choose(&self, choice: Choice, value: &impl Serialize) {
        let decision = (self.topic(choice), Value::of(value));
        self.settings
            .decided()
            .decide(Deed::Choose, self.list.read().title(), vec![decision]);
    }

    pub(crate) fn name_album(&self, typed: String) {
        let title = Some(typed.trim().to_owned()).filter(|title| !title.is_empty());
        let decision = (
            self.topic(Choice::Album(self.keys.account_id())),
            Value::of(&title.map(AlbumChoice::Named)),
        );
        self.settings.decided().type_in(
            None,
            Deed::Choose,
            self.list.read().title(),
            vec![decision],
        );
        self.typed_album.replace(typed);
    }

    pub(crate) fn choose_album(&self, album: Option<AlbumId>) {
        self.choose(
            Choice::Album(self.keys.account_id()),
            &album.map(AlbumChoice::Existing),
        );
    }

    pub(crate) fn choose_group(&self, group: GroupId, is_chosen: bool) {
        let mut groups = self.options().groups;
        groups.retain(|other| *other != group);
        groups.extend(is_chosen.then_some(group));
        self.choose(Choice::Groups(self.keys.account_id()), &groups);
    }

    fn all<T: DeserializeOwned>(&self, choice: Choice) -> Vec<Option<T>> {
        self.settings
            .decided()
            .in_force()
            .read_all(&self.topic(choice))
    }

    /// `None` in a conflict.
    fn agreed<T: DeserializeOwned>(&self, choice: Choice) -> Option<T> {
        let [only] = <[_; 1]>::try_from(self.all(choice)).ok()?;
        only
    }

    pub(crate) fn topic(&self, choice: Choice) -> Topic {
        Topic::Choice {
            collection: self.list.read().key(),
            choice,
        }
    }
}

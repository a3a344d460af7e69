//! Which screen is on show, and how that maps to the page's address and history.

use std::cell::Cell;
use std::rc::Rc;

use super::Context;
use crate::command::{Preference, Screen, Section};
use crate::platform::{Area, Output, Platform};

/// The fragment of the Collections screen while it shows the collections and not the open list.
const ALL_COLLECTIONS: &str = "all-collections";
/// In local storage.
const RELEASE_SIZE_KEY: &str = "vitrine.release-size";

pub(crate) struct Navigation<P> {
    context: Rc<Context<P>>,
    screen: Cell<Screen>,
    section: Cell<Section>,
    is_browsing: Cell<bool>,
    is_ready: Cell<bool>,
    preferences: [Cell<bool>; Preference::ALL.len()],
}

impl<P: Platform> Navigation<P> {
    pub(crate) fn new(context: &Rc<Context<P>>) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            screen: Cell::default(),
            section: Cell::default(),
            is_browsing: Cell::default(),
            is_ready: Cell::default(),
            preferences: Preference::ALL.map(|preference| {
                Cell::new(
                    context
                        .platform
                        .item(Area::Local, preference.key())
                        .as_deref()
                        == Some("1"),
                )
            }),
        })
    }

    pub(crate) fn screen(&self) -> Screen {
        self.screen.get()
    }

    /// No screen is on show until the site's preset and what was stored have been read.
    pub(crate) fn is_ready(&self) -> bool {
        self.is_ready.get()
    }

    pub(crate) fn shows(&self, screen: Screen) -> bool {
        self.is_ready() && self.screen() == screen
    }

    /// Whether the Collections screen shows the repository's collections, although a list may be open.
    pub(crate) fn is_browsing(&self) -> bool {
        self.is_browsing.get()
    }

    /// Goes to a screen as a link to it would.
    pub(crate) fn show(&self, screen: Screen) {
        if self.screen.replace(screen) != screen {
            self.context
                .platform
                .emit(Output::PushFragment(screen.fragment()));
        }
    }

    pub(crate) fn section(&self) -> Section {
        self.section.get()
    }

    /// Goes to it as a link would, if its screen is on show.
    pub(crate) fn show_section(&self, section: Section) {
        if self.shows(Screen::OnFlickr) && self.section.replace(section) != section {
            self.context
                .platform
                .emit(Output::PushFragment(section.fragment()));
        }
    }

    pub(crate) fn is_on(&self, preference: Preference) -> bool {
        self.preferences[preference as usize].get()
    }

    /// It is kept for the next visit if the browser lets it.
    pub(crate) fn prefer(&self, preference: Preference, is_on: bool) {
        self.preferences[preference as usize].set(is_on);
        let _ = self.context.platform.set_item(
            Area::Local,
            preference.key(),
            if is_on { "1" } else { "0" },
        );
    }

    pub(crate) fn release_size(&self) -> usize {
        let stored = self.context.platform.item(Area::Local, RELEASE_SIZE_KEY);
        stored.and_then(|text| text.parse().ok()).unwrap_or(5)
    }

    pub(crate) fn prefer_release_size(&self, size: usize) {
        let _ = self
            .context
            .platform
            .set_item(Area::Local, RELEASE_SIZE_KEY, &size.to_string());
    }

    pub(crate) fn set_ready(&self) {
        self.is_ready.set(true);
        self.context.changed();
    }

    pub(crate) fn follow_fragment(&self, fragment: &str) {
        let named = Screen::ALL
            .into_iter()
            .find(|screen| screen.fragment() == fragment);
        let section = Section::ALL
            .into_iter()
            .find(|section| section.fragment() == fragment);
        self.section.set(section.unwrap_or_default());
        let screen = named
            .or(section.map(|_| Screen::OnFlickr))
            .unwrap_or_default();
        // Coming back from another screen, the user finds Collections as she left it.
        let stays = screen == Screen::Collections && self.screen() == Screen::Collections;
        if stays || fragment == ALL_COLLECTIONS {
            self.is_browsing.set(fragment == ALL_COLLECTIONS);
        }
        self.screen.set(screen);
    }

    /// Shows the collections with no entry in the history.
    pub(crate) fn start_browsing(&self) {
        self.is_browsing.set(true);
    }

    pub(crate) fn show_collections(&self) {
        self.add_to_history(Screen::Collections.fragment(), ALL_COLLECTIONS);
        self.is_browsing.set(true);
    }

    pub(crate) fn show_records(&self) {
        if self.is_browsing.replace(false) {
            self.add_to_history(ALL_COLLECTIONS, Screen::Collections.fragment());
        }
    }

    /// Gives opening a list, and leaving it, an entry in the history, so that Back does the opposite.
    fn add_to_history(&self, from: &'static str, to: &'static str) {
        if self.shows(Screen::Collections) {
            self.context.platform.emit(Output::ReplaceFragment(from));
            self.context.platform.emit(Output::PushFragment(to));
        }
    }
}

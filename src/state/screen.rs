//! The four screens, each at a fragment of the page's address.

use leptos::prelude::*;

use super::app;
use crate::browser::page;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Screen {
    Collections,
    Rules,
    Publish,
    Settings,
}

impl Screen {
    pub const ALL: [Self; 4] = [
        Self::Collections,
        Self::Rules,
        Self::Publish,
        Self::Settings,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::Collections => "Collections",
            Self::Rules => "Rules",
            Self::Publish => "Publish",
            Self::Settings => "Settings",
        }
    }

    pub fn fragment(self) -> String {
        self.name().to_lowercase()
    }

    pub fn href(self) -> String {
        format!("#{}", self.fragment())
    }
}

/// The Collections screen while it shows the collections and not the open list.
const BROWSING: &str = "all-collections";

/// Gives opening a list, and leaving it, an entry in the history, so that Back does the opposite.
pub(super) fn note_browsing(is_browsing: bool) {
    if app().screen.get_untracked() == Screen::Collections {
        let records = Screen::Collections.fragment();
        let (from, to) = if is_browsing {
            (records.as_str(), BROWSING)
        } else {
            (BROWSING, records.as_str())
        };
        page::replace_address(from);
        page::push_address(to);
    }
}

pub(super) fn follow_address() {
    let show = || {
        let named = Screen::ALL
            .into_iter()
            .find(|screen| screen.fragment() == page::fragment());
        let screen = named.unwrap_or(Screen::Collections);
        page::set_title(&format!("{} · Vitrine", screen.name()));
        if screen == Screen::Collections && screen == app().screen.get_untracked()
            || page::fragment() == BROWSING
        {
            app().listing.is_browsing.set(page::fragment() == BROWSING);
        }
        app().screen.set(screen);
    };
    show();
    page::on_fragment_change(move || {
        show();
        page::scroll_to_top();
        page::focus("main");
    });
}

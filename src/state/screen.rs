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

pub(super) fn follow_address() {
    let show = || {
        let screen = Screen::ALL
            .into_iter()
            .find(|screen| screen.fragment() == page::fragment())
            .unwrap_or(Screen::Collections);
        page::set_title(&format!("{} · Vitrine", screen.name()));
        app().screen.set(screen);
    };
    show();
    page::on_fragment_change(move || {
        show();
        page::scroll_to_top();
        page::focus("main");
    });
}

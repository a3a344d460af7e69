//! What the screens share. Each part is a set of signals, made once and kept for the page's life.

pub mod analysis;
mod cache;
pub mod check;
mod host;
pub mod keys;
pub mod listing;
pub mod loading;
pub mod notices;
pub mod publisher;
pub mod repository;
mod saved;
pub mod screen;
pub mod settings;
pub mod sign_in;
mod slot;
mod task;

use std::cell::OnceCell;

use leptos::prelude::*;
use leptos::task::spawn_local;

use self::analysis::Analysis;
use self::keys::KeyStore;
use self::listing::Listing;
use self::notices::Notices;
use self::publisher::Publisher;
use self::repository::Repository;
use self::screen::Screen;
use self::settings::SettingsStore;
use self::sign_in::SigningIn;
pub use self::task::Task;

#[derive(Clone, Copy)]
pub struct App {
    pub screen: RwSignal<Screen>,
    /// The site's preset and what was stored have been read.
    pub is_ready: RwSignal<bool>,
    pub notices: Notices,
    pub settings: SettingsStore,
    pub keys: KeyStore,
    pub signing_in: SigningIn,
    pub repository: Repository,
    pub listing: Listing,
    pub analysis: Analysis,
    pub publisher: Publisher,
}

thread_local! {
    static APP: OnceCell<App> = const { OnceCell::new() };
}

pub fn app() -> App {
    APP.with(|app| *app.get_or_init(App::new))
}

/// Must be called under the page's root, which then owns every signal.
pub fn start() {
    let app = app();
    let callback = sign_in::take_callback();
    screen::follow_address();
    spawn_local(async move {
        app.settings.load().await;
        app.keys.load();
        app.signing_in.resume(callback);
        app.publisher.refresh().await;
        app.repository.restore().await;
        crate::browser::page::started();
        app.is_ready.set(true);
    });
    app.analysis.keep_current();
}

impl App {
    fn new() -> Self {
        Self {
            screen: RwSignal::new(Screen::Collections),
            is_ready: RwSignal::new(false),
            notices: Notices::default(),
            settings: SettingsStore::default(),
            keys: KeyStore::default(),
            signing_in: SigningIn::default(),
            repository: Repository::default(),
            listing: Listing::default(),
            analysis: Analysis::default(),
            publisher: Publisher::default(),
        }
    }
}

//! The connection to a repository, and its collections' cover pictures.

use std::collections::HashMap;
use std::sync::Arc;

use leptos::prelude::*;
use serde::{Deserialize, Serialize};
use vitrine_harvest::{Connection, Diagnosis, Images, Web, connect};

use super::listing::Origin;
use super::{Task, app, cache};
use crate::browser::Browser;

const KEY: &str = "connection";

#[derive(Clone, Default)]
pub enum Link {
    #[default]
    None,
    Connecting,
    Connected(Arc<Connection>),
    Failed(Diagnosis),
}

#[derive(Clone, Copy, Default)]
pub struct Repository {
    pub link: RwSignal<Link>,
    /// The address of each cover, by alias. `None` once it is known that there is none.
    covers: RwSignal<HashMap<String, Option<String>>>,
    wanted_covers: StoredValue<Vec<String>>,
    is_seeking_covers: StoredValue<bool>,
    is_remembered: StoredValue<bool>,
    connecting: Task,
    covering: Task,
}

/// The last connection, so that cached records open with no network.
#[derive(Serialize, Deserialize)]
struct Remembered {
    address: String,
    relay: Option<String>,
    connection: Connection,
}

impl Repository {
    pub fn connection(self) -> Option<Arc<Connection>> {
        match self.link.get() {
            Link::Connected(connection) => Some(connection),
            _ => None,
        }
    }

    /// Connects to what the user typed, and opens the collection that the address belongs to.
    pub fn connect_to(self, address: String) {
        self.link.set(Link::Connecting);
        app().listing.is_browsing.set(true);
        self.connecting.start(async move {
            let Some(connection) = self.reach(&address).await else {
                return;
            };
            app()
                .settings
                .note(|settings| address.trim().clone_into(&mut settings.repository.url));
            let suggested = connection
                .collections
                .iter()
                .find(|collection| Some(&collection.alias) == connection.suggested.as_ref());
            if let Some(collection) = suggested {
                app().listing.open(Origin::Repository {
                    site: connection.site.clone().into(),
                    collection: collection.clone(),
                });
            }
        });
    }

    /// Connects anew after the address or the relay in the settings has changed.
    pub fn follow_settings(self) {
        let address = app().settings.now().repository.url.clone();
        self.connecting.cancel();
        self.link.set(if address.is_empty() {
            Link::None
        } else {
            Link::Connecting
        });
        if !address.is_empty() {
            self.connecting
                .start(async move { _ = self.reach(&address).await });
        }
    }

    pub fn cover(self, alias: &str) -> Option<String> {
        self.covers.read().get(alias).cloned().flatten()
    }

    /// Covers are looked up one at a time, the latest wish first, and never beside a harvest.
    pub fn want_cover(self, alias: String) {
        self.wanted_covers.write_value().push(alias);
        if !self.is_seeking_covers.get_value() && !app().listing.is_loading() {
            self.is_seeking_covers.set_value(true);
            self.covering.start(async move {
                while let Some(alias) = self.wanted_covers.try_update_value(Vec::pop).flatten() {
                    if !self.covers.read_untracked().contains_key(&alias) {
                        let cover = self.find_cover(&alias).await;
                        self.covers.write().insert(alias, cover);
                    }
                }
                self.is_seeking_covers.set_value(false);
            });
        }
    }

    pub(super) fn stop_seeking_covers(self) {
        self.covering.cancel();
        self.wanted_covers.write_value().clear();
        self.is_seeking_covers.set_value(false);
    }

    /// Asks for the collections anew if those on show are only remembered, since there may be more by now.
    pub(super) fn confirm(self) {
        if self.is_remembered.get_value() && !app().listing.is_loading() {
            self.connecting.start(async move {
                let address = app().settings.now().repository.url.clone();
                if let Ok(connection) =
                    connect(&Browser, &address, app().settings.relay().as_deref()).await
                {
                    self.connected(&address, connection).await;
                }
            });
        }
    }

    pub(super) async fn restore(self) {
        let (address, relay) = (
            app().settings.now().repository.url.clone(),
            app().settings.relay(),
        );
        let remembered = cache::recall::<Remembered>(KEY)
            .await
            .filter(|last| last.address == address && last.relay == relay);
        app().listing.restore().await;
        match remembered {
            Some(last) => {
                self.link.set(Link::Connected(Arc::new(last.connection)));
                self.is_remembered.set_value(true);
                if app().listing.origin.read_untracked().is_none() {
                    self.confirm();
                }
            }
            None => self.follow_settings(),
        }
    }

    async fn reach(self, address: &str) -> Option<Arc<Connection>> {
        self.is_remembered.set_value(false);
        self.stop_seeking_covers();
        self.covers.write().clear();
        match connect(&Browser, address, app().settings.relay().as_deref()).await {
            Ok(connection) => Some(self.connected(address, connection).await),
            Err(diagnosis) => {
                self.link.set(Link::Failed(diagnosis));
                None
            }
        }
    }

    async fn connected(self, address: &str, connection: Connection) -> Arc<Connection> {
        let remembered = Remembered {
            address: address.trim().to_owned(),
            relay: app().settings.relay(),
            connection,
        };
        self.is_remembered.set_value(false);
        cache::keep(KEY, &remembered).await;
        let connection = Arc::new(remembered.connection);
        let is_shown = untrack(|| self.connection()).is_some_and(|shown| {
            shown.site == connection.site && shown.collections == connection.collections
        });
        if !is_shown {
            self.link.set(Link::Connected(connection.clone()));
        }
        connection
    }

    async fn find_cover(self, alias: &str) -> Option<String> {
        let site = untrack(|| self.connection())?.site.clone();
        let pointer = match app().settings.now().covers.get(alias) {
            Some(pointer) => *pointer,
            None => site.first_pointer(&Browser, alias).await?,
        };
        let record = site.item(alias, pointer);
        Images::new(Some(site), app().settings.image_options())
            .thumbnail(&record, Browser.is_https())
    }
}

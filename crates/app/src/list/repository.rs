//! The connection to a repository, and its collections' cover pictures.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use vitrine_harvest::{
    Connection, Diagnosis, Error, IiifAddress, IiifSummary, Images, connect, iiif_address,
};

use super::{OpenList, Origin, remembered};
use crate::base::{Context, Follower, Navigation, Task};
use crate::platform::Platform;
use crate::stored::SettingsStore;

/// The last attempt to connect. The connection that there was before it stays until another is made.
#[derive(Clone, Default)]
pub(crate) enum Attempt {
    #[default]
    None,
    UnderWay,
    Failed(Diagnosis),
}

pub(crate) struct Repository<P: Platform> {
    context: Rc<Context<P>>,
    navigation: Rc<Navigation<P>>,
    settings: Rc<SettingsStore<P>>,
    list: Rc<OpenList<P>>,
    connection: RefCell<Option<Rc<Connection>>>,
    attempt: RefCell<Attempt>,
    /// The collections were not asked for anew, because a list was loading.
    is_confirming_put_off: Cell<bool>,
    connecting: Task,
    covers: RefCell<Covers>,
    seeking_covers: Task,
}

#[derive(Default)]
struct Covers {
    /// The address of each cover, by alias. `None` once it is known that there is none.
    found: HashMap<String, Option<String>>,
    wanted: Vec<String>,
    is_seeking: bool,
}

/// The last connection, so that cached records open with no network.
#[derive(Serialize, Deserialize)]
struct RememberedConnection {
    address: String,
    relay: Option<String>,
    connection: Connection,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Inputs {
    load: u32,
    thumbnail_address: Option<String>,
    is_confirming_due: bool,
}

/// Neither covers nor collections are looked up beside a harvest.
impl<P: Platform> Follower for Repository<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        Inputs {
            load: self.list.read().editions.load,
            thumbnail_address: self.settings.image_options().thumbnail_endpoint,
            is_confirming_due: self.is_confirming_put_off.get()
                && self.navigation.is_browsing()
                && !self.list.is_loading()
                && self.connection().is_some(),
        }
    }

    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        if now.load != before.load {
            self.stop_seeking_covers();
        }
        if now.thumbnail_address != before.thumbnail_address {
            let found = std::mem::take(&mut self.covers.borrow_mut().found);
            found.into_keys().for_each(|alias| self.want_cover(alias));
        }
        if now.is_confirming_due {
            self.confirm();
        }
    }
}

impl<P: Platform> Repository<P> {
    pub(crate) fn new(list: &Rc<OpenList<P>>) -> Rc<Self> {
        Rc::new(Self {
            context: list.context.clone(),
            navigation: list.navigation.clone(),
            settings: list.settings.clone(),
            list: list.clone(),
            connection: RefCell::default(),
            attempt: RefCell::default(),
            is_confirming_put_off: Cell::default(),
            connecting: Task::default(),
            covers: RefCell::default(),
            seeking_covers: Task::default(),
        })
    }

    pub(crate) fn attempt(&self) -> Attempt {
        self.attempt.borrow().clone()
    }

    pub(crate) fn list(&self) -> &Rc<OpenList<P>> {
        &self.list
    }

    pub(crate) fn connection(&self) -> Option<Rc<Connection>> {
        self.connection.borrow().clone()
    }

    /// Tells whether an attempt was under way.
    pub(crate) fn stop_connecting(&self) -> bool {
        let is_under_way = matches!(self.attempt(), Attempt::UnderWay)
            && (self.navigation.is_browsing() || !self.list.is_loading());
        if is_under_way {
            self.connecting.cancel();
            self.set_attempt(Attempt::None);
        }
        is_under_way
    }

    /// Brings back the connection and the list from before the page was loaded.
    pub(crate) async fn restore(self: &Rc<Self>) {
        let last = self
            .list
            .recall::<RememberedConnection>(remembered::CONNECTION)
            .await;
        let last = last
            .filter(|last| last.address == self.address() && last.relay == self.settings.relay());
        self.list.restore().await;
        match last {
            Some(last) => {
                self.connection.replace(Some(Rc::new(last.connection)));
                self.context.changed();
                self.confirm();
            }
            None => self.reconnect(),
        }
    }

    /// Connects to what the user typed, and opens the collection that the address belongs to.
    pub(crate) fn connect_to(self: &Rc<Self>, address: String) {
        self.set_attempt(Attempt::UnderWay);
        self.navigation.start_browsing();
        self.list.forget_file_error();
        let this = self.clone();
        self.connecting.start(&self.context, async move {
            let iiif = iiif_address(&address);
            let Err(iiif_error) = this.open_iiif(iiif.as_ref()).await else {
                return;
            };
            // CONTENTdm's own IIIF lists may be closed to pages, while its API is open.
            let Some(connection) = this.reach(&address).await else {
                if let Some((iiif, error)) = iiif.filter(|iiif| iiif.is_likely).zip(iiif_error) {
                    this.set_attempt(Attempt::Failed(Diagnosis::of_iiif(&iiif.url, error)));
                }
                return;
            };
            this.settings
                .edit(|settings| address.trim().clone_into(&mut settings.repository.url));
            if let Some(alias) = &connection.suggested {
                this.open_collection(alias);
            }
        });
    }

    /// The repository that was connected to before stays so. The error is `None` if there is no address.
    async fn open_iiif(&self, address: Option<&IiifAddress>) -> Result<(), Option<Error>> {
        let (url, relay) = (&address.ok_or(None)?.url, self.settings.relay());
        let IiifSummary { title, address } = IiifSummary::at(
            &self.context.platform,
            url,
            relay.as_deref(),
            &self.list.languages(),
        )
        .await?;
        self.set_attempt(Attempt::None);
        self.list.open(Origin::Iiif { title, address });
        Ok(())
    }

    /// Connects anew after the address or the relay in the settings has changed.
    pub(crate) fn reconnect(self: &Rc<Self>) {
        let address = self.address();
        self.connection.take();
        if address.is_empty() {
            self.connecting.cancel();
            return self.set_attempt(Attempt::None);
        }
        self.set_attempt(Attempt::UnderWay);
        let this = self.clone();
        self.connecting.start(&self.context, async move {
            this.reach(&address).await;
        });
    }

    pub(crate) fn open_collection(&self, alias: &str) {
        if let Some(origin) = self.origin_of(alias) {
            self.list.open(origin);
        }
    }

    pub(crate) fn origin_of(&self, alias: &str) -> Option<Origin> {
        let connection = self.connection()?;
        let collection = connection
            .collections
            .iter()
            .find(|collection| collection.alias == alias)?;
        Some(Origin::Repository {
            site: connection.site.clone().into(),
            collection: collection.clone(),
        })
    }

    pub(crate) fn show_collections(self: &Rc<Self>) {
        self.navigation.show_collections();
        self.list.forget_file_error();
        self.confirm();
    }

    pub(crate) fn cover(&self, alias: &str) -> Option<String> {
        self.covers.borrow().found.get(alias).cloned().flatten()
    }

    /// Covers are looked up one at a time, the latest wish first.
    pub(crate) fn want_cover(self: &Rc<Self>, alias: String) {
        let covers = &mut *self.covers.borrow_mut();
        covers.wanted.push(alias);
        if covers.is_seeking || self.list.is_loading() {
            return;
        }
        covers.is_seeking = true;
        let this = self.clone();
        self.seeking_covers.start(&self.context, async move {
            while let Some(alias) = this.next_wanted_cover() {
                let cover = this.find_cover(&alias).await;
                this.covers.borrow_mut().found.insert(alias, cover);
                this.context.changed();
            }
        });
    }

    /// Asks for the collections anew, since there may be others by now. If that fails, those on show stay.
    fn confirm(self: &Rc<Self>) {
        let is_due = self.connection().is_some() && !matches!(self.attempt(), Attempt::UnderWay);
        self.is_confirming_put_off
            .set(is_due && self.list.is_loading());
        if !is_due || self.list.is_loading() {
            return;
        }
        let this = self.clone();
        self.connecting.start(&self.context, async move {
            let address = this.address();
            if let Ok(connection) = this.try_address(&address).await {
                this.adopt(&address, connection).await;
            }
        });
    }

    async fn reach(&self, address: &str) -> Option<Rc<Connection>> {
        self.stop_seeking_covers();
        self.covers.borrow_mut().found.clear();
        match self.try_address(address).await {
            Ok(connection) => {
                let connection = self.adopt(address, connection).await;
                self.set_attempt(Attempt::None);
                Some(connection)
            }
            Err(diagnosis) => {
                self.set_attempt(Attempt::Failed(diagnosis));
                None
            }
        }
    }

    /// Looks for a way into the repository, and changes nothing.
    pub(crate) async fn try_address(&self, address: &str) -> Result<Connection, Diagnosis> {
        connect(
            &self.context.platform,
            address,
            self.settings.relay().as_deref(),
        )
        .await
    }

    async fn adopt(&self, address: &str, connection: Connection) -> Rc<Connection> {
        let last = RememberedConnection {
            address: address.trim().to_owned(),
            relay: self.settings.relay(),
            connection,
        };
        self.list.keep(remembered::CONNECTION, &last).await;
        let connection = Rc::new(last.connection);
        self.connection.replace(Some(connection.clone()));
        self.context.changed();
        connection
    }

    fn address(&self) -> String {
        self.settings.get().repository.url.clone()
    }

    fn set_attempt(&self, attempt: Attempt) {
        self.attempt.replace(attempt);
        self.context.changed();
    }

    fn next_wanted_cover(&self) -> Option<String> {
        let covers = &mut *self.covers.borrow_mut();
        covers
            .wanted
            .retain(|alias| !covers.found.contains_key(alias));
        covers.is_seeking = !covers.wanted.is_empty();
        covers.wanted.pop()
    }

    fn stop_seeking_covers(&self) {
        self.seeking_covers.cancel();
        let covers = &mut *self.covers.borrow_mut();
        covers.wanted.clear();
        covers.is_seeking = false;
    }

    async fn find_cover(&self, alias: &str) -> Option<String> {
        let platform = &self.context.platform;
        let site = self.connection()?.site.clone();
        let pointer = match self.settings.get().covers.get(alias) {
            Some(pointer) => *pointer,
            None => site.first_pointer(platform, alias).await?,
        };
        let record = site.item(alias, pointer);
        Images::new(Some(site), self.settings.image_options())
            .thumbnail(&record, platform.is_https())
    }
}

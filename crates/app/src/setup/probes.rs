//! Tries each thing that Vitrine depends on, from this browser. No result holds a key or a token.

use std::cell::RefCell;
use std::rc::Rc;

use vitrine_flickr::calls::TestLogin;
use vitrine_harvest::{Diagnosis, ImageError, Images, Record, Site};
use vitrine_publish::Reason;

use crate::base::{Context, Failure, Navigation, Task};
use crate::list::{OpenList, Repository};
use crate::platform::{DatabaseError, LockError, Platform, Table, Write};
use crate::publish::Sessions;
use crate::stored::SettingsStore;

/// So many records are tried for a picture, since the first few of a collection may all be audio.
const TRIED: usize = 5;

#[derive(Clone)]
pub(crate) struct Probe(pub(crate) Dependency, pub(crate) Finding);

#[derive(Clone, Copy)]
pub(crate) enum Dependency {
    Browser,
    Records,
    Images,
    Flickr,
    Upload,
}

#[derive(Clone)]
pub(crate) enum Finding {
    BrowserWorks,
    /// With the harvest crate's name for the route.
    Route(String),
    SignedIn {
        username: String,
        is_relayed: bool,
    },
    Uploaded {
        was_reply_read: bool,
    },
    NoStorage(DatabaseError),
    NoLocks,
    /// The server lets no page read its pictures.
    ImagesClosed,
    NotUploaded(Vec<Reason>),
    Failed(Failure),
    NotTried,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Verdict {
    Works,
    Fails,
    NotTried,
}

pub(crate) struct Probes<P: Platform> {
    context: Rc<Context<P>>,
    navigation: Rc<Navigation<P>>,
    settings: Rc<SettingsStore<P>>,
    list: Rc<OpenList<P>>,
    repository: Rc<Repository<P>>,
    sessions: Rc<Sessions<P>>,
    /// The results for the Collections screen so far, and whether more are to come.
    of_connection: RefCell<(Vec<Probe>, bool)>,
    probing: Task,
}

impl Probe {
    pub(crate) fn verdict(&self) -> Verdict {
        match self.1 {
            Finding::BrowserWorks
            | Finding::Route(_)
            | Finding::SignedIn { .. }
            | Finding::Uploaded { .. } => Verdict::Works,
            Finding::NoStorage(_)
            | Finding::NoLocks
            | Finding::ImagesClosed
            | Finding::NotUploaded(_)
            | Finding::Failed(_) => Verdict::Fails,
            Finding::NotTried => Verdict::NotTried,
        }
    }
}

impl<P: Platform> Probes<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        navigation: &Rc<Navigation<P>>,
        settings: &Rc<SettingsStore<P>>,
        list: &Rc<OpenList<P>>,
        repository: &Rc<Repository<P>>,
        sessions: &Rc<Sessions<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            navigation: navigation.clone(),
            settings: settings.clone(),
            list: list.clone(),
            repository: repository.clone(),
            sessions: sessions.clone(),
            of_connection: RefCell::default(),
            probing: Task::default(),
        })
    }

    pub(crate) fn of_connection(&self) -> (Vec<Probe>, bool) {
        self.of_connection.borrow().clone()
    }

    /// Tries images and Flickr, beside the route by which the records on show have come.
    pub(crate) fn probe_connection(self: &Rc<Self>) {
        let of_list = self
            .list
            .read()
            .site()
            .filter(|_| !self.navigation.is_browsing())
            .map(Site::route_name);
        let route = of_list.or_else(|| Some(self.repository.connection()?.site.route_name()));
        self.of_connection.replace((
            vec![Probe(
                Dependency::Records,
                Finding::Route(route.unwrap_or_default()),
            )],
            true,
        ));
        let this = self.clone();
        self.probing.start(&self.context, async move {
            this.add(this.images().await, true);
            this.add(this.flickr().await, false);
        });
    }

    pub(crate) fn cancel(&self) {
        self.probing.cancel();
    }

    pub(super) async fn browser(&self) -> Probe {
        let platform = &self.context.platform;
        let writes = vec![
            Write::Text("probe".into(), String::new()),
            Write::Clear("probe".into()),
        ];
        let finding = if let Err(error) = platform.write(Table::Ledger, writes).await {
            Finding::NoStorage(error)
        } else if let Err(LockError::Unsupported) = platform.lock().await {
            Finding::NoLocks
        } else {
            Finding::BrowserWorks
        };
        Probe(Dependency::Browser, finding)
    }

    pub(super) async fn records(&self) -> Probe {
        let address = self.settings.get().repository.url.clone();
        if address.is_empty() {
            return Probe(Dependency::Records, Finding::NotTried);
        }
        let route = self
            .repository
            .try_address(&address)
            .await
            .map(|connection| connection.site.route_name());
        let failed = |diagnosis: Diagnosis| {
            Finding::Failed(Failure::Quoted(format!("{diagnosis} {}", diagnosis.fix())))
        };
        Probe(
            Dependency::Records,
            route.map_or_else(failed, Finding::Route),
        )
    }

    pub(super) async fn images(&self) -> Probe {
        let platform = &self.context.platform;
        let Some((site, records)) = self.sample_records().await else {
            return Probe(Dependency::Images, Finding::NotTried);
        };
        // Not the list's own, which remembers what worked before.
        let images = Images::new(Some(site), self.settings.image_options());
        let mut outcome = Err(ImageError::NotNamed);
        for record in &records {
            let first = images
                .parts(platform, record, self.settings.get().size_limit())
                .await
                .swap_remove(0);
            outcome = match first.source {
                Ok(image) => images.route_name(platform, &image).await,
                Err(error) => Err(error),
            };
            if matches!(outcome, Ok(_) | Err(ImageError::Unreadable)) {
                break;
            }
        }
        let failed = |error| match error {
            ImageError::Unreadable => Finding::ImagesClosed,
            _ => Finding::Failed(Failure::quoting(error)),
        };
        Probe(
            Dependency::Images,
            outcome.map_or_else(failed, Finding::Route),
        )
    }

    pub(super) async fn flickr(&self) -> Probe {
        if self.sessions.account().is_err() {
            return Probe(Dependency::Flickr, Finding::NotTried);
        }
        Probe(
            Dependency::Flickr,
            self.test_login().await.unwrap_or_else(Finding::Failed),
        )
    }

    async fn test_login(&self) -> Result<Finding, Failure> {
        let session = self.sessions.open().await?;
        let user = session.call(&TestLogin).await.map_err(Failure::quoting)?;
        Ok(Finding::SignedIn {
            username: user.username,
            is_relayed: session.host().link.uses_relay(),
        })
    }

    /// Some records of the open list, or else the first item of the repository.
    async fn sample_records(&self) -> Option<(Site, Vec<Record>)> {
        let records: Vec<Record> = self
            .list
            .read()
            .records()
            .iter()
            .take(TRIED)
            .cloned()
            .collect();
        let site = self.list.read().site().cloned();
        if let Some(site) = site.filter(|_| !records.is_empty()) {
            return Some((site, records));
        }
        let connection = self.repository.connection()?;
        let alias = &connection
            .collections
            .iter()
            .find(|collection| !collection.alias.is_empty())?
            .alias;
        let pointer = connection
            .site
            .first_pointer(&self.context.platform, alias)
            .await?;
        Some((
            connection.site.clone(),
            vec![connection.site.item(alias, pointer)],
        ))
    }

    fn add(&self, probe: Probe, has_more: bool) {
        let (probes, is_probing) = &mut *self.of_connection.borrow_mut();
        probes.push(probe);
        *is_probing = has_more;
        self.context.changed();
    }
}

//! Tries each thing that Vitrine depends on, from this browser. No result holds a key or a token.

use std::cell::RefCell;
use std::rc::Rc;

use vitrine_flickr::calls::TestLogin;
use vitrine_harvest::{Diagnosis, ImageError, ImageOptions, Images, Record, Site};
use vitrine_publish::Reason;

use crate::base::{Context, Failure, Follower, Navigation, Task};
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
    Thumbnails,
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
    ThumbnailShown,
    /// The imported address of thumbnails fails, and the usual one has taken its place.
    ThumbnailShownInstead(String),
    NoThumbnail(String),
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
    trying_thumbnails: Task,
}

impl Probe {
    pub(crate) fn verdict(&self) -> Verdict {
        match self.1 {
            Finding::BrowserWorks
            | Finding::Route(_)
            | Finding::ThumbnailShown
            | Finding::ThumbnailShownInstead(_)
            | Finding::SignedIn { .. }
            | Finding::Uploaded { .. } => Verdict::Works,
            Finding::NoStorage(_)
            | Finding::NoLocks
            | Finding::NoThumbnail(_)
            | Finding::ImagesClosed
            | Finding::NotUploaded(_)
            | Finding::Failed(_) => Verdict::Fails,
            Finding::NotTried => Verdict::NotTried,
        }
    }
}

/// An imported address of thumbnails is tried as soon as there is a repository to try it on.
impl<P: Platform> Follower for Probes<P> {
    /// The address, and whether the open list has records.
    type Inputs = Option<(String, bool)>;

    fn inputs(&self) -> Self::Inputs {
        let url = self.settings.get().images.thumbnail_url.clone()?;
        self.repository
            .connection()
            .map(|_| (url, !self.list.read().records().is_empty()))
    }

    fn follow(self: &Rc<Self>, _: Self::Inputs, now: Self::Inputs) {
        if now.is_some() && !self.settings.is_thumbnail_url_failing() {
            let this = self.clone();
            self.trying_thumbnails
                .start(&self.context, async move { _ = this.thumbnails().await });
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
            trying_thumbnails: Task::default(),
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

    /// Also has the usual address take the place of an imported one that fails.
    pub(super) async fn thumbnails(&self) -> Probe {
        let platform = &self.context.platform;
        let Some((site, records)) = self.sample_records().await else {
            return Probe(Dependency::Thumbnails, Finding::NotTried);
        };
        let imported = self.settings.get().images.thumbnail_url.clone();
        let mut finding = Finding::NotTried;
        for record in &records {
            for endpoint in [imported.clone()]
                .into_iter()
                .chain(imported.is_some().then_some(None))
            {
                let options = ImageOptions {
                    thumbnail_endpoint: endpoint.clone(),
                    ..self.settings.image_options()
                };
                let Some(url) =
                    Images::new(Some(site.clone()), options).thumbnail(record, platform.is_https())
                else {
                    continue;
                };
                if platform
                    .shows_picture(&url, self.settings.thumbnail_at(url.clone()).is_relayed)
                    .await
                {
                    let failing = imported.filter(|_| endpoint.is_none());
                    self.settings.note_failing_thumbnail_url(failing.clone());
                    return Probe(
                        Dependency::Thumbnails,
                        failing.map_or(Finding::ThumbnailShown, Finding::ThumbnailShownInstead),
                    );
                }
                finding = Finding::NoThumbnail(url);
            }
        }
        Probe(Dependency::Thumbnails, finding)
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

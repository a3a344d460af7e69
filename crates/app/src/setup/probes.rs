//! Tries each thing that Vitrine depends on, from this browser. No result holds a key or a token.

use std::cell::RefCell;
use std::rc::Rc;

use vitrine_flickr::calls::TestLogin;
use vitrine_harvest::{ImageError, Images, Record, Site};

use crate::base::{Context, Navigation, Task};
use crate::list::{OpenList, Repository};
use crate::platform::{LockError, Platform, Table, Write};
use crate::publish::Sessions;
use crate::stored::SettingsStore;

/// So many records are tried for a picture, since the first few of a collection may all be audio.
const TRIED: usize = 5;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Probe {
    pub subject: &'static str,
    pub verdict: Verdict,
    pub detail: String,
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
    pub(super) fn of(subject: &'static str, result: Result<String, String>) -> Self {
        match result {
            Ok(detail) => Self {
                subject,
                verdict: Verdict::Works,
                detail,
            },
            Err(detail) => Self {
                subject,
                verdict: Verdict::Fails,
                detail,
            },
        }
    }

    pub(super) fn not_tried(subject: &'static str, detail: &str) -> Self {
        Self {
            subject,
            verdict: Verdict::NotTried,
            detail: detail.to_owned(),
        }
    }
}

impl Verdict {
    pub fn label(self) -> &'static str {
        match self {
            Self::Works => "Works",
            Self::Fails => "Fails",
            Self::NotTried => "Not tried",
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
            vec![Probe::of("Records", Ok(route.unwrap_or_default()))],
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
        let result = if let Err(error) = platform.write(Table::Ledger, writes).await {
            Err(format!(
                "Vitrine cannot note what it sends (its ledger): {error}. Leave private browsing, \
                 or allow this site to store data."
            ))
        } else if let Err(LockError::Unsupported) = platform.lock().await {
            Err(
                "This page is not served by https, so publishing is switched off. \
                 Ask whoever hosts it to turn https on."
                    .into(),
            )
        } else {
            Ok("It can note what it sends, and keep two tabs from publishing at once.".into())
        };
        Probe::of("Browser", result)
    }

    pub(super) async fn records(&self) -> Probe {
        let address = self.settings.get().repository.url.clone();
        if address.is_empty() {
            return Probe::not_tried(
                "Records",
                "Connect to a repository first, under Collections.",
            );
        }
        let route = self
            .repository
            .try_address(&address)
            .await
            .map(|connection| connection.site.route_name());
        Probe::of(
            "Records",
            route.map_err(|diagnosis| format!("{diagnosis} {}", diagnosis.fix())),
        )
    }

    pub(super) async fn images(&self) -> Probe {
        let platform = &self.context.platform;
        let Some((site, records)) = self.sample_records().await else {
            return Probe::not_tried(
                "Images",
                "Open a collection, and one of its pictures will be tried.",
            );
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
        let explain = |error| match error {
            ImageError::Unreadable => format!(
                "{error} For IT: please add “Access-Control-Allow-Origin: {}” to the replies for images.",
                platform.origin()
            ),
            _ => error.to_string(),
        };
        Probe::of("Images", outcome.map_err(explain))
    }

    pub(super) async fn flickr(&self) -> Probe {
        if self.sessions.account().is_err() {
            return Probe::not_tried("Flickr", "Sign in first, under Publish.");
        }
        Probe::of("Flickr", self.test_login().await)
    }

    async fn test_login(&self) -> Result<String, String> {
        let session = self.sessions.open().await?;
        let user = session
            .call(&TestLogin)
            .await
            .map_err(|error| error.to_string())?;
        let route = if session.host().link.uses_relay() {
            "through the relay"
        } else {
            "directly"
        };
        Ok(format!("Signed in as {}, {route}.", user.username))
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

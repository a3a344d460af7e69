//! Views, favourites and comments: by collection, by photo, and over the visits that this browser has recorded.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use vitrine_harvest::site_name;
use vitrine_publish::{Held, KnownCollections, LocalTime};
use vitrine_rules::Csv;

use crate::base::Context;
use crate::base::words::{AUDIENCES, iso_day};
use crate::list::Repository;
use crate::platform::{Platform, Table, Write};
use crate::publish::{AccountList, Publisher, Sessions};
use crate::stored::versioned;

/// A look within this time of the last is a new visit only if the numbers have changed.
const ONE_VISIT: Duration = Duration::from_secs(3_600);

pub(crate) struct Numbers<P: Platform> {
    context: Rc<Context<P>>,
    repository: Rc<Repository<P>>,
    sessions: Rc<Sessions<P>>,
    publisher: Rc<Publisher<P>>,
    account: Rc<AccountList<P>>,
    summary: RefCell<Rc<Summary>>,
    visits: RefCell<Vec<Visit>>,
    /// The edition of the account's list, and how many collections were known.
    followed: Cell<(u32, usize)>,
}

#[derive(Default)]
pub(crate) struct Summary {
    pub(crate) total: Counts,
    /// By alias, each with its title.
    pub(crate) collections: BTreeMap<String, (String, Counts)>,
    /// Positions among the account's photos, the most viewed first, each with its collection's title.
    pub(crate) ranking: Vec<(usize, String)>,
}

/// A number is `None` if Flickr gave it for no photo.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Counts {
    pub(crate) photos: usize,
    pub(crate) public: usize,
    pub(crate) views: Option<u64>,
    pub(crate) favourites: Option<u64>,
    pub(crate) comments: Option<u64>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Visit {
    pub(crate) at: LocalTime,
    pub(crate) counts: Counts,
}

impl Counts {
    pub(crate) fn of(held: &Held) -> Self {
        Self {
            photos: 1,
            public: held.is_public().into(),
            views: held.views,
            favourites: held.favourites,
            comments: held.comments,
        }
    }

    /// Views, favourites and comments.
    pub(crate) fn measures(self) -> [Option<u64>; 3] {
        [self.views, self.favourites, self.comments]
    }

    fn add(&mut self, other: Self) {
        (self.photos, self.public) = (self.photos + other.photos, self.public + other.public);
        for (sum, more) in [&mut self.views, &mut self.favourites, &mut self.comments]
            .into_iter()
            .zip(other.measures())
        {
            *sum = more
                .map(|more| sum.unwrap_or(0).saturating_add(more))
                .or(*sum);
        }
    }
}

impl<P: Platform> Numbers<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        repository: &Rc<Repository<P>>,
        sessions: &Rc<Sessions<P>>,
        publisher: &Rc<Publisher<P>>,
        account: &Rc<AccountList<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            repository: repository.clone(),
            sessions: sessions.clone(),
            publisher: publisher.clone(),
            account: account.clone(),
            summary: RefCell::default(),
            visits: RefCell::default(),
            followed: Cell::default(),
        })
    }

    pub(crate) fn follow(self: &Rc<Self>) {
        let now = (
            self.account.edition(),
            self.repository
                .connection()
                .map_or(0, |connection| connection.collections.len()),
        );
        let before = self.followed.replace(now);
        if now != before {
            self.summary
                .replace(Rc::new(self.summarise().unwrap_or_default()));
        }
        if now.0 != before.0 && self.account.known().is_some() {
            let this = self.clone();
            self.context
                .spawn(async move { _ = this.record_visit().await });
        }
    }

    pub(crate) fn summary(&self) -> Rc<Summary> {
        self.summary.borrow().clone()
    }

    /// The oldest first.
    pub(crate) fn visits(&self) -> Vec<Visit> {
        self.visits.borrow().clone()
    }

    pub(crate) fn download(&self) {
        let (Some(holdings), Some(session)) = (self.account.known(), self.publisher.session())
        else {
            return;
        };
        let mut csv = Csv::new(&[
            "collection",
            "title",
            "identifier",
            "catalogue_link",
            "flickr_link",
            "seen_by",
            "uploaded",
            "views",
            "favourites",
            "comments",
        ]);
        for (at, collection) in &self.summary().ranking {
            let held = &holdings.photos[*at];
            let ((identifier, link), photo) = (held.item(&session.ledger()), &held.photo);
            let seen_by = AUDIENCES
                .iter()
                .find(|(visibility, _)| Some(*visibility) == photo.visibility)
                .map_or("", |(_, label)| label);
            let [views, favourites, comments] = Counts::of(held)
                .measures()
                .map(|number| number.map(|number| number.to_string()).unwrap_or_default());
            let (page, uploaded) = (
                self.sessions.photo_page(&photo.id).unwrap_or_default(),
                photo.uploaded.map(iso_day).unwrap_or_default(),
            );
            csv.row(&[
                collection,
                &photo.title,
                &identifier,
                &link,
                &page,
                seen_by,
                &uploaded,
                &views,
                &favourites,
                &comments,
            ]);
        }
        self.context
            .download_csv("vitrine-numbers.csv", csv.finish());
    }

    fn summarise(&self) -> Option<Summary> {
        let (holdings, session, connection) = (
            self.account.known()?,
            self.publisher.session()?,
            self.repository.connection(),
        );
        let collections = connection
            .as_ref()
            .map_or(&[][..], |connection| &connection.collections);
        let hosts = connection
            .as_ref()
            .map(|connection| connection.site.host_names())
            .unwrap_or_default();
        let known = KnownCollections::new(
            collections
                .iter()
                .map(|collection| collection.alias.as_str()),
            &hosts,
        );
        let title = |alias: &str| match collections
            .iter()
            .find(|collection| collection.alias == alias)
        {
            _ if alias.is_empty() => "Other".into(),
            Some(collection) => collection.title.clone(),
            None if alias == SHEETS => "Spreadsheets and exports".into(),
            None if alias.contains("://") => {
                format!("IIIF at {}", site_name(alias).unwrap_or_default())
            }
            None => alias.to_owned(),
        };
        let (mut summary, ledger) = (Summary::default(), session.ledger());
        let mut by_views = std::collections::BinaryHeap::new();
        for (at, held) in holdings.photos.iter().enumerate() {
            let alias = held.collection(&ledger, &known).map_or("", |alias| {
                if alias.starts_with(SHEETS) {
                    SHEETS
                } else {
                    alias
                }
            });
            let (title, counts) = summary
                .collections
                .entry(alias.to_owned())
                .or_insert_with(|| (title(alias), Counts::default()));
            counts.add(Counts::of(held));
            summary.total.add(Counts::of(held));
            by_views.push((held.views, at, title.clone()));
        }
        summary.ranking = std::iter::from_fn(|| by_views.pop())
            .map(|(_, at, title)| (at, title))
            .collect();
        Some(summary)
    }

    /// Each visit is a row of its own, so no tab overwrites another's, and none that cannot be read is lost.
    async fn record_visit(&self) -> Option<()> {
        let (platform, prefix) = (
            &self.context.platform,
            format!("visit\n{}\n", self.sessions.account().ok()?.id),
        );
        let (visit, is_short) = (
            Visit {
                at: platform.now(),
                counts: self.summary().total,
            },
            self.account.known()?.is_short,
        );
        let rows = platform.texts(Table::Ledger, &prefix).await.ok()?;
        let mut visits = Vec::from_iter(
            rows.iter()
                .filter_map(|(_, text)| versioned::decode::<Visit>(text).ok()),
        );
        let is_new = visits.last().is_none_or(|last| {
            last.counts.measures() != visit.counts.measures() || visit.at > last.at + ONE_VISIT
        });
        if is_new && !is_short && visit.counts.photos > 0 {
            let row = Write::Text(
                format!("{prefix}{:015}", visit.at.0),
                versioned::encode(&visit),
            );
            visits.extend(
                platform
                    .write(Table::Ledger, vec![row])
                    .await
                    .map(|()| visit),
            );
        }
        self.visits.replace(visits);
        self.context.changed();
        Some(())
    }
}

/// Begins the ledger's name for every sheet.
const SHEETS: &str = "sheet ";

//! Views, favourites and comments: by collection, by photo, and over the days that the journal records.

use std::cell::{Cell, RefCell};
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use serde::{Deserialize, Serialize};

use vitrine_flickr::PhotoId;
use vitrine_journal::Value;
use vitrine_publish::decided::{Decision, Deed, Kind, Topic};
use vitrine_publish::{Held, KnownCollections, LocalTime};
use vitrine_rules::Day;

use super::OfAccount;
use crate::base::{Cached, Context, Follower};

use crate::list::{Provenance, Repository};
use crate::platform::{Platform, Table, Write};
use crate::publish::{AccountList, Publisher, Sessions};
use crate::stored::Decided;

pub(crate) struct Numbers<P: Platform> {
    context: Rc<Context<P>>,
    repository: Rc<Repository<P>>,
    sessions: Rc<Sessions<P>>,
    publisher: Rc<Publisher<P>>,
    account: Rc<AccountList<P>>,
    summary: RefCell<Rc<Summary>>,
    decided: Rc<Decided<P>>,
    days: Cached<OfAccount, Rc<Vec<(Day, Visit)>>>,
    edition: Cell<u32>,
}

/// What the summary is made from.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Inputs {
    account: u32,
    ledger: u32,
    collections: usize,
}

#[derive(Default)]
pub(crate) struct Summary {
    pub(crate) total: Counts,
    pub(crate) collections: BTreeMap<Provenance, Counts>,
    /// Positions among the account's photos, the most viewed first, each with its collection.
    pub(crate) ranking: Vec<(usize, Provenance)>,
}

/// A number is `None` if Flickr gave it for no photo.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Counts {
    pub(crate) photos: usize,
    pub(crate) public: usize,
    pub(crate) views: Option<u64>,
    pub(crate) favourites: Option<u64>,
    pub(crate) comments: Option<u64>,
    /// How many of the photos have no marker. Totals without this left those out.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) unmarked: Option<usize>,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Visit {
    pub(crate) at: LocalTime,
    pub(crate) counts: Counts,
}

impl Visit {
    pub(super) fn decision(self, account: &str) -> Decision {
        (
            Topic::Totals {
                account: account.to_owned(),
                time: self.at.0,
            },
            Value::of(&self.counts),
        )
    }
}

impl Counts {
    pub(crate) fn of(held: &Held) -> Self {
        Self {
            photos: 1,
            public: held.is_public().into(),
            views: held.views,
            favourites: held.favourites,
            comments: held.comments,
            unmarked: Some(held.marker.is_none().into()),
        }
    }

    /// Views, favourites and comments.
    pub(crate) fn measures(self) -> [Option<u64>; 3] {
        [self.views, self.favourites, self.comments]
    }

    /// Whether the two totals can be compared: both count the photos with no marker, or neither does.
    pub(crate) fn covers_the_same_as(self, later: Self) -> bool {
        self.unmarked.is_some() || later.unmarked.unwrap_or(0) == 0
    }

    fn add(&mut self, other: Self) {
        (self.photos, self.public) = (self.photos + other.photos, self.public + other.public);
        self.unmarked = Some(self.unmarked.unwrap_or(0) + other.unmarked.unwrap_or(0));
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

impl<P: Platform> Follower for Numbers<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        Inputs {
            account: self.account.edition(),
            ledger: self.publisher.status().ledger_edition,
            collections: self
                .repository
                .connection()
                .map_or(0, |connection| connection.collections.len()),
        }
    }

    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        self.summary
            .replace(Rc::new(self.summarise().unwrap_or_default()));
        if now.account != before.account {
            self.record_visit();
            self.edition.update(|edition| edition + 1);
        }
    }
}

impl<P: Platform> Numbers<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        decided: &Rc<Decided<P>>,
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
            decided: decided.clone(),
            days: Cached::default(),
            edition: Cell::default(),
        })
    }

    pub(crate) fn summary(&self) -> Rc<Summary> {
        self.summary.borrow().clone()
    }

    /// Rises whenever the account has been read.
    pub(crate) fn edition(&self) -> u32 {
        self.edition.get()
    }

    /// Each photo's views on that day, if this browser read them then.
    pub(super) async fn views_on(&self, day: Day) -> Option<HashMap<PhotoId, u64>> {
        serde_json::from_str(
            &self
                .context
                .platform
                .text(Table::Records, &self.views_key(day))
                .await
                .ok()??,
        )
        .ok()
    }

    fn views_key(&self, day: Day) -> String {
        format!("views.1\n{}\n{day}", self.sessions.account_id())
    }

    /// The last reading of each day that has one, the oldest first.
    pub(crate) fn days(&self) -> Rc<Vec<(Day, Visit)>> {
        let account = self.sessions.account_id();
        self.days.get(
            OfAccount {
                account: account.clone(),
                edition: self.decided.edition(&[Kind::Totals]),
            },
            || {
                let in_force = self.decided.in_force();
                let visit = |topic| match topic {
                    Topic::Totals { time, .. } => Some(Visit {
                        at: LocalTime(time),
                        counts: in_force.read(&topic)?,
                    }),
                    _ => None,
                };
                let mut days = Vec::<(Day, Visit)>::new();
                for visit in in_force
                    .topics(Kind::Totals, &[&account])
                    .into_iter()
                    .filter_map(visit)
                {
                    let day = self.context.platform.day_of(visit.at);
                    days.pop_if(|(last, _)| *last == day);
                    days.push((day, visit));
                }
                Rc::new(days)
            },
        )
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

        let (mut summary, ledger) = (Summary::default(), session.ledger());
        let mut by_views = std::collections::BinaryHeap::new();
        let all = holdings.photos.iter().chain(&holdings.unmarked).enumerate();
        for (at, held) in all.filter(|(_, held)| !held.is_test_picture()) {
            let provenance = match held.marker {
                Some(_) => Provenance::of(held.collection(&ledger, &known).unwrap_or_default()),
                None => Provenance::NoRecord,
            };
            summary
                .collections
                .entry(provenance.clone())
                .or_default()
                .add(Counts::of(held));
            summary.total.add(Counts::of(held));
            by_views.push((held.views, at, provenance));
        }
        summary.ranking = std::iter::from_fn(|| by_views.pop())
            .map(|(_, at, provenance)| (at, provenance))
            .collect();
        Some(summary)
    }

    /// Flickr gives only today's totals, so they are noted in the journal.
    fn record_visit(&self) {
        let (Some(holdings), Ok(account)) = (self.account.known(), self.sessions.account()) else {
            return;
        };
        let visit = Visit {
            at: holdings.counted,
            counts: self.summary().total,
        };
        let day = self.context.platform.day_of(visit.at);
        let is_noted = |(other, noted): &(Day, Visit)| {
            *other == day && (noted.at >= visit.at || noted.counts == visit.counts)
        };
        if holdings.is_short || visit.counts.photos == 0 || self.days().iter().any(is_noted) {
            return;
        }
        self.decided
            .decide(Deed::Note, "", vec![visit.decision(account.id.as_str())]);
        // Each photo's own are too many for the journal. Without them, a report ranks the photos by all of their views.
        let views = HashMap::<_, _>::from_iter(
            holdings
                .shown()
                .filter_map(|held| Some((&held.photo.id, held.views?))),
        );
        let row = Write::Text(
            self.views_key(day),
            serde_json::to_string(&views).unwrap_or_default(),
        );
        let context = self.context.clone();
        self.context
            .spawn(async move { _ = context.platform.write(Table::Records, vec![row]).await });
    }
}

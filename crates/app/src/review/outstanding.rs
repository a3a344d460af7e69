//! Which of the collections that have photos need an update, for the overview.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};
use vitrine_flickr::Visibility;
use vitrine_publish::{Badge, Plan};

use crate::audience::Numbers;
use crate::base::{Context, Follower, Navigation, Task};
use crate::command::Screen;
use crate::list::{Origin, Provenance, Repository, remembered};
use crate::platform::Platform;
use crate::publish::Sessions;
use crate::rules::Analysis;

pub(crate) struct Outstanding<P: Platform> {
    pub(super) context: Rc<Context<P>>,
    navigation: Rc<Navigation<P>>,
    repository: Rc<Repository<P>>,
    sessions: Rc<Sessions<P>>,
    analysis: Rc<Analysis<P>>,
    numbers: Rc<Numbers<P>>,
    /// By alias.
    backlogs: RefCell<HashMap<String, Backlog>>,
    asking: Task,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Backlog {
    /// When the collection was last loaded, so many photos differed from their records,
    pub(crate) changed: usize,
    /// and so many were withdrawn and still on show.
    pub(crate) withdrawn: usize,
    /// How many records the repository has added, edited or deleted since. `None` until it has said.
    #[serde(skip)]
    pub(crate) at_source: Option<usize>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Inputs {
    /// The edition of the analysis, once it has compared all of an up-to-date list with Flickr.
    compared: Option<u32>,
    /// The edition of the account's numbers, while the overview is on show and no list is loading.
    overview: Option<u32>,
}

impl<P: Platform> Follower for Outstanding<P> {
    type Inputs = Inputs;

    fn inputs(&self) -> Inputs {
        let list = self.repository.list().read();
        let shows_overview = self.navigation.shows(Screen::Collections)
            && (self.navigation.is_browsing() || list.origin.is_none())
            && !self.numbers.summary().collections.is_empty();
        let is_compared = list.status.is_complete() && self.analysis.results().is_compared();
        Inputs {
            compared: is_compared.then(|| self.analysis.edition()),
            overview: (shows_overview && !list.status.is_loading()).then(|| self.numbers.edition()),
        }
    }

    fn follow(self: &Rc<Self>, before: Inputs, now: Inputs) {
        if now.compared.is_some() && now.compared != before.compared {
            let results = self.analysis.results();
            let badges = results.badges.values.iter();
            let withdrawn = results.withdrawn.iter();
            self.note_for_open_list(
                badges
                    .filter(|(badges, _)| badges.contains(Badge::Changed))
                    .count(),
                withdrawn
                    .filter(|photo| photo.visibility != Visibility::Private)
                    .count(),
            );
        }
        if now.overview.is_none() {
            self.asking.cancel();
        } else if now.overview != before.overview {
            self.asking
                .start(&self.context, self.clone().ask_repository());
        }
    }
}

impl<P: Platform> Outstanding<P> {
    pub(crate) fn new(
        context: &Rc<Context<P>>,
        navigation: &Rc<Navigation<P>>,
        repository: &Rc<Repository<P>>,
        sessions: &Rc<Sessions<P>>,
        analysis: &Rc<Analysis<P>>,
        numbers: &Rc<Numbers<P>>,
    ) -> Rc<Self> {
        Rc::new(Self {
            context: context.clone(),
            navigation: navigation.clone(),
            repository: repository.clone(),
            sessions: sessions.clone(),
            analysis: analysis.clone(),
            numbers: numbers.clone(),
            backlogs: RefCell::default(),
            asking: Task::default(),
        })
    }

    pub(crate) fn of(&self, alias: &str) -> Option<Backlog> {
        self.backlogs.borrow().get(alias).copied()
    }

    /// Takes what the plan of the open list's update has found.
    pub(super) fn note_plan(&self, plan: &Plan) {
        self.note_for_open_list(
            plan.items
                .iter()
                .filter(|item| !item.differences.is_empty())
                .count(),
            plan.withdrawn
                .iter()
                .filter(|photo| !photo.is_private())
                .count(),
        );
    }

    /// An update of this collection has begun. What it leaves undone is seen when the collection is next opened.
    pub(super) fn clear(&self, alias: &str) {
        self.note(alias, 0, 0);
    }

    fn note_for_open_list(&self, changed: usize, withdrawn: usize) {
        let list = self.repository.list().read();
        if list.origin.is_some() && list.origin == self.repository.origin_of(list.alias()) {
            self.note(list.alias(), changed, withdrawn);
        }
    }

    fn note(&self, alias: &str, changed: usize, withdrawn: usize) {
        let backlog = Backlog {
            changed,
            withdrawn,
            at_source: Some(0),
        };
        let is_news = self.backlogs.borrow_mut().insert(alias.to_owned(), backlog) != Some(backlog);
        if let Some(origin) = self.repository.origin_of(alias).filter(|_| is_news) {
            let (list, key) = (self.repository.list().clone(), self.key(&origin));
            self.context
                .spawn(async move { _ = list.keep(&key, &backlog).await });
        }
    }

    /// One collection at a time, and each once in a visit.
    async fn ask_repository(self: Rc<Self>) {
        let (list, summary) = (self.repository.list(), self.numbers.summary());
        for provenance in summary.collections.keys() {
            if let Provenance::Collection(alias) = provenance
                && self.of(alias).is_none_or(|known| known.at_source.is_none())
                && let Some(origin) = self.repository.origin_of(alias)
            {
                let stored: Backlog = list.recall(&self.key(&origin)).await.unwrap_or_default();
                let at_source = list.changes_at_source(&origin).await;
                self.backlogs.borrow_mut().insert(
                    alias.clone(),
                    Backlog {
                        at_source,
                        ..stored
                    },
                );
                self.context.changed();
            }
        }
    }

    fn key(&self, origin: &Origin) -> String {
        remembered::outstanding(&self.sessions.account_id(), &origin.key())
    }
}

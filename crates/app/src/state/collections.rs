//! The repository and its collections.

use vitrine_harvest::Site;

use super::on_flickr::photos_in_words;
use super::records::in_lines;
use crate::App;
use crate::base::message::Thumbnail;
use crate::base::shortened;
use crate::list::{Attempt, Provenance};
use crate::platform::Platform;
use crate::wording::count;
use crate::wording::probes::{self, ProbeLine};

/// With more collections than this, they can be searched.
const FEW: usize = 12;
/// So many collections are named beside an open list, around the open one.
const NEARBY: usize = 10;

#[derive(Debug, Clone, PartialEq)]
pub struct ConnectionState {
    /// The open list is on show, in place of the collections.
    pub shows_records: bool,
    pub heading: String,
    /// The address that was last connected to.
    pub address: String,
    pub is_first_visit: bool,
    /// What is being waited for.
    pub busy: Option<&'static str>,
    pub can_stop: bool,
    pub failure: Option<ConnectFailure>,
    /// Set once connected, such as "4 collections".
    pub collection_count: Option<String>,
    pub can_search: bool,
    /// The label of the way back to an open list that is not among the collections, or from a failure.
    pub way_back: Option<String>,
    pub file_error: Option<String>,
    /// Where the practice library offers files to try.
    pub practice_files: Option<String>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct ConnectFailure {
    pub problem: String,
    pub fix: &'static str,
    pub message_for_it_department: Option<String>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct CollectionCard {
    pub alias: String,
    pub title: String,
    pub description: String,
    /// How many of its photos are on Flickr, if any are.
    pub on_flickr: Option<String>,
    /// What an update would deal with, if anything is known.
    pub news: Option<String>,
    /// It is looked for only after [`crate::Command::WantCover`].
    pub cover: Option<Thumbnail>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct NearbyCollection {
    pub alias: String,
    pub title: String,
    pub is_open: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct ProbesState {
    pub probes: Vec<ProbeLine>,
    pub is_probing: bool,
}

impl<P: Platform> App<P> {
    pub fn connection(&self) -> ConnectionState {
        let (list, attempt, connection) = (
            self.list.read(),
            self.repository.attempt(),
            self.repository.connection(),
        );
        let address = self.settings.get().repository.url.clone();
        let name = connection
            .as_ref()
            .and_then(|connection| own_name(&connection.site));
        let nameless = if address.is_empty() {
            "Bring your collections to Flickr"
        } else {
            "Collections"
        };
        let collections = connection
            .as_ref()
            .map(|connection| connection.collections.len());
        let failure = match &attempt {
            Attempt::Failed(diagnosis) => Some(ConnectFailure {
                problem: diagnosis.to_string(),
                fix: diagnosis.fix(),
                message_for_it_department: diagnosis
                    .message_for_it_department(&self.context.platform.origin()),
            }),
            _ => None,
        };
        let other_list = list.origin.as_ref().filter(|origin| {
            failure.is_some()
                || origin.site().is_none_or(|site| {
                    connection
                        .as_ref()
                        .is_none_or(|connection| connection.site != *site)
                })
        });
        ConnectionState {
            shows_records: list.origin.is_some() && !self.navigation.is_browsing(),
            heading: name.unwrap_or(nameless).to_owned(),
            is_first_visit: address.is_empty(),
            address,
            can_stop: matches!(attempt, Attempt::UnderWay),
            busy: match attempt {
                _ if list.is_reading_files => Some("Reading the file…"),
                Attempt::UnderWay => Some("Looking for a way into the repository…"),
                _ => None,
            },
            failure,
            collection_count: collections.map(|number| count(number, "collection")),
            can_search: collections.is_some_and(|number| number > FEW),
            way_back: other_list.map(|origin| format!("Back to {}", origin.title())),
            practice_files: self
                .settings
                .practice()
                .map(|practice| practice.files)
                .filter(|url| !url.is_empty()),
            file_error: in_lines(&list.file_errors),
        }
    }

    /// The positions of the collections with `query` in their title or alias.
    pub fn find_collections(&self, query: &str) -> Vec<usize> {
        let Some(connection) = self.repository.connection() else {
            return Vec::new();
        };
        let query = query.trim().to_lowercase();
        let has_query = |text: &str| query.is_empty() || text.to_lowercase().contains(&query);
        let collections = connection.collections.iter().enumerate();
        let found = collections
            .filter(|(_, collection)| has_query(&collection.title) || has_query(&collection.alias));
        found.map(|(position, _)| position).collect()
    }

    pub fn collection_card(&self, position: usize) -> Option<CollectionCard> {
        let connection = self.repository.connection()?;
        let collection = connection.collections.get(position)?;
        Some(CollectionCard {
            alias: collection.alias.clone(),
            title: collection.title.clone(),
            description: shortened(&collection.description, 200),
            on_flickr: self
                .numbers
                .summary()
                .collections
                .get(&Provenance::Collection(collection.alias.clone()))
                .map(|counts| photos_in_words(*counts)),
            news: self.outstanding.of(&collection.alias).and_then(|news| {
                let counts = [
                    (news.changed, "to update"),
                    (news.withdrawn, "withdrawn"),
                    (news.at_source.unwrap_or(0), "new or edited"),
                ]
                .into_iter()
                .filter(|(number, _)| *number > 0);
                Some(
                    Vec::from_iter(counts.map(|(number, what)| {
                        format!("{} {what}", crate::wording::figure(number))
                    }))
                    .join(", "),
                )
                .filter(|text| !text.is_empty())
            }),
            cover: self
                .repository
                .cover(&collection.alias)
                .map(|url| self.settings.thumbnail_at(url)),
        })
    }

    pub fn nearby_collections(&self) -> Vec<NearbyCollection> {
        let Some(connection) = self.repository.connection() else {
            return Vec::new();
        };
        let (list, collections) = (self.list.read(), &connection.collections);
        let is_open = |alias: &str| list.site() == Some(&connection.site) && list.alias() == alias;
        let open = collections
            .iter()
            .position(|collection| is_open(&collection.alias))
            .unwrap_or(0);
        let first = open
            .saturating_sub(NEARBY / 2)
            .min(collections.len().saturating_sub(NEARBY));
        let nearby = collections
            .iter()
            .skip(first)
            .take(NEARBY)
            .map(|collection| NearbyCollection {
                alias: collection.alias.clone(),
                title: collection.title.clone(),
                is_open: is_open(&collection.alias),
            });
        nearby.collect()
    }

    pub fn connection_probes(&self) -> ProbesState {
        let (probes, is_probing) = self.probes.of_connection();
        ProbesState {
            probes: probes
                .into_iter()
                .map(|probe| probes::line(probe, &self.context.platform))
                .collect(),
            is_probing,
        }
    }
}

/// A repository that gives no name goes by its host, which the address already shows.
fn own_name(site: &Site) -> Option<&str> {
    Some(site.name()).filter(|name| {
        !name.is_empty() && !site.host_names().iter().any(|host| name.ends_with(host))
    })
}

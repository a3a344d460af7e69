//! The settings as decisions: one for each key, and one for each collection's rules.

use std::collections::BTreeMap;

use serde_json::Value as Json;
use vitrine_journal::Value;

use super::document::{self, Document, SettingsError};
use super::{Contents, Settings};
use crate::decided::{Decision, InForce, Kind, Topic};

const COLLECTIONS: &str = "collections";
/// The keys whose own keys are decided one by one.
const PARTED: [&str; 5] = ["repository", "images", "words", "licences", "places"];

/// The two settings that belong to one browser, and so are not in the journal: the repository is the one that it last
/// connected to, and a relay sees Flickr's tokens, so no colleague may set it. `None` follows the preset.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct OwnSettings {
    pub address: Option<String>,
    pub relay: Option<String>,
}

impl Settings {
    /// The settings in force, and the topics whose values could not be read and were left out.
    pub fn in_force(in_force: &InForce) -> (Self, Vec<Topic>) {
        let (mut decided, mut unreadable) = (Vec::new(), Vec::new());
        for topic in [Kind::Setting, Kind::Rules]
            .into_iter()
            .flat_map(|kind| in_force.topics(kind, &[]))
        {
            match in_force.read::<Json>(&topic) {
                Some(value) => decided.push((topic, value)),
                None if in_force.values(&topic) == [Value::Undecided] => {}
                None => unreadable.push(topic),
            }
        }
        let settings = Self::of_decided(&decided).unwrap_or_else(|_| {
            let is_faulty = |one: &mut _| Self::of_decided(std::slice::from_ref(one)).is_err();
            unreadable.extend(decided.extract_if(.., is_faulty).map(|(topic, _)| topic));
            Self::of_decided(&decided).unwrap_or_default()
        });
        (settings, unreadable)
    }

    /// A decision for each key that has not its default value.
    pub fn decisions(&self) -> Vec<Decision> {
        self.by_topic()
            .into_iter()
            .map(|(topic, value)| (topic, Value::of(&value)))
            .collect()
    }

    /// The decisions that turn these settings into `after`.
    pub fn decisions_towards(&self, after: &Self, in_force: &InForce) -> Vec<Decision> {
        let (before, mut after) = (self.by_topic(), after.by_topic());
        let mut decisions = Vec::new();
        for (topic, old) in before {
            let new = after.remove(&topic);
            if new.as_ref() != Some(&old) {
                decisions.push(in_force.decision(topic, new));
            }
        }
        decisions.extend(
            after
                .into_iter()
                .map(|(topic, new)| (topic, Value::of(&new))),
        );
        decisions
    }

    fn of_decided(decided: &[(Topic, Json)]) -> Result<Self, SettingsError> {
        let mut document = Document::new();
        for (topic, value) in decided {
            let (key, inner) = match topic {
                Topic::Rules(alias) => (COLLECTIONS, Some(alias)),
                Topic::Setting(path) => (path[0].as_str(), path.get(1)),
                _ => continue,
            };
            let place = document
                .entry(key)
                .or_insert_with(|| Json::Object(Document::new()));
            match (inner, place) {
                (Some(inner), Json::Object(keys)) => _ = keys.insert(inner.clone(), value.clone()),
                (_, place) => *place = value.clone(),
            }
        }
        Self::from_document(document)
    }

    fn by_topic(&self) -> BTreeMap<Topic, Json> {
        let mut shared = self.clone();
        shared.repository.url.clear();
        shared.relay.clear();
        let mut by_topic = BTreeMap::new();
        for (key, value) in shared.to_document() {
            match value {
                Json::Object(inner) if key == COLLECTIONS => by_topic.extend(
                    inner
                        .into_iter()
                        .map(|(alias, rules)| (Topic::Rules(alias), rules)),
                ),
                Json::Object(inner) if PARTED.contains(&key.as_str()) => by_topic.extend(
                    inner
                        .into_iter()
                        .map(|(inner, value)| (Topic::Setting(vec![key.clone(), inner]), value)),
                ),
                value => _ = by_topic.insert(Topic::Setting(vec![key]), value),
            }
        }
        by_topic
    }
}

impl OwnSettings {
    /// Reads what is stored, which is the keys that differ from the preset. Earlier releases stored every setting so:
    /// if it has any of those, this also gives all that they and the preset come to.
    pub fn read(
        stored: &str,
        preset: &Settings,
    ) -> Result<(Self, Option<Contents>), SettingsError> {
        let stored = document::parse(stored)?;
        let mut document = preset.to_document();
        document.extend(stored.clone());
        let contents = Contents::from_document(document)?;
        let own = Self {
            address: stored
                .contains_key("repository")
                .then(|| contents.settings.repository.url.clone()),
            relay: stored
                .contains_key("relay")
                .then(|| contents.settings.relay.clone()),
        };
        let is_earlier = stored != document::parse(&own.stored())?;
        Ok((own, is_earlier.then_some(contents)))
    }

    pub fn stored(&self) -> String {
        let address = self
            .address
            .as_ref()
            .map(|url| ("repository".into(), serde_json::json!({"url": url})));
        let relay = self
            .relay
            .clone()
            .map(|relay| ("relay".into(), relay.into()));
        document::write(address.into_iter().chain(relay).collect())
    }
}

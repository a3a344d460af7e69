//! Keeps out of OAI records the fields that a CONTENTdm website hides. OAI may give them, and only the API tells.

use std::collections::{BTreeMap, HashMap};

use futures_util::{StreamExt, TryStreamExt, stream};
use serde_json::Value;
use vitrine_record::{Record, named_item};
use vitrine_text::unescape;

use crate::api::{self, CONCURRENT_REQUESTS, FIELDS_IN_A_QUERY, Field, MAY_BE_CUT};
use crate::endpoint::Endpoint;
use crate::error::Error;
use crate::images::find_api;
use crate::json;
use crate::site::Site;
use crate::web::Web;

/// So many letters of a value that may be cut are enough to suspect that a record holds it.
const SUSPECT_LETTERS: usize = 20;

pub(super) enum Lookup {
    Ready(HiddenFields),
    /// The site has no API that this browser may read.
    NoApi,
    /// It may have one, but that is failing.
    Failing,
}

pub(super) struct HiddenFields {
    api: Endpoint,
    qualified: bool,
    collections: HashMap<String, Collection>,
    /// A value has been taken out of some record.
    pub(super) has_found_any: bool,
}

/// The hidden fields of one collection, and the public ones that have the same names in a record.
struct Collection {
    fields: Vec<Field>,
    labels: BTreeMap<String, String>,
    /// By pointer, each field's value as dmQuery gives it, if it does.
    values: HashMap<u64, Vec<Option<String>>>,
}

impl HiddenFields {
    pub(super) async fn of(web: &impl Web, site: &Site, prefix: &str) -> Lookup {
        if !site.is_contentdm() {
            return Lookup::NoApi;
        }
        let found = find_api(web, &site.root, site.endpoint().relay.clone()).await;
        match found.endpoint {
            Some(api) => Lookup::Ready(Self {
                api,
                qualified: prefix.ends_with("qdc"),
                collections: HashMap::new(),
                has_found_any: false,
            }),
            None if found.was_failing => Lookup::Failing,
            None => Lookup::NoApi,
        }
    }

    /// The same records, less the values that only hidden fields hold.
    pub(super) async fn remove_from(
        &mut self,
        web: &impl Web,
        records: &[Record],
    ) -> Result<Vec<Record>, Error> {
        for (alias, _) in records
            .iter()
            .filter_map(|record| named_item(record.identifier()))
        {
            if !self.collections.contains_key(alias) {
                let collection = self.read_collection(web, alias).await?;
                self.collections.insert(alias.to_owned(), collection);
            }
        }
        if self
            .collections
            .values()
            .all(|collection| collection.fields.is_empty())
        {
            return Ok(records.to_vec());
        }
        let cleaned: Vec<Record> = stream::iter(records)
            .map(|record| self.clean(web, record))
            .buffered(CONCURRENT_REQUESTS)
            .try_collect()
            .await?;
        self.has_found_any |= cleaned != records;
        Ok(cleaned)
    }

    /// What a collection whose records have been cleaned calls its fields.
    pub(super) fn labels(&self, alias: &str) -> Option<&BTreeMap<String, String>> {
        Some(&self.collections.get(alias)?.labels)
    }

    async fn read_collection(&self, web: &impl Web, alias: &str) -> Result<Collection, Error> {
        let all = api::fields(web, &self.api, alias, self.qualified).await?;
        let shares_name_with_hidden = |field: &&Field| {
            all.iter()
                .any(|other| other.is_hidden && other.name == field.name)
        };
        let fields: Vec<Field> = all
            .iter()
            .filter(shares_name_with_hidden)
            .cloned()
            .collect();
        let mut values: HashMap<u64, Vec<Option<String>>> = HashMap::new();
        for some in fields.chunks(FIELDS_IN_A_QUERY) {
            let nicks: Vec<&str> = some.iter().map(|field| field.nick.as_str()).collect();
            for (pointer, more) in
                api::query_all(web, &self.api, alias, &nicks, |item| values_of(some, item)).await?
            {
                values.entry(pointer).or_default().extend(more);
            }
        }
        // An item that came or went between two queries is asked about by itself.
        values.retain(|_, values| values.len() == fields.len());
        Ok(Collection {
            fields,
            labels: api::labels(&all),
            values,
        })
    }

    async fn clean(&self, web: &impl Web, record: &Record) -> Result<Record, Error> {
        let Some((alias, pointer)) = named_item(record.identifier()) else {
            return Ok(record.clone());
        };
        let Collection { fields, values, .. } = &self.collections[alias];
        if !record
            .fields()
            .any(|(name, _)| fields.iter().any(|field| field.name == name))
        {
            return Ok(record.clone());
        }
        let is_enough = |values: &&Vec<Option<String>>| {
            fields
                .iter()
                .zip(*values)
                .all(|(field, value)| match value.as_deref() {
                    _ if !field.is_hidden => true,
                    // A server may answer so for every hidden field, filled or not.
                    Some("") => is_all_accounted_for(record, &field.name, values),
                    value => settles(record, value),
                })
        };
        let values = match values.get(&pointer).filter(is_enough) {
            Some(values) => values.clone(),
            None => match api::item(web, &self.api, alias, pointer).await? {
                Some(info) => values_of(fields, &info),
                // The API withholds the item, so the review holds it back as restricted.
                None => return Ok(record.clone()),
            },
        };
        let forms = |is_hidden: bool| -> Vec<String> {
            let of_kind = fields
                .iter()
                .zip(&values)
                .filter(|(field, _)| field.is_hidden == is_hidden);
            of_kind
                .flat_map(|(_, value)| forms_of(value.as_deref().unwrap_or_default()))
                .collect()
        };
        let (hidden, public) = (forms(true), forms(false));
        let is_hidden = |name: &str, value: &str| {
            fields.iter().any(|field| field.name == name) && {
                let value = letters(value);
                hidden.contains(&value) && !public.contains(&value)
            }
        };
        Ok(record.without(is_hidden))
    }
}

fn values_of(fields: &[Field], item: &Value) -> Vec<Option<String>> {
    fields
        .iter()
        .map(|field| item.get(&field.nick).map(json::text))
        .collect()
}

/// Whether each of the record's values of this name is one that dmQuery gave.
fn is_all_accounted_for(record: &Record, name: &str, queried: &[Option<String>]) -> bool {
    let given = Vec::from_iter(queried.iter().flatten().flat_map(|value| forms_of(value)));
    record
        .values(name)
        .all(|value| given.contains(&letters(value)))
}

/// Whether what dmQuery gave of a hidden value is enough to tell if the record holds it.
fn settles(record: &Record, queried: Option<&str>) -> bool {
    let Some(queried) = queried else { return false };
    if queried.len() < MAY_BE_CUT {
        return true;
    }
    let first_piece = queried.split(';').next().unwrap_or_default();
    let start: String = letters(first_piece).chars().take(SUSPECT_LETTERS).collect();
    !record
        .fields()
        .any(|(_, value)| letters(value).starts_with(&start))
}

/// OAI may give a value whole, or split at its semicolons.
fn forms_of(value: &str) -> Vec<String> {
    let value = unescape(value);
    let forms = value.split(';').chain([value.as_str()]).map(letters);
    forms.filter(|form| !form.is_empty()).collect()
}

/// What is left of a value however the two services write its spaces and signs.
fn letters(value: &str) -> String {
    unescape(value)
        .chars()
        .filter(|character| character.is_alphanumeric())
        .collect()
}

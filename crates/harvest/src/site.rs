//! A repository that has been reached.

use serde::{Deserialize, Serialize};
use vitrine_record::{Address, Record, named_item, site_name};

use crate::endpoint::{Endpoint, RetryPolicy};
use crate::web::Web;
use crate::{api, oai};

/// A repository, and the way into it that works from this browser.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Site {
    pub(crate) name: String,
    /// The public address of the site's home, with no final slash.
    pub(crate) root: String,
    /// The same site under OCLC's own domain.
    pub(crate) twin: Option<String>,
    /// The address that the repository gives for itself.
    pub(crate) base_url: Option<String>,
    pub(crate) route: Route,
    pub(crate) formats: Vec<String>,
    /// It promises to report every deletion. One that calls them "transient" does not.
    #[serde(default)]
    pub(crate) keeps_deletions: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Route {
    Oai(Endpoint),
    Api(Endpoint),
}

impl Site {
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The metadata prefixes on offer.
    pub fn formats(&self) -> &[String] {
        &self.formats
    }

    /// The prefix to harvest: `wanted` if it is on offer, or else the one that shows the images.
    pub fn prefix<'a>(&'a self, wanted: Option<&'a str>) -> &'a str {
        let offered = |prefix: &&str| {
            self.formats.is_empty() || self.formats.iter().any(|format| format == prefix)
        };
        let equivalent = wanted
            .filter(|prefix| prefix.ends_with("qdc"))
            .and(["oai_qdc", "qdc"].into_iter().find(offered));
        let dspace = self
            .formats
            .iter()
            .map(String::as_str)
            .find(|format| *format == "xoai");
        wanted
            .filter(offered)
            .or(equivalent)
            .or(dspace)
            .unwrap_or("oai_dc")
    }

    /// The host names that this site is known to go by.
    pub fn host_names(&self) -> Vec<String> {
        [Some(&self.root), self.twin.as_ref(), self.base_url.as_ref()]
            .into_iter()
            .flatten()
            .filter_map(|url| site_name(url))
            .collect()
    }

    /// The route that records take, in words.
    pub fn route_name(&self) -> String {
        let (name, endpoint) = match &self.route {
            Route::Oai(endpoint) => ("OAI-PMH", endpoint),
            Route::Api(endpoint) => ("CONTENTdm's JSON API", endpoint),
        };
        format!(
            "{name} at {}{}",
            endpoint.url,
            if endpoint.relay.is_some() {
                ", through the relay"
            } else {
                ""
            }
        )
    }

    /// Names a collection's cached records. Browsers have stored these names, so their form cannot change.
    pub fn cache_name(&self, alias: &str, prefix: &str) -> String {
        match &self.route {
            Route::Oai(endpoint) => format!("OAI-PMH at {}\n{alias}\n{prefix}", endpoint.url),
            Route::Api(endpoint) => format!(
                "CONTENTdm's JSON API at {}\n{alias}\n{prefix}",
                endpoint.url
            ),
        }
    }

    pub(crate) fn is_contentdm(&self) -> bool {
        match &self.route {
            Route::Api(_) => true,
            Route::Oai(endpoint) => {
                endpoint.url.ends_with("/oai.php") || self.is_first_generation()
            }
        }
    }

    /// CONTENTdm up to version 5.
    pub(crate) fn is_first_generation(&self) -> bool {
        self.endpoint().url.ends_with("/oai.exe")
    }

    pub(crate) fn endpoint(&self) -> &Endpoint {
        let (Route::Oai(endpoint) | Route::Api(endpoint)) = &self.route;
        endpoint
    }

    /// A bare record of the item at `pointer` in a CONTENTdm collection.
    pub fn item(&self, alias: &str, pointer: u64) -> Record {
        Record::new(&self.identifier(alias, pointer), "", alias, [])
    }

    pub(crate) fn identifier(&self, alias: &str, pointer: u64) -> String {
        format!(
            "oai:{}:{alias}/{pointer}",
            site_name(&self.root).unwrap_or_default()
        )
    }

    /// The pointer of a CONTENTdm collection's first item, whose picture can stand for it.
    pub async fn first_pointer(&self, web: &impl Web, alias: &str) -> Option<u64> {
        match &self.route {
            Route::Api(api) => {
                let (items, _) = api::query(web, api, alias, &[api::MODIFIED], (1, 1))
                    .await
                    .ok()?;
                Some(items.first()?.0)
            }
            Route::Oai(_) if !self.is_contentdm() || alias.is_empty() => None,
            Route::Oai(endpoint) => {
                let arguments = [("metadataPrefix", "oai_dc"), ("set", alias)];
                let page = oai::request(
                    web,
                    endpoint,
                    "ListIdentifiers",
                    &arguments,
                    RetryPolicy::PROBE,
                )
                .await
                .ok()?;
                Some(named_item(page.headers.first()?)?.1)
            }
        }
    }
}

/// A site on the user's own computer is not hosted by OCLC, whatever its paths say.
pub(crate) fn twin_of(root: &str, number: Option<u32>) -> Option<String> {
    number
        .filter(|_| Address::parse(root).is_some_and(|address| !address.is_local()))
        .map(twin_root)
}

pub(crate) fn twin_root(number: u32) -> String {
    format!("https://cdm{number}.contentdm.oclc.org")
}

//! Finds a way into a repository from any of its addresses.

mod diagnosis;

use serde::{Deserialize, Serialize};
use vitrine_record::{Address, Scheme, is_web_address, site_name};

pub use self::diagnosis::Diagnosis;
use crate::collection::Collection;
use crate::endpoint::{Endpoint, RetryPolicy, fetchable};
use crate::error::Error;
use crate::site::{Route, Site, twin_of, twin_root};
use crate::web::{Reply, Web};
use crate::xml::Document;
use crate::{api, oai};

const CONTENTDM_OAI: [&str; 2] = ["/oai/oai.php", "/cgi-bin/oai.exe"];
/// The OAI paths of Omeka Classic, Omeka S, Digital Commons, DSpace to 6, DSpace from 7 and Islandora.
const OTHER_OAI: [&str; 6] = [
    "/oai-pmh-repository/request",
    "/oai",
    "/do/oai/",
    "/oai/request",
    "/server/oai/request",
    "/oai2",
];

/// A repository that was reached, and what is in it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Connection {
    pub site: Site,
    pub collections: Vec<Collection>,
    /// The collection that the pasted address belongs to.
    pub suggested: Option<String>,
}

/// Tries OAI-PMH, then CONTENTdm's API, then the same site under OCLC's domain (its twin),
/// and last the first two through the relay.
pub async fn connect(
    web: &impl Web,
    pasted: &str,
    relay: Option<&str>,
) -> Result<Connection, Diagnosis> {
    let address = Address::parse(pasted).ok_or(Diagnosis::NotAnAddress)?;
    let suggested = address
        .contentdm_place()
        .map(|(alias, _)| alias)
        .or_else(|| address.argument("set"));
    let mut search = RouteSearch {
        web,
        address: &address,
        evidence: Evidence::default(),
    };
    let mut found = search.each_scheme(None).await;
    if found.is_none() {
        found = search.twin(suggested.as_deref()).await;
    }
    if found.is_none() && relay.is_some() {
        found = search.each_scheme(relay).await;
    }
    let (site, collections) = found.ok_or_else(|| search.diagnosis())?;
    let suggested = suggested.filter(|alias| {
        collections
            .iter()
            .any(|collection| collection.alias == *alias)
    });
    Ok(Connection {
        site,
        collections,
        suggested,
    })
}

type Found = Option<(Site, Vec<Collection>)>;

struct RouteSearch<'a, W> {
    web: &'a W,
    address: &'a Address,
    evidence: Evidence,
}

/// What the failed attempts showed.
#[derive(Default)]
struct Evidence {
    answers: bool,
    skipped_http: bool,
    switched_off: bool,
    /// What came from the likeliest OAI address, if it could be read.
    first_reply: Option<Error>,
    /// The likeliest OAI address could not be read, so replies from other addresses prove little.
    first_blocked: bool,
    failure: Option<Error>,
}

enum Candidate {
    Oai { root: String, path: String },
    Api { root: String, path: String },
}

impl<W: Web> RouteSearch<'_, W> {
    async fn each_scheme(&mut self, relay: Option<&str>) -> Found {
        self.evidence.first_blocked &= relay.is_none();
        for scheme in self.address.schemes() {
            let origin = format!("{scheme}://{}", self.address.host);
            if relay.is_none() && fetchable(&origin, self.web.is_https()) != origin {
                self.evidence.skipped_http = true;
            } else if let Some(found) = self.each_path(&origin, relay).await {
                return Some(found);
            }
        }
        None
    }

    async fn each_path(&mut self, origin: &str, relay: Option<&str>) -> Found {
        for (index, candidate) in self.candidates().into_iter().enumerate() {
            let (Candidate::Oai { root, path } | Candidate::Api { root, path }) = &candidate;
            let (root, endpoint) = (
                format!("{origin}{root}"),
                Endpoint::new(format!("{origin}{path}"), relay),
            );
            let error = match match candidate {
                Candidate::Oai { .. } => self.by_oai(root, endpoint).await,
                Candidate::Api { .. } => by_api(self.web, root, endpoint).await,
            } {
                Ok(found) => return Some(found),
                Err(error) => error,
            };
            match error {
                Error::Relay(_) => self.evidence.failure = Some(error),
                Error::Unreachable if index == 0 && relay.is_some() => {
                    self.evidence.failure =
                        Some(Error::Relay("It does not answer this page.".into()));
                }
                Error::TimedOut if index == 0 => self.evidence.failure = Some(error),
                Error::Unreachable
                    if index == 0 && !self.web.answers(&format!("{origin}/")).await => {}
                error => {
                    self.evidence.note(error, index == 0);
                    continue;
                }
            }
            break;
        }
        None
    }

    fn candidates(&self) -> Vec<Candidate> {
        let roots = self.address.roots();
        let under = |paths: &[&str]| -> Vec<(String, String)> {
            roots
                .iter()
                .flat_map(|root| {
                    paths
                        .iter()
                        .map(move |path| (root.clone(), format!("{root}{path}")))
                })
                .collect()
        };
        let pasted = (roots[0].clone(), self.address.oai_path());
        let (mut likely, mut unlikely) = (under(&CONTENTDM_OAI), under(&OTHER_OAI));
        if self.address.looks_like_oai() {
            likely.retain(|(_, path)| *path != pasted.1);
            likely.insert(0, pasted);
        } else if pasted.1.len() > 1 {
            unlikely.push(pasted);
        }
        let oai = |(root, path)| Candidate::Oai { root, path };
        let api = under(&api::PATHS)
            .into_iter()
            .map(|(root, path)| Candidate::Api { root, path });
        likely
            .into_iter()
            .map(oai)
            .chain(api)
            .chain(unlikely.into_iter().map(oai))
            .collect()
    }

    async fn by_oai(
        &mut self,
        root: String,
        endpoint: Endpoint,
    ) -> Result<(Site, Vec<Collection>), Error> {
        let web = self.web;
        let identify = |reply: &Reply| match oai::read(web, reply) {
            Ok(document) if document.error.is_none() => Ok(document),
            other => {
                self.evidence.switched_off |= says_switched_off(&reply.body);
                other.and_then(|document| document.error.map_or(Ok(Document::default()), Err))
            }
        };
        let identity = endpoint
            .fetch(
                web,
                &oai::query(&endpoint, "Identify", &[]),
                RetryPolicy::PROBE,
                identify,
            )
            .await?;
        let formats = oai::request(
            web,
            &endpoint,
            "ListMetadataFormats",
            &[],
            RetryPolicy::PROBE,
        )
        .await;
        let mut collections = oai::sets(web, &endpoint)
            .await
            .inspect_err(|error| self.evidence.failure = Some(error.clone()))?;
        let name = Some(identity.repository_name)
            .filter(|name| !name.is_empty())
            .unwrap_or_else(|| self.address.host.clone());
        let site = Site {
            name,
            root,
            twin: None,
            base_url: Some(identity.base_url).filter(|url| is_web_address(url)),
            route: Route::Oai(endpoint),
            formats: formats.map(|document| document.formats).unwrap_or_default(),
            keeps_deletions: identity.keeps_deletions,
        };
        // Outside CONTENTdm a record need not be in any set.
        if collections.is_empty() || !site.is_contentdm() {
            let description = format!("Everything in {}", site.name);
            collections.push(Collection {
                alias: String::new(),
                title: "All records".into(),
                description,
            });
        }
        Ok((site, collections))
    }

    /// Tries the same site under OCLC's domain. Aliases such as p16022coll44 often hold the site's
    /// number, and the guess counts only if that site lists the alias.
    async fn twin(&self, alias: Option<&str>) -> Found {
        let alias = alias.filter(|_| !self.address.is_local())?;
        let number = alias
            .strip_prefix('p')?
            .split_once("coll")?
            .0
            .parse()
            .ok()?;
        let endpoint = Endpoint::new(format!("{}{}", twin_root(number), api::PATHS[0]), None);
        let root = format!(
            "{}://{}",
            self.address.scheme.unwrap_or(Scheme::Https),
            self.address.host
        );
        let (mut site, collections) = by_api(self.web, root, endpoint).await.ok()?;
        site.twin = Some(twin_root(number));
        collections
            .iter()
            .any(|collection| collection.alias == alias)
            .then_some((site, collections))
    }

    fn diagnosis(&self) -> Diagnosis {
        let host = self.address.host.clone();
        let evidence = &self.evidence;
        match (&evidence.failure, &evidence.first_reply) {
            _ if evidence.switched_off => Diagnosis::OaiOff { host },
            (Some(Error::TimedOut), None) if !evidence.answers => Diagnosis::Down { host },
            (_, Some(Error::Status(400..=499))) => Diagnosis::OaiOff { host },
            (_, Some(Error::NotOai(_))) => Diagnosis::NotOai { host },
            (Some(error), _) | (_, Some(error)) => Diagnosis::Failed {
                host,
                error: error.clone(),
            },
            _ if evidence.answers => Diagnosis::Blocked { host },
            _ if evidence.skipped_http && self.address.scheme == Some(Scheme::Http) => {
                Diagnosis::OnlyHttp { host }
            }
            _ => Diagnosis::Down { host },
        }
    }
}

impl Evidence {
    fn note(&mut self, error: Error, is_likeliest: bool) {
        self.answers = true;
        match error {
            Error::Unreachable => self.first_blocked |= is_likeliest,
            _ if self.first_blocked => {}
            error => _ = self.first_reply.get_or_insert(error),
        }
    }
}

async fn by_api(
    web: &impl Web,
    root: String,
    endpoint: Endpoint,
) -> Result<(Site, Vec<Collection>), Error> {
    let (collections, number) = api::collections(web, &endpoint).await?;
    let site = Site {
        name: site_name(&root).unwrap_or_default(),
        twin: twin_of(&root, number),
        root,
        base_url: None,
        route: Route::Api(endpoint),
        formats: vec!["oai_dc".into(), "oai_qdc".into()],
        keeps_deletions: false,
    };
    Ok((site, collections))
}

fn says_switched_off(body: &[u8]) -> bool {
    let text = String::from_utf8_lossy(&body[..body.len().min(2000)]).to_lowercase();
    let phrases = [
        "not enabled",
        "disabled",
        "not been enabled",
        "switched off",
        "turned off",
        "not available",
    ];
    text.contains("oai") && phrases.iter().any(|phrase| text.contains(phrase))
}

//! What one CONTENTdm server offers for images and compound objects, found out once.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use futures_util::lock::Mutex;

use super::Access;
use super::download::ImageError;
use super::service::{Kind, PATHS, Service};
use super::sniff::non_image_by_extension;
use crate::api::{self, CompoundPage, Listed};
use crate::endpoint::{Endpoint, fetchable};
use crate::error::Error;
use crate::site::twin_of;
use crate::web::Web;

/// The size of the image that is fetched to test whether a service works.
const TRIAL_SIZE: u32 = 200;

pub(super) struct Server {
    root: String,
    relay: Option<String>,
    /// A getimage.exe at an unusual address.
    custom_getimage_url: Option<String>,
    api: Mutex<Option<Api>>,
    service: Mutex<Option<Service>>,
    listings: Listings,
    /// The open list is from this site. One that a file links to may have gone for good.
    is_the_repository: bool,
}

/// Each collection's items with their file types, by its alias.
pub(crate) type Listings = Rc<Mutex<HashMap<String, Rc<BTreeMap<u64, Listed>>>>>;

#[derive(Clone, Default)]
pub(crate) struct Api {
    pub(crate) endpoint: Option<Endpoint>,
    pub(super) twin: Option<String>,
    /// There is no endpoint, but only because the server was busy or failing when it was tried.
    pub(crate) was_failing: bool,
}

/// What an item is made of.
pub(super) enum Structure {
    Single,
    Compound(Vec<CompoundPage>),
    /// Nothing on this server that could be reached tells one from the other.
    Unknown,
}

/// The API of the CONTENTdm site at `root`.
pub(crate) async fn find_api(web: &impl Web, root: &str, relay: Option<String>) -> Api {
    Server::new(root, relay, None, None, None).api(web).await
}

impl Server {
    /// `listings` are given for the site that the open list is from.
    pub(super) fn new(
        root: &str,
        relay: Option<String>,
        custom_getimage_url: Option<String>,
        api: Option<Api>,
        listings: Option<Listings>,
    ) -> Self {
        Self {
            root: root.to_owned(),
            relay,
            custom_getimage_url,
            api: Mutex::new(api),
            service: Mutex::new(None),
            is_the_repository: listings.is_some(),
            listings: listings.unwrap_or_default(),
        }
    }

    pub(super) async fn structure(
        &self,
        web: &impl Web,
        alias: &str,
        pointer: u64,
    ) -> Result<Structure, ImageError> {
        let Some(api) = self.api(web).await.endpoint else {
            return match self.service(web, alias, pointer).await {
                Ok(service) => service.structure(web, alias, pointer).await,
                Err(error @ (ImageError::NotAnImage(_) | ImageError::Failed(_))) => Err(error),
                // Fetching the image will say what is wrong.
                Err(_) => Ok(Structure::Unknown),
            };
        };
        let listing = self.listing(web, &api, alias).await;
        match listing.get(&pointer).map(|listed| listed.filetype.as_str()) {
            filetype @ (None | Some("cpd")) => match api::compound(web, &api, alias, pointer).await
            {
                Ok(Some(pages)) => Ok(Structure::Compound(pages)),
                Ok(None) if filetype.is_some() => Err(ImageError::PagesUnknown),
                Ok(None) => Ok(Structure::Single),
                Err(error) => Err(ImageError::Failed(error)),
            },
            Some(filetype) => non_image_by_extension(filetype)
                .map_or(Ok(Structure::Single), |kind| {
                    Err(ImageError::NotAnImage(kind))
                }),
        }
    }

    /// By the collection's listing alone. `None` if that does not tell.
    pub(super) async fn is_compound(
        &self,
        web: &impl Web,
        alias: &str,
        pointer: u64,
    ) -> Option<bool> {
        let api = self.api(web).await.endpoint?;
        Some(self.listing(web, &api, alias).await.get(&pointer)?.filetype == "cpd")
    }

    /// Whether everyone may see the item. With `asks_parent`, a page also depends on its compound object.
    pub(super) async fn access(
        &self,
        web: &impl Web,
        alias: &str,
        pointer: u64,
        asks_parent: bool,
    ) -> Access {
        let api = match self.api(web).await {
            Api {
                endpoint: Some(api),
                ..
            } => api,
            Api {
                was_failing: true, ..
            } => return Access::NotAnswered,
            Api { .. } => return Access::NotStated,
        };
        let is_restricted = async |pointer| {
            let info = api::item(web, &api, alias, pointer).await?;
            Ok::<_, Error>(info.is_none_or(|info| api::is_restricted(&info)))
        };
        let is_it_or_its_parent = async {
            if is_restricted(pointer).await? {
                return Ok(true);
            } else if !asks_parent || self.listing(web, &api, alias).await.contains_key(&pointer) {
                return Ok(false);
            }
            match api::parent(web, &api, alias, pointer).await? {
                Some(parent) => is_restricted(parent).await,
                None => Ok(false),
            }
        };
        match is_it_or_its_parent.await {
            Ok(true) => Access::Restricted,
            Ok(false) => Access::Open,
            Err(_) => Access::NotAnswered,
        }
    }

    /// An API that was not found may only have been down.
    pub(super) async fn forget_failures(&self) {
        self.api.lock().await.take_if(|api| api.endpoint.is_none());
    }

    /// The image service, tried out on this item if none has worked yet.
    pub(super) async fn service(
        &self,
        web: &impl Web,
        alias: &str,
        pointer: u64,
    ) -> Result<Service, ImageError> {
        let mut known = self.service.lock().await;
        if let Some(service) = &*known {
            return Ok(service.clone());
        }
        let mut best_error = ImageError::Unreadable;
        for service in self.candidates(web).await {
            match try_out(web, &service, alias, pointer).await {
                Ok(()) => {
                    return Ok(known
                        .insert(Service {
                            proven: true,
                            ..service
                        })
                        .clone());
                }
                Err(error @ ImageError::NotAnImage(_)) => return Err(error),
                Err(error) if informativeness(&error) > informativeness(&best_error) => {
                    best_error = error
                }
                Err(_) => {}
            }
        }
        Err(best_error)
    }

    async fn candidates(&self, web: &impl Web) -> Vec<Service> {
        let twin = self.api(web).await.twin;
        let mut services = Vec::new();
        for (root, relay) in self.roots_to_try(web, twin) {
            let own = self.custom_getimage_url.iter().map(|url| {
                (
                    Kind::GetImage,
                    if relay.is_some() {
                        url.clone()
                    } else {
                        fetchable(url, web.is_https())
                    },
                )
            });
            let all = PATHS
                .iter()
                .map(|(kind, path)| (*kind, format!("{root}{path}")))
                .chain(own);
            services.extend(all.map(|(kind, url)| Service {
                kind,
                endpoint: Endpoint::new(url, relay),
                proven: false,
            }));
        }
        services
    }

    /// The roots to try, each with its relay: the site itself, its twin at OCLC,
    /// then the site through the relay.
    fn roots_to_try(&self, web: &impl Web, twin: Option<String>) -> Vec<(String, Option<&str>)> {
        let mut roots = vec![
            (fetchable(&self.root, true), None),
            (fetchable(&self.root, web.is_https()), None),
        ];
        roots.extend(twin.map(|twin| (twin, None)));
        roots.extend(
            self.relay
                .as_deref()
                .map(|relay| (self.root.clone(), Some(relay))),
        );
        roots.dedup();
        roots
    }

    async fn api(&self, web: &impl Web) -> Api {
        let mut known = self.api.lock().await;
        if let Some(api) = &*known {
            return api.clone();
        }
        let mut was_failing = false;
        for (root, relay) in self.roots_to_try(web, None) {
            for path in api::PATHS {
                let endpoint = Endpoint::new(format!("{root}{path}"), relay);
                match api::collections(web, &endpoint).await {
                    Ok((_, number)) => {
                        let twin = twin_of(&root, number);
                        return known
                            .insert(Api {
                                endpoint: Some(endpoint),
                                twin,
                                was_failing: false,
                            })
                            .clone();
                    }
                    Err(error) => {
                        was_failing |= matches!(error, Error::TimedOut | Error::Status(429 | 500..))
                    }
                }
            }
        }
        // A site that is down has not shown that it lacks an API. One that needs the relay never answers the page.
        if self.is_the_repository && self.relay.is_none() && !was_failing {
            was_failing = !web.answers(&fetchable(&self.root, web.is_https())).await;
        }
        known
            .insert(Api {
                was_failing,
                ..Api::default()
            })
            .clone()
    }

    /// One request tells the file types of 1,024 items. Without it, each item is asked about.
    async fn listing(
        &self,
        web: &impl Web,
        api: &Endpoint,
        alias: &str,
    ) -> Rc<BTreeMap<u64, Listed>> {
        let mut listings = self.listings.lock().await;
        if let Some(listing) = listings.get(alias) {
            return listing.clone();
        }
        let listing = Rc::new(api::listing(web, api, alias).await.unwrap_or_default());
        listings.insert(alias.to_owned(), listing.clone());
        listing
    }
}

async fn try_out(
    web: &impl Web,
    service: &Service,
    alias: &str,
    pointer: u64,
) -> Result<(), ImageError> {
    let error = match service.fetch(web, alias, pointer, TRIAL_SIZE).await {
        Ok(_) => return Ok(()),
        Err(error) => error,
    };
    // A compound object has no image of its own, but its first page has.
    if service.kind == Kind::Iiif2
        && error != ImageError::Unreadable
        && let Ok(Structure::Compound(pages)) = service.structure(web, alias, pointer).await
    {
        return service
            .fetch(web, alias, pages[0].pointer, TRIAL_SIZE)
            .await
            .map(drop);
    }
    Err(error)
}

/// Ranks errors by how much they tell the user.
/// Most candidate services do not exist, so "not found" tells little.
fn informativeness(error: &ImageError) -> u8 {
    match error {
        ImageError::Unreadable => 0,
        ImageError::Missing(404) => 1,
        ImageError::ErrorPage => 2,
        _ => 3,
    }
}

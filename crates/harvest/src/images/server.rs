//! What one CONTENTdm server offers for images and compound objects, found out once.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use futures_util::lock::Mutex;

use super::download::ImageError;
use super::service::{Kind, PATHS, Service};
use super::sniff::non_image_by_extension;
use crate::api::{self, CompoundPage, Listed};
use crate::connect::twin_of;
use crate::endpoint::{Endpoint, fetchable};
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
    listings: Mutex<HashMap<String, Rc<BTreeMap<u64, Listed>>>>,
}

#[derive(Clone, Default)]
pub(super) struct Api {
    pub(super) endpoint: Option<Endpoint>,
    pub(super) twin: Option<String>,
}

impl Server {
    pub(super) fn new(
        root: &str,
        relay: Option<String>,
        custom_getimage_url: Option<String>,
        api: Option<Api>,
    ) -> Self {
        Self {
            root: root.to_owned(),
            relay,
            custom_getimage_url,
            api: Mutex::new(api),
            service: Mutex::new(None),
            listings: Mutex::default(),
        }
    }

    /// The pages of a compound object, or `None` for a single image.
    pub(super) async fn pages(
        &self,
        web: &impl Web,
        alias: &str,
        pointer: u64,
    ) -> Result<Option<Vec<CompoundPage>>, ImageError> {
        let Some(api) = self.api(web).await.endpoint else {
            return match self.service(web, alias, pointer).await {
                Ok(service) => service.pages(web, alias, pointer).await,
                Err(error @ (ImageError::NotAnImage(_) | ImageError::Failed(_))) => Err(error),
                // Fetching the image will say what is wrong.
                Err(_) => Ok(None),
            };
        };
        let listing = self.listing(web, &api, alias).await;
        match listing.get(&pointer).map(|listed| listed.filetype.as_str()) {
            None | Some("cpd") => api::compound(web, &api, alias, pointer)
                .await
                .map_err(ImageError::Failed),
            Some(filetype) => non_image_by_extension(filetype)
                .map_or(Ok(None), |kind| Err(ImageError::NotAnImage(kind))),
        }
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
        for (root, relay) in self.roots_to_try(web, None) {
            for path in api::PATHS {
                let endpoint = Endpoint::new(format!("{root}{path}"), relay);
                if let Ok((_, number)) = api::collections(web, &endpoint).await {
                    return known
                        .insert(Api {
                            endpoint: Some(endpoint),
                            twin: twin_of(&root, number),
                        })
                        .clone();
                }
            }
        }
        known.insert(Api::default()).clone()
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
        && let Ok(Some(pages)) = service.pages(web, alias, pointer).await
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

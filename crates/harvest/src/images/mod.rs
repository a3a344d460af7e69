//! From a record to its thumbnail, its pictures and their bytes.

mod download;
mod file_kind;
mod files;
mod folder;
mod linked;
mod listed_pictures;
mod naming;
mod pictures;
mod server;
mod service;
mod sniff;
mod stated_access;
mod template;

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use vitrine_record::{
    Address, Identity, ImageSource, Item, Record, Scheme, THUMBNAIL_SIZE, item_key, site_name,
    split_identifier,
};

pub use self::download::{Image, ImageError, Suspicion};
pub use self::file_kind::FileKind;
pub(crate) use self::files::{addresses_of_files, names_a_file};
pub(crate) use self::folder::FileName;
pub use self::folder::Folder;
pub use self::listed_pictures::ListedPictures;
pub(crate) use self::naming::identities;
pub use self::pictures::Pictures;
use self::server::{Api, Server, Structure};
pub(crate) use self::server::{Listings, find_api};
pub(crate) use self::sniff::non_image_by_extension;
use crate::endpoint::{fetchable, relayed};
use crate::site::{Route, Site};
use crate::web::Web;

/// What the settings say about images.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct ImageOptions {
    pub relay: Option<String>,
    /// An address with placeholders, used in place of anything that is detected.
    pub template: Option<String>,
    /// A record that names only a thumbnail is published with that.
    pub accepts_thumbnails: bool,
    /// getimage.exe and thumbnail.exe, where they are not at their usual addresses.
    pub image_endpoint: Option<String>,
    pub thumbnail_endpoint: Option<String>,
}

/// One picture of a record, or the reason that this part of it is no picture.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Part {
    pub identity: Identity,
    /// Set for a page of a compound object, and for each of an item's several files.
    pub page: Option<Page>,
    pub source: Result<ImageSource, ImageError>,
    /// The record is taken for one picture only because its server could not say whether it has pages.
    pub may_have_pages: bool,
}

/// Whether the repository lets everyone see an item, ordered from least to most cause for care.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Access {
    Open,
    /// The repository can restrict items, but no route that says which ones can be reached.
    NotStated,
    /// The route that says so failed for this item.
    NotAnswered,
    Restricted,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Page {
    /// From 1.
    pub number: usize,
    pub title: String,
}

/// Finds and fetches pictures, remembering what works on each site.
pub struct Images {
    site: Option<Site>,
    /// Where CONTENTdm's own records have their images, whatever host they name.
    home: Option<String>,
    options: ImageOptions,
    servers: RefCell<HashMap<String, Rc<Server>>>,
    /// Those of `site`.
    listings: Listings,
}

impl Images {
    /// For records harvested from `site`, or with `None` for sources that are already known.
    pub fn new(site: Option<Site>, options: ImageOptions) -> Self {
        Self {
            home: site.as_ref().map(|site| site.root.clone()),
            site,
            options,
            servers: RefCell::default(),
            listings: Listings::default(),
        }
    }

    /// Uses the listings that the harvest makes, instead of asking the site for them again.
    pub(crate) fn sharing(self, listings: Listings) -> Self {
        Self { listings, ..self }
    }

    /// For saved records like `sample`. Their images come from the site that they link to; only if
    /// that is gone, from the repository at `address`, which could be a different site altogether.
    pub async fn for_saved(
        web: &impl Web,
        sample: &Record,
        address: &str,
        options: ImageOptions,
    ) -> Self {
        let mut images = Self::new(None, options);
        let Some(address) = Address::parse(address) else {
            return images;
        };
        let home = format!(
            "{}://{}{}",
            address.scheme.unwrap_or(Scheme::Https),
            address.host,
            address.roots()[0]
        );
        let linked = Item::of(sample, false).and_then(|item| item.linked_root);
        let is_elsewhere = match linked.filter(|linked| site_name(linked) != site_name(&home)) {
            Some(linked) => web.answers(&fetchable(&linked, web.is_https())).await,
            None => false,
        };
        images.home = (!is_elsewhere).then_some(home);
        images
    }

    /// An address for an `<img>`, which needs no CORS header.
    pub fn thumbnail(&self, record: &Record, page_is_https: bool) -> Option<String> {
        let item = self.item(record);
        let url = match (&self.options.template, &item) {
            (Some(template), _) => template::fill(template, record, item.as_ref(), THUMBNAIL_SIZE)?,
            (None, Some(item)) => {
                return Some(
                    self.source_thumbnail(&self.source(record, item).ok()?, page_is_https),
                );
            }
            (None, None) => files::thumbnail(record)?,
        };
        Some(self.for_img(&url, page_is_https))
    }

    /// Like [`Images::thumbnail`], for one picture.
    pub fn source_thumbnail(&self, source: &ImageSource, page_is_https: bool) -> String {
        let url = match source {
            ImageSource::Url(_) | ImageSource::Iiif { .. } | ImageSource::File { .. } => {
                source.thumbnail().unwrap_or_default()
            }
            ImageSource::Contentdm {
                site,
                alias,
                pointer,
            } => {
                let is_old = self.site.as_ref().is_some_and(Site::is_first_generation);
                match self
                    .options
                    .thumbnail_endpoint
                    .clone()
                    .or_else(|| is_old.then(|| format!("{site}/cgi-bin/thumbnail.exe")))
                {
                    Some(endpoint) => format!("{endpoint}?CISOROOT=/{alias}&CISOPTR={pointer}"),
                    None => format!("{site}/utils/getthumbnail/collection/{alias}/id/{pointer}"),
                }
            }
        };
        self.for_img(&url, page_is_https)
    }

    /// Every picture of the record in order. Never empty: a record with none has one part that says why.
    pub async fn parts(&self, web: &impl Web, record: &Record, limit: u32) -> Vec<Part> {
        let identity = Identity::of(record);
        let whole = |source| {
            vec![Part {
                identity: identity.clone(),
                page: None,
                source,
                may_have_pages: false,
            }]
        };
        let Some(item) = self.item(record) else {
            return self.linked_parts(web, record, limit).await;
        };
        let source = |item: &Item| {
            self.by_template(record, Some(item), limit)
                .unwrap_or_else(|| self.source(record, item))
        };
        let Some(root) = self.root(record, &item) else {
            return whole(source(&item));
        };
        match self
            .server(&root)
            .structure(web, &item.alias, item.pointer)
            .await
        {
            Ok(Structure::Single) => whole(source(&item)),
            Ok(Structure::Unknown) => vec![Part {
                identity: identity.clone(),
                page: None,
                source: source(&item),
                may_have_pages: true,
            }],
            Ok(Structure::Compound(pages)) if pages.is_empty() => whole(Err(ImageError::Empty)),
            Ok(Structure::Compound(pages)) => (1..)
                .zip(pages)
                .map(|(number, page)| Part {
                    identity: Identity {
                        site: identity.site.clone(),
                        key: item_key(&item.alias, page.pointer),
                    },
                    source: match sniff::non_image_by_extension(&page.filetype) {
                        Some(kind) => Err(ImageError::NotAnImage(kind)),
                        None => source(&Item {
                            pointer: page.pointer,
                            ..item.clone()
                        }),
                    },
                    page: Some(Page {
                        number,
                        title: page.title,
                    }),
                    may_have_pages: false,
                })
                .collect(),
            Err(error) => whole(Err(error)),
        }
    }

    /// Whether the record has pages, if that can be told with no request for this record alone.
    pub async fn has_pages(&self, web: &impl Web, record: &Record) -> Option<bool> {
        let Some(item) = self.item(record) else {
            return Some(
                self.named_parts(record, 0)
                    .ok()?
                    .iter()
                    .any(|part| part.page.is_some()),
            );
        };
        // A site that a saved record merely links to is not asked unbidden.
        let root = self
            .root(record, &item)
            .filter(|root| self.site.as_ref().is_some_and(|site| site.root == *root))?;
        self.server(&root)
            .is_compound(web, &item.alias, item.pointer)
            .await
    }

    /// The record's parts as far as they are known without asking a server. None are, if it may have pages.
    pub fn known_parts(&self, record: &Record, limit: u32) -> Vec<Part> {
        match self.item(record) {
            Some(_) => Vec::new(),
            None => self.named_parts(record, limit).unwrap_or_default(),
        }
    }

    fn by_template(
        &self,
        record: &Record,
        item: Option<&Item>,
        limit: u32,
    ) -> Option<Result<ImageSource, ImageError>> {
        let url = template::fill(self.options.template.as_ref()?, record, item, limit);
        Some(url.map(ImageSource::Url).ok_or(ImageError::NotNamed))
    }

    /// Whether everyone may see the record, or the page of it that has this identity.
    pub async fn access(&self, web: &impl Web, record: &Record, part: &Identity) -> Access {
        if stated_access::is_restricted(record) {
            return Access::Restricted;
        }
        let Some(item) = self.item(record) else {
            return Access::Open;
        };
        // The key of a record that an aggregator named need not end in its pointer.
        let pointer = if *part == Identity::of(record) {
            Some(item.pointer)
        } else {
            part.key
                .rsplit('/')
                .next()
                .and_then(|pointer| pointer.parse().ok())
        };
        match (self.root(record, &item), pointer) {
            (Some(root), Some(pointer)) => {
                self.server(&root)
                    .access(web, &item.alias, pointer, pointer == item.pointer)
                    .await
            }
            _ => Access::NotStated,
        }
    }

    /// The whole picture, never enlarged. A server that can reduce it is asked for `limit` pixels at most.
    pub async fn fetch<W: Web>(
        &self,
        web: &W,
        source: &ImageSource,
        limit: u32,
    ) -> Result<Image<W::Blob>, ImageError> {
        match source {
            ImageSource::Contentdm {
                site,
                alias,
                pointer,
            } => {
                let service = self.server(site).service(web, alias, *pointer).await?;
                service.fetch(web, alias, *pointer, limit).await
            }
            ImageSource::File { .. } => Err(ImageError::NoFolder),
            ImageSource::Url(url) => Ok(self.file(web, url).await?.0),
            ImageSource::Iiif { service, whole } => Ok(self
                .iiif_file(web, service, whole.as_deref(), limit)
                .await?
                .0),
        }
    }

    /// The width and height of the largest copy on offer, if its server tells them at little cost.
    pub async fn size(&self, web: &impl Web, source: &ImageSource) -> Option<(u32, u32)> {
        match source {
            ImageSource::Contentdm {
                site,
                alias,
                pointer,
            } => {
                self.server(site)
                    .service(web, alias, *pointer)
                    .await
                    .ok()?
                    .size(web, alias, *pointer)
                    .await
            }
            ImageSource::File { .. } => None,
            ImageSource::Url(url) => self.file_size(web, url).await,
            ImageSource::Iiif { service, .. } => {
                let (width, height) = self.image_service(web, service).await.ok()?.size;
                Some((width.try_into().ok()?, height.try_into().ok()?))
            }
        }
    }

    /// The route by which this picture can be fetched, in words.
    pub async fn route_name(
        &self,
        web: &impl Web,
        source: &ImageSource,
    ) -> Result<String, ImageError> {
        let (kind, (_, is_relayed)) = match source {
            ImageSource::Contentdm {
                site,
                alias,
                pointer,
            } => {
                return Ok(self
                    .server(site)
                    .service(web, alias, *pointer)
                    .await?
                    .name());
            }
            ImageSource::File { .. } => return Ok("The pictures' folder".into()),
            ImageSource::Url(url) => ("Files", self.file(web, url).await?),
            ImageSource::Iiif { service, whole } => (
                "IIIF",
                self.iiif_file(web, service, whole.as_deref(), THUMBNAIL_SIZE)
                    .await?,
            ),
        };
        let via = if is_relayed {
            ", through the relay"
        } else {
            ""
        };
        Ok(format!(
            "{kind} at {}{via}",
            site_name(source.server()).unwrap_or_default()
        ))
    }

    fn item(&self, record: &Record) -> Option<Item> {
        Item::of(record, self.site.as_ref().is_some_and(Site::is_contentdm))
    }

    fn root(&self, record: &Record, item: &Item) -> Option<String> {
        let named = || {
            split_identifier(record.identifier())
                .0
                .and_then(site_name)
                .map(|host| format!("https://{host}"))
        };
        self.home
            .clone()
            .filter(|_| item.named_by_contentdm)
            .or_else(|| item.linked_root.clone())
            .or_else(named)
    }

    fn source(&self, record: &Record, item: &Item) -> Result<ImageSource, ImageError> {
        let site = self.root(record, item).ok_or(ImageError::NotNamed)?;
        Ok(ImageSource::Contentdm {
            site,
            alias: item.alias.clone(),
            pointer: item.pointer,
        })
    }

    fn server(&self, root: &str) -> Rc<Server> {
        let create = || {
            let site = self.site.as_ref().filter(|site| site.root == root);
            let api = site.and_then(|site| match &site.route {
                Route::Api(endpoint) => Some(Api {
                    endpoint: Some(endpoint.clone()),
                    twin: site.twin.clone(),
                    was_failing: false,
                }),
                Route::Oai(_) => None,
            });
            Rc::new(Server::new(
                root,
                self.options.relay.clone(),
                self.options.image_endpoint.clone(),
                api,
                site.map(|_| self.listings.clone()),
            ))
        };
        self.servers
            .borrow_mut()
            .entry(root.to_owned())
            .or_insert_with(create)
            .clone()
    }

    /// The address for an `<img>`. A site whose records needed the relay has no https, so its http
    /// thumbnails go through the relay too.
    fn for_img(&self, url: &str, page_is_https: bool) -> String {
        let direct = fetchable(url, page_is_https);
        let relay = self
            .site
            .as_ref()
            .and_then(|site| site.endpoint().relay.as_ref());
        relay
            .filter(|_| direct != url)
            .map_or(direct, |relay| relayed(relay, url))
    }
}

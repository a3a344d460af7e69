//! The interface through which a source gives its records' pictures.

use async_trait::async_trait;
use vitrine_record::{Identity, ImageSource, Record};

use super::{Access, Image, ImageError, Images, Part};
use crate::endpoint::fetchable;
use crate::web::Web;

/// Finds and fetches pictures. [`Images`] does so for those that are on the web.
#[async_trait(?Send)]
pub trait Pictures<W: Web> {
    /// Every picture of the record in order. Never empty: a record with none has one part that says why.
    async fn parts(&self, web: &W, record: &Record, limit: u32) -> Vec<Part>;

    /// Whether everyone may see the record, or the part of it that has this identity.
    async fn access(&self, web: &W, record: &Record, part: &Identity) -> Access;

    /// Whether the record itself says that not everyone may, so that no server need be asked.
    fn is_said_to_be_restricted(&self, record: &Record, part: &Identity) -> bool;

    /// [`Self::access`] for a picture whose record is not at hand.
    async fn image_access(&self, web: &W, image: &ImageSource) -> Access;

    /// Whether the picture's server answers at all. It is asked when that is in doubt, so whatever
    /// was found not to work there is tried afresh next time.
    async fn answers(&self, web: &W, image: &ImageSource) -> bool;

    /// The record's parts as far as they are known without sending a request, which may be none.
    fn known_parts(&self, record: &Record, limit: u32) -> Vec<Part>;

    /// Whether it has pages, if that can be told with no request for this record alone.
    async fn has_pages(&self, web: &W, record: &Record) -> Option<bool>;

    /// The width and height of the largest copy on offer, if that can be told at little cost.
    async fn size(&self, web: &W, image: &ImageSource) -> Option<(u32, u32)>;

    /// The whole picture, never enlarged. A server that can reduce it is asked for `limit` pixels at most.
    async fn fetch(
        &self,
        web: &W,
        image: &ImageSource,
        limit: u32,
    ) -> Result<Image<W::Blob>, ImageError>;

    /// An address for an `<img>` that stands for the whole record.
    fn record_thumbnail(&self, web: &W, record: &Record) -> Option<String>;

    /// An address for an `<img>` that shows one picture.
    fn image_thumbnail(&self, web: &W, image: &ImageSource) -> String;
}

#[async_trait(?Send)]
impl<W: Web> Pictures<W> for Images {
    async fn parts(&self, web: &W, record: &Record, limit: u32) -> Vec<Part> {
        Images::parts(self, web, record, limit).await
    }

    async fn access(&self, web: &W, record: &Record, part: &Identity) -> Access {
        Images::access(self, web, record, part).await
    }

    fn is_said_to_be_restricted(&self, record: &Record, _: &Identity) -> bool {
        super::stated_access::is_restricted(record)
    }

    async fn image_access(&self, web: &W, image: &ImageSource) -> Access {
        match image {
            ImageSource::Contentdm {
                site,
                alias,
                pointer,
            } => self.server(site).access(web, alias, *pointer, true).await,
            _ => Access::Open,
        }
    }

    async fn answers(&self, web: &W, image: &ImageSource) -> bool {
        let url = image.server();
        self.server(url).forget_failures().await;
        // With a relay, the site may be one that the page could never reach by itself.
        self.options.relay.is_some() || web.answers(&fetchable(url, web.is_https())).await
    }

    fn known_parts(&self, record: &Record, limit: u32) -> Vec<Part> {
        Images::known_parts(self, record, limit)
    }

    async fn has_pages(&self, web: &W, record: &Record) -> Option<bool> {
        Images::has_pages(self, web, record).await
    }

    async fn size(&self, web: &W, image: &ImageSource) -> Option<(u32, u32)> {
        Images::size(self, web, image).await
    }

    async fn fetch(
        &self,
        web: &W,
        image: &ImageSource,
        limit: u32,
    ) -> Result<Image<W::Blob>, ImageError> {
        Images::fetch(self, web, image, limit).await
    }

    fn record_thumbnail(&self, web: &W, record: &Record) -> Option<String> {
        self.thumbnail(record, web.is_https())
    }

    fn image_thumbnail(&self, web: &W, image: &ImageSource) -> String {
        self.source_thumbnail(image, web.is_https())
    }
}

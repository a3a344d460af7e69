//! The pictures that a record links to: files, IIIF images and manifests.

use serde_json::Value;
use vitrine_record::{ImageSource, Record};

use super::download::download;
use super::file_kind::FileKind;
use super::files::{File, Offer, offer};
use super::naming::identities;
use super::sniff::{Content, sniff};
use super::{Image, ImageError, Images, Page, Part, Suspicion};
use crate::endpoint::{RetryPolicy, fetchable, relayed};
use crate::iiif::{self, Canvas, ImageService, NoPicture, canvases, text_in};
use crate::web::Web;

impl Images {
    pub(super) async fn linked_parts(
        &self,
        web: &impl Web,
        record: &Record,
        limit: u32,
    ) -> Vec<Part> {
        let manifest = match self.named_parts(record, limit) {
            Ok(parts) => return parts,
            Err(manifest) => self.json(web, manifest).await,
        };
        let manifest = manifest.as_ref().map_err(ImageError::clone);
        match manifest.and_then(|manifest| canvases(manifest).ok_or(ImageError::ErrorPage)) {
            Ok(canvases) if !canvases.is_empty() => canvas_parts(record, canvases),
            Ok(_) => parts(record, vec![("", String::new(), Err(ImageError::NotNamed))]),
            Err(error) => parts(record, vec![("", String::new(), Err(error))]),
        }
    }

    /// The parts that the record itself names, or else the address of the manifest that does.
    pub(super) fn named_parts<'a>(
        &self,
        record: &'a Record,
        limit: u32,
    ) -> Result<Vec<Part>, &'a str> {
        let by_template = self.by_template(record, None, limit);
        let one = |url, source| parts(record, vec![(url, String::new(), source)]);
        let mut parts = match offer(record) {
            Offer::Files(files) => parts(
                record,
                files
                    .iter()
                    .map(|file| (file.url.as_str(), String::new(), file.source()))
                    .collect(),
            ),
            Offer::Manifest(url) if by_template.is_none() => return Err(url),
            Offer::Thumbnail(url) if self.options.accepts_thumbnails => {
                one(&url, File::at(&url).source())
            }
            Offer::Thumbnail(url) => one(&url, Err(ImageError::OnlyThumbnail)),
            Offer::Manifest(_) | Offer::Nothing => one("", Err(ImageError::NotNamed)),
        };
        // The picture stays the same picture when a template is set or removed.
        if let Some(source) = by_template {
            parts = vec![Part {
                page: None,
                source,
                ..parts.swap_remove(0)
            }];
        }
        Ok(parts)
    }

    /// The file, and whether it took the relay to get it.
    pub(super) async fn file<W: Web>(
        &self,
        web: &W,
        url: &str,
    ) -> Result<(Image<W::Blob>, bool), ImageError> {
        match (
            download(web, &fetchable(url, web.is_https()), false).await,
            &self.options.relay,
        ) {
            (Err(ImageError::Unreadable), Some(relay)) => {
                Ok((download(web, &relayed(relay, url), true).await?, true))
            }
            (image, _) => Ok((image?, false)),
        }
    }

    /// Reads only the start of the file.
    pub(super) async fn file_size(&self, web: &impl Web, url: &str) -> Option<(u32, u32)> {
        let head = match (
            web.head(&fetchable(url, web.is_https())).await,
            &self.options.relay,
        ) {
            (None, Some(relay)) => web.head(&relayed(relay, url)).await,
            (head, _) => head,
        };
        match sniff(&head?) {
            Content::Picture(size) => size,
            _ => None,
        }
    }

    pub(super) async fn iiif_file<W: Web>(
        &self,
        web: &W,
        service: &str,
        whole: Option<&str>,
        limit: u32,
    ) -> Result<(Image<W::Blob>, bool), ImageError> {
        let described = self.image_service(web, service).await;
        let scaled = async {
            let (request, promised) = described
                .as_ref()
                .map_err(ImageError::clone)?
                .request(limit);
            let (image, is_relayed) = self.file(web, &format!("{service}{request}")).await?;
            Ok::<_, ImageError>((image.promised_as(promised), is_relayed))
        };
        let (mut image, is_relayed) = match (scaled.await, whole) {
            (Err(_), Some(whole)) => {
                let (image, is_relayed) = self.file(web, whole).await?;
                match &described {
                    Ok(service) => (image.promised_as(service.request(limit).1), is_relayed),
                    Err(_) => (image, is_relayed),
                }
            }
            (image, _) => image?,
        };
        if described.is_ok_and(|service| service.is_guarded) {
            image.suspicion = Some(Suspicion::Guarded);
        }
        Ok((image, is_relayed))
    }

    pub(super) async fn image_service(
        &self,
        web: &impl Web,
        service: &str,
    ) -> Result<ImageService, ImageError> {
        ImageService::read(&self.json(web, &format!("{service}/info.json")).await?)
            .ok_or(ImageError::ErrorPage)
    }

    async fn json(&self, web: &impl Web, url: &str) -> Result<Value, ImageError> {
        Ok(iiif::fetch(web, url, self.options.relay.as_deref(), RetryPolicy::PROBE).await?)
    }
}

fn canvas_parts(record: &Record, canvases: Vec<Canvas>) -> Vec<Part> {
    parts(
        record,
        canvases
            .iter()
            .map(|canvas| {
                (
                    canvas.id.as_str(),
                    text_in(&canvas.whole["label"], &[]),
                    canvas.source.clone().map_err(ImageError::from),
                )
            })
            .collect(),
    )
}

impl From<NoPicture> for ImageError {
    fn from(reason: NoPicture) -> Self {
        match reason {
            NoPicture::OnlyAPart => Self::OnlyAPart,
            NoPicture::NotNamed => Self::NotNamed,
            NoPicture::OtherKind => Self::NotAnImage(FileKind::Other),
        }
    }
}

/// Each picture is given by its address, its title and its source.
fn parts(
    record: &Record,
    pictures: Vec<(&str, String, Result<ImageSource, ImageError>)>,
) -> Vec<Part> {
    let identities = identities(
        record,
        &Vec::from_iter(pictures.iter().map(|(url, ..)| *url)),
    );
    let has_pages = pictures.len() > 1;
    let part = |(number, (identity, (_, title, source)))| Part {
        identity,
        page: has_pages.then_some(Page { number, title }),
        source,
        may_have_pages: false,
    };
    (1..)
        .zip(identities.into_iter().zip(pictures))
        .map(part)
        .collect()
}

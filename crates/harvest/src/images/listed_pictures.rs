//! The pictures of records that list them: from the user's folder, or else from the web.

use std::rc::Rc;

use async_trait::async_trait;
use vitrine_record::field::{ACCESS, OPEN};
use vitrine_record::{Identity, ImageSource, Item, ListedPicture, Record};

use super::download::checked;
use super::file_kind::FileKind;
use super::sniff::non_image_by_extension;
use super::{Access, Folder, Image, ImageError, Images, Page, Part, Pictures};
use crate::web::Web;

pub struct ListedPictures<B> {
    images: Images,
    folder: Option<Rc<Folder<B>>>,
}

impl<B> ListedPictures<B> {
    /// A record that lists no pictures is left to `images`.
    pub fn new(images: Images, folder: Option<Rc<Folder<B>>>) -> Self {
        Self { images, folder }
    }

    fn listed_parts(&self, record: &Record, limit: u32) -> impl Iterator<Item = Part> {
        (1..)
            .zip(record.listed_pictures())
            .map(move |(number, picture)| Part {
                identity: picture.identity(),
                source: self.source(record, &picture, limit),
                page: picture.page.map(|title| Page { number, title }),
                may_have_pages: false,
            })
    }

    fn source(
        &self,
        record: &Record,
        picture: &ListedPicture,
        limit: u32,
    ) -> Result<ImageSource, ImageError> {
        if let Some(ending) = &picture.other_kind {
            return Err(ImageError::NotAnImage(match ending.as_str() {
                "cpd" => FileKind::Compound,
                ending => non_image_by_extension(ending).unwrap_or(FileKind::Other),
            }));
        }
        if picture.is_only_a_part {
            return Err(ImageError::OnlyAPart);
        }
        let mut lack = None;
        for name in &picture.files {
            let found = self
                .folder
                .as_ref()
                .map(|folder| folder.find(name, picture.has_namesakes));
            match found.unwrap_or(Err(ImageError::NoFolder)) {
                Err(error @ (ImageError::NoFolder | ImageError::NotInFolder(_))) => {
                    _ = lack.get_or_insert(error)
                }
                found => return found,
            }
        }
        let item = picture.pointer.and_then(|pointer| {
            Some(Item {
                pointer,
                ..self.images.item(record)?
            })
        });
        // The library's template for its repository's addresses says nothing of a sheet that names its pictures.
        let by_template = || self.images.by_template(record, item.as_ref(), limit);
        match (&picture.source, &item, lack) {
            (Some(source), ..) => Ok(source.clone()),
            (None, Some(item), _) => {
                by_template().unwrap_or_else(|| self.images.source(record, item))
            }
            (None, None, Some(lack)) => Err(lack),
            (None, None, None) => by_template()
                .filter(Result::is_ok)
                .unwrap_or(Err(ImageError::NotListed)),
        }
    }

    fn file(&self, path: &str, size: u64) -> Result<&B, ImageError> {
        let folder = self.folder.as_ref().ok_or(ImageError::NoFolder)?;
        folder
            .file(path, size)
            .ok_or_else(|| ImageError::NotInFolder(path.to_owned()))
    }
}

#[async_trait(?Send)]
impl<W: Web<Blob: Clone>> Pictures<W> for ListedPictures<W::Blob> {
    async fn parts(&self, web: &W, record: &Record, limit: u32) -> Vec<Part> {
        let parts = Pictures::<W>::known_parts(self, record, limit);
        if parts.is_empty() {
            self.images.parts(web, record, limit).await
        } else {
            parts
        }
    }

    async fn access(&self, web: &W, record: &Record, part: &Identity) -> Access {
        let stated = record.first(&[ACCESS]);
        if Pictures::<W>::is_said_to_be_restricted(self, record, part) {
            return Access::Restricted;
        }
        match self.images.access(web, record, part).await {
            Access::NotStated if stated == Some(OPEN) => Access::Open,
            access => access,
        }
    }

    fn is_said_to_be_restricted(&self, record: &Record, part: &Identity) -> bool {
        super::stated_access::is_restricted(record) || record.restricts_picture(&part.key)
    }

    async fn image_access(&self, web: &W, image: &ImageSource) -> Access {
        self.images.image_access(web, image).await
    }

    async fn answers(&self, web: &W, image: &ImageSource) -> bool {
        matches!(image, ImageSource::File { .. }) || self.images.answers(web, image).await
    }

    fn known_parts(&self, record: &Record, limit: u32) -> Vec<Part> {
        let parts = Vec::from_iter(self.listed_parts(record, limit));
        match record.fault() {
            Some(fault) if parts.is_empty() => vec![Part {
                identity: Identity::of(record),
                page: None,
                source: Err(ImageError::Unusable(fault.to_owned())),
                may_have_pages: true,
            }],
            _ => parts,
        }
    }

    async fn has_pages(&self, web: &W, record: &Record) -> Option<bool> {
        let first = record.listed_pictures().next();
        match first {
            Some(first) => Some(first.page.is_some()),
            None => self.images.has_pages(web, record).await,
        }
    }

    async fn size(&self, web: &W, image: &ImageSource) -> Option<(u32, u32)> {
        match image {
            ImageSource::File { .. } => self.fetch(web, image, 0).await.ok()?.size,
            _ => self.images.size(web, image).await,
        }
    }

    async fn fetch(
        &self,
        web: &W,
        image: &ImageSource,
        limit: u32,
    ) -> Result<Image<W::Blob>, ImageError> {
        let ImageSource::File { path, size } = image else {
            return self.images.fetch(web, image, limit).await;
        };
        let blob = self.file(path, *size)?;
        if *size > crate::MAX_IMAGE_BYTES as u64 {
            return Err(ImageError::TooLarge);
        }
        let head = web
            .start_of(blob)
            .await
            .ok_or_else(|| ImageError::NotInFolder(path.clone()))?;
        checked(&head, blob.clone()).map_err(|error| match error {
            ImageError::NotAnImage(_) => error,
            _ => ImageError::Unusable(format!(
                "“{path}” is empty or damaged. Check it in a picture viewer, and replace it."
            )),
        })
    }

    fn record_thumbnail(&self, web: &W, record: &Record) -> Option<String> {
        match self
            .listed_parts(record, 320)
            .find_map(|part| part.source.ok())
        {
            Some(ImageSource::Iiif { .. })
                if let Some(given) = record.first(&["iiif:thumbnail"]) =>
            {
                Some(self.image_thumbnail(web, &ImageSource::Url(given.to_owned())))
            }
            Some(source) => Some(self.image_thumbnail(web, &source)),
            None if record.listed_pictures().next().is_some() => None,
            None => self.images.record_thumbnail(web, record),
        }
    }

    fn image_thumbnail(&self, web: &W, image: &ImageSource) -> String {
        match image {
            ImageSource::Iiif {
                whole: Some(whole), ..
            } => self
                .images
                .image_thumbnail(web, &ImageSource::Url(whole.clone())),
            _ => self.images.image_thumbnail(web, image),
        }
    }
}

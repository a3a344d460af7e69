//! Where the open list is from. A new kind of source gets a variant here, and a module in the harvest crate.

use std::rc::Rc;

use serde::{Deserialize, Serialize};
use vitrine_harvest::{Collection, ImageOptions, SavedFiles, Site, Source, read_saved};
use vitrine_publish::Settings;

use crate::platform::Platform;

const SAMPLES: &str = include_str!("../../../../site/samples.xml");

/// It is stored, so that a reload opens the same list.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Origin {
    Repository {
        site: Box<Site>,
        collection: Collection,
    },
    /// `copy` says which of two cached copies holds the records, so that opening files can be undone.
    Files {
        title: String,
        copy: bool,
    },
    Samples,
}

impl Origin {
    pub(crate) fn title(&self) -> &str {
        match self {
            Self::Repository { collection, .. } => &collection.title,
            Self::Files { title, .. } => title,
            Self::Samples => "Sample records",
        }
    }

    /// The collection whose rules apply. Where it is empty, each record follows its own collection's.
    pub(crate) fn alias(&self) -> &str {
        match self {
            Self::Repository { collection, .. } => &collection.alias,
            Self::Files { .. } | Self::Samples => "",
        }
    }

    /// Whether its source can be asked again for what has changed.
    pub(crate) fn can_refresh(&self) -> bool {
        match self {
            Self::Repository { .. } => true,
            Self::Files { .. } | Self::Samples => false,
        }
    }

    /// The repository that the list is from.
    pub(crate) fn site(&self) -> Option<&Site> {
        match self {
            Self::Repository { site, .. } => Some(site),
            Self::Files { .. } | Self::Samples => None,
        }
    }

    pub(super) fn source<P: Platform>(
        &self,
        platform: &P,
        settings: &Settings,
    ) -> Rc<dyn Source<P>> {
        match self {
            Self::Repository { site, collection } => {
                site.source(&collection.alias, prefix(site, settings))
            }
            Self::Files { .. } => Rc::new(SavedFiles::new(None, &settings.repository.url)),
            Self::Samples => {
                let folder = platform
                    .resolve("samples")
                    .unwrap_or_default()
                    .replace('&', "&amp;");
                let file = (
                    String::new(),
                    SAMPLES.replace("{samples}", &folder).into_bytes(),
                );
                Rc::new(SavedFiles::new(Some(read_saved(vec![file], platform)), ""))
            }
        }
    }

    /// The name under which its records are cached, if they are. These names are stored and cannot change.
    pub(super) fn cache_name(&self, settings: &Settings) -> Option<String> {
        match self {
            Self::Repository { site, collection } => {
                Some(site.cache_name(&collection.alias, prefix(site, settings)))
            }
            Self::Files { copy, .. } => Some(format!("files\n{}", u8::from(*copy))),
            Self::Samples => None,
        }
    }

    /// The library's own image settings say nothing of the samples.
    pub(super) fn image_options(&self, of_library: ImageOptions) -> ImageOptions {
        match self {
            Self::Samples => ImageOptions::default(),
            Self::Repository { .. } | Self::Files { .. } => of_library,
        }
    }
}

fn prefix<'a>(site: &'a Site, settings: &'a Settings) -> &'a str {
    site.prefix(settings.repository.metadata_prefix.as_deref())
}

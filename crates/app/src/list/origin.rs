//! Where the open list is from. A new kind of source gets a variant here, and a module in the harvest crate.

use serde::{Deserialize, Serialize};
use vitrine_harvest::{Collection, ImageOptions, Site, Table, site_name};
use vitrine_publish::Settings;

use super::looks::Looks;
use crate::base::given_names;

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
        /// The site and the set of the first record.
        #[serde(default)]
        collection: String,
    },
    /// A spreadsheet or an export. Its rows are kept as they were read, and made into records on each load.
    Table(Box<OpenTable>),
    Iiif {
        title: String,
        address: String,
    },
    IiifFiles {
        title: String,
        /// Where the first of them says that it is.
        address: String,
        copy: bool,
    },
    Samples,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct OpenTable {
    pub(crate) title: String,
    pub(crate) copy: bool,
    pub(crate) table: Table,
    /// The sheet that it was taken for, and others that it is just as like.
    pub(super) id: String,
    pub(super) twins: Vec<String>,
    pub(super) looks: Looks,
    /// The id of the sheet that its file gives when nothing is chosen. The choice of another reading is kept under
    /// that.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(super) as_guessed: String,
    /// An earlier release kept these two here, and gave the sheet no id.
    pub(super) name: String,
    pub(super) is_whole: bool,
}

impl Origin {
    pub(crate) fn title(&self) -> &str {
        match self {
            Self::Repository { collection, .. } => &collection.title,
            Self::Files { title, .. }
            | Self::Iiif { title, .. }
            | Self::IiifFiles { title, .. } => title,
            Self::Table(open) => &open.title,
            Self::Samples => given_names::SAMPLES,
        }
    }

    /// A name that would do for an album of it.
    pub(crate) fn album_name(&self) -> Option<String> {
        let name = match self {
            Self::Repository { collection, .. } if collection.alias.is_empty() => "",
            Self::Files { .. } | Self::Samples => "",
            Self::Table(open) => open.title.rsplit_once('.').map_or("", |(stem, _)| stem),
            _ => self.title(),
        };
        Some(name.to_owned()).filter(|name| !name.is_empty())
    }

    /// The collection whose rules apply. Where it is empty, each record follows its own collection's.
    pub(crate) fn alias(&self) -> &str {
        match self {
            Self::Repository { collection, .. } => &collection.alias,
            Self::Iiif { address, .. } => address,
            _ => "",
        }
    }

    /// Whether its source can be asked again for what has changed.
    pub(crate) fn can_refresh(&self) -> bool {
        matches!(
            self,
            Self::Repository { .. } | Self::Iiif { .. } | Self::IiifFiles { .. }
        )
    }

    /// The repository that the list is from.
    pub(crate) fn site(&self) -> Option<&Site> {
        match self {
            Self::Repository { site, .. } => Some(site),
            _ => None,
        }
    }

    pub(crate) fn table(&self) -> Option<&OpenTable> {
        match self {
            Self::Table(open) => Some(open),
            _ => None,
        }
    }

    /// Which of the two places for files' contents it takes up.
    pub(super) fn copy(&self) -> Option<bool> {
        match self {
            Self::Files { copy, .. } | Self::IiifFiles { copy, .. } => Some(*copy),
            _ => self.table().map(|open| open.copy),
        }
    }

    /// Its columns, if it has any. The labels of IIIF manifests go by their server's name.
    pub(crate) fn layout(&self) -> Option<Vec<String>> {
        self.table()
            .map(|open| open.table.fields())
            .or_else(|| Some(vec![self.iiif_server()?]))
    }

    pub(super) fn iiif_server(&self) -> Option<String> {
        match self {
            Self::Iiif { address, .. } | Self::IiifFiles { address, .. } => {
                Some(site_name(address).unwrap_or_default())
            }
            _ => None,
        }
    }

    /// What its collection's choices and ticks are kept under. These keys are stored and cannot change.
    pub(crate) fn key(&self) -> String {
        match self {
            Self::Repository { site, collection } => {
                format!(
                    "{}/{}",
                    site.host_names().first().map_or("", String::as_str),
                    collection.alias
                )
            }
            Self::Files { collection, .. } => format!("saved:{collection}"),
            Self::Table(open) => vitrine_publish::decided::sheet_key(&open.id),
            Self::Iiif { address, .. } | Self::IiifFiles { address, .. } => {
                format!("iiif:{address}")
            }
            Self::Samples => "samples".into(),
        }
    }

    /// The name under which its records are cached, if they are. These names are stored and cannot change.
    pub(super) fn cache_name(&self, settings: &Settings) -> Option<String> {
        match self {
            Self::Repository { site, collection } => {
                Some(site.cache_name(&collection.alias, prefix(site, settings)))
            }
            Self::Files { copy, .. } => Some(format!("files\n{}", u8::from(*copy))),
            Self::Iiif { address, .. } => Some(format!("IIIF at {address}\n{}", settings.language)),
            Self::IiifFiles { copy, .. } => Some(format!("IIIF in files\n{}", u8::from(*copy))),
            Self::Table(_) | Self::Samples => None,
        }
    }

    /// The library's own image settings say nothing of the samples.
    pub(super) fn image_options(&self, of_library: ImageOptions) -> ImageOptions {
        match self {
            Self::Samples => ImageOptions::default(),
            _ => of_library,
        }
    }
}

pub(super) fn prefix<'a>(site: &'a Site, settings: &'a Settings) -> &'a str {
    site.prefix(settings.repository.metadata_prefix.as_deref())
}

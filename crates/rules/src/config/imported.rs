//! What an import of config.php gives.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Rules;

/// The settings found in a config.php. What the file does not set is `None`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Imported {
    pub rules: Rules,
    /// `OAI_URL`, or else `CDM_URL`.
    pub repository_url: Option<String>,
    pub metadata_prefix: Option<String>,
    /// Takes `CISOROOT=/alias&CISOPTR=n`, as `thumbnail_url` does.
    pub image_url: Option<String>,
    pub thumbnail_url: Option<String>,
    pub max_width: Option<u32>,
    pub max_height: Option<u32>,
    /// `DMSCALE`, in percent.
    pub scale: Option<u32>,
    /// The pointer of each collection's cover picture, by alias.
    pub covers: BTreeMap<String, u64>,
    /// The keys, which go to the key store and never into the settings.
    pub secrets: Secrets,
    /// What became of each setting, in the order of the file. No remark holds a secret.
    pub report: Vec<Remark>,
}

/// The credentials that were neither empty nor placeholders.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Secrets {
    pub api_key: Option<Secret>,
    pub api_secret: Option<Secret>,
    /// A token from before OAuth.
    pub token: Option<Secret>,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Secret(pub(super) String);

impl Secret {
    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Secret(..)")
    }
}

/// One entry of the import report.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Remark {
    pub outcome: Outcome,
    /// The line of the file, from 1.
    pub line: usize,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Outcome {
    NotUnderstood,
    Differs,
    Imported,
}

impl Outcome {
    pub const ALL: [Self; 3] = [Self::NotUnderstood, Self::Differs, Self::Imported];

    pub fn heading(self) -> &'static str {
        match self {
            Self::NotUnderstood => "Not understood",
            Self::Differs => "Behaves differently",
            Self::Imported => "Imported",
        }
    }
}

/// Why nothing at all was imported.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ImportError {
    #[error(
        "This file is larger than 1 MB, far more than a config.php. Check that you chose the right file."
    )]
    TooLarge,
    #[error(
        "This file has none of CONTENTdm2Flickr's settings. Choose the config.php from that tool's folder."
    )]
    NoSettings,
    #[error(
        "The {what} that starts on line {line} never ends, so nothing was imported. Check that the file is whole, and close it there."
    )]
    Unclosed { what: &'static str, line: usize },
    #[error(
        "The brackets on line {line} are nested more than 32 deep, so nothing was imported. Check that you chose the right file."
    )]
    TooDeep { line: usize },
    #[error(
        "Line {line} closes a bracket that was never opened, so nothing was imported. Check the brackets there."
    )]
    StrayBracket { line: usize },
    #[error(
        "By line {line} the settings have grown far larger than a config.php needs, so nothing was imported. Check that you chose the right file."
    )]
    TooComplex { line: usize },
}

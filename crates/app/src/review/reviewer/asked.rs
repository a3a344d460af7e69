//! What a review is asked for, and what it is about.

use vitrine_flickr::{PhotoId, Visibility};
use vitrine_publish::Purpose;

#[derive(Clone)]
pub(crate) struct Asked {
    pub(crate) purpose: Purpose,
    /// It stands in for the one that is chosen for the collection.
    pub(crate) visibility: Option<Visibility>,
    pub(crate) matching: Matching,
    pub(crate) subject: Subject,
}

/// What a review is about.
#[derive(Clone, PartialEq)]
pub(crate) enum Subject {
    /// The ticked records, or for an update the whole list.
    Records,
    /// The whole list's pictures that are marked as never to be published.
    Withheld,
    /// So many of the whole list's private photos.
    Next(usize),
    AllCollections,
    /// By its id.
    Batch(String),
    Photo(PhotoId),
}

impl Asked {
    pub(crate) fn to(purpose: Purpose) -> Self {
        Self {
            purpose,
            visibility: None,
            matching: Matching::ByText,
            subject: Subject::Records,
        }
    }

    pub(crate) fn to_show_to(visibility: Visibility) -> Self {
        Self {
            visibility: Some(visibility),
            ..Self::to(Purpose::Visibility)
        }
    }
}

/// How much a review does about earlier uploads.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Matching {
    ByText,
    ByPicturesToo,
    /// The same for the whole list, in a job that does nothing else.
    Alone,
}

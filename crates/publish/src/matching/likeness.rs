//! A photo that may show a record's picture, and how much speaks for that.

use vitrine_flickr::PhotoId;
use vitrine_picture::Closeness;

use super::Evidence;

#[derive(Debug, Clone)]
pub struct Likeness {
    pub photo: PhotoId,
    /// The record's address, number or title that the photo has, one of each kind.
    pub evidence: Vec<(Evidence, String)>,
    /// `None` unless the two pictures have been compared.
    pub closeness: Option<Closeness>,
    /// The kinds of that evidence which few others share.
    pub(super) strong: Vec<Evidence>,
    pub(super) doubts: Doubts,
}

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Doubts {
    /// The photo's title is only nearly a record's, or adds a word such as "detail".
    pub(super) is_title_near: bool,
    /// It has another number of the same series.
    pub(super) has_other_number: bool,
}

impl Likeness {
    pub(crate) fn of(photo: PhotoId) -> Self {
        Self {
            photo,
            evidence: Vec::new(),
            closeness: None,
            strong: Vec::new(),
            doubts: Doubts::default(),
        }
    }

    pub(crate) fn note(&mut self, evidence: Evidence, text: &str, is_strong: bool) {
        if self.evidence.iter().all(|(kind, _)| *kind != evidence) {
            self.evidence.push((evidence, text.to_owned()));
        }
        if is_strong && !self.strong.contains(&evidence) {
            self.strong.push(evidence);
        }
    }

    pub(crate) fn is_same_picture(&self) -> bool {
        self.closeness == Some(Closeness::Same)
    }

    /// Whether more speaks for it than a title, which another view of the same street may have too.
    pub(crate) fn fits(&self) -> bool {
        self.is_same_picture() || self.strong.iter().any(|kind| *kind != Evidence::Title)
    }

    /// Whether two independent kinds of evidence agree, and nothing in the photo speaks against them.
    pub(crate) fn is_convincing(&self) -> bool {
        self.kinds() > 1
            && !self.doubts.has_other_number
            && (self.is_same_picture() || !self.doubts.is_title_near)
            && self.closeness != Some(Closeness::Unclear)
    }

    /// The heavier is offered first.
    pub(crate) fn weight(&self) -> impl Ord + use<> {
        let is_alike = self.closeness == Some(Closeness::Alike);
        (
            self.is_same_picture(),
            self.kinds(),
            self.fits(),
            is_alike,
            self.evidence.len(),
        )
    }

    fn kinds(&self) -> usize {
        self.strong.len() + usize::from(self.is_same_picture())
    }
}

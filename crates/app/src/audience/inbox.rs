//! Which of the visitors' contributions are on show, and in what order.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::rc::Rc;

use vitrine_publish::decided::Kind;
use vitrine_sort::Arrange;

use super::News;
use super::finds::{Find, PhotoNews, searchable};
use crate::base::Cached;
use crate::command::Mark;
use crate::platform::Platform;

/// The ways to narrow the inbox. `None` stands for all.
pub(crate) const FILTERS: [Option<Mark>; 4] =
    [None, Some(Mark::New), Some(Mark::Useful), Some(Mark::Done)];

#[derive(Default)]
pub(super) struct Inbox {
    query: RefCell<String>,
    /// For the editions of the news and of the marks.
    found: Cached<(u32, u32), Rc<[Found; FILTERS.len()]>>,
}

/// What the search and one of the filters leave.
#[derive(Clone, Default)]
pub(crate) struct Found {
    /// Positions among the photos that have news.
    pub(crate) photos: Rc<Vec<usize>>,
    pub(crate) contributions: usize,
}

impl<P: Platform> News<P> {
    pub(crate) fn query(&self) -> String {
        self.inbox.query.borrow().clone()
    }

    pub(crate) fn search(&self, query: String) {
        self.inbox.query.replace(query);
        self.edition.update(|edition| edition + 1);
    }

    pub(crate) fn found(&self, filter: Option<Mark>) -> Found {
        let all = self.inbox.found.get(
            (self.edition(), self.decided.edition(&[Kind::Mark])),
            || {
                let (photos, marks, query) =
                    (self.photos(), self.marks(), searchable(&self.query()));
                let words = Vec::from_iter(query.split_whitespace());
                let matching = Vec::from_iter(
                    (0..photos.len()).filter(|at| words.is_empty() || photos[*at].has_all(&words)),
                );
                Rc::new(FILTERS.map(|filter| {
                    let counts = Vec::from_iter(
                        matching
                            .iter()
                            .map(|at| (*at, marks.filtered(&photos[*at], filter).count())),
                    );
                    Found {
                        photos: Rc::new(
                            counts
                                .iter()
                                .filter(|(_, count)| *count > 0)
                                .map(|(at, _)| *at)
                                .collect(),
                        ),
                        contributions: counts.iter().map(|(_, count)| count).sum(),
                    }
                }))
            },
        );
        all[FILTERS
            .iter()
            .position(|other| *other == filter)
            .unwrap_or(0)]
        .clone()
    }

    /// And then the latest first. The order stays while the user reads, so that nothing moves from under her hand.
    pub(super) fn put_unread_first(&self) {
        let marks = self.marks();
        let rank = |photo: &PhotoNews| {
            (
                marks.filtered(photo, Some(Mark::New)).next().is_none(),
                Reverse(photo.by_visitors().map(Find::time).max()),
            )
        };
        let mut ranked = Vec::from_iter(
            self.photos
                .take()
                .into_iter()
                .map(|photo| (rank(&photo), photo)),
        );
        ranked.arrange_by_key(|(rank, _)| *rank);
        self.photos
            .replace(ranked.into_iter().map(|(_, photo)| photo).collect());
        self.edition.update(|edition| edition + 1);
    }
}

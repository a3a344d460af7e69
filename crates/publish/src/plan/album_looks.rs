//! The description, the cover and the order that someone has chosen for a collection's album.

use std::collections::HashSet;

use vitrine_flickr::PhotoId;
use vitrine_flickr::calls::Album;
use vitrine_journal::Id;

use super::{PendingJob, Plan};
use crate::difference::{comparable_text, same_description};
use crate::ledger::{Line, Step};
use crate::reason::Task;

/// What has not been chosen is left as it is.
#[derive(Debug, Clone, Default)]
pub struct AlbumLooks {
    pub description: Option<String>,
    /// The identifier of a record.
    pub cover: Option<String>,
    /// A key for the order of the plan, if the album's photos are to be in it.
    pub order: Option<String>,
    /// See [`crate::BatchNote::album_looks`].
    pub given: HashSet<Id>,
    /// The album with its photos, if it exists.
    pub on_flickr: Option<(Album, Vec<PhotoId>)>,
}

/// Stands in the journal for a description, a cover or an order that a batch gave an album.
fn digest(kind: &str, value: &str) -> Id {
    Id::of_content([kind, &comparable_text(value)])
}

impl AlbumLooks {
    fn cover_digest(&self) -> Option<Id> {
        Some(digest("cover", self.cover.as_ref()?))
    }

    fn order_digest(&self, collection: &str) -> Option<Id> {
        Some(digest(
            &format!("order of {collection}"),
            self.order.as_ref()?,
        ))
    }
}

impl PendingJob {
    /// What may be a person's work on Flickr changes only if `overwrites`: a description that no batch gave, and a
    /// cover or an order that a batch did give, and that is no longer so.
    pub(super) fn add_album_looks(&mut self, plan: &Plan, overwrites: bool) {
        let (Some(album), looks) = (self.job.options.album.clone(), &plan.scope.album_looks) else {
            return;
        };
        let (existing, members) = looks
            .on_flickr
            .as_ref()
            .map_or((None, &[][..]), |(album, members)| {
                (Some(album), &members[..])
            });
        let (cover_digest, order_digest) =
            (looks.cover_digest(), looks.order_digest(&plan.scope.alias));
        let description_digest = digest("description", &self.job.options.album_description);
        self.album_looks = [Some(description_digest), cover_digest, order_digest]
            .into_iter()
            .flatten()
            .collect();
        let was_given =
            |digest: Option<Id>| digest.is_some_and(|digest| looks.given.contains(&digest));
        let is_member = HashSet::<_>::from_iter(members);
        let mut own = Vec::from_iter(self.job.lines.iter_mut().zip(&mut self.entries).filter_map(
            |(line, change)| {
                let entry = &mut change.as_mut()?.entry;
                let belongs = entry.id().is_some_and(|id| is_member.contains(id))
                    || entry.work.steps.contains(&Step::Album(album.clone()));
                belongs.then_some((line, entry))
            },
        ));
        let mut steps = Vec::new();
        let cover = own
            .iter()
            .position(|(_, entry)| Some(&entry.origin.item) == looks.cover.as_ref());
        let is_cover =
            |at: &usize| existing.is_some_and(|album| album.primary.as_ref() == own[*at].1.id());
        steps.extend(
            cover
                .filter(|at| !is_cover(at))
                .map(|at| (at, Step::Cover(album.clone()))),
        );
        if let Some(existing) = existing.filter(|_| !own.is_empty()) {
            let description = looks
                .description
                .clone()
                .filter(|text| !same_description(text, &existing.description));
            steps.extend(description.map(|text| (0, Step::Describe(album.clone(), text))));
            let wanted = Vec::from_iter(
                own.iter()
                    .filter_map(|(_, entry)| entry.id())
                    .filter(|id| is_member.contains(id)),
            );
            let is_own = HashSet::<_>::from_iter(wanted.iter().copied());
            if looks.order.is_some() && !members.iter().filter(|id| is_own.contains(id)).eq(wanted)
            {
                steps.extend((0..own.len()).map(|at| (at, Step::Order(existing.id.clone()))));
            }
        }
        for (at, step) in steps {
            let is_disputed = existing.is_some_and(|album| match step {
                Step::Cover(_) => was_given(cover_digest),
                Step::Order(_) => was_given(order_digest),
                _ => {
                    !album.description.trim().is_empty()
                        && !was_given(Some(digest("description", &album.description)))
                }
            });
            if is_disputed && !self.disputed_album_tasks.contains(&step.task()) {
                self.disputed_album_tasks.push(step.task());
            }
            if is_disputed && !overwrites {
                continue;
            }
            let (line, entry) = &mut own[at];
            if let Line::Present(marker) = **line {
                **line = Line::Change(marker);
            }
            self.album_tasks
                .extend((!self.album_tasks.contains(&step.task())).then(|| step.task()));
            entry.add_step(step);
        }
    }

    /// What it does to the album only with consent.
    pub fn disputed_album_tasks(&self) -> &[Task] {
        &self.disputed_album_tasks
    }

    /// What it does to the album itself.
    pub fn album_tasks(&self) -> &[Task] {
        &self.album_tasks
    }
}

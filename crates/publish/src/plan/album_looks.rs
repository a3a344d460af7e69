//! The description, the cover and the order that someone has chosen for a collection's album.

use std::collections::HashSet;

use vitrine_flickr::PhotoId;
use vitrine_flickr::calls::Album;

use super::{PendingJob, Plan};
use crate::difference::same_description;
use crate::ledger::{Line, Step};
use crate::reason::Task;

/// What has not been chosen is left as it is.
#[derive(Debug, Clone, Default)]
pub struct AlbumLooks {
    pub description: Option<String>,
    /// The identifier of a record.
    pub cover: Option<String>,
    /// Its photos are to be in the order of the plan.
    pub is_ordered: bool,
    /// The album with its photos, if it exists.
    pub on_flickr: Option<(Album, Vec<PhotoId>)>,
}

impl PendingJob {
    pub(super) fn add_album_looks(&mut self, plan: &Plan) {
        let (Some(album), looks) = (self.job.options.album.clone(), &plan.scope.album_looks) else {
            return;
        };
        let (existing, members) = looks
            .on_flickr
            .as_ref()
            .map_or((None, &[][..]), |(album, members)| {
                (Some(album), &members[..])
            });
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
            if looks.is_ordered && !members.iter().filter(|id| is_own.contains(id)).eq(wanted) {
                steps.extend((0..own.len()).map(|at| (at, Step::Order(existing.id.clone()))));
            }
        }
        for (at, step) in steps {
            let (line, entry) = &mut own[at];
            if let Line::Present(marker) = **line {
                **line = Line::Change(marker);
            }
            self.album_tasks
                .extend((!self.album_tasks.contains(&step.task())).then(|| step.task()));
            entry.add_step(step);
        }
    }

    /// What it does to the album itself.
    pub fn album_tasks(&self) -> &[Task] {
        &self.album_tasks
    }
}

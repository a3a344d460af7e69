//! Turns the records of a review into its pictures.

use std::collections::HashSet;
use std::rc::Rc;

use vitrine_flickr::Visibility;
use vitrine_harvest::{ImageError, Record};
use vitrine_publish::{Candidate, InventoryUnit, Mapper, Marker, Purpose};

use super::{Preparation, Reviewer};
use crate::base::{Failure, Slices};
use crate::platform::Platform;

/// The pictures of some records.
pub(super) struct FoundPictures {
    /// Those to plan for.
    pub(super) candidates: Vec<Candidate>,
    /// See [`vitrine_publish::Scope::pictures`].
    pub(super) pictures: HashSet<u64>,
    /// The marker of each, wanted or not; or of each record, if some may have pages that cannot be listed.
    /// `None` if the repository failed to say what some record's pictures are.
    pub(super) all: Option<(InventoryUnit, Vec<Marker>)>,
    /// See [`crate::review::proposal::Circumstances::later_pages`].
    pub(super) later_pages: usize,
}

impl<P: Platform> Reviewer<P> {
    pub(super) async fn find_pictures(
        &self,
        records: &[Record],
        purpose: Purpose,
        visibility: Visibility,
    ) -> Result<FoundPictures, Failure> {
        let (platform, settings) = (&self.context.platform, self.settings.get());
        let pictures = self.list.pictures().ok_or(Failure::StillOpening)?;
        // A takedown must reach even a record that a filter has come to leave out, so it ignores the user's rules.
        let mapper = if takes_down(purpose, visibility) {
            Rc::new(Mapper::without_filters())
        } else {
            self.mapping.mapper()
        };
        let (mut candidates, mut all, mut are_all_known) = (Vec::new(), Vec::new(), true);
        let (mut may_have_pages, mut later_pages) = (false, 0);
        let mut slices = Slices::new(platform);
        for (done, record) in records.iter().enumerate() {
            self.report_now_and_then(Preparation::Pictures {
                done,
                total: records.len(),
            });
            // An update needs the markers of left-out records too, or their photos would seem withdrawn.
            if purpose != Purpose::Update && mapper.rule_set(record).is_none() {
                continue;
            }
            for part in pictures
                .parts(platform, record, settings.size_limit())
                .await
            {
                are_all_known &= part
                    .source
                    .as_ref()
                    .err()
                    .is_none_or(ImageError::is_permanent);
                may_have_pages |= part.may_have_pages;
                all.push(Marker::of(&part.identity));
                let is_chosen = part
                    .page
                    .as_ref()
                    .is_none_or(|page| self.mapping.wants_page(record, page.number));
                later_pages += usize::from(!is_chosen && !self.choices.has_own_pages(record));
                // Hiding or deleting a record must reach every page that was ever published.
                if is_chosen || !purpose.sends_metadata() {
                    candidates.extend(mapper.candidate(record, part));
                }
            }
            slices.pause().await;
        }
        let pictures = all.iter().map(|marker| marker.item()).collect();
        let all = if may_have_pages {
            (
                InventoryUnit::Records,
                records.iter().map(Marker::of_record).collect(),
            )
        } else {
            (InventoryUnit::Pictures, all)
        };
        Ok(FoundPictures {
            candidates,
            pictures,
            all: are_all_known.then_some(all),
            later_pages,
        })
    }

    /// The markers of all of a sheet's pictures, ticked or not.
    pub(super) async fn all_rows(&self) -> HashSet<Marker> {
        let (mut markers, mut slices) = (HashSet::new(), Slices::new(&self.context.platform));
        let Some(pictures) = self.list.pictures().filter(|_| self.list.read().is_table()) else {
            return markers;
        };
        let records = self.list.read().records().to_vec();
        for record in records {
            markers.extend(
                pictures
                    .known_parts(&record, 0)
                    .iter()
                    .map(|part| Marker::of(&part.identity)),
            );
            slices.pause().await;
        }
        markers
    }
}

pub(super) fn takes_down(purpose: Purpose, visibility: Visibility) -> bool {
    purpose == Purpose::Delete
        || purpose == Purpose::Visibility && visibility == Visibility::Private
}

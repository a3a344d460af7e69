//! Turns the records of a review into its pictures.

use std::collections::HashSet;
use std::rc::Rc;

use vitrine_flickr::Visibility;
use vitrine_harvest::{ImageError, Part, Record};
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
    /// How many pages the filters leave out.
    pub(super) filtered_pages: usize,
}

impl<P: Platform> Reviewer<P> {
    pub(super) async fn find_pictures(
        &self,
        records: &[Record],
        purpose: Purpose,
        visibility: Visibility,
        only_withheld: bool,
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
        let (mut may_have_pages, mut later_pages, mut filtered_pages) = (false, 0, 0);
        let corrected = self.mapping.mapper();
        let mut slices = Slices::new(platform);
        for (done, record) in records.iter().enumerate() {
            self.report_now_and_then(Preparation::Pictures {
                done,
                total: records.len(),
            });
            // An update needs the markers of left-out records too, or their photos would seem withdrawn.
            let is_left_out = mapper.rule_set(record).is_none() && !self.mapping.filters_pages();
            if purpose != Purpose::Update && is_left_out
                || only_withheld && corrected.edits(record).is_none()
            {
                continue;
            }
            let parts = pictures
                .parts(platform, record, settings.size_limit())
                .await;
            let is_chosen = |part: &Part| {
                part.page
                    .as_ref()
                    .is_none_or(|page| self.mapping.wants_page(record, page.number))
            };
            // Hiding or deleting a record must reach every page that was ever published.
            let is_wanted = |part: &Part| {
                (is_chosen(part) || !purpose.sends_metadata())
                    && (!only_withheld
                        || corrected
                            .withholds(Marker::of(&part.identity), Marker::of_record(record)))
            };
            for part in &parts {
                are_all_known &= part
                    .source
                    .as_ref()
                    .err()
                    .is_none_or(ImageError::is_permanent);
                may_have_pages |= part.may_have_pages;
                all.push(Marker::of(&part.identity));
                later_pages += usize::from(!is_chosen(part) && !self.choices.has_own_pages(record));
            }
            let wanted_pages = parts
                .iter()
                .filter(|part| part.page.is_some() && is_wanted(part))
                .count();
            let own = mapper.candidates(record, parts, is_wanted);
            filtered_pages += if own.is_empty() {
                0
            } else {
                wanted_pages.saturating_sub(own.len())
            };
            candidates.extend(own);
            slices.pause().await;
        }
        self.mapping
            .withhold_pages_listed_alone(&mut candidates)
            .await;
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
            filtered_pages,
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

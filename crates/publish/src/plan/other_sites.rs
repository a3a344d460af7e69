//! A photo that was published from another site, and turns out to be a record of this one, as after a change of
//! platform. It gets the record's marker and link, and the record gets the corrections that were made to the old one.

use std::collections::{HashMap, HashSet};

use vitrine_flickr::calls::Photo;
use vitrine_flickr::{PhotoId, normalize_tag};
use vitrine_harvest::{Identity, is_web_address, site_name};
use vitrine_rules::PhotoField;

use super::{PendingJob, Plan, Planned, Scope, Standing};
use crate::decided::{Kind, RecordNote, record_key};
use crate::difference::same_description;
use crate::field::Edit;
use crate::ledger::{Entry, Step};
use crate::listed::{Anchor, anchors, item_link, linked_item, marker_of};
use crate::marker::SiteHash;
use crate::{Ledger, Marker};

/// The photos from other sites that are on offer for any item.
#[derive(Debug, Default)]
pub(super) struct OtherSites {
    photos: HashMap<PhotoId, Predecessor>,
    /// How many corrected records of those sites none of the photos is from.
    unreached: usize,
}

/// What is known of the record that a photo was published as.
#[derive(Debug)]
pub(super) struct Predecessor {
    marker: Marker,
    /// `None` if another browser published it.
    entry: Option<Entry>,
    /// Its key, if anything has been decided about it.
    corrected: Option<String>,
}

impl OtherSites {
    pub(super) fn new(items: &[Planned], scope: &Scope, ledger: &Ledger) -> Self {
        let on_offer = items.iter().flat_map(|item| {
            let namesake = item
                .listed
                .as_ref()
                .filter(|_| item.standing == Standing::FromAnotherHost);
            item.resemblance
                .offered
                .iter()
                .map(|(_, photo)| photo)
                .chain(namesake)
        });
        let marked = Vec::from_iter(on_offer.filter_map(|photo| Some((marker_of(photo)?, photo))));
        if marked.is_empty() {
            return Self::default();
        }
        let mut corrected = corrected_records(
            scope,
            &marked.iter().map(|(marker, _)| marker.site).collect(),
        );
        let predecessor = |(marker, photo): (Marker, &Photo)| {
            let entry = ledger
                .entry(marker)
                .filter(|entry| entry.id() == Some(&photo.id))
                .cloned();
            let corrected = record_markers(marker, entry.as_ref(), photo)
                .find_map(|marker| corrected.get(&marker))
                .cloned();
            (
                photo.id.clone(),
                Predecessor {
                    marker,
                    entry,
                    corrected,
                },
            )
        };
        let photos: HashMap<_, _> = marked.into_iter().map(predecessor).collect();
        let reached =
            HashSet::<_>::from_iter(photos.values().filter_map(|photo| photo.corrected.as_ref()));
        let present = HashSet::<_>::from_iter(items.iter().map(|item| item.candidate.parent));
        corrected.retain(|marker, key| !reached.contains(key) && !present.contains(marker));
        Self {
            photos,
            unreached: corrected.len(),
        }
    }

    pub(super) fn of(&self, photo: &PhotoId) -> Option<&Predecessor> {
        self.photos.get(photo)
    }
}

impl Plan {
    /// How many records of the sites that photos are on offer from have corrections that can follow no photo.
    pub fn corrections_left_behind(&self) -> usize {
        self.other_sites.unreached
    }
}

impl PendingJob {
    pub(super) fn take_over(
        &mut self,
        item: &Planned,
        mut entry: Entry,
        (listed, old): (&Photo, &Predecessor),
        scope: &Scope,
    ) {
        if let Some(known) = old.entry.clone() {
            (entry.upload, entry.facts, entry.decided) = (known.upload, known.facts, known.decided);
            entry.work.steps.extend(
                known
                    .work
                    .steps
                    .into_iter()
                    .filter(|step| !step.is_metadata()),
            );
        }
        entry.note_listed(listed);
        let relinked = with_new_link(listed, old, &item.candidate.credit.link);
        // With its number and its link unchanged, the item has not moved. Another route only calls its site otherwise.
        if relinked.is_some() || old.marker.item != entry.marker.item || entry.marker.is_row() {
            self.exchange_markers(&mut entry, old.marker);
        }
        if let Some(description) = relinked {
            if !same_description(&listed.description, &entry.facts.photo.description) {
                // What was edited on Flickr goes up again with the link, and is still not Vitrine's to overwrite.
                let foreign = entry.facts.foreign_fields();
                let own = PhotoField::ALL
                    .iter()
                    .filter(|field| **field != PhotoField::Description && !foreign.contains(field));
                entry.facts.own_fields = own.map(|field| field.key().to_owned()).collect();
                entry.facts.published_elsewhere = true;
            }
            entry.work.steps.push(Step::Edit(Edit::Text {
                title: None,
                description: Some(description),
            }));
            self.relinked += 1;
        }
        let (record, in_force) = (record_key(&item.candidate.record), &scope.in_force);
        if let Some(former) = old
            .corrected
            .as_ref()
            .filter(|former| !in_force.copied(former, &record, None).is_empty())
        {
            let note = RecordNote::of(&item.candidate.record, scope.sheet.as_deref());
            self.inherited
                .entry(record.clone())
                .or_insert((former.clone(), note));
            // They are not yet its own, and the run is not to take them for a correction that came after the review.
            entry.origin.corrections = None;
        }
        // Nothing tells which of the two is the later, so an update leaves the photo's text until someone chooses.
        if old
            .corrected
            .as_ref()
            .is_some_and(|former| in_force.corrections_disagree(former, &record))
        {
            (entry.facts.published_elsewhere, entry.facts.own_fields) = (true, Vec::new());
            self.corrected_twice.insert(record);
        }
        self.change(entry, Vec::new(), item.recorded.clone());
    }
}

/// A photo that was deleted before the move has left nothing to match, and must not come back unasked. The ledger
/// still has its title.
pub(super) fn recognise_takedowns(items: &mut [Planned], ledger: &Ledger) {
    let mut deleted = HashMap::<_, Vec<&Entry>>::new();
    for entry in ledger.entries().filter(|entry| entry.was_taken_down()) {
        deleted
            .entry(normalize_tag(&entry.facts.photo.title))
            .or_default()
            .push(entry);
    }
    for item in items
        .iter_mut()
        .filter(|item| !deleted.is_empty() && item.standing == Standing::New)
    {
        let own = item.candidate.marker;
        let is_its_predecessor = |entry: &Entry| {
            let (old, numbers) = (
                entry.marker,
                [&entry.origin.call_number, &item.entry.origin.call_number],
            );
            let is_from_elsewhere = !(old.is_row() && own.is_row())
                && (old.site != own.site || old.is_in("") != own.is_in(""));
            is_from_elsewhere
                && (numbers[0] == numbers[1] || numbers.iter().any(|number| number.is_empty()))
        };
        let namesakes = deleted.get(&normalize_tag(&item.candidate.mapped.photo.title));
        if namesakes.is_some_and(|entries| entries.iter().any(|entry| is_its_predecessor(entry))) {
            item.standing = Standing::DeletedOnFlickr;
        }
    }
}

/// The keys of these sites' records that have corrections or chosen pages, by their markers.
fn corrected_records(scope: &Scope, sites: &HashSet<SiteHash>) -> HashMap<Marker, String> {
    let keys = [Kind::Correction, Kind::Pages]
        .into_iter()
        .flat_map(|kind| scope.in_force.records_with(kind));
    let with_marker = |key: String| {
        // A row's site has a slash in it too.
        let mut splits = key
            .match_indices('/')
            .map(|(at, _)| (&key[..at], &key[at + 1..]));
        let (site, rest) = splits.find(|(site, _)| sites.contains(&SiteHash::of(site)))?;
        let marker = Marker::of(&Identity {
            site: site.to_owned(),
            key: rest.to_owned(),
        });
        scope.in_force.record_note(&key).map(|_| (marker, key))
    };
    keys.filter_map(with_marker).collect()
}

/// What the marker of the photo's record may be. A page's or a file's own is another, so the link is tried too.
fn record_markers(
    own: Marker,
    entry: Option<&Entry>,
    photo: &Photo,
) -> impl Iterator<Item = Marker> {
    let mut keys = Vec::from_iter(linked_item(&photo.description).map(|item| item.key));
    if let Some(Anchor { address, .. }) = item_link(&photo.description) {
        // Omeka's key is the last part of the item's address, and DSpace's the last two.
        keys.extend(
            address
                .rmatch_indices('/')
                .take(2)
                .map(|(at, _)| address[at + 1..].to_owned()),
        );
    }
    let known = entry.map(|entry| entry.origin.parent);
    known.into_iter().chain([own]).chain(
        keys.into_iter()
            .filter(move |_| known.is_none())
            .map(move |key| own.beside(&key)),
    )
}

/// The description with the link to the old record replaced, if it has one.
fn with_new_link(photo: &Photo, old: &Predecessor, link: &str) -> Option<String> {
    let recorded = old
        .entry
        .as_ref()
        .and_then(|entry| entry.origin.credit.as_ref())
        .map(|credit| &credit.link);
    // Staff may have added links of their own, so nothing is replaced on a guess.
    let is_to_old_item = |anchor: &Anchor| {
        let in_own_line = photo
            .description
            .split(anchor.markup)
            .next()
            .is_some_and(|before| before.ends_with("<b>Link</b>: "));
        in_own_line
            || linked_item(&anchor.address)
                .is_some_and(|item| Marker::of(&item).group == old.marker.group)
    };
    let is_to_old_site = |anchor: &Anchor| {
        anchor.address.trim_end_matches('/').matches('/').count() > 2
            && site_name(&anchor.address).is_some_and(|host| SiteHash::of(&host) == old.marker.site)
    };
    let only = |test: &dyn Fn(&Anchor) -> bool| {
        let mut found = anchors(&photo.description).filter(|anchor| test(anchor));
        found.next().filter(|_| found.next().is_none())
    };
    let anchor = match recorded {
        // Flickr changes the capitals of an address's escapes.
        Some(recorded) => {
            anchors(&photo.description).find(|anchor| anchor.address.eq_ignore_ascii_case(recorded))
        }
        None => only(&is_to_old_item).or_else(|| only(&is_to_old_site)),
    };
    let anchor = anchor.filter(|anchor| is_web_address(link) && anchor.address != link)?;
    let address = link
        .replace('&', "&amp;")
        .replace('"', "%22")
        .replace('<', "%3C")
        .replace('>', "%3E");
    let label = if anchor.shows_its_address() {
        &address
    } else {
        anchor.label
    };
    Some(
        photo
            .description
            .replace(anchor.markup, &format!("<a href=\"{address}\">{label}</a>")),
    )
}

//! Works out where one picture stands, from what the ledger remembers and what Flickr lists.

use std::collections::HashSet;

use vitrine_flickr::{Visibility, calls, normalize_tag};
use vitrine_harvest::{ImageError, ImageSource};
use vitrine_rules::{Licence, PhotoField, Problem, ProblemKind, Safety};

use super::{Planned, Scope, Standing, rows};
use crate::albums::KnownTitles;
use crate::decided::PhotoDecisions;
use crate::difference::{self, Comparison, Difference, OnFlickr};
use crate::field::as_photo;
use crate::hiding::{Hider, widens};
use crate::ledger::{Entry, Step, Upload};
use crate::listed::marker_of;
use crate::marker::SiteHash;
use crate::reason::Hold;
use crate::{Action, AlbumChoice, Candidate, Ledger, Marker, Part, Purpose, Survey, image_problem};

const ANOTHERS: &str = "A photo with this identifier and file name was published from another file, under another title. \
If that was from another sheet, give this one a name under Columns. If not, correct the title and the file one at a time.";

const ANOTHERS_ON_FLICKR: &str = "A photo with this identifier and file name is on Flickr under another title, as are most of these rows'. \
If those are from another sheet, give this one a name under Columns. If not, restore a backup from the browser that published them.";

pub(super) struct Planner<'a> {
    /// Rows whose markers seem to be another sheet's, by what is on Flickr.
    pub(super) anothers: &'a HashSet<Marker>,
    pub(super) scope: &'a Scope,
    pub(super) titles: &'a KnownTitles,
    /// The hashes of the scope's host names.
    pub(super) sites: &'a [SiteHash],
    pub(super) ledger: &'a Ledger,
    pub(super) survey: &'a Survey,
}

impl Planner<'_> {
    pub(super) fn plan(&self, mut candidate: Candidate) -> Planned {
        if candidate.may_have_pages && self.has_published_pages(candidate.marker) {
            candidate
                .mapped
                .problems
                .insert(0, image_problem(&ImageError::PagesUnknown));
            candidate.source = Err(ImageError::PagesUnknown);
        }
        let recorded = self.recorded_entry(candidate.marker);
        let doubt = match recorded {
            Some(entry) if rows::is_anothers(&candidate, entry) => Some(ANOTHERS),
            _ => self
                .anothers
                .contains(&candidate.marker)
                .then_some(ANOTHERS_ON_FLICKR),
        };
        let is_anothers = doubt.is_some();
        if let Some(doubt) = doubt {
            candidate
                .mapped
                .problems
                .insert(0, Problem::new(ProblemKind::BrokenRecord, doubt));
        }
        let mut entry = recorded
            .cloned()
            .unwrap_or_else(|| Entry::new(&candidate, &self.scope.alias));
        if let Some(decisions) = self
            .decisions(candidate.marker)
            .filter(|_| recorded.is_none())
        {
            entry.take_decisions(decisions);
        }
        // An undo or a takedown by id knows nothing of a colleague's photo but its marker.
        if entry.origin.collection.is_empty() && entry.origin.source.is_none() {
            entry.origin.collection.clone_from(&self.scope.alias);
        }
        let own_photo = self
            .reconcile(&mut entry, candidate.marker)
            .filter(|_| !is_anothers);
        let (standing, listed) = match own_photo {
            Some(photo) => (Standing::Published, Some(photo)),
            // An earlier upload of it must be found, so that it can be hidden.
            None if candidate.is_withheld() && !is_anothers && entry.doubt().is_none() => {
                self.match_unpublished(&candidate, &entry)
            }
            None if candidate.mapped.has_errors() => (Standing::HasErrors, None),
            None if entry.doubt().is_some() => (Standing::InDoubt, None),
            None => self.match_unpublished(&candidate, &entry),
        };
        // A photo made by a broken rule lacks something, which an update would then remove from Flickr.
        let needs_only_folder = matches!(
            candidate.source,
            Err(ImageError::NoFolder
                | ImageError::NotInFolder(_)
                | ImageError::InOtherFolder { .. })
        );
        let spoils_photo = |problem: &&Problem| match problem.kind {
            ProblemKind::NoImage => !needs_only_folder,
            kind => problem.is_error() || kind == ProblemKind::BrokenRule,
        };
        let fault = own_photo.and(candidate.mapped.problems.iter().find(spoils_photo));
        let not_compared = fault.map(|problem| problem.message.clone());
        let differences = match own_photo.filter(|_| not_compared.is_none()) {
            Some(photo) => self.compare(&mut entry, photo, &candidate),
            None => Vec::new(),
        };
        let (licences, wanted) = (self.survey.licences(), candidate.mapped.photo.licence);
        let unavailable_licence = wanted.filter(|licence| !licences.may_set(*licence));
        let mut holds = self.holds(&candidate, &entry, own_photo);
        let is_labelled_free = candidate.has_fixed_open_licence
            || licences.open_default().is_some() && wanted == unavailable_licence;
        let would_label = match (own_photo, self.scope.purpose) {
            (None, _) => true,
            (Some(_), Purpose::Visibility) => widens(entry.facts.visibility, self.scope.visibility),
            (Some(_), _) => differences
                .iter()
                .any(|difference| difference.licence().is_some()),
        };
        if is_labelled_free && would_label && !candidate.unknown_statements.is_empty() {
            holds.push(Hold::UnknownRights);
        }
        Planned {
            holds,
            unavailable_licence,
            lacks_licence: candidate.has_rights_holder
                && wanted == unavailable_licence
                && !licences.would_misstate(wanted),
            purpose: self.scope.purpose,
            not_compared,
            candidate,
            standing,
            differences,
            listed: listed.cloned(),
            former: None,
            resemblance: Default::default(),
            entry,
            recorded: recorded.cloned(),
        }
    }

    fn has_published_pages(&self, record: Marker) -> bool {
        let mut pictures = self.ledger.pictures_of(record, &self.scope.hosts);
        pictures.any(|entry| entry.marker.item != record.item && entry.id().is_some())
    }

    /// The holds that come from Flickr's side.
    fn holds(
        &self,
        candidate: &Candidate,
        entry: &Entry,
        own_photo: Option<&calls::Photo>,
    ) -> Vec<Hold> {
        let licences = self.survey.licences();
        let is_misstated = candidate.has_rights_holder
            && match (own_photo, self.scope.purpose) {
                (None, _) => licences.would_misstate(candidate.mapped.photo.licence),
                (Some(_), Purpose::Visibility) if self.scope.visibility == Visibility::Private => {
                    false
                }
                // On any other account, someone may have chosen the photo's licence.
                (Some(_), _) => licences.is_commons(),
            };
        let may_be_unlisted = own_photo.is_none() && self.survey.shortfall().is_some();
        let would_show = self.scope.purpose == Purpose::Visibility
            && widens(entry.facts.visibility, self.scope.visibility);
        let is_hidden = match own_photo {
            // A colleague who had not heard of its deletion may have sent it again.
            Some(_) => {
                would_show
                    && (entry.hider().is_some()
                        || self
                            .decisions(candidate.marker)
                            .is_some_and(|decided| decided.is_deleted))
            }
            None => entry.decisions().hides_from(self.scope.visibility),
        };
        let lacks_correction = would_show
            && own_photo.is_some_and(|photo| {
                lacks_correction(photo, candidate)
                    || has_lost_a_line(photo, entry, candidate)
                    || candidate.mapped.photo.safety
                        > self
                            .safety_of(photo)
                            .or(entry.facts.photo.safety)
                            .or(Some(Safety::Safe))
            });
        let is_withheld = candidate.is_withheld()
            && own_photo.is_some()
            && (would_show || matches!(self.scope.purpose, Purpose::Update | Purpose::Replace));
        let holds = [
            is_withheld.then_some(Hold::Never),
            is_hidden.then_some(Hold::Hidden),
            lacks_correction.then_some(Hold::Uncorrected),
            (would_show && candidate.is_unticked).then_some(Hold::Unticked),
            is_misstated.then_some(Hold::Licence),
            may_be_unlisted.then_some(Hold::ShortList),
        ];
        holds.into_iter().flatten().collect()
    }

    fn safety_of(&self, listed: &calls::Photo) -> Option<Safety> {
        self.survey.account.photo(&listed.id)?.safety
    }

    /// The names that the marker's site goes by. An aggregator's records come from other sites, to which the
    /// aggregator's host names do not apply.
    fn names_of_site(&self, marker: Marker) -> &[SiteHash] {
        if self.sites.contains(&marker.site) {
            self.sites
        } else {
            &[]
        }
    }

    /// What is decided about a picture, under any of its site's names.
    fn decisions(&self, own: Marker) -> Option<&PhotoDecisions> {
        let renamed = self.names_of_site(own).iter().map(|site| own.at(*site));
        [own]
            .into_iter()
            .chain(renamed)
            .find_map(|marker| self.ledger.decisions(marker))
    }

    /// The ledger's entry for a picture, under any of its site's names. One that may be on Flickr comes first.
    fn recorded_entry(&self, own: Marker) -> Option<&Entry> {
        let renamed = self.names_of_site(own).iter().map(|site| own.at(*site));
        let mut entries = [own]
            .into_iter()
            .chain(renamed)
            .filter_map(|marker| self.ledger.entry(marker));
        entries
            .clone()
            .find(|entry| entry.id().is_some() || entry.doubt().is_some())
            .or_else(|| entries.next())
    }

    /// Brings `entry` into line with what Flickr lists, and gives the picture's photo if there is one.
    fn reconcile(&self, entry: &mut Entry, own: Marker) -> Option<&calls::Photo> {
        let is_being_marked = entry.is_being_marked();
        let was_public = entry.id().is_some()
            && entry.facts.visibility == Visibility::Public
            && !entry.open_steps().any(Step::concerns_visibility);
        let is_this = |photo: &&calls::Photo| {
            is_being_marked || marker_of(photo).is_none_or(|marker| marker.item == own.item)
        };
        let mut listed = entry
            .id()
            .and_then(|id| self.survey.account.listed(id))
            .filter(is_this);
        if entry.id().is_some() && listed.is_none() {
            entry.forget_photo(Upload::Gone);
        }
        entry.facts.duplicates.clear();
        let mut hider = listed.and_then(Hider::of);
        for (marker, photo) in self.survey.account.with_item_hash_of(own) {
            let is_from_here =
                marker.site == own.site || self.names_of_site(own).contains(&marker.site);
            if is_from_here && !entry.decided.disowned.contains(&photo.id) {
                entry.note_listed(photo);
                listed.get_or_insert(photo);
                hider = hider.max(Hider::of(photo));
            }
        }
        entry.facts.marked_hidden = hider;
        entry.facts.visibility = listed?.visibility.unwrap_or(entry.facts.visibility);
        // Whoever made it private on Flickr had a reason, and no tag tells the next batch so.
        if was_public && entry.facts.visibility == Visibility::Private && entry.hider().is_none() {
            entry.decided.hidden_to = Some(Visibility::Private);
        }
        listed
    }

    /// What an update would change on a published photo. `entry` takes on what needs no call to Flickr.
    fn compare(
        &self,
        entry: &mut Entry,
        listed: &calls::Photo,
        candidate: &Candidate,
    ) -> Vec<Difference> {
        // Without its parent, a page's own record says nothing about the photo.
        let is_described =
            entry.facts.published_elsewhere || entry.origin.parent.item == candidate.parent.item;
        if !is_described || !self.scope.purpose.sends_metadata() {
            return Vec::new();
        }
        let Comparison {
            mut differences,
            mut new_base,
        } = difference::compare(
            entry.facts.photo.clone(),
            &entry.facts.foreign_fields(),
            &OnFlickr::listed(listed)
                .withholding(candidate.tags_taken_out.clone())
                .rated(self.safety_of(listed))
                .under(&self.scope.options),
            &candidate.mapped.photo,
        );
        let is_refused = |difference: &mut Difference| {
            difference
                .licence()
                .is_some_and(|licence| !self.survey.licences().may_set(licence))
        };
        if differences.extract_if(.., is_refused).count() > 0 {
            new_base.licence = candidate.mapped.photo.licence;
        }
        entry.facts.photo = new_base;
        // Once Flickr holds just what the rules give, the photo counts as published from here.
        entry.facts.published_elsewhere &= !differences.is_empty();
        for field in PhotoField::ALL {
            if differences
                .iter()
                .all(|difference| difference.field != *field)
            {
                entry.facts.own(*field);
            }
        }
        entry.work.steps.retain(|step| match step {
            Step::Edit(edit) => edit.is_still_wanted(&candidate.mapped.photo),
            _ => true,
        });
        let fresh = Entry::new(candidate, &self.scope.alias);
        (entry.origin.parent, entry.origin.item, entry.origin.page) =
            (fresh.origin.parent, fresh.origin.item, fresh.origin.page);
        (entry.origin.page_identifier, entry.origin.call_number) =
            (fresh.origin.page_identifier, fresh.origin.call_number);
        if entry
            .origin
            .corrections
            .as_ref()
            .is_some_and(|earlier| *earlier != candidate.corrections)
        {
            self.rename_awaited_album(entry, candidate);
        }
        entry.origin.corrections = fresh.origin.corrections;
        if self.scope.purpose == Purpose::Update {
            let label = as_photo(listed)
                .licence
                .unwrap_or(Licence::ALL_RIGHTS_RESERVED);
            differences = differences
                .into_iter()
                .flat_map(|own| own.with_freer_lines_apart(label))
                .collect();
            differences.extend(self.titles.difference(
                entry,
                &candidate.mapped.photo,
                candidate.is_album_corrected,
            ));
        }
        if let (Some(old), Some(new)) = (&entry.origin.source, &fresh.origin.source)
            && is_another_scan(old, new)
        {
            entry.facts.sent_from.get_or_insert(old.clone());
        }
        (entry.origin.source, entry.origin.in_copyright) = (
            fresh.origin.source.or(entry.origin.source.take()),
            fresh.origin.in_copyright,
        );
        differences
    }

    /// An album that a rule named, and that the photo has yet to join, is named anew from the corrected record.
    fn rename_awaited_album(&self, entry: &mut Entry, candidate: &Candidate) {
        let earlier = self.ledger.earlier_jobs().map(|earlier| &earlier.job);
        let typed = Vec::from_iter(
            earlier
                .chain(self.ledger.job())
                .filter_map(|job| job.options.album.as_ref()),
        );
        let is_by_rule = |step: &Step| matches!(step, Step::Album(album @ AlbumChoice::Named(_)) if !typed.contains(&album));
        if entry.open_steps().any(is_by_rule) {
            entry.drop_steps(is_by_rule);
            // An update finds the new album as a difference, which its summary names and its undo takes back.
            let albums = candidate
                .mapped
                .photo
                .albums()
                .filter(|_| self.scope.purpose != Purpose::Update);
            for album in albums.cloned() {
                entry.add_step(Step::Album(AlbumChoice::Named(album)));
            }
        }
    }

    /// The standing of a candidate that has no photo of its own, and any photo that may be the same item.
    fn match_unpublished(
        &self,
        candidate: &Candidate,
        entry: &Entry,
    ) -> (Standing, Option<&calls::Photo>) {
        let identity = &candidate.identity;
        let is_here =
            |site: &str| site == identity.site || self.scope.hosts.iter().any(|host| host == site);
        let linking = || self.survey.account.linking_to(&identity.key);
        // A record's link may name a host that is neither its identifier's nor the server's.
        let links_to = |site: &str| {
            candidate.record.fields().any(|(_, value)| {
                vitrine_harvest::site_name(value).is_some_and(|host| host == site)
            })
        };
        let linking_here = || {
            linking()
                .filter(|(site, _)| is_here(site) || links_to(site))
                .map(|(_, photo)| photo)
        };
        let adoptable = linking_here().find(|photo| {
            has_title_of(photo, candidate) && !entry.decided.disowned.contains(&photo.id)
        });
        let namesake = self
            .survey
            .account
            .with_item_hash_of(candidate.marker)
            .filter(|(marker, _)| !marker.is_row())
            .map(|(_, photo)| photo)
            .chain(linking().map(|(_, photo)| photo))
            .find(|photo| !entry.decided.disowned.contains(&photo.id));
        match (adoptable, linking_here().next(), namesake) {
            (Some(_), ..) => (Standing::Adoptable, adoptable),
            _ if entry.was_taken_down() => (Standing::DeletedOnFlickr, None),
            (None, mention @ Some(_), _) => (Standing::Mentioned, mention),
            (None, None, Some(_)) => (Standing::FromAnotherHost, namesake),
            (None, None, None) => (Standing::New, None),
        }
    }
}

/// Only a file's size tells that at no cost. A server that has moved gives the same scans at other addresses.
fn is_another_scan(old: &ImageSource, new: &ImageSource) -> bool {
    matches!((old, new), (ImageSource::File { size: old, .. }, ImageSource::File { size: new, .. }) if old != new)
}

/// Whether the photo has the record's title, or the one that the rules give, but for capitals and punctuation.
fn has_title_of(photo: &calls::Photo, candidate: &Candidate) -> bool {
    let title = normalize_tag(&photo.title);
    let own = [
        candidate.mapped.photo.title.as_str(),
        candidate.record.title().unwrap_or_default(),
    ];
    !title.is_empty() && own.into_iter().any(|own| normalize_tag(own) == title)
}

/// Whether the photo may still have a text that a correction was made to replace.
fn lacks_correction(listed: &calls::Photo, candidate: &Candidate) -> bool {
    if candidate.corrections.digest.is_none() {
        return false;
    }
    let Comparison { differences, .. } = difference::compare(
        as_photo(listed),
        PhotoField::ALL,
        &OnFlickr::listed(listed).withholding(candidate.tags_taken_out.clone()),
        &candidate.mapped.photo,
    );

    differences
        .iter()
        .any(|difference| !difference.is_manual() && !difference.is_unseen())
        || candidate.has_unsettled_correction()
}

/// Whether the photo has a line from this browser that the rules or the columns no longer give.
fn has_lost_a_line(listed: &calls::Photo, entry: &Entry, candidate: &Candidate) -> bool {
    if entry.facts.published_elsewhere || entry.origin.parent.item != candidate.parent.item {
        return false;
    }
    let (given, on_flickr) = (entry.facts.photo.clone(), OnFlickr::listed(listed));
    let differences =
        difference::compare(given, &[], &on_flickr, &candidate.mapped.photo).differences;
    let mut actions = differences.iter().flat_map(Difference::actions);
    actions.any(|action| matches!(action, Action::Remove(Part::Line(_))))
}

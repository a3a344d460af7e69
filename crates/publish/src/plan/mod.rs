//! Compares candidates with the ledger and with Flickr. Nothing is sent or stored here.

mod decide;
mod pending_job;

use std::collections::{HashMap, HashSet};

use vitrine_flickr::{PhotoId, Visibility, calls, normalize_tag};

pub use self::decide::Decisions;
pub use self::pending_job::PendingJob;
use crate::clock::FlickrTime;
use crate::difference::{self, Difference, OnFlickr};
use crate::inventory::Inventory;
use crate::ledger::{Entry, Step, Upload};
use crate::listed::marker_of;
use crate::marker::SiteHash;
use crate::{Candidate, Ledger, Marker, Purpose, Survey};

/// Where the candidates come from.
#[derive(Debug, Clone, Default)]
pub struct Scope {
    pub purpose: Purpose,
    pub alias: String,
    pub title: String,
    /// The host names that the site is known to go by.
    pub hosts: Vec<String>,
    /// Every picture that the collection holds, if that is known for certain.
    pub inventory: Option<Inventory>,
}

#[derive(Debug)]
pub struct Plan {
    /// In source order, each picture once.
    pub items: Vec<Planned>,
    pub withdrawn: Vec<Withdrawn>,
    scope: Scope,
    surveyed: FlickrTime,
}

#[derive(Debug)]
pub struct Planned {
    pub candidate: Candidate,
    pub standing: Standing,
    pub differences: Vec<Difference>,
    /// The photo on Flickr that is, or may be, this candidate's.
    listed: Option<calls::Photo>,
    entry: Entry,
    /// What the ledger said when the plan was made.
    recorded: Option<Entry>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    New,
    /// An error keeps the picture from being published.
    HasErrors,
    /// The picture was sent before, and Flickr does not list it.
    InDoubt,
    Published,
    DeletedOnFlickr,
    /// An unmarked photo links to this item, as CONTENTdm2Flickr's do.
    Adoptable,
    /// A photo was published as an item of this name, but from a site with another host name.
    FromAnotherHost,
}

/// A photo whose record has left the collection.
#[derive(Debug)]
pub struct Withdrawn {
    pub id: PhotoId,
    entry: Entry,
    recorded: Option<Entry>,
}

impl Plan {
    pub fn new(candidates: Vec<Candidate>, scope: Scope, ledger: &Ledger, survey: &Survey) -> Self {
        let sites: Vec<SiteHash> = scope.hosts.iter().map(|host| SiteHash::of(host)).collect();
        let planner = Planner {
            scope: &scope,
            sites: &sites,
            ledger,
            survey,
        };
        let items = distinct(candidates, ledger)
            .into_iter()
            .map(|candidate| planner.plan(candidate))
            .collect();
        let withdrawn = scope
            .inventory
            .as_ref()
            .map(|inventory| planner.withdrawn(inventory))
            .unwrap_or_default();
        Self {
            items,
            withdrawn,
            surveyed: survey.complete_until(),
            scope,
        }
    }

    pub fn with_standing(&self, standing: Standing) -> impl Iterator<Item = &Planned> {
        self.items
            .iter()
            .filter(move |item| item.standing == standing)
    }

    /// Whether the namesakes are from this site, if their titles leave no doubt.
    pub fn same_site_by_titles(&self) -> Option<bool> {
        let mut verdicts = self
            .with_standing(Standing::FromAnotherHost)
            .map(Planned::is_same_by_title);
        let first = verdicts.next()?;
        first.filter(|_| verdicts.all(|verdict| verdict == first))
    }
}

impl Planned {
    pub fn on_flickr(&self) -> Option<(&PhotoId, &str)> {
        self.listed
            .as_ref()
            .map(|listed| (&listed.id, listed.title.as_str()))
    }

    pub fn duplicates(&self) -> &[PhotoId] {
        &self.entry.duplicates
    }

    /// Whether the listed photo shows this item, judging by titles. Other rules may have given it another
    /// title, so the answer is no only if the record's title is nowhere in its text.
    fn is_same_by_title(&self) -> Option<bool> {
        let listed = self.listed.as_ref()?;
        if difference::same_title(&listed.title, &self.candidate.mapped.photo.title) {
            return Some(true);
        }
        let text = normalize_tag(&format!(
            "{} {}",
            listed.title,
            difference::comparable_text(&listed.description)
        ));
        let is_mentioned = text.contains(&normalize_tag(
            self.candidate.record.title().unwrap_or_default(),
        ));
        (!is_mentioned).then_some(false)
    }
}

impl Withdrawn {
    pub fn title(&self) -> &str {
        &self.entry.photo.title
    }

    pub fn is_private(&self) -> bool {
        self.entry.visibility == Visibility::Private
    }
}

/// A page that is also a record is published once: with its parent, or as it was published before.
fn distinct(candidates: Vec<Candidate>, ledger: &Ledger) -> Vec<Candidate> {
    let rank = |candidate: &Candidate| {
        let as_before = ledger
            .entry(candidate.marker)
            .is_some_and(|entry| entry.id().is_some() && entry.parent == candidate.parent);
        (as_before, candidate.page.is_some())
    };
    let mut best: HashMap<Marker, usize> = HashMap::new();
    for (at, candidate) in candidates.iter().enumerate() {
        let chosen = best.entry(candidate.marker).or_insert(at);
        if rank(candidate) > rank(&candidates[*chosen]) {
            *chosen = at;
        }
    }
    let chosen = candidates
        .into_iter()
        .enumerate()
        .filter(|(at, candidate)| best[&candidate.marker] == *at);
    chosen.map(|(_, candidate)| candidate).collect()
}

struct Planner<'a> {
    scope: &'a Scope,
    sites: &'a [SiteHash],
    ledger: &'a Ledger,
    survey: &'a Survey,
}

impl Planner<'_> {
    fn plan(&self, candidate: Candidate) -> Planned {
        let own = candidate.marker;
        // An aggregator's records come from other sites, to which the aggregator's host names do not apply.
        let names = if self.sites.contains(&own.site) {
            self.sites
        } else {
            &[]
        };
        let is_here = |marker: Marker| marker.site == own.site || names.contains(&marker.site);
        let markers = [own]
            .into_iter()
            .chain(names.iter().map(|site| own.at(*site)));
        let mut known = markers.filter_map(|marker| self.ledger.entry(marker));
        let known = known
            .clone()
            .find(|entry| entry.id().is_some() || entry.doubt().is_some())
            .or_else(|| known.next());
        let fresh = Entry {
            marker: known.map_or(own, |known| known.marker),
            ..Entry::new(&candidate, &self.scope.alias)
        };
        let mut entry = known.cloned().unwrap_or_else(|| fresh.clone());

        let is_this =
            |photo: &&calls::Photo| marker_of(photo).is_none_or(|marker| marker.item == own.item);
        let mut listed = entry
            .id()
            .and_then(|id| self.survey.photo(id))
            .filter(is_this);
        if entry.id().is_some() && listed.is_none() {
            entry.forget_photo(Upload::Gone);
        }
        entry.duplicates.clear();
        for (_, photo) in self
            .survey
            .namesakes(own)
            .filter(|(marker, _)| is_here(*marker))
        {
            entry.note_listed(photo);
            listed.get_or_insert(photo);
        }

        let is_fit = !candidate.mapped.has_errors();
        let mut differences = Vec::new();
        let standing = if let Some(listed) = listed {
            entry.visibility = listed.visibility.unwrap_or(entry.visibility);
            // Without its parent, a page's own record says nothing about the photo.
            let is_described = entry.found || entry.parent.item == candidate.parent.item;
            if is_fit && is_described && self.scope.purpose.sends_metadata() {
                differences = difference::compare(
                    &mut entry.photo,
                    entry.found,
                    &OnFlickr::listed(listed),
                    &candidate.mapped.photo,
                );
                // Once Flickr holds just what the rules give, the photo counts as published from here.
                entry.found &= !differences.is_empty();
                entry.steps.retain(|step| is_still_wanted(step, &candidate));
                (entry.parent, entry.item, entry.page) = (fresh.parent, fresh.item, fresh.page);
                (entry.source, entry.in_copyright) = (fresh.source, fresh.in_copyright);
            }
            Standing::Published
        } else if !is_fit {
            Standing::HasErrors
        } else if entry.doubt().is_some() {
            Standing::InDoubt
        } else {
            let (standing, photo) =
                self.match_unpublished(&candidate, entry.upload == Upload::Gone);
            listed = photo;
            standing
        };
        Planned {
            candidate,
            standing,
            differences,
            listed: listed.cloned(),
            entry,
            recorded: known.cloned(),
        }
    }

    /// The standing of a candidate that has no photo of its own, and any photo that may be the same item.
    fn match_unpublished(
        &self,
        candidate: &Candidate,
        is_gone: bool,
    ) -> (Standing, Option<&calls::Photo>) {
        let identity = &candidate.identity;
        let is_here =
            |site: &str| site == identity.site || self.scope.hosts.iter().any(|host| host == site);
        let linking = || self.survey.linking_to(&identity.key);
        // A record's link may name a host that is neither its identifier's nor the server's.
        let links_to = |site: &str| {
            candidate.record.fields().any(|(_, value)| {
                vitrine_harvest::site_name(value).is_some_and(|host| host == site)
            })
        };
        let adoptable = linking()
            .find(|(site, _)| is_here(site) || links_to(site))
            .map(|(_, photo)| photo);
        let namesake = self
            .survey
            .namesakes(candidate.marker)
            .map(|(_, photo)| photo)
            .chain(linking().map(|(_, photo)| photo))
            .next();
        match (adoptable, namesake) {
            (Some(_), _) => (Standing::Adoptable, adoptable),
            _ if is_gone => (Standing::DeletedOnFlickr, None),
            (None, Some(_)) => (Standing::FromAnotherHost, namesake),
            (None, None) => (Standing::New, None),
        }
    }

    fn withdrawn(&self, inventory: &Inventory) -> Vec<Withdrawn> {
        let alias = self.scope.alias.as_str();
        let is_withdrawn =
            |marker: &Marker| inventory.is_withdrawn(*marker, self.ledger.entry(*marker));
        let absent: HashSet<Marker> = self.survey.markers().filter(is_withdrawn).collect();
        let withdraw = |marker: Marker| {
            let known = self.ledger.entry(marker);
            let mut entry = known.cloned().unwrap_or_else(|| Entry {
                collection: alias.to_owned(),
                ..Entry::bare(marker)
            });
            let copies: Vec<_> = self
                .survey
                .namesakes(marker)
                .filter(|(other, _)| *other == marker)
                .map(|(_, photo)| photo)
                .collect();
            if entry
                .id()
                .is_some_and(|id| copies.iter().all(|photo| photo.id != *id))
            {
                entry.forget_photo(Upload::Gone);
            }
            entry.duplicates.clear();
            for photo in &copies {
                entry.note_listed(photo);
            }
            let seen = copies
                .iter()
                .map(|photo| photo.visibility.unwrap_or(Visibility::Public))
                .find(|seen| *seen != Visibility::Private);
            entry.visibility = seen.unwrap_or(Visibility::Private);
            let id = entry.id()?.clone();
            Some(Withdrawn {
                id,
                entry,
                recorded: known.cloned(),
            })
        };
        let mut withdrawn: Vec<Withdrawn> = absent.into_iter().filter_map(withdraw).collect();
        withdrawn.sort_by(|a, b| a.id.cmp(&b.id));
        withdrawn
    }
}

/// A step left over from an earlier job is dropped if the rules now give something else.
fn is_still_wanted(step: &Step, candidate: &Candidate) -> bool {
    let wanted = &candidate.mapped.photo;
    match step {
        Step::Date(date) => wanted.date_taken.as_ref() == Some(date),
        Step::Place(place) => wanted.place == *place,
        Step::Licence(licence) => wanted.licence == Some(*licence),
        Step::Text { .. } => false,
        _ => true,
    }
}

//! Compares candidates with the ledger and with Flickr. Nothing is sent or stored here.

mod album_looks;
mod another;
mod decide;
mod errands;
mod holds;
mod moved;
mod offers;
mod other_sites;
mod pending_job;
mod planner;
mod release;
mod resembling;
mod rows;
mod starting;
mod strangers;
mod undo;
mod withdrawn;

use std::collections::{HashMap, HashSet};

use vitrine_flickr::{PhotoId, Visibility, calls, normalize_tag};
use vitrine_harvest::ImageSource;
use vitrine_rules::{Licence, PhotoField};

pub use self::album_looks::AlbumLooks;
pub use self::decide::{Decisions, Side};
pub use self::errands::Errand;
pub use self::holds::AccessQuestion;
pub use self::undo::Missing;

use self::moved::Former;
use self::offers::Resemblance;
use self::other_sites::OtherSites;
pub use self::pending_job::PendingJob;
use self::planner::Planner;
pub use self::resembling::Judgement;
pub use self::strangers::LiveRecords;
use crate::albums::KnownTitles;
use crate::clock::{FlickrTime, Moment};
use crate::decided::InForce;
use crate::difference::{self, Difference};
use crate::inventory::Inventory;
use crate::ledger::{Entry, Line};
use crate::marker::SiteHash;
use crate::matching::Search;
use crate::reason::Hold;
use crate::savings::Savings;
use crate::{Candidate, Host, Ledger, Marker, Purpose, Session, Survey};

/// Where the candidates come from.
#[derive(Debug, Clone, Default)]
pub struct Scope {
    pub purpose: Purpose,
    /// Who is to see the photos that the job uploads, or whose privacy it changes.
    pub visibility: Visibility,
    /// The collection's choices.
    pub options: crate::Options,
    pub alias: String,
    pub title: String,
    /// The host names that the site is known to go by.
    pub hosts: Vec<String>,
    /// By [`Marker::item`], every picture of the candidates' records, wanted or not.
    pub pictures: HashSet<u64>,
    /// Every picture of the sheet that the candidates are from, if they are from one.
    pub rows: HashSet<Marker>,
    /// Every picture that the collection holds, if that is known for certain.
    pub inventory: Option<Inventory>,
    /// The id of that sheet.
    pub sheet: Option<String>,
    /// What the texts of the account's other photos have in common with the candidates.
    pub search: Search,
    pub in_force: InForce,
    pub album_looks: AlbumLooks,
}

#[derive(Debug)]
pub struct Plan {
    savings: Savings,
    /// In source order, each picture once.
    pub items: Vec<Planned>,
    pub withdrawn: Vec<Withdrawn>,
    pub errands: Vec<Errand>,
    /// Of the batch that it undoes.
    pub missing: Missing,
    /// The private photos that a release leaves for later.
    later: Vec<Planned>,
    /// The photos that it shows are dated now.
    releases: bool,
    access_unasked: Vec<Marker>,
    /// The repository has a route that says who may see an item.
    is_access_told: bool,
    /// What an unfinished batch has uploaded. A batch that takes its place takes these into its album too.
    unfinished: HashSet<Marker>,
    titles: KnownTitles,
    /// What no earlier job may go on with: the entries whose records have left the collection, or the rest of a batch
    /// that is undone.
    no_longer_listed: Vec<Marker>,
    other_sites: OtherSites,
    scope: Scope,
    /// The survey saw every photo uploaded before this.
    complete_until: FlickrTime,
    newest_upload: FlickrTime,
    surveyed: Option<Moment>,
}

#[derive(Debug)]
pub struct Planned {
    pub candidate: Candidate,
    pub standing: Standing,
    pub differences: Vec<Difference>,
    /// Why its photo on Flickr could not be compared with what the rules give.
    pub not_compared: Option<String>,
    holds: Vec<Hold>,
    /// The licence that the rules give, if the account cannot have it.
    pub unavailable_licence: Option<Licence>,
    /// It has a rights holder and gets no licence by the rules, so the account's default would apply.
    pub lacks_licence: bool,
    /// The purpose of the plan that it is part of.
    purpose: Purpose,
    /// The photo on Flickr that is, or may be, this candidate's.
    listed: Option<calls::Photo>,
    former: Option<Former>,
    resemblance: Resemblance,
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
    /// An unmarked photo links to this item and has its title, as CONTENTdm2Flickr's do.
    Adoptable,
    /// An unmarked photo links to this item under another title. A plan goes on to make that an offer, as `Resembling`.
    Mentioned,
    /// A photo was published as an item of this name, but from a site with another host name.
    FromAnotherHost,
    /// Its record had a picture at another address, which was published and may be the same one.
    Moved,
    /// A photo that belongs to no record of this site has its address, its number, its title or its picture.
    Resembling,
}

/// A photo whose record has left the collection.
#[derive(Debug)]
pub struct Withdrawn {
    pub id: PhotoId,
    entry: Entry,
    recorded: Option<Entry>,
}

/// The page gets its turn after so many items.
const ITEMS_IN_A_SLICE: usize = 500;

impl<H: Host> Session<H> {
    pub async fn plan(&self, candidates: Vec<Candidate>, scope: Scope, survey: &Survey) -> Plan {
        let sites: Vec<SiteHash> = scope.hosts.iter().map(|host| SiteHash::of(host)).collect();
        let titles = KnownTitles::of(&self.ledger());
        let anothers = rows::anothers_on_flickr(&candidates, &self.ledger(), survey);
        let (mut items, mut candidates) =
            (Vec::new(), distinct(candidates, &self.ledger()).into_iter());
        while candidates.len() > 0 {
            self.host.give_way().await;
            let planner = Planner {
                anothers: &anothers,
                titles: &titles,
                scope: &scope,
                sites: &sites,
                ledger: &self.ledger(),
                survey,
            };
            items.extend(
                candidates
                    .by_ref()
                    .take(ITEMS_IN_A_SLICE)
                    .map(|candidate| planner.plan(candidate)),
            );
        }
        rows::recognise(&mut items, &scope, &self.ledger(), survey);
        moved::recognise(&mut items, &scope, &self.ledger(), survey);
        resembling::recognise(&mut items, &scope, survey, self.host()).await;
        if scope.purpose.sends_metadata() {
            other_sites::recognise_takedowns(&mut items, &self.ledger());
        }
        self.host.give_way().await;
        Plan::of(items, scope, &self.ledger(), survey)
    }
}

impl Plan {
    fn of(mut items: Vec<Planned>, scope: Scope, ledger: &Ledger, survey: &Survey) -> Self {
        for item in items.iter_mut().filter(|item| item.candidate.is_withheld()) {
            if !item.is_resembled()
                && !matches!(
                    item.standing,
                    Standing::Published | Standing::Adoptable | Standing::Moved
                )
            {
                (item.standing, item.listed) = (Standing::HasErrors, None);
            }
        }
        holds::note_shared_pictures(&mut items);

        let mut withdrawn = scope
            .inventory
            .as_ref()
            .map(|inventory| withdrawn::withdrawn(inventory, &scope.alias, ledger, survey))
            .unwrap_or_default();
        let claimed: HashSet<&PhotoId> = items
            .iter()
            .filter(|item| matches!(item.standing, Standing::Moved | Standing::Published))
            .filter_map(|item| Some(item.on_flickr()?.0))
            .collect();
        withdrawn.retain(|photo| !claimed.contains(&photo.id));
        let is_withdrawn = |entry: &&Entry| {
            let inventory = scope.inventory.as_ref();
            inventory.is_some_and(|inventory| inventory.is_withdrawn(entry.marker, Some(entry)))
        };
        let last_uploads = ledger
            .job()
            .filter(|_| ledger.progress().remaining > 0)
            .into_iter()
            .flat_map(|job| &job.lines);
        Self {
            errands: errands::for_unlisted_pages(&mut items, &scope, ledger, survey),
            missing: Missing::default(),
            later: Vec::new(),
            releases: false,
            access_unasked: Vec::new(),
            is_access_told: false,
            unfinished: last_uploads
                .filter(|line| matches!(line, Line::Upload(_)))
                .filter_map(Line::marker)
                .collect(),
            titles: KnownTitles::of(ledger),
            no_longer_listed: ledger
                .entries()
                .filter(is_withdrawn)
                .map(|entry| entry.marker)
                .collect(),
            other_sites: OtherSites::new(&items, &scope, ledger),
            items,
            withdrawn,
            savings: survey.savings.clone(),
            complete_until: survey.complete_until,
            newest_upload: survey.account.newest_upload(),
            surveyed: survey.made,
            scope,
        }
    }

    /// What Flickr has, if the plan had to ask.
    pub fn album_description(&self) -> Option<&str> {
        Some(&self.scope.album_looks.on_flickr.as_ref()?.0.description)
    }

    /// Whether the item's rules name an album, and an update cannot tell whether its photo is in it.
    pub fn may_lack_an_album(&self, item: &Planned) -> bool {
        (item.standing, item.purpose) == (Standing::Published, Purpose::Update)
            && item.not_compared.is_none()
            && item
                .differences
                .iter()
                .all(|difference| difference.field != PhotoField::Album)
            && !self
                .titles
                .joins(&item.entry, &item.candidate.mapped.photo)
                .is_empty()
    }

    pub fn alias(&self) -> &str {
        &self.scope.alias
    }

    pub fn with_standing(&self, standing: Standing) -> impl Iterator<Item = &Planned> {
        self.items
            .iter()
            .filter(move |item| item.standing == standing)
    }

    /// Whether it is certain which photo each picture that has moved was published as.
    pub fn are_moves_certain(&self) -> bool {
        self.with_standing(Standing::Moved)
            .all(|item| item.former.as_ref().is_some_and(|former| former.is_certain))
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
    /// The marker under which the ledger and the job know it, which may name another host than the candidate's.
    pub fn marker(&self) -> Marker {
        self.entry.marker
    }

    pub fn on_flickr(&self) -> Option<(&PhotoId, &str)> {
        self.listed
            .as_ref()
            .map(|listed| (&listed.id, listed.title.as_str()))
    }

    /// Whether its photo was given the marker here, after someone else had uploaded it.
    pub fn was_adopted(&self) -> bool {
        self.entry.decided.adopted
    }

    /// Whether its photo could be an adopted one. An adoption in another browser leaves no trace in this one.
    pub fn may_be_adopted(&self) -> bool {
        self.standing == Standing::Published
            && (self.entry.decided.adopted || self.entry.facts.published_elsewhere)
    }

    /// Whether a correction has changed a creator or a title that went into the file on Flickr, which no update changes.
    pub fn has_outdated_file(&self) -> bool {
        let (sent, now) = (self.entry.origin.credit.as_ref(), &self.candidate.credit);
        let lost_creator = sent.is_none_or(|sent| {
            sent.creators
                .iter()
                .any(|name| !now.creators.contains(name))
        });
        let has_new_title = self
            .differences
            .iter()
            .any(|difference| difference.field == PhotoField::Title);
        let is_corrected =
            self.standing == Standing::Published && self.candidate.corrections.digest.is_some();
        is_corrected && !self.differences.is_empty() && (lost_creator || has_new_title)
    }

    /// Whether someone has taken the marker off its photo. No other browser would then know that it is on Flickr.
    pub fn lacks_marker(&self) -> bool {
        let is_unmarked = self
            .listed
            .as_ref()
            .is_some_and(|photo| crate::listed::marker_of(photo).is_none());
        self.standing == Standing::Published && is_unmarked && !self.entry.is_being_marked()
    }

    /// Whether its record names a file of another size than the one that was sent, or it has been turned since.
    pub fn has_new_picture(&self) -> bool {
        let facts = &self.entry.facts;
        let is_other_file = facts.sent_from.is_some()
            && self
                .candidate
                .source
                .as_ref()
                .is_ok_and(|source| facts.sent_from.as_ref() != Some(source));
        self.standing == Standing::Published
            && !facts.is_from_elsewhere()
            && (is_other_file || facts.photo.turn != self.candidate.mapped.photo.turn)
    }

    pub fn duplicates(&self) -> &[PhotoId] {
        &self.entry.facts.duplicates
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
    pub fn marker(&self) -> Marker {
        self.entry.marker
    }

    pub fn source(&self) -> Option<&ImageSource> {
        self.entry.origin.source.as_ref()
    }

    pub fn title(&self) -> &str {
        &self.entry.facts.photo.title
    }

    pub fn is_private(&self) -> bool {
        self.entry.facts.visibility == Visibility::Private
    }
}

/// A page that is also a record is published once: with its parent, or as it was published before.
fn distinct(candidates: Vec<Candidate>, ledger: &Ledger) -> Vec<Candidate> {
    let rank = |candidate: &Candidate| {
        let as_before = ledger
            .entry(candidate.marker)
            .is_some_and(|entry| entry.id().is_some() && entry.origin.parent == candidate.parent);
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

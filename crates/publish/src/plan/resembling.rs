//! Holds back each new picture that a photo of the account may show, until someone has said whether it does.

use std::collections::{HashMap, HashSet};

use vitrine_flickr::PhotoId;
use vitrine_flickr::calls::Photo;
use vitrine_picture::Closeness;

use super::{ITEMS_IN_A_SLICE, Plan, Planned, Scope, Standing};
use crate::decided::Decision;
use crate::listed::{item_link, linked_item};
use crate::marker::SiteHash;
use crate::matching::{Answer, Evidence, Likeness, Search, Sightings, Verdict, Verdicts};
use crate::{Candidate, Host, LocalTime, Marker, Survey};

#[derive(Debug, Default)]
pub(super) struct Resemblance {
    /// The likeliest first, each with its photo.
    pub(super) offered: Vec<(Likeness, Photo)>,
    has_more: bool,
    /// Two kinds of evidence speak for the first, and nothing else fits either it or the picture.
    is_sure: bool,
}

/// What the user says of a picture and the photo that is offered for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Judgement {
    Same,
    Different,
    Later,
    /// Neither that photo nor any other shows it.
    NotOnFlickr,
    TakeBack,
}

impl Survey {
    /// Whether the picture has a photo with its marker.
    pub fn has_photo_of(&self, candidate: &Candidate) -> bool {
        self.account.of(candidate.marker, &[]).next().is_some()
    }

    /// The photos that may show one of these pictures without saying so, oldest first: those with no marker, and those
    /// whose markers name another site or platform. A sheet's rows are known again in a way of their own.
    pub fn strangers_to(&self, candidates: &[Candidate], hosts: &[String]) -> Vec<&Photo> {
        let sites = candidates.iter().map(|candidate| candidate.marker.site);
        let sites =
            HashSet::<_>::from_iter(sites.chain(hosts.iter().map(|host| SiteHash::of(host))));
        let groups =
            HashSet::<_>::from_iter(candidates.iter().map(|candidate| candidate.marker.group));
        let has_rows = candidates.iter().any(|candidate| candidate.marker.is_row());
        let is_contentdm = candidates
            .first()
            .is_some_and(|first| is_contentdm_key(&first.identity.key));
        // A library that leaves CONTENTdm, or goes over to it, may keep its host name.
        let has_other_platform = |marker: Marker, photo: &Photo| match (
            groups.contains(&marker.group),
            marker.is_in(""),
        ) {
            (true, _) => false,
            (false, true) => is_contentdm,
            (false, false) => {
                !is_contentdm
                    && (item_link(&photo.description).is_none()
                        || linked_item(&photo.description).is_some())
            }
        };
        let is_from_here = |marker: Marker, photo: &Photo| {
            if marker.is_row() {
                has_rows
            } else {
                sites.contains(&marker.site) && !has_other_platform(marker, photo)
            }
        };
        let moved = self.account.photos.iter().rev().filter(|held| {
            !held.is_test_picture()
                && !held
                    .marker
                    .is_some_and(|marker| is_from_here(marker, &held.photo))
        });
        self.account
            .unmarked
            .iter()
            .rev()
            .chain(moved)
            .map(|held| &held.photo)
            .collect()
    }
}

fn verdicts_on(items: &[Planned], scope: &Scope) -> Verdicts {
    Verdicts::in_force(
        &scope.in_force,
        &items.iter().map(|item| item.candidate.marker).collect(),
    )
}

/// An alias and a pointer, and not a handle such as DSpace's.
fn is_contentdm_key(key: &str) -> bool {
    key.split_once('/').is_some_and(|(alias, pointer)| {
        alias.contains(char::is_alphabetic) && pointer.parse::<u64>().is_ok()
    })
}

pub(super) async fn recognise(
    items: &mut [Planned],
    scope: &Scope,
    survey: &Survey,
    host: &impl Host,
) {
    let (verdicts, sightings) = (
        verdicts_on(items, scope),
        Sightings::in_force(&scope.in_force),
    );
    for item in items
        .iter_mut()
        .filter(|item| item.standing == Standing::Adoptable)
    {
        if item
            .listed
            .as_ref()
            .is_some_and(|photo| sightings.of(item.candidate.marker).clears(photo, true))
        {
            (item.standing, item.listed) = (Standing::New, None);
        }
    }
    // Mentions and namesakes may turn out to be other pictures, so their photos stay on offer.
    let is_claiming = |item: &&Planned| {
        matches!(
            item.standing,
            Standing::Published | Standing::Adoptable | Standing::Moved
        )
    };
    let claimed = items
        .iter()
        .filter(is_claiming)
        .filter_map(|item| Some(item.on_flickr()?.0.clone()))
        .collect();
    let offers = Offers {
        search: &scope.search,
        verdicts,
        sightings,
        survey,
        claimed,
    };
    let mut fitted = HashMap::<PhotoId, usize>::new();
    for (at, item) in items
        .iter_mut()
        .filter(|item| item.may_be_uploaded())
        .enumerate()
    {
        if at % ITEMS_IN_A_SLICE == 0 {
            host.give_way().await;
        }
        let mention = item
            .listed
            .take_if(|_| item.standing == Standing::Mentioned);
        if mention.is_some() {
            item.standing = Standing::New;
        }
        item.resemblance = offers.to(item, mention.as_ref().map(|photo| &photo.id));
        for (likeness, _) in item
            .resemblance
            .offered
            .iter()
            .filter(|(likeness, _)| likeness.fits())
        {
            *fitted.entry(likeness.photo.clone()).or_default() += 1;
        }
        if item.is_resembled() && item.standing == Standing::New {
            item.standing = Standing::Resembling;
        }
    }
    for Resemblance {
        offered, is_sure, ..
    } in items.iter_mut().map(|item| &mut item.resemblance)
    {
        let [(first, _), others @ ..] = &offered[..] else {
            continue;
        };
        let fits_one = |likeness: &Likeness| fitted.get(&likeness.photo) == Some(&1);
        // A further photo is no rival if it fits another record, or if the pictures have told the two apart.
        let is_no_rival = |other: &Likeness| {
            fits_one(other)
                || first.is_same_picture()
                    && other
                        .closeness
                        .is_some_and(|closeness| closeness != Closeness::Blank)
        };
        *is_sure &= fits_one(first) && others.iter().all(|(other, _)| is_no_rival(other));
    }
}

struct Offers<'a> {
    search: &'a Search,
    verdicts: Verdicts,
    sightings: Sightings,
    survey: &'a Survey,
    /// The photos that other items have already.
    claimed: HashSet<PhotoId>,
}

impl Offers<'_> {
    /// `mention` is a photo that links to the item under another title.
    fn to(&self, item: &Planned, mention: Option<&PhotoId>) -> Resemblance {
        let (picture, disowned) = (item.candidate.marker, &item.entry.decided.disowned);
        let (verdict, sighting) = (self.verdicts.of(picture), self.sightings.of(picture));
        let asked_about = item.on_flickr().map(|(id, _)| id);
        let listed = |id: &PhotoId| {
            let is_free = !self.claimed.contains(id) && asked_about != Some(id);
            self.survey
                .account
                .listed(id)
                .filter(|_| is_free && (!disowned.contains(id) || mention == Some(id)))
        };
        let may_be = |id: &PhotoId, is_strong: bool| {
            listed(id).is_some_and(|photo| {
                !verdict.rules_out(photo) && !sighting.clears(photo, is_strong)
            }) && !self.verdicts.is_anothers(id, picture)
        };
        let (mut ids, has_more) = self.search.offers(picture, may_be);
        // A photo that has been given to a record of this site since it was seen is no longer on offer.
        let is_stranger = |id: &&PhotoId| self.search.has_looked_at(id);
        let seen = sighting
            .lookalikes()
            .chain(&verdict.later)
            .filter(is_stranger);
        ids.extend(seen.chain(mention).filter(|id| may_be(id, true)));
        // What she has said holds even if the photo's text has changed since.
        ids.extend(verdict.same.iter().filter(is_stranger));
        let mut offered = Vec::<(Likeness, Photo)>::new();
        for photo in ids.into_iter().filter_map(listed) {
            if offered.iter().all(|(_, other)| other.id != photo.id) {
                let mut likeness = self.search.likeness(picture, &photo.id);
                likeness.closeness = sighting.closeness(&photo.id);
                if mention == Some(&photo.id) {
                    likeness.note(Evidence::Address, &item.candidate.credit.link, true);
                }
                let place =
                    offered.partition_point(|(other, _)| other.weight() >= likeness.weight());
                offered.insert(place, (likeness, photo.clone()));
            }
        }
        let fitting = Vec::from_iter(
            offered
                .iter()
                .map(|(likeness, _)| likeness)
                .filter(|likeness| likeness.fits()),
        );
        let is_sure = matches!(fitting[..], [only] if only.is_convincing() && !disowned.contains(&only.photo))
            && !has_more
            && item.standing == Standing::New;
        Resemblance {
            offered,
            has_more,
            is_sure,
        }
    }
}

impl Verdict {
    fn rules_out(&self, photo: &Photo) -> bool {
        self.different.contains(&photo.id)
            || self
                .none_until
                .is_some_and(|time| photo.uploaded.unwrap_or(0) <= time)
    }
}

impl Planned {
    /// Whether any earlier upload is on offer for it. It may have another standing, which is asked about as well.
    pub fn is_resembled(&self) -> bool {
        !self.resemblance.offered.is_empty()
    }

    /// Whether it is new, or would be once the user has said that another photo is not its own.
    fn may_be_uploaded(&self) -> bool {
        match self.standing {
            Standing::New | Standing::Mentioned | Standing::FromAnotherHost => true,
            Standing::Moved => !self.former.as_ref().is_some_and(|former| former.is_certain),
            _ => false,
        }
    }

    pub fn answer(&self, verdicts: &Verdicts) -> Answer<'_> {
        let (
            picture,
            Resemblance {
                offered, has_more, ..
            },
        ) = (self.candidate.marker, &self.resemblance);
        let verdict = verdicts.of(picture);
        let chosen = offered
            .iter()
            .find(|(likeness, _)| verdict.same.as_ref() == Some(&likeness.photo));
        let mut open = offered.iter().filter(|(_, photo)| {
            !verdict.rules_out(photo) && !verdicts.is_anothers(&photo.id, picture)
        });
        match (chosen, open.next()) {
            // Colleagues have given one photo to two records.
            (Some((likeness, _)), _) if verdicts.is_anothers(&likeness.photo, picture) => {
                Answer::Open(likeness)
            }
            (Some((likeness, _)), _) => Answer::Same(likeness),
            (None, Some((likeness, _))) => Answer::Open(likeness),
            (None, None) if *has_more && verdict.none_until.is_none() => Answer::MoreToCome,
            (None, None) => Answer::NotOnFlickr,
        }
    }

    /// Whether the photo that is on offer is a sure match. One that someone has left for later is not.
    pub fn has_sure_match(&self, verdicts: &Verdicts) -> bool {
        let first = self.resemblance.offered.first().filter(|_| {
            self.resemblance.is_sure && verdicts.of(self.candidate.marker).later.is_none()
        });
        matches!((self.answer(verdicts), first), (Answer::Open(open), Some((sure, _))) if open.photo == sure.photo)
    }

    pub fn resembling_photo(&self, id: &PhotoId) -> Option<&Photo> {
        self.resemblance
            .offered
            .iter()
            .map(|(_, photo)| photo)
            .find(|photo| photo.id == *id)
    }
}

impl Plan {
    pub fn verdicts(&self) -> Verdicts {
        verdicts_on(&self.items, &self.scope)
    }

    /// Notes the judgement of each of these pictures in `verdicts`, and gives the decisions for the journal.
    pub fn judge(
        &self,
        pictures: &HashSet<Marker>,
        judgement: Judgement,
        verdicts: &mut Verdicts,
        now: LocalTime,
    ) -> Vec<Decision> {
        let mut decisions = Vec::new();
        for item in self
            .items
            .iter()
            .filter(|item| item.is_resembled() && pictures.contains(&item.marker()))
        {
            let picture = item.candidate.marker;
            let mut verdict = Verdict {
                same: None,
                later: None,
                ..verdicts.of(picture)
            };
            match (judgement, item.answer(verdicts)) {
                (Judgement::Same, Answer::Open(likeness)) => {
                    verdict.same = Some(likeness.photo.clone())
                }
                (Judgement::Different, Answer::Open(likeness)) => {
                    verdict.different.push(likeness.photo.clone())
                }
                (Judgement::Later, Answer::Open(likeness)) => {
                    verdict.later = Some(likeness.photo.clone())
                }
                (Judgement::NotOnFlickr, Answer::Open(_) | Answer::MoreToCome) => {
                    verdict.none_until = Some(self.newest_upload.0)
                }
                (Judgement::TakeBack, _) => verdict = Verdict::default(),
                _ => continue,
            }
            decisions.push(verdicts.decide(
                picture,
                item.candidate.record.identifier(),
                verdict,
                now,
            ));
        }
        decisions
    }
}

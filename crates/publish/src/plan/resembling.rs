//! Holds back each new picture that a photo of the account may show, until someone has said whether it does.

use std::collections::{HashMap, HashSet};

use vitrine_flickr::PhotoId;
use vitrine_flickr::calls::Photo;

use super::{Plan, Planned, Standing};
use crate::decided::Decision;
use crate::marker::SiteHash;
use crate::matching::{Answer, Likeness, Search, Verdict, Verdicts};
use crate::{Candidate, LocalTime, Marker, Survey};

#[derive(Debug, Default)]
pub(super) struct Resemblance {
    /// The likeliest first, each with its photo.
    offered: Vec<(Likeness, Photo)>,
    has_more: bool,
    /// Two kinds of evidence speak for the first, and nothing else fits either it or the picture.
    is_sure: bool,
}

/// What the user says of a picture and the photo that is offered for it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Judgement {
    Same,
    Different,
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
    /// whose markers name another site. A sheet's rows are known again in a way of their own.
    pub fn strangers_to(&self, candidates: &[Candidate], hosts: &[String]) -> Vec<&Photo> {
        let sites = candidates.iter().map(|candidate| candidate.marker.site);
        let sites =
            HashSet::<_>::from_iter(sites.chain(hosts.iter().map(|host| SiteHash::of(host))));
        let has_rows = candidates.iter().any(|candidate| candidate.marker.is_row());
        let moved = self
            .account
            .marked_photos()
            .filter(|(marker, _)| !(sites.contains(&marker.site) || has_rows && marker.is_row()));
        let unmarked = self.account.unmarked.iter().rev().map(|held| &held.photo);
        unmarked.chain(moved.map(|(_, photo)| photo)).collect()
    }

    /// How many of the account's photos have no marker.
    pub fn unmarked(&self) -> usize {
        self.account.unmarked.len()
    }
}

pub(super) fn recognise(
    items: &mut [Planned],
    search: &Search,
    verdicts: &Verdicts,
    survey: &Survey,
) {
    // Mentions and namesakes may turn out to be other pictures, so their photos stay on offer.
    let is_claiming = |item: &&Planned| {
        matches!(
            item.standing,
            Standing::Published | Standing::Adoptable | Standing::Moved
        )
    };
    let claimed = HashSet::<PhotoId>::from_iter(
        items
            .iter()
            .filter(is_claiming)
            .filter_map(|item| Some(item.on_flickr()?.0.clone())),
    );
    let mut fitted = HashMap::<PhotoId, usize>::new();
    for item in items.iter_mut().filter(|item| item.may_be_uploaded()) {
        let (picture, disowned) = (item.candidate.marker, &item.entry.decided.disowned);
        let (verdict, asked_about) = (verdicts.of(picture), item.on_flickr().map(|(id, _)| id));
        let listed = |id: &PhotoId| {
            survey.account.listed(id).filter(|_| {
                !claimed.contains(id) && !disowned.contains(id) && asked_about != Some(id)
            })
        };
        let may_be = |id: &PhotoId| {
            listed(id).is_some_and(|photo| !verdict.rules_out(photo))
                && !verdicts.is_anothers(id, picture)
        };
        let (mut likenesses, has_more) = search.likenesses(picture, may_be);
        // What she has said holds even if the photo's text has changed since.
        let chosen = verdict
            .same
            .clone()
            .filter(|id| likenesses.iter().all(|other| other.photo != *id));
        likenesses.extend(chosen.map(Likeness::of));
        let fitting = Vec::from_iter(likenesses.iter().filter(|likeness| likeness.fits()));
        for likeness in &fitting {
            *fitted.entry(likeness.photo.clone()).or_default() += 1;
        }
        let is_sure = matches!(fitting[..], [only] if only.strong.len() > 1 && !only.is_doubtful)
            && !has_more
            && item.standing == Standing::New;
        let with_photo = |likeness: Likeness| {
            listed(&likeness.photo)
                .cloned()
                .map(|photo| (likeness, photo))
        };
        let offered = Vec::from_iter(likenesses.into_iter().filter_map(with_photo));
        if !offered.is_empty() {
            item.resemblance = Resemblance {
                offered,
                has_more,
                is_sure,
            };
            if item.standing == Standing::New {
                item.standing = Standing::Resembling;
            }
        }
    }
    for Resemblance {
        offered, is_sure, ..
    } in items.iter_mut().map(|item| &mut item.resemblance)
    {
        // A further photo that has only the title is no rival if it fits another record.
        *is_sure &= offered
            .iter()
            .all(|(likeness, _)| fitted.get(&likeness.photo) == Some(&1));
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

    /// Whether the photo that is on offer is a sure match.
    pub fn has_sure_match(&self, verdicts: &Verdicts) -> bool {
        let first = self
            .resemblance
            .offered
            .first()
            .filter(|_| self.resemblance.is_sure);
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
                ..verdicts.of(picture)
            };
            match (judgement, item.answer(verdicts)) {
                (Judgement::Same, Answer::Open(likeness)) => {
                    verdict.same = Some(likeness.photo.clone())
                }
                (Judgement::Different, Answer::Open(likeness)) => {
                    verdict.different.push(likeness.photo.clone())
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

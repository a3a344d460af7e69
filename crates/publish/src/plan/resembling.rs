//! Holds back each new picture that a photo of the account may show, until someone has said whether it does.

use std::collections::{HashMap, HashSet};

use vitrine_flickr::PhotoId;
use vitrine_flickr::calls::Photo;
use vitrine_picture::Closeness;

use super::offers::{Offers, Resemblance};
use super::{ITEMS_IN_A_SLICE, Plan, Planned, Scope, Standing};
use crate::decided::Decision;
use crate::matching::{Answer, Likeness, Sightings, Verdict, Verdicts};
use crate::{Host, LocalTime, Marker, Survey};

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

fn verdicts_on(items: &[Planned], scope: &Scope) -> Verdicts {
    Verdicts::in_force(
        &scope.in_force,
        &items.iter().map(|item| item.candidate.marker).collect(),
    )
}

pub(super) async fn recognise(
    items: &mut [Planned],
    scope: &Scope,
    survey: &Survey,
    host: &impl Host,
) {
    let mut offers = Offers::new(
        &scope.search,
        verdicts_on(items, scope),
        Sightings::in_force(&scope.in_force),
        survey,
    );
    offers.claim(
        items
            .iter()
            .filter(|item| matches!(item.standing, Standing::Published | Standing::Moved)),
    );
    // The photo that a link or an item's number has led to is taken unasked only while nothing speaks against it.
    let mut leads = HashMap::new();
    for (at, item) in items.iter_mut().enumerate() {
        if at % ITEMS_IN_A_SLICE == 0 {
            host.give_way().await;
        }
        if let Some(lead) = offers.lead_in_doubt(item) {
            leads.insert(item.candidate.marker, lead);
            (item.standing, item.listed) = (Standing::New, None);
        }
    }
    let is_taking = |item: &&Planned| {
        item.standing == Standing::Adoptable
            || item.standing == Standing::FromAnotherHost && item.is_same_by_title() == Some(true)
    };
    offers.claim(items.iter().filter(is_taking));
    let mut fitted = HashMap::<PhotoId, usize>::new();
    for (at, item) in items
        .iter_mut()
        .filter(|item| item.may_be_uploaded())
        .enumerate()
    {
        if at % ITEMS_IN_A_SLICE == 0 {
            host.give_way().await;
        }
        item.resemblance = offers.to(item, leads.get(&item.candidate.marker));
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

impl Planned {
    /// Whether any earlier upload is on offer for it. It may have another standing, which is asked about as well.
    pub fn is_resembled(&self) -> bool {
        !self.resemblance.offered.is_empty()
    }

    /// Whether it is new, or would be once the user has said that another photo is not its own.
    fn may_be_uploaded(&self) -> bool {
        match self.standing {
            Standing::New | Standing::FromAnotherHost | Standing::DeletedOnFlickr => true,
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
            !verdict.different.contains(&photo.id) && !verdicts.is_anothers(&photo.id, picture)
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
                    let Resemblance {
                        offered, has_more, ..
                    } = &item.resemblance;
                    let new = offered
                        .iter()
                        .map(|(_, photo)| photo.id.clone())
                        .filter(|id| !verdict.different.contains(id));
                    verdict.different.extend(Vec::from_iter(new));
                    verdict.none_until = has_more
                        .then_some(self.newest_upload.0)
                        .or(verdict.none_until);
                }
                // Only the last answer goes.
                (Judgement::TakeBack, _) if verdict != verdicts.of(picture) => {}
                (Judgement::TakeBack, _) => {
                    _ = (verdict.none_until.take(), verdict.different.pop())
                }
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

//! What people have said of the photos that may show a record. The journal stores it.

use std::collections::{HashMap, HashSet};

use serde::{Deserialize, Serialize};
use vitrine_flickr::PhotoId;
use vitrine_flickr::calls::Photo;
use vitrine_journal::Value;

use super::Likeness;
use crate::decided::{Decision, InForce, Kind, OfPhoto, Topic};
use crate::{LocalTime, Marker};

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Verdict {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub same: Option<PhotoId>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub different: Vec<PhotoId>,
    /// Someone has looked at this photo, and left the answer for later.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub later: Option<PhotoId>,
    /// No photo that was uploaded up to this time, in seconds since 1970 by Flickr's clock, shows the picture if
    /// it shares only a common title or number with it. There can be too many to offer.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub none_until: Option<u64>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Verdicts {
    by_picture: HashMap<Marker, Verdict>,
    /// The picture that each photo is said to show. If two are, the first keeps it.
    shown_by: HashMap<PhotoId, Marker>,
}

/// Where a picture stands that photos resemble.
#[derive(Debug, Clone, Copy)]
pub enum Answer<'a> {
    Same(&'a Likeness),
    /// Nobody has judged this one yet.
    Open(&'a Likeness),
    /// Those that were offered are other pictures, and the next review has more.
    MoreToCome,
    NotOnFlickr,
}

impl Verdict {
    pub(crate) fn rules_out(&self, photo: &Photo, has_strong_evidence: bool) -> bool {
        self.different.contains(&photo.id)
            || !has_strong_evidence
                && self
                    .none_until
                    .is_some_and(|time| photo.uploaded.unwrap_or(0) <= time)
    }
}

impl Verdicts {
    /// Those on these pictures. One on any other must keep no photo from being offered, since that picture may be the
    /// same record's from before a move. Verdicts that are in conflict leave the photo in question for later.
    pub(crate) fn in_force(in_force: &InForce, pictures: &HashSet<Marker>) -> Self {
        let mut verdicts = Self::default();
        for topic in in_force.topics(Kind::Match, &[]) {
            if let Topic::Match(picture) = &topic
                && pictures.contains(picture)
            {
                let sides = in_force.rivals(&topic);
                let sides = Vec::from_iter(
                    sides
                        .iter()
                        .map(|side| side.read::<OfPhoto<Verdict>>().map(|of| of.decided)),
                );
                let in_question = |side: &Verdict| {
                    side.same
                        .iter()
                        .chain(&side.later)
                        .chain(side.different.last())
                        .next()
                        .cloned()
                };
                let verdict = match &sides[..] {
                    [only] => only.clone().unwrap_or_default(),
                    _ => Verdict {
                        later: sides.iter().flatten().find_map(in_question),
                        ..Verdict::default()
                    },
                };
                verdicts.set(*picture, verdict);
            }
        }
        verdicts
    }

    pub fn of(&self, picture: Marker) -> Verdict {
        self.by_picture.get(&picture).cloned().unwrap_or_default()
    }

    /// Sets it, and gives the decision for the journal. `item` is the record's identifier.
    pub(crate) fn decide(
        &mut self,
        picture: Marker,
        item: &str,
        verdict: Verdict,
        time: LocalTime,
    ) -> Decision {
        let of = OfPhoto {
            decided: verdict.clone(),
            item: item.to_owned(),
            time,
        };
        let value = if verdict == Verdict::default() {
            Value::Undecided
        } else {
            Value::of(&of)
        };
        self.set(picture, verdict);
        (Topic::Match(picture), value)
    }

    pub(crate) fn is_anothers(&self, photo: &PhotoId, picture: Marker) -> bool {
        self.shown_by
            .get(photo)
            .is_some_and(|shown| *shown != picture)
    }

    fn set(&mut self, picture: Marker, verdict: Verdict) {
        if let Some(photo) = self
            .of(picture)
            .same
            .filter(|photo| !self.is_anothers(photo, picture))
        {
            self.shown_by.remove(&photo);
        }
        if let Some(photo) = verdict.same.clone() {
            self.shown_by.entry(photo).or_insert(picture);
        }
        self.by_picture.insert(picture, verdict);
    }
}

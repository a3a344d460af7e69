//! The corrections that guard a picture: never publish, the safety level and the content warning.
//!
//! A page of a compound object may be listed as a record too. Corrections are kept by record, but these must hold for
//! the picture, whichever record describes it.

use vitrine_harvest::Identity;
use vitrine_rules::Field;

use super::corrections::text_of;
use super::in_force::{Caution, Cautions, InForce};
use super::topic::{Kind, Topic};
use crate::marker::Marker;

fn index(in_force: &InForce) -> Cautions {
    let (mut cautions, keys) = (
        Cautions::default(),
        Field::CAUTIONS.map(|field| field.key()),
    );
    for subject in in_force.subjects(Kind::Correction, &[]) {
        let may_be_one = subject
            .parts()
            .last()
            .is_some_and(|field| keys.iter().any(|key| field.ends_with(key)));
        let Some(Topic::Correction { record, field }) =
            may_be_one.then(|| Topic::of(&subject)).flatten()
        else {
            continue;
        };
        let Some((page, field)) =
            Field::from_key_on(&field).filter(|(_, field)| Field::CAUTIONS.contains(field))
        else {
            continue;
        };
        let (own, caution) = (
            marker_of_record(&record),
            Caution {
                record,
                field,
                page,
            },
        );
        for picture in [Some(own.page_id()), page].into_iter().flatten() {
            cautions
                .entry((own.site, picture))
                .or_default()
                .push(caution.clone());
        }
    }
    cautions
}

impl InForce {
    /// Those that concern the picture, each with its text. In a conflict, each rival is among them.
    pub(crate) fn cautions(&self, picture: Marker, record: Marker) -> Vec<(Caution, String)> {
        let cautions = self.derived_cautions(index);
        let under = |marker: Marker| {
            cautions
                .get(&(marker.site, marker.page_id()))
                .into_iter()
                .flatten()
        };
        let own = under(picture).chain(under(record).filter(|_| record != picture));
        let mut found = Vec::new();
        for caution in
            own.filter(|caution| caution.page.is_none_or(|page| page == picture.page_id()))
        {
            let topic = Topic::Correction {
                record: caution.record.clone(),
                field: caution.field.key_on(caution.page),
            };
            let texts = self
                .values(&topic)
                .into_iter()
                .filter_map(|value| text_of(&value));
            found.extend(
                texts
                    .filter(|text| !text.is_empty())
                    .map(|text| (caution.clone(), text)),
            );
        }
        found
    }

    /// Whether the picture, or the record that describes it, is never to be published.
    pub fn withholds(&self, picture: Marker, record: Marker) -> bool {
        self.cautions(picture, record)
            .iter()
            .any(|(caution, _)| caution.field == Field::Publish)
    }

    /// Whether any picture has ever been guarded. It spares making markers.
    pub fn has_cautions(&self) -> bool {
        !self.derived_cautions(index).is_empty()
    }
}

/// The marker of the record with this [`super::record_key`].
pub(crate) fn marker_of_record(record: &str) -> Marker {
    // Only a row's site has a slash in it.
    let at = record
        .find(&format!("/{}/", Identity::ROWS))
        .or_else(|| record.find('/'));
    let (site, key) = at.map_or(("", record), |at| (&record[..at], &record[at + 1..]));
    Marker::of(&Identity {
        site: site.into(),
        key: key.into(),
    })
}

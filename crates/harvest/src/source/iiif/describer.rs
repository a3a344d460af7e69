//! Makes a record's Dublin Core from what its manifest stated, by the uses of its labels.

use std::collections::BTreeMap;

use vitrine_record::field::{ACCESS, RESTRICTED, SORTING_DATE};
use vitrine_record::{
    Column, Fields, Identity, Nuance, Record, Role, is_replaced_by, is_web_address,
};

use super::records::{GUARDED, STATED};
use crate::source::describe::{Header, Value, Values};

const CREDIT: &str = "item:credit";

pub(super) struct Describer<'a> {
    roles: &'a BTreeMap<String, Role>,
    /// By their fields. Each label is read once.
    headers: BTreeMap<String, Header>,
    /// For what a manifest states outside its labelled values.
    no_label: Header,
}

impl<'a> Describer<'a> {
    pub(super) fn new(roles: &'a BTreeMap<String, Role>) -> Self {
        Self {
            roles,
            headers: BTreeMap::new(),
            no_label: Header::new("", ""),
        }
    }

    /// The record with its Dublin Core, and its pages', made anew from what its manifest stated.
    pub(super) fn described_again(
        &mut self,
        record: &Record,
        labels: &BTreeMap<String, String>,
    ) -> Record {
        if record.fault().is_some() {
            return record.clone();
        }
        let owned = |(name, value): (&str, &str)| (name.to_owned(), value.to_owned());
        let mut fields = Identity::of(record).to_fields();
        fields.extend(self.described(record.fields().map(owned).collect(), labels));
        for mut picture in record.listed_pictures() {
            picture.fields = self.described(picture.fields, labels);
            picture.is_restricted = picture.fields.iter().any(|(name, _)| name == ACCESS);
            // A lone canvas is no page, so what it says goes for the record.
            if picture.page.is_none() {
                let own = Vec::from_iter(
                    picture
                        .fields
                        .iter()
                        .filter(|(name, _)| !is_as_stated(name))
                        .cloned(),
                );
                fields.retain(|(name, _)| !is_replaced_by(&own, name));
                fields.extend(own);
            }
            fields.push(picture.to_field());
        }
        Record::from_fields(record.identifier(), record.set(), &fields)
    }

    fn described(&mut self, mut stated: Fields, labels: &BTreeMap<String, String>) -> Fields {
        stated.retain(|(name, _)| is_as_stated(name));
        for (field, label) in stated
            .iter()
            .filter_map(|(field, _)| labels.get_key_value(field))
        {
            if !self.headers.contains_key(field) {
                self.headers
                    .insert(field.clone(), Header::new(field, label));
            }
        }
        let labelled = stated.iter().filter_map(|(field, text)| {
            let under = self.headers.get(field)?;
            let role = self
                .roles
                .get(field)
                .copied()
                .or_else(|| under.heading.guess_in_manifest(&[text]));
            Some(Value {
                role: role.unwrap_or_default(),
                under,
                text,
            })
        });
        let under = &self.no_label;
        let unlabelled = |role| move |text| Value { role, under, text };
        let mut values = Values(labelled.collect());
        let of = |name: &'static str| {
            stated
                .iter()
                .filter(move |(field, _)| field.strip_prefix(STATED) == Some(name))
                .map(|(_, value)| value.as_str())
        };
        // The label is often a shelf mark, and the date only good enough for sorting.
        for (name, role) in [
            ("label", Role::Title),
            ("date", Role::Date),
            ("place", Role::Coverage),
        ] {
            let is_labelled = |value: &Value| {
                value.role == role && value.under.heading.nuance != Nuance::OtherTitle
            };
            if role == Role::Coverage || !values.0.iter().any(is_labelled) {
                values.0.extend(of(name).map(unlabelled(role)));
            }
        }
        let title = values.first(Role::Title);
        let summary = of("summary")
            .filter(|summary| Some(*summary) != title)
            .map(unlabelled(Role::Description));
        let homepage = of("homepage")
            .filter(|url| is_web_address(url))
            .map(unlabelled(Role::Link));
        values.0.splice(
            0..0,
            summary
                .chain(homepage)
                .chain(of("rights").map(unlabelled(Role::Rights))),
        );
        let mut fields = values.fields();
        if !fields.iter().any(|(name, _)| name == SORTING_DATE) {
            let days = of("date").filter_map(|time| time.split('T').next());
            fields.extend(days.map(|day| (SORTING_DATE.into(), day.to_owned())));
        }
        fields.extend(of("credit").map(|credit| (CREDIT.into(), credit.to_owned())));
        fields.extend(
            (values.is_restricted() || stated.iter().any(|(name, _)| name == GUARDED))
                .then(|| (ACCESS.into(), RESTRICTED.into())),
        );
        fields.extend(stated.iter().cloned());
        fields
    }
}

fn is_as_stated(name: &str) -> bool {
    name.starts_with(STATED) || Column::is_field(name)
}

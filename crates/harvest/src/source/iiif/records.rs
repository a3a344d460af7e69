//! Makes a record of a manifest. Its labels become columns, and its canvases pages.

use std::collections::BTreeMap;

use serde_json::Value;
use vitrine_record::field::{FAULT, THUMBNAIL};
use vitrine_record::{
    Address, Column, Fields, Identity, ListedPicture, Record, is_alias, item_key, site_name,
};

use super::describer::Describer;
use crate::iiif::{Canvas, NoPicture, canvases, id, languages_of, text_in, values_in};
use crate::images::identities;
use crate::json::one_or_many;
use crate::source::describe::point;

/// Begins the fields for what a manifest states outside its labelled values, such as `iiif:label`.
pub(super) const STATED: &str = "iiif:";
pub(super) const GUARDED: &str = "iiif:auth";

pub(super) struct ManifestReader<'a> {
    /// Those that the user prefers.
    pub(super) languages: &'a [String],
    pub(super) describer: Describer<'a>,
    /// The label of each column that has been met, by its field.
    pub(super) labels: BTreeMap<String, String>,
}

impl ManifestReader<'_> {
    /// A record that has only what its collection says of it, and cannot be published for the reason given.
    pub(super) fn unread(&mut self, address: &str, reference: &Value, reason: &str) -> Record {
        let mut fields = identity(address).to_fields();
        fields.push((
            "dc:title".into(),
            text_in(&reference["label"], self.languages),
        ));
        fields.extend(
            one_or_many(&reference["thumbnail"])
                .iter()
                .find_map(id)
                .map(|url| (THUMBNAIL.into(), url.to_owned())),
        );
        fields.push((FAULT.into(), reason.into()));
        Record::from_fields(address, "", &fields)
    }

    /// `name` is the address that it is known by, whichever it was fetched from.
    pub(super) fn record(&mut self, address: &str, name: &str, manifest: &Value) -> Record {
        let whole = identity(name);
        let mut fields = whole.to_fields();
        fields.extend(self.stated(manifest));
        let canvases = canvases(manifest).unwrap_or_default();
        let ids = Vec::from_iter(canvases.iter().map(|canvas| canvas.id.as_str()));
        let identities = identities(&Record::from_fields(address, "", &whole.to_fields()), &ids);
        let item = contentdm_item(name);
        if let Some((_, _, page)) = &item {
            fields.push((format!("{STATED}homepage"), page.clone()));
        }
        for (canvas, identity) in canvases.iter().zip(identities) {
            let mut picture = self.picture(canvas, identity, &whole);
            picture.page.take_if(|_| canvases.len() == 1);
            fields.push(picture.to_field());
        }
        if canvases.is_empty() {
            fields.push(
                ListedPicture {
                    other_kind: Some(String::new()),
                    ..ListedPicture::new(whole)
                }
                .to_field(),
            );
        }
        let record = Record::from_fields(
            address,
            item.as_ref().map_or("", |(alias, ..)| alias),
            &fields,
        );
        self.describer.described_again(&record, &self.labels)
    }

    fn picture(&mut self, canvas: &Canvas, identity: Identity, whole: &Identity) -> ListedPicture {
        // A page of CONTENTdm's has the same marker as by any other route.
        let in_contentdm = canvas
            .source
            .as_ref()
            .ok()
            .and_then(|source| contentdm_item(&source.address()?));
        let in_contentdm = in_contentdm.filter(|(alias, ..)| {
            whole
                .key
                .starts_with(&format!("{}/", alias.to_ascii_lowercase()))
        });
        let identity = in_contentdm.map_or(identity, |(alias, pointer, _)| Identity {
            site: whole.site.clone(),
            key: item_key(&alias, pointer),
        });
        let mut fields = self.stated(canvas.whole);
        fields.retain(|(name, _)| {
            !matches!(
                name.as_str(),
                "iiif:label" | "iiif:language" | "iiif:thumbnail"
            )
        });
        fields.extend(canvas.is_guarded().then(|| (GUARDED.into(), "true".into())));
        ListedPicture {
            page: Some(text_in(&canvas.whole["label"], self.languages)),
            other_kind: matches!(canvas.source, Err(NoPicture::OtherKind)).then(String::new),
            is_only_a_part: matches!(canvas.source, Err(NoPicture::OnlyAPart)),
            source: canvas.source.clone().ok(),
            fields,
            ..ListedPicture::new(identity)
        }
    }

    /// What a manifest or a canvas says of itself, as it says it.
    fn stated(&mut self, resource: &Value) -> Fields {
        let mut fields = Fields::new();
        let mut add = |name: &str, values: Vec<String>| {
            fields.extend(
                values
                    .into_iter()
                    .map(|value| (format!("{STATED}{name}"), value)),
            )
        };
        let texts = |keys: [&Value; 2]| {
            keys.into_iter()
                .flat_map(|value| values_in(value, self.languages))
                .collect()
        };
        let addresses = |keys: [&str; 2], is_wanted: fn(&Value) -> bool| {
            let listed = keys.into_iter().flat_map(|key| one_or_many(&resource[key]));
            listed
                .filter(|value| is_wanted(value))
                .filter_map(id)
                .map(str::to_owned)
                .collect()
        };
        add("label", vec![text_in(&resource["label"], self.languages)]);
        add(
            "summary",
            texts([&resource["summary"], &resource["description"]]),
        );
        add(
            "credit",
            texts([
                &resource["requiredStatement"]["value"],
                &resource["attribution"],
            ]),
        );
        add("rights", addresses(["rights", "license"], |_| true));
        add(
            "homepage",
            addresses(["homepage", "related"], |page| {
                page["format"]
                    .as_str()
                    .is_none_or(|format| format == "text/html")
            }),
        );
        add(
            "thumbnail",
            Vec::from_iter(
                one_or_many(&resource["thumbnail"])
                    .iter()
                    .find_map(id)
                    .map(str::to_owned),
            ),
        );
        add(
            "date",
            Vec::from_iter(resource["navDate"].as_str().map(str::to_owned)),
        );
        add("place", Vec::from_iter(place(&resource["navPlace"])));
        let entries = one_or_many(&resource["metadata"]);
        add(
            "language",
            languages_of(
                [&resource["label"]]
                    .into_iter()
                    .chain(entries.iter().map(|entry| &entry["value"])),
            ),
        );
        for entry in entries {
            // A column keeps its name, and so its role, whichever language is preferred.
            let label = text_in(&entry["label"], &[]);
            let field = Column::field_for(&label);
            fields.extend(
                values_in(&entry["value"], self.languages)
                    .into_iter()
                    .map(|value| (field.clone(), value)),
            );
            self.labels.entry(field).or_insert(label);
        }
        fields
    }
}

/// Only one point is a place.
fn place(places: &Value) -> Option<String> {
    let [feature] = one_or_many(&places["features"]) else {
        return None;
    };
    let coordinate = |at: usize| {
        feature["geometry"]["coordinates"][at]
            .as_f64()
            .map(|degrees| degrees.to_string())
    };
    Some(point(&coordinate(1)?, &coordinate(0)?))
}

fn identity(address: &str) -> Identity {
    let site = site_name(address).unwrap_or_else(|| "iiif".into());
    let key = match (contentdm_item(address), Address::of_link(address)) {
        (Some((alias, pointer, _)), _) => item_key(&alias, pointer),
        (None, Some(Address { path, query, .. })) => format!("iiif:{path}?{query}")
            .trim_end_matches(['?', '/'])
            .to_owned(),
        (None, None) => format!("iiif:/{address}"),
    };
    Identity { site, key }
}

/// The alias, the pointer and the page of the CONTENTdm item whose manifest or image is at this address.
fn contentdm_item(address: &str) -> Option<(String, u64, String)> {
    let address = address.replace("%3A", ":");
    let (root, rest) = address.split_once("/iiif")?;
    let steps: Vec<&str> = rest.split('/').collect();
    let (alias, pointer) = match steps[..] {
        ["", "2", name, "manifest.json" | "full", ..] => name.split_once(':')?,
        ["", "info", alias, pointer, "manifest.json"]
        | ["-info", alias, pointer, "manifest.json"] => (alias, pointer),
        ["", alias, pointer, "manifest.json" | "full", ..] if root.ends_with("/digital") => {
            (alias, pointer)
        }
        _ => return None,
    };
    let page = format!(
        "{}/cdm/ref/collection/{alias}/id/{pointer}",
        root.trim_end_matches("/digital")
    );
    is_alias(alias).then_some((alias.to_owned(), pointer.parse().ok()?, page))
}

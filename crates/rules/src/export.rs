//! The preview file, as JSON or CSV. Rows are pushed one by one, so a page can pause between them.

use serde::Serialize;

use crate::{ContentKind, Csv, Licence, Photo, Problem, Safety};

/// One listed record.
#[derive(Clone, Copy, Debug)]
pub struct PreviewRow<'a> {
    pub identifier: &'a str,
    pub photo: Option<&'a Photo>,
    pub problems: &'a [Problem],
    /// The item's page, and the addresses of its pictures that are known without asking a server.
    pub link: Option<&'a str>,
    pub images: &'a [String],
}

/// The preview as a JSON array, one object to a line.
#[derive(Clone, Debug, Default)]
pub struct PreviewJson(String);

#[derive(Serialize)]
struct Entry<'a> {
    identifier: &'a str,
    title: Option<&'a str>,
    description: Option<&'a str>,
    tags: &'a [String],
    date_taken: Option<&'a str>,
    date_granularity: Option<u8>,
    latitude: Option<f64>,
    longitude: Option<f64>,
    licence: Option<&'static str>,
    licence_id: Option<u8>,
    album: Option<&'a str>,
    safety_level: Option<Safety>,
    content_type: Option<ContentKind>,
    problems: &'a [Problem],
    link: Option<&'a str>,
    images: &'a [String],
}

impl<'a> From<PreviewRow<'a>> for Entry<'a> {
    fn from(
        PreviewRow {
            identifier,
            photo,
            problems,
            link,
            images,
        }: PreviewRow<'a>,
    ) -> Self {
        let date = photo.and_then(|photo| photo.date_taken.as_ref());
        let place = photo.and_then(|photo| photo.place);
        let licence = photo.and_then(|photo| photo.licence);
        Self {
            identifier,
            title: photo.map(|photo| photo.title.as_str()),
            description: photo.map(|photo| photo.description.as_str()),
            tags: photo.map_or(&[], |photo| &photo.tags),
            date_taken: date.map(|date| date.text.as_str()),
            date_granularity: date.map(|date| date.granularity.code()),
            latitude: place.map(|place| place.latitude),
            longitude: place.map(|place| place.longitude),
            licence: licence.map(Licence::name),
            licence_id: licence.map(Licence::id),
            album: photo.and_then(|photo| photo.album.as_deref()),
            safety_level: photo.and_then(|photo| photo.safety),
            content_type: photo.and_then(|photo| photo.content_type),
            problems,
            link,
            images,
        }
    }
}

impl PreviewJson {
    pub fn new() -> Self {
        Self::default()
    }

    pub fn push(&mut self, row: PreviewRow<'_>) {
        self.0
            .push_str(if self.0.is_empty() { "[\n" } else { ",\n" });
        self.0.push_str(&json(&Entry::from(row)));
    }

    pub fn finish(mut self) -> String {
        self.0
            .push_str(if self.0.is_empty() { "[]\n" } else { "\n]\n" });
        self.0
    }
}

/// The preview as CSV for a spreadsheet.
#[derive(Clone, Debug)]
pub struct PreviewCsv(Csv);

impl Default for PreviewCsv {
    fn default() -> Self {
        Self::new()
    }
}

impl PreviewCsv {
    pub fn new() -> Self {
        Self(Csv::new(&[
            "identifier",
            "title",
            "description",
            "tags",
            "date_taken",
            "date_granularity",
            "latitude",
            "longitude",
            "licence",
            "album",
            "problems",
        ]))
    }

    pub fn push(&mut self, row: PreviewRow<'_>) {
        let entry = Entry::from(row);
        let problems: Vec<String> = row
            .problems
            .iter()
            .map(|problem| format!("{}: {}", problem.severity.label(), problem.message))
            .collect();
        self.0.row(&[
            entry.identifier,
            entry.title.unwrap_or_default(),
            entry.description.unwrap_or_default(),
            &entry.tags.join("; "),
            entry.date_taken.unwrap_or_default(),
            &entry
                .date_granularity
                .as_ref()
                .map(json)
                .unwrap_or_default(),
            &entry.latitude.as_ref().map(json).unwrap_or_default(),
            &entry.longitude.as_ref().map(json).unwrap_or_default(),
            entry.licence.unwrap_or_default(),
            entry.album.unwrap_or_default(),
            &problems.join("\n"),
        ]);
    }

    pub fn finish(self) -> String {
        self.0.finish()
    }
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("text, numbers and lists always serialise")
}

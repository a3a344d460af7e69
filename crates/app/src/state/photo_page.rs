//! The previewed photo's values, each as Flickr will show it and as it can be corrected.

use vitrine_rules::{Field, Photo, Value, WrittenLine};

use crate::App;
use crate::platform::Platform;
use crate::wording::title_or_untitled;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct PhotoPage {
    pub title: ShownValue,
    /// The description's lines, in Flickr's markup.
    pub lines: Vec<ShownValue>,
    /// What follows them and cannot be corrected: a required credit.
    pub rest: String,
    /// The lines that this record leaves empty, and the description as a whole.
    pub unshown: Vec<ShownValue>,
    pub facts: Vec<ShownValue>,
    pub tags: ShownValue,
    pub tag_list: Vec<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct ShownValue {
    pub field: Field,
    /// Such as "Taken" or "Creator". No two on the page are the same.
    pub name: String,
    /// What its text box is called.
    pub label: String,
    /// As Flickr will show it. It is empty if there is none.
    pub shown: String,
    /// As it is edited.
    pub text: String,
    pub is_corrected: bool,
    pub is_outdated: bool,
}

impl<P: Platform> App<P> {
    pub(super) fn photo_page(&self, photo: Photo) -> Option<PhotoPage> {
        let (list, mapper) = (self.list.read(), self.mapping.mapper());
        let record = list
            .current_record()
            .filter(|record| !record.is_outline())?;
        let values = mapper.values(record);
        let shown = |field: Field, name: &str, shown: String| {
            let value = values
                .iter()
                .find(|value| value.field == field)
                .cloned()
                .or_else(|| mapper.value(record, field.clone()));
            ShownValue {
                name: name.to_owned(),
                label: value.as_ref().map_or(name, |value| &value.label).to_owned(),
                shown,
                text: value.as_ref().map_or("", Value::text).to_owned(),
                is_corrected: value
                    .as_ref()
                    .is_some_and(|value| value.corrected.is_some()),
                is_outdated: value.is_some_and(|value| value.is_outdated),
                field,
            }
        };
        let whole = shown(Field::DESCRIPTION, "description as HTML", String::new());
        let (mut lines, mut unshown, mut rest) =
            (Vec::new(), Vec::new(), photo.description.as_str());
        if whole.is_corrected {
            lines.push(ShownValue {
                shown: std::mem::take(&mut rest).to_owned(),
                ..whole
            });
        } else {
            for WrittenLine {
                field, label, html, ..
            } in mapper.lines(
                record,
                self.preview.part().and_then(|part| part.page).as_ref(),
            ) {
                let name = format!("{label} line");
                rest = rest.strip_prefix(html.trim()).unwrap_or(rest).trim_start();
                match (html.is_empty(), &field) {
                    (false, _) => lines.push(shown(field, &name, html)),
                    (true, Field::Line(_)) => unshown.push(shown(field, &name, html)),
                    (true, _) => {}
                }
            }
            unshown.push(whole);
        }
        let facts = [
            (
                Field::DATE,
                "Taken",
                photo.date_taken.map(|date| date.to_string()),
            ),
            (
                Field::PLACE,
                "Place",
                photo
                    .place
                    .map(|place| format!("{}, {}", place.latitude, place.longitude)),
            ),
            (
                Field::LICENCE,
                "Licence",
                photo.licence.map(|licence| licence.name().to_owned()),
            ),
            (Field::ALBUM, "Album", photo.album),
        ];
        Some(PhotoPage {
            title: shown(Field::TITLE, "title", title_or_untitled(&photo.title)),
            lines,
            rest: rest.to_owned(),
            unshown,
            facts: facts
                .map(|(field, name, text)| shown(field, name, text.unwrap_or_default()))
                .into(),
            tags: shown(Field::TAGS, "tags", String::new()),
            tag_list: photo.tags,
        })
    }
}

//! The previewed photo's values, each as Flickr will show it and as it can be corrected.

use vitrine_rules::{Field, Never, Photo, Value, WrittenLine};

use crate::App;
use crate::platform::Platform;
use crate::wording::{content_label, safety_label, title_or_untitled};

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
    /// `text` and the two flags are those of the whole object, and this is the page's.
    pub of_page: Option<PageValue>,
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct PageValue {
    pub text: String,
    pub is_corrected: bool,
    pub is_outdated: bool,
}

impl PhotoPage {
    /// The name of the value that says whether it is published.
    pub const PUBLISH: &str = "To be published";
}

impl<P: Platform> App<P> {
    pub(super) fn photo_page(&self, photo: Photo) -> Option<PhotoPage> {
        let (list, mapper) = (self.list.read(), self.mapping.mapper());
        let record = list
            .current_record()
            .filter(|record| !record.is_outline())?;
        let (values, page) = (mapper.values(record), self.preview.page());
        let shown = |field: Field, name: &str, shown: String| {
            let value = values
                .iter()
                .find(|value| value.field == field)
                .cloned()
                .or_else(|| mapper.value(record, field.clone()));
            let of_page = page
                .as_ref()
                .and_then(|page| mapper.value_on(record, Some(page), field.clone()));
            // No page is published of an object that is not.
            let of_page = of_page.filter(|own| field != Field::Publish || own.by_rules.is_empty());
            ShownValue {
                name: name.to_owned(),
                of_page: of_page.map(|own| PageValue {
                    text: own.text().to_owned(),
                    is_corrected: own.corrected.is_some(),
                    is_outdated: own.is_outdated,
                }),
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
        let written = mapper.lines(record, page.as_ref());
        let warning = written
            .iter()
            .find(|line| line.field == Field::Warning)
            .map(|line| line.html.clone())
            .unwrap_or_default();
        rest = rest
            .strip_prefix(warning.trim())
            .unwrap_or(rest)
            .trim_start();
        let own = if warning.is_empty() {
            &mut unshown
        } else {
            &mut lines
        };
        own.push(shown(Field::Warning, "content warning", warning));
        if whole.is_corrected || whole.of_page.as_ref().is_some_and(|own| own.is_corrected) {
            lines.push(ShownValue {
                shown: std::mem::take(&mut rest).to_owned(),
                ..whole
            });
        } else {
            for WrittenLine {
                field, label, html, ..
            } in written
                .into_iter()
                .filter(|line| line.field != Field::Warning)
            {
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
        let never = mapper
            .value_on(record, page.as_ref(), Field::Publish)
            .and_then(|value| Never::read(value.text()));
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
            (
                Field::SAFETY,
                "Safety level",
                photo.safety.map(|level| safety_label(level).into()),
            ),
            (
                Field::CONTENT_TYPE,
                "Content type",
                photo.content_type.map(|kind| content_label(kind).into()),
            ),
            (
                Field::Turn,
                "Turn",
                photo.turn.map(|turn| format!("{turn}°")),
            ),
            (
                Field::Publish,
                PhotoPage::PUBLISH,
                Some(if never.is_some() { "Never" } else { "Yes" }.into()),
            ),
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

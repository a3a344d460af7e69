//! A label or a value, which may be text, a list, or the same thing in several languages.

use serde_json::Value;

use crate::json::{one_or_many, text};

/// Each text with its language.
fn tagged(value: &Value) -> Vec<(&str, String)> {
    let mut tagged = Vec::new();
    for entry in one_or_many(value) {
        match entry {
            Value::Object(_) if entry.get("@value").is_some() => tagged.push((
                entry["@language"].as_str().unwrap_or("none"),
                text(&entry["@value"]),
            )),
            // Some servers leave out the @.
            Value::Object(_) if entry.get("value").is_some() => {
                let language = entry["language"]
                    .as_str()
                    .or(entry["@language"].as_str())
                    .unwrap_or("none");
                tagged.extend(
                    one_or_many(&entry["value"])
                        .iter()
                        .map(|value| (language, text(value))),
                )
            }
            // A link to a resource, whose keys are no languages.
            Value::Object(_) if let Some(address) = super::id(entry) => {
                let label = Some(text_in(&entry["label"], &[])).filter(|label| !label.is_empty());
                tagged.push(("none", label.unwrap_or_else(|| address.to_owned())))
            }
            Value::Object(map) => tagged.extend(map.iter().flat_map(|(language, values)| {
                one_or_many(values)
                    .iter()
                    .map(|value| (language.as_str(), text(value)))
            })),
            plain => tagged.push(("none", text(plain))),
        }
    }
    tagged.retain(|(_, value)| !value.is_empty());
    tagged
}

/// The languages that these texts are given in, each once.
pub(crate) fn languages_of<'a>(values: impl Iterator<Item = &'a Value>) -> Vec<String> {
    let mut languages = Vec::new();
    for (language, _) in values.flat_map(tagged) {
        if language != "none" && !languages.iter().any(|known| known == language) {
            languages.push(language.to_owned());
        }
    }
    languages
}

/// Its values in the first of `languages` that it has; or else in English, in none, or in its first.
pub(crate) fn values_in(value: &Value, languages: &[String]) -> Vec<String> {
    let tagged = tagged(value);
    let main = |language: &str| {
        language
            .split('-')
            .next()
            .unwrap_or_default()
            .to_ascii_lowercase()
    };
    let wishes = languages
        .iter()
        .map(String::as_str)
        .chain(["en", "none"])
        .chain(tagged.first().map(|(language, _)| *language));
    let chosen = wishes
        .map(main)
        .find(|wish| tagged.iter().any(|(language, _)| main(language) == *wish));
    let in_chosen = tagged
        .iter()
        .filter(|(language, _)| Some(main(language)) == chosen);
    in_chosen.map(|(_, value)| value.clone()).collect()
}

pub(crate) fn text_in(value: &Value, languages: &[String]) -> String {
    values_in(value, languages).join("; ")
}

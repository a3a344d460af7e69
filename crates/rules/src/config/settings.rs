//! Imports everything in config.php but the rule-sets.

use super::script::{RULES, Script};
use super::value::Value;
use super::{Imported, Outcome, Secret};
use crate::DEFAULT_LINE_PATTERN;
use crate::text::{is_web_address, quoted};

/// In the order of import: `OAI_URL` takes the place of `CDM_URL`.
pub(super) const NAMES: [&str; 17] = [
    "CDM_URL",
    "OAI_URL",
    "OAI_METADATAPREFIX",
    "CDM_THUMBNAIL_URL",
    "CDM_IMAGE_URL",
    "MAX_DERIVATIVE_WIDTH",
    "MAX_DERIVATIVE_HEIGHT",
    "MAX_DERIVATIVE_SCALE",
    "FLICKR_API_KEY",
    "FLICKR_SECRET",
    "FLICKR_TOKEN",
    "STD_TAGS",
    "TOOL_HOME_PAGE",
    "$stopwords",
    "$desc_line_item_pattern",
    "$thumbnails",
    RULES,
];

pub(super) fn import(script: &Script, imported: &mut Imported) {
    for name in NAMES.into_iter().filter(|name| *name != RULES) {
        if let Some(value) = script.names.get(name) {
            let (outcome, message) = match setting(name, value, imported) {
                Ok((outcome, message)) => (outcome, message.to_owned()),
                Err(wanted) => (
                    Outcome::NotUnderstood,
                    format!("left out, as it is not {wanted}. Set it in Vitrine instead."),
                ),
            };
            imported.remark(outcome, value.line, format!("{name}: {message}"));
        }
    }
    for (name, value) in &script.names {
        if !NAMES.contains(&name.as_str()) && !script.used.contains(name) {
            let message = format!(
                "{} is not a setting that Vitrine knows, so it was left out.",
                quoted(name)
            );
            imported.remark(Outcome::NotUnderstood, value.line, message);
        }
    }
}

/// What became of the setting, or what it should have been.
fn setting(
    name: &str,
    value: &Value,
    to: &mut Imported,
) -> Result<(Outcome, &'static str), &'static str> {
    let text = value.text().map(str::trim).ok_or("plain text");
    let address = || match text {
        Ok(address) if is_web_address(address) && !address.contains(['<', ' ']) => {
            Ok(Some(address.to_owned()))
        }
        _ => Err("an http or https address"),
    };
    let number = |most: u32, wanted| {
        text.ok()
            .and_then(|text| text.parse().ok())
            .filter(|n| (1..=most).contains(n))
            .map(Some)
            .ok_or(wanted)
    };
    let message = match name {
        "CDM_URL" | "OAI_URL" => {
            to.repository_url = address()?;
            "the repository's address."
        }
        "OAI_METADATAPREFIX" => {
            to.metadata_prefix = Some(
                text.ok()
                    .filter(|text| !text.is_empty())
                    .ok_or("the name of a format")?
                    .to_owned(),
            );
            "the format of the records."
        }
        "CDM_THUMBNAIL_URL" => {
            to.thumbnail_url = address()?;
            "the address of thumbnails."
        }
        "CDM_IMAGE_URL" => {
            to.image_url = address()?;
            "the address of images."
        }
        "MAX_DERIVATIVE_WIDTH" => {
            to.max_width = number(100_000, "a number of pixels")?;
            "the size limit, if it is the smaller of width and height."
        }
        "MAX_DERIVATIVE_HEIGHT" => {
            to.max_height = number(100_000, "a number of pixels")?;
            "the size limit, if it is the smaller of width and height."
        }
        "MAX_DERIVATIVE_SCALE" => {
            to.scale = number(100, "a whole percentage from 1 to 100")?;
            return Ok((
                Outcome::Differs,
                "no longer needed: each image's scale is worked out from the size limit.",
            ));
        }
        "FLICKR_API_KEY" | "FLICKR_SECRET" | "FLICKR_TOKEN" if is_placeholder(text?) => {
            "empty or a placeholder, so there was nothing to keep."
        }
        "FLICKR_API_KEY" | "FLICKR_SECRET" => {
            let slot = if name == "FLICKR_SECRET" {
                &mut to.secrets.api_secret
            } else {
                &mut to.secrets.api_key
            };
            *slot = Some(Secret(text?.to_owned()));
            "belongs with your keys in this browser, never in the settings."
        }
        "FLICKR_TOKEN" => {
            to.secrets.token = Some(Secret(text?.to_owned()));
            return Ok((
                Outcome::Differs,
                "Flickr has retired this kind of token. Sign in again, or trade it for a new one.",
            ));
        }
        "STD_TAGS" => {
            let tags = text?.split(',').map(|tag| tag.trim().trim_matches('"'));
            to.rules.tags = tags
                .filter(|tag| !tag.is_empty())
                .map(str::to_owned)
                .collect();
            "the standard tags."
        }
        "$stopwords" => {
            let words = value.entries().and_then(|entries| {
                entries
                    .iter()
                    .map(|(_, word)| word.text().map(str::to_owned))
                    .collect()
            });
            to.rules.stop_words = words.ok_or("a list of plain texts")?;
            "the stop words. They apply once a rule-set makes tags of subjects."
        }
        "$desc_line_item_pattern" => {
            let pattern = value
                .text()
                .filter(|text| text.contains("%value%"))
                .ok_or("text with %value% in it")?;
            to.rules.line_pattern = (pattern != DEFAULT_LINE_PATTERN).then(|| pattern.to_owned());
            "the pattern of a description's lines."
        }
        "$thumbnails" => {
            covers(value, to)?;
            "the collections' cover pictures."
        }
        _ => return Ok((Outcome::Differs, "no longer needed.")),
    };
    Ok((Outcome::Imported, message))
}

fn covers(value: &Value, to: &mut Imported) -> Result<(), &'static str> {
    for (alias, pointer) in value.entries().ok_or("a list")? {
        let text = pointer.text().map(str::trim);
        if let (Some(alias), Some(Ok(pointer))) = (alias.name(), text.map(str::parse)) {
            to.covers
                .insert(alias.trim_start_matches('/').to_owned(), pointer);
        } else if !text.is_some_and(|text| text.is_empty() || text.eq_ignore_ascii_case("na")) {
            to.remark(
                Outcome::NotUnderstood,
                pointer.line,
                "A cover picture is neither an item's number nor \"na\", so it was left out.",
            );
        }
    }
    Ok(())
}

fn is_placeholder(text: &str) -> bool {
    let squeezed = text.to_ascii_lowercase().replace(['_', '-'], "");
    let bare = squeezed
        .trim_start_matches("flickr")
        .trim_start_matches("api");
    !text
        .bytes()
        .all(|b| b.is_ascii_alphanumeric() || b == b'-' || b == b'_')
        || squeezed.bytes().all(|b| squeezed.as_bytes()[0] == b)
        || matches!(bare, "key" | "secret" | "token" | "none" | "na")
        || [
            "your",
            "here",
            "xxxx",
            "changeme",
            "todo",
            "replace",
            "placeholder",
        ]
        .iter()
        .any(|word| squeezed.contains(word))
}

//! Fills in the image address template of the settings.

use vitrine_record::{Item, Record, is_web_address};

use crate::endpoint::escape;

/// Fills `{alias}`, `{pointer}`, `{identifier}`, `{size}` and fields such as `{dc:identifier}`.
///
/// Values are escaped, except one that begins the template, which must itself be an address.
pub(super) fn fill(
    template: &str,
    record: &Record,
    item: Option<&Item>,
    size: u32,
) -> Option<String> {
    let mut pieces = template.trim().split('{');
    let mut url = pieces.next()?.to_owned();
    for piece in pieces {
        let (name, rest) = piece.split_once('}')?;
        let value = match name {
            "alias" => item.map_or(record.set(), |item| &item.alias).to_owned(),
            "pointer" => item?.pointer.to_string(),
            "identifier" => record.identifier().to_owned(),
            "size" => size.to_string(),
            field if url.is_empty() => record
                .fields()
                .rfind(|(name, value)| *name == field && is_web_address(value))?
                .1
                .to_owned(),
            field => record.first(&[field])?.to_owned(),
        };
        url = if url.is_empty() {
            value
        } else {
            url + &escape(&value)
        } + rest;
    }
    is_web_address(&url).then_some(url)
}

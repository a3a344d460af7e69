//! Finds the collection or manifest that a pasted address means.

use percent_encoding::percent_decode_str;
use vitrine_record::{Address, is_web_address};

/// The arguments under which viewers hold what they show.
const ARGUMENTS: [&str; 8] = [
    "iiif-content",
    "manifest",
    "collection",
    "manifesturi",
    "manifestid",
    "manifesturl",
    "iiifmanifestid",
    "url",
];

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct IiifAddress {
    pub url: String,
    /// Its form says so. Any other address with a path could be one as well.
    pub is_likely: bool,
}

pub fn iiif_address(pasted: &str) -> Option<IiifAddress> {
    let held = pasted
        .trim()
        .split(['?', '#', '&'])
        .skip(1)
        .find_map(|pair| {
            let (name, value) = pair.split_once('=')?;
            let url = percent_decode_str(value).decode_utf8_lossy();
            // An address that was not escaped as a whole keeps the escapes that it has.
            let url = if is_web_address(value) { value } else { &url };
            (ARGUMENTS.contains(&name.to_ascii_lowercase().as_str()) && is_web_address(url))
                .then(|| url.to_owned())
        });
    if let Some(url) = held {
        return Some(IiifAddress {
            url,
            is_likely: true,
        });
    }
    let address = Address::parse(pasted)
        .filter(|address| address.path.len() > 1 && !address.looks_like_oai())?;
    if address.contentdm_place().is_some()
        && !address.path.contains("iiif")
        && !address.path.contains(".json")
    {
        return None;
    }
    let (path, query) = (&address.path, &address.query);
    let signs = format!("{}{path}", address.host).to_lowercase();
    Some(IiifAddress {
        url: format!(
            "{}://{}{path}{}{query}",
            address.schemes()[0],
            address.host,
            if query.is_empty() { "" } else { "?" }
        ),
        is_likely: ["manifest", "iiif", ".json"]
            .iter()
            .any(|sign| signs.contains(sign)),
    })
}

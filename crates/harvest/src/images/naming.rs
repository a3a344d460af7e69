//! Gives each of a record's files its identity. Markers are made from these, so a name once given cannot change.

use std::collections::HashSet;

use vitrine_record::{Address, Identity, Link, Record, is_web_address};

use super::files::{File, bitstreams, digital_commons, islandora_datastream};

/// The identities of these files of the record, in their order. `urls` may be the ids of a manifest's canvases.
///
/// A file that format 1 of the marker knows by its name keeps that name. Otherwise a lone picture is the record
/// itself, wherever it moves, and one of several is named by its path.
pub(crate) fn identities(record: &Record, urls: &[&str]) -> Vec<Identity> {
    let whole = Identity::of(record);
    let known = named_in_format_1(record);
    // The one file that was known may have been a lesser copy of the first picture.
    let replaced = known.first().filter(|_| {
        !urls
            .iter()
            .any(|url| known.iter().any(|known| known == url))
    });
    let mut names: Vec<Option<String>> = vec![None; urls.len()];
    let mut taken = HashSet::new();
    for (at, url) in urls.iter().enumerate() {
        let own = known
            .iter()
            .find(|known| known == url)
            .or(replaced.filter(|_| at == 0));
        names[at] = own
            .map(|url| file_name(url))
            .filter(|name| taken.insert(name.clone()));
    }
    if let [None] = names[..] {
        return vec![whole];
    }
    let identity = |(name, url): (Option<String>, &&str)| {
        let name = name.unwrap_or_else(|| {
            let address = Address::parse(Link(url).iiif().map_or(url, |image| image.service));
            let (path, query) = address.map_or((url.to_string(), String::new()), |address| {
                (address.path, address.query)
            });
            // A query may hold a signature that expires, so it counts only where the path is not enough.
            let forms = [path.clone(), format!("{path}?{query}"), url.to_string()];
            forms
                .into_iter()
                .find(|form| !taken.contains(form))
                .unwrap_or_else(|| format!("{url} {}", taken.len()))
        });
        taken.insert(name.clone());
        Identity {
            site: whole.site.clone(),
            key: format!("{}#{name}", whole.key),
        }
    };
    names.into_iter().zip(urls).map(identity).collect()
}

/// The files that the first release found in a record.
fn named_in_format_1(record: &Record) -> Vec<String> {
    let links = || {
        record
            .fields()
            .filter(|(name, value)| name.ends_with(":identifier") && is_web_address(value))
            .map(|(_, url)| url)
    };
    let mut urls: Vec<String> = bitstreams(record, "ORIGINAL")
        .into_iter()
        .map(|File { url, .. }| url)
        .collect();
    if urls.is_empty() {
        urls.extend(
            links()
                .filter(|url| url.contains("/files/original/"))
                .map(str::to_owned),
        );
    }
    if urls.is_empty() {
        let is_picture = |url: &&str| {
            ["jpg", "jpeg", "png", "gif", "tif", "tiff"]
                .iter()
                .any(|known| Link(url).extension().eq_ignore_ascii_case(known))
        };
        let preview =
            digital_commons(record).map(|url| url.replace("/thumbnail.jpg", "/preview.jpg"));
        let datastream = || links().find_map(|url| islandora_datastream(url, "JPG"));
        urls.extend(
            preview
                .or_else(datastream)
                .or_else(|| links().find(is_picture).map(str::to_owned)),
        );
    }
    urls
}

fn file_name(url: &str) -> String {
    let path = Address::parse(url)
        .map(|address| address.path)
        .unwrap_or_default();
    path.trim_end_matches("/content")
        .trim_end_matches("/download")
        .rsplit('/')
        .next()
        .unwrap_or_default()
        .to_owned()
}

//! The names of the standard rights statements and licences, by their addresses.

use crate::added_words::AddedWords;
use crate::text::is_web_address;

pub(crate) fn name_of(address: &str, words: &AddedWords) -> Option<String> {
    if !is_web_address(address) || address.contains(char::is_whitespace) {
        return None;
    }
    let lower = address.to_ascii_lowercase();
    let steps: Vec<&str> = lower.split(['/', '?', '#']).skip(2).collect();
    let (host, path) = steps.split_first()?;
    Some(match (host.trim_start_matches("www."), path) {
        ("rightsstatements.org", ["vocab" | "page", code, ..]) => words.get(code)?.into(),
        ("creativecommons.org", ["publicdomain" | "licenses", "mark", ..]) => {
            words.get("mark")?.into()
        }
        ("creativecommons.org", ["publicdomain", "zero", ..]) => words.get("zero")?.into(),
        ("creativecommons.org", ["licenses", terms, version, rest @ ..])
            if terms
                .split('-')
                .all(|term| matches!(term, "by" | "nc" | "sa" | "nd"))
                && version.parse::<f32>().is_ok() =>
        {
            let country = rest
                .first()
                .filter(|step| matches!(step.len(), 2 | 3))
                .unwrap_or(&"");
            format!("CC {terms} {version} {country}")
                .trim_end()
                .to_uppercase()
        }
        _ => return None,
    })
}

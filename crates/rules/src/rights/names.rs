//! The names of the standard rights statements and licences, by their addresses.

use crate::text::is_web_address;

const STATEMENTS: [(&str, &str); 12] = [
    ("inc", "In Copyright"),
    ("inc-ow-eu", "In Copyright - EU Orphan Work"),
    ("inc-edu", "In Copyright - Educational Use Permitted"),
    ("inc-nc", "In Copyright - Non-Commercial Use Permitted"),
    (
        "inc-ruu",
        "In Copyright - Rights-holder(s) Unlocatable or Unidentifiable",
    ),
    ("noc-cr", "No Copyright - Contractual Restrictions"),
    ("noc-nc", "No Copyright - Non-Commercial Use Only"),
    ("noc-oklr", "No Copyright - Other Known Legal Restrictions"),
    ("noc-us", "No Copyright - United States"),
    ("cne", "Copyright Not Evaluated"),
    ("und", "Copyright Undetermined"),
    ("nkc", "No Known Copyright"),
];

pub(crate) fn name_of(address: &str) -> Option<String> {
    if !is_web_address(address) || address.contains(char::is_whitespace) {
        return None;
    }
    let lower = address.to_ascii_lowercase();
    let steps: Vec<&str> = lower.split(['/', '?', '#']).skip(2).collect();
    let (host, path) = steps.split_first()?;
    Some(match (host.trim_start_matches("www."), path) {
        ("rightsstatements.org", ["vocab" | "page", code, ..]) => STATEMENTS
            .iter()
            .find(|(known, _)| known == code)?
            .1
            .to_owned(),
        ("creativecommons.org", ["publicdomain" | "licenses", "mark", ..]) => {
            "Public Domain Mark".into()
        }
        ("creativecommons.org", ["publicdomain", "zero", ..]) => {
            "CC0 Public Domain Dedication".into()
        }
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

//! The text that the user is given to copy after a panic.

use serde_json::Value;
use vitrine_sort::Arrange;

use crate::command::Slot;
use crate::platform::{Area, Storage};
use crate::stored::SIGN_IN_KEY;

const REMOVED: &str = "[removed]";
/// Flickr's keys, secrets and tokens are runs of at least this many hexadecimal digits.
const SHORTEST_KEY: usize = 16;
/// Shorter stored values, such as "write", are ordinary words.
const SHORTEST_STORED_SECRET: usize = 8;
const MAX_CHARACTERS: usize = 2_000;

/// A panic's place and message, with no key or token. It reads only storage, since the app may be in mid-change.
pub fn panic_report(place: &str, message: &str, storage: &impl Storage) -> String {
    let key_stores: Vec<String> = [Area::Local, Area::Session]
        .into_iter()
        .flat_map(|area| [Slot::Keys.key(), SIGN_IN_KEY].map(|key| storage.item(area, key)))
        .flatten()
        .collect();
    report_without(place, message, &key_stores)
}

/// `key_stores` are JSON documents whose texts must not appear in the report.
fn report_without(place: &str, message: &str, key_stores: &[String]) -> String {
    let mut secrets = Vec::new();
    for document in key_stores {
        collect_texts(
            &serde_json::from_str(document).unwrap_or_default(),
            &mut secrets,
        );
    }
    // One secret may be the start of another.
    secrets.arrange_by_key(|secret| std::cmp::Reverse(secret.len()));
    let mut message = without_sliced_text(message);
    for secret in secrets {
        message = message.replace(&secret, REMOVED);
    }
    let message: String = without_keys(&message)
        .chars()
        .take(MAX_CHARACTERS)
        .collect();
    let version = env!("CARGO_PKG_VERSION");
    format!(
        "Vitrine {version} panicked at {}:\n{message}",
        without_home(place)
    )
}

fn collect_texts(value: &Value, texts: &mut Vec<String>) {
    match value {
        Value::String(text) if text.len() >= SHORTEST_STORED_SECRET => texts.push(text.clone()),
        Value::Object(members) => {
            for member in members.values() {
                collect_texts(member, texts);
            }
        }
        _ => {}
    }
}

/// A bad slice of a string quotes the start of that string, and may cut a secret short, past recognising.
fn without_sliced_text(message: &str) -> String {
    let quotation = [" of `", "when slicing `"]
        .into_iter()
        .find_map(|lead| message.split_once(lead));
    match quotation {
        Some((start, _)) => format!("{} of {REMOVED}", start.trim_end()),
        None => message.to_owned(),
    }
}

/// Catches keys that were typed or received but not yet stored.
fn without_keys(message: &str) -> String {
    let mut cleaned = String::new();
    for piece in message.split_inclusive(|c: char| !c.is_ascii_hexdigit()) {
        let after_digits = piece.trim_start_matches(|c: char| c.is_ascii_hexdigit());
        if piece.len() - after_digits.len() >= SHORTEST_KEY {
            cleaned.extend([REMOVED, after_digits]);
        } else {
            cleaned.push_str(piece);
        }
    }
    cleaned
}

/// A dependency's path starts with the home folder of whoever built the site.
fn without_home(place: &str) -> &str {
    let in_registry = place
        .split_once("/registry/src/")
        .and_then(|(_, rest)| rest.split_once('/'));
    in_registry.map_or(place, |(_, path)| path)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn message(text: &str, stored: &str) -> String {
        let report = report_without("src/main.rs:1:2", text, &[stored.to_owned()]);
        report.split_once(":1:2:\n").unwrap().1.to_owned()
    }

    #[test]
    fn an_ordinary_message_is_kept_whole() {
        let text = "index out of bounds: the len is 3 but the index is 7";
        assert_eq!(message(text, "not JSON"), text);
    }

    #[test]
    fn stored_secrets_are_removed() {
        let stored = r#"{"api_secret":"our-token","permission":"write",
            "account":{"token":{"secret":"our-token-secret"}}}"#;
        assert_eq!(
            message("write our-token-secret, our-token", stored),
            "write [removed], [removed]"
        );
    }

    #[test]
    fn what_looks_like_a_key_is_removed() {
        assert_eq!(
            message(
                "é oauth_token=72157626318069415-087bfc7b5816092c&page=12",
                "{}"
            ),
            "é oauth_token=[removed]-[removed]&page=12"
        );
    }

    #[test]
    fn a_badly_sliced_text_is_not_quoted() {
        for (from, to) in [(0, 1), (0, 99), (5, 3)] {
            let panic = std::panic::catch_unwind(|| &"é-hidden"[from..to]).unwrap_err();
            let shown = message(panic.downcast_ref::<String>().unwrap(), "{}");
            assert!(
                !shown.contains("hidden") && shown.contains(&to.to_string()),
                "{shown}"
            );
        }
    }

    #[test]
    fn the_builders_home_is_left_out_of_the_place() {
        let report = report_without(
            "/home/ada/.cargo/registry/src/index-1/url-2.5.0/src/lib.rs:3:4",
            "",
            &[],
        );
        assert!(
            report.contains("panicked at url-2.5.0/src/lib.rs:3:4"),
            "{report}"
        );
    }
}

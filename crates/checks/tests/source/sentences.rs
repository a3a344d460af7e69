//! The parts of the app hold enums and numbers. Only its `wording` and `state` put them into words.

use proc_macro2::{TokenStream, TokenTree};

use crate::{files_in, workspace};

const MAY_HAVE_WORDS: [&str; 4] = [
    "wording/",
    "state/",
    "base/given_names.rs",
    "panic_report.rs",
];
/// These begin the stored names of cached lists, so they cannot change. Nobody reads them.
const STORED_NAMES: [&str; 2] = ["\"IIIF at ", "\"IIIF in files"];

#[test]
fn no_part_of_the_app_holds_a_sentence() {
    let mut files = files_in(&workspace().join("crates/app/src"));
    files.retain(|file, _| !MAY_HAVE_WORDS.iter().any(|place| file.starts_with(place)));
    assert!(!files.is_empty());
    let found = files.iter().flat_map(|(file, text)| {
        let phrases = phrases(text.parse().unwrap()).into_iter();
        phrases.map(move |phrase| format!("{file}: {phrase}"))
    });
    let found = Vec::from_iter(found).join("\n");
    assert!(
        found.is_empty(),
        "move these into crates/app/src/wording:\n{found}"
    );
}

#[test]
fn words_are_told_from_keys_and_comments() {
    let source = r#"/// Two words
        fn f() { g("vitrine.keys", "{a} {b}", format!("{} saved files", 1)); }"#;
    assert_eq!(phrases(source.parse().unwrap()), ["\"{} saved files\""]);
}

/// The literals, outside attributes, that have two words in a row.
fn phrases(tokens: TokenStream) -> Vec<String> {
    let (mut found, mut is_attribute) = (Vec::new(), false);
    for token in tokens {
        match &token {
            TokenTree::Group(group) if !is_attribute => found.extend(phrases(group.stream())),
            TokenTree::Literal(literal) => {
                found.extend(Some(literal.to_string()).filter(|text| is_phrase(text)))
            }
            _ => {}
        }
        is_attribute = matches!(token, TokenTree::Punct(sign) if sign.as_char() == '#' || is_attribute && sign.as_char() == '!');
    }
    found
}

fn is_phrase(literal: &str) -> bool {
    let is_gap = |three: &[u8]| {
        three[0].is_ascii_alphabetic() && three[1] == b' ' && three[2].is_ascii_alphabetic()
    };
    literal.as_bytes().windows(3).any(is_gap)
        && !STORED_NAMES.iter().any(|name| literal.starts_with(name))
}

//! How Flickr writes a list of tags, and how it compares them.

/// Writes tags as Flickr's `tags` parameter: one tag in, one tag out.
///
/// Flickr has no escape for a double quote inside a tag, so those are dropped. White space becomes
/// single spaces, and blank tags are left out.
///
/// ```
/// let tags = ["harbour", "New  York", "12\" gun", "a,b", " "];
/// assert_eq!(vitrine_flickr::join_tags(&tags), r#"harbour "New York" "12 gun" "a,b""#);
/// ```
pub fn join_tags(tags: &[impl AsRef<str>]) -> String {
    let quoted: Vec<_> = tags.iter().filter_map(|tag| quote(tag.as_ref())).collect();
    quoted.join(" ")
}

/// The form in which Flickr lists and compares a tag: lower case, only letters and digits.
///
/// A machine tag keeps its `namespace:predicate=`.
///
/// ```
/// use vitrine_flickr::normalize_tag;
/// assert_eq!(normalize_tag("St. John's Café"), "stjohnscafé");
/// assert_eq!(normalize_tag("DC:identifier=http://a.example/1"), "dc:identifier=httpaexample1");
/// ```
pub fn normalize_tag(tag: &str) -> String {
    let tag = tag.trim().trim_matches('"');
    let (mut clean, value) = match tag.split_once('=') {
        Some((name, value)) if is_machine_name(name) => {
            (format!("{}=", name.to_ascii_lowercase()), value)
        }
        _ => (String::new(), tag),
    };
    clean.extend(
        value
            .chars()
            .flat_map(char::to_lowercase)
            .filter(|c| c.is_alphanumeric()),
    );
    clean
}

fn quote(tag: &str) -> Option<String> {
    let tag = tag.replace('"', "");
    let words = tag.split(|c: char| c.is_whitespace() || c.is_control());
    let tag = words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ");
    match tag.as_str() {
        "" => None,
        // Flickr also splits at a comma outside quotes.
        phrase if phrase.contains([' ', ',']) => Some(format!("\"{phrase}\"")),
        _ => Some(tag),
    }
}

fn is_machine_name(name: &str) -> bool {
    let is_word = |word: &str| {
        word.starts_with(|c: char| c.is_ascii_alphabetic())
            && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    };
    name.split_once(':')
        .is_some_and(|(namespace, predicate)| is_word(namespace) && is_word(predicate))
}

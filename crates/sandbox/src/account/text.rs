//! What Flickr does to tags and descriptions.

use crate::markup::escape;

const ALLOWED_ELEMENTS: [&str; 9] = ["a", "b", "i", "u", "em", "strong", "img", "blockquote", "s"];

/// Splits at spaces outside double quotes.
pub fn split_tags(text: &str) -> Vec<String> {
    let mut quoted = false;
    let parts = text.split(|c: char| {
        quoted ^= c == '"';
        c.is_whitespace() && !quoted
    });
    parts
        .map(|tag| tag.replace('"', ""))
        .filter(|tag| !tag.is_empty())
        .collect()
}

pub fn normal_tag(raw: &str) -> String {
    let clean = |text: &str| {
        text.to_lowercase()
            .chars()
            .filter(|c| !c.is_whitespace() && !c.is_ascii_punctuation())
            .collect::<String>()
    };
    match machine_tag(raw) {
        Some((name, value)) => format!("{}={}", name.to_lowercase(), clean(value)),
        None => clean(raw),
    }
}

/// The `namespace:predicate` and the value of a machine tag.
pub fn machine_tag(raw: &str) -> Option<(&str, &str)> {
    let is_name = |text: &str| {
        text.starts_with(|c: char| c.is_ascii_alphabetic())
            && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
    };
    let (name, value) = raw.split_once('=')?;
    let (namespace, predicate) = name.split_once(':')?;
    (is_name(namespace) && is_name(predicate) && !value.is_empty()).then_some((name, value))
}

/// A description as replies give it: other elements are gone, links have `rel`, and text is escaped.
pub fn description_html(sent: &str) -> String {
    let mut html = String::new();
    let mut rest = sent.trim();
    while let Some((text, tag, after)) = next_tag(rest) {
        html += &escape_loose(text);
        let name = tag
            .trim_start_matches('/')
            .split(|c: char| !c.is_ascii_alphanumeric())
            .next();
        let name = name.unwrap_or_default().to_lowercase();
        html += &match name.as_str() {
            name if !ALLOWED_ELEMENTS.contains(&name) => String::new(),
            name if tag.starts_with('/') => format!("</{name}>"),
            "a" => format!(
                "<a{} rel=\"noreferrer nofollow\">",
                web_address(tag, "href")
            ),
            "img" => format!("<img{} />", web_address(tag, "src")),
            name => format!("<{name}>"),
        };
        rest = after;
    }
    html + &escape_loose(rest)
}

/// The text before the next tag, the tag's inside, and what follows.
fn next_tag(text: &str) -> Option<(&str, &str, &str)> {
    let opens = |index: &usize| {
        text[index + 1..].starts_with(|c: char| c == '/' || c.is_ascii_alphabetic())
    };
    let start = text
        .match_indices('<')
        .map(|(index, _)| index)
        .find(opens)?;
    let (tag, after) = text[start + 1..].split_once('>')?;
    Some((&text[..start], tag, after))
}

fn web_address(tag: &str, attribute: &str) -> String {
    let value = tag
        .split_once(&format!("{attribute}="))
        .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    let value = value.filter(|value| value.starts_with("http://") || value.starts_with("https://"));
    value
        .map(|value| format!(" {attribute}=\"{}\"", escape_loose(value)))
        .unwrap_or_default()
}

/// Escapes text, leaving alone the entities that it already has.
fn escape_loose(text: &str) -> String {
    let escaped = escape(text);
    let mut parts = escaped.split("&amp;");
    let mut html = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let name = part
            .split_once(';')
            .map_or("", |(name, _)| name.trim_start_matches('#'));
        let is_entity = !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric());
        html.extend([if is_entity { "&" } else { "&amp;" }, part]);
    }
    html
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tags_lose_case_spaces_and_punctuation() {
        let tags =
            split_tags(r#"Café  "St. Orra's Quay" dc:identifier="http://a.example/B 1" 1a:b=c"#);
        let normal: Vec<_> = tags.iter().map(|tag| normal_tag(tag)).collect();
        assert_eq!(
            normal,
            [
                "café",
                "storrasquay",
                "dc:identifier=httpaexampleb1",
                "1abc"
            ]
        );
    }

    #[test]
    fn descriptions_do_not_round_trip() {
        assert_eq!(
            description_html(
                "<B>A</B> & &lt;b&gt; 1 < 2 <p><a href='http://a.example/?x&y' id=\"z\">\"l\"</a>"
            ),
            "<b>A</b> &amp; &lt;b&gt; 1 &lt; 2 <a href=\"http://a.example/?x&amp;y\" rel=\"noreferrer nofollow\">&quot;l&quot;</a>"
        );
    }

    #[test]
    fn any_description_comes_back_with_allowed_markup_only() {
        let pieces = [
            "<",
            ">",
            "a",
            "script",
            "/",
            " ",
            "href=",
            "\"",
            "'",
            "http://",
            "javascript:",
            "é",
            "&",
            ";",
        ];
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..5000 {
            let sent: String = (0..14)
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            let html = description_html(&sent);
            assert!(
                !html.contains("<script") && !html.contains("=\"javascript"),
                "{sent} gave {html}"
            );
        }
    }
}

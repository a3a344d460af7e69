//! Finds the XML in a reply, and mends what a parser would stop at.

/// How the HTML of a PHP notice begins.
const NOTICE_TAGS: [&str; 8] = [
    "<br", "<b>", "<p>", "<pre", "<div", "<font", "<table", "<h4",
];

/// Where the XML starts, after any server messages.
pub(super) fn start_of_xml(text: &str) -> Option<usize> {
    let trimmed = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let offset = text.len() - trimmed.len();
    if trimmed.starts_with('<') && !NOTICE_TAGS.iter().any(|tag| trimmed.starts_with(tag)) {
        return Some(offset);
    }
    let prefixed_root = trimmed
        .find(":OAI-PMH")
        .and_then(|at| trimmed[..at].rfind('<'));
    let starts = [
        trimmed.find("<?xml"),
        trimmed.find("<OAI-PMH"),
        prefixed_root,
    ];
    starts.into_iter().flatten().min().map(|at| offset + at)
}

/// Escapes each `<` that cannot begin a tag, as in "a<b", "<1900>" or "<http://x/>". `None` if there is none.
pub(super) fn escape_stray_brackets(text: &str) -> Option<String> {
    let mut mended = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(at) = rest.find('<') {
        mended.push_str(&rest[..at]);
        rest = &rest[at..];
        let verbatim = [("<![CDATA[", "]]>"), ("<!--", "-->")]
            .into_iter()
            .find(|(open, _)| rest.starts_with(open));
        let length = verbatim.map_or(1, |(_, close)| {
            rest.find(close).map_or(rest.len(), |end| end + close.len())
        });
        mended.push_str(if is_stray(&rest[1..]) {
            "&lt;"
        } else {
            &rest[..length]
        });
        rest = &rest[length..];
    }
    mended.push_str(rest);
    (mended.len() > text.len()).then_some(mended)
}

/// Whether a `<` followed by this is only text.
fn is_stray(after: &str) -> bool {
    if after.starts_with(['/', '!', '?']) {
        return false;
    }
    // With no further bracket, the reply was cut within this tag.
    let Some(end) = after.find(['<', '>']) else {
        return false;
    };
    let tag = after[..end].strip_suffix('/').unwrap_or(&after[..end]);
    let (name, attributes) = tag.split_once(char::is_whitespace).unwrap_or((tag, ""));
    after[end..].starts_with('<')
        || !is_name(name)
        || !attributes.trim().is_empty() && !attributes.contains('=')
}

pub(super) fn is_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name
            .chars()
            .all(|c| !c.is_ascii() || c.is_ascii_alphanumeric() || ":_-.".contains(c))
}

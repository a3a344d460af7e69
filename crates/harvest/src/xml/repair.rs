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

/// Escapes each `<` that cannot begin a tag, as in "width < 5" or "<1900>". `None` if there is none.
pub(super) fn escape_stray_brackets(text: &str) -> Option<String> {
    let mut mended = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(at) = rest.find('<') {
        mended.push_str(&rest[..at]);
        rest = &rest[at..];
        let verbatim = [("<![CDATA[", "]]>"), ("<!--", "-->")]
            .into_iter()
            .find(|(open, _)| rest.starts_with(open));
        let length = verbatim
            .and_then(|(_, close)| Some(rest.find(close)? + close.len()))
            .unwrap_or(1);
        let stray = rest[1..].starts_with(|c: char| !c.is_alphabetic() && !"/!?_".contains(c));
        mended.push_str(if stray { "&lt;" } else { &rest[..length] });
        rest = &rest[length..];
    }
    mended.push_str(rest);
    (mended.len() > text.len()).then_some(mended)
}

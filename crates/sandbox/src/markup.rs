//! Puts text into XML and HTML.

use std::borrow::Cow;

pub fn escape(text: &str) -> Cow<'_, str> {
    if !text
        .bytes()
        .any(|byte| matches!(byte, b'&' | b'<' | b'>' | b'"'))
    {
        return Cow::Borrowed(text);
    }
    let text = text.replace('&', "&amp;").replace('"', "&quot;");
    Cow::Owned(text.replace('<', "&lt;").replace('>', "&gt;"))
}

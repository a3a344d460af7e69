//! One form for text that Unicode can write in several, such as an é that is an e and then its accent.

use std::borrow::Cow;

/// The text in Unicode's form NFC.
pub fn composed(text: &str) -> Cow<'_, str> {
    // Every character before the first combining accent, U+0300, is in that form already.
    if text.bytes().all(|byte| byte < 0xcc) {
        text.into()
    } else {
        normalize(text).into()
    }
}

/// JavaScript has the tables, which would add a twentieth to the page's download.
#[cfg(target_arch = "wasm32")]
fn normalize(text: &str) -> String {
    js_sys::JsString::from(text).normalize("NFC").into()
}

#[cfg(not(target_arch = "wasm32"))]
fn normalize(text: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfc(text).collect()
}

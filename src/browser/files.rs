//! Files that the user opens and saves.

use std::time::Duration;

use js_sys::{Array, Uint8Array};
use leptos::prelude::{document, event_target, set_timeout};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, BlobPropertyBag, Event, File, HtmlAnchorElement, HtmlInputElement};

use super::js;
use super::repository::ObjectUrl;

/// A file that was chosen but not yet read.
pub struct Chosen(File);

/// Takes the files from a file input, so that choosing the same ones again is noticed.
pub fn chosen(event: &Event) -> Vec<Chosen> {
    let input: HtmlInputElement = event_target(event);
    let files = input.files().map(|list| {
        (0..list.length())
            .filter_map(|at| list.get(at))
            .map(Chosen)
            .collect()
    });
    input.set_value("");
    files.unwrap_or_default()
}

impl Chosen {
    pub fn name(&self) -> String {
        self.0.name()
    }

    /// The bytes, or a sentence on why not.
    pub async fn read(&self, limit: usize) -> Result<Vec<u8>, String> {
        if self.0.size() > limit as f64 {
            return Err(format!(
                "“{}” is larger than {} MB, the most that Vitrine reads here. Check that it is the right file, or split it.",
                self.name(),
                limit >> 20
            ));
        }
        let buffer = js::settled(self.0.array_buffer().into()).await;
        let buffer = buffer.map_err(|_| {
            format!(
                "“{}” could not be opened. Check that it is still there, and choose it again.",
                self.name()
            )
        })?;
        Ok(Uint8Array::new(&buffer).to_vec())
    }
}

/// A file's text, in whichever common encoding it is, and a sentence if that had to be guessed.
pub fn text_of(bytes: &[u8]) -> Result<(String, Option<String>), String> {
    let (text, note) = vitrine_harvest::decode_text(bytes, None, &super::Browser)
        .map_err(|error| error.to_string())?;
    Ok((text.into_owned(), note.map(|note| note.to_string())))
}

/// The text of a file that a program wrote, where a guess would go unchecked.
pub fn certain_text_of(bytes: &[u8]) -> Result<String, String> {
    match text_of(bytes)? {
        (text, None) => Ok(text),
        _ => Err("The file is not in UTF-8, so its accented letters cannot be trusted. Export it again, or save it as UTF-8.".into()),
    }
}

/// Hands the user a file to keep.
pub fn download(name: &str, media_type: &str, text: &str) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_str_sequence_and_options(&Array::of1(&JsValue::from(text)), &options);
    let (Some(url), Ok(link)) = (
        blob.ok().as_ref().and_then(ObjectUrl::new),
        document().create_element("a"),
    ) else {
        return;
    };
    let link: HtmlAnchorElement = link.unchecked_into();
    link.set_href(url.as_str());
    link.set_download(name);
    link.click();
    set_timeout(move || drop(url), Duration::from_secs(60));
}

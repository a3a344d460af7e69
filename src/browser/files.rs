//! Files that the user opens and saves.

use std::time::Duration;

use js_sys::{Array, Uint8Array};
use leptos::prelude::{document, event_target, set_timeout};
use vitrine_app::platform::ChosenFile;
use wasm_bindgen::JsCast;
use web_sys::{Blob, BlobPropertyBag, Event, File, HtmlAnchorElement, HtmlInputElement, Url};

use super::{js, time};

/// The page stands still while the browser asks the disk for a file's size.
const SIZES_AT_A_TIME: usize = 25;

pub type ChosenFiles = Vec<ChosenFile<Blob>>;

/// An address for a blob, which is released when this is dropped.
pub struct ObjectUrl(String);

/// Takes the files from a file input and empties it, so that choosing the same ones again is noticed.
pub fn chosen_files(event: &Event) -> impl Future<Output = ChosenFiles> + use<> {
    let input: HtmlInputElement = event_target(event);
    let list = input.files();
    let files = list.map_or_else(Vec::new, |list| {
        (0..list.length()).filter_map(|at| list.get(at)).collect()
    });
    input.set_value("");
    async move {
        let mut chosen = Vec::new();
        for (at, file) in files.into_iter().enumerate() {
            if (at + 1) % SIZES_AT_A_TIME == 0 {
                time::give_way().await;
            }
            chosen.push(describe(file));
        }
        chosen
    }
}

pub(super) fn describe(file: File) -> ChosenFile<Blob> {
    let path = js::get(&file, "webkitRelativePath")
        .as_string()
        .filter(|path| !path.is_empty());
    ChosenFile {
        name: path.unwrap_or_else(|| file.name()),
        size: file.size() as u64,
        blob: file.into(),
    }
}

/// Hands the user a file to keep.
pub(super) fn download(name: &str, media_type: &str, bytes: &[u8]) {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_u8_array_sequence_and_options(
        &Array::of1(&Uint8Array::from(bytes)),
        &options,
    );
    let (Some(url), Ok(link)) = (
        blob.ok().as_ref().and_then(ObjectUrl::new),
        document().create_element("a"),
    ) else {
        return;
    };
    let link: HtmlAnchorElement = link.unchecked_into();
    link.set_href(url.as_ref());
    link.set_download(name);
    link.click();
    set_timeout(move || drop(url), Duration::from_secs(60));
}

impl ObjectUrl {
    pub(super) fn new(blob: &Blob) -> Option<Self> {
        Url::create_object_url_with_blob(blob).ok().map(Self)
    }
}

impl AsRef<str> for ObjectUrl {
    fn as_ref(&self) -> &str {
        &self.0
    }
}

impl Drop for ObjectUrl {
    fn drop(&mut self) {
        let _ = Url::revoke_object_url(&self.0);
    }
}

//! Has site/parts/picture.js make the file of a photo, or the sketch of a picture.

use std::rc::Rc;

use js_sys::{Array, Uint8Array};
use leptos::prelude::window;
use vitrine_harvest::ImageError;
use vitrine_picture::{Fingerprint, Request, Sketch};
use vitrine_publish::PhotoFile;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::Blob;

use super::js;
use super::workers::{WorkError, Workers};

/// A run has no more pictures than this under way.
const MOST_WORKERS: usize = 4;

thread_local! {
    static WORKERS: Rc<Workers> = {
        let cores = window().navigator().hardware_concurrency() as usize;
        Workers::new("picture.js", cores.clamp(1, MOST_WORKERS))
    };
}

pub(super) async fn prepare(
    picture: &Blob,
    request: &Request,
) -> Result<PhotoFile<Blob>, ImageError> {
    let request = serde_json::to_string(request).unwrap_or_default();
    let reply = WORKERS
        .with(Rc::clone)
        .ask(Array::of2(picture, &request.into()).into())
        .await
        .map_err(|error| match error {
            WorkError::NotLoaded => ImageError::PartNotLoaded,
            WorkError::Refused(reason) => ImageError::Unusable(reason),
        })?;
    assemble(picture, &reply).ok_or_else(|| {
        ImageError::Unusable("The browser ran out of room for this picture. Try again.".into())
    })
}

pub(super) async fn sketch(picture: &Blob) -> Option<Sketch> {
    let reply = WORKERS
        .with(Rc::clone)
        .ask(Array::of1(picture).into())
        .await
        .ok()?;
    Sketch::from_bytes(
        js::get(&reply, "sketch")
            .dyn_into::<Uint8Array>()
            .ok()?
            .to_vec(),
    )
}

/// What is kept of the picture is only referred to, so its bytes are never copied.
fn assemble(picture: &Blob, reply: &JsValue) -> Option<PhotoFile<Blob>> {
    let number = |value: JsValue| value.as_f64();
    let part = |piece: JsValue| match piece.dyn_ref::<Array>() {
        Some(range) => Some(
            picture
                .slice_with_f64_and_f64(number(range.get(0))?, number(range.get(1))?)
                .ok()?
                .into(),
        ),
        None => Some(piece),
    };
    let parts: Array = js::get(reply, "pieces")
        .dyn_into::<Array>()
        .ok()?
        .iter()
        .map(part)
        .collect::<Option<_>>()?;
    let extension = js::get(reply, "extension").as_string()?;
    Some(PhotoFile {
        file: Blob::new_with_blob_sequence(&parts).ok()?,
        extension: ["jpg", "png", "gif"]
            .into_iter()
            .find(|known| *known == extension)?,
        fingerprint: Fingerprint(js::get(reply, "fingerprint").as_string()?),
        suspicion: None,
        size: (
            number(js::get(reply, "width"))? as u32,
            number(js::get(reply, "height"))? as u32,
        ),
    })
}

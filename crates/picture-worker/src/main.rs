//! The picture crate as `site/parts/picture.js` calls it, in a worker of its own.

use std::ops::Range;

use js_sys::{Array, Function, Reflect, Uint8Array};
use vitrine_picture::{File, Outcome, Piece};
use wasm_bindgen::prelude::*;

fn main() {}

/// A file whose bytes JavaScript gives, from a start to an end.
struct Outside {
    length: u64,
    read: Function,
}

impl File for Outside {
    fn length(&self) -> u64 {
        self.length
    }

    fn read(&self, range: Range<u64>) -> Option<Vec<u8>> {
        let bytes = self.read.call2(
            &JsValue::NULL,
            &(range.start as f64).into(),
            &(range.end as f64).into(),
        );
        let buffer = bytes.ok()?;
        let bytes = Uint8Array::new(&buffer).to_vec();
        release(&buffer);
        Some(bytes)
    }
}

/// Frees a buffer now. The collector would let the pieces of a whole master pile up.
fn release(buffer: &JsValue) {
    if let Ok(transfer) =
        Reflect::get(buffer, &"transfer".into()).and_then(JsCast::dyn_into::<Function>)
    {
        let _ = transfer.call1(buffer, &0.into());
    }
}

/// Gives `[extension, width, height, pieces]`, where a piece is new bytes or the `[start, end]` of old ones;
/// or nothing if the browser must reduce the picture first. What it throws is a sentence for the user.
#[wasm_bindgen]
pub fn prepare(length: f64, read: Function, request: &str) -> Result<Option<Array>, String> {
    let request =
        serde_json::from_str(request).map_err(|_| "Vitrine has been updated. Reload the page.")?;
    let outcome = vitrine_picture::prepare(
        &Outside {
            length: length as u64,
            read,
        },
        &request,
    );
    let Outcome::Ready(prepared) = outcome.map_err(|error| error.to_string())? else {
        return Ok(None);
    };
    let pieces = prepared.pieces.iter().map(|piece| match piece {
        Piece::New(bytes) => JsValue::from(Uint8Array::from(bytes.as_slice())),
        Piece::Kept(range) => {
            Array::of2(&(range.start as f64).into(), &(range.end as f64).into()).into()
        }
    });
    let (width, height) = prepared.size;
    Ok(Some(Array::of4(
        &prepared.extension.into(),
        &width.into(),
        &height.into(),
        &pieces.collect::<Array>(),
    )))
}
